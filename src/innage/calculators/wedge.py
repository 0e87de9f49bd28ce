"""The wedge command: a small quantity on board (OBQ or ROB), by the wedge formula."""

from innage.calculators.gauge import TANK
from innage.engine.capacity import Gauge
from innage.engine.errors import InputError
from innage.gauging import fields, observed_volume, trim_list, wedge
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import Level
from innage.worksheet.calculation import Fact
from innage.worksheet.calculator import Command
from innage.worksheet.lengths import Length
from innage.worksheet.worksheet import Values, Worksheet


def compute(values: Values, sheet: Worksheet) -> None:
    if bool(values["breadth"]) == bool(values["tables"]):
        raise InputError("breadth", "or tables must be given, but not both")
    level = Level(Gauge.INNAGE, values["innage"], "innage", "Volume")
    inputs = GaugeInputs.from_values(values)
    lookup = observed_volume.lookup_for(inputs, sheet, level)
    measured = wedge.volume(lookup, level, inputs)
    sheet.facts[Fact.GAUGED] = measured.method.value
    sheet.quantity("volume", "Volume", measured.exact, measured.volume.unit, measured.method.source)
    observed_volume.show_rows(lookup)
    observed_volume.state_trim_and_list(sheet, inputs.trim_list)
    if values["tables"]:
        observed_volume.state_tables(sheet, values["tables"])


CALCULATOR = Command(
    name="wedge",
    title="Wedge",
    summary="Calculate a small liquid quantity on board (OBQ or ROB) by the wedge formula.",
    fields=(
        fields.INNAGE._replace(kind=Length(0, 100), help="The depth of the liquid at the gauge point.", required=True),
        *trim_list.FIELDS,
        fields.LBP,
        fields.TANK_LENGTH,
        fields.GAUGE_FROM_AFT,
        fields.REFERENCE_HEIGHT,
        fields.PIPE,
        fields.BREADTH,
        fields.TABLES,
        TANK,
    ),
    compute=compute,
    main={"volume": ""},
    headline={"": ("volume",)},
)
