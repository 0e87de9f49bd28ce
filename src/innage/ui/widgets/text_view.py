"""Read-only tables and working.

Painted directly, and only where they can be seen: Qt's rich text takes most of a frame to lay out a table.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent
from PySide6.QtGui import QFontMetrics, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QSizePolicy, QWidget

from innage.ui import theme
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Table

_MARGIN, _GAP, _REMEMBERED = 8, 14, 5000
_WORKING_COLUMNS = (0, 0.15, 0.66, 0.86, 1)


class Run(NamedTuple):
    """Text on one line, `line` lines below the top of its row."""

    x: int
    line: int
    text: str
    role: theme.Role = theme.Role.Text
    bold: bool = False


class Row(NamedTuple):
    runs: list[Run]
    striped: bool = False


class TextView(QAbstractScrollArea):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._build: Callable[[], list[Row]] = list
        self._content: object = None
        self._rows: list[tuple[int, int, Row]] = []  # each with its top and its height
        self._height = self._reach = 0  # how far the rows go, down and across
        self._laid_for = 0  # the width at which they were laid out
        self._widths: dict[tuple[str, bool], int] = {}
        self._fonts = self.font(), theme.font(self, 1, bold=True)
        self._metrics = [QFontMetrics(font) for font in self._fonts]
        self._line = self._metrics[0].lineSpacing()
        self._canvas = QWidget()  # asked for Qt's own viewport, PySide loads every widget class: 20 ms at the start
        self.setViewport(self._canvas)
        self._canvas.setBackgroundRole(theme.Role.Base)
        self._canvas.setAutoFillBackground(True)
        self.setAccessibleName(name)
        self.setMinimumSize(10 * self._line, 4 * self._line)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.verticalScrollBar().setSingleStep(self._line)
        self.horizontalScrollBar().setSingleStep(self._line)

    def show_tables(self, tables: Sequence[Table], mark: str, titled: bool = False) -> None:
        self._show((tables, mark), lambda: [row for t in tables if t.rows for row in self._table(t, mark, titled)])

    def show_working(self, found: Calculation | None) -> None:
        self._show(found, lambda: self._working(found) if found else [])

    def text(self) -> str:
        return "\n".join("\t".join(run.text for run in row.runs) for _, _, row in self._rows)

    def _show(self, content: object, build: Callable[[], list[Row]]) -> None:
        if content != self._content:
            self._content, self._build, self._laid_for = content, build, 0
            self._lay_out()

    def _lay_out(self) -> None:
        if not self.isVisible():
            return
        if self._laid_for != self.width():
            self._rows, self._height, self._reach, self._laid_for = [], _MARGIN // 2, 0, self.width()
            for row in self._build():
                height = (1 + max((run.line for run in row.runs), default=0)) * self._line + 4
                self._rows.append((self._height, height, row))
                self._height += height
            self.setAccessibleDescription(self.text())
            self._canvas.update()
        for bar, extent, page in (
            (self.verticalScrollBar(), self._height, self._canvas.height()),
            (self.horizontalScrollBar(), self._reach, self._canvas.width()),
        ):
            bar.setRange(0, extent - page)
            bar.setPageStep(page)

    def _room(self) -> int:
        """Less a scroll bar, there or not, so that nothing shifts when one appears."""
        return self.width() - 2 * (_MARGIN + self.frameWidth()) - self.verticalScrollBar().sizeHint().width()

    def _width(self, text: str, bold: bool = False) -> int:
        width = self._widths.get((text, bold))
        if width is None:
            if len(self._widths) > _REMEMBERED:
                self._widths.clear()
            width = self._widths[text, bold] = self._metrics[bold].horizontalAdvance(text)
        return width

    def _wrapped(
        self, text: str, x: int, room: int, role: theme.Role = theme.Role.Text, line: int = 0, bold: bool = False
    ) -> list[Run]:
        lines: list[str] = []
        for paragraph in text.splitlines():
            words = [paragraph] if self._width(paragraph, bold) <= room else paragraph.split(" ")
            lines.append(words[0])
            for word in words[1:]:
                if self._width(f"{lines[-1]} {word}", bold) <= room:
                    lines[-1] += f" {word}"
                else:
                    lines.append(word)
        return [Run(x, line + count, each, role, bold) for count, each in enumerate(lines)]

    def _table(self, table: Table, mark: str, titled: bool) -> list[Row]:
        headings, cells = render.lay_out(table, mark)
        room, digit = self._room(), self._width("0" * 10) / 10
        lines = [headings, *cells] if any(table.headings) else cells
        widths = [
            max(self._width(part) + cell.padding(digit) for cell in column for part in cell.text.split("\n"))
            for column in zip(*lines, strict=True)
        ]
        spare = room - sum(widths) - _GAP * (len(widths) - 1)
        if spare < 0 and (texts := [i for i, cell in enumerate(headings) if not cell.numeric]):  # the widest wraps
            widest = max(texts, key=widths.__getitem__)
            widths[widest] = max(widths[widest] + spare, min(widths[widest], 12 * self._line))
        figures = sum(cell.numeric for cell in headings[1:])  # the spare room goes before the columns of figures
        lefts = [_MARGIN]
        for width, heading in zip(widths, headings[1:], strict=False):
            share = max(spare, 0) * heading.numeric // figures if figures else 0
            lefts.append(lefts[-1] + width + _GAP + min(share, 8 * self._line))
        self._reach = max(self._reach, lefts[-1] + widths[-1] + _MARGIN)
        rows = [Row([Run(_MARGIN, 0, table.title, bold=True)])] if titled and table.title else []
        for count, line in enumerate(lines):
            role, runs = theme.MUTED if line is headings else theme.Role.Text, []
            for cell, left, width in zip(line, lefts, widths, strict=True):
                found = self._wrapped(cell.text, left, width, role)
                right = left + width - cell.padding(digit)
                runs += (
                    [Run(right - self._width(r.text), r.line, r.text, role) for r in found] if cell.numeric else found
                )
            rows.append(Row(runs, count % 2 == 1))
        if table.note:
            rows.append(Row(self._wrapped(table.note, _MARGIN, room, theme.MUTED)))
        return [*rows, Row([])] if titled else rows

    def _working(self, calculation: Calculation) -> list[Row]:
        room, rows = max(self._room(), 52 * self._line), []
        self._reach = room + _MARGIN if calculation.working else 0
        name, how, result, clause, end = (_MARGIN + int(share * room) for share in _WORKING_COLUMNS)
        for count, each in enumerate(calculation.working):
            step = render.shown_step(each, calculation.context.mark)
            formula = self._wrapped(step.formula, how, result - how - _GAP, theme.MUTED)
            past = result + self._width(step.result + " ", bold=True)
            runs = [
                *self._wrapped(step.name, name, how - name - _MARGIN),
                *formula,
                *self._wrapped(step.numbers, how, result - how - _GAP, line=len(formula)),
                Run(result, 0, step.result, bold=True),
                Run(past, 0, step.unit),
                *self._wrapped(
                    step.clause, clause, end - clause, theme.MUTED, int(past + self._width(step.unit) > clause)
                ),
            ]
            rows.append(Row(runs, count % 2 == 1))
        return rows + [Row(self._wrapped(f"⚠ {text}", name, room, theme.CAUTION)) for text in calculation.warnings]

    def paintEvent(self, event: QPaintEvent) -> None:
        viewport, colour = self._canvas, self.palette().color
        down, across = self.verticalScrollBar().value(), self.horizontalScrollBar().value()
        width, bottom, ascent = viewport.width(), down + viewport.height(), self._metrics[0].ascent() + 2
        styles: dict[tuple[theme.Role, bool], list[tuple[int, int, str]]] = {}
        with QPainter(viewport) as painter:
            painter.setBackground(self.palette().alternateBase())  # fillRect would load QGradient: 3 ms at the start
            for top, height, row in self._rows:
                if top + height > down and top < bottom:
                    if row.striped:
                        painter.eraseRect(0, top - down, width, height)
                    for x, line, text, role, bold in row.runs:
                        styles.setdefault((role, bold), []).append(
                            (x - across, top - down + ascent + line * self._line, text)
                        )
            for (role, bold), runs in styles.items():
                painter.setPen(colour(role))
                painter.setFont(self._fonts[bold])
                for run in runs:
                    painter.drawText(*run)
            if self.hasFocus():
                painter.setPen(colour(theme.ACCENT))
                painter.drawRect(viewport.rect().adjusted(0, 0, -1, -1))

    def showEvent(self, event: QShowEvent) -> None:
        self._lay_out()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def focusInEvent(self, event: QEvent) -> None:
        self._canvas.update()

    def focusOutEvent(self, event: QEvent) -> None:
        self._canvas.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            QApplication.clipboard().setText(self.text())
        else:
            super().keyPressEvent(event)
