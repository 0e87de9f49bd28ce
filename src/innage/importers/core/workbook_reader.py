"""The child process that unpacks a workbook for `source`."""

import io
import pickle
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import xlrd

from innage.importers.core import cell_formats, workbook_extent
from innage.importers.core.table_files import MAX_MB, MAX_UNPACKED_MB
from innage.storage import files

_MAX_MEMORY = 3 * 2**30
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # the name of a stream
_LOCKED = "is protected by a password. Save a copy without one."
_SAVE_AS_XLSX = "Open it in Excel, and save it as xlsx."


class _RefusedError(Exception):
    """Its text follows the file's name in the message to the user."""


def main(source: str, output: str) -> None:
    if sys.platform == "linux":
        import resource

        if not 0 < resource.getrlimit(resource.RLIMIT_AS)[0] < _MAX_MEMORY:
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY, _MAX_MEMORY))
    with Path(output).open("wb") as file:
        try:
            for message in _read(Path(source)):
                pickle.dump(message, file)
        except _RefusedError as error:
            pickle.dump(("refusal", str(error)), file)
        except ImportError as error:
            pickle.dump(("refusal", f"cannot be read, for Innage is not wholly installed: {error}"), file)
        except BaseException:  # a Rust panic is no Exception; a windowed build would show any in a dialog
            sys.exit(1)


def _check_extents(extents: list[workbook_extent.Extent]) -> None:
    if reason := workbook_extent.reason_to_refuse(extents):
        raise _RefusedError(reason)


def _inspect_archive(data: bytes) -> dict[str, cell_formats.Shown]:
    """Check an xlsx or ods file, and return its error cells, percentages and hidden rows.

    Any other archive is refused, even if the library can read it, because those would go unseen.
    """
    archive = zipfile.ZipFile(io.BytesIO(data))
    names = archive.namelist()
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
        raise _RefusedError(f"unpacks to more than the limit of {MAX_UNPACKED_MB} MB.")
    if "xl/workbook.bin" in names:
        raise _RefusedError(f"is a binary workbook (xlsb). {_SAVE_AS_XLSX}")
    if "xl/workbook.xml" in names:
        _check_extents(workbook_extent.of_xlsx(archive))
        return cell_formats.of_xlsx(archive)
    if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise _RefusedError(_LOCKED)
    if "content.xml" not in names:
        raise _RefusedError(f"is not a workbook that Innage can read. {_SAVE_AS_XLSX}")
    _check_extents(workbook_extent.of_ods(archive))
    return cell_formats.of_ods(archive)


def _inspect_xls(data: bytes) -> dict[str, cell_formats.Shown]:
    """Check an xls file, and return its error cells, percentages and hidden rows."""
    if _ENCRYPTED in data:
        raise _RefusedError(_LOCKED)
    try:
        book = cell_formats.open_xls(data)
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise _RefusedError(_LOCKED) from None
        raise
    _check_extents(workbook_extent.of_xls(book))
    return cell_formats.of_xls(book)


def _read(path: Path) -> Iterator[tuple[Any, ...]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    data = files.read(path, MAX_MB)
    shown = _inspect_archive(data) if data.startswith(b"PK") else _inspect_xls(data)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))  # This loads every sheet of an xls or ods file.
    for about in workbook.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            rows = sheet.to_python(skip_empty_area=False)
            cells, hidden = shown.get(about.name, cell_formats.Shown({}, []))
            for (row, column), text in cells.items():
                rows += [[] for _ in range(row + 1 - len(rows))]
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = text
            yield "sheet", about.name, len(rows), sheet.merged_cell_ranges or [], hidden
            for start in range(0, len(rows), 10_000):
                yield "rows", rows[start : start + 10_000]
