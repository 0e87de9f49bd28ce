"""LPG and NGL by API MPMS 11.2.4: Tables 23E, 24E, 53E, 54E, 59E and 60E."""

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
_CORRECTING, _REDUCING = {"60F": "24E", "15C": "54E", "20C": "60E"}, {"60F": "23E", "15C": "53E", "20C": "59E"}


class Lpg(Method):
    def stated(self, inputs: LiquidInputs, sheet: Worksheet, base: str) -> Stated:
        _qualify(sheet)
        return super().stated(inputs, sheet, base)

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        refuse_pressure(pressure, "11.2.4, for a liquid at its bubble point,")
        liquid.sheet.facts[Fact.TABLE] = _CORRECTING[base]
        rd60 = _rd60(liquid)
        return _correct(liquid.sheet, rd60, _kelvin(liquid.sheet, temperature), temperature, base)

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        liquid.sheet.standards.append(STANDARD)
        return between_bases(liquid.sheet, to_decimal(lpg.ctl(_rd60(liquid), lpg.KELVIN[base])), base, CLAUSE)

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        refuse_pressure(reading.pressure, "11.2.4, for a liquid at its bubble point,")
        _qualify(sheet)
        if reading.instrument in hydrometer.GLASS:
            sheet.warnings.append(warnings.GlassNotCorrected())
        observed, kelvin = _entered(sheet, reading.density, base), _kelvin(sheet, reading.temperature)
        rd60 = lpg.from_observed(observed, kelvin)
        sheet.step(
            "RD60", "The RD60 for which RD60 × CTL is the observed RD", f"RD = {figure(observed)}", rd60, "", CLAUSE
        )
        at = {other: to_decimal(rd60 * lpg.ctl(rd60, there) * lpg.WATER) for other, there in lpg.KELVIN.items()}
        vcf, source = (
            _correct(sheet, rd60, kelvin, reading.temperature, base),
            f"API MPMS {CLAUSE}, Table {_REDUCING[base]}",
        )
        if base == "60F":
            reported, how = Reported(to_decimal(rd60), 4, "RD", source), "RD60, to 4 places"
        else:
            reported, how = Reported(at[base], 1, "kg/m3", source), "RD60 × CTL at the base × 999.016, to 0.1"
        sheet.step("Reported", how, "", round_half_up(reported.exact, reported.places), reported.unit, CLAUSE)
        sheet.facts[Fact.TABLE] = _REDUCING[base]
        plotting.as_density(sheet, at[base])
        return Reduced(vcf, at, None, reported)


def _qualify(sheet: Worksheet) -> None:
    sheet.facts[Fact.ONLY_LIQUID] = "liquid only"
    sheet.warnings.append(warnings.VapourNotCounted())


def _entered(sheet: Worksheet, density: Quantity, base: str) -> float:
    """As an RD, after it is rounded in the unit of the base's tables."""
    unit, places = ("RD", 4) if base == "60F" else ("kg/m3", 1)
    rounded = round_half_up(density.number if density.unit == unit else density_in(unit, kg_m3(density)), places)
    if Quantity(rounded, unit) != density:
        typed = f"{figure(density.number)} {pretty(density.unit)}"
        sheet.step("Entry", f"In {pretty(unit)}, to {figure(Decimal(10) ** -places)}", typed, rounded, unit, CLAUSE)
    return float(rounded) if unit == "RD" else float(rounded) / lpg.WATER


def _kelvin(sheet: Worksheet, temperature: Quantity) -> float:
    used, kelvin = lpg.entered(temperature)
    how = (
        "T = (°F + 459.67) / 1.8, from the nearest 0.1 °F"
        if used.unit == "F"
        else "T = °C + 273.15, from the nearest 0.05 °C"
    )
    sheet.step("Temperature", how, f"{figure(used.number)} {pretty(used.unit)}", kelvin, "K", CLAUSE)
    return kelvin


def _rd60(liquid: Liquid) -> float:
    rd = _entered(liquid.sheet, liquid.density, liquid.base)
    rd60 = lpg.from_base(rd, liquid.base)
    if liquid.base != "60F":
        how = f"The RD60 for which RD60 × CTL at {BASE_NAMES[liquid.base]} is the density / 999.016"
        liquid.sheet.step("RD60", how, f"RD = {figure(rd)}", rd60, "", CLAUSE)
    return rd60


def _correct(sheet: Worksheet, rd60: float, kelvin: float, temperature: Quantity, base: str) -> Decimal:
    ctl, at_base = lpg.ctl(rd60, kelvin), lpg.ctl(rd60, lpg.KELVIN[base])
    exact, source = to_decimal(ctl / at_base), f"API MPMS {CLAUSE}, Table {_CORRECTING[base]}"
    vcf = sheet.result("vcf", VCF_LABELS[base], exact, 5, "", source)
    sheet.result("ctl", "CTL, for temperature", exact, 5, "", source)
    sheet.standards.append(STANDARD)
    if sheet.explain:
        _explain(sheet, rd60, kelvin, base, vcf)
    plotting.plot_vcf(sheet, lambda t: lpg.ctl(rd60, lpg.entered(t)[1]) / at_base, (-46, 93), temperature, exact)
    return vcf


def _explain(sheet: Worksheet, rd60: float, kelvin: float, base: str, vcf: Decimal) -> None:
    found = lpg.mixture(rd60)
    light, heavy, share = found
    sheet.step(
        "Reference fluids",
        "s = (RD60 − RD1) / (RD2 − RD1)",
        f"({figure(rd60)} − {light.rd60}) / ({heavy.rd60} − {light.rd60})",
        share,
        "",
        CLAUSE,
    )
    numbers = f"{light.critical_k} + {figure(share)} × ({heavy.critical_k} − {light.critical_k})"
    sheet.step("Critical point", "Tc = Tc1 + s (Tc2 − Tc1)", numbers, found.critical_k, "K", CLAUSE)
    for name, at in (("D(T)", kelvin), (f"D({BASE_NAMES[base]})", lpg.KELVIN[base])):
        tau = max(1 - at / found.critical_k, 0.0)
        terms = {"τ": tau, "ρ1": light.saturated(tau), "ρ2": heavy.saturated(tau), "h": found.scaling}
        sheet.step(
            name,
            "ρ1 / (1 + s (ρ1 / (h ρ2) − 1)), from each fluid's saturated density at τ = 1 − T / Tc",
            symbols(terms, 10),
            found.density(at),
            "",
            CLAUSE,
        )
    numbers = f"{figure(found.density(kelvin))} / {figure(found.density(lpg.KELVIN[base]))}"
    sheet.step("VCF", f"D(T) / D({BASE_NAMES[base]}), to 5 places", numbers, vcf, "", CLAUSE)


METHODS = (
    Lpg(
        key="lpg",
        label="LPG and NGL (E)",
        aliases="propane,butane,n-butane,isobutane,iso-butane,ngl,lpg mix,autogas,liquefied petroleum gas,"
        "natural gas liquids,commercial propane,commercial butane,gpl,glp",
        hint="Liquid only, at its bubble point: RD 0.350 to 0.688, from −46 to 93 °C.",
    ),
)
