"""The blocks of a letter of protest or a statement of facts, from its addressee to its receipt."""

import datetime
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from innage import __version__
from innage.cargo.attendance.papers import PaperKind
from innage.cargo.attendance.papers.kind import Content
from innage.cargo.report import print_units
from innage.certificates import protest
from innage.certificates.blocks import Block, BlockKind, table_block
from innage.certificates.certificate import (
    ISSUER,
    JOB_KEYS,
    LETTER_KEYS,
    SIGNATORIES,
    SUBJECT,
    THEIR_SOURCE,
    TO,
    WORDING,
    Certificate,
    Signatory,
    label_of,
)
from innage.engine.errors import InnageError
from innage.worksheet import dates
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import MARK_NAMES

_RECEIVER = 1  # This is an index among the signatories.
_PRINTED_ELSEWHERE = {*ISSUER, *LETTER_KEYS, "remarks", *SIGNATORIES, *SIGNATORIES.values()}
# A page can end only between lines. A line that is too long for that is cut after a sentence, or else after a word.
_PIECE_OF_A_LINE = re.compile(r".{1,1500}$|.{500,1500}[.!?] +|.{1,1500} +|.{1,1500}")
_MAX_LINES_KEPT_WITH_CLOSING = 6
_MAX_LENGTH_KEPT_WITH_CLOSING = 900


class Opening(NamedTuple):
    """Everything between the letterhead and the first paragraph."""

    addressee: str
    date: str
    references: Sequence[tuple[str, str]]  # Each is a label and its text.
    subject: str


class Closing(NamedTuple):
    """The end of a letter, which is never divided. It has the last paragraph, so that nobody signs an empty page."""

    last_lines: Sequence[str]
    issuer: str
    senders: Sequence[Signatory]
    receiver: Signatory
    mark: str  # This names the decimal mark. It is blank in a letter that has no figures.
    version: str = __version__


def missing_text(details: Texts) -> str:
    """Return a sentence that says what a statement of facts still lacks, or ""."""
    missing = [words for key, words in ((SUBJECT, "subject"), (WORDING, "text")) if not details.get(key, "").strip()]
    return f"The statement has no {' and no '.join(missing)}." if missing else ""


def require_text(certificate: Certificate) -> None:
    """Raise if the paper is a statement of facts that has not been written yet."""
    if _is_statement(certificate) and (missing := missing_text(certificate.details)):
        raise InnageError(missing)


def blocks(certificate: Certificate) -> list[Block]:
    """Return all that follows the letterhead."""
    details = certificate.details
    mark = certificate.calculations[0].context.mark
    content = _content(certificate)
    date = datetime.date.fromisoformat(certificate.issued[:10]) if certificate.issued else datetime.date.today()
    subject = details.get(SUBJECT, content.subject)
    opening = Opening(details.get(TO, ""), dates.written(date), _references(details, content), subject)
    source = f"Source of the other figure: {details[THEIR_SOURCE]}" if THEIR_SOURCE in details else ""
    wording = details.get(WORDING, "" if _is_statement(certificate) else protest.USUAL_WORDING)
    body = [
        *_paragraphs(certificate.correction_notice),
        table_block(certificate.changes_table, "."),
        *_paragraphs(*content.paragraphs),
        *(table_block(table, mark) for table in content.tables),
        *_paragraphs(source, "\n".join(certificate.explanation), wording, details.get("remarks", "")),
    ]
    body = [block for block in body if block.rows]
    last_lines = body.pop().rows if body and _is_short_paragraph(body[-1]) else ()
    senders = certificate.signatories()
    receiver = senders.pop(_RECEIVER)
    mark_name = MARK_NAMES[mark] if content.tables else ""
    closing = Closing(last_lines, details.get("issuer", ""), senders, receiver, mark_name)
    return [Block(BlockKind.OPENING, [opening]), *body, Block(BlockKind.CLOSING, [closing])]


def _is_statement(certificate: Certificate) -> bool:
    return certificate.job_paper is not None and certificate.job_paper.key.kind is PaperKind.STATEMENT


def _content(certificate: Certificate) -> Content:
    if paper := certificate.job_paper:
        return paper.kind.content(paper.report, paper.key, print_units.chosen(()))
    return protest.content(certificate)


def _references(typed: Texts, content: Content) -> list[tuple[str, str]]:
    """Return the details that say which job the letter is about. The standard ones come first."""
    details = {**content.details, **typed}
    keys = dict.fromkeys((*JOB_KEYS, *details))
    return [(label_of(key), details[key]) for key in keys if details.get(key) and key not in _PRINTED_ELSEWHERE]


def _paragraphs(*texts: str) -> Iterator[Block]:
    """Yield a block for each paragraph of the texts. A blank line ends a paragraph."""
    for text in texts:
        for paragraph in re.split(r"\n\s*\n", text):
            lines = [piece for line in paragraph.splitlines() for piece in _PIECE_OF_A_LINE.findall(line)]
            yield Block(BlockKind.PARAGRAPH, lines)


def _is_short_paragraph(block: Block) -> bool:
    if block.kind is not BlockKind.PARAGRAPH or len(block.rows) > _MAX_LINES_KEPT_WITH_CLOSING:
        return False
    return sum(map(len, block.rows)) <= _MAX_LENGTH_KEPT_WITH_CLOSING
