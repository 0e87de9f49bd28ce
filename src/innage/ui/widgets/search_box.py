"""A closed list that is searched by typing any of an option's names."""

import re
from collections.abc import Callable, Mapping

from PySide6.QtCore import QModelIndex, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from innage.ui.widgets.basic import ComboBox

_LABEL = Qt.ItemDataRole.UserRole


class SearchBox(ComboBox):
    """`find` gives the option that a text names in full, or "". Until then the text stands, and is no option."""

    def __init__(self, name: str, aliases: Mapping[str, str], find: Callable[[str], str]) -> None:
        self._aliases, self._find, self._offered = aliases, find, dict[str, str]()
        super().__init__(name, letters=4)
        self._edit, self._typing = QLineEdit(), False
        self._edit.setAccessibleName(name)
        self.setLineEdit(self._edit)
        self.setInsertPolicy(ComboBox.InsertPolicy.NoInsert)
        self.setCompleter(None)  # type: ignore[arg-type]  # Qt's own would complete "b" to Benzene
        self._names = QStandardItemModel(self)
        self.matches = QCompleter(self._names, self)
        self.matches.setWidget(self)
        self.matches.setMaxVisibleItems(12)
        self.matches.activated[QModelIndex].connect(lambda index: self._settle(index.data(_LABEL)))  # type: ignore[index]
        self._edit.textEdited.connect(self._search)
        self._edit.editingFinished.connect(lambda: self._settle(self._edit.text()))

    def offer(self, options: Mapping[str, str], chosen: str | None = None) -> None:
        """The blank option's text becomes the placeholder."""
        self._offered = {key: text for key, text in options.items() if key}
        super().offer({key: text if key else "" for key, text in options.items()}, chosen)
        if self.isEditable():
            self._edit.setPlaceholderText("Type or choose…" if options.get("") != "—" else "—")
            self._edit.setCursorPosition(0)

    def key(self) -> str:
        text = self.currentText().strip()
        return super().key() if text == self.itemText(self.currentIndex()) else self._find(text) or text

    def on_change(self, slot: Callable[[str], object]) -> None:
        super().on_change(slot)
        self._edit.textEdited.connect(lambda _: slot(self.key()))

    def _search(self, text: str) -> None:
        """Lists each name that has a word which starts so."""
        self._typing = True
        self._names.clear()
        wanted = re.compile(rf"(?<!\w){re.escape(text.strip())}", re.IGNORECASE)
        for key, label in self._offered.items():
            aliases = [alias for alias in self._aliases.get(key, "").split(",") if len(alias) > 1]
            lines = (
                [label] if wanted.search(label) else [f"{alias}: {label}" for alias in aliases if wanted.search(alias)]
            )
            for line in lines:
                item = QStandardItem(line)
                item.setData(label, _LABEL)
                self._names.appendRow(item)
        if popup := self.matches.popup():
            popup.setMinimumWidth(popup.sizeHintForColumn(0) + 24)
        self.matches.complete()

    def _settle(self, text: str) -> None:
        """A name that was typed in full gives way to its option's."""
        place = self.findText(text) if self.findText(text) >= 0 else self.findData(self._find(text) or None)
        if self._typing and place >= 0:
            self._typing = False
            with QSignalBlocker(self):
                self.setCurrentIndex(place)
                self.setEditText(self.itemText(place))
            self._edit.setCursorPosition(0)
            self.currentIndexChanged.emit(place)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() == Qt.FocusReason.MouseFocusReason:  # so that typing replaces the name
            QTimer.singleShot(0, self._edit, self._edit.selectAll)
