"""A cargo job after parsing. Its values are typed and frozen. None stands for a blank or invalid input."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.document import JobDocument, Stage
from innage.cargo.errors import CargoError, ErrorCode
from innage.cargo.identity import ParcelId, TankId
from innage.cargo.quantities import Total
from innage.cargo.their_figures import TheirFigure
from innage.engine import gas
from innage.engine.capacity import Ship
from innage.engine.errors import InputError
from innage.engine.units import Quantity
from innage.gauging.fields import NON_LIQUID
from innage.gauging.trim_list import TrimList
from innage.liquids.liquid import Method
from innage.worksheet.fields import Field, ParseContext
from innage.worksheet.warnings import CalculationWarning

LIQUID_INPUTS = frozenset({"commodity", "temperature", "density"})  # A tank that holds no oil needs none of these.


class Origin(Enum):
    """Where an input was typed."""

    TANK = auto()
    OTHER_TANK = auto()  # It is the only density that was typed among the tanks of the parcel.
    AVERAGE = auto()  # It is the average of the tank's top, middle and bottom temperatures.
    PARCEL = auto()
    SURVEY = auto()
    JOB = auto()


class Input(NamedTuple):
    """One input that is filled in. Papers and exports repeat its text, and calculations use the typed attributes."""

    field: Field
    text: str
    value: object  # None if the text could not be read.
    origin: Origin

    def shown(self, context: ParseContext) -> str:
        """Return the text as a paper prints it."""
        return self.field.kind.shown_in(self.text, context)


Inputs = Mapping[str, Input]


def refusal_of(error: InputError, inputs: Inputs) -> CargoError:
    """Convert an `InputError` to a `CargoError`, which includes the input's text if the input was filled in."""
    if error.field in inputs:
        return CargoError(ErrorCode.REFUSED, error.field, error.reason, inputs[error.field].text)
    return CargoError(ErrorCode.MISSING, error.field, error.reason)


@dataclass(frozen=True)
class LiquidReading:
    """The parsed density and temperature of a liquid, with the method and conventions that correct and weigh it."""

    method: Method | None  # A typed VCF needs none.
    base: str
    density: Quantity | None
    density_in: str | None
    density_at: Quantity | None
    temperature: Quantity | None
    typed_vcf: Decimal | None
    vcf_places: str | None
    air_convention: str | None
    air_factor: Decimal | None = None  # A typed ratio of air to vacuo, which replaces the convention.


@dataclass(frozen=True)
class GasReading:
    """What a tank of liquefied gas has besides its liquid, with the gas settings of its parcel."""

    tank_volume: Quantity | None = None
    shrinkage: Decimal | None = None
    vapour_temperature: Quantity | None = None
    vapour_pressure: Quantity | None = None
    vapour_shrinkage: Decimal | None = None
    vapour_space: str | None = None
    molar_mass: Decimal | None = None
    compressibility: Decimal | None = None
    atmosphere: Quantity | None = None
    air_factor: Decimal | None = None
    states_vapour: bool = False  # One of `columns.VAPOUR_READINGS` is filled in, even if it cannot be read.

    @property
    def has_cargo_vapour(self) -> bool:
        return self.states_vapour and self.vapour_space in (None, columns.CARGO_VAPOUR)

    @property
    def z(self) -> Decimal:
        """The compressibility that is used."""
        return self.compressibility or Decimal(1)

    @property
    def atmosphere_bar(self) -> Decimal:
        """The atmosphere that is used."""
        return gas.bar(self.atmosphere) if self.atmosphere else gas.STANDARD_BAR


