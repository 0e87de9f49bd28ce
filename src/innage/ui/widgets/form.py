"""The widgets that show a form's fields, each with its label, its unit, and its help or error."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QBoxLayout, QLabel, QSizePolicy, QToolButton, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.basic import ComboBox, Note, NumberEdit
from innage.ui.widgets.search_box import SearchBox
from innage.viewmodels.form import NO_CHOICE, FormModel
from innage.worksheet.fields import Choice, Field, Texts
from innage.worksheet.unit_names import pretty

WIDTH = 23  # This is the width of a vertical form, in lines of text.


class FieldView(QWidget):
    """A label, an input with its unit, and a line for the field's help or its error.

    With `stacked`, the label is above the input and that line is left out.
    """

    def __init__(self, model: FormModel, field: Field, stacked: bool) -> None:
        super().__init__()
        self._model = model
        self._field = field
        self._stacked = stacked
        self._error = ""
        self.input: ComboBox | NumberEdit
        self.unit: ComboBox | None = None
        if isinstance(field.kind, Choice):
            self.input = self._make_list(field.kind)
        else:
            self.input = self._make_edit()
            if field.name in model.units:
                self.unit = ComboBox(f"{field.label} unit", letters=3 if "mm" in field.kind.units else 6)
                self.unit.on_change(self._unit_chosen)
        self.input.setObjectName(field.name)
        self.input.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._controls: list[QWidget] = [self.input, self.unit] if self.unit else [self.input]
        for control in self._controls:
            control.installEventFilter(self)
        self.setToolTip(field.help)
        self.label: QLabel = basic.label(basic.escape_mnemonics(field.label), self.input)
        self.note = Note(2, 0.9)
        self._layout = self._make_layout()
        self.setLayout(self._layout)
        self.reload()

    def _make_list(self, kind: Choice) -> ComboBox:
        field = self._field
        box: ComboBox
        if kind.searched:
            placeholder = "Type or choose…" if field.required or field.default else NO_CHOICE
            box = SearchBox(field.label, placeholder, kind.aliases, partial(self._model.find_option, field.name))
        else:
            box = ComboBox(field.label, letters=4)
        box.on_change(partial(self._model.type, field.name))
        if self._stacked:
            box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        return box

    def _make_edit(self) -> NumberEdit:
        model = self._model
        edit = NumberEdit(lambda: model.context.mark)
        edit.setAccessibleName(self._field.label)
        edit.textChanged.connect(self._typed)
        edit.editingFinished.connect(self._remove_typed_unit)
        return edit

    def _make_layout(self) -> QBoxLayout:
        controls = basic.row(*self._controls)
        controls.setSpacing(4)
        if self._stacked:
            layout = basic.column(self.label, controls)
        else:
            self.label.setFixedWidth(theme.em(self, 6.2))
            layout = basic.column(basic.row(self.label, controls), self.note)
        layout.setSpacing(2)
        layout.setContentsMargins(0, 0, 0, 0)
        return layout

    def inline(self, label: str = "") -> None:
        """Move a stacked label beside its input to save a line, and give it another text if one is given."""
        self._layout.setDirection(QBoxLayout.Direction.LeftToRight)
        self._layout.setSpacing(5)
        self.label.setText(label or self.label.text())

    def on_finished(self, slot: Callable[[], object]) -> None:
        """Call `slot` when the user has finished typing in the field, or has chosen an option."""
        signal = self.input.activated if isinstance(self.input, ComboBox) else self.input.editingFinished
        signal.connect(lambda *_: slot())

    def _typed(self, text: str) -> None:
        if text != self._model.texts[self._field.name]:
            self._model.type(self._field.name, text)
            self._show_unit()

    def _unit_chosen(self, unit: str) -> None:
        self._model.choose_unit(self._field.name, unit)
        self._remove_typed_unit()

    def _remove_typed_unit(self) -> None:
        self._model.remove_typed_unit(self._field.name)
        text = self._model.texts[self._field.name]
        if isinstance(self.input, NumberEdit) and self.input.text() != text:
            self.input.setText(text)

    def _show_unit(self) -> None:
        if self.unit is None:
            return
        chosen = self._model.units[self._field.name]
        if self.unit.key() != chosen:
            self.unit.offer({unit: pretty(unit) for unit in self._field.kind.units}, chosen)

    def reload(self) -> None:
        """Show the text and the unit that the view-model has."""
        text = self._model.texts[self._field.name]
        if isinstance(self.input, NumberEdit):
            self.input.setText(text)
            self._show_unit()
            return
        self.input.offer(self._model.options(self._field.name), text)
        if self._stacked:
            self.input.setMinimumWidth(min(self.input.sizeHint().width(), theme.em(self, 12)))

    def show_error(self, error: str) -> None:
        """Show an error under the field. With "", show a hint instead, or its help while it has the focus."""
        self._error = error
        self._show_unit()
        has_focus = any(control.hasFocus() for control in self._controls)
        self.note.display(self._model.field_notice(self._field.name, error, has_focus))
        self.input.setAccessibleDescription(self.note.text() or self._field.help)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FocusIn, QEvent.Type.FocusOut):
            self.show_error(self._error)
        return False


class Form(QWidget):
    """The named fields of a form, or all of them, one below the other.

    The rare fields come last, and are folded away unless they are filled in or have an error. With `across`, the
    fields are in a row instead, which breaks before the field `second_row`, and none is folded away.
    """

    def __init__(
        self, model: FormModel, names: Iterable[str] | None = None, across: bool = False, second_row: str = ""
    ) -> None:
        super().__init__()
        self.model = model
        self.hidden: set[str] = set()
        self.views = {name: FieldView(model, model.fields[name], across) for name in names or model.fields}
        self._errors: Texts = {}
        self._rare = [name for name in self.views if model.fields[name].rare and not across]
        self._kept_open: set[str] = set()  # A rare field must not vanish while the user is emptying it.
        # The button has no parent yet, because Tab visits widgets in the order in which they get one.
        self.more = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon, autoRaise=True)
        self.more.setCheckable(True)
        self.more.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.more.toggled.connect(self._fold)
        self.setLayout(self._make_layout(across, second_row))
        if not across:
            self.setFixedWidth(theme.em(self, WIDTH))
        model.loaded.connect(self._reload)
        self.show_errors({})

    def _make_layout(self, across: bool, second_row: str) -> QBoxLayout:
        usual = [view for name, view in self.views.items() if name not in self._rare]
        if second_row:
            index = list(self.views).index(second_row)
            layout = basic.column(basic.row(*usual[:index]), basic.row(*usual[index:]), self.more)
        elif across:
            layout = basic.row(*usual, self.more)
        else:
            rare = [self.views[name] for name in self._rare]
            layout = basic.column(*usual, self.more, *rare, None)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8 if across else 2)
        return layout

    def _reload(self) -> None:
        self._kept_open.clear()
        for view in self.views.values():
            view.reload()

    def _fold(self) -> None:
        self._kept_open.clear()
        self.show_errors(self._errors)

    def show_errors(self, errors: Texts) -> None:
        """Show each field that applies with its error, and hide the other fields.

        Rare fields are folded away under More, unless they have been filled in or have had an error.
        """
        model = self.model
        self._errors = errors
        for name in self._rare:
            if name in errors or model.texts[name] != model.fields[name].default:
                self._kept_open.add(name)
        applying = [name for name in self.views if model.shown(name) and name not in self.hidden]
        foldable = [name for name in self._rare if name in applying and name not in self._kept_open]
        folded = [] if self.more.isChecked() else foldable
        for name, view in self.views.items():
            is_visible = name in applying and name not in folded
            view.setVisible(is_visible)
            if is_visible:
                view.show_error(errors.get(name, ""))
        self._update_focus_proxy()
        self._update_more_button(foldable)

    def _update_focus_proxy(self) -> None:
        """Pass the form's focus to its first visible input, because Tab would stick at a hidden one."""
        first = next((view.input for view in self.views.values() if not view.isHidden()), self.more)
        if first is not self.focusProxy():
            self.setFocusProxy(first)

    def _update_more_button(self, foldable: list[str]) -> None:
        if self.more.isChecked():
            self.more.setText("Fewer fields")
            self.more.setArrowType(Qt.ArrowType.DownArrow)
        else:
            labels = ", ".join(self.model.fields[name].label for name in foldable)
            labels = self.fontMetrics().elidedText(labels, Qt.TextElideMode.ElideRight, theme.em(self, WIDTH - 6))
            self.more.setText(f"&More: {labels}")
            self.more.setArrowType(Qt.ArrowType.RightArrow)
        self.more.setVisible(bool(foldable))
