"""One tank's volume from its gauge, by a ship's or a terminal's capacity tables."""

from decimal import Decimal

from innage.engine.capacity import Gauge
from innage.engine.errors import InputError
from innage.gauging import afloat, fields, measuring, roof
from innage.gauging.entering import Level
from innage.worksheet.calculator import Command
from innage.worksheet.fields import Field, Kind
from innage.worksheet.worksheet import Values, Worksheet

TANK = Field("tank", "Tank", Kind(), "Its name in the tables. A lone tank needs none.")


def compute(values: Values, sheet: Worksheet) -> None:
    level = measuring.observed(values)
    if level is None:
        raise InputError("ullage", "or innage is needed, as a length")
    water = values["water"] and Level(Gauge.INNAGE, values["water"], "water", "Free water")
    found = measuring.measure(values, sheet, level, water)
    unit = found.tov.volume.unit
    sheet.quantity("tov", "Total observed volume (TOV)", found.tov.exact, unit)
    if water:
        sheet.quantity("free_water", "Free water", found.water.exact if found.water else Decimal(0), unit)
    roof.has_landed(sheet, measuring.measures(values), level)
    measuring.state_tables(sheet, values["tables"])
    measuring.state_how_she_lies(sheet, afloat.of(values))


CALCULATOR = Command(
    name="gauge",
    title="Gauge to volume",
    summary="Look an ullage or an innage up in a tank's capacity tables, with its trim and list.",
    fields=(
        fields.TABLES._replace(required=True),
        TANK,
        fields.ULLAGE,
        fields.INNAGE,
        *afloat.FIELDS,
        fields.WATER_GAUGE._replace(name="water"),
        fields.WATER_IS,
        fields.GAUGE_CORRECTION,
        fields.REFERENCE_HEIGHT,
    ),
    compute=compute,
    main={"corrected_gauge": "", "tov": "", "free_water": "water"},
    headline={"": ("tov", "free_water")},
)
