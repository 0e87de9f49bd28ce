"""The page for the vessel experience factor (VEF) of the open job."""

from pathlib import Path

from PySide6.QtWidgets import QApplication, QLayout, QTabWidget

from innage.cargo.attendance import experience
from innage.cargo.attendance.messages import Message as JobMessage
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.ui import theme
from innage.ui.cargo.part_page import PartPage
from innage.ui.dialogs import prompts
from innage.ui.dialogs.columns import read_spreadsheet
from innage.ui.dialogs.voyages import VoyagesDialog
from innage.ui.widgets import basic
from innage.ui.widgets.figures import FigureView
from innage.ui.widgets.form import Form
from innage.ui.widgets.message import Message
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import WorkingView
from innage.ui.widgets.voyages import VoyageView
from innage.viewmodels.cargo.vef import VefModel
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.session import Session
from innage.viewmodels.voyages import VoyageGrid


class VefPage(PartPage):
    """The ship's past voyages, and the experience factor that they give."""

    help = "vef.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        model = VefModel(self.cargo)
        self.model = model
        self.whose = basic.label("")
        self.whose.setForegroundRole(theme.MUTED)
        self.import_button = basic.button("&Import…", self._import)
        self.add = basic.button(
            "&Add this job", self._add_job, "Add this job's ship and shore TCV as the latest voyage"
        )
        self.keep = basic.button("&Keep with the ship", self._save, "Save the voyages in the library, for later jobs")
        self.record = self.certificate_button("VEF re&cord…")
        self.factor = FigureView(leads=True)
        self.qualifying = FigureView()
        self.form = Form(model.form, ("operation", "unit", "order"), across=True)
        self.notice = Message()
        self.use = basic.link("&Use it in the summary", model.use_factor)
        self.take = basic.link(
            "Take the &library's list", model.history.take_stored, "Replace these voyages with those in the library"
        )
        self.same_ship = basic.link("It is the &same ship", model.rename_ship)
        self.clear_button = basic.link("Clea&r the list", self.clear)
        self.view = VoyageView(VoyageGrid(model.form))
        self.view.grid.preview_needed.connect(self._preview)
        self.plot = Plot("The ratios and the band")
        self.working = WorkingView()
        self.tabs = QTabWidget(documentMode=True)
        for title, widget in (("Voyages", self.view), ("Chart", self.plot), ("Working", self.working)):
            self.tabs.addTab(widget, title)
        self.setLayout(self._make_layout())
        session.library_changed.connect(self._read_library)

    def _make_layout(self) -> QLayout:
        buttons = (self.import_button, self.add, self.keep, self.record)
        heading = basic.row(basic.heading("Experience factor"), (self.whose, 1), *buttons)
        self.whose.setMinimumWidth(1)
        links = basic.row(None, self.use, self.same_ship, self.take, self.clear_button)
        settings = basic.column(basic.row(None, self.form), links)
        top = basic.row((self.factor, 2), (self.qualifying, 1), (settings, 4))
        layout = basic.column(heading, basic.panel(basic.column(top, self.notice), 10), (self.tabs, 1))
        layout.setContentsMargins(0, 0, 0, 0)
        return layout

    def enter(self) -> None:
        self.model.enter()

    def display(self) -> None:
        model = self.model
        model.history.follow_job()
        calculation = model.calculation
        factor, qualifying = model.figures
        self.whose.setText(model.title)
        self.form.hidden = set() if model.asks_for_operation else {"operation"}
        self.form.show_errors({})
        self.factor.display(factor)
        self.qualifying.display(qualifying)
        self.view.grid.refresh()
        self.plot.display(calculation.curve, calculation.context.mark)
        self.working.display(calculation)
        self.notice.display(model.notice)
        self.keep.setEnabled(model.can_save)
        self.record.setEnabled(model.is_ready)
        self.use.setVisible(model.can_use)
        self.take.setVisible(model.can_take_stored)
        self.same_ship.setVisible(experience.is_of_another_ship(self.cargo.document))
        self.clear_button.setEnabled(model.has_voyages)

    def _read_library(self) -> None:
        if self.isVisible():
            self.model.history.refresh()
            self.display()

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
        changes = self.model.history.save(self._confirm_loss)
        self.display()
        if changes:
            prompts.tell(self, _merge_report(changes))

    def _add_job(self) -> None:
        source = self.model.own_voyage().shore_source  # This comes first, so that no number is asked for in vain.
        voyage = self.model.job_voyage or prompts.text(self, "Add this job", "The number of its voyage:").strip()
        changes = self.model.add_job(voyage, self._confirm_loss) if voyage else None
        if changes is not None:
            added = f'Voyage {voyage} was saved in the library. Its shore figure is the TCV of "{source}".'
            prompts.tell(self, f"{added} {_merge_report(changes)}" if changes else added)

    def _confirm_loss(self, text: str) -> bool:
        return prompts.confirm(self, f"{text} Keep this list?", "&Keep")

    def take_focus(self) -> None:
        self.tabs.currentWidget().setFocus()

    def show_cause(self, message: JobMessage) -> None:
        self.tabs.setCurrentWidget(self.view)
        self.view.setFocus()

    def certify(self) -> None:
        self.commands.paper(PaperKey(PaperKind.VEF))

    def clear(self) -> None:
        self.model.clear()

    def copy(self) -> None:
        if self.model.is_ready:
            QApplication.clipboard().setText(self.model.clipboard_text())


def _merge_report(changes: list[str]) -> str:
    return f"Your list was merged with the history in the library. {' '.join(changes)}"
