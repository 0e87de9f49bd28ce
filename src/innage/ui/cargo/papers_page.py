"""The page that lists a job's papers beside a preview. They are issued, printed, saved and corrected from here."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QBoxLayout, QMenu, QPushButton

from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.cargo.paper_list import PaperList
from innage.ui.cargo.part_page import PartPage
from innage.ui.dialogs import printing, prompts
from innage.ui.dialogs.issuer import IssuerDialog
from innage.ui.dialogs.paper_batch import PaperBatchDialog
from innage.ui.widgets import basic
from innage.ui.widgets.preview import Preview
from innage.viewmodels.cargo import other_papers
from innage.viewmodels.cargo.paper_batch import PaperBatch
from innage.viewmodels.cargo.paper_viewer import PaperViewer
from innage.viewmodels.cargo.papers import PapersModel
from innage.viewmodels.issuer import IssuerModel
from innage.viewmodels.session import Session

_PREVIEW_AFTER_MS = 80  # The preview waits for a pause, so that the arrow keys stay quick.


class PapersPage(PartPage):
    """The list of a job's papers with their states, and a preview of the one that is selected."""

    help = "papers.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = PapersModel(self.cargo)
        self._viewer = PaperViewer(session)
        self._preview_timer = QTimer(self, singleShot=True, interval=_PREVIEW_AFTER_MS)
        self._preview_timer.timeout.connect(self._show_preview_if_visible)
        self.add_menu = QMenu(self)
        self.add_menu.aboutToShow.connect(self._fill_add_menu)
        self.add_button = QPushButton("&Add a paper", autoDefault=False)
        self.add_button.setMenu(self.add_menu)
        self.issue_button = basic.primary("Preview and &issue…", self.certify, "Fill in, print and issue (Ctrl+P)")
        heading = basic.row(basic.heading("Papers"), None, self.add_button, self.issue_button)
        body = basic.row((basic.panel(self._list_side(), 6), 5), (basic.panel(self._preview_side(), 6), 4))
        layout = basic.column(heading, (body, 1))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def take_focus(self) -> None:
        self.list.setFocus()

    def _list_side(self) -> QBoxLayout:
        self.list = PaperList()
        self.list.setMinimumWidth(theme.em(self, 23))
        self.list.currentItemChanged.connect(self._show_selection)
        self.list.itemChanged.connect(self._show_ticks)
        self.list.itemActivated.connect(self._activate)
        self.tick_link = basic.link("", lambda: self.list.tick_all(not self.list.ticked()))
        self.batch_button = basic.button("", self._issue_ticked, "Issue the ticked papers, with consecutive numbers")
        return basic.column((self.list, 1), basic.row(self.tick_link, None, self.batch_button))

    def _preview_side(self) -> QBoxLayout:
        self.preview = Preview()
        self.note = basic.label("", wrap=True)
        self.note.setContentsMargins(4, 2, 4, 0)
        self.go_link = basic.link("&Go there", self._go_to_missing_input, "Go to where the missing input is typed")
        self.correct_button = basic.link(
            "&Correct…", self._correct, "Go to the paper's figures, so that you can change them and issue it again"
        )
        self.again_link = basic.link("Issue it a&gain…", self.certify, "Issue a correction that supersedes this paper")
        self.open_button = basic.link("&Open", self._open, "Open the issued paper in your PDF viewer")
        self.print_button = basic.button("&Print…", self._print)
        self.save_button = basic.button("&Save as PDF…", self._save)
        side = basic.column(
            self.note,
            basic.row(self.go_link, self.correct_button, self.again_link, self.open_button, None),
            (self.preview, 1),
            basic.row(None, self.print_button, self.save_button),
        )
        side.setSpacing(4)
        return side

    # Showing

    def display(self) -> None:
        self.list.display(self.model.lines())
        self._show_ticks()
        self._show_selection()

    def _show_ticks(self) -> None:
        count = len(self.list.ticked())
        self.tick_link.setText("Clear the tic&ks" if count else "Tic&k all that are ready")
        self.tick_link.setEnabled(any(line.can_tick for line in self.list.lines))
        self.batch_button.setText(f"Iss&ue {count} ticked…" if count else "Iss&ue ticked…")
        self.batch_button.setEnabled(count > 0)

    def _show_selection(self) -> None:
        line = self.list.selected
        self.issue_button.setEnabled(line is not None and line.can_prepare)
        self.go_link.setVisible(line is not None and line.part_with_missing_input is not None)
        self.correct_button.setVisible(line is not None and line.can_correct and not line.can_issue_again)
        self.again_link.setVisible(line is not None and line.can_issue_again)
        self.open_button.setVisible(line is not None and line.is_issued)
        for button in (self.print_button, self.save_button):
            button.setEnabled(line is not None and line.has_pages)
        self.note.setText(line.advice if line else "")
        self.note.setForegroundRole(theme.WARNING if line and line.needs_care else theme.MUTED)
        self._preview_timer.start()

    def _show_preview_if_visible(self) -> None:
        if self.isVisible() and self.cargo.is_open:
            self.show_preview()

    def showEvent(self, event: QShowEvent) -> None:
        self._preview_timer.start()

    def show_preview(self) -> None:
        line = self.list.selected
        try:
            self.preview.display(self._viewer.pages(line) if line and line.has_pages else None)
        except InnageError as error:
            self.preview.display(None)
            self.note.setText(str(error))

    def _fill_add_menu(self) -> None:
        for old in self.add_menu.findChildren(QMenu):
            old.deleteLater()
        self.add_menu.clear()
        menus = {"": self.add_menu}
        for offer in other_papers.offers(self.cargo.report):
            if offer.group not in menus:
                menus[offer.group] = self.add_menu.addMenu(basic.escape_mnemonics(offer.group))
            caption = basic.escape_mnemonics(offer.caption)
            menus[offer.group].addAction(caption, partial(self.commands.paper, offer.key))

    # The selected paper

    def _activate(self) -> None:
        line = self.list.selected
        if line and line.part_with_missing_input:
            self._go_to_missing_input()
        elif line and line.is_issued and not line.is_due:
            self._open()
        else:
            self.certify()

    def certify(self) -> None:
        if line := self.list.selected:
            self.commands.paper(line.key)
            self._preview_timer.start()  # The issuer's details may have changed, although the job has not.

    def _go_to_missing_input(self) -> None:
        line = self.list.selected
        part = line.part_with_missing_input if line else None
        if part and part.is_in(self.cargo.document):
            self.cargo.show_part(part)

    def _open(self) -> None:
        if line := self.list.selected:
            printing.open_in_viewer(self._viewer.copy_for_viewer(line))

    def _correct(self) -> None:
        if line := self.list.selected:
            self.commands.correct(line.state.number)

    def _print(self) -> None:
        if line := self.list.selected:
            printing.send_to_printer(self, self._viewer.pages(line))

    def _save(self) -> None:
        if line := self.list.selected:
            printing.save_pdf(self, self._viewer.pdf_file(line))

    # The ticked papers

    def _issue_ticked(self) -> None:
        batch = PaperBatch(self.session, self.list.ticked())
        if batch.needs_an_issuer and not IssuerDialog(self, IssuerModel(self.session)).run():
            return
        warnings = prompts.run_long(self, "Preparing the papers…", batch.warnings)
        if warnings is not None:
            PaperBatchDialog(self, batch, warnings).run()
