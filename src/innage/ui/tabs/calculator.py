"""A tab for one calculator, or for several small ones. Its `TabSpec` says what it shows."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QBoxLayout, QMenu, QPushButton, QWidget

from innage.ui import theme
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic, form
from innage.ui.widgets.cards import CardView
from innage.ui.widgets.form import Form
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import TableTabs, WorkingView
from innage.ui.widgets.welcome import Welcome
from innage.viewmodels.calculator_tab import CalculatorTabModel
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import PanelSpec, ProductsButton, TabSpec


class Panel(QWidget):
    """One calculator. Its inputs are on the left, and its cards, results and working are on the right.

    A `chart` is shown beside the results, where the plot would be.
    """

    def __init__(self, model: CalculatorModel, spec: PanelSpec, chart: QWidget | None = None) -> None:
        super().__init__()
        self.model = model
        self._spec = spec
        calculator = model.calculator
        self.form = Form(model)
        self.cards = [CardView(card) for card in calculator.cards]
        self.results = TableTabs()
        self.working = WorkingView()
        self.plot = Plot("Plot against temperature") if spec.has_plot else None
        self._details = basic.holder(self._details_layout(self.plot or chart))
        load_example = partial(model.replace, calculator.example)
        self.welcome = Welcome(calculator.summary, calculator.example_source, load_example)
        self.welcome.button.clicked.connect(self.form.setFocus)

        cards = basic.row()
        for view, card in zip(self.cards, calculator.cards, strict=True):
            cards.addWidget(view, 5 if card.exact else 4)  # An exact figure has more digits.
        right = basic.column(cards, (self._details, 1), (self.welcome, 1))
        layout = basic.row(basic.scroller(self.form, form.WIDTH + 1.2), (right, 1))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        right.setSpacing(6)
        self.setLayout(layout)
        model.calculated.connect(self._display)
        self._display()

    def _details_layout(self, chart: QWidget | None) -> QBoxLayout:
        layout = basic.column()
        if self._spec.tables or chart:
            results = basic.row()
            if self._spec.tables:
                results.addWidget(self.results, 5)
            if chart:
                results.addWidget(chart, 4)
            layout.addLayout(results, 1)
        layout.addWidget(basic.title("Working"))
        layout.addWidget(self.working, 1)
        return layout

    def _display(self) -> None:
        calculation = self.model.calculation
        mark = calculation.context.mark
        self.form.show_errors(calculation.errors)
        for card in self.cards:
            card.display(self.model)
        self.welcome.setVisible(not calculation.results)
        self._details.setVisible(bool(calculation.results))
        self.welcome.offer_example(not self.model.started)
        if self._spec.tables:
            self.results.display(self._spec.tables(self.model), mark)
        if self.plot:
            self.plot.display(calculation.curve, mark)
        self.working.display(calculation)


class CalculatorTab(Page):
    """A tab with a panel for each of its calculators, and buttons to clear, copy, reuse and certify the results."""

    is_part = False  # A part is shown inside another tab, so it has a heading and a button to go back.

    def __init__(self, session: Session, spec: TabSpec) -> None:
        super().__init__(session)
        self.tab_model = CalculatorTabModel(session, spec)
        self.panels = [
            self._make_panel(model, panel) for model, panel in zip(self.tab_model.forms, spec.panels, strict=True)
        ]
        self.notice = basic.Note(2)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.notice.setIndent(theme.em(self, 0.6))
        self.products_button = self._make_products_button(spec.products_button) if spec.products_button else None
        self.copy_button = basic.button("Cop&y", self.copy, "Copy the results for a spreadsheet (Ctrl+Shift+C)")
        self.use_button = QPushButton("&Use in")
        self.use_button.setMenu(QMenu(self.use_button))
        self.use_button.menu().aboutToShow.connect(self._fill_use_menu)
        self.certify_button = self.certificate_button()

        layout = basic.column()
        for panel in self.panels:
            if len(self.panels) > 1 or self.is_part:
                heading = basic.heading(panel.model.calculator.title)
                heading.setContentsMargins(0, 6, 0, 2)
                layout.addWidget(heading)
            layout.addWidget(panel, 1)
        outputs = (self.copy_button, self.use_button, self.certify_button)
        layout.addLayout(basic.row(*self._input_buttons(), (self.notice, 1), *outputs))
        self.setLayout(layout)
        self.setFocusProxy(self.panels[0].form)
        self.tab_model.changed.connect(self._display)
        self._display()

    def _make_panel(self, model: CalculatorModel, spec: PanelSpec) -> Panel:
        return Panel(model, spec)

    def _make_products_button(self, spec: ProductsButton) -> QPushButton:
        return basic.button(spec.caption, lambda: self.commands.own_products(spec.kind), spec.tip)

    def _input_buttons(self) -> list[QPushButton]:
        """Return the buttons to the left of the message."""
        model = self.tab_model
        buttons = [self.back_button()] if self.is_part else []
        buttons.append(basic.button("&Load example", self.load_example, f"{model.example_source} (Ctrl+L)"))
        buttons.append(basic.button("Clea&r", self.clear))
        for preset in model.spec.presets:
            buttons.append(basic.button(preset.caption, partial(model.apply_preset, preset), preset.tip))
        if self.products_button:
            buttons.append(self.products_button)
        return buttons

    def _display(self) -> None:
        model = self.tab_model
        for button in (self.copy_button, self.use_button, self.certify_button):
            button.setEnabled(model.is_ready)
        if self.products_button:
            self.products_button.setVisible(model.shows_products_button)
        self.notice.display(model.notice)

    def _fill_use_menu(self) -> None:
        menu = self.use_button.menu()
        menu.clear()
        for offer in self.tab_model.offers():
            menu.addAction(offer.label, partial(self.tab_model.use, offer))
        if menu.isEmpty():
            menu.addAction("No other tab takes this result").setEnabled(False)

    def certifiable(self) -> list[str]:
        return self.tab_model.certifiable

    def load_example(self) -> None:
        self.tab_model.load_example()

    def clear(self) -> None:
        self.tab_model.clear()
        self.setFocus()

    def copy(self) -> None:
        if self.tab_model.is_ready:
            QApplication.clipboard().setText(self.tab_model.clipboard_text())

    def undo(self) -> None:
        self.tab_model.undo()

    def redo(self) -> None:
        self.tab_model.undo()  # There is only one step to undo, and undoing it again restores it.
