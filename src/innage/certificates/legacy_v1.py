"""The check of a certificate from Innage 1.0.0, which has no digests.

The stored figures are looked for in the text of the pages. This module follows the wording and the order of columns of
that release, and must not change when today's layout does.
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
_UNLISTED = re.compile(r".*_per_.*|.*_(bbl|m3|mt|lt)")  # the results that were printed in a table, and not in the list
_MEASURES = frozenset(
    "density quantity alpha vcf59 temperature volume weight reading meniscus correction pressure value reference vef "
    "tolerance".split()
)
_HEADINGS = {"tov": "TOV", "gsv": "GSV", "weight_vacuo": "Gross in vacuo", "weight_air": "Gross in air"}
_COLUMNS = (
    "tov free_water gov temperature density vcf gsv sediment nsv tcv "
    "weight_vacuo weight_air net_weight_vacuo net_weight_air"
).split()
# The columns that were printed from the inputs, and not from the results
_TYPED_COLUMNS = {
    "temperature": standard_fields.TEMPERATURE_KIND,
    "density": standard_fields.DENSITY_KIND,
    "sediment": Measure(("%",), below={"%": 1000}, implied="%"),
}


def errors(record: Record, pdf_text: str) -> list[str]:
    """Return a sentence for each way in which the pages do not show what the record stores."""
    page = _normalized(pdf_text)
    if not _shows(page, _CLOSING_LINE):
        return ["Its calculation claims to be from Innage 1.0.0, but its pages are not."]
    expected = [record["number"] or "DRAFT", record["issued"][:10], record["corrects"], record["reason"]]
    expected += [line for text in record["details"].values() for line in text.splitlines()]
    sentences = []
    for stored in record["calculations"]:
        expected += [*stored["warnings"], *_labelled_figures(stored), *_tank_table_lines(stored)]
        sentences += [f'"{key}" is missing from its stored list of printed figures.' for key in _unlisted_keys(stored)]
        sentences += [f'The stored input "{name}" differs from the printed one.' for name in _changed_inputs(stored)]
    for text in map(_normalized, expected):
        if not _shows(page, text):
            sentences.append(f'The page does not show "{text}".')
    return sentences


def _labelled_figures(stored: Record) -> Iterator[str]:
    """Yield each input and result with its label, so that the same digits elsewhere on the page do not count."""
    for label, text in stored["printed"]["inputs"].values():
        yield f"{label} {text}"
    for key, label in stored["printed"]["results"].items():
        result = stored["results"][key]
        yield f"{label} {_figure(stored, result)} {pretty(result['unit'])}"


def _changed_inputs(stored: Record) -> list[str]:
    """Return the names of the measured inputs whose stored text differs from the printed text.

    Inputs that are chosen from a list are not compared, because their label was printed and not their stored text.
    """
    printed = stored["printed"]["inputs"]
    return [name for name in _MEASURES & printed.keys() if printed[name][1] != stored["inputs"][name]]


def _unlisted_keys(stored: Record) -> list[str]:
    """Return the inputs and results that 1.0.0 would have printed, but that the record does not list as printed."""
    printed = stored["printed"]
    is_cargo = stored["calculator"] == "cargo"
    keys = []
    for name in stored["inputs"]:
        was_printed = not (is_cargo and name.endswith(("_unit", "tolerance")))
        if was_printed and name not in printed["inputs"]:
            keys.append(name)
    for key, result in stored["results"].items():
        was_printed = result["source"] != "sum of the rows" and not _UNLISTED.fullmatch(key)
        if was_printed and key not in printed["results"]:
            keys.append(key)
    return keys


def _tank_table_lines(stored: Record) -> Iterator[str]:
    """Yield the main headings, the total and the rows of each survey's table of tanks."""
    for survey, prefix in (("tanks", ""), ("opening", "opening_")):
        tanks = stored.get(survey)
        if not tanks:
            continue
        totals = {key: stored["results"][prefix + key] for key in _COLUMNS if prefix + key in stored["results"]}
        for key, heading in _HEADINGS.items():
            yield f"{heading} {pretty(totals[key]['unit'])}"
        yield " ".join(["Total", *(_figure(stored, total) for total in totals.values())])
        names = [tank["inputs"].get("tank", "") for tank in tanks]
        ascii_names = [name if name.isascii() else "" for name in names]
        columns = [_column(stored, tanks, key) for key in _COLUMNS]
        for cells in zip(ascii_names, *columns, strict=True):
            yield " ".join(cells)


def _column(stored: Record, tanks: list[Record], key: str) -> list[str]:
    """Return the cells of the column `key` in a table of tanks, as they were printed.

    If all the cells of an input column had the same unit, they were printed without it, because it was in the heading.
    Otherwise each cell was printed as it was typed.
    """
    if key not in _TYPED_COLUMNS:
        return [_figure(stored, tank["results"][key]) if key in tank["results"] else "" for tank in tanks]
    mark = MARKS[stored["decimal_mark"]]
    texts = [tank["inputs"].get(key, "") for tank in tanks]
    values = {}
    for text in texts:
        with suppress(NumberError):
            value, _ = _TYPED_COLUMNS[key].read(text, ParseContext(mark))
            if isinstance(value, Quantity):
                values[text] = value
    if len({value.unit for value in values.values()}) != 1:
        return texts
    return [grouped(values[text].number, mark) if text in values else text for text in texts]


def _figure(stored: Record, result: Record) -> str:
    return grouped(Decimal(result["value"]), MARKS[stored["decimal_mark"]])


def _normalized(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).split())


def _shows(page: str, text: str) -> bool:
    """Return whether the page has the text, with any spacing, and not as part of a longer number.

    Text in a script other than Latin counts as shown, since the machine may have had no font for it.
    """
    if not all(ord(letter) < 256 and letter.isprintable() for letter in text.replace("−", "-").replace("–", "-")):
        return True
    letters = text.replace(" ", "")
    start = r"(?<![0-9.,])" if letters[:1].isdigit() else ""
    end = r"(?![.,]?[0-9])" if letters[-1:].isdigit() else ""
    return re.search(start + " ?".join(map(re.escape, letters)) + end, page) is not None
