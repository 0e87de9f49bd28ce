"""Pages on the screen."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from innage.certificates.pages import Pages, draw_text, paint_page, rich_text
from innage.ui import theme

_GAP, _BLEED = 12, 4
_LARGEST = 0.75  # pixels to a dot: a little over life size


@lru_cache(maxsize=24)
def _picture(html: str, width: float, logo: str, scale: float) -> tuple[QImage, float]:
    """Of a block, with its height in dots. While a detail is being typed, the other blocks are not drawn again."""
    text = rich_text(html, width, logo)
    size = (text.size() + QSizeF(2 * _BLEED, 2 * _BLEED)) * scale
    image = QImage(size.toSize(), QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        painter.scale(scale, scale)
        painter.translate(_BLEED, _BLEED)
        draw_text(painter, text)
    return image, text.size().height()


def _draw(painter: QPainter, pages: Pages, html: str) -> float:
    """Pixel for pixel, so that the type stays sharp."""
    ratio, placed = painter.device().devicePixelRatio(), painter.transform()
    image, height = _picture(html, pages.room().width(), pages.logo, placed.m11() * ratio)
    image.setDevicePixelRatio(ratio)
    painter.resetTransform()
    painter.drawImage(placed.map(QPointF(-_BLEED, -_BLEED)).toPoint(), image)
    painter.setTransform(placed)
    return height


class _Sheets(QWidget):
    pages: Pages | None = None

    def scale(self) -> float:
        return min((self.width() - 2 * _GAP) / self.pages.size().width(), _LARGEST) if self.pages else 1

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
            sheet = QRectF(QPointF((self.width() - size.width()) / 2, _GAP + index * (size.height() + _GAP)), size)
            if sheet.intersects(event.rect().toRectF()):
                with QPainter(self) as painter:
                    painter.fillRect(sheet, Qt.GlobalColor.white)
                    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
                    painter.translate(sheet.topLeft())
                    painter.scale(self.scale(), self.scale())
                    paint_page(painter, self.pages, index, _draw)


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
