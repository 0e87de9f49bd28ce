"""Finding the table of tanks in a spreadsheet, however it is arranged."""

from collections.abc import Sequence
from itertools import islice

from innage.cargo.document import MAX_TANKS, Stage
from innage.engine.errors import InnageError
from innage.importers.core import table_detection, vocabulary
from innage.importers.core.accounting import Unused
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Row, Sheet
from innage.importers.ullage import column_mapping, gas_columns, gas_values, header_values, transpose, used_cells
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.stages import STAGE_WORDS, WORD_FOR_STAGE, stage_in


def find_tanks(sheets: Sequence[Sheet], sheet_name: str | None = None) -> Layout:
    """Return the table of tanks. `sheet_name` is the name or the number of a workbook's sheet to look in.

    Two sheets that are named as the opening and closing surveys are read together. Tanks that run across the sheet, or
    are in tables side by side, are rearranged to have a row each. The row numbers then differ from the file's.
    """
    layout = _find_table(sheets, sheet_name)
    if len(layout.rival_sheets) < 2 and (joined := _with_other_survey(sheets, layout)):
        return joined
    layout = _transposed_if_better(sheets, layout)
    if stacked := transpose.stacked(layout):
        return _find_table([stacked])._replace(rival_sheets=layout.rival_sheets, other_sheets=layout.other_sheets)
    return layout


TANKS = table_detection.TableKind("cargo", list(FIELDS.values()), column_mapping.map_and_score, find_tanks)


def _find_table(sheets: Sequence[Sheet], sheet_name: str | None = None) -> Layout:
    return table_detection.find_table(sheets, list(FIELDS.values()), column_mapping.map_and_score, sheet_name)


def _transposed_if_better(sheets: Sequence[Sheet], layout: Layout) -> Layout:
    """Return the table with its columns as rows if the headings then fit better, or else the table as it is."""
    is_text_file = bool(layout.sheet.separator)
    candidates = sheets if is_text_file else [layout.sheet]  # A text file has a sheet for each possible separator.
    for sheet in candidates:
        try:
            transposed = transpose.transposed(sheet)
        except InnageError:  # The file cannot be split at this separator.
            continue
        if transposed:
            other = _find_table([transposed])
            if other.score > layout.score:
                layout = other._replace(rival_sheets=layout.rival_sheets, other_sheets=layout.other_sheets)
    return layout


def _with_other_survey(sheets: Sequence[Sheet], layout: Layout) -> Layout | None:
    """Return the table joined to that of the other survey, or None unless the sheets' names say which is which."""
    names = [layout.sheet.name, *_possible_other_surveys(layout)]
    stages = [stage for stage in map(stage_in, names) if stage]
    if len(names) != 2 or set(stages) != set(Stage):
        return None
    if layout.rival_sheets and stages[0] is Stage.AFTER:  # The opening sheet comes first, unless it has fewer columns.
        names.reverse()
        stages.reverse()
    first, second = (find_tanks(sheets, name) for name in names)
    if any(table.sheet.length > 2 * MAX_TANKS for table in (first, second)):
        return None
    above_second = islice(second.sheet.rows(), second.heading_start)
    if any(header_values.in_row(row) for row in above_second):  # Joining the tables would lose these values.
        return None

    first_title: list[Row] = [[WORD_FOR_STAGE[stages[0]]], []]
    second_title: list[Row] = [[], [WORD_FOR_STAGE[stages[1]]]]
    head = [*first_title, *islice(first.sheet.rows(), first.heading_start)]
    rows = [*head, *_without_merges(first), *second_title, *_without_merges(second)]
    warnings = [f'Sheet "{names[0]}": {warning}' for warning in first.sheet.warnings]
    unused = _unused_in_head(second, head)
    warnings += [f'Sheet "{names[1]}": {warning}' for warning in unused.warnings]
    sheet = first.sheet._replace(name=" and ".join(names), note=" ".join([first.sheet.note, *unused.remarks]))
    return first._replace(
        sheet=transpose.with_rows(sheet, rows, "Two sheets are read as one.", warnings),
        other_sheets=tuple(other for other in layout.other_sheets if other.name not in names),
        other_tank_sheets=(),
        heading_start=len(head),
        data_start=len(head) + 1,
    )


def _unused_in_head(second: Layout, first_head: Sequence[Row]) -> Unused:
    """Report the rows above the second sheet's table, which joining the sheets leaves out.

    The gas settings are taken from `first_head`, so a row that gives any others is reported.
    """
    account = used_cells.new_account(second.sheet)
    account.use_rows(*range(second.heading_start + 1, second.sheet.length + 1))
    if gas_columns.has_vapour_readings(second.headings):
        account.suspect(*gas_values.SUSPECT_WORDS)
        rows = enumerate(islice(second.sheet.rows(), second.heading_start), 1)
        account.use_rows(*(number for number, row in rows if row in first_head))
    return account.report()


def _without_merges(layout: Layout) -> list[Row]:
    """Return a table's headings as one row, and its other rows with the values of their merged cells written out."""
    return [layout.headings, *(row for _, row in layout.rows())]


def _possible_other_surveys(layout: Layout) -> Sequence[str]:
    """Return the names of the sheets that may hold the other survey.

    A sheet of empty tanks may have fewer columns, so one that fits less well is taken if the names are otherwise alike.
    """
    if layout.rival_sheets:
        return layout.rival_sheets
    words = vocabulary.words(layout.sheet.name) - STAGE_WORDS
    return [name for name in layout.other_tank_sheets if vocabulary.words(name) - STAGE_WORDS == words]
