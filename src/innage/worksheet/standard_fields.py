"""The input fields that several calculators share, such as density, temperature and volume, with their limits."""

from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.intraconversion import HIGHEST_API, LOWEST_API
from innage.engine.units import GRAVITIES, VOLUMES, WEIGHTS, Quantity, density_in, kg_m3
from innage.worksheet.amounts import Amount
from innage.worksheet.fields import Choice, Field, Measure, Switch, between, plain_number
from innage.worksheet.numbers import NumberError, WrongUnit
from innage.worksheet.unit_names import BASE_NAMES, UNIT_NAMES, pretty

DENSITY_UNITS = ("API", "kg/m3", "g/mL", "RD", "lb/gal")
Spans = dict[str, list[Decimal]]


def _span(unit: str, lightest: Decimal, heaviest: Decimal) -> list[Decimal]:
    """Return two densities in kg/m³ as the lowest and the highest figure in another unit."""
    return sorted(density_in(unit, limit) for limit in (lightest, heaviest))


def _accepted(highest_api: Decimal) -> Spans:
    """Return the lowest and the highest density allowed in each unit, for -80 API to `highest_api`."""
    lightest = kg_m3(Quantity(highest_api, "API"))
    heaviest = kg_m3(Quantity(LOWEST_API, "API"))
    spans = {unit: _span(unit, lightest, heaviest) for unit in DENSITY_UNITS}
    spans["API"] = [LOWEST_API, highest_api]
    return spans


_AT_A_BASE = _accepted(HIGHEST_API)
_OBSERVED = _accepted(Decimal(575))  # That is 200 kg/m³, for LPG near its critical point.
_LIKELY = {unit: _span(unit, Decimal(450), Decimal(1250)) for unit in ("kg/m3", "g/mL", "lb/gal", "API")}


def check_density(density: Quantity, accepted: Spans = _AT_A_BASE) -> None:
    """Raise if a density is outside the `accepted` limits of its unit. The message may suggest a likelier unit."""
    number, unit = density
    lowest, highest = accepted[unit]
    if not lowest <= number <= highest:
        if unit == "API":
            reason = f"must be from {lowest} to {highest} API"
        else:  # These limits are converted from API, and are odd figures that would not help.
            reason = f"is too {'low' if number < lowest else 'high'} for a liquid in {pretty(unit)}"
        for other, (low, high) in _LIKELY.items():
            if number > 0 and low <= number <= high:
                raise WrongUnit(reason, number, "kg/L" if other == "g/mL" else pretty(other))
        raise NumberError(reason)


def check_reading(reading: Quantity) -> None:
    """Raise if an observed density is outside the limits, which are wider than those at a base."""
    check_density(reading, _OBSERVED)


def check_temperature(temperature: Quantity) -> None:
    if temperature.number < _ABSOLUTE_ZERO[temperature.unit]:
        raise NumberError("must not be below absolute zero, -273.15 °C (-459.67 °F)")


def unit_choice(units: tuple[str, ...]) -> Choice:
    return Choice({unit: f"{UNIT_NAMES[unit]} ({pretty(unit)})" for unit in units})


_ABSOLUTE_ZERO = {"C": Decimal("-273.15"), "F": Decimal("-459.67")}
DENSITY_BELOW = dict.fromkeys(DENSITY_UNITS, 1000) | {"kg/m3": 10_000}
DENSITY_KIND = Measure(DENSITY_UNITS, check_density, below=DENSITY_BELOW)
READING_KIND = Measure(DENSITY_UNITS, check_reading, below=DENSITY_BELOW)
TEMPERATURE_KIND = Measure(("C", "F"), check_temperature, below={"C": 1000, "F": 1000})
VOLUME_KIND = Amount(VOLUMES)
WEIGHT_KIND = Amount(WEIGHTS)
EXPANSION_KIND = Measure(("/F", "/C"), below={"/F": 1000, "/C": 1000})
IN_AIR_KIND = Switch("in vacuo", "in air", off_words="vacuo,vac", on_words="air")
DENSITY_ALIASES = "density,dens,api,gravity,api gravity,sg,rd,specific gravity,relative density,dichte,densite"

DENSITY = Field(
    "density",
    "Density",
    DENSITY_KIND,
    "API and RD are at 60 °F. Any other unit is at the base.",
    required=True,
    aliases=DENSITY_ALIASES + ",base density,standard density,std density,d",
)
DENSITY_IN = Field(
    "density_in",
    "Density basis",
    Choice({"vacuo": "in vacuo", "air": "in air"}, {"vacuo": "vac,vacuum"}),
    "Whether the density is in vacuo or in air. The default is in vacuo, but a chemical has no default.",
    rare=True,
    blank_label="in vacuo (assumed)",
)
TEMPERATURE = Field(
    "temperature",
    "Temperature",
    TEMPERATURE_KIND,
    "The liquid's temperature when it was measured.",
    required=True,
    aliases="temp,t,temperatur,temperatura,tmp",
)
BASE = Field(
    "base",
    "Base",
    Choice(BASE_NAMES, {"60F": "60,60 deg f", "15C": "15,15 deg c,15.0 c", "20C": "20,20 deg c,20.0 c"}),
    "The standard temperature that the contract names.",
    aliases="base temperature,base temp,reference temperature,ref temp,standard temperature",
    blank_label="Choose…",
)
PRESSURE = Field(
    "pressure",
    "Pressure",
    Measure(("psig", "kPa", "bar"), below={"bar": 1000}),
    "Optional: gauge pressure, up to 1500 psig.",
    aliases="press,pres,line pressure,gauge pressure,druck",
    rare=True,
)
VOLUME = Field(
    "volume",
    "Volume",
    VOLUME_KIND,
    "Optional: the observed volume, at the liquid's temperature.",
    aliases="vol,gov,gross observed volume,gross volume,quantity,qty,volumen",
)
WEIGHT_UNIT = Field(
    "weight_unit", "Weights in", unit_choice(WEIGHTS), "The unit of the weights in vacuo and in air.", default="MT"
)
TON_PLACES = Field(
    "ton_places",
    "Ton places",
    Choice({"3": "3", "4": "4"}),
    "The decimal places of tons. Table 1 specifies 4, but 3 is usual in the trade.",
    rare=True,
    blank_label="4 (Table 1)",
)
VEF = Field("vef", "VEF", plain_number("0.9", "1.1"), "The vessel experience factor. Our figure is divided by it.")
TOLERANCE = Field(
    "tolerance",
    "Tolerance, %",
    Measure((), between("0", "100"), below={"%": 1000}, implied="%"),
    "A larger difference gives a warning.",
    default="0.5",
)


def refuse_gravity_in_air(density: Quantity, medium: str | None) -> None:
    if medium == "air" and density.unit in GRAVITIES:
        raise InputError("density_in", "must be in vacuo for API gravity and relative density")
