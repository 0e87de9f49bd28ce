"""A group of fields, of which the rare ones are folded away."""

from collections.abc import Iterable

from PySide6.QtWidgets import QBoxLayout, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.field import FieldView
from innage.viewmodels.form import FormModel
from innage.worksheet.fields import Texts


class Form(QWidget):
    """The named fields of a form, or all of them, one below the other.

    The rare fields come last, and are folded away unless they are filled in or have a message. With `across`, the
    fields are in a row instead, and none is folded away.
    """

    def __init__(self, model: FormModel, names: Iterable[str] | None = None, across: bool = False) -> None:
        super().__init__()
        self.model = model
        self.hidden: set[str] = set()
        self._across = across
        names = list(model.fields if names is None else names)
        self._rare = [name for name in names if model.fields[name].rare and not across]
        self._below_link = [name for name in names if name in self._rare or model.fields[name].follows_rare]
        self._errors: Texts = {}
        self._kept_open: set[str] = set()  # A rare field must not vanish while the user is emptying it.
        self.views = {name: FieldView(model, model.fields[name], across) for name in names}
        # The button has no parent yet, because Tab visits widgets in the order in which they get one.
        self.more = basic.link("&More options", self._fold)
        self.more.setCheckable(True)
        self._layout = self._make_layout()
        self.setLayout(self._layout)
        model.loaded.connect(self._reload)
        self._fold()

    def _make_layout(self) -> QBoxLayout:
        usual = [view for name, view in self.views.items() if self._across or name not in self._below_link]
        if self._across:
            layout = basic.row(*usual, self.more)
        else:
            layout = basic.column(*usual, self.more, *(self.views[name] for name in self._below_link), None)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        return layout

    def set_spacing(self, pixels: int) -> None:
        self._layout.setSpacing(pixels)

    def _reload(self) -> None:
        self._kept_open.clear()
        for view in self.views.values():
            view.reload()

    def _fold(self) -> None:
        self.more.setIcon(theme.icon("chevron-down" if self.more.isChecked() else "chevron-right", theme.ACCENT))
        self._kept_open.clear()
        self.show_errors(self._errors)

    def focus_field(self, name: str) -> None:
        """Give the focus to a field, and unfold it first if it is a rare one."""
        if self.views[name].isHidden():
            self._kept_open.add(name)
            self.show_errors(self._errors)
        self.views[name].take_focus()

    def set_placeholders(self, texts: Texts) -> None:
        for name, text in texts.items():
            self.views[name].set_placeholder(text)

    def show_errors(self, errors: Texts) -> None:
        """Show each field that applies with its message, and hide the other fields."""
        model = self.model
        self._errors = errors
        has_foldable = False
        for name, view in self.views.items():
            if not model.shown(name) or name in self.hidden:
                view.hide()
                continue
            notice = model.field_notice(name, errors.get(name, ""))
            if name in errors or notice.text or model.texts[name] != model.fields[name].default:
                self._kept_open.add(name)
            is_foldable = name in self._rare and name not in self._kept_open
            has_foldable |= is_foldable
            view.setVisible(self.more.isChecked() or not is_foldable)
            if not view.isHidden():
                view.display(notice)
        self.more.setVisible(has_foldable)
        self._update_focus_proxy()

    def _update_focus_proxy(self) -> None:
        """Pass the form's focus to its first visible input. Tab would stick at a hidden one, or skip to a rare one."""
        usual = (view for name, view in self.views.items() if name not in self._below_link)
        first = next((view.input for view in usual if not view.isHidden()), None)
        if first is not self.focusProxy():
            self.setFocusProxy(first)  # type: ignore[arg-type]
