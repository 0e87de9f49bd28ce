"""Preparing, previewing and issuing a certificate."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from innage.certificates.certificate import DETAILS, LONGEST_OTHER
from innage.certificates.register import Stored
from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.dialogs import printing, prompts
from innage.ui.dialogs.issuer import IssuerDialog
from innage.ui.dialogs.prompts import Dialog
from innage.ui.widgets import basic, preview
from innage.viewmodels.certificate import JOB_DETAILS, CertificateModel
from innage.viewmodels.session import Session


class CertificateDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session, wanted: list[str]) -> None:
        super().__init__(parent, "Certificate", 90, 49)
        self.model = CertificateModel(session, wanted)
        self.preview = preview.Preview()
        self.notice = basic.Note(2)
        self._timer = QTimer(self, singleShot=True, interval=150)
        self._timer.timeout.connect(self._display)
        self.edits: dict[str, QLineEdit] = {}
        self.form = basic.holder(basic.column(self._fields(), None), 2)
        side = basic.scroller(self.form, 26)
        self.issue_button = basic.button("&Issue", self._issue, "Give it the next number, and keep it in the register")
        self.issue_button.setFont(theme.font(self, 1, bold=True))
        self.outputs = [
            basic.button("&Print…", lambda: printing.send_to_printer(self, self.model.pages())),
            basic.button("&Save as PDF…", self._save),
        ]
        bar = basic.row((self.notice, 1), *self.outputs, self.issue_button, basic.button("Close", self.reject))
        self.setLayout(basic.column((basic.row(side, (self.preview, 1)), 1), bar))
        self.finished.connect(lambda _: self.model.remember())
        next(iter(self.edits.values())).setFocus()
        self._display()

    def _fields(self) -> QFormLayout:
        model, form = self.model, QFormLayout()
        if model.corrects:
            form.addRow(basic.title(f"Corrects {model.corrects}"))
            form.addRow("Reason", self._edit("reason", "Reason for the correction", ""))
        form.addRow(basic.title("Job"))
        last = ", ".join(filter(None, map(model.last.get, ("vessel", "inspected")))) or "last time"
        self.last_button = basic.button(f"As for {last[:40]}".replace("&", "&&"), self._take_last)
        self.last_button.setToolTip("Fill in the details that were typed for the last certificate")
        if any(model.last.values()) and not model.corrects:
            form.addRow(self.last_button)
        for key in dict.fromkeys([*JOB_DETAILS, *model.details]):
            if key != "remarks":
                label = DETAILS[key][0] if key in DETAILS else key
                form.addRow(basic.label(label), self._edit(key, label, model.details.get(key, "")))
        self.remarks = QPlainTextEdit(tabChangesFocus=True)
        self.remarks.setPlainText(model.details.get("remarks", ""))
        self.remarks.setAccessibleName("Remarks")
        self.remarks.setFixedHeight(theme.em(self, 4.5))
        self.remarks.textChanged.connect(lambda: self._typed("remarks", self.remarks.toPlainText()))
        form.addRow("Remarks", self.remarks)
        form.addRow(basic.title("Calculations"))
        for name, calculation in model.available.items():
            box = QCheckBox(calculation.title)
            box.setChecked(name in model.chosen)
            box.toggled.connect(partial(self._ticked, name))
            form.addRow(box)
        self.parcel = basic.ComboBox("Parcel", {"": "All parcels"} | {name: name for name in model.parcels()})
        self.parcel.on_change(self._cover)
        if model.parcels():
            form.addRow("Parcel", self.parcel)
        form.addRow(basic.row(basic.button("Iss&uer and paper…", self._edit_issuer), None))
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
        self.model.choose(name, on)
        self._show_details()

    def _cover(self, parcel: str) -> None:
        self.model.cover(parcel)
        self._display()

    def _take_last(self) -> None:
        self.model.details |= self.model.last
        self._show_details()

    def _show_details(self) -> None:
        for key in self.edits.keys() & self.model.details.keys():
            self.edits[key].setText(self.model.details[key])
        self.remarks.setPlainText(self.model.details.get("remarks", ""))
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
            issued = self._store()
        except InnageError as error:
            self.notice.say(f"Not issued. {error}", theme.FAULT)
            return
        if issued:
            self.model.finish(issued)
            self._display()
            self.outputs[1].setFocus()

    def _store(self) -> Stored | None:
        """None if the user thinks better of it."""
        cautions = prompts.run_long(self, "Waiting for the register…", self.model.cautions)
        if cautions is None or (cautions and not prompts.ask(self, "\n\n".join(cautions), "&Issue")):
            return None
        return prompts.run_long(self, "Issuing…", self.model.store)

    def _save(self) -> None:
        printing.save_pdf(self, self.model.issued.entry.number if self.model.issued else "draft", self.model.pdf())
