"""The page that shows what each party moved of a parcel, against the declared figures."""

from PySide6.QtWidgets import QApplication, QFrame, QLayout, QWidget

from innage.cargo.attendance import declared, next_job, text_summary
from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.scope import parcel_name
from innage.cargo.attendance.summary import Compared
from innage.cargo.identity import ParcelId
from innage.ui import theme
from innage.ui.cargo.declared_pane import DeclaredPane
from innage.ui.cargo.messages_view import MessagesView
from innage.ui.cargo.parcel_tabs import ParcelTabs
from innage.ui.cargo.part_page import PartPage
from innage.ui.cargo.summary_table import SummaryTable
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.figures import FigureView, Number
from innage.viewmodels.cargo.summary import Headline, SummaryModel
from innage.viewmodels.session import Session

_PANE_WIDTH = 15.2  # These two are in lines of text.
_MESSAGE_HEIGHT = 2.4


class HeadlineView(QWidget):
    """Our figure, the other figure, and their difference against the allowance."""

    def __init__(self) -> None:
        super().__init__()
        self.ours = FigureView()
        self.theirs = FigureView()
        self.difference = Number(1.55, bold=True, role=theme.ACCENT)
        self.percent = Number(1.55, bold=True, role=theme.ACCENT)
        self.verdict = basic.label("")
        numbers = basic.row(self.difference, self.percent, None)
        numbers.setSpacing(18)
        inside = basic.column(basic.title("Difference"), numbers, self.verdict, None)
        inside.setSpacing(2)
        inside.setContentsMargins(12, 6, 12, 6)
        box = theme.set_look(QFrame(), theme.Look.TINTED)
        box.setLayout(inside)
        for view in (self.ours, self.theirs):
            view.setContentsMargins(8, 6, 0, 0)
        layout = basic.row((self.ours, 3), (self.theirs, 3), (box, 4))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def display(self, headline: Headline) -> None:
        self.ours.display(headline.ours)
        self.theirs.display(headline.theirs)
        self.difference.display(headline.difference)
        self.percent.display(headline.percent)
        self.percent.setVisible(bool(headline.percent.text))
        self.verdict.setText(headline.verdict.text)
        self.verdict.setForegroundRole(theme.SEVERITY_ROLES[headline.verdict.severity])


class SummaryPage(PartPage):
    help = "differences.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = SummaryModel(session)
        self.tabs = ParcelTabs(self._show_parcel)
        self.export = basic.button("Exp&ort…", self._export, "Save the whole job as a workbook")
        self.explain = basic.button("E&xplain…", self.model.explain, "Search for the cause of the selected difference")
        self.protest = basic.button(
            "Letter of &protest…", self._protest, "Draft a letter about the selected difference"
        )
        self.certificate = self.certificate_button()
        self.headline = HeadlineView()
        self.table = SummaryTable()
        self.table.chosen.connect(self._choose)
        self.pane = DeclaredPane(self.model)
        self.pane.document_chosen.connect(self.display)
        self.next_port = basic.link(
            "Continue at the &discharge port", self._continue, "Start the next job, with this ship and its cargo"
        )
        self.text_summary = basic.link(
            "Copy su&mmary for an e-mail", self._copy_summary, "Copy the times and the quantities as plain text"
        )
        self.messages = MessagesView(self.cargo)
        self.setLayout(self._make_layout())

    def _make_layout(self) -> QLayout:
        buttons = (self.export, self.explain, self.protest, self.certificate)
        heading = basic.row(basic.heading("Summary"), self.tabs, None, *buttons)
        figures = basic.panel(basic.column(self.headline, (self.table, 1)), 10)
        pane = basic.panel(
            basic.column((basic.scroller(self.pane, _PANE_WIDTH), 1), self.text_summary, self.next_port), 10
        )
        layout = basic.column(heading, (basic.row((basic.column((figures, 1), self.messages), 1), pane), 1))
        layout.setContentsMargins(0, 0, 0, 0)
        return layout

    def display(self) -> None:
        model = self.model
        report = self.cargo.report
        model.follow_job()
        lines = model.lines()
        compared = model.compared
        self.tabs.display(report.summaries, model.summary.id)
        self.headline.display(model.headline(lines))
        self.table.display(lines, compared, report.context.mark)
        self.pane.display()
        self.certificate.setText(f"&{model.main_paper_title}…")
        self.explain.setEnabled(compared is not None)
        self.protest.setEnabled(compared is not None)
        self.next_port.setVisible(model.can_continue)
        messages = report.messages_of(None)
        self.messages.display(messages)
        self.messages.setVisible(bool(messages))
        self.messages.setFixedHeight(theme.em(self, _MESSAGE_HEIGHT * min(len(messages), 2) + 0.4))

    def take_focus(self) -> None:
        """Give the focus to the first declared figure while there is none, so that no key overwrites one by mistake."""
        if self.model.summary.declared:
            self.table.setFocus()
        else:
            self.pane.focus_field()

    def show_cause(self, message: Message) -> None:
        if message.field == declared.FIELD:
            self._show_declared(message.rows[0])
        elif message.field in self.model.comparison.fields:
            self.pane.focus_field(message.field)

    def _show_declared(self, position: int) -> None:
        if name := self.model.show_declared(position):
            self.display()
            self.pane.focus_field(name)
        elif prompts.confirm(self, "This declared figure cannot be shown in the summary. Remove it?", "&Remove"):
            self.model.remove_declared(position)

    def _show_parcel(self, parcel: ParcelId | None) -> None:
        self.model.show_parcel(parcel)
        self.display()

    def _choose(self, compared: Compared) -> None:
        self.model.choose(compared)
        self.display()

    def certify(self) -> None:
        self.commands.paper(self.model.main_paper)

    def _protest(self) -> None:
        key = PaperKey(PaperKind.PROTEST, parcel=parcel_name(self.cargo.report, self.model.summary))
        self.commands.paper(key, self.model.compared)

    def _copy_summary(self) -> None:
        basic.copy_figure(self.text_summary, text_summary.text(self.cargo.report), name="the summary")

    def _export(self) -> None:
        self.commands.jobs.export()

    def _continue(self) -> None:
        report = self.cargo.report
        warnings = next_job.warnings(report)
        if not warnings or prompts.confirm(self, " ".join((*warnings, "Continue anyway?")), "&Continue"):
            self.commands.jobs.open_document(next_job.at_discharge_port(report), report.context.mark)

    def copy(self) -> None:
        QApplication.clipboard().setText(self.model.clipboard_text())
