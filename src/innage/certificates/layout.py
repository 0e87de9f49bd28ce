"""The order of a certificate's blocks, so that its figures and its signatures share a page."""

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from innage import __version__
from innage.certificates import protest, sections
from innage.certificates.blocks import TABLE_FONT_SIZE, Block, BlockKind, Document
from innage.certificates.certificate import ISSUER, JOB_KEYS, PROTEST_KEYS, SIGNATORIES, Certificate, label_of
from innage.certificates.sections import Section
from innage.worksheet import dates
from innage.worksheet.numbers import MARK_NAMES

_UPRIGHT_WIDTH = 1022  # dots between the margins of A4, the narrower paper
_SIZES, _LAST_RESORT = (TABLE_FONT_SIZE, 15, 14, 13), 12
_MAX_ROWS_ON_A_PAGE = 60
_APART = {*ISSUER, "remarks", *SIGNATORIES, *SIGNATORIES.values()}


class _Shape(NamedTuple):
    size: int  # of the tables' type
    landscape: bool = False


def arrangements(certificate: Certificate) -> Iterator[Document]:
    """The best first. Each takes less room before the signatures; in the last, the tables come after them."""
    if certificate.protest:
        yield _letter(certificate)
        return
    parts = [sections.section_for(calculation, certificate.units) for calculation in certificate.calculations]
    figures = [block for part in parts for block in part.figures]
    shapes = [_Shape(size) for size in _SIZES if _fit_upright(figures, size)]
    if not shapes:
        shapes = [_Shape(size, landscape=True) for size in _SIZES[-2:]]
        shapes += [_Shape(_LAST_RESORT)] if _fit_upright(figures, _LAST_RESORT) else []
    if sum(len(block.rows) for block in figures) <= _MAX_ROWS_ON_A_PAGE:
        yield from (_document(certificate, parts, shape, together=True) for shape in shapes)
    yield _document(certificate, parts, shapes[0], together=False)


def _letter(certificate: Certificate) -> Document:
    label = _label(certificate)
    blocks = [*_opening(certificate, label, False), *protest.body(certificate), *_closing(certificate)]
    blocks = [block for block in (*blocks, Block(BlockKind.RECEIPT, [certificate.signatories()[1]])) if block.rows]
    return Document(
        certificate.title, label, blocks, certificate.paper, draft=not certificate.number, logo=certificate.logo
    )


def _label(certificate: Certificate) -> str:
    return f"No. {certificate.number}" if certificate.number else "DRAFT"


def _document(certificate: Certificate, parts: Sequence[Section], shape: _Shape, *, together: bool) -> Document:
    def sized(blocks: Sequence[Block]) -> list[Block]:
        return [block._replace(size=shape.size) for block in blocks]

    names = [calculation.title for calculation in certificate.calculations]
    names = [f"{count}. {name}" for count, name in enumerate(names, 1)] if len(names) > 1 else names
    label = _label(certificate)
    signed = _opening(certificate, label, shape.landscape)
    after: list[Block] = []
    for name, part in zip(names, parts, strict=True):
        signed.append(part.headline._replace(heading="" if name == certificate.title else name))
        signed += [*sized(part.figures if together else part.in_short), *part.method]
        after += [] if together else _headed(name, sized(part.figures))
    signed = [block for block in (*signed, *_closing(certificate)) if block.rows]
    *blocks, last = signed + after + ([] if certificate.brief else _appendix(parts, names))
    return Document(
        title=certificate.title,
        label=label,
        blocks=[*blocks, last._replace(ends=True)],
        paper=certificate.paper,
        landscape=shape.landscape,
        draft=not certificate.number,
        logo=certificate.logo,
        signed_blocks=len(signed),
    )


def _fit_upright(blocks: Sequence[Block], size: int) -> bool:
    return all(block.width(size) <= _UPRIGHT_WIDTH for block in blocks if block.kind is BlockKind.TABLE)


def _headed(heading: str, blocks: Sequence[Block]) -> list[Block]:
    filled = [block for block in blocks if block.rows]
    return [block._replace(heading="" if place else heading) for place, block in enumerate(filled)]


def _appendix(parts: Sequence[Section], names: Sequence[str]) -> list[Block]:
    headings = [f"Appendix: working of {name}" for name in names] if len(names) > 1 else ["Appendix: working"]
    return [block for part, heading in zip(parts, headings, strict=True) for block in _headed(heading, part.appendix)]


def _opening(certificate: Certificate, label: str, landscape: bool) -> list[Block]:
    details = certificate.details
    order = {key.casefold(): place for place, key in enumerate(JOB_KEYS)}
    apart = {*_APART, *PROTEST_KEYS} if certificate.protest else _APART
    keys = sorted((key for key in details if key not in apart), key=lambda key: order.get(key.casefold(), len(order)))
    job = [
        *(protest.parties(certificate) if certificate.protest else ()),
        *((label_of(key), details[key]) for key in keys),
    ]
    if certificate.issued:
        job.append(("Date of issue", dates.written(datetime.date.fromisoformat(certificate.issued[:10]))))
    head = {"title": certificate.title, "label": label, "logo": bool(certificate.logo)}
    blocks = [
        Block(BlockKind.LETTERHEAD, [head | {key: details.get(key, "") for key in ISSUER}]),
        sections.pairs_block(job, 3 if landscape else 2),
    ]
    if certificate.corrects:
        numbers = " and No. ".join(certificate.supersedes or [certificate.corrects])
        what = "letter" if certificate.protest else "certificate"
        text = f"This {what} corrects and supersedes No. {numbers}. Reason: {certificate.reason}"
        blocks.append(Block(BlockKind.NOTICE, [text]))
    return blocks


def _closing(certificate: Certificate) -> list[Block]:
    mark = MARK_NAMES[certificate.calculations[0].context.mark]
    signing = certificate.signatories()
    if certificate.protest:  # the other party only receives it
        del signing[1]
    return [
        Block(BlockKind.TEXT, certificate.explanation, "The difference"),
        Block(BlockKind.TEXT, certificate.details.get("remarks", "").splitlines(), "Remarks"),
        Block(BlockKind.SIGNATURES, [{"signatories": signing, "version": __version__, "mark": mark}]),
    ]
