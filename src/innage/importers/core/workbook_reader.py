"""The child process that reads a workbook for `table_files`, and passes its sheets on through a file."""

import io
import pickle
import sys
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import xlrd

from innage.importers.core import workbook_extent
from innage.importers.core.formatting import as_shown, ods, xls, xlsx
from innage.importers.core.formatting.appearance import SheetAppearance
from innage.importers.core.table_files import MAX_MB, MAX_UNPACKED_MB, Refusal, Row, SheetStart
from innage.storage import files

_MAX_MEMORY = 3 * 2**30
_ROWS_PER_MESSAGE = 10_000
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # the name of a stream in an encrypted xlsx file
_LOCKED = "is protected by a password. Save a copy without one."
_SAVE_AS_XLSX = "Open it in Excel, and save it as xlsx."


class _RefusedError(Exception):
    """A reason not to read the workbook. It follows the file's name in the message to the user."""


def main(source: str, output: str) -> None:
    """Write the sheets of the workbook `source` to the file `output`, as pickled messages.

    A known reason not to read it is written as a `Refusal`. Any other failure ends the process with status 1. On Linux,
    this also limits the memory of the process.
    """
    if sys.platform == "linux":
        import resource

        if not 0 < resource.getrlimit(resource.RLIMIT_AS)[0] < _MAX_MEMORY:
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY, _MAX_MEMORY))
    with Path(output).open("wb") as file:
        try:
            for message in _read(Path(source)):
                pickle.dump(message, file)
        except _RefusedError as error:
            pickle.dump(Refusal(str(error)), file)
        except ImportError as error:
            pickle.dump(Refusal(f"cannot be read, because a part of Innage is not installed: {error}"), file)
        except BaseException:  # A Rust panic is not an Exception. A windowed build would show it in a dialog.
            sys.exit(1)


def _check_extents(extents: list[workbook_extent.Extent]) -> None:
    if reason := workbook_extent.reason_to_refuse(extents):
        raise _RefusedError(reason)


def _inspect_archive(data: bytes) -> dict[str, SheetAppearance]:
    """Check the size of an xlsx or ods file, and return the appearance of each sheet, by its name.

    An encrypted file is refused. So is any other kind of archive, even one that the library can read, because its error
    cells and its formatting could not be found.
    """
    archive = zipfile.ZipFile(io.BytesIO(data))
    names = archive.namelist()
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
        raise _RefusedError(f"unpacks to more than the limit of {MAX_UNPACKED_MB} MB.")
    if "xl/workbook.bin" in names:
        raise _RefusedError(f"is a binary workbook (xlsb). {_SAVE_AS_XLSX}")
    if "xl/workbook.xml" in names:
        _check_extents(workbook_extent.measure_xlsx(archive))
        return xlsx.read(archive)
    if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise _RefusedError(_LOCKED)
    if "content.xml" not in names:
        raise _RefusedError(f"is not a workbook that Innage can read. {_SAVE_AS_XLSX}")
    _check_extents(workbook_extent.measure_ods(archive))
    return ods.read(archive)


def _inspect_xls(data: bytes) -> dict[str, SheetAppearance]:
    """Return the appearance of each sheet of an xls file. Refuse one that is encrypted or too large."""
    if _ENCRYPTED in data:
        raise _RefusedError(_LOCKED)
    try:
        book = xls.open_book(data)
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise _RefusedError(_LOCKED) from None
        raise
    _check_extents(workbook_extent.measure_xls(book))
    return xls.read(book)


def _read(path: Path) -> Iterator[SheetStart | Sequence[Row]]:
    """Yield the start of each visible sheet, and then its rows in batches."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    data = files.read(path, MAX_MB)
    appearances = _inspect_archive(data) if data.startswith(b"PK") else _inspect_xls(data)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))  # This loads every sheet of an xls or ods file.
    for metadata in workbook.sheets_metadata:
        if metadata.visible != SheetVisibleEnum.Visible or metadata.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(metadata.name)
        rows = sheet.to_python(skip_empty_area=False)
        appearance = appearances.get(metadata.name, SheetAppearance())
        appearance.merges += sheet.merged_cell_ranges or []  # The library reports none for an ods file.
        warnings = as_shown.apply(appearance, rows)
        yield SheetStart(metadata.name, len(rows), appearance.merges, warnings)
        for start in range(0, len(rows), _ROWS_PER_MESSAGE):
            yield rows[start : start + _ROWS_PER_MESSAGE]
