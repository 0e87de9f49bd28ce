"""The register: search, open, reprint, correct and reload."""

from collections.abc import Callable
from decimal import Decimal

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QDesktopServices, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QLineEdit, QSplitter, QTreeWidget, QTreeWidgetItem

from innage.certificates.pages import Pages
from innage.certificates.register import Register, Stored, listing, viewer_copies
from innage.certificates.register.database import Busy
from innage.certificates.register.register import ORDERS, RegisterEntry
from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.dialogs import printing, prompts
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic, preview
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session
from innage.worksheet.numbers import grouped

_MAX_LISTED = 200
_AS_CHANGED = "The job as &changed"
_COLUMNS = list(listing.HEADINGS)
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_PURPOSE = (
    "Every certificate that you issue is kept here, to find, reprint or correct.\n"
    "To make one, finish a calculation or load its example (Ctrl+L), and choose Certificate."
)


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
        self.entries.setAccessibleName("Certificates")
        self.entries.setHeaderLabels([listing.HEADINGS[key] for key in _COLUMNS])
        self.entries.headerItem().setTextAlignment(_COLUMNS.index("quantity"), _RIGHT)
        header = self.entries.header()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionsClickable(True)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(_COLUMNS.index("issued"), Qt.SortOrder.DescendingOrder)
        header.sortIndicatorChanged.connect(self._list)
        self.order = basic.ComboBox("Sort by", {key: listing.HEADINGS[key] for key in _COLUMNS if key in ORDERS}, 12)
        self.order.activated.connect(self._sort)
        self.entries.currentItemChanged.connect(self._select)
        self.preview, self.notice = preview.Preview(), basic.Note(2)
        self.buttons = {
            text: basic.button(text, self._with_stored(action), tip)
            for text, action, tip in (
                ("&Open", self._open, "In your PDF viewer"),
                ("&Print…", lambda stored: printing.send_to_printer(self, Pages(**stored.pages)), ""),
                (
                    "&Save as PDF…",
                    lambda s: printing.save_pdf(self, s.entry.number, s.pdf),
                    "The same bytes as when issued",
                ),
                ("&Load into its tab", lambda s: self.commands.load_certificate(s.record), ""),
                ("&Correct…", self._correct, "Issue a new certificate that supersedes this one"),
            )
        }
        self.export_button = basic.button("E&xport list…", self._export, "All that match, for a spreadsheet")
        self.empty = basic.label(_PURPOSE, wrap=True)
        self.empty.setFont(theme.font(self, 1.15))
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.split.addWidget(self.entries)
        self.split.addWidget(self.preview)
        self.split.setSizes([2000, 3000])
        top = basic.row((self.search, 1), basic.label("Sort &by", self.order), self.order, self.export_button)
        bar = basic.row((self.notice, 1), *self.buttons.values())
        self.setLayout(basic.column(top, (self.split, 1), (self.empty, 1), bar))
        self._again = QTimer(self, singleShot=True, interval=1000)  # in place of waiting for a lock
        self._again.timeout.connect(self._list)
        self.setFocusProxy(self.search)
        self.session.register_changed.connect(self._list_afresh)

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

    def _list_afresh(self) -> None:
        """With the first chosen, which after an issue is the new one."""
        self.stored = None
        self._list()

    def _list(self) -> None:
        chosen = self.stored.entry.number if self.stored else ""
        self.entries.clear()
        self._select(None)
        try:
            found = self._found(_MAX_LISTED)
        except InnageError as error:
            self._explain(error)
            return
        self.order.setCurrentIndex(self.order.findData(self._sorted_by()))
        self.export_button.setEnabled(bool(found))
        self.split.setVisible(bool(found or self.search.text()))
        self.empty.setVisible(not (found or self.search.text()))
        items = [self._item(entry) for entry in found]
        self.entries.addTopLevelItems(items)
        if items:
            self.entries.setCurrentItem(next((item for item in items if item.text(0) == chosen), items[0]))
        else:
            self.notice.say("No certificate matches." if self.search.text() else "No certificate has been issued yet.")

    def _sorted_by(self) -> str:
        key = _COLUMNS[self.entries.header().sortIndicatorSection()].replace("unit", "quantity")
        return key if key in ORDERS else "issued"

    def _found(self, most: int = -1) -> list[RegisterEntry]:
        rising = self.entries.header().sortIndicatorOrder() == Qt.SortOrder.AscendingOrder
        return Register(wait=0).search(self.search.text(), most, self._sorted_by(), rising)

    def _sort(self) -> None:
        """Dates and quantities start with the greatest, and names with A."""
        falling = self.order.key() in ("number", "issued", "quantity")
        way = Qt.SortOrder.DescendingOrder if falling else Qt.SortOrder.AscendingOrder
        self.entries.header().setSortIndicator(_COLUMNS.index(self.order.key()), way)

    def _item(self, entry: RegisterEntry) -> QTreeWidgetItem:
        cells = listing.cells(entry)
        if isinstance(quantity := cells["quantity"], Decimal):
            cells["quantity"] = grouped(quantity, self.session.context.mark)
        texts = [str(cells[key]) for key in _COLUMNS]
        item = QTreeWidgetItem(texts)
        for column in map(_COLUMNS.index, ("subject", "vessel", "cargo", "client")):
            short = self.fontMetrics().elidedText(texts[column], Qt.TextElideMode.ElideRight, theme.em(self, 13))
            item.setText(column, short)
        item.setTextAlignment(_COLUMNS.index("quantity"), _RIGHT)
        for column in range(len(_COLUMNS)):
            width = self.fontMetrics().horizontalAdvance(item.text(column)) + theme.em(self, 1.4)
            item.setSizeHint(column, QSize(width, theme.em(self, 1.5)))
        return item

    def _export(self) -> None:
        filters = "Excel workbooks (*.xlsx);;CSV files (*.csv)"
        if path := prompts.save_path(self, "Export the list", "register.xlsx", filters):
            listing.save(path, found := self._found(), self.session.context.mark)
            self.notice.say(f"Saved {path.name}, with certificates: {len(found):,}.", Severity.SUCCESS)

    def _explain(self, error: InnageError) -> None:
        self.notice.say(str(error), Severity.ERROR)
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
            self.notice.say(f"This certificate is {self.stored.entry.status}.", Severity.WARNING)
            self.buttons["&Correct…"].setEnabled(False)
        elif self.stored and self.stored.entry.rivals:
            self.notice.say(f"It {self.stored.entry.status}. Correct either, to supersede both.", Severity.WARNING)
        elif self.stored:
            count = self.entries.topLevelItemCount()
            self.notice.say(
                f"The first {count} are listed: search for others." if count == _MAX_LISTED else f"Found: {count}."
            )

    def _open(self, stored: Stored) -> None:
        path = viewer_copies.write(stored)
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(path)):
            raise InnageError(f"No PDF viewer would open it. The file is {path}")

    def _correct(self, stored: Stored) -> None:
        number, cargo = stored.entry.number, self.session.cargo()
        if cargo.certified_as == number and cargo.job() != cargo.certified:
            text = f"You have changed the cargo job since {number} was issued. What shall the correction start from?"
            answer = prompts.ask(self, text, {True: _AS_CHANGED, False: "The certificate as &issued"})
            if answer:
                self.session.correct(number)
                self.session.page_requested.emit("cargo")
            if answer is not False:
                return
        if self.commands.load_certificate(stored.record):
            self.session.correct(number)
