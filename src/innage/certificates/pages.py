"""The finished pages of a document, and how they are painted on the screen, a printer or a PDF.

Lengths are in dots of 1/144 inch, so that the layout is the same on every screen.
"""

import base64
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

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
BLOCK_SEPARATOR = "<!-- next block -->"  # in a page's HTML; a page from Innage 1.0.0 is a single block
BLOCK_GAP = 12
_SIDE_MARGIN = 84
_TOP_MARGIN = 66
_BOTTOM_MARGIN = 96
_BODY_FONT_SIZE = 17
_MAX_LETTERS_NAMED = 5
_NOT_ASCII = re.compile(r"[^\t\n\r -~]")  # It matches the control characters too.
_MISSING_LETTER = "□"
_INVISIBLE = ("Cf", "Zl", "Zp", "Zs")  # These Unicode categories shape or space the text, and need no glyph.


class Pages(NamedTuple):
    """A document that has been divided into pages.

    The register stores these fields by name, so that an issued certificate always looks the same.
    """

    title: str
    label: str
    paper: str
    landscape: bool
    draft: bool
    logo: str
    html: Sequence[str]  # one string for each page
    enclosed: Sequence[Mapping[str, Any]] = ()  # the fields of each paper that follows an inspection report's cover

    def papers(self) -> list["Pages"]:
        """Return this document, and then each that is bound behind it."""
        return [self, *(Pages(**fields) for fields in self.enclosed)]

    def in_order(self) -> list[tuple["Pages", int]]:
        """Return every page, with those that are enclosed, as its document and its index there."""
        return [(paper, index) for paper in self.papers() for index in range(len(paper.html))]

    def layout(self) -> QPageLayout:
        size = QPageSize(QPageSize.PageSizeId.Letter if self.paper == "Letter" else QPageSize.PageSizeId.A4)
        orientation = QPageLayout.Orientation.Landscape if self.landscape else QPageLayout.Orientation.Portrait
        return QPageLayout(size, orientation, QMarginsF())

    def size(self) -> QSizeF:
        return QSizeF(self.layout().fullRectPixels(DOTS_PER_INCH).size())

    def room(self) -> QSizeF:
        """Return the size of the area within the margins."""
        return self.size() - QSizeF(2 * _SIDE_MARGIN, _TOP_MARGIN + _BOTTOM_MARGIN)


@cache
def _family() -> str:
    """Load the bundled fonts, and return the name of their family."""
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


@cache
def _has_glyph(letter: str) -> bool:
    category = unicodedata.category(letter)
    if category in _INVISIBLE:
        return True
    return category != "Cc" and QFontMetrics(_font(_BODY_FONT_SIZE)).inFontUcs4(ord(letter))


def _printable(match: re.Match[str]) -> str:
    """Return the letter, or a box if no font has it. PDF/A forbids a font's own sign for a missing letter."""
    return match[0] if _has_glyph(match[0]) else _MISSING_LETTER


def logo_image(logo: str) -> QImage:
    """Decode a logo from base64. The image is empty if the logo is missing or damaged."""
    try:
        return QImage.fromData(base64.b64decode(logo))
    except ValueError:
        return QImage()


def rich_text(html: str, width: float, logo: str) -> QTextDocument:
    """Return a block's HTML laid out to `width` dots. `logo` is the image, in base64, that the HTML may show."""
    font = _font(_BODY_FONT_SIZE)
    text = QTextDocument()
    text.setUndoRedoEnabled(False)
    text.setDefaultFont(font)
    text.setUseDesignMetrics(True)
    text.setDocumentMargin(0)
    if logo and "<img" in html:
        text.addResource(QTextDocument.ResourceType.ImageResource, QUrl("logo"), logo_image(logo))
    text.setHtml(_NOT_ASCII.sub(_printable, html))
    text.setTextWidth(width)
    return text


