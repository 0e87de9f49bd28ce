"""Building the imported capacity tables, and adding them to a ship as its next edition."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.engine.capacity import MAX_TANKS_OF_A_SHIP, CapacityTable, Gauge, Ship, TableKind, Tank
from innage.engine.errors import InnageError
from innage.engine.units import Quantity, rescale
from innage.gauging import names
from innage.gauging.fields import MEASURES
from innage.gauging.table_lookup import column_in_words, columns_in_words
from innage.importers.capacity import particulars, table_builder, tank_names
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.table_builder import BuiltTable
from innage.storage import ship_library, ships
from innage.worksheet import lengths
from innage.worksheet.calculation import first_error
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import read_fields

_MAX_WARNINGS = 20  # for each table
_MAX_ALL_WARNINGS = 40  # for a whole import, after which the other tanks are only named
_MAX_LISTED_TANKS = 30


class ImportResult(NamedTuple):
    """A ship with its imported capacity tables, and the messages for the user. It has not been saved yet."""

    ship: Ship
    warnings: list[str]  # about the rows of the new tables
    changes: list[str]  # about the tables that the ship had before


def select_tank(raw_tables: Sequence[RawTable], tank: str) -> list[RawTable]:
    """Return the tables of the named tank, or all the tables if the name is empty.

    If the tables are all for one tank, they are all returned, and their tank is renamed to `tank`. Raise an error if
    there are too many tanks, or if there are several and none has that name.
    """
    tanks = list(dict.fromkeys(raw.tank for raw in raw_tables))
    if len({names.key_of(name) for name in tanks}) > MAX_TANKS_OF_A_SHIP:
        raise InnageError(
            f"There are tables for {len(tanks)} tanks, and a ship may have at most {MAX_TANKS_OF_A_SHIP}."
        )
    if not tank:
        return list(raw_tables)
    selected = [raw for raw in raw_tables if len(tanks) == 1 or names.key_of(raw.tank) == names.key_of(tank)]
    if not selected:
        listed = ", ".join(tanks[:_MAX_LISTED_TANKS])
        raise InnageError(f'There is no table for tank "{tank}". The tanks that were found are: {listed}.')
    for raw in selected:
        raw.tank = tank
    return selected


def with_headings_first(raw_tables: Sequence[RawTable]) -> list[RawTable]:
    """Put the tables that have headings first, so that their trims can be offered for the tables that have none."""
    return sorted(raw_tables, key=lambda raw: not raw.gauges[0].heading)


def rebuild_table(raw: RawTable, table: CapacityTable, mark: str) -> BuiltTable:
    """Return the table that is built from `raw`, which is the stored `table` as text that the user may have edited.

    `table` supplies only the unit of the trims, and whether corrections are subtracted. `mark` is the text's decimal
    mark.
    """
    answers = {
        "corrections": "subtracted" if table.subtract else "added",
        "trim_unit": table.trim_unit,
        "file_mark": "point" if mark == "." else "comma",
    }
    return table_builder.build(Asker(raw, answers, mark, {}, is_only_table=True))


def trims_text(table: CapacityTable) -> str:
    """Return a table's trims as the user would type them, such as "1 m head,0,1 m stern"."""
    trims = (column_in_words(table, trim) if trim else "0" for trim in table.columns)
    return ",".join(trims).replace("by the ", "")


def read_measures(inputs: Texts, mark: str) -> dict[str, Quantity]:
    """Return the measures of a tank, such as its reference height, among the inputs. Raise if one is invalid."""
    values = read_fields(MEASURES, inputs, ParseContext(mark), [])
    if values.errors:
        raise InnageError(first_error(values.errors, inputs))
    return {name: value for name, value in values.items() if value}


