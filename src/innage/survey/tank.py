"""One tank of a cargo sheet, in the order of API MPMS 12.1.1."""

import re
from contextlib import suppress
from decimal import Decimal

from innage.engine import cargo
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1
from innage.engine.units import Value, rescale
from innage.gauging import afloat
from innage.gauging.fields import NON_LIQUID, TABLES
from innage.liquids import contract, weighing
from innage.liquids.liquid import VCF_LABELS, Liquid, base_of
from innage.survey import columns, gauged, settings, shore, their_figures
from innage.survey.columns import TOTALS, TRADED
from innage.survey.shore import ORDER
from innage.worksheet.calculator import Procedure
from innage.worksheet.numbers import figure, term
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
    found = gauged.volumes(values, sheet)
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
        sheet.warnings += their_figures.differences(values["theirs"], sheet.results)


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
    def work(key: str, formula: str, numbers: str, volume: Decimal) -> None:
        sheet.step(TOTALS[key].short, formula, numbers, volume, unit, ORDER)
        _record(sheet, key, volume, unit)

    if values["typed_vcf"]:
        values["vcf"] = values["typed_vcf"]
    method, base = contract.method_of(values), base_of(values)
    liquid = weighing.liquid_of(values, sheet, method, base)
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
    formula, numbers = "TOV − free water", f"{figure(tov)} − {figure(water)}"
    if ctsh != 1 or roof:
        formula, numbers = f"({formula}) × CTSh + roof", f"({numbers}) × {ctsh} + {term(roof)}"
    work("gov", formula, numbers, gov)
    work("gsv", "GOV × VCF", f"{figure(gov, 15)} × {figure(vcf, 15)}", gsv)
    work("nsv", "GSV × CSW; CSW = 1 − S&W % / 100, to 5 places", f"{figure(gsv, 15)} × {csw}", gsv * csw)
    work("tcv", "GSV + free water", f"{figure(gsv, 15)} + {figure(water)}", gsv + water)
    weigh(values, liquid, base, Value(gsv, unit), Value(gsv * csw, unit))


def _vcf(values: Values, liquid: Liquid, base: str) -> Decimal:
    if values["residue"] != NON_LIQUID:
        return contract.vcf(values, liquid, 0.0, base)
    values.do_without("temperature")
    liquid.sheet.step("VCF", "What is not liquid is not corrected", "", "1", "", "")
    return liquid.sheet.result("vcf", VCF_LABELS[base], Decimal(1), 5, "", "non-liquid")


def weigh(values: Values, liquid: Liquid, base: str, gsv: Value, nsv: Value) -> None:
    """The weights of two standard volumes, and all of them in the trade's units."""
    quiet = liquid.without_working() if liquid.sheet.explain else liquid
    _weights(values, liquid, quiet, base, {"weight_vacuo": gsv, "net_weight_vacuo": nsv}, air=False)
    _weights(values, liquid, quiet, base, {"weight_air": gsv, "net_weight_air": nsv}, air=True)
    _barrels_and_cubic_metres(liquid.sheet, quiet, base, "gsv", gsv)
    _barrels_and_cubic_metres(liquid.sheet, quiet, base, "nsv", nsv)


def _weights(values: Values, liquid: Liquid, quiet: Liquid, base: str, volumes: dict[str, Value], air: bool) -> None:
    """In the sheet's unit, with working; and in both tons, by `quiet`, without."""
    sheet, unit = liquid.sheet, values["weight_unit"]
    (volume_unit,) = {volume.unit for volume in volumes.values()}
    own = weighing.to_weight(liquid, base, volume_unit, unit, air)
    tons = {ton: weighing.to_weight(quiet, base, volume_unit, ton, air) for ton in ("MT", "LT")}
    sheet.results["factor_air" if air else "factor_vacuo"] = own.factor
    for key, volume in volumes.items():
        label = TOTALS[key].short
        sheet.quantity(key, label, own.work(sheet, label, volume, unit), unit)
        for ton, by in tons.items():
            sheet.quantity(f"{key}_{ton.lower()}", label, by.apply(volume, ton), ton)


def _barrels_and_cubic_metres(sheet: Worksheet, quiet: Liquid, base: str, key: str, volume: Value) -> None:
    """Barrels are at 60 °F, and cubic metres at a metric base."""
    own, other = ("bbl", "m3") if base == "60F" else ("m3", "bbl")
    at_base, label = Value(rescale(volume, own), own), TOTALS[key].short
    sheet.quantity(f"{key}_{own}", label, at_base.number, own)
    with suppress(InputError):  # the other base is outside the liquid's limits
        if base == "20C":
            moved = rescale(at_base, other) * quiet.at(base) / quiet.at("60F")
        else:
            moved = weighing.between(quiet, own, other, air=False).apply(at_base, other)
        sheet.result(f"{key}_{other}", label, moved, TABLE_1[other], other, "API MPMS 11.5.1, 4.20")


PROCEDURE = Procedure(
    name="tank",
    title="Tank",
    fields=(*settings.FOR_TANKS, TABLES, *afloat.FIELDS, *settings.FOR_GAUGES, *columns.TYPED, columns.THEIRS),
    compute=compute,
)
