"""Checking the published figures in resources/published/ against the real calculators.

The tests and the verification report both run these checks.
"""

import csv
from collections.abc import Iterator
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from innage import calculators
from innage.cargo import columns, flat
from innage.cargo.calculation import calculate_document
from innage.cargo.document import without
from innage.cargo.results import TankReport
from innage.engine.rounding import round_half_up
from innage.storage.paths import shipped
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import ParseContext, Texts

REFUSED = "refused"
# 11.1-2004 prints figures to 12 decimals, and their last digits depend on the machine's exp(). So its figures that
# have at least `_FLOAT_PLACES` decimals may differ by this fraction.
RELATIVE = Decimal("1e-11")
_FLOAT_PLACES = 9
_STANDARDS_SEEN = ("API MPMS 11.5.1", "ASTM D1555M-16")  # The other standards in other-examples.csv are only quoted.
_CELL_DIFFERS = "The transcribed cell differs. The book itself has not been seen."
_CELL_MISPRINTED = "The cell does not fit the rest of its column. Eq 1 is the standard (5.1.4)."


class Provenance(StrEnum):
    """How directly a figure comes from its standard. The value is printed in the verification report."""

    STANDARD = "the standard itself"
    QUOTED = "quoted at second hand"
    TRANSCRIBED = "a transcription"
    FORERUNNER = "its forerunner's table"


class Source(NamedTuple):
    """The standard from which some published figures come, and how directly they come from it."""

    standard: str
    origin: Provenance
    cells: bool = False  # The figures are cells of a table, and are too many to list.


class Check(NamedTuple):
    """One published figure, compared with the one that Innage calculates."""

    source: Source
    clause: str
    quantity: str
    published: str
    ours: str
    passed: bool
    known: str = ""  # the reason, if Innage is known to differ from the published figure


def _rows(name: str) -> list[dict[str, str]]:
    with shipped(f"resources/published/{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _compare(
    source: Source, clause: str, name: str, inputs: Texts, figures: Texts, correct: str = "", reason: str = ""
) -> Iterator[Check]:
    """Run the calculator `name`, and yield a check for each of `figures`, which maps results to published values.

    If a figure is known to be misprinted, `correct` is expected instead, and `reason` says why. A `vcf` among the
    inputs is ignored, because it is a figure to reproduce. If the example must be refused, one check tests that it is.
    """
    calculation = _calculate(name, {**inputs, "vcf": ""})
    if inputs.get("refused") or REFUSED in figures.values():
        refused = bool(calculation.errors)
        yield Check(source, clause, "limits", REFUSED, REFUSED if refused else "accepted", refused)
        return
    for key, published in figures.items():
        if not published:
            continue
        result = calculation.results.get(key)
        if result is None or calculation.errors:
            yield Check(source, clause, key, published, REFUSED, False, reason)
            continue
        expected = Decimal(correct or published)
        places = -int(expected.as_tuple().exponent)
        # Compare the result as it is shown if possible, and otherwise round its exact value to the published places.
        as_shown = result.value.as_tuple().exponent == -places or (key == "vcf" and places < 5)
        ours = result.value if as_shown else round_half_up(result.exact, places)
        has_tolerance = source.standard.endswith("2004") and places >= _FLOAT_PLACES
        passed = ours == expected or (has_tolerance and abs(result.exact - expected) <= RELATIVE * expected)
        yield Check(source, clause, key, published, f"{ours:f}", passed, reason)


def checks() -> Iterator[Check]:
    """Yield a check for every published figure."""
    for check_standard in (
        _intraconversion,
        _edition_2004,
        _edition_1980,
        _weight_tables,
        _edition_1952,
        _lpg,
        _asphalt,
        _others,
        _aromatics,
        _pure_aromatics,
    ):
        yield from check_standard()


def _intraconversion() -> Iterator[Check]:
    for row in _rows("intraconversion-examples"):
        figures = {row["result"]: row["factor"], "quantity": row["converted"]}
        yield from _compare(Source("API MPMS 11.5.1", Provenance.STANDARD), row["section"], "convert", row, figures)


