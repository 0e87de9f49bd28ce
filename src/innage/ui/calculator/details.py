"""The panel below a calculator's answer, which shows the log, all results, the working or the curve."""

from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFrame, QSizePolicy, QStackedWidget, QTabBar, QWidget

from innage.ui import theme
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.log_view import LogView
from innage.viewmodels.calculator_page import CalculatorPageModel

if TYPE_CHECKING:
    from innage.ui.widgets.plot import Plot
    from innage.ui.widgets.tables import TableTabs, WorkingView


class Detail(IntEnum):
    """The views, in the order of their tabs."""

    LOG = 0
    RESULTS = 1
    WORKING = 2
    CURVE = 3


class Details(QFrame):
    """One view at a time. A view is built when it is first shown, and only the one that is shown is kept up to date."""

    def __init__(self, model: CalculatorPageModel, page: Page) -> None:
        super().__init__()
        theme.set_look(self, theme.Look.PANEL)
        self._model = model
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName("What is shown below the answer")
        for title in ("Log", "All results", "&Working"):
            self.tabs.addTab(title)
        if model.spec.has_curve:
            self.tabs.addTab("Curve")
        self.log = LogView(model.log, page)
        self.copy_link = basic.link("Copy all", self._copy_all, "Copy the inputs, the results and the working")
        self._stack = QStackedWidget()
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._stack.addWidget(self.log)
        layout = basic.column(basic.row(self.tabs, None, self.log.actions_bar, self.copy_link), (self._stack, 1))
        layout.setContentsMargins(12, 4, 12, 8)
        layout.setSpacing(4)
        self.setLayout(layout)
        self._logged = model.log.count
        self.tabs.currentChanged.connect(lambda _: self._show_current())
        model.form.calculated.connect(self._show_current)
        model.form.calculated.connect(self._show_cargo_message)
        model.log.changed.connect(self._log_changed)
        self.log.cargo_message.suggestion_taken.connect(model.apply_cargo)
        self._log_changed()
        self._show_current()

    @cached_property
    def results(self) -> "TableTabs":
        from innage.ui.widgets.tables import TableTabs

        return self._added(TableTabs())

    @cached_property
    def working(self) -> "WorkingView":
        from innage.ui.widgets.tables import WorkingView

        return self._added(WorkingView())

    @cached_property
    def plot(self) -> "Plot":
        from innage.ui.widgets.plot import Plot

        return self._added(Plot("Plot against temperature"))

    @cached_property
    def _purpose(self) -> QWidget:
        """The sentence that stands in for the results until there are some."""
        label = basic.label(self._model.form.calculator.summary, wrap=True)
        label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        label.setForegroundRole(theme.MUTED)
        return self._added(label)

    def _added(self, view: theme.AnyWidget) -> theme.AnyWidget:
        self._stack.addWidget(view)
        return view

    def show_detail(self, detail: Detail) -> None:
        self.tabs.setCurrentIndex(detail)

    def _log_changed(self) -> None:
        count = self._model.log.count
        self.tabs.setTabText(Detail.LOG, f"Lo&g ({count:,})" if count else "Lo&g")
        if count > self._logged:  # The form has been emptied, so the new row is the only place that shows the result.
            self.show_detail(Detail.LOG)
        self._logged = count
        self._show_cargo_message()

    def _show_cargo_message(self) -> None:
        self.log.cargo_message.display(*self._model.cargo_message())

    def _show_current(self) -> None:
        detail = Detail(self.tabs.currentIndex())
        self.log.actions_bar.setVisible(detail is Detail.LOG)
        self.copy_link.setVisible(detail is not Detail.LOG and self._model.is_ready)
        self._stack.setCurrentWidget(self._updated_view(detail))

    def _updated_view(self, detail: Detail) -> QWidget:
        calculation = self._model.form.calculation
        mark = calculation.context.mark
        if detail is Detail.LOG:
            return self.log
        if not calculation.results:
            return self._purpose
        if detail is Detail.RESULTS:
            self.results.display(self._model.spec.tables(calculation), mark)
            return self.results
        if detail is Detail.WORKING:
            self.working.display(calculation)
            return self.working
        self.plot.display(calculation.curve, mark)
        return self.plot

    def _copy_all(self) -> None:
        QApplication.clipboard().setText(self._model.full_text())
