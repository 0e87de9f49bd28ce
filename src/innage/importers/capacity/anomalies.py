"""Finding the figures of a capacity table that look wrong. Flat stretches and uneven steps are normal.

A table may have 100,000 rows, so whole columns are scanned with `map` and `compress`, which are faster than loops.
"""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from itertools import compress, count
from operator import sub, truediv
from statistics import median

_NEIGHBOURS = 3  # A step is compared with this many steps on each side.
_GAP_RATIO = 2.5  # A step that is this many times as long as its neighbours is a gap.
_END_GAP_RATIO = 5  # The first and the last step of a table are often longer, so they must stand out more.
_SAMPLE_SIZE = 200


class Trend(Enum):
    """How the cells of a column should change as the gauge grows."""

    RISING = auto()  # volumes by innage
    FALLING = auto()  # volumes by ullage
    ANY = auto()  # corrections


class CellProblem(Enum):
    """What is wrong with a cell. Each value is the text that a warning puts after the cell's figure."""

    OUT_OF_LINE = "does not fit the rows above and below it"
    JUMP = "is at a sudden jump in the volume"
    BACKWARDS = "makes the volume change in the wrong direction"


def differences(figures: Sequence[float]) -> list[float]:
    """Return the step from each figure to the next."""
    return list(map(sub, figures[1:], figures))


def _indexes_above(figures: Iterable[float], limit: float) -> Iterator[int]:
    return compress(count(), map(limit.__lt__, figures))


def out_of_order(gauges: Sequence[float]) -> list[int]:
    """Return the index of each single gauge that is out of order, although the gauges around it are in order."""
    steps = differences(gauges)
    if not steps or min(steps) >= 0 or max(steps) <= 0:
        return []
    sign = 1 if median(steps) > 0 else -1
    rising = [sign * gauge for gauge in gauges]

    def is_in_order_without(suspect: int, row: int) -> bool:
        nearby = range(max(row - 2, 0), min(row + 4, len(rising)))
        run = [rising[index] for index in nearby if index != suspect]
        return len(run) > 2 and run == sorted(run)

    def deviation(row: int) -> float:
        if 0 < row < len(rising) - 1:
            return abs(rising[row - 1] + rising[row + 1] - 2 * rising[row])
        return float("inf")

    strays = []
    for row, step in enumerate(steps):
        if sign * step < 0:
            suspects = [suspect for suspect in (row, row + 1) if is_in_order_without(suspect, row)]
            if suspects:
                strays.append(max(suspects, key=deviation))
    return strays


def gaps(steps: Sequence[float]) -> Iterator[int]:
    """Yield the index of each row that follows an unusually long step, where rows may be missing.

    `steps` are the differences from each row's gauge to the next row's.
    """
    if len(steps) <= _NEIGHBOURS:
        return
    for index in _indexes_above(steps, _GAP_RATIO * min(steps)):
        before = steps[max(index - _NEIGHBOURS, 0) : index]
        after = steps[index + 1 : index + 1 + _NEIGHBOURS]
        usual_step = max(median(neighbours) for neighbours in (before, after) if neighbours)
        ratio = _GAP_RATIO if before and after else _END_GAP_RATIO
        if steps[index] > ratio * usual_step:
            yield index + 1


def odd_cells(
    cells: Sequence[float], steps: Sequence[float], resolution: float, trend: Trend
) -> dict[int, CellProblem]:
    """Return what is wrong with the cells of a column, by row.

    `steps` are the steps of the gauge between the rows. `resolution` is the value of the cells' last decimal place.
    """
    rises = differences(cells)
    slopes = list(map(truediv, rises, steps))
    if not slopes:
        return {}
    sample = slice(None, None, len(slopes) // _SAMPLE_SIZE + 1)
    usual_slope = median(map(abs, slopes[sample]))
    usual_step = median(steps[sample])
    if trend is Trend.ANY:  # Corrections are coarse, and bend sharply at the top and the bottom of a tank.
        tolerance = max(4 * resolution, (max(cells[sample]) - min(cells[sample])) / 4) / usual_step
    else:
        tolerance = max(4 * resolution / usual_step, usual_slope / 20)

    problems = {}
    for row in _sharp_bends(slopes, tolerance):
        if _is_out_of_line(slopes, steps, row, tolerance, resolution):
            problems[row] = CellProblem.OUT_OF_LINE
        elif trend is not Trend.ANY and _is_jump(slopes, steps, row, usual_slope, resolution):
            problems[row] = problems[row + 1] = CellProblem.JUMP
    for row in _backward_steps(rises, trend):
        # If one of the two rows looks wrong already, it alone is blamed.
        suspects = [suspect for suspect in (row, row + 1) if suspect in problems] or [row, row + 1]
        problems |= dict.fromkeys(suspects, CellProblem.BACKWARDS)
    return problems


def _sharp_bends(slopes: Sequence[float], tolerance: float) -> list[int]:
    """Return the rows at which the slope changes by more than the tolerance."""
    bends = differences(slopes)
    if not bends or (-tolerance <= min(bends) and max(bends) <= tolerance):
        return []
    return [index + 1 for index in _indexes_above(map(abs, bends), tolerance)]


def _backward_steps(rises: Sequence[float], trend: Trend) -> list[int]:
    """Return the rows from which the step to the next row goes against the trend."""
    if trend is Trend.RISING and min(rises) < 0:
        return [row for row, rise in enumerate(rises) if rise < 0]
    if trend is Trend.FALLING and max(rises) > 0:
        return [row for row, rise in enumerate(rises) if rise > 0]
    return []


def _is_out_of_line(
    slopes: Sequence[float], steps: Sequence[float], row: int, tolerance: float, resolution: float
) -> bool:
    """Return whether a cell looks mistyped.

    A mistyped cell makes the slope into its row too steep and the slope out of it too flat, or the other way round.
    """
    outer = [slopes[index] for index in (row - 2, row + 1) if 0 <= index < len(slopes)]
    if not outer:
        return False
    expected = sum(outer) / len(outer)
    excess_in = slopes[row - 1] - expected
    excess_out = slopes[row] - expected
    is_large = min(abs(excess_in), abs(excess_out)) > max(tolerance / 2, 2 * (max(outer) - min(outer)))
    cell_error = min(abs(excess_in) * steps[row - 1], abs(excess_out) * steps[row])
    return excess_in * excess_out < 0 and is_large and cell_error > 3 * resolution


def _is_jump(slopes: Sequence[float], steps: Sequence[float], row: int, usual_slope: float, resolution: float) -> bool:
    """Return whether the volume jumps after a row, as it does when a page of volumes is lost but the gauges go on."""
    nearby = [abs(slopes[index]) for index in (row - 2, row - 1, row + 1, row + 2) if 0 <= index < len(slopes)]
    return abs(slopes[row]) > 3 * max(usual_slope, *nearby) + 4 * resolution / steps[row]
