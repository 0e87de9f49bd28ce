"""Pages on the screen, on a printer and in a file."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from innage.certificates.pages import Pages, paint_page
from innage.ui import theme

_GAP = 12


class _Sheets(QWidget):
    pages: Pages | None = None

    def scale(self) -> float:
        return (self.width() - 2 * _GAP) / self.pages.size().width() if self.pages else 1

    def fit(self) -> None:
        height = (self.pages.size().height() * self.scale() + _GAP) * len(self.pages.html) if self.pages else 0
        self.setMinimumHeight(round(height) + _GAP)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.pages:
            return
        size = self.pages.size() * self.scale()
        for index in range(len(self.pages.html)):
            sheet = QRectF(_GAP, _GAP + index * (size.height() + _GAP), size.width(), size.height())
            if sheet.intersects(event.rect().toRectF()):
                with QPainter(self) as painter:
                    painter.fillRect(sheet, Qt.GlobalColor.white)
                    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
                    painter.translate(sheet.topLeft())
                    painter.scale(self.scale(), self.scale())
                    paint_page(painter, self.pages, index)


class Preview(QScrollArea):
    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.sheets = _Sheets()
        self.setWidget(self.sheets)
        self.setAccessibleName("Preview")
        self.sheets.setBackgroundRole(theme.RULE)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def display(self, pages: Pages | None) -> None:
        self.sheets.pages = pages
        self.sheets.fit()