@dataclass(frozen=True, eq=False)
class TankReading:
    """One row of a survey, with what it inherits from its parcel and its job.

    It compares by identity. A row that has not changed is parsed to the same object, so its results can be cached.
    """

    tank_id: TankId
    parcel_id: ParcelId
    inputs: Inputs
    errors: tuple[CargoError, ...]
    warnings: tuple[CalculationWarning, ...]
    describes_liquid: bool  # It has all of the `LIQUID_INPUTS`.
    liquid: LiquidReading | CargoError  # The error says why its liquid cannot be calculated.
    commodity: Method | None
    gas: GasReading
    measures: Mapping[str, Quantity]  # The typed reference height, length and roof zone, by name.
    book_cells: Mapping[str, Quantity]
    their_figures: tuple[TheirFigure, ...]
    level_temperatures: tuple[Quantity, ...]  # Those that were typed, from the top down.

    # `parse` fills each of these from the column of the same name.
    ullage: Quantity | str | None  # The only text is the word for an empty tank.
    innage: Quantity | str | None
    water_gauge: Quantity | None
    gauge_correction: Quantity | None
    tape_correction: Quantity | None
    observed_reference_height: Quantity | None
    tov: Quantity | None
    free_water: Quantity | None
    temperature: Quantity | None
    density: Quantity | None
    sediment: Quantity | None
    residue: str | None
    breadth: Quantity | None
    pipe: bool
    shell_reference: Quantity | None
    ambient: Quantity | None
    insulated: bool
    shell_coefficient: Quantity | None
    tank_factor: Quantity | None
    roof_api: Quantity | None
    roof_per_degree: Quantity | None
    roof_weight: Quantity | None
    roof_volume: Quantity | None

    @property
    def has_gauge(self) -> bool:
        return "ullage" in self.inputs or "innage" in self.inputs

    @property
    def typed_name(self) -> str | None:
        """The name by which the tank's capacity tables are found, or None if the row has no name."""
        return self.tank_id.name if "tank" in self.inputs else None

    @property
    def is_gas(self) -> bool:
        return self.commodity is not None and self.commodity.has_vapour

    @property
    def lacks_vapour(self) -> bool:
        """Whether the tank says nothing of its vapour, although it holds LPG or has no commodity to show otherwise."""
        return (self.is_gas or self.commodity is None) and not self.gas.states_vapour

    @property
    def averaged_temperature(self) -> Quantity | None:
        """The tank's temperature if it was not typed, but is the average of the top, middle and bottom readings."""
        return self.temperature if self.origin("temperature") is Origin.AVERAGE else None

    @property
    def has_roof_correction(self) -> bool:
        return bool(self.roof_api or self.roof_weight or self.roof_volume)

    @property
    def has_shell_correction(self) -> bool:
        return bool(self.shell_reference or self.tank_factor)

    @property
    def is_non_liquid(self) -> bool:
        """Whether the tank holds a residue that does not flow, whose volume is not corrected for temperature."""
        return self.residue == NON_LIQUID

    def origin(self, name: str) -> Origin | None:
        """Return where an input was typed, or None if it is blank."""
        return self.inputs[name].origin if name in self.inputs else None


@dataclass(frozen=True)
class Survey:
    """One round of gauging after parsing: its tank readings, and the ship's trim and list."""

    stage: Stage
    rows: tuple[TankReading | None, ...]  # None stands for a blank row.
    trim_list: TrimList
    inputs: Inputs
    errors: tuple[CargoError, ...]  # Those of its drafts, trim and list.
    warnings: tuple[CalculationWarning, ...]
    notes: tuple[str, ...]

    @property
    def counts_vapour(self) -> bool:
        return any(tank.is_gas and tank.gas.states_vapour for tank in self.rows if tank)


@dataclass(frozen=True)
class Site:
    """A ship or a terminal after parsing: its capacity tables, if it has any, and its surveys."""

    ship: Ship | None
    surveys: tuple[Survey, ...]  # In order of time.


class DeclaredFigure(NamedTuple):
    """Another party's figure, such as that of the bill of lading."""

    quantity: Quantity
    total: Total | None


@dataclass(frozen=True)
class Parcel:
    """One grade of cargo after parsing, with its commodity, its transfer density and the other party's figure."""

    id: ParcelId
    commodity: Method | None
    transfer_liquid: LiquidReading | CargoError | None  # The liquid at the transfer density, if one is given.
    declared: DeclaredFigure | None
    inputs: Inputs  # Its own settings, and those that it inherits.
    errors: tuple[CargoError, ...]  # This and the warnings are of its own settings only.
    warnings: tuple[CalculationWarning, ...]


class ResultUnits(NamedTuple):
    volume: str | None  # With none, each tank keeps the unit of its TOV.
    weight: str
    ton_places: str | None


@dataclass(frozen=True)
class Contract:
    """The conventions of a whole job, such as its base, edition of the tables, result units, VEF and tolerance."""

    base: str
    edition: str
    lookup: str | None
    vcf_places: str | None
    air_convention: str
    units: ResultUnits
    vef: Decimal | None
    tolerance: Decimal  # In per cent.
    water_is: str | None
    lbp: Quantity | None


@dataclass(frozen=True)
class Job:
    """A parsed cargo job, ready to calculate: its contract, parcels and sites, and any errors in its settings."""

    contract: Contract
    parcels: tuple[Parcel, ...]
    sites: tuple[Site, ...]
    declared: DeclaredFigure | None  # For all the parcels together, if there are several.
    inheritable: tuple[str, ...]  # The columns for which the job gives one value for all tanks.
    inputs: Inputs
    errors: tuple[CargoError, ...]  # Those of the job's settings.
    warnings: tuple[CalculationWarning, ...]
    # What it was parsed from. Only papers and files use these: a calculation never reads text.
    document: JobDocument
    context: ParseContext

    @property
    def has_several_parcels(self) -> bool:
        return len(self.parcels) > 1
