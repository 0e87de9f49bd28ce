"""The child process that unpacks a workbook for `source`."""

import io
import pickle
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from innage.sheets import as_shown
from innage.sheets.source import MOST_CELLS, MOST_MB, MOST_UNPACKED_MB
from innage.storage import files

_MOST_MEMORY = 3 * 2**30
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # the name of a stream


def main(source: str, output: str) -> None:
    if sys.platform == "linux":
        import resource

        if not 0 < resource.getrlimit(resource.RLIMIT_AS)[0] < _MOST_MEMORY:
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    with Path(output).open("wb") as file:
        try:
            for message in _read(Path(source)):
                pickle.dump(message, file)
        except ImportError as error:
            pickle.dump(("refusal", f"cannot be read, for Innage is not wholly installed: {error}"), file)
        except BaseException:  # a Rust panic is no Exception; a windowed build would show any in a dialog
            sys.exit(1)


def _read(path: Path) -> Iterator[tuple[Any, ...]]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    data, locked = files.read(path, MOST_MB), ("refusal", "is protected by a password. Save a copy without one.")
    archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
    if archive and sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_MB * 2**20:
        yield "refusal", f"unpacks to more than the limit of {MOST_UNPACKED_MB} MB."
        return
    if not archive and _ENCRYPTED in data:
        yield locked
        return
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        yield locked
        return
    shown = as_shown.of_archive(archive) if archive else as_shown.of_xls(data)
    for about in workbook.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            bottom, right = sheet.end or (0, 0)
            if (bottom + 1) * (right + 1) > MOST_CELLS:
                yield "refusal", f'has a sheet, "{about.name}", that spans more than {MOST_CELLS:,} cells.'
                return
            rows = sheet.to_python(skip_empty_area=False)
            cells, hidden = shown.get(about.name, as_shown.Shown({}, []))
            for (row, column), text in cells.items():
                rows += [[] for _ in range(row + 1 - len(rows))]
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = text
            yield "sheet", about.name, len(rows), sheet.merged_cell_ranges or [], hidden
            for start in range(0, len(rows), 10_000):
                yield "rows", rows[start : start + 10_000]
