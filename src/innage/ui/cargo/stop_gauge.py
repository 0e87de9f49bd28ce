"""The stop gauge's section of the selected tank's pane."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QWidget

from innage.gauging.stop_gauge import TARGET
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.field import FieldView
from innage.ui.widgets.figures import FigureView, InlineFigure
from innage.ui.widgets.message import Message
from innage.viewmodels.cargo.stop_gauge import MEDIUM, StopGaugeModel
from innage.viewmodels.notice import Notice

_MAX_OTHERS = 3


class StopGaugeView(QWidget):
    """The target on the left, its stop gauge beside it, and what the target means underneath."""

    def __init__(self, model: StopGaugeModel) -> None:
        super().__init__()
        self.model = model
        self.target = FieldView(model, model.fields[TARGET], stacked=False)
        self.medium = FieldView(model, model.fields[MEDIUM], stacked=False)
        for view in (self.target, self.medium):
            view.label.setFixedWidth(theme.em(self, 4))
            view.setFixedWidth(theme.em(self, 13.5))
            view.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.gauge = FigureView(leads=True)
        self.gauge.setMinimumWidth(theme.em(self, 11))
        self.others = [InlineFigure() for _ in range(_MAX_OTHERS)]
        self.message = Message()
        self.explanation = basic.label("", wrap=True)
        self.explanation.setFont(theme.font(self, 0.92))
        self.explanation.setForegroundRole(theme.MUTED)

        for other in self.others:
            other.title.setFixedWidth(theme.em(self, 5.5))
        inputs = basic.column(self.target, self.medium)
        others = basic.column(*self.others)
        for column in (inputs, others):
            column.setSpacing(6)
            column.setAlignment(Qt.AlignmentFlag.AlignTop)
        top = basic.row(inputs, (self.gauge, 3), (others, 4))
        top.setSpacing(theme.em(self, 1.5))
        layout = basic.column(top, self.message, self.explanation)
        layout.addStretch(1)
        layout.setContentsMargins(6, 0, 0, 0)
        layout.setSpacing(6)
        self.setLayout(layout)
        model.loaded.connect(self.target.reload)
        model.calculated.connect(self._display)

    def _display(self) -> None:
        answer = self.model.answer
        self.target.display(Notice())
        self.medium.setVisible(self.model.shown(MEDIUM))
        self.gauge.display(answer.gauge)
        for index, view in enumerate(self.others):
            view.setVisible(index < len(answer.others))
            if index < len(answer.others):
                view.display(answer.others[index])
        self.message.display(answer.notice)
        self.explanation.setText(answer.explanation)
