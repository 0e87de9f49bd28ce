"""The table of a parcel's summary: the quantities, and beneath them the differences."""

from collections.abc import Iterator

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtGui import QResizeEvent

from innage.cargo.attendance import summary_tables
from innage.cargo.attendance.summary import Compared
from innage.cargo.attendance.summary_tables import DifferenceLine, Figures, QuantityLine, SummaryLines
from innage.ui import theme
from innage.ui.widgets.text_grid import GridContent, TextCell, TextGrid, TextRow
from innage.viewmodels.notice import WARNING_SIGN
from innage.worksheet.numbers import grouped, plain, with_minus_sign
from innage.worksheet.render import FormattedCell

_CHOSEN_SIGN = "›"
_BOLD_WIDTH = 1.08  # Bold text is this much wider than plain text.


class SummaryTable(TextGrid):
    """A click on a figure copies it. A click on a line of the differences, or an arrow key, also chooses that line."""

    chosen = Signal(object)  # It carries a `Compared`.

    def __init__(self) -> None:
        super().__init__("Summary")
        self._lines = SummaryLines((), (), ())
        self._chosen_line: Compared | None = None
        self._mark = "."
        self._row_height = theme.em(self, 1.6)
        self.selectionModel().currentChanged.connect(self._choose_line)

    def display(self, lines: SummaryLines, chosen: Compared | None, mark: str) -> None:
        self._lines = lines
        self._chosen_line = chosen
        self._mark = mark
        self._header.setVisible(bool(lines.columns))
        self._set_content(self._fitting_content)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._set_content(self._fitting_content)
        super().resizeEvent(event)

    def _fitting_content(self) -> GridContent:
        """Return the table. If a column for the percentages would be out of sight, they go under their labels."""
        content = _content(self._lines, self._chosen_line, self._mark)
        available = self._available_width()
        if self.isVisible() and sum(self._column_widths(content, available)) > available:
            return _without_last_column(content)
        return content

    def _choose_line(self, current: QModelIndex) -> None:
        index = current.row() - len(_rows_above_differences(self._lines, self._mark))
        if not (self.hasFocus() and 0 <= index < len(self._lines.differences)):
            return
        line = self._lines.differences[index]
        columns = self._lines.columns
        in_column = (one for one in line.compared if columns.index(self._lines.column_of(one)) + 1 == current.column())
        self.chosen.emit(next(in_column, line.leading))

    def _column_widths(self, content: GridContent, available: int) -> list[int]:
        """Return widths that never cut a figure. If space is short, the labels wrap."""
        full_rows = [row.cells for row in content.rows if len(row.cells) == len(content.headings)]
        widths = []
        for column, heading in enumerate(content.headings):
            cells = [*map(TextCell, heading.text.split("\n")), *(cells[column] for cells in full_rows)]
            widths.append(max(map(self._width_of, cells)) + self._gap)
        spare = available - sum(widths)
        if spare < 0 and widths:
            widths[0] = max(widths[0] + spare, min(widths[0], theme.em(self, 7.5)))
            return widths
        return [width + spare // len(widths) for width in widths]

    def _width_of(self, cell: TextCell) -> int:
        return round(max(map(self._text_width, cell.text.split("\n"))) * (_BOLD_WIDTH if cell.bold else 1))


def _content(lines: SummaryLines, chosen: Compared | None, mark: str) -> GridContent:
    titles = [column.heading for column in lines.columns]
    if not any(column.is_net for column in lines.columns):  # The shorter heading is then unambiguous.
        titles = [title.replace("Gross in", "In") for title in titles]
    headings = [FormattedCell("", False), *(FormattedCell(title, True) for title in titles)]
    headings.append(FormattedCell("Per cent" if lines.differences else "", True))
    rows = _rows_above_differences(lines, mark)
    if lines.differences:
        rows += [_difference_row(line, chosen, mark) for line in lines.differences]
        rows.append(TextRow([TextCell(summary_tables.percentage_note(lines), role=theme.MUTED)]))
    return GridContent(headings, rows)


def _rows_above_differences(lines: SummaryLines, mark: str) -> list[TextRow]:
    """Return the rows of the quantities, any note on them, and the heading of the differences."""
    rows = [_quantity_row(line, mark) for line in lines.quantities]
    if lines.note:
        rows.append(TextRow([TextCell(lines.note, role=theme.MUTED)]))
    if lines.differences:
        rows.append(TextRow([TextCell("Differences", role=theme.MUTED, bold=True)], striped=True))
    return rows


def _without_last_column(content: GridContent) -> GridContent:
    """Return the table with the text of each row's last cell beneath its label."""
    rows = []
    for row in content.rows:
        if len(row.cells) > 1:
            label, *figures, last = row.cells
            if last.text:
                role = last.role if last.role == theme.WARNING else label.role
                label = label._replace(text=f"{label.text}\n{last.text}", role=role)
            row = row._replace(cells=[label, *figures])
        rows.append(row)
    return GridContent(content.headings[:-1], rows)


def _figure_cells(figures: Figures, mark: str, bold: bool = False) -> Iterator[TextCell]:
    for number in figures:
        if number is None:
            yield TextCell()
        else:
            yield TextCell(with_minus_sign(grouped(number, mark)), plain(number, mark), right=True, bold=bold)


def _quantity_row(line: QuantityLine, mark: str) -> TextRow:
    if line.lacking:
        text = f"{line.label}: {line.lacking[0].lower()}{line.lacking[1:]}"
        return TextRow([TextCell(text, role=theme.MUTED)], striped=line.is_moved)
    cells = [TextCell(line.label, bold=line.is_moved), *_figure_cells(line.figures, mark, line.is_moved), TextCell()]
    return TextRow(cells, striped=line.is_moved)


def _difference_row(line: DifferenceLine, chosen: Compared | None, mark: str) -> TextRow:
    label = TextCell(line.label)
    if any(compared is chosen for compared in line.compared):
        label = TextCell(f"{_CHOSEN_SIGN} {line.label}", role=theme.ACCENT)
    _, percent, is_past = line.leading.difference
    verdict = TextCell(f"{with_minus_sign(grouped(percent.value, mark))} %", plain(percent.value, mark), right=True)
    if is_past:
        verdict = verdict._replace(text=f"{WARNING_SIGN} {verdict.text}", role=theme.WARNING)
    return TextRow([label, *_figure_cells(line.figures, mark), verdict])
