"""One tank of a cargo sheet, in the order of API MPMS 12.1.1."""

import re
from contextlib import suppress
from decimal import Decimal

from innage.engine import cargo
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import VOLUMES, Value, degrees, density_in, per_degree, rescale
from innage.liquids import methods, weighing
from innage.liquids.liquid import Liquid, base_of
from innage.worksheet import common
from innage.worksheet.calculator import Procedure
from innage.worksheet.fields import Choice, Field, Kind, Measure, Switch, between
from innage.worksheet.numbers import figure, term
from innage.worksheet.worksheet import Values, Worksheet

ORDER = "12.1.1 order"
_NIL = ("nil", "none", "-", "–", "—", "trace", "traces")
_NOTHING = Decimal(0)
_EMPTY = Value(_NOTHING, "m3")
TOTAL_ROW = re.compile(
    r"\W*((grand |sub[ -]?)?(totals?|totale|sum|summe|gesamt\w*|ttl)\b.*|.*\btotals?|all tanks|average|avg)\W*", re.I
)

SETTINGS = (
    methods.COMMODITY,
    *methods.OWN_FIELDS,
    common.BASE,
    methods.EDITION,
    Field(
        "air_convention",
        "Weight in air",
        Choice({"buoyancy": "Buoyancy (11.5.1)", "table-56": "Less 0.0011 (Table 56)"}),
        "11.5.1's buoyancy formula, or density at 15 °C less 0.0011 kg/L.",
        default="buoyancy",
    ),
    Field("volume_unit", "Volumes in", common.unit_choice(VOLUMES), "The unit of the sheet's volumes."),
    common.WEIGHT_UNIT,
)
COLUMNS = (
    Field(
        "tank",
        "Tank",
        Kind(),
        "The tank's name or number.",
        aliases="tanks,tank name,tk,cot,compartment,car,cargo tank,shore tank,name",
    ),
    Field(
        "tov",
        "TOV",
        Measure(VOLUMES, common.check_quantity, words=dict.fromkeys(("empty", "nil"), _EMPTY)),
        "Total observed volume: oil, water and sediment, as gauged.",
        required=True,
        aliases="total volume,total vol,volume,vol,volumen,~gov",
    ),
    Field(
        "free_water",
        "Free water",
        Measure(VOLUMES, common.check_quantity, words=dict.fromkeys(_NIL, 0)),
        "The volume of water under the oil. Blank deducts none.",
        aliases="fw,water,h2o,wasser,free water volume,free water vol,fw volume,fw vol,water volume,water vol,"
        "free water qty,fw qty,water qty,free water quantity",
    ),
    common.TEMPERATURE._replace(label="Temp."),
    common.DENSITY,
    Field(
        "sediment",
        "S&W",
        Measure(("%",), between("0", "100"), below={"%": 1000}, implied="%", words=dict.fromkeys(_NIL, 0)),
        "Sediment and water held in the oil, in per cent by volume. Blank deducts none.",
        aliases="s w,sw,bs w,bsw,sediment water,sed water",
    ),
)
SHORE_COLUMNS = (
    Field(
        "shell_reference",
        "Table shell",
        common.TEMPERATURE_KIND,
        "The shell temperature of the capacity table. Blank makes no shell correction.",
        aliases="table shell temp,shell reference temp,shell ref temp,table shell temperature",
    ),
    Field(
        "ambient",
        "Ambient",
        common.TEMPERATURE_KIND,
        "The air temperature, for a tank without insulation.",
        aliases="ambient temp,ambient temperature,air temp,air temperature,amb temp",
    ),
    Field("insulated", "Insulated", Switch(), "Yes, if the shell is at the liquid's temperature.", default="no"),
    Field(
        "shell_coefficient",
        "Steel",
        common.EXPANSION_KIND,
        "The shell's linear expansion, such as 0.0000096 /F. Blank is carbon steel.",
    ),
    Field(
        "roof_api",
        "Roof API",
        Measure(("API",), between("-80", "340"), below={"API": 1000}, implied="API"),
        "The gravity at which the capacity table deducts the floating roof.",
        aliases="roof reference api",
    ),
    Field("roof_per_degree", "Roof per API", common.VOLUME_KIND, "The table's roof volume for each degree API."),
    Field(
        "roof_weight",
        "Roof weight",
        common.WEIGHT_KIND,
        "With its unit, for a floating roof that the capacity table does not deduct.",
    ),
)

LABELS = {
    "tov": "TOV",
    "free_water": "Free water",
    "gov": "GOV",
    "gsv": "GSV",
    "nsv": "NSV",
    "tcv": "TCV",
    "weight_vacuo": "Gross in vacuo",
    "weight_air": "Gross in air",
    "net_weight_vacuo": "Net in vacuo",
    "net_weight_air": "Net in air",
}
# The same quantities in the trade's four units: key, and unit.
TRADE_UNITS = {
    f"{key}_{unit.lower()}": unit
    for volume, weight in (("gsv", "weight"), ("nsv", "net_weight"))
    for key, unit in (
        (volume, "bbl"),
        (volume, "m3"),
        (f"{weight}_vacuo", "MT"),
        (f"{weight}_air", "MT"),
        (f"{weight}_vacuo", "LT"),
        (f"{weight}_air", "LT"),
    )
}


