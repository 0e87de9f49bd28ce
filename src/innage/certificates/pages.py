"""A document that has been set, and painting it on the screen, a printer or a PDF.

Lengths are in dots of 1/144 inch, so that the layout is the same on every screen.
"""

import base64
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QMarginsF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QFontDatabase,
    QFontMetrics,
    QImage,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPalette,
    QPdfWriter,
    QTextDocument,
)

from innage import __version__
from innage.certificates import qt
from innage.storage.paths import shipped

DOTS_PER_INCH = 144
_SIDE, _TOP, _FOOT = 84, 66, 96
# A page's HTML is that of its blocks, which are painted so far apart. One of Innage 1.0.0 is a single block.
BETWEEN_BLOCKS, GAP = "<!-- next block -->", 12
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


class Pages(NamedTuple):
    """A set document. The register stores it, so that an issued certificate is always painted alike."""

    title: str
    label: str
    paper: str
    landscape: bool
    draft: bool
    logo: str
    html: Sequence[str]

    def layout(self) -> QPageLayout:
        size = QPageSize(QPageSize.PageSizeId.Letter if self.paper == "Letter" else QPageSize.PageSizeId.A4)
        turn = QPageLayout.Orientation.Landscape if self.landscape else QPageLayout.Orientation.Portrait
        return QPageLayout(size, turn, QMarginsF())

    def size(self) -> QSizeF:
        return QSizeF(self.layout().fullRectPixels(DOTS_PER_INCH).size())

    def room(self) -> QSizeF:
        """Within the margins."""
        return self.size() - QSizeF(2 * _SIDE, _TOP + _FOOT)


@cache
def _family() -> str:
    qt.application()
    for path in sorted(shipped("resources/fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFontFromData(QByteArray(path.read_bytes()))
    return "Liberation Sans"


def _font(dots: int, bold: bool = False) -> QFont:
    font = QFont(_family())
    font.setPixelSize(dots)
    font.setBold(bold)
    font.setKerning(False)  # so that 11 is as wide as 00
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def picture(logo: str) -> QImage:
    try:
        return QImage.fromData(base64.b64decode(logo))
    except ValueError:
        return QImage()


def rich_text(html: str, width: float, logo: str) -> QTextDocument:
    font = _font(17)
    text = QTextDocument()
    text.setUndoRedoEnabled(False)
    text.setDefaultFont(font)
    text.setUseDesignMetrics(True)
    text.setDocumentMargin(0)
    if logo and "<img" in html:
        text.addResource(QTextDocument.ResourceType.ImageResource, QUrl("logo"), picture(logo))
    text.setHtml(html)
    text.setTextWidth(width)
    return text


def missing_font_warning(pages: Pages) -> str:
    """A warning of the letters that no font on this machine has, or ""."""
    metrics = QFontMetrics(_font(17))
    letters = dict.fromkeys(letter for letter in _NOT_ASCII.findall("".join(pages.html)) if letter.isprintable())
    lacking = [f"{letter} (U+{ord(letter):04X})" for letter in letters if not metrics.inFontUcs4(ord(letter))]
    if not lacking:
        return ""
    named = ", ".join(lacking[:5]) + (f" and {len(lacking) - 5} more" if len(lacking) > 5 else "")
    return f"No font here can print {named}. Write the name in Latin letters, or install a font that has them."


def draw_text(painter: QPainter, text: QTextDocument) -> None:
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette = QPalette(QColor("white"), QColor("white"))
    text.documentLayout().draw(painter, context)


def draw_block(painter: QPainter, pages: Pages, html: str) -> float:
    """Returns its height."""
    text = rich_text(html, pages.room().width(), pages.logo)
    draw_text(painter, text)
    return text.size().height()


def paint_page(
    painter: QPainter, pages: Pages, index: int, draw: Callable[[QPainter, Pages, str], float] = draw_block
) -> None:
    """In dots, black on white whatever the theme."""
    size = pages.size()
    painter.save()
    if pages.draft:
        painter.save()
        painter.translate(size.width() / 2, size.height() / 2)
        painter.rotate(-35)
        painter.setFont(_font(260, bold=True))
        painter.setPen(QColor("#ececec"))
        painter.drawText(QRectF(-700, -200, 1400, 400), Qt.AlignmentFlag.AlignCenter, "DRAFT")
        painter.restore()
    foot = QRectF(_SIDE, size.height() - _FOOT + 18, size.width() - 2 * _SIDE, 30)
    painter.setPen(QColor("black"))
    painter.setFont(_font(16))
    painter.drawText(foot, Qt.AlignmentFlag.AlignLeft, pages.label)
    painter.drawText(foot, Qt.AlignmentFlag.AlignRight, f"page {index + 1} of {len(pages.html)}")
    painter.translate(_SIDE, _TOP)
    for html in pages.html[index].split(BETWEEN_BLOCKS):
        painter.translate(0, draw(painter, pages, html) + GAP)
    painter.restore()


def print_pages(device: QPagedPaintDevice, pages: Pages, indexes: Sequence[int] | None = None) -> bool:
    """False if the device refuses. The pages are scaled to fit, should its paper be another."""
    painter = QPainter()
    if not painter.begin(device):
        return False
    scale = min(device.width() / pages.size().width(), device.height() / pages.size().height())
    painter.scale(scale, scale)
    for count, index in enumerate(range(len(pages.html)) if indexes is None else indexes):
        if count:
            device.newPage()
        paint_page(painter, pages, index)
    return painter.end()


def to_pdf(pages: Pages) -> bytes:
    """By QPdfWriter, which never looks for a printer."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageLayout(pages.layout())
    writer.setTitle(" ".join(dict.fromkeys((pages.title, pages.label))))
    writer.setCreator(f"Innage {__version__}")
    print_pages(writer, pages)
    return bytes(buffer.data().data())
