"""The main window and its menus. A tab is built when it is first shown."""

import html
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import (
    QActionGroup,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QIcon,
    QKeyEvent,
    QKeySequence,
    QShortcut,
    QShowEvent,
)
from PySide6.QtWidgets import QApplication, QFrame, QMainWindow, QMenu, QStackedWidget, QToolTip, QWidget

from innage.ui import theme
from innage.ui.calculator.page import CalculatorPage, CalculatorsTab
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.tab_strip import TabStrip
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import TABS, ProductKind, TabKind, TabSpec, tab_index
from innage.viewmodels.window import FileKind, WindowModel, file_kind

if TYPE_CHECKING:
    from innage.ui.commands import Commands

_THEMES = {"": "As the &system", "light": "&Light", "dark": "&Dark"}
_UNIT_SYSTEMS = {"": "As the &system", "us": "&US: API, bbl, °F", "metric": "&Metric: kg/m³, m³, °C"}
_DECIMAL_MARKS = {"": "As the &system", "point": "&Point: 1,234.5", "comma": "&Comma: 1 234,5"}


class Banner(QFrame):
    """A warning above the page, with a button. It is hidden while it has no text."""

    def __init__(self, caption: str, slot: Callable[[], object]) -> None:
        super().__init__()
        theme.set_look(self, theme.Look.WARNING_BOX)
        self.label = basic.label("", wrap=True)
        self.label.setForegroundRole(theme.WARNING)
        layout = basic.row((self.label, 1), basic.link(caption, slot))
        layout.setContentsMargins(20, 4, 12, 4)
        self.setLayout(layout)
        self.hide()

    def display(self, text: str) -> None:
        """Show a text. The same text again does not bring back a banner that was dismissed."""
        if text != self.label.text():
            self.label.setText(text)
            self.setVisible(bool(text))


