"""Read-only tables and working, in which any cell can be selected, copied and read aloud."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache, lru_cache, partial
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QEvent, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent, QShowEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QApplication, QHeaderView, QSizePolicy, QTabWidget

from innage.ui import theme
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels import clipboard
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Table
from innage.worksheet.numbers import plain

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_DIGIT_SPACE, _MARK_SPACE = "\u2007", "\u2008"
_END = "\u2060"  # it has no width, and stops Qt from dropping the spaces before it


class _Cell(NamedTuple):
    text: str = ""
    copied: str = ""  # where that differs: a figure without its grouping
    padding: str = ""  # lines a figure up on its decimal mark
    right: bool = False
    role: theme.Role = theme.Role.Text
    bold: bool = False

    def looks_like(self, other: "_Cell") -> bool:
        return (self.right, self.role, self.bold) == (other.right, other.role, other.bold)


class _Line(NamedTuple):
    """With one cell only, it spans the table."""

    cells: Sequence[_Cell]
    striped: bool = False


class _Content(NamedTuple):
    headings: Sequence[render.FormattedCell] = ()
    lines: Sequence[_Line] = ()


class _View(WholeColumns):
    """It is laid out only while it can be seen, and only the cells that have changed are set again."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._items = QStandardItemModel(self)
        self._content: Callable[[], _Content] = _Content
        self._lines: Sequence[_Line] = ()  # as they are set
        self._headings: Sequence[render.FormattedCell] = ()
        self._bold = theme.font(self, 1, bold=True)
        self._advance = lru_cache(maxsize=4096)(self._measure)
        self._gap, self._line_height = theme.em(self, 0.9), theme.em(self, 1.25)
        self.setModel(self._items)
        self.setAccessibleName(name)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self._header, rows = QHeaderView(Qt.Orientation.Horizontal), QHeaderView(Qt.Orientation.Vertical)
        self.setHorizontalHeader(self._header)
        self.setVerticalHeader(rows)
        self._header.hide()
        rows.hide()
        rows.setMinimumSectionSize(0)
        self.setMinimumSize(theme.em(self, 10), theme.em(self, 4))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def text(self) -> str:
        return "\n".join("\t".join(cell.text for cell in line.cells) for line in self._content().lines)

    def _measure(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text)

    def _widths(self, content: _Content, room: int) -> list[int]:
        raise NotImplementedError

    def _show(self, content: Callable[[], _Content]) -> None:
        self._content = cache(content)
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        content = self._content()
        if content.headings != self._headings:
            self._set_headings(content.headings)
        # Less a scroll bar, there or not, so that nothing shifts when one appears.
        room = self.width() - 2 * self.frameWidth() - self.verticalScrollBar().sizeHint().width()
        widths = self._widths(content, room)
        resized = widths != [self.columnWidth(column) for column in range(len(widths))]
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)
        self._items.setRowCount(len(content.lines))
        for row, line in enumerate(content.lines):
            old = self._lines[row] if row < len(self._lines) else None
            if line != old:
                self._set_line(row, line, old)
            if line != old or resized:
                self._fit(row, line, widths)
        self._lines = content.lines

    def _set_headings(self, headings: Sequence[render.FormattedCell]) -> None:
        self._headings, self._lines = headings, ()
        self._items.clear()
        for column, heading in enumerate(headings):
            item = QStandardItem(heading.text)
            item.setTextAlignment(_RIGHT if heading.numeric else _LEFT)
            self._items.setHorizontalHeaderItem(column, item)

    def _fit(self, row: int, line: _Line, widths: list[int]) -> None:
        """Qt takes long to measure a row, so it is asked only about one that wraps."""
        cells = zip(line.cells, widths, strict=False)
        if any("\n" in cell.text or self._advance(cell.text) + self._gap > width for cell, width in cells):
            self.setRowHeight(row, max(self.sizeHintForRow(row) + 3, self._line_height))
        else:
            self.setRowHeight(row, self._line_height)

    def _set_line(self, row: int, line: _Line, old: _Line | None) -> None:
        count = len(self._headings)
        if self.columnSpan(row, 0) != (span := count if len(line.cells) == 1 else 1):
            self.setSpan(row, 0, 1, span)
        kept = old.cells if old and (old.striped, len(old.cells)) == (line.striped, len(line.cells)) else ()
        for column in range(count):
            cell = line.cells[column] if column < len(line.cells) else _Cell()
            if not kept or (column < len(kept) and not cell.looks_like(kept[column])):
                self._items.setItem(row, column, self._item(cell, line.striped))
            elif column < len(kept) and cell != kept[column]:  # a new item would have Qt paint the whole table again
                _write(self._items.item(row, column), cell)

    def _item(self, cell: _Cell, striped: bool) -> QStandardItem:
        item = QStandardItem()
        _write(item, cell)
        if cell.right:
            item.setTextAlignment(_RIGHT)
        if cell.role != theme.Role.Text:
            item.setForeground(self.palette().color(cell.role))
        if striped:
            item.setBackground(self.palette().alternateBase())
        if cell.bold:
            item.setFont(self._bold)
        return item

    def _copy(self) -> None:
        def copied(index: QModelIndex) -> str:
            cells = self._lines[index.row()].cells
            cell = cells[index.column()] if index.column() < len(cells) else _Cell()
            return cell.copied or render.escape_formula(cell.text)

        if not self.selectedIndexes():
            self.selectAll()
        chosen = sorted(self.selectedIndexes(), key=lambda index: (index.row(), index.column()))
        rows = (map(copied, row) for _, row in groupby(chosen, QModelIndex.row))
        QApplication.clipboard().setText(clipboard.write(rows).removesuffix("\n"))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        else:
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._lines:
            self._lines = ()
            self._refresh()


