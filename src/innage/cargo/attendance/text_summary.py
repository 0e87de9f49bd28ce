"""The times and the quantities of a job as plain text for an e-mail. It has no columns, so any font will do."""

from collections.abc import Iterator
from decimal import Decimal

from innage.cargo.attendance import experience, message_lines, overview, summary_tables
from innage.cargo.attendance.papers import figures
from innage.cargo.attendance.records import columns, lines, periods, pumping, rates, tables, utc_offset
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Compared, ParcelSummary, leading
from innage.cargo.kinds import RecordKind
from innage.cargo.quantities import Phase, Total
from innage.cargo.report import gas
from innage.worksheet.calculation import Fact
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import BASE_NAMES, pretty

_LOG = RecordKind.TIME_LOG
_DETAIL_LABELS = {"place": "Place", experience.VOYAGE: "Voyage", "client": "Client", "job": "Job reference"}


def text(report: AttendanceReport) -> str:
    details = report.document.details
    heading = [overview.heading(report)]
    heading += [f"{label}: {details[name]}" for name, label in _DETAIL_LABELS.items() if details.get(name)]
    paragraphs = [heading, list(_times(report)), list(_pumping(report))]
    paragraphs += [list(_quantities(report, summary)) for summary in report.summaries]
    if any(figure.quantities for summary in report.summaries for figure in summary.figures):
        paragraphs.append([f"Standard volumes are at {BASE_NAMES[report.contract.base]}."])
    paragraphs += _vapour(report)
    paragraphs.append([f"Note: {warning}" for warning in figures.warnings(report)])
    paragraphs.append([f"Not final: {line}" for line in message_lines.errors(report)])
    return "\n\n".join("\n".join(paragraph) for paragraph in paragraphs if paragraph)


def _vapour(report: AttendanceReport) -> Iterator[list[str]]:
    """Yield a paragraph for each site whose vapour is counted, which says how it was weighed."""
    for title, pairs in figures.method_lines(report):
        texts = dict(pairs)
        if Fact.PHASES in texts:
            yield [f"VAPOUR: {title}", *(f"{fact}: {texts[fact]}" for fact in (*gas.FACTS, Fact.AIR) if fact in texts)]


def _times(report: AttendanceReport) -> Iterator[str]:
    job = report.document
    rows = [row for _, row in lines.filled_rows(job, _LOG)]
    if not rows:
        return
    yield "TIMES"
    yield from map(_event, rows)
    yield utc_offset.sentence(job)
    if any(columns.REPORTED.name in row for row in rows):
        yield tables.ASTERISK_NOTE


def _event(row: Texts) -> str:
    start, end = (tables.printed_cell(_LOG, row, field) for field in columns.TIME_FIELDS[_LOG])
    day = start.rpartition(" ")[0]
    when = f"{start} to {end.removeprefix(f'{day} ')}" if end else start
    what = ", ".join(row[field.name] for field in (columns.EVENT, columns.PARCEL) if field.name in row)
    comment = f" ({row[columns.COMMENT.name]})" if columns.COMMENT.name in row else ""
    return f"{when or 'No time'} - {what}{comment}"


def _pumping(report: AttendanceReport) -> Iterator[str]:
    log = pumping.analyse(report.document)
    if log.pumping:
        yield "PUMPING"
    for one in log.pumping:
        yield f"{one.parcel.name or 'Whole cargo'}: {pumping_sentence(report, one)}"
    yield from (f"Check: {line}" for line in tables.named_messages(report.document, log.messages))


def pumping_sentence(report: AttendanceReport, one: pumping.Pumping) -> str:
    """Return a net pumping time, with its stops, and with its mean rates and whose figure they are from."""
    sentence = f"{periods.written(one.net)} net"
    if one.stopped:
        sentence += f", after {periods.written(one.stopped)} stopped"
    if found := rates.mean_rates(report, one):
        amounts = (f"{_amount(report, rate.per_hour.value, rate.quantity.unit)}/h" for rate in found)
        sentence += "; mean rate {} in air or {} GSV".format(*amounts) + f" ({found[0].per_hour.source})"
    return sentence


def _quantities(report: AttendanceReport, summary: ParcelSummary) -> Iterator[str]:
    known = [(figure.label, figure.quantities) for figure in summary.figures if figure.quantities]
    if not known and not summary.declared:
        return
    yield "QUANTITIES" if summary.id and not summary.id.name else f"QUANTITIES: {summary.label}"
    for label, quantities in known:
        totals = [Total.GSV, Total.WEIGHT_AIR]
        if quantities[Total.NSV].value != quantities[Total.GSV].value:
            totals += [Total.NSV, Total.NET_WEIGHT_AIR]
        has_vapour = quantities.counts_vapour
        listed = gas.with_phases([*totals, Total.WEIGHT_VACUO] if has_vapour else totals, has_vapour)
        amounts = (_total(report, one, quantities[one].value, quantities[one].unit, has_vapour) for one in listed)
        yield f"{label}: {'; '.join(amounts)}"
    by_document: dict[str, list[str]] = {}
    for declared in summary.declared:
        by_document.setdefault(declared.kind.label, []).append(_total(report, declared.total, *declared.quantity))
    yield from (f"{label}: {'; '.join(amounts)}" for label, amounts in by_document.items())
    differences: dict[str, list[Compared]] = {}
    for compared in summary.compared:
        differences.setdefault(summary_tables.difference_label(compared), []).append(compared)
    for label, every_total in differences.items():
        yield f"{label}: {_difference(report, leading(every_total))}"


def _difference(report: AttendanceReport, compared: Compared) -> str:
    difference = compared.difference
    sign = "+" if difference.quantity.value > 0 else ""
    amount = _total(report, compared.total, difference.quantity.value, compared.theirs.unit)
    verdict = ", exceeds the allowance" if difference.past_tolerance else ""
    return f"{sign}{amount} ({sign}{_amount(report, difference.percent.value, '%')}{verdict})"


def _total(report: AttendanceReport, total: Total | Phase, number: Decimal, unit: str, has_vapour: bool = False) -> str:
    name = " ".join(word if word.isupper() else word.lower() for word in gas.label(total, has_vapour).split())
    return f"{_amount(report, number, unit)} {name}"


def _amount(report: AttendanceReport, number: Decimal, unit: str) -> str:
    return f"{grouped(number, report.context.mark)} {pretty(unit)}"
