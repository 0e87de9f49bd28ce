"""Dividing a certificate or another printed document into pages, and making a certificate's finished PDF.

Qt's own page breaks cut through table rows, so each block is measured alone, with as many rows as fit. A block that
has not changed is not measured again.
"""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import jinja2
from PySide6.QtCore import QSizeF, Qt

from innage.certificates import cover, layout, pages, pdf
from innage.certificates.blocks import DIGIT_WIDTH, Block, BlockKind, Document, in_rows
from innage.certificates.certificate import Certificate
from innage.certificates.pages import BLOCK_GAP, BLOCK_SEPARATOR, Pages
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage.paths import shipped

_MAX_LOGO_SIZE = QSizeF(260, 96)
_MIN_FONT_SIZE = 10
_ALLOWED_OVERHANG = 6  # dots by which a block may be wider than the space between the margins
_USUAL_ROWS_ON_A_PAGE = 45
_MIN_ROWS_AT_A_BREAK = 2
_MAX_ROWS_KEPT_TOGETHER = 6


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(shipped("resources/certificate.html").read_text(encoding="utf-8"))


@lru_cache(maxsize=128)
def _extent(html: str, width: float, logo: str) -> QSizeF:
    return pages.rich_text(html, width, logo).size()


class _RenderedBlock(NamedTuple):
    """A block's HTML, and the height in dots that it takes on the page."""

    html: str
    height: float


class _Paginator:
    """The measurements of one document's page, with methods that fit blocks on it."""

    def __init__(self, document: Document) -> None:
        self.empty_pages = Pages(
            title=document.title,
            label=document.label,
            paper=document.paper,
            landscape=document.landscape,
            draft=document.draft,
            logo=document.logo,
            html=(),
        )
        self._room = self.empty_pages.room()
        logo_size = QSizeF(pages.logo_image(document.logo).size())
        logo_size = logo_size.scaled(_MAX_LOGO_SIZE, Qt.AspectRatioMode.KeepAspectRatio)
        self._template_values = {
            "logo": (logo_size.width(), logo_size.height()),
            "digit": DIGIT_WIDTH,
            "in_rows": in_rows,
            "pairs_across": 4 if document.landscape else 3,  # the pairs in one row of a small table
            "line": 130 if document.landscape else 84,  # the characters in one line of working
        }

    def _render(self, block: Block) -> _RenderedBlock:
        """Render and measure a block. If it is too wide, its font is made smaller."""
        html = _template().render(block=block, **self._template_values)
        logo = self.empty_pages.logo if block.kind is BlockKind.LETTERHEAD else ""
        extent = _extent(html, self._room.width(), logo)
        if block.size > _MIN_FONT_SIZE and extent.width() > self._room.width() + _ALLOWED_OVERHANG:
            return self._render(block._replace(size=block.size - 1))
        return _RenderedBlock(html, extent.height())

    def fit_on_one_page(self, blocks: Iterable[Block], used_height: float = 0) -> bool:
        """Return whether all the blocks fit on one page, of which `used_height` is taken already."""
        free_height = self._room.height() - used_height
        for block in blocks:
            if len(block.rows) > 2 * _USUAL_ROWS_ON_A_PAGE:  # it cannot fit, and would be slow to measure
                return False
            free_height -= self._render(block).height
            if free_height < 0:
                return False
            free_height -= BLOCK_GAP
        return True

    def fill_pages(self, blocks: Sequence[Block], progress: Progress, closing: Sequence[Block] = ()) -> list[str]:
        """Place the blocks from the top of a new page, and return the HTML of each page.

        The `closing` blocks follow them and stay together, with the last one at the foot of its page. If they are
        only the signatures, the end of the last table or paragraph stays with them, so that nobody signs an empty page.
        """
        signed_index = _last_table_or_paragraph(blocks) if len(closing) == 1 else None
        filled: list[list[str]] = [[]]
        free_height = self._room.height()
        total_rows = sum(len(block.rows) for block in (*blocks, *closing))
        placed_rows = 0
        for index, block in enumerate((*blocks, *closing)):
            if index == len(blocks) and not self.fit_on_one_page(closing, self._room.height() - free_height):
                filled.append([])
                free_height = self._room.height()
            if block.kind is BlockKind.SIGNATURES and closing:
                block = self._at_the_foot(block, free_height)
            start = 0
            fitting = _USUAL_ROWS_ON_A_PAGE
            while start < len(block.rows):
                fitting = self._rows_that_fit(block, start, free_height, guess=fitting)
                if index == signed_index and start + fitting == len(block.rows):
                    following = (*blocks[index + 1 :], *closing)
                    if self._must_end_on_next_page(block, start, following, free_height):
                        fitting -= 1
                count = _rows_before_break(block, start, fitting)
                if not count and not filled[-1]:  # the page is empty, so the next page would be no better
                    count = max(fitting, 1)
                if count:
                    part = self._render(block.part(start, start + count))
                    filled[-1].append(part.html)
                    free_height = free_height - part.height - BLOCK_GAP
                    start += count
                    placed_rows += count
                if start < len(block.rows):
                    filled.append([])
                    free_height = self._room.height()
                    progress(placed_rows, total_rows)
        return [BLOCK_SEPARATOR.join(page) for page in filled if page]

    def _must_end_on_next_page(self, block: Block, start: int, following: Sequence[Block], free_height: float) -> bool:
        """Return whether a block's last rows can share a page with the `following` blocks only on the next page."""
        end = len(block.rows)
        if self.fit_on_one_page((block.part(start, end), *following), self._room.height() - free_height):
            return False
        return self.fit_on_one_page((block.part(max(start, end - _MAX_ROWS_KEPT_TOGETHER), end), *following))

    def _at_the_foot(self, block: Block, free_height: float) -> Block:
        return block._replace(space_above=max(0, int(free_height - self._render(block).height) - 1))

    def _rows_that_fit(self, block: Block, start: int, free_height: float, guess: int) -> int:
        """Return how many rows, from `start`, fit in this height. A good guess saves measurements."""

        def height(count: int) -> float:
            return self._render(block.part(start, start + count)).height

        remaining = len(block.rows) - start
        count = min(remaining, guess or _USUAL_ROWS_ON_A_PAGE)
        estimate = int(count * free_height / max(height(count), 1))
        count = max(0, min(remaining, estimate))
        while count and height(count) > free_height:
            count -= 1
        while count < remaining and height(count + 1) <= free_height:
            count += 1
        return count


