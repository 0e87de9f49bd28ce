"""Writing a copy of an issued certificate's PDF to the data folder, so that a PDF viewer can open it."""

from pathlib import Path

from innage.certificates.register.register import Stored
from innage.storage import files, paths


def write(stored: Stored) -> Path:
    """Write the issued PDF to a file for a viewer, unless an identical copy exists, and return the file's path.

    A copy that was changed, for example by signing it, is never overwritten. The new copy gets another name.
    """
    folder = paths.home() / "opened"
    path = folder / f"{stored.entry.number}.pdf"
    copy_number = 1
    with files.explain_errors("write", path):
        folder.mkdir(exist_ok=True)
    while files.exists(path):
        if _is_unchanged(path, stored.pdf):
            return path
        copy_number += 1
        path = folder / f"{stored.entry.number} ({copy_number}).pdf"
    files.write(path, stored.pdf)
    return path


def _is_unchanged(path: Path, pdf: bytes) -> bool:
    try:
        return path.read_bytes() == pdf
    except OSError:  # a viewer may have locked it
        return False
