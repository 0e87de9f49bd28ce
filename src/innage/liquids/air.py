"""The conventions for a weight in air, and the conversion of a density in air to vacuo."""

from decimal import Decimal

from innage.engine import aromatics, weight_tables
from innage.engine.cargo import TABLE_56
from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up, significant
from innage.engine.units import Quantity, kg_m3, rescale
from innage.liquids import warnings
from innage.liquids.liquid import Liquid, Method, Stated
from innage.liquids.routes import Route, by_density, by_factor
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Result
from innage.worksheet.fields import Choice, Field
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.worksheet import Worksheet

BUOYANCY = "buoyancy"
LESS_0_0011 = "table-56"
TABLES_11_13 = "tables-11-13"
_TABLE_56_SOURCE = "Table 56 practice"
AIR_CONVENTION = Field(
    "air_convention",
    "Weight in air",
    Choice({BUOYANCY: "Buoyancy (11.5.1)", LESS_0_0011: "Less 0.0011 (Table 56)", TABLES_11_13: "Tables 11 and 13"}),
    "How the weight in air is calculated from the density. Buoyancy is the current formula, from API MPMS 11.5.1. "
    "Some contracts subtract 0.0011 kg/L instead, or use the 1980 tables.",
    default=BUOYANCY,
)


def by_table_56(liquid: Liquid, base: str, volume: str, weight: str) -> Route:
    """Return the conversion from a standard volume to a weight in air, by Table 56.

    The density in air is the density at 15 °C less 0.0011 kg/L, converted to the volume's base. For a chemical, 0.0011
    is subtracted from the density at the base itself, because its table may not reach 15 °C.
    """
    density_base = base if liquid.weighs_by_density else "15C"
    vacuo = liquid.at(density_base)
    g_ml = (vacuo - TABLE_56) / 1000
    formula = "kg/L − 0.0011" if liquid.weighs_by_density else "kg/L at 15 °C − 0.0011"
    numbers = f"{figure(vacuo / 1000, 15)} − 0.0011"
    if base != density_base:
        g_ml = g_ml * liquid.at(base) / vacuo
        formula = f"({formula}) × ρ{base[:2]} / ρ15"
        numbers = f"({numbers}) × {figure(liquid.at(base))} / {figure(vacuo)}"
    liquid.sheet.step("Density in air", formula, numbers, g_ml, "g/mL", _TABLE_56_SOURCE)
    return by_density(g_ml, "Factor in air", _TABLE_56_SOURCE, volume, weight)


def by_tables_11_13(liquid: Liquid, base: str, weight: str) -> Route:
    """Return the conversion from a volume to a weight in air: by Table 13 of 1980 for MT or kg, or else by Table 11.

    A volume at a base other than 60 °F is first converted to barrels at 60 °F. The factor is written into the working.
    Raise for a chemical, and warn outside 0 to 85 API.
    """
    if liquid.weighs_by_density:
        raise InputError("air_convention", "cannot be Tables 11 and 13 for a chemical, because they are for petroleum")
    sheet = liquid.sheet
    table = weight_tables.TABLE_13 if weight in ("MT", "kg") else weight_tables.TABLE_11
    source = f"Table {table.number} (1980)"
    api = round_half_up(liquid.api, 1)
    factor = weight_tables.tons_per_barrel(table, api)
    unit = f"{table.ton}/bbl"
    sheet.step("Factor in air", f"Table {table.number}, entered at 0.1 API", f"{figure(api)} API", factor, unit, source)
    sheet.standards.append("Tables 11 and 13 of 1980 (from equations fitted to the print)")
    lowest, highest = weight_tables.CHECKED_API
    if not lowest <= api <= highest:
        sheet.warnings.append(warnings.WeightTablesUnchecked())
    if base == "60F":
        return Route(Result("Factor in air", factor, factor, unit, source), factor, "bbl", table.ton)

    barrels = _barrels_per_cubic_metre(liquid, base)
    used = factor * barrels
    unit = f"{table.ton}/m3"
    formula = f"{table.ton}/bbl × barrels at 60 °F in a m³ at {BASE_NAMES[base]}"
    sheet.step("Factor in air", formula, f"{factor} × {figure(barrels, 15)}", used, unit, source)
    return Route(Result("Factor in air", significant(used, 12), used, unit, source), used, "m3", table.ton)


def _barrels_per_cubic_metre(liquid: Liquid, base: str) -> Decimal:
    """Return the barrels at 60 °F in one cubic metre at a base."""
    one = Quantity(Decimal(1), "m3")
    if base == "15C":
        return by_factor(liquid, "l_per_bbl", air=False).reversed().apply(one, "bbl")
    return rescale(one, "bbl") * liquid.at(base) / liquid.at("60F")


def in_vacuo(sheet: Worksheet, stated: Stated, base: str, method: Method | None, convention: str) -> Quantity:
    """Return a stated density in vacuo. One in air is converted to kg/m³ in vacuo, and the step goes into the working.

    The Table 56 `convention` is reversed if it was chosen, and otherwise the buoyancy formula is. Raise if an API
    gravity or a relative density is stated in air.
    """
    if stated.medium != "air":
        return stated.density
    standard_fields.refuse_gravity_in_air(stated.density, stated.medium)
    air = kg_m3(stated.density)
    if convention == LESS_0_0011:
        return Quantity(_undo_table_56(sheet, air, base, method), "kg/m3")
    return Quantity(_undo_buoyancy(sheet, air, (method or Method).air_clause), "kg/m3")


def _undo_table_56(sheet: Worksheet, air: Decimal, base: str, method: Method | None) -> Decimal:
    vacuo = air + TABLE_56
    formula = "ρ in air + 1.1"
    numbers = f"{figure(air)} + 1.1"
    if base != "15C" and not (method and method.weighs_by_density):
        ratio = vacuo / Liquid(Worksheet(), Quantity(vacuo, "kg/m3"), base, method).at("15C")
        vacuo = significant(air + TABLE_56 * ratio, 15)
        formula += f" × ρ{base[:2]} / ρ15"
        numbers += f" × {figure(ratio, 8)}"
    sheet.step("Density in vacuo", formula, numbers, vacuo, "kg/m3", _TABLE_56_SOURCE)
    return vacuo


def _undo_buoyancy(sheet: Worksheet, air: Decimal, clause: str) -> Decimal:
    offset = (aromatics.AIR_OFFSET * 1000).normalize()
    slope = aromatics.AIR_SLOPE
    vacuo = significant((air + offset) / slope, 18)
    formula = f"(ρ in air + {offset}) / {slope}"
    numbers = f"({figure(air)} + {offset}) / {slope}"
    sheet.step("Density in vacuo", formula, numbers, vacuo, "kg/m3", clause)
    return vacuo
