"""What the menus do. A refusal raised here reaches the user through `app.show_error`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QMenu

from innage import __version__
from innage.certificates.register import backups
from innage.engine.errors import InnageError
from innage.progress import Progress
from innage.storage import jobs, places
from innage.survey.job import Job
from innage.ui.dialogs import prompts
from innage.ui.window import TABS, Window

_JOBS = f"Cargo jobs (*{jobs.SUFFIX})"
_BACKUPS = "Register backups (*.sqlite)"
_MOST_RECENT = 8


class Commands:
    def __init__(self, window: Window) -> None:
        self.window, self.session = window, window.session

    def _tab(self) -> str:
        return TABS[self.window.tabs.currentIndex()].names[0]

    def open(self, path: Path) -> None:
        """A dropped file."""
        if path.suffix.lower() == ".pdf":
            self.check(path)
        elif path.suffix.lower() == jobs.SUFFIX:
            self.open_job(path)
        elif self._tab() == "cargo":
            self.import_ullage(path)
        else:
            self.spreadsheet(path)

    def may_drop_job(self) -> bool:
        model = self.session.cargo()
        if not model.unsaved or model.job() == model.certified:
            return True
        answer = prompts.ask(self.window, "The cargo job has changes that are not in a file.", "&Save", "&Discard")
        return answer == "&Discard" or (bool(answer) and self.save_job())

    def new_job(self) -> None:
        if self.may_drop_job():
            self.session.cargo().replace(Job({}))
            self.window.show_calculator("cargo")

    def open_job(self, path: Path | None = None) -> None:
        if path := path or prompts.open_path(self.window, "Open a cargo job", _JOBS):
            job, context = jobs.load(path)
            if self.may_drop_job():
                renamed = self.session.adopt(context)
                job = job._replace(settings={name: renamed.get(text, text) for name, text in job.settings.items()})
                self.session.cargo().replace(job, context.mark, path)
                self._remember(path)

    def save_job(self) -> bool:
        return self.save_job_as(self.session.cargo().path)

    def save_job_as(self, path: Path | None = None) -> bool:
        if path := path or prompts.save_path(self.window, "Save the cargo job", f"cargo{jobs.SUFFIX}", _JOBS):
            self.session.cargo().save(path)
            self._remember(path)
        return path is not None

    def _recent(self) -> list[str]:
        return [name for name in self.session.settings.get("recent", list[object]()) if isinstance(name, str)]

    def _remember(self, path: Path) -> None:
        self.session.set(recent=list(dict.fromkeys([str(path.absolute()), *self._recent()]))[:_MOST_RECENT])
        self.window.show_calculator("cargo")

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
            self.window.show_calculator("cargo")

    def import_ullage(self, path: Path | None = None) -> None:
        from innage.ui.dialogs.sheets import UllageDialog, read_sheets

        path = path or prompts.open_path(self.window, "Import an ullage sheet", prompts.SPREADSHEETS)
        if path and (sheets := read_sheets(self.window, path)):
            self.window.show_calculator("cargo")
            UllageDialog(self.window, path, sheets, self.session.cargo()).run()
            self.window.page().take_focus()

    def spreadsheet(self, path: Path | None = None) -> None:
        from innage.ui.dialogs.sheets import BatchDialog, read_sheets

        path = path or prompts.open_path(self.window, "Calculate a spreadsheet", prompts.SPREADSHEETS)
        if path and (sheets := read_sheets(self.window, path)):
            BatchDialog(self.window, path, sheets, self.session.context, self._tab()).run()

    def certificate(self) -> None:
        from innage.ui.dialogs.certificate import CertificateDialog

        wanted = self.window.page().certifiable()
        if not wanted:
            raise InnageError("A certificate needs a finished calculation on this tab, with no input marked as faulty.")
        CertificateDialog(self.window, self.session, wanted).run()

    def check(self, path: Path | None = None) -> None:
        from innage.certificates import recheck

        chosen = path or prompts.open_path(self.window, "Check a certificate", "PDF files (*.pdf)")
        if chosen and (verdict := prompts.run_long(self.window, "Checking…", lambda _: recheck.check(chosen))):
            if verdict.faults or verdict.standing.doubtful:
                prompts.tell(self.window, str(verdict), bad=True)
            elif prompts.ask(self.window, str(verdict), "&OK", "&Load its inputs") == "&Load its inputs":
                self.load_certificate(verdict.record)

    def load_certificate(self, record: dict[str, Any]) -> bool:
        if any(stored["calculator"] == "cargo" for stored in record["calculations"]) and not self.may_drop_job():
            return False
        self.window.show_calculator(self.session.load_certificate(record))
        return True

    def backup(self) -> None:
        if path := prompts.save_path(self.window, "Back up the register", "innage-register.sqlite", _BACKUPS):
            self._merge("Backing up…", partial(backups.back_up, path))

    def restore(self) -> None:
        if path := prompts.open_path(self.window, "Restore a backup", f"{_BACKUPS};;All files (*)"):
            self._merge("Restoring…", partial(backups.restore, path))

    def _merge(self, doing: str, work: Callable[[Progress], backups.Outcome]) -> None:
        outcome = prompts.run_long(self.window, doing, work)
        self.session.register_changed.emit()
        if outcome:
            prompts.tell(self.window, outcome.text, bad=outcome.rivalries or not outcome.whole)
        else:
            prompts.tell(self.window, "Cancelled. Nothing was changed.")

    def table(self) -> None:
        from innage.ui.dialogs.table import TableDialog

        TableDialog(self.window, self.session).run()

    def products(self) -> None:
        from innage.ui.dialogs.product import ProductDialog

        dialog = ProductDialog(self.window, self.session)
        if dialog.run() and dialog.product and self._tab() == "aromatic":
            self.session.model("aromatic").replace({"product": dialog.product.name}, keep_others=True)

    def issuer(self) -> None:
        from innage.ui.dialogs.issuer import IssuerDialog

        IssuerDialog(self.window, self.session).run()

    def help(self) -> None:
        self.guide(TABS[self.window.tabs.currentIndex()].help)

    def guide(self, page: str = "guide.md") -> None:
        from innage.ui.dialogs.help import HelpDialog

        HelpDialog(self.window, page).run()

    def verify(self) -> None:
        from innage.certificates import verification
        from innage.ui.dialogs.help import VerifyDialog

        if report := prompts.run_long(self.window, "Recomputing…", lambda _: verification.report()):
            VerifyDialog(self.window, report, self.session.settings.get("paper", "A4")).run()

    def about(self) -> None:
        prompts.tell(
            self.window,
            f"Innage {__version__}\nCargo calculations for petroleum and petrochemical inspectors.\n\n"
            f"It works offline, and is not approved by API or ASTM. It uses Qt {qVersion()} under the LGPL.\n\n"
            f"Your register and settings are in {places.home()}",
        )
