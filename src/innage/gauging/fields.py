"""The input fields for gauging a tank: its ullage or innage, water gauge, measures, capacity tables and residue."""

from decimal import Decimal

from innage.engine.units import Quantity
from innage.worksheet.fields import Choice, Field, FieldType, ParseContext, Switch
from innage.worksheet.lengths import Length
from innage.worksheet.numbers import NumberError
from innage.worksheet.warnings import CalculationWarning

EMPTY = "empty"
_EMPTY_WORDS = dict.fromkeys((EMPTY, "mt", "dry"), EMPTY)
_NIL = Quantity(Decimal(0), "mm")
_HEIGHT = Length(0, 100)


class _ShipInUse(FieldType):
    """The type of a field that names a ship. The caller has already loaded that ship into the context."""

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        if context.ship is None:
            raise NumberError("is not in the library")
        return context.ship, None


TABLES = Field("tables", "Capacity tables", _ShipInUse(), "The name of a ship or a terminal in the library.")
ULLAGE = Field(
    "ullage",
    "Ullage",
    Length(0, 100, _EMPTY_WORDS),
    'The distance from the reference point down to the liquid, or "empty".',
)
INNAGE = Field(
    "innage",
    "Innage",
    Length(0, 100, {**_EMPTY_WORDS, "nil": _NIL}),
    'The depth of the liquid (the sounding), or "empty". "Nil" is looked up in the tables as 0.',
)
WATER_GAUGE = Field(
    "water_gauge",
    "Water gauge",
    Length(0, 100, dict.fromkeys(("nil", "none", "trace", "traces", "nd", "-", "–", "—"), _NIL)),
    "The depth of the free water, or the ullage of its interface. Nil means no water.",
)
WATER_IS = Field(
    "water_is",
    "Water gauges are",
    Choice({"innage": "Dips", "ullage": "Interface ullages"}, {"innage": "dip,sounding", "ullage": "interface"}),
    "Needed only if a water gauge could be either a dip or an ullage.",
    blank_label="Not stated",
)
GAUGE_CORRECTION = Field(
    "gauge_correction",
    "Gauge correction",
    Length(-5, 5),
    "A trim and list correction that you already know. It is added to the gauge, with its sign.",
)
TAPE_CORRECTION = Field(
    "tape_correction",
    "Tape correction",
    Length(-1, 1),
    "The correction of the tape or UTI, with its sign and unit, such as -3 mm. It is added to the ullage or innage.",
)
OBSERVED_REFERENCE_HEIGHT = Field(
    "observed_reference_height",
    "Observed height",
    _HEIGHT,
    "The reference height measured at this survey. It is only compared with the tank's reference height.",
)

# The library may hold these for each tank. A typed value is used instead of the library's.
REFERENCE_HEIGHT = Field("reference_height", "Reference height", _HEIGHT, "The ullage plus the innage.")
DATUM = Field("datum", "Datum offset", Length(-10, 10), "It is added to the gauge, with its sign, before the look-up.")
TANK_LENGTH = Field(
    "tank_length", "Tank length", Length(0, 200), "The distance between the bulkheads, for the wedge formula."
)
GAUGE_FROM_AFT = Field(
    "gauge_from_aft",
    "Gauge from aft",
    Length(0, 200),
    "The distance from the aft bulkhead to the gauge point, for the wedge formula.",
)
ZONE_BOTTOM = Field("zone_bottom", "Zone from", _HEIGHT, "The innage at which a floating roof starts to lift.")
ZONE_TOP = Field("zone_top", "Zone to", _HEIGHT, "The innage at which a floating roof floats freely.")
MEASURES = (REFERENCE_HEIGHT, DATUM, TANK_LENGTH, GAUGE_FROM_AFT, ZONE_BOTTOM, ZONE_TOP)

LBP = Field("lbp", "LBP", Length(1, 500), "The ship's length between perpendiculars, for the wedge formula.")
BREADTH = Field(
    "breadth", "Breadth", _HEIGHT, "The breadth of a box-shaped tank that has no table, for the wedge formula."
)
PIPE = Field("pipe", "Pipe", Switch(), "The tank was sounded in a pipe, and not with a free tape.", default="no")

LIQUID = "liquid"
NON_LIQUID = "non-liquid"
FREE_WATER = "free-water"
RESIDUE = Field(
    "residue",
    "OBQ/ROB",
    Choice(
        {LIQUID: "liquid", NON_LIQUID: "non-liquid", FREE_WATER: "free water"},
        {LIQUID: "l", NON_LIQUID: "n,nl", FREE_WATER: "w,f,fw,water"},
    ),
    "The kind of a small quantity on board: liquid (L), non-liquid (N) or free water (W).",
)
