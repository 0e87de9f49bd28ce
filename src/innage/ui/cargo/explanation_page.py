"""The page that explains why the other party's figure differs from ours."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLayout, QListWidget

from innage.cargo.attendance.differences import LineKey
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.scope import parcel_name
from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.cargo.part_page import PartPage
from innage.ui.dialogs import prompts
from innage.ui.dialogs.columns import open_spreadsheet
from innage.ui.widgets import basic
from innage.ui.widgets.tables import TableTabs
from innage.ui.widgets.waterfall import WaterfallView
from innage.viewmodels.cargo.explanation import ExplanationModel
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.session import Session

_CHART_TITLE = "From our figure to theirs"


class ExplanationPage(PartPage):
    """The page that lists what could explain the other party's figure, with a chart and tables for each cause."""

    help = "differences.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = ExplanationModel(session)
        self._lines: list[LineKey] = []
        self.back = basic.button("&Back to the summary", self._go_back)
        self.their_sheet = basic.button(
            "The&ir sheet…",
            self._import_their_survey,
            "Import the other party's ullage sheet to see which readings differ",
        )
        self.copy_button = basic.button("Cop&y", self.copy)
        self.protest = self.certificate_button("Letter of &protest…")
        self.line = basic.ComboBox("Difference", letters=20)
        self.line.activated.connect(lambda index: self._explain(self._lines[index]))
        self.again = basic.link("&Search again", self.enter)
        self.summary = basic.label("", wrap=True)
        self.summary.setFont(theme.font(self, 1.15))
        self.summary.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.explanations = QListWidget()
        self.explanations.setWordWrap(True)
        self.explanations.setAlternatingRowColors(True)
        self.explanations.setAccessibleName("Every explanation that fits")
        self.explanations.currentRowChanged.connect(self._display_detail)
        self.waterfall = WaterfallView(_CHART_TITLE)
        self.tables = TableTabs()
        self._caption = basic.title("")
        self._list_area = basic.holder(basic.column(basic.title("This sheet fits"), (self.explanations, 1)))
        self.setLayout(self._make_layout())

    def _make_layout(self) -> QLayout:
        heading = basic.row(basic.heading("Explain"), None, self.back, self.their_sheet, self.copy_button, self.protest)
        answer = basic.panel(basic.column(basic.row((self.line, 1), self.again), self.summary), 10)
        chart = basic.column(basic.title(_CHART_TITLE), (self.waterfall, 1))
        middle = basic.row((self._list_area, 1), (chart, 1))
        layout = basic.column(heading, answer, (middle, 2), self._caption, (self.tables, 3))
        layout.setContentsMargins(0, 0, 0, 0)
        return layout

    def take_focus(self) -> None:
        (self.explanations if self.explanations.count() else self.line).setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._go_back()
        else:
            super().keyPressEvent(event)

    def _go_back(self) -> None:
        self.cargo.show_part(Part(PartKind.SUMMARY))

    def enter(self) -> None:
        self._explain(self.model.line)

    def _explain(self, line: LineKey | None) -> None:
        self.model.choose_line(line)
        try:
            if not self.model.problem:
                prompts.run_long(self, "Trying the other conventions…", self.model.search)
        finally:
            self.display()

    def display(self) -> None:
        model = self.model
        lines = model.lines()
        self._lines = list(lines)
        self.line.offer({str(index): label for index, label in enumerate(lines.values())})
        self.line.setCurrentIndex(self._lines.index(model.line) if model.line in lines else -1)
        labels = model.explanation_labels
        can_explain = not model.problem
        self.summary.setText(model.summary)
        self.explanations.clear()
        self.explanations.addItems(labels)
        self._list_area.setVisible(bool(labels))
        self.explanations.setCurrentRow(0)
        self._display_detail(0)
        self.again.setVisible(can_explain and model.finding is None)
        self.copy_button.setEnabled(model.finding is not None)
        self.their_sheet.setEnabled(can_explain)
        self.protest.setEnabled(model.compared is not None)

    def _display_detail(self, index: int) -> None:
        detail = self.model.detail(index)
        mark = self.cargo.context.mark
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
            self.enter()
        except InnageError:  # Their survey cannot be compared with ours, so the page goes back to what it showed.
            self.model.drop_their_survey()
            self.enter()
            raise

    def certify(self) -> None:
        report = self.cargo.report
        summary = report.summary_of(self.model.line.parcel) if self.model.line else None
        parcel = parcel_name(report, summary) if summary else ""
        self.commands.paper(PaperKey(PaperKind.PROTEST, parcel=parcel), self.model.compared)

    def copy(self) -> None:
        if text := self.model.clipboard_text():
            QApplication.clipboard().setText(text)
