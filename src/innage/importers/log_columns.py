"""Finding what the columns of a block of cells hold, when it is pasted into a calculator's log."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import datetime

from innage.importers.core import column_mapping
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, holds_numbers, is_number
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Sheet
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Field, FieldType
from innage.worksheet.unit_names import unit_of

SAMPLE = Field("sample", "Sample", FieldType(), "", aliases="name,id,tank,car,rail car,wagon,truck,ticket")
TIME = Field("time", "Time", FieldType(), "", aliases="date,date time")
_HEADING_AND_UNIT = re.compile(r"(.*) \(([^()]+)\)")
_WEIGHT_HEADINGS = ("Weight in air", "Weight in vacuo")
_TIME_OF_DAY = re.compile(r"[0-9]:[0-9]{2}")


def pasted_fields(calculator: Calculator) -> list[Field]:
    return [*calculator.fields, SAMPLE, TIME]


def _split_heading(heading: str) -> tuple[str, str]:
    """Return a heading of a copied log without the unit in brackets at its end, and that unit or ""."""
    match = _HEADING_AND_UNIT.fullmatch(heading)
    if match is None:
        return heading, ""
    return match[1], unit_of(match[2]) or match[2]


def is_result(column: SheetColumn, result_headings: Collection[str]) -> bool:
    """Return whether a column was found to hold a result of a copied log."""
    return column.harmless and _split_heading(column.heading)[0] in result_headings


def read_time(text: str) -> datetime | None:
    """Return a time that has its date in the form 2025-03-01 09:12. Any other order of day and month is ambiguous."""
    with suppress(ValueError):
        if _TIME_OF_DAY.search(text):
            return datetime.fromisoformat(text).replace(tzinfo=None)
    return None


def has_headings(sheet: Sheet) -> bool:
    return not any(map(is_number, next(iter(sheet.rows()))))


def from_headings(sheet: Sheet, calculator: Calculator, result_headings: Collection[str]) -> Layout:
    """Return the layout of a block with headings. A column that has one of `result_headings` is not an input."""
    layout = column_mapping.find([sheet], pasted_fields(calculator))
    return with_log_headings(layout, calculator, result_headings)


def with_log_headings(layout: Layout, calculator: Calculator, result_headings: Collection[str]) -> Layout:
    """Return a layout in which the headings that a copied log has are understood too.

    A result may have the same heading as an input, but in a log it always comes after the readings.
    """
    unwanted = column_mapping.not_columns(calculator.fields, {"weight", *(column.field for column in layout.used)})
    columns: list[SheetColumn] = []
    for column in layout.columns:
        words, unit = _split_heading(column.heading)
        follows_a_reading = any(earlier.field in calculator.readings for earlier in columns)
        if follows_a_reading and words in result_headings:
            column = SheetColumn(column.position, column.heading, harmless=True)
        elif not column.field and (field := _field_of_log_heading(words, unit, calculator)):
            base = read_heading(column.heading).base if field == "density" else ""
            if field not in unwanted or words.startswith("Given "):  # A log may have both volumes and weights.
                column = SheetColumn(column.position, column.heading, field, unit, base)
        columns.append(column)
    return layout._replace(columns=tuple(columns))


def _field_of_log_heading(words: str, unit: str, calculator: Calculator) -> str:
    names = {field.label: field.name for field in pasted_fields(calculator)}
    names |= {"Temp.": "temperature", "Observed": "volume"}
    if words.startswith("Given ") or words in _WEIGHT_HEADINGS:
        names[words] = "quantity" if "quantity" in calculator.readings else "weight"
    for field in pasted_fields(calculator):
        if field.name == names.get(words) and (not unit or unit in field.kind.units):
            return field.name
    return ""


def by_position(sheet: Sheet, likely_readings: Sequence[Sequence[str]]) -> Layout:
    """Return the layout of a block with no headings.

    Its columns of numbers get the first of `likely_readings` that has as many fields. If none has, they get no field.
    """
    rows = list(sheet.rows())
    positions = range(len(rows[0]))
    fields: dict[str, int] = {}
    figure_positions = []
    for position in positions:
        first_text = cell_text(cell_at(rows[0], position))
        if _TIME_OF_DAY.search(first_text):
            fields.setdefault(TIME.name, position)
        elif holds_numbers(rows, position):
            figure_positions.append(position)
        elif first_text:
            fields.setdefault(SAMPLE.name, position)
    for names in likely_readings:
        if len(names) == len(figure_positions):
            fields |= zip(names, figure_positions, strict=True)
            break
    names_by_position = {position: name for name, position in fields.items()}
    columns = [SheetColumn(n, f"Column {n + 1}", names_by_position.get(n, "")) for n in positions]
    return Layout(sheet, 0, tuple(columns))
