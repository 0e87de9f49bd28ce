"""Setting a document in pages.

Qt's own page breaks cut through table rows, so each block is set by itself, with as many rows as fit. A block that has
not changed is not measured again.
"""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

import jinja2
from PySide6.QtCore import QSizeF, Qt

from innage.certificates import layout, pages, pdf
from innage.certificates.blocks import DIGIT, Block, BlockKind, Document
from innage.certificates.certificate import Certificate
from innage.certificates.pages import BETWEEN_BLOCKS, GAP, Pages
from innage.progress import Progress, unwatched
from innage.storage.paths import shipped

_LOGO = QSizeF(260, 96)
_SMALLEST_TYPE, _FIRST_GUESS = 10, 45


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(shipped("resources/certificate.html").read_text(encoding="utf-8"))


@lru_cache(maxsize=128)
def _extent(html: str, width: float, logo: str) -> QSizeF:
    return pages.rich_text(html, width, logo).size()


class _Setter:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.blank = Pages(
            document.title, document.label, document.paper, document.landscape, document.draft, document.logo, ()
        )
        self.room = self.blank.room()
        logo = QSizeF(pages.picture(document.logo).size()).scaled(_LOGO, Qt.AspectRatioMode.KeepAspectRatio)
        self._given = {"logo": (logo.width(), logo.height()), "digit": DIGIT, "line": 130 if document.landscape else 84}

    def set(self, block: Block) -> tuple[str, float]:
        """Its HTML and its height. A table of very long figures gets a smaller type."""
        html = _template().render(block=block, **self._given)
        extent = _extent(html, self.room.width(), self.document.logo if block.kind is BlockKind.LETTERHEAD else "")
        if block.size > _SMALLEST_TYPE and extent.width() > self.room.width() + 6:
            return self.set(block._replace(size=block.size - 1))
        return html, extent.height()

    def fit_one_page(self, blocks: Iterable[Block]) -> bool:
        left = self.room.height()
        for block in blocks:
            if len(block.rows) > 2 * _FIRST_GUESS or (left := left - self.set(block)[1]) < 0:
                return False
            left -= GAP
        return True

    def flow(self, blocks: Sequence[Block], progress: Progress) -> list[str]:
        """From the top of a page."""
        found: list[list[str]] = [[]]
        left, done, total = self.room.height(), 0, sum(len(block.rows) for block in blocks)
        for block in blocks:
            start, guess = 0, _FIRST_GUESS
            while start < len(block.rows):
                guess = self._most_rows(block, start, left, guess)
                if count := _rows_to_keep(block, start, guess) or (0 if found[-1] else max(guess, 1)):
                    html, height = self.set(block.part(start, start + count))
                    found[-1].append(html)
                    left, start, done = left - height - GAP, start + count, done + count
                if start < len(block.rows):
                    found.append([])
                    left = self.room.height()
                    progress(done, total)
        return [BETWEEN_BLOCKS.join(page) for page in found if page]

    def _most_rows(self, block: Block, start: int, room: float, guess: int) -> int:
        def height(count: int) -> float:
            return self.set(block.part(start, start + count))[1]

        remaining = len(block.rows) - start
        count = min(remaining, guess or _FIRST_GUESS)
        count = max(0, min(remaining, int(count * room / max(height(count), 1))))
        while count and height(count) > room:
            count -= 1
        while count < remaining and height(count + 1) <= room:
            count += 1
        return count


def _rows_to_keep(block: Block, start: int, fitting: int) -> int:
    """At least two on each side of a break. A short block moves whole."""
    remaining = len(block.rows) - start
    if fitting == remaining:
        return fitting
    kept = min(fitting, remaining - 2)
    if (
        kept >= 2 and block.kind is BlockKind.WORKING and not block.rows[start + kept - 1].result
    ):  # a heading among the steps
        kept -= 1
    return kept if kept >= 2 and len(block.rows) > 6 else 0


def set_pages(document: Document, progress: Progress = unwatched) -> Pages:
    """What follows the signatures starts a new page, unless all of it fits on theirs."""
    setter, blocks = _Setter(document), document.blocks
    runs = [blocks]
    if document.signed and not setter.fit_one_page(blocks):
        runs = [blocks[: document.signed], blocks[document.signed :]]
    return setter.blank._replace(html=[page for run in runs for page in setter.flow(run, progress)])


def certificate_pages(certificate: Certificate) -> Pages:
    for document in layout.arrangements(certificate):
        if _Setter(document).fit_one_page(document.blocks[: document.signed]):
            break
    return set_pages(document)


def certificate_pdf(certificate: Certificate) -> tuple[bytes, Pages]:
    found = certificate_pages(certificate)
    return pdf.sealed(pages.to_pdf(found), certificate.record()), found
