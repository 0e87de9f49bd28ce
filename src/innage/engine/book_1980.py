"""API MPMS 11.1-1980 cell by cell: Tables 5, 6, 53 and 54, with every truncation and rounding of the print.

The steps were recovered from public programs, and not from the book's own procedure.
"""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import NamedTuple

from innage.engine import petroleum_1980 as edition
from innage.engine.errors import InputError
from innage.engine.hydrometer import GLASS
from innage.engine.petroleum_1980 import FUEL, GASOLINE, JET, TRANSITION, Constants, VcfCell
from innage.engine.printed_table import Ruling
from innage.engine.rounding import cut, round_half_up, round_to_step, to_decimal
from innage.engine.units import API_OFFSET, Quantity, degrees

API_TIMES_WATER = Decimal("141360.198")  # 141.5 × 999.012
_TRANSITION_START = Decimal("778.84")
_HALVES = Ruling(Decimal("0.5"))
_QUARTERS = Ruling(Decimal("0.25"))
# The headings of each table's columns and rows. Table 53 has odd densities, and Table 54 has even ones.
RULINGS = {
    5: (_HALVES, _HALVES),
    6: (_HALVES, _HALVES),
    53: (Ruling(Decimal("2.0"), through=Decimal(1)), _QUARTERS),
    54: (Ruling(Decimal("2.0")), _QUARTERS),
}


class Book(NamedTuple):
    """The constants and rounding rules of one pair of 1980 tables: 5 and 6 (API, °F), or 53 and 54 (kg/m³, °C)."""

    base: int
    scale: str
    unit: str
    density_step: Decimal  # The inputs are rounded to these two steps.
    temperature_step: Decimal
    constants: Mapping[str, Constants]
    check: Callable[[str, Decimal, Decimal], None]
    group: Callable[[str, Decimal], str]
    first_group: Callable[[Decimal], str]  # The group of products that is tried first for a reading.
    to_kg_m3: Callable[[Decimal], Decimal]
    from_kg_m3: Callable[[Decimal], Decimal]
    exponent: Callable[[Decimal], Decimal]

    def entered(self, density: Decimal, temperature: Decimal) -> tuple[Decimal, Decimal]:
        return round_to_step(density, self.density_step), round_to_step(temperature, self.temperature_step)


def _exponent_60f(u: Decimal) -> Decimal:
    """Return −u (1 + 0.8 u), where u = α Δt, with the roundings of Tables 5 and 6."""
    return -u - round_half_up(u * 4 * cut(u / 5, 8), 8)


def _exponent_15c(u: Decimal) -> Decimal:
    """Return −u (1 + 0.8 u), where u = α Δt, with the roundings of Tables 53 and 54."""
    return cut(-u - round_half_up(u * cut(Decimal("0.8") * u, 9), 9), 8)


def _first_group_60f(api: Decimal) -> str:
    if api <= 37:
        return FUEL
    return JET if api <= 50 else GASOLINE


def _first_group_15c(rho: Decimal) -> str:
    if rho > Decimal("838.5"):
        return FUEL
    return JET if rho > Decimal("778.8") else GASOLINE


AT_60F = Book(
    base=60,
    scale="F",
    unit="API",
    density_step=Decimal("0.1"),
    temperature_step=Decimal("0.1"),
    constants=edition.AT_60F,
    check=edition.check_60f,
    group=edition.group_60f,
    first_group=_first_group_60f,
    to_kg_m3=lambda api: round_half_up(cut(API_TIMES_WATER / (api + API_OFFSET), 3), 2),
    from_kg_m3=lambda rho: cut(API_TIMES_WATER / round_half_up(rho, 2), 2) - API_OFFSET,
    exponent=_exponent_60f,
)
AT_15C = Book(
    base=15,
    scale="C",
    unit="kg/m3",
    density_step=Decimal("0.5"),
    temperature_step=Decimal("0.05"),
    constants=edition.AT_15C,
    check=edition.check_15c,
    group=edition.group_15c,
    first_group=_first_group_15c,
    to_kg_m3=lambda rho: rho,
    from_kg_m3=lambda rho: rho,
    exponent=_exponent_15c,
)


def expansion(group: str, constants: Constants, rho: Decimal) -> Decimal:
    """Return α = K0 / ρ² + K1 / ρ + K2, to 7 places."""
    k0, k1, k2 = map(to_decimal, constants)
    if group == TRANSITION:
        return round_half_up(round_half_up(cut(k0 / rho, 6) / rho, 8) + k2, 7)
    return round_half_up(cut(cut(k0 / rho, 8) / rho, 10) + cut(k1 / rho, 10), 7)


def series(x: Decimal) -> Decimal:
    """Return exp(x) by its series as far as the sixth power, to 8 places."""
    total = 1 + x
    term = x
    for power in range(2, 7):
        term = cut(round_half_up(x * term, 8) / power, 8)
        total += term
    return total


