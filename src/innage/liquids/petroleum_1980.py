"""Petroleum by API MPMS 11.1-1980."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.petroleum_1980 import WATER_60F, Cell, table_6, table_54
from innage.engine.rounding import significant
from innage.engine.units import API_OFFSET, API_SCALE, Value, degrees
from innage.liquids.liquid import VCF_LABELS, Liquid, Method, Reduced
from innage.liquids.petroleum_2004 import CRUDE, LUBRICANTS, PRODUCTS, Petroleum2004
from innage.worksheet.calculation import Curve, Fact
from innage.worksheet.numbers import figure, term
from innage.worksheet.spelling import pretty
from innage.worksheet.worksheet import Worksheet

MPMS_11_1_1980 = "API MPMS 11.1-1980 (computed from the edition's equations)"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Petroleum1980(Method):
    current: Petroleum2004  # the same commodity in the edition by which 11.5.1 goes between bases
    edition: str = "1980"

    def vcf(self, liquid: Liquid, temperature: Value, pressure: float, base: str) -> Decimal:
        if base == "20C":
            raise InputError("base", "must be 60F or 15C in the 1980 edition")
        if pressure:
            raise InputError("pressure", "must be left out: the 1980 edition has no pressure correction")
        sheet, name = liquid.sheet, f"{54 if base == '15C' else 6}{self.current.letter}"
        sheet.facts[Fact.TABLE] = f"{name} (1980)"
        table, entry, scale = (table_54, liquid.at(base), "C") if base == "15C" else (table_6, _api(liquid), "F")
        cell = table(self.key, entry, degrees(temperature, scale))
        source = f"API MPMS 11.1-1980, Table {name}"
        vcf = sheet.result("vcf", VCF_LABELS[base], cell.vcf, 4, "", source)
        sheet.result("ctl", "CTL, for temperature", cell.vcf, 4, "", source)
        sheet.standards.append(MPMS_11_1_1980)
        sheet.facts[Fact.GROUP] = cell.group
        if sheet.explain:
            _explain(sheet, cell, entry, base, vcf)
            sheet.curve = _curve(lambda t: table(self.key, entry, t), scale, temperature, cell)
        return vcf

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        return self.current.over_60f(liquid, base)

    def reduce(self, sheet: Worksheet, density: Decimal, temperature: Value, pressure: float, base: str) -> Reduced:
        raise InputError("edition", "must be 2004 to reduce an observed density")


def _api(liquid: Liquid) -> Decimal:
    """API gravity against the water of 1980."""
    number, unit = liquid.density
    if unit == "API":
        return number
    relative = number if unit == "RD" else liquid.given / WATER_60F
    api = significant(API_SCALE / relative - API_OFFSET, 24)
    numbers = f"141.5 / {term(relative)} − 131.5"
    liquid.sheet.step("API gravity", "141.5 / RD − 131.5, with water at 999.012", numbers, api, "API", "11.1-1980")
    return api


def _explain(sheet: Worksheet, cell: Cell, entry: Decimal, base: str, vcf: Decimal) -> None:
    rho, clause = figure(cell.density), "11.1-1980"
    if base == "60F":
        numbers = f"141.5 / ({term(entry)} + 131.5) × 999.012"
        sheet.step("Density, 1980", "ρ = 141.5 / (API + 131.5) × 999.012", numbers, cell.density, "kg/m3", clause)
    k0, k1, k2 = map(term, cell.constants)
    sheet.step(
        "Expansion",
        f"α = K0/ρ² + K1/ρ + K2, to 7 places, for {cell.group}",
        f"{k0} / {rho}² + {k1} / {rho} + {k2}",
        cell.alpha,
        "/" + base[-1],
        clause,
    )
    sheet.step(
        "VCF",
        f"VCF = exp(−α Δt (1 + 0.8 α Δt)), to 4 places; Δt = t − {base[:2]} °{base[-1]}",
        f"α = {figure(cell.alpha)}; Δt = {figure(cell.rise)}",
        vcf,
        "",
        clause,
    )


def _curve(table: Callable[[Decimal], Cell], scale: str, temperature: Value, cell: Cell) -> Curve:
    line = []
    for step in range(0, 301, 25) if scale == "F" else range(-50, 151, 20):
        with suppress(InputError):
            x = degrees(Value(Decimal(step), scale), temperature.unit)
            line.append((float(x), float(table(Decimal(step)).vcf)))
    return Curve(pretty(temperature.unit), "VCF", tuple(line), ((float(temperature.number), float(cell.vcf)),))


METHODS = tuple(Petroleum1980(key=each.key, label=each.label, current=each) for each in (CRUDE, PRODUCTS, LUBRICANTS))
