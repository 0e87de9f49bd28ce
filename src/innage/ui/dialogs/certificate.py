"""The dialog in which a certificate or a job's paper is prepared, previewed and issued."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from innage.engine.errors import InnageError
from innage.ui.dialogs import printing, prompts
from innage.ui.dialogs.issuer import IssuerDialog
from innage.ui.widgets import basic, preview
from innage.ui.widgets.certificate_form import CalculationsForm, PaperForm
from innage.viewmodels.cargo.paper import PaperModel
from innage.viewmodels.certificate import CertificateModel
from innage.viewmodels.issuer import IssuerModel
from innage.viewmodels.notice import Severity

_PREVIEW_AFTER_PAUSE_MS = 150


class CertificateDialog(prompts.Dialog):
    """The form and the preview of a certificate or a job's paper, with buttons to issue, print and save it."""

    def __init__(self, parent: QWidget, model: CertificateModel | PaperModel) -> None:
        super().__init__(parent, model.title, 84, 46)
        self.model = model
        self.preview = preview.Preview()
        self.notice = basic.Note(2)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self._preview_timer = QTimer(self, singleShot=True, interval=_PREVIEW_AFTER_PAUSE_MS)
        self._preview_timer.timeout.connect(self.display)
        self.form = PaperForm(model) if isinstance(model, PaperModel) else CalculationsForm(model)
        self.form.changed.connect(self._preview_timer.start)
        self.issuer_button = basic.button("Iss&uer and paper…", self._edit_issuer)
        self.issue_button = basic.primary(
            "&Issue", self._issue, "Give the paper the next number, and store it in the register"
        )
        self._save_button = basic.button("&Save as PDF…", self._save)
        self.outputs = [basic.button("&Print…", self._print), self._save_button]

        close_button = basic.button("Close", self.reject)
        bar = basic.row(self.issuer_button, (self.notice, 1), *self.outputs, self.issue_button, close_button)
        self.setLayout(
            basic.column((basic.row(basic.panel(basic.column(self.form), margin=6), (self.preview, 1)), 1), bar)
        )
        self.finished.connect(lambda _: self.model.remember())
        self.form.take_focus()
        self.display()

    def display(self) -> None:
        pages, notice = self.model.preview()
        is_draft = self.model.issued is None
        self.notice.display(notice)
        self.preview.display(pages)
        self.form.setEnabled(is_draft)
        self.issuer_button.setEnabled(is_draft)
        self.issue_button.setEnabled(is_draft and pages is not None and not self.model.refusal)
        for button in self.outputs:
            button.setEnabled(pages is not None)

    def _edit_issuer(self) -> bool:
        is_saved = IssuerDialog(self, IssuerModel(self.model.session)).run()
        self.display()
        return is_saved

    def _issue(self) -> None:
        self._preview_timer.stop()
        if self.model.needs_a_reason:
            self.notice.say(f"Not issued. Give the reason why it supersedes {self.model.corrects}.", Severity.ERROR)
            self.form.take_focus()
            return
        if self.model.needs_an_issuer:
            if self._edit_issuer():
                self.notice.say('Not issued yet. Check the letterhead, and choose "Issue" again.', Severity.PROMPT)
                self.issue_button.setFocus()
            return
        try:
            self.display()
            if not self._confirm_warnings():
                return
            issued = prompts.run_long(self, "Issuing…", self.model.store)
        except InnageError as error:
            self.notice.say(f"Not issued. {error}", Severity.ERROR)
            return
        if issued:
            self.model.finish(issued)
            self.display()
            self._save_button.setFocus()

    def _confirm_warnings(self) -> bool:
        """Return whether to go on and issue. The user is asked only if there are warnings."""
        warnings = self.model.warnings(self.model.pages())
        register_warnings = prompts.run_long(self, "Waiting for the register…", self.model.register_warnings)
        if register_warnings is None:
            return False
        warnings += register_warnings
        return not warnings or prompts.confirm(self, "\n\n".join(warnings), "&Issue")

    def _print(self) -> None:
        printing.send_to_printer(self, self.model.pages())

    def _save(self) -> None:
        printing.save_pdf(self, self.model.pdf_file())
