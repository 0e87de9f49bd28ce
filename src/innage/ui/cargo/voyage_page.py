"""The page that shows on which leg of a voyage a loss arose."""

from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton

from innage.ui.dialogs import prompts
from innage.ui.tabs.calculator import CalculatorTab, Panel
from innage.ui.widgets import basic
from innage.ui.widgets.waterfall import WaterfallView
from innage.viewmodels import results
from innage.viewmodels.cargo.job_commands import JOB_FILES
from innage.viewmodels.cargo.voyage import SHIP_FIGURES, SourceJob, VoyageModel
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import PanelSpec, TabSpec

_SPEC = TabSpec("Voyage", "differences.md", panels=(PanelSpec("voyage", tables=results.tables_only),))


class VoyagePage(CalculatorTab):
    """The voyage calculator's page, with a chart from bill of lading to outturn. Jobs can fill in its figures."""

    help = _SPEC.help
    is_part = True

    def __init__(self, session: Session) -> None:
        super().__init__(session, _SPEC)
        self.model = VoyageModel(session)
        self.use_button.hide()
        self.model.form.calculated.connect(self._display_voyage)
        self._display_voyage()

    def _make_panel(self, model: CalculatorModel, spec: PanelSpec) -> Panel:
        self.waterfall = WaterfallView("From the bill of lading to the outturn")
        return Panel(model, spec, self.waterfall)

    def _input_buttons(self) -> list[QPushButton]:
        self.from_job = QPushButton("From a &job")
        menu = QMenu(self.from_job)
        for title, take in (("The open job", self.take_from_open_job), ("A saved job", self.take_from_saved_job)):
            submenu = menu.addMenu(title)
            for field in SHIP_FIGURES:
                submenu.addAction(f"Gives the {field.label} figure", partial(take, field.name))
        self.from_job.setMenu(menu)
        return [*super()._input_buttons(), self.from_job]

    def _display_voyage(self) -> None:
        self.waterfall.display(self.model.waterfall(), self.model.form.context.mark)
        for name in self.model.align_blank_units():
            self.panels[0].form.views[name].reload()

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
