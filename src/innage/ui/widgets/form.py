"""A form's widgets, bound to its model."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QBoxLayout, QLabel, QSizePolicy, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.basic import ComboBox, Note, NumberEdit
from innage.viewmodels.form import FormModel
from innage.worksheet.fields import Choice, Field, Texts
from innage.worksheet.lengths import Length
from innage.worksheet.spelling import pretty


class FieldView(QWidget):
    """A label, an input with its unit, and a line for its help or its error.

    `stacked` puts the label on top and leaves the line out.
    """

    def __init__(self, model: FormModel, field: Field, stacked: bool) -> None:
        super().__init__()
        self._model, self._field, self._stacked = model, field, stacked
        name = field.name
        self.input: ComboBox | NumberEdit
        self.unit: ComboBox | None = None
        if isinstance(field.kind, Choice):
            self.input = ComboBox(field.label, letters=4)
            self.input.on_change(partial(model.type, name))
            if stacked:
                self.input.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        else:
            self.input = NumberEdit(lambda: model.context.mark)
            self.input.setAccessibleName(field.label)
            self.input.textChanged.connect(self._typed)
            self.input.editingFinished.connect(self._tidy)
            if name in model.units:
                self.unit = ComboBox(f"{field.label} unit", letters=3 if isinstance(field.kind, Length) else 6)
                self.unit.on_change(self._unit_chosen)
        self.input.setObjectName(name)
        self.input.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setToolTip(field.help)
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
        name = self._field.name
        if not reason:
            self.note.say(self._model.hint(name))
        elif self._model.texts[name].strip():
            self.note.say(f"{self._field.label} {reason}{'' if reason.endswith('?') else '.'}", theme.FAULT)
        elif reason == "is needed":
            self.note.say(f"Needed. {self._model.hint(name)}", theme.ACCENT)
        else:
            self.note.say(f"{self._field.label} {reason}.", theme.ACCENT)
        self.input.setAccessibleDescription(self.note.text())


class Form(QWidget):
    """The fields `names` (all, by default) down the page or, if `across`, in a row."""

    def __init__(self, model: FormModel, names: Iterable[str] | None = None, across: bool = False) -> None:
        super().__init__()
        self._model = model
        self.hidden: set[str] = set()
        self.views = {name: FieldView(model, model.fields[name], across) for name in names or model.fields}
        layout = basic.row(*self.views.values()) if across else basic.column(*self.views.values(), None)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8 if across else 3)
        self.setLayout(layout)
        if not across:
            self.setFixedWidth(theme.em(self, 25))
        self.setFocusProxy(next(iter(self.views.values())).input)
        model.loaded.connect(self._reload)
        self.show_errors({})

    def _reload(self) -> None:
        for view in self.views.values():
            view.reload()

    def show_errors(self, errors: Texts) -> None:
        for name, view in self.views.items():
            view.setVisible(self._model.shown(name) and name not in self.hidden)
            view.show_error(errors.get(name, ""))
