"""The questions that the user must answer before the columns of an ullage report can be used."""

import re
from collections.abc import Mapping, Sequence
from typing import NoReturn

from innage.engine.units import METRES
from innage.importers.core import file_units
from innage.importers.core.cells import SheetColumn, column_texts, holds_numbers, is_number, nonzero_figures
from innage.importers.core.headings import read_heading
from innage.importers.core.questions import (
    JOINABLE_FIELDS,
    Answers,
    Option,
    Question,
    column_option,
    no_column_text,
    noun_for,
    setting_option,
    which_column_text,
)
from innage.importers.core.table_files import Row
from innage.importers.ullage import rival_columns, unit_questions
from innage.importers.ullage.column_mapping import ColumnAnswers
from innage.importers.ullage.heading_rules import FIELDS, REPEATABLE_FIELDS, THEIR_FIELDS, meaning_of
from innage.importers.ullage.meanings import GAUGE_KIND, GAUGES, REQUIRED_FIELDS, TAPE_CORRECTION, WATER_GAUGE
from innage.importers.ullage.quantity_rules import OIL_WORDS, SAMPLE_WORDS, gauge_field
from innage.worksheet.fields import Texts, is_bare

_WATER_FIELDS = ("free_water", WATER_GAUGE)
# These turn a TOV into a GOV.
_CORRECTIONS_TO_TOV = (
    *_WATER_FIELDS,
    "roof_volume",
    "roof_deduction",
    "roof_weight",
    "roof_api",
    "tank_factor",
    "shell_reference",
    "shrinkage",
)
_TEMPERATURE_IN_HEADING = re.compile(r"(?<![\w.,/])([0-9]{1,3}(?:[.,][0-9])?) ?°? ?([CF])\b")
_MAX_LISTED_RIVALS = 6
_MAX_OPTIONS = 8


def check(columns: Sequence[SheetColumn], rows: Sequence[Row], answers: ColumnAnswers, settings: Texts) -> None:
    """Raise a question about the first column that is ambiguous, doubtful or without a unit, or if none holds volumes.

    Gauges count as volumes. `rows` are the rows under the headings, and `settings` are the job's.
    """
    headings = _headings(columns)
    for field in FIELDS:
        rivals = [column for column in columns if column.field == field]
        if len(rivals) > 1 and field not in REPEATABLE_FIELDS and not _are_joined(rivals, rows, answers):
            _ask_which_rival(rivals[:_MAX_LISTED_RIVALS], headings)
        if rivals and _needs_confirmation(rivals[0], columns, rows, settings):
            _ask_to_confirm(rivals[0], columns, rows, settings)

    by_field = {column.field: column for column in columns}
    if "tov" in by_field:
        _check_gov_as_tov(by_field, headings, rows, answers)
        _check_sign_of_roof(by_field, headings, rows, answers)
    elif not by_field.keys() & GAUGES:
        if settings.get("tables"):
            _ask_for_gauge(columns, rows)
        ask_for_column(columns, rows, "tov")
    if GAUGE_KIND not in by_field:
        _check_one_gauge(by_field, headings, rows)
    _check_water_is_a_volume(by_field, columns, rows, answers, settings)
    unit_questions.check(columns, rows, settings)


def ask_for_column(columns: Sequence[SheetColumn], rows: Sequence[Row], field: str) -> NoReturn:
    """Raise a question about which column holds a required field. It offers the unused columns that could suit."""
    headings = _headings(columns)
    possible_units = ("", *FIELDS[field].kind.units)
    options = []
    for column in columns:
        is_unused = not column.field and not column.harmless
        if is_unused and holds_numbers(rows, column.position) and read_heading(column.heading).unit in possible_units:
            label = column.heading or f"Column {column.position + 1}"
            options.append(column_option(label, headings, column.position, field))
    text = no_column_text(_description(field), headings)
    inputs = []
    if field == "tov" and any(meaning_of(heading).field in GAUGES for heading in headings):
        text += " Its gauges can be used if you choose the ship's capacity tables."
        inputs.append("tables")
    options = options[:_MAX_OPTIONS]
    if field != "tov":
        options.append(type_it_later(field))
    raise Question(text, options, inputs)


def _ask_for_gauge(columns: Sequence[SheetColumn], rows: Sequence[Row]) -> None:
    """Raise a question about which column holds the gauges, if any unused column holds lengths."""
    options = []
    for column in columns:
        if not column.field and read_heading(column.heading).unit in METRES and holds_numbers(rows, column.position):
            options += [
                column_option(f"{column.heading} is the {gauge}", _headings(columns), column.position, gauge)
                for gauge in GAUGES
            ]
    if options:
        raise Question(
            "No column was recognised as the volume or the gauge. Which column is the gauge?", options[:_MAX_OPTIONS]
        )


def type_it_later(field: str) -> Option:
    """Return the answer that a report has no temperature or no density, and is to be imported without it."""
    return Option(f"I will type the {field} afterwards", Answers(settings={without(field): "yes"}), needs_typing=True)


