"""A document as a run of blocks, each a list of rows that a page break may part."""

from collections.abc import Sequence
from math import ceil
from typing import Any, NamedTuple

from innage import __version__
from innage.certificates.certificate import DETAILS, ISSUER, Certificate
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Role, Table

_ROWS_ON_A_PAGE = 50
_LEADING = (Role.GAUGES, Role.TANKS)


class Block(NamedTuple):
    """`kind` names a macro of the template. The titles and headings stay with the first row."""

    kind: str
    rows: Sequence[Any]
    title: str = ""
    heading: str = ""  # a larger title, above the title
    columns: Sequence[render.Laid] = ()
    note: str = ""
    totalled: bool = False
    continued: bool = False

    def part(self, start: int, end: int) -> "Block":
        last = end >= len(self.rows)
        return self._replace(
            rows=self.rows[start:end],
            heading="" if start else self.heading,
            note=self.note if last else "",
            totalled=self.totalled and last,
            continued=start > 0,
        )


class Document(NamedTuple):
    title: str
    label: str  # at the foot of every page: the certificate's number
    blocks: Sequence[Block]
    paper: str = "A4"
    landscape: bool = False
    draft: bool = False
    logo: str = ""


def table_block(table: Table, mark: str) -> Block:
    columns, rows = render.lay_out(table, mark)
    return Block("table", rows, table.title, columns=columns, note=table.note, totalled=table.totalled)


def _pairs(pairs: Sequence[tuple[str, str]], across: int) -> list[Sequence[tuple[str, str]]]:
    padded = [*pairs, *[("", "")] * (-len(pairs) % across)]
    return [padded[start : start + across] for start in range(0, len(padded), across)]


def certificate_document(certificate: Certificate) -> Document:
    details = certificate.details
    landscape = any(calculation.tanks for calculation in certificate.calculations)
    across = 3 if landscape else 2
    label = f"No. {certificate.number}" if certificate.number else "DRAFT"
    apart = (*ISSUER, "remarks", "inspector", "other_party")
    job = [(DETAILS[key][0], details[key]) for key in DETAILS if key in details and key not in apart]
    job += [(key, text) for key, text in details.items() if key not in DETAILS]
    if certificate.issued:
        job.append(("Date of issue", certificate.issued[:10]))
    title = "Calculation certificate"
    head = {"title": title, "label": label, "logo": bool(certificate.logo)}
    blocks = [
        Block("letterhead", [head | {key: details.get(key, "") for key in ISSUER}]),
        Block("pairs", _pairs(job, across)),
    ]
    if certificate.corrects:
        numbers = " and No. ".join(certificate.supersedes or [certificate.corrects])
        text = f"This certificate corrects and supersedes No. {numbers}. Reason: {certificate.reason}"
        blocks.append(Block("notice", [text]))
    for count, calculation in enumerate(certificate.calculations, 1):
        name = f"{count}. {calculation.title}" if len(certificate.calculations) > 1 else calculation.title
        blocks += _calculation(calculation, name, across)
        steps = [render.shown_step(step, calculation.context.mark) for step in calculation.working]
        blocks.append(Block("working", steps, "Working"))
    blocks.append(Block("text", details.get("remarks", "").splitlines(), "Remarks"))
    mark = "point" if certificate.calculations[0].context.mark == "." else "comma"
    ending = {key: details.get(key, "") for key in ("inspector", "other_party")}
    blocks.append(Block("ending", [ending | {"version": __version__, "mark": mark}]))
    return Document(title, label, blocks, certificate.paper, landscape, not certificate.number, certificate.logo)


def _calculation(calculation: Calculation, name: str, across: int) -> list[Block]:
    mark = calculation.context.mark
    results = table_block(render.results_table(render.certified(calculation)), mark)._replace(kind="results")
    others = [table for table in calculation.tables if table.printed and table.role not in _LEADING]
    return [
        Block(
            "pairs",
            _pairs(render.particulars(calculation), across),
            heading=name,
            note="; ".join(calculation.standards),
        ),
        Block("notice", [f"Warning: {warning}" for warning in calculation.warnings]),
        *(table_block(table, mark) for table in calculation.tables_for(*_LEADING)),
        results,
        *(table_block(table, mark) for table in others),
    ]


def tables_document(title: str, tables: Sequence[Table], mark: str, paper: str, lead: str = "") -> Document:
    """Look-up tables and reports. A table too wide for the page is cut into several."""
    blocks = [Block("letterhead", [{"title": title, "label": lead}])]
    tables = [_folded(table) for table in tables]
    landscape = any(len(table.headings) > 12 for table in tables)
    for table in tables:
        for start in range(1, len(table.headings), 12):
            headings, *rows = ((row[0], *row[start : start + 12]) for row in (table.headings, *table.rows))
            part = table._replace(headings=tuple(map(str, headings)), rows=tuple(rows))
            blocks.append(table_block(part, mark))
    return Document(title, title, blocks, paper, landscape)


def _folded(table: Table) -> Table:
    """A long table of a few figures goes three abreast."""
    width, third = len(table.headings), ceil(len(table.rows) / 3)
    if width > 3 or len(table.rows) <= _ROWS_ON_A_PAGE:
        return table
    rows = [*table.rows, *[("",) * width] * 2]
    folded = tuple((*rows[at], "", *rows[at + third], "", *rows[at + 2 * third]) for at in range(third))
    return table._replace(headings=((*table.headings, "") * 3)[:-1], rows=folded)
