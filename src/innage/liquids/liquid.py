"""A liquid of known base density, and its density on the other bases."""

from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from innage.engine import petroleum
from innage.engine.aromatics import Aromatic
from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up, round_vcf, significant, to_decimal
from innage.engine.units import BASES, Value, degrees, density_in, kg_m3, per_degree
from innage.worksheet.calculator import Values, Worksheet
from innage.worksheet.numbers import figure, term
from innage.worksheet.spelling import BASE_NAMES

if TYPE_CHECKING:
    from innage.engine.impure import Impure

Product: TypeAlias = "Aromatic | Impure"
Commodity: TypeAlias = "str | Aromatic | Impure"

MPMS_11_1 = "API MPMS 11.1-2004"
D1555M = "ASTM D1555M-16"
BASE_F = {base: float(degrees(temperature, "F")) for base, temperature in BASES.items()}


def base_of(values: Values) -> str:
    """The base, which may go unsaid only for API gravity and relative density."""
    if values["base"] is None and values["density"].unit not in ("API", "RD"):
        raise InputError("base", "is needed to say where the density was taken: 60F, 15C or 20C")
    return values["base"] or "60F"


def alpha_of(values: Values, commodity: "Commodity | None") -> float | None:
    alpha = values["alpha"]
    if commodity == "special":
        if alpha is None:
            raise InputError("alpha", "is needed for a special liquid")
        return float(per_degree(alpha, "F"))
    if alpha is not None:
        raise InputError("alpha", "applies only to the commodity special")
    return None


def explain_kg_m3(sheet: Worksheet, name: str, density: Value) -> None:
    """The step from a density in any unit to kg/m³."""
    if sheet.explain and density.unit != "kg/m3":
        number = term(density.number)
        formula, numbers = {
            "API": ("141.5 / (API + 131.5) × 999.016", f"141.5 / ({number} + 131.5) × 999.016"),
            "RD": ("RD × 999.016", f"{number} × 999.016"),
            "g/mL": ("g/mL × 1000", f"{number} × 1000"),
            "lb/gal": ("lb/gal / 8.345404452 × 1000", f"{number} / 8.345404452 × 1000"),
        }[density.unit]
        clause = "11.5.1, Eq 2" if density.unit in ("API", "RD") else "11.5.1, Annex A"
        sheet.step(name, f"ρ = {formula}", numbers, kg_m3(density), "kg/m3", clause)


class Liquid:
    """Each figure is worked out, and written into the working, when it is first needed."""

    def __init__(
        self,
        sheet: Worksheet,
        density: Value,
        base: str,
        commodity: "Commodity | None",
        alpha: float | None = None,
        vcf59: Decimal | None = None,
    ) -> None:
        self.sheet, self.density, self.commodity, self.alpha = sheet, density, commodity, alpha
        self.base = "60F" if density.unit in ("API", "RD") else base  # where the density was taken
        self._typed_vcf59 = vcf59

    def without_working(self) -> "Liquid":
        """The same liquid, for figures that need no working."""
        return Liquid(Worksheet(), self.density, self.base, self.commodity, self.alpha, self._typed_vcf59)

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
        return self._typed_vcf59 or self._over_60f("15C")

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
        commodity, name = self.commodity, f"VCF{BASE_F[base]:.0f}"
        if commodity is None:
            either = ", or else VCF59," if "20C" not in (base, self.base) else ""
            base = self.base if self.base == "20C" else base
            raise InputError("commodity", f"is needed{either} to go between 60 °F and {BASE_NAMES[base]}")
        if isinstance(commodity, str):
            rho60, alpha = float(self.given), self.alpha
            if self.base != "60F":
                rho60 = petroleum.observed_to_base(commodity, rho60, BASE_F[self.base], alpha=alpha).density_60f
            found = petroleum.base_to_observed(commodity, rho60, BASE_F[base], alpha=alpha)
            factor = round_vcf(to_decimal(found.ctl)) if base == "15C" else to_decimal(found.ctl)
            how = f"exp(−α Δt (1 + 0.8 α (Δt + δ))) at {BASE_F[base]:.0f} °F, for {found.group.name}"
            how += ", to 5 places" if base == "15C" else ""
            rise = figure(found.shifted_temperature - petroleum.T_60, 9)
            numbers = f"α = {figure(found.alpha, 9)} at ρ60 = {figure(rho60, 7)}; Δt = {rise}; δ = {petroleum.DELTA_60}"
            clause, standard = "11.1.6.1", MPMS_11_1
        else:
            factor = commodity.at_base(base) / commodity.at_base("60F")
            factor = round_half_up(factor, 5) if base == "15C" else factor
            clause = "D1555M, Table 3" if isinstance(commodity, Aromatic) else "D1555M, 4.3"
            how, numbers, standard = f"Density at {BASE_NAMES[base]} over that at 60 °F", "", D1555M
        self.sheet.standards.append(standard)
        self.sheet.step(name, how, numbers, factor, "", clause)
        return factor
