"""The page for a vessel's experience factor (VEF)."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLayout

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.dialogs.columns import read_spreadsheet
from innage.ui.dialogs.voyages import VoyagesDialog
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.figures import FigureView
from innage.ui.widgets.form import Form
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import WorkingView
from innage.ui.widgets.voyages import VoyageView
from innage.viewmodels.cargo.vef import VefModel
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.figures import result_figure
from innage.viewmodels.session import Session
from innage.viewmodels.voyages import VoyageGrid


class VefPage(Page):
    """The page on which a ship's past voyages are listed, and its experience factor is calculated from them."""

    help = "differences.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        model = VefModel(session)
        self.model = model
        self.form = Form(model.form, ("ship", "operation", "unit", "order"), across=True)
        self.form.views["ship"].setMinimumWidth(theme.em(self, 12))
        self.form.views["ship"].on_finished(model.history.follow_key)
        self.form.views["operation"].on_finished(model.history.follow_key)
        self.view = VoyageView(VoyageGrid(model.form))
        self.view.grid.preview_needed.connect(self._preview)
        self.figures = {"vef": FigureView(leads=True), "qualifying": FigureView()}
        self.plot = Plot("The ratios and the band")
        self.working = WorkingView()
        self.notice = basic.Note(2)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.keep = basic.button("&Keep with the ship", self._save, "In the library, which a backup covers")
        self.add = basic.button("&Add this job", self._add_job, "As the latest voyage: its TCV against the shore's")
        self.use = basic.button("&Use in the comparison", model.use_factor)
        self.record = self.certificate_button("VEF re&cord…")
        self.setLayout(self._make_layout())
        model.changed.connect(self._display)
        model.merged.connect(self._report_merge)
        self._display()

    def _make_layout(self) -> QLayout:
        left = basic.column((self.view, 2), (self.working, 1))
        right = basic.column(basic.panel(basic.row(*((view, 1) for view in self.figures.values())), 12), (self.plot, 1))
        bar = basic.row(
            self.back_button(),
            basic.button("&Import…", self._import),
            basic.button("&Load example", self.load_example),
            basic.button("Clea&r", self.clear),
            self.add,
            self.keep,
            None,
            self.use,
            self.record,
        )
        return basic.column(
            basic.heading(self.model.form.calculator.title),
            basic.row((self.form, 1), (self.notice, 1)),
            (basic.row((left, 3), (right, 2)), 1),
            bar,
        )

    def _display(self) -> None:
        model = self.model
        calculation = model.form.calculation
        self.form.show_errors({})
        self.figures["vef"].display(result_figure(model.form, "vef", "VEF"))
        self.figures["qualifying"].display(result_figure(model.form, "qualifying", "Qualifying"))
        self.plot.display(calculation.curve, calculation.context.mark)
        self.working.display(calculation)
        self.notice.display(model.notice)
        self.keep.setEnabled(model.can_save)
        self.add.setEnabled(model.can_add_job)
        self.use.setEnabled(model.has_factor)
        self.record.setEnabled(model.is_ready)

    def _import(self) -> None:
        if path := prompts.open_path(self, "Import voyages", prompts.SPREADSHEETS):
            self.take_file(path)

    def take_file(self, path: Path) -> bool:
        if spreadsheet := read_spreadsheet(self, path):
            self._preview(spreadsheet)
        return True

    def _preview(self, spreadsheet: Spreadsheet) -> None:
        import_model = self.model.start_import(spreadsheet)
        if VoyagesDialog(self, import_model).run():
            self.model.finish_import(import_model)

    def _save(self) -> None:
        self.model.save(self._confirm_loss)

    def _add_job(self) -> None:
        self.model.check_same_ship()  # This comes first, so that the user is not asked for a number in vain.
        voyage = self.model.job_voyage or prompts.text(self, "Add this job", "The number of its voyage:")
        if voyage:
            self.model.add_job(voyage, self._confirm_loss)

    def _confirm_loss(self, text: str) -> bool:
        return prompts.confirm(self, f"{text} Keep this list?", "&Keep")

    def _report_merge(self, text: str) -> None:
        prompts.tell(self, text)

    def take_focus(self) -> None:
        self.view.setFocus()

    def enter(self) -> None:
        self.model.enter()

    def certifiable(self) -> list[str]:
        return ["vef"] if self.model.is_ready else []

    def load_example(self) -> None:
        self.model.load_example()

    def clear(self) -> None:
        self.model.clear()

    def copy(self) -> None:
        if self.model.is_ready:
            QApplication.clipboard().setText(self.model.clipboard_text())

    def undo(self) -> None:
        self.model.form.history.undo()

    def redo(self) -> None:
        self.model.form.history.redo()
