"""Setting a document in pages, and painting them on the screen, a printer or a PDF.

Qt's own page breaks cut through table rows, so each page is set by itself, with as many rows as fit.
Lengths are in dots of 1/144 inch, so that the layout is the same on every screen.
"""

import base64
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import jinja2
from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QMarginsF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QFontDatabase,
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
from innage.certificates import pdf, qt
from innage.certificates.blocks import Block, Document, certificate_document
from innage.certificates.certificate import Certificate
from innage.progress import Progress
from innage.storage.places import shipped

DOTS_PER_INCH = 144
_SIDE, _TOP, _FOOT = 84, 66, 96
_LOGO = QSizeF(260, 96)
_MOST_ROWS = 80  # more than any page holds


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


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(shipped("resources/certificate.html").read_text(encoding="utf-8"))


def _logo(pages: Pages) -> QImage:
    try:
        return QImage.fromData(base64.b64decode(pages.logo))
    except ValueError:
        return QImage()


def _text(pages: Pages, html: str) -> QTextDocument:
    font = _font(17)
    text = QTextDocument()
    text.setDefaultFont(font)
    text.setUseDesignMetrics(True)
    text.setDocumentMargin(0)
    if pages.logo:
        text.addResource(QTextDocument.ResourceType.ImageResource, QUrl("logo"), _logo(pages))
    text.setHtml(html)
    text.setTextWidth(pages.size().width() - 2 * _SIDE)
    return text


@lru_cache(maxsize=64)  # while a detail is being typed, only the first page changes
def _extent(pages: Pages, html: str) -> tuple[float, float]:
    size = _text(pages, html).size()
    return size.width(), size.height()


def set_pages(document: Document, progress: Progress | None = None) -> Pages:
    _family()
    html: list[str] = []
    pages = Pages(
        document.title, document.label, document.paper, document.landscape, document.draft, document.logo, html
    )
    room = pages.size() - QSizeF(2 * _SIDE, _TOP + _FOOT)
    logo = QSizeF(_logo(pages).size()).scaled(_LOGO, Qt.AspectRatioMode.KeepAspectRatio)
    total = sum(len(block.rows) for block in document.blocks)

    shell = pages._replace(html=())

    def render(start: int, count: int, size: int = 16) -> tuple[str, float]:
        parts, line = _slice(document.blocks, start, start + count), 130 if pages.landscape else 84
        page = _template().render(blocks=parts, logo=(logo.width(), logo.height()), size=size, line=line)
        width, height = _extent(shell, page)
        if size > 11 and width > room.width() + 6:  # a table of very long figures
            return render(start, count, size - 1)
        return page, height

    start, guess = 0, _MOST_ROWS
    while start < total:
        fitting, too_many = 1, min(total - start, _MOST_ROWS) + 1
        tries = [guess + 1, guess]  # the pages of a long table mostly hold as many rows as the one before
        while too_many - fitting > 1:
            count = min(max(tries.pop() if tries else (fitting + too_many) // 2, fitting + 1), too_many - 1)
            if render(start, count)[1] <= room.height():
                fitting = count
            else:
                too_many = count
        guess = fitting
        fitting = _without_strays(document.blocks, start, fitting)
        html.append(render(start, fitting)[0])
        start += fitting
        if progress:
            progress(start, total)
    return pages


def _slice(blocks: Sequence[Block], start: int, end: int) -> list[Block]:
    parts = []
    for block in blocks:
        if block.rows and start < len(block.rows) and end > 0:
            parts.append(block.part(max(start, 0), end))
        start, end = start - len(block.rows), end - len(block.rows)
    return parts


def _without_strays(blocks: Sequence[Block], start: int, count: int) -> int:
    """How many of the `count` rows that fit should stay on the page, so that the break falls well."""
    block, above = _broken_at(blocks, start + count)
    if block is None:
        return count
    if above:
        return max(1, count - above + _rows_to_keep(block, above))
    if block.kind == "ending" and count > 4:  # the signatures need something above them
        return _without_strays(blocks, start, count - 1)
    return count


def _broken_at(blocks: Sequence[Block], row: int) -> tuple[Block | None, int]:
    """The block that holds a row of the document, and how many of its rows are above that one."""
    for block in blocks:
        if row < len(block.rows):
            return block, row
        row -= len(block.rows)
    return None, 0


def _rows_to_keep(block: Block, fitting: int) -> int:
    """At least two on each side of the break. A short block moves whole."""
    kept = min(fitting, len(block.rows) - 2)
    if block.kind == "working" and not block.rows[kept - 1].result:  # a heading among the steps
        kept -= 1
    return kept if kept >= 2 and len(block.rows) > 6 else 0


def paint_page(painter: QPainter, pages: Pages, index: int) -> None:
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
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette = QPalette(QColor("white"), QColor("white"))
    text = _text(pages, pages.html[index])
    text.documentLayout().draw(painter, context)
    painter.restore()


def print_pages(device: QPagedPaintDevice, pages: Pages, indexes: Sequence[int] | None = None) -> bool:
    """False if the device refuses. The pages are scaled to fit, should its paper be another."""
    painter = QPainter()
    if not painter.begin(device):
        return False
    scale = min(device.width() / pages.size().width(), device.height() / pages.size().height())
    painter.scale(scale, scale)
    for count, index in enumerate(indexes or range(len(pages.html))):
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


def certificate_pdf(certificate: Certificate) -> tuple[bytes, Pages]:
    pages = set_pages(certificate_document(certificate))
    return pdf.sealed(to_pdf(pages), certificate.record()), pages
