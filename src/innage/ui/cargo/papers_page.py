"""The page that lists a job's papers, from which each can be previewed, issued, opened or corrected."""

import html

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from innage.cargo.attendance.papers import PaperStatus
from innage.ui import theme
from innage.ui.cargo.part_page import PartPage
from innage.ui.dialogs import printing
from innage.ui.widgets import basic
from innage.viewmodels.cargo.papers import PaperLine, PapersModel
from innage.viewmodels.notice import WARNING_SIGN
from innage.viewmodels.session import Session

_HEADINGS = ("Paper", "State", "Number", "Note")
_ADVICE = "An issued paper never changes. If the job changes, issue the paper again: the new one supersedes it."
_ROLES = {PaperStatus.LACKING: theme.MUTED, PaperStatus.SUPERSEDED: theme.MUTED, PaperStatus.OUT_OF_DATE: theme.WARNING}


class PapersPage(PartPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = PapersModel(self.cargo)
        self.lines: list[PaperLine] = []
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setAllColumnsShowFocus(True)
        self.list.setAccessibleName("Papers")
        self.list.setHeaderLabels(_HEADINGS)
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.list.header().setSectionResizeMode(len(_HEADINGS) - 1, QHeaderView.ResizeMode.Stretch)
        self.list.currentItemChanged.connect(self._show_selection)
        self.list.itemActivated.connect(self._activate)
        self.note = basic.label("", wrap=True)
        self.note.setForegroundRole(theme.MUTED)
        self.open_button = basic.button("&Open", self._open, "As it was issued, in your PDF viewer")
        self.correct_button = basic.button("&Correct…", self._correct, "Go to its figures, to issue it again")
        self.issue_button = basic.primary("Preview and &issue…", self.certify, "Preview, print and issue (Ctrl+P)")
        heading = basic.row(basic.heading("Papers"), None, self.correct_button, self.open_button, self.issue_button)
        layout = basic.column(heading, (self.list, 1), self.note)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.setFocusProxy(self.list)

    @property
    def selected(self) -> PaperLine | None:
        row = self.list.currentIndex().row()
        return self.lines[row] if row >= 0 else None

    def display(self) -> None:
        lines = self.model.lines()
        if lines == self.lines:
            return
        selected = self.selected
        titles = [line.title for line in lines]
        self.lines = lines
        with QSignalBlocker(self.list):
            self.list.clear()
            items = [self._make_item(line) for line in lines]
            self.list.addTopLevelItems(items)
            if items:
                self.list.setCurrentItem(
                    items[titles.index(selected.title) if selected and selected.title in titles else 0]
                )
        self._show_selection()

    def _make_item(self, line: PaperLine) -> QTreeWidgetItem:
        status = line.state.status
        words = status.capitalize()
        if status is PaperStatus.OUT_OF_DATE:
            words = f"{WARNING_SIGN} {words}"
        item = QTreeWidgetItem([line.title, words, line.state.number, line.note])
        item.setToolTip(len(_HEADINGS) - 1, f"<p>{html.escape(line.note)}</p>" if line.note else "")
        for column in range(1, len(_HEADINGS)):
            item.setForeground(column, self.palette().brush(_ROLES.get(status, QPalette.ColorRole.Text)))
        return item

    def _show_selection(self) -> None:
        line = self.selected
        self.issue_button.setEnabled(line is not None and line.can_preview)
        self.open_button.setEnabled(line is not None and bool(line.state.number))
        self.correct_button.setEnabled(line is not None and line.can_correct)
        self.note.setText(line.state.lacks if line and line.state.lacks else _ADVICE)

    def _activate(self) -> None:
        line = self.selected
        if line and line.state.status in (PaperStatus.ISSUED, PaperStatus.SUPERSEDED):
            self._open()
        else:
            self.certify()

    def certify(self) -> None:
        if self.selected:
            self.commands.paper(self.selected.key)

    def _open(self) -> None:
        if self.selected:
            printing.open_in_viewer(self.model.copy_for_viewer(self.selected))

    def _correct(self) -> None:
        if self.selected:
            self.commands.correct(self.selected.state.number)
