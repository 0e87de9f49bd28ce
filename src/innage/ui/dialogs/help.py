"""The dialogs of the Help menu: the manual, and the verification report."""

from PySide6.QtCore import QSignalBlocker, Qt, QUrl
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QWidget

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.manual_page import ManualPage
from innage.ui.widgets.tables import TableTabs
from innage.viewmodels.checks import VerificationModel
from innage.viewmodels.help import HelpModel, Place


class HelpDialog(prompts.Dialog):
    """The dialog that shows the manual offline. Beside the page are its topics, or the results of a search."""

    def __init__(self, parent: QWidget, model: HelpModel) -> None:
        super().__init__(parent, "Innage help", 70, 42)
        self.model = model
        self._listed: list[Place] = []
        self.search = QLineEdit(clearButtonEnabled=True, placeholderText="Search the help")
        self.search.setAccessibleName("Search the help")
        self.search.addAction(theme.icon("search", theme.MUTED), QLineEdit.ActionPosition.LeadingPosition)
        self.search.textChanged.connect(self._fill_list)
        self.search.returnPressed.connect(self._open_next_result)
        self.list_title = basic.title("")
        self.places = QListWidget()
        self.places.setAccessibleName("Topics and search results")
        self.places.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.places.currentRowChanged.connect(self._row_chosen)
        self.text = ManualPage()
        self.text.anchorClicked.connect(self._link_clicked)
        self.back_button = basic.button("&Back", model.back, "Alt+Left")
        self.back_button.setIcon(theme.icon("arrow-left"))
        self.commands = basic.tick("Include the &command line", model.shows_commands, self._show_commands)
        QShortcut(QKeySequence("Alt+Left"), self, model.back)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)

        left = basic.holder(basic.column(self.search, self.list_title, (self.places, 1)))
        left.setFixedWidth(theme.em(self, 19))
        bar = basic.row(self.commands, None, self.back_button, basic.button("Close", self.reject))
        self.setLayout(basic.column((basic.row(left, (self.text, 1)), 1), bar))
        model.changed.connect(self._display)
        self._fill_list()
        self.search.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not event.spontaneous():
            self._display()

    def _fill_list(self) -> None:
        query = self.search.text().strip()
        if query:
            results = self.model.search(query)
            entries = {result.place: f"{result.title}\n{result.excerpt}" for result in results}
            self.list_title.setText(f"FOUND: {len(entries)}" if entries else "NOTHING FOUND")
        else:
            entries = {Place(page): title for page, title in self.model.titles.items()}
            self.list_title.setText("TOPICS")
        self._listed = list(entries)
        with QSignalBlocker(self.places):
            self.places.clear()
            for text in entries.values():
                QListWidgetItem(text, self.places)
        self._select_shown_place()
        self.text.highlight(query.split())

    def _select_shown_place(self) -> None:
        rows = [row for row, place in enumerate(self._listed) if place in (self.model.place, Place(self.model.page))]
        with QSignalBlocker(self.places):
            self.places.setCurrentRow(rows[0] if rows else -1)

    def _open_next_result(self) -> None:
        if self.search.text().strip() and self._listed:
            self.places.setCurrentRow((self.places.currentRow() + 1) % len(self._listed))

    def _row_chosen(self, row: int) -> None:
        if row >= 0:
            self._go_to(self._listed[row])

    def _link_clicked(self, link: QUrl) -> None:
        if link.isRelative():
            self._go_to(Place(link.fileName() or self.model.page, link.fragment()))

    def _go_to(self, place: Place) -> None:
        self.model.go_to(place.page, place.heading, self.text.verticalScrollBar().value())

    def _show_commands(self, shown: bool) -> None:
        self.model.show_commands(shown)
        self._fill_list()

    def _display(self) -> None:
        model = self.model
        self.back_button.setEnabled(model.can_go_back)
        self._select_shown_place()
        self.text.display(model.markdown)
        self.text.highlight(self.search.text().split())
        if model.scroll is None:
            self.text.scroll_to_section(model.place.heading)
        else:
            self.text.verticalScrollBar().setValue(model.scroll)


class VerificationDialog(prompts.Dialog):
    """The dialog that shows how Innage's results compare with published figures, and saves that report as a PDF."""

    def __init__(self, parent: QWidget, model: VerificationModel) -> None:
        super().__init__(parent, model.title, 66, 42)
        self.model = model
        self.verdict = basic.label(model.verdict.text, wrap=True)
        self.verdict.setFont(theme.font(self, 1.15, bold=True))
        self.verdict.setForegroundRole(theme.SEVERITY_ROLES[model.verdict.severity])
        tables = TableTabs()
        tables.display(model.tables, ".")
        bar = basic.row(None, basic.primary("&Save as PDF…", self._save), basic.button("Close", self.reject))
        self.setLayout(
            basic.column(self.verdict, basic.label(model.installation), (basic.panel(basic.column(tables), 8), 1), bar)
        )

    def _save(self) -> None:
        if path := prompts.save_path(self, "Save the report", "innage-verification.pdf", prompts.PDF_FILES):
            prompts.run_long(self, "Writing the report…", lambda _: self.model.save(path))
