"""Preparing, previewing and issuing a certificate."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from innage.certificates.certificate import DETAILS, LONGEST_OTHER
from innage.engine.errors import InnageError
from innage.ui import preview, theme, widgets
from innage.ui.dialogs import Dialog
from innage.ui.issuer_dialog import IssuerDialog
from innage.viewmodels.certificate import JOB_DETAILS, CertificateModel
from innage.viewmodels.session import Session


class CertificateDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session, wanted: list[str]) -> None:
        super().__init__(parent, "Certificate", 90, 49)
        self.model = CertificateModel(session, wanted)
        self.preview = preview.Preview()
        self.notice = widgets.Note(2)
        self._timer = QTimer(self, singleShot=True, interval=150)
        self._timer.timeout.connect(self._display)
        self.edits: dict[str, QLineEdit] = {}
        self.form = widgets.holder(widgets.column(self._fields(), None), 2)
        side = widgets.scroller(self.form, 26)
        self.issue_button = widgets.button(
            "&Issue", self._issue, "Give it the next number, and keep it in the register"
        )
        self.issue_button.setFont(theme.font(self, 1, bold=True))
        self.outputs = [
            widgets.button("&Print…", lambda: preview.send_to_printer(self, self.model.pages())),
            widgets.button("&Save as PDF…", self._save),
        ]
        bar = widgets.row((self.notice, 1), *self.outputs, self.issue_button, widgets.button("Close", self.reject))
        self.setLayout(widgets.column((widgets.row(side, (self.preview, 1)), 1), bar))
        self.finished.connect(lambda _: self.model.remember())
        next(iter(self.edits.values())).setFocus()
        self._display()

    def _fields(self) -> QFormLayout:
        model, form = self.model, QFormLayout()
        if model.corrects:
            form.addRow(widgets.title(f"Corrects {model.corrects}"))
            form.addRow("Reason", self._edit("reason", "Reason for the correction", ""))
        form.addRow(widgets.title("Job"))
        for key in JOB_DETAILS:
            if key != "remarks":
                form.addRow(DETAILS[key][0], self._edit(key, DETAILS[key][0], model.details.get(key, "")))
        remarks = QPlainTextEdit(tabChangesFocus=True)
        remarks.setPlainText(model.details.get("remarks", ""))
        remarks.setAccessibleName("Remarks")
        remarks.setFixedHeight(theme.em(self, 4.5))
        remarks.textChanged.connect(lambda: self._typed("remarks", remarks.toPlainText()))
        form.addRow("Remarks", remarks)
        form.addRow(widgets.title("Calculations"))
        for name, calculation in model.available.items():
            box = QCheckBox(calculation.title)
            box.setChecked(name in model.chosen)
            box.toggled.connect(partial(self._ticked, name))
            form.addRow(box)
        form.addRow(widgets.row(widgets.button("Iss&uer and paper…", self._edit_issuer), None))
        return form

    def _edit(self, key: str, name: str, text: str) -> QLineEdit:
        edit = self.edits[key] = QLineEdit(text, maxLength=LONGEST_OTHER + 1)
        edit.setAccessibleName(name)
        edit.textChanged.connect(partial(self._typed, key))
        return edit

    def _typed(self, key: str, text: str) -> None:
        if key == "reason":
            self.model.reason = text
        else:
            self.model.details[key] = text
        self._timer.start()

    def _ticked(self, name: str, on: bool) -> None:
        (self.model.chosen.add if on else self.model.chosen.discard)(name)
        self._display()

    def _edit_issuer(self) -> None:
        IssuerDialog(self, self.model.session).run()
        self._display()

    def _display(self) -> None:
        model, pages = self.model, None
        try:
            pages = model.pages()
        except InnageError as error:
            self.notice.say(str(error), theme.FAULT)
        else:
            if model.issued:
                self.notice.say(f"Issued as {model.issued.entry.number}, and kept in the register.", theme.ACCENT)
            else:
                self.notice.say("A draft until you issue it. An issued certificate never changes.")
        self.preview.display(pages)
        self.form.setEnabled(not model.issued)
        self.issue_button.setEnabled(bool(pages) and not model.issued)
        for each in self.outputs:
            each.setEnabled(bool(pages))

    def _issue(self) -> None:
        self._timer.stop()
        try:
            self.model.issue()
        except InnageError as error:
            self.notice.say(f"Not issued. {error}", theme.FAULT)
        else:
            self._display()
            self.outputs[1].setFocus()

    def _save(self) -> None:
        preview.save_pdf(self, self.model.issued.entry.number if self.model.issued else "draft", self.model.pdf())
