"""The volume-correction method for LPG and NGL, by API MPMS 11.2.4: Tables 23E, 24E, 53E, 54E, 59E and 60E."""

from decimal import Decimal

from innage.engine import hydrometer, lpg
from innage.engine.rounding import round_half_up, to_decimal
from innage.engine.units import Quantity, density_in, kg_m3
from innage.liquids import plotting, warnings
from innage.liquids.inputs import LiquidInputs
from innage.liquids.liquid import (
    VCF_LABELS,
    Liquid,
    Method,
    Reading,
    Reduced,
    Reported,
    Stated,
    between_bases,
    refuse_pressure,
)
from innage.worksheet.calculation import Fact
from innage.worksheet.numbers import figure, symbols
from innage.worksheet.unit_names import BASE_NAMES, pretty
from innage.worksheet.worksheet import Worksheet

STANDARD = "API MPMS 11.2.4 (GPA TP-27, 2007)"
CLAUSE = "11.2.4"
_VCF_TABLES = {"60F": "24E", "15C": "54E", "20C": "60E"}
_REDUCTION_TABLES = {"60F": "23E", "15C": "53E", "20C": "59E"}


class Lpg(Method):
    """Corrects a volume or a density reading of LPG or NGL to the base, by API MPMS 11.2.4. Vapour is not counted."""

    has_vapour = True

    def stated(self, inputs: LiquidInputs, sheet: Worksheet, base: str) -> Stated:
        _state_liquid_only(sheet)
        return super().stated(inputs, sheet, base)

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        refuse_pressure(pressure, "11.2.4, for a liquid at its bubble point,")
        liquid.sheet.facts[Fact.TABLE] = _VCF_TABLES[base]
        rd60 = _rd60(liquid)
        return _correct(liquid.sheet, rd60, _kelvin(liquid.sheet, temperature), temperature, base)

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        liquid.sheet.standards.append(STANDARD)
        return between_bases(liquid.sheet, to_decimal(lpg.ctl(_rd60(liquid), lpg.KELVIN[base])), base, CLAUSE)

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        refuse_pressure(reading.pressure, "11.2.4, for a liquid at its bubble point,")
        _state_liquid_only(sheet)
        if reading.instrument in hydrometer.GLASS:
            sheet.warnings.append(warnings.GlassNotCorrected())
        observed = _entered(sheet, reading.density, base)
        kelvin = _kelvin(sheet, reading.temperature)
        rd60 = lpg.from_observed(observed, kelvin)
        formula = "The RD60 for which RD60 × CTL is the observed RD"
        sheet.step("RD60", formula, f"RD = {figure(observed)}", rd60, "", CLAUSE)
        densities = {other: to_decimal(rd60 * lpg.ctl(rd60, lpg.KELVIN[other]) * lpg.WATER) for other in lpg.KELVIN}
        vcf = _correct(sheet, rd60, kelvin, reading.temperature, base)
        source = f"API MPMS {CLAUSE}, Table {_REDUCTION_TABLES[base]}"
        if base == "60F":
            reported = Reported(to_decimal(rd60), 4, "RD", source)
            formula = "RD60, to 4 places"
        else:
            reported = Reported(densities[base], 1, "kg/m3", source)
            formula = "RD60 × CTL at the base × 999.016, to 0.1"
        sheet.step("Reported", formula, "", round_half_up(reported.exact, reported.places), reported.unit, CLAUSE)
        sheet.facts[Fact.TABLE] = _REDUCTION_TABLES[base]
        plotting.as_density(sheet, densities[base])
        return Reduced(vcf, densities, None, reported)


def _state_liquid_only(sheet: Worksheet) -> None:
    sheet.facts[Fact.ONLY_LIQUID] = "liquid only"
    sheet.warnings.append(warnings.VapourNotCounted())


def withdraw_liquid_only(sheet: Worksheet) -> None:
    """Remove the notice that quantities are liquid only, from a calculation that goes on to count the vapour."""
    sheet.facts.pop(Fact.ONLY_LIQUID, None)
    sheet.warnings = [warning for warning in sheet.warnings if not isinstance(warning, warnings.VapourNotCounted)]


def _entered(sheet: Worksheet, density: Quantity, base: str) -> float:
    """Round a density as the tables of a base require, and return it as a relative density."""
    unit, places = ("RD", 4) if base == "60F" else ("kg/m3", 1)
    rounded = round_half_up(density.number if density.unit == unit else density_in(unit, kg_m3(density)), places)
    if Quantity(rounded, unit) != density:
        typed = f"{figure(density.number)} {pretty(density.unit)}"
        sheet.step("Entry", f"In {pretty(unit)}, to {figure(Decimal(10) ** -places)}", typed, rounded, unit, CLAUSE)
    return float(rounded) if unit == "RD" else float(rounded) / lpg.WATER


