"""What several test files share."""

import io
import os
import re
import subprocess
import sys
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import openpyxl
import pypdf
from pypdf.generic import DecodedStreamObject, NameObject

from innage import calculators
from innage.cargo import flat
from innage.worksheet.fields import ParseContext

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "resources/examples"
RELEASED = ROOT / "tests/data/release-1.0.0"
CONVERT = "convert --density 58.61API --quantity 361901bbl --to LT"  # API MPMS 11.5.1, 4.12: 42,107.7820 LT
HYDROMETER = "hydrometer --commodity products --instrument glass-15C --base 15C"

# Made-up tanks, whose results were computed independently of Innage (products, 15 °C, 2004 edition).
TANKS = [
    ["1 PORT", 778.91, 0, 19.5, 0.7402, 0],
    ["1 STBD", 781.204, 0, 19.75, 0.7402, 0],
    ["COT3P", 1204.35, 1.84, 24, 0.7801, 0.05],
    ["SLOP", 58.3, 6.125, 31.5, 0.8455, 0.3],
]
TANK_VCFS = ["0.99448", "0.99417", "0.99056", "0.98614"]
TANK_TOTALS = {
    "gov": "2814.799",
    "gsv": "2793.870",
    "nsv": "2793.120",
    "weight_vacuo": "2120.9677",
    "weight_air": "2117.9348",
}
TANK_HEADINGS = ["Tank", "TOV (m3)", "Free water (m3)", "Temp (C)", "Density @15C (kg/L)", "S&W %"]


def calculate(name, mark=".", **inputs):
    return calculators.get(name).calculate(inputs, ParseContext(mark))


def values(calculation):
    return {key: f"{result.value:f}" for key, result in calculation.results.items()}


def pdf_pages(path):
    return list(_extract_pages(path.getvalue() if isinstance(path, io.BytesIO) else Path(path).read_bytes()))


@lru_cache(maxsize=16)
def _extract_pages(data):
    return [_page_text(page) for page in pypdf.PdfReader(io.BytesIO(data)).pages]


def _page_text(page):
    """Return the words of a page. Qt places each letter alone, and joining them first halves pypdf's work."""
    drawing = page.get_contents()
    if drawing is not None:
        joined = DecodedStreamObject()
        joined.set_data(re.sub(rb"> Tj\n[0-9.]+ 0 Td <", b"", drawing.get_data()))
        page[NameObject("/Contents")] = joined
    return " ".join(page.extract_text().split())


def pdf_text(path):
    return " ".join(pdf_pages(path))


def python(*arguments, **environment):
    """Another process. A variable set to None is removed."""
    env = {name: text for name, text in (os.environ | environment).items() if text is not None}
    return subprocess.run([sys.executable, *arguments], env=env, capture_output=True, encoding="utf-8", timeout=120)


def write_csv(name, rows, separator=",", encoding="utf-8"):
    Path(name).write_text("".join(separator.join(map(str, row)) + "\n" for row in rows), encoding=encoding)
    return name


def write_ullage_report(name):
    """As ships keep them: a cover sheet, merged headings, a dip beside the water, a total and signatures."""
    book = openpyxl.Workbook()
    book.active["B2"] = "MT EXAMPLE STAR"
    sheet = book.create_sheet("Ullages")
    rows = [
        ["Ullage report"],
        ["Vessel:", "EXAMPLE STAR"],
        [],
        ["TANK", "ULLAGE", "T.O.V", "FREE WATER", None, "TEMP", "DENSITY", "S&W"],
        [None, None, None, "DIP", "VOL.", None, "@15°C"],
        [None, "(CM)", "(CBM)", "(CM)", "(CBM)", "(°C)", "(KG/L)", "(%)"],
        *([tank, 120, str(tov) if tank == "1 STBD" else tov, 3, *rest] for tank, tov, *rest in TANKS),
        ["TOTAL", None, 2822.764, None, 7.965],
        [],
        ["Chief Officer", None, None, None, "Surveyor"],
    ]
    for row in rows:
        sheet.append([None, *row])
    for cells in ("B1:I1", "B4:B6", "C4:C5", "D4:D5", "E4:F4", "G4:G5", "I4:I5"):
        sheet.merge_cells(cells)
    book.save(name)
    return name


