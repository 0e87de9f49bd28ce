"""The content of a letter of protest. Its figures come from the cargo's comparison, and its wording from the user."""

from innage.cargo import comparison, voyage_figures
from innage.cargo.kinds import Operation
from innage.cargo.quantities import Medium, Total
from innage.cargo.report import overview, tables
from innage.cargo.results import Comparison, Difference, JobReport
from innage.certificates.blocks import Block, BlockKind, table_block
from innage.certificates.certificate import THEIR_SOURCE, TO, WORDING, Certificate
from innage.certificates.sections import Figure, Headline, paper_section, warnings_block
from innage.worksheet.calculation import Cell, Fact, Table
from innage.worksheet.numbers import grouped, plain
from innage.worksheet.unit_names import BASE_NAMES, pretty

USUAL_WORDING = (
    "On behalf of our principals we protest this difference. "
    "We reserve all their rights, including that to claim for any loss which arises from it."
)
_MOVEMENTS = {
    None: "",
    Operation.LOAD: ", received: closing less opening",
    Operation.DISCHARGE: ", delivered: opening less closing",
}


def _report_of(certificate: Certificate) -> JobReport:
    (report,) = certificate.calculations
    assert isinstance(report, JobReport)
    return report


def parties(certificate: Certificate) -> list[tuple[str, str]]:
    """Return the label and text of the letter's "From" and "To" lines.

    A "Cargo" line that lists the parcels is added, unless the certificate's details already name the cargo.
    """
    details = certificate.details
    pairs = [("From", details.get("issuer") or details.get("inspector", "")), (TO, details.get(TO, ""))]
    if certificate.job_paper:
        return [*pairs, (THEIR_SOURCE, details[THEIR_SOURCE])] if THEIR_SOURCE in details else pairs
    report = _report_of(certificate)
    grades = []
    for parcel in report.job.parcels:
        commodity = parcel.inputs.get("commodity")
        grades.append(parcel.id.name or (commodity.shown(report.context) if commodity else ""))
    if any(grades) and "cargo" not in details:
        pairs.append(("Cargo", ", ".join(grades)))
    return pairs


def body(certificate: Certificate) -> list[Block]:
    wording = certificate.details.get(WORDING, USUAL_WORDING)
    if certificate.job_paper:
        section = paper_section(certificate.job_paper, certificate.units)
        statement, *small_print = section.method
        text = statement._replace(rows=["", *statement.rows, "", *wording.splitlines(), ""])
        return [section.headline, *section.figures, text, *small_print]
    report = _report_of(certificate)
    compared = comparison.require(report)
    mark = report.context.mark
    headline = Headline("", "", [_large_figure(difference, mark) for difference in compared.differences])
    return [
        Block(BlockKind.HEADLINE, [headline]),
        table_block(_figures(report, compared, certificate.details.get(THEIR_SOURCE, "")), mark),
        Block(BlockKind.TEXT, ["", _statement(compared, mark), "", *wording.splitlines(), ""]),
        warnings_block(report),
    ]


def _large_figure(difference: Difference, mark: str) -> Figure:
    quantity = difference.quantity
    percent = f"{grouped(difference.percent.value, mark)} % of the other figure"
    return Figure(quantity.label, grouped(quantity.value, mark), pretty(quantity.unit), [percent])


def _figures(report: JobReport, compared: Comparison, their_source: str) -> Table:
    label = compared.total.label
    if not compared.total.is_weight:
        label += f" at {BASE_NAMES[_base_of(report, compared.theirs.unit)]}"
    rows: list[tuple[Cell, ...]] = [
        (_unbroken("Our figure"), compared.ours, ". ".join(_our_basis(report, compared, label))),
        (_unbroken("Other figure"), compared.theirs.number, f"{label}. {their_source}" if their_source else label),
    ]
    if compared.vef and compared.ours_with_vef:
        basis = f"Divided by {plain(compared.vef, report.context.mark)}, ship / shore"
        rows.append((_unbroken("Ours with VEF"), compared.ours_with_vef.value, basis))
    return Table("", ("", pretty(compared.theirs.unit), "Basis"), tuple(rows))


def _unbroken(label: str) -> str:
    """Return the label with non-breaking spaces and a gap at the end, so that it stays on one line in a table."""
    return label.replace(" ", "\u00a0") + "\u2003"


def _our_basis(report: JobReport, compared: Comparison, label: str) -> list[str]:
    site = report.site
    stated = overview.stated(report)
    facts = overview.facts(report)
    count = max(sum(tank.holds_oil for tank in survey.tanks) for survey in site.surveys)
    tanks = "tanks" if count > 1 else "tank"
    sentences = [f"{label} of {count} {tanks}{_MOVEMENTS[voyage_figures.operation_of(site)]}"]
    if compared.total.is_weight and site.sums.at_transfer_density:
        sentences.append("It is the GSV, weighed at the transfer density")
    if Fact.TABLE in facts:
        sentences.append(f"{Fact.TABLE}: {facts[Fact.TABLE]}")
    if compared.total.medium is Medium.AIR:
        sentences.append(f"{Fact.AIR}: {facts[Fact.AIR]}")
    sentences += [": ".join(stated[name]) for name in ("lookup", "vcf_places", "transfer_density") if name in stated]
    return sentences


def _base_of(report: JobReport, unit: str) -> str:
    base = report.job.contract.base
    return base if unit == report.site.sums.outcome[Total.GSV].unit else tables.trade_base(unit, base)


def _statement(compared: Comparison, mark: str) -> str:
    sentence = f"Our figure is {_gap(compared.difference, mark)} than the other."
    if compared.difference_with_vef:
        sentence += f" With the vessel's experience factor it is {_gap(compared.difference_with_vef, mark)}."
    return sentence


def _gap(difference: Difference, mark: str) -> str:
    quantity = difference.quantity
    direction = "less" if quantity.exact < 0 else "more"
    percent = grouped(abs(difference.percent.value), mark)
    return f"{grouped(abs(quantity.value), mark)} {pretty(quantity.unit)}, or {percent} %, {direction}"
