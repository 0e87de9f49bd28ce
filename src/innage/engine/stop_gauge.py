"""Finding the level at which a tank holds a volume, when its tables only give the volume at a level.

A level is a whole number of steps of the gauge, and it grows as the tank fills. The search does not assume that the
volume grows with it, because real tables have flat stretches and misprints.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

# The trim and list corrections are each rounded, so even a good table can give one volume for this many steps.
_ROUNDING_STEPS = 2


class CurvePoint(NamedTuple):
    level: int
    volume: Decimal


class Stop(NamedTuple):
    level: int
    flat_until: int | None = None  # The highest level that gives the same volume, if the table is flat here.


class RunsBackwards(Exception):
    """The volume falls somewhere between two levels, so that more than one level gives the target."""

    def __init__(self, lowest: int, highest: int) -> None:
        super().__init__(lowest, highest)
        self.lowest = lowest
        self.highest = highest


def trace(volume_at: Callable[[int], Decimal | None], levels: Iterable[int]) -> list[CurvePoint]:
    """Return the volumes at some levels, and at the ends of the tables between them, from the lowest level up.

    `volume_at` returns None outside the tables. `levels` must include every level at which the curve can turn.
    """
    volumes = {level: volume_at(level) for level in sorted(set(levels))}
    for low, high in list(pairwise(volumes)):
        if volumes[low] is None and volumes[high] is not None:
            end = _first(low, high, lambda level: volume_at(level) is not None)
        elif volumes[low] is not None and volumes[high] is None:
            end = _first(low, high, lambda level: volume_at(level) is None) - 1
        else:
            continue
        volumes[end] = volume_at(end)
    return [CurvePoint(level, volume) for level, volume in sorted(volumes.items()) if volume is not None]


def find(volume_at: Callable[[int], Decimal], curve: Sequence[CurvePoint], target: Decimal) -> Stop:
    """Return the level whose volume is nearest to a target. Of several such levels, it is the lowest.

    The target must be within the volumes of the `curve`. Raise `RunsBackwards` if it is found in several places.

    >>> curve = [CurvePoint(0, Decimal(0)), CurvePoint(100, Decimal(200))]
    >>> find(lambda level: Decimal(2 * level), curve, Decimal("50.9")).level
    25
    """
    start = next(index for index, point in enumerate(curve) if point.volume >= target)
    reached = curve[start].level  # This is the lowest level that holds at least the target.
    if start > 0:
        reached = _first(curve[start - 1].level, reached, lambda level: volume_at(level) >= target)

    end = max(index for index, point in enumerate(curve) if point.volume <= target)
    not_passed = curve[end].level  # This is the highest level that holds at most the target.
    if end < len(curve) - 1:
        not_passed = _first(not_passed, curve[end + 1].level, lambda level: volume_at(level) > target) - 1

    if not_passed - reached > _ROUNDING_STEPS:
        if any(point.volume != target for point in curve[start : end + 1]):
            raise RunsBackwards(reached, not_passed)
        return Stop(reached, flat_until=not_passed)
    neighbours = (max(reached - 1, curve[0].level), reached)
    return Stop(min(neighbours, key=lambda level: abs(volume_at(level) - target)))


def _first(low: int, high: int, is_true: Callable[[int], bool]) -> int:
    """Return the level at which a condition becomes true. It must be false at `low` and true at `high`."""
    return low + bisect_left(range(low, high), True, key=is_true)
