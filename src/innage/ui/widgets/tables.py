"""The read-only views of a calculation's tables and of its working."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTabWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.text_grid import GridContent, TextCell, TextGrid, TextRow
from innage.viewmodels.notice import WARNING_SIGN
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Cell, Table
from innage.worksheet.numbers import plain, with_minus_sign

_DIGIT_SPACE = "\u2007"
_MARK_SPACE = "\u2008"
_WORD_JOINER = "\u2060"  # It has no width, and stops Qt from dropping the spaces before it.
_EMPTY_TABLE = Table("", ("",), ())
_WORKING_HEADINGS = tuple(
    render.FormattedCell(text, numeric=text == "Result") for text in ("Step and clause", "Formula", "Result", "Unit")
)
_STEP_COLUMN = 0
_FORMULA_COLUMN = 1
_RESULT_COLUMN = 2
_UNIT_COLUMN = 3
_TEXT_INSET = 7  # A cell's text starts this many pixels from its edge.
_SELECTED = QStyle.StateFlag.State_Selected
_FOCUSED = QStyle.StateFlag.State_HasFocus
_BACKGROUND = Qt.ItemDataRole.BackgroundRole
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop
_NUMBER = re.compile(r"[-+]?\d+([.,]\d+)?(e[-+]?\d+)?", re.IGNORECASE)
_BOLD_WIDTH = 1.06  # Bold text is this much wider than plain text.


class TableView(TextGrid):
    """One table, with its figures lined up on their decimal marks."""

    def display(self, table: Table | None, mark: str) -> None:
        if table is None or not table.rows:
            table = _EMPTY_TABLE
        self._header.setVisible(any(table.headings))
        self._set_content(partial(_table_content, table, mark))

    def _column_widths(self, content: GridContent, available: int) -> list[int]:
        """Return widths that never cut a figure. If space is short, the widest column of words wraps."""
        widths = self._widths_to_fit(content)
        spare = available - sum(widths)
        figure_columns = [column for column, heading in enumerate(content.headings) if heading.numeric]
        word_columns = [column for column in range(len(widths)) if column not in figure_columns]
        if spare < 0 and word_columns:
            widest = max(word_columns, key=widths.__getitem__)
            narrowest_allowed = min(widths[widest], theme.em(self, 12))
            widths[widest] = max(widths[widest] + spare, narrowest_allowed)
        elif spare > 0 and widths:
            stretched = figure_columns or [len(widths) - 1]
            for column in stretched:
                widths[column] += spare // len(stretched)
        return widths

    def _widths_to_fit(self, content: GridContent) -> list[int]:
        """Return the width that each column needs so that nothing wraps."""
        full_rows = [row.cells for row in content.rows if len(row.cells) == len(content.headings)]
        widths = []
        for column, heading in enumerate(content.headings):
            texts = {heading.text, *(cells[column].text + cells[column].padding for cells in full_rows)}
            lines = (line for text in texts for line in text.split("\n"))
            widths.append(max(map(self._text_width, lines)) + self._gap)
        return widths


def _table_content(table: Table, mark: str) -> GridContent:
    headings, formatted_rows = render.lay_out(table, mark)
    rows = []
    for index, (values, formatted) in enumerate(zip(table.rows, formatted_rows, strict=True)):
        cells = [_table_cell(value, cell, mark) for value, cell in zip(values, formatted, strict=True)]
        rows.append(TextRow(cells, striped=index % 2 == 1))
    if table.note and rows:
        rows.append(TextRow([TextCell(table.note, role=theme.MUTED)]))
    return GridContent(headings, rows)


def _table_cell(value: Cell, formatted: render.FormattedCell, mark: str) -> TextCell:
    if not isinstance(value, Decimal):
        return TextCell(formatted.text, right=formatted.numeric)
    padding = _DIGIT_SPACE * formatted.pad
    if formatted.whole:
        padding = _MARK_SPACE + padding[1:]
    if padding:
        padding += _WORD_JOINER
    return TextCell(with_minus_sign(formatted.text), plain(value, mark), padding, right=True)


class TableTabs(QTabWidget):
    """Several tables, with a tab for each. The tabs are hidden when there is only one."""

    def __init__(self) -> None:
        super().__init__(documentMode=True, tabBarAutoHide=True)
        self.views: dict[str, TableView] = {}
        # The focus proxy is the tab bar, where Tab would stick while it is hidden.
        self.setFocusProxy(None)  # type: ignore[arg-type]
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def display(self, tables: Sequence[Table], mark: str) -> None:
        titles = [table.title for table in tables]
        if titles != list(self.views):
            self._replace_views(titles)
        for table in tables:
            self.views[table.title].display(table, mark)

    def _replace_views(self, titles: list[str]) -> None:
        for view in self.views.values():
            view.deleteLater()
        self.clear()
        self.views = {title: TableView(title) for title in titles}
        for title, view in self.views.items():
            self.addTab(view, basic.escape_mnemonics(title))
            self.setTabOrder(self.tabBar(), view)


class _TwoPartDelegate(QStyledItemDelegate):
    """Draws the two lines of a cell in two colours. A cell with only one line has the usual colour."""

    def __init__(self, parent: TextGrid, upper_role: theme.Role, lower_role: theme.Role) -> None:
        super().__init__(parent)
        self._wrapped_height = parent.wrapped_height
        self._upper_role = upper_role
        self._lower_role = lower_role

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        text = index.data() or ""
        upper, _, lower = text.partition("\n")
        palette = option.palette
        rect = option.rect
        state = option.state
        # The ground is filled here because asking the style to do it is slow, and this runs at every keystroke.
        is_selected = _SELECTED in state
        if is_selected:
            painter.fillRect(rect, palette.highlight())
        elif stripe := index.data(_BACKGROUND):
            painter.fillRect(rect, stripe)
        if _FOCUSED in state:
            painter.setPen(palette.color(theme.ACCENT))
            painter.drawRect(rect.adjusted(0, 0, -1, -1))

        area = rect.adjusted(_TEXT_INSET, 0, -_TEXT_INSET, 0)
        area.setTop(area.top() + max(area.height() - self._wrapped_height(text, area.width()), 0) // 2)
        upper_role = self._upper_role if lower else theme.Role.Text
        for part, role in ((upper, upper_role), (lower, self._lower_role)):
            painter.setPen(palette.color(theme.Role.HighlightedText if is_selected else role))
            area.setTop(painter.drawText(area, _WRAPPED, part).bottom() + 1)


class WorkingView(TextGrid):
    """A calculation, one step to a row. A step's clause is beneath its name, and its numbers beneath its formula."""

    def __init__(self) -> None:
        super().__init__("Working")
        self.setItemDelegateForColumn(_STEP_COLUMN, _TwoPartDelegate(self, theme.Role.Text, theme.MUTED))
        self.setItemDelegateForColumn(_FORMULA_COLUMN, _TwoPartDelegate(self, theme.MUTED, theme.Role.Text))

    def display(self, calculation: Calculation | None) -> None:
        self._header.setVisible(calculation is not None)
        self._set_content(partial(_working_content, calculation))

    def _column_widths(self, content: GridContent, available: int) -> list[int]:
        """Return widths with which the words wrap in a narrow window, and the results never do."""
        is_wide = available > theme.em(self, 52)
        name = theme.em(self, 14 if is_wide else 9)
        result = theme.em(self, 10 if is_wide else 7)
        unit = theme.em(self, 3)
        for row in content.rows:
            if row.cell(_RESULT_COLUMN).figure:
                result = max(result, round(_BOLD_WIDTH * self._text_width(row.cell(_RESULT_COLUMN).text)) + self._gap)
            unit = max(unit, min(self._text_width(row.cell(_UNIT_COLUMN).text) + self._gap, theme.em(self, 5)))
        formula = max(available - name - result - unit, theme.em(self, 10))
        return [name, formula, result, unit]


def _working_content(calculation: Calculation | None) -> GridContent:
    if calculation is None:
        return GridContent(_WORKING_HEADINGS)
    rows = []
    for index, raw_step in enumerate(calculation.working):
        step = render.shown_step(raw_step, calculation.context.mark)
        cells = [
            TextCell(_two_lines(step.name, step.clause)),
            TextCell(_two_lines(step.formula, step.numbers)),
            TextCell(step.result, _bare_number(step.result), right=True, bold=True),
            TextCell(step.unit, role=theme.MUTED),
        ]
        rows.append(TextRow(cells, striped=index % 2 == 1))
    for warning in calculation.warnings:
        rows.append(TextRow([TextCell(f"{WARNING_SIGN} {warning}", role=theme.WARNING)]))
    return GridContent(_WORKING_HEADINGS, rows)


def _two_lines(upper: str, lower: str) -> str:
    return "\n".join(text for text in (upper, lower) if text)


def _bare_number(result: str) -> str:
    """Return a step's result as a spreadsheet reads it, or an empty string if the result is not a number."""
    text = result.replace("−", "-")
    return text if _NUMBER.fullmatch(text) else ""
