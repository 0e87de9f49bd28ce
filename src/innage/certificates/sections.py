"""What the paper says of one calculation, in the parts that a certificate arranges."""

from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage import calculators
from innage.cargo import comparison
from innage.cargo.parcels import UNNAMED
from innage.cargo.report import paper, print_units
from innage.cargo.settings import COMPARISON, FOR_PARCELS, GAUGING
from innage.certificates.blocks import Block, BlockKind, table_block
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Fact, Step, Table, TableRole
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import pretty

Pairs = Sequence[tuple[str, str]]
_COMPARED = [field.name for field in COMPARISON]
_SIGNED = (TableRole.FACTORS, TableRole.SIGNED)
_OF_GAUGING = {Fact.OPENING_TRIM, Fact.OPENING_LIST, Fact.TRIM, Fact.LIST, Fact.TABLES}


class Figure(NamedTuple):
    """One that is printed large."""

    above: str
    number: str
    unit: str
    below: Sequence[str]


class Headline(NamedTuple):
    name: str
    kind: str
    figures: Sequence[Figure]


class Section(NamedTuple):
    headline: Block
    figures: list[Block]  # on the page that is signed, if they fit
    in_short: list[Block]  # what stands there for them, if they do not
    method: list[Block]
    appendix: list[Block]


def pairs_block(pairs: Pairs, across: int) -> Block:
    padded = [*pairs, *[("", "")] * (-len(pairs) % across)]
    return Block(BlockKind.PAIRS, [padded[start : start + across] for start in range(0, len(padded), across)])


def of(found: Calculation, units: Iterable[str]) -> Section:
    section = _of_a_cargo(found, units) if found.tanks else _of_a_calculator(found)
    warnings = Block(BlockKind.NOTICE, [f"Warning: {warning}" for warning in found.warnings_for_paper])
    return section._replace(method=[*section.method, warnings])


def _appendix(tables: Sequence[Table], steps: Iterable[Step], mark: str) -> list[Block]:
    working = Block(BlockKind.WORKING, [render.shown_step(step, mark) for step in steps], "Steps" if tables else "")
    return [*(table_block(table, mark) for table in tables), working]


def _of_a_calculator(found: Calculation) -> Section:
    mark, results = found.context.mark, render.certified(found)
    large = [results.pop(key) for key in calculators.command(found.calculator).headline_keys(found.inputs, results)]
    only = f", {found.facts[Fact.ONLY_LIQUID]}" if Fact.ONLY_LIQUID in found.facts else ""
    figures = [Figure(each.label + only, grouped(each.value, mark), pretty(each.unit), [each.source]) for each in large]
    others = table_block(render.results_table(results), mark)._replace(kind=BlockKind.RESULTS, title="Other results")
    inputs = pairs_block(render.particulars(found), 2)._replace(title="Inputs")
    printed = [table for table in found.tables if table.printed]
    return Section(
        headline=Block(BlockKind.HEADLINE, [Headline("", "", figures)]),
        figures=[inputs, others, *(table_block(table, mark) for table in printed if table.role in _SIGNED)],
        in_short=[],
        method=[Block(BlockKind.LINES, [("", [_standards(found)])] if found.standards else [])],
        appendix=_appendix([table for table in printed if table.role not in _SIGNED], found.working, mark),
    )


def _standards(found: Calculation) -> tuple[str, str]:
    return "Standards", "; ".join(found.standards)


def _of_a_cargo(found: Calculation, units: Iterable[str]) -> Section:
    mark, printed = found.context.mark, paper.Paper(found, print_units.chosen(units))
    headlines = [
        Headline(answer.parcel, answer.kind, [_figure(each, mark) for each in (answer.volumes, answer.weights)])
        for answer in printed.answers()
    ]
    tanks = printed.tanks()
    return Section(
        headline=Block(BlockKind.HEADLINE, headlines),
        figures=[table_block(table, mark) for table in (*tanks, *found.tables_for(TableRole.ON_BOARD))],
        in_short=[table_block(paper.totals_alone(table), mark) for table in tanks],
        method=[Block(BlockKind.LINES, [line for line in _method(found, printed) if line[1]])],
        appendix=_appendix(printed.appendix(), printed.working(), mark),
    )


def _figure(quantities: Sequence[paper.PrintedQuantity], mark: str) -> Figure:
    first, *others = quantities
    return Figure("", grouped(first.number, mark), first.words, [_text(*each, mark) for each in others])


def _text(number: Decimal, unit: str, mark: str) -> str:
    return f"{grouped(number, mark)} {unit}".strip()


def _method(found: Calculation, printed: paper.Paper) -> list[tuple[str, Pairs]]:
    """Lines of running text, each with its lead."""

    def part(names: Collection[str], facts: Collection[Fact]) -> list[tuple[str, str]]:
        stated = {name: pair for name, pair in found.stated.items() if name in names}
        return render.particulars(
            found._replace(stated=stated, facts={fact: text for fact, text in found.facts.items() if fact in facts})
        )

    method = part(found.stated.keys() - {*_COMPARED, *GAUGING}, found.facts.keys() - _OF_GAUGING)
    lines: list[tuple[str, Pairs]] = [
        ("Gauging", [*part(GAUGING, _OF_GAUGING), *printed.method()]),
        ("Method", [*method, _standards(found)]),
    ]
    for parcel in found.parcels if len(found.parcels) > 1 else ():
        stated = parcel.stated.keys() - (() if "reference" in parcel.stated else {"compare"})
        own = [parcel.stated[field.name] for field in FOR_PARCELS if field.name in stated]
        lines.append((parcel.title or UNNAMED, own + _differences(parcel)))
    return [*lines, ("Comparison", [*part(_COMPARED, ()), *_differences(found)])]


def _differences(found: Calculation) -> list[tuple[str, str]]:
    results = (found.results[key] for key in comparison.KEYS if key in found.results)
    return [(each.label, _text(each.value, pretty(each.unit), found.context.mark)) for each in results]
