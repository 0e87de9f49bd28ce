"""One entry of a calculator's log, as it was typed."""

import re
from datetime import datetime
from typing import NamedTuple

from innage.worksheet.fields import Texts

_FINAL_NUMBER = re.compile(r"[0-9]{1,18}$")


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
