"""A shore tank's corrections for its shell and its floating roof."""

from decimal import Decimal

from innage.engine import cargo
from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import Quantity, degrees, density_in, per_degree, rescale
from innage.liquids import weighing
from innage.liquids.liquid import Liquid
from innage.worksheet.numbers import figure, term
from innage.worksheet.worksheet import Values, Worksheet

ORDER = "12.1.1 order"


def shell_factor(values: Values, sheet: Worksheet) -> Decimal:
    reference, ambient, steel = values["shell_reference"], values["ambient"], values["shell_coefficient"]
    if typed := values["tank_factor"]:
        if reference or ambient or steel:
            raise InputError("tank_factor", "must be left out when the shell correction is worked out")
        sheet.result("ctsh", "CTSh", typed.number, 5, "", "as typed")
        return Decimal(typed.number)  # as typed, to all its places
    if reference is None:
        if ambient or steel or values["insulated"]:
            raise InputError("shell_reference", "is needed for the shell correction")
        return Decimal(1)
    if values["temperature"] is None:
        raise InputError("temperature", "is needed for the shell correction")
    shell, scale = values["temperature"]
    if not values["insulated"]:
        if ambient is None:
            raise InputError("ambient", "is needed for the shell of a tank without insulation")
        air = _weather("ambient", ambient, scale)
        numbers, shell = f"(7 × {term(shell)} + {term(air)}) / 8", cargo.shell_temperature(shell, air)
        sheet.step("Shell", "(7 × liquid + ambient) / 8, to a whole degree", numbers, shell, scale, ORDER)
    coefficient = per_degree(steel, scale) if steel else cargo.CARBON_STEEL[scale]
    if not 0 < coefficient <= Decimal("0.0001"):
        raise InputError("shell_coefficient", "must be above 0 and at most 0.0001 per degree")
    table = _weather("shell_reference", reference, scale)
    ctsh = cargo.shell_correction(shell, table, coefficient)
    numbers = f"(1 + {figure(coefficient)} × ({figure(shell)} − {term(table)}))²"
    sheet.step("CTSh", "(1 + a × (shell − table's shell))², to 5 places", numbers, ctsh, "", ORDER)
    return sheet.result("ctsh", "CTSh", ctsh, 5, "", ORDER)


def _weather(field: str, temperature: Quantity, scale: str) -> Decimal:
    if not -70 <= degrees(temperature, "C") <= 150:
        raise InputError(field, "must be from -70 to 150 °C (-94 to 302 °F)")
    return degrees(temperature, scale)


def roof_adjustment(values: Values, liquid: Liquid, base: str, vcf: Decimal, unit: str) -> Decimal:
    sheet = liquid.sheet
    reference, per_api, weight = values["roof_api"], values["roof_per_degree"], values["roof_weight"]
    if typed := values["roof_volume"]:
        if reference or per_api or weight:
            raise InputError("roof_volume", "must be left out when the roof is worked out")
        roof, formula, numbers = rescale(typed, unit), "As typed", ""
    elif weight:
        if reference or per_api:
            raise InputError("roof_weight", "must be left out when the table deducts the roof")
        route = weighing.to_weight(liquid, base, unit, weight.unit, air=True)
        density = route.apply(Quantity(Decimal(1), unit), weight.unit)
        roof = cargo.roof_by_weight(weight.number, density, vcf)
        formula = "− roof weight / (density in air × VCF)"
        numbers = f"− {figure(weight.number)} / ({figure(density)} × {figure(vcf, 15)})"
    elif reference and per_api:
        observed = round_half_up(density_in("API", liquid.at(base) * vcf), 1)
        numbers = f"141.5 × 999.016 / ({figure(liquid.at(base))} × {figure(vcf, 15)}) − 131.5"
        sheet.step("API in the tank", "From base density × VCF, to 0.1", numbers, observed, "API", ORDER)
        roof = cargo.roof_in_table(reference.number, observed, rescale(per_api, unit))
        formula = "(reference API − API in the tank) × volume per degree"
        numbers = f"({figure(reference.number)} − {term(observed)}) × {figure(rescale(per_api, unit))}"
    elif reference or per_api:
        raise InputError("roof_per_degree" if reference else "roof_api", "is needed for the roof adjustment")
    else:
        return Decimal(0)
    sheet.step("Roof", formula, numbers, roof, unit, ORDER)
    sheet.quantity("roof", "Roof", roof, unit)
    return roof
