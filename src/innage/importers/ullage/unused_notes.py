"""What a sheet says in passing that would change the figures, and that was not acted on."""

import re
from collections.abc import Iterator, Sequence

from innage.importers.core import vocabulary
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout, cell_at, cell_text, is_number
from innage.importers.core.table_files import Row
from innage.importers.ullage import header_values
from innage.importers.ullage.report_rows import ReportRow, RowKind, is_headings
from innage.importers.ullage.row_classifier import NUMBERED
from innage.worksheet.fields import Texts

_FIGURE = re.compile(r"(?<![\w/:])[0.,]*[1-9][0-9.,]*(?![\w/:])")
_VOLUME = re.compile(r"[1-9][0-9.,]* ?(m3|bbl|cbm|l\b|lit|gal)")
_MORE_OR_LESS = {"water", "obq", "rob", "slop", "line", "pipeline", "included", "excluded", "sludge", "bilge"}
_GROUPED = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_EXPORTED = "Totals in the trades units"  # a sheet of Innage's own workbook, whose sheets of details add nothing


def unread(layout: Layout, above: Sequence[Row], lines: Sequence[ReportRow], settings: Texts) -> Iterator[str]:
    tanks = [line for line in lines if line.kind is RowKind.TANK]
    used = {name for line in tanks for name in line.cells}
    prose = [
        *above,
        *(line.raw_cells for line in lines if line.kind in (RowKind.NOTE, RowKind.TITLE) and not line.note),
    ]
    remarks = [[cell_at(line.raw_cells, c.position)] for line in tanks for c in line.columns if not c.field]
    for row in (*prose, *(row for row in remarks if not is_number(row[0]))):
        text = " ".join(filter(None, map(cell_text, row)))
        if "sediment" not in used and _names_sediment(text):
            yield f'No S&W is deducted, though the sheet says "{text[:70]}".'
        elif _bears_on_the_figures(row, text, settings):
            yield f'The sheet says "{text[:70]}", which was not acted on.'
    grades = {str(each.cell) for row in above for each in header_values.in_row(row) if each.field == "parcel"}
    if len(grades) > 1 and "parcel" not in used:
        yield f"The sheet names several grades, which were added together: {', '.join(sorted(grades))}."
    dated = any({"date", "time"} & set(read_heading(heading).words) for heading in layout.headings)
    if dated and len(tanks) > 1 and "tank" not in used:
        yield "The rows are dated and name no tank. They were added together."
    yield from _grouping(layout, tanks)
    for number, row in enumerate(above, 1):
        if is_headings(row) and any(is_number(cell) for below in above[number:] for cell in below):
            yield f"Row {number} starts another table of tanks, which was not read."
    for name in layout.other_tank_sheets:
        if _EXPORTED not in layout.sheet_names or "tank" in vocabulary.words(name):
            yield f'The sheet "{name}" lists tanks too, and was not read.'


def _names_sediment(text: str) -> bool:
    words = vocabulary.words(text)
    return ("sediment" in words or {"water", "content"} <= words) and bool(_FIGURE.search(text))


def _bears_on_the_figures(row: Row, text: str, settings: Texts) -> bool:
    words, cells = vocabulary.words(text), [cell for cell in map(cell_text, row) if cell]
    if words & {"imperial", "thousand", "thousands"} and words & {"gallons", "gal", "barrels", "bbl", "volume"}:
        return True
    if words & _MORE_OR_LESS and _VOLUME.search(vocabulary.to_english(text)) and "total" not in words:
        return not any(each.field == "free_water" for each in header_values.in_row(row))  # that has its own warning
    if cells and NUMBERED.fullmatch(vocabulary.to_english(cells[0])) and not is_number(cells[0]):
        return any(is_number(cell) and _FIGURE.search(cell) for cell in cells)
    in_air = "air" in words and settings.get("density_in") != "air"
    if words == {"air"}:
        return in_air
    if "density" not in words or words & vocabulary.word_group("weather") or any(header_values.in_row(row)):
        return False
    return (
        in_air
        or bool(words & {"observed", "actual"})
        or read_heading(text).base not in ("", settings.get("base", "60F"))
    )


def _grouping(layout: Layout, tanks: Sequence[ReportRow]) -> Iterator[str]:
    """1.250 among 980 and 1100, in a file that shows its decimal mark nowhere; or 125.000 litres."""
    for column in layout.used:
        cells = [cell for line in tanks if isinstance(cell := cell_at(line.raw_cells, column.position), str)]
        whole = any(re.fullmatch("[1-9][0-9]{2}", cell) for cell in cells)
        doubtful = column.unit in ("L", "gal") or (whole and not column.mark_seen)
        for cell in cells if column.field == "tov" and doubtful else ():
            if _GROUPED.fullmatch(cell) and column.mark in cell:
                yield f'The volume "{cell}" was read as having three decimals. Is its mark for thousands?'
