"""The view of one page of the manual."""

import re
from collections.abc import Iterator, Sequence

from PySide6.QtGui import QTextBlock, QTextBlockFormat, QTextCharFormat, QTextCursor, QTextFrameFormat, QTextTable
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from innage.ui import theme

_LINE_HEIGHT_PERCENT = 125
_TITLE_SCALE = 1.7
_HEADING_SCALE = 1.25


class ManualPage(QTextBrowser):
    """A page of Markdown in the window's look, in which searched words are marked."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Help")
        self.document().setUndoRedoEnabled(False)

    def display(self, markdown: str) -> None:
        self.setExtraSelections([])
        document = self.document()
        document.setDocumentMargin(theme.em(self, 1.2))
        document.setMarkdown(markdown)
        edit = QTextCursor(document)
        edit.beginEditBlock()  # The page is then laid out once, and not after each change.
        self._style_tables()
        for block in self._blocks():
            self._style_block(block)
        edit.endEditBlock()
        self.moveCursor(QTextCursor.MoveOperation.Start)
        document.documentLayout().blockBoundingRect(document.lastBlock())  # Qt would finish the layout only later.

    def highlight(self, words: Sequence[str]) -> None:
        marks = []
        for word in words:
            cursor = self.document().find(word)
            while not cursor.isNull():
                mark = QTextEdit.ExtraSelection()
                mark.cursor = cursor
                mark.format = self._mark_format()
                marks.append(mark)
                cursor = self.document().find(word, cursor)
        self.setExtraSelections(marks)

    def scroll_to_section(self, heading: str) -> None:
        """Scroll to a heading, given as its text or as a link's anchor. Scroll on if its first mark is out of sight."""
        headings = (block for block in self._blocks() if block.blockFormat().headingLevel())
        block = next((block for block in headings if _letters(block.text()) == _letters(heading)), None)
        if block is None:
            return
        bar = self.verticalScrollBar()
        bar.setValue(bar.value() + self.cursorRect(QTextCursor(block)).top() - theme.em(self, 1.2))
        marks = [mark.cursor.position() for mark in self.extraSelections()]
        cursor = QTextCursor(block)
        cursor.setPosition(min((mark for mark in marks if mark >= block.position()), default=block.position()))
        self.setTextCursor(cursor)

    def _mark_format(self) -> QTextCharFormat:
        style = QTextCharFormat()
        style.setBackground(self.palette().color(theme.WARNING_GROUND))
        style.setForeground(self.palette().color(theme.WARNING))
        style.setFontUnderline(True)
        return style

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _style_tables(self) -> None:
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                style = frame.format()
                style.setCellPadding(6)
                style.setCellSpacing(0)
                style.setBorderCollapse(True)
                style.setBorder(0)
                style.setTopMargin(theme.em(self, 0.5))
                style.setBottomMargin(theme.em(self, 0.5))
                frame.setFormat(style)
                self._rule_rows(frame)

    def _rule_rows(self, table: QTextTable) -> None:
        for row in range(table.rows()):
            for column in range(table.columns()):
                cell = table.cellAt(row, column)
                style = cell.format().toTableCellFormat()
                style.setBottomBorder(1)
                style.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                style.setBottomBorderBrush(self.palette().color(theme.RULE if row else theme.EDGE))
                cell.setFormat(style)

    def _style_block(self, block: QTextBlock) -> None:
        """Space the lines, let long lines of code wrap, and size a heading."""
        cursor = QTextCursor(block)
        style = block.blockFormat()
        style.setNonBreakableLines(False)
        if not cursor.currentTable():
            style.setLineHeight(_LINE_HEIGHT_PERCENT, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
            style.setBottomMargin(theme.em(self, 0.3 if block.textList() else 0.7))
        if level := style.headingLevel():
            style.setTopMargin(theme.em(self, 1.2))
            style.setBottomMargin(theme.em(self, 0.3))
            letters = QTextCharFormat()
            letters.setFont(theme.font(self, _TITLE_SCALE if level == 1 else _HEADING_SCALE, bold=True))
            cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
            cursor.setCharFormat(letters)
        cursor.setBlockFormat(style)


def _letters(text: str) -> str:
    return re.sub(r"\W", "", text.lower())
