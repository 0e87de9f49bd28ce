"""A shore tank's corrections for its shell and its floating roof."""

from decimal import Decimal

from innage.cargo.model import TankReading
from innage.engine import cargo
from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import Quantity, degrees, density_in, per_degree, rescale
from innage.liquids import weighing
from innage.liquids.liquid import Liquid
from innage.worksheet.numbers import figure, term
from innage.worksheet.worksheet import Worksheet

CLAUSE = "12.1.1 order"
_MAX_SHELL_COEFFICIENT = Decimal("0.0001")


def shell_factor(tank: TankReading, sheet: Worksheet) -> Decimal:
    """Return CTSh, the correction for the expansion of the shell. It is 1 if the tank has none.

    The factor and its working are recorded on `sheet`. Raise an `InputError` if the shell's inputs are incomplete, out
    of range or in conflict.
    """
    if tank.tank_factor:
        if tank.shell_reference or tank.ambient or tank.shell_coefficient:
            raise InputError("tank_factor", "must be left out when the shell correction is calculated")
        sheet.result("ctsh", "CTSh", tank.tank_factor.number, 5, "", "as typed")
        return tank.tank_factor.number  # Every digit that was typed is used.
    if tank.shell_reference is None:
        if tank.ambient or tank.shell_coefficient or tank.insulated:
            raise InputError("shell_reference", "is needed for the shell correction")
        return Decimal(1)

    shell, scale = _shell_temperature(tank, sheet)
    coefficient = per_degree(tank.shell_coefficient, scale) if tank.shell_coefficient else cargo.CARBON_STEEL[scale]
    if not 0 < coefficient <= _MAX_SHELL_COEFFICIENT:
        raise InputError("shell_coefficient", f"must be above 0 and at most {_MAX_SHELL_COEFFICIENT} per degree")
    reference = _plausible_degrees("shell_reference", tank.shell_reference, scale)
    ctsh = cargo.shell_correction(shell, reference, coefficient)
    numbers = f"(1 + {figure(coefficient)} × ({figure(shell)} − {term(reference)}))²"
    sheet.step("CTSh", "(1 + a × (shell − table's shell))², to 5 places", numbers, ctsh, "", CLAUSE)
    return sheet.result("ctsh", "CTSh", ctsh, 5, "", CLAUSE)


def _shell_temperature(tank: TankReading, sheet: Worksheet) -> Quantity:
    if tank.temperature is None:
        raise InputError("temperature", "is needed for the shell correction")
    if tank.insulated:
        return tank.temperature
    if tank.ambient is None:
        raise InputError("ambient", "is needed for the shell of a tank without insulation")
    liquid, scale = tank.temperature
    air = _plausible_degrees("ambient", tank.ambient, scale)
    shell = cargo.shell_temperature(liquid, air)
    numbers = f"(7 × {term(liquid)} + {term(air)}) / 8"
    sheet.step("Shell", "(7 × liquid + ambient) / 8, to a whole degree", numbers, shell, scale, CLAUSE)
    return Quantity(shell, scale)


def _plausible_degrees(field: str, temperature: Quantity, scale: str) -> Decimal:
    if not -70 <= degrees(temperature, "C") <= 150:
        raise InputError(field, "must be from -70 to 150 °C (-94 to 302 °F)")
    return degrees(temperature, scale)


def roof_adjustment(tank: TankReading, liquid: Liquid, base: str, vcf: Decimal, unit: str) -> Decimal:
    """Return the volume to add to the GOV for a floating roof. It is 0 if the tank has none.

    The volume is in `unit`, and may be negative. It is also recorded, with its working, on the liquid's worksheet.
    Raise an `InputError` if the roof's inputs are incomplete or in conflict.
    """
    is_in_table = tank.roof_api or tank.roof_per_degree
    if tank.roof_volume:
        if is_in_table or tank.roof_weight:
            raise InputError("roof_volume", "must be left out when the roof correction is calculated")
        roof = rescale(tank.roof_volume, unit)
        liquid.sheet.step("Roof", "As typed", "", roof, unit, CLAUSE)
    elif tank.roof_weight:
        if is_in_table:
            raise InputError("roof_weight", "must be left out when the table deducts the roof")
        roof = _roof_by_weight(tank.roof_weight, liquid, base, vcf, unit)
    elif tank.roof_api and tank.roof_per_degree:
        roof = _roof_in_table(tank.roof_api.number, rescale(tank.roof_per_degree, unit), liquid, base, vcf, unit)
    elif is_in_table:
        raise InputError("roof_per_degree" if tank.roof_api else "roof_api", "is needed for the roof adjustment")
    else:
        return Decimal(0)
    liquid.sheet.quantity("roof", "Roof", roof, unit)
    return roof


def _roof_by_weight(weight: Quantity, liquid: Liquid, base: str, vcf: Decimal, unit: str) -> Decimal:
    route = weighing.to_weight(liquid, base, unit, weight.unit, air=True)
    density = route.apply(Quantity(Decimal(1), unit), weight.unit)
    roof = cargo.roof_by_weight(weight.number, density, vcf)
    numbers = f"− {figure(weight.number)} / ({figure(density)} × {figure(vcf, 15)})"
    liquid.sheet.step("Roof", "− roof weight / (density in air × VCF)", numbers, roof, unit, CLAUSE)
    return roof


def _roof_in_table(
    reference_api: Decimal, volume_per_degree: Decimal, liquid: Liquid, base: str, vcf: Decimal, unit: str
) -> Decimal:
    observed_api = round_half_up(density_in("API", liquid.at(base) * vcf), 1)
    numbers = f"141.5 × 999.016 / ({figure(liquid.at(base))} × {figure(vcf, 15)}) − 131.5"
    liquid.sheet.step("API in the tank", "From base density × VCF, to 0.1", numbers, observed_api, "API", CLAUSE)
    roof = cargo.roof_in_table(reference_api, observed_api, volume_per_degree)
    numbers = f"({figure(reference_api)} − {term(observed_api)}) × {figure(volume_per_degree)}"
    liquid.sheet.step("Roof", "(reference API − API in the tank) × volume per degree", numbers, roof, unit, CLAUSE)
    return roof
