"""The panel with a calculator's factor, its bulk quantity and its rounded answer."""

from itertools import zip_longest

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.figures import FigureView, InlineFigure
from innage.ui.widgets.message import Message
from innage.viewmodels.calculators.answer import MAX_OTHERS, Answer
from innage.viewmodels.notice import Notice


class AnswerPanel(QFrame):
    """The three figures from left to right, a line of other results, and any warning that no field can show."""

    def __init__(self) -> None:
        super().__init__()
        theme.set_look(self, theme.Look.PANEL)
        self.factor = FigureView()
        self.bulk = FigureView()
        self.lead = FigureView(leads=True)
        self.others = [InlineFigure() for _ in range(MAX_OTHERS)]
        self.message = Message()
        self._arrows = [_arrow(), _arrow()]
        self._tip = basic.label("Click a figure to copy it")
        self._tip.setForegroundRole(theme.MUTED)
        self._tip.setFont(theme.font(self, 0.92))

        lead_box = theme.set_look(QFrame(), theme.Look.TINTED)
        lead_box.setLayout(basic.column(self.lead))
        lead_box.layout().setContentsMargins(14, 9, 10, 8)  # type: ignore[union-attr]
        for view in (self.factor, self.bulk):
            view.setContentsMargins(0, 9, 0, 0)
        others = basic.row(*self.others, None, self._tip)
        others.setSpacing(20)
        others_line = basic.holder(others)  # It keeps its height while it is empty, so that the log does not move.
        others_line.setMinimumHeight(theme.em(self, 1.3))
        grid = QGridLayout(self)
        grid.setContentsMargins(16, 12, 12, 10)
        grid.setSpacing(8)
        for column, widget in enumerate((self.factor, self._arrows[0], self.bulk, self._arrows[1], lead_box)):
            grid.addWidget(widget, 0, column)
        for column, stretch in enumerate((9, 0, 10, 0, 11)):
            grid.setColumnStretch(column, stretch)
        grid.addWidget(others_line, 1, 0, 1, -1)
        grid.addWidget(self.message, 2, 0, 1, -1)
        self._is_narrow = False

    def set_narrow(self, is_narrow: bool) -> None:
        self._is_narrow = is_narrow
        for arrow in self._arrows:
            arrow.setVisible(not is_narrow)

    def display(self, answer: Answer, notice: Notice) -> None:
        self.factor.display(answer.factor)
        self.bulk.display(answer.bulk)
        self.lead.display(answer.lead)
        others = answer.others[:-1] if self._is_narrow and len(answer.others) == MAX_OTHERS else answer.others
        for view, figure in zip_longest(self.others, others):
            view.setVisible(figure is not None)
            if figure:
                view.display(figure)
        has_space = len(answer.others) < MAX_OTHERS and not (self._is_narrow and answer.others)
        self._tip.setVisible(bool(answer.lead.text) and has_space)
        self.message.display(notice)


def _arrow() -> QLabel:
    arrow = basic.label("→")
    arrow.setForegroundRole(theme.MUTED)
    arrow.setAlignment(Qt.AlignmentFlag.AlignCenter)
    arrow.setContentsMargins(4, 0, 14, 0)
    return arrow