class Window(QMainWindow):
    """The main window, with its menus, its warning banners and its tabs. It also opens files dropped on it."""

    def __init__(self) -> None:
        session = Session()
        model = WindowModel(session)
        theme.apply(model.theme)  # This comes first, or Qt would restyle the window after showing it.
        super().__init__()
        theme.style_window(self)
        self.session = session
        self.model = model
        self._pages: dict[int, Page] = {}
        self.setWindowTitle("Innage")
        QApplication.setWindowIcon(QIcon(str(model.icon_path)))
        self.setAcceptDrops(True)

        self.problem_banner: Banner = Banner("Dismiss", lambda: self.problem_banner.hide())
        self.correction_banner = Banner("Cancel correction", model.cancel_correction)
        self.tabs = QStackedWidget()
        self._holders = [QWidget() for _ in TABS]
        for holder in self._holders:
            self.tabs.addWidget(holder)
        self.tab_strip = TabStrip([tab.title for tab in TABS], self.tabs)
        QShortcut(QKeySequence("Ctrl+Tab"), self, partial(self._step_tab, 1))
        QShortcut(QKeySequence("Ctrl+Shift+Tab"), self, partial(self._step_tab, -1))
        layout = basic.column(self.tab_strip, self.problem_banner, self.correction_banner, (self.tabs, 1))
        layout.setSpacing(0)
        self.setCentralWidget(basic.holder(layout))
        self._add_menus()

        session.page_requested.connect(self.show_page)
        session.problem_occurred.connect(self.problem_banner.display)
        session.correcting_changed.connect(self._show_correction)
        self._show_correction()
        self.problem_banner.display(model.startup_problems())

        screen = self.screen().availableSize()
        self.setMinimumSize(theme.em(self, 30), theme.em(self, 20))
        self.resize(min(theme.em(self, 86), screen.width() - 16), min(theme.em(self, 46), screen.height() - 40))
        self.restoreGeometry(model.saved_geometry())
        self.tabs.setCurrentIndex(model.tab_index)
        self.tabs.currentChanged.connect(self._tab_shown)

    @cached_property
    def commands(self) -> "Commands":
        from innage.ui.commands import Commands

        return Commands(self, self.session)

    def page(self) -> Page:
        """Return the page that the user sees: the current tab's main page, or a page that is shown in its place.

        The main page is built first if it has not been shown before.
        """
        return self._main_page().front()

    def show_page(self, name: str) -> Page:
        index = tab_index(name)
        self.tabs.setCurrentIndex(index)
        self._main_page().show_part(name)
        self._go_to(index)
        return self.page()

    def _main_page(self) -> Page:
        """Return the current tab's main page, and build it if it has not been shown before."""
        index = self.tabs.currentIndex()
        if index not in self._pages:
            page = _make_page(self.session, TABS[index])
            area = basic.scroller()
            layout = basic.column(area)
            layout.setContentsMargins(0, 0, 0, 0)
            self._holders[index].setLayout(layout)
            area.setWidget(page)
            area.show()
            self._pages[index] = page
        return self._pages[index]

    def _go_to(self, index: int) -> None:
        self.tabs.setCurrentIndex(index)
        self.page().take_focus()

    def _step_tab(self, step: int) -> None:
        self._go_to((self.tabs.currentIndex() + step) % len(TABS))

    def _tab_shown(self) -> None:
        page = self.page()
        self.model.choose_tab(self.tabs.currentIndex())
        if not self.tab_strip.bar.hasFocus():
            page.take_focus()
        for action in self._edit_menu.actions():
            action.setEnabled(page.editable)

    def _show_correction(self) -> None:
        self.correction_banner.display(self.model.correction_message)

    # The menus call `commands` inside lambdas, so that its module is not imported while the window starts.

    def _add_menus(self) -> None:
        bar = self.menuBar()
        self._fill_file_menu(bar.addMenu("&File"))
        self._edit_menu = bar.addMenu("&Edit")
        self._fill_edit_menu(self._edit_menu)
        self._fill_view_menu(bar.addMenu("&View"))
        self._fill_tools_menu(bar.addMenu("&Tools"))
        self._fill_help_menu(bar.addMenu("&Help"))

    def _fill_file_menu(self, menu: QMenu) -> None:
        _add(menu, "&New job", lambda: self.commands.jobs.new(), "Ctrl+N")
        _add(menu, "&Open job…", lambda: self.commands.jobs.open(), "Ctrl+O")
        recent = menu.addMenu("&Recent jobs")
        recent.aboutToShow.connect(lambda: self.commands.jobs.list_recent(recent))
        _add(menu, "&Save job", self._save_job, "Ctrl+S")
        _add(menu, "Save job &as…", lambda: self.commands.jobs.save_as(), "Ctrl+Shift+S")
        _add(menu, "Save a cop&y…", lambda: self.commands.jobs.save_copy())
        _add(menu, "&Hand over…", lambda: self.commands.jobs.hand_over())
        _add(menu, "&Import an ullage sheet…", lambda: self.commands.import_ullage(), "Ctrl+I")
        menu.addSeparator()
        _add(menu, "Calculate a sprea&dsheet…", self._calculate_spreadsheet, "Ctrl+B")
        menu.addSeparator()
        _add(menu, "&Certificate…", self.certify, "Ctrl+P")
        _add(menu, "Chec&k a certificate…", lambda: self.commands.check(), "Ctrl+Shift+K")
        _add(menu, "&Back up the register and the ships…", lambda: self.commands.backup())
        _add(menu, "Restore a back&up…", lambda: self.commands.restore())
        menu.addSeparator()
        _add(menu, "E&xit", self.close, "Ctrl+Q")

    def _fill_edit_menu(self, menu: QMenu) -> None:
        _add(menu, "&Undo", lambda: self.page().undo(), "Ctrl+Z")
        _add(menu, "&Redo", lambda: self.page().redo(), "Ctrl+Y")
        _add(menu, "&Copy results", lambda: self.page().copy(), "Ctrl+Shift+C")
        _add(menu, "&Load example", lambda: self.page().load_example(), "Ctrl+L")
        _add(menu, "Cl&ear", lambda: self.page().clear(), "Ctrl+Shift+L")

    def _fill_view_menu(self, menu: QMenu) -> None:
        for index, tab in enumerate(TABS):
            _add(menu, basic.escape_mnemonics(tab.title), partial(self._go_to, index), f"Ctrl+{index + 1}")
        menu.addSeparator()
        _add_choices(menu.addMenu("&Theme"), _THEMES, self.model.theme, self._choose_theme)

    def _fill_tools_menu(self, menu: QMenu) -> None:
        model = self.model
        _add(menu, "&Look-up table…", lambda: self.commands.lookup_table(), "Ctrl+T")
        _add(menu, "&Own aromatics…", partial(self._edit_products, ProductKind.AROMATIC))
        _add(menu, "Own &chemicals…", partial(self._edit_products, ProductKind.CHEMICAL))
        _add(menu, "&Ships and terminals…", lambda: self.commands.ships(), "Ctrl+Shift+T")
        menu.addSeparator()
        _add(menu, "&Issuer details…", lambda: self.commands.issuer())
        _add_choices(menu.addMenu("&Units"), _UNIT_SYSTEMS, model.unit_system, self.session.choose_unit_system)
        _add_choices(menu.addMenu("&Decimal mark"), _DECIMAL_MARKS, model.decimal_mark, model.choose_decimal_mark)

    def _fill_help_menu(self, menu: QMenu) -> None:
        _add(menu, "&Help on this tab", lambda: self.commands.guide(self.page().help or self.model.tab.help), "F1")
        _add(menu, "&User guide", lambda: self.commands.guide())
        _add(menu, "&Verify this installation…", lambda: self.commands.verify())
        _add(menu, "&About Innage", lambda: self.commands.about())

    def _save_job(self) -> None:
        """Save the job, and show for a moment where it is."""
        corner = self.tabs.mapToGlobal(self.tabs.rect().topLeft())
        QToolTip.showText(corner, f"<nobr>{html.escape(self.commands.jobs.save())}</nobr>", self)

    def certify(self) -> None:
        self.page().certify()

    def _calculate_spreadsheet(self, path: Path | None = None) -> None:
        self.commands.spreadsheet(self.model.tab.names[0], path)

    def _edit_products(self, kind: ProductKind) -> None:
        self.commands.own_products(kind, use=self.model.tab.takes(kind))

    def _choose_theme(self, choice: str) -> None:
        self.model.choose_theme(choice)
        theme.apply(choice)

    def open(self, path: Path) -> None:
        """Open a file in the way that suits its kind and the current tab."""
        match file_kind(path):
            case FileKind.CERTIFICATE:
                self.commands.check(path)
            case FileKind.JOB:
                self.commands.jobs.open(path)
            case FileKind.SHIP:
                self.commands.ships(path)
            case FileKind.SPREADSHEET:
                self._open_spreadsheet(path)

    def _open_spreadsheet(self, path: Path) -> None:
        if self.page().take_file(path):
            return
        if self.model.tab.kind is TabKind.CARGO:
            self.commands.import_ullage(path)
        else:
            self._calculate_spreadsheet(path)

    def open_later(self, path: Path) -> None:
        """Open a file after the current event, so that a dialog does not hold up the program it was dragged from."""
        QTimer.singleShot(0, self, lambda: self.open(path))

    def showEvent(self, event: QShowEvent) -> None:
        """Build the first page now that the tabs have their size, so that it is laid out only once."""
        if not event.spontaneous():
            self._tab_shown()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.ActivationChange and self.isActiveWindow():
            self.session.refresh_job()
        super().changeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Undo):  # A field that has nothing to undo passes the key on.
            self.page().undo()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _local_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.open_later(_local_files(event)[0])

    def closeEvent(self, event: QCloseEvent) -> None:
        basic.finish_typing()
        self.model.save_geometry(bytes(self.saveGeometry().data()))
        logs_may_close = not self.session.has_unsaved_rows() or self.commands.may_drop_rows()
        if logs_may_close and (self.session.save() or self.commands.jobs.may_drop()):
            self.session.close()
        else:
            event.ignore()


def _make_page(session: Session, tab: TabSpec) -> Page:
    match tab.kind:
        case TabKind.CALCULATORS if len(tab.calculators) == 1:
            return CalculatorPage(session, tab.calculators[0])
        case TabKind.CALCULATORS:
            return CalculatorsTab(session, tab)
        case TabKind.CARGO:
            from innage.ui.cargo.tab import CargoTab

            return CargoTab(session)
        case TabKind.REGISTER:
            from innage.ui.tabs.register import RegisterTab

            return RegisterTab(session)


def _add(menu: QMenu, text: str, slot: Callable[[], object], shortcut: str = "") -> None:
    action = menu.addAction(text, lambda: slot())  # The lambda drops the signal's own argument.
    action.setShortcut(shortcut)


def _add_choices(menu: QMenu, captions: dict[str, str], chosen: str, choose: Callable[[str], None]) -> None:
    """Fill a menu with entries of which one is ticked."""
    group = QActionGroup(menu)
    for key, caption in captions.items():
        action = group.addAction(menu.addAction(caption, partial(choose, key)))
        action.setCheckable(True)
        action.setChecked(key == chosen)


def _local_files(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
