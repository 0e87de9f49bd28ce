"""Exporting a log, and listing the earlier logs of a calculator."""

from datetime import date
from pathlib import Path
from typing import NamedTuple

from innage.exporters import log_workbook
from innage.logs.entry import LogEntry
from innage.viewmodels.log import LogModel

EARLIER_HEADINGS = ("From", "To", "First sample", "Last sample", "Rows")


class EarlierLog(NamedTuple):
    id: str
    cells: tuple[str, ...]  # There is one for each of `EARLIER_HEADINGS`.


def earlier_logs(model: LogModel) -> list[EarlierLog]:
    """Return the lines of the list of earlier logs, with the latest first."""
    summaries = sorted(model.earlier_logs(), key=lambda summary: str(summary.last.time or ""), reverse=True)
    return [
        EarlierLog(log_id, (_time(first), _time(last), first.sample, last.sample, f"{row_count:,}"))
        for log_id, row_count, first, last in summaries
    ]


def _time(entry: LogEntry) -> str:
    return entry.time.strftime("%Y-%m-%d %H:%M") if entry.time else ""


def suggested_file_name(model: LogModel) -> str:
    return f"{model.calculator.name}-log-{date.today()}.xlsx"


def export(model: LogModel, path: Path) -> None:
    """Write the chosen rows, or else the whole log, to a workbook."""
    log_workbook.write(path, model.report(model.chosen_rows))
