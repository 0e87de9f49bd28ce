"""The main window: its tabs, built when first shown, and its menus."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QByteArray, QTimer
from PySide6.QtGui import (
    QAction,
    QActionGroup,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QIcon,
    QKeyEvent,
    QKeySequence,
)
from PySide6.QtWidgets import QApplication, QFrame, QMainWindow, QMenu, QTabWidget, QWidget

from innage.storage.places import shipped
from innage.ui import theme
from innage.ui.tabs.calculator import CalculatorTab
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.viewmodels.session import Session

if TYPE_CHECKING:
    from innage.ui.commands import Commands


class Tab(NamedTuple):
    title: str
    names: tuple[str, ...]
    help: str


TABS = (
    Tab("Intraconversion", ("convert",), "intraconversion.md"),
    Tab("Aromatic VCF", ("aromatic",), "aromatics.md"),
    Tab("Hydrometer", ("hydrometer",), "hydrometer.md"),
    Tab("Temperature && units", ("temperature", "units"), "temperature-and-units.md"),
    Tab("Petroleum VCF", ("vcf",), "petroleum-vcf.md"),
    Tab("Cargo", ("cargo",), "cargo.md"),
    Tab("Register", ("register",), "certificates.md"),
)


class Banner(QFrame):
    """A line above the tabs, for what is true until it is dismissed."""

    def __init__(self, dismiss: str, slot: Callable[[], object]) -> None:
        super().__init__()
        self.label = basic.label("", wrap=True)
        self.label.setForegroundRole(theme.CAUTION)
        self.setLayout(basic.row((self.label, 1), basic.button(dismiss, slot)))
        self.hide()

    def say(self, text: str) -> None:
        if text != self.label.text():
            self.label.setText(text)
            self.setVisible(bool(text))


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session = Session()
        theme.apply(self.session.settings.get("theme", ""))
        self.setWindowTitle("Innage")
        QApplication.setWindowIcon(QIcon(str(shipped("resources/icon.png"))))
        self.setAcceptDrops(True)
        self._pages: dict[int, Page] = {}
        self._page_actions: dict[str, QAction] = {}
        self.trouble: Banner = Banner("Dismiss", lambda: self.trouble.hide())
        self.correcting = Banner("Cancel correction", partial(self.session.correct, ""))
        self.tabs = QTabWidget(documentMode=True)
        for tab in TABS:
            self.tabs.addTab(QWidget(), tab.title)
        layout = basic.column(self.trouble, self.correcting, (self.tabs, 1))
        layout.setSpacing(0)
        self.setCentralWidget(basic.holder(layout))
        self._add_menus()
        self.session.troubled.connect(self.trouble.say)
        self.session.correcting_changed.connect(self._show_correcting)
        self._show_correcting()
        self.trouble.say(" ".join(self.session.problems()))
        room = self.screen().availableSize()
        self.resize(min(theme.em(self, 96), room.width() - 16), min(theme.em(self, 50), room.height() - 40))
        self.restoreGeometry(QByteArray.fromHex(self.session.store.get("geometry", "").encode(errors="ignore")))
        self.tabs.setCurrentIndex(self.session.store.get("tab", 0) % len(TABS))
        self.tabs.currentChanged.connect(self._tab_shown)
        self._tab_shown()

    def page(self) -> Page:
        index = self.tabs.currentIndex()
        if index not in self._pages:
            names = TABS[index].names
            if names == ("cargo",):
                from innage.ui.tabs.cargo import CargoTab

                page: Page = CargoTab(self)
            elif names == ("register",):
                from innage.ui.tabs.register import RegisterTab

                page = RegisterTab(self)
            else:
                page = CalculatorTab(self, names)
            layout = basic.column(area := basic.scroller())
            layout.setContentsMargins(0, 0, 0, 0)
            self.tabs.currentWidget().setLayout(layout)
            area.setWidget(page)
            area.show()
            self._pages[index] = page
        return self._pages[index]

    def show_calculator(self, name: str) -> Page:
        self._go_to(next(index for index, tab in enumerate(TABS) if name in tab.names))
        return self.page()

    def _tab_shown(self) -> None:
        page = self.page()
        if not self.tabs.tabBar().hasFocus() or not self.isVisible():
            page.take_focus()
        for name, action in self._page_actions.items():
            action.setEnabled(getattr(type(page), name) is not getattr(Page, name))
        self.session.remember(tab=self.tabs.currentIndex())

    def _show_correcting(self) -> None:
        old = self.session.correcting
        self.correcting.say(f"Correcting {old}: change the inputs, then choose Certificate." if old else "")

    def commands(self) -> "Commands":
        """What the menus do. It is loaded on first use, to keep the start quick."""
        from innage.ui.commands import Commands

        return Commands(self)

    def certify(self) -> None:
        self.commands().certificate()

    def _add_menus(self) -> None:
        def command(menu: QMenu, text: str, name: str, keys: str = "") -> None:
            menu.addAction(text, lambda: getattr(self.commands(), name)()).setShortcut(keys)

        bar = self.menuBar()
        file, edit, view, tools, help_ = (bar.addMenu(name) for name in ("&File", "&Edit", "&View", "&Tools", "&Help"))
        command(file, "&New cargo job", "new_job", "Ctrl+N")
        command(file, "&Open cargo job…", "open_job", "Ctrl+O")
        recent = file.addMenu("&Recent jobs")
        recent.aboutToShow.connect(lambda: self.commands().list_recent(recent))
        command(file, "&Save cargo job", "save_job", "Ctrl+S")
        command(file, "Save cargo job &as…", "save_job_as", "Ctrl+Shift+S")
        command(file, "&Import an ullage sheet…", "import_ullage", "Ctrl+I")
        file.addSeparator()
        command(file, "Calculate a sprea&dsheet…", "spreadsheet", "Ctrl+B")
        file.addSeparator()
        command(file, "&Certificate…", "certificate", "Ctrl+P")
        command(file, "Chec&k a certificate…", "check", "Ctrl+Shift+K")
        command(file, "&Back up the register…", "backup")
        command(file, "Restore a back&up…", "restore")
        file.addSeparator()
        file.addAction("E&xit", self.close).setShortcut("Ctrl+Q")
        for name, text, keys in (
            ("undo", "&Undo", "Ctrl+Z"),
            ("redo", "&Redo", "Ctrl+Y"),
            ("copy", "&Copy results", "Ctrl+Shift+C"),
            ("load_example", "&Load example", "Ctrl+L"),
            ("clear", "Clear this &tab", "Ctrl+Shift+L"),
        ):
            self._page_actions[name] = edit.addAction(text, partial(self._on_page, name))
            self._page_actions[name].setShortcut(keys)
        for index, tab in enumerate(TABS):
            view.addAction(tab.title, partial(self._go_to, index)).setShortcut(f"Ctrl+{index + 1}")
        view.addSeparator()
        self._add_setting(view, "&Theme", "theme", {"light": "&Light", "dark": "&Dark"}, theme.apply)
        command(tools, "&Look-up table…", "table", "Ctrl+T")
        command(tools, "&Own products…", "products")
        tools.addSeparator()
        command(tools, "&Issuer details…", "issuer")
        marks = {"point": "&Point: 1,234.5", "comma": "&Comma: 1 234,5"}
        self._add_setting(tools, "&Decimal mark", "decimal_mark", marks, lambda _: self.session.refresh_context())
        command(help_, "&Help on this tab", "help", "F1")
        command(help_, "&User guide", "guide")
        command(help_, "&Verify this installation…", "verify")
        command(help_, "&About Innage", "about")

    def _on_page(self, name: str) -> None:
        getattr(self.page(), name)()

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

    def open_later(self, path: Path) -> None:
        """After the drop has ended, so that the program it came from is not held up by a dialog."""
        QTimer.singleShot(0, self, lambda: self.commands().open(path))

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
        if self.session.save() or self.commands().may_drop_job():
            self.session.close()
        else:
            event.ignore()
