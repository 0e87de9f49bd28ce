import re
from collections import Counter
from decimal import Decimal

import pytest
from support import pdf_text

from innage.engine import (
    asphalt,
    hydrometer,
    intraconversion,
    lpg,
    petroleum,
    petroleum_1952,
    petroleum_1980,
    weight_tables,
)
from innage.liquids import d1555m
from innage.tools import published

STYRENE = next(method for method in d1555m.METHODS if method.key == "styrene")

# The rows of resources/published/ that agree, and those that are known to differ.
CELLS = {
    "ASTM D1555M-16 tables": (1503, 11),
    "ASTM D1555-09, Table 1": (27, 0),
    "API MPMS 11.1-1980, Table 54B": (602, 0),
    "API MPMS 11.1-1980, Table 53B": (568, 5),
    "Tables 11 and 13 of 1980": (132, 0),
    "ASTM-IP tables of 1952": (171, 9),
    "API MPMS 11.2.4": (104, 0),
    "API MPMS 11.2.4 tables": (120, 0),
    "ASTM D4311, 60 °F column A": (42, 0),
}


def test_every_published_figure_is_reproduced():
    checks = list(published.checks())
    assert [check for check in checks if not check.passed] == []
    counts = Counter((check.source.standard, bool(check.known)) for check in checks)
    assert {standard: (counts[standard, False], counts[standard, True]) for standard in CELLS} == CELLS
    assert sum(check.published == "refused" for check in checks) == 24 + 36
    assert all(check.ours != check.published for check in checks if check.known)


@pytest.mark.parametrize(
    ("table", "key", "wrong"),
    [
        (intraconversion.FACTORS, "lt_per_bbl", lambda factor: factor._replace(constant=Decimal("0.1564763336"))),
        (vars(STYRENE), "product", lambda product: product._replace(vcf68=Decimal("0.99569"))),
        (
            petroleum.GROUPS,
            "crude",
            lambda _: (petroleum.CommodityGroup("crude oils", 610.6, 1163.5, 341.0958, 0, 0, 2),),
        ),
        (
            petroleum.GROUPS,
            "lubricants",
            lambda _: (petroleum.CommodityGroup("lubricating oils", 790, 1163.5, 0, 0.34878, 0, 1),),
        ),
        (petroleum_1980.AT_15C, "jet fuels", lambda _: (595.5418, 0.0, 0.0)),
        (vars(lpg), "WATER", lambda _: 999.1),
        (vars(petroleum_1952), "WATER", lambda _: Decimal("0.98")),
        (vars(weight_tables), "AIR", lambda _: Decimal("0.0012")),
        (vars(asphalt), "A_60F", lambda column: column._replace(b=Decimal("-3.5e-4"))),
        (hydrometer.GLASS, "glass-15C", lambda glass: (glass[0], Decimal("0.000025"), glass[2])),
    ],
)
def test_a_wrong_constant_fails_verification(cli, monkeypatch, table, key, wrong):
    monkeypatch.setattr(hydrometer, "glass_correction", hydrometer.glass_correction.__wrapped__)  # past its cache
    monkeypatch.setitem(table, key, wrong(table[key]))
    assert "FAILED" in cli("verify", status=1).out


def test_the_report(cli):
    for text in (cli("verify --pdf report.pdf").out, pdf_text("report.pdf")):
        assert all(part in text for part in ("PASSED", "4.12", "0.1163516598", "29831.734", "1.000149926"))
        assert re.search("11.2.4 +the standard itself +104", text) and re.search("53B +a transcription +573", text)


def test_the_report_lists_the_cell_of_table_53b_that_depends_on_the_last_pass(cli):
    """By hand: 814.50 / 0.977380 = 833.350 in the third pass, and 814.50 / 0.977383 = 833.347 in the fourth."""
    known = cli("verify").out.partition("Known misprints and differences")[2].partition("Figures that agree")[0]
    assert re.search(r"Table 53B, 815\.0, 41\.25 +833\.4 +833\.3 +The third pass", known)
