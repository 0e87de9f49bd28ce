"""The questions on a change of a unit or the base, which would give the typed figures of a job another meaning."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.document import JobDocument, SiteDocument, with_units, without
from innage.cargo.report.tables import declared_base
from innage.engine.units import GRAVITIES, VOLUMES
from innage.worksheet.fields import Texts, is_bare
from innage.worksheet.unit_names import BASE_NAMES, pretty, unit_in

GUARDED_SETTINGS = {"base", "water_is", *columns.UNIT_SETTINGS.values()}


class TypedFigures(Enum):
    """What becomes of the figures that were typed before the change."""

    KEEP_UNIT = auto()
    RELABEL = auto()


class SettingChange(NamedTuple):
    """A new value for a setting of the job, or with `site` for one of that site."""

    setting: str
    value: str
    site: str = ""

    def old_value(self, job: JobDocument) -> str:
        settings = {**job.settings, **job.site_with(self.site).settings} if self.site else job.settings
        return settings.get(self.setting, "")


class UnitQuestion(NamedTuple):
    text: str
    captions: dict[TypedFigures, str]


def question(job: JobDocument, change: SettingChange) -> UnitQuestion | None:
    """Return what to ask before a change is made, or None if no typed figure depends on the setting."""
    old = change.old_value(job)
    if not old or old == change.value:
        return None
    if change.setting == "water_is":
        return _water_question(job, change)
    about_tanks = (
        _base_question(job, old, change.value) if change.setting == "base" else _unit_question(job, change, old)
    )
    about_declared = _declared_question(job, change)
    if about_tanks and about_declared:
        return about_tanks._replace(text=f"{about_tanks.text}\n\n{about_declared.text}")
    return about_tanks or about_declared


def changed(job: JobDocument, change: SettingChange, figures: TypedFigures = TypedFigures.RELABEL) -> JobDocument:
    """Return the job with the setting changed. With `KEEP_UNIT`, the old unit is first written into the figures."""
    if figures is TypedFigures.KEEP_UNIT:
        job = _with_old_unit(job, change)
    typed = {change.setting: change.value} if change.value else {}
    if not change.site:
        return replace(job, settings={**without(job.settings, change.setting), **typed})
    site = job.site_with(change.site)
    return job.with_site(replace(site, settings={**without(site.settings, change.setting), **typed}))


def _sites(job: JobDocument, change: SettingChange) -> tuple[SiteDocument, ...]:
    return (job.site_with(change.site),) if change.site else job.sites


def _typed(job: JobDocument, sites: tuple[SiteDocument, ...]) -> Iterator[Texts]:
    """Yield everything that may hold a bare figure: the rows, the tanks' particulars, and the parcels' settings."""
    for site in sites:
        yield from (row for survey in site.surveys.values() for row in survey.rows)
        yield from site.tanks.values()
    yield job.settings
    yield from job.parcels.values()


def _with_old_unit(job: JobDocument, change: SettingChange) -> JobDocument:
    old_unit = {change.setting: pretty(change.old_value(job))}

    def keep(texts: Texts) -> Texts:
        return with_units(texts, old_unit)

    for site in _sites(job, change):
        kept = site.with_each_survey(lambda survey: replace(survey, rows=tuple(map(keep, survey.rows))))
        job = job.with_site(replace(kept, tanks={name: keep(texts) for name, texts in site.tanks.items()}))
    return job.with_each_settings(keep)


def _unit_question(job: JobDocument, change: SettingChange, old: str) -> UnitQuestion | None:
    cells = (cell for texts in _typed(job, _sites(job, change)) for cell in texts.items())
    bare = (text for name, text in cells if columns.UNIT_SETTINGS.get(name) == change.setting and is_bare(text))
    figure = next((text for text in bare if _depends_on_unit(text, change.setting)), "")
    if not figure:
        return None
    new_unit = pretty(change.value)
    results = f" (with results in {new_unit})" if change.setting == "volume_unit" and new_unit else ""
    relabelled = f"is it {figure} {new_unit}" if new_unit else "does it have no unit"
    text = (
        f"You typed {figure}. Is it still {figure} {pretty(old)}{results}, or {relabelled}? "
        "Your answer applies to every figure that was typed without a unit."
    )
    captions = {
        TypedFigures.KEEP_UNIT: "&Keep them as they are",
        TypedFigures.RELABEL: "&They were read in the new unit",
    }
    return UnitQuestion(text, captions)


def _depends_on_unit(number: str, unit_setting: str) -> bool:
    """Return False for a zero, which is the same in every unit except those of temperature."""
    return unit_setting == "temperature_unit" or bool(number.strip("0.,- "))


def _base_question(job: JobDocument, old: str, new: str) -> UnitQuestion | None:
    if not new:
        return None
    old_name = BASE_NAMES.get(old, old)
    new_name = BASE_NAMES[new]
    if _has_density_at_the_base(job):
        text = (
            f"The job's densities were typed for {old_name}. They will not be converted. Are they really at {new_name}?"
            "\n\nYou do not need to change the base for barrels at 60 °F or m³ at 15 °C. The papers can show both."
        )
        return UnitQuestion(text, {TypedFigures.RELABEL: f"&They are at {new_name}"})
    if job.has_typed_vcf():
        text = (
            f"The typed VCFs correct to {old_name}. They will not be converted. Do they really correct to {new_name}?"
        )
        return UnitQuestion(text, {TypedFigures.RELABEL: f"&They are to {new_name}"})
    return None


def _declared_question(job: JobDocument, change: SettingChange) -> UnitQuestion | None:
    """Return a question about the first declared or load-port volume that the change would put at another base."""
    changed_job = changed(job, change)
    texts = [figure.value for figure in job.declared]
    texts += [text for figure in job.load_port for text in figure.texts.values()]
    for volume in texts:
        old_name = _base_name(job, volume)
        new_name = _base_name(changed_job, volume)
        if old_name and new_name and old_name != new_name:
            text = f"The declared {volume} is at {old_name}. It will not be converted. Is it really at {new_name}?"
            return UnitQuestion(text, {TypedFigures.RELABEL: f"&It is at {new_name}"})
    return None


def _base_name(job: JobDocument, declared: str) -> str:
    """Return the base at which the job takes a declared figure, or "" if the figure is not a volume."""
    unit = unit_in(declared)
    if unit is None or unit not in VOLUMES:
        return ""
    base = declared_base(unit, job.settings.get("volume_unit", ""), job.settings.get("base", ""))
    return BASE_NAMES.get(base, "")


def _has_density_at_the_base(job: JobDocument) -> bool:
    """Return whether any density depends on the base. API gravity and relative density are always at 60 °F."""
    typed = (with_units(texts, job.settings) for texts in _typed(job, job.sites))
    units = (unit_in(texts.get(name, "")) for texts in typed for name in ("density", "transfer_density"))
    return any(unit is not None and unit not in GRAVITIES for unit in units)


def _water_question(job: JobDocument, change: SettingChange) -> UnitQuestion | None:
    if not any(columns.WATER_GAUGE.name in texts for texts in _typed(job, _sites(job, change))):
        return None
    text = "Water gauges have already been typed. They will not be converted. Were they really gauged in this way?"
    return UnitQuestion(text, {TypedFigures.RELABEL: "&That is how they were gauged"})
