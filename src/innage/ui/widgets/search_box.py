"""A drop-down list that is searched by typing any of an option's names."""

import re
from collections.abc import Callable, Mapping

from PySide6.QtCore import QEvent, QModelIndex, QObject, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QKeyEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from innage.ui.widgets.basic import ComboBox, style_suggestions

_LABEL_ROLE = Qt.ItemDataRole.UserRole
_MIN_LETTERS = 3  # Fewer letters than this may be a slip, so they never select an option.
_FINISHING_KEYS = (Qt.Key.Key_Tab, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class SearchBox(ComboBox):
    """A list with a line to type in. Part of a name selects an option only on Tab or Enter, if no other matches.

    `aliases` has each option's other names, separated by commas. `find` returns the key of the option that a text
    names in full, or "". Until it finds one, the typed text stands in for the key.
    """

    def __init__(self, name: str, placeholder: str, aliases: Mapping[str, str], find: Callable[[str], str]) -> None:
        self._aliases = aliases
        self._find = find
        self._labels: dict[str, str] = {}
        self._is_typing = False
        super().__init__(name, letters=4)
        self._edit = QLineEdit()
        self._edit.setAccessibleName(name)
        self.setLineEdit(self._edit)
        self._edit.setPlaceholderText(placeholder)
        self.setInsertPolicy(ComboBox.InsertPolicy.NoInsert)
        self.setCompleter(None)  # type: ignore[arg-type]  # Qt's own completer would turn "b" into Benzene.
        self._match_items = QStandardItemModel(self)
        self.matches = QCompleter(self._match_items, self)
        self.matches.setWidget(self)
        self.matches.setMaxVisibleItems(12)
        self.matches.activated[QModelIndex].connect(self._match_chosen)  # type: ignore[index]
        self._edit.textEdited.connect(self._search)
        self._edit.editingFinished.connect(lambda: self._select_named(self._edit.text()))

    def offer(self, options: Mapping[str, str], chosen: str | None = None) -> None:
        """Replace the options. The blank option gets no label, so that the placeholder shows."""
        self._labels = {key: label for key, label in options.items() if key}
        super().offer({key: self._labels.get(key, "") for key in options}, chosen)
        if self.isEditable():
            self._edit.setCursorPosition(0)

    def key(self) -> str:
        text = self.currentText().strip()
        if text == self.itemText(self.currentIndex()):
            return super().key()
        return self._find(text) or text

    def on_change(self, slot: Callable[[str], object]) -> None:
        super().on_change(slot)
        self._edit.textEdited.connect(lambda _: slot(self.key()))

    def _search(self, text: str) -> None:
        """List every name in which a word starts with the text."""
        self._is_typing = True
        self._match_items.clear()
        pattern = re.compile(rf"(?<!\w){re.escape(text.strip())}", re.IGNORECASE)
        for key, label in self._labels.items():
            for line in self._matching_names(key, pattern):
                item = QStandardItem(line)
                item.setData(label, _LABEL_ROLE)
                self._match_items.appendRow(item)
        style_suggestions(self.matches)
        if popup := self.matches.popup():
            popup.setMinimumWidth(popup.sizeHintForColumn(0) + 24)
            popup.installEventFilter(self)
        self.matches.complete()

    def _matching_names(self, key: str, pattern: re.Pattern[str]) -> list[str]:
        label = self._labels[key]
        if pattern.search(label):
            return [label]
        aliases = self._aliases.get(key, "").split(",")
        return [f"{alias}: {label}" for alias in aliases if len(alias) > 1 and pattern.search(alias)]

    def _match_chosen(self, index: QModelIndex) -> None:
        self._select_named(index.data(_LABEL_ROLE))

    def _select_named(self, text: str) -> None:
        """Select the option that a typed text names in full, and show its label in place of the text."""
        index = self.findText(text)
        if index < 0:
            index = self.findData(self._find(text) or None)
        if not self._is_typing or index < 0:
            return
        self._is_typing = False
        with QSignalBlocker(self):
            self.setCurrentIndex(index)
            self.setEditText(self.itemText(index))
        self._edit.setCursorPosition(0)
        self.currentIndexChanged.emit(index)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Let Tab or Enter in the list of matches take the highlighted or typed name, and go to the next field."""
        if (
            not isinstance(event, QKeyEvent)
            or event.type() != QEvent.Type.KeyPress
            or event.key() not in _FINISHING_KEYS
        ):
            return False
        popup = self.matches.popup()
        if popup is None or watched is not popup:
            return False
        highlighted = popup.currentIndex()
        self._select_named(highlighted.data(_LABEL_ROLE) if highlighted.isValid() else self._completed_name())
        popup.hide()
        self.focusNextChild()
        return True

    def _completed_name(self) -> str:
        """Return the label of the only option that the typed text matches, or else that text."""
        text = self._edit.text()
        labels = {self._match_items.item(row).data(_LABEL_ROLE) for row in range(self._match_items.rowCount())}
        if len(labels) == 1 and len(text.strip()) >= _MIN_LETTERS and not self._find(text):
            return str(labels.pop())
        return text

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() == Qt.FocusReason.MouseFocusReason:  # Typing after a click should replace the name.
            QTimer.singleShot(0, self._edit, self._edit.selectAll)
