"""Giving each column of an ullage report its field, from its heading, its cells and the user's answers."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from innage.cargo.columns import RESIDUE, Group, inputs_in
from innage.engine.units import GRAVITIES
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, column_texts, holds_numbers, is_number
from innage.importers.core.headings import read_heading, units_in
from innage.importers.core.questions import ColumnMeaning
from innage.importers.core.table_files import Row
from innage.importers.ullage import rival_columns
from innage.importers.ullage.header_values import commodity_named
from innage.importers.ullage.heading_rules import FIELDS, THEIR_FIELDS, meaning_of
from innage.importers.ullage.meanings import (
    GAUGES,
    HARMLESS,
    REQUIRED_FIELDS,
    UNKNOWN,
    WATER_GAUGE,
    Certainty,
    HeadingMeaning,
)
from innage.importers.ullage.quantity_rules import SAMPLE_WORDS, level_temperature
from innage.worksheet import numbers
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.unit_names import unit_in

ColumnAnswers = Mapping[int, ColumnMeaning]  # The user's answers are kept by the column's position.

_FIELDS_THAT_NEED_TABLES = {
    column.name
    for column in inputs_in(Group.GAUGE, Group.TAPE, Group.ON_BOARD, Group.ROOF_ZONE)
    if column is not RESIDUE
}
# A report may show a correction beside the inputs from which it was calculated.
_INPUTS_OF_CORRECTION = {
    "csw": {"sediment"},
    "tank_factor": {"shell_reference"},
    "roof_volume": {"roof_weight", "roof_per_degree"},
}
_DECIMAL_FIGURE = re.compile(r"[0-9,. ]+[.,][0-9]+")
_ROWS_SEARCHED_FOR_GRADES = 100


def map_and_score(headings: list[str], rows: Sequence[Row]) -> tuple[tuple[SheetColumn, ...], int]:
    """Return the columns, and a score for how much they look like those of an ullage report."""
    columns = map_columns(headings, rows, {}, {})
    points_by_field = {}
    warnings = 0
    for column in columns:
        if column.field in REQUIRED_FIELDS:
            if holds_numbers(rows, column.position):
                points_by_field[column.field] = 3
            if column.warning:
                warnings += 1
        elif column.field and column.field not in THEIR_FIELDS:
            points_by_field[column.field] = 1
    return columns, sum(points_by_field.values()) - warnings


def map_columns(
    headings: list[str], rows: Sequence[Row], answers: ColumnAnswers, settings: Texts
) -> tuple[SheetColumn, ...]:
    """Return a column for each heading, with the field and the unit that it holds. An unused column has no field.

    `rows` are the rows under the headings, and `answers` overrule the headings. The job's `settings` say whether it has
    capacity tables, and which unit and base to prefer. Columns that fit a field equally well all keep it, so that
    `column_questions.check` asks about them.
    """
    meanings = _meanings(headings, rows, answers, settings)
    columns = [_column(headings, position, meaning, answers.get(position)) for position, meaning in enumerate(meanings)]
    input_fields = [column.field for column in columns if column.field and column.field not in THEIR_FIELDS]
    for field in dict.fromkeys(input_fields):
        rivals = [column for column in columns if column.field == field]
        answered = [column for column in rivals if column.position in answers]
        kept = answered or rival_columns.best(rivals, meanings, rows, settings)
        for column in rivals:
            if column not in kept:
                fallback = HeadingMeaning(meanings[column.position].fallback)
                columns[column.position] = _column(headings, column.position, fallback, None)
    columns = _without_calculated_corrections(columns, rows, answers)
    if parcels := _unheaded_parcel_column(columns, rows, answers):
        columns[parcels.position] = parcels._replace(field="parcel", harmless=False)
    if tanks := _unheaded_tank_column(columns, rows, answers):
        columns[tanks.position] = tanks._replace(field="tank", harmless=False)
    return tuple(column if column.position in answers else _with_sample_warning(column, headings) for column in columns)


def _meanings(
    headings: list[str], rows: Sequence[Row], answers: ColumnAnswers, settings: Texts
) -> list[HeadingMeaning]:
    meanings = [_meaning_with_cells(heading, column_texts(rows, position)) for position, heading in enumerate(headings)]
    if settings.get("tables"):
        _join_inches_to_feet(meanings, headings)
    else:
        meanings = [_without_tables(meaning) for meaning in meanings]
    if not any(answer.field == "temperature" for answer in answers.values()):
        _separate_level_temperatures(meanings, headings)
    for position, answer in answers.items():
        if position < len(meanings):
            meanings[position] = HeadingMeaning(answer.field, Certainty.SURE)
    has_volumes = any(
        meaning.field in ("tov", *GAUGES) and meaning.certainty > Certainty.DOUBTFUL for meaning in meanings
    )
    if not has_volumes:  # The GOV then serves as the TOV.
        for position, meaning in enumerate(meanings):
            if meaning.field == "their_gov" and position not in answers:
                meanings[position] = HeadingMeaning("tov", warning=meaning.warning, fallback=meaning.field)
    return meanings


def _meaning_with_cells(heading: str, texts: list[str]) -> HeadingMeaning:
    """Return a heading's meaning, corrected by what the cells under it show."""
    meaning = meaning_of(heading)
    if meaning.field in ("tank", "parcel"):
        figures = [text for text in texts if _DECIMAL_FIGURE.fullmatch(text)]
        if 2 * len(figures) > len(texts):  # Figures under a heading such as "Cargo" are not names.
            return HeadingMeaning(UNKNOWN)
    if meaning.field in ("tov", UNKNOWN):
        units = {unit_in(text) for text in texts if is_number(text)}
        if len(units) == 1 and None not in units:
            return meaning_of(f"{heading} ({units.pop()})")
    return meaning


