"""The warnings that only a whole job can give."""

from dataclasses import dataclass
from decimal import Decimal

from innage.cargo.quantities import Total
from innage.cargo.warnings import TanksWarning
from innage.engine.units import Quantity
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import Advice, CalculationWarning


def _amount(quantity: Quantity) -> str:
    return f"{figure(quantity.number)} {pretty(quantity.unit)}"


@dataclass(frozen=True, eq=False, repr=False)
class FreeWaterGrew(TanksWarning):
    before: Quantity
    after: Quantity
    column: str  # The column in which the water was typed.

    @property
    def field(self) -> str:
        return self.column

    def __str__(self) -> str:
        before = _amount(self.before) if self.before.number else "none"
        return f"{self._subject} has {_amount(self.after)} of free water. It had {before} before."


@dataclass(frozen=True, eq=False, repr=False)
class MissingFromSurvey(TanksWarning):
    field = "tank"
    other_survey: str

    def __str__(self) -> str:
        return f'Missing from the survey "{self.other_survey}", and so counted as empty there: {self._names}.'


@dataclass(frozen=True, eq=False, repr=False)
class ParcelChanged(TanksWarning):
    """A tank has oil in both surveys, but of different parcels, so the first is not deducted from the second."""

    field = "parcel"
    before: str
    after: str

    def __str__(self) -> str:
        return (
            f"{self._subject} held {self.before} before, and holds {self.after} now. Its earlier contents count as "
            f"{self.before}, and not as {self.after}. "
            "If they were mixed, give the tank the same parcel in both surveys."
        )


@dataclass(frozen=True, eq=False, repr=False)
class DensityChanged(TanksWarning):
    """Tanks that received nothing have their own density in the first survey, and inherit another in the second."""

    field = "density"
    changes: tuple[tuple[Quantity, Quantity], ...]  # Each tank's density before and after.

    def __str__(self) -> str:
        changes = [f"from {_amount(before)} to {_amount(after)}" for before, after in self.changes]
        if len(changes) > 1:
            changes = [f"{change} in {tank}" for change, tank in zip(changes, self.tanks, strict=True)]
        return (
            f"{self._subject} received no cargo, but the density has changed {', '.join(changes)}. "
            "The earlier density is not typed in this survey."
        )


@dataclass(frozen=True, eq=False, repr=False)
class EarlierContentsReweighed(Advice):
    """What tanks held before a transfer had its own density, but is weighed at the parcel's density afterwards."""

    field = "transfer_density"
    change: Quantity

    def __str__(self) -> str:
        size = _amount(self.change._replace(number=abs(self.change.number)))
        return (
            "What was already in the tanks is now weighed at the parcel's density. If that is the new cargo's density, "
            f"the weight received is {size} too {'high' if self.change.number > 0 else 'low'}. "
            'Type it in "Transfer density" on "Parcels", or type the density of the mixture in each tank.'
        )


@dataclass(frozen=True, eq=False, repr=False)
class FarFromJobDate(Advice):
    field = "time"
    days: int  # It is negative if the survey is before the job's date.
    job_date: str

    def __str__(self) -> str:
        side = "after" if self.days > 0 else "before"
        return f"This survey is {abs(self.days)} days {side} the job's date, {self.job_date}. Check both dates."


class SurveysOutOfOrder(Advice):
    field = "time"

    def __str__(self) -> str:
        return "This survey's time is earlier than that of the survey before it."


@dataclass(frozen=True, eq=False, repr=False)
class UnreadableTime(Advice):
    field = "time"
    text: str

    def __str__(self) -> str:
        return f'The time "{self.text}" could be misread. Write it like 21 Dec 2026 03:10.'


@dataclass(frozen=True, eq=False, repr=False)
class MovedTheOtherWay(CalculationWarning):
    """A site gained cargo when the operation says that it should lose some, or the reverse."""

    site: str
    gained: bool
    quantity: Quantity

    def __str__(self) -> str:
        happened, expected = ("gained", "deliver") if self.gained else ("lost", "receive")
        return (
            f"{self.site} {happened} {_amount(self.quantity)}, although it should {expected} cargo. "
            "Check that its two surveys are not swapped."
        )


@dataclass(frozen=True, eq=False, repr=False)
class MovedBothWays(CalculationWarning):
    site: str
    gained: Quantity
    lost: Quantity

    def __str__(self) -> str:
        return (
            f"{self.site} has tanks that gained {_amount(self.gained)} and tanks that lost {_amount(self.lost)}, so "
            "its quantity is only the difference. To compare them, put the receiving tanks in a site of their own."
        )


@dataclass(frozen=True, eq=False, repr=False)
class PastAllowance(CalculationWarning):
    ours: str
    theirs: str
    total: Total
    difference: Quantity
    percent: Decimal
    allowance: Decimal
    other_totals: tuple[Total, ...] = ()  # The difference exceeds the allowance in these too.

    def __str__(self) -> str:
        text = (
            f"{self.ours} differs from the {self.theirs} by {_amount(self.difference)}, or {figure(self.percent)} % "
            f"of the {self.total.words}. This exceeds the allowance of {self.allowance:f} %"
        )
        others = " and the ".join(total.words for total in self.other_totals)
        return f"{text}, as does the difference in the {others}." if others else f"{text}."


@dataclass(frozen=True, eq=False, repr=False)
class VefNotApplied(Advice):
    field = "voyages"
    reason: str

    def __str__(self) -> str:
        return f"No VEF is applied, because {self.reason}."
