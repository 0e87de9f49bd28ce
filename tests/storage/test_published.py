from collections import Counter
from decimal import Decimal

import pytest
from support import pdf_text

from innage.engine import hydrometer, intraconversion, petroleum, petroleum_1980
from innage.liquids import d1555m
from innage.storage import published

STYRENE = next(method for method in d1555m.METHODS if method.key == "styrene")


def test_every_published_figure_is_reproduced():
    checks = list(published.checks())
    assert [check for check in checks if not check.passed] == []
    cells = Counter(bool(check.misprint) for check in checks if check.standard.endswith("tables"))
    assert cells == {False: 1503, True: 11}
    assert sum(check.published == "refused" for check in checks) == 24
    assert all(check.ours != check.published for check in checks if check.misprint)


@pytest.mark.parametrize(
    ("table", "key", "wrong"),
    [
        (intraconversion.FACTORS, "lt_per_bbl", lambda factor: factor._replace(constant=Decimal("0.1564763336"))),
        (vars(STYRENE), "product", lambda product: product._replace(vcf68=Decimal("0.99569"))),
        (petroleum.GROUPS, "crude", lambda _: (petroleum.Group("crude oils", 610.6, 1163.5, 341.0958, 0, 0, 2),)),
        (
            petroleum.GROUPS,
            "lubricants",
            lambda _: (petroleum.Group("lubricating oils", 790, 1163.5, 0, 0.34878, 0, 1),),
        ),
        (petroleum_1980.AT_15C, "jet fuels", lambda _: (595.5418, 0.0, 0.0)),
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
