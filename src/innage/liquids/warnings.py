"""The warnings that can arise when a liquid is corrected and weighed."""

from dataclasses import dataclass
from decimal import Decimal

from innage.engine.aromatics import both_scales
from innage.engine.weight_tables import CHECKED_API
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.warnings import Advice, CalculationWarning

HEAVIEST_ASPHALT = 1200  # In kg/m³. D4311 itself has no upper limit.


@dataclass(frozen=True, eq=False, repr=False)
class ApiLooksLikeDensity(Advice):
    api: Decimal

    field = "density"

    def __str__(self) -> str:
        return f"The density is {self.api} API. Is it in kg/L?"


class InAirWithoutWeight(Advice):
    field = "air"

    def __str__(self) -> str:
        return 'No weight is given, so "in air" was not used. It does not apply to the density.'


class NegativePressure(CalculationWarning):
    field = "pressure"

    def __str__(self) -> str:
        return "A negative gauge pressure counts as 0 (API MPMS 11.1)."


class VcfPlacesIgnored(CalculationWarning):
    field = "vcf_places"

    def __str__(self) -> str:
        return "A typed VCF is used as it was typed. It is not rounded to the VCF places."


class TypedVcfOnWrongSide(CalculationWarning):
    field = "vcf"

    def __str__(self) -> str:
        return (
            "The typed VCF is on the wrong side of 1. It should be below 1 only if the liquid is warmer than the base."
        )


@dataclass(frozen=True, eq=False, repr=False)
class TypedVcfFarOff(CalculationWarning):
    calculated: Decimal
    source: str

    field = "vcf"

    def __str__(self) -> str:
        return f"The typed VCF is far from {self.calculated}, which {self.source} gives. Check it."


class WeightTablesUnchecked(CalculationWarning):
    field = "air_convention"

    def __str__(self) -> str:
        lowest, highest = CHECKED_API
        return f"Tables 11 and 13 were checked against the book only from {lowest} to {highest} API."


class BetweenCommodityGroups(CalculationWarning):
    field = "density"

    def __str__(self) -> str:
        return (
            "The density falls between two commodity groups, where 11.1's iteration has no exact answer. "
            "Its last estimate is used."
        )


class Edition1952Unchecked(CalculationWarning):
    field = "edition"

    def __str__(self) -> str:
        return (
            "The 1952 equations were checked against the book only from 600 to 909 kg/m³ and 0 to 50 °C. "
            "Compare this figure with the book."
        )


class TooDenseForAsphalt(CalculationWarning):
    field = "density"

    def __str__(self) -> str:
        return f"The density is above {HEAVIEST_ASPHALT} kg/m³, which is too high for asphalt. Check it."


class VapourNotCounted(CalculationWarning):
    def __str__(self) -> str:
        return "LPG quantities are liquid only: the vapour above the liquid is not counted."


class GlassNotCorrected(CalculationWarning):
    field = "instrument"

    def __str__(self) -> str:
        return "API MPMS 11.2.4 has no correction for a hydrometer's glass, and none was made."


@dataclass(frozen=True, eq=False, repr=False)
class TypedDensityIgnored(CalculationWarning):
    product: str

    field = "density"

    def __str__(self) -> str:
        return f"The density that was typed is not used: the table of {self.product} gives it."


@dataclass(frozen=True, eq=False, repr=False)
class TableDoesNotReachBase(CalculationWarning):
    product: str
    base: str

    field = "base"

    def __str__(self) -> str:
        return (
            f"The table of {self.product} does not reach {BASE_NAMES[self.base]}, so its volumes are as observed "
            "and not corrected. Its weights are not affected."
        )


@dataclass(frozen=True, eq=False, repr=False)
class DensityUnlikePure(CalculationWarning):
    product: str
    pure_g_ml: Decimal
    base: str

    field = "density"

    def __str__(self) -> str:
        return (
            f"The density is more than 2 % from that of pure {self.product}, "
            f"{self.pure_g_ml} g/mL at {BASE_NAMES[self.base]}. Check the product and the density."
        )


@dataclass(frozen=True, eq=False, repr=False)
class ColderThanTable4(CalculationWarning):
    product: str
    first_row_celsius: Decimal

    field = "temperature"

    def __str__(self) -> str:
        return (
            f"The temperature is below {both_scales(self.first_row_celsius)}, "
            f"where D1555M's Table 4 starts for {self.product}."
        )