def compute(values: Values, sheet: Worksheet) -> None:
    if TOTAL_ROW.fullmatch(values["tank"] or ""):
        raise InputError("tank", "is a total, not a tank: remove the row")
    unit = values["volume_unit"] or values["tov"].unit
    tov, water = rescale(values["tov"], unit), _volume(values["free_water"], unit)
    if water > tov:
        raise InputError("free_water", "must not be more than the TOV")
    sheet.quantity("tov", LABELS["tov"], tov, unit)
    sheet.quantity("free_water", LABELS["free_water"], water, unit)
    if tov == water and values.errors.keys() & {"temperature", "density"}:
        return _without_oil(values, sheet, unit, water)
    method, base = methods.chosen(values, values["edition"]), base_of(values)
    liquid = Liquid(sheet, values["density"], base, method)
    vcf = method.vcf(liquid, values["temperature"], 0.0, base)
    ctsh, roof = _shell(values, sheet), _roof(values, liquid, base, vcf, unit)
    gov = (tov - water) * ctsh + roof
    if gov < 0:
        raise InputError("tov", "must be more than the floating roof displaces")
    percent = values["sediment"].number if values["sediment"] else _NOTHING
    csw = sheet.result("csw", "CSW", cargo.sediment_correction(percent), 5, "", ORDER)
    gsv = gov * vcf
    formula, numbers = "TOV − free water", f"{figure(tov)} − {figure(water)}"
    if ctsh != 1 or roof:
        formula, numbers = f"({formula}) × CTSh + roof", f"({numbers}) × {ctsh} + {term(roof)}"
    for key, how, figures, volume in (
        ("gov", formula, numbers, gov),
        ("gsv", "GOV × VCF", f"{figure(gov, 15)} × {figure(vcf, 15)}", gsv),
        ("nsv", "GSV × CSW; CSW = 1 − S&W % / 100, to 5 places", f"{figure(gsv, 15)} × {csw}", gsv * csw),
        ("tcv", "GSV + free water", f"{figure(gsv, 15)} + {figure(water)}", gsv + water),
    ):
        sheet.step(LABELS[key], how, figures, volume, unit, ORDER)
        sheet.quantity(key, LABELS[key], volume, unit)
    return _weigh(values, liquid, base, Value(gsv, unit), Value(gsv * csw, unit))


def _volume(typed: Value | None, unit: str) -> Decimal:
    return rescale(typed, unit) if typed else _NOTHING


def _without_oil(values: Values, sheet: Worksheet, unit: str, water: Decimal) -> None:
    """A tank that holds no oil needs no temperature and no density."""
    for name in ("temperature", "density"):
        values.errors.pop(name, None)
    units = {key: values["weight_unit"] if "weight" in key else unit for key in LABELS} | TRADE_UNITS
    for key in units.keys() - sheet.results.keys():
        sheet.quantity(key, LABELS.get(key, key), water if key == "tcv" else _NOTHING, units[key])


def _shell(values: Values, sheet: Worksheet) -> Decimal:
    reference, ambient, steel = values["shell_reference"], values["ambient"], values["shell_coefficient"]
    if reference is None:
        if ambient or steel or values["insulated"]:
            raise InputError("shell_reference", "is needed for the shell correction")
        return Decimal(1)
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


def _weather(field: str, temperature: Value, scale: str) -> Decimal:
    if not -70 <= degrees(temperature, "C") <= 150:
        raise InputError(field, "must be from -70 to 150 °C (-94 to 302 °F)")
    return degrees(temperature, scale)


def _roof(values: Values, liquid: Liquid, base: str, vcf: Decimal, unit: str) -> Decimal:
    sheet = liquid.sheet
    reference, per_api, weight = values["roof_api"], values["roof_per_degree"], values["roof_weight"]
    if weight:
        if reference or per_api:
            raise InputError("roof_weight", "must be left out when the table deducts the roof")
        route = _weighing(values, liquid, base, unit, weight.unit, air=True)
        density = route.apply(Value(Decimal(1), unit), weight.unit)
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
        return _NOTHING
    sheet.step("Roof", formula, numbers, roof, unit, ORDER)
    sheet.quantity("roof", "Roof", roof, unit)
    return roof


def _weighing(values: Values, liquid: Liquid, base: str, volume: str, weight: str, air: bool) -> weighing.Route:
    if air and values["air_convention"] == "table-56":
        return weighing.weighing_by_table_56(liquid, base, volume, weight)
    return weighing.weighing(liquid, base, volume, weight, air)


def _weigh(values: Values, liquid: Liquid, base: str, gsv: Value, nsv: Value) -> None:
    sheet, unit = liquid.sheet, values["weight_unit"]
    quiet = liquid.without_working() if sheet.explain else liquid
    for medium, air in (("vacuo", False), ("air", True)):
        route = _weighing(values, liquid, base, gsv.unit, unit, air)
        sheet.results[f"factor_{medium}"] = route.factor
        tons = {ton: _weighing(values, quiet, base, gsv.unit, ton, air) for ton in ("MT", "LT")}
        for key, volume in ((f"weight_{medium}", gsv), (f"net_weight_{medium}", nsv)):
            sheet.quantity(key, LABELS[key], route.work(sheet, LABELS[key], volume, unit), unit)
            for ton, by in tons.items():
                sheet.quantity(f"{key}_{ton.lower()}", LABELS[key], by.apply(volume, ton), ton)
    for key, volume in (("gsv", gsv), ("nsv", nsv)):
        own, other = ("bbl", "m3") if base == "60F" else ("m3", "bbl")
        at_base = Value(rescale(volume, own), own)
        sheet.quantity(f"{key}_{own}", LABELS[key], at_base.number, own)
        with suppress(InputError):  # the other base is outside the liquid's limits
            if base == "20C":
                moved = rescale(at_base, other) * quiet.at(base) / quiet.at("60F")
            else:
                moved = weighing.between(quiet, own, other, False).apply(at_base, other)
            sheet.result(f"{key}_{other}", LABELS[key], moved, TABLE_1[other], other, "API MPMS 11.5.1, 4.20")


PROCEDURE = Procedure(name="tank", title="Tank", fields=SETTINGS + COLUMNS + SHORE_COLUMNS, compute=compute)
