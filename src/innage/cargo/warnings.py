"""The warnings of a cargo job. checks.py finds those that concern several tanks."""

from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from enum import Enum

from innage.cargo.document import Stage
from innage.cargo.identity import ParcelId
from innage.cargo.quantities import Total
from innage.engine.units import Quantity
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import Advice, CalculationWarning, ImportNote

MAX_TEMPERATURE_SPREAD = 25  # In °C.


class Deduction(Enum):
    """Something that is deducted from a tank, with its column and its name in a sentence."""

    FREE_WATER = ("free_water", "free water")
    SEDIMENT = ("sediment", "S&W")

    def __init__(self, column: str, words: str) -> None:
        self.column = column
        self.words = words


class ShoreCorrection(Enum):
    ROOF = "roof"
    SHELL = "shell"


@dataclass(frozen=True, eq=False, repr=False)
class TanksWarning(CalculationWarning):
    """A warning that points to some tanks, by name. It has a stage only if the site has several surveys."""

    tanks: tuple[str, ...]
    _: KW_ONLY
    stage: Stage | None = None

    @property
    def _names(self) -> str:
        return ", ".join(self.tanks)

    @property
    def _where(self) -> str:
        return f" on the {self.stage.value.lower()} sheet" if self.stage else ""

    @property
    def _subject(self) -> str:
        if len(self.tanks) > 1:
            return f"Tanks {self._names}{self._where}"
        prefix = "" if self.tanks[0].lower().startswith("tank") else "Tank "
        return f"{prefix}{self.tanks[0]}{self._where}"


@dataclass(frozen=True, eq=False, repr=False)
class InTanks(TanksWarning):
    """A warning from the calculation of a single tank, with all the tanks of a survey that have it."""

    warning: CalculationWarning

    @property
    def on_paper(self) -> bool:
        return self.warning.on_paper

    @property
    def field(self) -> str:
        return self.warning.field

    def __str__(self) -> str:
        return f"{self._subject}: {self.warning}"


class PossibleTotalRow(TanksWarning, Advice):
    field = "tov"

    def __str__(self) -> str:
        return f"Tank {self._names}{self._where} holds as much as all the others. Is it a total row?"


class DuplicateTanks(TanksWarning):
    field = "tank"

    def __str__(self) -> str:
        return f"These tanks are listed more than once{self._where}, and are counted each time: {self._names}."


class PossibleSecondGauge(TanksWarning):
    field = "tank"

    def __str__(self) -> str:
        return f"{self._subject} may be a second gauge of one tank. Each row is counted."


class WaterCountedAsOil(TanksWarning):
    field = "tank"

    def __str__(self) -> str:
        return f"{self._subject} is counted as oil. Its name suggests that it holds water."


class UnusualTemperature(TanksWarning):
    field = "temperature"

    def __str__(self) -> str:
        return (
            f"{self._subject}: The temperature is more than {MAX_TEMPERATURE_SPREAD} °C from the rest of the parcel. "
            "Check it, and its unit."
        )


@dataclass(frozen=True, eq=False, repr=False)
class OddTemperature(TanksWarning, Advice):
    """A few tanks are some degrees from the others of their parcel, which agree closely."""

    field = "temperature"
    usual: Quantity

    def __str__(self) -> str:
        return (
            f"{self._subject}: Check the temperature. Most tanks of the parcel are near "
            f"{figure(self.usual.number)} {pretty(self.usual.unit)}."
        )


@dataclass(frozen=True, eq=False, repr=False)
class MissingDeduction(TanksWarning):
    deduction: Deduction

    @property
    def field(self) -> str:
        return self.deduction.column

    def __str__(self) -> str:
        return f"No {self.deduction.words} is given{self._where}, so none is deducted, for: {self._names}."


class MissingParcel(TanksWarning):
    field = "parcel"

    def __str__(self) -> str:
        return f"No parcel is given{self._where} for: {self._names}."


class NotInEverySurvey(TanksWarning):
    field = "tank"

    def __str__(self) -> str:
        return f"These tanks are in only one of the opening and closing sheets: {self._names}."


@dataclass(frozen=True, eq=False, repr=False)
class CorrectionInOneSurvey(TanksWarning):
    correction: ShoreCorrection

    def __str__(self) -> str:
        return f"A {self.correction.value} correction is given{self._where} only, for: {self._names}."


@dataclass(frozen=True, eq=False, repr=False)
class TypedVolumeDiffers(CalculationWarning):
    total: Total
    gauged: Quantity

    @property
    def field(self) -> str:
        return self.total.value

    def __str__(self) -> str:
        volume = "TOV" if self.total is Total.TOV else "free water"
        return (
            f"The typed {volume} is used, but its gauge gives {figure(self.gauged.number)} {pretty(self.gauged.unit)}."
        )


class SharedTypedVcf(CalculationWarning):
    field = "vcf"

    def __str__(self) -> str:
        return "One typed VCF is used for tanks of different temperatures or densities. You can type one for each tank."


@dataclass(frozen=True, eq=False, repr=False)
class SharedDcf(CalculationWarning):
    field = "dcf"
    dcf: str  # As it was typed.

    def __str__(self) -> str:
        return f"One DCF, {self.dcf}, is used for several parcels. You can type one for each parcel."


@dataclass(frozen=True, eq=False, repr=False)
class UnusedSetting(CalculationWarning):
    """The job states a density or an S&W that no tank inherits."""

    setting: str

    @property
    def field(self) -> str:
        return self.setting

    def __str__(self) -> str:
        words = "S&W" if self.setting == "sediment" else self.setting
        return f"The {words} that is given for all tanks is not used, because each tank or parcel has its own."


class TransferDensityInAir(CalculationWarning):
    field = "transfer_density"

    def __str__(self) -> str:
        return "The transfer density was taken as in air, like the tanks' densities."


class TransferDensityAtBase(CalculationWarning):
    field = "transfer_density"

    def __str__(self) -> str:
        return (
            "The transfer density was taken as at the base, although the tanks' densities are at another temperature."
        )


class TransferDensityFar(CalculationWarning):
    field = "transfer_density"

    def __str__(self) -> str:
        return "The transfer density is more than 5 % from that of the tanks. Check it, and its unit."


@dataclass(frozen=True, eq=False, repr=False)
class PastTolerance(CalculationWarning):
    field = "reference"
    percent: Decimal
    tolerance: Decimal
    with_vef: bool

    def __str__(self) -> str:
        difference = "The difference with VEF" if self.with_vef else "The difference"
        return f"{difference}, {figure(self.percent)} %, exceeds the tolerance of {self.tolerance:f} %."


@dataclass(frozen=True, eq=False, repr=False)
class ParcelWarning(CalculationWarning):
    """A warning that points to one of several parcels."""

    parcel: ParcelId
    warning: CalculationWarning

    @property
    def on_paper(self) -> bool:
        return self.warning.on_paper

    @property
    def field(self) -> str:
        return self.warning.field

    def __str__(self) -> str:
        return f"{self.parcel.label}: {self.warning}"


class OpeningNote(ImportNote):
    def __str__(self) -> str:
        return f"Opening sheet: {self.text}"


class TypedCorrectionNotInStop(Advice):
    def __str__(self) -> str:
        return "The stop gauge uses only the stored tables. It ignores a correction or rows typed from the ship's book."
