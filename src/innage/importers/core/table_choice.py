"""Choosing the table to read: the one that the user points at, or pointed at before, or else the one that is found."""

from collections.abc import Sequence

from innage.importers.core import file_units, pointing, saved_mappings, table_detection, table_places
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, Option, Question
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.core.table_detection import TableKind
from innage.importers.core.table_files import Sheet


def choose(
    kind: TableKind, sheets: Sequence[Sheet], name: str | None, answers: Answers, forget: bool = False
) -> Layout:
    """Return the table to read. Of the `answers`, only those about the table's place are used.

    `name` is the name or the number of a workbook's sheet. With `forget`, a place that was saved for this form is
    deleted. Raise a question if the file may be of a saved form but has no headings to prove it, and
    `NoTableFound` if there is no table.
    """
    if answers.table_rows:
        return pointing.pointed_table(kind, sheets, answers.table_rows, answers.across, name)
    if forget:
        forget_places(kind, sheets, name)
    recalled = [] if forget else _recalled_tables(kind, sheets, name)
    if not recalled:
        return kind.find(sheets, name)
    layout = pointing.with_rivals(list({layout.sheet.name: layout for layout in recalled}.values()))
    if not table_places.is_recognisable(layout):
        raise _whether_columns_are_the_same(kind, layout)
    return table_places.with_rows_left_out(layout)


def forget_places(kind: TableKind, sheets: Sequence[Sheet], name: str | None = None) -> None:
    """Delete the answers about each table of this file that the user pointed at in an earlier one."""
    for layout in _recalled_tables(kind, sheets, name):
        SavedMapping(kind.name, layout).forget()


def _recalled_tables(kind: TableKind, sheets: Sequence[Sheet], name: str | None) -> list[Layout]:
    """Return the tables that are where the user pointed in earlier files. Each sheet's newest answer comes last."""
    places = saved_mappings.places(kind.name)
    if not places:
        return []
    if name and not sheets[0].separator:
        sheets = table_detection.sheets_named(sheets, name)
    return [layout for sheet in sheets for layout in table_places.tables_at(kind, sheet, places)]


def _whether_columns_are_the_same(kind: TableKind, layout: Layout) -> Question:
    assert layout.pointing
    columns = SavedMapping(kind.name, layout).unconfirmed_columns
    labels = {field.name: field.label for field in kind.fields}
    descriptions = []
    for position, (field, unit) in sorted(columns.items()):
        description = f"column {position + 1} was {labels.get(field, 'left out')}"
        descriptions.append(f"{description} in {file_units.label(unit)}" if unit else description)
    answers = Answers(columns=columns, table_rows=layout.pointing.rows, across=layout.pointing.across)
    return Question(
        f"The file has no headings. In an earlier file like it, {', '.join(descriptions)}. Is this one the same?",
        [Option("It is the same", answers, layout.headings)],
    )
