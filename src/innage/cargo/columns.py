"""Every column of a survey, declared once. The grid, the paper, the export and the importer all walk `COLUMNS`."""

from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from innage.cargo.quantities import Phase, Total
from innage.engine.units import VOLUMES, Quantity
from innage.gauging import book
from innage.gauging import fields as gauging
from innage.liquids import contract
from innage.worksheet import standard_fields
from innage.worksheet.amounts import Amount
from innage.worksheet.fields import Choice, Field, FieldType, Measure, Switch, between, plain_number
from innage.worksheet.pressures import VAPOUR_PRESSURE_KIND
from innage.worksheet.standard_fields import EXPANSION_KIND, TEMPERATURE_KIND, VOLUME_KIND, WEIGHT_KIND


class Group(Enum):
    """A set of tank columns that are shown together. It decides their place in the grid and on the paper."""

    NAME = auto()  # The tank's name, which starts every table.
    PARCEL = auto()
    MAIN = auto()  # Always in the grid, and in the table of tanks on the signed page.
    APPLIED = auto()  # Results that are in the signed table when a tank has them, and are not in the grid.
    TYPED_VCF = auto()
    SHORE = auto()  # In the grid under "Shell and roof", and in the paper's table of corrections.
    GAUGE = auto()
    ON_BOARD = auto()
    ROOF_ZONE = auto()
    BOOK = auto()  # Rows copied from the ship's book. They are typed in their own pane.
    TEMPERATURES = auto()  # At the top, middle and bottom. They are typed in the selected tank's pane.
    TAPE = auto()  # The tape's correction and the observed reference height, which are also in that pane.
    GAS = auto()  # The vapour and the shrinkage of a tank of LPG. No other commodity has them.
    FACTOR = auto()  # Results that are only in the appendix.


# The inputs of these groups lead to the TOV, so an export has the TOV in their place.
GAUGING_GROUPS = (Group.GAUGE, Group.TAPE, Group.ON_BOARD, Group.ROOF_ZONE, Group.BOOK)


class InputColumn(NamedTuple):
    """A column that is typed or imported. `TankReading` has an attribute of the same name for its value."""

    field: Field
    group: Group
    unit_setting: str = ""  # The setting that gives a bare number its unit.

    @property
    def name(self) -> str:
        return self.field.name

    @property
    def label(self) -> str:
        return self.field.label

    @property
    def help(self) -> str:
        return self.field.help


class ResultColumn(NamedTuple):
    """A column that is calculated. Its name is its key in `TankReport.results` and in JSON."""

    name: str
    label: str
    group: Group
    help: str = ""
    unit_setting: str = ""


Column = InputColumn | ResultColumn


def _total(total: Total, help_text: str) -> ResultColumn:
    unit_setting = "weight_unit" if total.is_weight else "volume_unit"
    return ResultColumn(total.value, total.short_label, Group.MAIN, help_text, unit_setting)


def _book_column(field: Field) -> InputColumn:
    if field in (*book.OF_VOLUMES.gauges, *book.OF_TRIM.gauges):
        return InputColumn(field, Group.BOOK, "gauge_unit")
    if any(field in row for row in book.OF_VOLUMES.cells):
        return InputColumn(field, Group.BOOK, "volume_unit")
    return InputColumn(field, Group.BOOK)


def _temperature_at(level: str) -> InputColumn:
    help_text = f"The temperature at the {level} of the liquid. The readings are averaged to give the tank's."
    field = Field(f"temperature_{level}", f"{level.capitalize()} temp.", TEMPERATURE_KIND, help_text)
    return InputColumn(field, Group.TEMPERATURES, "temperature_unit")


_EMPTY_WORDS = dict.fromkeys(("empty", "nil", "mt", "dry"), Quantity(Decimal(0), "m3"))
_NIL_WORDS = dict.fromkeys(("nil", "none", "trace", "traces", "tr", "nd", "-", "–", "—"), 0)

