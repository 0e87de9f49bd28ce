"""What looks wrong in a table. Flat stretches and uneven steps do not."""

from collections.abc import Iterator, Sequence
from itertools import compress, count
from operator import sub, truediv
from statistics import median

_NEAR = 3  # steps on either side
_SAMPLE = 200


def differences(figures: Sequence[float]) -> list[float]:
    return list(map(sub, figures[1:], figures))


def out_of_order(gauges: Sequence[float]) -> list[int]:
    """Lone rows whose gauge does not lie between those of their neighbours, which are in order."""
    steps = differences(gauges)
    if not steps or min(steps) >= 0 or max(steps) <= 0:
        return []
    sign = 1 if median(steps) > 0 else -1
    rising = [sign * gauge for gauge in gauges]

    def fits(row: int, without: int) -> bool:
        run = [rising[at] for at in range(max(row - 2, 0), min(row + 4, len(rising))) if at != without]
        return run == sorted(run) and len(run) > 2

    def stray(row: int) -> float:
        inside = 0 < row < len(rising) - 1
        return abs(rising[row - 1] + rising[row + 1] - 2 * rising[row]) if inside else float("inf")

    found = []
    for row in (row for row, step in enumerate(steps) if sign * step < 0):
        if suspects := [each for each in (row, row + 1) if fits(row, each)]:
            found.append(max(suspects, key=stray))
    return found


def gaps(steps: Sequence[float]) -> Iterator[int]:
    """The rows before which a step is far longer than those on both sides of it."""
    least = min(steps, default=0)
    for at in compress(count(), map((2.5 * least).__lt__, steps)) if len(steps) > _NEAR else ():
        sides = [side for side in (steps[max(at - _NEAR, 0) : at], steps[at + 1 : at + 1 + _NEAR]) if side]
        if steps[at] > 2.5 * max(map(median, sides)) and (0 < at < len(steps) - 1 or steps[at] > 5 * median(sides[0])):
            yield at + 1


def odd_cells(cells: Sequence[float], steps: Sequence[float], digit: float, rising: bool | None) -> dict[int, str]:
    """By row, what is wrong with it. `digit` is the worth of the last place; `rising` is None for corrections."""
    rises = differences(cells)
    slopes = list(map(truediv, rises, steps))
    if not slopes:
        return {}
    some = slice(None, None, len(slopes) // _SAMPLE + 1)
    usual = median(map(abs, slopes[some]))
    if rising is None:  # corrections are coarse, and bend sharply at a tank's top and bottom
        tolerance = max(4 * digit, (max(cells[some]) - min(cells[some])) / 4) / median(steps[some])
    else:
        tolerance = max(4 * digit / median(steps[some]), usual / 20)
    bends = differences(slopes)
    found = {}
    for row in compress(count(1), map(tolerance.__lt__, map(abs, bends))) if _beyond(bends, tolerance) else ():
        if _stands_out(slopes, steps, row, tolerance, digit):
            found[row] = "is out of line with the rows beside it"
        elif rising is not None and _jumps(slopes, steps, row, usual, digit):
            found |= dict.fromkeys((row, row + 1), "is at a sudden jump in the volume")
    if rising is not None and (min(rises) < 0 if rising else max(rises) > 0):
        for row in (row for row, rise in enumerate(rises) if (rise < 0 if rising else rise > 0)):
            suspects = [each for each in (row, row + 1) if each in found] or [row, row + 1]
            found |= dict.fromkeys(suspects, "runs backwards")
    return found


def _beyond(figures: Sequence[float], limit: float) -> bool:
    return bool(figures) and (max(figures) > limit or min(figures) < -limit)


def _stands_out(slopes: Sequence[float], steps: Sequence[float], row: int, tolerance: float, digit: float) -> bool:
    """A slip makes the step into its row too long and the step out of it too short, or the other way about."""
    outer = [slopes[at] for at in (row - 2, row + 1) if 0 <= at < len(slopes)]
    if not outer:
        return False
    spread = max(outer) - min(outer)
    excess = [slopes[at] - sum(outer) / len(outer) for at in (row - 1, row)]
    error = min(abs(each) * steps[at] for each, at in zip(excess, (row - 1, row), strict=True))
    return excess[0] * excess[1] < 0 and min(map(abs, excess)) > max(tolerance / 2, 2 * spread) and error > 3 * digit


def _jumps(slopes: Sequence[float], steps: Sequence[float], at: int, usual: float, digit: float) -> bool:
    """As when a page of volumes is lost, and the gauges go on."""
    beside = [abs(slopes[each]) for each in (at - 2, at - 1, at + 1, at + 2) if 0 <= each < len(slopes)]
    return abs(slopes[at]) > 3 * max(usual, *beside) + 4 * digit / steps[at]
