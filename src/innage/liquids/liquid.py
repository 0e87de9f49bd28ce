"""The interface for volume-correction methods, and the liquid that uses one."""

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
    """A density at the base, or an API gravity or a relative density, with its medium."""

    density: Quantity
    medium: str | None  # It is "air" or "vacuo", or None if it was not given.


class Reading(NamedTuple):
    """An observed density, and the conditions in which it was read."""

    density: Quantity  # It is already corrected for the meniscus and for the instrument's own error.
    instrument: str
    temperature: Quantity
    pressure: float


class Reported(NamedTuple):
    """The base density that is reported for a reading, and how it is rounded."""

    exact: Decimal
    places: int
    unit: str
    source: str


class Reduced(NamedTuple):
    """The result of reducing a reading to a base."""

    vcf: Decimal  # It is rounded as the method uses it.
    densities: dict[str, Decimal]  # The kg/m³ at the base that was asked for, and perhaps at the other bases.
    glass: Decimal | None  # The glass correction (HYC), if it was applied.
    reported: Reported | None = None  # If it is None, the density is reported by the rule of API MPMS 9.1.


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Method(ABC):
    """One way of correcting one commodity. Each calculation writes its working and its standard on the worksheet.

    Outside its limits, it raises an `InputError` that states them. Pressures are in psig.
    """

    key: str
    label: str
    aliases: str = ""  # Other names for the commodity, separated by commas.
    hint: str = ""  # A note that is shown when it is chosen.
    fields: tuple[Field, ...] = ()  # The inputs that other methods do not take.
    lookup: str = ""  # The one of `lookups` that was chosen.

    edition: ClassVar[str] = ""  # Only the petroleum tables have one.
    lookups: ClassVar[tuple[str, ...]] = ()  # The ways of entering its book, if there are several.
    needs_density: ClassVar[bool] = True  # Its VCF depends on the density.
    has_densities: ClassVar[bool] = False  # It has its own table of densities, so none is typed.
    weighs_by_density: ClassVar[bool] = False  # Its weights use the exact density, and not a rounded factor of 11.5.1.
    has_vapour: ClassVar[bool] = False  # It is a liquefied gas, whose vapour a cargo job can count.
    weight_source: ClassVar[str] = ""  # The clause of its own standard that weighs a volume by its density, if any.
    air_clause: ClassVar[str] = "11.5.1, B.4"  # The clause of the buoyancy formula.

    def given(self, values: Values) -> "Method":
        """Return this method with the values that were typed into its own `fields`."""
        return self

    def stated(self, inputs: LiquidInputs, sheet: Worksheet, base: str) -> Stated:
        """Return the density by which the liquid is weighed, and whether it is in air. Raise if it is needed and blank.

        A subclass may also add steps, facts, tables and warnings to the sheet.
        """
        return Stated(require(inputs.density, "density"), inputs.density_in)

    @abstractmethod
    def vcf(self, liquid: "Liquid", temperature: Quantity, pressure: float, base: str) -> Decimal:
        """Record the result `vcf`, and return it rounded as the method uses it."""

    def vcf_alone(self, sheet: Worksheet, temperature: Quantity, base: str) -> Decimal:
        """Record and return the VCF without a density. Raise if the method needs one."""
        raise MissingInput("density")

    @abstractmethod
    def over_60f(self, liquid: "Liquid", base: str) -> Decimal:
        """Return the density at a base divided by that at 60 °F. For 15 °C it has five places, as in 11.5.1."""

    @abstractmethod
    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        """Return the density at a base for an observed reading, and record the `vcf` for the reading's temperature."""


def base_of(values: Values) -> str:
    """Return the chosen base. A blank one is "60F" for an API gravity or a relative density, and otherwise raises."""
    if values["base"] is None:
        if values["density"] is None or values.optional("density_at"):
            raise InputError("base", "is needed for the standard volume: 60 °F, 15 °C or 20 °C")
        if values["density"].unit not in GRAVITIES:
            raise InputError("base", "is needed as the temperature of the density: 60 °F, 15 °C or 20 °C")
    return values["base"] or "60F"


