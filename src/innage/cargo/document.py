"""A cargo job as it was typed. This is what is edited, undone, saved and attached to a certificate."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from innage.calculators import vef
from innage.cargo import columns
from innage.cargo.kinds import DeclaredKind, Operation, RecordKind, SiteKind
from innage.cargo.settings import JOB_FIELDS, SURVEY_FIELDS
from innage.engine.capacity import Ship
from innage.engine.units import GRAVITIES
from innage.worksheet.fields import Texts, restated, with_unit, without_unit
from innage.worksheet.numbers import restate
from innage.worksheet.unit_names import unit_in

MAX_TANKS = 1000  # This is for each survey.
MAX_SURVEYS = 20
_FIGURE_SETTINGS = ("density", "transfer_density", "reference", "vcf", "alpha", "dcf", "density_at")

Rows = tuple[Texts, ...]


class Stage(Enum):
    """When a survey is taken, in order of time. Its value is its name on the screen and on paper.

    A job with a single survey has only the closing one.
    """

    BEFORE = "Opening"
    AFTER = "Closing"

    @property
    def key(self) -> str:
        """The name of the stage in flags, files and JSON: "before" or "after"."""
        return self.name.lower()

    @classmethod
    def with_key(cls, key: str) -> "Stage":
        return cls[key.upper()]


class SurveyKey(NamedTuple):
    """Identifies one survey of a job."""

    site: str  # This is the `key` of its site.
    stage: Stage


@dataclass(frozen=True)
class SurveyDocument:
    """One round of gauging as it was typed: its tank rows, its drafts, its time and the notes from its import."""

    rows: Rows = ()  # Each row holds the cells that are filled in, by the name of their column.
    drafts: Texts = field(default_factory=dict)  # The drafts, trim and list.
    notes: tuple[str, ...] = ()  # What the import of these rows skipped.
    time: str = ""  # This is the local date and time.

    # These are cached, so that a keystroke in one survey does not search the rows of the others.

    @cached_property
    def has_readings(self) -> bool:
        return any(map(has_readings, self.rows))

    @cached_property
    def parcel_names(self) -> tuple[str, ...]:
        """The parcels that its rows name, in each of their spellings."""
        return tuple(dict.fromkeys(row["parcel"] for row in self.rows if row.get("parcel", "").strip()))

    @cached_property
    def parcels_by_tank(self) -> Texts:
        return {row["tank"]: row["parcel"] for row in self.rows if row.get("tank") and row.get("parcel")}

    @cached_property
    def rows_without_parcel(self) -> Rows:
        return tuple(row for row in self.rows if row and not row.get("parcel", "").strip())


@dataclass(frozen=True)
class SiteDocument:
    """A ship, a barge or a terminal's tanks, with its surveys. Each stage has a survey, listed or not."""

    ship: Ship | None = None  # The capacity tables in which its gauges are looked up.
    surveys: Mapping[Stage, SurveyDocument] = field(default_factory=lambda: dict.fromkeys(Stage, SurveyDocument()))
    key: str = SiteKind.SHIP.value  # It identifies the site within the job, and never changes.
    kind: SiteKind = SiteKind.SHIP
    name: str = ""
    stages: tuple[Stage, ...] = (Stage.AFTER,)  # The surveys that the job lists even while they are empty.
    settings: Texts = field(default_factory=dict)  # These are among `settings.SITE_FIELDS`.
    tanks: Mapping[str, Texts] = field(default_factory=dict)  # The `columns.PARTICULARS` of each tank, by its name.

    @property
    def listed_stages(self) -> tuple[Stage, ...]:
        return tuple(stage for stage in Stage if stage in self.stages or any(self.surveys[stage].rows))

    @property
    def parcel_names(self) -> tuple[str, ...]:
        return tuple(name for stage in reversed(Stage) for name in self.surveys[stage].parcel_names)

    def with_each_survey(self, change: Callable[[SurveyDocument], SurveyDocument]) -> "SiteDocument":
        return replace(self, surveys={stage: change(survey) for stage, survey in self.surveys.items()})

    def restated(self, old_mark: str, new_mark: str) -> "SiteDocument":
        def restate_survey(survey: SurveyDocument) -> SurveyDocument:
            rows = tuple(restated(columns.FIELDS, row, old_mark, new_mark) for row in survey.rows)
            return replace(survey, rows=rows, drafts=restated(SURVEY_FIELDS, survey.drafts, old_mark, new_mark))

        return replace(
            self.with_each_survey(restate_survey),
            settings=restated(JOB_FIELDS, self.settings, old_mark, new_mark),
            tanks={name: restated(columns.FIELDS, texts, old_mark, new_mark) for name, texts in self.tanks.items()},
        )


class DeclaredDocument(NamedTuple):
    """Another party's figure as it was typed. A figure that was given in several units has an entry for each."""

    kind: DeclaredKind
    parcel: str  # With "", it is for the whole job.
    total: str  # This is the key of a `Total`.
    value: str  # It includes its unit.


class LoadPortFigure(NamedTuple):
    """The figures of a parcel's voyage analysis in one total and unit, as typed or carried over from the load port."""

    parcel: str
    total: str  # This is the key of a `Total`, or "" if the figures do not say what they are.
    obq: str = ""  # Every quantity includes its unit.
    sailing: str = ""
    vef: str = ""
    unit: str = ""
    bill_of_lading: str = ""  # Each of these four is used in place of the job's own figure.
    arrival: str = ""
    rob: str = ""
    outturn: str = ""

    @property
    def texts(self) -> dict[str, str]:
        """The figures, by the fields of the voyage calculator."""
        return without(self._asdict(), "parcel", "total", "unit")


