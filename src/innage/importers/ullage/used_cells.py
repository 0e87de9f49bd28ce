"""Telling the account of cells what the import of an ullage report used, so that it reports the rest."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from innage.cargo.identity import parcel_id
from innage.engine.capacity import Gauge
from innage.importers.core import file_units, vocabulary
from innage.importers.core.accounting import CellAccount
from innage.importers.core.cells import SheetColumn, column_texts
from innage.importers.core.headings import GAUGE_FOR_WORD, gauge_in
from innage.importers.core.labelled_values import Source
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Sheet
from innage.importers.ullage import row_wording
from innage.importers.ullage.heading_rules import THEIR_FIELDS, meaning_of
from innage.importers.ullage.meanings import GAUGES, HARMLESS, Certainty
from innage.importers.ullage.report_rows import ReportRow, RowKind
from innage.importers.ullage.sections import ReportOutline
from innage.worksheet import lengths
from innage.worksheet.unit_names import unit_in

# The labels of the results and of the other parties' figures that a report shows under its tanks.
_RESULT_LABELS = "total tov gov gsv nsv tcv vcf wcf weight difference bol vef capacity".split()
# A workbook with a sheet of this name is Innage's own export, whose sheets of details add no tanks.
_EXPORTED_SHEET_NAME = "Totals in the trades units"
_FLOATING_LABELS = ("draft", "fore", "aft", "mid", "trim", "list")


def new_account(sheet: Sheet, other_sheets: Sequence[Sheet] = (), *, needs_drafts: bool = False) -> CellAccount:
    """Return an account that knows which labelled values an ullage report has that its import does not need."""
    if any(other.name == _EXPORTED_SHEET_NAME for other in other_sheets):
        other_sheets = [other for other in other_sheets if "tank" in vocabulary.words(other.name)]
    account = CellAccount(sheet, other_sheets)
    account.expect(*_RESULT_LABELS)
    if not needs_drafts:
        account.expect(*_FLOATING_LABELS)
    return account


def record(account: CellAccount, layout: Layout, outline: ReportOutline, sources: Iterable[Source]) -> None:
    """Record the use of the headings, the tanks, the totals and the titles, and of the texts in `sources`."""
    account.use_rows(*range(layout.heading_start + 1, layout.data_start + 1))
    for source in dict.fromkeys(sources):
        account.use_text(*source)

    tanks = outline.tanks
    parcels = {tank.parcel_id for tank in tanks}
    tables: dict[Sequence[SheetColumn], list[int]] = defaultdict(list)
    is_in_a_summary = False
    for row in outline.rows:
        if row.kind is RowKind.HEADINGS:
            is_in_a_summary = _are_headings_of_a_summary(row, tanks)
        is_summary_of_a_parcel = is_in_a_summary and bool(row.label) and parcel_id(row.label) in parcels
        if row.kind is RowKind.TANK or (row.kind is RowKind.TOTAL and _is_a_line_of_the_table(row)):
            tables[row.columns].append(row.number)
            if outline.stage_position is not None:
                account.use_cell(row.number, outline.stage_position)
        elif row.kind is RowKind.HEADINGS or row.is_accounted_for or is_summary_of_a_parcel:
            account.use_rows(row.number)
        elif row.kind is RowKind.TITLE:
            account.use_text(row.number, row_wording.name_in_title(row.raw_cells))
    for columns, numbers in tables.items():
        account.use_table(numbers, [_unused_if_a_note(column, tanks) for column in columns])
        account.expect(*(file_units.input_unit(column.unit) for column in columns if column.field and column.unit))
    names = {tank.cells.get("tank", "") for tank in tanks}
    if len(names) > 1:  # The head of a sheet for one tank always names that tank.
        account.name_rows(*names)
    is_gauged = any(tank.is_gauged for tank in tanks)
    if not is_gauged:
        account.expect(*lengths.UNITS)
    for column in layout.used:
        # A sheet of soundings is often called an ullage report. Otherwise, naming the other gauge is a warning.
        if column.field in GAUGES and is_gauged and gauge_in(column.heading) is not Gauge.INNAGE:
            account.suspect(*(word for word, gauge in GAUGE_FOR_WORD.items() if gauge != column.field))
    account.expect(*filter(None, {unit_in(text) for tank in tanks for text in tank.cells.values()}))


def _are_headings_of_a_summary(headings: ReportRow, tanks: Sequence[ReportRow]) -> bool:
    """Return whether a later table lists no tanks, and has only results and readings that the tanks have too."""
    known = {HARMLESS, "parcel", *THEIR_FIELDS, *(field for tank in tanks for field in tank.cells)} - {"tank"}
    meanings = [meaning_of(text) for text in headings.texts]
    return all(meaning.field in known and meaning.certainty > Certainty.DOUBTFUL for meaning in meanings)


def _unused_if_a_note(column: SheetColumn, tanks: Sequence[ReportRow]) -> SheetColumn:
    """Return a column without its field if it is empty and its heading is unclear. The user was not asked about it."""
    is_a_note = column.warning and not column_texts([tank.raw_cells for tank in tanks], column.position)
    return column._replace(field="") if is_a_note else column


def _is_a_line_of_the_table(total: ReportRow) -> bool:
    """Return whether a total has its figures in the table's columns, and is not a note that only starts like one."""
    if total.volume is not None:
        return vocabulary.words(total.label).isdisjoint({"sediment", "water"})
    is_plain = vocabulary.words(total.label) <= {"total", "grand", "avg", "cargo", "tank"}
    return is_plain and not row_wording.has_digit(total.label)
