"""Chemicals and vegetable oils, by the shipper's density correction factor (DCF) or table of densities.

The weight is the observed volume times the density at its temperature, so the VCF is used unrounded.
"""

from abc import abstractmethod
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import ClassVar

from innage.engine import chemicals
from innage.engine.chemicals import Factored, Tabled
from innage.engine.errors import InputError
from innage.engine.units import BASES, GRAVITIES, Quantity, degrees, kg_m3
from innage.liquids import glass, plotting, warnings
from innage.liquids.inputs import LiquidInputs, require
from innage.liquids.liquid import (
    VCF_LABELS,
    Liquid,
    Method,
    Reading,
    Reduced,
    Stated,
    between_bases,
    explain_kg_m3,
    record_unrounded,
    refuse_pressure,
)
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Fact, Table
from innage.worksheet.fields import Field, Measure
from innage.worksheet.numbers import NumberError, figure, term
from innage.worksheet.unit_names import BASE_NAMES, pretty
from innage.worksheet.worksheet import Values, Worksheet

KEY = "chemical"
BY_DCF = "the shipper's density correction factor"
BY_TABLE = "the shipper's table of densities"


def _check_dcf(dcf: Quantity) -> None:
    lowest, highest = (limit / chemicals.DCF_UNITS[dcf.unit] for limit in chemicals.DCF_LIMITS)
    if not lowest <= dcf.number <= highest:
        raise NumberError(
            f"must be from {figure(lowest, 3)} to {figure(highest, 3)} {pretty(dcf.unit)}, without a sign"
        )


DCF = Field(
    "dcf",
    "DCF",
    Measure(tuple(chemicals.DCF_UNITS), _check_dcf, below=dict.fromkeys(chemicals.DCF_UNITS, 1000)),
    "The shipper's density correction factor: the density lost for each degree. It is not an alpha.",
    aliases="density correction factor",
)
DENSITY_AT = Field(
    "density_at",
    "Density at",
    standard_fields.TEMPERATURE_KIND,
    "The temperature at which a chemical's density is given. In a command or a cargo job, the default is the base.",
    aliases="temperature of density,density reference temperature",
    by_name=False,
)


def _text(value: Quantity) -> str:
    return f"{figure(value.number)} {pretty(value.unit)}"


