"""A cargo job after calculating. The grid, the papers, the export and the JSON are all made from a `JobReport`."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import ClassVar, NamedTuple

from innage.cargo import columns
from innage.cargo.document import Stage
from innage.cargo.errors import CargoError
from innage.cargo.identity import ParcelId
from innage.cargo.model import Job, Parcel, Site, Survey, TankReading
from innage.cargo.quantities import Quantities, Total
from innage.engine.capacity import RowUsed
from innage.engine.units import Quantity
from innage.worksheet.calculation import Fact, Result, Step, Table
from innage.worksheet.fields import ParseContext
from innage.worksheet.warnings import CalculationWarning


@dataclass(frozen=True, eq=False)
class TankReport:
    """The results of one tank. If it has errors, it holds only the results that do not depend on them."""

    reading: TankReading
    results: Mapping[str, Result]  # By the name of a `ResultColumn` or the key of a `Measurement`.
    errors: tuple[CargoError, ...]
    warnings: tuple[CalculationWarning, ...]
    facts: Mapping[Fact, str]
    rows_used: frozenset[RowUsed]  # Of the ship's capacity tables.
    standards: tuple[str, ...]
    working: tuple[Step, ...]
    tables: tuple[Table, ...]

    @property
    def name(self) -> str:
        return self.reading.tank_id.name

    @property
    def parcel_id(self) -> ParcelId:
        return self.reading.parcel_id

    @property
    def quantities(self) -> Quantities:
        return Quantities(self.results)

    @property
    def vcf(self) -> Result | None:
        return self.results.get(columns.VCF.name)

    @property
    def holds_oil(self) -> bool:
        """Whether the tank has a VCF. An empty tank also has one if its temperature and density were given."""
        return self.vcf is not None

    @property
    def counts_vapour(self) -> bool:
        """Whether the tank has a weight of vapour, which is 0 if it holds inert gas."""
        return self.quantities.counts_vapour

    def result(self, column: columns.Column) -> Result | None:
        return self.results.get(column.name)


@dataclass(frozen=True)
class SurveyReport:
    """The calculated tanks of one survey, in the order of its rows."""

    survey: Survey
    rows: tuple[TankReport | None, ...]  # None stands for a blank row.

    @property
    def stage(self) -> Stage:
        return self.survey.stage

    @cached_property
    def tanks(self) -> tuple[TankReport, ...]:
        return tuple(tank for tank in self.rows if tank)


@dataclass(frozen=True)
class Totals:
    """The sums of some tanks in each survey, and the quantity that moved between the surveys."""

    by_stage: Mapping[Stage, Quantities]
    transferred: Quantities | None  # The last survey less the first. It is None if there is only one.
    at_transfer_density: bool = False  # The weights transferred were calculated from the transfer density.

    @property
    def outcome(self) -> Quantities:
        """The quantity transferred, or else the quantity on hand."""
        return self.transferred or self.by_stage[Stage.AFTER]


class Difference(NamedTuple):
    """Our figure less the other party's."""

    quantity: Result
    percent: Result
    past_tolerance: bool


@dataclass(frozen=True)
class Comparison:
    """Our total against a declared figure, in the unit of that figure."""

    total: Total
    ours: Decimal
    theirs: Quantity
    difference: Difference
    vef: Decimal | None = None
    ours_with_vef: Result | None = None
    difference_with_vef: Difference | None = None

    @property
    def differences(self) -> list[Difference]:
        return [difference for difference in (self.difference, self.difference_with_vef) if difference]

    @property
    def past_tolerance(self) -> bool:
        return any(difference.past_tolerance for difference in self.differences)


@dataclass(frozen=True)
class ParcelReport:
    """The totals of one parcel, with their comparison against the other party's figure, and the working."""

    parcel: Parcel
    totals: Totals
    comparison: Comparison | None
    errors: tuple[CargoError, ...]  # These stop only the comparison.
    warnings: tuple[CalculationWarning, ...]
    working: tuple[Step, ...]

    @property
    def id(self) -> ParcelId:
        return self.parcel.id


@dataclass(frozen=True)
class SiteReport:
    """The results of one site. While any tank has an error it has no totals, because a total must never lack a tank."""

    site: Site
    surveys: tuple[SurveyReport, ...]  # Those that have been taken, in order of time.
    totals: Totals | None = None
    parcels: tuple[ParcelReport, ...] = ()
    comparison: Comparison | None = None
    errors: tuple[CargoError, ...] = ()
    warnings: tuple[CalculationWarning, ...] = ()
    working: tuple[Step, ...] = ()  # The steps that follow those of the tanks.

    @property
    def is_transfer(self) -> bool:
        return len(self.surveys) > 1

    @property
    def tanks(self) -> list[TankReport]:
        """The tanks of every survey."""
        return [tank for survey in self.surveys for tank in survey.tanks]

    @property
    def sums(self) -> Totals:
        """The site's totals. Use this only where the totals are known to exist, because it asserts that they do."""
        assert self.totals is not None
        return self.totals

    @property
    def subtotals(self) -> tuple[ParcelReport, ...]:
        """The reports of the parcels that need a subtotal: all of them if there are several, and otherwise none."""
        return self.parcels if len(self.parcels) > 1 else ()

    @property
    def rows_used(self) -> frozenset[RowUsed]:
        return frozenset().union(*(tank.rows_used for tank in self.tanks))

    def survey(self, stage: Stage) -> SurveyReport | None:
        return next((survey for survey in self.surveys if survey.stage is stage), None)

    def tanks_at(self, stage: Stage) -> tuple[TankReport, ...]:
        survey = self.survey(stage)
        return survey.tanks if survey else ()


@dataclass(frozen=True)
class JobReport:
    """A calculated cargo job: the parsed `Job`, and the tanks, totals, errors and warnings of each site."""

    job: Job
    sites: tuple[SiteReport, ...]

    # A certificate takes a report in place of a calculator's `Calculation`, and knows both by these three.
    calculator: ClassVar[str] = "cargo"
    title: ClassVar[str] = "Cargo quantity"

    @property
    def context(self) -> ParseContext:
        return self.job.context

    @property
    def site(self) -> SiteReport:
        """The job's site. A whole job is calculated one site or one survey at a time, by `attendance.report`."""
        (site,) = self.sites
        return site

    @property
    def errors(self) -> tuple[CargoError, ...]:
        """Every error that was found. The first is the one to show."""
        return (*self.job.errors, *(error for site in self.sites for error in site.errors))

    @property
    def warnings(self) -> tuple[CalculationWarning, ...]:
        return tuple(dict.fromkeys(warning for site in self.sites for warning in site.warnings))
