"""The register: search, open, reprint, correct and reload."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QDesktopServices, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem

from innage.certificates.pages import Pages
from innage.certificates.register import Register, Stored
from innage.certificates.register.database import Busy
from innage.engine.errors import InnageError
from innage.storage import files, places
from innage.ui import theme
from innage.ui.dialogs import printing
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic, preview
from innage.viewmodels.session import Session

_MOST_LISTED = 200


class RegisterTab(Page):
    editable = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.stored: Stored | None = None
        self.search = QLineEdit(
            placeholderText="Search by number, date, vessel, cargo, client…", clearButtonEnabled=True
        )
        self.search.setAccessibleName("Search the register")
        self.search.textChanged.connect(self._list)
        self.search.installEventFilter(self)
        self.entries = QTreeWidget()
        self.entries.setRootIsDecorated(False)
        self.entries.setAlternatingRowColors(True)
        self.entries.header().setMinimumSectionSize(theme.em(self, 7))
        self.entries.setAccessibleName("Certificates")
        self.entries.setHeaderLabels(["Number", "Issued", "Vessel or tank", "Cargo", "Status"])
        self.entries.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.entries.currentItemChanged.connect(self._select)
        self.preview, self.notice = preview.Preview(), basic.Note(2)
        self.buttons = {
            text: basic.button(text, self._with_stored(action), tip)
            for text, action, tip in (
                ("&Open", self._open, "In your PDF viewer"),
                ("&Print…", lambda stored: printing.send_to_printer(self, Pages(**stored.pages)), ""),
                (
                    "&Save PDF…",
                    lambda s: printing.save_pdf(self, s.entry.number, s.pdf),
                    "The same bytes as when issued",
                ),
                ("&Load into its tab", lambda s: self.commands.load_certificate(s.record), ""),
                ("&Correct…", self._correct, "Issue a new certificate that supersedes this one"),
            )
        }
        left = basic.column(self.search, (self.entries, 1))
        bar = basic.row((self.notice, 1), *self.buttons.values())
        self.setLayout(basic.column((basic.row((left, 1), (self.preview, 1)), 1), bar))
        self._again = QTimer(self, singleShot=True, interval=1000)  # in place of waiting for a lock
        self._again.timeout.connect(self._list)
        self.setFocusProxy(self.search)
        self.session.register_changed.connect(self._list)

    def showEvent(self, event: QShowEvent) -> None:
        self._list()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Up and Down choose a certificate without leaving the search."""
        pressed = event.type() == QEvent.Type.KeyPress
        if isinstance(event, QKeyEvent) and pressed and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.entries.keyPressEvent(event)
            return True
        return False

    def _with_stored(self, action: Callable[[Stored], object]) -> Callable[[], object]:
        return lambda: self.stored and action(self.stored)

    def _list(self) -> None:
        chosen = self.stored.entry.number if self.stored else ""
        self.entries.clear()
        self._select(None)
        try:
            found = Register(wait=0).search(self.search.text(), _MOST_LISTED)
        except InnageError as error:
            self._explain(error)
            return
        items = [QTreeWidgetItem([e.number, e.issued[:10], e.vessel[:30], e.cargo[:24], e.status]) for e in found]
        for item in items:
            item.setSizeHint(0, QSize(self.fontMetrics().horizontalAdvance(item.text(0) + "000"), theme.em(self, 1.7)))
        self.entries.addTopLevelItems(items)
        if items:
            self.entries.setCurrentItem(next((item for item in items if item.text(0) == chosen), items[0]))
        else:
            self.notice.say("No certificate matches." if self.search.text() else "No certificate has been issued yet.")

    def _explain(self, error: InnageError) -> None:
        self.notice.say(str(error), theme.FAULT)
        if isinstance(error, Busy) and self.isVisible():
            self._again.start()

    def _select(self, item: QTreeWidgetItem | None) -> None:
        self.stored = None
        try:
            self.stored = Register(wait=0).get(item.text(0)) if item else None
        except InnageError as error:
            self._explain(error)
        self.preview.display(Pages(**self.stored.pages) if self.stored else None)
        for each in self.buttons.values():
            each.setEnabled(self.stored is not None)
        if self.stored and self.stored.entry.superseded_by:
            self.notice.say(f"This certificate is {self.stored.entry.status}.", theme.CAUTION)
            self.buttons["&Correct…"].setEnabled(False)
        elif self.stored and self.stored.entry.rivals:
            self.notice.say(f"It {self.stored.entry.status}. Correct either, to supersede both.", theme.CAUTION)
        elif self.stored:
            count = self.entries.topLevelItemCount()
            self.notice.say(
                f"The newest {count} are listed: search for others." if count == _MOST_LISTED else f"Found: {count}."
            )

    def _open(self, stored: Stored) -> None:
        path = places.home() / "opened" / f"{stored.entry.number}.pdf"
        with files.explained("write", path):
            path.parent.mkdir(exist_ok=True)
            if not (path.exists() and path.read_bytes() == stored.pdf):  # a viewer may hold it still
                files.write(path, stored.pdf)
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(path)):
            raise InnageError(f"No PDF viewer would open it. The file is {path}")

    def _correct(self, stored: Stored) -> None:
        if self.commands.load_certificate(stored.record):
            self.session.correct(stored.entry.number)
