"""The columns of a survey's grid, and the text that a tank shows in them."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from innage.cargo import columns, error_text
from innage.cargo.attendance.messages import Level, Message
from innage.cargo.columns import Column, Group, ResultColumn
from innage.cargo.document import has_readings, without_units
from innage.cargo.errors import ErrorCode
from innage.cargo.quantities import Total
from innage.cargo.results import TankReport
from innage.cargo.settings import COMPRESSIBILITY, MOLAR_MASS
from innage.engine.capacity import Ship
from innage.engine.units import Quantity
from innage.viewmodels.cargo import gas
from innage.viewmodels.job.rows import has_gauge
from innage.viewmodels.notice import WARNING_SIGN
from innage.worksheet import lengths
from innage.worksheet.calculation import Result
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import grouped, localize

# While no volume is typed, the volumes that the gauges give are shown among the results, in these columns.
GAUGED_VOLUMES = {
    column.name: ResultColumn(f"gauged_{column.name}", column.label, Group.GAUGE, "From the gauge.", "volume_unit")
    for column in (columns.TOV, columns.FREE_WATER)
}
INPUTS = [column for column in columns.INPUTS if column.group is not Group.BOOK]
_GAUGE_RESULTS = [*columns.results_in(Group.GAUGE), *GAUGED_VOLUMES.values()]
RESULTS = [*_GAUGE_RESULTS, columns.CTSH, columns.ROOF, *columns.results_in(Group.MAIN, Group.GAS)]
COLUMNS: list[Column] = [*INPUTS, *RESULTS]
KEYS = [column.name for column in COLUMNS]
FIRST_RESULT = len(INPUTS) + len(_GAUGE_RESULTS)  # A row's error is shown from this column on.

# This has the key in a tank's results for each column that shows one.
RESULT_KEYS = {column.name: column.name for column in RESULTS}
RESULT_KEYS |= {key: name for name, column in GAUGED_VOLUMES.items() for key in (name, column.name)}

_INPUT_LABELS = {column.name: column.label for column in columns.INPUTS}
_DECIMALS = re.compile(r"[.,][0-9]*$")
_LEVELS = (Level.ERROR, Level.WARNING, Level.NEEDED)  # The first of these that a cell has decides its colour.


class Mark(NamedTuple):
    """The messages about one cell."""

    level: Level
    text: str


class GridRow(NamedTuple):
    """A row that is ready to paint. If it has an `error`, that is shown in place of its results."""

    cells: list[str]
    marks: Mapping[str, Mark]  # By the name of the column.
    inherited: frozenset[str] = frozenset()  # These inputs are blank, and show a value from elsewhere.
    looked_up: frozenset[str] = frozenset()  # These inputs are blank, and show what the gauges give.
    error: Mark | None = None
    in_pane: str = ""  # This lists the inputs that have no column, and are seen in the tank's pane.
    fraction_full: float = 0

    def changed_columns(self, other: "GridRow") -> Iterable[int]:
        """Return the columns in which the two rows look different."""
        if self._replace(cells=other.cells, fraction_full=other.fraction_full) != other:
            return range(len(self.cells))
        return [column for column, text in enumerate(self.cells) if text != other.cells[column]]

    def padding(self, column: int, decimals: int) -> str:
        """Return the text, such as ".00", that the number in `column` lacks to have `decimals` decimal places."""
        if not decimals or not self.cells[column][-1:].isdigit():
            return ""
        padding = "." + "0" * decimals
        typed_decimals = _DECIMALS.search(self.cells[column])
        return padding[len(typed_decimals[0]) :] if typed_decimals else padding


class RowStyle(NamedTuple):
    """What every row of a survey depends on, apart from its own tank."""

    mark: str
    settings: Texts
    shown: frozenset[str]  # These are the names of the columns that the grid has.
    ship: Ship | None


def shown_results(results: Mapping[str, Result], shown: frozenset[str]) -> Mapping[str, Result]:
    """Return the results of a tank or a total. Where no vapour is counted, all of the weight is shown as liquid."""
    if columns.LIQUID_WEIGHT.name in shown and Total.WEIGHT_VACUO in results:
        return {columns.LIQUID_WEIGHT.name: results[Total.WEIGHT_VACUO], **results}
    return results


def make_row(typed: Texts, tank: TankReport | None, messages: Sequence[Message], style: RowStyle) -> GridRow:
    """Return the row that shows a tank's typed cells, what it inherits, its results and its messages."""
    results = shown_results(tank.results, style.shown) if tank else {}
    wanted = {key: RESULT_KEYS[key] for key in style.shown & RESULT_KEYS.keys()}
    cells = {key: grouped(results[name].value, style.mark) for key, name in wanted.items() if name in results}
    if columns.CORRECTED_GAUGE.name in cells:
        gauge = results[columns.CORRECTED_GAUGE.name]
        cells[columns.CORRECTED_GAUGE.name] = localize(lengths.written(Quantity(gauge.value, gauge.unit)), style.mark)

    volumes = {name: cells.pop(name) for name in GAUGED_VOLUMES if name in cells}
    looked_up = {name: text for name, text in volumes.items() if has_gauge(typed) and name not in typed}
    inherited = inherited_cells(typed, tank, style.settings)
    cells |= {**looked_up, **inherited, **typed}
    grey = inherited.keys() - {columns.TANK_VOLUME.name}  # Its cell edits the tank's particulars.
    if tank and tank.reading.is_gas:
        defaults = gas.default_cells(tank, style.ship, style.settings.get("volume_unit", ""), style.mark)
        cells |= defaults
        grey |= defaults.keys()

    error = None
    if tank and tank.errors:
        error = _describe_errors(typed, tank, messages, style.shown)
        cells |= dict.fromkeys(KEYS[FIRST_RESULT:], "")
        cells[KEYS[FIRST_RESULT]] = error.text

    # The survey's tape correction is shown above the grid, and an only parcel needs no column.
    filled = typed.keys() | (inherited.keys() - {columns.TAPE_CORRECTION.name, columns.PARCEL.name})
    without_column = filled - style.shown
    in_pane = ", ".join(label for name, label in _INPUT_LABELS.items() if name in without_column)
    percent_full = results.get(columns.PERCENT_FULL.name)
    return GridRow(
        cells=[cells.get(key, "") for key in KEYS],
        marks=_marks(messages if has_readings(typed) else (), style.shown),
        inherited=frozenset(grey),
        looked_up=frozenset(looked_up),
        error=error,
        in_pane=in_pane,
        fraction_full=float(percent_full.value) / 100 if percent_full else 0,
    )


