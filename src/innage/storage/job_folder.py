"""The folder in which jobs are saved: the names of its files, of which no two jobs ever share one."""

import datetime
import re
from contextlib import suppress
from itertools import count
from pathlib import Path

from innage.cargo.document import JobDocument
from innage.cargo.kinds import Operation
from innage.engine.errors import InnageError
from innage.storage import files, paths, validation

_LONGEST_LABEL = 50  # Even at four bytes for each character, the name is within every system's limit.
_UNSAFE_CHARACTERS = re.compile(r'[<>:"/\\|?*.\x00-\x1f\x7f]')  # With no dot and a date after it, "NUL" is safe too.
_DATE = r"\d{4}-\d\d-\d\d"


def kind_label(operation: Operation | None) -> str:
    return operation.label if operation else "Sheet of tanks"


def safe_name(text: str) -> str:
    """Return a text with only the characters that every system allows in a file's name."""
    return " ".join(_UNSAFE_CHARACTERS.sub(" ", validation.valid_text(text)).split())


def _label(job: JobDocument) -> str:
    """Return the job's vessel, or else its kind, as the start of a file's name."""
    vessel = safe_name(job.details.get("vessel") or job.vessel)
    return vessel[:_LONGEST_LABEL].strip() or kind_label(job.operation)


def file_stem(job: JobDocument, date: str = "") -> str:
    """Return a name such as "Example Star 2026-03-14".

    The date is that of the inspection if it is written in this way, or else `date`, or else today's.
    """
    inspected = re.match(_DATE, job.details.get("inspected", ""))
    return f"{_label(job)} {inspected[0] if inspected else date or datetime.date.today().isoformat()}"


def is_in_folder(path: Path) -> bool:
    return path.parent.resolve() == paths.jobs().resolve()


def automatic_date(path: Path, job: JobDocument) -> str:
    """Return the date in the name that Innage gave to a job's file, or "" if the user has chosen the name."""
    match = re.fullmatch(rf"{re.escape(_label(job))} ({_DATE})(?: \(\d+\))?", path.stem)
    return match[1] if match and is_in_folder(path) else ""


def _reserve(folder: Path, stem: str) -> Path:
    """Create an empty file whose name no other file has, in upper or lower case, and return its path."""
    with files.explain_errors("write in", folder):
        folder.mkdir(parents=True, exist_ok=True)
        taken = {path.name.casefold() for path in folder.iterdir()}
        for number in count(1):
            path = folder / (f"{stem}{paths.JOB_SUFFIX}" if number == 1 else f"{stem} ({number}){paths.JOB_SUFFIX}")
            if path.name.casefold() not in taken:
                with suppress(FileExistsError):  # Another window has just taken this name.
                    path.touch(exist_ok=False)
                    break
    return path


def add(stem: str, data: bytes, folder: Path | None = None) -> Path:
    """Write a new file in the jobs folder, or in `folder`, and return its path. No other file is replaced."""
    path = _reserve(folder or paths.jobs(), stem)
    try:
        files.write(path, data)
    except InnageError:
        with suppress(OSError):
            path.unlink()
        raise
    return path


def move(path: Path, stem: str, folder: Path | None = None) -> Path:
    """Move a file to a free name in the jobs folder, or in `folder`, and return its path. If that fails, it stays."""
    with suppress(InnageError, OSError):
        target = _reserve(folder or paths.jobs(), stem)
        try:
            return path.replace(target)
        except OSError:
            target.unlink()
    return path


def earlier_folder() -> Path:
    """Return the folder for files that the list of jobs does not show."""
    return paths.jobs() / "earlier"


def set_aside(path: Path) -> None:
    """Move a file of the jobs folder to where the list of jobs does not show it."""
    move(path, path.stem, earlier_folder())
