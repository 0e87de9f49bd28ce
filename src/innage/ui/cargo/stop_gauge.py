"""The stop gauge's section of the selected tank's pane."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QWidget

from innage.gauging.stop_gauge import TARGET
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.field import FieldView
from innage.ui.widgets.figures import FigureView, InlineFigure
from innage.ui.widgets.message import Message
from innage.viewmodels.cargo.stop_gauge import MEDIUM, TEMPERATURE, TRIM, StopGaugeModel
from innage.viewmodels.notice import Notice

_MAX_OTHERS = 3
# These are the widths of each field's label and of the whole field, in lines of text.
_WIDTHS = {TARGET: (4, 13), MEDIUM: (4, 13), TRIM: (2.8, 10.8), TEMPERATURE: (2.8, 10.8)}


class StopGaugeView(QWidget):
    """The target and the expected conditions, the stop gauge beside them, and what the target means underneath."""

    def __init__(self, model: StopGaugeModel) -> None:
        super().__init__()
        self.model = model
        self.views = {name: self._make_view(name, *widths) for name, widths in _WIDTHS.items()}
        self.target = self.views[TARGET]
        self.gauge = FigureView(leads=True)
        self.gauge.setMinimumWidth(theme.em(self, 11))
        self.others = [InlineFigure() for _ in range(_MAX_OTHERS)]
        self.message = Message()
        self.explanation = basic.label("", wrap=True)
        self.explanation.setFont(theme.font(self, 0.92))
        self.explanation.setForegroundRole(theme.MUTED)

        for other in self.others:
            other.title.setFixedWidth(theme.em(self, 5.8))
        inputs = basic.column(self.target, self.views[MEDIUM])
        expected = basic.column(self.views[TRIM], self.views[TEMPERATURE])
        others = basic.column(*self.others)
        for column in (inputs, expected, others):
            column.setSpacing(6)
            column.setAlignment(Qt.AlignmentFlag.AlignTop)
        top = basic.row(inputs, expected, (self.gauge, 3), (others, 4))
        top.setSpacing(theme.em(self))
        layout = basic.column(top, self.message, self.explanation)
        layout.addStretch(1)
        layout.setContentsMargins(6, 0, 0, 0)
        layout.setSpacing(6)
        self.setLayout(layout)
        model.calculated.connect(self._display)

    def _make_view(self, name: str, label_width: float, width: float) -> FieldView:
        view = FieldView(self.model, self.model.fields[name], stacked=False)
        view.label.setFixedWidth(theme.em(self, label_width))
        view.setFixedWidth(theme.em(self, width))
        view.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.model.loaded.connect(view.reload)
        return view

    def _display(self) -> None:
        answer = self.model.answer
        for name, field_view in self.views.items():
            field_view.setVisible(self.model.shown(name))
            field_view.display(Notice())
        for name, text in self.model.placeholders().items():
            self.views[name].set_placeholder(text)
        self.gauge.display(answer.gauge)
        for index, view in enumerate(self.others):
            view.setVisible(index < len(answer.others))
            if index < len(answer.others):
                view.display(answer.others[index])
        self.message.display(answer.notice)
        self.explanation.setText(answer.explanation)
