"""The page for a vessel's experience factor."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from innage.cargo import voyage_figures
from innage.certificates.certificate import VOYAGE
from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.dialogs.columns import read_spreadsheet
from innage.ui.dialogs.voyages import VoyagesDialog
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.cards import CardView
from innage.ui.widgets.form import Form
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import WorkingView
from innage.ui.widgets.voyages import VoyageView
from innage.viewmodels.clipboard import Block
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session
from innage.viewmodels.voyages import History, VoyageGrid
from innage.worksheet import render
from innage.worksheet.numbers import plain

_PURPOSE = "Type, paste or import the ship's latest voyages, without the present one."


class ExperiencePage(Page):
    help = "differences.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        model = self.model = session.model("vef")
        self.history = History(model)
        self.form = Form(model, ("ship", "operation", "unit", "order"), across=True)
        self.form.views["ship"].setMinimumWidth(theme.em(self, 12))
        self.form.views["ship"].on_finished(self.history.follow)
        self.form.views["operation"].on_finished(self.history.follow)
        self.view = VoyageView(VoyageGrid(model))
        self.view.headed_paste.connect(self._read_paste)
        self.cards = [CardView(card) for card in model.calculator.cards]
        self.plot, self.working, self.notice = Plot("The ratios and the band"), WorkingView(), basic.Note(2)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.keep = basic.button("&Keep with the ship", self._keep, "In the library, which a backup covers")
        self.add = basic.button("&Add this job", self._add_the_job, "As the latest voyage: its TCV against the shore's")
        self.use = basic.button("&Use in the comparison", self.use_it)
        self.record = self.certificate_button("VEF re&cord…")
        left = basic.column((self.view, 2), (self.working, 1))
        right = basic.column(basic.row(*self.cards), (self.plot, 1))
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
        self.setLayout(
            basic.column(
                basic.heading(model.calculator.title),
                basic.row((self.form, 1), (self.notice, 1)),
                (basic.row((left, 3), (right, 2)), 1),
                bar,
            )
        )
        session.library_changed.connect(self._refresh)
        model.calculated.connect(self._display)
        self._display()

    def take_focus(self) -> None:
        self.view.setFocus()

    def enter(self) -> None:
        """It turns to the job's own ship, unless voyages that are not kept would be lost."""
        ship = self.session.cargo().job().vessel
        if ship and not self.session.correcting and (self.history.is_kept or not self.model.texts["voyages"]):
            self.history.turn_to(ship, self._operation() or self.model.texts["operation"])
        self._refresh()

    def _refresh(self) -> None:
        if not self.session.correcting:
            self.history.refresh()
        self._display()

    def _display(self) -> None:
        found, listed = self.model.calculation, bool(self.model.texts["voyages"])
        self.form.show_errors({})
        for card in self.cards:
            card.display(self.model)
        self.plot.display(found.curve, found.context.mark)
        self.working.display(found)
        if self.history.problem:
            self.notice.say(self.history.problem, Severity.ERROR)
        elif found.errors.keys() == {"order"}:
            self.notice.say(f"Listed {found.errors['order']}.", Severity.PROMPT)
        else:
            role = Severity.INFO if not listed else Severity.ERROR if found.errors else Severity.WARNING
            self.notice.say(self.model.notice() if listed else _PURPOSE, role)
        self.keep.setEnabled(listed and not found.errors and not self.history.is_kept)
        self.add.setEnabled(not self.session.cargo().report.errors)
        self.use.setEnabled("vef" in found.results)
        self.record.setEnabled(not found.errors)

    def _import(self) -> None:
        if path := prompts.open_path(self, "Import voyages", prompts.SPREADSHEETS):
            self.take_file(path)

    def take_file(self, path: Path) -> bool:
        if spreadsheet := read_spreadsheet(self, path):
            self._read(spreadsheet)
        return True

    def _read_paste(self, block: Block) -> None:
        self._read(Spreadsheet.from_paste(block))

    def _read(self, spreadsheet: Spreadsheet) -> None:
        dialog = VoyagesDialog(self, spreadsheet, self.model.context.mark, self.model.texts["operation"])
        if dialog.run():
            self.model.replace({"voyages": dialog.model.text}, self.model.context.mark, keep_others=True)

    def _keep(self, inputs: dict[str, str] | None = None) -> bool:
        changes = self.history.keep(lambda text: prompts.confirm(self, f"{text} Keep this list?", "&Keep"), inputs)
        self._display()
        if changes:
            prompts.tell(self, f"Your list was merged with the history in the library. {' '.join(changes)}")
        return changes is not None

    def _operation(self) -> str:
        found = self.session.cargo().report
        return "" if found.errors else voyage_figures.operation_of(found.site) or ""

    def _voyage(self) -> str:
        return self.session.cargo().job().details.get(VOYAGE, "")

    def _add_the_job(self) -> None:
        cargo, context = self.session.cargo(), self.model.context
        voyage_figures.check_same_ship(self.model.texts["ship"], cargo.job().vessel)
        name = self._voyage() or prompts.text(self, "Add this job", "The number of its voyage:")
        if name:
            inputs = voyage_figures.with_own_voyage(self.model.inputs(), cargo.report.site, name, context.mark)
            voyage_figures.validate_history(inputs, context)
            if self._keep(inputs):
                cargo.set_details({VOYAGE: name})

    def use_it(self) -> None:
        cargo, mark = self.session.cargo(), self.model.context.mark
        voyage_figures.check_same_ship(self.model.texts["ship"], cargo.job().vessel)
        operation = self._operation()
        if operation and self.model.texts["operation"] not in ("", operation):
            raise InnageError(f"The job is a {operation}, and takes the factor of the ship's {operation}s.")
        if voyage_figures.has_voyage(self.model.inputs(), self._voyage(), counted=True):
            raise InnageError(f"Voyage {self._voyage()} is the job's own, and cannot judge itself. Exclude it first.")
        cargo.change_settings({"vef": plain(self.model.calculation.results["vef"].value, mark)})
        self.session.page_requested.emit("cargo")

    def certifiable(self) -> list[str]:
        return [] if self.model.calculation.errors else ["vef"]

    def load_example(self) -> None:
        self.model.replace(self.model.calculator.example)

    def clear(self) -> None:
        self.model.replace({})

    def copy(self) -> None:
        if self.certifiable():
            QApplication.clipboard().setText(render.clipboard_text(self.model.calculation))

    def undo(self) -> None:
        self.model.undo()

    redo = undo
