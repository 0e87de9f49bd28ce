"""The main figures of a stored certificate, read from its record and not worked again."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from innage import calculators
from innage.cargo import calculation
from innage.cargo.columns import TOTALS
from innage.cargo.report import print_units
from innage.cargo.totals import Side
from innage.certificates.certificate import PROTEST, TITLES
from innage.storage.validation import Record
from innage.worksheet.numbers import MARKS, grouped
from innage.worksheet.unit_names import pretty


class Summary(NamedTuple):
    """For the register's list."""

    subject: str = ""  # the titles of its calculations
    quantity: str = ""  # with a decimal point
    unit: str = ""


def main(record: Record) -> list[tuple[str, str]]:
    """Each figure's label, and its text as the paper has it."""
    if record.get("document") == PROTEST:
        (stored,) = record["calculations"]
        compared = _texts(stored, [("", stored["results"])], stored["printed"]["results"])
        return [("Other figure", stored["printed"]["inputs"]["reference"][1]), *compared]
    return [figure for stored in record["calculations"] for figure in _main(stored, record.get("units", ()))]


def _main(stored: Record, units: Iterable[str]) -> list[tuple[str, str]]:
    parts = [("", stored["results"])]
    if stored["calculator"] == "cargo":
        side, chosen = _side(stored), print_units.chosen(units)
        labels = {
            side.prefix + each.gross: side.titled(TOTALS[each.total].label)
            for each in (*chosen.volumes, *chosen.weights)
        }
        if len(parcels := stored.get("parcels", ())) > 1:
            parts = [(f"{parcel['name']}, ", parcel["results"]) for parcel in parcels]
    else:
        printed = stored["printed"]["results"]
        labels = {key: printed[key] for key in calculators.command(stored["calculator"]).main if key in printed}
    return _texts(stored, parts, labels)


def _texts(stored: Record, parts: list[tuple[str, Record]], labels: dict[str, str]) -> list[tuple[str, str]]:
    mark = MARKS[stored["decimal_mark"]]
    return [
        (name + label, f"{grouped(Decimal(found[key]['value']), mark)} {pretty(found[key]['unit'])}".strip())
        for name, found in parts
        for key, label in labels.items()
        if key in found
    ]


def _side(stored: Record) -> Side:
    return Side.TRANSFERRED if stored["opening"] else Side.ONLY


def summarize(record: Record) -> Summary:
    """The quantity is the last calculation's, to which the others lead."""
    names, last = [stored["calculator"] for stored in record["calculations"]], record["calculations"][-1]
    subject = ", ".join(calculation.TITLE if name == "cargo" else calculators.command(name).title for name in names)
    if record.get("document") == PROTEST:
        difference = last["results"]["difference"]
        return Summary(TITLES[PROTEST], difference["value"], f"{pretty(difference['unit'])} difference")
    if names[-1] == "cargo":
        weight = print_units.chosen(record.get("units", ())).weights[0]
        result = last["results"][_side(last).prefix + weight.gross]
        return Summary(subject, result["value"], f"{result['unit']} {weight.medium}")
    for key in calculators.command(names[-1]).headline_keys(last["inputs"], last["results"])[:1]:
        result, label = last["results"][key], last["printed"]["results"][key]
        medium = label.removeprefix("Weight") if label.startswith("Weight") else ""
        return Summary(subject, result["value"], pretty(result["unit"]) + medium or label)
    return Summary(subject)
