"""The offline help, and the verification report."""

from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QTextBrowser, QWidget

from innage.certificates.verification import TITLE, Report
from innage.storage.paths import shipped
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.tables import TableTabs


class HelpDialog(prompts.Dialog):
    """Shows the pages of docs/."""

    def __init__(self, parent: QWidget, page: str) -> None:
        super().__init__(parent, "Innage help", 60, 42)
        paths = sorted(shipped("docs").glob("*.md"), key=lambda path: (path.name != "guide.md", path.name))
        self._texts = {path.name: path.read_text(encoding="utf-8") for path in paths}
        self.topic = basic.ComboBox("Topic", letters=36)
        self.topic.offer({name: text.partition("\n")[0].lstrip("# ") for name, text in self._texts.items()}, page)
        self.topic.on_change(self._show)
        self.text = QTextBrowser(openLinks=False)
        self.text.setAccessibleName("Help")
        self.text.anchorClicked.connect(self._follow)
        top = basic.row(basic.label("&Topic", self.topic), self.topic, None, basic.button("Close", self.reject))
        self.setLayout(basic.column(top, (self.text, 1)))
        self._show(page)
        self.text.setFocus()

    def _follow(self, link: QUrl) -> None:
        if link.fileName() in self._texts:
            self.topic.setCurrentIndex(self.topic.findData(link.fileName()))

    def _show(self, page: str) -> None:
        """Without the screenshots: the window itself is at hand."""
        document = self.text.document()
        document.setDocumentMargin(theme.em(self))
        document.setMarkdown("\n".join(line for line in self._texts[page].splitlines() if not line.startswith("![")))
        self._space_out(document)
        self.text.moveCursor(QTextCursor.MoveOperation.Start)

    def _space_out(self, document: QTextDocument) -> None:
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                shape = frame.format()
                shape.setCellPadding(4)
                shape.setBorderBrush(self.palette().color(theme.RULE))
                frame.setFormat(shape)
        block = document.begin()
        while block.isValid():
            style = block.blockFormat()
            style.setNonBreakableLines(False)
            if style.headingLevel():
                style.setTopMargin(theme.em(self))
                style.setBottomMargin(theme.em(self, 0.4))
            QTextCursor(block).setBlockFormat(style)
            block = block.next()


class VerifyDialog(prompts.Dialog):
    def __init__(self, parent: QWidget, report: Report, paper: str) -> None:
        super().__init__(parent, TITLE, 66, 42)
        self._report, self._paper = report, paper
        self.verdict = basic.label(report.verdict, wrap=True)
        self.verdict.setFont(theme.font(self, 1.15, bold=True))
        self.verdict.setForegroundRole(theme.ACCENT if report.passed else theme.ERROR)
        tables = TableTabs()
        tables.display(report.tables, ".")
        bar = basic.row(None, basic.button("&Save as PDF…", self._save), basic.button("Close", self.reject))
        self.setLayout(basic.column(self.verdict, basic.label(report.lead), (tables, 1), bar))

    def _save(self) -> None:
        if path := prompts.save_path(self, "Save the report", "innage-verification.pdf", "PDF files (*.pdf)"):
            prompts.run_long(self, "Writing the report…", lambda _: self._report.save(path, self._paper))
