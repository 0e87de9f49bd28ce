"""The form of a certificate: the job's details, who signs it, and what it prints."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QGridLayout, QLineEdit, QPlainTextEdit, QSizePolicy, QTabWidget

from innage.cargo.attendance.papers import PaperKind
from innage.certificates.certificate import THEIR_SOURCE, WORDING, label_of
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.job_details import DetailEditor, make_editor, show_text, signature_row
from innage.viewmodels.cargo.paper import UNIT_LABELS, PaperModel
from innage.viewmodels.certificate import CertificateModel
from innage.viewmodels.paper_draft import DraftModel

_LETTER_LABELS = {THEIR_SOURCE: "Source of the\nother figure"}
_REASON = "reason"  # The reason for a correction has an input like a detail's, but it is not one of the details.


class _DraftForm(QTabWidget):
    """The certificate dialog's two pages of inputs: the job's details and signatories, and what is printed."""

    changed = Signal()

    def __init__(self, model: DraftModel) -> None:
        super().__init__(documentMode=True)
        self._draft = model
        self.edits: dict[str, DetailEditor] = {}
        self._details_page = self._add_page("&Job and signatures")
        self._options_page = self._add_page("What it p&rints")
        self.working = basic.tick("The &working, as an appendix", not model.brief, self._working_ticked)
        self.setFixedWidth(theme.em(self, 26))

    def take_focus(self) -> None:
        """Give the focus to the reason for a correction, or else to the first detail."""
        self.setCurrentIndex(0)
        next(edit for key, edit in self.edits.items() if key != _REASON or self._draft.corrects).setFocus()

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
        edit.setPlainText(self._draft.details.get(key, ""))
        edit.setFixedHeight(theme.em(self, lines))
        edit.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        edit.textChanged.connect(lambda: self._typed(key, edit.toPlainText()))
        return edit

    def _add_reason(self) -> None:
        self._details_page.addRow("Reason", self._make_editor(_REASON))
        self.edits[_REASON].setAccessibleName("Reason for the correction")
        show_text(self.edits[_REASON], self._draft.reason)

    def _add_job_details(self, form: QFormLayout) -> None:
        model = self._draft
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
        for heading, lines in self._draft.signature_lines().items():
            form.addRow(basic.title(heading))
            for line in lines:
                row, edits = signature_row(line, self._typed)
                self.edits |= edits
                form.addRow(row)

    def _typed(self, key: str, text: str) -> None:
        if key == _REASON:
            self._draft.reason = text
        else:
            self._draft.details[key] = text
        self.changed.emit()

    def _working_ticked(self, is_ticked: bool) -> None:
        self._draft.brief = not is_ticked
        self.changed.emit()

    def _use_last_details(self) -> None:
        self._draft.use_last_details()
        self._display()

    def _use_offered_date(self) -> None:
        self._draft.details["inspected"] = self._draft.offered_date
        self._display()

    def _display(self) -> None:
        for key in self.edits.keys() - {_REASON}:
            edit = self.edits[key]
            show_text(edit, self._draft.details.get(key, ""))
            if isinstance(edit, QLineEdit) and (placeholder := self._draft.placeholder(key)):
                edit.setPlaceholderText(placeholder)
        self.remarks.setPlainText(self._draft.details.get("remarks", ""))
        self.changed.emit()


class CalculationsForm(_DraftForm):
    """The form of a certificate of the calculators' results, or of a log."""

    def __init__(self, model: CertificateModel) -> None:
        super().__init__(model)
        self._model = model
        if model.corrects:
            self._details_page.addRow(basic.title(f"Corrects {model.corrects}"))
            self._add_reason()
        self._add_job_details(self._details_page)
        self._add_signatories(self._details_page)
        if model.available:
            self._options_page.addRow(basic.title("Calculations"))
        for name, calculation in model.available.items():
            self._options_page.addRow(basic.tick(calculation.title, name in model.chosen, partial(self._ticked, name)))
        self._options_page.addRow(basic.title("Options"))
        self._options_page.addRow(self.working)
        self._display()

    def _ticked(self, name: str, is_ticked: bool) -> None:
        self._model.choose(name, is_ticked)
        self.changed.emit()


class PaperForm(_DraftForm):
    """The form of one of a job's papers."""

    def __init__(self, model: PaperModel) -> None:
        super().__init__(model)
        self._model = model
        self._add_subject(self._details_page)
        if model.kind.is_letter:
            self._add_letter(self._details_page)
            self._add_job_details(self._details_page)
        else:
            self._add_job_details(self._details_page)
            self._add_signatories(self._details_page)
        self._add_options(self._options_page)
        self._display()

    def _add_subject(self, form: QFormLayout) -> None:
        """Add the rows for a paper that has been issued before, and for a basis, where they apply."""
        model = self._model
        self.replaces = basic.ComboBox("The earlier paper", model.replacement_choices())
        self.replaces.select(model.corrects)
        self.replaces.on_change(self._replacement_chosen)
        if model.replaceable:
            form.addRow("This paper", self.replaces)
            self._add_reason()
        self.basis = basic.ComboBox(model.kind.choice_label, model.basis_choices())
        self.basis.select(model.key.basis)
        self.basis.on_change(self._basis_chosen)
        if self.basis.count() > 1:
            form.addRow(basic.label(model.kind.choice_label, self.basis))
            form.addRow(self.basis)  # Its options are long, so it has the whole width.

    def _add_letter(self, form: QFormLayout) -> None:
        """Add a letter's own details. Its signatories come before its text, so that they are seen without scrolling."""
        model = self._model
        for key in model.letter_keys():
            form.addRow(_LETTER_LABELS.get(key, key), self._make_editor(key))
        self._add_signatories(form)
        is_statement = model.key.kind is PaperKind.STATEMENT
        self.wording = self._make_paragraph(WORDING, 16 if is_statement else 7)
        form.addRow(basic.label("Text" if is_statement else WORDING, self.wording))
        form.addRow(self.wording)

    def _add_options(self, form: QFormLayout) -> None:
        model = self._model
        self.explained = basic.tick("The &explanation of the difference", model.explained, self._option_ticked)
        self.units = {
            name: basic.tick(label, name in model.units, self._option_ticked) for name, label in UNIT_LABELS.items()
        }
        grid = QGridLayout()
        grid.addWidget(basic.label("In these units or, with none ticked, the job's own:", wrap=True), 0, 0, 1, 3)
        for index, box in enumerate(self.units.values()):
            grid.addWidget(box, 1 + index % 2, index // 2)
        self._units_box = basic.holder(grid)
        for widget in (self.working, self.explained, self._units_box):
            form.addRow(widget)
        form.setRowVisible(self.working, model.kind.has_working)
        form.setRowVisible(self._units_box, model.kind.takes_units)

    def _option_ticked(self, _: bool) -> None:
        self._model.explained = self.explained.isChecked()
        self._model.units = tuple(name for name, box in self.units.items() if box.isChecked())
        self.changed.emit()

    def _replacement_chosen(self, number: str) -> None:
        self._model.corrects = number
        self._display()

    def _basis_chosen(self, basis: str) -> None:
        self._model.choose_basis(basis)
        self._display()

    def _display(self) -> None:
        model = self._model
        has_explanation = bool(model.explanation())
        self._options_page.setRowVisible(self.explained, has_explanation)
        self.setTabVisible(1, has_explanation or model.kind.has_working or model.kind.takes_units)
        if model.replaceable:
            self._details_page.setRowVisible(self.edits[_REASON], bool(model.corrects))
        super()._display()
