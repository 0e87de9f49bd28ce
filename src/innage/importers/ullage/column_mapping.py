"""Which column is which, where several could be."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import pairwise

from innage.cargo.columns import UNIT_SETTINGS, Group, inputs_in
from innage.engine.units import GRAVITIES, VOLUMES, Quantity, degrees, rescale
from innage.importers.capacity.labels import units_in
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import SheetColumn, cell_at, cell_text, holds_numbers, in_feet_and_inches, is_number
from innage.importers.core.questions import ColumnMeaning
from innage.importers.core.table_files import Row
from innage.importers.ullage.header_values import commodity_named
from innage.importers.ullage.heading_rules import (
    FIELDS,
    GAUGES,
    HARMLESS,
    NEEDED,
    OF_A_SAMPLE,
    SEVERAL,
    THEIRS,
    UNKNOWN,
    WATER_GAUGE,
    Rank,
    Sense,
    sense,
)
from innage.worksheet import numbers
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.unit_names import unit_in, unit_of

_FOR_TABLES = {column.name for column in inputs_in(Group.GAUGE, Group.ON_BOARD, Group.ROOF_ZONE)} - {"residue"}


def assign(texts: list[str], rows: Sequence[Row]) -> tuple[tuple[SheetColumn, ...], int]:
    """With points for how much like an ullage report the headings are."""
    columns = choose(texts, rows, {}, {})
    fields = {column.field for column in columns if column.field not in NEEDED or holds_numbers(rows, column.position)}
    points = sum(3 if field in NEEDED else 1 for field in fields if field and field not in THEIRS)
    return columns, points - sum(bool(column.warning) for column in columns if column.field in NEEDED)


def choose(
    texts: list[str], rows: Sequence[Row], said: Mapping[int, ColumnMeaning], settings: Texts
) -> tuple[SheetColumn, ...]:
    """`said` is what the user has said. Columns that are still rivals all keep the field, for `check` to ask about."""
    senses = [_sense_with(text, place, rows) for place, text in enumerate(texts)]
    senses = _with_inches(senses, texts) if settings.get("tables") else [_without_tables(each) for each in senses]
    for place, meaning in said.items():
        if place < len(senses):
            senses[place] = Sense(meaning.field, Rank.SURE)
    if not any(each.field in ("tov", *GAUGES) and each.rank > Rank.DOUBTFUL for each in senses):
        senses = [
            Sense("tov", warning=each.warning, otherwise=each.field)
            if each.field == "their_gov" and place not in said
            else each
            for place, each in enumerate(senses)
        ]
    columns = [_column(texts, place, each, said.get(place)) for place, each in enumerate(senses)]
    for field in dict.fromkeys(column.field for column in columns if column.field and column.field not in THEIRS):
        rivals = [column for column in columns if column.field == field]
        kept = [column for column in rivals if column.position in said] or _best(rivals, senses, rows, settings)
        for column in rivals:
            if column not in kept:
                columns[column.position] = _column(
                    texts, column.position, Sense(senses[column.position].otherwise), None
                )
    columns = _with_a_tank(_with_a_parcel(_without_repeats(columns, rows, said), rows, said), rows, said)
    return tuple(column if column.position in said else _beside_a_sample(column, texts) for column in columns)


def _without_tables(found: Sense) -> Sense:
    """A gauge is of no use then. A water gauge is passed over with a warning."""
    if found.field in _FOR_TABLES:
        return Sense(UNKNOWN if found.field == WATER_GAUGE else HARMLESS)
    return found


def _with_inches(senses: list[Sense], texts: list[str]) -> list[Sense]:
    """The inches that follow a gauge in feet are part of it."""
    for place, pair in enumerate(pairwise(texts), 1):
        if senses[place - 1].field in (*GAUGES, WATER_GAUGE) and [units_in(text) for text in pair] == [
            ("ft",),
            ("in",),
        ]:
            senses[place] = senses[place - 1]
    return senses


def _beside_a_sample(column: SheetColumn, texts: list[str]) -> SheetColumn:
    """A density with no base, and with a temperature of its own, is likely to be as observed."""
    if column.field == "density" and not (column.base or column.warning or read_heading(column.heading).base):
        for text in texts:
            if sense(text).field == "temperature" and OF_A_SAMPLE & set(read_heading(text).words):
                return column._replace(warning=f'names no base, and may be as observed at "{text}"')
    return column


def _with_a_parcel(
    columns: list[SheetColumn], rows: Sequence[Row], said: Mapping[int, ColumnMeaning]
) -> list[SheetColumn]:
    """Whatever its heading, a column of grades' names."""
    for column in columns if all(each.field != "parcel" for each in columns) else ():
        cells = [cell for row in rows[:100] if (cell := cell_text(cell_at(row, column.position)))]
        if (
            column.position
            and not column.field
            and column.position not in said
            and not holds_numbers(rows, column.position)
        ):
            grades = sum(bool(commodity_named(cell, ParseContext())) for cell in cells)
            if grades > 1 or (grades and len(cells) <= 2):
                columns[column.position] = column._replace(field="parcel", harmless=False)
                break
    return columns


def _sense_with(text: str, place: int, rows: Sequence[Row]) -> Sense:
    found = sense(text)
    cells = [cell for row in rows if (cell := cell_text(cell_at(row, place)))]
    if found.field in ("tank", "parcel") and 2 * sum(
        bool(re.fullmatch(r"[0-9,. ]+[.,][0-9]+", c)) for c in cells
    ) > len(cells):
        return Sense(UNKNOWN)  # figures under "Cargo" are no names
    if found.field in ("tov", UNKNOWN) and (units := {unit_in(c) for c in cells if is_number(c)}):
        return sense(f"{text} ({units.pop()})") if len(units) == 1 and None not in units else found
    return found


