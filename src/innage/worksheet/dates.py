"""Dates as they are typed and printed. The day is never taken for the month."""

import datetime
import re
from contextlib import suppress

_MONTHS = "January February March April May June July August September October November December".split()
_PARTS = re.compile(r"[0-9]+|[^\W\d_]+")


def read(text: str) -> datetime.date | None:
    """None if it is no date, or could be two.

    >>> [str(read(text)) for text in ("2026-03-04", "4 mar 2026", "March 4, 2026", "21/12/2026", "12.21.2026")]
    ['2026-03-04', '2026-03-04', '2026-03-04', '2026-12-21', '2026-12-21']
    >>> [read(text) for text in ("03/04/2026", "21/12/26", "31 Feb 2026", "4 ma 2026", "4 March 2026, night", "")]
    [None, None, None, None, None, None]
    """
    parts = _PARTS.findall(text)
    if len(parts) != 3 or len(text) > 30:
        return None
    first, second, third = parts
    orders = [(first, second, third)] if len(first) == 4 and first.isdigit() else []
    orders = orders or [(third, second, first), (third, first, second)]
    found = set()
    for year, month, day in orders:
        with suppress(ValueError):
            if len(year) == 4:
                found.add(datetime.date(int(year), _month(month), int(day)))
    return found.pop() if len(found) == 1 else None


def _month(text: str) -> int:
    named = (count for count, name in enumerate(_MONTHS, 1) if len(text) > 2 and name.startswith(text.capitalize()))
    return next(named, None) or int(text)


def written(date: datetime.date) -> str:
    return f"{date.day} {_MONTHS[date.month - 1]} {date.year}"
