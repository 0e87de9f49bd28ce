"""Arranging a certificate or a letter of protest as blocks, so that its figures and signatures share a page."""

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from innage import __version__
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.kinds import SiteKind
from innage.certificates import letter, sections
from innage.certificates.blocks import TABLE_FONT_SIZE, Block, BlockKind, Document, lined_up, table_block
from innage.certificates.certificate import (
    ISSUER,
    JOB_KEYS,
    SIGNATORIES,
    Certifiable,
    Certificate,
    label_of,
)
from innage.certificates.log_section import log_section
from innage.certificates.sections import Section
from innage.logs.certified import CertifiedLog
from innage.worksheet import dates
from innage.worksheet.numbers import MARK_NAMES

_PORTRAIT_WIDTH = 1022  # dots between the margins of A4, the narrower paper
_PORTRAIT_FONT_SIZES = (TABLE_FONT_SIZE, 15, 14, 13)
_LANDSCAPE_FONT_SIZES = (14, 13)
_SMALLEST_FONT_SIZE = 12
_CHANGES_FONT_SIZE = 14
_MAX_ROWS_ON_A_PAGE = 60
# The details that have their own place on the page, and so are left out of the list at the top
_PRINTED_ELSEWHERE = {*ISSUER, "remarks", *SIGNATORIES, *SIGNATORIES.values()}


class _PageStyle(NamedTuple):
    """A font size for the tables and a page orientation, which are tried together to make a certificate fit."""

    font_size: int  # of the tables
    landscape: bool = False
    compact: bool = False  # whether the large figures are made smaller


def arrangements(certificate: Certificate) -> Iterator[Document]:
    """Yield the ways to arrange a certificate, the best first.

    Each needs less room before the signatures than the one before it. In the last, the tables run over several pages.
    """
    if certificate.protest:
        yield _letter(certificate)
        return
    parts = [_section(calculation, certificate.units) for calculation in certificate.calculations]
    parts = [part._replace(figures=lined_up(part.figures), in_short=lined_up(part.in_short)) for part in parts]
    figures = [block for part in parts for block in part.figures]
    styles = _page_styles(figures)
    if sum(len(block.rows) for block in figures) <= _MAX_ROWS_ON_A_PAGE:
        for style in styles:
            yield _document(certificate, parts, style, one_page=True)
    yield _document(certificate, parts, styles[0], one_page=False)


def _section(calculation: Certifiable, units: Sequence[str]) -> Section:
    if isinstance(calculation, CertifiedLog):
        return log_section(calculation)
    if isinstance(calculation, JobPaper):
        return sections.paper_section(calculation, units)
    return sections.section_for(calculation, units)


def _page_styles(blocks: Sequence[Block]) -> list[_PageStyle]:
    """Return the styles to try for these blocks, the best first. Landscape is only for tables that are too wide."""
    portrait = [_PageStyle(size) for size in _PORTRAIT_FONT_SIZES if _fit_in_portrait(blocks, size)]
    if portrait:
        return [*portrait, portrait[-1]._replace(compact=True)]
    styles = [_PageStyle(size, landscape=True) for size in _LANDSCAPE_FONT_SIZES]
    styles.append(styles[-1]._replace(compact=True))
    if _fit_in_portrait(blocks, _SMALLEST_FONT_SIZE):
        styles += [_PageStyle(_SMALLEST_FONT_SIZE), _PageStyle(_SMALLEST_FONT_SIZE, compact=True)]
    return styles


def _fit_in_portrait(blocks: Sequence[Block], font_size: int) -> bool:
    return all(block.width(font_size) <= _PORTRAIT_WIDTH for block in blocks if block.kind is BlockKind.TABLE)


def _letter(certificate: Certificate) -> Document:
    letterhead = header(certificate, landscape=False)[0]
    blocks = _without_empty([letterhead, *letter.blocks(certificate)])
    return Document(
        title=certificate.title,
        label=certificate.label,
        blocks=blocks,
        paper=certificate.paper,
        draft=not certificate.number,
        logo=certificate.logo,
        signed_blocks=len(blocks),
        closing_blocks=1,
    )


