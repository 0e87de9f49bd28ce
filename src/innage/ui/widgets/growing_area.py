"""An area that is as tall as its text, up to a limit, and then scrolls."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QScrollArea, QWidget

from innage.ui import theme


class GrowingArea(QScrollArea):
    """Holds a label whose text wraps, so that all of a long text can be read. Call `fit` after the text changes.

    `name` is what a screen reader calls it. It takes the focus only while it scrolls.
    """

    def __init__(self, label: QLabel, name: str, max_lines: int) -> None:
        super().__init__(widgetResizable=True)
        self._label = label
        self._max_height = theme.em(self, max_lines)
        self.setAccessibleName(name)
        self.setViewport(QWidget())  # Unlike Qt's own viewport, this one has no background.
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(label)
        label.setAutoFillBackground(False)
        label.setAlignment(Qt.AlignmentFlag.AlignTop)
        label.setMinimumWidth(1)  # A very long word must not make the other lines wider than the area.

    def fit(self) -> None:
        needed = max(self._label.heightForWidth(self.width()), self._label.minimumHeight())
        scrolls = needed > self._max_height
        self.setFixedHeight(min(needed, self._max_height))
        self.setVerticalScrollBarPolicy(
            Qt.ScrollBarPolicy.ScrollBarAlwaysOn if scrolls else Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus if scrolls else Qt.FocusPolicy.NoFocus)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit()