class IssuedPaper(NamedTuple):
    """A paper that has been issued from a job, and what it was about."""

    number: str
    kind: str
    site: str = ""  # This and the next two are blank where the paper is not about just one.
    stage: str = ""  # This is "before" or "after".
    parcel: str = ""
    digest: str = ""  # It covers the paper's inputs and results, and shows whether the job has changed since.
    issued: str = ""
    basis: str = ""  # This says which of the parcel's figures it states.
    corrects: str = ""  # This is the number of the paper that it supersedes.
    serial: str = ""  # This distinguishes letters that are otherwise alike.


@dataclass(frozen=True)
class JobDocument:
    """A cargo job as typed text: its settings, parcels, sites, declared figures and details. Edits return a copy.

    A whole job has any number of sites. The members that say "the job's site" are only for a job of one site, such as
    an imported sheet or an excerpt from `attendance.excerpts`.
    """

    settings: Texts = field(default_factory=dict)
    parcels: Mapping[str, Texts] = field(default_factory=dict)  # Each parcel's own settings, by its name.
    sites: tuple[SiteDocument, ...] = (SiteDocument(),)
    details: Texts = field(default_factory=dict)  # The vessel, the date and so on, for the certificate.
    paper_details: Mapping[str, Texts] = field(default_factory=dict)  # Those typed for one parcel's paper, or a letter.
    operation: Operation | None = None
    declared: tuple[DeclaredDocument, ...] = ()
    vef_history: Texts = field(default_factory=dict)  # The inputs of the VEF calculator, with the ship's voyages.
    load_port: tuple[LoadPortFigure, ...] = ()
    papers: tuple[IssuedPaper, ...] = ()
    job_id: str = ""  # Its papers carry this, so that a correction can find the job.
    time_log: Rows = ()
    samples: Rows = ()
    utc_offset: str = ""  # This is that of the local times, such as "+01:00".

    def record(self, kind: RecordKind) -> Rows:
        return self.time_log if kind is RecordKind.TIME_LOG else self.samples

    def with_record(self, kind: RecordKind, rows: Rows) -> "JobDocument":
        return replace(self, time_log=rows) if kind is RecordKind.TIME_LOG else replace(self, samples=rows)

    @property
    def survey_keys(self) -> list[SurveyKey]:
        """The surveys that the job lists, site by site and in order of time."""
        return [SurveyKey(site.key, stage) for site in self.sites for stage in site.listed_stages]

    def site_with(self, key: str) -> SiteDocument:
        return next(site for site in self.sites if site.key == key)

    def with_site(self, changed: SiteDocument) -> "JobDocument":
        """Return the job with `changed` in place of the site that has the same key."""
        return replace(self, sites=tuple(changed if site.key == changed.key else site for site in self.sites))

    def survey_at(self, key: SurveyKey) -> SurveyDocument:
        return self.site_with(key.site).surveys[key.stage]

    def with_survey_at(self, key: SurveyKey, survey: SurveyDocument) -> "JobDocument":
        site = self.site_with(key.site)
        return self.with_site(replace(site, surveys={**site.surveys, key.stage: survey}))

    @property
    def site(self) -> SiteDocument:
        """The job's site. This raises if it has several."""
        (site,) = self.sites
        return site

    @property
    def ship(self) -> Ship | None:
        return self.site.ship

    @property
    def vessel(self) -> str:
        """The name of the ship's tables, or else the vessel that was typed among the details."""
        tables = (site.ship for site in self.sites if site.kind is SiteKind.SHIP)
        return next((ship.name for ship in tables if ship), self.details.get("vessel", ""))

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

        def rewrite(text: str) -> str:
            return restate(text, old_mark, new_mark)

        document = replace(
            self,
            sites=tuple(site.restated(old_mark, new_mark) for site in self.sites),
            declared=tuple(figure._replace(value=rewrite(figure.value)) for figure in self.declared),
            vef_history=restated(vef.CALCULATOR.fields, self.vef_history, old_mark, new_mark),
            load_port=tuple(
                figure._replace(**{name: rewrite(text) for name, text in figure.texts.items()})
                for figure in self.load_port
            ),
        )
        return document.with_each_settings(lambda settings: restated(JOB_FIELDS, settings, old_mark, new_mark))

    def with_products_renamed(self, new_names: Texts) -> "JobDocument":
        def rename(settings: Texts) -> Texts:
            if settings.get("commodity") in new_names:
                return {**settings, "commodity": new_names[settings["commodity"]]}
            return settings

        return self.with_each_settings(rename)

    def has_figures(self) -> bool:
        """Return whether anything has been typed whose meaning may depend on the job's units or its base."""
        if self.declared or self.load_port or any(map(has_readings, self.all_rows)):
            return True
        settings = (self.settings, *self.parcels.values())
        has_typed_setting = any(texts.get(name) for texts in settings for name in _FIGURE_SETTINGS)
        return has_typed_setting or any(any(site.tanks.values()) for site in self.sites)

    def has_densities_at_the_base(self) -> bool:
        """Return whether a tank's density depends on the base. API gravity and relative density are always at 60 °F."""
        units = (unit_in(with_units(row, self.settings).get("density", "")) for row in self.all_rows)
        return any(unit is not None and unit not in GRAVITIES for unit in units)

    def has_typed_vcf(self) -> bool:
        every_part = (self.settings, *self.parcels.values(), *self.all_rows)
        return any(texts.get("vcf") or texts.get("typed_vcf") for texts in every_part)


def has_readings(row: Texts) -> bool:
    """Return whether a row holds more than the name and the parcel of its tank."""
    return not row.keys() <= {columns.TANK.name, columns.PARCEL.name}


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
