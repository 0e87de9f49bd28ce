"""The pane of the summary in which the declared figures, the allowance and the VEF are typed."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from innage.cargo.kinds import DeclaredKind
from innage.cargo.quantities import Total
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.field import FieldView
from innage.viewmodels.cargo.summary import SummaryModel
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import Notice, Severity
from innage.worksheet.unit_names import pretty

_LABEL_WIDTH = 5.8  # This is in lines of text.


class DeclaredPane(QWidget):
    """A field for each figure of one document. A wrong one is marked here, and described in the page's messages."""

    document_chosen = Signal()

    def __init__(self, model: SummaryModel) -> None:
        super().__init__()
        self._model = model
        self.views: dict[str, FieldView] = {}
        self.document = basic.ComboBox("Document", {kind.value: kind.label for kind in DeclaredKind})
        self.document.on_change(self._choose_document)
        self.add = basic.link("&Add another total or unit", self._offer_totals)
        self._figures = basic.column()
        self._figures.setSpacing(4)
        self._typed = basic.holder(basic.column(self.document, self._figures, self.add))
        self.vef_note = basic.label("", wrap=True)
        self.vef_note.setFont(theme.font(self, 0.92))
        self.vef_note.setForegroundRole(theme.MUTED)
        settings = [self._make_view(model.comparison, name) for name in model.comparison.fields]
        layout = basic.column(
            basic.title("Declared figures"), self._typed, basic.title("Comparison"), *settings, self.vef_note, None
        )
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(6)
        self.setLayout(layout)
        model.declared.loaded.connect(self._reload)
        model.comparison.loaded.connect(self._reload)

    def _make_view(self, form: FormModel, name: str) -> FieldView:
        view = FieldView(form, form.fields[name], stacked=False)
        view.label.setFixedWidth(theme.em(self, _LABEL_WIDTH))
        self.views[name] = view
        return view

    def _reload(self) -> None:
        for view in self.views.values():
            view.reload()

    def display(self) -> None:
        model = self._model
        listed = model.declared.listed()
        self._build_views(listed)
        self.document.select(model.declared.kind)
        self._typed.setEnabled(model.takes_declared_figures)
        invalid = model.invalid_fields()
        for name, view in self.views.items():
            view.setVisible(name in listed or name in model.comparison.fields)
            view.display(Notice("", Severity.ERROR if name in invalid else Severity.INFO))
        self.vef_note.setText(model.vef_note)

    def _build_views(self, listed: list[str]) -> None:
        """Build the fields that are listed for the first time, and keep the order of the Tab key."""
        if self.views.keys() >= set(listed):
            return
        form = self._model.declared
        previous: QWidget = self.document
        for index, name in enumerate(name for name in form.fields if name in listed or name in self.views):
            if name not in self.views:
                self._figures.insertWidget(index, self._make_view(form, name))
            self.setTabOrder(previous, self.views[name].input)
            previous = self.views[name].input

    def focus_field(self, name: str = "") -> None:
        """Give the focus to a field, or else to the first figure."""
        self.display()
        self.views[name or self._model.declared.listed()[0]].take_focus()

    def _choose_document(self, key: str) -> None:
        self._model.declared.show(self._model.declared.parcel, DeclaredKind(key))
        self.document_chosen.emit()

    def _offer_totals(self) -> None:
        menu = QMenu(self)
        for total, unit in self._model.declared.choices():
            menu.addAction(f"{total.short_label}, {pretty(unit)}", partial(self.add_figure, total, unit))
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self.add.mapToGlobal(self.add.rect().bottomLeft()))

    def add_figure(self, total: Total, unit: str) -> None:
        self.focus_field(self._model.declared.add(total, unit))
