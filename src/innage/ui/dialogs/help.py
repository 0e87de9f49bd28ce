"""The dialogs of the Help menu: the manual, and the verification report."""

from PySide6.QtGui import QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QTextBrowser, QWidget

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.tables import TableTabs
from innage.viewmodels.checks import VerificationModel
from innage.viewmodels.help import HelpModel


class HelpDialog(prompts.Dialog):
    """The dialog that shows the manual offline, one page at a time, with a list of its topics."""

    def __init__(self, parent: QWidget, model: HelpModel) -> None:
        super().__init__(parent, "Innage help", 60, 42)
        self.model = model
        self.topic = basic.ComboBox("Topic", model.titles, letters=36)
        self.topic.on_change(model.go_to)
        self.text = QTextBrowser(openLinks=False)
        self.text.setAccessibleName("Help")
        self.text.anchorClicked.connect(lambda link: model.go_to(link.fileName()))
        top = basic.row(basic.label("&Topic", self.topic), self.topic, None, basic.button("Close", self.reject))
        self.setLayout(basic.column(top, (self.text, 1)))
        model.changed.connect(self._display)
        self._display()
        self.text.setFocus()

    def _display(self) -> None:
        self.topic.select(self.model.page)
        document = self.text.document()
        document.setDocumentMargin(theme.em(self))
        document.setMarkdown(self.model.markdown)
        self._style_tables(document)
        self._style_paragraphs(document)
        self.text.moveCursor(QTextCursor.MoveOperation.Start)

    def _style_tables(self, document: QTextDocument) -> None:
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                style = frame.format()
                style.setCellPadding(4)
                style.setBorderBrush(self.palette().color(theme.RULE))
                frame.setFormat(style)

    def _style_paragraphs(self, document: QTextDocument) -> None:
        """Let long lines of code wrap, and leave space around the headings."""
        block = document.begin()
        while block.isValid():
            style = block.blockFormat()
            style.setNonBreakableLines(False)
            if style.headingLevel():
                style.setTopMargin(theme.em(self))
                style.setBottomMargin(theme.em(self, 0.4))
            QTextCursor(block).setBlockFormat(style)
            block = block.next()


class VerificationDialog(prompts.Dialog):
    """The dialog that shows how Innage's results compare with published figures, and saves that report as a PDF."""

    def __init__(self, parent: QWidget, model: VerificationModel) -> None:
        super().__init__(parent, model.title, 66, 42)
        self.model = model
        self.verdict = basic.label(model.verdict.text, wrap=True)
        self.verdict.setFont(theme.font(self, 1.15, bold=True))
        self.verdict.setForegroundRole(theme.SEVERITY_ROLES[model.verdict.severity])
        tables = TableTabs()
        tables.display(model.tables, ".")
        bar = basic.row(None, basic.button("&Save as PDF…", self._save), basic.button("Close", self.reject))
        self.setLayout(basic.column(self.verdict, basic.label(model.installation), (tables, 1), bar))

    def _save(self) -> None:
        if path := prompts.save_path(self, "Save the report", "innage-verification.pdf", prompts.PDF_FILES):
            prompts.run_long(self, "Writing the report…", lambda _: self.model.save(path))
