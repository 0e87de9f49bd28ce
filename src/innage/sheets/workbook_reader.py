"""The child process that unpacks a workbook for `source`."""

import pickle
import re
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from innage.sheets.source import MOST_CELLS, MOST_UNPACKED_MB

_MOST_MEMORY = 3 * 2**30
_Shown = dict[str, tuple[dict[tuple[int, int], str], list[int]]]
_HIDDEN = re.compile(rb'<row r="([0-9]+)"[^>]* hidden="(?:1|true)"')
_CELL = re.compile(rb'<c r="([A-Z]+)([0-9]+)"([^>/]*)>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>([^<]*)</v>')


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

    shown: _Shown = {}
    with path.open("rb") as file:
        if file.read(2) == b"PK":
            with zipfile.ZipFile(file) as archive:
                if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_MB * 2**20:
                    yield "refusal", f"unpacks to more than the limit of {MOST_UNPACKED_MB} MB."
                    return
                if {"xl/styles.xml", "xl/workbook.xml"} <= set(archive.namelist()):
                    shown = _as_shown(archive)
        file.seek(0)
        try:
            workbook = CalamineWorkbook.from_filelike(file)
        except PasswordError:
            yield "refusal", "is protected by a password. Save a copy without one."
            return
    for about in workbook.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            bottom, right = sheet.end or (0, 0)
            if (bottom + 1) * (right + 1) > MOST_CELLS:
                yield "refusal", f'has a sheet, "{about.name}", that spans more than {MOST_CELLS:,} cells.'
                return
            rows = sheet.to_python(skip_empty_area=False)
            cells, hidden = shown.get(about.name, ({}, []))
            for (row, column), text in cells.items():
                if row < len(rows) and column < len(rows[row]):
                    rows[row][column] = text
            yield "sheet", about.name, len(rows), sheet.merged_cell_ranges or [], hidden
            for start in range(0, len(rows), 10_000):
                yield "rows", rows[start : start + 10_000]


def _as_shown(archive: zipfile.ZipFile) -> _Shown:
    """The cells of an xlsx that calamine misreports: 0.05 % as 0.0005, and #REF! as blank. And its hidden rows."""

    def xml(name: str) -> ElementTree.Element:
        return ElementTree.fromstring(archive.read(name))

    styles = xml("xl/styles.xml")
    formats = {"9", "10"} | {
        code.get("numFmtId")
        for code in styles.iterfind("{*}numFmts/*")
        if "%" in re.sub(r'"[^"]*"|\\.', "", code.get("formatCode", ""))
    }
    percent = [b' s="%d"' % i for i, xf in enumerate(styles.iterfind("{*}cellXfs/*")) if xf.get("numFmtId") in formats]
    targets = {link.get("Id"): link.get("Target", "") for link in xml("xl/_rels/workbook.xml.rels")}
    shown: _Shown = {}
    for sheet in xml("xl/workbook.xml").iterfind("{*}sheets/*"):
        target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        data = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
        cells: dict[tuple[int, int], str] = {}
        shown[sheet.get("name", "")] = cells, [int(row) for row in _HIDDEN.findall(data)] if b"hidden=" in data else []
        for found in _CELL.finditer(data) if percent or b' t="e"' in data else ():
            letters, row, attributes, value = found.groups()
            place = int(row) - 1, sum(26**i * (letter - 64) for i, letter in enumerate(letters[::-1])) - 1
            if b' t="e"' in attributes:
                cells[place] = value.decode()
            elif value and not re.search(b' t="[^n]', attributes) and any(s in attributes for s in percent):
                cells[place] = f"{float(value) * 100:.12g} %"
    return shown
