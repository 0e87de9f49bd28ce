"""The Cargo tab, in which an inspector enters a ship's or a terminal's tanks and sees their totals."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QApplication,
    QLayout,
    QPushButton,
    QSizePolicy,
    QSplitter,
    QStackedLayout,
    QTabBar,
    QTabWidget,
    QWidget,
)

from innage.cargo.document import Stage
from innage.ui import theme
from innage.ui.cargo.book_pane import BookPane
from innage.ui.cargo.column_groups import ColumnGroups
from innage.ui.cargo.comparison_buttons import ComparisonButtons
from innage.ui.cargo.conventions_pane import ConventionsPane
from innage.ui.cargo.explanation_page import ExplanationPage
from innage.ui.cargo.grid_view import CargoView
from innage.ui.cargo.parcels_pane import ParcelsPane
from innage.ui.cargo.tank_plan import PlanView
from innage.ui.cargo.vef_page import VefPage
from innage.ui.cargo.voyage_page import VoyagePage
from innage.ui.dialogs import prompts
from innage.ui.dialogs.sheet_units import UnitGuard
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.ui.widgets.job_details import JobDetails
from innage.ui.widgets.ship_bar import DraftsBar, ShipChooser
from innage.ui.widgets.tables import TableView, WorkingView
from innage.ui.widgets.welcome import Welcome
from innage.viewmodels.cargo.column_groups import ColumnGroupsModel, OptionalColumns
from innage.viewmodels.cargo.grid import CargoGrid
from innage.viewmodels.cargo.ship_list import ShipList
from innage.viewmodels.cargo.tab import COMPARISON_SETTINGS, MAIN_SETTINGS, CargoTabModel
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.session import Session

_PURPOSE = "Work out a whole ship or tank farm, from its volumes or its gauges, and compare it with another figure."
_EXAMPLE = "Two grades on a made-up ship, from her ullages"
_SURVEY_TABS = (Stage.AFTER, Stage.BEFORE)
_PARTS: dict[str, Callable[[Session], Page]] = {"explanation": ExplanationPage, "vef": VefPage, "voyage": VoyagePage}


class CargoTab(Page):
    """The job's settings, its grid of tanks, and the panes under the grid."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.model = session.cargo()
        self.tab_model = CargoTabModel(session)
        self._ships = ShipList()
        self._parts: dict[str, Page] = {}
        self.view = CargoView(CargoGrid(self.model))
        self._make_header()
        self._make_panes()
        self.splitter = self._make_splitter()
        job_page = theme.set_look(QWidget(), theme.Look.COMPACT)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(job_page)
        job_page.setLayout(self._make_layout())

        self.view.grid.editor.preview_needed.connect(self._preview_paste)
        self.view.selectionModel().currentRowChanged.connect(self._display_selected_tank)
        self.panes.currentChanged.connect(self._pane_chosen)
        self.groups.model.changed.connect(self._display_columns)
        session.library_changed.connect(self._refresh_ships)
        self.model.calculated.connect(self._display)
        self._display()
        self._fit_panes()

    def _make_header(self) -> None:
        """Make the widgets that are above the grid."""
        model = self.model
        self.ship = ShipChooser(self._ships)
        self.ship.activated.connect(self._ship_chosen)
        self.details = JobDetails(model)
        self.settings = Form(model.form, MAIN_SETTINGS, across=True)
        self.drafts = DraftsBar(model, self.view.grid.editor.add_missing_tanks)
        UnitGuard(self, model, self.settings.views | self.drafts.views)
        self.surveys = QTabBar(drawBase=False, expanding=False)
        self.surveys.addTab(self.tab_model.closing_survey_title)
        self.surveys.addTab("Opening sheet")
        self.surveys.setTabToolTip(1, "Fill this in too, to get the quantity transferred: closing less opening.")
        self.surveys.setAccessibleName("Sheet")
        self.surveys.currentChanged.connect(lambda index: model.show_survey(_SURVEY_TABS[index]))
        self.notice = basic.Note(2, 0.95)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.dismiss = basic.link("Dismiss", model.dismiss_notes, "Take the import's warnings off the job")
        self.groups = ColumnGroups(ColumnGroupsModel(model))

    def _make_panes(self) -> None:
        """Make the panes that are under the grid."""
        self.welcome = Welcome(_PURPOSE, _EXAMPLE, self.load_example)
        self.totals = TableView("Totals")
        self.plan = PlanView()
        self.working = WorkingView()
        self.comparison = Form(self.model.form, COMPARISON_SETTINGS, across=True)
        self.comparison_buttons = ComparisonButtons(self.session.page_requested.emit, self._draft_protest)
        self.difference = TableView("Difference")
        self.parcels = ParcelsPane(self.model)
        self.conventions = ConventionsPane(self.model, self.groups.typed_vcf)
        self.book = BookPane(self.model)

        totals = basic.row((self.welcome, 3), (self.totals, 3), (self.plan, 2))
        comparison = basic.row((basic.column(self.comparison, self.comparison_buttons, None), 1), (self.difference, 1))
        self.panes = QTabWidget(documentMode=True)
        self.panes.addTab(basic.holder(totals), "T&otals")
        self.panes.addTab(self.working, "&Working of the selected tank")
        self.panes.addTab(basic.holder(comparison, 4), "Co&mpare with another figure")
        self.panes.addTab(self.parcels, "&Parcels and densities")
        self.panes.addTab(self.conventions, "Conventions")
        self.panes.addTab(self.book, "Rows from the boo&k")

    def _make_splitter(self) -> QSplitter:
        grid = basic.column(self.view, self.view.footer)
        grid.setSpacing(0)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(basic.panel(grid, margin=3))
        splitter.addWidget(basic.panel(basic.column(self.panes), margin=3))
        splitter.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        splitter.setStretchFactor(0, 1)
        return splitter

    def _make_layout(self) -> QLayout:
        self.file_name = basic.label("")
        self.file_name.setForegroundRole(theme.MUTED)
        self.outputs = [
            basic.button("E&xport…", self._export),
            basic.button("Cop&y", self.copy),
            self.certificate_button(),
        ]
        ships_button = basic.button("&Ships…", self.commands.ships, "Import, look at and mend capacity tables")
        layout = basic.column(
            basic.row(basic.label("Ta&bles", self.ship), self.ship, ships_button, (self.details, 1)),
            self.settings,
            self.drafts,
            basic.row(self.surveys, (self.notice, 1), self.dismiss, self.groups),
            (self.splitter, 1),
            basic.row(*self._make_edit_buttons(), self.drafts.list_button, None, self.file_name, *self.outputs),
        )
        layout.setSpacing(3)
        layout.setContentsMargins(9, 6, 9, 6)
        return layout

    def _make_edit_buttons(self) -> list[QPushButton]:
        """Return the buttons that change the tanks. Those that act on the selection are in the grid's menu too."""
        view = self.view
        buttons = [
            basic.button("&Import…", self.commands.import_ullage, "An ullage sheet (Ctrl+I)"),
            basic.button("&Load example", self.load_example, f"{_EXAMPLE} (Ctrl+L)"),
        ]
        for text, shortcut, slot in (
            ("&Add tank", "Ctrl++", view.add_tank),
            ("&Remove tank", "Ctrl+-", view.remove_tanks),
            ("Fill down", "Ctrl+D", view.fill_down),
        ):
            button = basic.button(text, slot, shortcut)
            action = view.addAction(text)
            action.setShortcut(shortcut)
            action.triggered.connect(button.click)
            buttons.append(button)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        return buttons

    # Showing the view-models

    def _display(self) -> None:
        tab_model = self.tab_model
        self._display_header()
        self._display_columns()
        self._display_results()
        if self.front() is self._parts.get("explanation") and not tab_model.has_explanation:
            self.show_part("cargo")
        self._display_selected_tank()
        for button in self.outputs:
            button.setEnabled(tab_model.is_ready)
        self.file_name.setText(tab_model.file_label)

    def _display_header(self) -> None:
        tab_model = self.tab_model
        if not self._ships.was_made_for(self.model.ship):
            self._refresh_ships()
        self.settings.hidden = set() if tab_model.needs_commodity else {"commodity"}
        self.settings.show_errors({})
        with QSignalBlocker(self.surveys):
            self.surveys.setCurrentIndex(_SURVEY_TABS.index(self.model.stage))
        if self.surveys.tabText(0) != tab_model.closing_survey_title:
            self.surveys.setTabText(0, tab_model.closing_survey_title)
        self.dismiss.setVisible(tab_model.can_dismiss_notice)
        self.notice.display(tab_model.notice)

    def _refresh_ships(self) -> None:
        self._ships.refresh(self.model.ship)
        self.ship.display()

    def _display_columns(self) -> None:
        """Show the groups of columns that are ticked.

        The drafts bar, the button that lists the tanks and the pane for the ship's book are shown only together with
        the gauge columns.
        """
        groups = self.groups.model
        has_gauges = OptionalColumns.GAUGES in groups.shown
        self.groups.display()
        self.view.hide_columns(groups.hidden_columns())
        if has_gauges:
            self.drafts.display(with_lbp=OptionalColumns.ON_BOARD in groups.shown)
        self.drafts.setVisible(has_gauges)
        self.drafts.list_button.setVisible(has_gauges)
        book_index = self.panes.indexOf(self.book)
        if self.panes.isTabVisible(book_index) != has_gauges:
            self.panes.setTabVisible(book_index, has_gauges)

    def _display_results(self) -> None:
        tab_model = self.tab_model
        mark = self.model.form.context.mark
        self.welcome.setVisible(not self.model.started)
        self.totals.setVisible(self.model.started)
        self.totals.display(tab_model.totals(), mark)
        self.plan.display(tab_model.plan())
        self.difference.display(tab_model.difference(), mark)
        self.comparison_buttons.display(tab_model.has_comparison)

    def _display_selected_tank(self) -> None:
        row = max(self.view.currentIndex().row(), 0)
        if self.panes.currentWidget() is self.working:
            self.working.display(self.tab_model.working(row))
        elif self.panes.currentWidget() is self.book:
            self.book.display(row)

    def _pane_chosen(self) -> None:
        self._display_selected_tank()
        self._fit_panes()
        for form in (self.comparison, self.book):
            if form.isVisible():
                form.setFocus()

    def _fit_panes(self) -> None:
        """Give the current pane the height that it needs, and the grid the rest."""
        lines_by_pane = {self.working: 18, self.parcels: 12.5}
        pane_height = theme.em(self, lines_by_pane.get(self.panes.currentWidget(), 10))
        smallest = theme.em(self, 7)
        if pane := self.panes.currentWidget():
            smallest = max(smallest, self.panes.tabBar().sizeHint().height() + pane.minimumSizeHint().height())
        self.panes.setMinimumHeight(smallest)
        self.splitter.setMinimumHeight(smallest + theme.em(self, 11))
        is_short_screen = self.screen().availableSize().height() < theme.em(self, 42)
        if is_short_screen and self.panes.currentIndex() == 0:  # The tanks need the room more than totals do.
            pane_height = smallest
        grid_height = self.splitter.height() - pane_height if self.isVisible() else 1
        self.splitter.setSizes([grid_height, pane_height])

    # The user's commands

    def _ship_chosen(self) -> None:
        try:
            ship = self._ships.ship(self.ship.key())
            if ship is None or self.model.ship is None or self.commands.job_may_take(ship):
                self.model.choose_ship(ship)
        finally:
            self._refresh_ships()

    def _preview_paste(self, spreadsheet: Spreadsheet, row: int) -> None:
        self.commands.preview_ullage(spreadsheet, row)

    def _draft_protest(self) -> None:
        self.commands.certificate(["cargo"], protest=True)

    def _export(self) -> None:
        if path := prompts.save_path(self, "Export the quantity report", "cargo.xlsx", "Excel workbooks (*.xlsx)"):
            self.tab_model.export(path)

    def front(self) -> Page:
        shown = self._stack.currentWidget()
        return shown if isinstance(shown, Page) else self

    def show_part(self, name: str) -> None:
        if name not in _PARTS:
            self._stack.setCurrentIndex(0)
            return
        if name not in self._parts:
            self._parts[name] = _PARTS[name](self.session)
            self._stack.addWidget(self._parts[name])
        self._stack.setCurrentWidget(self._parts[name])
        self._parts[name].enter()

    def take_focus(self) -> None:
        if self.tab_model.lacks_commodity:
            self.settings.setFocus()
        else:
            self.view.setFocus()

    def certifiable(self) -> list[str]:
        return ["cargo"] if self.tab_model.is_ready else []

    def load_example(self) -> None:
        if self.commands.may_drop_job():
            self.tab_model.load_example()

    def clear(self) -> None:
        self.commands.new_job()

    def copy(self) -> None:
        if self.tab_model.is_ready:
            QApplication.clipboard().setText(self.tab_model.clipboard_text())

    def undo(self) -> None:
        self.model.undo()

    def redo(self) -> None:
        self.model.redo()
