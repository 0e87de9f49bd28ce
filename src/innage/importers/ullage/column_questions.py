"""What must be asked about the columns, and what must be said of those that are passed over."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from innage.cargo.columns import UNIT_SETTINGS
from innage.engine.units import GRAVITIES
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import SheetColumn, cell_at, cell_text, holds_numbers, in_feet_and_inches
from innage.importers.core.questions import ColumnMeaning, Option, Question, column_option, setting_option
from innage.importers.core.table_files import Row
from innage.importers.ullage.heading_rules import (
    FIELDS,
    GAUGES,
    NEEDED,
    OF_A_SAMPLE,
    SEVERAL,
    THEIRS,
    WATER_GAUGE,
    Rank,
    sense,
    unknown_words_of_density,
)
from innage.worksheet import numbers
from innage.worksheet.fields import Measure, Texts
from innage.worksheet.unit_names import pretty

_DEDUCTIONS = (
    "free_water",
    "roof_volume",
    "roof_deduction",
    "roof_weight",
    "roof_api",
    "tank_factor",
    "shell_reference",
)
_WORDS = {"tov": "observed volume (TOV)", "density": "base density", "sediment": "S&W", "free_water": "free water"}


def check(
    columns: Sequence[SheetColumn], rows: Sequence[Row], said: Mapping[int, ColumnMeaning], settings: Texts
) -> None:
    """Raises the first question that the columns leave open."""
    texts = [column.heading for column in columns]
    for name in FIELDS:
        rivals, what = [column for column in columns if column.field == name], _WORDS.get(name, name.replace("_", " "))
        if len(rivals) > 1 and name not in SEVERAL and not in_feet_and_inches(rivals):
            listed = " and ".join(f'"{column.heading}"' for column in rivals[:6])
            options = [
                column_option(f"{c.heading} (column {c.position + 1})", texts, c.position, name) for c in rivals[:6]
            ]
            raise Question(f"{listed} could each be the {what}. Which is?", options)
        if name == "density" and rivals and agrees(rivals[0].heading, settings.get("density_at", "")):
            continue
        if rivals and rivals[0].warning and name not in THEIRS and holds_numbers(rows, rivals[0].position):
            water = next((c for c in columns if c.field == "free_water" and _signs(rows, c.position)), None)
            _ask_about_doubt(rivals[0], texts, what, settings, water)
    by_field = {column.field: column for column in columns}
    if "tov" in by_field:
        _ask_about_deductions(by_field, texts, rows, said)
    elif not by_field.keys() & GAUGES:
        ask_for(columns, rows, "tov")
    _ask_which_gauge(by_field, texts, rows)
    for column in columns:
        if column.field and column.field not in THEIRS:
            _ask_for_unit(
                column,
                texts,
                rows,
                settings,
                "tov" in by_field and UNIT_SETTINGS.get(column.field) != "gauge_unit" and column.field not in NEEDED,
            )


def _temperature_in(heading: str) -> str:
    """As in "Density at 25 °C"."""
    found = re.search(r"(?<![\w.,/])([0-9]{1,3}(?:[.,][0-9])?) ?°? ?([CF])\b", heading)
    return f"{found[1]}{found[2]}" if found else ""


def agrees(heading: str, density_at: str) -> bool:
    """Whether a heading names that very temperature."""
    return bool(density_at) and _temperature_in(heading) == re.sub("[ °]", "", density_at).upper()


def ask_about_a_density_s_temperature(
    columns: Sequence[SheetColumn], rows: Sequence[Row], said: Mapping[int, ColumnMeaning]
) -> None:
    """Petroleum's density is at the base whatever the sample's temperature was, but a chemical's need not be."""
    texts = [column.heading for column in columns]
    for column in columns:
        heading = read_heading(column.heading)
        is_temperature = heading.unit in ("C", "F") or "temperature" in heading.words
        suspect = is_temperature and set(heading.words) & {*OF_A_SAMPLE, "ref", "reference", "standard"}
        if suspect and not column.field and column.position not in said and holds_numbers(rows, column.position):
            raise Question(
                f'The column "{column.heading}" may be the temperature of a chemical\'s density.',
                [
                    column_option("It is", texts, column.position, "density_at"),
                    column_option("It is not: the densities are at the base", texts, column.position, ""),
                ],
            )


def _ask_about_doubt(
    column: SheetColumn, texts: list[str], what: str, settings: Texts, water: SheetColumn | None
) -> None:
    option, heading = partial(column_option, headings=texts, position=column.position), read_heading(column.heading)
    if heading.unit == "RD" and heading.base not in ("", "60F"):
        options = [option("It is against water at 4 °C, and so the same as kg/L", field="density", unit="g/mL")]
    else:
        options = [option(f"It is the {what} all the same", field=column.field)]
    if column.field == "density" and (taken_at := _temperature_in(column.heading)):
        options.insert(0, setting_option(f"It is a chemical's, at {taken_at}", "density_at", taken_at))
    if column.field == "ullage" and "innage" in column.warning:
        options = [option(f"It is the {kind}", field=kind) for kind in GAUGES]
    if column.field == "tov" and water and "net" in heading.words:
        without, (plain,) = column_option("", texts, water.position, ""), options
        both = Option("It is as observed, less the water", plain.answers.merged_with(without.answers), texts)
        options.insert(0, both)
    if column.field not in NEEDED or settings.get(column.field):
        options.append(option("Leave it out", field=""))
    raise Question(f'The column "{column.heading}" {column.warning}.', options)


