"""The gauge command: one tank's volume from its gauge, by a ship's or a terminal's capacity tables."""

from decimal import Decimal

from innage.engine.capacity import Gauge
from innage.engine.errors import InputError
from innage.gauging import fields, observed_volume, roof, trim_list
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import Level
from innage.worksheet.calculator import Command
from innage.worksheet.fields import Field, FieldType
from innage.worksheet.worksheet import Values, Worksheet

TANK = Field("tank", "Tank", FieldType(), "Its name in the tables. A lone tank needs none.")


def compute(values: Values, sheet: Worksheet) -> None:
    inputs = GaugeInputs.from_values(values)
    level = observed_volume.observed_level(inputs)
    if level is None:
        raise InputError("ullage", "or innage is needed, as a length")
    water = Level(Gauge.INNAGE, values["water"], "water", "Free water") if values["water"] else None
    volumes = observed_volume.measure(inputs, sheet, level, water)
    unit = volumes.tov.volume.unit
    sheet.quantity("tov", "Total observed volume (TOV)", volumes.tov.exact, unit, volumes.tov.method.source)
    if water:
        exact = volumes.water.exact if volumes.water else Decimal(0)
        sheet.quantity("free_water", "Free water", exact, unit, (volumes.water or volumes.tov).method.source)
    roof.has_landed(sheet, observed_volume.tank_measures(inputs), level)
    observed_volume.state_tables(sheet, values["tables"])
    observed_volume.state_trim_and_list(sheet, inputs.trim_list)


CALCULATOR = Command(
    name="gauge",
    title="Gauge to volume",
    summary="Look an ullage or an innage up in a tank's capacity tables, with its trim and list.",
    fields=(
        fields.TABLES._replace(required=True),
        TANK,
        fields.ULLAGE,
        fields.INNAGE,
        *trim_list.FIELDS,
        fields.WATER_GAUGE._replace(name="water"),
        fields.WATER_IS,
        fields.GAUGE_CORRECTION,
        fields.REFERENCE_HEIGHT,
    ),
    compute=compute,
    main={"corrected_gauge": "", "tov": "", "free_water": "water"},
    headline={"": ("tov", "free_water")},
)
