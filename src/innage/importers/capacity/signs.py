"""Finding an imported capacity table's trims and lists, their signs, and whether its corrections are subtracted.

A sign is never guessed. It is asked for in words, with an example from the table.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import chain, islice

from innage.engine.capacity import CapacityTable, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES, Quantity, rescale
from innage.gauging.table_lookup import column_in_words
from innage.gauging.trim_list import STERN, TRIM_KIND, list_in_words, trim_in_words
from innage.importers.capacity import labels
from innage.importers.capacity.figures import Figures
from innage.importers.capacity.labels import ColumnLabel, ColumnRole, TrimOrList
from innage.importers.capacity.questions import Asker, remarks_where
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.capacity.raw_table import RawTable
from innage.importers.core import vocabulary
from innage.importers.core.questions import Question
from innage.worksheet import lengths, numbers
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import NumberError, figure
from innage.worksheet.unit_names import pretty, unit_of

_MAX_TRIM_METRES = 15  # A larger trim must be in a smaller unit.
_MAX_OFFERED_TRIMS = 3
_TRIM_UNIT = re.compile(r"\btrims?\b(?:\W+(?:is|are|given|by|the|stern|head|values?|in))*\W+([^\W\d]+)")


def with_typed_trims(asker: Asker, columns: list[RawColumn]) -> list[RawColumn]:
    """Return copies of the columns, with the trims that the user has typed as their headings.

    Raise a question unless the user has typed one trim for each column.
    """
    texts = split_trims(asker.answer("trims"))
    if len(texts) != len(columns):
        raise _trims_question(asker, columns)
    typed = []
    for column, text in zip(columns, texts, strict=True):
        units = tuple(filter(labels.is_volume, column.label.units))
        label = ColumnLabel(ColumnRole.TRIM_OR_LIST, units=units, trim_or_list=_read_trim(text))
        typed.append(replace(column, heading=text, label=label))
    return typed


def split_trims(text: str) -> list[str]:
    return [trim.strip() for trim in text.split(";" if ";" in text else ",")] if text else []


def needs_typed_trims(raw: RawTable) -> bool:
    """Return whether a table has columns for trims whose headings are missing, damaged, repeated or in degrees."""
    if len(raw.columns) < 2 or raw.kind is TableKind.LIST:
        return False
    trims = [column.label.trim_or_list for column in raw.columns]
    if not any(trims):
        return not any(column.heading or column.label.is_pointed for column in raw.columns)
    if len({trim and (trim.number, trim.has_side) for trim in trims}) < len(trims) or not all(trims):
        return True
    if all(column.label.is_pointed for column in raw.columns):
        return False
    in_degrees = any(trim and trim.unit == labels.DEGREES for trim in trims) or labels.DEGREES in _stated_units(raw)
    return in_degrees or any(labels.has_lost_its_sign(column.heading) for column in raw.columns)


def trims_in_headings(columns: Sequence[RawColumn]) -> str:
    """Return the numbers in the headings as typed trims, or "" unless each heading has one of its own.

    A character that could not be decoded is taken as a lost minus sign.
    """
    trims = []
    for column in columns:
        number = labels.number_in(column.heading)
        trims.append(f"-{number}" if number and labels.has_lost_its_sign(column.heading) else number)
    return ",".join(trims) if all(trims) and len(set(trims)) == len(trims) else ""


def _stated_units(raw: RawTable) -> dict[str, str]:
    """Return the units that a table's sheet gives for its trims, as "Trim in feet" does, each with that text."""
    texts = (raw.gauges[0].heading, raw.columns[0].group_heading, *remarks_where(raw.remarks, _unit_of_trims))
    return {unit: text for text in texts if (unit := _unit_of_trims(text))}


def _unit_of_trims(text: str) -> str:
    match = _TRIM_UNIT.search(vocabulary.to_english(text.replace("°", " deg ")))
    unit = match and (labels.DEGREES if match[1] == "deg" else unit_of(match[1]))
    return unit if unit in ("m", "ft", labels.DEGREES) else ""


def _trims_question(asker: Asker, columns: list[RawColumn]) -> Question:
    """Return the question about trims. It offers those of other tables that have as many columns."""
    count = len(columns)
    choices = {
        trims: f"The same as {source}: {trims}"
        for source, trims in asker.known_trims.items()
        if trims.count(",") + 1 == count
    }
    headings = ", ".join(column.heading for column in columns if column.heading)
    if labels.has_lost_its_sign(headings) and (trims := trims_in_headings(columns)):
        choices = {trims: f"Minus signs were lost: {trims}", **choices}
    problem = (
        f"have headings that cannot be read as lengths of trim ({headings[:120]})" if headings else "have no headings"
    )
    text = (
        f"The {count} columns {problem}. Which trim is each column for? "
        'Give them from left to right, such as "1 m head,0,1 m stern".'
    )
    return asker.question(text, "trims", dict(islice(choices.items(), _MAX_OFFERED_TRIMS)), can_type=True)


