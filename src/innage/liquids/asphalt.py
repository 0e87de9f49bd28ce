"""The volume-correction method for asphalt and bitumen, by ASTM D4311."""

from decimal import Decimal

from innage.engine import asphalt
from innage.engine.errors import InputError
from innage.engine.units import BASES, Quantity, degrees
from innage.liquids import plotting, warnings
from innage.liquids.liquid import VCF_LABELS, Liquid, Method, Reading, Reduced, between_bases, refuse_pressure
from innage.worksheet.calculation import Fact
from innage.worksheet.numbers import symbols
from innage.worksheet.worksheet import Worksheet

STANDARD = "ASTM D4311 (from its equations)"
CLAUSE = "D4311"


class Asphalt(Method):
    """Corrects a volume of asphalt to 60 °F or 15 °C by ASTM D4311. It cannot reduce a hydrometer reading."""

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        refuse_pressure(pressure, CLAUSE)
        if base != liquid.base:
            raise InputError("base", "must be 60 °F for asphalt in API or RD. For 15 °C, give the density in kg/m³")
        sheet = liquid.sheet
        column = _column(liquid)
        name = f"{CLAUSE} column {column.letter}"
        entered = degrees(temperature, column.scale)
        exact = column.vcf(entered)
        vcf = sheet.result("vcf", VCF_LABELS[base], exact, 4, "", f"ASTM {name}")
        if liquid.base_kg_m3 > warnings.HEAVIEST_ASPHALT:
            sheet.warnings.append(warnings.TooDenseForAsphalt())
        sheet.facts[Fact.TABLE] = name
        sheet.standards.append(STANDARD)
        numbers = symbols({"t": entered, "a": column.a, "b": column.b, "c": column.c}, 15)
        sheet.step("VCF", f"a + b t + c t², t in °{column.scale}, to 4 places", numbers, vcf, "", name)
        plotting.plot_vcf(
            sheet, lambda t: column.vcf(degrees(t, column.scale)), asphalt.LIMITS["C"], temperature, exact
        )
        return vcf

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        column = _column(liquid)
        at_base = column.vcf(degrees(BASES[base], column.scale))
        at_60f = column.vcf(degrees(BASES["60F"], column.scale))
        liquid.sheet.standards.append(STANDARD)
        return between_bases(liquid.sheet, at_base / at_60f, base, CLAUSE)

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        raise InputError("commodity", "has no table for a reading in D4311. Use Petroleum VCF with its base density")


def _column(liquid: Liquid) -> asphalt.TableColumn:
    if liquid.base == "20C":
        raise InputError("base", "must be 60 °F or 15 °C for asphalt")
    return asphalt.column_15c(liquid.base_kg_m3) if liquid.base == "15C" else asphalt.column_60f(liquid.api)


METHODS = (
    Asphalt(
        key="asphalt",
        label="Asphalt, bitumen",
        aliases="bitumen,bitume,asfalto,asphalt cement,paving asphalt,penetration bitumen",
        hint="ASTM D4311 applies from 850 kg/m³ and from −25 to 275 °C, but not to emulsions.",
    ),
)
