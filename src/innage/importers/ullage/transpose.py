"""Tanks laid across a sheet, or in two tables side by side, turned into rows under one another."""

from itertools import islice, zip_longest

from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout, cell_at, cell_text, is_number
from innage.importers.core.table_files import Row, Sheet
from innage.importers.ullage.heading_rules import HARMLESS, SIDES, THEIRS, sense

_MAX_ROWS = 2000
_LABELS = ("tov", "their_gov", "temperature")


def _with_rows(sheet: Sheet, rows: list[Row], how: str) -> Sheet:
    note = f"{sheet.note} {how} Rows are numbered as the preview shows them.".strip()
    return sheet._replace(rows=rows.__iter__, length=len(rows), merges=(), hidden=(), note=note)


def turned(sheet: Sheet) -> Sheet | None:
    """The sheet with its columns as rows, if one column holds what would be the headings."""
    rows = list(islice(sheet.rows(), 120))
    for place in range(3):
        fields = [_field_of(row, place) for row in rows]
        if "temperature" in fields and {"tov", "their_gov"} & set(fields):
            first = min(fields.index(field) for field in _LABELS if field in fields)
            top = first
            while top and sum(cell != "" for cell in rows[top - 1][place + 1 :]) >= _width(rows[first], place):
                top -= 1
            top -= top > 0 and sense(cell_text(cell_at(rows[top - 1], place))).field == "tank"  # its names span gauges
            columns = [list(column) for column in zip_longest(*(row[place:] for row in rows[top:]), fillvalue="")]
            return _with_rows(sheet, [*rows[:top], [], *columns], "The tanks are laid across the sheet.")
    return None


def _field_of(row: Row, place: int) -> str:
    """What a label stands for, if figures follow it."""
    label = cell_at(row, place)
    return sense(label).field if isinstance(label, str) and any(map(is_number, row[place + 1 :])) else ""


def _width(row: Row, place: int) -> int:
    """How many cells a row needs to belong to the table. One column may hold units."""
    return max(sum(cell != "" for cell in row[place + 1 :]) - 1, 1)


def stacked(layout: Layout) -> Sheet | None:
    """Opening and closing columns, or two lists of tanks, each as a table of its own."""
    blocks = _by_tank(layout) or _by_word(layout, ("opening", "closing")) or _by_word(layout, ("port", "starboard"))
    if not blocks:
        return None
    rows: list[Row] = list(islice(layout.sheet.rows(), layout.heading_start))
    data = [row for _, row in islice(layout.rows(), _MAX_ROWS)]
    figures = [max(sum(is_number(cell_at(row, place)) for place in places) for _, places in blocks) for row in data]
    end = max((count for count, found in enumerate(figures, 1) if found > 1), default=0)  # the rest is for both
    for title, places in blocks:
        headings = [layout.columns[place].heading for place in places]
        rows += [[], headings, [title], *([cell_at(row, place) for place in places] for row in data[:end])]
    rows += [[], *data[end:]]
    return _with_rows(layout.sheet, rows, "Its tables stand side by side.") if len(data) < _MAX_ROWS else None


def _volumes(layout: Layout) -> list[int]:
    return [column.position for column in layout.columns if sense(column.heading).field in ("tov", "their_gov")]


def _by_word(layout: Layout, pair: tuple[str, str]) -> list[tuple[str, list[int]]]:
    """A column that only one of the two has serves both. One that both have goes with the volume on its left."""
    words = [set(read_heading(column.heading).words) for column in layout.columns]
    if not all(any(words[place] & set(pair) == {word} for place in _volumes(layout)) for word in pair):
        return []
    fields = [sense(column.heading).field for column in layout.columns]
    blocks: dict[str, list[int]] = {word: [] for word in pair}
    owner = ""
    for place, field in enumerate(fields):
        owner = next(iter(words[place] & set(pair)), owner)
        paired = fields.count(field) > 1 if field not in ("", HARMLESS, *THEIRS) else words[place] & set(pair)
        if paired and owner:
            blocks[owner].append(place)
        elif field not in THEIRS and "difference" not in words[place]:
            for places in blocks.values():
                places.append(place)
    return [(word if word in SIDES else "", places) for word, places in blocks.items()]


def _by_tank(layout: Layout) -> list[tuple[str, list[int]]]:
    starts = [column.position for column in layout.columns if sense(column.heading).field == "tank"]
    spans = (
        [range(start, end) for start, end in zip(starts, [*starts[1:], len(layout.columns)], strict=True)]
        if starts
        else []
    )
    whole = [span for span in spans if any(place in span for place in _volumes(layout))]
    sides = [
        SIDES & {word for place in span for word in read_heading(layout.columns[place].heading).words} for span in whole
    ]
    return [(" ".join(side), list(span)) for side, span in zip(sides, whole, strict=True)] if len(whole) > 1 else []
