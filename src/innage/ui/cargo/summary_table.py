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
_HOW_TO_CHOOSE = "Click a figure of a difference to show that total at the top."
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
            return _with_percentages_under_labels(content, len(self._lines.columns) + 1)
        return content

    def _choose_line(self, current: QModelIndex) -> None:
        index = current.row() - len(_rows_above_differences(self._lines, self._mark))
        if not (self.hasFocus() and 0 <= index < len(self._lines.differences)):
            return
        line = self._lines.differences[index]
        columns = [None, *self._lines.columns, *self._lines.percent_columns()]
        column = columns[current.column()]
        self.chosen.emit((line.in_column(column) if column else None) or line.leading)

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
    headings += [FormattedCell(title, True) for title in lines.percent_columns().values()]
    rows = _rows_above_differences(lines, mark)
    if lines.differences:
        rows += [_difference_row(lines, line, chosen, mark) for line in lines.differences]
        rows.append(TextRow([TextCell(f"{summary_tables.percentage_note(lines)} {_HOW_TO_CHOOSE}", role=theme.MUTED)]))
    return GridContent(headings, rows)


def _rows_above_differences(lines: SummaryLines, mark: str) -> list[TextRow]:
    """Return the rows of the quantities, any note on them, and the heading of the differences."""
    blanks = [TextCell()] * len(lines.percent_columns())
    rows = [_quantity_row(line, blanks, mark) for line in lines.quantities]
    if lines.note:
        rows.append(TextRow([TextCell(lines.note, role=theme.MUTED)]))
    if lines.differences:
        rows.append(TextRow([TextCell("Differences", role=theme.MUTED, bold=True)], striped=True))
    return rows


def _with_percentages_under_labels(content: GridContent, first: int) -> GridContent:
    """Return the table without its columns of percentages, which start at the index `first`."""
    bases = [heading.text.removeprefix("% ").replace("\n", " ") for heading in content.headings[first:]]
    rows = []
    for row in content.rows:
        label = row.cells[0]
        for cell, basis in zip(row.cells[first:], bases, strict=False):  # A note has only one cell.
            if cell.text:
                role = cell.role if cell.role == theme.WARNING else label.role
                label = label._replace(text=f"{label.text}\n{cell.text} {basis}", role=role)
        rows.append(row._replace(cells=[label, *row.cells[1:first]]))
    return GridContent(content.headings[:first], rows)


def _figure_cells(figures: Figures, mark: str, bold: bool = False) -> Iterator[TextCell]:
    for number in figures:
        if number is None:
            yield TextCell()
        else:
            yield TextCell(with_minus_sign(grouped(number, mark)), plain(number, mark), right=True, bold=bold)


def _quantity_row(line: QuantityLine, blanks: list[TextCell], mark: str) -> TextRow:
    if line.lacking:
        text = f"{line.label}: {line.lacking[0].lower()}{line.lacking[1:]}"
        return TextRow([TextCell(text, role=theme.MUTED)], striped=line.is_moved)
    cells = [TextCell(line.label, bold=line.is_moved), *_figure_cells(line.figures, mark, line.is_moved), *blanks]
    return TextRow(cells, striped=line.is_moved)


def _difference_row(lines: SummaryLines, line: DifferenceLine, chosen: Compared | None, mark: str) -> TextRow:
    label = TextCell(line.label)
    if any(compared is chosen for compared in line.compared):
        label = TextCell(f"{_CHOSEN_SIGN} {line.label}", role=theme.ACCENT)
    cells = zip(_figure_cells(line.figures, mark), lines.columns, strict=True)
    figures = [_flagged(cell, line.in_column(column)) for cell, column in cells]
    percentages = [_percent_cell(line.in_column(column), mark) for column in lines.percent_columns()]
    return TextRow([label, *figures, *percentages])


def _percent_cell(compared: Compared | None, mark: str) -> TextCell:
    if compared is None:
        return TextCell()
    percent = compared.difference.percent.value
    cell = TextCell(f"{with_minus_sign(grouped(percent, mark))} %", plain(percent, mark), right=True)
    return _flagged(cell, compared)


def _flagged(cell: TextCell, compared: Compared | None) -> TextCell:
    """Return the cell with a warning sign if its difference exceeds the allowance."""
    if compared and compared.difference.past_tolerance:
        return cell._replace(text=f"{WARNING_SIGN} {cell.text}", role=theme.WARNING)
    return cell
