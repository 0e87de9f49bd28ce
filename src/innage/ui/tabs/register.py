"""The Register tab, where certificates are found, opened, reprinted, corrected and reloaded."""

import html

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QLineEdit, QSplitter, QTreeWidget, QTreeWidgetItem

from innage.ui import theme
from innage.ui.dialogs import printing, prompts
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.preview import Preview
from innage.viewmodels.register import HEADINGS, SORT_OPTIONS, RegisterModel
from innage.viewmodels.session import Session

_COLUMNS = list(HEADINGS)
_WORD_COLUMNS = ("vessel", "subject", "job", "place", "cargo", "client")  # The most useful comes first.
_STACKED_BELOW = 58  # In a tab of fewer lines of text across, the preview goes below the list.
_WHOLE_UP_TO = 11  # A column of words is shortened only if it is wider than this many lines of text.
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_PURPOSE = (
    "Every certificate that you issue is kept here, so that you can find, reprint or correct it.\n"
    'To make one, finish a calculation or load an example (Ctrl+L), and choose "Certificate".'
)


class _CertificateList(QTreeWidget):
    """A list that hides its least useful columns when it is narrow, so that the others can be read."""

    def fit_columns(self) -> None:
        widths = self._widths_to_fit()
        words = [column for column in _WORD_COLUMNS if column in widths]
        room = self.viewport().width() - sum(width for column, width in widths.items() if column not in words)
        while len(words) > 1 and room < sum(min(widths[column], theme.em(self, _WHOLE_UP_TO)) for column in words):
            del widths[words.pop()]
        for done, column in enumerate(sorted(words, key=widths.__getitem__)):
            widths[column] = min(widths[column], max(room // (len(words) - done), theme.em(self, 4)))
            room -= widths[column]
        for index, column in enumerate(_COLUMNS):
            self.setColumnHidden(index, column not in widths)
            if column in widths:
                self.setColumnWidth(index, widths[column])

    def _widths_to_fit(self) -> dict[str, int]:
        """Return the width that each column needs. A column that is empty in every row is left out."""
        items = self.findItems("", Qt.MatchFlag.MatchContains)
        measure = self.fontMetrics().horizontalAdvance
        widths = {}
        for index, column in enumerate(_COLUMNS):
            texts = {item.text(index) for item in items}
            if any(texts) or not items:
                heading_width = measure(HEADINGS[column]) + theme.em(self)  # The sort arrow needs room too.
                widths[column] = max([heading_width, *map(measure, texts)]) + theme.em(self, 1.1)
        return widths

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit_columns()


class RegisterTab(Page):
    """The searchable list of issued certificates, with a preview and buttons to print, reload or correct one."""

    editable = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = RegisterModel(session)
        self.search = QLineEdit(clearButtonEnabled=True)
        self.search.setPlaceholderText("Search by number, date, job, vessel, place, cargo, client…")
        self.search.addAction(theme.icon("search", theme.MUTED), QLineEdit.ActionPosition.LeadingPosition)
        self.search.setAccessibleName("Search the register")
        self.search.textChanged.connect(self.model.search)
        self.search.installEventFilter(self)
        self.order = basic.ComboBox("Sort by", SORT_OPTIONS, letters=12)
        self.order.activated.connect(self._order_chosen)
        self.export_button = basic.button(
            "E&xport list…", self._export, "Save the list of matching certificates as a spreadsheet"
        )

        self.entries = self._make_list()
        self.preview = Preview()
        self.split = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self.split.addWidget(self.entries)
        self.split.addWidget(self.preview)
        self.split.setSizes([7000, 3000])
        self.empty = basic.label(_PURPOSE, wrap=True)
        self.empty.setFont(theme.font(self, 1.15))
        self.empty.setForegroundRole(theme.MUTED)
        theme.set_look(self.empty, theme.Look.PANEL)
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)

        self.notice = basic.Note(2)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.open_button = basic.primary("&Open", self._open, "Open the certificate in your PDF viewer")
        self.print_button = basic.button("&Print…", self._print)
        self.save_button = basic.button("&Save as PDF…", self._save, "Save an exact copy of the issued PDF")
        self.load_button = basic.button(
            "&Reuse the inputs", self._load, "Start a new calculation or job with the inputs of this certificate"
        )
        self.correct_button = basic.button(
            "&Correct…", self._correct, "Issue a new certificate that supersedes this one"
        )
        self._certificate_buttons = (self.open_button, self.print_button, self.save_button, self.load_button)

        top = basic.row((self.search, 1), basic.label("Sort &by", self.order), self.order, self.export_button)
        bar = basic.row((self.notice, 1), self.correct_button, *reversed(self._certificate_buttons))
        self.setLayout(basic.column(top, (self.split, 1), (self.empty, 1), bar))
        self.setFocusProxy(self.search)
        self._retry_timer = QTimer(self, singleShot=True, interval=1000)
        self._retry_timer.timeout.connect(self.model.refresh)
        self.model.listed.connect(self._show_list)
        self.model.selection_changed.connect(self._show_selection)

    def _make_list(self) -> _CertificateList:
        entries = _CertificateList()
        entries.setRootIsDecorated(False)
        entries.setAccessibleName("Certificates")
        entries.setHeaderLabels(list(HEADINGS.values()))
        entries.headerItem().setTextAlignment(_COLUMNS.index("quantity"), _RIGHT)
        entries.currentItemChanged.connect(self._item_chosen)
        header = entries.header()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionsClickable(True)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(_COLUMNS.index(self.model.sort_key), _sort_order(self.model.is_ascending))
        header.sortIndicatorChanged.connect(self._sort_indicator_changed)
        return entries

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_narrow = self.width() < theme.em(self, _STACKED_BELOW)
        self.split.setOrientation(Qt.Orientation.Vertical if is_narrow else Qt.Orientation.Horizontal)

    def showEvent(self, event: QShowEvent) -> None:
        self.model.refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Let Up and Down choose a certificate while the search has the focus."""
        is_press = event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.entries.keyPressEvent(event)
            return True
        return False

    def _order_chosen(self) -> None:
        column = self.order.key()
        self.entries.header().setSortIndicator(_COLUMNS.index(column), _sort_order(self.model.starts_ascending(column)))

    def _sort_indicator_changed(self, section: int, order: Qt.SortOrder) -> None:
        self.model.sort(_COLUMNS[section], ascending=order == Qt.SortOrder.AscendingOrder)

    def _item_chosen(self, item: QTreeWidgetItem | None) -> None:
        self.model.select(self.entries.indexOfTopLevelItem(item) if item else None)

    def _show_list(self) -> None:
        model = self.model
        if model.is_readable:
            self.order.select(model.sort_key)
            self.export_button.setEnabled(bool(model.entries))
            self.split.setVisible(not model.is_empty)
            self.empty.setVisible(model.is_empty)
        items = [self._make_item(row) for row in model.rows()]
        with QSignalBlocker(self.entries):
            self.entries.clear()
            self.entries.addTopLevelItems(items)
            if model.selected_row is not None:
                self.entries.setCurrentItem(items[model.selected_row])
        self.entries.fit_columns()

    def _make_item(self, row: dict[str, str]) -> QTreeWidgetItem:
        item = QTreeWidgetItem([row[column] for column in _COLUMNS])
        for column in _WORD_COLUMNS:
            if row[column]:
                item.setToolTip(_COLUMNS.index(column), f"<p>{html.escape(row[column])}</p>")
        item.setTextAlignment(_COLUMNS.index("quantity"), _RIGHT)
        return item

    def _show_selection(self) -> None:
        model = self.model
        self.preview.display(model.pages() if model.has_certificate else None)
        for button in self._certificate_buttons:
            button.setEnabled(model.has_certificate)
        self.correct_button.setEnabled(model.can_correct)
        self.notice.display(model.notice)
        if model.is_busy and self.isVisible():
            self._retry_timer.start()

    def _export(self) -> None:
        if path := prompts.save_path(self, "Export the list", "register.xlsx", prompts.SPREADSHEETS_TO_SAVE):
            self.model.export(path)
            self.notice.display(self.model.notice)

    def _open(self) -> None:
        printing.open_in_viewer(self.model.copy_for_viewer())

    def _print(self) -> None:
        printing.send_to_printer(self, self.model.pages())

    def _save(self) -> None:
        printing.save_pdf(self, self.model.pdf())

    def _load(self) -> None:
        self.commands.load_certificate(self.model.record)

    def _correct(self) -> None:
        self.commands.correct(self.model.number)


def _sort_order(ascending: bool) -> Qt.SortOrder:
    return Qt.SortOrder.AscendingOrder if ascending else Qt.SortOrder.DescendingOrder
