"""Showing a calculation: its headline cards, its tables and its working."""

from collections.abc import Callable, Sequence
from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy, QTextBrowser, QWidget

from innage.calculators import render
from innage.calculators.calculation import Calculation, Table
from innage.calculators.calculator import Card
from innage.calculators.numbers import grouped
from innage.calculators.spelling import pretty
from innage.engine.rounding import significant
from innage.ui import theme, widgets

_BIG = 1.9


class CardView(QWidget):
    def __init__(self, card: Card) -> None:
        super().__init__()
        self._card = card
        self.figure = QLabel("—")
        self.figure.setTextFormat(Qt.TextFormat.PlainText)
        self.figure.setAccessibleName(card.title)
        self.figure.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.figure.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.figure.setFont(theme.font(self, _BIG, bold=not card.exact))
        self.figure.setFixedHeight(self.figure.fontMetrics().height())
        self.figure.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.caption = widgets.Note(2, 0.9)
        layout = widgets.column(widgets.title(card.title), self.figure, self.caption)
        layout.setContentsMargins(12, 9, 10, 7)
        layout.setSpacing(1)
        self.setLayout(layout)
        self.setMinimumWidth(theme.em(self, 11))

    def display(self, calculation: Calculation) -> None:
        result = calculation.results.get(self._card.key)
        text = caption = ""
        if result:
            number = significant(result.exact, 15) if self._card.exact else result.value
            text = f"{grouped(number, calculation.context.mark)} {pretty(result.unit)}".strip()
            source = "before rounding" if self._card.exact else result.source
            caption = f"{result.label}\n{source}"
        self.figure.setText(text or "—")
        self.figure.setForegroundRole(
            theme.MUTED if not result else theme.Role.Text if self._card.exact else theme.ACCENT
        )
        self.caption.say(caption)
        self._fit()

    def _fit(self) -> None:
        """A long figure shrinks, and is never cut."""
        font = theme.font(self, _BIG, bold=not self._card.exact)
        while QFontMetricsF(font).horizontalAdvance(self.figure.text()) > self.width() - 26 and font.pointSizeF() > 6:
            font.setPointSizeF(font.pointSizeF() - 1)
        if font != self.figure.font():
            self.figure.setFont(font)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(self.palette().color(theme.RULE))
            painter.setBrush(self.palette().base())
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)


class TextView(QTextBrowser):
    """Tables or working. It is filled only while it can be seen, and keeps its place when refilled."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._build: Callable[[], str] = str
        self._html = ""
        self.setAccessibleName(name)
        self.setOpenLinks(False)
        self.setTabChangesFocus(True)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setMinimumSize(theme.em(self, 10), theme.em(self, 4))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.document().setDocumentMargin(8)

    def show_tables(self, tables: Sequence[Table], mark: str, titled: bool = False) -> None:
        self.show_html(lambda: "".join(self._table(table, mark, titled) for table in tables if table.rows))

    def show_working(self, calculation: Calculation | None) -> None:
        self.show_html(lambda: self._working(calculation) if calculation else "")

    def show_html(self, build: Callable[[], str]) -> None:
        self._build = build
        if self.isVisible() and (html := build()) != self._html:
            place, self._html = self.verticalScrollBar().value(), html
            self.setHtml(html)
            self.verticalScrollBar().setValue(place)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.show_html(self._build)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_html"):
            self.show_html(self._build)

    def _colour(self, role: theme.Role) -> str:
        return self.palette().color(role).name()

    def _rows(self, rows: Sequence[str], head: str = "") -> str:
        stripes = ("<tr>", f'<tr bgcolor="{self._colour(theme.Role.AlternateBase)}">')
        body = "".join(f"{stripes[count % 2 == bool(not head)]}{row}</tr>" for count, row in enumerate(rows))
        return f'<table width="99.8%" cellspacing="0" cellpadding="2">{head}{body}</table>'

    def _table(self, table: Table, mark: str, titled: bool) -> str:
        muted, digit = self._colour(theme.MUTED), QFontMetricsF(self.font()).horizontalAdvance("0")
        headings, rows = render.lay_out(table, mark)

        def cell(laid: render.Laid, style: str = "") -> str:
            if not laid.numeric:
                return f'<td style="white-space:pre-wrap;{style}">{escape(laid.text)}</td>'
            style += f";white-space:pre;padding-right:{6 + laid.padding(digit)}px"
            return f'<td align="right" style="{style.lstrip(";")}">{escape(laid.text)}</td>'

        head = f"<tr>{''.join(cell(laid, f'color:{muted}') for laid in headings)}</tr>" if any(table.headings) else ""
        html = self._rows(["".join(map(cell, row)) for row in rows], head)
        title = f"<p><b>{escape(table.title)}</b></p>" if titled and table.title else ""
        return (
            title + html + (f'<p style="color:{muted};margin:8px 2px">{escape(table.note)}</p>' if table.note else "")
        )

    def _working(self, calculation: Calculation) -> str:
        muted, rows = self._colour(theme.MUTED), []
        for step in calculation.working:
            name, formula, numbers, result, unit, clause = map(
                escape, render.shown_step(step, calculation.context.mark)
            )
            formula = f'<span style="color:{muted}">{formula}</span>{"<br>" * bool(numbers)}' if formula else ""
            rows.append(
                f'<td width="15%">{name}</td><td width="51%" style="white-space:pre-wrap">{formula}{numbers}</td>'
                f'<td width="20%"><b>{result}</b> {unit}</td><td width="14%" style="color:{muted}">{clause}</td>'
            )
        caution = self._colour(theme.CAUTION)
        warnings = "".join(f'<p style="color:{caution}">⚠ {escape(text)}</p>' for text in calculation.warnings)
        return (self._rows(rows) if rows else "") + warnings