# The columns that other code refers to by name.
TANK = InputColumn(Field("tank", "Tank", FieldType(), "The tank's name or number."), Group.NAME)
PARCEL = InputColumn(
    Field("parcel", "Parcel", FieldType(), "The tank's grade. Each parcel has its own commodity and its own totals."),
    Group.PARCEL,
)
ULLAGE = InputColumn(gauging.ULLAGE, Group.GAUGE, "gauge_unit")
INNAGE = InputColumn(gauging.INNAGE, Group.GAUGE, "gauge_unit")
WATER_GAUGE = InputColumn(gauging.WATER_GAUGE, Group.GAUGE, "gauge_unit")
GAUGE_CORRECTION = InputColumn(gauging.GAUGE_CORRECTION, Group.BOOK)
TAPE_CORRECTION = InputColumn(gauging.TAPE_CORRECTION, Group.TAPE)
OBSERVED_REFERENCE_HEIGHT = InputColumn(gauging.OBSERVED_REFERENCE_HEIGHT, Group.TAPE, "gauge_unit")
RESIDUE = InputColumn(gauging.RESIDUE, Group.ON_BOARD)
TOV = InputColumn(
    Field(
        "tov",
        "TOV",
        Amount(VOLUMES, words=_EMPTY_WORDS),
        "Total observed volume: oil, water and sediment, as gauged. Leave it blank to look up the gauge.",
    ),
    Group.MAIN,
    "volume_unit",
)
FREE_WATER = InputColumn(
    Field(
        "free_water",
        "Free water",
        Amount(VOLUMES, words=_NIL_WORDS),
        "The volume of water under the oil. If it is blank, none is deducted.",
    ),
    Group.MAIN,
    "volume_unit",
)
TEMPERATURE = InputColumn(standard_fields.TEMPERATURE._replace(label="Temp."), Group.MAIN, "temperature_unit")
LEVEL_TEMPERATURES = tuple(map(_temperature_at, ("top", "middle", "bottom")))
DENSITY = InputColumn(standard_fields.DENSITY, Group.MAIN, "density_unit")
SEDIMENT = InputColumn(
    Field(
        "sediment",
        "S&W",
        Measure(("%",), between("0", "100"), below={"%": 1000}, implied="%", words=_NIL_WORDS),
        "Sediment and water held in the oil, in per cent by volume. If it is blank, none is deducted.",
    ),
    Group.MAIN,
)
TYPED_VCF = InputColumn(
    contract.VCF._replace(
        name="typed_vcf", help="A factor from a table that Innage does not have. If it is blank, the VCF is calculated."
    ),
    Group.TYPED_VCF,
)
CORRECTED_GAUGE = ResultColumn(
    "corrected_gauge",
    "Corrected",
    Group.GAUGE,
    "The gauge that is looked up in the table, after the corrections for the datum, the trim and the list.",
)
PERCENT_FULL = ResultColumn(
    "percent_full", "Full", Group.GAUGE, "The TOV, in per cent of the volume at the top of the table."
)
CTSH = ResultColumn("ctsh", "CTSh", Group.APPLIED)
ROOF = ResultColumn("roof", "Roof", Group.APPLIED)
VCF = ResultColumn("vcf", "VCF", Group.MAIN, "Volume correction factor, from the tank's temperature to the base.")
GSV = _total(Total.GSV, "Gross standard volume: GOV × VCF.")
NSV = _total(Total.NSV, "Net standard volume: GSV less sediment and water.")
TCV = _total(Total.TCV, "Total calculated volume: GSV plus free water.")
WEIGHTS = (
    _total(Total.WEIGHT_VACUO, "The weight of the GSV in vacuo: its true mass."),
    _total(Total.WEIGHT_AIR, "The weight of the GSV in air: what a scale would show."),
    _total(Total.NET_WEIGHT_VACUO, "The weight of the NSV in vacuo: its true mass."),
    _total(Total.NET_WEIGHT_AIR, "The weight of the NSV in air: what a scale would show."),
)
CSW = ResultColumn("csw", "CSW", Group.FACTOR)
FACTOR_VACUO = ResultColumn("factor_vacuo", "Factor in vacuo", Group.FACTOR)
FACTOR_AIR = ResultColumn("factor_air", "Factor in air", Group.FACTOR)

