"""The letter of protest: about one line of the summary or, if its key has a site, about the free water there."""

from innage.cargo.attendance import summary as summaries
from innage.cargo.attendance import titles
from innage.cargo.attendance.declared import Declared
from innage.cargo.attendance.papers import figures, free_water
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content, Kind
from innage.cargo.attendance.papers.scope import Lacking, Scope, parcel_name, summary_for
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Compared, Party, PartyFigure
from innage.cargo.attendance.summary_tables import difference_label
from innage.cargo.document import JobDocument
from innage.cargo.kinds import Operation
from innage.cargo.quantities import Medium, Total
from innage.cargo.report import gas, overview, tables
from innage.cargo.report.print_units import PrintUnits
from innage.engine.units import Quantity
from innage.worksheet.calculation import Fact, Result, Table
from innage.worksheet.numbers import grouped, plain
from innage.worksheet.unit_names import BASE_NAMES, pretty


class LetterOfProtest(Kind):
    is_letter = True
    choice_label = "Difference"

    def title(self, job: JobDocument) -> str:
        return "Letter of protest"

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        """Return a letter for each difference that is past the allowance, and for free water that has grown."""
        past = [
            summary
            for summary in report.summaries
            if any(line.difference.past_tolerance for line in summary.own_compared)
        ]
        keys = [PaperKey(PaperKind.PROTEST, parcel=parcel_name(report, summary)) for summary in past]
        return [*keys, *free_water.usual(report)]

    def choices(self, report: AttendanceReport, key: PaperKey) -> dict[str, str]:
        if key.site:
            return {}
        summary = summary_for(report, key.parcel)
        lines = sorted(summary.compared, key=lambda line: not line.difference.past_tolerance)
        return {figures.line_key(summary, line): _choice_label(line) for line in lines}

    def line(self, report: AttendanceReport, key: PaperKey) -> Compared:
        """Return the difference that is protested. Raise `Lacking` if the job does not have it."""
        summary = summary_for(report, key.parcel)
        basis = key.basis or next(iter(self.choices(report, key)), "")
        if basis.count("/") != 4:
            raise Lacking("A letter of protest needs a difference between a measured figure and the other party's.")
        ours, other, total, unit, index = basis.split("/")
        figure = figures.find_figure(summary, ours)
        figures.known_surveys(report, [figure])
        against: Declared | PartyFigure
        if alike := figures.declared_alike(summary, other, total, unit):
            against = alike[min(int(index), len(alike) - 1)]  # The letter itself stores only its own.
            theirs = against.quantity
        else:
            against = figures.find_figure(summary, other)
            figures.known_surveys(report, [against])
            assert against.quantities
            result = against.quantities[Total(total)]
            theirs = Quantity(result.value, result.unit)
        line = summaries.compare(figure, against, Total(total), theirs, report.contract)
        if line is None:
            raise Lacking("The two figures cannot be compared.")
        return line

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        if key.site:
            return free_water.scope(report, key)
        line = self.line(report, key)
        measured = [line.figure, line.against] if isinstance(line.against, PartyFigure) else [line.figure]
        if supplier := _supplier(report, key, line):
            measured.append(supplier.figure)
        return Scope(
            figures.known_surveys(report, measured),
            summary_for(report, key.parcel).id,
            declared=line.against.positions if isinstance(line.against, Declared) else (),
            vef=line.figure.party is Party.SHIP_VEF,
        )

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        if key.site:
            return free_water.results(report, key)
        line = self.line(report, key)
        results = {
            "difference": line.difference.quantity._replace(label="Difference"),
            "difference_percent": line.difference.percent._replace(label="Difference in per cent"),
            "ours": figures.given(line.figure.label, line.ours, line.theirs.unit),
            "theirs": figures.given(_their_label(line), *line.theirs),
        }
        if supplier := _supplier(report, key, line):
            results["supplier"] = figures.given(supplier.figure.label, supplier.ours, supplier.theirs.unit)
        return results

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        if key.site:
            return free_water.content(report, key)
        line = self.line(report, key)
        summary = summary_for(report, key.parcel)
        mark = report.context.mark
        unit = pretty(line.theirs.unit)
        difference = line.difference.quantity.value
        percent = line.difference.percent.value
        rows = ((line.figure.label, line.ours), (_their_label(line), line.theirs.number), ("Difference", difference))
        cargo = summary.id.name if summary.id and summary.id.name else "cargo"
        statement = (
            f"We wish to draw your attention to a difference in the quantity of {cargo}. "
            f"The figure of the {titles.in_a_sentence(line.figure.name)} is "
            f"{grouped(abs(difference), mark)}\u00a0{unit}, or {grouped(abs(percent), mark)}\u00a0%, "
            f"{'less' if difference < 0 else 'more'} than the {line.their_name.removesuffix(' figure')} figure."
        )
        if supplier := _supplier(report, key, line):
            name = supplier.figure.name
            amount = f"{grouped(supplier.ours, mark)}\u00a0{unit}"
            statement += f" By our measurement, the {titles.in_a_sentence(name)} delivered {amount}."
        note = _basis_note(report, self.scope(report, key), line.total)
        return Content(
            details=figures.site_names(report),
            subject=f"Difference in the quantity of {cargo}",
            paragraphs=[statement],
            tables=[Table("", (_total_label(report, line), unit), rows, note, totalled=True)],
        )


def _supplier(report: AttendanceReport, key: PaperKey, line: Compared) -> Compared | None:
    """Return, for a letter about the ship's bunkers, our measurement of the barge or the shore that delivered them."""
    if report.document.operation is not Operation.BUNKERING:
        return None
    return summary_for(report, key.parcel).at_source(line)


def _basis_note(report: AttendanceReport, scope: Scope, total: Total) -> str:
    """Return the sentences that say how the measured figures were calculated: the tables, any vapour and the VEF."""
    facts = [overview.facts(report.surveys[survey].report) for survey in scope.surveys]
    sentences = []
    wanted = [Fact.TABLE, Fact.AIR] if total.medium is Medium.AIR else [Fact.TABLE]
    if total.is_weight:
        wanted.append(Fact.VAPOUR)
    for fact in wanted:
        if texts := dict.fromkeys(one[fact] for one in facts if fact in one):
            sentences.append(f"{fact}: {'; '.join(texts)}.")
    if scope.vef and report.contract.vef:
        sentences.append(f"Vessel experience factor (VEF): {plain(report.contract.vef, report.context.mark)}.")
    if total.is_weight:
        sentences += figures.vapour_warnings(report)
    return " ".join(sentences)


def _choice_label(line: Compared) -> str:
    unit = pretty(line.theirs.unit)
    return f"{difference_label(line)}: {line.total.short_label}, {unit}"


def _their_label(line: Compared) -> str:
    return line.against.kind.label if isinstance(line.against, Declared) else line.against.label


def _total_label(report: AttendanceReport, line: Compared) -> str:
    assert line.figure.quantities
    label = gas.long_label(line.total, line.figure.quantities.counts_vapour)
    if line.total.is_weight:
        return label
    base = tables.declared_base(line.theirs.unit, line.figure.quantities[Total.GSV].unit, report.contract.base)
    return f"{label} at {BASE_NAMES[base]}"
