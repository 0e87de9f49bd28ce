"""The locations of the program's own files and of the user's data."""

import os
import sys
from pathlib import Path

from platformdirs import user_data_path

JOB_SUFFIX = ".innage"
HANDOVER_SUFFIX = ".innage-handover"
SHIP_SUFFIX = ".innage-ship"
_PACKAGE = Path(__file__).parents[1]


def shipped(name: str) -> Path:
    """Return the path of a file under resources/ or docs/.

    These folders are inside the package when it is installed, and at the top of a source checkout.
    """
    is_installed = (_PACKAGE / "resources").is_dir()
    root = _PACKAGE if is_installed else _PACKAGE.parents[1]
    return root / name


def _portable_data_folder() -> Path | None:
    """Return the data folder of the portable build, or None if this is another build."""
    if not getattr(sys, "frozen", False):
        return None
    program_folder = Path(sys.executable).parent
    try:
        (program_folder / "portable.txt").stat()
    except FileNotFoundError:
        return None
    except OSError:
        pass  # a marker that cannot be read must not switch the program to another, empty data folder
    return program_folder / "data"


def is_movable() -> bool:
    """Return whether the data folder may be on a removable drive."""
    return bool(os.environ.get("INNAGE_HOME") or _portable_data_folder())


def home() -> Path:
    """Return the user's data folder, which holds the settings and the register. It may not exist yet."""
    if chosen := os.environ.get("INNAGE_HOME"):
        return Path(chosen)
    return _portable_data_folder() or user_data_path("Innage", appauthor=False)


def register() -> Path:
    return home() / "register.sqlite"


def library() -> Path:
    return home() / "ships.sqlite"


def jobs() -> Path:
    return home() / "jobs"


def logs() -> Path:
    return home() / "logs.sqlite"