def add_to_ship(
    name: str, before: Ship | None, tables: Sequence[tuple[RawTable, BuiltTable]], measures: Mapping[str, Quantity]
) -> ImportResult:
    """Return a ship called `name` that has the tanks of `before` and the new tables. Nothing is saved.

    Each table replaces the tank's earlier table of the same kind. `measures`, such as the reference height, are given
    to every tank that gets a new table. Raise an error if two new tables of one tank and kind differ, if a tank has no
    name or no volumes, or if its reference height is too low.
    """
    tanks = dict(before.tanks) if before else {}
    warnings = []
    changes = []
    sources: dict[tuple[str, TableKind], str] = {}  # of the new tables, by tank and kind
    volumes_first = sorted(
        tables, key=lambda pair: (pair[1].table.holds is not TableKind.VOLUMES, pair[0].is_upright_column)
    )
    tanks_by_source = defaultdict(set)
    for raw, _ in tables:
        tanks_by_source[raw.source].add(raw.tank)
    row_warnings: list[tuple[str, list[str]]] = []  # the name of the tank and the warnings, for each table that has any
    for raw, built in volumes_first:
        kind = built.table.holds
        tank = _tank_for(raw, kind, tanks)
        has_better_table = kind in tank.tables and ((tank.name, kind) in sources or tank.tables[kind].columns)
        if raw.is_upright_column and has_better_table:
            continue
        other_source = sources.get((tank.name, kind))
        if other_source and _contents(tank.tables[kind]) != _contents(built.table):
            raise InnageError(
                f"{other_source} and {raw.source} have different tables of {kind} for tank {tank.name}. "
                "Import only one of them."
            )
        sources[tank.name, kind] = raw.source

        new_tank = _with_table(tank, raw, built, measures)
        if TableKind.TRIM in tank.tables and TableKind.TRIM not in new_tank.tables:
            changes.append(
                f"The earlier trim table of {tank.name} is removed, because its volumes now have trim columns."
            )
        tanks[tank.name] = new_tank

        where = f"{raw.source}, {tank.name}" if len(tanks_by_source[raw.source]) > 1 else raw.source
        if built.warnings:
            row_warnings.append((tank.name, _warning_lines(raw, built, where)))
        warnings += notes_about(raw, built)
        if _exceeds_volumes(built.table, new_tank):
            warnings.append(
                f"{where}: The corrections for {kind} are so large that they may be whole volumes, "
                "or be in another unit."
            )

    for tank_name in dict.fromkeys(tank_name for tank_name, _ in sources):
        check_height(tanks[tank_name])
        kept = [kind for kind in tanks[tank_name].tables if (tank_name, kind) not in sources]
        if kept and (tank_name, TableKind.VOLUMES) in sources:
            changes.append(f"Tank {tank_name} has new volumes, and keeps its earlier table of {' and '.join(kept)}.")

    order = sorted(tanks, key=lambda tank_name: tank_names.natural_sort_key(names.key_of(tank_name)))
    ship = ship_library.make_ship(name, {tank_name: tanks[tank_name] for tank_name in order})
    return ImportResult(ship, list(dict.fromkeys(_shortened(row_warnings) + warnings)), changes)


def _tank_for(raw: RawTable, kind: TableKind, tanks: Mapping[str, Tank]) -> Tank:
    """Return the tank among `tanks` that a table belongs to, or a new empty tank for a table of volumes.

    Corrections that name no tank go to the ship's only tank. Otherwise, raise `InputNeeded` if the name is missing or
    too long, or if corrections are for a tank that has no volumes.
    """
    name = " ".join(raw.tank.encode(errors="replace").decode().split())
    if not name and len(tanks) == 1 and kind is not TableKind.VOLUMES:
        return next(iter(tanks.values()))
    if not 0 < len(name) <= ships.LONGEST_NAME:
        message = f"{raw.source} needs the name of its tank, in at most {ships.LONGEST_NAME} characters."
        raise InputNeeded(message, "tank")
    if known_name := names.among(name, tanks):
        return tanks[known_name]
    if kind is not TableKind.VOLUMES:
        raise InputNeeded(
            f"{raw.source} is for tank {name}, which has no volumes yet. Import those first, or name another tank.",
            "tank",
        )
    return Tank(name, {}, {})