def _kelvin(sheet: Worksheet, temperature: Quantity) -> float:
    """Round a temperature as the tables require, and return it in kelvins."""
    used, kelvin = lpg.entered(temperature)
    if used.unit == "F":
        formula = "T = (°F + 459.67) / 1.8, from the nearest 0.1 °F"
    else:
        formula = "T = °C + 273.15, from the nearest 0.05 °C"
    sheet.step("Temperature", formula, f"{figure(used.number)} {pretty(used.unit)}", kelvin, "K", CLAUSE)
    return kelvin


def _rd60(liquid: Liquid) -> float:
    """Return the liquid's relative density at 60 °F."""
    rd = _entered(liquid.sheet, liquid.density, liquid.base)
    rd60 = lpg.from_base(rd, liquid.base)
    if liquid.base != "60F":
        formula = f"The RD60 for which RD60 × CTL at {BASE_NAMES[liquid.base]} is the density / 999.016"
        liquid.sheet.step("RD60", formula, f"RD = {figure(rd)}", rd60, "", CLAUSE)
    return rd60


def _correct(sheet: Worksheet, rd60: float, kelvin: float, temperature: Quantity, base: str) -> Decimal:
    """Record the results `vcf` and `ctl` with their working and plot, and return the VCF to 5 places."""
    ctl = lpg.ctl(rd60, kelvin)
    at_base = lpg.ctl(rd60, lpg.KELVIN[base])
    exact = to_decimal(ctl / at_base)
    source = f"API MPMS {CLAUSE}, Table {_VCF_TABLES[base]}"
    vcf = sheet.result("vcf", VCF_LABELS[base], exact, 5, "", source)
    sheet.result("ctl", "CTL, for temperature", exact, 5, "", source)
    sheet.mark_minor("ctl")  # It equals the VCF.
    sheet.standards.append(STANDARD)
    if sheet.explain:
        _explain(sheet, rd60, kelvin, base, vcf)
    plotting.plot_vcf(sheet, lambda t: lpg.ctl(rd60, lpg.entered(t)[1]) / at_base, (-46, 93), temperature, exact)
    return vcf


def _explain(sheet: Worksheet, rd60: float, kelvin: float, base: str, vcf: Decimal) -> None:
    mixture = lpg.mixture(rd60)
    light, heavy, share = mixture
    sheet.step(
        "Reference fluids",
        "s = (RD60 − RD1) / (RD2 − RD1)",
        f"({figure(rd60)} − {light.rd60}) / ({heavy.rd60} − {light.rd60})",
        share,
        "",
        CLAUSE,
    )
    numbers = f"{light.critical_k} + {figure(share)} × ({heavy.critical_k} − {light.critical_k})"
    sheet.step("Critical point", "Tc = Tc1 + s (Tc2 − Tc1)", numbers, mixture.critical_k, "K", CLAUSE)
    for name, temperature_k in (("D(T)", kelvin), (f"D({BASE_NAMES[base]})", lpg.KELVIN[base])):
        tau = max(1 - temperature_k / mixture.critical_k, 0.0)
        numbers = f"1 − {figure(temperature_k)} / {figure(mixture.critical_k)}"
        sheet.step(f"τ for {name}", "τ = 1 − T / Tc, and at least 0", numbers, tau, "", CLAUSE)
        terms = {"τ": tau, "ρ1": light.saturated(tau), "ρ2": heavy.saturated(tau), "h": mixture.scaling}
        sheet.step(
            name,
            "ρ1 / (1 + s (ρ1 / (h ρ2) − 1)), from each fluid's saturated density at τ",
            symbols(terms, 10),
            mixture.density(temperature_k),
            "",
            CLAUSE,
        )
    numbers = f"{figure(mixture.density(kelvin))} / {figure(mixture.density(lpg.KELVIN[base]))}"
    sheet.step("VCF", f"D(T) / D({BASE_NAMES[base]}), to 5 places", numbers, vcf, "", CLAUSE)


METHODS = (
    Lpg(
        key="lpg",
        label="LPG and NGL (E)",
        aliases="propane,butane,n-butane,isobutane,iso-butane,ngl,lpg mix,autogas,liquefied petroleum gas,"
        "natural gas liquids,commercial propane,commercial butane,gpl,glp",
        hint="The VCF is for the liquid at its bubble point: RD 0.350 to 0.688, from −46 to 93 °C. "
        "A cargo job can count the vapour too.",
    ),
)
