"""A form's widgets, bound to its model."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QBoxLayout, QLabel, QSizePolicy, QToolButton, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.basic import ComboBox, Note, NumberEdit
from innage.ui.widgets.search_box import SearchBox
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import Severity
from innage.worksheet.fields import Choice, Field, Texts
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import NEEDED

WIDTH = 23  # lines of text


class FieldView(QWidget):
    """A label, an input with its unit, and a line for its help or its error.

    `stacked` puts the label on top and leaves the line out.
    """

    def __init__(self, model: FormModel, field: Field, stacked: bool) -> None:
        super().__init__()
        self._model, self._field, self._stacked = model, field, stacked
        self._reason = ""
        name = field.name
        self.input: ComboBox | NumberEdit
        self.unit: ComboBox | None = None
        if isinstance(field.kind, Choice):
            searched = field.kind.searched
            self.input = (
                SearchBox(field.label, field.kind.aliases, self._find) if searched else ComboBox(field.label, letters=4)
            )
            self.input.on_change(partial(model.type, name))
            if stacked:
                self.input.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        else:
            self.input = NumberEdit(lambda: model.context.mark)
            self.input.setAccessibleName(field.label)
            self.input.textChanged.connect(self._typed)
            self.input.editingFinished.connect(self._tidy)
            if name in model.units:
                self.unit = ComboBox(f"{field.label} unit", letters=3 if "mm" in field.kind.units else 6)
                self.unit.on_change(self._unit_chosen)
        self.input.setObjectName(name)
        self.input.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setToolTip(field.help)
        for widget in filter(None, (self.input, self.unit)):
            widget.installEventFilter(self)
        self.label: QLabel = basic.label(field.label.replace("&", "&&"), self.input)
        self.note = Note(2, 0.9)
        inputs = basic.row(self.input, *filter(None, [self.unit]))
        inputs.setSpacing(4)
        layout = basic.column(self.label, inputs) if stacked else basic.column(basic.row(self.label, inputs), self.note)
        layout.setSpacing(2)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self._layout = layout
        if not stacked:
            self.label.setFixedWidth(theme.em(self, 6.2))
        self.reload()

    def inline(self, label: str = "") -> None:
        """Puts a stacked label beside its input, where a line of height counts."""
        self._layout.setDirection(QBoxLayout.Direction.LeftToRight)
        self._layout.setSpacing(5)
        self.label.setText(label or self.label.text())

    def on_finished(self, slot: Callable[[], object]) -> None:
        """After the user has finished typing in it, or has chosen."""
        signal = self.input.activated if isinstance(self.input, ComboBox) else self.input.editingFinished
        signal.connect(lambda *_: slot())

    def _find(self, text: str) -> str:
        kind = self._field.kind
        own = kind.products(text, self._model.context)
        return own[0].name if own else (isinstance(kind, Choice) and text and kind.key(text)) or ""

    def _typed(self, text: str) -> None:
        if text != self._model.texts[self._field.name]:
            self._model.type(self._field.name, text)
            self._show_unit()

    def _unit_chosen(self, unit: str) -> None:
        self._model.choose_unit(self._field.name, unit)
        self._tidy()

    def _tidy(self) -> None:
        self._model.tidy(self._field.name)
        if isinstance(self.input, NumberEdit) and self.input.text() != self._model.texts[self._field.name]:
            self.input.setText(self._model.texts[self._field.name])

    def _show_unit(self) -> None:
        if self.unit and self.unit.key() != (unit := self._model.units[self._field.name]):
            self.unit.offer({each: pretty(each) for each in self._field.kind.units}, unit)

    def reload(self) -> None:
        field, text = self._field, self._model.texts[self._field.name]
        if isinstance(self.input, ComboBox) and isinstance(field.kind, Choice):
            blank = {} if field.default else {"": "Choose…" if field.required else "—"}
            options = {**blank, **field.kind.labels(self._model.context)}
            self.input.offer(options if text in options else {**options, text: text}, text)
            if self._stacked:
                self.input.setMinimumWidth(min(self.input.sizeHint().width(), theme.em(self, 12)))
        elif isinstance(self.input, NumberEdit):
            self.input.setText(text)
            self._show_unit()

    def show_error(self, reason: str) -> None:
        """Without one, the field's help shows only while it has the focus."""
        name, self._reason = self._field.name, reason
        self._show_unit()
        if not reason:
            focused = self.input.hasFocus() or bool(self.unit and self.unit.hasFocus())
            self.note.say(self._model.hint(name) if focused else self._field.kind.hint(self._model.texts[name]))
        elif self._model.texts[name].strip():
            self.note.say(f"{self._field.label} {reason}{'' if reason.endswith('?') else '.'}", Severity.ERROR)
        elif reason == NEEDED:
            self.note.say(f"Needed. {self._model.hint(name)}", Severity.PROMPT)
        else:
            self.note.say(f"{self._field.label} {reason}.", Severity.PROMPT)
        self.input.setAccessibleDescription(self.note.text() or self._field.help)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FocusIn, QEvent.Type.FocusOut):
            self.show_error(self._reason)
        return False


