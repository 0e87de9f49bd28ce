"""The questions about the units of an ullage report's columns."""

import re
from collections.abc import Sequence
from typing import NoReturn

from innage.cargo.columns import UNIT_SETTINGS, VAPOUR_PRESSURE
from innage.engine import gas
from innage.engine.units import GRAVITIES
from innage.importers.core import file_units
from innage.importers.core.cells import SheetColumn, column_texts
from innage.importers.core.headings import units_in
from innage.importers.core.questions import (
    Question,
    column_option,
)
from innage.importers.core.table_files import Row
from innage.importers.ullage import gas_columns
from innage.importers.ullage.heading_rules import FIELDS, THEIR_FIELDS
from innage.importers.ullage.meanings import REQUIRED_FIELDS
from innage.worksheet.fields import FEET_AND_INCHES, Measure, Texts, is_bare
from innage.worksheet.unit_names import UNIT_NAMES, pretty


def check(columns: Sequence[SheetColumn], rows: Sequence[Row], settings: Texts) -> None:
    """Raise a question about the first column whose unit is missing or unclear. `settings` are the job's."""
    headings = [column.heading for column in columns]
    has_tov = any(column.field == "tov" for column in columns)
    for column in columns:
        _check_feet_and_inches(column, headings, rows)
        if _lacks_unit(column) and not _takes_job_unit(column.field, settings, has_tov=has_tov):
            _check_cells_have_units(column, headings, rows)


def likely_units(field: str, text: str, base: str) -> Sequence[str]:
    """Return the units to offer for a figure that has none.

    For a density, these are narrowed to the units that suit its size and its base.
    """
    units = FIELDS[field].kind.units
    whole_part = re.match("[0-9]+", text)
    if field != "density" or not whole_part:
        return units
    size = int(whole_part[0])
    if size < 2:
        likely = ["g/mL", "RD"]
    elif size < 11:
        likely = ["API", "lb/gal"]
    elif size <= 400:
        likely = ["API"]
    else:
        likely = ["kg/m3"]
    if base not in ("", "60F"):  # API gravity and relative density are always at 60 °F.
        likely = [unit for unit in likely if unit not in GRAVITIES]
    return likely or units


def _check_feet_and_inches(column: SheetColumn, headings: list[str], rows: Sequence[Row]) -> None:
    """Ask what a figure such as 3.08 means under a heading that names both feet and inches.

    If the user has chosen feet, the question stays for as long as every figure looks like feet.inches.
    """
    if column.unit not in (FEET_AND_INCHES, "ft") or units_in(column.heading) != ("ft", "in"):
        return
    figures = [text for text in column_texts(rows, column.position) if re.fullmatch("[0-9]+[.,][0-9]+", text)]
    if not figures:
        return
    if all(re.search("[.,](0[0-9]?|1[01]?)$", figure) for figure in figures):
        unit = file_units.FEET_POINT_INCHES
    elif column.unit == FEET_AND_INCHES:
        unit = "ft"
    else:
        return
    raise Question(
        f'The column "{column.heading}" names feet and inches, but has the figure {figures[0]}.',
        [column_option(f"It is in {unit_label(unit)}", headings, column.position, column.field, unit)],
    )


def unit_label(unit: str) -> str:
    return UNIT_NAMES.get(unit) or file_units.label(unit)


def _lacks_unit(column: SheetColumn) -> bool:
    """Return whether a column is an input that needs a unit, and has none outside its cells."""
    if not column.field or column.field in THEIR_FIELDS or column.unit or column.units_beside:
        return False
    kind = FIELDS[column.field].kind
    return isinstance(kind, Measure) and kind.implied is None


def _takes_job_unit(field: str, settings: Texts, *, has_tov: bool) -> bool:
    """Return whether a field's figures can use the job's unit when they have none, so that no question is needed.

    The job's unit is either in `settings` already, or will come from a required column such as the TOV.
    """
    if field == "roof_deduction":
        return True
    unit_setting = UNIT_SETTINGS.get(field)
    if not unit_setting:
        return False
    if settings.get(unit_setting):
        return True
    return has_tov and unit_setting != "gauge_unit" and field not in REQUIRED_FIELDS


def _check_cells_have_units(column: SheetColumn, headings: list[str], rows: Sequence[Row]) -> None:
    """Ask for a column's unit if any of its figures has none."""
    for text in column_texts(rows, column.position):
        if is_bare(text):
            if column.field == VAPOUR_PRESSURE.name:
                _ask_for_pressure_unit(column, headings)
            units = list(likely_units(column.field, text, column.base))
            if "ft" in units:
                units += [FEET_AND_INCHES, file_units.FEET_POINT_INCHES]
            options = [
                column_option(file_units.label(unit), headings, column.position, column.field, unit) for unit in units
            ]
            raise Question(f'The column "{column.heading}" has no unit. Which unit is it in?', options)


def _ask_for_pressure_unit(column: SheetColumn, headings: list[str]) -> NoReturn:
    """Ask whether the pressures are gauge or absolute. Their unit is asked for too, unless the heading has it."""
    written = gas_columns.written_pressure_unit(column.heading)
    if written not in gas.BAR_PER_UNIT:
        written = ""
    options = []
    for kind, units in (("Gauge", gas.GAUGE_UNITS), ("Absolute", gas.ABSOLUTE_UNITS)):
        for unit, plain_unit in units.items():
            if written in ("", plain_unit):
                label = f"{kind} pressure, in {pretty(plain_unit)}"
                options.append(column_option(label, headings, column.position, column.field, unit))
    if written:
        raise Question(f'The column "{column.heading}" does not say gauge or absolute. Which is it?', options)
    raise Question(f'The column "{column.heading}" has no clear unit of pressure. What does it hold?', options)
