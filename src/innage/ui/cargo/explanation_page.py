"""The page that explains why the other party's figure differs from ours."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QListWidget

from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.dialogs.columns import open_spreadsheet
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.tables import TableTabs
from innage.ui.widgets.waterfall import WaterfallView
from innage.viewmodels.cargo.explanation import ExplanationModel
from innage.viewmodels.session import Session

_CHART_TITLE = "From our figure to theirs"


class ExplanationPage(Page):
    """The page that lists what could explain the other party's figure, with a chart and tables for each cause."""

    help = "differences.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = ExplanationModel(session)
        self.summary = basic.label("", wrap=True)
        self.summary.setFont(theme.font(self, 1.25))
        self.summary.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.parcel = basic.ComboBox("Parcel", letters=14)
        self.parcel.on_change(self._explain)
        self.explanations = QListWidget()
        self.explanations.setWordWrap(True)
        self.explanations.setAlternatingRowColors(True)
        self.explanations.setAccessibleName("Every explanation that fits")
        self.explanations.currentRowChanged.connect(self._display_detail)
        self.waterfall = WaterfallView(_CHART_TITLE)
        self.tables = TableTabs()
        self._caption = basic.title("")
        self.their_sheet = basic.button(
            "T&heir sheet…", self._import_their_survey, "Import it, to see which readings differ"
        )

        self._list_area = basic.holder(basic.column(basic.title("This sheet fits"), (self.explanations, 1)))
        chart = basic.column(basic.title(_CHART_TITLE), (self.waterfall, 1))
        middle = basic.row((self._list_area, 1), (chart, 1))
        bar = basic.row(
            self.back_button(),
            self.their_sheet,
            self.parcel,
            None,
            basic.button("Cop&y", self.copy),
            basic.button("Letter of &protest…", self._draft_protest),
            self.certificate_button(),
        )
        self.setLayout(basic.column(self.summary, (middle, 2), self._caption, (self.tables, 3), bar))

    def take_focus(self) -> None:
        self.explanations.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.session.page_requested.emit("cargo")
        else:
            super().keyPressEvent(event)

    def enter(self) -> None:
        choices = self.model.parcel_choices()
        self.parcel.offer(*choices)
        self.parcel.setVisible(len(choices.labels) > 1)
        self._explain(self.parcel.key())

    def _explain(self, parcel: str) -> None:
        self.model.choose_parcel(parcel)
        try:
            prompts.run_long(self, "Trying the other conventions…", self.model.search)
        finally:
            self._display()

    def _display(self) -> None:
        labels = self.model.explanation_labels
        self.summary.setText(self.model.summary)
        self.explanations.clear()
        self.explanations.addItems(labels)
        self._list_area.setVisible(bool(labels))
        self.explanations.setCurrentRow(0)
        self._display_detail(0)

    def _display_detail(self, index: int) -> None:
        detail = self.model.detail(index)
        mark = self.session.context.mark
        self.waterfall.display(detail.waterfall, mark)
        self._caption.setText(detail.caption.upper())
        self.tables.display(detail.tables, mark)

    def _import_their_survey(self) -> None:
        spreadsheet = open_spreadsheet(self, "The other party's ullage sheet")
        if spreadsheet is None:
            return
        target = self.model.new_import_target()
        if not self.commands.preview_ullage(spreadsheet, target=target):
            return
        self.model.use_their_survey(target)
        try:
            self._explain(self.model.parcel)
        except InnageError:  # Their survey cannot be compared with ours, so the page goes back to what it showed.
            self.model.drop_their_survey()
            self._explain(self.model.parcel)
            raise

    def _draft_protest(self) -> None:
        self.commands.certificate(["cargo"], protest=True, parcel=self.model.parcel)

    def certifiable(self) -> list[str]:
        return ["cargo"]

    def certify(self) -> None:
        self.commands.certificate(["cargo"], parcel=self.model.parcel)

    def copy(self) -> None:
        if text := self.model.clipboard_text():
            QApplication.clipboard().setText(text)
