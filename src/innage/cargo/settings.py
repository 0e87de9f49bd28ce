"""The fields of a cargo job's settings, which are given once for the whole job, for one parcel or for one survey."""

from innage.cargo import columns
from innage.cargo.quantities import OBSERVED_TOTALS, Total
from innage.engine.units import VOLUMES, WEIGHTS
from innage.gauging import trim_list
from innage.gauging.fields import LBP, TAPE_CORRECTION, WATER_IS
from innage.liquids import contract, methods
from innage.liquids.air import AIR_CONVENTION
from innage.worksheet import lengths, standard_fields
from innage.worksheet.amounts import Amount
from innage.worksheet.fields import FEET_AND_INCHES, Choice, Field, ParseContext, Texts, plain_number, positive_number
from innage.worksheet.pressures import ATMOSPHERE_KIND
from innage.worksheet.unit_names import pretty

COMPARABLE_TOTALS = {total.value: total.short_label for total in Total if total not in OBSERVED_TOTALS}


def is_gas(texts: Texts, context: ParseContext) -> bool:
    """Return whether the commodity among these settings is a liquefied gas."""
    method = methods.COMMODITIES.method(texts.get("commodity", ""), context)
    return method is not None and method.has_vapour


MOLAR_MASS = Field(
    "molar_mass",
    "Molar mass",
    positive_number(200),
    "The molar mass of the vapour in kg/kmol, from the certificate of quality. It is needed to count the vapour.",
    shown=is_gas,
)
COMPRESSIBILITY = Field(
    "compressibility",
    "Compressibility Z",
    positive_number(2),
    "The compressibility factor of the vapour. If it is blank, 1 is used.",
    shown=is_gas,
)
ATMOSPHERE = Field(
    "atmosphere",
    "Atmosphere",
    ATMOSPHERE_KIND,
    "The atmospheric pressure, which is added to a gauge pressure. If it is blank, 1.01325 bar is used.",
    shown=is_gas,
)
AIR_FACTOR = Field(
    "air_factor",
    "Air factor",
    plain_number("0.99", "1"),
    "The weight of LPG in air divided by its weight in vacuo, such as 0.99775. "
    "If it is blank, the convention for air is used.",
    shown=is_gas,
)
GAS_FIELDS = (MOLAR_MASS, COMPRESSIBILITY, ATMOSPHERE, AIR_FACTOR)

# How the tanks are calculated.
METHOD_FIELDS = (
    methods.COMMODITY,
    *methods.OWN_FIELDS,
    standard_fields.BASE,
    methods.EDITION,
    methods.LOOKUP._replace(rare=True),
    contract.VCF._replace(help="A factor from a table that Innage does not have, for every tank without its own."),
    contract.VCF_PLACES,
    AIR_CONVENTION,
    Field("volume_unit", "Volumes in", standard_fields.unit_choice(VOLUMES), "The unit of the sheet's volumes."),
    standard_fields.WEIGHT_UNIT,
    standard_fields.TON_PLACES,
    standard_fields.DENSITY_IN,
    *GAS_FIELDS,
)
CELL_UNITS = (
    Field(
        "temperature_unit",
        "Temp. unit",
        Choice({"C": "°C", "F": "°F"}),
        "The unit of a temperature that is typed without one.",
    ),
    Field(
        "density_unit",
        "Density unit",
        Choice({unit: pretty(unit) for unit in standard_fields.DENSITY_UNITS}),
        "The unit of a density that is typed without one. g/mL is the same as kg/L.",
    ),
)
GAUGE_UNIT = Field(
    "gauge_unit",
    "Gauges in",
    Choice({unit: unit for unit in lengths.UNITS} | {FEET_AND_INCHES: "ft, in"}),
    "The unit of a gauge that is typed without one. Feet and inches are typed like 12-4-1/2.",
)
# A tank that leaves one of these columns blank inherits the value of its parcel or its job.
INHERITED_CELLS = tuple(
    column.field._replace(required=False, help="It is used for every tank that has none of its own.")
    for column in (columns.DENSITY, columns.SEDIMENT)
)
TRANSFER_DENSITY = Field(
    "transfer_density",
    "Transfer density",
    standard_fields.DENSITY_KIND,
    "Weigh the GSV transferred at this density, such as a bunker supplier's.",
)
DECLARED_FIGURE = (
    Field(
        "reference",
        "Other figure",
        Amount(WEIGHTS + VOLUMES),
        "The bill-of-lading, shore or ship figure to compare with.",
    ),
    Field("compare", "Compared total", Choice(COMPARABLE_TOTALS), "The total with which the other figure is compared."),
)
COMPARISON_FIELDS = (*DECLARED_FIGURE, standard_fields.VEF, standard_fields.TOLERANCE)
GAUGING_FIELDS = (WATER_IS, LBP)
# In a whole job, these belong to each site, because a ship and a terminal are gauged in different ways.
SITE_FIELDS = (GAUGE_UNIT, *GAUGING_FIELDS)

JOB_FIELDS = (
    *METHOD_FIELDS,
    *CELL_UNITS,
    *INHERITED_CELLS,
    TRANSFER_DENSITY,
    *COMPARISON_FIELDS,
    GAUGE_UNIT,
    *GAUGING_FIELDS,
)
# A parcel that leaves one of these blank inherits the job's value.
PARCEL_FIELDS = (
    methods.COMMODITY._replace(required=False),
    *methods.OWN_FIELDS,
    *INHERITED_CELLS,
    standard_fields.DENSITY_IN,
    contract.VCF,
    *GAS_FIELDS,
    TRANSFER_DENSITY,
    *DECLARED_FIGURE,
)
# These describe a single parcel, so they are inherited only by a job's only parcel.
NOT_SHARED_BY_PARCELS = ("reference", "transfer_density", "vcf")
# One instrument serves a whole survey, so a gauged tank with no tape correction inherits that of its survey.
SURVEY_FIELDS = (*trim_list.FIELDS, TAPE_CORRECTION)
# An export repeats these settings in every row, under their names, so that it can be imported again.
EXPORTED_FIELDS = (
    *methods.OWN_FIELDS,
    standard_fields.BASE,
    TRANSFER_DENSITY,
    WATER_IS,
    methods.EDITION,
    methods.LOOKUP,
    contract.VCF_PLACES,
    AIR_CONVENTION,
    standard_fields.DENSITY_IN,
    standard_fields.WEIGHT_UNIT,
    standard_fields.TON_PLACES,
    *GAS_FIELDS,
)
