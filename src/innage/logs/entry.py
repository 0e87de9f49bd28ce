"""One entry of a calculator's log, as it was typed."""

import re
from datetime import datetime
from typing import NamedTuple

from innage.worksheet.fields import Texts

_FINAL_NUMBER = re.compile(r"[0-9]{1,18}$")
_COUNTER = re.compile(r"[^0-9]*[0-9]{1,4}")


class LogEntry(NamedTuple):
    """The inputs of one calculation, with the sample's name and the local time at which it was added."""

    inputs: Texts  # Each text includes its unit.
    mark: str  # The decimal mark with which the inputs were typed.
    sample: str = ""
    time: datetime | None = None


def next_sample_name(name: str) -> str:
    """Return the name with its final number increased by one. A name that does not end in a number stays as it is.

    >>> [next_sample_name(name) for name in ("Car 4", "T-009", "99", "Tank 1P", "")]
    ['Car 5', 'T-010', '100', 'Tank 1P', '']
    """
    return _FINAL_NUMBER.sub(lambda match: str(int(match[0]) + 1).zfill(len(match[0])), name.strip())


def suggested_name(name: str, name_before: str) -> str:
    """Return the name to suggest after `name`, or "" if the names do not seem to be counted.

    A long number, such as a rail car's, is counted only if it already follows `name_before`.

    >>> [suggested_name(name, "") for name in ("Car 4", "Tank 1P", "3380 7846 112-4", "UTLX 204512")]
    ['Car 5', '', '', '']
    >>> suggested_name("2026-0082", "2026-0081")
    '2026-0083'
    """
    is_counted = _COUNTER.fullmatch(name) or (name != name_before and name == next_sample_name(name_before))
    return next_sample_name(name) if is_counted else ""
