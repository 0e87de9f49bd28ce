"""One tank of a cargo sheet, in the order of API MPMS 12.1.1."""

import re
from decimal import Decimal

from innage.cargo import columns, settings, shore, tank_volume, their_figures, weights
from innage.cargo.columns import TOTALS, TRADED
from innage.cargo.shore import ORDER
from innage.engine import cargo
from innage.engine.errors import InputError
from innage.engine.units import Quantity, rescale
from innage.gauging import trim_list
from innage.gauging.fields import NON_LIQUID, TABLES
from innage.liquids import contract, weighing
from innage.liquids.inputs import LiquidValues
from innage.liquids.liquid import VCF_LABELS, Liquid, base_of
from innage.worksheet.calculator import Procedure
from innage.worksheet.numbers import figure, term
from innage.worksheet.warnings import ImportNote
from innage.worksheet.worksheet import Values, Worksheet

_NOTHING = Decimal(0)
_FOR_OIL = {"temperature", "density", "commodity"}
TOTAL_ROW = re.compile(
    r"(?!total-\d)\W*((grand |sub[ -]?)?(totals?|totale|sum|summe|gesamt\w*|ttl)\b.*"
    r"|.*\btotals?|all tanks|average|avg)\W*",
    re.I,
)


def compute(values: Values, sheet: Worksheet) -> None:
    if TOTAL_ROW.fullmatch(values["tank"] or ""):
        raise InputError("tank", "is a total, not a tank: remove the row")
    found = tank_volume.volumes(values, sheet)
    unit = values["volume_unit"] or found.tov.unit
    tov = rescale(found.tov, unit)
    water = rescale(found.water, unit) if found.water else _NOTHING
    if water > tov:
        if values["free_water"] is None:
            raise InputError("water_gauge", "gives more free water than the TOV")
        raise InputError("free_water", "must not be more than the TOV")
    _record(sheet, "tov", tov, unit)
    _record(sheet, "free_water", water, unit)
    if tov == water and values.errors.keys() & _FOR_OIL:
        _without_oil(values, sheet, unit, water)
    else:
        _with_oil(values, sheet, unit, tov, water, found.roof_landed)
    if values["theirs"]:
        sheet.warnings += map(ImportNote, their_figures.differences(values["theirs"], sheet.results))


def _record(sheet: Worksheet, key: str, exact: Decimal, unit: str) -> None:
    sheet.quantity(key, TOTALS[key].short, exact, unit)


def _without_oil(values: Values, sheet: Worksheet, unit: str, water: Decimal) -> None:
    """A tank that holds no oil needs no temperature, density or commodity."""
    for name in _FOR_OIL:
        values.errors.pop(name, None)
    for key, total in TOTALS.items():
        if key not in sheet.results:
            _record(sheet, key, water if key == "tcv" else _NOTHING, values["weight_unit"] if total.weighs else unit)
    for key, traded in TRADED.items():
        sheet.quantity(key, TOTALS[traded.total].short, _NOTHING, traded.unit)


def _with_oil(values: Values, sheet: Worksheet, unit: str, tov: Decimal, water: Decimal, roof_landed: bool) -> None:
    if values["typed_vcf"]:
        values["vcf"] = values["typed_vcf"]
    method, base = contract.method_of(values), base_of(values)
    liquid = weighing.liquid_of(LiquidValues(values), sheet, method, base)
    vcf = _vcf(values, liquid, base)
    ctsh, roof = shore.shell_factor(values, sheet), _NOTHING
    if roof_landed:
        sheet.step("Roof", "Below its critical zone it has landed, and displaces nothing", "", roof, unit, ORDER)
    else:
        roof = shore.roof_adjustment(values, liquid, base, vcf, unit)
    gov = (tov - water) * ctsh + roof
    if gov < 0:
        raise InputError("tov", "must be more than the floating roof displaces")
    percent = values["sediment"].number if values["sediment"] else _NOTHING
    csw = sheet.result("csw", "CSW", cargo.sediment_correction(percent), 5, "", ORDER)
    gsv = gov * vcf
    nsv, tcv = gsv * csw, gsv + water
    for key, volume in (("gov", gov), ("gsv", gsv), ("nsv", nsv), ("tcv", tcv)):
        _record(sheet, key, volume, unit)
    if sheet.explain:
        formula, numbers = "TOV − free water", f"{figure(tov)} − {figure(water)}"
        if ctsh != 1 or roof:
            formula, numbers = f"({formula}) × CTSh + roof", f"({numbers}) × {ctsh} + {term(roof)}"
        sheet.step("GOV", formula, numbers, gov, unit, ORDER)
        sheet.step("GSV", "GOV × VCF", f"{figure(gov, 15)} × {figure(vcf, 15)}", gsv, unit, ORDER)
        formula = "GSV × CSW; CSW = 1 − S&W % / 100, to 5 places"
        sheet.step("NSV", formula, f"{figure(gsv, 15)} × {csw}", nsv, unit, ORDER)
        sheet.step("TCV", "GSV + free water", f"{figure(gsv, 15)} + {figure(water)}", tcv, unit, ORDER)
    weights.weigh(values, liquid, base, Quantity(gsv, unit), Quantity(nsv, unit))


def _vcf(values: Values, liquid: Liquid, base: str) -> Decimal:
    if values["residue"] != NON_LIQUID:
        return contract.vcf(LiquidValues(values), liquid, 0.0, base)
    values.mark_optional("temperature")
    liquid.sheet.step("VCF", "What is not liquid is not corrected", "", "1", "", "")
    return liquid.sheet.result("vcf", VCF_LABELS[base], Decimal(1), 5, "", "non-liquid")


PROCEDURE = Procedure(
    name="tank",
    title="Tank",
    fields=(*settings.FOR_TANKS, TABLES, *trim_list.FIELDS, *settings.FOR_GAUGES, *columns.TYPED, columns.THEIRS),
    compute=compute,
)