def _read_trim(text: str) -> TrimOrList:
    """Return a trim that the user has typed. It may be a bare number, whose sign is asked about later."""
    try:
        trim = TRIM_KIND.read(text, ParseContext(numbers.evident_mark(text) or "."))[0]
    except NumberError:
        if bare_trim := labels.trim_or_list_in(text, TableKind.TRIM):
            return bare_trim
        raise InnageError(f'"{text[:20]}" is not a trim. Write each trim like this: 1 m stern.') from None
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
    in_headings = {trim.unit for trim in trims if trim.number} - {""}
    if len(in_headings) > 1:
        raise InputNeeded(f"{asker.raw.source} has trims in several units. Give them all in one unit.", "trims")
    in_group_heading = (
        "" if "correction" in vocabulary.words(group_heading) else labels.unit_in([group_heading], ("m", "ft"))
    )
    if table.holds is TableKind.VOLUMES:  # Over corrections, "Trim (cm)" would give the unit of the cells.
        about_trims = filter(_names_only_the_trim, (group_heading, *asker.raw.titles))
        in_group_heading = in_group_heading or labels.unit_in(about_trims, ("cm", "mm", "in"))
    default = "ft" if table.gauge_unit == "in" else "m"
    unit = asker.stated_or_answered("trim_unit", min(in_headings, default=in_group_heading))
    in_notes = {unit: text for unit, text in _stated_units(asker.raw).items() if unit != labels.DEGREES}
    if not unit and len(in_notes) > 1:
        raise asker.unit_question("The notes give the trims in both metres and feet.", "trim_unit", ("m", "ft"))
    unit = unit or next(iter(in_notes), default)
    asker.used_units.add(unit)
    note = in_notes.get(unit, "")
    if not (labels.unknown_word(note) or re.search("[-+0-9]|positive|negative", note.lower())):
        asker.used_texts.append(note)
    largest = max(abs(trim.number) for trim in trims)
    if rescale(Quantity(largest, unit), "m") > _MAX_TRIM_METRES:
        raise asker.unit_question(f"The largest trim is {figure(largest)}.", "trim_unit", ("cm", "mm", "in"))
    return unit


def _names_only_the_trim(text: str) -> bool:
    words = {word for word in vocabulary.words(text) if not unit_of(word)}
    return "trim" in words and words <= {"trim", *STERN, *vocabulary.word_group("capacity_trims")} - {"correction"}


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
        f'At an {table.gauge} of {lengths.written(gauge)}, the column headed "{columns[index].heading}" has '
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
    answer = _is_subtracted(asker, table)
    level_columns = [figures for number, figures in zip(table.columns, columns, strict=True) if number == 0]
    corrects_when_level = any(any(figures.values) for figures in level_columns)
    return replace(table, subtract=answer, nil_when_level=not corrects_when_level)


def _is_subtracted(asker: Asker, table: CapacityTable) -> bool:
    """Return whether corrections are subtracted. The command's default is to add them, unless a note disagrees."""
    if asker.raw.has_volumes_by_list:
        return False
    first = asker.raw.columns[0]
    notes = [text for text in (first.group_heading, *asker.remarks(_says_to_subtract)) if _says_to_subtract(text)]
    if answer := asker.answer("corrections"):
        is_subtracted = answer == "subtracted"
    elif asker.answer("subtract") == "yes" or (asker.answer("subtract") and not notes):
        is_subtracted = asker.answer("subtract") == "yes"
    else:
        raise _subtract_question(asker, table, f'The sheet says "{notes[0][:120]}". At' if notes else "At")
    if is_subtracted:
        asker.used_texts += [text for text in notes if not re.search("[1-9]", text)]
    return is_subtracted


def _says_to_subtract(text: str) -> bool:
    words = vocabulary.words(text)
    return bool(words & {"deduction", "subtract"} and words & {"correction", "trim", "list", "figure", "values"})


def _subtract_question(asker: Asker, table: CapacityTable, opening: str) -> Question:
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
        f"{opening} an {table.gauge} of {lengths.written(gauge)} and {column_in_words(table, largest)}, "
        f"the table has {_with_unit(cell)}. Does that make the {target} {if_added}, or {if_subtracted}?"
    )
    choices = {"added": f"{if_added}: added", "subtracted": f"{if_subtracted}: subtracted"}
    return asker.question(text, asker.for_this_kind("corrections"), choices, scope=table.holds)


def _example(table: CapacityTable, column: int) -> tuple[Quantity, Quantity]:
    """Return a gauge from the middle of the table, and its cell in a column. A cell that is not 0 is preferred."""
    count = len(table.lines)
    from_the_middle = chain(range(count // 2, count), range(count))
    row = next((row for row in from_the_middle if table.cell(row, column)), 0)
    cell = table.cell(row, column) or Decimal(0)
    return Quantity(table.gauge_at(row), table.gauge_unit), Quantity(cell, table.unit)


def _with_unit(cell: Quantity) -> str:
    return f"{figure(cell.number)} {pretty(cell.unit)}"
