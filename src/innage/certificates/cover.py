"""The cover of an inspection report: the job's details, its main quantities, and the contents."""

from decimal import Decimal

from innage.cargo.attendance.papers import PaperKind
from innage.cargo.report import print_units
from innage.certificates import layout, sections, summary
from innage.certificates.blocks import Block, BlockKind, Document, table_block
from innage.certificates.certificate import Certificate
from innage.storage import paper_records
from innage.worksheet.calculation import Cell, Table

_CONTENTS_FONT_SIZE = 21
_NOTE = (
    "Each paper is bound as it was issued, with its own number and its own page numbers. "
    "This PDF can be rechecked in Innage."
)


def document(report: Certificate, cover_pages: int) -> Document:
    """Return the cover. Its page numbers assume that the cover itself has `cover_pages` pages."""
    attending = {role: name for role, name in report.signatories() if name}  # They sign the papers, not the cover.
    blocks = [
        *layout.header(report._replace(details={**report.details, **attending}), landscape=False),
        _quantities(report)._replace(heading="Quantities"),
        table_block(_contents(report, cover_pages), ".")._replace(heading="Contents", size=_CONTENTS_FONT_SIZE),
        table_block(report.changes_table, "."),
        Block(BlockKind.TEXT, report.details.get("remarks", "").splitlines(), "Remarks"),
    ]
    return Document(
        title=report.title,
        label=report.label,
        blocks=[block for block in blocks if block.rows],
        paper=report.paper,
        draft=not report.number,
        logo=report.logo,
    )


def _quantities(report: Certificate) -> Block:
    """Return the headlines of the report's certificates of quantity, so that the cover states no figure of its own."""
    headlines: list[sections.Headline] = []
    for enclosure in report.enclosures:
        if summary.kind_of(enclosure.record) == PaperKind.QUANTITY:
            paper = paper_records.recompute(enclosure.record["calculations"][0])
            content = paper.kind.content(paper.report, paper.key, print_units.chosen(enclosure.record["units"]))
            headlines += sections.answers_block(content.answers, paper.context.mark).rows
    return Block(BlockKind.HEADLINE, headlines)


def _contents(report: Certificate, cover_pages: int) -> Table:
    rows: list[tuple[Cell, ...]] = []
    page = cover_pages + 1
    for enclosure in report.enclosures:
        rows.append((enclosure.title, enclosure.record["number"] or "DRAFT", Decimal(page)))
        page += len(enclosure.pages["html"])
    return Table("", ("Paper", "Number", "Page"), tuple(rows), _NOTE)
