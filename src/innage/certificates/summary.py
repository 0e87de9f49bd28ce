"""The main figures of a stored certificate. They are read from its record, and are not calculated again."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from innage import calculators
from innage.cargo import flat
from innage.cargo.attendance.papers import PaperKind
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.quantities import Medium, Total
from innage.cargo.report import print_units
from innage.cargo.report.print_units import PrintUnit
from innage.cargo.results import JobReport
from innage.certificates.certificate import PROTEST, TITLES
from innage.engine.units import WEIGHTS
from innage.logs.certified import LOG, log_title
from innage.storage import certified_logs
from innage.storage.validation import Record
from innage.worksheet.numbers import MARKS, grouped
from innage.worksheet.standard_fields import IN_AIR_KIND
from innage.worksheet.unit_names import pretty


class Summary(NamedTuple):
    """What the register's list shows of a certificate."""

    subject: str = ""  # The titles of its calculations.
    quantity: str = ""  # It has a decimal point.
    unit: str = ""


def main_figures(record: Record) -> list[tuple[str, str]]:
    """Return the label of each main figure, and its text as the paper shows it."""
    if "papers" in record:
        return [
            (f"{paper['title']}, {label}", text)
            for paper in _certificates_of_quantity(record) or record["papers"]
            for label, text in main_figures(paper["record"])
        ]
    first = record["calculations"][0]
    if first["calculator"] == JobPaper.calculator:
        return _figures(first, first["results"], _paper_labels(first, record["units"]))
    if record.get("document") == PROTEST:
        (stored,) = record["calculations"]
        _, their_figure = stored["printed"]["inputs"]["reference"]
        return [("Other figure", their_figure), *_figures(stored, stored["results"], stored["printed"]["results"])]
    figures = []
    for stored in record["calculations"]:
        if stored["calculator"] == JobReport.calculator:
            figures += _cargo_figures(stored, record.get("units", ()))
        elif stored["calculator"] == LOG:
            figures += log_figures(stored)
        else:
            printed = stored["printed"]["results"]
            labels = {key: printed[key] for key in calculators.command(stored["calculator"]).main if key in printed}
            figures += _figures(stored, stored["results"], labels)
    return figures


def kind_of(record: Record) -> str:
    """Return the kind of a job's paper, or "" for any other certificate."""
    return str(record["calculations"][0].get("paper", {}).get("kind", ""))


def _certificates_of_quantity(report: Record) -> list[Record]:
    return [paper for paper in report["papers"] if kind_of(paper["record"]) == PaperKind.QUANTITY]


def _report_summary(report: Record) -> Summary:
    """Return an inspection report's summary. It has a quantity only if it has just one certificate of quantity."""
    certificates = _certificates_of_quantity(report)
    quantity = summarize(certificates[0]["record"]) if len(certificates) == 1 else Summary()
    return quantity._replace(subject=report["calculations"][0]["title"])


def _paper_labels(stored: Record, unit_names: Iterable[str]) -> dict[str, str]:
    """Return the labels of a job paper's main results by their keys, in the units in which it is printed."""
    units = print_units.chosen(unit_names)
    labels = {}
    for key, label in stored["printed"]["results"].items():
        for total, unit in ((Total.WEIGHT_AIR, units.weights[0]), (Total.GSV, units.volumes[0])):
            if key.endswith(total) and key.removesuffix(total) + unit.gross.key in stored["results"]:
                labels[key.removesuffix(total) + unit.gross.key] = label.replace(total.label, unit.gross.total.label)
                break
        else:
            labels[key] = label
    return labels


def _paper_summary(stored: Record, unit_names: Iterable[str]) -> Summary:
    if not stored["printed"]["results"]:
        return Summary(stored["title"])
    key, label = next(iter(_paper_labels(stored, unit_names).items()))
    result = stored["results"][key]
    medium = next((f" in {medium}" for medium in Medium if f"weight_{medium}" in key), "")
    words = f"{pretty(result['unit'])}{' difference' if key == 'difference' else medium}"
    stage = stored["paper"]["stage"]
    return Summary(f"{stored['title']}, {stage}" if stage else stored["title"], result["value"], words or label)


