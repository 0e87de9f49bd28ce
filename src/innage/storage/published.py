"""The published figures in resources/published/, recomputed by the real calculators.

The tests and the verification report both run these.
"""

import csv
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from innage import calculators
from innage.engine.rounding import round_half_up
from innage.storage.places import shipped
from innage.survey import tank
from innage.worksheet.fields import Context, Texts

REFUSED = "refused"
RELATIVE = Decimal("1e-11")  # for 11.1's 12-decimal figures, whose last digits depend on the machine's exp()
_FLOAT_PLACES = 9


class Check(NamedTuple):
    standard: str
    clause: str
    quantity: str
    published: str
    ours: str
    passed: bool
    misprint: str = ""  # why the published figure is wrong


def _rows(name: str) -> list[dict[str, str]]:
    with shipped(f"resources/published/{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _compare(
    standard: str, clause: str, name: str, inputs: Texts, figures: Texts, correct: str = "", reason: str = ""
) -> Iterator[Check]:
    """Our figure is the result as it is shown, or else its exact value at the published places."""
    calculator = tank.PROCEDURE if name == "tank" else calculators.get(name)
    found = calculator.calculate(inputs, Context(), explain=False)
    if inputs.get("refused"):
        yield Check(standard, clause, "limits", REFUSED, REFUSED if found.errors else "accepted", bool(found.errors))
        return
    for key, published in figures.items():
        if not published:
            continue
        result, wanted = found.results.get(key), Decimal(correct or published)
        if result is None or found.errors:
            yield Check(standard, clause, key, published, REFUSED, False, reason)
            continue
        places = -int(wanted.as_tuple().exponent)
        same_places = result.value.as_tuple().exponent == -places
        ours = result.value if same_places or (key == "vcf" and places < 5) else round_half_up(result.exact, places)
        floating = standard.endswith("2004") and places >= _FLOAT_PLACES
        passed = ours == wanted or (floating and abs(result.exact - wanted) <= RELATIVE * wanted)
        yield Check(standard, clause, key, published, f"{ours:f}", passed, reason)


def checks() -> Iterator[Check]:
    for row in _rows("intraconversion-examples"):
        figures = {row["result"]: row["factor"], "quantity": row["converted"]}
        yield from _compare("API MPMS 11.5.1", row["section"], "convert", row, figures)
    for row in _rows("base-to-observed-examples"):
        figures = {key: row[key] for key in ("density_60f", "ctl", "cpl", "vcf")} | {"fp": row["fp_per_psi"]}
        yield from _compare("API MPMS 11.1-2004", row["example"], "vcf", row, figures)
    for row in _rows("observed-to-base-examples"):
        figures = {key: row[key] for key in ("density_60f", "ctl", "cpl", "vcf")}
        figures["density_15c"] = row["density_metric_base"]
        yield from _compare(
            "API MPMS 11.1-2004", row["example"], "hydrometer", row | {"instrument": "digital"}, figures
        )
    for row in _rows("vcf-1980-cells"):
        clause = f"Table {row['table']}, {row['density']}, {row['temperature']}"
        yield from _compare("API MPMS 11.1-1980", clause, "vcf", row | {"edition": "1980"}, {"vcf": row["vcf"]})
    for row in _rows("other-examples"):
        inputs = dict(pair.split("=") for pair in row["inputs"].split(";"))
        figures = {row["result"]: row["published"]}
        yield from _compare(
            row["standard"], row["clause"], row["calculator"], inputs, figures, row["correct"], row["reason"]
        )
    for row in _rows("aromatic-tables"):
        clause = f"Table {4 if row['base'] == '15C' else 5}, {row['product']}, {row['temperature']}"
        correct = row["equation_vcf_where_misprinted"]
        reason = correct and "The cell breaks its column's run; Eq 1 is the standard (5.1.4)."
        yield from _compare(
            "ASTM D1555M-16 tables", clause, "aromatic", row, {"vcf": row["printed_vcf"]}, correct, reason
        )
