"""The panel on the left of the Cargo tab, which lists the parts of the job."""

from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QMenu, QStyledItemDelegate, QStyleOptionViewItem

from innage.cargo.attendance import titles
from innage.cargo.document import SurveyKey
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.viewmodels.cargo import navigation
from innage.viewmodels.cargo.navigation import Entry
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.session import Session

Index = QModelIndex | QPersistentModelIndex

_WIDTH = 13.5  # This is in lines of text.
_PADDING = 8
_UPDATE_AFTER_MS = 120  # The states follow a pause in the typing, so that they do not slow a keystroke.


class _EntryPainter(QStyledItemDelegate):
    """Paints an entry's title on the left and its state on the right."""

    def __init__(self, view: "_PartList") -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, theme.em(self._view, 1.55))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view = self._view
        entry = view.entries[index.row()]
        palette = view.palette()
        is_current = index.row() == view.currentRow()
        area = option.rect.adjusted(_PADDING, 0, -_PADDING, 0)
        painter.save()
        if is_current:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(palette.color(theme.ACCENT if view.hasFocus() else theme.TINT))
            painter.setBrush(palette.color(theme.TINT))
            painter.drawRoundedRect(option.rect.toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
        painter.setPen(palette.color(theme.SEVERITY_ROLES[entry.state.severity]))
        painter.drawText(area, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, entry.state.text)
        area.setRight(area.right() - view.fontMetrics().horizontalAdvance(entry.state.text))
        painter.setFont(theme.font(view, 1, bold=is_current) if entry.part else theme.font(view, 0.85, bold=True))
        painter.setPen(palette.color(theme.Role.Text if entry.part else theme.MUTED))
        title = entry.title if entry.part else entry.title.upper()
        title = painter.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, area.width())
        painter.drawText(area, Qt.AlignmentFlag.AlignVCenter if entry.part else Qt.AlignmentFlag.AlignBottom, title)
        painter.restore()


class _PartList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.entries: list[Entry] = []
        self.setAccessibleName("Parts of the job")
        self.setItemDelegate(_EntryPainter(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        theme.set_look(self, theme.Look.BARE)

    def display(self, entries: list[Entry], current: Part) -> None:
        with QSignalBlocker(self):
            while self.count() > len(entries):
                self.takeItem(self.count() - 1)
            self.entries = entries
            while self.count() < len(entries):
                self.addItem(QListWidgetItem())
            for row, entry in enumerate(entries):
                item = self.item(row)
                item.setText(f"{entry.title} {entry.state.text}".strip())  # A screen reader reads this.
                item.setFlags(Qt.ItemFlag.ItemIsEnabled if entry.part else Qt.ItemFlag.NoItemFlags)
                if entry.part == current:
                    self.setCurrentRow(row)
        self.viewport().update()


class Navigation(QFrame):
    """The job's name, its parts with their states, and the link that adds or removes a survey."""

    entered = Signal()  # The user has clicked a part or pressed Enter on it, and wants to work in it.

    def __init__(self, session: Session) -> None:
        super().__init__()
        theme.set_look(self, theme.Look.PANEL)
        self._cargo = session.cargo()
        self._files = session.job_files()
        self.title = basic.label("", wrap=True)
        self.title.setFont(theme.font(self, 1, bold=True))
        self.subtitle = basic.label("", wrap=True)
        self.subtitle.setFont(theme.font(self, 0.92))
        self.subtitle.setForegroundRole(theme.MUTED)
        self.parts = _PartList()
        self.surveys_link = basic.link("Add or remove a surve&y", self._show_menu_at_link)
        heading = basic.column(self.title, self.subtitle)
        heading.setContentsMargins(_PADDING, 4, 0, 0)
        heading.setSpacing(0)
        layout = basic.column(heading, (self.parts, 1), self.surveys_link)
        layout.setContentsMargins(6, 8, 6, 4)
        layout.setSpacing(4)
        self.setLayout(layout)
        self.setFixedWidth(theme.em(self, _WIDTH))

        self._timer = QTimer(self, singleShot=True, interval=_UPDATE_AFTER_MS)
        self._timer.timeout.connect(self.display)
        self._cargo.calculated.connect(self._timer.start)
        self._cargo.part_shown.connect(self.display)
        self._files.changed.connect(self._timer.start)
        self.parts.currentRowChanged.connect(self._show_row)
        self.parts.itemClicked.connect(self._enter)
        self.parts.itemActivated.connect(self._enter)
        self.parts.customContextMenuRequested.connect(lambda point: self.menu().popup(self.parts.mapToGlobal(point)))
        self.display()

    def display(self) -> None:
        self._timer.stop()
        job = self._cargo.document
        self.title.setText(navigation.title(job))
        self.subtitle.setText(navigation.subtitle(job, self._files.status))
        part = self._cargo.part
        current = Part(PartKind.SUMMARY) if part.kind is PartKind.EXPLANATION else part
        self.parts.display(navigation.entries(self._cargo.report), current)

    def _show_row(self, row: int) -> None:
        part = self.parts.entries[row].part if row >= 0 else None
        if part and part.is_in(self._cargo.document):
            self._cargo.show_part(part)

    def _enter(self) -> None:
        if self._cargo.part.kind is PartKind.EXPLANATION:  # The summary's row is already the current one.
            self._show_row(self.parts.currentRow())
        self.entered.emit()

    def _show_menu_at_link(self) -> None:
        self.menu().popup(self.surveys_link.mapToGlobal(QPoint(0, self.surveys_link.height())))

    def menu(self) -> QMenu:
        """Return the menu that adds and removes surveys. It is deleted when it closes."""
        job = self._cargo.document
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for offer in navigation.new_surveys(job):
            caption = basic.escape_mnemonics(f"Add: {offer.caption}")
            menu.addAction(caption, partial(navigation.add_survey, self._cargo, offer))
        if len(job.survey_keys) > 1:
            menu.addSeparator()
            remove = menu.addMenu("&Remove")
            for key in job.survey_keys:
                remove.addAction(basic.escape_mnemonics(titles.survey_title(job, key)), partial(self._remove, key))
        return menu

    def _remove(self, key: SurveyKey) -> None:
        job = self._cargo.document
        question = f'Remove the survey "{titles.survey_title(job, key)}" and its readings? You can undo this.'
        if not job.survey_at(key).has_readings or prompts.confirm(self, question, "&Remove"):
            navigation.remove_survey(self._cargo, key)
            self.display()
