"""Reading the formatting of an xlsx workbook."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from xlsxwriter.utility import xl_cell_to_rowcol

from innage.importers.core.formatting import number_formats
from innage.importers.core.formatting.appearance import (
    NO_VALUE,
    ORDINARY,
    UNKNOWN_ERROR,
    Cell,
    CellStyle,
    Run,
    SheetAppearance,
)
from innage.importers.core.formatting.xml_parts import elements, parse_member, read_member

_WORKBOOK = "xl/workbook.xml"
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}  # The other built-in formats are ordinary.
# The XML of a sheet contains one of these if it has an error, a formula, struck-out text, or a hidden row or column.
_MARKERS = (b'"e"', b"'e'", b"f>", b"f/>", b"strike", b'hidden="1', b'hidden="t', b"hidden='")
_TRUE = ("1", "true")
# Excel keeps a copy of a threaded comment for older programs, and starts it with a notice.
_THREAD_NOTICE = re.compile(r"\[Threaded comment\].*?Comment:", re.DOTALL)


class _Workbook(NamedTuple):
    """What the sheets of a workbook share. Styles and texts are listed by their indexes, as a cell writes them."""

    styles: dict[str, CellStyle]  # only those that are not ordinary
    rich_texts: dict[str, Element]  # the shared texts that have several fonts, if anything may be struck out
    is_uncalculated: bool  # The workbook asks to be recalculated when it is opened.


def visible_sheets(archive: zipfile.ZipFile) -> dict[str, str]:
    """Return the archive member of each visible sheet, by the sheet's name."""
    targets = {link.get("Id"): target for link, target in _links(archive, _WORKBOOK)}
    members = {}
    for sheet in parse_member(archive, _WORKBOOK).iterfind("{*}sheets/*"):
        if sheet.get("state", "visible") == "visible":
            link_id = next(value for key, value in sheet.items() if key.endswith("}id"))
            members[sheet.get("name", "")] = targets[link_id]
    return members


def _links(archive: zipfile.ZipFile, member: str) -> Iterator[tuple[Element, str]]:
    """Yield each relationship of an archive's member, with the member that it points to."""
    folder, name = posixpath.split(member)
    for link in parse_member(archive, f"{folder}/_rels/{name}.rels"):
        yield link, posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).removeprefix("/")


def read(archive: zipfile.ZipFile) -> dict[str, SheetAppearance]:
    """Return the appearance of each visible sheet, by the sheet's name."""
    styles = _styles(parse_member(archive, "xl/styles.xml"))
    is_uncalculated = parse_member(archive, _WORKBOOK).find("{*}calcPr[@fullCalcOnLoad]") is not None
    workbook = _Workbook(styles, _rich_texts(archive, styles), is_uncalculated)
    appearances = {}
    for name, member in visible_sheets(archive).items():
        data = archive.read(member)
        appearances[name] = _read_sheet(data, workbook) if _may_have_formatting(data, workbook) else SheetAppearance()
        appearances[name].comments.update(_comments(archive, member))
    return appearances


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val", "1") in _TRUE


def _styles(root: Element) -> dict[str, CellStyle]:
    struck_fonts = {str(index) for index, font in enumerate(root.iterfind("{*}fonts/*")) if _is_struck(font)}
    codes = {entry.get("numFmtId", ""): entry.get("formatCode", "") for entry in root.iterfind("{*}numFmts/*")}
    codes = _BUILT_IN_FORMATS | codes
    styles = {}
    for index, xf in enumerate(root.iterfind("{*}cellXfs/*")):
        number_format = number_formats.parse(codes.get(xf.get("numFmtId", ""), ""))
        if (style := CellStyle(xf.get("fontId") in struck_fonts, number_format)) != ORDINARY:
            styles[str(index)] = style
    return styles


def _rich_texts(archive: zipfile.ZipFile, styles: dict[str, CellStyle]) -> dict[str, Element]:
    data = read_member(archive, "xl/sharedStrings.xml")
    if b"strike" not in data and not any(style.is_struck for style in styles.values()):
        return {}
    texts = {}
    for index, text in enumerate(elements(data, "si")):
        if runs := text.findall("{*}r"):
            texts[str(index)] = Element("si")
            texts[str(index)].extend(runs)
    return texts


def _may_have_formatting(data: bytes, workbook: _Workbook) -> bool:
    """Return whether a sheet's XML must be parsed. This quick search spares a large plain sheet that time."""
    if workbook.rich_texts or "0" in workbook.styles or any(marker in data for marker in _MARKERS):
        return True
    indexes = "|".join(workbook.styles)
    return bool(indexes and re.search(f"""s=["']({indexes})["']""".encode(), data))


def _read_sheet(data: bytes, workbook: _Workbook) -> SheetAppearance:
    """Return the appearance of one sheet, without its comments.

    A formula with no stored value counts as an error. So does every formula if all of them store 0 and the workbook
    asks to be recalculated.
    """
    appearance = SheetAppearance()
    formula_values = {}
    row = -1
    for element in elements(data, "row", "col"):
        is_hidden = element.get("hidden") in _TRUE
        if element.tag.endswith("col"):
            if is_hidden:
                appearance.hidden_columns.append(range(int(element.get("min", 1)) - 1, int(element.get("max", 0))))
            continue
        row = int(element.get("r", row + 2)) - 1
        if is_hidden:
            appearance.hidden_rows.append(row)
        column = -1
        for cell in element.iterfind("{*}c"):
            column = xl_cell_to_rowcol(cell.get("r"))[1] if cell.get("r") else column + 1
            if len(cell):
                _read_cell(cell, (row, column), workbook, appearance)
                if cell.find("{*}f") is not None:
                    formula_values[row, column] = cell.findtext("{*}v")
    if workbook.is_uncalculated and set(formula_values.values()) == {"0"}:
        for position in formula_values:
            appearance.add_error(position, NO_VALUE)
    return appearance


def _read_cell(cell: Element, position: Cell, workbook: _Workbook, appearance: SheetAppearance) -> None:
    cell_type = cell.get("t", "n")
    value = cell.findtext("{*}v")
    if cell_type == "e":
        appearance.add_error(position, value or UNKNOWN_ERROR)
    elif (value is None or (cell_type == "n" and not value)) and cell.find("{*}f") is not None:
        appearance.add_error(position, NO_VALUE)
    style = workbook.styles.get(cell.get("s", "0"), ORDINARY)
    text = None
    if cell_type == "s":
        text = workbook.rich_texts.get(value or "")
    elif cell_type == "inlineStr":
        text = cell.find("{*}is")
    if text is not None:
        appearance.add_style(position, style, _runs(text, style))
    elif style is not ORDINARY:
        appearance.add_style(position, style)


def _runs(text: Element, style: CellStyle) -> list[Run]:
    """Return the parts of a text that has several fonts. A part with no font of its own has that of the cell."""
    runs = []
    for run in text.iterfind("{*}r"):
        font = run.find("{*}rPr")
        runs.append(Run(run.findtext("{*}t", ""), style.is_struck if font is None else _is_struck(font)))
    return runs


def _comments(archive: zipfile.ZipFile, member: str) -> Iterator[tuple[Cell, str]]:
    for link, target in _links(archive, member):
        if link.get("Type", "").endswith("/comments"):
            for comment in elements(read_member(archive, target), "comment"):
                text = "".join(part.text or "" for part in comment.iterfind(".//{*}t"))
                yield xl_cell_to_rowcol(comment.get("ref", "").partition(":")[0]), _THREAD_NOTICE.sub("", text)
