"""Checking that the voyages of a file can be compared: one operation, one kind of quantity and one unit."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from innage.engine.errors import InnageError
from innage.importers.core.cells import SheetColumn, row_texts
from innage.importers.core.layout import Layout
from innage.importers.core.questions import ColumnMeaning
from innage.importers.voyages.columns import QUANTITIES, heading_of, says
from innage.importers.voyages.rows import VoyageRow
from innage.worksheet.unit_names import BASE_NAMES

_OPERATIONS = {"load": "loading", "discharge": "discharging"}  # with their groups of words
_OPERATION_CELLS = {"l": "load", "d": "discharge", "discharged": "discharge"}
_KINDS_OF_VOLUME = {"tcv", "gsv", "nsv", "gov", "tov"}


def _operations_in(text: str) -> set[str]:
    text = _OPERATION_CELLS.get(text.lower(), text)
    return {operation for operation, group in _OPERATIONS.items() if says(text, group)}


def operation_columns(layout: Layout, voyages: Sequence[VoyageRow]) -> dict[SheetColumn, str]:
    """Return each column that says "load" or "discharge", with that word. Raise an error if one says both."""
    found = {}
    for column in layout.columns:
        named = [_operations_in(text) for row in voyages if (text := row.text(column))]
        if column.field in (*QUANTITIES, "voyage", "excluded") or not named or any(len(one) != 1 for one in named):
            continue
        operations = set[str]().union(*named)
        if len(operations) > 1:
            raise InnageError(f'The column "{column.heading}" has loads and discharges. Put them in separate lists.')
        found[column] = operations.pop()
    return found


def warnings(layout: Layout, voyages: Sequence[VoyageRow], operation: str) -> Iterator[str]:
    """Yield a warning for each sign that the ship's and the shore's figures, or the operation, do not match."""
    in_file = set(operation_columns(layout, voyages).values())
    for row in islice(layout.sheet.rows(), layout.data_start):
        in_file.update(*map(_operations_in, row_texts(row)))
    if operation and in_file and operation not in in_file:
        yield f"The file looks like a list of {in_file.pop()}s, but was read as a list of {operation}s."

    suffixes = (
        re.sub(r".*[0-9]\W*", "", row.inputs.get("voyage", "")) for row in voyages if not row.inputs["excluded"]
    )
    if len(set[str]().union(*map(_operations_in, suffixes))) > 1:
        yield "The voyages' numbers mark both loads and discharges, and all were counted. Put them in separate lists."

    columns = [column for column in layout.used if column.field in ("ship", "shore")]
    if len({bool(column.unit) for column in columns}) > 1:
        yield "Only one of the ship's and the shore's columns names a unit. That unit was used for both."
    headings = [heading_of(column.heading) for column in columns]
    words = {word for heading in headings for word in heading.words}
    volumes = {word.upper() for word in words & _KINDS_OF_VOLUME}
    bases = {BASE_NAMES[heading.base] for heading in headings if heading.base}
    for kinds in (volumes, words & {"air", "vacuo"}, bases):
        if len(kinds) > 1:
            yield f"The ship's and the shore's figures are of different kinds: {', '.join(sorted(kinds))}."


def obq_left_out(layout: Layout, choices: Mapping[int, ColumnMeaning]) -> Iterator[str]:
    """Yield a warning if the user left the OBQ out. That answer is remembered, and may not suit the next list."""
    if all(column.field != "obq" for column in layout.used):
        for position, choice in choices.items():
            heading = layout.headings[position]
            if not choice.field and says(heading, "obq_figure") and not says(heading, "obq_deducted"):
                yield f'The column "{heading}" was not deducted from the ship\'s figure.'
