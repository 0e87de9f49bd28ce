"""Notes on the columns and the remarks of a report that were not used, although they could change the figures."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from innage.importers.core import vocabulary
from innage.importers.core.cells import (
    SheetColumn,
    cell_at,
    cell_text,
    column_texts,
    holds_numbers,
    is_number,
    nonzero_figures,
)
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Row
from innage.importers.ullage import header_values
from innage.importers.ullage.heading_rules import meaning_of
from innage.importers.ullage.meanings import WATER_GAUGE, Certainty
from innage.importers.ullage.quantity_rules import has_unknown_density_words
from innage.importers.ullage.report_rows import ReportRow, RowKind, tanks_among
from innage.importers.ullage.row_reader import is_heading_row
from innage.importers.ullage.row_wording import is_tank_number
from innage.worksheet.fields import Texts

_NONZERO_FIGURE = re.compile(r"(?<![\w/:])[0.,]*[1-9][0-9.,]*(?![\w/:])")
_VOLUME = re.compile(r"[1-9][0-9.,]* ?(m3|bbl|cbm|l\b|lit|gal)")
_THREE_DIGITS_AFTER_MARK = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
# A volume beside one of these words may have to be added to the cargo, or taken from it.
_ADJUSTMENT_WORDS = frozenset("water obq rob slop line pipeline included excluded sludge bilge".split())
# A workbook with a sheet of this name is Innage's own export, whose sheets of details add no tanks.
_EXPORTED_SHEET_NAME = "Totals in the trades units"
_QUOTE_LENGTH = 70


def on_columns(tanks: Sequence[ReportRow]) -> Iterator[str]:
    """Yield a note for each column of figures that was left out and may matter, or was used on an assumption."""
    tables: dict[tuple[SheetColumn, ...], list[Row]] = defaultdict(list)
    for tank in tanks:
        tables[tuple(tank.columns)].append(tank.raw_cells)
    for columns, rows in tables.items():
        by_field = {column.field: column for column in columns}
        for column in columns:
            is_unused = not column.field and not column.harmless
            if is_unused and nonzero_figures(rows, column.position) and holds_numbers(rows, column.position):
                yield from _on_unused_column(column, by_field)
        yield from _on_assumed_columns(by_field, rows)


def on_the_rest(layout: Layout, rows_above: Sequence[Row], rows: Sequence[ReportRow], settings: Texts) -> Iterator[str]:
    """Yield a note for each remark, table or sheet that was not used, and for signs that the table was misread.

    `rows_above` are the rows above the headings, `rows` are those under them, and `settings` are the job's.
    """
    tanks = tanks_among(rows)
    used_fields = {field for tank in tanks for field in tank.cells}
    for remark in _remarks(rows_above, rows):
        text = " ".join(filter(None, map(cell_text, remark)))
        if "sediment" not in used_fields and _gives_sediment(text):
            yield f'No S&W is deducted, though the sheet says "{text[:_QUOTE_LENGTH]}".'
        elif _could_change_figures(remark, text, settings):
            yield f'The sheet says "{text[:_QUOTE_LENGTH]}", which was not acted on.'

    grades = header_values.grades_among(value for row in rows_above for value in header_values.in_row(row))
    if len(grades) > 1 and "parcel" not in used_fields:
        names = ", ".join(sorted(grade.name for grade in grades))
        yield f"The sheet names several grades, which were added together: {names}."
    is_dated = any({"date", "time"} & set(read_heading(heading).words) for heading in layout.headings)
    if is_dated and len(tanks) > 1 and "tank" not in used_fields:
        yield "The rows are dated and name no tank. They were added together."
    for column in layout.used:
        if column.field == "tov":
            yield from _on_marks_for_thousands(column, tanks)
    yield from _on_unread_tables(layout, rows_above)


def _on_unused_column(column: SheetColumn, by_field: Mapping[str, SheetColumn]) -> Iterator[str]:
    name = f'"{column.heading}"' if column.heading else f"number {column.position + 1}"
    if meaning_of(column.heading).field == WATER_GAUGE:
        if "free_water" not in by_field:
            yield f"The column {name} gives the water as a gauge and not a volume, so no free water is deducted."
    elif "sediment" in read_heading(column.heading).words and "sediment" not in by_field:
        yield f"The column {name} was passed over, so no S&W is deducted."
    else:
        yield f"The column {name} was passed over."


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
    density = by_field.get("density")
    if density and has_unknown_density_words(density.heading):
        yield f'The column "{density.heading}" was taken as the base density, though not all its words are known.'


def _remarks(rows_above: Sequence[Row], rows: Sequence[ReportRow]) -> Iterator[Row]:
    """Yield the rows that may hold a remark: those above the table, and the titles and notes not yet reported.

    Each text in a tank's unused columns is then yielded as a row of one cell.
    """
    yield from rows_above
    for row in rows:
        if row.kind in (RowKind.NOTE, RowKind.TITLE) and not row.note:
            yield row.raw_cells
    for tank in tanks_among(rows):
        for column in tank.columns:
            cell = cell_at(tank.raw_cells, column.position)
            if not column.field and not is_number(cell):
                yield [cell]


def _gives_sediment(text: str) -> bool:
    words = vocabulary.words(text)
    names_sediment = "sediment" in words or {"water", "content"} <= words
    return names_sediment and bool(_NONZERO_FIGURE.search(text))


def _could_change_figures(remark: Row, text: str, settings: Texts) -> bool:
    """Return whether a remark that was not used could change the calculated figures.

    It could if it mentions imperial units or thousands, a volume to add or deduct, a tank with a figure, or a kind of
    density that differs from the job's.
    """
    words = vocabulary.words(text)
    if words & {"imperial", "thousand", "thousands"} and words & {"gallons", "gal", "barrels", "bbl", "volume"}:
        return True
    if words & _ADJUSTMENT_WORDS and "total" not in words and _VOLUME.search(vocabulary.to_english(text)):
        # A labelled volume of free water has its own note.
        return not any(value.field == "free_water" for value in header_values.in_row(remark))
    cells = [cell for cell in map(cell_text, remark) if cell]
    if cells and is_tank_number(cells[0]) and not is_number(cells[0]):
        return any(is_number(cell) and _NONZERO_FIGURE.search(cell) for cell in cells)
    return _describes_another_density(remark, text, settings)


def _describes_another_density(remark: Row, text: str, settings: Texts) -> bool:
    """Return whether a remark says that the densities are in air, observed or at a base, unlike those of the job."""
    words = vocabulary.words(text)
    contradicts_medium = "air" in words and settings.get("density_in") != "air"
    if words == {"air"}:
        return contradicts_medium
    if "density" not in words or words & vocabulary.word_group("weather") or header_values.in_row(remark):
        return False
    contradicts_base = read_heading(text).base not in ("", settings.get("base", "60F"))
    return contradicts_medium or contradicts_base or bool(words & {"observed", "actual"})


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
                yield f'The volume "{text}" was read as having three decimals. Is its mark for thousands?'


def _on_unread_tables(layout: Layout, rows_above: Sequence[Row]) -> Iterator[str]:
    for number, row in enumerate(rows_above, 1):
        if is_heading_row(row) and any(is_number(cell) for below in rows_above[number:] for cell in below):
            yield f"Row {number} starts another table of tanks, which was not read."
    is_export = _EXPORTED_SHEET_NAME in layout.sheet_names
    for name in layout.other_tank_sheets:
        if not is_export or "tank" in vocabulary.words(name):
            yield f'The sheet "{name}" lists tanks too, and was not read.'