def issue(cli, *more):
    return cli(f"{CONVERT} --issue --json", *more).objects[0]["certificate"]


SPLIT_OFF_STEPS = ("Term A", "Term B", "Term Δt", "τ for ", "CSW", "Equation of ")
SPLIT_OFF_FORMULAS = re.compile(r"(\nA = δ/2 |; Δt = t|; CSW = | = 1 − T / Tc).*")
REGROUPED = re.compile(r"(was read as [0-9]+)\. Did you mean .*")
REWORDED_FINDINGS = {
    "A match shows a likely cause, but does not prove it.": "A match is a likely cause, and no proof.",
    "With our readings, no other table or rounding gives their 77,700.123 MT.": (
        "No convention gives their 77,700.123 MT from these readings."
    ),
    "Their readings may differ from ours: we would get their figure if": "It would close if",
    " than we measured.": ".",
}
REWORDED_WARNINGS = {
    "These tanks are in only one of": "On only one of",
    "exceeds the tolerance": "is past the tolerance",
}
ADDED_WARNING = "Cubic metres and litres are at 15 °C here."


def as_far_as(pinned, found):
    """Return what was found, without the keys that a later release added."""
    if isinstance(pinned, dict) and isinstance(found, dict):
        return {key: as_far_as(pinned[key], found[key]) for key in pinned if key in found}
    if isinstance(pinned, list) and isinstance(found, list) and len(pinned) == len(found):
        return [as_far_as(*pair) for pair in zip(pinned, found, strict=True)]
    return found


def with_one_formula_in_a_step(pinned):
    """Return pinned output without the second formulas that its steps had. They are now SPLIT_OFF_STEPS."""
    if isinstance(pinned, list):
        return [with_one_formula_in_a_step(item) for item in pinned]
    if "working" not in pinned:
        return pinned
    steps = [step for step in pinned["working"] if step["name"] != "Factors"]
    return pinned | {"working": [step | {"formula": SPLIT_OFF_FORMULAS.sub("", step["formula"])} for step in steps]}


def _as_released(warning):
    for words, released in REWORDED_WARNINGS.items():
        warning = warning.replace(words, released)
    return REGROUPED.sub(r"\1: its mark groups thousands.", warning)


def in_released_wording(found):
    """Return JSON output without the text that was added or reworded after 1.1.0. No figure is changed."""
    if isinstance(found, list):
        return [in_released_wording(item) for item in found]
    if not isinstance(found, dict):
        return found
    found = {key: in_released_wording(value) for key, value in found.items()}
    if "source" in found:  # A rounded figure cited only the rule for its rounding.
        found["source"] = found["source"].rpartition("; rounding: ")[2]
    if found.get("clause") == "D1555M, X2":
        found["clause"] = "11.5.1, B.4"
    if "finding" in found:
        for sentence, released in REWORDED_FINDINGS.items():
            found["finding"] = found["finding"].replace(sentence, released)
        found["finding"] = found["finding"].partition(" With their readings we get")[0]
    if "working" in found:
        found["working"] = [step for step in found["working"] if not step["name"].startswith(SPLIT_OFF_STEPS)]
    if "warnings" in found:
        found["warnings"] = [_as_released(text) for text in found["warnings"] if not text.startswith(ADDED_WARNING)]
    return found


def job_document(settings, tanks=(), opening=(), ship=None, **parts):
    """Return a cargo job from flat settings, as a job file lists them. `parts` are its parcels or details."""
    return replace(flat.document(settings, tanks, opening), **parts).with_ship(ship)


def flat_results(report):
    """Return a report's totals and comparison by their JSON keys. It has none if a tank has an error."""
    site = report.site
    return flat.results(site.totals, site.comparison) if site.totals else {}
