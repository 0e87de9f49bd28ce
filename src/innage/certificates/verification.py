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
from innage.worksheet.calculation import Cell, Table

TITLE = "Verification report"
_NO_TABLE = re.compile(r"( tables|, Table .*)$")


class Report(NamedTuple):
    passed: bool
    verdict: str
    lead: str
    tables: list[Table]

    def save(self, path: Path, paper: str) -> None:
        reports.save_pdf(path, TITLE, f"{self.verdict}\n{self.lead}", self.tables, ".", paper)


def _row(check: published.Check) -> tuple[str, ...]:
    return check.source.standard, check.clause, check.quantity, check.published, check.ours


def report(every_cell: bool = False) -> Report:
    """Without `every_cell`, the cells of tables that agree are counted, not listed."""
    checks = list(published.checks())
    failed = [check for check in checks if not check.passed]
    known = [check for check in checks if check.known and check.passed]
    agreeing = [check for check in checks if check.passed and not check.known]
    counts = [Counter(check.source for check in group) for group in (checks, agreeing, known, failed)]
    note = (
        "A figure must agree to its last published digit; one of API MPMS 11.1-2004 with 9 decimals or more, "
        "to 1 part in 10^11. A transcription is someone's typed copy of the printed table, and has slips of its own. "
        "The help on each method says what was not checked. This is Innage's own check, and no approval by API or ASTM."
    )
    summary: tuple[tuple[Cell, ...], ...] = tuple(
        (each.standard, each.origin, *(Decimal(count[each]) for count in counts)) for each in counts[0]
    )
    tables = [
        Table("Summary", ("Standard", "Figures from", "Figures", "Agree", "Known to differ", "Fail"), summary, note)
    ]
    headings = ("Standard", "Clause", "Quantity", "Published", "Ours")
    if failed:
        tables.append(Table("FAILURES", headings, tuple(map(_row, failed))))
    rows = tuple((f"{_NO_TABLE.sub('', c.source.standard)}, {c.clause}", c.published, c.ours, c.known) for c in known)
    tables.append(Table("Known misprints and differences", ("Where", "Published", "Ours", "Reason"), rows))
    listed = (_row(check) for check in agreeing if every_cell or not check.source.cells)
    tables.append(Table("Figures that agree", headings, tuple(listed)))
    outcome = f"{len(agreeing):,} agree and {len(known)} are known misprints or differences"
    if failed:
        outcome = f"{len(failed):,} are not reproduced"
    verdict = f"{'FAILED' if failed else 'PASSED'}: of {len(checks):,} published figures, {outcome}."
    system = f"{machine.system()}, Python {platform.python_version()}"
    lead = f"Innage {__version__} on {system}, {datetime.datetime.now():%Y-%m-%d %H:%M}"
    return Report(not failed, verdict, lead, tables)