def missing_font_warning(pages: Pages) -> str:
    """Return a warning that names the letters which no installed font has, or an empty string if there are none."""
    html = "".join(page for paper in pages.papers() for page in paper.html)
    letters = dict.fromkeys(letter for letter in _NOT_ASCII.findall(html) if letter.isprintable())
    missing = [f"{letter} (U+{ord(letter):04X})" for letter in letters if not _has_glyph(letter)]
    if not missing:
        return ""
    named = ", ".join(missing[:_MAX_LETTERS_NAMED])
    if len(missing) > _MAX_LETTERS_NAMED:
        named += f" and {len(missing) - _MAX_LETTERS_NAMED} more"
    return (
        f"No font on this computer can print {named}. Write the name in Latin letters, or install a font that has them."
    )


def draw_text(painter: QPainter, text: QTextDocument) -> None:
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette = QPalette(QColor("white"), QColor("white"))
    text.documentLayout().draw(painter, context)


def draw_block(painter: QPainter, pages: Pages, html: str) -> float:
    """Draw one block, and return its height."""
    text = rich_text(html, pages.room().width(), pages.logo)
    draw_text(painter, text)
    return text.size().height()


def _draw_watermark(painter: QPainter, page_size: QSizeF) -> None:
    painter.save()
    painter.translate(page_size.width() / 2, page_size.height() / 2)
    painter.rotate(-35)
    painter.setFont(_font(260, bold=True))
    painter.setPen(QColor("#ececec"))
    painter.drawText(QRectF(-700, -200, 1400, 400), Qt.AlignmentFlag.AlignCenter, "DRAFT")
    painter.restore()


def paint_page(
    painter: QPainter, pages: Pages, index: int, draw: Callable[[QPainter, Pages, str], float] = draw_block
) -> None:
    """Paint one page, in black on white whatever the theme. The painter's unit must be one dot.

    `index` counts from 0. `draw` is called to draw each block of the page, and returns the block's height.
    """
    size = pages.size()
    painter.save()
    if pages.draft:
        _draw_watermark(painter, size)
    footer = QRectF(_SIDE_MARGIN, size.height() - _BOTTOM_MARGIN + 18, size.width() - 2 * _SIDE_MARGIN, 30)
    painter.setPen(QColor("black"))
    painter.setFont(_font(16))
    painter.drawText(footer, Qt.AlignmentFlag.AlignLeft, pages.label)
    painter.drawText(footer, Qt.AlignmentFlag.AlignRight, f"page {index + 1} of {len(pages.in_order())}")
    painter.translate(_SIDE_MARGIN, _TOP_MARGIN)
    for html in pages.html[index].split(BLOCK_SEPARATOR):
        painter.translate(0, draw(painter, pages, html) + BLOCK_GAP)
    painter.restore()


def print_pages(device: QPagedPaintDevice, pages: Pages, indexes: Sequence[int] | None = None) -> bool:
    """Print all the pages, or those with these indexes, scaled to the device's paper. Return False on failure."""
    painter = QPainter()
    if not painter.begin(device):
        return False
    all_pages = pages.in_order()
    if indexes is None:
        indexes = range(len(all_pages))
    for printed, index in enumerate(indexes):
        if printed:
            device.newPage()
        paper, index_in_paper = all_pages[index]
        room = QSizeF(device.width(), device.height())
        painter.save()
        if paper.landscape != pages.landscape:  # It is turned, because not every printer can change in mid-job.
            painter.translate(0, room.height())
            painter.rotate(-90)
            room.transpose()
        scale = min(room.width() / paper.size().width(), room.height() / paper.size().height())
        painter.scale(scale, scale)
        paint_page(painter, paper, index_in_paper)
        painter.restore()
    return painter.end()


def to_pdf(pages: Pages) -> bytes:
    """Return the pages, without any that are enclosed, as PDF/A-1b. QPdfWriter never looks for a printer."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPdfVersion(QPagedPaintDevice.PdfVersion.PdfVersion_A1b)
    writer.setPageLayout(pages.layout())
    writer.setTitle(pages.title if pages.label == pages.title else f"{pages.title} {pages.label}")
    writer.setCreator(f"Innage {__version__}")
    print_pages(writer, pages, range(len(pages.html)))
    return bytes(buffer.data().data())
