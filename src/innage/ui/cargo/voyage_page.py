"""The page that shows on which leg of a voyage a loss arose."""

from functools import partial

from PySide6.QtWidgets import QApplication, QLayout, QMenu, QPushButton

from innage.ui.dialogs import prompts
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic, form
from innage.ui.widgets.figures import FigureView
from innage.ui.widgets.form import Form
from innage.ui.widgets.tables import TableTabs, WorkingView
from innage.ui.widgets.waterfall import WaterfallView
from innage.viewmodels.calculators import results
from innage.viewmodels.cargo.job_commands import JOB_FILES
from innage.viewmodels.cargo.voyage import SHIP_FIGURES, SourceJob, VoyageModel
from innage.viewmodels.figures import result_figure
from innage.viewmodels.session import Session

_FIGURES = {"total_difference": "Total", "total_difference_percent": "Total, per cent"}


class VoyagePage(Page):
    """The voyage calculator's page, with a chart from bill of lading to outturn. Jobs can fill in its figures."""

    help = "differences.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = VoyageModel(session)
        self.form = Form(self.model.form)
        self.figures = {key: FigureView() for key in _FIGURES}
        self.results = TableTabs()
        self.waterfall = WaterfallView("From the bill of lading to the outturn")
        self.working = WorkingView()
        self.from_job = self._make_from_job_button()
        self.certify_button = self.certificate_button()
        self.setLayout(self._make_layout())
        self.setFocusProxy(self.form)
        self.model.form.calculated.connect(self._display)
        self._display()

    def _make_from_job_button(self) -> QPushButton:
        button = QPushButton("From a &job    ")
        menu = QMenu(button)
        for title, take in (("The open job", self.take_from_open_job), ("A saved job", self.take_from_saved_job)):
            submenu = menu.addMenu(title)
            for field in SHIP_FIGURES:
                submenu.addAction(f"Gives the {field.label} figure", partial(take, field.name))
        button.setMenu(menu)
        return button

    def _make_layout(self) -> QLayout:
        inputs = basic.panel(basic.column(basic.scroller(self.form, form.WIDTH)), 12)
        figures = basic.panel(basic.row(*((view, 1) for view in self.figures.values())), 12)
        outputs = basic.column(figures, (basic.row((self.results, 5), (self.waterfall, 4)), 1), (self.working, 1))
        buttons = basic.row(
            self.back_button(),
            basic.button("&Load example", self.load_example),
            basic.button("Clea&r", self.clear),
            self.from_job,
            None,
            basic.button("Cop&y", self.copy),
            self.certify_button,
        )
        return basic.column(
            basic.heading(self.model.form.calculator.title), (basic.row(inputs, (outputs, 1)), 1), buttons
        )

    def _display(self) -> None:
        model = self.model
        calculation = model.form.calculation
        mark = calculation.context.mark
        model.align_blank_units()
        self.form.show_errors(calculation.errors)
        for key, view in self.figures.items():
            view.display(result_figure(model.form, key, _FIGURES[key]))
        self.results.display(results.tables_only(calculation), mark)
        self.waterfall.display(model.waterfall(), mark)
        self.working.display(calculation)
        self.certify_button.setEnabled(not calculation.errors)

    def take_from_open_job(self, name: str) -> None:
        self._take_figure(name, self.model.open_job())

    def take_from_saved_job(self, name: str) -> None:
        if path := prompts.open_path(self, "Take a figure from a job", JOB_FILES):
            self._take_figure(name, self.model.saved_job(path))

    def _take_figure(self, name: str, source: SourceJob) -> None:
        captions = {label: basic.escape_mnemonics(label) for label in source.parcel_labels}
        if len(captions) <= 1:
            self.model.take_figure(name, source)
        elif parcel := prompts.ask(self, "Which parcel is the voyage about?", captions):
            self.model.take_figure(name, source, parcel)

    def certifiable(self) -> list[str]:
        return [] if self.model.form.calculation.errors else ["voyage"]

    def load_example(self) -> None:
        self.model.form.replace(self.model.form.calculator.example)

    def clear(self) -> None:
        self.model.form.replace({})

    def copy(self) -> None:
        if self.certifiable():
            QApplication.clipboard().setText(self.model.clipboard_text())

    def undo(self) -> None:
        self.model.form.history.undo()

    def redo(self) -> None:
        self.model.form.history.redo()
