"""Looking for a record's figures in the text of its pages, for the certificates of Innage 1.0.0, which have no digests.

It knows that release's wording and order of columns, and nothing of today's.
"""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal

from innage.engine.units import Quantity
from innage.storage.validation import Record
from innage.worksheet import standard_fields
from innage.worksheet.fields import Measure, ParseContext
from innage.worksheet.numbers import MARKS, NumberError, grouped
from innage.worksheet.unit_names import pretty

_CLOSING_LINE = "repeats the arithmetic, and is no signature."
_UNLISTED = re.compile(r".*_per_.*|.*_(bbl|m3|mt|lt)")  # results that stood in a table, and not in the list
_MEASURES = frozenset(
    "density quantity alpha vcf59 temperature volume weight reading meniscus correction pressure value reference vef "
    "tolerance".split()
)
_HEADINGS = {"tov": "TOV", "gsv": "GSV", "weight_vacuo": "Gross in vacuo", "weight_air": "Gross in air"}
_COLUMNS = (
    "tov free_water gov temperature density vcf gsv sediment nsv tcv "
    "weight_vacuo weight_air net_weight_vacuo net_weight_air"
).split()
_TYPED = {
    "temperature": standard_fields.TEMPERATURE_KIND,
    "density": standard_fields.DENSITY_KIND,
    "sediment": Measure(("%",), below={"%": 1000}, implied="%"),
}


def faults(record: Record, page: str) -> list[str]:
    page = _plain(page)
    if not _shows(page, _CLOSING_LINE):
        return ["Its calculation claims to be from Innage 1.0.0, but its pages are not."]
    texts = [record["number"] or "DRAFT", record["issued"][:10], record["corrects"], record["reason"]]
    texts += [line for text in record["details"].values() for line in text.splitlines()]
    found = []
    for stored in record["calculations"]:
        texts += [*stored["warnings"], *_listed(stored), *_tank_tables(stored)]
        found += [f"The list of what was printed has lost {key}." for key in _dropped(stored)]
        found += [f"{name} is stored unlike what was printed." for name in _retyped(stored)]
    return found + [f'The page does not show "{text}".' for text in map(_plain, texts) if not _shows(page, text)]


def _listed(stored: Record) -> Iterator[str]:
    """Each figure must stand next to its own label: the same digits elsewhere do not count."""
    for label, text in stored["printed"]["inputs"].values():
        yield f"{label} {text}"
    for key, label in stored["printed"]["results"].items():
        result = stored["results"][key]
        yield f"{label} {_figure(stored, result)} {pretty(result['unit'])}"


def _retyped(stored: Record) -> list[str]:
    """A measure was printed as it was typed; a choice, by its label."""
    printed = stored["printed"]["inputs"]
    return [name for name in _MEASURES & printed.keys() if printed[name][1] != stored["inputs"][name]]


def _dropped(stored: Record) -> list[str]:
    printed, cargo = stored["printed"], stored["calculator"] == "cargo"
    inputs = [name for name in stored["inputs"] if not (cargo and name.endswith(("_unit", "tolerance")))]
    results = [
        key
        for key, result in stored["results"].items()
        if result["source"] != "sum of the rows" and not _UNLISTED.fullmatch(key)
    ]
    return [name for name in inputs if name not in printed["inputs"]] + [
        key for key in results if key not in printed["results"]
    ]


def _tank_tables(stored: Record) -> Iterator[str]:
    for sheet, prefix in (("tanks", ""), ("opening", "opening_")):
        if tanks := stored.get(sheet):
            totals = {key: stored["results"][prefix + key] for key in _COLUMNS if prefix + key in stored["results"]}
            yield from (f"{heading} {pretty(totals[key]['unit'])}" for key, heading in _HEADINGS.items())
            yield " ".join(["Total", *(_figure(stored, total) for total in totals.values())])
            names = [tank["inputs"].get("tank", "") for tank in tanks]
            columns = [
                [name if name.isascii() else "" for name in names],
                *(_column(stored, tanks, k) for k in _COLUMNS),
            ]
            yield from map(" ".join, zip(*columns, strict=True))


def _column(stored: Record, tanks: list[Record], key: str) -> list[str]:
    """A typed column had its unit in the heading if all its cells shared one, and else stood as typed."""
    if key not in _TYPED:
        return [_figure(stored, tank["results"][key]) if key in tank["results"] else "" for tank in tanks]
    mark, texts = MARKS[stored["decimal_mark"]], [tank["inputs"].get(key, "") for tank in tanks]
    values = {}
    for text in texts:
        with suppress(NumberError):
            if isinstance(value := _TYPED[key].read(text, ParseContext(mark))[0], Quantity):
                values[text] = value
    if len({value.unit for value in values.values()}) != 1:
        return texts
    return [grouped(values[text].number, mark) if text in values else text for text in texts]


def _figure(stored: Record, result: Record) -> str:
    return grouped(Decimal(result["value"]), MARKS[stored["decimal_mark"]])


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).split())


def _shows(page: str, text: str) -> bool:
    """However the PDF spaces it, but not as part of a longer number.

    A word in another script is not looked for, since the machine may have had no font for it.
    """
    if not all(ord(letter) < 256 and letter.isprintable() for letter in text.replace("−", "-").replace("–", "-")):
        return True
    letters = text.replace(" ", "")
    start = r"(?<![0-9.,])" if letters[:1].isdigit() else ""
    end = r"(?![.,]?[0-9])" if letters[-1:].isdigit() else ""
    return re.search(start + " ?".join(map(re.escape, letters)) + end, page) is not None
