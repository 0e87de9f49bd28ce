"""The main window: its tabs, built when first shown, and its menus."""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QByteArray, QTimer
from PySide6.QtGui import (
    QActionGroup,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QIcon,
    QKeyEvent,
    QKeySequence,
    QShowEvent,
)
from PySide6.QtWidgets import QApplication, QFrame, QMainWindow, QMenu, QTabWidget, QWidget

from innage.storage.paths import JOB_SUFFIX, SHIP_SUFFIX, shipped
from innage.ui import theme
from innage.ui.tabs.calculator import CalculatorTab
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.viewmodels.session import Session

if TYPE_CHECKING:
    from innage.ui.commands import Commands


def _add(menu: QMenu, text: str, slot: Callable[[], object], keys: str = "") -> None:
    menu.addAction(text, lambda: slot()).setShortcut(keys)  # without the signal's own argument


class Tab(NamedTuple):
    title: str
    names: tuple[str, ...]
    help: str
    parts: tuple[str, ...] = ()  # pages that it shows in its own place


TABS = (
    Tab("Intraconversion", ("convert",), "intraconversion.md"),
    Tab("Aromatic VCF", ("aromatic",), "aromatics.md"),
    Tab("Hydrometer", ("hydrometer",), "hydrometer.md"),
    Tab("Temperature && units", ("temperature", "units"), "temperature-and-units.md"),
    Tab("Petroleum VCF", ("vcf",), "petroleum-vcf.md"),
    Tab("Cargo", ("cargo",), "cargo.md", ("explanation", "vef", "voyage")),
    Tab("Register", ("register",), "certificates.md"),
)


class Banner(QFrame):
    """A line above the tabs, for what is true until it is dismissed."""

    def __init__(self, dismiss: str, slot: Callable[[], object]) -> None:
        super().__init__()
        self.label = basic.label("", wrap=True)
        self.label.setForegroundRole(theme.WARNING)
        self.setLayout(basic.row((self.label, 1), basic.button(dismiss, slot)))
        self.hide()

    def say(self, text: str) -> None:
        if text != self.label.text():
            self.label.setText(text)
            self.setVisible(bool(text))


