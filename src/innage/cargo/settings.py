"""What is set once for a whole cargo sheet."""

from innage.cargo.columns import OBSERVED, TOTALS, USUAL
from innage.engine.units import VOLUMES, WEIGHTS
from innage.gauging import trim_list
from innage.gauging.fields import LBP, WATER_IS
from innage.liquids import contract, methods
from innage.liquids.air import AIR_CONVENTION
from innage.worksheet import lengths, standard_fields
from innage.worksheet.fields import Choice, Field, Measure
from innage.worksheet.unit_names import pretty

COMPARABLE = {key: total.short for key, total in TOTALS.items() if key not in OBSERVED}
FOR_TANKS = (
    methods.COMMODITY,
    *methods.OWN_FIELDS,
    standard_fields.BASE,
    methods.EDITION,
    methods.LOOKUP._replace(rare=True),
    contract.VCF._replace(help="A factor from a book that Innage lacks, for the tanks that have none of their own."),
    contract.VCF_PLACES,
    AIR_CONVENTION,
    Field("volume_unit", "Volumes in", standard_fields.unit_choice(VOLUMES), "The unit of the sheet's volumes."),
    standard_fields.WEIGHT_UNIT,
    standard_fields.TON_PLACES,
    standard_fields.DENSITY_IN,
)
CELL_UNITS = (
    Field("temperature_unit", "Temp. unit", Choice({"C": "°C", "F": "°F"}), "For cells without a unit."),
    Field(
        "density_unit",
        "Density unit",
        Choice({unit: pretty(unit) for unit in standard_fields.DENSITY_UNITS}),
        "For cells without a unit. g/mL is the same as kg/L.",
    ),
)
COMPARISON = (
    Field(
        "reference",
        "Other figure",
        Measure(WEIGHTS + VOLUMES, standard_fields.check_quantity),
        "The bill-of-lading, shore or ship figure to compare with.",
    ),
    Field("compare", "Compared total", Choice(COMPARABLE), "Which of the totals the other figure stands for."),
    standard_fields.VEF,
    standard_fields.TOLERANCE,
)
SHARED_CELLS = tuple(
    field._replace(required=False, help="For the tanks that lack one.")
    for field in USUAL
    if field.name in ("density", "sediment")
)
TRANSFER_DENSITY = Field(
    "transfer_density",
    "Transfer density",
    standard_fields.DENSITY_KIND,
    "Weigh the GSV transferred at this density, such as a bunker supplier's.",
)
GAUGE_UNIT = Field(
    "gauge_unit", "Gauges in", Choice({unit: unit for unit in lengths.UNITS}), "For gauges without a unit."
)
FOR_GAUGES = (WATER_IS, LBP)
OPENING = "opening_"
OPENING_AFLOAT = tuple(
    field._replace(name=OPENING + field.name, label=f"Opening {field.label.lower()}", help="For the opening sheet.")
    for field in trim_list.FIELDS
)
GAUGING = tuple(field.name for field in (*trim_list.FIELDS, *OPENING_AFLOAT, *FOR_GAUGES))
FIELDS = (
    *FOR_TANKS,
    *CELL_UNITS,
    *SHARED_CELLS,
    TRANSFER_DENSITY,
    *COMPARISON,
    GAUGE_UNIT,
    *trim_list.FIELDS,
    *OPENING_AFLOAT,
    *FOR_GAUGES,
)
# What a parcel may have of its own. Where it has none it takes the sheet's, but for ONE_PARCELS.
ONE_PARCELS = ("reference", "transfer_density", "vcf")
FOR_PARCELS = (
    methods.COMMODITY._replace(required=False),
    *methods.OWN_FIELDS,
    *SHARED_CELLS,
    standard_fields.DENSITY_IN,
    contract.VCF,
    TRANSFER_DENSITY,
    *(field for field in COMPARISON if field.name in ("reference", "compare")),
)
