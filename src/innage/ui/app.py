"""Starting the window."""

import gc
import sys
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from innage.certificates import qt
from innage.engine.errors import InnageError
from innage.storage.code_cache import caching_pyside


def run(files: Sequence[str]) -> int:
    gc.disable()  # starting makes many objects and no garbage
    try:
        with caching_pyside():
            app = qt.application(window=True)
    except InnageError as error:
        print(error, file=sys.stderr)
        return 2
    from innage.ui.window import Window

    sys.excepthook = show_error
    window = Window()
    window.show()
    for name in files:
        window.open_later(Path(name))
    gc.freeze()
    gc.enable()
    return app.exec()


def show_error(_: type[BaseException], error: BaseException, __: TracebackType | None) -> None:
    """A refusal is shown as it is. Anything else is logged as well. The window stays open."""
    from PySide6.QtWidgets import QApplication

    from innage.storage import errorlog
    from innage.ui import dialogs

    if isinstance(error, KeyboardInterrupt):
        QApplication.closeAllWindows()
    else:
        dialogs.tell_once(str(error) if isinstance(error, InnageError) else errorlog.report(error))
