"""Starting Qt for the window or for making a PDF. If it cannot start, the user gets advice instead of a crash."""

import ctypes
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from innage.engine.errors import InnageError

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

DEBIAN_PACKAGES = (
    "libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 fonts-dejavu-core libxkbcommon0 libxkbcommon-x11-0 "
    "libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-render-util0 libxcb-shape0 libxcb-xkb1"
)
_INSTALL = (
    "Install Innage again."
    if sys.platform == "win32"
    else f"On Debian or Ubuntu, install them with:\n\n    sudo apt-get install {DEBIAN_PACKAGES}"
)
_NO_DISPLAY = (
    "Innage cannot open a window: there is no display that it can reach. Run it from a desktop (or under "
    "xvfb-run), or use the command line: innage --help"
)


def _print(error: Exception) -> None:
    print(error, file=sys.stderr, flush=True)


def application(window: bool = False, on_abort: Callable[[Exception], None] = _print) -> "QApplication":
    """Return the QApplication, and create it if necessary. Without `window`, it needs no display.

    Raise if Qt cannot be imported, or if a window is wanted and no display is set. If Qt fails fatally while it starts,
    `on_abort` is called with the reason, and the process then exits with status 2.
    """
    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise InnageError(f"Qt lacks some system libraries ({error}). {_INSTALL}") from None
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    arguments = ["innage", "-style", "fusion"]
    if sys.platform == "linux":  # on Windows the offscreen platform has no fonts
        if not window:
            arguments += ["-platform", "offscreen"]
        elif not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
            raise InnageError(f"{_NO_DISPLAY}\n\nA window also needs some system libraries. {_INSTALL}")

    def advise(kind: QtMsgType, _: object, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            on_abort(InnageError(_advice(message)))
            os._exit(2)

    previous_handler = qInstallMessageHandler(advise)
    app = QApplication(arguments)
    qInstallMessageHandler(previous_handler)
    return app


def _advice(message: str) -> str:
    """Return advice for a fatal message from Qt.

    On Linux, Qt blames libxcb-cursor0 whatever is wrong, so its plugin is loaded here to find the real cause.
    """
    import PySide6

    if sys.platform != "linux":
        return message
    try:
        ctypes.CDLL(str(Path(PySide6.__file__).parent / "Qt/plugins/platforms/libqxcb.so"))
    except OSError as error:
        return f"Innage cannot open a window: Qt lacks some system libraries ({error}). {_INSTALL}"
    return _NO_DISPLAY
