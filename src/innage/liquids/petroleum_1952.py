"""The volume-correction method for petroleum by the ASTM-IP tables of 1952, which have no commodity groups."""

from decimal import Decimal

from innage.engine import petroleum_1952 as tables
from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import API_OFFSET, API_SCALE, BASES, GRAVITIES, Quantity, degrees, kg_m3
from innage.liquids import glass, plotting, warnings
from innage.liquids.liquid import (
    VCF_LABELS,
    Liquid,
    Method,
    Reading,
    Reduced,
    Reported,
    between_bases,
    explain_kg_m3,
    refuse_pressure,
)
from innage.liquids.petroleum_2004 import CRUDE, LUBRICANTS, PRODUCTS
from innage.worksheet.calculation import Fact
from innage.worksheet.numbers import figure, symbols, term
from innage.worksheet.worksheet import Worksheet

STANDARD = "ASTM-IP tables of 1952 (from the edition's equations; a printed cell may differ by 0.0001)"
CLAUSE = "1952"
_FAHRENHEIT = {base: degrees(temperature, "F") for base, temperature in BASES.items()}


class Petroleum1952(Method):
    """Corrects a petroleum volume by Table 6, 24 or 54 of 1952, and reduces a density reading by Table 53."""

    edition = "1952"

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        if base == "20C":
            raise InputError("base", "must be 60 °F or 15 °C in the 1952 edition. For 20 °C, use the 2004 edition")
        refuse_pressure(pressure, "the 1952 edition")
        number = _table_number(base, liquid.density)
        liquid.sheet.facts[Fact.TABLE] = f"{number} (1952)"
        return _correct(liquid.sheet, _gravity(liquid), temperature, base, number)

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        ratio = tables.correction(_gravity(liquid), _FAHRENHEIT[base], _FAHRENHEIT["60F"])
        liquid.sheet.standards.append(STANDARD)
        return between_bases(liquid.sheet, ratio, base, CLAUSE)

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        if base != "15C":
            raise InputError("base", "must be 15 °C for a reading in the 1952 edition. For 60 °F, use 1980 or 2004")
        refuse_pressure(reading.pressure, "the 1952 edition")
        explain_kg_m3(sheet, "Observed density", reading.density)
        observed = kg_m3(reading.density) / 1000
        fahrenheit = degrees(reading.temperature, "F")
        tables.check_temperature(fahrenheit)
        gravity = _solve_gravity(sheet, observed, fahrenheit)
        at_15c = _gravity_at(sheet, gravity, _FAHRENHEIT[base])
        hyc = glass.factor(sheet, reading)
        exact = tables.table_53(observed, fahrenheit, hyc or Decimal(1)) * 1000
        reported = round_half_up(exact, 1)
        tables.check_density(reported / 1000)
        formula = "999.042 × SG(59 °F)"
        numbers = f"999.042 × {figure(at_15c, 12)}"
        if hyc:
            formula += " × HYC"
            numbers += f" × {figure(hyc)}"
        sheet.step("Reported", f"{formula}, to 0.1", numbers, reported, "kg/m3", CLAUSE)
        vcf = _correct(sheet, _solve_gravity(sheet, reported / 1000, _FAHRENHEIT[base]), reading.temperature, base, 54)
        sheet.facts[Fact.TABLE] = "53 and 54 (1952)"
        plotting.as_density(sheet, exact)
        return Reduced(vcf, {base: exact}, hyc, Reported(exact, 1, "kg/m3", "ASTM-IP 1952, Table 53"))


def _table_number(base: str, density: Quantity) -> int:
    if base == "15C":
        return 54
    return 6 if density.unit == "API" else 24


def _gravity(liquid: Liquid) -> Decimal:
    """Return the liquid's specific gravity 60/60 °F, and write its working. Raise outside the 1952 tables."""
    number, unit = liquid.density
    if unit not in GRAVITIES:
        kg_l = liquid.base_kg_m3 / 1000
        tables.check_density(kg_l)
        return _solve_gravity(liquid.sheet, kg_l, _FAHRENHEIT[liquid.base])
    gravity = number
    if unit == "API":
        gravity = API_SCALE / (number + API_OFFSET)
        numbers = f"141.5 / ({term(number)} + 131.5)"
        liquid.sheet.step("SG 60/60", "S = 141.5 / (API + 131.5)", numbers, gravity, "", CLAUSE)
    tables.check_density(gravity)
    return gravity


def _solve_gravity(sheet: Worksheet, kg_l: Decimal, fahrenheit: Decimal) -> Decimal:
    """Return the specific gravity 60/60 °F from a density at a temperature, and write the step into the working."""
    gravity = tables.gravity_of(kg_l, fahrenheit)
    symbol = f"SG({figure(fahrenheit, 6)} °F)"
    sheet.step("SG 60/60", f"The S for which kg/L = 0.999042 × {symbol}", f"kg/L = {figure(kg_l)}", gravity, "", CLAUSE)
    return gravity


def _gravity_at(sheet: Worksheet, gravity: Decimal, fahrenheit: Decimal) -> Decimal:
    """Return SG(t), the specific gravity at a temperature, and write the step into the working."""
    result = tables.gravity_at(gravity, fahrenheit)
    if sheet.explain:
        band = tables.band_of(gravity)
        terms = {"S": gravity, "Δt": fahrenheit - 60, "a1": band.a1, "a2": band.a2, "b1": band.b1, "b2": band.b2}
        numbers = f"{figure(fahrenheit)} − 60"
        sheet.step("Term Δt", "Δt = t − 60 °F", numbers, fahrenheit - 60, "F", CLAUSE)
        sheet.step(
            f"SG({figure(fahrenheit, 6)} °F)",
            "S + ((a1 + a2 S) Δt + (b1 + b2 S) Δt²) / 10⁶",
            symbols(terms),
            result,
            "",
            CLAUSE,
        )
    return result


def _correct(sheet: Worksheet, gravity: Decimal, temperature: Quantity, base: str, table: int) -> Decimal:
    """Record the results `vcf` and `ctl` with their working and plot, and return the VCF to 4 places.

    `table` is only the number to cite. Warn outside the range that was checked against the printed tables.
    """
    fahrenheit = degrees(temperature, "F")
    base_fahrenheit = _FAHRENHEIT[base]
    exact = tables.correction(gravity, fahrenheit, base_fahrenheit)
    source = f"ASTM-IP 1952, Table {table}"
    vcf = sheet.result("vcf", VCF_LABELS[base], exact, 4, "", source)
    sheet.result("ctl", "CTL, for temperature", exact, 4, "", source)
    sheet.mark_minor("ctl")  # It equals the VCF.
    sheet.standards.append(STANDARD)
    if not tables.was_checked(gravity, fahrenheit):
        sheet.warnings.append(warnings.Edition1952Unchecked())
    if sheet.explain:
        observed = _gravity_at(sheet, gravity, fahrenheit)
        if base == "60F":
            symbol = "S"
            at_base = gravity
        else:
            symbol = "SG(59 °F)"
            at_base = _gravity_at(sheet, gravity, base_fahrenheit)
        numbers = f"{figure(observed, 12)} / {figure(at_base, 12)}"
        sheet.step("VCF", f"SG(t) / {symbol}, to 4 places", numbers, vcf, "", CLAUSE)
    plotting.plot_vcf(
        sheet, lambda t: tables.correction(gravity, degrees(t, "F"), base_fahrenheit), (-20, 100), temperature, exact
    )
    return vcf


METHODS = tuple(Petroleum1952(key=method.key, label=method.label) for method in (CRUDE, PRODUCTS, LUBRICANTS))