def _write(item: QStandardItem, cell: _Cell) -> None:
    item.setText(cell.text + cell.padding)
    if cell.padding or item.accessibleText():
        item.setAccessibleText(cell.text)


class TableView(_View):
    def display(self, table: Table | None, mark: str) -> None:
        table = table if table and table.rows else Table("", ("",), ())
        self._header.setVisible(any(table.headings))
        self._show(partial(_laid_out, table, mark))

    def _widths(self, content: _Content, room: int) -> list[int]:
        """A figure is never cut. Where room is short, the widest column of words wraps."""
        advance, count = self._advance, len(content.headings)
        rows = [line.cells for line in content.lines if len(line.cells) == count]
        widths = []
        for column, heading in enumerate(content.headings):
            texts = {heading.text, *(cells[column].text + cells[column].padding for cells in rows)}
            widths.append(max(advance(part) for text in texts for part in text.split("\n")) + self._gap)
        spare = room - sum(widths)
        figures = [column for column, heading in enumerate(content.headings) if heading.numeric]
        words = [column for column in range(count) if column not in figures]
        if spare < 0 and words:
            widest = max(words, key=widths.__getitem__)
            widths[widest] = max(widths[widest] + spare, min(widths[widest], theme.em(self, 12)))
        elif spare > 0 and widths:
            for column in figures or [count - 1]:
                widths[column] += spare // max(len(figures), 1)
        return widths


def _laid_out(table: Table, mark: str) -> _Content:
    headings, rows = render.lay_out(table, mark)
    lines = [
        _Line([_figure(*pair, mark) for pair in zip(cells, laid, strict=True)], striped=count % 2 == 1)
        for count, (cells, laid) in enumerate(zip(table.rows, rows, strict=True))
    ]
    if table.note and lines:
        lines.append(_Line([_Cell(table.note, role=theme.MUTED)]))
    return _Content(headings, lines)


def _figure(cell: str | Decimal, laid: render.FormattedCell, mark: str) -> _Cell:
    if not isinstance(cell, Decimal):
        return _Cell(laid.text, right=laid.numeric)
    padding = _MARK_SPACE * laid.whole + _DIGIT_SPACE * (laid.pad - laid.whole)
    return _Cell(laid.text, plain(cell, mark), padding and padding + _END, right=True)


class TableTabs(QTabWidget):
    """Several tables, with a tab for each unless there is only one."""

    def __init__(self) -> None:
        super().__init__(documentMode=True, tabBarAutoHide=True)
        self.views: dict[str, TableView] = {}
        self.setFocusProxy(None)  # type: ignore[arg-type]  # it is the tab bar, where Tab would stick while it is hidden
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def display(self, tables: Sequence[Table], mark: str) -> None:
        if [table.title for table in tables] != list(self.views):
            for view in self.views.values():
                view.deleteLater()
            self.clear()
            self.views = {table.title: TableView(table.title) for table in tables}
            for title, view in self.views.items():
                self.addTab(view, title.replace("&", "&&"))
                self.setTabOrder(self.tabBar(), view)
        for table in tables:
            self.views[table.title].display(table, mark)


class WorkingView(_View):
    """Each step has a line for its formula, and one for its numbers."""

    _HEADINGS = tuple(
        render.FormattedCell(text, False) for text in ("Step", "Formula, then numbers", "Result", "Unit", "Clause")
    )

    def __init__(self) -> None:
        super().__init__("Working")

    def display(self, calculation: Calculation | None) -> None:
        self._show(lambda: _Content(self._HEADINGS, _working(calculation) if calculation else ()))

    def _widths(self, content: _Content, room: int) -> list[int]:
        """The words wrap in a narrow window, and the figures never do."""
        roomy = room > theme.em(self, 58)
        name, result, unit, clause = (
            theme.em(self, size) for size in ((10, 11.5, 5, 9.5) if roomy else (7.5, 9, 4, 7))
        )
        figures = (cell.text for line in content.lines for cell in line.cells if cell.bold)
        result = max([result, *(round(1.15 * self._advance(text)) + self._gap for text in figures)])  # bold is wider
        return [name, max(room - name - result - unit - clause, theme.em(self, 12)), result, unit, clause]


def _working(calculation: Calculation) -> list[_Line]:
    lines = []
    for count, each in enumerate(calculation.working):
        step, striped = render.shown_step(each, calculation.context.mark), count % 2 == 1
        how = _Cell(step.formula, role=theme.MUTED) if step.formula else _Cell(step.numbers)
        result = _Cell(step.result, step.result.replace("−", "-"), right=True, bold=True)
        cells = [_Cell(step.name), how, result, _Cell(step.unit), _Cell(step.clause, role=theme.MUTED)]
        lines.append(_Line(cells, striped))
        if step.formula and step.numbers:
            lines.append(_Line([_Cell(), _Cell(step.numbers)], striped))
    return lines + [_Line([_Cell(f"⚠ {text}", role=theme.WARNING)]) for text in calculation.warnings]
