"""The start of the desktop window, and the handler that shows the user any error that nothing else has caught."""

import sys
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QApplication

from innage.ui.window import Window
from innage.viewmodels.window import report_error


def run(app: QApplication, files: Sequence[str]) -> int:
    """Show the window and open the files in it. Return the exit status when it has closed."""
    window = Window()
    window.show()
    sys.excepthook = show_error
    for name in files:
        window.open_later(Path(name))
    return app.exec()


def show_error(_: type[BaseException], error: BaseException, __: TracebackType | None) -> None:
    """Show an error that nothing else has handled, and keep the window open.

    An unexpected error is also logged. A `KeyboardInterrupt` is not shown, and closes all the windows instead.
    """
    from innage.ui.dialogs import prompts

    if isinstance(error, KeyboardInterrupt):
        QApplication.closeAllWindows()
    else:
        prompts.show_error(report_error(error))
