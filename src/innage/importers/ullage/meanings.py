"""The types and constants that say which field a heading of an ullage report names, and how certain that is."""

from enum import IntEnum
from typing import NamedTuple

from innage.cargo import columns

# These two stand in place of a field for a column that is not used.
HARMLESS = "harmless"  # No calculation needs the column, so it is left out without a warning.
UNKNOWN = ""  # The column is left out with a warning, unless it is empty.

GAUGES = (columns.ULLAGE.name, columns.INNAGE.name)
WATER_GAUGE = columns.WATER_GAUGE.name
TAPE_CORRECTION = columns.TAPE_CORRECTION.name
GAUGE_KIND = "gauge_kind"  # The column says whether each tank's gauge is an ullage or an innage.
VCF_TABLE = "vcf_table"  # The column names each tank's printed table, and so its commodity.
LEVEL_TEMPERATURES = frozenset(column.name for column in columns.LEVEL_TEMPERATURES)
DEDUCTION_NAMES = {"free_water": "free water", "sediment": "S&W"}
REQUIRED_FIELDS = (columns.TOV.name, columns.TEMPERATURE.name, columns.DENSITY.name)


class Certainty(IntEnum):
    """How well a heading names its field. Of several columns for one field, the most certain is used."""

    DOUBTFUL = 1  # The user must confirm the column.
    WEAK = 2
    PLAIN = 3
    SURE = 4


class HeadingMeaning(NamedTuple):
    """The field that a heading of an ullage report names, how certain that is, and any reason to confirm it."""

    field: str
    certainty: Certainty = Certainty.PLAIN
    warning: str = ""  # It completes the sentence "The column ...", when the user is asked to confirm it.
    fallback: str = UNKNOWN  # This is the column's field if a better column takes `field`.


def doubtful(field: str, warning: str, fallback: str = UNKNOWN) -> HeadingMeaning:
    """Return a meaning that the user must confirm, with `warning` as the reason.

    `fallback` is the column's field if a better column is found for `field`.
    """
    return HeadingMeaning(field, Certainty.DOUBTFUL, warning, fallback)