def log_figures(stored: Record) -> list[tuple[str, str]]:
    """Return the label and the text of a stored log's number of entries, and of each of its totals."""
    count = len(stored["rows"])
    figures = [("Entries", str(count))]
    for total in stored["totals"]:
        text = f"{grouped(Decimal(total['value']), MARKS[stored['decimal_mark']])} {total['unit']}"
        if len(total["rows"]) < count:
            text += f" ({len(total['rows'])} of {count} rows)"
        figures.append((total["label"], text))
    return figures


def _cargo_figures(stored: Record, unit_names: Iterable[str]) -> list[tuple[str, str]]:
    units = print_units.chosen(unit_names)
    title = "Transferred: " if stored["opening"] else ""
    labels = {_outcome_key(stored, unit): title + unit.gross.total.label for unit in (*units.volumes, *units.weights)}
    parcels = stored.get("parcels", ())
    if len(parcels) < 2:
        return _figures(stored, stored["results"], labels)
    return [
        (f"{parcel['name']}, {label}", text)
        for parcel in parcels
        for label, text in _figures(stored, parcel["results"], labels)
    ]


def _outcome_key(stored: Record, unit: PrintUnit) -> str:
    return flat.outcome_key(unit.gross, is_transfer=bool(stored["opening"]))


def _figures(stored: Record, results: Record, labels: Mapping[str, str]) -> list[tuple[str, str]]:
    mark = MARKS[stored["decimal_mark"]]
    return [
        (label, f"{grouped(Decimal(results[key]['value']), mark)} {pretty(results[key]['unit'])}".strip())
        for key, label in labels.items()
        if key in results
    ]


def summarize(record: Record) -> Summary:
    """Return the subject, the main quantity and its unit, which the register's list shows for a certificate.

    The quantity comes from the last calculation, because any earlier ones are steps towards it.
    """
    if "papers" in record:
        return _report_summary(record)
    last = record["calculations"][-1]
    if last["calculator"] == JobPaper.calculator:
        return _paper_summary(last, record["units"])
    if record.get("document") == PROTEST:
        difference = last["results"]["difference"]
        return Summary(TITLES[PROTEST], difference["value"], f"{pretty(difference['unit'])} difference")
    if last["calculator"] == LOG:
        return _log_summary(last)
    subject = ", ".join(_title(stored["calculator"]) for stored in record["calculations"])
    if last["calculator"] == JobReport.calculator:
        weight = print_units.chosen(record.get("units", ())).weights[0]
        result = last["results"][_outcome_key(last, weight)]
        return Summary(subject, result["value"], f"{result['unit']} in {weight.medium}")
    keys = calculators.command(last["calculator"]).headline_keys(last["inputs"], last["results"])
    if not keys:
        return Summary(subject)
    result = last["results"][keys[0]]
    return Summary(subject, result["value"], _unit_words(last, keys[0]))


def _log_summary(stored: Record) -> Summary:
    subject = log_title(certified_logs.calculator_of(stored), len(stored["rows"]))
    if not stored["main_totals"]:
        return Summary(subject)
    total = stored["totals"][stored["main_totals"][0]]
    first_row = stored["rows"][0] | {"calculator": stored["log_of"]}
    return Summary(subject, total["value"], _unit_words(first_row, total["key"]))


def _title(calculator: str) -> str:
    return JobReport.title if calculator == JobReport.calculator else calculators.command(calculator).title


def _unit_words(stored: Record, key: str) -> str:
    """Return a result's unit, with "in air" or "in vacuo" for a weight. If it has no unit, return its label."""
    unit: str = stored["results"][key]["unit"]
    if key in tuple(Total) and Total(key).medium:
        return f"{unit} in {Total(key).medium}"
    if stored["calculator"] == "convert" and unit in WEIGHTS:
        in_air = IN_AIR_KIND.key(stored["inputs"].get("air", "")) == "yes"
        return f"{unit} in {Medium.AIR if in_air else Medium.VACUO}"
    return pretty(unit) or str(stored["printed"]["results"][key])