def without(field: str) -> str:
    """Return the name of the setting with which `type_it_later` answers."""
    return f"without_{field}"


def check_density_temperature(columns: Sequence[SheetColumn], rows: Sequence[Row], answers: ColumnAnswers) -> None:
    """Raise a question if an unused column may hold the temperature of a chemical's density.

    The density of petroleum is at the base whatever the sample's temperature was, but that of a chemical need not be.
    """
    headings = _headings(columns)
    for column in columns:
        if column.field or column.position in answers:
            continue
        heading = read_heading(column.heading)
        is_temperature = heading.unit in ("C", "F") or "temperature" in heading.words
        may_be_for_density = set(heading.words) & {*SAMPLE_WORDS, "ref", "reference", "standard"}
        if is_temperature and may_be_for_density and holds_numbers(rows, column.position):
            raise Question(
                f'The column "{column.heading}" may be the temperature of a chemical\'s density. Is it?',
                [
                    column_option(
                        "Yes: the densities are at that temperature", headings, column.position, "density_at"
                    ),
                    column_option("No: the densities are at the base", headings, column.position, ""),
                ],
            )


def _headings(columns: Sequence[SheetColumn]) -> list[str]:
    return [column.heading for column in columns]


def _description(field: str) -> str:
    return "base density" if field == "density" else noun_for(FIELDS[field])


def _are_joined(rivals: Sequence[SheetColumn], rows: Sequence[Row], answers: ColumnAnswers) -> bool:
    """Return whether some columns of one field are the parts of one gauge."""
    if all(column.position in answers for column in rivals):
        return rivals[0].field in JOINABLE_FIELDS
    return len(rivals) == 2 and rival_columns.hold_one_length(rivals[0], rivals[1], rows)


def _ask_which_rival(rivals: Sequence[SheetColumn], headings: list[str]) -> NoReturn:
    field = rivals[0].field
    options = [
        column_option(f"{column.heading} (column {column.position + 1})", headings, column.position, field)
        for column in rivals
    ]
    raise Question(which_column_text(_description(field), _headings(rivals)), options)


def _needs_confirmation(
    column: SheetColumn, columns: Sequence[SheetColumn], rows: Sequence[Row], settings: Texts
) -> bool:
    if not column.warning or column.field in THEIR_FIELDS:
        return False
    if column.field == TAPE_CORRECTION:
        return bool(nonzero_figures(rows, column.position))
    if _is_either_gauge(column) and any(other.field == GAUGE_KIND for other in columns):
        return False
    density_at = settings.get("density_at", "")
    if column.field == "density" and density_at:
        is_confirmed = _temperature_in(column.heading) == re.sub("[ °]", "", density_at).upper()
        if is_confirmed:
            return False
    return any(text[0].isdigit() or is_number(text) for text in column_texts(rows, column.position))


def _is_either_gauge(column: SheetColumn) -> bool:
    return column.field == "ullage" and not gauge_field(read_heading(column.heading).words)


def _temperature_in(heading: str) -> str:
    """Return the temperature that a heading names, such as "25C" for "Density at 25 °C", or ""."""
    match = _TEMPERATURE_IN_HEADING.search(heading)
    return match[1] + match[2] if match else ""


def _ask_to_confirm(
    column: SheetColumn, columns: Sequence[SheetColumn], rows: Sequence[Row], settings: Texts
) -> NoReturn:
    """Raise a question about what a column with a warning holds."""
    headings = _headings(columns)
    heading = read_heading(column.heading)

    def option(label: str, field: str, unit: str = "") -> Option:
        return column_option(label, headings, column.position, field, unit)

    if _is_either_gauge(column):
        options = [option(f"It is the {gauge}", gauge) for gauge in GAUGES]
    elif column.unit in file_units.MULTIPLES:
        units = [
            unit for unit in (column.unit, heading.unit) if unit in file_units.choices(FIELDS[column.field].kind.units)
        ]
        options = [option(f"It is in {unit_questions.unit_label(unit)}", column.field, unit) for unit in units]
    elif column.field == TAPE_CORRECTION:
        options = [
            option("It corrects the tape or the UTI: add it, with its sign", TAPE_CORRECTION),
            option("It corrects for trim and list: use it instead of the tables' corrections", "gauge_correction"),
        ]
    elif heading.unit == "RD" and heading.base not in ("", "60F"):
        options = [option("It is relative to water at 4 °C, so it is the same as kg/L", "density", "g/mL")]
    else:
        options = [option(f"Use it as the {_description(column.field)}", column.field)]

    if column.field == "density" and not heading.base and (temperature := _temperature_in(column.heading)):
        options.insert(0, setting_option(f"It is a chemical's density at {temperature}", "density_at", temperature))
    if column.field == "tov" and "net" in heading.words and (water := _free_water_column(columns, rows)):
        without_water = column_option("", headings, water.position, "")
        both_answers = options[0].answers.merged_with(without_water.answers)
        options.insert(0, Option("It is the observed volume, without the water", both_answers, headings))
    if column.field not in REQUIRED_FIELDS or settings.get(column.field):
        options.append(option("Leave it out", ""))
    raise Question(f'The column "{column.heading}" {column.warning}.', options)


