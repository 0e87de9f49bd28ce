"""The VCF of a petroleum liquid in either edition, with its working, for every calculator that needs one."""

from decimal import Decimal

from innage.engine import petroleum, petroleum_1980
from innage.engine.errors import InputError
from innage.engine.petroleum import Correction
from innage.engine.rounding import round_vcf, significant, to_decimal
from innage.engine.units import API_OFFSET, API_SCALE, Value, degrees, psig
from innage.liquids import petroleum_working as working
from innage.liquids.liquid import BASE_F, MPMS_11_1, Liquid
from innage.worksheet.calculation import Result
from innage.worksheet.calculator import Worksheet
from innage.worksheet.numbers import figure, term
from innage.worksheet.spelling import BASE_NAMES

MPMS_11_1_1980 = "API MPMS 11.1-1980 (computed from the edition's equations)"
LETTERS = {"crude": "A", "products": "B", "special": "C", "lubricants": "D"}
_LABELS = {base: f"VCF to {name}" for base, name in BASE_NAMES.items()}


def gauge_psig(sheet: Worksheet, pressure: Value | None) -> float:
    if pressure is None:
        return 0.0
    if pressure.number < 0:
        sheet.warnings.append("A negative gauge pressure counts as 0 (API MPMS 11.1).")
        return 0.0
    return float(psig(pressure))


def solve(
    sheet: Worksheet, commodity: str, density: float, fahrenheit: float, pressure: float, alpha: float | None
) -> Correction:
    """11.1.6.2, with each pass in the working."""
    passes = petroleum.iterate(commodity, density, fahrenheit, pressure, alpha)
    found = passes[-1]
    if sheet.explain:
        working.explain_passes(sheet, passes, density, f"{figure(fahrenheit, 6)} °F")
    if not petroleum.converged(found, density):
        sheet.warnings.append(
            "The density falls between two commodity groups, where 11.1's iteration has no exact answer. "
            "Its last estimate is used."
        )
    return found


def ctl_at_base(commodity: str, found: Correction, base: str) -> float:
    if base == "60F":
        return 1.0
    alpha = found.alpha if commodity == "special" else None
    return petroleum.base_to_observed(commodity, found.density_60f, BASE_F[base], 0.0, alpha).ctl


def record_factors(
    sheet: Worksheet, found: Correction, at_base: float, temperature: Value, pressure: float, base: str
) -> Decimal:
    """Records `vcf`, `ctl` and `cpl` on a base, and returns the VCF rounded, as it is used."""
    ctl = found.ctl / at_base
    ctpl = ctl * found.cpl
    exact = to_decimal(ctpl)
    vcf = round_vcf(exact)
    source = "API MPMS 11.1.6" if base == "60F" else "API MPMS 11.1.7"
    sheet.results["vcf"] = Result(_LABELS[base], vcf, exact, "", source)
    if sheet.full:
        sheet.result("ctl", "CTL, for temperature", to_decimal(ctl), 5, "", source)
        sheet.result("cpl", "CPL, for pressure", to_decimal(found.cpl), 5, "", source)
        sheet.standards.append(MPMS_11_1)
        sheet.facts["Group"] = found.group.name
    if sheet.explain:
        working.explain_ctl(sheet, found, temperature)
        if base != "60F":
            sheet.step(
                f"CTL from {BASE_NAMES[base]}",
                f"CTL / the same CTL at {BASE_F[base]:.0f} °F",
                f"{figure(found.ctl)} / {figure(at_base)}",
                ctl,
                "",
                "11.1.7",
            )
        if pressure:
            working.explain_cpl(sheet, found, pressure)
        numbers = f"{figure(ctl)} × {figure(found.cpl)}"
        sheet.step("VCF", "VCF = CTL × CPL, to 5 places", numbers, vcf, "", working.CLAUSE)
    return vcf


def record_vcf(liquid: Liquid, temperature: Value, pressure: float, base: str, edition: str) -> Decimal:
    """From a base density. Returns the VCF rounded, as it is used."""
    sheet, commodity = liquid.sheet, str(liquid.commodity)
    table = {"60F": "6" if liquid.density.unit == "API" else "24", "15C": "54", "20C": "60"}[base]
    sheet.facts["Table"] = f"{'6' if (edition, base) == ('1980', '60F') else table}{LETTERS[commodity]} ({edition})"
    if edition == "1980":
        return _record_1980(liquid, temperature, pressure, base)
    rho60 = float(liquid.given)
    if liquid.base != "60F":
        rho60 = solve(sheet, commodity, rho60, BASE_F[liquid.base], 0.0, liquid.alpha).density_60f
    fahrenheit = float(degrees(temperature, "F"))
    found = petroleum.base_to_observed(commodity, rho60, fahrenheit, pressure, alpha=liquid.alpha)
    at_base = ctl_at_base(commodity, found, base)
    vcf = record_factors(sheet, found, at_base, temperature, pressure, base)
    if sheet.full:
        source = "API MPMS 11.1.6.1"
        sheet.result("fp", "Fp, compressibility", to_decimal(found.fp), 5, "1e-5/psi", source)
        sheet.result("density_60f", "Density at 60 °F", to_decimal(rho60), 2, "kg/m3", source)
    if sheet.explain:
        sheet.curve = working.curve(commodity, found, temperature, pressure, 1 / at_base, "VCF")
    return vcf


def _record_1980(liquid: Liquid, temperature: Value, pressure: float, base: str) -> Decimal:
    sheet, commodity = liquid.sheet, str(liquid.commodity)
    if commodity == "special":
        raise InputError("commodity", "must be crude, products or lubricants in the 1980 edition")
    if base == "20C":
        raise InputError("base", "must be 60F or 15C in the 1980 edition")
    if pressure:
        raise InputError("pressure", "must be left out: the 1980 edition has no pressure correction")
    table = petroleum_1980.table_54 if base == "15C" else petroleum_1980.table_6
    entry, scale = (liquid.at(base), "C") if base == "15C" else (_api_1980(liquid), "F")
    cell = table(commodity, entry, degrees(temperature, scale))
    source = f"API MPMS 11.1-1980, Table {sheet.facts['Table'].split()[0]}"
    vcf = sheet.result("vcf", _LABELS[base], cell.vcf, 4, "", source)
    sheet.result("ctl", "CTL, for temperature", cell.vcf, 4, "", source)
    sheet.standards.append(MPMS_11_1_1980)
    sheet.facts["Group"] = cell.group
    if sheet.explain:
        working.explain_1980(sheet, cell, entry, base, vcf)
        sheet.curve = working.curve_1980(lambda t: table(commodity, entry, t), scale, temperature, cell)
    return vcf


def _api_1980(liquid: Liquid) -> Decimal:
    """API gravity against the water of 1980."""
    number, unit = liquid.density
    if unit == "API":
        return number
    relative = number if unit == "RD" else liquid.given / petroleum_1980.WATER_60F
    api = significant(API_SCALE / relative - API_OFFSET, 24)
    numbers = f"141.5 / {term(relative)} − 131.5"
    liquid.sheet.step("API gravity", "141.5 / RD − 131.5, with water at 999.012", numbers, api, "API", "11.1-1980")
    return api
