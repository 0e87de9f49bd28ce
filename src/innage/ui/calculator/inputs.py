"""The panel of a calculator's inputs."""

from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from innage.ui import theme
from innage.ui.calculator.temperature_boxes import TemperatureBoxes
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.field import FieldView
from innage.ui.widgets.form import Form
from innage.ui.widgets.message import Message
from innage.viewmodels.calculator_page import CalculatorPageModel
from innage.viewmodels.calculators.conversions import ConversionForm, TemperatureForm
from innage.viewmodels.calculators.form import MAX_SAMPLE_LENGTH, SAMPLE
from innage.viewmodels.tabs import ProductsLink


class _BaseAnswer(Enum):
    CONVERT = auto()
    KEEP = auto()


class _Parts(NamedTuple):
    cargo: QWidget
    readings: QWidget
    options: QWidget


class Inputs(QWidget):
    """What holds for the whole cargo, the readings of one sample, the button that logs them, and the other options."""

    rows_pasted = Signal()

    def __init__(self, model: CalculatorPageModel, page: Page) -> None:
        super().__init__()
        self._model = model
        self._page = page
        spec = model.spec
        form = model.form
        self.boxes = TemperatureBoxes(form) if isinstance(form, TemperatureForm) else None
        readings = (SAMPLE.name,) if self.boxes else (SAMPLE.name, *spec.readings)
        self._forms = [Form(form, names) for names in (spec.cargo, readings, spec.options(form.calculator))]
        self.more = self._forms[-1].more
        self.views: dict[str, FieldView] = {name: view for part in self._forms for name, view in part.views.items()}
        self.add_button = basic.primary("&Add to log", model.submit, "Enter")
        self.add_button.setIcon(theme.icon("enter", theme.ON_ACCENT))
        self.add_button.setLayoutDirection(Qt.LayoutDirection.RightToLeft)  # This puts the icon after the text.
        self.clear_button = basic.button("Clea&r readings", model.clear_readings, "Ctrl+Shift+L")
        self.cancel_button = basic.button("Cancel", model.cancel_change, "Leave the row as it was (Esc)")
        self.products_link = self._make_products_link(spec.products_link) if spec.products_link else None
        self.swap_button = self._add_swap_button(form) if isinstance(form, ConversionForm) else None
        self.system_message = Message()
        self.system_message.suggestion_taken.connect(model.start_again)
        self.help = basic.label("", wrap=True)
        self.help.setForegroundRole(theme.MUTED)
        self.help.setFont(theme.font(self, 0.92))

        self._parts = self._make_parts()
        # Tab visits the parts in the order in which they are first added.
        self._left = basic.column(*self._parts, self.help)
        self._right = basic.column()
        self._columns = basic.row((self._left, 1), self._right)
        self._columns.setSpacing(24)
        self.setLayout(self._columns)
        self.arrange(is_narrow=False)
        self._connect_views()
        form.calculated.connect(self._display)
        model.log.changed.connect(self._show_buttons)
        model.focus_wanted.connect(self.focus_field)
        self._display()
        self._show_buttons()

    def _make_products_link(self, link: ProductsLink) -> QPushButton:
        return basic.link(link.caption, lambda: self._page.commands.own_products(link.kind), link.tip)

    def _add_swap_button(self, form: ConversionForm) -> QPushButton:
        button = basic.link("", form.swap, "Swap the two units (Alt+S)")
        button.setIcon(theme.icon("swap", theme.ACCENT))
        button.setAccessibleName("Swap the two units")
        button.setShortcut("Alt+S")
        self.views["to"].controls.addWidget(button)
        return button

    def _make_parts(self) -> _Parts:
        model = self._model
        cargo, readings, options = self._forms
        buttons = basic.row(self.add_button, self.clear_button, self.cancel_button, None)
        parts = _Parts(
            cargo=_stacked(basic.title("Cargo"), cargo),
            readings=_stacked(self.system_message, basic.title("Readings"), readings, self.boxes, buttons),
            options=_stacked(options, self._make_option_links()),
        )
        if not model.spec.cargo:
            parts.cargo.hide()
        return parts

    def _make_option_links(self) -> QWidget:
        """Return the links that are shown under More options."""
        spec = self._model.spec
        links = [
            basic.link(item.caption, partial(self._model.form.fill, item.inputs), item.tip) for item in spec.presets
        ]
        if self.products_link:
            links.append(self.products_link)
        holder = basic.holder(basic.row(*links, None))
        holder.hide()
        self.more.toggled.connect(holder.setVisible)
        return holder

    def arrange(self, is_narrow: bool) -> None:
        """Put the parts one below the other, or for a narrow window in two columns. None stands for free space."""
        cargo, readings, options = self._parts
        left: list[QWidget | None] = [cargo, readings, options, None, self.help]
        right: list[QWidget | None] = []
        if is_narrow and self._model.spec.cargo:
            left = [cargo, None]
            right = [readings, None]
            shorter = left if cargo.sizeHint().height() < readings.sizeHint().height() else right
            shorter.insert(1, options)
        for layout in (self._left, self._right):
            # Only removeWidget deletes a widget's layout item. While that lives, the new item keeps a stale height.
            for widget in (*self._parts, self.help):
                layout.removeWidget(widget)
            while layout.count():
                layout.takeAt(0)
        for layout, items in ((self._left, left), (self._right, right)):
            basic.fill(layout, items).setSpacing(4 if is_narrow else 14)
        self._columns.setStretch(1, 1 if right else 0)
        self._columns.setContentsMargins(16, 8 if is_narrow else 12, 16, 6 if is_narrow else 12)
        for part in self._forms:
            part.set_spacing(4 if is_narrow else 8)

    def _connect_views(self) -> None:
        for name, view in self.views.items():
            view.focused.connect(partial(self.help.setText, self._model.form.fields[name].help))
        for widget in (*(view.input for view in self.views.values()), *self._temperature_edits()):
            widget.installEventFilter(self)
        self.views[SAMPLE.name].limit_length(MAX_SAMPLE_LENGTH)
        if "base" in self.views:
            self.views["base"].choose = self._choose_base

    def _temperature_edits(self) -> list[QWidget]:
        return list(self.boxes.edits.values()) if self.boxes else []

    def _display(self) -> None:
        form = self._model.form
        for part in self._forms:
            part.show_errors(form.calculation.errors)
        self.system_message.display(*form.system_message())
        if self.products_link:
            self.products_link.setVisible(self._model.shows_products_link)
        if self.swap_button and isinstance(form, ConversionForm):
            self.swap_button.setEnabled(form.can_swap)

    def _show_buttons(self) -> None:
        is_editing = self._model.log.editing is not None
        self.add_button.setText("Upd&ate row" if is_editing else "&Add to log")
        self.clear_button.setVisible(not is_editing)
        self.cancel_button.setVisible(is_editing)

    def focus_field(self, name: str) -> None:
        if name not in self.views and self.boxes:
            self.boxes.take_focus()
        for part in self._forms:
            if name in part.views:
                part.focus_field(name)

    def _choose_base(self, base: str) -> None:
        """Change the base. If that would change the meaning of the typed density, ask what the user wants."""
        form = self._model.form
        question = form.base_question(base)
        if question is None:
            form.type("base", base)
            return
        from innage.ui.dialogs import prompts

        captions = {_BaseAnswer.CONVERT: question.convert_caption, _BaseAnswer.KEEP: question.keep_caption}
        answer = prompts.ask(self, question.text, captions)
        if answer is _BaseAnswer.CONVERT:
            form.fill({"base": base, "density": question.converted})
        elif answer is _BaseAnswer.KEEP:
            form.fill({"base": base})
        else:
            self.views["base"].reload()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focused = QApplication.focusWidget()
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and isinstance(focused, QPushButton):
            focused.click()
        elif is_enter and focused:
            name = focused.objectName()
            if name in self.views:
                self.views[name].finish_typing()
            self._model.press_enter(name)
        elif event.key() == Qt.Key.Key_Escape:
            self._model.cancel_change()
        else:
            event.ignore()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keep Undo, Redo and a paste of several cells from the inputs, because these concern more than one field.

        A click selects a suggested name, so that typing replaces it.
        """
        sample = self.views[SAMPLE.name]
        if event.type() == QEvent.Type.MouseButtonRelease and watched is sample.input and self._model.is_name_suggested:
            sample.take_focus()
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() == QEvent.Type.KeyPress and event.matches(QKeySequence.StandardKey.Paste):
            cells = QApplication.clipboard().text().strip()
            if "\t" in cells or "\n" in cells:
                self.rows_pasted.emit()
                return True
        is_redo = event.matches(QKeySequence.StandardKey.Redo)
        if event.type() == QEvent.Type.KeyPress and is_redo:  # The menu has only one of the keys for Redo.
            self._model.redo()
        return is_redo or event.matches(QKeySequence.StandardKey.Undo)


def _stacked(*items: basic.LayoutItem) -> QWidget:
    """Return a widget with the items one below the other. An item that is None is left out."""
    layout = basic.column(*(item for item in items if item is not None))
    layout.setSpacing(8)
    return basic.holder(layout)
