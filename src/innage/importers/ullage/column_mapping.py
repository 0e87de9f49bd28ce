"""Giving each column of an ullage report its field, from its heading, its cells and the user's answers."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise, takewhile

from innage.cargo.columns import RESIDUE, TANK_VOLUME, VAPOUR_PRESSURE, Group, inputs_in
from innage.engine.units import GRAVITIES, METRES
from innage.importers.core import file_units, vocabulary
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, column_texts, holds_numbers, is_number
from innage.importers.core.headings import read_heading, units_in
from innage.importers.core.questions import ColumnMeaning
from innage.importers.core.table_files import Row
from innage.importers.ullage import cell_evidence, gas_columns, rival_columns
from innage.importers.ullage.heading_rules import FIELDS, THEIR_FIELDS, meaning_of
from innage.importers.ullage.meanings import (
    DEDUCTION_NAMES,
    GAUGE_KIND,
    GAUGES,
    HARMLESS,
    REQUIRED_FIELDS,
    TAPE_CORRECTION,
    UNKNOWN,
    WATER_GAUGE,
    Certainty,
    HeadingMeaning,
)
from innage.importers.ullage.quantity_rules import SAMPLE_WORDS, level_temperature
from innage.worksheet import numbers
from innage.worksheet.fields import Texts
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
        elif meaning_of(column.heading).field in GAUGES and holds_numbers(rows, column.position):
            points_by_field.setdefault("tov", 2)  # With the ship's tables, a gauge serves in place of a volume.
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
                if (
                    fallback.field == UNKNOWN
                    and holds_numbers(rows, column.position)
                    and rival_columns.hold_the_same_figures(kept[0], column, rows)
                ):
                    fallback = HeadingMeaning(HARMLESS)
                columns[column.position] = _column(headings, column.position, fallback, None)
    columns = _without_calculated_corrections(columns, rows, answers)
    columns = _with_unheaded_names(columns, rows, answers)
    columns = _with_unneeded_columns_marked(columns, rows)
    return tuple(column if column.position in answers else _with_sample_warning(column, headings) for column in columns)


def _meanings(
    headings: list[str], rows: Sequence[Row], answers: ColumnAnswers, settings: Texts
) -> list[HeadingMeaning]:
    meanings = [_meaning_with_cells(heading, rows, position) for position, heading in enumerate(headings)]
    if settings.get("tables"):
        _join_parts_of_gauges(meanings, headings, rows)
    else:
        meanings = [_without_tables(meaning) for meaning in meanings]
    if settings.get(gas_columns.IS_GAS):
        meanings = gas_columns.with_gas_meanings(meanings, headings)
    if not any(answer.field == "temperature" for answer in answers.values()):
        _separate_level_temperatures(meanings, headings)
    for position, answer in answers.items():
        if position < len(meanings):
            meanings[position] = HeadingMeaning(answer.field or HARMLESS, Certainty.SURE)
    has_volumes = any(
        meaning.field in ("tov", *GAUGES) and meaning.certainty > Certainty.DOUBTFUL for meaning in meanings
    )
    if not has_volumes:  # The GOV then serves as the TOV.
        for position, meaning in enumerate(meanings):
            if meaning.field == "their_gov" and position not in answers:
                meanings[position] = HeadingMeaning("tov", warning=meaning.warning, fallback=meaning.field)
    return meanings


def _meaning_with_cells(heading: str, rows: Sequence[Row], position: int) -> HeadingMeaning:
    """Return a heading's meaning, corrected by what the cells under it show."""
    meaning = meaning_of(heading)
    texts = column_texts(rows, position)
    if meaning.field not in ("tank", "parcel") and (field := cell_evidence.field_shown_by(rows, position)):
        return HeadingMeaning(field)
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
    if meaning.field in (*_FIELDS_THAT_NEED_TABLES, GAUGE_KIND):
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


def _join_parts_of_gauges(meanings: list[HeadingMeaning], headings: list[str], rows: Sequence[Row]) -> None:
    """Give a gauge's meaning to the next column too, if that holds its smaller part, as in metres and centimetres."""
    for position, (left, right) in enumerate(pairwise(headings)):
        if meanings[position].field not in (*GAUGES, WATER_GAUGE):
            continue
        words_of_its_own = set(read_heading(right).words) - set(read_heading(left).words) - {"in", "inch"}
        if not words_of_its_own and rival_columns.hold_one_length(
            _length_at(headings, position), _length_at(headings, position + 1), rows
        ):
            meanings[position + 1] = meanings[position]


def _length_at(headings: list[str], position: int) -> SheetColumn:
    return SheetColumn(position, headings[position], unit="-".join(units_in(headings[position])))


