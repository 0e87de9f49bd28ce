"""The published figures in resources/published/, recomputed by the real calculators.

The tests and the verification report both run these.
"""

import csv
from collections.abc import Iterator
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from innage import calculators
from innage.cargo import tank
from innage.engine.rounding import round_half_up
from innage.storage.paths import shipped
from innage.worksheet.fields import ParseContext, Texts

REFUSED = "refused"
RELATIVE = Decimal("1e-11")  # for 11.1's 12-decimal figures, whose last digits depend on the machine's exp()
_FLOAT_PLACES = 9
_SEEN = ("API MPMS 11.5.1", "ASTM D1555M-16")  # of the standards in other-examples.csv
_CELL_DIFFERS = "The transcribed cell differs; the book itself has not been seen."


class Origin(StrEnum):
    STANDARD = "the standard itself"
    QUOTED = "quoted at second hand"
    TRANSCRIBED = "a transcription"
    FORERUNNER = "its forerunner's table"


class Source(NamedTuple):
    """Where a set of figures was found."""

    standard: str
    origin: Origin
    cells: bool = False  # of a table, and too many to list


class Check(NamedTuple):
    source: Source
    clause: str
    quantity: str
    published: str
    ours: str
    passed: bool
    known: str = ""  # why we differ from the published figure


def _rows(name: str) -> list[dict[str, str]]:
    with shipped(f"resources/published/{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _compare(
    source: Source, clause: str, name: str, inputs: Texts, figures: Texts, correct: str = "", reason: str = ""
) -> Iterator[Check]:
    """Our figure is the result as it is shown, or else its exact value at the published places.

    A row's `vcf` is a figure to reproduce, and never a typed one.
    """
    calculator = tank.PROCEDURE if name == "tank" else calculators.get(name)
    found = calculator.calculate({**inputs, "vcf": ""}, ParseContext(), explain=False)
    if inputs.get("refused") or REFUSED in figures.values():
        yield Check(source, clause, "limits", REFUSED, REFUSED if found.errors else "accepted", bool(found.errors))
        return
    for key, published in figures.items():
        if not published:
            continue
        result, wanted = found.results.get(key), Decimal(correct or published)
        if result is None or found.errors:
            yield Check(source, clause, key, published, REFUSED, False, reason)
            continue
        places = -int(wanted.as_tuple().exponent)
        same_places = result.value.as_tuple().exponent == -places
        ours = result.value if same_places or (key == "vcf" and places < 5) else round_half_up(result.exact, places)
        floating = source.standard.endswith("2004") and places >= _FLOAT_PLACES
        passed = ours == wanted or (floating and abs(result.exact - wanted) <= RELATIVE * wanted)
        yield Check(source, clause, key, published, f"{ours:f}", passed, reason)


def checks() -> Iterator[Check]:
    for each in (
        _intraconversion,
        _edition_2004,
        _edition_1980,
        _weight_tables,
        _edition_1952,
        _lpg,
        _asphalt,
        _others,
        _aromatics,
    ):
        yield from each()


def _intraconversion() -> Iterator[Check]:
    for row in _rows("intraconversion-examples"):
        figures = {row["result"]: row["factor"], "quantity": row["converted"]}
        yield from _compare(Source("API MPMS 11.5.1", Origin.STANDARD), row["section"], "convert", row, figures)


def _edition_2004() -> Iterator[Check]:
    source = Source("API MPMS 11.1-2004", Origin.QUOTED)
    for row in _rows("base-to-observed-examples"):
        figures = {key: row[key] for key in ("density_60f", "ctl", "cpl", "vcf")} | {"fp": row["fp_per_psi"]}
        yield from _compare(source, row["example"], "vcf", row, figures)
    for row in _rows("observed-to-base-examples"):
        figures = {key: row[key] for key in ("density_60f", "ctl", "cpl", "vcf")}
        figures["density_15c"] = row["density_metric_base"]
        yield from _compare(source, row["example"], "hydrometer", row | {"instrument": "digital"}, figures)


def _edition_1980() -> Iterator[Check]:
    for row in _rows("vcf-1980-cells"):
        source, inputs = Source("API MPMS 11.1-1980", Origin.QUOTED), row | {"edition": "1980"}
        yield from _compare(source, _cell(row), "vcf", inputs, {"vcf": row["vcf"]})
    for row in _rows("book-1980-cells"):
        source = Source(f"API MPMS 11.1-1980, Table {row['table']}", Origin.TRANSCRIBED, cells=True)
        inputs = _metric(row["density"], row["temperature"]) | {"edition": "1980", "lookup": "procedure"}
        name, key = ("vcf", "vcf") if row["table"] == "54B" else ("hydrometer", "reported")
        ours = row["procedure_where_it_differs"]
        yield from _compare(source, _cell(row), name, inputs, {key: row["printed"]}, ours, ours and _CELL_DIFFERS)


