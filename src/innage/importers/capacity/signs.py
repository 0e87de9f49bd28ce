"""Finding an imported capacity table's trims and lists, their signs, and whether its corrections are subtracted.

A sign is never guessed. It is asked for in words, with an example from the table.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import chain, islice

from innage.engine.capacity import CapacityTable, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES, Quantity, rescale
from innage.gauging.table_lookup import column_in_words
from innage.gauging.trim_list import TRIM_KIND, list_in_words, trim_in_words
from innage.importers.capacity import labels
from innage.importers.capacity.figures import Figures
from innage.importers.capacity.labels import ColumnLabel, ColumnRole, TrimOrList
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.core import vocabulary
from innage.importers.core.questions import Question
from innage.worksheet import lengths, numbers
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import NumberError, figure
from innage.worksheet.unit_names import pretty

_MAX_TRIM_METRES = 15  # A larger trim must be in a smaller unit.
_MAX_OFFERED_TRIMS = 3


def with_typed_trims(asker: Asker, columns: list[RawColumn]) -> list[RawColumn]:
    """Return copies of the columns, with the trims that the user has typed as their headings.

    Raise a question unless the user has typed one trim for each column.
    """
    answer = asker.answer("trims")
    texts = [text.strip() for text in answer.split(";" if ";" in answer else ",")]
    if len(texts) != len(columns):
        raise _trims_question(asker, len(columns))
    return [
        replace(column, heading=text, label=ColumnLabel(ColumnRole.TRIM_OR_LIST, trim_or_list=_read_trim(text)))
        for column, text in zip(columns, texts, strict=True)
    ]


def _trims_question(asker: Asker, count: int) -> Question:
    """Return the question about trims. It offers those of other tables that have as many columns."""
    choices = {
        trims: f"As {source}: {trims}" for source, trims in asker.known_trims.items() if trims.count(",") + 1 == count
    }
    text = (
        f"its {count} columns have no headings. "
        'Which trim is each for, from left to right (such as "1 m head,0,1 m stern")?'
    )
    return asker.question(text, "trims", dict(islice(choices.items(), _MAX_OFFERED_TRIMS)), can_type=True)


def _read_trim(text: str) -> TrimOrList:
    """Return a trim that the user has typed. It may be a bare number, whose sign is asked about later."""
    try:
        trim = TRIM_KIND.read(text, ParseContext(numbers.evident_mark(text) or "."))[0]
    except NumberError:
        if bare_trim := labels.trim_or_list_in(text, TableKind.TRIM):
            return bare_trim
        raise InnageError(f'trims has "{text[:20]}", which is no trim such as 1 m stern') from None
    assert isinstance(trim, Quantity)
    unit = "ft" if trim.unit in ("ft", "in") else "m"
    return TrimOrList(rescale(trim, unit), TableKind.TRIM, has_side=True, unit=unit if trim.number else "")


def with_trims_or_lists(asker: Asker, table: CapacityTable, columns: list[RawColumn]) -> CapacityTable:
    """Return the table with the trim or the list of each column, positive by the stern or to port.

    Raise a question if their sign or their unit is unclear, and an error if two columns have the same trim or list.
    """
    headings = [column.label.trim_or_list for column in columns if column.label.trim_or_list]
    if not headings:
        return table
    if table.holds is not TableKind.LIST:
        table = replace(table, trim_unit=_trim_unit(asker, table, columns[0].group_heading, headings))
    sign = _sign_of_bare_numbers(asker, table, columns, headings)
    # Adding 0 turns -0 into 0.
    signed = tuple(heading.number if heading.has_side else sign * heading.number + 0 for heading in headings)
    if len(set(signed)) < len(signed):
        raise InnageError(
            f"{asker.raw.source} has two columns for one trim or list. Name their sides, as in 1 m stern."
        )
    return replace(table, columns=signed)


def _trim_unit(asker: Asker, table: CapacityTable, group_heading: str, trims: Sequence[TrimOrList]) -> str:
    """Return the unit of the trims. If none is stated, it is feet for a table in feet, and otherwise metres.

    Raise a question if the trims are too large for that unit.
    """
    texts = [" ".join(trim.unit for trim in trims)]
    if "correction" not in vocabulary.words(group_heading):
        texts.append(group_heading)
    default = "ft" if table.gauge_unit == "in" else "m"
    unit = asker.stated_or_answered("trim_unit", labels.unit_in(texts, ("m", "ft"))) or default
    largest = max(abs(trim.number) for trim in trims)
    if rescale(Quantity(largest, unit), "m") > _MAX_TRIM_METRES:
        raise asker.unit_question(f"its columns run to a trim of {figure(largest)}.", "trim_unit", ("cm", "mm", "in"))
    return unit


def _sign_of_bare_numbers(
    asker: Asker, table: CapacityTable, columns: list[RawColumn], headings: Sequence[TrimOrList]
) -> int:
    """Return 1 if a positive heading that names no side means by the stern or to port, and -1 if a negative one does.

    Raise a question if there is such a heading, other than 0, and the user has not answered yet.
    """
    name = "port" if table.holds is TableKind.LIST else "stern"
    answer = asker.answer(name)
    bare = [index for index, heading in enumerate(headings) if heading.number and not heading.has_side]
    if answer or not bare:
        return -1 if answer == "negative" else 1

    index = max(bare, key=lambda index: abs(headings[index].number))
    number = headings[index].number
    one_side = _in_words(table, abs(number))
    other_side = _in_words(table, -abs(number))
    if number > 0:
        choices = {"positive": one_side, "negative": other_side}
    else:
        choices = {"negative": one_side, "positive": other_side}
    gauge, cell = _example(table, index)
    text = (
        f'at an {table.gauge} of {lengths.written(gauge)}, the column headed "{columns[index].heading}" has '
        f"{_with_unit(cell)}. Is that the figure for {one_side}, or for {other_side}?"
    )
    raise asker.question(text, name, choices)


def _in_words(table: CapacityTable, number: Decimal) -> str:
    if table.holds is TableKind.LIST:
        return list_in_words(number)
    return trim_in_words(Quantity(number, table.trim_unit))


def with_correction_sign(asker: Asker, table: CapacityTable, columns: list[Figures]) -> CapacityTable:
    """Return the table with the user's answer on whether its corrections are added or subtracted.

    Raise a question if there is no answer yet. The result also records whether the correction is zero for a level ship.
    """
    answer = asker.answer("subtract")
    if not answer:
        raise _subtract_question(asker, table)
    level_columns = [figures for number, figures in zip(table.columns, columns, strict=True) if number == 0]
    corrects_when_level = any(any(figures.values) for figures in level_columns)
    return replace(table, subtract=answer == "yes", nil_when_level=not corrects_when_level)


def _subtract_question(asker: Asker, table: CapacityTable) -> Question:
    largest = max(table.columns, key=abs)
    gauge, cell = _example(table, table.columns.index(largest))
    if table.unit in VOLUMES:
        target = "volume"
        amount = _with_unit(Quantity(abs(cell.number), cell.unit))
        if_added = f"{amount} less" if cell.number < 0 else f"{amount} more"
        if_subtracted = f"{amount} more" if cell.number < 0 else f"{amount} less"
    else:
        target = str(table.gauge)
        correction = rescale(cell, gauge.unit)
        if_added = lengths.written(Quantity(gauge.number + correction, gauge.unit))
        if_subtracted = lengths.written(Quantity(gauge.number - correction, gauge.unit))
    text = (
        f"at an {table.gauge} of {lengths.written(gauge)} and {column_in_words(table, largest)}, "
        f"it has {_with_unit(cell)}. Does that make the {target} {if_added}, or {if_subtracted}?"
    )
    choices = {"no": f"{if_added}: added", "yes": f"{if_subtracted}: subtracted"}
    return asker.question(text, "subtract", choices, scope=table.holds)


def _example(table: CapacityTable, column: int) -> tuple[Quantity, Quantity]:
    """Return a gauge from the middle of the table, and its cell in a column. A cell that is not 0 is preferred."""
    count = len(table.lines)
    from_the_middle = chain(range(count // 2, count), range(count))
    row = next((row for row in from_the_middle if table.cell(row, column)), 0)
    cell = table.cell(row, column) or Decimal(0)
    return Quantity(table.gauge_at(row), table.gauge_unit), Quantity(cell, table.unit)


def _with_unit(cell: Quantity) -> str:
    return f"{figure(cell.number)} {pretty(cell.unit)}"
