"""The page that shows on which leg of a voyage a loss arose."""

from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton

from innage.calculators import voyage
from innage.cargo import calculation, error_text, parcels, voyage_figures
from innage.cargo.document import JobDocument
from innage.storage import jobs, paths
from innage.ui.dialogs import prompts
from innage.ui.tabs.calculator import CalculatorTab, Panel
from innage.ui.widgets.waterfall import WaterfallView
from innage.viewmodels import results
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import PanelSpec, TabSpec
from innage.worksheet.fields import ParseContext

_SPEC = TabSpec("Voyage", "differences.md", panels=(PanelSpec("voyage", tables=results.tables_only),))


class VoyagePage(CalculatorTab):
    help = _SPEC.help
    is_part = True

    def __init__(self, session: Session) -> None:
        super().__init__(session, _SPEC)
        (self.model,) = self.tab_model.forms
        self.use_button.hide()
        self.model.calculated.connect(self._follow)
        self._follow()

    def _make_panel(self, model: CalculatorModel, spec: PanelSpec) -> Panel:
        self.bridge = WaterfallView("From the bill of lading to the outturn")
        return Panel(model, spec, self.bridge)

    def _input_buttons(self) -> list[QPushButton]:
        self.from_job = QPushButton("From a &job")
        menu = QMenu(self.from_job)
        for title, take in (("The open job", self.take_open), ("A saved job", self.take_saved)):
            names = menu.addMenu(title)
            for field in voyage.FIGURES:
                if field.name in voyage_figures.SHIP_FIGURE_NAMES:
                    names.addAction(f"Gives the {field.label} figure", partial(take, field.name))
        self.from_job.setMenu(menu)
        return [*super()._input_buttons(), self.from_job]

    def _follow(self) -> None:
        """A figure that is still blank takes the unit of the bill of lading."""
        model = self.model
        self.bridge.display(voyage.waterfall(model.calculation), model.context.mark)
        for name in (field.name for field in voyage.FIGURES):
            if (
                not model.texts[name]
                and model.texts["bill_of_lading"]
                and model.units[name] != model.units["bill_of_lading"]
            ):
                model.units[name] = model.units["bill_of_lading"]
                self.panels[0].form.views[name].reload()

    def take_open(self, name: str) -> None:
        self._take(name, self.session.cargo().job(), self.session.context)

    def take_saved(self, name: str) -> None:
        if path := prompts.open_path(self, "Take a figure from a job", f"Cargo jobs (*{paths.JOB_SUFFIX})"):
            self._take(name, *jobs.load(path))

    def _take(self, name: str, job: JobDocument, context: ParseContext) -> None:
        if len(names := parcels.listed(job)) > 1:
            captions = {each.label: each.label.replace("&", "&&") for each in names}
            if not (answer := prompts.ask(self, "Which parcel is the voyage about?", captions)):
                return
            job = parcels.only(job, answer, context)
        found, mark = (
            error_text.checked(calculation.calculate_document(job, context, explain=False)),
            self.model.context.mark,
        )
        self.model.replace(voyage_figures.figures(found.site, name, self.model.inputs(), mark), mark, keep_others=True)