class Chemical(Method):
    """The parent class of the methods for chemicals. Densities are in kg/m³, in air or in vacuo as they were given."""

    standard: ClassVar[str]
    weighs_by_density = True

    @abstractmethod
    def _density_at(self, sheet: Worksheet, density: Decimal, start: Quantity, end: Quantity) -> Decimal:
        """Return the density at the temperature `end`, from that at `start`."""

    @abstractmethod
    def _plot_span(self, temperature: Quantity) -> tuple[Decimal, Decimal]:
        """Return the lowest and the highest temperature of the plot, in °C."""

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        refuse_pressure(pressure, self.standard)
        at_base = kg_m3(liquid.in_air or liquid.density)
        observed = self._density_at(liquid.sheet, at_base, BASES[base], temperature)
        self._record_observed(liquid, observed, temperature)
        return self._correct(liquid.sheet, observed, at_base, temperature, base)

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        stated = kg_m3(liquid.in_air or liquid.density)
        at_base = self._density_at(Worksheet(), stated, BASES[liquid.base], BASES[base])
        at_60f = self._density_at(Worksheet(), stated, BASES[liquid.base], BASES["60F"])
        liquid.sheet.standards.append(self.standard)
        return between_bases(liquid.sheet, at_base / at_60f, base, "")

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        refuse_pressure(reading.pressure, self.standard)
        observed, hyc = glass.corrected(sheet, reading)
        at_base = self._density_at(sheet, observed, reading.temperature, BASES[base])
        vcf = self._correct(sheet, observed, at_base, reading.temperature, base)
        plotting.as_density(sheet, at_base)
        return Reduced(vcf, {base: at_base}, hyc)

    def _record_observed(self, liquid: Liquid, density: Decimal, temperature: Quantity) -> None:
        label = f"Density in {'air' if liquid.in_air else 'vacuo'} at {_text(temperature)}"
        liquid.sheet.result("density_observed", label, density / 1000, 5, "g/mL", self.standard)

    def _correct(
        self, sheet: Worksheet, observed: Decimal, at_base: Decimal, temperature: Quantity, base: str
    ) -> Decimal:
        """Record the VCF with its working and its plot, and return it. It is observed density / base density."""
        vcf = record_unrounded(sheet, observed / at_base, base, self.standard)
        sheet.standards.append(self.standard)
        formula = f"Density at {_text(temperature)} / that at {BASE_NAMES[base]}, used unrounded"
        sheet.step("VCF", formula, f"{figure(observed, 15)} / {figure(at_base, 15)}", vcf, "", "")
        plotting.plot_vcf(
            sheet,
            lambda t: self._density_at(Worksheet(), at_base, BASES[base], t) / at_base,
            self._plot_span(temperature),
            temperature,
            vcf,
        )
        return vcf


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ByDcf(Chemical):
    """A chemical whose density changes by its DCF. A stored product has its own `dcf`; otherwise it is typed."""

    standard = BY_DCF

    dcf: Quantity | None = None

    def given(self, values: Values) -> Method:
        method = self if self.dcf else replace(self, dcf=values["dcf"])
        if method.dcf is None:
            raise InputError("dcf", "is needed for a chemical: the shipper's density correction factor")
        return method

    def stated(self, inputs: LiquidInputs, sheet: Worksheet, base: str) -> Stated:
        density = require(inputs.density, "density")
        taken_at = inputs.density_at
        medium = inputs.density_in
        if medium is None:
            raise InputError("density_in", "is needed for a chemical: say whether its density is in air or in vacuo")
        if density.unit in GRAVITIES:
            if taken_at:
                raise InputError("density_at", "must be left out for API and RD, which are at 60 °F. Or use kg/L")
            standard_fields.refuse_gravity_in_air(density, medium)
            taken_at = BASES["60F"]
        taken_at = taken_at or BASES[base]
        chemicals.check_temperature(taken_at, "density_at")
        explain_kg_m3(sheet, f"Density at {_text(taken_at)}", density)
        return Stated(Quantity(self._density_at(sheet, kg_m3(density), taken_at, BASES[base]), "kg/m3"), medium)

    def _density_at(self, sheet: Worksheet, density: Decimal, start: Quantity, end: Quantity) -> Decimal:
        assert self.dcf
        result = chemicals.density_at(density, self.dcf, start, end)
        if sheet.explain and start != end:
            per_degree = figure(chemicals.per_celsius(self.dcf).normalize())
            sheet.step(
                f"Density at {_text(end)}",
                f"Density − DCF × (t − its temperature), in °C; DCF = {_text(self.dcf)}",
                f"{figure(density, 15)} − {per_degree} × ({figure(degrees(end, 'C'))} − {term(degrees(start, 'C'))})",
                result,
                "kg/m3",
                "",
            )
        return result

    def _plot_span(self, temperature: Quantity) -> tuple[Decimal, Decimal]:
        celsius = degrees(temperature, "C")
        return min(celsius, Decimal(0)), max(celsius, Decimal(60))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ByTable(Chemical):
    """A chemical whose densities are interpolated in the shipper's table.

    The table may not reach the base, for example if the oil is solid there. The volume is then weighed as observed.
    """

    standard = BY_TABLE
    has_densities = True

    product: Tabled

    def stated(self, inputs: LiquidInputs, sheet: Worksheet, base: str) -> Stated:
        if inputs.density_in not in (None, self.product.medium):
            raise InputError("density_in", f"must be left out: the table of {self.label} is in {self.product.medium}")
        if inputs.density:
            sheet.warnings.append(warnings.TypedDensityIgnored(self.label))
        if sheet.explain:
            sheet.tables.append(densities(self.product))
        temperature = inputs.temperature
        if temperature and not self.product.reaches(BASES[base]):
            if inputs.typed_vcf:
                raise InputError("vcf", f"must be left out: the table of {self.label} has no density at the base")
            sheet.facts[Fact.UNCORRECTED] = "as observed"
            sheet.warnings.append(warnings.TableDoesNotReachBase(self.label, base))
            return Stated(Quantity(self._look_up(sheet, temperature), "kg/m3"), self.product.medium)
        return Stated(Quantity(self._look_up(sheet, BASES[base], "base"), "kg/m3"), self.product.medium)

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        if self.product.reaches(BASES[base]):
            return super().vcf(liquid, temperature, pressure, base)
        refuse_pressure(pressure, self.standard)
        sheet = liquid.sheet
        observed = self.product.at(temperature)
        vcf = sheet.result("vcf", VCF_LABELS[base], Decimal(1), 5, "", "not corrected")
        self._record_observed(liquid, observed, temperature)
        sheet.standards.append(self.standard)
        plotting.plot_vcf(sheet, lambda t: self.product.at(t) / observed, self.product.span, temperature, vcf)
        plotting.as_density(sheet, observed)
        return vcf

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        self._look_up(sheet, BASES[base], "base")
        if sheet.explain:
            sheet.tables.append(densities(self.product))
        return super().reduce(sheet, reading, base)

    def _density_at(self, sheet: Worksheet, density: Decimal, start: Quantity, end: Quantity) -> Decimal:
        before = self._look_up(sheet, start)
        after = self._look_up(sheet, end)
        if density == before:
            return after
        numbers = f"{figure(density, 15)} × {figure(after, 15)} / {figure(before, 15)}"
        sheet.step("Base density", "In the proportion of the table", numbers, density * after / before, "kg/m3", "")
        return density * after / before

    def _look_up(self, sheet: Worksheet, temperature: Quantity, field: str = "temperature") -> Decimal:
        """Return the table's kg/m³ at a temperature, and write it into the working. Outside it, raise on `field`."""
        result = self.product.at(temperature, field)
        if sheet.explain:
            rows = " and ".join(
                f"{_text(row.density)} at {_text(row.temperature)}" for row in self.product.around(temperature)
            )
            sheet.step(f"Table at {_text(temperature)}", "Linearly between two rows", rows, result, "kg/m3", "")
        return result

    def _plot_span(self, temperature: Quantity) -> tuple[Decimal, Decimal]:
        return self.product.span


def densities(product: Tabled) -> Table:
    """Return a product's table of densities, for printing."""
    rows = tuple(
        (row.temperature.number, pretty(row.temperature.unit), row.density.number, pretty(row.density.unit))
        for row in product.points
    )
    return Table(f"Densities of {product.name}", ("Temperature", "", f"Density in {product.medium}", ""), rows)


def method_of(product: Factored | Tabled) -> Method:
    if isinstance(product, Tabled):
        return ByTable(key=product.name, label=product.name, product=product)
    return ByDcf(key=product.name, label=product.name, dcf=product.dcf, fields=(DENSITY_AT,))


METHODS = (
    ByDcf(
        key=KEY,
        label="Chemical, by its DCF",
        aliases="chemicals,vegetable oil,veg oil,methanol,ethanol,mtbe,etbe,fame,biodiesel,glycol,meg,ethylene glycol,"
        "acetone,caustic soda,sulphuric acid,sulfuric acid,acetic acid,phenol,palm oil,palm olein,soybean oil,"
        "sunflower oil,rapeseed oil,coconut oil,tallow,molasses",
        hint="Enter the shipper's figures. Innage has no constants for any chemical.",
        fields=(DCF, DENSITY_AT),
    ),
)
