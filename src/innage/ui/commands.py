"""The actions behind the window's menus and buttons. Their errors reach the user through `app.show_error`.

Each dialog is imported when it is first shown, because the libraries for PDFs and workbooks would slow the start.
"""

from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import PySide6
from PySide6.QtWidgets import QWidget

from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.ui.dialogs import prompts
from innage.ui.job_commands import JobCommands
from innage.viewmodels import load_certificate
from innage.viewmodels.help import GUIDE, HelpModel, about_text
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import ProductKind

if TYPE_CHECKING:
    from innage.logs.report import LogReport
    from innage.viewmodels.cargo.sheet_import import ImportTarget
    from innage.viewmodels.columns import Spreadsheet
    from innage.viewmodels.log import LogModel

_BACKUPS = "Register backups (*.sqlite)"


class _Answer(Enum):
    NEW_JOB = auto()
    SAME_JOB = auto()
    CLOSE = auto()
    LOAD = auto()


class Commands:
    """The actions that menus and buttons run on jobs, ships, certificates and backups, with their dialogs."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        self.parent = parent
        self.session = session
        self.jobs = JobCommands(parent, session)

    def may_drop_rows(self) -> bool:
        text = "Some rows of a log could not be saved, and will be lost. To keep them, cancel and export the log."
        return prompts.confirm(self.parent, text, "&Close anyway")

    def import_ullage(self, path: Path | None = None) -> None:
        from innage.ui.dialogs.columns import open_spreadsheet

        if spreadsheet := open_spreadsheet(self.parent, "Import an ullage sheet", path):
            self.jobs.show()
            self.preview_ullage(spreadsheet)
            self.jobs.show()  # This gives the focus to what the job needs next.

    def preview_ullage(
        self, spreadsheet: "Spreadsheet", row: int | None = None, target: "ImportTarget | None" = None
    ) -> bool:
        """Preview an ullage sheet, import it if the user accepts, and return whether it was imported.

        It goes into `target`, or else the open job. `row` is the grid's row at which a pasted block begins. With None,
        the sheet replaces the survey that is shown.
        """
        from innage.ui.dialogs.ullage import UllageDialog
        from innage.viewmodels.cargo.sheet_import import ImportTarget
        from innage.viewmodels.cargo.ullage_import import UllageImportModel

        model = UllageImportModel(spreadsheet, target or ImportTarget(self.session.cargo()), row)
        return UllageDialog(self.parent, model).run()

    def ships(self, path: Path | None = None) -> None:
        """Show the library of ships, and give the open job the ship that the user chooses there.

        If none is chosen but the tables of the job's ship were changed, offer the job the new tables. If `path` is
        given, the dialog starts by importing it.
        """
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
            self.jobs.show()
        self.session.library_changed.emit()

    def job_may_take(self, ship: Ship) -> bool:
        """Return whether the job can use a ship's tables. If its readings may be another ship's, the user is asked.

        If the user answers that they are not, this starts a new, empty job in place of the open one.
        """
        if not self._jobs.readings_may_be_of_another_ship(ship):
            return True
        captions = {_Answer.NEW_JOB: "No: start a &new job", _Answer.SAME_JOB: "&Yes"}
        answer = prompts.ask(self.parent, f"The open job has readings already. Are they {ship.name}'s?", captions)
        if answer is not _Answer.NEW_JOB:
            return answer is _Answer.SAME_JOB
        self.new_job()
        return not self.session.cargo().has_readings

    def spreadsheet(self, calculator: str, path: Path | None = None) -> None:
        """Show the dialog that calculates every row of a spreadsheet, with the named calculator selected at first.

        If there is no `path`, the user is asked for a file.
        """
        from innage.ui.dialogs.batch import BatchDialog
        from innage.ui.dialogs.columns import open_spreadsheet
        from innage.viewmodels.batch import BatchModel

        if spreadsheet := open_spreadsheet(self.parent, "Calculate a spreadsheet", path):
            BatchDialog(self.parent, BatchModel(spreadsheet, self.session.context, calculator)).run()

    def certificate(
        self, wanted: list[str], protest: bool = False, parcel: str | None = None, sample: str = ""
    ) -> None:
        from innage.ui.dialogs.certificate import CertificateDialog

        if not wanted:
            raise InnageError("A certificate needs a finished calculation on this tab, with no error in its inputs.")
        CertificateDialog(self.parent, self.session, wanted, protest, parcel, sample=sample).run()

    def log_certificate(self, report: "LogReport") -> None:
        from innage.ui.dialogs.certificate import CertificateDialog

        CertificateDialog(self.parent, self.session, [], log=report).run()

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
        if load_certificate.replaces_cargo_job(record) and not self.jobs.may_drop():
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

    def export_log(self, model: "LogModel") -> None:
        from innage.viewmodels import log_files

        name = log_files.suggested_file_name(model)
        if path := prompts.save_path(self.parent, "Export the log", name, "Excel workbooks (*.xlsx)"):
            log_files.export(model, path)

    def paste_into_log(self, model: "LogModel", text: str) -> None:
        """Preview rows that were copied from a spreadsheet, and add them to a log if the user accepts."""
        from innage.ui.dialogs.log_paste import LogPasteDialog
        from innage.viewmodels.log_paste import LogPasteModel

        dialog = LogPasteDialog(self.parent, LogPasteModel(text, model, self.session.model(model.calculator.name)))
        if dialog.run():
            model.add_entries(dialog.entries)

    def earlier_logs(self, model: "LogModel") -> None:
        from innage.ui.dialogs.earlier_logs import EarlierLogsDialog

        EarlierLogsDialog(self.parent, model).run()

    def lookup_table(self) -> None:
        from innage.ui.dialogs.lookup_table import LookupTableDialog
        from innage.viewmodels.lookup_table import LookupTableModel

        LookupTableDialog(self.parent, LookupTableModel(self.session)).run()

    def own_products(self, kind: ProductKind, use: bool = True) -> None:
        """Show the dialog for the user's own products. With `use`, select the saved product in its calculator."""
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
