"""The row of tabs at the top of the window. The tabs that do not fit go into a menu."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QFrame, QMenu, QPushButton, QSizePolicy, QStackedWidget, QTabBar

from innage.ui import theme
from innage.ui.widgets import basic

_SIDE_MARGIN = 8


class _TabBar(QTabBar):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class TabStrip(QFrame):
    """A tab for each page of a stack. The current page's tab is always visible."""

    def __init__(self, titles: Sequence[str], pages: QStackedWidget) -> None:
        super().__init__()
        theme.set_look(self, theme.Look.BAR)
        self._pages = pages
        self.bar = _TabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.bar.setAccessibleName("Tabs")
        self.bar.setElideMode(Qt.TextElideMode.ElideNone)
        for title in titles:
            self.bar.addTab(basic.escape_mnemonics(title))
        self.bar.setCurrentIndex(pages.currentIndex())
        self.more = theme.set_look(QPushButton("More"), theme.Look.TAB)
        self.more.setAccessibleName("More tabs")
        self.more.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.more.hide()
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._fill_menu)
        self.more.setMenu(self.menu)

        layout = basic.row(self.bar, self.more, None)
        layout.setContentsMargins(_SIDE_MARGIN, 0, _SIDE_MARGIN, 0)
        layout.setSpacing(0)
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.bar.currentChanged.connect(pages.setCurrentIndex)
        pages.currentChanged.connect(self._fit)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """Show the current tab, and as many others from the left as there is room for."""
        current = self._pages.currentIndex()
        indexes = range(self.bar.count())
        with QSignalBlocker(self.bar):
            for index in indexes:
                self.bar.setTabVisible(index, True)
            self.bar.setCurrentIndex(current)
            widths = {index: self.bar.tabSizeHint(index).width() for index in indexes}
            room = self.width() - 2 * _SIDE_MARGIN
            overflows = sum(widths.values()) > room
            if overflows:
                room -= self.more.sizeHint().width()
            for index in reversed(indexes):
                if index != current and sum(widths.values()) > room:
                    self.bar.setTabVisible(index, False)
                    del widths[index]
        self.bar.setFixedWidth(sum(widths.values()))
        self.more.setVisible(overflows)

    def _fill_menu(self) -> None:
        self.menu.clear()
        for index in range(self.bar.count()):
            if not self.bar.isTabVisible(index):
                self.menu.addAction(self.bar.tabText(index), partial(self._pages.setCurrentIndex, index))
