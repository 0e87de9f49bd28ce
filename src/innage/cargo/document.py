"""A cargo job as it was typed."""

from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.settings import FIELDS
from innage.engine.capacity import Ship
from innage.engine.units import GRAVITIES
from innage.worksheet.fields import Texts, restated, with_unit
from innage.worksheet.numbers import split
from innage.worksheet.unit_names import unit_in, unit_of

MAX_TANKS = 1000


class JobDocument(NamedTuple):
    """A cargo sheet as typed. `tanks` is the only sheet or, with an `opening` one, the closing sheet."""

    settings: Texts
    tanks: tuple[Texts, ...] = ()
    opening: tuple[Texts, ...] = ()
    details: Texts = MappingProxyType({})  # the vessel, the date and the rest, for its certificate
    notes: tuple[str, ...] = ()  # what the import of `tanks` passed over
    opening_notes: tuple[str, ...] = ()
    parcels: Mapping[str, Texts] = MappingProxyType({})  # what each has of its own, by name
    ship: Ship | None = None  # whose tables the gauges are looked up in
    paper_details: Mapping[str, Texts] = MappingProxyType({})  # typed for one parcel's certificate, or for a letter

    @property
    def vessel(self) -> str:
        return self.ship.name if self.ship else self.details.get("vessel", "")

    def typed_parts(self) -> dict[str, object]:
        """Return everything that its figures are calculated from, except the tables, as JSON holds it."""
        return {
            "settings": dict(self.settings),
            "tanks": [dict(row) for row in self.tanks],
            "opening": [dict(row) for row in self.opening],
            "notes": list(self.notes),
            "opening_notes": list(self.opening_notes),
            "parcels": {name: dict(own) for name, own in self.parcels.items()},
        }

    def with_each_row(self, change: Callable[[Texts], Texts]) -> "JobDocument":
        return self._replace(tanks=tuple(map(change, self.tanks)), opening=tuple(map(change, self.opening)))

    def restated(self, old_mark: str, new_mark: str) -> "JobDocument":
        job = self.with_each_row(lambda row: restated(columns.TYPED, row, old_mark, new_mark))
        parcels = {name: restated(FIELDS, own, old_mark, new_mark) for name, own in self.parcels.items()}
        return job._replace(settings=restated(FIELDS, self.settings, old_mark, new_mark), parcels=parcels)


def renaming_products(job: JobDocument, renamed: Texts) -> JobDocument:
    def rename(settings: Texts) -> Texts:
        return {key: renamed.get(text, text) if key == "commodity" else text for key, text in settings.items()}

    return job._replace(settings=rename(job.settings), parcels={name: rename(own) for name, own in job.parcels.items()})


def with_units(row: Texts, settings: Texts) -> dict[str, str]:
    """A row whose bare numbers have taken the sheet's units."""
    return {name: with_unit(text, settings.get(columns.UNITS.get(name, ""), "")) for name, text in row.items()}


def without_units(row: Texts, settings: Texts) -> dict[str, str]:
    """A row whose cells keep a unit only where it is not the sheet's."""
    cells = dict(row)
    for name in columns.UNITS.keys() & row.keys():
        digits, rest = split(row[name])
        if digits and unit_of(rest) == (unit_of(settings.get(columns.UNITS[name], "")) or ""):
            cells[name] = digits
    return cells


def bare_figure(job: JobDocument, setting: str) -> str:
    """The first of the cells that take their unit from a setting, or ""."""
    cells = (text for row in job.tanks + job.opening for key, text in row.items() if columns.UNITS.get(key) == setting)
    return next((digits for digits, rest in map(split, cells) if digits.strip("0.,") and not rest), "")


def has_densities_at_the_base(job: JobDocument) -> bool:
    """API gravity and relative density are at 60 °F whatever the base."""
    rows = (with_units(row, job.settings) for row in job.tanks + job.opening)
    return any(unit_in(row.get("density", "")) not in (*GRAVITIES, None) for row in rows)


def has_typed_vcf(job: JobDocument) -> bool:
    """It is to the base, and to no other."""
    return any(
        each.get("vcf") or each.get("typed_vcf")
        for each in (job.settings, *job.parcels.values(), *job.tanks, *job.opening)
    )
