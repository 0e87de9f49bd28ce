"""A small quantity on board (OBQ or ROB), by the wedge formula."""

from innage.calculators.gauge import TANK
from innage.engine.capacity import Gauge
from innage.engine.errors import InputError
from innage.gauging import afloat, fields, measuring, wedge
from innage.gauging.entering import Level
from innage.worksheet.calculator import Command
from innage.worksheet.lengths import Length
from innage.worksheet.worksheet import Values, Worksheet


def compute(values: Values, sheet: Worksheet) -> None:
    if bool(values["breadth"]) == bool(values["tables"]):
        raise InputError("breadth", "or else tables is needed, and not both")
    level, lying = Level(Gauge.INNAGE, values["innage"], "innage", "Volume"), afloat.of(values)
    entering = measuring.entering_for(values, sheet, level)
    found = wedge.volume(entering, level, lying, values)
    sheet.quantity("volume", "Volume", found.exact, found.volume.unit)
    measuring.show_rows(entering)
    measuring.state_how_she_lies(sheet, lying)
    if values["tables"]:
        measuring.state_tables(sheet, values["tables"])


CALCULATOR = Command(
    name="wedge",
    title="Wedge",
    summary="Work out a small liquid quantity on board (OBQ or ROB) by the wedge formula.",
    fields=(
        fields.INNAGE._replace(kind=Length(0, 100), help="The depth of the liquid at the gauge point.", required=True),
        *afloat.FIELDS,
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
