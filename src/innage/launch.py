"""Opening the window, or saying why it cannot be opened."""

import ctypes
import sys
from collections.abc import Sequence

from innage.certificates import qt
from innage.engine.errors import InnageError
from innage.storage import errorlog


def window(files: Sequence[str]) -> int:
    """The exit status, once the window has closed."""
    try:
        app = qt.application(window=True, on_abort=_report)
        from innage.ui.app import run  # only now is Qt known to load

        return run(app, files)
    except Exception as error:
        _report(error)
        return 2 if isinstance(error, InnageError) else 3


def _report(error: Exception) -> None:
    logged = errorlog.report(error)
    message = str(error) if isinstance(error, InnageError) else logged
    if sys.stderr:
        print(message, file=sys.stderr, flush=True)
    if not sys.stderr or getattr(sys, "frozen", False):
        _message_box(f"Innage could not start.\n\n{message}")


def _message_box(text: str) -> None:
    """Windows' own, for the program that has no console and whose Qt may be what failed."""
    if sys.platform == "win32":
        error_icon = 0x10
        ctypes.windll.user32.MessageBoxW(None, text, "Innage could not start", error_icon)