def ask_for(columns: Sequence[SheetColumn], rows: Sequence[Row], name: str) -> None:
    texts, units = [column.heading for column in columns], ("", *FIELDS[name].kind.units)
    options = [
        column_option(column.heading or f"Column {column.position + 1}", texts, column.position, name)
        for column in columns
        if not (column.field or column.harmless) and holds_numbers(rows, column.position)
        if read_heading(column.heading).unit in units
    ]
    listed = ", ".join(f'"{text[:40]}"' for text in texts[:20] if text)
    gauged = name == "tov" and any(sense(text).field in GAUGES for text in texts)
    advice = " Its gauges would serve with the ship's tables." * gauged
    raise Question(
        f"{name} is needed, and no column is known to hold the {_WORDS.get(name, name)}. Headings: {listed}.{advice}",
        options[:8],
        ["tables"] if gauged else [],
    )


def _ask_which_gauge(by_field: dict[str, SheetColumn], texts: list[str], rows: Sequence[Row]) -> None:
    both = [by_field[kind] for kind in GAUGES if kind in by_field]
    if len(both) > 1 and any(all(holds_numbers([row], column.position) for column in both) for row in rows):
        options = [column_option(one.heading, texts, other.position, "") for one, other in (both, both[::-1])]
        raise Question("The sheet gives both the ullage and the innage. Which was measured?", options)


def _ask_about_deductions(
    by_field: dict[str, SheetColumn], texts: list[str], rows: Sequence[Row], said: Mapping[int, ColumnMeaning]
) -> None:
    tov = by_field["tov"]
    for name in _DEDUCTIONS if sense(tov.heading).field == "their_gov" and tov.position not in said else ():
        if (other := by_field.get(name)) and _signs(rows, other.position):
            raise Question(
                f'"{tov.heading}" may have had "{other.heading}" deducted or applied already.',
                [
                    column_option(f'It has: leave "{other.heading}" out', texts, other.position, ""),
                    column_option("It has not: it is the TOV", texts, tov.position, "tov"),
                ],
            )
    roof = by_field.get("roof_volume")
    if (
        roof
        and roof.position not in said
        and _signs(rows, roof.position) == {"+"}
        and not roof.heading.startswith(("roof_volume", "Roof volume"))
    ):
        raise Question(
            f'The figures under "{roof.heading}" have no sign. Are they added to the volume, or taken from it?',
            [
                column_option("Taken from it", texts, roof.position, "roof_deduction"),
                column_option("Added", texts, roof.position, "roof_volume"),
            ],
        )


def _signs(rows: Sequence[Row], place: int) -> set[str]:
    """Of the figures in a column that are not zero."""
    figures = (numbers.split(cell_text(cell_at(row, place)))[0] for row in rows)
    return {"+" if text[0] in "+.,0123456789" else "-" for text in figures if re.search("[1-9]", text)}


def _ask_for_unit(column: SheetColumn, texts: list[str], rows: Sequence[Row], settings: Texts, follows: bool) -> None:
    """With `follows`, a column without a unit takes that of the sheet."""
    kind = FIELDS[column.field].kind
    if not isinstance(kind, Measure) or column.unit or column.units_beside or kind.implied is not None:
        return
    if (
        column.field in UNIT_SETTINGS and (follows or settings.get(UNIT_SETTINGS[column.field]))
    ) or column.field == "roof_deduction":
        return
    cells = (numbers.split(cell_text(cell_at(row, column.position))) for row in rows)
    if bare := [digits for digits, rest in cells if digits and not rest]:
        options = [
            column_option(pretty(unit), texts, column.position, column.field, unit)
            for unit in likely_units(column.field, bare[0], column.base)
        ]
        raise Question(f'The column "{column.heading}" has no unit. Which is it?', options)


def likely_units(field: str, text: str, base: str) -> Sequence[str]:
    """Those that a figure could be in. API gravity and relative density are at 60 °F."""
    units = FIELDS[field].kind.units
    if field != "density" or not (found := re.match("[0-9]+", text)):
        return units
    size = int(found[0])
    likely = ["kg/m3"] if size > 400 else ["g/mL", "RD"] if size < 2 else ["API", "lb/gal"] if size < 11 else ["API"]
    return [unit for unit in likely if base in ("", "60F") or unit not in GRAVITIES] or units


def passed_over(columns: Sequence[SheetColumn], rows: Sequence[Row]) -> Iterator[str]:
    """Every column of the tanks' figures that is neither used, nor compared, nor known to be harmless."""
    by_field = {column.field: column for column in columns}
    for column in columns:
        name, found = (
            f'"{column.heading}"' if column.heading else f"number {column.position + 1}",
            sense(column.heading),
        )
        if (
            column.field
            or column.harmless
            or not _signs(rows, column.position)
            or not holds_numbers(rows, column.position)
        ):
            continue
        if found.field == WATER_GAUGE:
            if "free_water" not in by_field:
                yield f"The column {name} gives the water as a gauge and not a volume, so no free water is deducted."
        elif "sediment" in read_heading(column.heading).words and "sediment" not in by_field:
            yield f"The column {name} was passed over, so no S&W is deducted."
        else:
            yield f"The column {name} was passed over."
    water, tov = by_field.get("free_water"), by_field.get("tov")
    if water and tov and tov.unit and not (water.unit or water.units_beside):
        cells = (cell_text(cell_at(row, water.position)) for row in rows)
        if any(re.search("[1-9]", cell) and cell[-1].isdigit() for cell in cells):
            yield f'The column "{water.heading}" has no unit, and was read as a volume like the TOV.'
    if (temperature := by_field.get("temperature")) and sense(temperature.heading).rank == Rank.WEAK:
        yield f'The column "{temperature.heading}" was taken as the temperature of the whole tank.'
    if (density := by_field.get("density")) and unknown_words_of_density(density.heading):
        yield f'The column "{density.heading}" was taken as the base density, though not all its words are known.'
