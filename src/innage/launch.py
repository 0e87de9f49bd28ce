"""The start of the window, with a clear message if it cannot be opened."""

import ctypes
import sys
from collections.abc import Sequence

from innage.certificates import qt
from innage.engine.errors import InnageError
from innage.storage import errorlog


def window(files: Sequence[str]) -> int:
    """Open the window with these files, and return the exit status when it closes."""
    try:
        app = qt.application(window=True, on_abort=_report)
        from innage.ui.app import run  # imported late, after Qt has loaded successfully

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
    """Show a native Windows message box, since the program may have no console and Qt may be what failed."""
    if sys.platform == "win32":
        error_icon = 0x10
        ctypes.windll.user32.MessageBoxW(None, text, "Innage could not start", error_icon)
