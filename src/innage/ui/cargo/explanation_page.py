"""The page that says why the other party's figure is another."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QListWidget

from innage.cargo import calculation
from innage.cargo.reconcile import survey_diff
from innage.cargo.reconcile.explain import Finding
from innage.cargo.report import overview
from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.tables import TableTabs
from innage.ui.widgets.waterfall import WaterfallView
from innage.viewmodels.session import Session
from innage.worksheet.calculation import TableRole, Waterfall
from innage.worksheet.numbers import grouped

_CANCELLED = "The search was cancelled."


class ExplanationPage(Page):
    help = "differences.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = session.difference
        self.found: Finding | None = None
        self.sentence = basic.label("", wrap=True)
        self.sentence.setFont(theme.font(self, 1.25))
        self.sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.parcel = basic.ComboBox("Parcel", letters=14)
        self.parcel.on_change(self._explain)
        self.fits = QListWidget()
        self.fits.setWordWrap(True)
        self.fits.setAlternatingRowColors(True)
        self.fits.setAccessibleName("Every explanation that fits")
        self.fits.currentRowChanged.connect(self._show)
        self.bridge, self.tables = WaterfallView("From our figure to theirs"), TableTabs()
        self._caption = basic.title("")
        self._fitting = basic.holder(basic.column(basic.title("This sheet fits"), (self.fits, 1)))
        chart = basic.column(basic.title("From our figure to theirs"), (self.bridge, 1))
        self.their_sheet = basic.button("T&heir sheet…", self._their_sheet, "Import it, to see which readings differ")
        bar = basic.row(
            self.back_button(),
            self.their_sheet,
            self.parcel,
            None,
            basic.button("Cop&y", self.copy),
            basic.button(
                "Letter of &protest…", lambda: self.commands.certificate(["cargo"], protest=True, only=self.model.only)
            ),
            self.certificate_button(),
        )
        self.setLayout(
            basic.column(
                self.sentence, (basic.row((self._fitting, 1), (chart, 1)), 2), self._caption, (self.tables, 3), bar
            )
        )

    def take_focus(self) -> None:
        self.fits.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.session.page_requested.emit("cargo")
        else:
            super().keyPressEvent(event)

    def enter(self) -> None:
        names = self.model.compared()
        self.parcel.offer({name: name or "The whole sheet" for name in names}, self.model.only)
        self.parcel.setVisible(len(names) > 1)
        self._explain(self.parcel.key())

    def _explain(self, only: str) -> None:
        self.model.only, self.found = only, None
        try:
            self.found = prompts.run_long(self, "Trying the other conventions…", self.model.explain)
        finally:
            mark, explanations = self.session.context.mark, self.found.explanations if self.found else []
            self.sentence.setText(" ".join(self.found.sentences) if self.found else _CANCELLED)
            self.fits.clear()
            self.fits.addItems([f"{each.words}: {grouped(each.value, mark)}" for each in explanations])
            self._fitting.setVisible(bool(explanations))
            self.fits.setCurrentRow(0)
            self._show(0)

    def _show(self, place: int) -> None:
        context, found = self.session.context, self.found
        chosen = found.explanations[place] if found and 0 <= place < len(found.explanations) else None
        gap: Waterfall | None = chosen.waterfall if chosen else found.gap if found else None
        self.bridge.display(gap, context.mark)
        tables = [survey_diff.table(found.readings)] if found and found.readings else []
        if chosen:
            tables += overview.of_job(calculation.calculate_document(chosen.document, context)).tables_for(
                TableRole.TANKS, TableRole.TOTALS
            )
        caption = "Readings that differ" if tables else "Choose Their sheet, to see which of the readings differ"
        self._caption.setText(("The sheet their way. The job is not changed" if chosen else caption).upper())
        self.tables.display(tables, context.mark)

    def _their_sheet(self) -> None:
        if theirs := self.commands.their_sheet():
            self.model.take_their_sheet(theirs)
            try:
                self._explain(self.model.only)
            except InnageError:
                self.model.take_their_sheet(None)
                self._explain(self.model.only)
                raise

    def certifiable(self) -> list[str]:
        return ["cargo"]

    def certify(self) -> None:
        self.commands.certificate(["cargo"], only=self.model.only)

    def copy(self) -> None:
        if self.found:
            QApplication.clipboard().setText("\n".join(self.found.lines(self.session.context.mark)))
