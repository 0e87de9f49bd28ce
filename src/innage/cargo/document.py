"""A cargo job as it was typed. This is what is edited, undone, saved and attached to a certificate."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum

from innage.cargo import columns
from innage.cargo.settings import JOB_FIELDS, SURVEY_FIELDS
from innage.engine.capacity import Ship
from innage.engine.units import GRAVITIES
from innage.worksheet.fields import Texts, is_bare, restated, with_unit, without_unit
from innage.worksheet.unit_names import unit_in

MAX_TANKS = 1000

Rows = tuple[Texts, ...]


class Stage(Enum):
    """When a survey is taken, in order of time. Its value is its name on the screen and on paper.

    A job with a single survey has only the closing one.
    """

    BEFORE = "Opening"
    AFTER = "Closing"


@dataclass(frozen=True)
class SurveyDocument:
    """One round of gauging as it was typed: its tank rows, its drafts and the notes from its import."""

    rows: Rows = ()  # Each row holds the cells that are filled in, by the name of their column.
    drafts: Texts = field(default_factory=dict)  # The drafts, trim and list.
    notes: tuple[str, ...] = ()  # What the import of these rows passed over.


@dataclass(frozen=True)
class SiteDocument:
    """The capacity tables and typed surveys of a ship or a terminal. Each stage has a survey, even if blank."""

    ship: Ship | None = None  # The capacity tables in which its gauges are looked up.
    surveys: Mapping[Stage, SurveyDocument] = field(default_factory=lambda: dict.fromkeys(Stage, SurveyDocument()))

    def with_each_survey(self, change: Callable[[SurveyDocument], SurveyDocument]) -> "SiteDocument":
        return replace(self, surveys={stage: change(survey) for stage, survey in self.surveys.items()})


@dataclass(frozen=True)
class JobDocument:
    """A whole cargo job as typed text: its settings, parcels, surveys and certificate details. Edits return a copy."""

    settings: Texts = field(default_factory=dict)
    parcels: Mapping[str, Texts] = field(default_factory=dict)  # Each parcel's own settings, by its name.
    sites: tuple[SiteDocument, ...] = (SiteDocument(),)
    details: Texts = field(default_factory=dict)  # The vessel, the date and so on, for the certificate.
    paper_details: Mapping[str, Texts] = field(default_factory=dict)  # Those typed for one parcel's paper, or a letter.

    @property
    def site(self) -> SiteDocument:
        """The job's site. The window, the commands and the files allow only one so far."""
        (site,) = self.sites
        return site

    @property
    def ship(self) -> Ship | None:
        return self.site.ship

    @property
    def vessel(self) -> str:
        return self.ship.name if self.ship else self.details.get("vessel", "")

    @property
    def all_rows(self) -> Rows:
        """The rows of every survey, with the latest survey first."""
        return tuple(row for site in self.sites for stage in reversed(Stage) for row in site.surveys[stage].rows)

    def survey(self, stage: Stage) -> SurveyDocument:
        return self.site.surveys[stage]

    def rows(self, stage: Stage) -> Rows:
        return self.survey(stage).rows

    def with_survey(self, stage: Stage, survey: SurveyDocument) -> "JobDocument":
        return replace(self, sites=(replace(self.site, surveys={**self.site.surveys, stage: survey}),))

    def with_rows(self, stage: Stage, rows: Rows) -> "JobDocument":
        return self.with_survey(stage, replace(self.survey(stage), rows=rows))

    def with_notes(self, stage: Stage, notes: tuple[str, ...]) -> "JobDocument":
        return self.with_survey(stage, replace(self.survey(stage), notes=notes))

    def with_ship(self, ship: Ship | None) -> "JobDocument":
        return replace(self, sites=(replace(self.site, ship=ship),))

    def with_each_survey(self, change: Callable[[SurveyDocument], SurveyDocument]) -> "JobDocument":
        return replace(self, sites=tuple(site.with_each_survey(change) for site in self.sites))

    def with_each_row(self, change: Callable[[Texts], Texts]) -> "JobDocument":
        return self.with_each_survey(lambda survey: replace(survey, rows=tuple(map(change, survey.rows))))

    def with_each_settings(self, change: Callable[[Texts], Texts]) -> "JobDocument":
        """Return the document with the job's settings, and each parcel's, passed through `change`."""
        parcels = {name: change(settings) for name, settings in self.parcels.items()}
        return replace(self, settings=change(self.settings), parcels=parcels)

    def without_settings(self, *names: str) -> "JobDocument":
        """Return the document without these settings, whether they are the job's or a parcel's."""
        return self.with_each_settings(lambda settings: without(settings, *names))

    def restated(self, old_mark: str, new_mark: str) -> "JobDocument":
        """Return the document rewritten so that it means the same under another decimal mark."""

        def restate_survey(survey: SurveyDocument) -> SurveyDocument:
            rows = tuple(restated(columns.FIELDS, row, old_mark, new_mark) for row in survey.rows)
            return replace(survey, rows=rows, drafts=restated(SURVEY_FIELDS, survey.drafts, old_mark, new_mark))

        document = self.with_each_survey(restate_survey)
        return document.with_each_settings(lambda settings: restated(JOB_FIELDS, settings, old_mark, new_mark))

    def with_products_renamed(self, new_names: Texts) -> "JobDocument":
        def rename(settings: Texts) -> Texts:
            if settings.get("commodity") in new_names:
                return {**settings, "commodity": new_names[settings["commodity"]]}
            return settings

        return self.with_each_settings(rename)

    def first_bare_figure(self, unit_setting: str) -> str:
        """Return the first non-zero number in the tanks that was typed without a unit, or "" if there is none.

        Only the columns that take their unit from the setting `unit_setting`, such as "volume_unit", are searched.
        """
        for row in self.all_rows:
            for name, text in row.items():
                if columns.UNIT_SETTINGS.get(name) == unit_setting and is_bare(text) and text.strip("0.,- "):
                    return text.strip()
        return ""

    def has_densities_at_the_base(self) -> bool:
        """Return whether a tank's density depends on the base. API gravity and relative density are always at 60 °F."""
        units = (unit_in(with_units(row, self.settings).get("density", "")) for row in self.all_rows)
        return any(unit is not None and unit not in GRAVITIES for unit in units)

    def has_typed_vcf(self) -> bool:
        every_part = (self.settings, *self.parcels.values(), *self.all_rows)
        return any(texts.get("vcf") or texts.get("typed_vcf") for texts in every_part)


def without(texts: Texts, *names: str) -> dict[str, str]:
    return {name: text for name, text in texts.items() if name not in names}


def with_units(row: Texts, settings: Texts) -> dict[str, str]:
    """Return the row with the job's unit added to each number that was typed without a unit."""
    return {name: with_unit(text, settings.get(columns.UNIT_SETTINGS.get(name, ""), "")) for name, text in row.items()}


def without_units(row: Texts, settings: Texts) -> dict[str, str]:
    """Return the row with a unit only in the cells where it differs from the job's."""
    cells = dict(row)
    for name in columns.UNIT_SETTINGS.keys() & row.keys():
        cells[name] = without_unit(row[name], settings.get(columns.UNIT_SETTINGS[name], ""))
    return cells