def _column(texts: list[str], place: int, found: Sense, said: ColumnMeaning | None) -> SheetColumn:
    heading = read_heading(texts[place])
    if found.field in (HARMLESS, UNKNOWN):
        return SheetColumn(place, texts[place], harmless=found.field == HARMLESS)
    units = FIELDS[found.field].kind.units
    unit = (said and said.unit) or (heading.unit if heading.unit in units else "")
    if found.field in _FOR_TABLES and not (said and said.unit) and units_in(texts[place]) in (("in",), ("ft", "in")):
        return SheetColumn(
            place, texts[place], found.field, "in" if units_in(texts[place]) == ("in",) else "", warning=found.warning
        )
    base = heading.base if found.field == "density" and unit not in GRAVITIES else ""
    beside = place + 1 < len(texts) and texts[place + 1] not in FIELDS and read_heading(texts[place + 1]).names_a_unit
    odd = "" if unit or said or not units or found.field in THEIRS else heading.unknown_unit or heading.unit
    doubt = found.warning or (odd and f'is in "{odd}", which is no unit of that figure that Innage knows')
    return SheetColumn(place, texts[place], found.field, unit, base, beside, warning=doubt)


def _best(rivals: list[SheetColumn], senses: list[Sense], rows: Sequence[Row], settings: Texts) -> list[SheetColumn]:
    """Those that nothing tells apart."""
    filled = [column for column in rivals if any(cell_text(cell_at(row, column.position)) for row in rows)] or rivals[
        :1
    ]
    top = max(senses[column.position].rank for column in filled)
    best = [column for column in filled if senses[column.position].rank == top]
    if best[0].field == "tov" and top == Rank.PLAIN:  # the later may be the earlier, corrected for trim
        best += [
            column for column in filled if "corrected" in read_heading(column.heading).words and column not in best
        ]
    if best[0].field in SEVERAL or in_feet_and_inches(best):
        return best
    unit, base = (
        unit_of(settings.get(UNIT_SETTINGS.get(best[0].field, ""), "")),
        read_heading(settings.get("base", "")).base,
    )
    if best[0].field == "density":
        best = [c for c in best if base and (c.base or ("60F" if c.unit in GRAVITIES else "")) == base] or best
    best = [column for column in best if column.unit == unit] or best
    return best[:1] if all(_alike(best[0], other, rows) for other in best[1:]) else best


def _alike(first: SheetColumn, second: SheetColumn, rows: Sequence[Row]) -> bool:
    """Whether two columns hold the same figures, perhaps in two units."""

    def agree(texts: list[str], mark: str) -> bool:
        try:
            one, other = (numbers.parse(numbers.split(text)[0], mark)[0] for text in texts)
        except numbers.NumberError:
            return False
        if {first.unit, second.unit} == {"C", "F"}:
            return abs(degrees(Quantity(other, second.unit), first.unit) - one) <= Decimal("0.3")
        if first.unit != second.unit and {first.unit, second.unit} <= set(VOLUMES):
            return abs(rescale(Quantity(other, second.unit), first.unit) - one) <= abs(one) / 2000
        return (first.unit, first.base, one) == (second.unit, second.base, other)

    pairs = [[cell_text(cell_at(row, column.position)) for column in (first, second)] for row in rows]
    return any(all(agree(pair, mark) for pair in pairs if any(map(is_number, pair))) for mark in ".,")


def _without_repeats(
    columns: list[SheetColumn], rows: Sequence[Row], said: Mapping[int, ColumnMeaning]
) -> list[SheetColumn]:
    """Leave out a factor that the sheet has calculated from other columns. It gets a warning if a tank lacks those.

    A column that is headed by the field's own name, as in an export, is an input and is kept.
    """
    sources = {
        "csw": {"sediment"},
        "tank_factor": {"shell_reference"},
        "roof_volume": {"roof_weight", "roof_per_degree"},
    }

    def has(row: Row, fields: set[str]) -> bool:
        return any(cell_text(cell_at(row, column.position)) for column in columns if column.field in fields)

    kept = list(columns)
    for column in columns:
        inputs = sources.get(column.field, set())
        is_input = column.position in said or column.heading in ("tank_factor", "roof_volume")
        if not is_input and any(other.field in inputs for other in columns):
            alone = [row for row in rows if has(row, {"temperature"}) and not has(row, inputs)]
            harmless = not any(_has_an_effect(cell_text(cell_at(row, column.position))) for row in alone)
            kept[column.position] = SheetColumn(column.position, column.heading, harmless=harmless)
    return kept


def _has_an_effect(text: str) -> bool:
    """Return whether a cell holds a figure other than a correction of 0 or a factor of 1."""
    digits = numbers.split(text)[0]
    return bool(digits) and not re.fullmatch(r"[-+]?[01]([.,]0*)?", digits)


def _with_a_tank(
    columns: list[SheetColumn], rows: Sequence[Row], said: Mapping[int, ColumnMeaning]
) -> list[SheetColumn]:
    """Failing a heading for it, the first column of words names the tanks."""
    if all(column.field != "tank" for column in columns):
        for column in columns:
            cells = [cell for row in rows if (cell := cell_text(cell_at(row, column.position)))]
            if column.field and column.field != "parcel":
                break
            dated = {"date", "time", "remarks"} & set(read_heading(column.heading).words)
            if (
                not (column.field or dated)
                and column.position not in said
                and 2 * sum(map(is_number, cells)) < len(cells)
            ):
                columns[column.position] = column._replace(field="tank", harmless=False)
                break
    return columns
