"""The columns of a log, and the rule that decides which figures share a column and may be added."""

from enum import StrEnum
from functools import cache
from typing import NamedTuple

from innage.engine.units import LITRES, WEIGHTS
from innage.worksheet.unit_names import pretty

# The words that a heading leaves out of a result's label. "Weight in air" becomes "In air".
_IMPLIED_BY_THE_UNIT = ("Standard volume ", "Volume ", "Weight ")
_SHORT_LABELS = {"vcf": "VCF", "factor": "Factor", "observed_volume": "Volume filled"}
_ESTIMATE = " (estimate)"


class ColumnKind(StrEnum):
    TIME = "time"
    SAMPLE = "sample"
    INPUT = "input"
    RESULT = "result"


class LogColumn(NamedTuple):
    """A column of a log. Figures share a column only if their key, heading and unit are all the same.

    A quantity's heading names its base, or says whether it is in air, so that a column never holds unlike things.
    """

    key: str  # The name of the input, or the key of the result.
    heading: str
    unit: str  # It is in its printed form, such as m³.
    kind: ColumnKind
    totalled: bool = False


TIME = LogColumn("time", "Time", "", ColumnKind.TIME)
SAMPLE = LogColumn("sample", "Sample", "", ColumnKind.SAMPLE)


@cache
def input_column(name: str, heading: str, unit: str = "") -> LogColumn:
    return LogColumn(name, heading, pretty(unit), ColumnKind.INPUT, is_quantity(unit))


@cache
def result_column(key: str, label: str, unit: str) -> LogColumn:
    return LogColumn(key, _result_heading(key, label), pretty(unit), ColumnKind.RESULT, is_quantity(unit))


def is_quantity(unit: str) -> bool:
    """Return whether a unit is a volume or a weight. Nothing else is totalled."""
    return unit in LITRES or unit in WEIGHTS


def _result_heading(key: str, label: str) -> str:
    if key in _SHORT_LABELS:
        return _SHORT_LABELS[key] + (_ESTIMATE if label.endswith(_ESTIMATE) else "")
    for words in _IMPLIED_BY_THE_UNIT:
        if label.startswith(words):
            rest = label.removeprefix(words)
            return rest[0].upper() + rest[1:]
    return label
