"""The on-screen preview of a certificate's or a letter's pages, for the certificate dialog and the Register tab."""

from collections.abc import Iterator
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

    def _areas(self) -> Iterator[tuple[Pages, int, QRectF]]:
        """Yield each page as its document, its index there, and its place on the widget."""
        top = float(_GAP)
        for paper in self.pages.papers() if self.pages else ():
            size = paper.size() * min((self.width() - 2 * _GAP) / paper.size().width(), _MAX_SCALE)
            for index in range(len(paper.html)):
                yield paper, index, QRectF(QPointF((self.width() - size.width()) / 2, top), size)
                top += size.height() + _GAP

    def fit_height(self) -> None:
        bottom = max((area.bottom() for _, _, area in self._areas()), default=0)
        self.setMinimumHeight(round(bottom) + _GAP)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit_height()

    def paintEvent(self, event: QPaintEvent) -> None:
        for paper, index, area in self._areas():
            if not area.intersects(event.rect().toRectF()):
                continue
            scale = area.width() / paper.size().width()
            with QPainter(self) as painter:
                painter.fillRect(area, Qt.GlobalColor.white)
                painter.setRenderHints(_SMOOTH)
                painter.translate(area.topLeft())
                painter.scale(scale, scale)
                paint_page(painter, paper, index, _draw_block)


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