class Form(QWidget):
    """The fields `names` (all, by default) down the page or, if `across`, in a row that breaks before `second_row`.

    Down the page, the rare ones come last, folded away unless they hold something or are at fault.
    """

    def __init__(
        self, model: FormModel, names: Iterable[str] | None = None, across: bool = False, second_row: str = ""
    ) -> None:
        super().__init__()
        self.model = model
        self._errors: Texts = {}
        self.hidden: set[str] = set()
        self.views = {name: FieldView(model, model.fields[name], across) for name in names or model.fields}
        self._rare = [name for name in self.views if model.fields[name].rare and not across]
        self._opened: set[str] = set()  # one that is being emptied must not vanish under the cursor
        # It has no parent yet, for Tab goes through the widgets in the order in which they get one.
        self.more = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon, autoRaise=True)
        self.more.setCheckable(True)
        self.more.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.more.toggled.connect(self._fold)
        usual = [view for name, view in self.views.items() if name not in self._rare]
        rare = [self.views[name] for name in self._rare]
        if second_row:
            place = list(self.views).index(second_row)
            layout = basic.column(basic.row(*usual[:place]), basic.row(*usual[place:]), self.more)
        else:
            layout = basic.row(*usual, self.more) if across else basic.column(*usual, self.more, *rare, None)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8 if across else 2)
        self.setLayout(layout)
        if not across:
            self.setFixedWidth(theme.em(self, WIDTH))
        model.loaded.connect(self._reload)
        self.show_errors({})

    def _reload(self) -> None:
        self._opened.clear()
        for view in self.views.values():
            view.reload()

    def _fold(self) -> None:
        self._opened.clear()
        self.show_errors(self._errors)

    def show_errors(self, errors: Texts) -> None:
        model, self._errors = self.model, errors
        offered = [name for name in self.views if model.shown(name) and name not in self.hidden]
        self._opened |= {
            name for name in self._rare if name in errors or model.texts[name] != model.fields[name].default
        }
        foldable = [name for name in self._rare if name in offered and name not in self._opened]
        unfolded = self.more.isChecked()
        for name, view in self.views.items():
            wanted = name in offered and (unfolded or name not in foldable)
            view.setVisible(wanted)
            if wanted:
                view.show_error(errors.get(name, ""))
        first = next((view.input for view in self.views.values() if not view.isHidden()), self.more)
        if first is not self.focusProxy():  # Tab would stick at a hidden one
            self.setFocusProxy(first)
        labels = ", ".join(model.fields[name].label for name in foldable)
        labels = self.fontMetrics().elidedText(labels, Qt.TextElideMode.ElideRight, theme.em(self, WIDTH - 6))
        self.more.setText("Fewer fields" if unfolded else f"&More: {labels}")
        self.more.setArrowType(Qt.ArrowType.DownArrow if unfolded else Qt.ArrowType.RightArrow)
        self.more.setVisible(bool(foldable))