def _weight_tables() -> Iterator[Check]:
    source = Source("Tables 11 and 13 of 1980", Origin.TRANSCRIBED, cells=True)
    for row in _rows("weight-tables-1980"):
        inputs = {"density": f"{row['api']} API", "quantity": "1 bbl", "air": "yes", "air_convention": "tables-11-13"}
        for table, ton in ((11, "LT"), (13, "MT")):
            figures = {"factor": row[f"table_{table}_{ton.lower()}_per_bbl"]}
            yield from _compare(source, f"Table {table}, {row['api']} API", "convert", inputs | {"to": ton}, figures)


def _edition_1952() -> Iterator[Check]:
    """Its densities are in kg/L."""
    source = Source("ASTM-IP tables of 1952", Origin.TRANSCRIBED, cells=True)
    for row in _rows("book-1952-cells"):
        name, key, printed, ours = "vcf", "vcf", row["printed"], row["equation_where_it_differs"]
        inputs = _metric(_thousandfold(row["density"]), row["temperature"])
        if row["table"] == "6":
            inputs = {"density": f"{row['density']} API", "temperature": f"{row['temperature']} F"}
        elif row["table"] == "53":
            name, key, printed, ours = "hydrometer", "reported", _thousandfold(printed), _thousandfold(ours)
        inputs["edition"] = "1952"
        yield from _compare(source, _cell(row), name, inputs, {key: printed}, ours, ours and _CELL_DIFFERS)


def _lpg() -> Iterator[Check]:
    bases = {"23E": "60F", "24E": "60F", "53E": "15C", "54E": "15C", "59E": "20C", "60E": "20C"}
    for row in _rows("lpg-examples"):
        source = Source("API MPMS 11.2.4", Origin.STANDARD)
        if not row["example"]:
            source = Source("API MPMS 11.2.4 tables", Origin.STANDARD, cells=True)
        base = bases[row["table"]]
        density = f"{row['density']} {'RD' if base == '60F' else 'kg/m3'}"
        inputs = {"commodity": "lpg", "base": base, "temperature": f"{row['temperature']} {base[-1]}"}
        inputs |= {"density": density, "reading": density, "instrument": "digital"}
        name, key = ("vcf", "vcf") if row["table"] in ("24E", "54E", "60E") else ("hydrometer", "reported")
        yield from _compare(
            source, f"Example {row['example']}" if row["example"] else _cell(row), name, inputs, {key: row["result"]}
        )


def _asphalt() -> Iterator[Check]:
    source = Source("ASTM D4311, 60 °F column A", Origin.FORERUNNER, cells=True)
    for row in _rows("asphalt-cells"):
        inputs = {"commodity": "asphalt", "density": "10 API", "temperature": f"{row['fahrenheit']} F"}
        yield from _compare(source, f"{row['fahrenheit']} °F", "vcf", inputs, {"vcf": row["vcf"]})


def _others() -> Iterator[Check]:
    for row in _rows("other-examples"):
        source = Source(row["standard"], Origin.STANDARD if row["standard"] in _SEEN else Origin.QUOTED)
        inputs = dict(pair.split("=") for pair in row["inputs"].split(";"))
        figures = {row["result"]: row["published"]}
        yield from _compare(source, row["clause"], row["calculator"], inputs, figures, row["correct"], row["reason"])


def _aromatics() -> Iterator[Check]:
    source = Source("ASTM D1555M-16 tables", Origin.STANDARD, cells=True)
    for row in _rows("aromatic-tables"):
        clause = f"Table {4 if row['base'] == '15C' else 5}, {row['product']}, {row['temperature']}"
        correct = row["equation_vcf_where_misprinted"]
        reason = correct and "The cell breaks its column's run; Eq 1 is the standard (5.1.4)."
        yield from _compare(source, clause, "aromatic", row, {"vcf": row["printed_vcf"]}, correct, reason)


def _cell(row: Texts) -> str:
    return f"Table {row['table']}, {row['density']}, {row['temperature']}"


def _metric(kg_m3: str, celsius: str) -> dict[str, str]:
    """The inputs of Table 53 and of Table 54 alike."""
    inputs = {"density": f"{kg_m3} kg/m3", "reading": f"{kg_m3} kg/m3", "temperature": f"{celsius} C"}
    return inputs | {"commodity": "products", "base": "15C", "instrument": "glass-15C"}


def _thousandfold(kg_l: str) -> str:
    return kg_l and f"{Decimal(kg_l).scaleb(3):f}"
