"""The page with a job's kind, its details, the conventions of its contract and its units."""

from functools import partial

from PySide6.QtWidgets import QLayout, QLineEdit

from innage.cargo.attendance.messages import Message
from innage.certificates.certificate import VOYAGE
from innage.ui.cargo.conventions_bar import ConventionsBar
from innage.ui.cargo.part_page import PartPage
from innage.ui.cargo.unit_guard import guard_units
from innage.ui.widgets import basic, job_details
from innage.ui.widgets.field import labelled_row
from innage.ui.widgets.form import Form
from innage.viewmodels.cargo.contract import CONVENTIONS, KINDS, UNITS, ContractModel
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.session import Session

_SPACING = 6  # With this, the page fits the smallest screen.
_HINT = (
    "Change the settings under Contract only if the contract asks for others. Click one to read here what it means. "
    'To use the same settings in later jobs, choose "Save as…", and then find them in "Saved set".'
)
_DETAILS = {
    "vessel": "Vessel",
    VOYAGE: "Voyage",
    "place": "Place",
    "inspected": "Date",
    "client": "Client",
    "job": "Job reference",
}


class ContractPage(PartPage):
    """What is chosen once for a whole job, and goes on all its papers."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = ContractModel(self.cargo)
        self.kind = basic.ComboBox("Kind of job", KINDS)
        self.kind.on_change(self.model.choose_kind)
        self.details = {key: job_details.make_editor(key, partial(self.model.type_detail, key)) for key in _DETAILS}
        for editor in self.details.values():
            if isinstance(editor, QLineEdit):
                editor.editingFinished.connect(self.cargo.commit)
        self.barge = QLineEdit(maxLength=sites.MAX_NAME_LENGTH)
        self.barge.textEdited.connect(self.model.type_barge_name)
        self.barge.editingFinished.connect(self.cargo.commit)
        self._barge_row = basic.holder(labelled_row("Barge", self.barge))
        self._forms = [Form(self.model.form, names) for names in (CONVENTIONS, UNITS)]
        self.views = {name: view for form in self._forms for name, view in form.views.items()}
        guard_units(self.cargo, self.views)
        self.conventions = ConventionsBar(self.cargo)
        self.hint = basic.Note(2, 0.92)
        for name, view in self.views.items():
            field = self.model.form.fields[name]
            view.focused.connect(partial(self.hint.say, f"{field.label}. {field.help}"))
        self.setLayout(self._make_layout())

    def _make_layout(self) -> QLayout:
        conventions, units = self._forms
        vessel, *others = (labelled_row(_DETAILS[key], editor) for key, editor in self.details.items())
        left = basic.column(basic.title("Job"), vessel, self._barge_row, *others, labelled_row("Kind", self.kind), None)
        right = basic.column(basic.title("Contract"), conventions, self.conventions, basic.title("Units"), units, None)
        for column in (left, right):
            column.setSpacing(_SPACING)
        for form in self._forms:
            form.set_spacing(_SPACING)
        panels = basic.row((basic.panel(left), 1), (basic.panel(right), 1))
        next_button = basic.primary("&Next: Parcels", partial(self.cargo.show_part, Part(PartKind.PARCELS)))
        layout = basic.column((basic.scroller(basic.holder(panels)), 1))
        layout.addWidget(self.hint)
        layout.insertLayout(0, basic.row(basic.heading("Job and contract"), None, next_button))
        layout.setContentsMargins(0, 0, 0, 0)
        return layout

    def enter(self) -> None:
        self.hint.say(_HINT)

    def display(self) -> None:
        barge = self.model.barge
        self._barge_row.setVisible(barge is not None)
        if barge and self.barge.text() != barge.name:
            self.barge.setText(barge.name)
        self.kind.select(self.model.kind)
        for key, editor in self.details.items():
            job_details.show_text(editor, self.cargo.document.details.get(key, ""))
        errors = self.model.form.errors()
        for form in self._forms:
            form.show_errors(errors)
        self.conventions.display()

    def take_focus(self) -> None:
        self.details["vessel"].setFocus()

    def show_cause(self, message: Message) -> None:
        if message.field in self.views:
            self.views[message.field].take_focus()
