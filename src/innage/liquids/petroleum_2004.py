"""The volume-correction methods of API MPMS 11.1-2004, for crude oil, products, lubricants and special liquids."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from innage.engine import petroleum
from innage.engine.errors import InputError
from innage.engine.petroleum import Correction
from innage.engine.rounding import round_vcf, to_decimal
from innage.engine.units import Quantity, degrees, per_degree
from innage.liquids import glass, warnings
from innage.liquids import petroleum_working as working
from innage.liquids.liquid import BASE_F, DENSITY_AXIS, VCF_LABELS, Liquid, Method, Reading, Reduced
from innage.worksheet.calculation import Fact, Result
from innage.worksheet.fields import Field
from innage.worksheet.numbers import figure
from innage.worksheet.standard_fields import EXPANSION_KIND
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.worksheet import Values, Worksheet

MPMS_11_1 = "API MPMS 11.1-2004"
_SHIFTED_BASES = {base: petroleum.shifted_temperature(fahrenheit) for base, fahrenheit in BASE_F.items()}
_VCF_TABLES = {"60F": 24, "15C": 54, "20C": 60}  # For an API gravity at 60 °F, it is Table 6.
_REDUCTION_TABLES = {"60F": 5, "15C": 53, "20C": 59}
ALPHA = Field(
    "alpha",
    "Alpha",
    EXPANSION_KIND,
    "The special liquid's expansion coefficient at 60 °F.",
    aliases="expansion coefficient,alpha60",
)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Petroleum2004(Method):
    """Corrects a volume or a density reading of one commodity for temperature and pressure, by API MPMS 11.1-2004."""

    edition = "2004"

    letter: str  # The letter of its tables, such as the B of 54B.
    alpha: float | None = None  # A special liquid's expansion coefficient, per °F.

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        sheet = liquid.sheet
        self._name_table(sheet, 6 if base == "60F" and liquid.density.unit == "API" else _VCF_TABLES[base])
        rho60 = float(liquid.base_kg_m3)
        if liquid.base != "60F":
            rho60 = self._solve(sheet, rho60, BASE_F[liquid.base], 0.0).density_60f
        correction = petroleum.base_to_observed(self.key, rho60, _fahrenheit(temperature), pressure, self.alpha)
        at_base = _ctl_at(correction, base)
        vcf = _record_factors(sheet, correction, at_base, temperature, pressure, base)
        if sheet.full:
            source = "API MPMS 11.1.6.1"
            sheet.result("fp", "Fp, compressibility", to_decimal(correction.fp), 5, "1e-5/psi", source)
            if not pressure:
                sheet.mark_minor("fp")
            sheet.result("density_60f", "Density at 60 °F", to_decimal(rho60), 2, "kg/m3", source)
        if sheet.explain:
            sheet.curve = working.curve(self.key, correction, temperature, pressure, 1 / at_base, "VCF")
        return vcf

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        rho60 = float(liquid.base_kg_m3)
        if liquid.base != "60F":
            rho60 = petroleum.observed_to_base(self.key, rho60, BASE_F[liquid.base], alpha=self.alpha).density_60f
        correction = petroleum.base_to_observed(self.key, rho60, BASE_F[base], alpha=self.alpha)
        factor = to_decimal(correction.ctl)
        formula = f"exp(−α Δt (1 + 0.8 α (Δt + δ))) at {BASE_F[base]:.0f} °F, for {correction.group.name}"
        if base == "15C":
            factor = round_vcf(factor)
            formula += ", to 5 places"
        rise = figure(correction.shifted_temperature - petroleum.T_60, 9)
        numbers = (
            f"α = {figure(correction.alpha, 9)} at ρ60 = {figure(rho60, 7)}; Δt = {rise}; δ = {petroleum.DELTA_60}"
        )
        liquid.sheet.standards.append(MPMS_11_1)
        liquid.sheet.step(f"VCF{BASE_F[base]:.0f}", formula, numbers, factor, "", working.CLAUSE)
        return factor

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        density, hyc = glass.corrected(sheet, reading)
        temperature = reading.temperature
        pressure = reading.pressure
        correction = self._solve(sheet, float(density), _fahrenheit(temperature), pressure)
        rho60 = correction.density_60f
        at_base = _ctl_at(correction, base)
        vcf = _record_factors(sheet, correction, at_base, temperature, pressure, base)
        if sheet.explain:
            self._name_table(sheet, _REDUCTION_TABLES[base])
            sheet.curve = working.curve(self.key, correction, temperature, pressure, rho60, DENSITY_AXIS)
            if base != "60F":
                numbers = f"{figure(rho60)} × {figure(at_base)}"
                sheet.step("Base density", "ρ60 × CTL at the base", numbers, rho60 * at_base, "kg/m3", "11.1.7.2")
        if not sheet.full:
            return Reduced(vcf, {base: to_decimal(rho60 * at_base)}, hyc)
        return Reduced(vcf, {other: to_decimal(rho60 * _ctl_at(correction, other)) for other in BASE_NAMES}, hyc)

    def _name_table(self, sheet: Worksheet, number: int) -> None:
        sheet.facts[Fact.TABLE] = f"{number}{self.letter} (2004)"

    def _solve(self, sheet: Worksheet, density: float, fahrenheit: float, pressure: float) -> Correction:
        """Find the density at 60 °F from an observed one (API MPMS 11.1.6.2), and write each pass into the working.

        Warn if it falls between two commodity groups, where there is no exact answer.
        """
        passes = petroleum.iterate(self.key, density, fahrenheit, pressure, self.alpha)
        correction = passes[-1]
        if sheet.explain:
            working.explain_passes(sheet, passes, density, f"{figure(fahrenheit, 6)} °F")
        if len(passes) == petroleum.MAX_PASSES and not petroleum.converged(correction, density):
            sheet.warnings.append(warnings.BetweenCommodityGroups())
        return correction


class Special(Petroleum2004):
    """The method of API MPMS 11.1-2004 for a liquid whose expansion coefficient (alpha) the user gives."""

    needs_density = False

    def given(self, values: Values) -> Method:
        if values["alpha"] is None:
            raise InputError("alpha", "is needed for a special liquid")
        return replace(self, alpha=float(per_degree(values["alpha"], "F")))

    def vcf_alone(self, sheet: Worksheet, temperature: Quantity, base: str) -> Decimal:
        """Record and return the VCF. The CTL does not depend on the density, so any density is used."""
        correction = petroleum.base_to_observed(self.key, 1000.0, _fahrenheit(temperature), 0.0, self.alpha)
        return _record_factors(sheet, correction, _ctl_at(correction, base), temperature, 0.0, base)


@lru_cache(maxsize=4096)  # The temperatures in a spreadsheet repeat.
def _fahrenheit(temperature: Quantity) -> float:
    return float(degrees(temperature, "F"))


def _ctl_at(correction: Correction, base: str) -> float:
    """Return the CTL from 60 °F to a base."""
    return 1.0 if base == "60F" else petroleum.temperature_correction(correction.alpha, _SHIFTED_BASES[base])


def _record_factors(
    sheet: Worksheet, correction: Correction, at_base: float, temperature: Quantity, pressure: float, base: str
) -> Decimal:
    """Record the results `vcf`, `ctl` and `cpl`, and return the rounded VCF.

    `at_base` is the CTL from 60 °F to the base.
    """
    ctl = correction.ctl / at_base
    ctpl = ctl * correction.cpl
    exact = to_decimal(ctpl)
    vcf = round_vcf(exact)
    source = "API MPMS 11.1.6" if base == "60F" else "API MPMS 11.1.7"
    sheet.results["vcf"] = Result(VCF_LABELS[base], vcf, exact, "", source)
    if sheet.full:
        sheet.result("ctl", "CTL, for temperature", to_decimal(ctl), 5, "", source)
        sheet.result("cpl", "CPL, for pressure", to_decimal(correction.cpl), 5, "", source)
        if not pressure:  # The CPL is then 1, and the CTL equals the VCF.
            sheet.mark_minor("ctl", "cpl")
        sheet.standards.append(MPMS_11_1)
        sheet.facts[Fact.GROUP] = correction.group.name
    if sheet.explain:
        working.explain_ctl(sheet, correction, temperature)
        if base != "60F":
            sheet.step(
                f"CTL from {BASE_NAMES[base]}",
                f"CTL / the same CTL at {BASE_F[base]:.0f} °F",
                f"{figure(correction.ctl)} / {figure(at_base)}",
                ctl,
                "",
                "11.1.7",
            )
        if pressure:
            working.explain_cpl(sheet, correction, pressure)
        numbers = f"{figure(ctl)} × {figure(correction.cpl)}"
        sheet.step("VCF", "VCF = CTL × CPL, to 5 places", numbers, vcf, "", working.CLAUSE)
    return vcf


CRUDE = Petroleum2004(key="crude", label="Crude oil (A)", letter="A", aliases="crude oil,crude oils,a")
PRODUCTS = Petroleum2004(
    key="products",
    label="Refined products (B)",
    letter="B",
    aliases="product,refined products,refined,generalized products,b,gasoline,petrol,mogas,naphtha,jet,"
    "jet a,jet a1,jet fuel,kerosene,kerosine,gasoil,diesel,ulsd,fuel oil,hfo,mgo,mdo,vlsfo,hsfo,"
    "hsd,en590,ago,lsmgo,ulsfo,lsfo,ifo,rmg,rmk,dma,dmb,ulp,rbob,pms,avgas,atf,vgo,heating oil,gas oil",
)
LUBRICANTS = Petroleum2004(
    key="lubricants",
    label="Lubricating oils (D)",
    letter="D",
    aliases="lubricant,lube,lubes,lube oil,lubricating oil,lubricating oils,base oil,d",
)
SPECIAL = Special(
    key="special", label="Special, own alpha (C)", letter="C", aliases="special applications,c", fields=(ALPHA,)
)
METHODS = (CRUDE, PRODUCTS, LUBRICANTS, SPECIAL)
