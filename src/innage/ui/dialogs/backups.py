"""Backing the register up, and restoring it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from innage.certificates.register import backups
from innage.progress import Progress
from innage.ui.dialogs import prompts
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session

_BACKUPS = "Register backups (*.sqlite)"


def back_up(parent: QWidget, session: Session) -> None:
    if path := prompts.save_path(parent, "Back up the register and the ships", "innage-register.sqlite", _BACKUPS):
        _merge(parent, session, "Backing up…", partial(backups.back_up, path))


def restore(parent: QWidget, session: Session) -> None:
    if path := prompts.open_path(parent, "Restore a backup", f"{_BACKUPS};;All files (*)"):
        _merge(parent, session, "Restoring…", partial(backups.restore, path))


def _merge(parent: QWidget, session: Session, doing: str, work: Callable[[Progress], backups.Outcome]) -> None:
    outcome = prompts.run_long(parent, doing, work)
    session.register_changed.emit()
    session.library_changed.emit()
    if outcome:
        prompts.show_notice(
            parent,
            Notice(
                outcome.text, Severity.WARNING if outcome.has_warnings or not outcome.is_complete else Severity.INFO
            ),
        )
    else:
        prompts.tell(parent, "Cancelled. Nothing was changed.")
