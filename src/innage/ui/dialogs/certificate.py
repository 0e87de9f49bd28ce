"""Preparing, previewing and issuing a certificate."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from innage.certificates.register import Stored
from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.dialogs import printing, prompts
from innage.ui.dialogs.issuer import IssuerDialog
from innage.ui.dialogs.prompts import Dialog
from innage.ui.widgets import basic, preview
from innage.ui.widgets.certificate_form import CertificateForm
from innage.viewmodels.certificate import CertificateModel
from innage.viewmodels.issuer import IssuerModel
from innage.viewmodels.notice import Severity
from innage.viewmodels.printing import PdfFile
from innage.viewmodels.session import Session


class CertificateDialog(Dialog):
    def __init__(
        self, parent: QWidget, session: Session, wanted: list[str], protest: bool = False, only: str | None = None
    ) -> None:
        super().__init__(parent, "Certificate", 90, 49)
        self.model = CertificateModel(session, wanted, protest, only)
        if self.model.protest:
            self.setWindowTitle("Letter of protest")
        self.preview = preview.Preview()
        self.notice = basic.Note(2)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self._timer = QTimer(self, singleShot=True, interval=150)
        self._timer.timeout.connect(self.display)
        self.form = CertificateForm(self.model)
        self.form.changed.connect(self._timer.start)
        self.issuer_button = basic.button("Iss&uer and paper…", self._edit_issuer)
        self.issue_button = basic.button("&Issue", self._issue, "Give it the next number, and keep it in the register")
        self.issue_button.setFont(theme.font(self, 1, bold=True))
        self.outputs = [
            basic.button("&Print…", lambda: printing.send_to_printer(self, self.model.pages())),
            basic.button("&Save as PDF…", self._save),
        ]
        close = basic.button("Close", self.reject)
        bar = basic.row(self.issuer_button, (self.notice, 1), *self.outputs, self.issue_button, close)
        self.setLayout(basic.column((basic.row(self.form, (self.preview, 1)), 1), bar))
        self.finished.connect(lambda _: self.model.remember())
        next(iter(self.form.edits.values())).setFocus()
        self.display()

    def _edit_issuer(self) -> bool:
        saved = IssuerDialog(self, IssuerModel(self.model.session)).run()
        self.display()
        return saved

    def display(self) -> None:
        model, pages = self.model, None
        try:
            pages = model.pages()
        except InnageError as error:
            self.notice.say(str(error), Severity.ERROR)
        else:
            if model.issued:
                self.notice.say(f"Issued as {model.issued.entry.number}, and kept in the register.", Severity.SUCCESS)
            elif doubts := model.doubts(pages):
                self.notice.say(" ".join(doubts), Severity.WARNING)
            else:
                self.notice.say("A draft until you issue it. An issued certificate never changes.")
        self.preview.display(pages)
        for each in (self.form, self.issuer_button):
            each.setEnabled(not model.issued)
        self.issue_button.setEnabled(bool(pages) and not model.issued)
        for each in self.outputs:
            each.setEnabled(bool(pages))

    def _issue(self) -> None:
        self._timer.stop()
        if self.model.needs_an_issuer():
            if self._edit_issuer():
                self.notice.say("Not issued yet. Look over the letterhead, and choose Issue again.", Severity.PROMPT)
            return
        try:
            self.display()
            issued = self._store()
        except InnageError as error:
            self.notice.say(f"Not issued. {error}", Severity.ERROR)
            return
        if issued:
            self.model.finish(issued)
            self.display()
            self.outputs[1].setFocus()

    def _store(self) -> Stored | None:
        """None if the user thinks better of it."""
        doubts = self.model.doubts(self.model.pages())
        cautions = prompts.run_long(self, "Waiting for the register…", self.model.cautions)
        if cautions is None:
            return None
        if (doubts or cautions) and not prompts.confirm(self, "\n\n".join([*doubts, *cautions]), "&Issue"):
            return None
        return prompts.run_long(self, "Issuing…", self.model.store)

    def _save(self) -> None:
        name = self.model.issued.entry.number if self.model.issued else "draft"
        printing.save_pdf(self, PdfFile(name, self.model.pdf()))
