"""The content of the letter of protest about a single cargo sheet. Its figures come from the cargo's comparison."""

from innage.cargo import comparison, voyage_figures
from innage.cargo.attendance.papers.kind import Content
from innage.cargo.kinds import Operation
from innage.cargo.quantities import Medium, Total
from innage.cargo.report import gas, overview, tables
from innage.cargo.results import Comparison, Difference, JobReport
from innage.certificates.certificate import Certificate
from innage.worksheet.calculation import Cell, Fact, Table
from innage.worksheet.numbers import grouped, plain
from innage.worksheet.unit_names import BASE_NAMES, pretty

USUAL_WORDING = (
    "On behalf of our principals, we protest against the above. "
    "We reserve all their rights, including the right to claim for any loss that results from it."
)
_MOVEMENTS = {
    None: "",
    Operation.LOAD: ", received: closing less opening",
    Operation.DISCHARGE: ", delivered: opening less closing",
}


def content(certificate: Certificate) -> Content:
    (report,) = certificate.calculations
    assert isinstance(report, JobReport)
    compared = comparison.require(report)
    opening = "We wish to draw your attention to a difference in the quantity of cargo."
    return Content(
        details={"cargo": _grades(report)},
        subject="Difference in the quantity of cargo",
        paragraphs=[f"{opening} {_statement(compared, report.context.mark)}"],
        tables=[_figures(report, compared)],
    )


def _grades(report: JobReport) -> str:
    grades = []
    for parcel in report.job.parcels:
        commodity = parcel.inputs.get("commodity")
        grades.append(parcel.id.name or (commodity.shown(report.context) if commodity else ""))
    return ", ".join(filter(None, grades))


def _figures(report: JobReport, compared: Comparison) -> Table:
    label = gas.long_label(compared.total, report.site.sums.outcome.counts_vapour)
    if not compared.total.is_weight:
        label += f" at {BASE_NAMES[_base_of(report, compared.theirs.unit)]}"
    rows: list[tuple[Cell, ...]] = [
        ("Our figure", compared.ours),
        ("Other figure", compared.theirs.number),
        ("Difference", compared.difference.quantity.value),
    ]
    bold_rows = [len(rows) - 1]
    if compared.vef and compared.ours_with_vef and compared.difference_with_vef:
        vef = plain(compared.vef, report.context.mark)
        rows.append((f"Our figure with the VEF of {vef}", compared.ours_with_vef.value))
        rows.append(("Difference with the VEF", compared.difference_with_vef.quantity.value))
        bold_rows.append(len(rows) - 1)
    note = f"Our figure: {'. '.join(_our_basis(report, compared, label))}."
    return Table("", (label, pretty(compared.theirs.unit)), tuple(rows), note, subtotals=tuple(bold_rows))


def _our_basis(report: JobReport, compared: Comparison, label: str) -> list[str]:
    site = report.site
    stated = overview.stated(report)
    facts = overview.facts(report)
    count = max(
        sum(tank.holds_oil or tank.reading.gas.has_cargo_vapour for tank in survey.tanks) for survey in site.surveys
    )
    tanks = "tanks" if count > 1 else "tank"
    sentences = [f"{label} of {count} {tanks}{_MOVEMENTS[voyage_figures.operation_of(site)]}"]
    if compared.total.is_weight and site.sums.at_transfer_density:
        sentences.append("It is the GSV, weighed at the transfer density")
    if Fact.TABLE in facts:
        sentences.append(f"{Fact.TABLE}: {facts[Fact.TABLE]}")
    if compared.total.medium is Medium.AIR:
        sentences.append(f"{Fact.AIR}: {facts[Fact.AIR]}")
    if compared.total.is_weight and Fact.VAPOUR in facts:
        sentences.append(f"{Fact.VAPOUR}: {facts[Fact.VAPOUR]}")
    sentences += [": ".join(stated[name]) for name in ("lookup", "vcf_places", "transfer_density") if name in stated]
    return sentences


def _base_of(report: JobReport, unit: str) -> str:
    return tables.declared_base(unit, report.site.sums.outcome[Total.GSV].unit, report.job.contract.base)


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
