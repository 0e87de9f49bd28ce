"""The errors that stop a cargo job from being calculated, each with its code, its field and its place in the job."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

from innage.cargo.document import Stage
from innage.cargo.identity import ParcelId, TankId


class ErrorCode(Enum):
    MISSING = auto()  # A required input is blank.
    UNREADABLE = auto()  # The text is not a valid value of its field.
    REFUSED = auto()  # The value is outside a method's limits, or contradicts another input.
    TANK_COUNT = auto()  # A survey has no tanks, or too many.


class Place(NamedTuple):
    """Where in a job an error points. With nothing filled in, it points to the job's settings."""

    stage: Stage | None = None
    tank: TankId | None = None
    parcel: ParcelId | None = None


_SETTINGS = Place()


@dataclass(frozen=True)
class CargoError:
    """An error in one input. A job with any error cannot be printed, so an error is never on a paper."""

    code: ErrorCode
    field: str  # The name of a column or a setting.
    reason: str  # It completes a sentence that starts with the field.
    text: str = ""  # What was typed.
    place: Place = _SETTINGS

    def at(self, place: Place) -> "CargoError":
        return replace(self, place=place)