class Window(QMainWindow):
    def __init__(self) -> None:
        session = Session()
        theme.apply(session.settings.get("theme", ""))  # first, or Qt would restyle the window once it is shown
        super().__init__()
        self.session = session
        self.setWindowTitle("Innage")
        QApplication.setWindowIcon(QIcon(str(shipped("resources/icon.png"))))
        self.setAcceptDrops(True)
        self._pages: dict[int, Page] = {}
        self.trouble: Banner = Banner("Dismiss", lambda: self.trouble.hide())
        self.correcting = Banner("Cancel correction", partial(self.session.correct, ""))
        self.tabs = QTabWidget(documentMode=True)
        for tab in TABS:
            self.tabs.addTab(QWidget(), tab.title)
        layout = basic.column(self.trouble, self.correcting, (self.tabs, 1))
        layout.setSpacing(0)
        self.setCentralWidget(basic.holder(layout))
        self._add_menus()
        self.session.page_requested.connect(self.show_page)
        self.session.problem_occurred.connect(self.trouble.say)
        self.session.correcting_changed.connect(self._show_correcting)
        self._show_correcting()
        self.trouble.say(" ".join(self.session.problems()))
        room = self.screen().availableSize()
        self.resize(min(theme.em(self, 96), room.width() - 16), min(theme.em(self, 50), room.height() - 40))
        self.restoreGeometry(QByteArray.fromHex(self.session.store.get("geometry", "").encode(errors="ignore")))
        self.tabs.setCurrentIndex(self.session.store.get("tab", 0) % len(TABS))
        self.tabs.currentChanged.connect(self._tab_shown)

    def page(self) -> Page:
        return self._whole_page().front()

    def _whole_page(self) -> Page:
        """The current tab's, whichever of its parts is in front."""
        index = self.tabs.currentIndex()
        if index not in self._pages:
            names = TABS[index].names
            if names == ("cargo",):
                from innage.ui.cargo.tab import CargoTab

                page: Page = CargoTab(self.session)
            elif names == ("register",):
                from innage.ui.tabs.register import RegisterTab

                page = RegisterTab(self.session)
            else:
                page = CalculatorTab(self.session, names)
            layout = basic.column(area := basic.scroller())
            layout.setContentsMargins(0, 0, 0, 0)
            self.tabs.currentWidget().setLayout(layout)
            area.setWidget(page)
            area.show()
            self._pages[index] = page
        return self._pages[index]

    def show_page(self, name: str) -> Page:
        index = next(index for index, tab in enumerate(TABS) if name in (*tab.names, *tab.parts))
        self.tabs.setCurrentIndex(index)
        self._whole_page().show_part(name)
        self._go_to(index)
        return self.page()

    def _tab_shown(self) -> None:
        page = self.page()
        if not self.tabs.tabBar().hasFocus():
            page.take_focus()
        for action in self._edit_menu.actions():
            action.setEnabled(page.editable)
        self.session.remember(tab=self.tabs.currentIndex())

    def _show_correcting(self) -> None:
        old = self.session.correcting
        self.correcting.say(f"Correcting {old}: change the inputs, then choose Certificate." if old else "")

    @cached_property
    def commands(self) -> "Commands":
        from innage.ui.commands import Commands

        return Commands(self, self.session)

    def _tab(self) -> Tab:
        return TABS[self.tabs.currentIndex()]

    def certify(self) -> None:
        self.page().certify()

    def _add_menus(self) -> None:
        bar = self.menuBar()
        self._fill_file_menu(bar.addMenu("&File"))
        self._edit_menu = edit = bar.addMenu("&Edit")
        _add(edit, "&Undo", lambda: self.page().undo(), "Ctrl+Z")
        _add(edit, "&Redo", lambda: self.page().redo(), "Ctrl+Y")
        _add(edit, "&Copy results", lambda: self.page().copy(), "Ctrl+Shift+C")
        _add(edit, "&Load example", lambda: self.page().load_example(), "Ctrl+L")
        _add(edit, "Clear this &tab", lambda: self.page().clear(), "Ctrl+Shift+L")
        view = bar.addMenu("&View")
        for index, tab in enumerate(TABS):
            _add(view, tab.title, partial(self._go_to, index), f"Ctrl+{index + 1}")
        view.addSeparator()
        self._add_setting(view, "&Theme", "theme", {"light": "&Light", "dark": "&Dark"}, theme.apply)
        tools = bar.addMenu("&Tools")
        _add(tools, "&Look-up table…", lambda: self.commands.table(), "Ctrl+T")
        _add(tools, "&Own aromatics…", lambda: self.commands.products(use="aromatic" in self._tab().names))
        _add(tools, "Own &chemicals…", lambda: self.commands.chemicals(use="vcf" in self._tab().names))
        _add(tools, "&Ships and terminals…", lambda: self.commands.ships(), "Ctrl+Shift+T")
        tools.addSeparator()
        _add(tools, "&Issuer details…", lambda: self.commands.issuer())
        marks = {"point": "&Point: 1,234.5", "comma": "&Comma: 1 234,5"}
        self._add_setting(tools, "&Decimal mark", "decimal_mark", marks, lambda _: self.session.refresh_context())
        helping = bar.addMenu("&Help")
        _add(helping, "&Help on this tab", lambda: self.commands.guide(self.page().help or self._tab().help), "F1")
        _add(helping, "&User guide", lambda: self.commands.guide())
        _add(helping, "&Verify this installation…", lambda: self.commands.verify())
        _add(helping, "&About Innage", lambda: self.commands.about())

    def _fill_file_menu(self, menu: QMenu) -> None:
        _add(menu, "&New cargo job", lambda: self.commands.new_job(), "Ctrl+N")
        _add(menu, "&Open cargo job…", lambda: self.commands.open_job(), "Ctrl+O")
        recent = menu.addMenu("&Recent jobs")
        recent.aboutToShow.connect(lambda: self.commands.list_recent(recent))
        _add(menu, "&Save cargo job", lambda: self.commands.save_job(), "Ctrl+S")
        _add(menu, "Save cargo job &as…", lambda: self.commands.save_job_as(), "Ctrl+Shift+S")
        _add(menu, "&Import an ullage sheet…", lambda: self.commands.import_ullage(), "Ctrl+I")
        menu.addSeparator()
        _add(menu, "Calculate a sprea&dsheet…", lambda: self.commands.spreadsheet(self._tab().names[0]), "Ctrl+B")
        menu.addSeparator()
        _add(menu, "&Certificate…", self.certify, "Ctrl+P")
        _add(menu, "Chec&k a certificate…", lambda: self.commands.check(), "Ctrl+Shift+K")
        _add(menu, "&Back up the register and the ships…", lambda: self.commands.backup())
        _add(menu, "Restore a back&up…", lambda: self.commands.restore())
        menu.addSeparator()
        _add(menu, "E&xit", self.close, "Ctrl+Q")

    def _go_to(self, index: int) -> None:
        self.tabs.setCurrentIndex(index)
        self.page().take_focus()

    def _add_setting(
        self, parent: QMenu, title: str, key: str, options: dict[str, str], apply: Callable[[str], None]
    ) -> None:
        def choose(choice: str) -> None:
            self.session.set(**{key: choice})
            apply(choice)

        menu = parent.addMenu(title)
        group = QActionGroup(menu)
        for choice, text in {"": "As the &system", **options}.items():
            action = group.addAction(menu.addAction(text, partial(choose, choice)))
            action.setCheckable(True)
            action.setChecked(choice == self.session.settings.get(key, ""))

    def open(self, path: Path) -> None:
        if path.suffix.lower() == ".pdf":
            self.commands.check(path)
        elif path.suffix.lower() == JOB_SUFFIX:
            self.commands.open_job(path)
        elif path.is_dir() or path.suffix.lower() == SHIP_SUFFIX:
            self.commands.ships(path)
        elif self.page().take_file(path):
            return
        elif self._tab().names == ("cargo",):
            self.commands.import_ullage(path)
        else:
            self.commands.spreadsheet(self._tab().names[0], path)

    def open_later(self, path: Path) -> None:
        """After the drop has ended, so that the program it came from is not held up by a dialog."""
        QTimer.singleShot(0, self, lambda: self.open(path))

    def showEvent(self, event: QShowEvent) -> None:
        """Only now have the tabs their size, so the first page is laid out once."""
        if not event.spontaneous():
            self._tab_shown()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Undo):  # passed on by a field
            self.page().undo()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.open_later(Path(next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile())))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.remember(geometry=bytes(self.saveGeometry().toHex().data()).decode())
        if self.session.save() or self.commands.may_drop_job():
            self.session.close()
        else:
            event.ignore()