def _without_tables(meaning: HeadingMeaning) -> HeadingMeaning:
    """Return a heading's meaning for a job that has no capacity tables.

    A column that needs those tables is marked as unused. The user is warned of this only for a water gauge.
    """
    if meaning.field == WATER_GAUGE:
        return HeadingMeaning(UNKNOWN)
    if meaning.field in _FIELDS_THAT_NEED_TABLES:
        return HeadingMeaning(HARMLESS)
    return meaning


def _separate_level_temperatures(meanings: list[HeadingMeaning], headings: list[str]) -> None:
    """Give the temperatures at two or three levels their own fields, if the report has no other for the tank."""
    levels = {
        position: level_temperature(heading)
        for position, heading in enumerate(headings)
        if meanings[position].field == "temperature"
    }
    if all(levels.values()) and len(set(levels.values())) > 1:
        for position, field in levels.items():
            meanings[position] = HeadingMeaning(field)


def _join_inches_to_feet(meanings: list[HeadingMeaning], headings: list[str]) -> None:
    """Give a column of inches the meaning of the gauge in feet that comes before it."""
    for position, (left, right) in enumerate(pairwise(headings)):
        is_gauge = meanings[position].field in (*GAUGES, WATER_GAUGE)
        if is_gauge and units_in(left) == ("ft",) and units_in(right) == ("in",):
            meanings[position + 1] = meanings[position]


def _column(headings: list[str], position: int, meaning: HeadingMeaning, answer: ColumnMeaning | None) -> SheetColumn:
    """Return the column at this position, with its unit and its base."""
    text = headings[position]
    field = meaning.field
    if field in (HARMLESS, UNKNOWN):
        return SheetColumn(position, text, harmless=field == HARMLESS)

    unit = answer.unit if answer else ""
    if not unit and field in _FIELDS_THAT_NEED_TABLES:
        if units_in(text) == ("in",):
            return SheetColumn(position, text, field, "in", warning=meaning.warning)
        if units_in(text) == ("ft", "in"):  # Each cell then shows its own feet and inches.
            return SheetColumn(position, text, field, warning=meaning.warning)

    heading = read_heading(text)
    allowed_units = FIELDS[field].kind.units
    if not unit and heading.unit in allowed_units:
        unit = heading.unit
    warning = meaning.warning
    lacks_unit = bool(allowed_units) and not unit and not answer and field not in THEIR_FIELDS
    wrong_unit = heading.unknown_unit or heading.unit
    if lacks_unit and wrong_unit and not warning:
        warning = f'is in "{wrong_unit}", which is no unit of that figure that Innage knows'
    base = heading.base if field == "density" and unit not in GRAVITIES else ""
    return SheetColumn(position, text, field, unit, base, _holds_units(headings, position + 1), warning=warning)


