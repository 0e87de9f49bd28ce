"""Reading a table of voyages as the input of the VEF calculator, with every cell accounted for."""

from collections.abc import Collection, Sequence
from itertools import islice

from innage.calculators import vef
from innage.engine.units import VOLUMES
from innage.importers.core import column_mapping, decimal_marks, table_detection
from innage.importers.core.accounting import CellAccount, Unused
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers
from innage.importers.core.table_files import Row, Sheet
from innage.importers.core.vocabulary import word_group
from innage.importers.voyages import columns, consistency, exclusions
from innage.importers.voyages.arithmetic import Sums
from innage.importers.voyages.rows import SAME_VOYAGE, Rows, VoyageRow, added, grouped, is_a_total, read_rows
from innage.worksheet import voyages
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.voyages import COLUMNS, MAX_LISTED

# A form states these beside its table. The unit does not change a ratio.
_NOT_NEEDED = ("vef", "ratio", "avg", "qualify", "factor", "limit", "upper", "lower", "unit", "capacity")


def find(sheets: Sequence[Sheet], name: str | None = None) -> Layout:
    """Return the table of voyages. `name` is the name or the number of a sheet to look in."""
    return table_detection.find_table(sheets, COLUMNS, columns.assign, name)


VOYAGES = table_detection.TableKind("voyages", columns.FIELDS, columns.assign, find)


def read(layout: Layout, answers: Answers, mark: str, operation: str = "") -> tuple[str, Unused]:
    """Return the voyages as the text of the VEF calculator's input, and the report of what was not read.

    The numbers in the text have the user's decimal `mark`. `operation` is "load", "discharge" or "". It leaves no
    voyage out, and only adds a warning if the file seems to list the other operation. Raise a question if the file can
    be read in two ways, and an error if it has no voyages or has both operations in one column.
    """
    layout = _checked_columns(layout, answers, mark)
    rows = read_rows(layout, mark, answers.rows)
    layout = exclusions.without_unclear_columns(layout, rows, answers.columns)
    harmless = {column.position for column in consistency.operation_columns(layout, rows.voyages)}
    exclusions.exclude(layout, rows, answers.rows)
    groups = grouped(rows.voyages, answers.settings.get(SAME_VOYAGE, ""))
    text = _text(groups, mark)
    outcome = _outcome(text, mark)

    def matters(numbers: Collection[int]) -> bool:
        return bool(numbers) and (outcome is None or _outcome(_text(groups, mark, numbers), mark) != outcome)

    account = CellAccount(layout.sheet, layout.other_sheets)
    warnings = list(exclusions.ask_about_lines(rows, answers.rows, account))
    harmless |= exclusions.ask_about_columns(layout, rows, answers.columns, matters)
    warnings += exclusions.ask_about_comments(layout, rows, answers, matters, account)
    _record_use(account, layout, rows, harmless)
    warnings += consistency.warnings(layout, rows.voyages, operation)
    warnings += _stray_figures(groups)
    warnings += consistency.obq_left_out(layout, answers.columns)
    unused = account.report()
    return text, unused._replace(warnings=warnings + unused.warnings)


def _stray_figures(groups: Sequence[Sequence[VoyageRow]]) -> list[str]:
    """Return a warning for each row that lacks a figure and a voyage's number, because it may be a note."""
    return [
        f"Row {row.number} lacks the ship's or the shore's figure, so it does not count as a voyage."
        for row, *others in groups
        if not (others or (row.inputs.get("ship") and row.inputs.get("shore")))
        and not any(map(str.isdigit, row.inputs.get("voyage", "")))
    ]


def _first_rows(layout: Layout) -> list[Row]:
    return [row for _, row in islice(layout.data_rows(), MAX_LISTED) if not is_a_total(layout, row)]


def _checked_columns(layout: Layout, answers: Answers, mark: str) -> Layout:
    """Return the layout with the user's answers, and without the sheet's own results or an OBQ that it deducted."""
    layout = decimal_marks.detect(column_mapping.reassign(layout, answers.columns), COLUMNS, mark)
    rows = _first_rows(layout)
    ship_columns = [column for column in layout.used if column.field == "ship"]
    if gross := Sums(layout, rows).gross_ship_column(ship_columns):
        layout = _without(layout, [column.position for column in ship_columns if column != gross])
    layout = columns.checked(layout, rows, answers.columns)
    sums = Sums(layout, rows)
    not_needed = [column.position for column in layout.columns if not column.field and sums.is_calculated(column)]
    if not sums.deducts_obq(answers.columns):
        not_needed += [column.position for column in layout.used if column.field == "obq"]
    return _without(layout, not_needed)


def _without(layout: Layout, positions: Collection[int]) -> Layout:
    """Return the layout with some columns marked as not needed."""
    return layout._replace(
        columns=tuple(
            column._replace(field="", harmless=True) if column.position in positions else column
            for column in layout.columns
        )
    )


def _text(groups: Sequence[Sequence[VoyageRow]], mark: str, left_out: Collection[int] = ()) -> str:
    """Return the calculator's input. The voyages that have a row in `left_out` are excluded."""
    lines = []
    for group in groups:
        inputs = added(group, mark)
        if any(row.number in left_out for row in group):
            inputs["excluded"] = "yes"
        lines.append(inputs)
    return voyages.text_of(lines)


def _outcome(text: str, mark: str) -> list[object] | None:
    """Return the VEF and the number of qualifying voyages for either order of the list, or None if it has an error."""
    outcome: list[object] = []
    for order in (vef.LATEST_FIRST, vef.LATEST_LAST):
        calculation = vef.CALCULATOR.calculate({"voyages": text, "order": order}, ParseContext(mark), explain=False)
        if calculation.errors:
            return None
        outcome += [result.value for key, result in calculation.results.items() if key in ("vef", "qualifying")]
    return outcome


def _record_use(account: CellAccount, layout: Layout, rows: Rows, harmless: Collection[int]) -> None:
    """Tell the account about the headings, the totals and the voyages. `harmless` are columns that change nothing."""
    layout = _without(layout, [position for position in harmless if not layout.columns[position].field])
    data_rows = {number for number, _ in layout.data_rows()}
    repeated_headings = [number for number, _ in layout.rows() if number not in data_rows]
    account.use_rows(*range(layout.heading_start + 1, layout.data_start + 1), *rows.totals, *repeated_headings)
    account.use_table([row.number for row in rows.voyages], layout.columns)
    account.expect(*_NOT_NEEDED, *column_mapping.units_of(layout))
    if not any(column.unit for column in layout.used):
        account.expect(*VOLUMES, *BASE_NAMES)
    account.suspect(*word_group("voyage_doubts"))
