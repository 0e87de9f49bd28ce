"""The on-screen preview of a certificate's or a letter's pages, for the certificate dialog and the Register tab."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from innage.certificates.pages import Pages, draw_text, paint_page, rich_text
from innage.ui import theme

_GAP = 12  # This many pixels are left around each page.
_BLEED = 4  # A block's picture is this many dots larger on each side, so that its edges are not clipped.
_MAX_SCALE = 0.75  # At this many pixels to a dot, a page is a little larger than on paper.
_SMOOTH = QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform


@lru_cache(maxsize=24)
def _render_block(html: str, width: float, logo: str, scale: float) -> tuple[QImage, float]:
    """Return a picture of a block of text, and the block's height in dots.

    The pictures are cached, so that typing in one block does not draw the others again.
    """
    text = rich_text(html, width, logo)
    size = (text.size() + QSizeF(2 * _BLEED, 2 * _BLEED)) * scale
    image = QImage(size.toSize(), QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHints(_SMOOTH)
        painter.scale(scale, scale)
        painter.translate(_BLEED, _BLEED)
        draw_text(painter, text)
    return image, text.size().height()


def _draw_block(painter: QPainter, pages: Pages, html: str) -> float:
    """Draw a block and return its height. Its picture is copied pixel for pixel, so that the text stays sharp."""
    pixel_ratio = painter.device().devicePixelRatio()
    transform = painter.transform()
    image, height = _render_block(html, pages.room().width(), pages.logo, transform.m11() * pixel_ratio)
    image.setDevicePixelRatio(pixel_ratio)
    painter.resetTransform()
    painter.drawImage(transform.map(QPointF(-_BLEED, -_BLEED)).toPoint(), image)
    painter.setTransform(transform)
    return height


class _Canvas(QWidget):
    """The pages, one below the other, scaled to the widget's width."""

    pages: Pages | None = None

    def _scale(self, pages: Pages) -> float:
        return min((self.width() - 2 * _GAP) / pages.size().width(), _MAX_SCALE)

    def fit_height(self) -> None:
        height = 0.0
        if self.pages:
            page_height = self.pages.size().height() * self._scale(self.pages)
            height = (page_height + _GAP) * len(self.pages.html)
        self.setMinimumHeight(round(height) + _GAP)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit_height()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.pages:
            return
        scale = self._scale(self.pages)
        size = self.pages.size() * scale
        left = (self.width() - size.width()) / 2
        for index in range(len(self.pages.html)):
            area = QRectF(QPointF(left, _GAP + index * (size.height() + _GAP)), size)
            if not area.intersects(event.rect().toRectF()):
                continue
            with QPainter(self) as painter:
                painter.fillRect(area, Qt.GlobalColor.white)
                painter.setRenderHints(_SMOOTH)
                painter.translate(area.topLeft())
                painter.scale(scale, scale)
                paint_page(painter, self.pages, index, _draw_block)


class Preview(QScrollArea):
    """A scrolling view of a certificate's or a letter's pages, as they will be printed."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self._canvas = _Canvas()
        self.setWidget(self._canvas)
        theme.set_look(self, theme.Look.DESK)
        self.setAccessibleName("Preview")
        self._canvas.setBackgroundRole(theme.RULE)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    @property
    def pages(self) -> Pages | None:
        return self._canvas.pages

    def display(self, pages: Pages | None) -> None:
        self._canvas.pages = pages
        self._canvas.fit_height()
