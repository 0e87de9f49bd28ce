"""Completing a job's settings with what an ullage report says of its units, its base and its densities."""

from collections.abc import Sequence

from innage.cargo import columns
from innage.cargo.document import without
from innage.cargo.settings import EXPORTED_FIELDS, PARCEL_FIELDS
from innage.engine.errors import InnageError
from innage.engine.units import GRAVITIES
from innage.importers.core.cells import is_number
from innage.importers.core.headings import gauge_in, read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Question, noun_for, setting_option
from innage.importers.ullage.commodities import common_text
from innage.importers.ullage.gas_columns import IS_GAS
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.meanings import GAUGES, LEVEL_TEMPERATURES, REQUIRED_FIELDS, WATER_GAUGE
from innage.importers.ullage.report_rows import ReportRow
from innage.importers.ullage.unit_questions import likely_units
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Texts
from innage.worksheet.standard_fields import BASE
from innage.worksheet.unit_names import BASE_NAMES, pretty, unit_in, unit_of


def complete(typed: Texts, layout: Layout, tanks: Sequence[ReportRow], density_labels: Sequence[str]) -> dict[str, str]:
    """Return the settings that the user typed, without "tables", together with those that the report adds.

    `density_labels` are the headings and the labels under which the report gives its densities. Raise a question if a
    unit or the base is unknown, and an error if the report contradicts what was typed about the base or the densities.
    """
    settings = without(typed, "tables", IS_GAS)
    for column in layout.used:
        if column.field == WATER_GAUGE and (gauge := gauge_in(column.heading)):
            settings.setdefault("water_is", str(gauge))
    _add_exported_settings(settings, tanks)
    if settings.get("edition") != "1980" and "lookup" not in typed:
        settings.pop("lookup", None)  # The report's way of looking up belongs to an edition that is not used.
    for field in (*REQUIRED_FIELDS, *sorted(LEVEL_TEMPERATURES), *GAUGES):
        _add_unit(settings, field, tanks)
    return settings | _base_and_medium(settings, tanks, density_labels)


def _add_exported_settings(settings: dict[str, str], tanks: Sequence[ReportRow]) -> None:
    """Add to `settings` the job's settings that an exported spreadsheet holds as columns.

    A setting that the user typed is kept. Raise an error if the typed base differs from the spreadsheet's base.
    """
    for field in EXPORTED_FIELDS:
        if field in PARCEL_FIELDS:
            continue
        if text := common_text(tanks, field):
            settings.setdefault(field.name, text)
            chosen, in_sheet = field.kind.show(settings[field.name]), field.kind.show(text)
            if field is BASE and chosen != in_sheet:
                raise InnageError(f"The chosen base, {chosen}, contradicts the sheet's base, {in_sheet}.")


def _add_unit(settings: dict[str, str], field: str, tanks: Sequence[ReportRow]) -> None:
    """Set the job's unit for a field to the first unit found in the tanks' cells, unless the job has one already.

    Raise a question if the field has figures but none of them has a unit.
    """
    setting = columns.UNIT_SETTINGS[field]
    if setting in settings:
        return
    texts = [tank.cells[field] for tank in tanks if field in tank.cells]
    for unit in map(unit_in, texts):
        if unit and unit in FIELDS[field].kind.units:
            settings[setting] = unit
            return
    if figure := next(filter(is_number, texts), ""):
        options = [setting_option(pretty(unit), setting, unit) for unit in likely_units(field, figure, "")]
        raise Question(f"The {noun_for(FIELDS[field])} has no unit. Which unit is it in?", options)


def _base_and_medium(settings: Texts, tanks: Sequence[ReportRow], density_labels: Sequence[str]) -> dict[str, str]:
    """Return the settings for the base of the densities and for whether they are in air, where these are known.

    Raise a question if the base is needed but unknown, and an error if a label contradicts the settings.
    """
    typed_base = settings.get("base", "")
    base = read_heading(typed_base).base or typed_base
    medium = settings.get("density_in", "")
    if _densities_depend_on_base(settings, tanks):
        for label in density_labels:
            base = _base_with_label(base, label, settings.get("density_at", ""))
            medium = _medium_with_label(medium, label)
        if not base:
            options = [setting_option(name, "base", key) for key, name in BASE_NAMES.items()]
            raise Question("The sheet does not give the base temperature of its densities. Which is it?", options)
    return {name: text for name, text in (("base", base), ("density_in", medium)) if text}


def _densities_depend_on_base(settings: Texts, tanks: Sequence[ReportRow]) -> bool:
    """Return whether any density is not an API gravity or a relative density, which are always at 60 °F."""
    job_unit = unit_of(settings.get("density_unit", ""))
    units = {unit_in(tank.cells["density"]) or job_unit for tank in tanks if "density" in tank.cells}
    return bool(units - {*GRAVITIES, None})


def _base_with_label(base: str, label: str, density_at: str) -> str:
    """Return `base`, or the base in a density's label if `base` is empty. Raise an error if they differ.

    If `density_at` gives the temperature of the densities, the label must agree with that instead of with `base`.
    """
    label_base = read_heading(label).base
    if not label_base:
        return base
    if density_at:  # The label then gives the temperature of the density, which need not be the base.
        if read_heading(density_at).base != label_base:
            raise InnageError(
                f'The chosen temperature of the density, {density_at}, contradicts the heading "{label}".'
            )
        return base or label_base
    if base not in ("", label_base):
        raise InputNeeded(
            f'The chosen base, {BASE.kind.show(base)}, contradicts the heading "{label}". '
            f"For a chemical, say that its density is at {BASE_NAMES[label_base]}.",
            "density_at",
        )
    return label_base


def _medium_with_label(medium: str, label: str) -> str:
    """Return "air" or "vacuo" if a density's label says so, or else `medium`. Raise an error if they differ."""
    words = read_heading(label).words
    for label_medium in ("air", "vacuo"):
        if label_medium in words:
            if medium not in ("", label_medium):
                raise InnageError(f'The chosen density basis, in {medium}, contradicts the heading "{label}".')
            return label_medium
    return medium
