"""The main window's view-model, with the rules for a dropped file's kind and for reporting an unhandled error."""

from enum import Enum, auto
from pathlib import Path

from innage.engine.errors import InnageError
from innage.storage import errorlog, paths
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import TABS, TabSpec

THEME_FOLDER = paths.shipped("resources/theme")


class FileKind(Enum):
    """What a file that is dropped on the window is taken to be."""

    CERTIFICATE = auto()
    JOB = auto()  # This is a job file or a hand-over file.
    SHIP = auto()  # This is a ship file, or a folder of capacity tables.
    SPREADSHEET = auto()


class WindowModel:
    """The window's settings, its current tab, and the messages above the tabs.

    The theme, the decimal mark and the system of units are "" when they follow the system.
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        self.icon_path = paths.shipped("resources/icon.png")
        self.tab_index = session.store.get("tab", 0) % len(TABS)

    @property
    def tab(self) -> TabSpec:
        return TABS[self.tab_index]

    def choose_tab(self, index: int) -> None:
        self.tab_index = index
        self._session.remember(tab=index)

    @property
    def theme(self) -> str:
        return self._session.settings.get("theme", "")

    def choose_theme(self, theme: str) -> None:
        self._session.set(theme=theme)

    @property
    def decimal_mark(self) -> str:
        return self._session.settings.get("decimal_mark", "")

    def choose_decimal_mark(self, name: str) -> None:
        self._session.set(decimal_mark=name)
        self._session.refresh_context()

    @property
    def unit_system(self) -> str:
        return self._session.settings.get("unit_system", "")

    def saved_geometry(self) -> bytes:
        """Return the size and position that the window last had, or nothing if they are missing or damaged."""
        try:
            return bytes.fromhex(self._session.store.get("geometry", ""))
        except ValueError:
            return b""

    def save_geometry(self, geometry: bytes) -> None:
        self._session.remember(geometry=geometry.hex())

    def startup_problems(self) -> str:
        return " ".join(self._session.problems())

    @property
    def correction_message(self) -> str:
        number = self._session.correcting
        if number and any(paper.number == number for paper in self._session.cargo().document.papers):
            return f"You are correcting {number}. Change the job, and then issue the paper again."
        return f'You are correcting {number}. Change the inputs, and then choose "Certificate".' if number else ""

    def cancel_correction(self) -> None:
        self._session.correct("")


def file_kind(path: Path) -> FileKind:
    suffix = path.suffix.lower()
    if suffix == ".pdf":
        return FileKind.CERTIFICATE
    if suffix in (paths.JOB_SUFFIX, paths.HANDOVER_SUFFIX):
        return FileKind.JOB
    if suffix == paths.SHIP_SUFFIX or path.is_dir():
        return FileKind.SHIP
    return FileKind.SPREADSHEET


def report_error(error: BaseException) -> str:
    """Return what to tell the user about an error that nothing has handled. An unexpected error is also logged."""
    return str(error) if isinstance(error, InnageError) else errorlog.report(error)