def _column(headings: list[str], position: int, meaning: HeadingMeaning, answer: ColumnMeaning | None) -> SheetColumn:
    """Return the column at this position, with its unit and its base."""
    text = headings[position]
    field = meaning.field
    if field in (HARMLESS, UNKNOWN):
        return SheetColumn(position, text, harmless=field == HARMLESS)

    heading = read_heading(text)
    unit = (answer.unit if answer else "") or _unit_in_heading(text, field)
    warning = meaning.warning
    # A pressure whose unit does not say gauge or absolute has a question of its own.
    if not answer and field not in (*THEIR_FIELDS, VAPOUR_PRESSURE.name):
        wrong_unit = heading.unknown_unit or heading.unit
        if field == TANK_VOLUME.name and wrong_unit == "%":  # It is a part of the name "100 % volume".
            wrong_unit = ""
        if unit in file_units.MULTIPLES:
            warning = f"seems to be in {file_units.label(unit)}"
        elif FIELDS[field].kind.units and not unit and wrong_unit and not warning:
            warning = f'is in "{wrong_unit}", which Innage does not know as a unit for this figure'
    base = heading.base if field == "density" and unit not in GRAVITIES else ""
    units_beside = not unit and _holds_units(headings, position + 1)
    return SheetColumn(position, text, field, unit, base, units_beside, warning=warning)


def _unit_in_heading(text: str, field: str) -> str:
    """Return the unit that a heading names for its field, which may be one of the `file_units`, or else ""."""
    if field in gas_columns.PRESSURES:
        return gas_columns.unit_of_pressure(text, field)
    allowed = FIELDS[field].kind.units
    unit = read_heading(text).unit
    if field in _FIELDS_THAT_NEED_TABLES and units_in(text) in (("in",), ("ft", "in")):
        return "-".join(units_in(text))
    suggested = file_units.suggested_by(text, unit)
    if suggested in file_units.choices(allowed):
        return suggested
    return unit if unit in allowed else ""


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


def _with_unheaded_names(columns: list[SheetColumn], rows: Sequence[Row], answers: ColumnAnswers) -> list[SheetColumn]:
    """Return the columns, with those that name the parcels and the tanks found by their cells if no heading does.

    A column of the ship's sides becomes a part of the tanks' names, if the names would repeat without it.
    """
    columns = list(columns)

    def unused_among(candidates: Iterable[SheetColumn]) -> list[SheetColumn]:
        return [column for column in candidates if not column.field and column.position not in answers]

    fields = {column.field for column in columns}
    if "parcel" not in fields and (parcels := cell_evidence.parcel_column(unused_among(columns), rows)):
        columns[parcels.position] = parcels._replace(field="parcel", harmless=False)
    left_of_the_figures = takewhile(lambda column: column.field in ("", "parcel"), columns)
    if "tank" not in fields and (tanks := cell_evidence.tank_column(unused_among(left_of_the_figures), rows)):
        columns[tanks.position] = tanks._replace(field="tank", harmless=False)
    names = [column for column in columns if column.field == "tank"]
    for column in unused_among(columns):
        if names and cell_evidence.holds_sides(rows, column.position):
            is_needed = not any(cell_evidence.tells_tanks_apart(rows, other.position) for other in names)
            columns[column.position] = column._replace(field="tank" if is_needed else "", harmless=not is_needed)
    return columns


def _with_unneeded_columns_marked(columns: list[SheetColumn], rows: Sequence[Row]) -> list[SheetColumn]:
    """Return the columns, with those that only describe a column that is not needed marked as harmless.

    If every tank has its volume, nothing about the gauges is needed, such as a correction for trim. Nor is a water
    gauge beside a volume of free water, or the column of units beside a column that is not used. An unused
    column about water or S&W gets a warning which says that none is deducted.
    """
    by_field = {column.field: column for column in columns}
    gauges = [by_field[field] for field in GAUGES if field in by_field]
    tov = by_field.get("tov")
    without_volume = [row for row in rows if not tov or not cell_text(cell_at(row, tov.position))]
    needs_gauges = not tov or any(holds_numbers(without_volume, gauge.position) for gauge in gauges)
    marked: list[SheetColumn] = []
    for column in columns:
        if meaning_of(column.heading).field == WATER_GAUGE:
            is_unneeded = "free_water" in by_field
        elif read_heading(column.heading).names_a_unit:
            is_unneeded = bool(marked) and marked[-1].harmless
        else:
            is_unneeded = not needs_gauges and _is_about_gauging(column.heading)
        if is_unneeded and (not column.field or (column.field == TAPE_CORRECTION and column.warning)):
            column = SheetColumn(column.position, column.heading, harmless=True)
        elif not column.field and (deduction := _deduction_in(column.heading)) and deduction not in by_field:
            column = column._replace(warning=f"so no {DEDUCTION_NAMES[deduction]} is deducted")
        marked.append(column)
    return marked


def _deduction_in(heading: str) -> str:
    """Return the field of the deduction that an unused column is about, or ""."""
    if meaning_of(heading).field == WATER_GAUGE:
        return "free_water"
    return "sediment" if "sediment" in read_heading(heading).words else ""


def _is_about_gauging(text: str) -> bool:
    heading = read_heading(text)
    if heading.unit:
        return heading.unit in METRES
    return not {"trim", "list", "method", *vocabulary.word_group("gauges")}.isdisjoint(heading.words)


def _with_sample_warning(column: SheetColumn, headings: list[str]) -> SheetColumn:
    """Return the column, with a warning if it may hold observed densities and not densities at the base.

    That is so if its heading names no base, and another column holds the temperature of the sample.
    """
    if column.field != "density" or column.base or column.warning or read_heading(column.heading).base:
        return column
    for heading in headings:
        if meaning_of(heading).field == "temperature" and SAMPLE_WORDS & set(read_heading(heading).words):
            return column._replace(warning=f'has no base temperature, and may be as observed at "{heading}"')
    return column
