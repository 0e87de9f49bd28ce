"""The printed blocks for one calculation on a certificate: its headline, figures, method and appendix."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage import calculators
from innage.cargo import flat
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.model import Inputs
from innage.cargo.quantities import Total
from innage.cargo.report import comparison_table, overview, paper, print_units
from innage.cargo.results import JobReport, ParcelReport, TankReport
from innage.cargo.settings import COMPARISON_FIELDS, GAS_FIELDS, INHERITED_CELLS, PARCEL_FIELDS
from innage.certificates.blocks import Block, BlockKind, table_block
from innage.gauging.table_lookup import GaugeMethod
from innage.storage.records import AnyCalculation
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Fact, Step, Table, TableRole
from innage.worksheet.numbers import grouped
from innage.worksheet.standard_fields import TON_PLACES
from innage.worksheet.unit_names import pretty

Pairs = Sequence[tuple[str, str]]  # Each is a label and its text.
_COMPARISON_NAMES = {field.name for field in COMPARISON_FIELDS}
_SIGNED_TABLES = (TableRole.FACTORS, TableRole.SIGNED)
_GAUGING_FACTS = {*overview.DRAFT_FACTS, Fact.TABLES}


class Figure(NamedTuple):
    """A figure that is printed large, with small text above and below it."""

    above: str
    number: str
    unit: str
    below: Sequence[str]


class Headline(NamedTuple):
    """The main figures that a certificate prints large, with the parcel's name and the kind of quantity, if any."""

    name: str
    kind: str
    figures: Sequence[Figure]
    notes: Sequence[str] = ()  # They are printed small, below the kind.


class Section(NamedTuple):
    """The blocks that a certificate prints for one calculation, grouped by where the layout may place them."""

    headline: Block
    figures: list[Block]  # These share a page with the signatures, if they fit.
    in_short: list[Block]  # These are repeated with the signatures, if the figures do not fit.
    method: list[Block]
    appendix: list[Block]


def pairs_block(pairs: Pairs, across: int) -> Block:
    """Return a block with `across` pairs in each row."""
    blanks = [("", "")] * (-len(pairs) % across)
    padded = [*pairs, *blanks]
    return Block(BlockKind.PAIRS, [padded[start : start + across] for start in range(0, len(padded), across)])


def warnings_block(calculation: AnyCalculation) -> Block:
    return Block(BlockKind.NOTICE, [f"Warning: {warning}" for warning in calculation.warnings if warning.on_paper])


def section_for(calculation: AnyCalculation, units: Iterable[str]) -> Section:
    """Return the certificate's section for one calculation. `units` are the units to print if it is a cargo job."""
    if isinstance(calculation, JobReport):
        return _cargo_section(calculation, units)
    return _calculator_section(calculation)


def _appendix(tables: Sequence[Table], steps: Iterable[Step], mark: str) -> list[Block]:
    working = Block(BlockKind.WORKING, [render.shown_step(step, mark) for step in steps], "Steps" if tables else "")
    return [*(table_block(table, mark) for table in tables), working]


def _edition(facts: Mapping[Fact, str]) -> Block:
    """Return the name and the edition of any capacity tables. The edition is a hash, so it is only in the appendix."""
    return Block(BlockKind.LINES, [("", [(Fact.TABLES.value, facts[Fact.TABLES])])] if Fact.TABLES in facts else [])


def _standards(standards: Iterable[str]) -> tuple[str, str]:
    return "Standards", "; ".join(standards)


def small_print(standards: Sequence[str], calculations: Sequence[Calculation]) -> Block:
    """Return the lines that name the standards, and that say why a check with the printed figures may differ."""
    pairs = [_standards(standards)] if standards else []
    corrected = [calculation.results for calculation in calculations if "standard_volume" in calculation.results]
    consequence = "so a check with the printed figures can differ slightly."
    if any("vcf" in results and results["vcf"].unrounded for results in corrected):
        pairs.append(("Rounding", f"The VCF and the volumes are used unrounded, {consequence}"))
    elif any("weight_vacuo" in results for results in corrected):
        pairs.append(("Rounding", f"The volumes are used unrounded, {consequence}"))
    return Block(BlockKind.LINES, [("", [pair]) for pair in pairs])


def _calculator_section(calculation: Calculation) -> Section:
    mark = calculation.context.mark
    results = render.certified(calculation)
    facts = overview.without_edition(calculation.facts)
    qualifier = f", {calculation.facts[Fact.ONLY_LIQUID]}" if Fact.ONLY_LIQUID in calculation.facts else ""
    large = []
    for key in calculators.command(calculation.calculator).headline_keys(calculation.inputs, results):
        result = results.pop(key)
        large.append(
            Figure(result.label + qualifier, grouped(result.value, mark), pretty(result.unit), [result.source])
        )
    inputs = pairs_block(render.particulars(calculation._replace(facts=facts)), 2)._replace(title="Inputs")
    others = table_block(render.results_table(results), mark)._replace(kind=BlockKind.RESULTS, title="Other results")
    signed = [table for table in calculation.tables if table.printed and table.role in _SIGNED_TABLES]
    appended = [table for table in calculation.tables if table.printed and table.role not in _SIGNED_TABLES]
    return Section(
        headline=Block(BlockKind.HEADLINE, [Headline("", "", large)]),
        figures=[inputs, others, *(table_block(table, mark) for table in signed)],
        in_short=[],
        method=[small_print(calculation.standards, [calculation]), warnings_block(calculation)],
        appendix=[*_appendix(appended, calculation.working, mark), _edition(calculation.facts)],
    )


