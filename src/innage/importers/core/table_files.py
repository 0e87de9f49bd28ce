"""Opening a CSV file or a workbook as sheets, which are rows of cells."""

import csv
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from innage.engine.errors import InnageError
from innage.importers.core import text_encoding
from innage.progress import Progress, unwatched
from innage.storage import files

MAX_ROWS = 1_000_000
MAX_COLUMNS = 16_000
MAX_CELLS = 20_000_000
MAX_MB = 100
MAX_UNPACKED_MB = 500
MAX_SECONDS = 120

# The encodings that the user can choose if the guess is wrong.
CODE_PAGES = {
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp850": "DOS Western",
    "cp866": "DOS Cyrillic",
    "gb18030": "Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_SEPARATORS = ",;\t|"
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # a ZIP archive (xlsx or ods), and an xls file
_MARKUP = re.compile(rb"(\xef\xbb\xbf)?\s*<(!doctype|html|table|head|body|meta|\?xml)", re.IGNORECASE)

Row = Sequence[Any]  # A CSV file has only text. A workbook has numbers and dates too.
Merge = tuple[tuple[int, int], tuple[int, int]]  # ((top, left), (bottom, right)), from 0 and inclusive


class Sheet(NamedTuple):
    """One sheet of a workbook, or a text file split at one separator."""

    name: str  # It is empty for a text file.
    rows: Callable[[], Iterator[Row]]  # Each call starts again from the first row.
    length: int
    merges: Sequence[Merge] = ()
    separator: str = ""  # It is empty for a workbook.
    note: str = ""  # what the user should know about how it was read
    encoding_guessed: bool = False
    warnings: Sequence[str] = ()  # about formatting that changes what a cell means, such as a row that is struck out


class Refusal(NamedTuple):
    """The workbook reader's message that it will not read the file. The user sees the file's name, then `reason`."""

    reason: str


class SheetStart(NamedTuple):
    """The workbook reader's message that a sheet begins. Lists of the sheet's rows follow it."""

    name: str
    length: int
    merges: Sequence[Merge]
    warnings: Sequence[str]


def open_sheets(path: Path, encoding: str | None = None, progress: Progress = unwatched) -> list[Sheet]:
    """Return the visible sheets of a workbook. For a text file, return a sheet for each separator that it may have.

    `encoding` is for a text file, and is detected if it is None. A workbook is read in a child process. Raise an error
    if the file is too large, damaged, or of another format such as PDF.
    """
    with files.explain_errors("read", path):
        if path.stat().st_size > MAX_MB * 2**20:
            raise InnageError(f"{path.name} is larger than the limit of {MAX_MB} MB.")
        with files.open_binary(path) as file:
            start = file.read(2**16)
        if start.startswith(_WORKBOOK_SIGNATURES):
            return _open_workbook(path, progress)
        if start.startswith(b"%PDF"):
            raise InnageError(f"{path.name} is a PDF. Innage reads CSV, TSV, xlsx, xls and ods.")
        if _MARKUP.match(start):
            raise InnageError(f"{path.name} is a web page or XML. Open it in Excel, and save it as xlsx.")
        text_format = text_encoding.detect(path, start, encoding)
    return [
        Sheet(
            name="",
            rows=partial(_text_rows, path, text_format.encoding, separator),
            length=text_format.lines,
            separator=separator,
            note=text_format.note,
            encoding_guessed=text_format.guessed,
        )
        for separator in _possible_separators(start.decode(text_format.encoding, "ignore"))
    ]


def _possible_separators(text: str) -> str:
    """Return the separator that the first line declares, as in Excel's "sep=;", or else all the usual ones."""
    declared = re.match(r'"?sep=(.)', text.lstrip("\ufeff"))
    if declared and declared[1] in _SEPARATORS:
        return declared[1]
    return _SEPARATORS


def _text_rows(path: Path, encoding: str, separator: str) -> Iterator[Row]:
    with files.explain_errors("read", path), path.open(encoding=encoding, errors="replace", newline="") as file:
        # Without `strict`, a stray quotation mark would swallow the rows after it.
        reader = csv.reader(file, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            yield from reader
        except csv.Error:
            raise InnageError(
                f"{path.name} has a quotation mark out of place, or a cell that is too long, "
                f"in or before line {reader.line_num}."
            ) from None


@contextmanager
def _scratch_file() -> Iterator[Path]:
    """Yield a path in a new temporary folder, and delete the folder afterwards unless it stays locked."""
    with files.explain_errors("write to the temporary folder", Path(tempfile.gettempdir())):
        folder = Path(tempfile.mkdtemp(prefix="innage-"))
    try:
        yield folder / "rows"
    finally:
        with suppress(OSError):
            files.retry_if_locked(lambda: shutil.rmtree(folder))


def _open_workbook(path: Path, progress: Progress) -> list[Sheet]:
    """Read a workbook in another process, because a damaged one can make the reading library abort or hang."""
    sheets = []
    rows: list[Row] = []
    with _scratch_file() as output:
        _run_workbook_reader(path, output, progress)
        with files.explain_errors("read the temporary file", output), files.open_binary(output) as file:
            size = output.stat().st_size
            while file.tell() < size:
                message = pickle.load(file)
                if isinstance(message, Refusal):
                    raise InnageError(f"{path.name} {message.reason}")
                if isinstance(message, SheetStart):
                    rows = []
                    name, length, merges, warnings = message
                    sheets.append(Sheet(name, rows.__iter__, length, merges, warnings=warnings))
                else:
                    rows += message
                    progress(0, 0)
    return sheets


def _run_workbook_reader(path: Path, output: Path, progress: Progress) -> None:
    """Run `workbook_reader` in a child process, which writes the sheets of the workbook `path` to `output`.

    The process is stopped if the user cancels. Raise an error if it fails or takes too long.
    """
    program = [sys.executable] if getattr(sys, "frozen", False) else [sys.executable, "-P", "-m", "innage"]
    command = [*program, "--read-workbook", str(path), str(output)]
    deadline = time.monotonic() + MAX_SECONDS
    nowhere = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=nowhere, stdout=nowhere, stderr=nowhere) as child:
        try:
            while child.poll() is None and time.monotonic() < deadline:
                time.sleep(0.01)
                progress(0, 0)
        finally:
            child.kill()
    if child.returncode:
        raise InnageError(f"{path.name} is damaged, or is too large to read.")
