"""Finding the reading error, the same in every tank, that would close a gap which no convention explains."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from innage.cargo.calculation import calculate
from innage.cargo.document import Stage
from innage.cargo.model import Job, LiquidReading, TankReading
from innage.cargo.quantities import Total
from innage.cargo.reconcile.variants import Variants
from innage.engine.rounding import significant
from innage.engine.units import Quantity, density_in, kg_m3, rescale
from innage.liquids.contract import UNROUNDED
from innage.worksheet import numbers
from innage.worksheet.unit_names import pretty

# With these changes the figure is a smooth function of the readings, so its slope can be measured.
_SMOOTH = {"vcf_places": UNROUNDED, "lookup": "equation"}
_DEGREES_PER_KELVIN = {"C": Decimal(1), "F": Decimal("1.8")}


class _SuspectReading(NamedTuple):
    """One kind of reading that could be wrong in every tank."""

    shift: Callable[[TankReading, Decimal], TankReading]
    step: Decimal  # The trial error, from which the slope is found.
    limit: Decimal  # A larger error is not believable.
    unit: str
    more: str
    less: str


def closing_errors(variants: Variants, gap: Decimal, *, suspect_density: bool = True) -> Iterator[str]:
    """Yield a phrase, such as "0.4 °C warmer", for each reading error that would add `gap` to our figure.

    The error is the same in every tank. In a transfer, it is applied only to the survey that holds more oil.
    """
    for candidate in _candidates(variants, suspect_density):
        error = _error_needed(variants, candidate, gap)
        if error and abs(error) <= candidate.limit:
            size = numbers.grouped(significant(abs(error), 2), variants.context.mark)
            yield f"{size} {candidate.unit} {candidate.less if error < 0 else candidate.more}"


def _candidates(variants: Variants, suspect_density: bool) -> Iterator[_SuspectReading]:
    site = variants.original.site
    tanks = [tank for tank in site.tanks_at(variants.fuller_stage) if tank.holds_oil]
    scale = next((tank.reading.temperature.unit for tank in tanks if tank.reading.temperature), "C")
    yield _SuspectReading(partial(_warmer, scale=scale), Decimal(1), Decimal(20), pretty(scale), "warmer", "colder")
    if suspect_density:
        yield _SuspectReading(_denser, Decimal(5), Decimal(30), "kg/m³", "denser", "lighter")
    if not tanks:
        return
    if not any(tank.reading.tov for tank in tanks):
        yield _SuspectReading(_deeper, Decimal(2), Decimal(500), "mm", "deeper", "shallower")
    elif all(tank.reading.tov for tank in tanks):
        tov = site.sums.by_stage[variants.fuller_stage][Total.TOV]
        step = min(tank.quantities[Total.TOV].value for tank in tanks) / 100
        limit = tov.value / len(tanks) / 20
        yield _SuspectReading(partial(_fuller, unit=tov.unit), step, limit, pretty(tov.unit), "fuller", "emptier")


def _error_needed(variants: Variants, candidate: _SuspectReading, gap: Decimal) -> Decimal | None:
    report = variants.report(_SMOOTH)
    before = variants.figure(_SMOOTH)
    if before is None:
        return None
    tanks = report.site.tanks_at(variants.fuller_stage)
    for step in (candidate.step, -candidate.step):  # One direction may leave a method's limits, or a table's rows.
        readings = tuple(candidate.shift(tank.reading, step) if tank.holds_oil else tank.reading for tank in tanks)
        shifted = with_readings(report.job, variants.fuller_stage, readings)
        after = variants.figure_in(calculate(shifted, explain=False), _SMOOTH)
        if after is not None and after != before:
            return gap * step / (after - before)
    return None


def with_readings(job: Job, stage: Stage, readings: tuple[TankReading, ...]) -> Job:
    """Return a job of one site with other readings in one of its surveys."""
    (site,) = job.sites
    surveys = tuple(replace(survey, rows=readings) if survey.stage is stage else survey for survey in site.surveys)
    return replace(job, sites=(replace(site, surveys=surveys),))


def _warmer(tank: TankReading, amount: Decimal, scale: str) -> TankReading:
    if not (tank.temperature and isinstance(tank.liquid, LiquidReading)):
        return tank
    number, unit = tank.temperature
    temperature = Quantity(number + amount * _DEGREES_PER_KELVIN[unit] / _DEGREES_PER_KELVIN[scale], unit)
    return replace(tank, temperature=temperature, liquid=replace(tank.liquid, temperature=temperature))


def _denser(tank: TankReading, amount: Decimal) -> TankReading:
    if not (tank.density and isinstance(tank.liquid, LiquidReading)):
        return tank
    density = Quantity(density_in(tank.density.unit, kg_m3(tank.density) + amount), tank.density.unit)
    return replace(tank, density=density, liquid=replace(tank.liquid, density=density))


def _deeper(tank: TankReading, millimetres: Decimal) -> TankReading:
    if isinstance(tank.ullage, Quantity):
        return replace(tank, ullage=_plus(tank.ullage, Quantity(-millimetres, "mm")))
    if isinstance(tank.innage, Quantity):
        return replace(tank, innage=_plus(tank.innage, Quantity(millimetres, "mm")))
    return tank


def _fuller(tank: TankReading, amount: Decimal, unit: str) -> TankReading:
    return replace(tank, tov=_plus(tank.tov, Quantity(amount, unit))) if tank.tov else tank


def _plus(quantity: Quantity, addition: Quantity) -> Quantity:
    return Quantity(quantity.number + rescale(addition, quantity.unit), quantity.unit)
