"""The log of a calculator's tab: its table, its messages, and the links that act on it."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Protocol

from PySide6.QtCore import QEvent, QMimeData, QPoint, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QApplication, QLabel, QMenu, QSizePolicy, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.message import Message
from innage.viewmodels.log import LogModel
from innage.viewmodels.notice import WARNING_SIGN

if TYPE_CHECKING:
    from innage.logs.report import LogReport
    from innage.ui.widgets.log_table import LogTable

_EMPTY = "Type a sample's readings and press Enter to keep it here, or paste rows from Excel."


class LogCommands(Protocol):
    """The actions on a log that need a dialog."""

    def log_certificate(self, report: "LogReport") -> None: ...
    def export_log(self, model: LogModel) -> None: ...
    def paste_into_log(self, model: LogModel, text: str) -> None: ...
    def earlier_logs(self, model: LogModel) -> None: ...


class LogPage(Protocol):
    @property
    def commands(self) -> LogCommands: ...


class LogView(QWidget):
    """A calculator's log. The page places `actions_bar` itself. The table is built when there is a row to show."""

    def __init__(self, model: LogModel, parent_page: LogPage) -> None:
        super().__init__()
        self.model = model
        self.table: LogTable | None = None
        self._page = parent_page
        self._is_narrow = False
        self._is_stale = True
        self._follows_end = True  # The newest row is to be scrolled into view when the table is next displayed.
        self.setAccessibleName("Log")

        self.problem = _wrapped_label()
        self.problem.setForegroundRole(theme.WARNING)
        self.cargo_message = Message()  # The page fills it, because it is about the form too.
        self.placeholder = _wrapped_label()
        self.placeholder.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.placeholder.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.footnote = _wrapped_label()
        self._column = basic.column(self.problem, self.cargo_message, (self.placeholder, 1), self.footnote)
        self._column.setContentsMargins(0, 0, 0, 0)
        self.setLayout(self._column)

        self.copy_link = basic.link("Copy rows", self.copy_rows, "Copy the chosen rows, or all of them, for Excel")
        self.export_link = basic.link("Export…", self.export, "Save the chosen rows, or all of them, as a workbook")
        self.new_link = basic.link(
            "New log", model.new_log, 'Start an empty log. This one is kept under "Earlier logs".'
        )
        self.more_link = basic.link("More", self._show_more, "Paste rows, open an earlier log, and more")
        self.more_link.setAccessibleName("More actions on the log")
        links = basic.row(self.copy_link, self.export_link, self.new_link, self.more_link)
        links.setSpacing(0)
        self.actions_bar = basic.holder(links)

        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._show_context_menu)
        model.changed.connect(self._display)
        model.calculated.connect(self._display)
        model.row_touched.connect(self._show_row)
        self._display()

    def set_narrow(self, is_narrow: bool) -> None:
        """Adapt to a window of half the screen's width. The links that are hidden stay in the menu."""
        self._is_narrow = is_narrow
        self.export_link.setHidden(is_narrow)
        self.new_link.setHidden(is_narrow)
        self._display_footnote()

    def showEvent(self, event: QShowEvent) -> None:
        self.model.refresh()  # A hidden widget is not told when its window is activated.
        if self._is_stale:
            self._display()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.WindowActivate:
            self.model.refresh()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        else:
            super().keyPressEvent(event)

    def _display(self) -> None:
        model = self.model
        self._display_links()
        self._is_stale = not self.isVisible()
        if self._is_stale:
            return
        self.problem.setText(f"{WARNING_SIGN} {model.problem}")
        self.problem.setVisible(bool(model.problem))
        if not model.count:
            self._display_placeholder(_EMPTY)
        elif model.calculate_in_background():
            self._display_placeholder(f"Calculating {model.count:,} rows…")
        else:
            self._display_table()

    def _display_placeholder(self, text: str) -> None:
        self.placeholder.setText(text)
        self.placeholder.show()
        self.footnote.hide()
        self._follows_end = True
        if self.table:
            if self.table.rows.hasFocus():
                self.placeholder.setFocus()
            self.table.hide()

    def _display_table(self) -> None:
        table = self.table or self._build_table()
        table.show()
        if self.placeholder.hasFocus():
            table.setFocus()
        self.placeholder.hide()
        table.display()
        self._on_selection()
        if self._follows_end:
            self._follows_end = False
            self._column.activate()
            table.set_current(self.model.count - 1)

    def _build_table(self) -> "LogTable":
        from innage.ui.widgets.log_table import LogTable

        table = self.table = LogTable(self.model)
        table.rows.copy_requested.connect(self.copy_rows)
        table.rows.recall_requested.connect(self.recall)
        table.rows.remove_requested.connect(self.remove)
        table.rows.selectionModel().selectionChanged.connect(self._on_selection)
        self._column.insertWidget(2, table, 1)
        self.setTabOrder(self.placeholder, table.rows)
        self.setTabOrder(table.rows, table.totals)
        return table

    @property
    def _shown_table(self) -> "LogTable | None":
        return self.table if self.table and self.table.isVisible() else None

    def _highlighted_rows(self) -> list[int]:
        table = self._shown_table
        return table.rows.highlighted_rows() if table else []

    def _show_row(self, row: int) -> None:
        if table := self._shown_table:
            table.rows.clearSelection()
            table.set_current(row)
        else:
            self._follows_end = True

    def _on_selection(self) -> None:
        """Tell the model which rows are chosen. One highlighted figure, which a click has copied, chooses no row."""
        assert self.table
        self.model.chosen_rows = [] if self.table.rows.highlights_one_cell else self._highlighted_rows()
        self._display_links()
        self._display_footnote()

    def _display_links(self) -> None:
        self.copy_link.setText(f"Copy {_row_count(self.model.chosen_rows)}")
        for link in (self.copy_link, self.export_link, self.new_link):
            link.setEnabled(self.model.count > 0)

    def _display_footnote(self) -> None:
        """Show the warnings of the highlighted row, or else the inputs that all the rows share."""
        table = self._shown_table
        if table is None:
            return
        rows = self._highlighted_rows()
        note = table.rows.cells.note(rows[0]) if len(rows) == 1 else ""
        common = "  ·  ".join(f"{label}: {text}" for label, text in table.rows.cells.report.common)
        table.totals.setAccessibleDescription(common)
        self.footnote.setText(f"{WARNING_SIGN} {note}" if note else common)
        self.footnote.setForegroundRole(theme.WARNING if note else theme.MUTED)
        self.footnote.setVisible(bool(note) or (bool(common) and not self._is_narrow))

    def _show_more(self) -> None:
        self.menu().popup(self.more_link.mapToGlobal(self.more_link.rect().bottomLeft()))

    def _show_context_menu(self, position: QPoint) -> None:
        table = self._shown_table
        if table and table.rows.highlights_one_cell:
            table.rows.select_current_row()
        self.menu().popup(self.mapToGlobal(position))

    def menu(self) -> QMenu:
        """Return a menu of everything that can be done with the log now. It is deleted when it closes."""
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

        def add(text: str, slot: Callable[[], object], enabled: bool = True) -> None:
            menu.addAction(text, slot).setEnabled(enabled)

        highlighted = self._highlighted_rows()
        has_rows = self.model.count > 0
        chosen = _row_count(self.model.chosen_rows) if self.model.chosen_rows else "all rows"
        add("&Change row\tEnter", self.recall, len(highlighted) == 1)
        add(f"&Remove {_row_count(highlighted)}\tDel", self.remove, bool(highlighted))
        menu.addSeparator()
        add(f"C&opy {chosen}", self.copy_rows, has_rows)
        add("&Paste rows…\tCtrl+V", self.paste)
        add(f"E&xport {chosen}…", self.export, has_rows)
        add(f"Cer&tificate for {chosen}…", self.certify, has_rows)
        menu.addSeparator()
        add("&New log", self.model.new_log, has_rows)
        add("&Earlier logs…", lambda: self._page.commands.earlier_logs(self.model))
        return menu

    def recall(self) -> None:
        table = self._shown_table
        if table and table.rows.currentIndex().isValid():
            self.model.recall(table.rows.currentIndex().row())

    def remove(self) -> None:
        self.model.remove(self._highlighted_rows())

    def copy_rows(self) -> None:
        """Copy the chosen rows, or else all. Their stored form goes along, so that Innage can paste them exactly."""
        rows = self.model.chosen_rows
        data = QMimeData()
        data.setText(self.model.rows_text(rows))
        data.setData(self._mime_type, "\n".join(self.model.records(rows)).encode())
        QApplication.clipboard().setMimeData(data)
        window = self.window()
        toast = basic.Toast(window, f"✓ Copied {_row_count(rows) if rows else 'all rows'}")
        toast.show_above(self.mapTo(window, QPoint(self.width() // 2, theme.em(self, 3))))

    def paste(self) -> None:
        clipboard = QApplication.clipboard()
        data = clipboard.mimeData()
        if data and data.hasFormat(self._mime_type):
            self.model.add_records(bytes(data.data(self._mime_type).data()).decode(errors="replace").splitlines())
        else:
            self._page.commands.paste_into_log(self.model, clipboard.text())

    @property
    def _mime_type(self) -> str:
        return f"application/x-innage-log-1-{self.model.calculator.name}"

    def export(self) -> None:
        self._page.commands.export_log(self.model)

    def certify(self) -> None:
        """Open the certificate of the chosen rows, or else of the whole log."""
        self._page.commands.log_certificate(self.model.report(self.model.chosen_rows))


def _wrapped_label() -> QLabel:
    label = basic.label("", wrap=True)
    label.setForegroundRole(theme.MUTED)
    label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    return label


def _row_count(rows: list[int]) -> str:
    if not rows:
        return "rows"
    return "1 row" if len(rows) == 1 else f"{len(rows):,} rows"
