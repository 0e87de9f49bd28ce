"""The form of a certificate: the job's details, who signs it, and what it prints."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QGridLayout, QLineEdit, QPlainTextEdit, QSizePolicy, QTabWidget, QWidget

from innage.certificates.certificate import SIGNATORIES, THEIR_SOURCE, TO, WORDING, label_of
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.job_details import DetailEditor, make_editor, show_text
from innage.viewmodels.certificate import UNIT_LABELS, CertificateModel

_ROLE_PLACEHOLDERS = ("Inspector", "Other party", "Role of a third", "Role of a fourth")
_REASON = "reason"  # The reason for a correction has an input like a detail's, but it is not one of the details.


class CertificateForm(QTabWidget):
    """The certificate dialog's two pages of inputs: the job's details and signatories, and what is printed."""

    changed = Signal()

    def __init__(self, model: CertificateModel) -> None:
        super().__init__(documentMode=True)
        self._model = model
        self.edits: dict[str, DetailEditor] = {}
        details_page = self._add_page("&Job and signatures")
        self._add_subject(details_page)
        self._add_job_details(details_page)
        self._add_signatories(details_page)
        self._add_print_options(self._add_page("What it p&rints"))
        self.setFixedWidth(theme.em(self, 26))
        self._display()

    def _add_page(self, title: str) -> QFormLayout:
        form = QFormLayout(verticalSpacing=4)
        self.addTab(basic.scroller(basic.holder(basic.column(form, None), 6)), title)
        return form

    def _make_editor(self, key: str) -> DetailEditor:
        self.edits[key] = make_editor(key, partial(self._typed, key))
        return self.edits[key]

    def _make_paragraph(self, key: str, lines: int) -> QPlainTextEdit:
        edit = QPlainTextEdit(tabChangesFocus=True)
        edit.setAccessibleName(label_of(key))
        edit.setPlainText(self._model.details.get(key, ""))
        edit.setFixedHeight(theme.em(self, lines))
        edit.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        edit.textChanged.connect(lambda: self._typed(key, edit.toPlainText()))
        return edit

    def _add_subject(self, form: QFormLayout) -> None:
        """Add the rows for a correction, for a single parcel and for a letter, where they apply."""
        model = self._model
        if model.corrects:
            form.addRow(basic.title(f"Corrects {model.corrects}"))
            form.addRow("Reason", self._make_editor(_REASON))
            self.edits[_REASON].setAccessibleName("Reason for the correction")
        names = model.parcel_names()
        self.parcel = basic.ComboBox("Parcel", {"": "All parcels"} | {name: name for name in names})
        self.parcel.setCurrentIndex(self.parcel.findData(model.parcel))
        self.parcel.on_change(self._parcel_chosen)
        if names and model.has_cargo:
            form.addRow("Parcel", self.parcel)
        self.wording = self._make_paragraph(WORDING, 7)
        if model.protest:
            for key in (TO, THEIR_SOURCE):
                form.addRow(key, self._make_editor(key))
            form.addRow(WORDING, self.wording)

    def _add_job_details(self, form: QFormLayout) -> None:
        model = self._model
        self.last_button = basic.button(
            basic.escape_mnemonics(model.last_details_caption),
            self._use_last_details,
            "Fill in the details that were typed for the last certificate",
        )
        if model.offers_last_details:
            form.addRow(self.last_button)
        for key in model.job_detail_keys():
            row = basic.row((self._make_editor(key), 1))
            if key == "inspected":
                caption = model.offered_date_caption.replace("d", "&d", 1)
                self.date_button = basic.button(caption, self._use_offered_date, model.offered_date)
                row.addWidget(self.date_button)
                row.setSpacing(6)
            form.addRow(basic.label(label_of(key)), row)
        self.remarks = self._make_paragraph("remarks", 3)
        form.addRow("Remarks", self.remarks)

    def _add_signatories(self, form: QFormLayout) -> None:
        form.addRow(basic.title("Signed by"))
        for keys, role in zip(SIGNATORIES.items(), _ROLE_PLACEHOLDERS, strict=True):
            edits = [self._make_editor(key) for key in keys]
            for edit, placeholder in zip(edits, (role, "Name"), strict=True):
                if isinstance(edit, QLineEdit):
                    edit.setPlaceholderText(placeholder)
            row = basic.row(*edits)
            row.setSpacing(6)
            form.addRow(row)

    def _add_print_options(self, form: QFormLayout) -> None:
        model = self._model
        if model.available and not model.protest:
            form.addRow(basic.title("Calculations"))
            for name, calculation in model.available.items():
                form.addRow(
                    basic.tick(calculation.title, name in model.chosen, partial(self._calculation_ticked, name))
                )
        self.explained = basic.tick("The &explanation of the difference", model.explained, self._option_ticked)
        self.working = basic.tick("The &working, as an appendix", not model.brief, self._option_ticked)
        form.addRow(basic.title("Options"))
        form.addRow(self.working)
        form.setRowVisible(self.working, not model.protest)
        form.addRow(self.explained)
        self._cargo_options = self._make_cargo_options()
        form.addRow(self._cargo_options)

    def _make_cargo_options(self) -> QWidget:
        model = self._model
        self.units = {
            name: basic.tick(label, name in model.units, self._option_ticked) for name, label in UNIT_LABELS.items()
        }
        self.three_places = basic.tick("Tons to &3 places", model.tons_to_three_places, self._rounding_ticked)
        self.three_places.setToolTip("It changes the cargo job: each tank is rounded to 3 places, and then summed.")
        grid = QGridLayout()
        grid.addWidget(basic.label("In these units or, with none ticked, the sheet's own:", wrap=True), 0, 0, 1, 3)
        for index, box in enumerate(self.units.values()):
            grid.addWidget(box, 1 + index % 2, index // 2)
        grid.addWidget(self.three_places, 3, 0, 1, 3)
        return basic.holder(grid)

    def _typed(self, key: str, text: str) -> None:
        if key == _REASON:
            self._model.reason = text
        else:
            self._model.details[key] = text
        self.changed.emit()

    def _calculation_ticked(self, name: str, is_ticked: bool) -> None:
        self._model.choose(name, is_ticked)
        self._display()

    def _option_ticked(self, _: bool) -> None:
        self._model.brief = not self.working.isChecked()
        self._model.explained = self.explained.isChecked()
        self._model.units = tuple(name for name, box in self.units.items() if box.isChecked())
        self.changed.emit()

    def _rounding_ticked(self, is_ticked: bool) -> None:
        self._model.round_tons(is_ticked)
        self.changed.emit()

    def _parcel_chosen(self, parcel: str) -> None:
        self._model.choose_parcel(parcel)
        self._display()

    def _use_last_details(self) -> None:
        self._model.use_last_details()
        self._display()

    def _use_offered_date(self) -> None:
        self._model.details["inspected"] = self._model.offered_date
        self._display()

    def _display(self) -> None:
        model = self._model
        for key in self.edits.keys() - {_REASON}:
            show_text(self.edits[key], model.details.get(key, ""))
        self.remarks.setPlainText(model.details.get("remarks", ""))
        if model.protest:
            self.wording.setPlainText(model.details.get(WORDING, ""))
        self._cargo_options.setVisible(model.has_cargo and not model.protest)
        self.explained.setVisible(bool(model.explanation()))
        self.changed.emit()
