"""The columns of a cargo sheet: those that are typed, and those that are worked out and totalled."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine.units import VOLUMES, Quantity
from innage.gauging import book
from innage.gauging import fields as gauging
from innage.liquids import contract
from innage.worksheet import standard_fields
from innage.worksheet.fields import Field, FieldType, Measure, Switch, between, plain_number

_DASHES = ("-", "–", "—")
_NIL = ("nil", "none", "trace", "traces", "tr", "nd", *_DASHES)
_EMPTY = Quantity(Decimal(0), "m3")

NAMING = (
    Field("tank", "Tank", FieldType(), "The tank's name or number."),
    Field("parcel", "Parcel", FieldType(), "The tank's grade. Each parcel has its own commodity and its own totals."),
)
GAUGES = (gauging.ULLAGE, gauging.INNAGE, gauging.WATER_GAUGE)
TOV = Field(
    "tov",
    "TOV",
    Measure(VOLUMES, standard_fields.check_quantity, words=dict.fromkeys(("empty", "nil", "mt", "dry"), _EMPTY)),
    "Total observed volume: oil, water and sediment, as gauged. A tank with a gauge and tables needs none.",
)
USUAL = (
    TOV,
    Field(
        "free_water",
        "Free water",
        Measure(VOLUMES, standard_fields.check_quantity, words=dict.fromkeys(_NIL, 0)),
        "The volume of water under the oil. Blank deducts none.",
    ),
    standard_fields.TEMPERATURE._replace(label="Temp."),
    standard_fields.DENSITY,
    Field(
        "sediment",
        "S&W",
        Measure(("%",), between("0", "100"), below={"%": 1000}, implied="%", words=dict.fromkeys(_NIL, 0)),
        "Sediment and water held in the oil, in per cent by volume. Blank deducts none.",
    ),
)
TYPED_VCF = contract.VCF._replace(name="typed_vcf", help="A factor from a book that Innage lacks. Blank works it out.")
SHORE = (
    Field(
        "shell_reference",
        "Table shell",
        standard_fields.TEMPERATURE_KIND,
        "The shell temperature of the capacity table. Blank makes no shell correction.",
    ),
    Field(
        "ambient", "Ambient", standard_fields.TEMPERATURE_KIND, "The air temperature, for a tank without insulation."
    ),
    Field("insulated", "Insulated", Switch(), "Yes, if the shell is at the liquid's temperature.", default="no"),
    Field(
        "shell_coefficient",
        "Steel",
        standard_fields.EXPANSION_KIND,
        "The shell's linear expansion, such as 0.0000096 /F. Blank is carbon steel.",
    ),
    Field(
        "roof_api",
        "Roof API",
        Measure(("API",), between("-80", "340"), below={"API": 1000}, implied="API"),
        "The gravity at which the capacity table deducts the floating roof.",
    ),
    Field(
        "roof_per_degree", "Roof per API", standard_fields.VOLUME_KIND, "The table's roof volume for each degree API."
    ),
    Field(
        "roof_weight",
        "Roof weight",
        standard_fields.WEIGHT_KIND,
        "With its unit, for a floating roof that the capacity table does not deduct.",
    ),
    Field("roof_volume", "Roof volume", Measure(VOLUMES), "A roof correction that is known already, with its sign."),
    Field(
        "tank_factor", "Tank factor", plain_number("0.98", "1.02"), "A factor that is known already, in place of CTSh."
    ),
)
ON_BOARD = (
    gauging.RESIDUE,
    gauging.TANK_LENGTH,
    gauging.GAUGE_FROM_AFT,
    gauging.REFERENCE_HEIGHT,
    gauging.BREADTH,
    gauging.PIPE,
)
ROOF_ZONE = (gauging.ZONE_BOTTOM, gauging.ZONE_TOP)
FROM_THE_BOOK = (*book.FIELDS, gauging.GAUGE_CORRECTION)
IN_THE_GRID = NAMING + GAUGES + USUAL + (TYPED_VCF,) + ON_BOARD + SHORE + ROOF_ZONE
TYPED = IN_THE_GRID + FROM_THE_BOOK
THEIRS = Field(
    "theirs", "The sheet's own figures", FieldType(), "What an imported sheet gave for the tank: see their_figures.py."
)
# The setting that gives each column's bare numbers their unit.
UNITS = {
    "tov": "volume_unit",
    "free_water": "volume_unit",
    "roof_per_degree": "volume_unit",
    "roof_volume": "volume_unit",
    "temperature": "temperature_unit",
    "ambient": "temperature_unit",
    "shell_reference": "temperature_unit",
    "density": "density_unit",
    **{field.name: "gauge_unit" for field in (*GAUGES, gauging.REFERENCE_HEIGHT, *ROOF_ZONE)},
    **{field.name: "gauge_unit" for field in (*book.OF_VOLUMES.gauges, *book.OF_TRIM.gauges)},
    **{field.name: "volume_unit" for row in book.OF_VOLUMES.cells for field in row},
}


class Total(NamedTuple):
    short: str
    label: str
    weighs: bool = False


TOTALS = {
    "tov": Total("TOV", "Total observed volume (TOV)"),
    "free_water": Total("Free water", "Free water"),
    "gov": Total("GOV", "Gross observed volume (GOV)"),
    "gsv": Total("GSV", "Gross standard volume (GSV)"),
    "nsv": Total("NSV", "Net standard volume (NSV)"),
    "tcv": Total("TCV", "Total calculated volume (TCV)"),
    "weight_vacuo": Total("Gross in vacuo", "Gross weight in vacuo", weighs=True),
    "weight_air": Total("Gross in air", "Gross weight in air", weighs=True),
    "net_weight_vacuo": Total("Net in vacuo", "Net weight in vacuo", weighs=True),
    "net_weight_air": Total("Net in air", "Net weight in air", weighs=True),
}
OBSERVED = ("tov", "free_water", "gov")


class Traded(NamedTuple):
    """One of the totals again, in a unit of the trade."""

    total: str
    unit: str
    net: bool
    air: bool = False

    @property
    def key(self) -> str:
        return f"{self.total}_{self.unit.lower()}"


def _traded(volume: str, in_vacuo: str, in_air: str, net: bool) -> tuple[Traded, ...]:
    return (
        Traded(volume, "bbl", net),
        Traded(volume, "m3", net),
        Traded(in_vacuo, "MT", net),
        Traded(in_air, "MT", net, air=True),
        Traded(in_vacuo, "LT", net),
        Traded(in_air, "LT", net, air=True),
    )


GROSS_TRADED = _traded("gsv", "weight_vacuo", "weight_air", net=False)
NET_TRADED = _traded("nsv", "net_weight_vacuo", "net_weight_air", net=True)
TRADED = {each.key: each for each in GROSS_TRADED + NET_TRADED}
