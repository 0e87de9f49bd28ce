"""The page of one survey: its time and drafts, its grid of tanks, and the panes under the grid."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QLayout, QPushButton, QSizePolicy, QSplitter, QTabWidget, QWidget

from innage.cargo.attendance import papers
from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.warnings import DensityChanged, FreeWaterGrew
from innage.ui import theme
from innage.ui.cargo.column_groups import ColumnsMenu
from innage.ui.cargo.grid_view import GridView
from innage.ui.cargo.messages_view import MessagesView, Remedy
from innage.ui.cargo.part_page import PartPage
from innage.ui.cargo.survey_bar import SurveyBar
from innage.ui.cargo.tank_pane import TankPane
from innage.ui.cargo.tank_plan import PlanView
from innage.ui.site_commands import SiteCommands
from innage.ui.widgets import basic
from innage.ui.widgets.tables import WorkingView
from innage.viewmodels.cargo.column_groups import PANE_INPUTS, ColumnChoice
from innage.viewmodels.cargo.grid import SurveyGrid
from innage.viewmodels.cargo.grid_rows import column_of
from innage.viewmodels.cargo.stop_gauge import tables_of
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.cargo.tank_pane import BOOK, TankPaneModel
from innage.viewmodels.session import Session
from innage.viewmodels.unit_system import cargo_units

if TYPE_CHECKING:
    from innage.viewmodels.columns import Spreadsheet

_HINT = "Type the tanks and their readings, paste them from a spreadsheet, or import an ullage sheet."
_PANE_NAMES = {column.name for column in (*PANE_INPUTS, *BOOK)}
_MAX_NAME_IN_TAB = 16
_MAX_PANE_SHARE = 0.55
_MESSAGES_SHARE = 0.35  # The messages can have this share of the height even if the grid then has to scroll.


class SurveyPage(PartPage):
    """The survey that is shown. Only the pane that is open is kept up to date."""

    help = "gauging.md"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.survey = SurveyModel(self.cargo, cargo_units(session.unit_system))
        self.columns = ColumnChoice(self.survey, session)
        self.grid = SurveyGrid(self.survey, self.columns)
        self._site_commands = SiteCommands(self, session)
        heading = self._make_heading()
        self.bar = SurveyBar(session, self.survey, self.columns)
        self.view = GridView(self.grid, "Tanks")
        self.stop_gauge_action = self.view.addAction("Stop gauge", self._show_stop_gauge)
        self._make_panes()
        self.splitter = self._make_splitter()
        layout = basic.column(heading, self.bar, (self.splitter, 1))
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        self.setLayout(layout)

        self.survey.preview_needed.connect(self._preview_paste)
        self.columns.changed.connect(self.display)
        self.view.selectionModel().currentRowChanged.connect(self._display_pane)
        self.panes.currentChanged.connect(self._pane_chosen)

    def _make_heading(self) -> QLayout:
        self.title = basic.heading("")
        self.methods = basic.Note(2, 0.92)
        self.methods.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.import_button = basic.button("&Import…", self._import, "Import an ullage sheet (Ctrl+I)")
        self.columns_menu = ColumnsMenu(self, self.columns)
        self.columns_button = QPushButton("Colu&mns")
        self.columns_button.setMenu(self.columns_menu)
        self.paper_button = self.certificate_button()
        return basic.row(self.title, (self.methods, 1), self.import_button, self.columns_button, self.paper_button)

    def _make_panes(self) -> None:
        self.messages = MessagesView(self.cargo)
        self.messages.remedies = {
            FreeWaterGrew: Remedy("Letter of protest…", lambda _: self._protest_free_water()),
            DensityChanged: Remedy("Use the earlier density", self._take_earlier_densities),
        }
        # The height that the messages need is known only after they have been laid out.
        self._fit_timer = QTimer(self, singleShot=True, interval=0)
        self._fit_timer.timeout.connect(self._fit_messages)
        self.hint = basic.label(_HINT, wrap=True)
        self.hint.setForegroundRole(theme.MUTED)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.working = WorkingView()
        self.plan = PlanView()
        self._tank_pane: TankPane | None = None  # It is built when it is first shown.
        self._tank_holder = basic.column()
        self.panes = QTabWidget(documentMode=True)
        self._messages_page = basic.holder(basic.column(self.hint, self.messages), 6)
        self._tank_page = basic.holder(self._tank_holder, 6)
        self._plan_page = basic.holder(basic.column(self.plan))
        self.panes.addTab(self._messages_page, "")
        self.panes.addTab(self._tank_page, "")
        self.panes.addTab(self.working, "&Working")
        self.panes.addTab(self._plan_page, "&Plan")

        self.list_link = basic.link("&List the tanks", self.survey.list_tanks, "Add the tanks that are missing here")
        self.empty_link = basic.link(
            "Ma&rk the rest empty", self._mark_rest_empty, 'Enter "empty" for each tank that has no reading'
        )
        self.dismiss_link = basic.link("Dismiss the import's notes", self.survey.dismiss_notes)
        self.panes.setCornerWidget(basic.holder(basic.row(self.dismiss_link, self.list_link, self.empty_link)))

    def _make_splitter(self) -> QSplitter:
        self.panes.setMinimumHeight(theme.em(self, 5))
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        splitter.addWidget(basic.panel(self.view.with_totals(), margin=5))
        splitter.addWidget(basic.panel(basic.column(self.panes), margin=5))
        splitter.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([1, theme.em(self, 7)])
        return splitter

    @property
    def tank_pane(self) -> TankPane:
        if self._tank_pane is None:
            self._tank_pane = TankPane(TankPaneModel(self.survey))
            self._tank_holder.addWidget(self._tank_pane)
            self._tank_pane.show()
        return self._tank_pane

    # Showing the survey

    def enter(self) -> None:
        self._site_commands.load_particulars_of_new_site()
        self.bar.enter()
        self.columns.start_again()
        self.grid.refresh()
        if self.panes.currentWidget() is self._messages_page:
            self._resize_pane()
        ungauged = self.survey.ungauged_rows
        if ungauged:
            self.view.go_to(ungauged[0], self.columns.reading_column)
        else:
            self.view.go_to(0, self.grid.keys[0])

    def display(self) -> None:
        survey = self.survey
        self.grid.refresh()
        self.title.setText(survey.title)
        self.methods.say(survey.methods(self.columns.has_gas))
        paper_title = papers.heading(self.cargo.report, self._paper())
        self.paper_button.setText(f"{basic.escape_mnemonics(paper_title)}…")
        self.paper_button.setEnabled(survey.result.is_complete)
        self.bar.display()
        self.list_link.setVisible(survey.can_list_tanks)
        self.empty_link.setVisible(bool(survey.ungauged_rows))
        self.dismiss_link.setVisible(survey.has_import_notes)
        count = len(survey.messages)
        self._set_tab_text(self._messages_page, f"W&arnings ({count})" if count else "W&arnings")
        self._display_pane()

    def _set_tab_text(self, pane: QWidget, text: str) -> None:
        index = self.panes.indexOf(pane)
        if self.panes.tabText(index) != text:
            self.panes.setTabText(index, text)

    def _display_pane(self) -> None:
        survey = self.survey
        row = max(self.view.currentIndex().row(), 0)
        name = basic.escape_mnemonics(survey.tank_name(row)[:_MAX_NAME_IN_TAB])
        self._set_tab_text(self._tank_page, f"Tan&k {name}")
        self.stop_gauge_action.setEnabled(tables_of(survey, row) is not None)
        pane = self.panes.currentWidget()
        if pane is self._messages_page:
            is_blank = not survey.typed.has_readings and not survey.messages
            self.hint.setVisible(is_blank)
            self.messages.setVisible(not is_blank)
            shown = self.messages.messages
            self.messages.display(survey.messages)
            if self.messages.messages != shown:
                self._fit_timer.start()
        elif pane is self._tank_page:
            self.tank_pane.display(row)
        elif pane is self.working:
            self.working.display(survey.working(row))
        else:
            self.plan.display(survey.plan())

    def _pane_chosen(self) -> None:
        self._display_pane()
        self._resize_pane()

    def _resize_pane(self) -> None:
        """Give the open pane its usual height, and the grid the rest."""
        lines = {self._messages_page: 7, self.working: 18}.get(self.panes.currentWidget(), 12)
        height = min(theme.em(self, lines), round(self.splitter.height() * _MAX_PANE_SHARE))
        self.splitter.setSizes([self.splitter.height() - height, height])
        self._fit_timer.start()

    def _fit_messages(self) -> None:
        """Make the pane tall enough for its messages. It does not shrink, so that the grid stays still for typing."""
        if not self.messages.isVisible():
            return
        grid_height, height = self.splitter.sizes()
        total = grid_height + height
        lacking = self.messages.needed_height() - self.messages.height()
        spare = self.view.viewport().height() - (len(self.survey.rows) + 1) * self.view.rowHeight(0)
        wanted = min(height + lacking, max(height + spare, round(total * _MESSAGES_SHARE)))
        if wanted > height:
            self.splitter.setSizes([total - wanted, wanted])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_timer.start()

    def show_cause(self, message: Message) -> None:
        if not message.rows:
            if not self.bar.focus_field(message.field):
                self.view.setFocus()
            return
        row = message.rows[0]
        if message.field not in self.survey.rows[row] and message.field in self.bar.views:
            self.bar.focus_field(message.field)
            return
        key = column_of(message.field, self.grid.shown)
        self.view.go_to(row, self.columns.reading_column if row in self.survey.ungauged_rows else key)
        self.view.setFocus()
        if message.field in _PANE_NAMES - self.grid.shown:
            self.panes.setCurrentWidget(self._tank_page)
            self.tank_pane.focus_field(message.field)

    def take_focus(self) -> None:
        setting = self.bar.first_missing_setting()
        if setting and setting.isVisible():
            setting.take_focus()
        else:
            self.view.setFocus()

    # The user's commands

    def _show_stop_gauge(self) -> None:
        self.panes.setCurrentWidget(self._tank_page)
        self.tank_pane.focus_stop_gauge()

    def _protest_free_water(self) -> None:
        self.commands.paper(papers.PaperKey(papers.PaperKind.PROTEST, self.survey.key.site))

    def _take_earlier_densities(self, message: Message) -> None:
        self.survey.take_earlier_densities(message.rows)
        self.view.setFocus()

    def _paper(self) -> papers.PaperKey:
        return papers.paper_of_survey(self.cargo.report, self.survey.key)

    def certify(self) -> None:
        self.commands.paper(self._paper())

    def _import(self) -> None:
        self.commands.import_ullage()

    def take_file(self, path: Path) -> bool:
        self.commands.import_ullage(path)
        return True

    def _preview_paste(self, spreadsheet: "Spreadsheet", row: int) -> None:
        self.commands.preview_ullage(spreadsheet, row)

    def _mark_rest_empty(self) -> None:
        self.survey.mark_rest_empty(self.columns.reading_column)

    def copy(self) -> None:
        if self.survey.result.is_complete:
            QApplication.clipboard().setText(self.survey.clipboard_text())
