"""The page of one calculator, and the tab that holds several such pages."""

from enum import Enum, auto
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QBoxLayout, QMenu, QPushButton, QSizePolicy, QStackedWidget, QTabBar

from innage.ui import theme
from innage.ui.calculator.answer import AnswerPanel
from innage.ui.calculator.details import Details
from innage.ui.calculator.inputs import Inputs
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.viewmodels.calculator_page import CalculatorPageModel
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import CalculatorSpec, TabSpec

# These sizes are in lines of text.
_NARROW_BELOW = 58
_HELP_FROM_HEIGHT = 35  # On a shorter page, the help for a field is only in its tool tip.
_MIN_WIDTH = 39
_INPUTS_WIDTH = 23
_MIN_DETAILS_HEIGHT = 8


class _Subject(Enum):
    """What a certificate is to be about."""

    LOG = auto()
    CALCULATION = auto()


class CalculatorPage(Page):
    """The inputs on the left, and the answer and the details on the right. In a narrow window they are stacked."""

    def __init__(self, session: Session, spec: CalculatorSpec) -> None:
        super().__init__(session)
        self.model = CalculatorPageModel(session, spec)
        self.form = self.model.form
        self.inputs = Inputs(self.model, self)
        self.answer = AnswerPanel()
        self.details = Details(self.model, self)
        self.details.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.details.setMinimumHeight(theme.em(self, _MIN_DETAILS_HEIGHT))
        self.copy_button = basic.button("Cop&y as row", self.copy, "Copy one line for a spreadsheet (Ctrl+Shift+C)")
        self.use_button = QPushButton("&Use in    ")
        self.use_button.setMenu(QMenu(self.use_button))
        self.use_button.menu().aboutToShow.connect(self._fill_use_menu)
        self.certify_button = basic.button("&Certificate…", self.certify, "Preview, print and issue (Ctrl+P)")

        self._scroller = basic.scroller(self.inputs)
        self._scroller.verticalScrollBar().rangeChanged.connect(self._reveal_focused_field)
        self._inputs_layout = basic.column(self._scroller)
        self._inputs_panel = basic.panel(self._inputs_layout, 1)
        example = basic.link("&Load example", self.load_example, f"{self.form.calculator.example_source} (Ctrl+L)")
        start_again = basic.link("Start agai&n", self.model.start_again, "Clear the whole form. The log is kept.")
        buttons = basic.row(example, start_again, None, self.copy_button, self.use_button, self.certify_button)
        outputs = basic.column(self.answer, (self.details, 1), buttons)
        self._layout = basic.row(self._inputs_panel, (outputs, 1))
        self.setLayout(self._layout)
        self.is_narrow = False
        self._arrange()
        self.form.calculated.connect(self._display)
        self.model.log.changed.connect(self._display)
        self.inputs.rows_pasted.connect(self.details.log.paste)
        self.details.log.new_link.clicked.connect(self.take_focus)
        self._display()

    def _arrange(self) -> None:
        is_narrow = self.is_narrow
        direction = QBoxLayout.Direction.TopToBottom if is_narrow else QBoxLayout.Direction.LeftToRight
        self._layout.setDirection(direction)
        margin = 8 if is_narrow else 12
        self._layout.setContentsMargins(margin, margin, margin, margin)
        self._layout.setSpacing(margin - 2)
        self.inputs.arrange(is_narrow)
        self.answer.set_narrow(is_narrow)
        self.details.log.set_narrow(is_narrow)
        width = theme.em(self, _INPUTS_WIDTH)
        self._inputs_panel.setMinimumWidth(width)
        self._inputs_panel.setMaximumWidth(self.maximumWidth() if is_narrow else width)

    def _move_inputs(self) -> None:
        """Let the inputs scroll by themselves beside the answer. Above the answer, the whole page scrolls instead."""
        focused = self.focusWidget()
        if self.is_narrow:
            self._scroller.takeWidget()
            self._inputs_layout.addWidget(self.inputs)
        else:
            self._scroller.setWidget(self.inputs)
            self.inputs.setAutoFillBackground(False)
        self._scroller.setVisible(not self.is_narrow)
        self.inputs.show()
        if focused:
            focused.setFocus()

    def _reveal_focused_field(self) -> None:
        """Scroll to the field that has the focus, so that a message which appears under it is seen whole."""
        for view in self.inputs.views.values():
            if view.input.hasFocus():
                self._scroller.ensureVisible(0, view.mapTo(self.inputs, view.rect().bottomLeft()).y(), 0, 8)

    def minimumSizeHint(self) -> QSize:
        """Return the narrow layout's width, so that the window can shrink until the page changes to that layout."""
        return QSize(theme.em(self, _MIN_WIDTH), super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_narrow = self.width() < theme.em(self, _NARROW_BELOW)
        if is_narrow != self.is_narrow:
            self.is_narrow = is_narrow
            self._arrange()
            self._move_inputs()
            self._display()
        self.inputs.help.setVisible(not is_narrow and self.height() >= theme.em(self, _HELP_FROM_HEIGHT))

    def _display(self) -> None:
        model = self.model
        self.answer.display(model.answer, self.form.general_notice())
        self.copy_button.setEnabled(model.is_ready)
        self.use_button.setEnabled(model.is_ready)
        self.certify_button.setEnabled(model.is_ready or model.log.count > 0)

    def _fill_use_menu(self) -> None:
        menu = self.use_button.menu()
        menu.clear()
        for offer in self.model.offers():
            menu.addAction(offer.label, partial(self.model.use, offer))
        if menu.isEmpty():
            menu.addAction("No other tab takes this result").setEnabled(False)

    def certify(self) -> None:
        """Prepare the certificate of the log or of the calculation in the form. If there are both, ask which."""
        subject = self._ask_subject()
        if subject is _Subject.LOG:
            self.details.log.certify()
        elif subject is _Subject.CALCULATION:
            self.commands.certificate([self.model.spec.name] if self.model.is_ready else [], sample=self.form.sample)

    def _ask_subject(self) -> _Subject | None:
        from innage.ui.dialogs import prompts

        if not self.model.log.count:
            return _Subject.CALCULATION
        if not self.model.is_ready:
            return _Subject.LOG
        captions = {_Subject.LOG: "The &log", _Subject.CALCULATION: "The calculation in the &form"}
        return prompts.ask(
            self, "What is the certificate for? The calculation in the form is not in the log.", captions
        )

    def take_focus(self) -> None:
        self.inputs.focus_field(self.model.next_field())

    def load_example(self) -> None:
        self.model.load_example()

    def clear(self) -> None:
        self.model.clear_readings()

    def copy(self) -> None:
        if self.model.is_ready:
            QApplication.clipboard().setText(self.model.row_text())

    def undo(self) -> None:
        self.model.undo()

    def redo(self) -> None:
        self.model.redo()


class CalculatorsTab(Page):
    """A tab with several calculators, of which one is shown at a time."""

    def __init__(self, session: Session, tab: TabSpec) -> None:
        super().__init__(session)
        self._pages = {spec.name: CalculatorPage(session, spec) for spec in tab.calculators}
        self.switch = QTabBar(expanding=False)
        self.switch.setAccessibleName("Calculator")
        self._stack = QStackedWidget()
        for page in self._pages.values():
            self.switch.addTab(page.form.calculator.title)
            self._stack.addWidget(page)
        bar = basic.row(self.switch, None)
        bar.setContentsMargins(12, 4, 0, 0)
        layout = basic.column(bar, self._stack)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.setLayout(layout)
        self.switch.currentChanged.connect(self._stack.setCurrentIndex)
        self.show_part(session.store.get("shown_calculator", ""))
        self.switch.currentChanged.connect(self._part_shown)

    def _part_shown(self) -> None:
        self.session.remember(shown_calculator=self.front().model.spec.name)
        if not self.switch.hasFocus():  # The arrow keys must go on working in the switch.
            self.front().take_focus()

    def front(self) -> CalculatorPage:
        return list(self._pages.values())[self.switch.currentIndex()]

    def show_part(self, name: str) -> None:
        if name in self._pages:
            self.switch.setCurrentIndex(list(self._pages).index(name))
