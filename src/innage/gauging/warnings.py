"""The warnings that can arise when a gauge is converted to a volume."""

from dataclasses import dataclass

from innage.engine.capacity import TableKind
from innage.engine.units import Quantity
from innage.worksheet import lengths
from innage.worksheet.warnings import Advice, CalculationWarning


class NoTrimTable(CalculationWarning):
    field = "trim"

    def __str__(self) -> str:
        return "No correction was made for the trim, because the tank has no trim table."


class NoListTable(CalculationWarning):
    field = "list"

    def __str__(self) -> str:
        return "No correction was made for the list, because the tank has no list table."


class NoListGiven(CalculationWarning):
    field = "list"

    def __str__(self) -> str:
        return "No list is given, so the ship was taken as upright."


@dataclass(frozen=True, eq=False, repr=False)
class CorrectedTwice(CalculationWarning):
    table: TableKind  # The trim or the list.

    field = "gauge_correction"

    def __str__(self) -> str:
        corrected = "trim" if self.table is TableKind.TRIM else "list"
        return f"The typed correction was added, although the tables already correct for the {corrected}."


@dataclass(frozen=True, eq=False, repr=False)
class NegativeVolume(CalculationWarning):
    volume_name: str

    def __str__(self) -> str:
        return f"The tables give a negative volume for the {self.volume_name}, so 0 is used."


@dataclass(frozen=True, eq=False, repr=False)
class AnomalousRows(CalculationWarning):
    volume_name: str
    anomaly: str  # The sentence that the import stored with the table.

    def __str__(self) -> str:
        return f"The {self.volume_name} comes from a doubtful part of its table. {self.anomaly}"


class NilDipHasVolume(CalculationWarning):
    field = "innage"

    def __str__(self) -> str:
        return 'The tables give a volume even for a nil dip. If the tank is empty, type "empty".'


class WaterTakenAsUllage(CalculationWarning):
    field = "water_is"

    def __str__(self) -> str:
        return "The water gauge is too deep for a dip, and was taken as an ullage."


class NoWedgeTried(CalculationWarning):
    field = "tank_length"

    def __str__(self) -> str:
        return "The wedge formula was not used. It needs the tank's length and the gauge point's distance from aft."


class WedgeIgnoresList(CalculationWarning):
    field = "list"

    def __str__(self) -> str:
        return "The wedge formula makes no correction for the list."


class RoofPositionUnknown(CalculationWarning):
    def __str__(self) -> str:
        return "With no gauge, it is not known whether the roof is clear of its critical zone."


@dataclass(frozen=True, eq=False, repr=False)
class InCriticalZone(CalculationWarning):
    bottom: Quantity
    top: Quantity

    def __str__(self) -> str:
        zone = f"{lengths.written(self.bottom)} to {lengths.written(self.top)}"
        return f"The gauge is in the roof's critical zone, {zone}, so it is not valid for custody transfer."


@dataclass(frozen=True, eq=False, repr=False)
class ReferenceHeightDiffers(CalculationWarning):
    observed: Quantity
    reference: Quantity
    allowance: Quantity

    field = "observed_reference_height"

    def __str__(self) -> str:
        return (
            f"The observed reference height, {lengths.written(self.observed)}, differs from the tank's, "
            f"{lengths.written(self.reference)}, by more than {lengths.written(self.allowance)}."
        )


class NoHeightToCompare(Advice):
    field = "observed_reference_height"

    def __str__(self) -> str:
        return "The observed reference height was not checked, because the tank's own reference height is not known."


@dataclass(frozen=True, eq=False, repr=False)
class AboveFillingLimit(CalculationWarning):
    percent: int

    field = "volume"

    def __str__(self) -> str:
        return f"The target fills the tank to more than {self.percent} % of the volume at the top of its table."


@dataclass(frozen=True, eq=False, repr=False)
class FlatAtStop(CalculationWarning):
    lowest: Quantity
    highest: Quantity

    field = "volume"

    def __str__(self) -> str:
        return (
            f"The tables give this volume at every gauge from {lengths.written(self.lowest)} to "
            f"{lengths.written(self.highest)}. The stop gauge is the first of these that is reached in loading."
        )
