"""Where the program's own files and the user's data are."""

import os
import sys
from pathlib import Path

from platformdirs import user_data_path

JOB_SUFFIX, SHIP_SUFFIX = ".innage", ".innage-ship"
_PACKAGE = Path(__file__).parents[1]


def shipped(name: str) -> Path:
    """A path under resources/ or docs/: inside the package when installed, else at the top of the checkout."""
    return (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parents[1]) / name


def _portable() -> Path | None:
    if not getattr(sys, "frozen", False):
        return None
    beside = Path(sys.executable).parent
    try:
        (beside / "portable.txt").stat()
    except FileNotFoundError:
        return None
    except OSError:
        pass  # a marker that cannot be read must not switch the program to another, empty data folder
    return beside / "data"


def is_movable() -> bool:
    """Return whether the data folder may be on a removable drive."""
    return bool(os.environ.get("INNAGE_HOME") or _portable())


def home() -> Path:
    """The folder of the settings and the register. It may not exist yet."""
    if moved := os.environ.get("INNAGE_HOME"):
        return Path(moved)

    return _portable() or user_data_path("Innage", appauthor=False)


def register() -> Path:
    return home() / "register.sqlite"


def library() -> Path:
    return home() / "ships.sqlite"
