"""The conventions for a weight in air other than 11.5.1's buoyancy, and the way back from a density in air."""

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

BUOYANCY, LESS_0_0011, TABLES_11_13 = "buoyancy", "table-56", "tables-11-13"
AIR_CONVENTION = Field(
    "air_convention",
    "Weight in air",
    Choice({BUOYANCY: "Buoyancy (11.5.1)", LESS_0_0011: "Less 0.0011 (Table 56)", TABLES_11_13: "Tables 11 and 13"}),
    "11.5.1's buoyancy formula, density at 15 °C less 0.0011 kg/L, or the tons per barrel of 1980.",
    default=BUOYANCY,
)


def by_table_56(liquid: Liquid, base: str, volume: str, weight: str) -> Route:
    """To a weight in air by density at 15 °C less 0.0011 kg/L, carried to the volume's base."""
    if liquid.weighs_by_density:  # a chemical's table may not reach 15 °C
        g_ml, numbers = (liquid.at(base) - TABLE_56) / 1000, f"{figure(liquid.at(base) / 1000, 15)} − 0.0011"
        liquid.sheet.step("Density in air", "kg/L − 0.0011", numbers, g_ml, "g/mL", "Table 56 practice")
        return by_density(g_ml, "Factor in air", "Table 56 practice", volume, weight)
    at_15c = liquid.at("15C")
    g_ml = (at_15c - TABLE_56) / 1000
    words, numbers = "kg/L at 15 °C − 0.0011", f"{figure(at_15c / 1000, 15)} − 0.0011"
    if base != "15C":
        g_ml = g_ml * liquid.at(base) / at_15c
        words = f"({words}) × ρ{base[:2]} / ρ15"
        numbers = f"({numbers}) × {figure(liquid.at(base))} / {figure(at_15c)}"
    liquid.sheet.step("Density in air", words, numbers, g_ml, "g/mL", "Table 56 practice")
    return by_density(g_ml, "Factor in air", "Table 56 practice", volume, weight)


def by_tables_11_13(liquid: Liquid, base: str, weight: str) -> Route:
    """Metric weights go by Table 13, and the others by 11. A metric volume first becomes barrels at 60 °F."""
    if liquid.weighs_by_density:
        raise InputError("air_convention", "must be buoyancy or table-56 for a chemical: 11 and 13 are petroleum's")
    sheet, table = liquid.sheet, weight_tables.TABLE_13 if weight in ("MT", "kg") else weight_tables.TABLE_11
    api, source = round_half_up(liquid.api, 1), f"Table {table.number} (1980)"
    factor, unit = weight_tables.tons_per_barrel(table, api), f"{table.ton}/bbl"
    sheet.step("Factor in air", f"Table {table.number}, entered at 0.1 API", f"{figure(api)} API", factor, unit, source)
    sheet.standards.append("Tables 11 and 13 of 1980 (from equations fitted to the print)")
    lowest, highest = weight_tables.CHECKED_API
    if not lowest <= api <= highest:
        sheet.warnings.append(warnings.WeightTablesUnchecked())
    if base == "60F":
        return Route(Result("Factor in air", factor, factor, unit, source), factor, "bbl", table.ton)
    barrels, unit = _barrels_to_the_cubic_metre(liquid, base), f"{table.ton}/m3"
    used, how = factor * barrels, f"{table.ton}/bbl × barrels at 60 °F in a m³ at {BASE_NAMES[base]}"
    sheet.step("Factor in air", how, f"{factor} × {figure(barrels, 15)}", used, unit, source)
    return Route(Result("Factor in air", significant(used, 12), used, unit, source), used, "m3", table.ton)


def _barrels_to_the_cubic_metre(liquid: Liquid, base: str) -> Decimal:
    one = Quantity(Decimal(1), "m3")
    if base == "15C":
        return by_factor(liquid, "l_per_bbl", air=False).reversed().apply(one, "bbl")
    return rescale(one, "bbl") * liquid.at(base) / liquid.at("60F")


def in_vacuo(sheet: Worksheet, stated: Stated, base: str, method: Method | None, convention: str) -> Quantity:
    """A density that was taken in air, brought to vacuo by the inverse of the convention that weighs in air."""
    density = stated.density
    if stated.medium != "air":
        return density
    standard_fields.refuse_gravity_in_air(density, stated.medium)
    air = kg_m3(density)
    if convention == LESS_0_0011:
        vacuo = air + TABLE_56
        formula, numbers, clause = "ρ in air + 1.1", f"{figure(air)} + 1.1", "Table 56 practice"
        if base != "15C" and not (method and method.weighs_by_density):
            shift = vacuo / Liquid(Worksheet(), Quantity(vacuo, "kg/m3"), base, method).at("15C")
            vacuo = significant(air + TABLE_56 * shift, 15)
            formula, numbers = f"{formula} × ρ{base[:2]} / ρ15", f"{numbers} × {figure(shift, 8)}"
    else:
        offset, slope = (aromatics.AIR_OFFSET * 1000).normalize(), aromatics.AIR_SLOPE
        vacuo = significant((air + offset) / slope, 18)
        formula, numbers, clause = (
            f"(ρ in air + {offset}) / {slope}",
            f"({figure(air)} + {offset}) / {slope}",
            "11.5.1, B.4",
        )
    sheet.step("Density in vacuo", formula, numbers, vacuo, "kg/m3", clause)
    return Quantity(vacuo, "kg/m3")
