"""What every way of correcting a liquid answers, and a liquid of known base density that asks it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import ClassVar, NamedTuple

from innage.engine.errors import InputError, MissingInput
from innage.engine.rounding import round_half_up, significant
from innage.engine.units import BASES, GRAVITIES, Quantity, degrees, density_in, kg_m3, psig
from innage.liquids import warnings
from innage.liquids.inputs import LiquidInputs, require
from innage.worksheet.calculation import Result
from innage.worksheet.fields import Field
from innage.worksheet.numbers import figure, term
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.worksheet import Values, Worksheet

VCF_LABELS = {base: f"VCF to {name}" for base, name in BASE_NAMES.items()}
DENSITY_AXIS = "Density, kg/m³"
BASE_F = {base: float(degrees(temperature, "F")) for base, temperature in BASES.items()}


class Stated(NamedTuple):
    """A density at the base, or an API gravity or a relative density."""

    density: Quantity
    medium: str | None  # air or vacuo


class Reading(NamedTuple):
    density: Quantity  # after the meniscus and the instrument's own correction
    instrument: str
    temperature: Quantity
    pressure: float


class Reported(NamedTuple):
    exact: Decimal
    places: int
    unit: str
    source: str


class Reduced(NamedTuple):
    vcf: Decimal  # as it is used
    densities: dict[str, Decimal]  # kg/m³ by base: the base asked for and, on a full worksheet, any others it reaches
    glass: Decimal | None  # HYC, if it was applied
    reported: Reported | None = None  # where the method has a rule of its own, in place of 9.1's


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Method(ABC):
    """One commodity, corrected in one way. Each answer writes its working and its standard on the worksheet.

    Outside its limits it raises an InputError that gives them. Pressures are in psig.
    """

    key: str
    label: str
    aliases: str = ""  # everyday names, separated by commas
    hint: str = ""  # shown when it is chosen
    fields: tuple[Field, ...] = ()  # inputs that only it takes
    lookup: str = ""  # the one of `lookups` that was chosen

    edition: ClassVar[str] = ""
    lookups: ClassVar[tuple[str, ...]] = ()  # the ways of entering its book, if there are several
    needs_density: ClassVar[bool] = True  # for its VCF
    has_densities: ClassVar[bool] = False  # of its own, so that none is typed
    weighs_by_density: ClassVar[bool] = False  # exactly, and never by a rounded factor of 11.5.1

    def given(self, values: Values) -> "Method":
        """Itself, with what was typed into its own `fields`."""
        return self

    def stated(self, inputs: LiquidInputs, sheet: Worksheet, base: str) -> Stated:
        """The density that it is weighed by."""
        return Stated(require(inputs.density, "density"), inputs.density_in)

    @abstractmethod
    def vcf(self, liquid: "Liquid", temperature: Quantity, pressure: float, base: str) -> Decimal:
        """Records the result `vcf`, and returns it as it is used."""

    def vcf_alone(self, sheet: Worksheet, temperature: Quantity, base: str) -> Decimal:
        """`vcf`, where it does not depend on the density."""
        raise MissingInput("density")

    @abstractmethod
    def over_60f(self, liquid: "Liquid", base: str) -> Decimal:
        """The density at a base over that at 60 °F. For 15 °C it has five places, as 11.5.1 uses it."""

    @abstractmethod
    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        """Records the result `vcf` too, for a volume at the reading's temperature."""


def base_of(values: Values) -> str:
    """The base, which may go unsaid only for API gravity and relative density."""
    if values["base"] is None:
        if values["density"] is None or values.optional("density_at"):
            raise InputError("base", "is needed for the standard volume: 60F, 15C or 20C")
        if values["density"].unit not in GRAVITIES:
            raise InputError("base", "is needed to say where the density was taken: 60F, 15C or 20C")
    return values["base"] or "60F"


def refuse_pressure(pressure: float, standard: str) -> None:
    if pressure:
        raise InputError("pressure", f"must be left out: {standard} has no pressure correction")


def record_unrounded(sheet: Worksheet, vcf: Decimal, base: str, source: str, places: int = 5) -> Decimal:
    """The result `vcf`, of which every digit is used."""
    sheet.results["vcf"] = Result(VCF_LABELS[base], round_half_up(vcf, places), vcf, "", source, unrounded=True)
    return vcf


def between_bases(sheet: Worksheet, ratio: Decimal, base: str, clause: str) -> Decimal:
    """What `over_60f` answers, from the unrounded ratio."""
    factor = round_half_up(ratio, 5) if base == "15C" else ratio
    how = f"Density at {BASE_NAMES[base]} over that at 60 °F"
    sheet.step(f"VCF{BASE_F[base]:.0f}", how, "", factor, "", clause)
    return factor