def _document(certificate: Certificate, parts: Sequence[Section], style: _PageStyle, *, one_page: bool) -> Document:
    """Return the certificate as a document in one page style.

    Unless it is meant for `one_page`, its totals are repeated with the signatures, so that nobody signs a page
    without figures.
    """
    titles = _calculation_titles(certificate)
    body = header(certificate, style.landscape)
    closing: list[Block] = []
    for title, part in zip(titles, parts, strict=True):
        heading = "" if title == certificate.title else title
        body.append(part.headline._replace(heading=heading, compact=style.compact))
        moved_down = [] if one_page else [block.rows for block in part.in_short]
        body += _with_font_size([block for block in part.figures if block.rows not in moved_down], style.font_size)
        body += part.method
        if not one_page:
            closing += _repeated_totals(part, heading if len(parts) > 1 else "", style)
    *remarks, signatures = _remarks_and_signatures(certificate)
    closing.append(signatures)
    signed = _without_empty(body + remarks) + closing
    blocks = signed + ([] if certificate.brief else _appendix(parts, titles))
    blocks[-1] = blocks[-1]._replace(end_mark=_end_mark(certificate))
    return Document(
        title=certificate.title,
        label=certificate.label,
        blocks=blocks,
        paper=certificate.paper,
        landscape=style.landscape,
        draft=not certificate.number,
        logo=certificate.logo,
        signed_blocks=len(signed),
        closing_blocks=len(closing),
    )


def _end_mark(certificate: Certificate) -> str:
    """Return a certificate's last words. A job's paper names itself, because it may be bound into a longer report."""
    if certificate.job_paper is None:
        return "End of document"
    return f"End of paper No. {certificate.number}" if certificate.number else "End of this paper"


def _repeated_totals(part: Section, title: str, style: _PageStyle) -> list[Block]:
    """Return the figures that are repeated above the signatures, when the tables take more than one page."""
    if part.in_short:
        return _under_heading(title, _with_font_size(part.in_short, style.font_size))
    return _under_heading(title, [part.headline._replace(title="Repeated from above")])


def _calculation_titles(certificate: Certificate) -> list[str]:
    """Return the title of each calculation. They are numbered if there are several."""
    titles = [calculation.title for calculation in certificate.calculations]
    if len(titles) == 1:
        return titles
    return [f"{number}. {title}" for number, title in enumerate(titles, 1)]


def _without_empty(blocks: Sequence[Block]) -> list[Block]:
    return [block for block in blocks if block.rows]


def _with_font_size(blocks: Sequence[Block], font_size: int) -> list[Block]:
    return [block._replace(size=font_size) for block in blocks]


def _under_heading(heading: str, blocks: Sequence[Block]) -> list[Block]:
    """Return the blocks that are not empty, with the heading on the first of them only."""
    return [block._replace(heading="" if index else heading) for index, block in enumerate(_without_empty(blocks))]


def _appendix(parts: Sequence[Section], titles: Sequence[str]) -> list[Block]:
    blocks = []
    for part, title in zip(parts, titles, strict=True):
        heading = f"Appendix: working of {title}" if len(parts) > 1 else "Appendix: working"
        blocks += _under_heading(heading, part.appendix)
    return blocks


def header(certificate: Certificate, landscape: bool) -> list[Block]:
    """Return the letterhead, the list of details and, on a correction, the notice of what it corrects."""
    letterhead = {"title": certificate.title, "label": certificate.label, "logo": bool(certificate.logo)}
    letterhead |= {key: certificate.details.get(key, "") for key in ISSUER}
    blocks = [
        Block(BlockKind.LETTERHEAD, [letterhead]),
        sections.pairs_block(_listed_details(certificate), 3 if landscape else 2),
    ]
    if certificate.corrects:
        blocks.append(Block(BlockKind.NOTICE, [certificate.correction_notice]))
    return blocks


def _listed_details(certificate: Certificate) -> list[tuple[str, str]]:
    """Return the label and text of each detail under the letterhead. The job's standard details come first."""
    keys = [key for key in certificate.details if key not in _PRINTED_ELSEWHERE]
    order = {key.casefold(): index for index, key in enumerate(JOB_KEYS)}
    labels = {key: label_of(key) for key in keys}
    if _is_of_a_barge(certificate):
        order[SiteKind.BARGE.label.casefold()] = -1
        labels["vessel"] = "Ship"
    keys.sort(key=lambda key: order.get(key.casefold(), len(order)))
    pairs = [(labels[key], certificate.details[key]) for key in keys]
    if certificate.issued:
        pairs.append(("Date of issue", dates.written(datetime.date.fromisoformat(certificate.issued[:10]))))
    return pairs


def _is_of_a_barge(certificate: Certificate) -> bool:
    paper = certificate.job_paper
    if paper is None:
        return False
    return any(site.key == paper.key.site and site.kind is SiteKind.BARGE for site in paper.report.document.sites)


def _remarks_and_signatures(certificate: Certificate) -> list[Block]:
    mark = MARK_NAMES[certificate.calculations[0].context.mark]
    signatories = certificate.signatories()
    return [
        table_block(certificate.changes_table, ".")._replace(size=_CHANGES_FONT_SIZE),
        Block(BlockKind.TEXT, certificate.explanation, "The difference"),
        Block(BlockKind.TEXT, certificate.details.get("remarks", "").splitlines(), "Remarks"),
        Block(BlockKind.SIGNATURES, [{"signatories": signatories, "version": __version__, "mark": mark}]),
    ]
