"""The error of reading, alike in every tank, that would close a gap which no convention explains."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.document import JobDocument
from innage.cargo.reconcile.variants import Trials
from innage.cargo.totals import Side
from innage.engine.rounding import significant
from innage.engine.units import Quantity, density_in, kg_m3, rescale
from innage.worksheet import numbers
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import value_of

_FIELDS = {field.name: field for field in columns.TYPED}
Move = Callable[[Quantity, Decimal], Quantity]


class _Reading(NamedTuple):
    moves: dict[str, Move]  # by column
    step: Decimal  # to try
    most: Decimal  # that is still an error of reading
    unit: str
    words: tuple[str, str]  # for more, and for less


def _plus(unit: str, sign: int = 1) -> Move:
    return lambda value, by: Quantity(value.number + sign * rescale(Quantity(by, unit), value.unit), value.unit)


def _warmer(scale: str) -> Move:
    per_degree = {"C": Decimal(1), "F": Decimal("1.8")}
    return lambda value, by: Quantity(value.number + by * per_degree[value.unit] / per_degree[scale], value.unit)


def _denser(value: Quantity, by: Decimal) -> Quantity:
    return Quantity(density_in(value.unit, kg_m3(value) + by), value.unit)


def _cell(tank: Calculation, name: str) -> Quantity | None:
    value = value_of(_FIELDS[name], tank)
    return value if isinstance(value, Quantity) else None


def closers(trials: Trials) -> Iterator[str]:
    """Each completes "Every tank …". Of a transfer, only the fuller sheet is taken to be misread."""
    found, opening = trials.worked({}), trials.fuller is Side.OPENING
    tanks = found.opening if opening else found.tanks
    oily = [tank for tank in tanks if "vcf" in tank.results]
    scale = next((each.unit for tank in oily if (each := _cell(tank, "temperature"))), "C")
    readings = [
        _Reading({"temperature": _warmer(scale)}, Decimal(1), Decimal(20), pretty(scale), ("warmer", "colder")),
        _Reading({"density": _denser}, Decimal(5), Decimal(30), "kg/m³", ("denser", "lighter")),
    ]
    if oily and all("tov" not in tank.inputs for tank in oily):
        deeper = {"innage": _plus("mm"), "ullage": _plus("mm", -1)}
        readings.append(_Reading(deeper, Decimal(2), Decimal(500), "mm", ("deeper", "shallower")))
    elif oily and all("tov" in tank.inputs for tank in oily):
        unit, least = found.results["tov"].unit, min(tank.results["tov"].value for tank in oily)
        most = found.results["opening_tov" if opening else "tov"].value / len(oily) / 20
        readings.append(_Reading({"tov": _plus(unit)}, least / 100, most, pretty(unit), ("fuller", "emptier")))
    for reading in readings:
        error = _error(trials, reading, tanks, opening)
        if error and abs(error) <= reading.most:
            size = numbers.grouped(significant(abs(error), 2), trials.context.mark)
            yield f"{size} {reading.unit} {reading.words[error < 0]}"


def _error(trials: Trials, reading: _Reading, tanks: tuple[Calculation, ...], opening: bool) -> Decimal | None:
    """By the slope of the figure, with the VCF unrounded so that its steps do not spoil that."""
    smooth = {"vcf_places": "unrounded", "lookup": "equation"}
    for step in (reading.step, -reading.step):  # one way may leave the limits, or the rows of a table
        rows = tuple(_moved(tank, reading, step) for tank in tanks)
        job: JobDocument = trials.job._replace(opening=rows) if opening else trials.job._replace(tanks=rows)
        before, after = trials.figure(smooth), Trials(job, trials.context, trials.compared).figure(smooth)
        if before is not None and after is not None and after != before:
            return (trials.compared.theirs.number - trials.compared.ours) * step / (after - before)
    return None


def _moved(tank: Calculation, reading: _Reading, by: Decimal) -> Texts:
    row = {name: text for name, text in tank.inputs.items() if name in _FIELDS}
    for name, move in reading.moves.items() if "vcf" in tank.results else ():
        if value := _cell(tank, name):
            moved = move(value, by)
            row[name] = f"{numbers.plain(round(moved.number, 8), tank.context.mark)} {moved.unit}"
    return row