def gauge_psig(sheet: Worksheet, pressure: Quantity | None) -> float:
    if pressure is None:
        return 0.0
    if pressure.number < 0:
        sheet.warnings.append(warnings.NegativePressure())
        return 0.0
    return float(psig(pressure))


def explain_kg_m3(sheet: Worksheet, name: str, density: Quantity) -> None:
    """The step from a density in any unit to kg/m³."""
    if sheet.explain and density.unit != "kg/m3":
        number = term(density.number)
        formula, numbers = {
            "API": ("141.5 / (API + 131.5) × 999.016", f"141.5 / ({number} + 131.5) × 999.016"),
            "RD": ("RD × 999.016", f"{number} × 999.016"),
            "g/mL": ("g/mL × 1000", f"{number} × 1000"),
            "lb/gal": ("lb/gal / 8.345404452 × 1000", f"{number} / 8.345404452 × 1000"),
        }[density.unit]
        clause = "11.5.1, Eq 2" if density.unit in GRAVITIES else "11.5.1, Annex A"
        sheet.step(name, f"ρ = {formula}", numbers, kg_m3(density), "kg/m3", clause)


class Described(NamedTuple):
    """All that a liquid's figures depend on, by which they can be remembered."""

    density: Quantity
    base: str
    method: Method | None
    typed_vcf59: Decimal | None
    convention: str
    in_air: Quantity | None

    def without_working(self) -> "Liquid":
        return Liquid(Worksheet(), **self._asdict())


@dataclass(eq=False, repr=False)
class Liquid:
    """Each figure is worked out, and written into the working, when it is first needed."""

    sheet: Worksheet
    density: Quantity  # in vacuo
    base: str  # where the density was taken
    method: Method | None
    typed_vcf59: Decimal | None = None
    convention: str = "buoyancy"  # for its weight in air
    in_air: Quantity | None = None  # the density as it was stated, if that was in air

    def __post_init__(self) -> None:
        if self.density.unit in GRAVITIES:
            self.base = "60F"

    def without_working(self) -> "Liquid":
        """The same liquid, for figures that need no working."""
        return self.described.without_working()

    @property
    def described(self) -> Described:
        return Described(self.density, self.base, self.method, self.typed_vcf59, self.convention, self.in_air)

    @property
    def weighs_by_density(self) -> bool:
        return self.method is not None and self.method.weighs_by_density

    @cached_property
    def given(self) -> Decimal:
        """The typed density in kg/m³."""
        explain_kg_m3(self.sheet, f"Density at {BASE_NAMES[self.base]}", self.density)
        return kg_m3(self.density)

    @cached_property
    def api(self) -> Decimal:
        """Unrounded, so that Eq 1, 2 or 3 gives the typed density back."""
        if self.density.unit == "API":
            return self.density.number
        density = self.at("60F")
        api = density_in("API", density)
        self.sheet.step(
            "API gravity",
            "API = 141.5 × 999.016 / ρ60 − 131.5, unrounded, so that the typed density returns",
            f"141.5 × 999.016 / {figure(density, 15)} − 131.5",
            api,
            "API",
            "11.5.1, Eq 2",
        )
        return api

    @cached_property
    def vcf59(self) -> Decimal:
        """Density at 15 °C over that at 60 °F, to five places, as 11.5.1 uses it."""
        return self.typed_vcf59 or self._over_60f("15C")

    def at(self, base: str) -> Decimal:
        """The density at a base in kg/m³, unrounded."""
        if base == self.base:
            return self.given
        if base == "60F":
            return self._at_60f
        factor = self.vcf59 if base == "15C" else self._over_60f(base)
        density = significant(self.at("60F") * factor, 24)
        self.sheet.step(
            f"Density at {BASE_NAMES[base]}",
            f"ρ{base[:2]} = ρ60 × VCF{BASE_F[base]:.0f}",
            f"{figure(self.at('60F'), 15)} × {figure(factor)}",
            density,
            "kg/m3",
            "11.5.1, Eq 3" if base == "15C" else "",
        )
        return density

    @cached_property
    def _at_60f(self) -> Decimal:
        factor = self.vcf59 if self.base == "15C" else self._over_60f(self.base)
        density = self.given / factor
        self.sheet.step(
            "Density at 60 °F",
            f"ρ60 = ρ{self.base[:2]} / VCF{BASE_F[self.base]:.0f}",
            f"{figure(self.given)} / {figure(factor)}",
            density,
            "kg/m3",
            "11.5.1, Eq 3" if self.base == "15C" else "",
        )
        return density

    def _over_60f(self, base: str) -> Decimal:
        if self.method is None:
            either = ", or else VCF59," if "20C" not in (base, self.base) else ""
            base = self.base if self.base == "20C" else base
            raise InputError("commodity", f"is needed{either} to go between 60 °F and {BASE_NAMES[base]}")
        return self.method.over_60f(self, base)
