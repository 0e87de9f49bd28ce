"""The page on which a job's parcels are named and described."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QLayout, QLineEdit, QListWidget

from innage.cargo.attendance import parcel_edits
from innage.cargo.attendance.messages import Message
from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.cargo.part_page import PartPage
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.field import labelled_row
from innage.ui.widgets.form import Form
from innage.ui.widgets.message import Message as MessageLabel
from innage.viewmodels.cargo import gas
from innage.viewmodels.cargo.parcel import ParcelForm
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.notice import Notice, Severity, error_notice
from innage.viewmodels.session import Session

_ADVICE = (
    "A parcel is one grade of cargo. Its density and S&W are used in every survey, for each tank that has no value "
    "of its own. A transfer density is optional. With one, the weight that moved is the GSV that moved × that "
    "density, and not one survey's weight minus the other's. For bunkers, it is the supplier's density."
)
_GAS_ADVICE = (
    "A parcel is one grade of cargo. These values are used for its tanks in every survey. The vapour needs the molar "
    "mass, which is 44.097 for pure propane and 58.122 for butane. A value in grey is used unless you type one."
)


class ParcelsPage(PartPage):
    """The list of the job's parcels, and the name and the settings of the one that is chosen."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = ParcelForm(self.cargo)
        self.list = theme.set_look(QListWidget(), theme.Look.BARE)
        self.list.setAccessibleName("Parcels")
        self.add_button = basic.button("&Add a parcel…", self._add)
        self.remove_button = basic.button("&Remove", self.model.remove)
        self.name = QLineEdit(placeholderText="Such as Gasoil or VLSFO", maxLength=parcel_edits.MAX_NAME_LENGTH)
        self.name.setAccessibleName("Name of the parcel")
        self.note = MessageLabel()
        self.form = Form(self.model)
        self._shown_parcel = ""
        self.setLayout(self._make_layout())
        self.list.currentRowChanged.connect(self._choose)
        self.model.finished.connect(self.display)
        self.name.editingFinished.connect(self._rename)

    def _make_layout(self) -> QLayout:
        self._name_row = basic.holder(labelled_row("Name", self.name))
        self._advice = basic.label(_ADVICE, wrap=True)
        self._advice.setForegroundRole(theme.MUTED)
        fields = basic.holder(basic.column(self._name_row, self.note, self.form, self._advice, None))
        fields.setMaximumWidth(theme.em(self, 28))
        parcels = basic.panel(basic.column((self.list, 1), basic.row(self.add_button, self.remove_button)), 10)
        panels = basic.row((parcels, 1), (basic.panel(basic.column(basic.scroller(fields))), 2))
        layout = basic.column((basic.holder(panels), 1))
        layout.insertLayout(0, basic.row(basic.heading("Parcels"), None, basic.primary("&Next: Tanks", self._go_on)))
        layout.setContentsMargins(0, 0, 0, 0)
        return layout

    def display(self) -> None:
        model = self.model
        choices = model.choices()
        with QSignalBlocker(self.list):
            if [self.list.item(row).text() for row in range(self.list.count())] != list(choices.values()):
                self.list.clear()
                self.list.addItems(list(choices.values()))
            self.list.setCurrentRow(list(choices).index(model.parcel))
        if model.parcel.name != self._shown_parcel:
            self._shown_parcel = model.parcel.name
            self.name.setText(model.parcel.name)
        self._name_row.setVisible(model.can_be_named)
        self.remove_button.setEnabled(bool(model.parcel.name))
        self.note.display(Notice())
        self.form.views["commodity"].set_placeholder(model.commodity_placeholder)
        self._advice.setText(_GAS_ADVICE if model.is_gas else _ADVICE)
        if model.is_gas:
            self.form.set_placeholders(gas.placeholders(model, model.parcel))
        self.form.show_errors(model.errors())

    def _choose(self, row: int) -> None:
        self.model.choose(list(self.model.choices())[row])
        self.display()

    def _rename(self) -> None:
        try:
            self.model.rename(self.name.text())
        except InnageError as error:
            self.name.setText(self.model.parcel.name)
            self.note.display(error_notice(error))

    def _add(self) -> None:
        self._rename()
        if not self.model.parcel.name and self.model.can_be_named:
            self.note.display(Notice("Give the first parcel a name before you add another.", Severity.PROMPT))
            self.name.setFocus()
        elif name := prompts.text(self, "Add a parcel", "Its name, such as Gasoil:"):
            self.model.add(name)
            self.display()
            self.form.focus_field("density" if self.model.has_commodity else "commodity")

    def _go_on(self) -> None:
        self._rename()
        self.cargo.show_part(Part(PartKind.TANKS, self.cargo.document.sites[0].key))

    def take_focus(self) -> None:
        (self.name if self.model.can_be_named else self.form).setFocus()

    def show_cause(self, message: Message) -> None:
        if message.parcel in self.model.choices():
            self.model.choose(message.parcel)
            self.display()
        if message.field in self.form.views:
            self.form.focus_field(message.field)