def _cargo_section(report: JobReport, units: Iterable[str]) -> Section:
    mark = report.context.mark
    printed = paper.Paper(report, print_units.chosen(units))
    tanks = printed.tanks()
    return Section(
        headline=answers_block(printed.answers(), mark),
        figures=[table_block(table, mark) for table in (*tanks, *printed.on_board(), *comparison_table.tables(report))],
        in_short=_totals_alone(tanks, mark),
        method=[Block(BlockKind.LINES, _method_lines(report, printed)), warnings_block(report)],
        appendix=[*_appendix(printed.appendix(), printed.working(), mark), _edition(overview.facts(report))],
    )


def _totals_alone(tables: Iterable[Table], mark: str) -> list[Block]:
    """Return what is repeated with the signatures: the totals of each table of tanks, and each table of totals."""
    kept = (table for table in tables if table.role in (TableRole.TANKS, TableRole.TOTALS))
    return [table_block(paper.totals_alone(one) if one.role is TableRole.TANKS else one, mark) for one in kept]


def answers_block(answers: Iterable[paper.Answer], mark: str) -> Block:
    headlines = [
        Headline(one.parcel, one.kind, [_figure(one.volumes, mark), _figure(one.weights, mark)], one.notes)
        for one in answers
    ]
    return Block(BlockKind.HEADLINE, headlines)


def paper_section(job_paper: JobPaper, units: Sequence[str]) -> Section:
    """Return the section of a job's paper: that of its calculation, if it has one, with its own content added."""
    mark = job_paper.context.mark
    content = job_paper.kind.content(job_paper.report, job_paper.key, print_units.chosen(units))
    section = Section(answers_block(content.answers, mark), [], [], [], [])
    if content.calculation:
        own = section_for(content.calculation, units)
        section = own._replace(headline=section.headline) if content.answers else own
    if content.figures:
        large = [Figure(one.label, grouped(one.value, mark), pretty(one.unit), []) for one in content.figures]
        section = section._replace(headline=Block(BlockKind.HEADLINE, [Headline("", "", large)]))
    if content.tables:
        figures = [table_block(table, mark) for table in content.tables]
        section = section._replace(figures=figures, in_short=_totals_alone(content.tables, mark))
    methods = [row for block in section.method if block.kind is BlockKind.LINES for row in block.rows]
    return section._replace(
        method=[
            Block(BlockKind.TEXT, content.paragraphs),
            Block(BlockKind.LINES, [(title, pairs) for title, pairs in (*methods, *content.small_print) if pairs]),
            Block(BlockKind.NOTICE, [f"Warning: {warning}" for warning in content.warnings]),
        ],
    )


def _figure(quantities: Sequence[paper.PrintedQuantity], mark: str) -> Figure:
    first, *others = quantities
    return Figure("", grouped(first.number, mark), first.unit, [_with_unit(*other, mark) for other in others])


def _with_unit(number: Decimal, unit: str, mark: str) -> str:
    return f"{grouped(number, mark)} {unit}".strip()


def _method_lines(report: JobReport, printed: paper.Paper) -> list[tuple[str, Pairs]]:
    """Return the rows of the small table of methods. Each has a title, and then pairs of labels and texts."""
    stated = overview.stated(report)
    facts = overview.without_edition(overview.facts(report))
    method_names = stated.keys() - {*_COMPARISON_NAMES, *flat.GAUGING_NAMES, TON_PLACES.name}
    method_names -= _not_inherited(report.job.inputs, report.site.tanks)
    gauging = _particulars(stated, {*flat.GAUGING_NAMES} - overview.DRAFT_NAMES, facts, {Fact.TABLES})
    method = _particulars(stated, method_names, facts, facts.keys() - _GAUGING_FACTS)
    # The name of the capacity tables already says that the volumes come from them.
    sources = [pair for pair in printed.volume_source() if pair[1] != GaugeMethod.TABLES or Fact.TABLES not in facts]
    lines: list[tuple[str, Pairs]] = [
        ("Drafts", overview.drafts(report)),
        ("Gauging", [*gauging, *sources]),
        ("Method", [*method, _standards(overview.standards(report.site))]),
        *((parcel.id.label, _parcel_particulars(parcel, report)) for parcel in report.site.subtotals),
    ]
    return [(title, pairs) for title, pairs in lines if pairs]


def _particulars(
    stated: Mapping[str, tuple[str, str]], names: Collection[str], facts: Mapping[Fact, str], wanted: Collection[Fact]
) -> Pairs:
    """Return the label and text of the `stated` inputs that are in `names`, and of the `facts` that are in `wanted`.

    If a fact and an input have the same label, only the fact is returned.
    """
    texts = dict(pair for name, pair in stated.items() if name in names)
    texts |= {fact.value: text for fact, text in facts.items() if fact in wanted}
    return list(texts.items())


def _not_inherited(inputs: Inputs, tanks: Iterable[TankReport]) -> set[str]:
    """Return the names of the density and the S&W among `inputs`, if every tank with oil has another instead."""
    readings = [tank.reading for tank in tanks if tank.holds_oil and tank.quantities[Total.TOV].value]
    names = (field.name for field in INHERITED_CELLS if field.name in inputs and readings)
    return {name for name in names if all(reading.origin(name) is not inputs[name].origin for reading in readings)}


def _parcel_particulars(report: ParcelReport, job_report: JobReport) -> Pairs:
    inputs = report.parcel.inputs
    tanks = (tank for tank in job_report.site.tanks if tank.parcel_id == report.id)
    names = inputs.keys() - _COMPARISON_NAMES - _not_inherited(inputs, tanks)
    fields = [field for field in PARCEL_FIELDS if field.name in names]
    if report.totals.outcome.counts_vapour:  # The method has these settings.
        fields = [field for field in fields if field not in GAS_FIELDS]
    return [(field.label, inputs[field.name].shown(job_report.context)) for field in fields]
