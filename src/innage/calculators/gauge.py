"""The gauge command: one tank's volume from its gauge, or its stop gauge for a volume, by its capacity tables."""

from decimal import Decimal

from innage.engine.capacity import Gauge
from innage.engine.errors import InputError
from innage.gauging import fields, observed_volume, roof, stop_gauge, trim_list
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import Level
from innage.worksheet.calculator import Command
from innage.worksheet.fields import Field, FieldType
from innage.worksheet.standard_fields import VOLUME_KIND
from innage.worksheet.worksheet import Values, Worksheet

TANK = Field("tank", "Tank", FieldType(), "The tank's name in the tables. It is not needed if there is only one tank.")
VOLUME = Field(
    stop_gauge.TARGET, "Target volume", VOLUME_KIND, "Instead of a gauge: the TOV to find the stop gauge for."
)


def compute(values: Values, sheet: Worksheet) -> None:
    inputs = GaugeInputs.from_values(values)
    level = observed_volume.observed_level(inputs)
    if values["volume"]:
        if inputs.ullage or inputs.innage:
            raise InputError("volume", "must be left out when an ullage or an innage is given")
        sheet.title = "Stop gauge"
        level = stop_gauge.record(inputs, sheet, values["volume"])
    elif level is None and not (inputs.ullage or inputs.innage):
        raise InputError("ullage", "or innage is needed. To find a stop gauge, give a volume instead")
    elif level is None:
        raise InputError("ullage" if inputs.ullage else "innage", "must be a length")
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
    summary="Find a tank's volume from an ullage or an innage and its capacity tables, or find a stop gauge.",
    fields=(
        fields.TABLES._replace(required=True),
        TANK,
        fields.ULLAGE,
        fields.INNAGE,
        VOLUME,
        *trim_list.FIELDS,
        fields.WATER_GAUGE._replace(name="water"),
        fields.WATER_IS,
        fields.GAUGE_CORRECTION,
        fields.REFERENCE_HEIGHT,
    ),
    compute=compute,
    main={"stop_gauge": "volume", "corrected_gauge": "", "tov": "", "free_water": "water"},
    headline={"volume": ("stop_gauge", "tov"), "": ("tov", "free_water")},
)