def _edition_2004() -> Iterator[Check]:
    source = Source("API MPMS 11.1-2004", Provenance.QUOTED)
    for row in _rows("base-to-observed-examples"):
        figures = {key: row[key] for key in ("density_60f", "ctl", "cpl", "vcf")} | {"fp": row["fp_per_psi"]}
        yield from _compare(source, row["example"], "vcf", row, figures)
    for row in _rows("observed-to-base-examples"):
        figures = {key: row[key] for key in ("density_60f", "ctl", "cpl", "vcf")}
        figures["density_15c"] = row["density_metric_base"]
        yield from _compare(source, row["example"], "hydrometer", row | {"instrument": "digital"}, figures)


def _edition_1980() -> Iterator[Check]:
    for row in _rows("vcf-1980-cells"):
        source = Source("API MPMS 11.1-1980", Provenance.QUOTED)
        inputs = row | {"edition": "1980"}
        yield from _compare(source, _cell_name(row), "vcf", inputs, {"vcf": row["vcf"]})
    for row in _rows("book-1980-cells"):
        source = Source(f"API MPMS 11.1-1980, Table {row['table']}", Provenance.TRANSCRIBED, cells=True)
        inputs = _metric_inputs(row["density"], row["temperature"]) | {"edition": "1980", "lookup": "procedure"}
        name, key = ("vcf", "vcf") if row["table"] == "54B" else ("hydrometer", "reported")
        correct = row["procedure_where_it_differs"]
        reason = _CELL_DIFFERS if correct else ""
        yield from _compare(source, _cell_name(row), name, inputs, {key: row["printed"]}, correct, reason)


def _weight_tables() -> Iterator[Check]:
    source = Source("Tables 11 and 13 of 1980", Provenance.TRANSCRIBED, cells=True)
    for row in _rows("weight-tables-1980"):
        inputs = {"density": f"{row['api']} API", "quantity": "1 bbl", "air": "yes", "air_convention": "tables-11-13"}
        for table, ton in ((11, "LT"), (13, "MT")):
            figures = {"factor": row[f"table_{table}_{ton.lower()}_per_bbl"]}
            yield from _compare(source, f"Table {table}, {row['api']} API", "convert", inputs | {"to": ton}, figures)


def _edition_1952() -> Iterator[Check]:
    """Yield a check for each transcribed cell of the ASTM-IP tables of 1952, whose metric densities are in kg/L."""
    source = Source("ASTM-IP tables of 1952", Provenance.TRANSCRIBED, cells=True)
    for row in _rows("book-1952-cells"):
        name, key = ("hydrometer", "reported") if row["table"] == "53" else ("vcf", "vcf")
        printed = row["printed"]
        correct = row["equation_where_it_differs"]
        inputs = _metric_inputs(_in_kg_m3(row["density"]), row["temperature"])
        if row["table"] == "6":
            inputs = {"density": f"{row['density']} API", "temperature": f"{row['temperature']} F"}
        elif row["table"] == "53":
            printed = _in_kg_m3(printed)
            correct = _in_kg_m3(correct)
        inputs["edition"] = "1952"
        reason = _CELL_DIFFERS if correct else ""
        yield from _compare(source, _cell_name(row), name, inputs, {key: printed}, correct, reason)


def _lpg() -> Iterator[Check]:
    bases = {"23E": "60F", "24E": "60F", "53E": "15C", "54E": "15C", "59E": "20C", "60E": "20C"}
    for row in _rows("lpg-examples"):
        if row["example"]:
            source = Source("API MPMS 11.2.4", Provenance.STANDARD)
            clause = f"Example {row['example']}"
        else:
            source = Source("API MPMS 11.2.4 tables", Provenance.STANDARD, cells=True)
            clause = _cell_name(row)
        base = bases[row["table"]]
        density = f"{row['density']} {'RD' if base == '60F' else 'kg/m3'}"
        inputs = {"commodity": "lpg", "base": base, "temperature": f"{row['temperature']} {base[-1]}"}
        inputs |= {"density": density, "reading": density, "instrument": "digital"}
        name, key = ("vcf", "vcf") if row["table"] in ("24E", "54E", "60E") else ("hydrometer", "reported")
        yield from _compare(source, clause, name, inputs, {key: row["result"]})