def _holds_units(headings: list[str], position: int) -> bool:
    """Return whether there is a column at this position that holds the units of the one before it."""
    if position >= len(headings) or headings[position] in FIELDS:
        return False
    return read_heading(headings[position]).names_a_unit


def _without_calculated_corrections(
    columns: list[SheetColumn], rows: Sequence[Row], answers: ColumnAnswers
) -> list[SheetColumn]:
    """Return the columns, with a correction marked as unused if the report also has the inputs that it comes from.

    Otherwise the correction would be applied twice. The user is warned if a tank has the correction but not its inputs.
    A column is kept if the user chose it, or if its heading is the field's exact name, as in an export.
    """

    def has_any(row: Row, fields: set[str]) -> bool:
        return any(cell_text(cell_at(row, column.position)) for column in columns if column.field in fields)

    kept = list(columns)
    for column in columns:
        inputs = _INPUTS_OF_CORRECTION.get(column.field)
        is_input = column.position in answers or column.heading in ("tank_factor", "roof_volume")
        if inputs and not is_input and any(other.field in inputs for other in columns):
            tanks_without_inputs = [row for row in rows if has_any(row, {"temperature"}) and not has_any(row, inputs)]
            is_lost = any(map(_has_an_effect, column_texts(tanks_without_inputs, column.position)))
            kept[column.position] = SheetColumn(column.position, column.heading, harmless=not is_lost)
    return kept


def _has_an_effect(text: str) -> bool:
    """Return whether a cell holds a figure other than a correction of 0 or a factor of 1."""
    digits = numbers.split(text)[0]
    return bool(digits) and not re.fullmatch(r"[-+]?[01]([.,]0*)?", digits)


def _unheaded_parcel_column(
    columns: list[SheetColumn], rows: Sequence[Row], answers: ColumnAnswers
) -> SheetColumn | None:
    """Return an unused column that holds the names of grades, if no heading names the parcels."""
    if any(column.field == "parcel" for column in columns):
        return None
    for column in columns[1:]:
        if column.field or column.position in answers or holds_numbers(rows, column.position):
            continue
        texts = column_texts(rows[:_ROWS_SEARCHED_FOR_GRADES], column.position)
        grades = [text for text in texts if commodity_named(text, ParseContext())]
        if len(grades) > 1 or (grades and len(texts) <= 2):
            return column
    return None


def _unheaded_tank_column(
    columns: list[SheetColumn], rows: Sequence[Row], answers: ColumnAnswers
) -> SheetColumn | None:
    """Return the first column of words to the left of the figures, if no heading names the tanks."""
    if any(column.field == "tank" for column in columns):
        return None
    for column in columns:
        if column.field == "parcel":
            continue
        if column.field:
            return None
        if column.position in answers or {"date", "time", "remarks"} & set(read_heading(column.heading).words):
            continue
        texts = column_texts(rows, column.position)
        if 2 * sum(map(is_number, texts)) < len(texts):
            return column
    return None


def _with_sample_warning(column: SheetColumn, headings: list[str]) -> SheetColumn:
    """Return the column, with a warning if it may hold observed densities and not densities at the base.

    That is so if its heading names no base, and another column holds the temperature of the sample.
    """
    if column.field != "density" or column.base or column.warning or read_heading(column.heading).base:
        return column
    for heading in headings:
        if meaning_of(heading).field == "temperature" and SAMPLE_WORDS & set(read_heading(heading).words):
            return column._replace(warning=f'names no base, and may be as observed at "{heading}"')
    return column
