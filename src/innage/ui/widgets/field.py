"""The widgets that show one field of a form: its label, its input with the unit inside, and its message."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QLabel, QSizePolicy, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.basic import ComboBox, NumberEdit
from innage.ui.widgets.message import Message
from innage.ui.widgets.search_box import SearchBox
from innage.viewmodels.form import NO_CHOICE, FormModel
from innage.viewmodels.notice import Notice, Severity
from innage.worksheet.fields import Choice, Field
from innage.worksheet.unit_names import pretty

_LABEL_WIDTH = 7.6  # This is in lines of text.
_LABEL_GAP = 3  # This is in pixels.
_UNIT_PADDING = 30  # This is the space for the arrow and the margins of the list of units, in pixels.


def labelled_row(text: str, editor: QWidget, *others: QWidget) -> QBoxLayout:
    """Return a row with a label, an editor and any other widgets, which lines up with the fields of a form."""
    label = basic.label(text, editor)
    label.setFixedWidth(theme.em(editor, _LABEL_WIDTH))
    row = basic.row(label, (editor, 1), *others)
    row.setSpacing(_LABEL_GAP)
    return row


class FieldView(QWidget):
    """A label, an input with its unit, and the field's error or warning, which takes no space until there is one.

    With `stacked`, the label is above the input and the message is left out. Tab passes over the unit, so that only
    the values have to be typed. The unit can be typed after the number, or chosen with Alt+Down.
    """

    focused = Signal()

    def __init__(self, model: FormModel, field: Field, stacked: bool) -> None:
        super().__init__()
        self._model = model
        self._field = field
        self._stacked = stacked
        self._options: dict[str, str] = {}
        self._is_invalid = False
        self.choose: Callable[[str], object] = partial(model.type, field.name)  # This handles a choice from the list.
        self.input: ComboBox | NumberEdit
        self.unit: ComboBox | None = None
        self.box: QWidget  # This is the input with its edge.
        if isinstance(field.kind, Choice):
            self.input = self.box = self._make_list(field.kind)
        else:
            self.input = self._make_edit()
            self.box = self._make_frame()
        self.input.setObjectName(field.name)
        self.input.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.input.installEventFilter(self)
        self.setToolTip(field.help)
        self.label: QLabel = basic.label(basic.escape_mnemonics(model.label(field.name)), self.input)
        self.message: Message | None = None  # It is built when it is first needed.
        self.controls = basic.row((self.box, 1))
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
        box.on_change(lambda key: self.choose(key))
        if self._stacked:
            box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        return box

    def _make_edit(self) -> NumberEdit:
        model = self._model
        edit = theme.set_look(NumberEdit(lambda: model.context.mark), theme.Look.BARE)
        edit.setAccessibleName(self._field.label)
        edit.textChanged.connect(self._typed)
        return edit

    def _make_frame(self) -> QFrame:
        layout = basic.row(self.input)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        if self._field.name in self._model.units:
            self.unit = theme.set_look(ComboBox(f"{self._field.label} unit"), theme.Look.BARE)
            self.unit.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self.unit.setToolTip("Choose the unit (Alt+Down), or type it after the number")
            self.unit.on_change(self._unit_chosen)
            layout.addWidget(self.unit)
        frame = theme.set_look(QFrame(), theme.Look.FIELD)
        frame.setLayout(layout)
        return frame

    def _make_layout(self) -> QBoxLayout:
        self.controls.setSpacing(4)
        if self._stacked:
            layout = basic.column(self.label, self.controls)
        else:
            self.label.setFixedWidth(theme.em(self, _LABEL_WIDTH))
            layout = basic.column(basic.row(self.label, (self.controls, 1)))
        layout.setSpacing(2 if self._stacked else _LABEL_GAP)
        layout.setContentsMargins(0, 0, 0, 0)
        return layout

    def inline(self, label: str) -> None:
        """Move a stacked label beside its input to save a line, and give it another text."""
        self._layout.setDirection(QBoxLayout.Direction.LeftToRight)
        self._layout.setSpacing(6)
        self.label.setText(label)

    def set_placeholder(self, text: str) -> None:
        """Show a text in grey while the field is blank. A plain list has no place for it."""
        edit = self.input if isinstance(self.input, NumberEdit) else self.input.lineEdit()
        if edit:
            edit.setPlaceholderText(text)

    def limit_length(self, length: int) -> None:
        if isinstance(self.input, NumberEdit):
            self.input.setMaxLength(length)

    def take_focus(self) -> None:
        """Take the focus and select the text, so that typing replaces it."""
        self.input.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(self.input, NumberEdit):
            self.input.selectAll()

    def _typed(self, text: str) -> None:
        if text != self._model.texts[self._field.name]:
            self._model.type(self._field.name, text)
            self._show_unit()

    def _unit_chosen(self, unit: str) -> None:
        self._model.choose_unit(self._field.name, unit)
        self.reload()

    def finish_typing(self) -> None:
        self._model.finish_typing(self._field.name)
        if isinstance(self.input, NumberEdit):
            self.reload()

    def _show_unit(self) -> None:
        if self.unit is None:
            return
        chosen = self._model.units[self._field.name]
        if self.unit.key() != chosen:
            self.unit.offer({unit: pretty(unit) for unit in self._field.kind.units}, chosen)
        self.unit.setFixedWidth(self.fontMetrics().horizontalAdvance(self.unit.currentText()) + _UNIT_PADDING)

    def reload(self) -> None:
        """Show the text and the unit that the view-model has."""
        text = self._model.texts[self._field.name]
        if isinstance(self.input, NumberEdit):
            if self.input.text() != text:
                self.input.setText(text)
            self._show_unit()
            return
        self._options = self._model.options(self._field.name)
        self.input.offer(self._options, text)
        if self._stacked:
            self.input.setMinimumWidth(min(self.input.sizeHint().width(), theme.em(self, 12)))

    def display(self, notice: Notice) -> None:
        """Show a message under the field, and the label and the unit that the field has now."""
        name = self._field.name
        self._show_unit()
        self._is_invalid = notice.severity is Severity.ERROR
        self._show_edge()
        self.input.setAccessibleDescription(notice.text or self._field.help)
        if self._stacked:
            return
        if type(self.input) is ComboBox and self._options != self._model.options(name):
            self.reload()
        label = self._model.label(name)
        self.label.setText(basic.escape_mnemonics(label))
        self.input.setAccessibleName(label)
        if notice.text and self.message is None:
            self.message = Message()
            self.message.suggestion_taken.connect(self._take_suggestion)
            self._layout.addWidget(self.message)
            self.setTabOrder(self.input, self.message.link)
        if self.message:
            self.message.display(notice, self._model.suggestion(name))

    @property
    def message_text(self) -> str:
        return self.message.text() if self.message else ""

    def _take_suggestion(self) -> None:
        self._model.take_suggestion(self._field.name)
        self.take_focus()

    def _show_edge(self) -> None:
        if self.box is not self.input:
            theme.set_field_state(self.box, self.input.hasFocus(), self._is_invalid)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        event_type = event.type()
        if event_type == QEvent.Type.FocusIn:
            self._show_edge()
            self.focused.emit()
        elif event_type == QEvent.Type.FocusOut:
            self._show_edge()
            if self.window().focusWidget() is not self.input:  # It is not merely a list or another window that opened.
                self.finish_typing()
        elif event_type == QEvent.Type.KeyPress and self.unit and _opens_a_list(event):
            self.unit.showPopup()
            return True
        return False


def _opens_a_list(event: QEvent) -> bool:
    assert isinstance(event, QKeyEvent)
    has_alt = bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)
    return event.key() == (Qt.Key.Key_Down if has_alt else Qt.Key.Key_F4)
