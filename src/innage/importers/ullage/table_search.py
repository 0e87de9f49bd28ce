"""Finding the table of tanks in a spreadsheet."""

from collections.abc import Sequence
from itertools import islice

from innage.cargo.document import MAX_TANKS
from innage.engine.errors import InnageError
from innage.importers.core import table_detection, vocabulary
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Sheet
from innage.importers.ullage import (
    column_mapping,
    header_values,
    transpose,
)
from innage.importers.ullage.heading_rules import FIELDS, SIDES


def find_tanks(sheets: Sequence[Sheet], name: str | None = None) -> Layout:
    """The table of tanks, however it lies. Two sheets named as opening and closing gauges are read together."""
    fields = list(FIELDS.values())
    found = table_detection.find_table(sheets, fields, column_mapping.assign, name)
    if len(found.rival_sheets) < 2 and (both := _both_gauges(sheets, found)):
        return both
    for sheet in sheets if found.sheet.separator else [found.sheet]:
        try:
            turned = transpose.turned(sheet)
        except InnageError:  # not this separator
            continue
        if (
            turned
            and (other := table_detection.find_table([turned], fields, column_mapping.assign)).score > found.score
        ):
            found = other._replace(rival_sheets=found.rival_sheets)
    if stacked := transpose.stacked(found):
        return table_detection.find_table([stacked], fields, column_mapping.assign)._replace(
            rival_sheets=found.rival_sheets
        )
    return found


def _both_gauges(sheets: Sequence[Sheet], found: Layout) -> Layout | None:
    """Join the sheet that was found to the one with the other gauges, if their names say which is which.

    A sheet of empty tanks may have fewer columns, so one that fits less well is taken if the names are otherwise alike.
    """
    rest = vocabulary.words(found.sheet.name) - SIDES
    others = found.rival_sheets or [name for name in found.other_tank_sheets if vocabulary.words(name) - SIDES == rest]
    names = [found.sheet.name, *others]
    sides = [" ".join(vocabulary.words(name) & SIDES) for name in names]
    if sorted(sides) != sorted(SIDES):
        return None
    if found.rival_sheets and sides[0] == "closing":  # The opening sheet comes first, unless it has fewer columns.
        names, sides = names[::-1], sides[::-1]
    first, second = (find_tanks(sheets, name) for name in names)
    if first.sheet.merges or second.sheet.merges or max(first.sheet.length, second.sheet.length) > 2 * MAX_TANKS:
        return None
    rows = [
        [sides[0]],
        [],
        *first.sheet.rows(),
        [],
        [sides[1]],
        *islice(second.sheet.rows(), second.heading_start, None),
    ]
    if any(each for row in islice(second.sheet.rows(), second.heading_start) for each in header_values.in_row(row)):
        return None  # it has values of its own above its table
    both = first.sheet._replace(name=" and ".join(names), rows=rows.__iter__, length=len(rows), hidden=())
    return first._replace(
        sheet=both, other_tank_sheets=(), data_start=first.data_start + 2, heading_start=first.heading_start + 2
    )
