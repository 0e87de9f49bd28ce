"""A tab for one calculator, or for two small ones."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLayout, QMenu, QPushButton, QWidget

from innage import calculators
from innage.ui import theme
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic, form
from innage.ui.widgets.cards import CardView
from innage.ui.widgets.form import Form
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import TableTabs, WorkingView
from innage.ui.widgets.welcome import Welcome
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session
from innage.viewmodels.use_in import offers
from innage.worksheet import render
from innage.worksheet.calculation import Table, TableRole
from innage.worksheet.standard_fields import DENSITY_IN
from innage.worksheet.unit_names import pretty

_PLOTTED = ("aromatic", "hydrometer", "vcf")


class Panel(QWidget):
    """The inputs on the left; on the right the cards, then the results, then the working."""

    def __init__(self, model: CalculatorModel, chart: QWidget | None = None) -> None:
        """With a `chart`, that stands in place of a plot, and the tables in place of the list of results."""
        super().__init__()
        self.model, name = model, model.calculator.name
        self.form = Form(model)
        self.cards = [CardView(card) for card in model.calculator.cards]
        self.results, self.working = TableTabs(), WorkingView()
        self._converts = name == "convert"
        self.plot = Plot("Plot against temperature") if name in _PLOTTED else None
        middle: list[tuple[QLayout, int]] = []
        self._charted = chart is not None
        if beside := self.plot or chart:
            middle = [(basic.row((self.results, 5), (beside, 4)), 1)]
        elif self._converts:
            middle = [(basic.row(self.results), 1)]
        cards = basic.row(
            *((card, 5 if spec.exact else 4) for card, spec in zip(self.cards, model.calculator.cards, strict=True))
        )
        self._details = basic.holder(basic.column(*middle, basic.title("Working"), (self.working, 1)))
        example = partial(model.replace, model.calculator.example)
        self.welcome = Welcome(model.calculator.summary, model.calculator.example_source, example)
        self.welcome.button.clicked.connect(self.form.setFocus)
        right = basic.column(cards, (self._details, 1), (self.welcome, 1))
        layout = basic.row(basic.scroller(self.form, form.WIDTH + 1.2), (right, 1))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        right.setSpacing(6)
        self.setLayout(layout)
        model.calculated.connect(self._display)
        self._display()

    def _display(self) -> None:
        found = self.model.calculation
        mark = found.context.mark
        self.form.show_errors(found.errors)
        for card in self.cards:
            card.display(self.model)
        self.welcome.setVisible(not found.results)
        self._details.setVisible(bool(found.results))
        self.welcome.offer_example(not self.model.started)
        carded = {card.suited_to(found).key for card in self.model.calculator.cards}
        rest = [
            (r.label, r.value, pretty(r.unit)) for key, r in found.results.items() if not (r.minor or key in carded)
        ]
        facts = ". ".join(f"{label}: {text}" for label, text in found.facts.items())
        if self._converts:
            tables = [
                *found.tables_for(TableRole.EVERY_UNIT, TableRole.FACTORS),
                Table("Densities", ("", "", ""), tuple(rest), facts),
            ]
            self.results.display(tables, mark)
        elif self._charted and found.tables:
            self.results.display([table._replace(note=f"{table.note} {facts}.") for table in found.tables], mark)
        else:
            self.results.display([Table("Results", ("", "", ""), tuple(rest), facts), *found.tables], mark)
        if self.plot:
            self.plot.display(found.curve, mark)
        self.working.display(found)


class CalculatorTab(Page):
    is_part = False  # of the Cargo tab

    def __init__(self, session: Session, names: tuple[str, ...]) -> None:
        super().__init__(session)
        self.panels = [self._panel(self.session.model(name)) for name in names]
        self.models = [panel.model for panel in self.panels]
        sources = "; ".join(dict.fromkeys(model.calculator.example_source for model in self.models))
        self.copy_button = basic.button("Cop&y", self.copy, "Copy the results for a spreadsheet (Ctrl+Shift+C)")
        self.use_button = QPushButton("&Use in")
        self.use_button.setMenu(QMenu(self.use_button))
        self.use_button.menu().aboutToShow.connect(self._offer)
        self.certify_button = self.certificate_button()
        self.notice = basic.Note(2)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.notice.setIndent(theme.em(self, 0.6))
        example = basic.button("&Load example", self.load_example, f"{sources} (Ctrl+L)")
        bar = basic.row(
            *([self.back_button()] if self.is_part else []),
            example,
            basic.button("Clea&r", self.clear),
            *self._own_buttons(names[0]),
            (self.notice, 1),
            self.copy_button,
            self.use_button,
            self.certify_button,
        )
        layout = basic.column()
        for panel in self.panels:
            if len(self.panels) > 1 or self.is_part:
                heading = basic.heading(panel.model.calculator.title)
                heading.setContentsMargins(0, 6, 0, 2)
                layout.addWidget(heading)
            layout.addWidget(panel, 1)
        layout.addLayout(bar)
        self.setLayout(layout)
        self.setFocusProxy(self.panels[0].form)
        for model in self.models:
            model.calculated.connect(self._show_state)
        self._show_state()

    def _panel(self, model: CalculatorModel) -> Panel:
        return Panel(model)

    def _own_buttons(self, name: str) -> list[QPushButton]:
        if name == "vcf":
            model, own = (
                self.models[0],
                basic.button("&Own chemical…", lambda: self.commands.chemicals(), "Keep a DCF or a table"),
            )
            model.calculated.connect(lambda: own.setVisible(model.shown("density_at")))
            if not model.shown("density_at"):
                own.hide()
            return [own]
        if name != "aromatic":
            return []
        pure = partial(self.models[0].load, {"density": "pure"}, keep_others=True)
        return [
            basic.button("&Pure density", pure, "Take Table 1's density. The weights are then estimates."),
            basic.button("&Own aromatic…", lambda: self.commands.products(), "Fit an impure product (4.3)"),
        ]

    def _show_state(self) -> None:
        for each in (self.copy_button, self.use_button, self.certify_button):
            each.setEnabled(bool(self.certifiable()))
        started = [model for model in self.models if model.started] or self.models[:1]
        found = [model.calculation for model in started]
        role = Severity.WARNING if any(each.warnings and not each.errors for each in found) else Severity.INFO
        typed_fault = any(name in each.inputs for each in found for name in each.errors)
        self.notice.say(" ".join(model.notice() for model in started).strip(), Severity.ERROR if typed_fault else role)

    def _offer(self) -> None:

        menu = self.use_button.menu()
        menu.clear()
        for model in self.models:
            for name, inputs in offers(model.calculation).items():
                target = calculators.get(name)
                what = ", ".join(f.label.lower() for f in target.fields if inputs.get(f.name) and f is not DENSITY_IN)
                purpose = ", for weights" if name == "convert" else ""
                menu.addAction(f"{target.title}{purpose}: {what}", partial(self._carry, name, inputs))
        if menu.isEmpty():
            menu.addAction("No other tab takes this result").setEnabled(False)

    def _carry(self, name: str, inputs: dict[str, str]) -> None:
        self.session.model(name).replace(inputs, self.session.context.mark, keep_others=True)
        self.session.page_requested.emit(name)

    def certifiable(self) -> list[str]:
        return [model.calculator.name for model in self.models if not model.calculation.errors]

    def load_example(self) -> None:
        for model in self.models:
            model.replace(model.calculator.example)

    def clear(self) -> None:
        for model in self.models:
            model.replace({})
        self.setFocus()

    def copy(self) -> None:
        whole = [render.clipboard_text(model.calculation) for model in self.models if not model.calculation.errors]
        if whole:
            QApplication.clipboard().setText("\n\n".join(whole))

    def undo(self) -> None:
        for model in self.models:
            model.undo()

    redo = undo
