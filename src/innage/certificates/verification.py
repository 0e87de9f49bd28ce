"""The report that shows an auditor that this installation reproduces the published figures."""

import datetime
import platform
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from innage import __version__
from innage.certificates import reports
from innage.storage import published
from innage.worksheet.calculation import Table

TITLE = "Verification report"


class Report(NamedTuple):
    passed: bool
    verdict: str
    lead: str
    tables: list[Table]

    def save(self, path: Path, paper: str) -> None:
        reports.save_pdf(path, TITLE, f"{self.verdict}\n{self.lead}", self.tables, ".", paper)


def _row(check: published.Check) -> tuple[str, ...]:
    return check.standard, check.clause, check.quantity, check.published, check.ours


def report(every_cell: bool = False) -> Report:
    """Without `every_cell`, the cells of D1555M's tables that agree are counted, not listed."""
    checks = list(published.checks())
    failed = [check for check in checks if not check.passed]
    misprints = [check for check in checks if check.misprint and check.passed]
    agreeing = [check for check in checks if check.passed and not check.misprint]
    counts = [Counter(check.standard for check in group) for group in (checks, agreeing, misprints, failed)]
    note = (
        "A figure must agree to its last published digit; one of API MPMS 11.1-2004 with 9 decimals or more, "
        "to 1 part in 10^11. The examples of 11.1, 9.1, gauging and cargo practice are quoted at second hand. "
        "Faults in the printed equations are listed in the help on each method. "
        "This is Innage's own check, and no approval by API or ASTM."
    )
    summary = tuple((standard, *(str(count[standard]) for count in counts)) for standard in counts[0])
    tables = [Table("Summary", ("Standard", "Figures", "Agree", "Misprinted", "Fail"), summary, note)]
    headings = ("Standard", "Clause", "Quantity", "Published", "Ours")
    if failed:
        tables.append(Table("FAILURES", headings, tuple(map(_row, failed))))
    rows = tuple(
        (f"{c.standard.removesuffix(' tables')}, {c.clause}", c.published, c.ours, c.misprint) for c in misprints
    )
    tables.append(Table("Known misprints", ("Where", "Published", "Ours", "Reason"), rows))
    listed = (_row(check) for check in agreeing if every_cell or not check.standard.endswith(" tables"))
    tables.append(Table("Figures that agree", headings, tuple(listed)))
    outcome = f"{len(agreeing):,} agree and {len(misprints)} are known misprints"
    if failed:
        outcome = f"{len(failed):,} are not reproduced"
    verdict = f"{'FAILED' if failed else 'PASSED'}: of {len(checks):,} published figures, {outcome}."
    machine = f"{platform.system()} {platform.release()}, Python {platform.python_version()}"
    lead = f"Innage {__version__} on {machine}, {datetime.datetime.now():%Y-%m-%d %H:%M}"
    return Report(not failed, verdict, lead, tables)