def refuse_pressure(pressure: float, standard: str) -> None:
    if pressure:
        raise InputError("pressure", f"must be left out: {standard} has no pressure correction")


def record_unrounded(sheet: Worksheet, vcf: Decimal, base: str, source: str, places: int = 5) -> Decimal:
    """Record a VCF that is shown to `places` but is used unrounded, and return it."""
    sheet.results["vcf"] = Result(VCF_LABELS[base], round_half_up(vcf, places), vcf, "", source, unrounded=True)
    return vcf


def between_bases(sheet: Worksheet, ratio: Decimal, base: str, clause: str) -> Decimal:
    """Return `ratio`, the density at a base divided by that at 60 °F, and write it into the working.

    For 15 °C it is rounded to five places, as `Method.over_60f` requires.
    """
    factor = round_half_up(ratio, 5) if base == "15C" else ratio
    how = f"Density at {BASE_NAMES[base]} over that at 60 °F"
    sheet.step(f"VCF{BASE_F[base]:.0f}", how, "", factor, "", clause)
    return factor


def gauge_psig(sheet: Worksheet, pressure: Quantity | None) -> float:
    """Return a gauge pressure in psig. A blank one is 0. A negative one is also 0, and adds a warning to the sheet."""
    if pressure is None:
        return 0.0
    if pressure.number < 0:
        sheet.warnings.append(warnings.NegativePressure())
        return 0.0
    return float(psig(pressure))


def explain_kg_m3(sheet: Worksheet, name: str, density: Quantity) -> None:
    """Write the conversion of a density to kg/m³ into the working."""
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
    """A `Liquid` without its worksheet: everything on which its figures depend, as a hashable key for a cache."""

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
    """A liquid of known density at one base.

    Each of its figures is calculated, and written into the working, when it is first needed.
    """

    sheet: Worksheet
    density: Quantity  # It is in vacuo.
    base: str  # The base at which the density is given.
    method: Method | None
    typed_vcf59: Decimal | None = None
    convention: str = "buoyancy"  # The convention for its weight in air.
    in_air: Quantity | None = None  # The density as it was stated, if that was in air.

    def __post_init__(self) -> None:
        if self.density.unit in GRAVITIES:
            self.base = "60F"

    def without_working(self) -> "Liquid":
        """Return the same liquid on a worksheet of its own, so that nothing is added to the working."""
        return self.described.without_working()

    @property
    def described(self) -> Described:
        return Described(self.density, self.base, self.method, self.typed_vcf59, self.convention, self.in_air)

    @property
    def weighs_by_density(self) -> bool:
        return self.method is not None and self.method.weighs_by_density

    @cached_property
    def base_kg_m3(self) -> Decimal:
        """The density at the liquid's own base, in kg/m³."""
        explain_kg_m3(self.sheet, f"Density at {BASE_NAMES[self.base]}", self.density)
        return kg_m3(self.density)

    @cached_property
    def api(self) -> Decimal:
        """The API gravity. It is unrounded, so that Eq 1, 2 or 3 of 11.5.1 gives the typed density back."""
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
        """The density at 15 °C divided by that at 60 °F. It has five places, as in 11.5.1."""
        return self.typed_vcf59 or self._over_60f("15C")

    def at(self, base: str) -> Decimal:
        """Return the density in vacuo at a base in kg/m³, unrounded, and write any conversion into the working.

        For a base other than its own, raise if the liquid has no method and a typed VCF59 is not enough.
        """
        if base == self.base:
            return self.base_kg_m3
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
        density = self.base_kg_m3 / factor
        self.sheet.step(
            "Density at 60 °F",
            f"ρ60 = ρ{self.base[:2]} / VCF{BASE_F[self.base]:.0f}",
            f"{figure(self.base_kg_m3)} / {figure(factor)}",
            density,
            "kg/m3",
            "11.5.1, Eq 3" if self.base == "15C" else "",
        )
        return density

    def _over_60f(self, base: str) -> Decimal:
        if self.method:
            return self.method.over_60f(self, base)
        if "20C" in (base, self.base):
            raise InputError("commodity", "is needed to convert between 60 °F and 20 °C")
        raise InputError("commodity", "or VCF59 is needed to convert between 60 °F and 15 °C")
