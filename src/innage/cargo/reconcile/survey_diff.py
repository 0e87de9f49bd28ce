"""The readings in which the other party's sheet differs from ours."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.cargo import columns, their_figures
from innage.cargo.totals import Side, name_of
from innage.engine.units import Quantity, degrees, density_in, kg_m3, rescale
from innage.gauging import names
from innage.liquids import contract, methods
from innage.liquids.liquid import Method
from innage.worksheet.calculation import Calculation, Table
from innage.worksheet.numbers import grouped
from innage.worksheet.standard_fields import DENSITY_IN
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import value_of

_COMPARED = (*columns.GAUGES, *columns.USUAL)
_STATED = (methods.COMMODITY, *methods.OWN_FIELDS, DENSITY_IN, contract.VCF, columns.TYPED_VCF, *columns.SHORE)
_DEDUCTIONS = ("free_water", "water_gauge", "sediment")  # blank is none


class Difference(NamedTuple):
    tank: str
    reading: str  # its field; "tank" for one that is on one sheet only; or the label of a figure that they worked out
    ours: str
    theirs: str


def differences(ours: Calculation, theirs: Calculation) -> list[Difference]:
    found = list(_of_sheets(ours.tanks, theirs.tanks, ""))
    if ours.opening and theirs.opening:
        found += _of_sheets(ours.opening, theirs.opening, f"{Side.OPENING.word} ")
    return found


def table(found: Sequence[Difference]) -> Table:
    labels = {field.name: field.label for field in (*_COMPARED, *_STATED)} | {"tank": "Tank"}
    rows = tuple((each.tank, labels.get(each.reading, each.reading), each.ours, each.theirs) for each in found)
    return Table("Readings that differ", ("Tank", "Reading", "Ours", "Theirs"), rows)


def _by_name(tanks: Sequence[Calculation]) -> dict[tuple[str, int], tuple[str, Calculation]]:
    """A name that comes twice is matched in its order."""
    found: dict[tuple[str, int], tuple[str, Calculation]] = {}
    for number, tank in enumerate(tanks, 1):
        key = names.key_of(name := name_of(tank, number))
        found[key, sum(other == key for other, _ in found)] = name, tank
    return found


def _of_sheets(ours: Sequence[Calculation], theirs: Sequence[Calculation], prefix: str) -> Iterator[Difference]:
    mine, other = _by_name(ours), _by_name(theirs)
    for key in mine | other:
        name, tank = mine.get(key) or other[key]
        if key in mine and key in other:
            found = list(_of_tanks(prefix + name, tank, other[key][1]))
            yield from found or _of_their_sums(prefix + name, tank, other[key][1])
        elif "tov" not in tank.results or tank.results["tov"].value:
            yield Difference(
                prefix + name, "tank", *("listed" if key in each else "not listed" for each in (mine, other))
            )


def _of_tanks(name: str, ours: Calculation, theirs: Calculation) -> Iterator[Difference]:
    for field in _COMPARED:
        mine, other = (_reading(tank, field.name) for tank in (ours, theirs))
        if mine and other:
            differs = _differ(field.name, mine, other)
        else:
            known = "ullage" in ours.inputs.keys() & theirs.inputs.keys() or field.name != "water_gauge"
            differs = field.name in _DEDUCTIONS and known and any(each and each.number for each in (mine, other))
        if differs:
            yield Difference(name, field.name, *(_shown(tank, field.name) for tank in (ours, theirs)))
    for field in _STATED if "vcf" in ours.results.keys() & theirs.results.keys() else ():
        mine, other = value_of(field, ours), value_of(field, theirs)
        if _meaning(mine) != _meaning(other):
            yield Difference(
                name, field.name, *(tank.stated.get(field.name, ("", "none"))[1] for tank in (ours, theirs))
            )


def _meaning(value: object) -> object:
    """A commodity goes by its name, and a density is in vacuo unless it says otherwise."""
    return value.key if isinstance(value, Method) else None if value == "vacuo" else value or None


def _of_their_sums(name: str, ours: Calculation, theirs: Calculation) -> Iterator[Difference]:
    """Where the readings agree, what they made of them may not."""
    if found := their_figures.first_difference(theirs.inputs.get(columns.THEIRS.name, ""), ours.results):
        yield Difference(name, *found)


def _reading(tank: Calculation, name: str) -> Quantity | None:
    """As typed or, for a volume, as the tables gave it."""
    field = next(field for field in _COMPARED if field.name == name)
    if isinstance(value := value_of(field, tank), Quantity):
        return value
    return Quantity(tank.results[name].value, tank.results[name].unit) if name in tank.results else None


def _shown(tank: Calculation, name: str) -> str:
    if name in tank.stated:
        return tank.stated[name][1]
    value = _reading(tank, name)
    return f"{grouped(value.number, tank.context.mark)} {pretty(value.unit)}" if value and value.number else "none"


def _in_unit(name: str, value: Quantity, unit: str) -> Decimal:
    if value.unit == unit:
        return value.number
    if name == "density":
        return density_in(unit, kg_m3(value))
    return degrees(value, unit) if name == "temperature" else rescale(value, unit)


def _differ(name: str, one: Quantity, other: Quantity) -> bool:
    """In one unit, by anything. In two, by more than the rounding of either."""
    if one.unit == other.unit:
        return one.number != other.number
    return all(
        abs(_in_unit(name, second, first.unit) - first.number)
        > Decimal("0.5").scaleb(int(first.number.as_tuple().exponent))
        for first, second in ((one, other), (other, one))
    )
