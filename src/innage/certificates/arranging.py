"""The order of a certificate's blocks, so that its figures and its signatures share a page."""

from collections.abc import Iterator, Sequence

from innage import __version__
from innage.certificates import sections
from innage.certificates.blocks import LARGEST, SMALLEST, Block, Document
from innage.certificates.certificate import ISSUER, OF_THE_JOB, SIGNATORIES, Certificate, label_of
from innage.certificates.sections import Section

TITLE = "Calculation certificate"
_UPRIGHT_WIDTH = 1022  # dots between the margins of A4, the narrower paper
_MOST_ROWS_ON_A_PAGE = 60
_APART = {*ISSUER, "remarks", *SIGNATORIES, *SIGNATORIES.values()}


def arrangements(certificate: Certificate) -> Iterator[Document]:
    """The best first. Each takes less room before the signatures; in the last, the tables come after them."""
    parts = [sections.of(calculation, certificate.units) for calculation in certificate.calculations]
    names = [calculation.title for calculation in certificate.calculations]
    names = [f"{count}. {name}" for count, name in enumerate(names, 1)] if len(names) > 1 else names
    figures = [block for part in parts for block in part.figures]
    sizes = [size for size in range(LARGEST, SMALLEST - 1, -1) if _fit_upright(figures, size)]
    landscape = not sizes
    sizes = sizes or [SMALLEST + 1, SMALLEST]
    label = f"No. {certificate.number}" if certificate.number else "DRAFT"
    opening, closing = _opening(certificate, label, landscape), _closing(certificate)
    appendix = [] if certificate.brief else _appendix(parts, names)

    def document(middle: list[Block], after: list[Block]) -> Document:
        signed = [block for block in (*opening, *middle, *closing) if block.rows]
        rest = [block for block in (*after, *appendix) if block.rows]
        *body, last = (*signed, *rest)
        blocks = [*body, last._replace(ends=True)]
        draft = not certificate.number
        return Document(TITLE, label, blocks, certificate.paper, landscape, draft, certificate.logo, len(signed))

    def sized(size: int, *, together: bool) -> Document:
        middle, after = [], []
        for name, part in zip(names, parts, strict=True):
            shown = part.figures if together else part.in_short
            middle += [part.headline._replace(heading=name), *(b._replace(size=size) for b in shown), *part.method]
            after += [] if together else _headed(name, [block._replace(size=size) for block in part.figures])
        return document(middle, after)

    if sum(len(block.rows) for block in figures) <= _MOST_ROWS_ON_A_PAGE:
        yield from (sized(size, together=True) for size in sizes)
    yield sized(sizes[0], together=False)


def _fit_upright(blocks: Sequence[Block], size: int) -> bool:
    return all(block.width(size) <= _UPRIGHT_WIDTH for block in blocks if block.kind == "table")


def _headed(heading: str, blocks: Sequence[Block]) -> list[Block]:
    filled = [block for block in blocks if block.rows]
    return [block._replace(heading="" if place else heading) for place, block in enumerate(filled)]


def _appendix(parts: Sequence[Section], names: Sequence[str]) -> list[Block]:
    headings = [f"Appendix: working of {name}" for name in names] if len(names) > 1 else ["Appendix: working"]
    return [block for part, heading in zip(parts, headings, strict=True) for block in _headed(heading, part.appendix)]


def _opening(certificate: Certificate, label: str, landscape: bool) -> list[Block]:
    details = certificate.details
    order = {key.casefold(): place for place, key in enumerate(OF_THE_JOB)}
    keys = sorted((key for key in details if key not in _APART), key=lambda key: order.get(key.casefold(), len(order)))
    job = [(label_of(key), details[key]) for key in keys]
    if certificate.issued:
        job.append(("Date of issue", certificate.issued[:10]))
    head = {"title": TITLE, "label": label, "logo": bool(certificate.logo)}
    blocks = [
        Block("letterhead", [head | {key: details.get(key, "") for key in ISSUER}]),
        sections.pairs_block(job, 3 if landscape else 2),
    ]
    if certificate.corrects:
        numbers = " and No. ".join(certificate.supersedes or [certificate.corrects])
        text = f"This certificate corrects and supersedes No. {numbers}. Reason: {certificate.reason}"
        blocks.append(Block("notice", [text]))
    return blocks


def _closing(certificate: Certificate) -> list[Block]:
    mark = "point" if certificate.calculations[0].context.mark == "." else "comma"
    return [
        Block("text", certificate.details.get("remarks", "").splitlines(), "Remarks"),
        Block("signatures", [{"signatories": certificate.signatories(), "version": __version__, "mark": mark}]),
    ]