def _cell(book: Book, group: str, rho: Decimal, temperature: Decimal) -> VcfCell:
    constants = book.constants[group]
    rise = temperature - book.base
    alpha = expansion(group, constants, rho)
    return VcfCell(group, constants, rho, alpha, rise, series(book.exponent(alpha * rise)))


def correction(book: Book, commodity: str, density: Decimal, temperature: Decimal) -> VcfCell:
    """Calculate a VCF as Table 6 or 54 of 1980 does, from rounded inputs. Raise outside the table's limits.

    The caller rounds the VCF directly to 4 places, as the printed table does.

    >>> round_half_up(correction(AT_15C, "products", Decimal(752), Decimal("31.75")).vcf, 4)
    Decimal('0.9799')
    """
    density, temperature = book.entered(density, temperature)
    book.check(commodity, density, temperature)
    return _cell(book, book.group(commodity, density), book.to_kg_m3(density), temperature)


def glass_correction(instrument: str, temperature: Quantity) -> Decimal:
    """Return the factor for the expansion of a hydrometer's glass (HYC). Its two terms are rounded to 9 places."""
    (calibrated, scale), linear, square = GLASS[instrument]
    rise = degrees(temperature, scale) - calibrated
    return 1 - round_half_up(linear * rise, 9) - round_half_up(square * rise**2, 9)


class Pass(NamedTuple):
    """One pass of the iteration that reduces a reading."""

    cell: VcfCell  # The cell at the density that was tried.
    vcf: Decimal
    density: Decimal


class Reduction(NamedTuple):
    """An observed density that Table 5 or 53 of 1980 has converted to the base, with the passes that led to it."""

    glass: Decimal | None  # The HYC, if it was applied.
    observed: Decimal  # In kg/m³, after the glass correction.
    passes: list[Pass]
    density: Decimal  # In kg/m³, at the base.
    result: Decimal  # In the book's unit. The printed table rounds it to 1 place.


def reduction(book: Book, commodity: str, reading: Decimal, temperature: Decimal, instrument: str) -> Reduction:
    """Convert an observed density to the base, as Table 5 or 53 of 1980 does. Raise outside the table's limits.

    The inputs are rounded first. The glass correction is made only for a glass instrument.

    >>> round_half_up(reduction(AT_60F, "products", Decimal("40.5"), Decimal(83), "glass-60F").result, 1)
    Decimal('38.7')
    """
    reading, temperature = book.entered(reading, temperature)
    hyc = glass_correction(instrument, Quantity(temperature, book.scale)) if instrument in GLASS else None
    observed = round_half_up(book.to_kg_m3(reading) * (hyc or 1), 2)
    if not (-60 <= temperature - book.base <= 240 and 450 <= observed <= 1250):  # Here the passes would diverge.
        book.check(commodity, reading, temperature)

    def solve(group: str) -> Reduction:
        passes, density = _iterate(book, group, observed, temperature)
        return Reduction(hyc, observed, passes, density, book.from_kg_m3(density))

    def group_of(solution: Reduction) -> str:
        return book.group(commodity, round_to_step(solution.result, book.density_step))

    group = book.first_group(reading) if commodity == "products" else book.group(commodity, reading)
    solution = solve(group)
    if group_of(solution) not in (group, TRANSITION):
        group = group_of(solution)
        solution = solve(group)
    if group_of(solution) != group:
        solution = solve(TRANSITION)
    _check_result(book, commodity, round_half_up(solution.result, 1), temperature)
    return solution


def _check_result(book: Book, commodity: str, result: Decimal, temperature: Decimal) -> None:
    try:
        book.check(commodity, result, temperature)
    except InputError as error:
        if error.field != "density":
            raise
        raise InputError(error.field, f"{error.reason}, after correction to the base") from None


def _iterate(book: Book, group: str, observed: Decimal, temperature: Decimal) -> tuple[list[Pass], Decimal]:
    """Return the passes, and the density at the base that they reach. The group stays the same throughout."""
    transition = group == TRANSITION
    tried = _TRANSITION_START if transition else observed
    tolerance = Decimal("0.07" if transition else "0.05")
    max_passes = 40 if transition else 20
    passes: list[Pass] = []
    for _ in range(max_passes):
        cell = _cell(book, group, tried, temperature)
        vcf = round_half_up(cell.vcf, 6)
        density = cut(observed / vcf, 3)
        passes.append(Pass(cell, vcf, density))
        if abs(density - tried) < tolerance:
            return passes, density
        tried = round_half_up(density, 2)
    if not transition:
        raise InputError("density", "has no cell in the 1980 tables at this temperature")
    return passes, cut((passes[-1].density + passes[-2].density) / 2, 3)