def _free_water_column(columns: Sequence[SheetColumn], rows: Sequence[Row]) -> SheetColumn | None:
    """Return the column of free water, if any tank has some."""
    for column in columns:
        if column.field == "free_water" and nonzero_figures(rows, column.position):
            return column
    return None


def _check_gov_as_tov(
    by_field: Mapping[str, SheetColumn], headings: list[str], rows: Sequence[Row], answers: ColumnAnswers
) -> None:
    """Ask whether a correction is already included, if the column that is used as the TOV may be the GOV."""
    tov = by_field["tov"]
    if tov.position in answers:
        return
    for field in _corrections_in_doubt(tov.heading, has_gov="their_gov" in by_field):
        correction = by_field.get(field)
        if correction and nonzero_figures(rows, correction.position):
            raise Question(
                f'Has "{correction.heading}" already been deducted from "{tov.heading}", or applied to it?',
                [
                    column_option(f'Yes: leave "{correction.heading}" out', headings, correction.position, ""),
                    column_option(f'No: "{tov.heading}" is the TOV', headings, tov.position, "tov"),
                ],
            )


def _corrections_in_doubt(heading: str, *, has_gov: bool) -> Sequence[str]:
    """Return the fields of the corrections that the volumes under a heading may already include.

    "Total oil volume" may be the TOV, or the volume of the oil without the water. Beside a GOV, it is the TOV.
    """
    if meaning_of(heading).field == "their_gov":
        return _CORRECTIONS_TO_TOV
    names_the_oil = not OIL_WORDS.isdisjoint(read_heading(heading).words)
    is_called_tov = "tov" in heading.lower().replace(".", "")
    return _WATER_FIELDS if names_the_oil and not (is_called_tov or has_gov) else ()


def _check_sign_of_roof(
    by_field: Mapping[str, SheetColumn], headings: list[str], rows: Sequence[Row], answers: ColumnAnswers
) -> None:
    """Ask whether the roof corrections are added or deducted, if none of them is negative.

    Nothing is asked if the user chose the column, or if it has the heading that Innage writes in an export.
    """
    roof = by_field.get("roof_volume")
    if not roof or roof.position in answers or roof.heading.startswith((roof.field, FIELDS[roof.field].label)):
        return
    figures = nonzero_figures(rows, roof.position)
    if figures and all(figure[0] in "+.,0123456789" for figure in figures):
        raise Question(
            f'The figures under "{roof.heading}" have no sign. Are they added to the volume, or deducted?',
            [
                column_option("Deducted", headings, roof.position, "roof_deduction"),
                column_option("Added", headings, roof.position, "roof_volume"),
            ],
        )


def _check_one_gauge(by_field: Mapping[str, SheetColumn], headings: list[str], rows: Sequence[Row]) -> None:
    """Ask which gauge was measured, if a tank has both an ullage and an innage."""
    ullage = by_field.get("ullage")
    innage = by_field.get("innage")
    if not ullage or not innage:
        return
    if any(holds_numbers([row], ullage.position) and holds_numbers([row], innage.position) for row in rows):
        raise Question(
            "The sheet gives both the ullage and the innage. Which was measured?",
            [
                # Choosing one of them leaves the other out.
                column_option(ullage.heading, headings, innage.position, ""),
                column_option(innage.heading, headings, ullage.position, ""),
            ],
        )


def _check_water_is_a_volume(
    by_field: Mapping[str, SheetColumn],
    columns: Sequence[SheetColumn],
    rows: Sequence[Row],
    answers: ColumnAnswers,
    settings: Texts,
) -> None:
    """Ask whether a column that is headed only "Water" holds volumes or depths, if it follows a gauge."""
    water = by_field.get("free_water")
    if not water or water.unit or water.units_beside or water.position in answers or water.position == 0:
        return
    follows_a_gauge = meaning_of(columns[water.position - 1].heading).field in GAUGES
    has_bare_figures = any(is_bare(text) and re.search("[1-9]", text) for text in column_texts(rows, water.position))
    if not (follows_a_gauge and has_bare_figures) or "volume" in read_heading(water.heading).words:
        return
    headings = _headings(columns)
    if settings.get("tables"):
        depth = column_option("A depth", headings, water.position, WATER_GAUGE)
    else:
        depth = column_option("A depth: leave it out, and deduct no water", headings, water.position, "")
    volume = column_option("A volume, in the unit of the TOV", headings, water.position, "free_water")
    raise Question(f'The column "{water.heading}" has no unit. Is it a volume or a depth?', [volume, depth])
