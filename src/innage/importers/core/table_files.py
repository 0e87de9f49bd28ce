"""Opening a file of any kind as rows of cells."""

import codecs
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
from innage.progress import Progress, unwatched
from innage.storage import files

MAX_ROWS, MAX_MB, MAX_COLUMNS = 1_000_000, 100, 16_000
MAX_UNPACKED_MB, MAX_CELLS, MAX_SECONDS = 500, 20_000_000, 120

Row = Sequence[Any]  # text from a CSV file; text, numbers and dates from a workbook
Merge = tuple[tuple[int, int], tuple[int, int]]

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


_RUSSIAN_WORD = re.compile("(?=.*[аеиоуыэюя])[А-ЯЁ]?[а-яё]+")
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


class Sheet(NamedTuple):
    name: str
    rows: Callable[[], Iterator[Row]]
    length: int
    merges: Sequence[Merge] = ()
    separator: str = ""  # none in a workbook
    note: str = ""  # on its encoding
    hidden: Sequence[int] = ()  # row numbers
    encoding_guessed: bool = False


def open_sheets(path: Path, encoding: str | None = None, progress: Progress = unwatched) -> list[Sheet]:
    """A workbook's visible sheets; or a text file, once for each separator that it might have."""
    with files.explain_errors("read", path):
        if path.stat().st_size > MAX_MB * 2**20:
            raise InnageError(f"{path.name} is larger than the limit of {MAX_MB} MB.")
        with files.open_binary(path) as file:
            start = file.read(2**16)
        if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            return _workbook(path, progress)
        if start.startswith(b"%PDF"):
            raise InnageError(f"{path.name} is a PDF. Innage reads CSV, TSV, xlsx, xls and ods.")
        if re.match(rb"(\xef\xbb\xbf)?\s*<(!doctype|html|table|head|body|meta|\?xml)", start, re.IGNORECASE):
            raise InnageError(f"{path.name} is a web page or XML. Open it in Excel, and save it as xlsx.")
        encoding, length, note = _decodable(path, start, encoding)
    declared = re.match(r'"?sep=(.)', start.decode(encoding, "ignore").lstrip("\ufeff"))
    separators = declared[1] if declared and declared[1] in ",;\t|" else ",;\t|"
    guessed = bool(note) and encoding != "utf-8"
    return [
        Sheet("", partial(_text_rows, path, encoding, each), length, (), each, note, (), guessed) for each in separators
    ]


def _decodable(path: Path, start: bytes, chosen: str | None) -> tuple[str, int, str]:
    """An encoding that reads the whole file, the number of lines, and a note if the encoding was inferred."""
    marked = next((name for bom, name in _BOMS if start.startswith(bom)), None)
    if not marked and start.count(0) > len(start) / 4:
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    encoding = chosen or marked or "utf-8"
    try:
        try:
            return encoding, _count_lines(path, encoding), ""
        except UnicodeDecodeError as error:
            if chosen or marked:
                raise
            sample = start if not start.isascii() else error.object
            text = sample.decode(errors="replace")
            strays = text.count("\ufffd")
            if len(text) - len(text.encode("ascii", "ignore")) >= 3 * strays:
                return (
                    encoding,
                    _count_lines(path, encoding, "replace"),
                    "The file is UTF-8, with some damaged letters.",
                )
            encoding = _code_page(sample)
            note = f"The file is not UTF-8, and was read as {encoding}."
            return encoding, _count_lines(path, encoding), note
    except (LookupError, UnicodeError):
        raise InnageError(f"{path.name} cannot be read as {encoding}. Save it as CSV UTF-8 or xlsx.") from None


def _count_lines(path: Path, encoding: str, errors: str = "strict") -> int:
    lines, last = 0, "\n"
    with path.open(encoding=encoding, errors=errors) as file:
        while chunk := file.read(2**18):
            if "\0" in chunk.rstrip("\0"):
                raise InnageError(f"{path.name} holds NUL bytes: it is damaged, or is not CSV, TSV, xlsx, xls or ods.")
            lines, last = lines + chunk.count("\n"), chunk[-1]
    return lines + (last != "\n")


def _code_page(sample: bytes) -> str:
    """Western text has its accents one by one, and its code page shows in where ° and ³ fall."""
    if runs := re.findall(rb"[\x80-\xff]{4,}", sample):
        if all(_RUSSIAN_WORD.fullmatch(run.decode("cp1251", "replace")) for run in runs):  # too few, perhaps, to detect
            return "cp1251"
        from charset_normalizer import from_bytes

        pages = ["cp1251", "cp1253", "cp866", "koi8_r", "gb18030", "cp932", "cp949", "big5", "cp1256", "cp1252"]
        if best := from_bytes(sample.rpartition(b"\n")[0] or sample, cp_isolation=pages).best():
            return best.encoding

    def sense(page: str) -> tuple[bool, int]:
        text = sample.decode(page, "replace")
        return "\ufffd" not in text, len(re.findall("° ?[CF]|m³|[a-zA-Z][äöüßéèåøæñçğış]", text))

    return max(("cp1252", "cp850", "mac_roman", "cp1254"), key=sense)


def _text_rows(path: Path, encoding: str, separator: str) -> Iterator[Row]:
    with files.explain_errors("read", path), path.open(encoding=encoding, errors="replace", newline="") as file:
        reader = csv.reader(file, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            yield from reader
        except csv.Error as error:  # not strict, a stray quotation mark would swallow the rows after it
            raise InnageError(
                f"{path.name} has a quotation mark out of place, or an overlong cell, by line {reader.line_num} "
                f"({error})."
            ) from None


@contextmanager
def _scratch_file() -> Iterator[Path]:
    """Yield a path in a new temporary folder. The folder is left behind if a virus scanner keeps it locked."""
    with files.explain_errors("write to the temporary folder", Path(tempfile.gettempdir())):
        folder = Path(tempfile.mkdtemp(prefix="innage-"))
    try:
        yield folder / "rows"
    finally:
        with suppress(OSError):
            files.retry_if_locked(lambda: shutil.rmtree(folder))


def _workbook(path: Path, progress: Progress) -> list[Sheet]:
    """Read in another process: a damaged workbook can make the reading library abort or hang."""
    program = [sys.executable] if getattr(sys, "frozen", False) else [sys.executable, "-P", "-m", "innage"]
    with _scratch_file() as output:
        deadline, quiet = time.monotonic() + MAX_SECONDS, subprocess.DEVNULL
        command = [*program, "--read-workbook", str(path), str(output)]
        with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet) as child:
            try:
                while child.poll() is None and time.monotonic() < deadline:
                    time.sleep(0.01)
                    progress(0, 0)
            finally:
                child.kill()
        if child.returncode:
            raise InnageError(f"{path.name} is damaged, or is too large to read.")
        sheets = []
        with files.explain_errors("read the temporary file", output), files.open_binary(output) as file:
            size = output.stat().st_size
            while file.tell() < size:
                kind, *content = pickle.load(file)
                if kind == "refusal":
                    raise InnageError(f"{path.name} {content[0]}")
                if kind == "sheet":
                    rows: list[Row] = []
                    sheets.append(Sheet(content[0], rows.__iter__, content[1], content[2], hidden=content[3]))
                else:
                    rows += content[0]
                    progress(0, 0)
    return sheets
