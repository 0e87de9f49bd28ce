"""Finding the encoding of a text file."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from innage.engine.errors import InnageError

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN_PAGES = ("cp1252", "cp850", "mac_roman", "cp1254")
_DETECTED_PAGES = ["cp1251", "cp1253", "cp866", "koi8_r", "gb18030", "cp932", "cp949", "big5", "cp1256", "cp1252"]
_RUSSIAN_WORD = re.compile("(?=.*[аеиоуыэюя])[А-ЯЁ]?[а-яё]+")
_WESTERN_SIGN = re.compile("° ?[CF]|m³|[a-zA-Z][äöüßéèåøæñçğış]")


class TextFormat(NamedTuple):
    """An encoding that reads a whole file, and the number of lines in the file."""

    encoding: str
    lines: int
    note: str = ""  # for the user, if the file is not what it should be
    guessed: bool = False


def detect(path: Path, start: bytes, chosen: str | None) -> TextFormat:
    """Return the encoding and the number of lines of a text file whose first bytes are `start`.

    If the user has `chosen` an encoding, no other is tried. Raise an error if the file cannot be decoded.
    """
    known = chosen or _unicode_encoding(start)
    encoding = known or "utf-8"
    try:
        try:
            return TextFormat(encoding, _count_lines(path, encoding))
        except UnicodeDecodeError as error:
            if known:
                raise
            sample = error.object if start.isascii() else start
        if _is_mostly_utf8(sample):
            lines = _count_lines(path, encoding, "replace")
            return TextFormat(encoding, lines, "The file is UTF-8, but some of its letters are damaged.")
        encoding = _guess_code_page(sample)
        note = f"The file is not UTF-8, and was read as {encoding}."
        return TextFormat(encoding, _count_lines(path, encoding), note, guessed=True)
    except (LookupError, UnicodeError):
        raise InnageError(f"{path.name} cannot be read as {encoding}. Save it as CSV UTF-8 or xlsx.") from None


def _unicode_encoding(start: bytes) -> str | None:
    """Return the encoding that a byte order mark shows, or that the many zero bytes of UTF-16 show."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _is_mostly_utf8(sample: bytes) -> bool:
    """Return whether at most a third of the characters outside ASCII are invalid in UTF-8."""
    text = sample.decode(errors="replace")
    not_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return not_ascii >= 3 * text.count("\ufffd")


def _count_lines(path: Path, encoding: str, errors: str = "strict") -> int:
    """Return the number of lines in a file. Raise an error if it cannot be decoded, or has NUL bytes within it."""
    lines = 0
    last_character = "\n"
    with path.open(encoding=encoding, errors=errors) as file:
        while chunk := file.read(2**18):
            if "\0" in chunk.rstrip("\0"):
                raise InnageError(f"{path.name} is damaged, or is not a CSV, TSV, xlsx, xls or ods file.")
            lines += chunk.count("\n")
            last_character = chunk[-1]
    return lines if last_character == "\n" else lines + 1


def _guess_code_page(sample: bytes) -> str:
    """Return the most likely code page of some text that is not UTF-8.

    Other scripts have runs of bytes outside ASCII. Western text has them one at a time, so its code page is the one
    that puts °, ³ and the accented letters in sensible positions.
    """
    if runs := re.findall(rb"[\x80-\xff]{4,}", sample):
        # A few Russian words may be too little for the library to recognise.
        if all(_RUSSIAN_WORD.fullmatch(run.decode("cp1251", "replace")) for run in runs):
            return "cp1251"
        from charset_normalizer import from_bytes

        whole_lines = sample.rpartition(b"\n")[0] or sample
        if best := from_bytes(whole_lines, cp_isolation=_DETECTED_PAGES).best():
            return best.encoding

    def plausibility(page: str) -> tuple[bool, int]:
        text = sample.decode(page, "replace")
        return "\ufffd" not in text, len(_WESTERN_SIGN.findall(text))

    return max(_WESTERN_PAGES, key=plausibility)
