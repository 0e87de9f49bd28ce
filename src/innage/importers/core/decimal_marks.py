"""The decimal mark of each column of a table."""

from collections.abc import Sequence
from contextlib import suppress
from math import log10

from innage.importers.core.layout import Layout
from innage.worksheet import numbers
from innage.worksheet.fields import Field, Measure
from innage.worksheet.unit_names import unit_of

_SAMPLE = 2000


def detect(layout: Layout, fields: Sequence[Field], setting: str) -> Layout:
    """For `24,386`, a column's other cells decide, then the other columns, and only then the setting."""
    kinds = {field.name: field.kind for field in fields if isinstance(field.kind, Measure)}
    columns = [column for column in layout.used if column.field in kinds]
    seen: dict[int, set[str]] = {column.position: set() for column in columns}
    real: dict[int, float] = {}
    doubtful: dict[int, str] = {}
    for count, (_, row) in enumerate(layout.rows()):
        if count >= _SAMPLE and (any(seen.values()) or real):
            break
        for column in columns:
            cell = row[column.position] if column.position < len(row) else ""
            if isinstance(cell, str):
                digits, rest = numbers.split(cell)
                if "." in digits or "," in digits:
                    kind = kinds[column.field]
                    below = kind.below.get(unit_of(rest) or column.unit or kind.implied or "")
                    if mark := numbers.evident_mark(digits, below):
                        seen[column.position].add(mark)
                    else:
                        doubtful[column.position] = digits
            elif isinstance(cell, int | float):
                real[column.position] = max(abs(cell), real.get(column.position, 0))
    for place, digits in doubtful.items():  # text among real numbers: the reading nearest them in size
        if not seen[place] and real.get(place):
            with suppress(ValueError):
                gaps = {m: abs(log10(abs(float(numbers.parse(digits, m)[0])) / real[place])) for m in ".,"}
                seen[place].add(min(gaps, key=gaps.__getitem__))
    everywhere = set().union(*seen.values())

    def mark_of(marks: set[str]) -> str:
        return setting if not marks else min(marks) if len(marks) == 1 else numbers.UNDECIDED

    settled = tuple(
        c._replace(mark=mark_of(seen.get(c.position) or everywhere), mark_seen=bool(everywhere)) for c in layout.columns
    )
    return layout._replace(columns=settled, mark=mark_of(everywhere) or setting)