TANK_VOLUME = InputColumn(
    Field(
        "tank_volume",
        "100 % volume",
        VOLUME_KIND,
        "The tank's whole volume, before shrinkage. If it is blank, the top of its capacity table is used.",
    ),
    Group.GAS,
    "volume_unit",
)
_SHRINKAGE_KIND = plain_number("0.98", "1.02")
SHRINKAGE = InputColumn(
    Field(
        "shrinkage",
        "Shrinkage",
        _SHRINKAGE_KIND,
        "The tank's factor at the liquid's temperature. If it is blank, 1 is used.",
    ),
    Group.GAS,
)
VAPOUR_TEMPERATURE = InputColumn(
    Field("vapour_temperature", "Vapour temp.", TEMPERATURE_KIND, "The temperature of the vapour above the liquid."),
    Group.GAS,
    "temperature_unit",
)
VAPOUR_PRESSURE = InputColumn(
    Field(
        "vapour_pressure",
        "Vapour pressure",
        VAPOUR_PRESSURE_KIND,
        "The pressure in the tank. Say whether it is gauge or absolute, as in 8.5 barg or 9.5 bara.",
    ),
    Group.GAS,
)
VAPOUR_SHRINKAGE = InputColumn(
    Field(
        "vapour_shrinkage",
        "Vapour shrinkage",
        _SHRINKAGE_KIND,
        "The tank's factor at the vapour's temperature. If it is blank, 1 is used.",
    ),
    Group.GAS,
)
CARGO_VAPOUR = "cargo"
INERT_GAS = "inert"
OTHER_VAPOUR = "other"
VAPOUR_SPACES = Choice(
    {CARGO_VAPOUR: "Cargo", INERT_GAS: "Inert gas", OTHER_VAPOUR: "Other cargo"},
    {INERT_GAS: "inerted,ig,nitrogen,n2", OTHER_VAPOUR: "previous cargo,last cargo"},
)
VAPOUR_SPACE = InputColumn(
    Field(
        "vapour_space",
        "Vapour space",
        VAPOUR_SPACES,
        "What is above the liquid. Inert gas and the vapour of another cargo are not counted. "
        "Leave it blank for the vapour of this cargo.",
    ),
    Group.GAS,
)
VAPOUR_VOLUME = ResultColumn(
    "vapour_volume", "Vapour volume", Group.GAS, "The 100 % volume less the TOV, after shrinkage.", "volume_unit"
)
ABSOLUTE_PRESSURE = ResultColumn(
    "absolute_pressure", "Absolute pressure", Group.GAS, "The pressure of the vapour, in bar absolute."
)
VAPOUR_DENSITY = ResultColumn(
    "vapour_density", "Vapour density", Group.GAS, "The density of the vapour by the gas law, in kg/m³."
)
LIQUID_WEIGHT = ResultColumn(
    Phase.LIQUID.value, Phase.LIQUID.short_label, Group.GAS, "The mass of the liquid.", "weight_unit"
)
VAPOUR_WEIGHT = ResultColumn(
    Phase.VAPOUR.value, Phase.VAPOUR.short_label, Group.GAS, "The mass of the vapour.", "weight_unit"
)
AIR_RATIO = ResultColumn("air_ratio", "Air / vacuo", Group.GAS, "The weight in air divided by the weight in vacuo.")
# Filling in any of these makes a tank account for its vapour. The other two gas inputs do not.
VAPOUR_READINGS = (VAPOUR_TEMPERATURE, VAPOUR_PRESSURE, VAPOUR_SHRINKAGE, VAPOUR_SPACE)

