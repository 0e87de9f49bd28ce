"""Finding whether a volume is the sum of consecutive tanks, without adding them up again for every row."""

from bisect import bisect_left, bisect_right
from decimal import Decimal


class RunningSums:
    """The cumulative volumes of a list of rows, and their cumulative rounding errors."""

    def __init__(self) -> None:
        self._sums, self._errors = [Decimal(0)], [Decimal(0)]

    def __len__(self) -> int:
        return len(self._sums) - 1

    def add(self, volume: Decimal) -> None:
        """Append a volume. One that is not positive is left out, which keeps the sums in order."""
        if volume > 0:
            self._sums.append(self._sums[-1] + volume)
            self._errors.append(self._errors[-1] + _half_unit(volume))

    def ends_with(self, volume: Decimal, least: int, end: int | None = None) -> bool:
        """Return whether the last `least` or more volumes add up to `volume`, within their rounding and 0.1 %.

        With `end`, only that many volumes from the start of the list are considered.
        """
        end = len(self) if end is None else end
        if end < least:
            return False
        target, margin, stop = self._sums[end] - volume, volume / 1000, end - least + 1
        starts = range(
            bisect_left(self._sums, target - margin, hi=stop), bisect_right(self._sums, target + margin, hi=stop)
        )
        return any(
            abs(self._sums[start] - target) <= self._errors[end] - self._errors[start] + _half_unit(volume)
            for start in starts
        )


def _half_unit(figure: Decimal) -> Decimal:
    return Decimal("0.5").scaleb(int(figure.as_tuple().exponent))
