"""Starting the window."""

import sys
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QApplication

from innage.engine.errors import InnageError
from innage.storage import errorlog
from innage.ui.window import Window


def run(app: QApplication, files: Sequence[str]) -> int:
    window = Window()
    window.show()
    sys.excepthook = show_error
    for name in files:
        window.open_later(Path(name))
    return app.exec()


def show_error(_: type[BaseException], error: BaseException, __: TracebackType | None) -> None:
    """A refusal is shown as it is. Anything else is logged as well. The window stays open."""
    from innage.ui.dialogs import prompts

    if isinstance(error, KeyboardInterrupt):
        QApplication.closeAllWindows()
    else:
        prompts.show_error(str(error) if isinstance(error, InnageError) else errorlog.report(error))
