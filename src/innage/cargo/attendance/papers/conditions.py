"""The temperatures and the densities of a parcel in one survey, as a paper summarizes them."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.identity import ParcelId
from innage.cargo.model import LiquidReading
from innage.cargo.quantities import Total
from innage.engine.units import GRAVITIES
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import BASE_NAMES, pretty


class Span(NamedTuple):
    """The lowest and the highest of some readings that have the same unit."""

    lowest: Decimal
    highest: Decimal
    unit: str  # A density's unit also says at which temperature it was taken, and whether it is in air.

    def numbers(self, mark: str) -> str:
        lowest = grouped(self.lowest, mark)
        return lowest if self.lowest == self.highest else f"{lowest} to {grouped(self.highest, mark)}"


def temperatures(survey: SurveyResult, parcel: ParcelId) -> list[Span]:
    readings = (liquid.temperature for liquid in _liquids(survey, parcel))
    return _spans((reading.number, pretty(reading.unit)) for reading in readings if reading)


def densities(survey: SurveyResult, parcel: ParcelId) -> list[Span]:
    mark = survey.report.context.mark
    liquids = _liquids(survey, parcel)
    return _spans((liquid.density.number, _density_unit(liquid, mark)) for liquid in liquids if liquid.density)


def text(spans: Iterable[Span], mark: str) -> str:
    """Return a text such as "42 to 44 °C"."""
    return "; ".join(f"{span.numbers(mark)} {span.unit}" for span in spans)


def _liquids(survey: SurveyResult, parcel: ParcelId) -> Iterator[LiquidReading]:
    for tank in survey.survey.tanks:
        liquid = tank.reading.liquid
        if tank.parcel_id == parcel and tank.quantities[Total.GOV].value and isinstance(liquid, LiquidReading):
            yield liquid


def _density_unit(liquid: LiquidReading, mark: str) -> str:
    assert liquid.density
    words = [pretty(liquid.density.unit)]
    if liquid.density_in == "air":
        words.append("in air")
    if liquid.density_at:
        words.append(f"at {grouped(liquid.density_at.number, mark)} {pretty(liquid.density_at.unit)}")
    elif liquid.density.unit not in GRAVITIES:
        words.append(f"at {BASE_NAMES[liquid.base]}")
    return " ".join(words)


def _spans(readings: Iterable[tuple[Decimal, str]]) -> list[Span]:
    by_unit: dict[str, list[Decimal]] = {}
    for number, unit in readings:
        by_unit.setdefault(unit, []).append(number)
    return [Span(min(numbers), max(numbers), unit) for unit, numbers in by_unit.items()]
