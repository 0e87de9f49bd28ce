"""The report that shows an auditor that this installation reproduces the published figures."""

import datetime
import platform
import re
from collections import Counter
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from innage import __version__
from innage.certificates import reports
from innage.storage import machine
from innage.tools import published
from innage.tools.published import Check
from innage.worksheet.calculation import Cell, Table

TITLE = "Verification report"
_TABLE_IN_A_NAME = re.compile(r"( tables|, Table .*)$")
_CHECK_HEADINGS = ("Standard", "Clause", "Quantity", "Published", "Ours")
_SUMMARY_NOTE = (
    "A figure must agree to its last published digit. A figure of API MPMS 11.1-2004 with 9 decimals or more must "
    "agree to 1 part in 10^11. A transcription is someone's typed copy of the printed table, and has its own typing "
    "errors. The help on each method says what was not checked. "
    "This is Innage's own check. It is not an approval by API or ASTM."
)


class Report(NamedTuple):
    """The verification report: whether the published figures were reproduced, and the tables that show it."""

    passed: bool
    verdict: str  # one sentence that starts with PASSED or FAILED
    lead: str  # the versions, the system and the time
    tables: list[Table]

    def save(self, path: Path, paper: str) -> None:
        reports.save_pdf(path, TITLE, f"{self.verdict}\n{self.lead}", self.tables, ".", paper)


def report(every_cell: bool = False) -> Report:
    """Calculate every published figure, and return the report.

    Every figure is always checked. `every_cell` only decides whether the agreeing cells of published tables are listed
    one by one, or just counted.
    """
    checks = list(published.checks())
    failed = [check for check in checks if not check.passed]
    known = [check for check in checks if check.passed and check.known]
    agreeing = [check for check in checks if check.passed and not check.known]
    listed = [check for check in agreeing if every_cell or not check.source.cells]

    tables = [_summary_table(checks, agreeing, known, failed)]
    if failed:
        tables.append(_checks_table("FAILURES", failed))
    tables += [_known_differences_table(known), _checks_table("Figures that agree", listed)]

    total = f"of {len(checks):,} published figures"
    if failed:
        verdict = f"FAILED: {total}, {len(failed):,} are not reproduced."
    else:
        verdict = f"PASSED: {total}, {len(agreeing):,} agree and {len(known)} are known misprints or differences."
    system = f"{machine.system()}, Python {platform.python_version()}"
    lead = f"Innage {__version__} on {system}, {datetime.datetime.now():%Y-%m-%d %H:%M}"
    return Report(not failed, verdict, lead, tables)


def _summary_table(checks: list[Check], agreeing: list[Check], known: list[Check], failed: list[Check]) -> Table:
    """Return a table that counts the checks in each group for each source."""
    counters = [Counter(check.source for check in group) for group in (checks, agreeing, known, failed)]
    rows: list[tuple[Cell, ...]] = []
    for source in counters[0]:
        counts = [Decimal(counter[source]) for counter in counters]
        rows.append((source.standard, source.origin, *counts))
    headings = ("Standard", "Figures from", "Figures", "Agree", "Known to differ", "Fail")
    return Table("Summary", headings, tuple(rows), _SUMMARY_NOTE)


def _checks_table(title: str, checks: list[Check]) -> Table:
    rows = [(check.source.standard, check.clause, check.quantity, check.published, check.ours) for check in checks]
    return Table(title, _CHECK_HEADINGS, tuple(rows))


def _known_differences_table(checks: list[Check]) -> Table:
    rows = []
    for check in checks:
        standard = _TABLE_IN_A_NAME.sub("", check.source.standard)
        rows.append((f"{standard}, {check.clause}", check.published, check.ours, check.known))
    return Table("Known misprints and differences", ("Where", "Published", "Ours", "Reason"), tuple(rows))
