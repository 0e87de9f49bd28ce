"""What the user says of a certificate: the job, who signs it, and what it prints."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QGridLayout, QLineEdit, QPlainTextEdit, QSizePolicy, QTabWidget

from innage.cargo.report.print_units import LABELS
from innage.certificates.certificate import JOB_KEYS, PROTEST_KEYS, SIGNATORIES, THEIR_SOURCE, TO, WORDING, label_of
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.job_details import Editor, editor_for, show_text
from innage.viewmodels.certificate import JOB_DETAILS, CertificateModel

_ROLES = ("Inspector", "Other party", "Role of a third", "Role of a fourth")


class CertificateForm(QTabWidget):
    changed = Signal()

    def __init__(self, model: CertificateModel) -> None:
        super().__init__(documentMode=True)
        self._model = model
        self.edits: dict[str, Editor] = {}
        self._form = form = self._page("&Job and signatures")
        if model.corrects:
            form.addRow(basic.title(f"Corrects {model.corrects}"))
            form.addRow("Reason", self._editor("reason"))
            self.edits["reason"].setAccessibleName("Reason for the correction")
        self.parcel = basic.ComboBox("Parcel", {"": "All parcels"} | {name: name for name in model.parcels()})
        self.parcel.setCurrentIndex(self.parcel.findData(model.only))
        self.parcel.on_change(self._cover)
        if model.parcels() and "cargo" in model.chosen:
            form.addRow("Parcel", self.parcel)
        self.wording = self._paragraph(WORDING, 7)
        if model.protest:
            for key in (TO, THEIR_SOURCE):
                form.addRow(key, self._editor(key))
            form.addRow(WORDING, self.wording)
        self._add_the_job()
        self._add_the_signatories()
        self._add_what_it_prints()
        self.setFixedWidth(theme.em(self, 26))
        self._show()

    def _page(self, title: str) -> QFormLayout:
        form = QFormLayout(verticalSpacing=4)
        self.addTab(basic.scroller(basic.holder(basic.column(form, None), 6)), title)
        return form

    def _editor(self, key: str) -> Editor:
        self.edits[key] = editor_for(key, partial(self._typed, key))
        return self.edits[key]

    def _paragraph(self, key: str, lines: int) -> QPlainTextEdit:
        edit = QPlainTextEdit(tabChangesFocus=True)
        edit.setAccessibleName(label_of(key))
        edit.setPlainText(self._model.details.get(key, ""))
        edit.setFixedHeight(theme.em(self, lines))
        edit.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        edit.textChanged.connect(lambda: self._typed(key, edit.toPlainText()))
        return edit

    def _add_the_job(self) -> None:
        model, form = self._model, self._form
        last = ", ".join(filter(None, map(model.last.get, ("vessel", "inspected")))) or "last time"
        self.last_button = basic.button(f"As for {last[:40]}".replace("&", "&&"), self._take_last)
        self.last_button.setToolTip("Fill in the details that were typed for the last certificate")
        if any(model.last.values()) and not model.corrects:
            form.addRow(self.last_button)
        elsewhere = (*JOB_DETAILS, *(PROTEST_KEYS if model.protest else ()))
        for key in (*JOB_KEYS, *(key for key in model.details if key not in elsewhere)):
            form.addRow(basic.label(label_of(key)), self._editor(key))
        self.remarks = self._paragraph("remarks", 3)
        form.addRow("Remarks", self.remarks)

    def _add_the_signatories(self) -> None:
        self._form.addRow(basic.title("Signed by"))
        for keys, role in zip(SIGNATORIES.items(), _ROLES, strict=True):
            edits = [self._editor(key) for key in keys]
            for edit, placeholder in zip(edits, (role, "Name"), strict=True):
                if isinstance(edit, QLineEdit):
                    edit.setPlaceholderText(placeholder)
            row = basic.row(*edits)
            row.setSpacing(6)
            self._form.addRow(row)

    def _add_what_it_prints(self) -> None:
        model, form = self._model, self._page("What it p&rints")
        if not model.protest:
            form.addRow(basic.title("Calculations"))
            for name, calculation in model.available.items():
                form.addRow(basic.tick(calculation.title, name in model.chosen, partial(self._ticked, name)))
        self.explained = basic.tick("The &explanation of the difference", model.explained, self._take_ticks)
        self.working = basic.tick("The &working, as an appendix", not model.brief, self._take_ticks)
        form.addRow(basic.title("Options"))
        form.addRow(self.working)
        form.setRowVisible(self.working, not model.protest)
        form.addRow(self.explained)
        self.units = {name: basic.tick(text, name in model.units, self._take_ticks) for name, text in LABELS.items()}
        self.three_places = basic.tick("Tons to &3 places", model.tons_to_three_places(), self._round)
        self.three_places.setToolTip("It changes the cargo job: each tank is rounded to 3 places, and then summed.")
        grid = QGridLayout()
        grid.addWidget(basic.label("In these units or, with none ticked, the sheet's own:", wrap=True), 0, 0, 1, 3)
        for place, box in enumerate(self.units.values()):
            grid.addWidget(box, 1 + place % 2, place // 2)
        grid.addWidget(self.three_places, 3, 0, 1, 3)
        self._for_cargo = basic.holder(grid)
        form.addRow(self._for_cargo)

    def _typed(self, key: str, text: str) -> None:
        if key == "reason":
            self._model.reason = text
        else:
            self._model.details[key] = text
        self.changed.emit()

    def _ticked(self, name: str, on: bool) -> None:
        self._model.choose(name, on)
        self._show()

    def _take_ticks(self, _: bool) -> None:
        self._model.brief = not self.working.isChecked()
        self._model.explained = self.explained.isChecked()
        self._model.units = tuple(name for name, box in self.units.items() if box.isChecked())
        self.changed.emit()

    def _round(self, to_three: bool) -> None:
        self._model.round_tons(to_three)
        self.changed.emit()

    def _cover(self, parcel: str) -> None:
        self._model.cover(parcel)
        self._show()

    def _take_last(self) -> None:
        self._model.details |= self._model.last
        self._show()

    def _show(self) -> None:
        details = self._model.details
        for key in self.edits.keys() - {"reason"}:
            show_text(self.edits[key], details.get(key, ""))
        self.remarks.setPlainText(details.get("remarks", ""))
        if self._model.protest:
            self.wording.setPlainText(details.get(WORDING, ""))
        self._for_cargo.setVisible("cargo" in self._model.chosen and not self._model.protest)
        self.explained.setVisible(bool(self._model.explanation()))
        self.changed.emit()
