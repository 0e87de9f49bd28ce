"""The Aromatic VCF calculator, which corrects and weighs a volume of an aromatic or cyclohexane by ASTM D1555M."""

from dataclasses import dataclass
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.impure import Impure
from innage.engine.units import GRAVITIES, Quantity
from innage.liquids import chemicals, contract, d1555m, filling, methods, temperature_scale, weighing
from innage.liquids.inputs import LiquidValues
from innage.liquids.liquid import Liquid
from innage.liquids.routes import medium
from innage.worksheet import standard_fields
from innage.worksheet.amounts import Amount
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Field, Measure
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values, Worksheet

PURE = "pure"


@dataclass(frozen=True, eq=False, repr=False)
class PureDensityUsed(CalculationWarning):
    product: str
    pure_g_ml: Decimal

    field = "density"

    def __str__(self) -> str:
        return (
            f"Estimate: the density is Table 1's for pure {self.product}, {self.pure_g_ml} g/mL. "
            "D1555M asks for a measured one."
        )


@temperature_scale.checked
def compute(values: Values, sheet: Worksheet) -> None:
    product: d1555m.D1555M = values["product"]
    temperature = values["temperature"]
    base = values["base"]
    vcf = product.vcf_alone(sheet, temperature, base)
    vcf = contract.to_places(LiquidValues(values), sheet, vcf, base)
    if sheet.explain:
        sheet.curve = product.curve(temperature, base, Decimal(1), "VCF")

    volume = values["volume"]
    weight = filling.typed_weight(values, sheet)
    standard_volume = None
    if volume:
        standard_volume = sheet.standard_volume(volume, vcf, base, "D1555M, 6.1")
        sheet.quantity("observed_volume", "Observed volume", volume.number, volume.unit)
        sheet.mark_minor("observed_volume")  # It repeats the typed volume.
    if values["density"] is None:
        if weight:
            raise InputError("density", "is needed to find the volume that a weight fills")
        if values["density_at"]:
            raise InputError("density", "is needed when its temperature is given")
        return

    liquid = _liquid(values, sheet, product, base)
    product.warn_if_unlike_pure(sheet, liquid.at(base), base)
    for key, air in (("density_vacuo", False), ("density_air", True)):
        label = f"Density {medium(air)} at {BASE_NAMES[base]}"
        sheet.result(key, label, weighing.density_g_ml(liquid, base, air), 5, "g/mL", "ASTM D1555M, 6.2")
    if weight:
        filling.record_results(values, liquid, base, vcf, "D1555M, 6.1", "ASTM D1555M, 6.1")
    elif standard_volume:
        weighing.record_weights(liquid, base, standard_volume, values["weight_unit"])
    if values["density"] == PURE:
        _label_estimates(sheet, from_weight=bool(weight))


def _label_estimates(sheet: Worksheet, from_weight: bool) -> None:
    """Add "(estimate)" to the label of each result that depends on the pure product's density."""
    keys = ["density_vacuo", "density_air", "weight_vacuo", "weight_air"]
    if from_weight:
        keys += ["standard_volume", "observed_volume"]
    for key in keys:
        if result := sheet.results.get(key):
            sheet.results[key] = result._replace(label=f"{result.label} (estimate)")


def _liquid(values: Values, sheet: Worksheet, product: d1555m.D1555M, base: str) -> Liquid:
    density = values["density"]
    taken_at = values["density_at"]
    if taken_at and density == PURE:
        raise InputError("density_at", "must be left out for the pure density, which is at the base")
    if taken_at and density.unit in GRAVITIES:
        raise InputError(
            "density_at", "must be left out for API and RD, which are at 60 °F. Or give the density in g/mL"
        )
    if density != PURE:
        liquid = weighing.liquid_of(LiquidValues(values), sheet, product, base)
        if not taken_at:
            return liquid
        at_base = product.density_at_base(sheet, liquid.density, taken_at, base)
        return Liquid(sheet, Quantity(at_base, "kg/m3"), base, product)
    pure = product.pure_density(base)
    if pure is None:
        raise InputError("density", f"must be measured: Table 1 has none for {product.label}")
    sheet.warnings.append(PureDensityUsed(product.label, pure))
    return Liquid(sheet, Quantity(pure, "g/mL"), base, product)


CALCULATOR = Calculator(
    name="aromatic",
    title="Aromatic VCF",
    summary="Correct the volume of an aromatic or cyclohexane, and weigh it, by ASTM D1555M.",
    fields=(
        Field(
            "product",
            "Product",
            methods.Commodities(d1555m.METHODS, product_types=(Impure,)),
            "One of the twelve products of D1555M, or one of your own.",
            required=True,
            aliases="commodity,cargo,grade,material,chemical,produkt",
        ),
        standard_fields.TEMPERATURE,
        standard_fields.BASE._replace(default="15C"),
        standard_fields.VOLUME._replace(kind=Amount(("L", "m3", "bbl", "gal"))),
        standard_fields.DENSITY._replace(
            kind=Measure(
                ("g/mL", "kg/m3", "API", "RD", "lb/gal"),
                standard_fields.check_density,
                below=standard_fields.DENSITY_BELOW,
                words={PURE: PURE},
            ),
            help='Needed for the weights. Give it at the base, or type "pure" for an estimate.',
            required=False,
        ),
        chemicals.DENSITY_AT._replace(help="Optional: the density's temperature, if it is not the base.", rare=True),
        standard_fields.DENSITY_IN,
        standard_fields.WEIGHT_UNIT._replace(default="kg"),
        standard_fields.TON_PLACES,
        contract.VCF_PLACES,
        filling.WEIGHT,
        filling.AIR,
        filling.VOLUME_UNIT,
    ),
    compute=compute,
    readings=("temperature", "volume", "weight"),
    main={
        "vcf": "",
        "standard_volume": "volume|weight",
        "observed_volume": "weight",
        "weight_vacuo": "volume density|weight",
        "weight_air": "volume density|weight",
    },
    headline={
        "weight": ("observed_volume", "standard_volume"),
        "volume": ("standard_volume", "weight_vacuo"),
        "": ("vcf",),
    },
    example={"product": "p-xylene", "temperature": "31.7 C", "volume": "35129 L", "density": "0.8646 g/mL"},
    example_source="ASTM D1555M, Examples 1 and 2",
)
