"""Running sums that find whether a row of an ullage report is a total of some tanks, without adding them again."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from decimal import Decimal

from innage.cargo.identity import ParcelId
from innage.importers.ullage.report_rows import ReportRow
from innage.importers.ullage.row_wording import label_pattern

_FAR_ABOVE_THE_LARGEST = Decimal("1.2")


class RunningSums:
    """The cumulative volumes of a list of rows, and their cumulative rounding errors."""

    def __init__(self) -> None:
        self._sums = [Decimal(0)]
        self._errors = [Decimal(0)]

    def __len__(self) -> int:
        return len(self._sums) - 1

    def add(self, volume: Decimal) -> None:
        """Append a volume. One that is not positive is left out, which keeps the sums in order."""
        if volume > 0:
            self._sums.append(self._sums[-1] + volume)
            self._errors.append(self._errors[-1] + _rounding_error(volume))

    def ends_with(self, volume: Decimal, min_count: int, end: int | None = None) -> bool:
        """Return whether the last `min_count` or more volumes add up to `volume`.

        The difference must be within both their rounding errors and 0.1 %. With `end`, only that many volumes from the
        start of the list are considered.
        """
        if end is None:
            end = len(self)
        if end < min_count:
            return False
        sum_before_run = self._sums[end] - volume
        margin = volume / 1000
        stop = end - min_count + 1
        first = bisect_left(self._sums, sum_before_run - margin, hi=stop)
        last = bisect_right(self._sums, sum_before_run + margin, hi=stop)
        for start in range(first, last):
            tolerance = self._errors[end] - self._errors[start] + _rounding_error(volume)
            if abs(self._sums[start] - sum_before_run) <= tolerance:
                return True
        return False


class TanksAbove:
    """The tanks above the row that is being classified, with running sums to test quickly if it is their total."""

    def __init__(self) -> None:
        self.rows: list[ReportRow] = []
        self.volume = Decimal(0)
        self.any_gauged = False
        self.label_patterns: set[str] = set()
        self._largest = Decimal(0)
        self._sums = RunningSums()
        self._sums_by_parcel: dict[ParcelId, RunningSums] = defaultdict(RunningSums)
        self._sums_by_side: dict[str, RunningSums] = defaultdict(RunningSums)

    def add(self, tank: ReportRow) -> None:
        volume = tank.volume or Decimal(0)
        self.rows.append(tank)
        self.volume += volume
        self._largest = max(self._largest, volume)
        self.label_patterns.add(label_pattern(tank.label))
        if tank.is_gauged:
            self.any_gauged = True
            return
        side = re.sub(r"[\W\d]", "", tank.label).lower()  # The letters of 1P and 2P show their side of the ship.
        self._sums.add(volume)
        self._sums_by_parcel[tank.parcel_id].add(volume)
        self._sums_by_side[side].add(volume)

    def add_up_to(self, volume: Decimal, min_count: int) -> bool:
        """Return whether a volume is the sum of the last `min_count` or more tanks.

        The last tanks of each parcel, and of each side of the ship, are tried too.
        """
        groups = (self._sums, *self._sums_by_parcel.values(), *self._sums_by_side.values())
        return any(sums.ends_with(volume, min_count) for sums in groups)

    def could_have_total(self, volume: Decimal) -> bool:
        """Return whether a volume could be a total, even a wrongly added one, of the tanks so far.

        That is so if it equals the last tank's volume, or is far above the largest of several tanks.
        """
        if self.rows and self.rows[-1].volume == volume:
            return True
        return len(self.rows) > 1 and volume > self._largest * _FAR_ABOVE_THE_LARGEST


def _rounding_error(figure: Decimal) -> Decimal:
    """Return half a unit of the figure's last digit."""
    return Decimal("0.5").scaleb(int(figure.as_tuple().exponent))
