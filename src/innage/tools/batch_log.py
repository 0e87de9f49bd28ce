"""Reading the rows of a spreadsheet as the entries of a log, so that they can share one certificate."""

from decimal import Decimal
from itertools import islice

from innage.engine.errors import InnageError
from innage.importers.core import vocabulary
from innage.importers.core.cells import SheetColumn, cell_at, cell_text
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Row
from innage.logs.certified import MAX_ROWS, CertifiedLog, certify_log, check_row_count, refuse_errors, row_name
from innage.logs.entry import LogEntry
from innage.tools.batch import Batch
from innage.worksheet.unit_names import squash

_SAMPLE_HEADINGS = ("sample", "samplename", "sampleid", "sampleno", "samplenumber")
_TOTAL_WORDS = frozenset({"total", "avg"})
_MIN_ROWS_FOR_A_SUM = 3


def sample_column(layout: Layout) -> SheetColumn | None:
    """Return the column that names the rows: the one headed "sample", or else the first if it holds no input."""
    unused = [column for column in layout.columns if not column.field]
    headed = [column for column in unused if squash(column.heading) in _SAMPLE_HEADINGS]
    if len(headed) > 1:
        raise InnageError(f'"{headed[0].heading}" and "{headed[1].heading}" could each name the samples. Rename one.')
    if headed:
        return headed[0]
    first = layout.columns[0]
    return None if first.field or not first.heading else first


def log_of(batch: Batch) -> CertifiedLog:
    """Return a batch's rows as a log. Raise if there are too many, or if any fails or is labelled as a total."""
    rows = dict(islice(batch.layout.data_rows(), MAX_ROWS + 1))
    if rows:  # The batch has its own message for a file with no rows.
        check_row_count(len(rows))
    column = sample_column(batch.layout)
    entries = []
    errors = {}
    for number, outcome in batch.calculations(explain=False):
        row = rows[number]
        sample = " ".join(cell_text(cell_at(row, column.position)).split()) if column else ""
        if _is_called_a_total(row, batch.layout):
            errors[row_name(number, sample)] = "it looks like a total, which would be counted twice"
        elif isinstance(outcome, str):
            errors[row_name(number, sample)] = outcome
        else:
            entries.append(LogEntry(batch.restated_inputs(row), batch.context.mark, sample))
    refuse_errors(errors)
    return certify_log(batch.calculator, entries, batch.context)


def _is_called_a_total(row: Row, layout: Layout) -> bool:
    """Return whether a cell beside the inputs says only "Total", "Average" or the like, in any known language."""
    for column in layout.columns:
        words = vocabulary.words(cell_text(cell_at(row, column.position))) - {"grand"}
        if not column.field and words and words <= _TOTAL_WORDS:
            return True
    return False


def sum_warning(log: CertifiedLog) -> str:
    """Return a warning if the last row's quantity is the sum of the others, as that of an unlabelled total is."""
    report = log.report
    if len(report.records) < _MIN_ROWS_FOR_A_SUM:
        return ""
    for total in report.column_totals:
        last = report.records[-1].readings.get(total.column)
        if isinstance(last, Decimal) and last and 2 * last == total.value:
            return "The last row's quantity is the sum of the others. If it is a total, remove it from the file."
    return ""