# The order is that of the printed tables. The grid shows the inputs in this order, and then the results.
COLUMNS: tuple[Column, ...] = (
    TANK,
    PARCEL,
    ULLAGE,
    INNAGE,
    WATER_GAUGE,
    CORRECTED_GAUGE,
    PERCENT_FULL,
    TOV,
    FREE_WATER,
    CTSH,
    ROOF,
    _total(Total.GOV, "Gross observed volume: TOV less free water, with any shell and roof corrections."),
    TEMPERATURE,
    DENSITY,
    ResultColumn("density_observed", "Observed density", Group.APPLIED),
    VCF,
    GSV,
    SEDIMENT,
    NSV,
    TCV,
    TANK_VOLUME,
    SHRINKAGE,
    *VAPOUR_READINGS,
    VAPOUR_VOLUME,
    ABSOLUTE_PRESSURE,
    VAPOUR_DENSITY,
    LIQUID_WEIGHT,
    VAPOUR_WEIGHT,
    AIR_RATIO,
    *WEIGHTS,
    CSW,
    FACTOR_VACUO,
    FACTOR_AIR,
    TYPED_VCF,
    RESIDUE,
    InputColumn(gauging.TANK_LENGTH, Group.ON_BOARD),
    InputColumn(gauging.GAUGE_FROM_AFT, Group.ON_BOARD),
    InputColumn(gauging.REFERENCE_HEIGHT, Group.ON_BOARD, "gauge_unit"),
    InputColumn(gauging.BREADTH, Group.ON_BOARD),
    InputColumn(gauging.PIPE, Group.ON_BOARD),
    InputColumn(
        Field(
            "shell_reference",
            "Table shell",
            TEMPERATURE_KIND,
            "The shell temperature of the capacity table. If it is blank, no shell correction is made.",
        ),
        Group.SHORE,
        "temperature_unit",
    ),
    InputColumn(
        Field("ambient", "Ambient", TEMPERATURE_KIND, "The air temperature, for a tank without insulation."),
        Group.SHORE,
        "temperature_unit",
    ),
    InputColumn(
        Field("insulated", "Insulated", Switch(), "Yes, if the shell is at the liquid's temperature.", default="no"),
        Group.SHORE,
    ),
    InputColumn(
        Field(
            "shell_coefficient",
            "Steel",
            EXPANSION_KIND,
            "The shell's linear expansion, such as 0.0000096 /F. If it is blank, that of carbon steel is used.",
        ),
        Group.SHORE,
    ),
    InputColumn(
        Field(
            "roof_api",
            "Roof API",
            Measure(("API",), between("-80", "340"), below={"API": 1000}, implied="API"),
            "The gravity at which the capacity table deducts the floating roof.",
        ),
        Group.SHORE,
    ),
    InputColumn(
        Field("roof_per_degree", "Roof per API", VOLUME_KIND, "The table's roof volume for each degree API."),
        Group.SHORE,
        "volume_unit",
    ),
    InputColumn(
        Field(
            "roof_weight",
            "Roof weight",
            WEIGHT_KIND,
            "The weight of a floating roof that the capacity table does not deduct. Type its unit too.",
        ),
        Group.SHORE,
    ),
    InputColumn(
        Field(
            "roof_volume", "Roof volume", Measure(VOLUMES), "A roof correction that is known already, with its sign."
        ),
        Group.SHORE,
        "volume_unit",
    ),
    InputColumn(
        Field(
            "tank_factor",
            "Tank factor",
            plain_number("0.98", "1.02"),
            "A factor that is known already, in place of CTSh.",
        ),
        Group.SHORE,
    ),
    InputColumn(gauging.ZONE_BOTTOM, Group.ROOF_ZONE, "gauge_unit"),
    InputColumn(gauging.ZONE_TOP, Group.ROOF_ZONE, "gauge_unit"),
    *LEVEL_TEMPERATURES,
    TAPE_CORRECTION,
    OBSERVED_REFERENCE_HEIGHT,
    *map(_book_column, book.FIELDS),
    GAUGE_CORRECTION,
)

INPUTS = tuple(column for column in COLUMNS if isinstance(column, InputColumn))
RESULTS = tuple(column for column in COLUMNS if isinstance(column, ResultColumn))
FIELDS = tuple(column.field for column in INPUTS)
UNIT_SETTINGS = {column.name: column.unit_setting for column in INPUTS if column.unit_setting}
_PARTICULAR_NAMES = (
    "reference_height tank_length gauge_from_aft breadth pipe shell_reference insulated shell_coefficient "
    "roof_api roof_per_degree roof_weight zone_bottom zone_top tank_volume"
).split()
# These belong to the tank itself, and are the same in every survey.
PARTICULARS = tuple(column for column in INPUTS if column.name in _PARTICULAR_NAMES)
# A hidden cell of an imported row. their_figures.py describes what it holds.
THEIR_FIGURES = Field("theirs", "The sheet's own figures", FieldType(), "What an imported sheet gave for the tank.")


def columns_in(*groups: Group) -> list[Column]:
    return [column for column in COLUMNS if column.group in groups]


def inputs_in(*groups: Group) -> list[InputColumn]:
    return [column for column in INPUTS if column.group in groups]


def results_in(*groups: Group) -> list[ResultColumn]:
    return [column for column in RESULTS if column.group in groups]
