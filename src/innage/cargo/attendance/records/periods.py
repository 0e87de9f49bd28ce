"""Periods of time, and their unions and differences."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple


class Period(NamedTuple):
    start: datetime
    end: datetime

    def contains(self, other: "Period") -> bool:
        return self.start <= other.start and other.end <= self.end


def union(periods: Iterable[Period]) -> list[Period]:
    """Return the time that is in any of the periods, as periods that are in order and do not touch."""
    merged: list[Period] = []
    for period in sorted(periods):
        if merged and period.start <= merged[-1].end:
            merged[-1] = Period(merged[-1].start, max(merged[-1].end, period.end))
        else:
            merged.append(period)
    return merged


def without(periods: Iterable[Period], removed: Iterable[Period]) -> list[Period]:
    """Return the time that is in one of `periods`, and in none of `removed`."""
    remaining = union(periods)
    for gap in union(removed):
        before = [Period(start, min(end, gap.start)) for start, end in remaining if start < gap.start]
        after = [Period(max(start, gap.end), end) for start, end in remaining if end > gap.end]
        remaining = before + after
    return remaining


def length(periods: Iterable[Period]) -> timedelta:
    return sum((end - start for start, end in union(periods)), timedelta())


def written(duration: timedelta) -> str:
    """Write a duration like 10 h 30 min."""
    hours, minutes = divmod(duration // timedelta(minutes=1), 60)
    return f"{hours} h {minutes:02} min"
