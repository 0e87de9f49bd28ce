"""The columns of the cargo grid, and the text that a tank shows in them."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from innage.cargo import columns, error_text
from innage.cargo.columns import Column, Group
from innage.cargo.results import TankReport
from innage.engine.units import Quantity
from innage.viewmodels.job.rows import has_gauge
from innage.viewmodels.notice import WARNING_SIGN
from innage.worksheet import lengths
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import grouped, localize

INPUTS = [column for column in columns.INPUTS if column.group not in columns.PANE_GROUPS]
_GAUGE_RESULTS = columns.results_in(Group.GAUGE)
COLUMNS: list[Column] = [*INPUTS, *_GAUGE_RESULTS, *columns.results_in(Group.MAIN)]
KEYS = [column.name for column in COLUMNS]
FIRST_RESULT = len(INPUTS) + len(_GAUGE_RESULTS)  # A row's error is shown from this column on.
GAUGED_VOLUMES = frozenset({columns.TOV.name, columns.FREE_WATER.name})

_CALCULATED_KEYS = (*GAUGED_VOLUMES, *KEYS[len(INPUTS) :])
_INPUT_KEYS = frozenset(column.name for column in INPUTS)
_DECIMALS = re.compile(r"[.,][0-9]*$")


class GridRow(NamedTuple):
    """A row that is ready to paint. If it has an `error`, that is shown in place of its results."""

    cells: list[str]
    error: str = ""
    invalid: frozenset[str] = frozenset()  # These inputs are marked as the cause of the error.
    looked_up: frozenset[str] = frozenset()  # These inputs are blank, and show what the gauges give.
    fraction_full: float = 0

    def changed_columns(self, other: "GridRow") -> Iterable[int]:
        """Return the columns in which the two rows look different."""
        if (self.error, self.invalid, self.looked_up) != (other.error, other.invalid, other.looked_up):
            return range(len(KEYS))
        return [column for column, text in enumerate(self.cells) if text != other.cells[column]]

    def padding(self, column: int, decimals: int) -> str:
        """Return the text, such as ".00", that the number in `column` lacks to have `decimals` decimal places."""
        if not decimals:
            return ""
        padding = "." + "0" * decimals
        typed_decimals = _DECIMALS.search(self.cells[column])
        return padding[len(typed_decimals[0]) :] if typed_decimals else padding


BLANK_ROW = GridRow([""] * len(KEYS))


def make_row(typed: Texts, tank: TankReport | None, mark: str, has_tables: bool) -> GridRow:
    """Return the row that shows a tank's typed cells and its results.

    `mark` is the decimal mark. `has_tables` says that the job has capacity tables, so that a row with only a name
    asks for a gauge reading in place of its error.
    """
    results = tank.results if tank else {}
    cells = {key: grouped(results[key].value, mark) for key in _CALCULATED_KEYS if key in results}
    if gauge := results.get(columns.CORRECTED_GAUGE.name):
        cells[columns.CORRECTED_GAUGE.name] = localize(lengths.written(Quantity(gauge.value, gauge.unit)), mark)

    looked_up = frozenset[str]()
    if has_gauge(typed):
        looked_up = GAUGED_VOLUMES.intersection(cells).difference(typed)
    cells |= {name: typed.get(name, "") for name in _INPUT_KEYS - looked_up}

    error = ""
    invalid = frozenset[str]()
    if tank and tank.errors:
        error, invalid = _describe_errors(typed, tank, has_tables)
        cells |= dict.fromkeys(KEYS[FIRST_RESULT:], "")
        cells[KEYS[FIRST_RESULT]] = error

    percent_full = results.get(columns.PERCENT_FULL.name)
    fraction_full = float(percent_full.value) / 100 if percent_full else 0
    return GridRow([cells.get(key, "") for key in KEYS], error, invalid, looked_up, fraction_full)


def _describe_errors(typed: Texts, tank: TankReport, has_tables: bool) -> tuple[str, frozenset[str]]:
    """Return the message for a row that has errors, and the names of the cells to mark."""
    is_waiting_for_gauge = has_tables and typed.keys() <= {columns.TANK.name, columns.PARCEL.name}
    if is_waiting_for_gauge:
        return "Gauge it, type “empty”, or remove it", frozenset()
    invalid = frozenset(error.field for error in tank.errors)
    error = next((error for error in tank.errors if error.field in typed), tank.errors[0])
    parcel = typed.get(columns.PARCEL.name)
    if error.field == "commodity" and parcel:
        return f"{WARNING_SIGN} Choose the commodity of {parcel}, under Parcels", invalid
    message = f"{WARNING_SIGN} {error_text.label_of(error.field)} {error.reason}"
    if error.field in ("density_in", "density_at") or (error.field == "dcf" and parcel):
        message += " (under Parcels and densities)"
    return message, invalid
