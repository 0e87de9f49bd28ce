"""The dialog that issues several of a job's papers together."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QLineEdit, QWidget

from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.job_details import DetailEditor, show_text, signature_row
from innage.viewmodels.cargo.paper_batch import PaperBatch
from innage.viewmodels.notice import WARNING_SIGN, Severity


class PaperBatchDialog(prompts.Dialog):
    """Lists the papers and their warnings. It asks who signs, and for one reason if any paper supersedes another."""

    def __init__(self, parent: QWidget, batch: PaperBatch, warnings: list[str]) -> None:
        super().__init__(parent, "Issue the ticked papers", 42, 38)
        self._batch = batch
        content = basic.column(basic.title("They are numbered in this order"))
        content.setSpacing(5)
        for position, description in enumerate(batch.descriptions(), 1):
            content.addWidget(basic.label(f"{position}. {description}", wrap=True))
        if warnings:
            content.addSpacing(8)
            content.addWidget(basic.title("Warnings"))
        for warning in warnings:
            label = basic.label(f"{WARNING_SIGN} {warning}", wrap=True)
            label.setForegroundRole(theme.WARNING)
            content.addWidget(label)
        content.addStretch()

        self.reason = QLineEdit(batch.reason)
        self.reason.setAccessibleName("Reason for the corrections")
        reason_row = basic.holder(basic.row(basic.label("&Reason for superseding", self.reason), (self.reason, 1)))
        self.notice = basic.Note(3)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.notice.say("Either all of them are issued, or none is. An issued paper never changes.")
        self.issue_button = basic.primary("&Issue", self._issue)
        bar = basic.row((self.notice, 1), self.issue_button, basic.button("Cancel", self.reject))
        papers = basic.panel(basic.column(basic.scroller(basic.holder(content))), 12)
        self.setLayout(basic.column((papers, 1), self._signatories(), reason_row, bar))
        reason_row.setVisible(bool(batch.superseded))
        (self.reason if batch.superseded else self.issue_button).setFocus()

    def _signatories(self) -> QBoxLayout:
        self.edits: dict[str, DetailEditor] = {}
        layout = basic.column(basic.title("Signed by"))
        layout.setSpacing(4)
        for line in self._batch.signature_lines():
            row, edits = signature_row(line, self._batch.set_signatory)
            self.edits |= edits
            layout.addLayout(row)
        for key, edit in self.edits.items():
            show_text(edit, self._batch.signatory(key))
        return layout

    def _issue(self) -> None:
        self._batch.reason = self.reason.text()
        try:
            issued = prompts.run_long(self, "Issuing…", self._batch.store)
        except InnageError as error:
            self.notice.say(f"Nothing was issued. {error}", Severity.ERROR)
            return
        if issued is None:
            self.notice.say("You cancelled, so nothing was issued.", Severity.PROMPT)
            return
        self._batch.finish(issued)
        self.accept()
