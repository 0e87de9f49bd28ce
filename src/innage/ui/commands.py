"""The commands of the menus. An error that one raises reaches the user through `app.show_error`.

Each dialog is imported when it is first shown, because the libraries for PDFs and workbooks would slow the start.
"""

from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import Any

import PySide6
from PySide6.QtWidgets import QMenu, QWidget

from innage.cargo.document import JobDocument
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.importers.core.table_files import Sheet
from innage.storage import jobs, paths
from innage.ui.dialogs import prompts
from innage.viewmodels import load_certificate
from innage.viewmodels.help import GUIDE, HelpModel, about_text
from innage.viewmodels.job.job_file import FileChanged
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import ProductKind

_JOBS = f"Cargo jobs (*{paths.JOB_SUFFIX})"
_BACKUPS = "Register backups (*.sqlite)"
_MAX_RECENT = 8


class _Answer(Enum):
    SAVE = auto()
    SAVE_AS = auto()
    REPLACE = auto()
    DISCARD = auto()
    NEW_JOB = auto()
    SAME_JOB = auto()
    CLOSE = auto()
    LOAD = auto()


class Commands:
    def __init__(self, parent: QWidget, session: Session) -> None:
        self.parent = parent
        self.session = session

    def may_drop_job(self) -> bool:
        model = self.session.cargo()
        if not model.unsaved or model.job() == model.certified:
            return True
        captions = {_Answer.SAVE: "&Save", _Answer.DISCARD: "&Discard"}
        answer = prompts.ask(self.parent, "The cargo job has changes that are not in a file.", captions)
        if answer is _Answer.SAVE:
            return self.save_job()
        return answer is _Answer.DISCARD

    def new_job(self) -> None:
        if self.may_drop_job():
            self.session.cargo().replace(JobDocument({}))
            self.session.page_requested.emit("cargo")

    def open_job(self, path: Path | None = None) -> None:
        if path := path or prompts.open_path(self.parent, "Open a cargo job", _JOBS):
            stored = self._read_job(path)
            if not stored:
                return
            if self.may_drop_job():
                if jobs.digest_of(path) != stored.digest:  # the open job has just been saved to this very file
                    stored = jobs.read(path)
                self.session.open_job(stored)
                self._remember(path)

    def _read_job(self, path: Path) -> jobs.StoredJob | None:
        try:
            return jobs.read(path)
        except jobs.DamagedRows as error:
            if prompts.confirm(self.parent, str(error), "&Open it without the tables"):
                return jobs.read(path, drop_damaged_rows=True)
            return None

    def save_job(self) -> bool:
        path = self.session.cargo().path
        if path is None:
            return self.save_job_as()
        try:
            return self._save(path, overwrite=False)
        except FileChanged as error:
            captions = {_Answer.SAVE_AS: "Save &as…", _Answer.REPLACE: "&Replace it"}
            answer = prompts.ask(self.parent, f"{error} To keep both, save under another name.", captions)
        if answer is _Answer.SAVE_AS:
            return self.save_job_as()
        return answer is _Answer.REPLACE and self._save(path, overwrite=True)

    def save_job_as(self) -> bool:
        path = prompts.save_path(self.parent, "Save the cargo job", f"cargo{paths.JOB_SUFFIX}", _JOBS)
        return path is not None and self._save(path, overwrite=True)  # the dialog has asked about replacing it

    def _save(self, path: Path, overwrite: bool) -> bool:
        self.session.cargo().save(path, overwrite)
        self._remember(path)
        return True

    def _recent(self) -> list[str]:
        return [name for name in self.session.settings.get("recent", list[object]()) if isinstance(name, str)]

    def _remember(self, path: Path) -> None:
        self.session.set(recent=list(dict.fromkeys([str(path.absolute()), *self._recent()]))[:_MAX_RECENT])
        self.session.page_requested.emit("cargo")

    def list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for name in self._recent():
            menu.addAction(name.replace("&", "&&"), partial(self.open_job, Path(name)))
        for name, state in self.session.other_unsaved_jobs().items():
            menu.addAction(f"Unsaved sheet of window {name.rpartition('-')[2]}", partial(self._recover, state))
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    def _recover(self, state: dict[str, Any]) -> None:
        if self.may_drop_job():
            self.session.cargo().restore(state)
            self.session.page_requested.emit("cargo")

    def import_ullage(self, path: Path | None = None) -> None:
        from innage.ui.dialogs.columns import open_spreadsheet
        from innage.ui.dialogs.ullage import UllageDialog

        if spreadsheet := open_spreadsheet(self.parent, "Import an ullage sheet", path):
            self.session.page_requested.emit("cargo")
            UllageDialog(self.parent, spreadsheet, self.session.cargo()).run()
            self.session.page_requested.emit("cargo")

    def ships(self, path: Path | None = None) -> None:
        """Open the library. The job takes the ship that is chosen there, or is offered a new edition of its own."""
        from innage.ui.dialogs.ships import ShipsDialog
        from innage.viewmodels.ships import ShipsModel

        model = self.session.cargo()
        library = ShipsModel(self.session.context, model.ship.name if model.ship else "")
        chosen = library.ship if ShipsDialog(self.parent, library, path).run() else None
        if not chosen and (newer := library.newer_edition_of(model.ship)):
            text = f"The open job uses the earlier tables of {newer.name}. Shall it use the new ones?"
            chosen = newer if prompts.confirm(self.parent, text, "&Use the new ones") else None
        if chosen and self.job_may_take(chosen):
            model.choose_ship(chosen)
            self.session.page_requested.emit("cargo")
        self.session.library_changed.emit()

    def job_may_take(self, ship: Ship) -> bool:
        """The readings in it may be another ship's."""
        model = self.session.cargo()
        if not model.readings_may_be_another_ships(ship):
            return True
        captions = {_Answer.NEW_JOB: "No: start a &new job", _Answer.SAME_JOB: "&Yes"}
        answer = prompts.ask(self.parent, f"The open job has readings already. Are they {ship.name}'s?", captions)
        if answer is not _Answer.NEW_JOB:
            return answer is _Answer.SAME_JOB
        self.new_job()
        return not model.has_readings

    def ask_about_paste(self, sheet: Sheet, row: int) -> None:
        from innage.ui.dialogs.ullage import UllageDialog
        from innage.viewmodels.columns import Spreadsheet

        UllageDialog(self.parent, Spreadsheet(None, [sheet]), self.session.cargo(), row).run()

    def spreadsheet(self, calculator: str, path: Path | None = None) -> None:
        """Calculate every row of a spreadsheet, starting with the named calculator."""
        from innage.ui.dialogs.batch import BatchDialog
        from innage.ui.dialogs.columns import open_spreadsheet
        from innage.viewmodels.batch import BatchModel

        if spreadsheet := open_spreadsheet(self.parent, "Calculate a spreadsheet", path):
            BatchDialog(self.parent, BatchModel(spreadsheet, self.session.context, calculator)).run()

    def certificate(self, wanted: list[str], protest: bool = False, only: str | None = None) -> None:
        from innage.ui.dialogs.certificate import CertificateDialog

        if not wanted:
            raise InnageError("A certificate needs a finished calculation on this tab, with no input marked as faulty.")
        CertificateDialog(self.parent, self.session, wanted, protest, only).run()

    def their_sheet(self) -> JobDocument | None:
        """Read as any ullage sheet is, but into a job of its own."""
        from innage.cargo.reconcile.explain import settings_for_their_survey
        from innage.ui.dialogs.columns import open_spreadsheet
        from innage.ui.dialogs.ullage import UllageDialog
        from innage.viewmodels.job.difference import TheirSheet

        ours = self.session.cargo().job()
        spreadsheet = open_spreadsheet(self.parent, "The other party's ullage sheet")
        if not spreadsheet:
            return None
        theirs = TheirSheet(self.session.context, settings_for_their_survey(ours), ours.ship)
        return theirs.job() if UllageDialog(self.parent, spreadsheet, theirs).run() else None

    def check(self, path: Path | None = None) -> None:
        """Check a certificate's PDF, and offer to load its inputs if it can be relied on."""
        from innage.viewmodels.checks import check_certificate

        chosen = path or prompts.open_path(self.parent, "Check a certificate", prompts.PDF_FILES)
        if not chosen:
            return
        result = prompts.run_long(self.parent, "Checking…", lambda _: check_certificate(chosen))
        if result is None:
            return
        if result.record is None:
            prompts.show_notice(self.parent, result.notice)
            return
        captions = {_Answer.CLOSE: "&OK", _Answer.LOAD: "&Load its inputs"}
        if prompts.ask(self.parent, result.notice.text, captions) is _Answer.LOAD:
            self.load_certificate(result.record)

    def load_certificate(self, record: dict[str, Any]) -> bool:
        """Put a certificate's inputs back into their tabs. Return False if the user keeps the open job instead."""
        if any(stored["calculator"] == "cargo" for stored in record["calculations"]) and not self.may_drop_job():
            return False
        self.session.page_requested.emit(load_certificate.load_certificate(self.session, record))
        return True

    def backup(self) -> None:
        from innage.viewmodels.backups import BackupModel

        title = "Back up the register and the ships"
        if path := prompts.save_path(self.parent, title, "innage-register.sqlite", _BACKUPS):
            model = BackupModel(self.session)
            prompts.run_long(self.parent, "Backing up…", partial(model.back_up, path))
            prompts.show_notice(self.parent, model.finish())

    def restore(self) -> None:
        from innage.viewmodels.backups import BackupModel

        if path := prompts.open_path(self.parent, "Restore a backup", f"{_BACKUPS};;All files (*)"):
            model = BackupModel(self.session)
            prompts.run_long(self.parent, "Restoring…", partial(model.restore, path))
            prompts.show_notice(self.parent, model.finish())

    def lookup_table(self) -> None:
        from innage.ui.dialogs.lookup_table import LookupTableDialog
        from innage.viewmodels.lookup_table import LookupTableModel

        LookupTableDialog(self.parent, LookupTableModel(self.session)).run()

    def own_products(self, kind: ProductKind, use: bool = True) -> None:
        """Edit the user's own products. With `use`, the calculator for them takes the product that is saved."""
        from innage.ui.dialogs.own_products import AromaticsDialog, ChemicalsDialog
        from innage.viewmodels.own_products import AromaticsModel, ChemicalsModel

        dialog: AromaticsDialog | ChemicalsDialog
        if kind is ProductKind.AROMATIC:
            dialog = AromaticsDialog(self.parent, AromaticsModel(self.session))
        else:
            dialog = ChemicalsDialog(self.parent, ChemicalsModel(self.session))
        if dialog.run() and use:
            dialog.model.use_saved()

    def issuer(self) -> None:
        from innage.ui.dialogs.issuer import IssuerDialog
        from innage.viewmodels.issuer import IssuerModel

        IssuerDialog(self.parent, IssuerModel(self.session)).run()

    def guide(self, page: str = GUIDE) -> None:
        from innage.ui.dialogs.help import HelpDialog

        HelpDialog(self.parent, HelpModel(page)).run()

    def verify(self) -> None:
        from innage.ui.dialogs.help import VerificationDialog
        from innage.viewmodels.checks import VerificationModel

        if model := prompts.run_long(self.parent, "Recomputing…", lambda _: VerificationModel(self.session)):
            VerificationDialog(self.parent, model).run()

    def about(self) -> None:
        prompts.tell(self.parent, about_text(PySide6.__version__))
