"""The Cargo tab."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QPushButton,
    QSizePolicy,
    QSplitter,
    QStackedLayout,
    QTabBar,
    QTabWidget,
    QWidget,
)

from innage.cargo import columns, flat
from innage.cargo.document import Stage
from innage.cargo.report import overview, tables
from innage.cargo.settings import CELL_UNITS, COMPARISON_FIELDS, METHOD_FIELDS
from innage.exporters import cargo_workbook
from innage.importers import example
from innage.ui import theme
from innage.ui.cargo.book_pane import BookPane
from innage.ui.cargo.column_groups import ColumnGroups
from innage.ui.cargo.comparison_buttons import SettlingButtons
from innage.ui.cargo.conventions_pane import ConventionsPane
from innage.ui.cargo.explanation_page import ExplanationPage
from innage.ui.cargo.grid_view import CargoView
from innage.ui.cargo.parcels_pane import ParcelsPane
from innage.ui.cargo.tank_plan import PlanView
from innage.ui.cargo.vef_page import ExperiencePage
from innage.ui.cargo.voyage_page import VoyagePage
from innage.ui.dialogs import prompts
from innage.ui.dialogs.sheet_units import UnitGuard
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.ui.widgets.job_details import JobDetails
from innage.ui.widgets.ship_bar import AfloatBar, ShipChooser
from innage.ui.widgets.tables import TableView, WorkingView
from innage.ui.widgets.welcome import Welcome
from innage.viewmodels.cargo import plan
from innage.viewmodels.cargo.grid import CargoGrid
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session
from innage.worksheet import render
from innage.worksheet.calculation import Table
from innage.worksheet.unit_names import pretty

_PURPOSE = "Work out a whole ship or tank farm, from its volumes or its gauges, and compare it with another figure."
_EXAMPLE = "Two grades on a made-up ship, from her ullages"
_PARTS: dict[str, Callable[[Session], Page]] = {
    "explanation": ExplanationPage,
    "vef": ExperiencePage,
    "voyage": VoyagePage,
}


class CargoTab(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        model = self.model = self.session.cargo()
        usual = [field.name for field in METHOD_FIELDS + CELL_UNITS if not field.rare and field.name != "density_at"]
        self.settings = Form(model.form, usual, across=True)
        self.sides = QTabBar(drawBase=False, expanding=False)
        self.sides.addTab("Tanks")
        self.sides.addTab("Opening sheet")
        self.sides.setTabToolTip(1, "Fill this in too, to get the quantity transferred: closing less opening.")
        self.sides.setAccessibleName("Sheet")
        self.sides.currentChanged.connect(lambda index: model.show_survey(Stage.BEFORE if index else Stage.AFTER))
        self.groups = ColumnGroups(model)
        self.groups.changed.connect(self._arrange)
        self.ship, self.afloat = ShipChooser(), AfloatBar(model)
        UnitGuard(self, model, self.settings.views | self.afloat.views)
        self.ship.activated.connect(self._ship_chosen)
        session.library_changed.connect(lambda: self.ship.show_ship(model.ship))
        self.notice = basic.Note(2, 0.95)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.dismiss = basic.button("Dismiss", model.dismiss_notes, "Take the import's warnings off the job")
        self.details = JobDetails(model)
        self.view = CargoView(CargoGrid(model))
        model.paste_in_doubt.connect(lambda sheet, row: self.commands.ask_about_paste(sheet, row))
        self.parcels = ParcelsPane(model)
        self.view.selectionModel().currentRowChanged.connect(self._show_working)
        self.comparison = Form(model.form, [field.name for field in COMPARISON_FIELDS], across=True)
        self.totals, self.difference, self.working = TableView("Totals"), TableView("Difference"), WorkingView()
        self.panes = QTabWidget(documentMode=True)
        self.plan, self.book = PlanView(), BookPane(model)
        self.welcome = Welcome(_PURPOSE, _EXAMPLE, self.load_example)
        self.panes.addTab(basic.holder(basic.row((self.welcome, 3), (self.totals, 3), (self.plan, 2))), "T&otals")
        self.panes.addTab(self.working, "&Working of the selected tank")
        self.settling = SettlingButtons(session, lambda: self.commands.certificate(["cargo"], protest=True))
        compared = basic.row((basic.column(self.comparison, self.settling, None), 1), (self.difference, 1))
        self.panes.addTab(basic.holder(compared, 4), "Co&mpare with another figure")
        self.panes.addTab(self.parcels, "&Parcels and densities")
        self.conventions = ConventionsPane(model, self.groups.typed_vcf)
        self.panes.addTab(self.conventions, "Conventions")
        self.panes.addTab(self.book, "Rows from the boo&k")
        self.panes.currentChanged.connect(self._show_working)
        grid = basic.column(self.view, self.view.footer)
        grid.setSpacing(0)
        self.split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.split.addWidget(basic.holder(grid))
        self.split.addWidget(self.panes)
        self.split.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.split.setMinimumHeight(theme.em(self, 22))
        self.panes.setMinimumHeight(theme.em(self, 7))
        self.panes.currentChanged.connect(self._make_room)
        self.panes.currentChanged.connect(self._focus_the_pane)
        self.split.setStretchFactor(0, 1)
        self.outputs = [
            basic.button("E&xport…", self._export),
            basic.button("Cop&y", self.copy),
            self.certificate_button(),
        ]
        self.file_name = basic.label("")
        self.file_name.setForegroundRole(theme.MUTED)
        bar = basic.row(*self._edit_buttons(), self.afloat.tanks, None, self.file_name, *self.outputs)
        ships = basic.button("&Ships…", self.commands.ships, "Import, look at and mend capacity tables")
        layout = basic.column(
            basic.row(basic.label("Ta&bles", self.ship), self.ship, ships, (self.details, 1)),
            self.settings,
            self.afloat,
            basic.row(self.sides, (self.notice, 1), self.dismiss, self.groups),
            (self.split, 1),
            bar,
        )
        layout.setSpacing(4)
        self._parts: dict[str, Page] = {}
        self._stack = QStackedLayout(self)
        self._stack.addWidget(sheet := QWidget())
        sheet.setLayout(layout)
        model.calculated.connect(self._display)
        self._display()
        self._make_room()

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

    def _edit_buttons(self) -> list[QPushButton]:
        view, model = self.view, self.model
        buttons = [
            basic.button("&Import…", self.commands.import_ullage, "An ullage sheet (Ctrl+I)"),
            basic.button("&Load example", self.load_example, f"{_EXAMPLE} (Ctrl+L)"),
        ]
        for text, keys, slot in (
            ("&Add tank", "Ctrl++", lambda: model.add_tank(view.selected()[0][0])),
            ("&Remove tank", "Ctrl+-", lambda: model.remove_tanks(view.selected()[0])),
            ("Fill down", "Ctrl+D", view.fill_down),
        ):
            buttons.append(basic.button(text, slot, keys))
            action = view.addAction(text)
            action.setShortcut(keys)
            action.triggered.connect(buttons[-1].click)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        return buttons

    def _make_room(self) -> None:
        height = theme.em(self, {self.working: 18, self.parcels: 12.5}.get(self.panes.currentWidget(), 10))
        short_screen = self.screen().availableSize().height() < theme.em(self, 42)
        if short_screen and self.panes.currentIndex() == 0:  # the tanks need the room more than their totals
            height = self.panes.minimumHeight()
        self.split.setSizes([self.split.height() - height if self.isVisible() else 1, height])

    def _focus_the_pane(self) -> None:
        for form in (self.comparison, self.book):
            if form.isVisible():
                form.setFocus()

    def _ship_chosen(self) -> None:
        try:
            ship = self.ship.ship()
            if not (ship and self.model.ship) or self.commands.job_may_take(ship):
                self.model.choose_ship(ship)
        finally:
            self.ship.show_ship(self.model.ship)

    def _arrange(self) -> None:
        gauges = self.groups.gauges.isChecked()
        self.view.hide_columns(self.groups.hidden())
        self.afloat.with_lbp = self.groups.on_board.isChecked()
        self.afloat.setVisible(gauges)
        self.afloat.tanks.setVisible(gauges)
        if gauges:
            self.afloat.display()
        if self.panes.isTabVisible(place := self.panes.indexOf(self.book)) != gauges:
            self.panes.setTabVisible(place, gauges)

    def _display(self) -> None:
        model = self.model
        found, mark = model.report, model.form.context.mark
        self.settings.hidden = set() if model.needs_a_commodity() else {"commodity"}
        self.settings.show_errors({})
        self.sides.blockSignals(True)
        self.sides.setCurrentIndex(int(model.stage is Stage.BEFORE))
        self.sides.blockSignals(False)
        if self.sides.tabText(0) != (name := "Closing sheet" if found.site.is_transfer else "Tanks"):
            self.sides.setTabText(0, name)
        self.groups.follow()
        self._arrange()
        if not self.ship.shows(model.ship):
            self.ship.show_ship(model.ship)
        job = model.job()
        imported = any(job.survey(stage).notes for stage in Stage) or (
            found.warnings and columns.THEIR_FIGURES.name in model.names_in_use()
        )
        self.dismiss.setVisible(bool(imported) and not found.errors)
        self.notice.say(
            model.notice(), Severity.INFO if not model.started else Severity.ERROR if found.errors else Severity.WARNING
        )
        self.welcome.setVisible(not model.started)
        self.totals.setVisible(model.started)
        self.totals.display(tables.summary(found) if found.site.totals else None, mark)
        self.plan.display(plan.of([tank for tank in model.tanks if tank] if model.ship else []))
        compared = [(r.label, r.value, pretty(r.unit)) for r in flat.comparison_results(found.site.comparison).values()]
        self.difference.display(Table("", ("", "", ""), tuple(compared)), mark)
        self.settling.display()
        if self.front() is self._parts.get("explanation") and not self.session.difference.holds():
            self.show_part("cargo")
        self._show_working()
        for each in self.outputs:
            each.setEnabled(not found.errors)
        name = model.path.name if model.path else "Job"
        self.file_name.setText(f"{name}: not saved" if model.unsaved else name if model.path else "")

    def _show_working(self) -> None:
        row = max(self.view.currentIndex().row(), 0)
        if self.panes.currentWidget() is self.working:
            self.working.display(self.model.working(row))
        elif self.panes.currentWidget() is self.book:
            self.book.display(row)

    def _export(self) -> None:
        if path := prompts.save_path(self, "Export the quantity report", "cargo.xlsx", "Excel workbooks (*.xlsx)"):
            cargo_workbook.save(path, self.model.full_report())

    def take_focus(self) -> None:
        unchosen = self.model.needs_a_commodity() and not self.model.form.texts["commodity"]
        (self.settings if unchosen else self.view).setFocus()

    def certifiable(self) -> list[str]:
        return [] if self.model.report.errors else ["cargo"]

    def load_example(self) -> None:
        if self.commands.may_drop_job():
            self.model.replace(example.job())
            self.session.library_changed.emit()

    def clear(self) -> None:
        self.commands.new_job()

    def copy(self) -> None:
        if self.certifiable():
            QApplication.clipboard().setText(render.clipboard_text(overview.of_job(self.model.full_report())))

    def undo(self) -> None:
        self.model.undo()

    def redo(self) -> None:
        self.model.redo()