def _asphalt() -> Iterator[Check]:
    source = Source("ASTM D4311, 60 °F column A", Provenance.FORERUNNER, cells=True)
    for row in _rows("asphalt-cells"):
        inputs = {"commodity": "asphalt", "density": "10 API", "temperature": f"{row['fahrenheit']} F"}
        yield from _compare(source, f"{row['fahrenheit']} °F", "vcf", inputs, {"vcf": row["vcf"]})


def _others() -> Iterator[Check]:
    for row in _rows("other-examples"):
        source = Source(
            row["standard"], Provenance.STANDARD if row["standard"] in _STANDARDS_SEEN else Provenance.QUOTED
        )
        inputs = dict(pair.split("=") for pair in row["inputs"].split(";"))
        figures = {row["result"]: row["published"]}
        yield from _compare(source, row["clause"], row["calculator"], inputs, figures, row["correct"], row["reason"])


def _aromatics() -> Iterator[Check]:
    source = Source("ASTM D1555M-16 tables", Provenance.STANDARD, cells=True)
    for row in _rows("aromatic-tables"):
        clause = f"Table {4 if row['base'] == '15C' else 5}, {row['product']}, {row['temperature']}"
        correct = row["equation_vcf_where_misprinted"]
        reason = _CELL_MISPRINTED if correct else ""
        yield from _compare(source, clause, "aromatic", row, {"vcf": row["printed_vcf"]}, correct, reason)


def _pure_aromatics() -> Iterator[Check]:
    """Yield a check for each density at 60 °F in Table 1 of D1555, the inch-pound companion of D1555M."""
    source = Source("ASTM D1555-09, Table 1", Provenance.QUOTED)
    for row in _rows("d1555-table1"):
        inputs = {"product": row["product"], "density": "pure", "base": "60F", "temperature": "60 F"}
        clause = f"Table 1, {row['product']}"
        yield from _compare(source, clause, "aromatic", inputs, {"density_vacuo": row["g_ml_vacuo_60f"]})
        inputs = {"density": f"{row['g_ml_vacuo_60f']} g/mL", "base": "60F", "quantity": "1 gal", "to": "lb"}
        for air, medium in (("no", "vacuo"), ("yes", "air")):
            figures = {"factor": row[f"lb_gal_{medium}"]}
            yield from _compare(source, f"{clause}, lb/gal in {medium}", "convert", inputs | {"air": air}, figures)


def _cell_name(row: Texts) -> str:
    return f"Table {row['table']}, {row['density']}, {row['temperature']}"


def _metric_inputs(kg_m3: str, celsius: str) -> dict[str, str]:
    """Return the inputs for a cell of ASTM Table 53 (density at 15 °C) or Table 54 (VCF), for refined products."""
    inputs = {"density": f"{kg_m3} kg/m3", "reading": f"{kg_m3} kg/m3", "temperature": f"{celsius} C"}
    return inputs | {"commodity": "products", "base": "15C", "instrument": "glass-15C"}


def _in_kg_m3(kg_l: str) -> str:
    return f"{Decimal(kg_l).scaleb(3):f}" if kg_l else ""


def _calculate(name: str, inputs: Texts) -> Calculation | TankReport:
    """Run a calculator. The name "tank" stands for a cargo job of one tank."""
    if name != "tank":
        return calculators.get(name).calculate(inputs, ParseContext(), explain=False)
    row = {column.name: inputs[column.name] for column in columns.INPUTS if column.name in inputs}
    report = calculate_document(flat.document(without(inputs, *row), [row]), ParseContext(), explain=False)
    return report.site.tanks[0]
