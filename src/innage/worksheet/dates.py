"""Reading and writing dates. The day is never mistaken for the month."""

import datetime
import re
from contextlib import suppress
from functools import lru_cache

_MONTHS = "January February March April May June July August September October November December".split()
_PARTS = re.compile(r"[0-9]+|[^\W\d_]+")
_TIME_AT_END = re.compile(r"(.+?)[ ,T]+([0-9]{1,2}):?([0-9]{2})")
# A number such as 0.25 is not a time of day here, because it may be a spreadsheet's fraction of a day.
_TIME_OF_DAY = re.compile(r"(?!0\.)([01]?[0-9]|2[0-3])[:.h]?([0-5][0-9])")
_YEAR_LAST = re.compile(r"([0-9]{1,2})[-/. ]+([0-9]{1,2})[-/. ]+([0-9]{4})\b")
_CLOCK_ERROR = datetime.timedelta(hours=1)  # The ship's clock may be this far ahead of the computer's.


def read(text: str) -> datetime.date | None:
    """Return the date that a text gives, or None if it is not a date or could mean two dates.

    >>> [str(read(text)) for text in ("2026-03-04", "4 mar 2026", "March 4, 2026", "21/12/2026", "12.21.2026")]
    ['2026-03-04', '2026-03-04', '2026-03-04', '2026-12-21', '2026-12-21']
    >>> [read(text) for text in ("03/04/2026", "21/12/26", "31 Feb 2026", "4 ma 2026", "4 March 2026, night", "")]
    [None, None, None, None, None, None]
    """
    parts = _PARTS.findall(text)
    if len(parts) != 3 or len(text) > 30:
        return None
    first, second, third = parts
    if len(first) == 4 and first.isdigit():
        orders = [(first, second, third)]
    else:
        orders = [(third, second, first), (third, first, second)]
    dates = set()
    for year, month, day in orders:
        with suppress(ValueError):
            if len(year) == 4:
                dates.add(datetime.date(int(year), _month(month), int(day)))
    return dates.pop() if len(dates) == 1 else None


@lru_cache(maxsize=4096)
def read_moment(text: str) -> datetime.datetime | None:
    """Return the local time that a date and a time of day give, or None if either is missing or could be misread.

    >>> [str(read_moment(text)) for text in ("2026-12-21 03:10", "21 Dec 2026 0310", "21 Dec 2026", "03:10")]
    ['2026-12-21 03:10:00', '2026-12-21 03:10:00', 'None', 'None']
    """
    match = _TIME_AT_END.fullmatch(text.strip())
    date = read(match[1]) if match else None
    if match and date:
        with suppress(ValueError):
            return datetime.datetime.combine(date, datetime.time(int(match[2]), int(match[3])))
    return None


def read_time_of_day(text: str) -> datetime.time | None:
    """Return the time that a text such as 0310 or 3:10 gives, or None if it is anything else."""
    match = _TIME_OF_DAY.fullmatch(text.strip())
    return datetime.time(int(match[1]), int(match[2])) if match else None


def latest(time: datetime.time, now: datetime.datetime) -> datetime.datetime:
    """Return the latest moment with this time of day that has passed, allowing for a clock that is a little slow."""
    limit = now + _CLOCK_ERROR
    moment = datetime.datetime.combine(limit.date(), time)
    return moment - datetime.timedelta(days=1) if moment > limit else moment


def has_ambiguous_date(text: str) -> bool:
    """Return whether a text starts with a date, such as 03/04/2026, in which either number could be the month."""
    match = _YEAR_LAST.match(text)
    return bool(match and int(match[1]) != int(match[2]) and all(1 <= int(part) <= 12 for part in match.groups()[:2]))


def in_order(text: str, *, day_first: bool) -> str:
    """Return a text that starts with a date such as 03/04/2026, with that date rewritten so that it has one meaning."""
    return _YEAR_LAST.sub(r"\3-\2-\1" if day_first else r"\3-\1-\2", text, count=1)


def written_moment(moment: datetime.datetime) -> str:
    """Write a date and a time like 21 Dec 2026 03:10."""
    return f"{moment.day} {_MONTHS[moment.month - 1][:3]} {moment.year} {moment:%H:%M}"


def _month(text: str) -> int:
    """Return a month's number, from that number or from at least three letters of its name."""
    if len(text) >= 3:
        for number, name in enumerate(_MONTHS, 1):
            if name.startswith(text.capitalize()):
                return number
    return int(text)


def written(date: datetime.date) -> str:
    """Write a date like 4 March 2026."""
    return f"{date.day} {_MONTHS[date.month - 1]} {date.year}"