def _last_table_or_paragraph(blocks: Sequence[Block]) -> int | None:
    """Return the index of the last table or, if there is none, of the last paragraph."""
    last_of_kind = {block.kind: index for index, block in enumerate(blocks)}
    return last_of_kind.get(BlockKind.TABLE, last_of_kind.get(BlockKind.PARAGRAPH))


def _rows_before_break(block: Block, start: int, fitting: int) -> int:
    """Return how many rows from `start` should stay on this page, when `fitting` rows would fit.

    A page break has at least two rows before and after it, and a short block or tanks side by side stay whole.
    """
    remaining = len(block.rows) - start
    if fitting == remaining or block.kind is BlockKind.PARAGRAPH:  # Each row of a paragraph may be many lines.
        return fitting
    if len(block.rows) <= _MAX_ROWS_KEPT_TOGETHER or block.groups:
        return 0
    count = min(fitting, remaining - _MIN_ROWS_AT_A_BREAK)
    if count >= _MIN_ROWS_AT_A_BREAK and block.kind is BlockKind.WORKING and not block.rows[start + count - 1].result:
        count -= 1  # a step with no result is a heading, which must stay with the next step
    return count if count >= _MIN_ROWS_AT_A_BREAK else 0


def paginate(document: Document, progress: Progress = unwatched) -> Pages:
    """Divide a document into pages. The appendix, which follows the signatures, starts a new page."""
    paginator = _Paginator(document)
    signed = document.blocks[: document.signed_blocks]
    closing_start = len(signed) - document.closing_blocks
    html = paginator.fill_pages(signed[:closing_start], progress, signed[closing_start:])
    html += paginator.fill_pages(document.blocks[len(signed) :], progress)
    return paginator.empty_pages._replace(html=html)


def certificate_pages(certificate: Certificate) -> Pages:
    """Return the pages of the first arrangement whose signed part fits on one page, or else of the last arrangement."""
    if certificate.is_report:
        return _report_pages(certificate)
    for document in layout.arrangements(certificate):
        if _Paginator(document).fit_on_one_page(document.blocks[: document.signed_blocks]):
            break
    return paginate(document)


def _report_pages(report: Certificate) -> Pages:
    if not report.enclosures:
        raise InnageError("An inspection report is issued by itself, after the papers that it binds.")
    finished = paginate(cover.document(report, cover_pages=1))
    if len(finished.html) > 1:
        finished = paginate(cover.document(report, len(finished.html)))
    return finished._replace(enclosed=[enclosure.pages for enclosure in report.enclosures])


def certificate_pdf(certificate: Certificate, progress: Progress = unwatched) -> tuple[bytes, Pages]:
    """Return a certificate's PDF, with its record and digests attached, and the pages that it shows."""
    if certificate.number and not all(enclosure.record["number"] for enclosure in certificate.enclosures):
        raise InnageError("An inspection report that holds a draft cannot be issued.")
    finished = certificate_pages(certificate)
    return pdf.sealed(pages.to_pdf(finished), certificate.record(), certificate.enclosures, progress), finished
