"""Notes on what was assumed while an ullage report was read, and on signs that it was misread."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from innage.importers.core.cells import (
    SheetColumn,
    cell_at,
    column_texts,
    is_number,
)
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.notes import is_only_a_name
from innage.importers.core.table_files import Row
from innage.importers.ullage import header_values
from innage.importers.ullage.heading_rules import meaning_of
from innage.importers.ullage.meanings import Certainty
from innage.importers.ullage.report_rows import ReportRow
from innage.importers.ullage.row_reader import is_heading_row
from innage.importers.ullage.sections import ReportOutline

_THREE_DIGITS_AFTER_MARK = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def notes(layout: Layout, outline: ReportOutline) -> Iterator[str]:
    """Yield a note for each column that was used on an assumption, and for each sign that the table was misread."""
    tanks = outline.tanks
    tables: dict[Sequence[SheetColumn], list[Row]] = defaultdict(list)
    for tank in tanks:
        tables[tank.columns].append(tank.raw_cells)
    for columns, rows in tables.items():
        yield from _on_assumed_columns({column.field: column for column in columns}, rows)

    names = [tank.cells[field] for tank in tanks for field in ("tank", "parcel") if field in tank.cells]
    for name in dict.fromkeys([*names, outline.grade]):
        if not is_only_a_name(name):
            yield f'"{name}" was read only as a name. Any note in it was not acted on, and its tanks were counted.'

    used_fields = {field for tank in tanks for field in tank.cells}
    grades = header_values.grades_among(outline.general_values)
    if len(grades) > 1 and "parcel" not in used_fields:
        listed = ", ".join(sorted(grade.name for grade in grades))
        yield f"The sheet names several grades, which were added together: {listed}."
    is_dated = any({"date", "time"} & set(read_heading(heading).words) for heading in layout.headings)
    if is_dated and len(tanks) > 1 and "tank" not in used_fields:
        yield "The rows have dates but no tank names. They were added together as if they were tanks."
    for column in layout.used:
        if column.field == "tov":
            yield from _on_marks_for_thousands(column, tanks)
    for number, row in enumerate(outline.rows_above, 1):
        if is_heading_row(row) and any(is_number(cell) for below in outline.rows_above[number:] for cell in below):
            yield f"Row {number} starts another table of tanks, which was not read."


def _on_assumed_columns(by_field: Mapping[str, SheetColumn], rows: Sequence[Row]) -> Iterator[str]:
    water = by_field.get("free_water")
    tov = by_field.get("tov")
    if water and tov and tov.unit and not water.unit and not water.units_beside:
        texts = column_texts(rows, water.position)
        if any(re.search("[1-9]", text) and text[-1].isdigit() for text in texts):
            yield f'The column "{water.heading}" has no unit, and was read as a volume like the TOV.'
    temperature = by_field.get("temperature")
    if temperature and meaning_of(temperature.heading).certainty == Certainty.WEAK:
        yield f'The column "{temperature.heading}" was taken as the temperature of the whole tank.'


def _on_marks_for_thousands(column: SheetColumn, tanks: Sequence[ReportRow]) -> Iterator[str]:
    """Yield a note for each volume whose decimal mark may be a mark for thousands.

    One example is 125.000 litres. Another is 1.250 beside 980, in a file that shows its decimal mark nowhere else.
    """
    cells = [cell_at(tank.raw_cells, column.position) for tank in tanks]
    texts = [cell for cell in cells if isinstance(cell, str)]
    has_whole_hundreds = any(re.fullmatch("[1-9][0-9]{2}", text) for text in texts)
    if column.unit in ("L", "gal") or (has_whole_hundreds and not column.mark_seen):
        for text in texts:
            if _THREE_DIGITS_AFTER_MARK.fullmatch(text) and column.mark in text:
                yield f'The volume "{text}" was read as having three decimals. Check that it does not mean thousands.'
