"""Which way a table's trims, lists and corrections go. Each is asked in words, with an example from the table."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from innage.engine.capacity import CapacityTable, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES, Quantity, rescale
from innage.gauging.table_lookup import column_in_words
from innage.gauging.trim_list import TRIM_KIND, list_in_words, trim_in_words
from innage.importers.capacity import labels
from innage.importers.capacity.figures import Figures
from innage.importers.capacity.labels import ColumnRole, Head
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_table import RawColumn
from innage.importers.core import vocabulary
from innage.worksheet import lengths, numbers
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import NumberError, figure
from innage.worksheet.unit_names import pretty

_SIGNS = {"positive": 1, "negative": -1}


def under_given_trims(asker: Asker, columns: list[RawColumn]) -> list[RawColumn]:
    texts = [text.strip() for text in asker.answer("trims").split(";" if ";" in asker.answer("trims") else ",")]
    if len(texts) != len(columns):
        offered = {
            trims: f"As {whose}: {trims}"
            for whose, trims in asker.known_trims.items()
            if trims.count(",") + 1 == len(columns)
        }
        text = f"its {len(columns)} columns have no headings. Which trim is each for, from left to right"
        raise asker.ask(
            f'{text} (such as "1 m head,0,1 m stern")?', "trims", dict(list(offered.items())[:3]), typed=True
        )
    heads = [_given_head(text) for text in texts]
    return [
        replace(column, heading=text, label=labels.ColumnLabel(ColumnRole.HEADED, head=head))
        for column, text, head in zip(columns, texts, heads, strict=True)
    ]


def with_heads(asker: Asker, table: CapacityTable, columns: list[RawColumn]) -> CapacityTable:
    """Positive by the stern, or to port."""
    heads = [column.label.head for column in columns if column.label.head]
    if not heads:
        return table
    table = replace(table, trim_unit="" if table.holds is TableKind.LIST else _trim_unit(asker, table, columns, heads))
    sign = _sign(asker, table, columns, heads)
    numbers = tuple(head.number if head.sided else sign * head.number + 0 for head in heads)
    if len(set(numbers)) < len(numbers):
        raise InnageError(
            f"{asker.draft.source} has two columns for one trim or list. Name their sides, as in 1 m stern."
        )
    return replace(table, columns=numbers)


def _trim_unit(asker: Asker, table: CapacityTable, columns: list[RawColumn], heads: Sequence[Head]) -> str:
    """Unless it is stated, a table in feet has its trims in feet, and a metric one in metres."""
    over = [columns[0].over] if "correction" not in vocabulary.words(columns[0].over) else []
    stated = labels.unit_in([" ".join(head.unit for head in heads), *over], ("m", "ft"))
    unit = asker.agreed("trim_unit", stated) or ("ft" if table.gauge_unit == "in" else "m")
    largest = max(abs(head.number) for head in heads)
    if rescale(Quantity(largest, unit), "m") > 15:
        raise asker.ask_for_unit(f"its columns run to a trim of {figure(largest)}.", "trim_unit", ("cm", "mm", "in"))
    return unit


def _sign(asker: Asker, table: CapacityTable, columns: list[RawColumn], heads: Sequence[Head]) -> int:
    name = "port" if table.holds is TableKind.LIST else "stern"
    unsided = [place for place, head in enumerate(heads) if head.number and not head.sided]
    if not unsided or asker.answer(name):
        return _SIGNS.get(asker.answer(name), 1)
    place = max(unsided, key=lambda place: abs(heads[place].number))
    size, own = abs(heads[place].number), "positive" if heads[place].number > 0 else "negative"
    gauge, cell = _example(table, place)
    ways = [list_in_words(n) if name == "port" else trim_in_words(Quantity(n, table.trim_unit)) for n in (size, -size)]
    options = {own: ways[0], next(other for other in _SIGNS if other != own): ways[1]}
    text = (
        f'at an {table.gauge} of {lengths.written(gauge)}, the column headed "{columns[place].heading}" has '
        f"{_with_unit(cell)}. Is that the figure for {ways[0]}, or for {ways[1]}?"
    )
    raise asker.ask(text, name, options)


def as_corrections(asker: Asker, table: CapacityTable, cells: list[Figures]) -> CapacityTable:
    level = [each for head, each in zip(table.columns, cells, strict=True) if not head]
    table = replace(table, nil_when_level=not any(any(each.sizes) for each in level))
    if answer := asker.answer("subtract"):
        return replace(table, subtract=answer == "yes")
    place = max(range(len(table.columns)), key=lambda place: abs(table.columns[place]))
    (gauge, cell), lying = _example(table, place), column_in_words(table, table.columns[place])
    if table.unit in VOLUMES:
        what = "volume"
        ways = [f"{_with_unit(cell._replace(number=abs(cell.number)))} {way}" for way in ("more", "less")]
        ways = ways[::-1] if cell.number < 0 else ways
    else:
        what, shift = str(table.gauge), rescale(cell, gauge.unit)
        ways = [lengths.written(Quantity(gauge.number + sign * shift, gauge.unit)) for sign in (1, -1)]
    text = (
        f"at an {table.gauge} of {lengths.written(gauge)} and {lying}, it has {_with_unit(cell)}. "
        f"Does that make the {what} {ways[0]}, or {ways[1]}?"
    )
    raise asker.ask(text, "subtract", {"no": f"{ways[0]}: added", "yes": f"{ways[1]}: subtracted"}, table.holds)


def _given_head(text: str) -> Head:
    """In words, or as a bare number whose sign is then asked about."""
    try:
        trim = TRIM_KIND.read(text, ParseContext(numbers.evident_mark(text) or "."))[0]
    except NumberError:
        if head := labels.head_in(text, TableKind.TRIM):
            return head
        raise InnageError(f'trims has "{text[:20]}", which is no trim such as 1 m stern') from None
    assert isinstance(trim, Quantity)
    unit = "ft" if trim.unit in ("ft", "in") else "m"
    return Head(rescale(trim, unit), TableKind.TRIM, True, unit if trim.number else "")


def _example(table: CapacityTable, column: int) -> tuple[Quantity, Quantity]:
    """A gauge and its cell, from the middle of the table, and not a nought if that can be helped."""
    count = len(table.lines)
    row = next((row for row in (*range(count // 2, count), *range(count)) if table.cell(row, column)), 0)
    return Quantity(table.gauge_at(row), table.gauge_unit), Quantity(table.cell(row, column) or Decimal(0), table.unit)


def _with_unit(cell: Quantity) -> str:
    return f"{figure(cell.number)} {pretty(cell.unit)}"
