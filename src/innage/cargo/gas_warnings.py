"""The warnings about the vapour of a liquefied gas."""

from dataclasses import dataclass
from decimal import Decimal

from innage.cargo.warnings import UnusedSetting
from innage.engine.units import Quantity
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import Advice, CalculationWarning

MAX_IDEAL_BAR = 2
USUAL_MOLAR_MASSES = (26, 90)  # From a little below ethylene to a little above hexane.
# These catch a wrong unit, sign or decimal mark. They are Innage's own, and no standard gives them.
MAX_USUAL_BAR = 30
USUAL_COMPRESSIBILITIES = (Decimal("0.5"), Decimal("1.05"))
MAX_PHASE_SPREAD = 60  # In °C, between the liquid and its vapour.
MAX_USUAL_CELSIUS = 70


class IdealGasAssumed(Advice):
    field = "compressibility"

    def __str__(self) -> str:
        return (
            f"Z is taken as 1, but above {MAX_IDEAL_BAR} bar absolute the real vapour is heavier: saturated propane "
            "has a Z of 0.82 at 25 °C. Enter the compressibility if the parties have agreed on one."
        )


@dataclass(frozen=True, eq=False, repr=False)
class UnusualMolarMass(CalculationWarning):
    field = "molar_mass"
    molar_mass: Decimal

    def __str__(self) -> str:
        lowest, highest = USUAL_MOLAR_MASSES
        return f"The molar mass is {figure(self.molar_mass)}, but that of LPG or NGL is from {lowest} to {highest}."


@dataclass(frozen=True, eq=False, repr=False)
class UnusualCompressibility(CalculationWarning):
    field = "compressibility"

    z: Decimal

    def __str__(self) -> str:
        lowest, highest = USUAL_COMPRESSIBILITIES
        return f"Z is {figure(self.z)}, but that of a cargo's vapour is usually from {lowest} to {highest}."


class UnusualVapourPressure(CalculationWarning):
    field = "vapour_pressure"

    def __str__(self) -> str:
        return f"The vapour pressure is more than {MAX_USUAL_BAR} bar absolute. Check it, and its unit."


class HotVapour(CalculationWarning):
    field = "vapour_temperature"

    def __str__(self) -> str:
        return f"The vapour temperature is above {MAX_USUAL_CELSIUS} °C. Check it, and its unit."


class VapourFarFromLiquid(CalculationWarning):
    field = "vapour_temperature"

    def __str__(self) -> str:
        return (
            f"The temperatures of the vapour and the liquid are more than {MAX_PHASE_SPREAD} °C apart. "
            "Check their signs and their units."
        )


class SharedMolarMass(CalculationWarning):
    field = "molar_mass"

    def __str__(self) -> str:
        return "The same molar mass is used for several parcels. Enter one for each parcel if they differ."


class NoVapourShrinkage(Advice):
    field = "vapour_shrinkage"

    def __str__(self) -> str:
        return "The liquid has a shrinkage factor, but the vapour has none, so 1 is used for the vapour."


@dataclass(frozen=True, eq=False, repr=False)
class TankVolumeDiffers(CalculationWarning):
    field = "tank_volume"
    in_tables: Quantity

    def __str__(self) -> str:
        volume = f"{figure(self.in_tables.number)} {pretty(self.in_tables.unit)}"
        return f"The typed volume at 100 % is used, but the capacity table ends at {volume}."


class TankVolumeNotUsed(Advice):
    field = "tank_volume"

    def __str__(self) -> str:
        return "The volume at 100 % is not used, because only the vapour of LPG is counted."


@dataclass(frozen=True, eq=False, repr=False)
class UnusedGasSetting(UnusedSetting):
    label: str

    def __str__(self) -> str:
        return f"{self.label} is not used, because no parcel is LPG."


@dataclass(frozen=True, eq=False, repr=False)
class VapourAtSomeSites(CalculationWarning):
    liquid_only: tuple[str, ...]  # The titles of the sites.

    def __str__(self) -> str:
        return (
            f"Some of the figures include the vapour, but these are of the liquid only: {', '.join(self.liquid_only)}."
        )
