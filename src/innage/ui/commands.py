"""The actions behind the window's menus and buttons. Their errors reach the user through `app.show_error`.

Each dialog is imported when it is first shown, because the libraries for PDFs and workbooks would slow the start.
"""

from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import PySide6
from PySide6.QtWidgets import QWidget

from innage.engine.errors import InnageError
from innage.ui.dialogs import prompts
from innage.ui.job_commands import JobCommands
from innage.ui.widgets import basic
from innage.viewmodels.help import GUIDE, HelpModel, about_text
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import ProductKind
from innage.viewmodels.unit_system import cargo_units

if TYPE_CHECKING:
    from innage.cargo.attendance.papers import PaperKey
    from innage.cargo.attendance.summary import Compared
    from innage.cargo.document import SurveyKey
    from innage.logs.report import LogReport
    from innage.viewmodels.cargo.sheet_import import ImportTarget
    from innage.viewmodels.columns import Spreadsheet
    from innage.viewmodels.log import LogModel

_BACKUPS = "Register backups (*.sqlite)"


class _Answer(Enum):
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
        """Import an ullage sheet into the survey that is shown. If none is shown, ask which survey it is for."""
        from innage.ui.dialogs.columns import open_spreadsheet

        spreadsheet = open_spreadsheet(self.parent, "Import an ullage sheet", path)
        key = self._survey_to_import_into() if spreadsheet else None
        if spreadsheet and key:
            self.jobs.show()
            self.preview_ullage(spreadsheet, target=self._import_target(key))
            self.jobs.show()  # This gives the focus to what the job needs next.

    def _survey_to_import_into(self) -> "SurveyKey | None":
        from innage.cargo.attendance import titles

        cargo = self.session.cargo()
        job = cargo.document
        if cargo.part.survey or len(job.survey_keys) == 1:
            return cargo.part.survey or job.survey_keys[0]
        captions = {key: basic.escape_mnemonics(titles.survey_title(job, key)) for key in job.survey_keys}
        return prompts.ask(self.parent, "Which survey is the sheet for?", captions)

    def _import_target(self, key: "SurveyKey | None" = None) -> "ImportTarget":
        from innage.viewmodels.cargo.sheet_import import ImportTarget

        return ImportTarget(self.session.cargo(), key, self.jobs.open_document, cargo_units(self.session.unit_system))

    def preview_ullage(
        self, spreadsheet: "Spreadsheet", row: int | None = None, target: "ImportTarget | None" = None
    ) -> bool:
        """Preview an ullage sheet, import it if the user accepts, and return whether it was imported.

        It goes into `target`, or else the survey that is shown. `row` is the grid's row at which a pasted block begins.
        With None, the sheet replaces the survey's tanks.
        """
        from innage.ui.dialogs.ullage import UllageDialog
        from innage.viewmodels.cargo.ullage_import import UllageImportModel

        return UllageDialog(self.parent, UllageImportModel(spreadsheet, target or self._import_target(), row)).run()

    def ships(self, path: Path | None = None) -> None:
        """Show the library of ships. If `path` is given, start by importing it."""
        from innage.ui.site_commands import SiteCommands

        SiteCommands(self.parent, self.session).show_library(path)

    def spreadsheet(self, calculator: str, path: Path | None = None) -> None:
        """Show the dialog that calculates every row of a spreadsheet, with the named calculator selected at first.

        If there is no `path`, the user is asked for a file.
        """
        from innage.ui.dialogs.batch import BatchDialog
        from innage.ui.dialogs.columns import open_spreadsheet
        from innage.viewmodels.batch import BatchModel

        if spreadsheet := open_spreadsheet(self.parent, "Calculate a spreadsheet", path):
            BatchDialog(self.parent, BatchModel(spreadsheet, self.session.context, calculator)).run()

    def certificate(self, wanted: list[str], sample: str = "") -> None:
        from innage.ui.dialogs.certificate import CertificateDialog
        from innage.viewmodels.certificate import CertificateModel

        if not wanted:
            raise InnageError("A certificate needs a finished calculation on this tab, with no error in its inputs.")
        CertificateDialog(self.parent, CertificateModel(self.session, wanted, sample=sample)).run()

    def log_certificate(self, report: "LogReport") -> None:
        from innage.ui.dialogs.certificate import CertificateDialog
        from innage.viewmodels.certificate import CertificateModel

        CertificateDialog(self.parent, CertificateModel(self.session, [], log=report)).run()

    def paper(self, key: "PaperKey", compared: "Compared | None" = None) -> None:
        """Preview one of the open job's papers, and let the user issue it. Raise if the job cannot give it yet.

        `compared` is the line of the summary that a letter of protest starts from.
        """
        from innage.ui.dialogs.certificate import CertificateDialog
        from innage.viewmodels.cargo import inspection_report
        from innage.viewmodels.cargo.paper import PaperModel

        if not inspection_report.is_report(key):
            CertificateDialog(self.parent, PaperModel(self.session, key, compared)).run()
            return
        collect = inspection_report.collector(self.session)
        if papers := prompts.run_long(self.parent, "Collecting the papers…", collect):
            CertificateDialog(self.parent, inspection_report.InspectionReportModel(self.session, papers)).run()

    def correct(self, number: str) -> None:
        """Start the correction of an issued paper: open its job, or else put its inputs back into their tabs."""
        from innage.viewmodels.correction import Correction

        correction = Correction(self.session, number)
        if correction.job_id is not None:
            if self.jobs.open_by_id(correction.job_id):
                correction.start_in_open_job()
        elif not correction.is_of_a_job or self.jobs.may_drop():
            correction.start_from_certificate()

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
        captions = {_Answer.CLOSE: "&OK", _Answer.LOAD: "&Reuse the inputs"}
        if prompts.ask(self.parent, result.notice.text, captions) is _Answer.LOAD:
            self.load_certificate(result.record)

    def load_certificate(self, record: dict[str, Any]) -> bool:
        """Put a certificate's inputs back into their tabs. Return False if the user keeps the open job instead."""
        from innage.viewmodels import load_certificate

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

        if model := prompts.run_long(self.parent, "Recalculating…", lambda _: VerificationModel(self.session)):
            VerificationDialog(self.parent, model).run()

    def about(self) -> None:
        prompts.tell(self.parent, about_text(PySide6.__version__))
