"""The fields that several calculators have."""

from collections.abc import Mapping
from decimal import Decimal

from innage.engine.aromatics import PRODUCTS
from innage.engine.intraconversion import HIGHEST_API, LOWEST_API
from innage.engine.units import VOLUMES, WEIGHTS, Value, density_in, kg_m3
from innage.worksheet.fields import Choice, Context, Field, Measure, Texts
from innage.worksheet.numbers import NumberError
from innage.worksheet.spelling import BASE_NAMES, UNIT_NAMES, pretty, squash

DENSITY_UNITS = ("API", "kg/m3", "g/mL", "RD", "lb/gal")
PETROLEUM = {
    "crude": "Crude oil (A)",
    "products": "Refined products (B)",
    "lubricants": "Lubricating oils (D)",
    "special": "Special, own alpha (C)",
}
AROMATICS = {key: product.name for key, product in PRODUCTS.items()}
EVERYDAY_NAMES = {
    "crude": "crude oil,crude oils,a",
    "products": "product,refined products,refined,generalized products,b,gasoline,petrol,mogas,naphtha,jet,"
    "jet a,jet a1,jet fuel,kerosene,kerosine,gasoil,diesel,ulsd,fuel oil,hfo,mgo,mdo,vlsfo,hsfo",
    "lubricants": "lubricant,lube,lubes,lube oil,lubricating oil,lubricating oils,base oil,d",
    "special": "special applications,c",
    "benzene": "benzol",
    "cumene": "isopropylbenzene,cumol",
    "ethylbenzene": "eb",
    "styrene": "styrene monomer,sm,styrol",
    "toluene": "toluol,methylbenzene",
    "m-xylene": "meta-xylene,13-xylene,m-xylol",
    "mixed-xylenes": "mixed xylene,xylenes,xylenes mixed,mix xylene",
    "o-xylene": "ortho-xylene,ox,12-xylene,o-xylol",
    "p-xylene": "para-xylene,px,14-xylene,p-xylol",
    "aromatics-300-350": "300-350,300-350 aromatics,148.9-176.7",
    "aromatics-350-400": "350-400,350-400 aromatics,176.7-204.4",
}


class Liquids(Choice):
    """Reads a petroleum commodity as its key, and an aromatic or one of the user's own as the product."""

    def __init__(self, options: Mapping[str, str]) -> None:
        super().__init__(options, EVERYDAY_NAMES)

    def labels(self, context: Context) -> Mapping[str, str]:
        return {**self.options, **{name: name for name in context.products}}

    def read(self, text: str, context: Context, unit: str = "") -> tuple[object, str]:
        for name, product in context.products.items():
            if squash(name) == squash(text):
                return product, ""
        key = str(super().read(text, context)[0])
        return PRODUCTS.get(key, key), ""


def _span(unit: str, lightest: Decimal, heaviest: Decimal) -> list[Decimal]:
    return sorted(density_in(unit, limit) for limit in (lightest, heaviest))


_ENDS = kg_m3(Value(HIGHEST_API, "API")), kg_m3(Value(LOWEST_API, "API"))
_ACCEPTED = {unit: _span(unit, *_ENDS) for unit in DENSITY_UNITS} | {"API": [LOWEST_API, HIGHEST_API]}
_LIKELY = {unit: _span(unit, Decimal(450), Decimal(1250)) for unit in ("kg/m3", "g/mL", "lb/gal", "API")}


def check_density(density: Value) -> None:
    number, unit = density
    lowest, highest = _ACCEPTED[unit]
    if not lowest <= number <= highest:
        reason = f"must be from {lowest:.5g} to {highest:.5g} {pretty(unit)}"
        for other, (low, high) in _LIKELY.items():
            if number > 0 and low <= number <= high:
                reason += f": did you mean {number:f} {'kg/L' if other == 'g/mL' else pretty(other)}?"
                break
        raise NumberError(reason)


def check_temperature(temperature: Value) -> None:
    if temperature.number < _ABSOLUTE_ZERO[temperature.unit]:
        raise NumberError("must not be below absolute zero, -273.15 °C (-459.67 °F)")


def check_quantity(quantity: Value) -> None:
    if not 0 <= quantity.number <= 10**12:
        raise NumberError("must be from 0 to 10^12")


def unit_choice(units: tuple[str, ...]) -> Choice:
    return Choice({unit: f"{UNIT_NAMES[unit]} ({pretty(unit)})" for unit in units})


def is_special(texts: Texts) -> bool:
    return texts.get("commodity") == "special"


_ABSOLUTE_ZERO = {"C": Decimal("-273.15"), "F": Decimal("-459.67")}
DENSITY_BELOW = dict.fromkeys(DENSITY_UNITS, 1000) | {"kg/m3": 10_000}
DENSITY_KIND = Measure(DENSITY_UNITS, check_density, below=DENSITY_BELOW)
TEMPERATURE_KIND = Measure(("C", "F"), check_temperature, below={"C": 1000, "F": 1000})
VOLUME_KIND = Measure(VOLUMES, check_quantity)
WEIGHT_KIND = Measure(WEIGHTS, check_quantity)
EXPANSION_KIND = Measure(("/F", "/C"), below={"/F": 1000, "/C": 1000})
DENSITY_ALIASES = "density,dens,api,gravity,api gravity,sg,rd,specific gravity,relative density,dichte,densite"

DENSITY = Field(
    "density",
    "Density",
    DENSITY_KIND,
    "In vacuo. API and RD are at 60 °F; any other unit is at the base.",
    required=True,
    aliases=DENSITY_ALIASES + ",base density,standard density,std density,d",
)
TEMPERATURE = Field(
    "temperature",
    "Temperature",
    TEMPERATURE_KIND,
    "Of the liquid, when it was measured.",
    required=True,
    aliases="temp,t,temperatur,temperatura,tmp",
)
BASE = Field(
    "base",
    "Base",
    Choice(BASE_NAMES, {"60F": "60,60 deg f", "15C": "15,15 deg c,15.0 c", "20C": "20,20 deg c,20.0 c"}),
    "The standard temperature that the contract names.",
    aliases="base temperature,base temp,reference temperature,ref temp,standard temperature",
)
COMMODITY = Field(
    "commodity",
    "Commodity",
    Liquids(PETROLEUM | AROMATICS),
    "It sets how the liquid expands, and is never guessed from the density.",
    required=True,
    aliases="product,cargo,grade,material,commodity group,produkt",
)
ALPHA = Field(
    "alpha",
    "Alpha",
    EXPANSION_KIND,
    "The special liquid's expansion coefficient at 60 °F.",
    aliases="expansion coefficient,alpha60",
    shown=is_special,
)
PRESSURE = Field(
    "pressure",
    "Pressure",
    Measure(("psig", "kPa", "bar"), below={"bar": 1000}),
    "Optional: gauge pressure, up to 1500 psig.",
    aliases="press,pres,line pressure,gauge pressure,druck",
)
VOLUME = Field(
    "volume",
    "Volume",
    VOLUME_KIND,
    "Optional: as observed, at the liquid's temperature.",
    aliases="vol,gov,gross observed volume,gross volume,quantity,qty,volumen",
)
WEIGHT_UNIT = Field("weight_unit", "Weights in", unit_choice(WEIGHTS), "Given both in vacuo and in air.", default="MT")
EDITION = Field(
    "edition",
    "Edition",
    Choice({"2004": "2004", "1980": "1980"}),
    "Of API MPMS 11.1. Many contracts still name 1980.",
    default="2004",
)