def inherited_cells(typed: Texts, tank: TankReport | None, settings: Texts) -> Texts:
    """Return the inputs that a tank takes from its parcel, its survey, its particulars or its level temperatures."""
    if tank is None:
        return {}
    inputs = tank.reading.inputs
    names = (inputs.keys() & _INPUT_LABELS.keys()) - typed.keys()
    return without_units({name: inputs[name].text for name in names}, settings)


def column_of(field: str, shown: Collection[str]) -> str:
    """Return the column in which a message about `field` is marked. If the field has none, that is the tank's name."""
    if field in shown:
        return field
    if field == COMPRESSIBILITY.name and columns.VAPOUR_PRESSURE.name in shown:  # The pressure makes Z matter.
        return columns.VAPOUR_PRESSURE.name
    if field in GAUGED_VOLUMES and GAUGED_VOLUMES[field].name in shown:
        gauges = [columns.ULLAGE.name, columns.INNAGE.name] if field == columns.TOV.name else [columns.WATER_GAUGE.name]
        return next((name for name in gauges if name in shown), columns.TANK.name)
    return columns.TANK.name


def _marks(messages: Sequence[Message], shown: Collection[str]) -> dict[str, Mark]:
    marks: dict[str, Mark] = {}
    for message in sorted(messages, key=lambda message: _LEVELS.index(message.level)):
        column = column_of(message.field, shown)
        first = marks.get(column)
        marks[column] = (
            Mark(first.level, f"{first.text} {message.text}") if first else Mark(message.level, message.text)
        )
    return marks


def _describe_errors(typed: Texts, tank: TankReport, messages: Sequence[Message], shown: Collection[str]) -> Mark:
    """Return the message that a row with errors has in place of its results."""
    if not has_readings(typed):
        reading = "Type its volume" if columns.TOV.name in shown else "Type its gauge"
        return Mark(Level.NEEDED, f'{reading}, or type "empty"')
    error = next((error for error in tank.errors if error.field in typed), tank.errors[0])
    if error.field == "commodity" and tank.parcel_id.name:
        return Mark(Level.NEEDED, f'Choose the commodity of {tank.parcel_id.name} under "Parcels"')
    if error.field == "commodity" and any(message.field == columns.PARCEL.name for message in messages):
        return Mark(Level.NEEDED, "Type its parcel")
    if error.field == MOLAR_MASS.name and error.code is ErrorCode.MISSING and tank.parcel_id.name:
        return Mark(Level.NEEDED, f'Type the molar mass of {tank.parcel_id.name} under "Parcels"')
    text = f"{error_text.label_of(error.field)} {error.reason}"
    if error.code is ErrorCode.MISSING:
        return Mark(Level.NEEDED, text)
    return Mark(Level.ERROR, f"{WARNING_SIGN} {text}")