def _with_table(tank: Tank, raw: RawTable, built: BuiltTable, measures: Mapping[str, Quantity]) -> Tank:
    """Return the tank with a new table, with any reference height that the file gives, and with `measures`.

    A table of volumes with a column for each trim makes a trim table unnecessary. The tank's existing trim table is
    then removed, and a new trim table is an error.
    """
    tables = {**tank.tables, built.table.holds: built.table}
    if TableKind.TRIM in tables and tables[TableKind.VOLUMES].columns:
        if built.table.holds is TableKind.TRIM:
            raise InnageError(f"{raw.source}: Tank {tank.name} has volumes for each trim, so it needs no trim table.")
        del tables[TableKind.TRIM]
    all_measures = dict(tank.measures)
    stated = particulars.reference_height(raw.titles, built.table)
    if height := stated.height if stated else built.reference_height:
        all_measures["reference_height"] = height
    all_measures.update(measures)
    return Tank(tank.name, {kind: tables[kind] for kind in TableKind if kind in tables}, all_measures)


def _contents(table: CapacityTable) -> tuple[object, ...]:
    """Return the parts of a table that must be equal for two tables to be the same."""
    return table.gauge, table.gauge_unit, table.unit, table.columns, table.text


def check_height(tank: Tank) -> None:
    """Raise an error if a tank's reference height is more than 5 % below the greatest ullage in its table."""
    height = tank.measures.get("reference_height")
    table = tank.tables[TableKind.VOLUMES]
    if height and table.gauge is Gauge.ULLAGE and rescale(height, table.gauge_unit) < table.last * 95 / 100:
        last = lengths.written(Quantity(table.last, table.gauge_unit))
        raise InnageError(
            f"The reference height, {lengths.written(height)}, is too low. The table of {tank.name} goes up to {last}."
        )


def notes_about(raw: RawTable, built: BuiltTable) -> list[str]:
    """Return the warnings about how a table was read, without those about its single rows."""
    return [f"{raw.source}, {note}" for note in raw.notes] + [f"{raw.source}: {note}" for note in built.notes]


def _warning_lines(raw: RawTable, built: BuiltTable, where: str) -> list[str]:
    listed = built.warnings[:_MAX_WARNINGS]
    lines = [f"{where}, row {raw.row_numbers[warning.row]}: {warning.text}" for warning in listed]
    if more := len(built.warnings) - len(listed):
        lines.append(f"{where}: The number of other warnings is {more}.")
    return lines


def _shortened(row_warnings: Sequence[tuple[str, list[str]]]) -> list[str]:
    """Return the warnings about the tables' rows. Once there are too many, the other tanks are only named."""
    lines: list[str] = []
    for index, (_, more) in enumerate(row_warnings):
        if len(lines) >= _MAX_ALL_WARNINGS:
            others = ", ".join(dict.fromkeys(tank for tank, _ in row_warnings[index:]))
            return [
                *lines,
                f"These tanks also have rows that look wrong: {others}. A look-up near such a row gives a warning.",
            ]
        lines += more
    return lines


def _exceeds_volumes(table: CapacityTable, tank: Tank) -> bool:
    """Return whether a table of corrections to the volume has one at either end that is more than half of the tank."""
    volumes = tank.tables[TableKind.VOLUMES]
    if table is volumes or table.unit in lengths.UNITS or not volumes.full:
        return False
    cells = (table.cell(row, column) for row in (0, -1) for column in range(len(table.columns)))
    largest = max((abs(cell) for cell in cells if cell), default=Decimal(0))
    return rescale(Quantity(largest, table.unit), volumes.unit) > volumes.full / 2


def describe_table(table: CapacityTable) -> str:
    """Return a line that tells the user how a table was understood, with every sign in words."""
    if table.holds is TableKind.VOLUMES:
        contents = f"volumes in {pretty(table.unit)}"
    else:
        target = table.gauge if table.unit in lengths.UNITS else "volume"
        how = "subtracted from" if table.subtract else "added to"
        contents = f"{table.holds} corrections in {pretty(table.unit)}, {how} the {target}"
    first = lengths.written(Quantity(table.gauge_at(0), table.gauge_unit))
    last = lengths.written(Quantity(table.gauge_at(-1), table.gauge_unit))
    columns = f"; from {columns_in_words(table)}" if table.columns else ""
    return f"{contents}; {len(table.lines):,} rows by {table.gauge}, {first} to {last}{columns}"
