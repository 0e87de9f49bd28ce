"""One survey as a table of cells, with its rows of totals."""

from collections import defaultdict
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.attendance.messages import Message
from innage.cargo.columns import Column
from innage.cargo.document import MAX_TANKS
from innage.cargo.quantities import Quantities, Total
from innage.cargo.results import TankReport
from innage.viewmodels.cargo import gas
from innage.viewmodels.cargo.cell_grid import CellGrid
from innage.viewmodels.cargo.column_groups import ColumnChoice
from innage.viewmodels.cargo.grid_rows import (
    COLUMNS,
    FIRST_RESULT,
    GAUGED_VOLUMES,
    KEYS,
    RESULT_KEYS,
    RowStyle,
    make_row,
    shown_results,
)
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.job.rows import has_gauge, row_at
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import grouped

_MIN_ROWS = 10
# Beside the liquid and the vapour, these two columns are their total.
_GAS_TOTALS = {Total.WEIGHT_VACUO.value: "in vacuo", Total.WEIGHT_AIR.value: "in air"}


class _RowSource(NamedTuple):
    """What a row of the grid was made from. A row is made again only if this changes."""

    typed: Texts
    tank: TankReport | None
    messages: list[Message]


class SurveyGrid(CellGrid):
    """The table model of one survey's tanks, with their inputs and results. It ends in a blank row to type into."""

    def __init__(self, survey: SurveyModel, choice: ColumnChoice) -> None:
        super().__init__(survey, COLUMNS)
        self.survey = survey
        self.choice = choice
        self.error_column = FIRST_RESULT
        self._sources: list[_RowSource] = []
        self._style: RowStyle | None = None

    def refresh(self) -> None:
        """Follow a change of the job, of the survey that is shown, or of the chosen columns."""
        self.choice.refresh()
        self.shown = self.choice.shown
        style = RowStyle(self.cargo.context.mark, self.survey.settings, self.shown, self.survey.site.ship)
        old_sources = self._sources if style == self._style else []
        self._style = style
        self._sources = self._read_sources()
        self._set_row_count(len(self._sources))
        self._replace_rows(
            {
                index: make_row(*source, style)
                for index, source in enumerate(self._sources)
                if index >= len(old_sources) or source != old_sources[index]
            }
        )
        self._refresh_headings(style.settings, self._result_units())
        self.refreshed.emit()

    def _result_units(self) -> Texts:
        """Return the units that the tanks' results share, by their settings. A job of 1.1.0 may have chosen none."""
        results = [tank.results for tank in self.survey.result.survey.tanks]
        units = {}
        for setting, total in (("volume_unit", Total.TOV), ("weight_unit", Total.WEIGHT_AIR)):
            if not self.survey.settings.get(setting):
                found = {of_tank[total].unit for of_tank in results if total in of_tank}
                units[setting] = found.pop() if len(found) == 1 else ""
        return units

    def _read_sources(self) -> list[_RowSource]:
        rows = self.survey.rows
        messages: dict[int, list[Message]] = defaultdict(list)
        for message in self.survey.messages:
            for index in message.rows:
                messages[index].append(message)
        tanks = self.survey.result.survey.rows
        sources = [_RowSource(rows[index], tank, messages[index]) for index, tank in enumerate(tanks)]
        count = min(max(len(rows) + 1, _MIN_ROWS), MAX_TANKS)
        return sources + [_RowSource({}, None, [])] * (count - len(sources))

    def skipped_inputs(self, row: int) -> set[str]:
        """Return the inputs that Tab passes over, because the row's gauge or its commodity makes them unnecessary."""
        typed = row_at(self.survey.rows, row)
        skipped: set[str] = set()
        if self.survey.site.ship and has_gauge(typed):
            skipped |= {columns.ULLAGE.name, columns.INNAGE.name, *GAUGED_VOLUMES}
        tank = self.survey.tank(row)
        if tank and tank.reading.commodity and not tank.reading.is_gas:
            skipped |= gas.NAMES
        return skipped - typed.keys()

    def _heading(self, column: Column, settings: Texts) -> str:
        if columns.VAPOUR_WEIGHT.name in self.shown and column.name in _GAS_TOTALS:
            return f"Total\n{settings.get(column.unit_setting, '')} {_GAS_TOTALS[column.name]}"
        return super()._heading(column, settings)

    def totals(self) -> list[list[str]]:
        """Return the rows of totals: one for each parcel, if there are several, and one for the whole survey.

        If an error prevents the totals, return a single row that says "No total".
        """
        result = self.survey.result
        if result.totals is None:
            return [["No total", *[""] * (len(KEYS) - 1)]]
        rows = [
            self._total_row(f"Total {parcel.id.label}", parcel.totals.outcome)
            for parcel in result.report.site.subtotals
        ]
        return [*rows, self._total_row("Total", result.totals)]

    def _total_row(self, label: str, totals: Quantities) -> list[str]:
        results = shown_results(totals.results, self.shown)
        sums = (results.get(RESULT_KEYS.get(key, "")) for key in KEYS[1:])
        return [label, *(grouped(result.value, self.cargo.context.mark) if result else "" for result in sums)]
