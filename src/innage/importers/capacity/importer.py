"""Tables joined to those that a ship has already, as its next edition."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from innage.engine.capacity import MAX_TANKS_OF_A_SHIP, CapacityTable, Gauge, Ship, TableKind, Tank
from innage.engine.errors import InnageError
from innage.engine.units import Quantity, rescale
from innage.gauging import names
from innage.gauging.fields import MEASURES
from innage.gauging.table_lookup import column_in_words, columns_in_words
from innage.importers.capacity import labels, table_builder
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

_MAX_FINDINGS = 20
_REFERENCE_HEIGHT = re.compile(
    r"ref(?:erence|\.)? (?:gauge )?height\W*([0-9][^a-z]*(?:[a-z]{1,2}\b[^a-z]*)+)", re.IGNORECASE
)


class ImportResult(NamedTuple):
    ship: Ship
    warnings: list[str]  # by row
    changes: list[str]  # to what the ship had before


def select_tank(drafts: Sequence[RawTable], tank: str) -> list[RawTable]:
    """A name that is given is that of the file's only tank, or else picks one of its tanks."""
    found = list(dict.fromkeys(draft.tank for draft in drafts))
    if len({names.key_of(name) for name in found}) > MAX_TANKS_OF_A_SHIP:
        raise InnageError(
            f"There are tables for {len(found)} tanks, and a ship may have at most {MAX_TANKS_OF_A_SHIP}."
        )
    if not tank:
        return list(drafts)
    picked = [draft for draft in drafts if len(found) == 1 or names.key_of(draft.tank) == names.key_of(tank)]
    if not picked:
        raise InnageError(f'tank "{tank}" must be one of the tanks that were found: {", ".join(found[:30])}')
    for draft in picked:
        draft.tank = tank
    return picked


def with_headings_first(drafts: Sequence[RawTable]) -> list[RawTable]:
    """Those with headings come first, so that their trims can be offered for those without."""
    return sorted(drafts, key=lambda draft: not draft.gauges[0].heading)


def build_tables(
    drafts: Sequence[RawTable], said: Texts, mark: str, before: Ship | None
) -> Iterator[tuple[RawTable, BuiltTable]]:
    known = {name: _trims(tank.tables[TableKind.VOLUMES]) for name, tank in (before.tanks if before else {}).items()}
    for draft in with_headings_first(drafts):
        offered = {whose: trims for whose, trims in known.items() if trims}
        found = table_builder.settle(Asker(draft, said, mark, offered, alone=len(drafts) == 1))
        if found.table.holds is not TableKind.LIST:
            known = {draft.source: _trims(found.table), **known}
        yield draft, found


def rebuild_table(draft: RawTable, table: CapacityTable, mark: str) -> BuiltTable:
    """A draft that was made of the library's `table`, and has perhaps been mended."""
    said = {
        "subtract": "yes" if table.subtract else "no",
        "trim_unit": table.trim_unit,
        "file_mark": "point" if mark == "." else "comma",
    }
    return table_builder.settle(Asker(draft, said, mark, {}, alone=True))


def _trims(table: CapacityTable) -> str:
    words = (column_in_words(table, head) if head else "0" for head in table.columns)
    return ",".join(text.replace("by the ", "") for text in words)


def read_measures(said: Texts, mark: str) -> dict[str, Quantity]:
    values = read_fields(MEASURES, said, ParseContext(mark), [])
    if values.errors:
        raise InnageError(first_error(values.errors, said))
    return {name: value for name, value in values.items() if value}


def add_to_ship(
    name: str, before: Ship | None, found: Sequence[tuple[RawTable, BuiltTable]], measures: Mapping[str, Quantity]
) -> ImportResult:
    """A table takes the place of the tank's earlier one of its kind. `measures` are for every tank that is imported."""
    tanks, warnings, changes = dict(before.tanks) if before else {}, [], []
    sources: dict[tuple[str, TableKind], str] = {}
    for draft, settled in sorted(found, key=lambda pair: pair[1].table.holds is not TableKind.VOLUMES):
        table, tank = settled.table, _tank_for(draft, settled.table, tanks)
        if (other := sources.get((tank.name, table.holds))) and not _alike(tank.tables[table.holds], table):
            raise InnageError(
                f"{other} and {draft.source} differ on the {table.holds} of tank {tank.name}. Import only one."
            )
        sources[tank.name, table.holds] = draft.source
        tables = {**tank.tables, table.holds: table}
        if TableKind.TRIM in tables and tables[TableKind.VOLUMES].columns:
            if table.holds is TableKind.TRIM:
                raise InnageError(
                    f"{draft.source}: tank {tank.name} has volumes for each trim, and so needs no trim table."
                )
            del tables[TableKind.TRIM]
            changes.append(f"The earlier trim table of {tank.name} is dropped: its volumes now have trim columns.")
        stated = _height_in(draft) or settled.reference_height
        own = {**tank.measures, **({"reference_height": stated} if stated else {}), **measures}
        tanks[tank.name] = Tank(tank.name, {holds: tables[holds] for holds in TableKind if holds in tables}, own)
        warnings += findings(
            draft, settled, f"{draft.source}, {tank.name}" if _shares_its_file(draft, found) else draft.source
        )
    for tank in (tanks[name] for name in dict.fromkeys(name for name, _ in sources)):
        check_height(tank)
        kept = [holds for holds in tank.tables if (tank.name, holds) not in sources]
        if kept and (tank.name, TableKind.VOLUMES) in sources:
            changes.append(f"Tank {tank.name} has new volumes, and keeps its earlier table of {' and '.join(kept)}.")
    in_order = sorted(tanks, key=lambda name: labels.in_natural_order(names.key_of(name)))
    return ImportResult(
        ship_library.make_ship(name, {name: tanks[name] for name in in_order}), list(dict.fromkeys(warnings)), changes
    )


def _shares_its_file(draft: RawTable, found: Sequence[tuple[RawTable, BuiltTable]]) -> bool:
    return any(other.source == draft.source and other.tank != draft.tank for other, _ in found)


def _tank_for(draft: RawTable, table: CapacityTable, tanks: Mapping[str, Tank]) -> Tank:
    name = " ".join(draft.tank.encode(errors="replace").decode().split())
    if not name and len(tanks) == 1 and table.holds is not TableKind.VOLUMES:
        return next(iter(tanks.values()))
    if not 0 < len(name) <= ships.LONGEST_NAME:
        raise InputNeeded(
            f"{draft.source} needs the name of its tank, in at most {ships.LONGEST_NAME} characters.", "tank"
        )
    if found := names.among(name, tanks):
        return tanks[found]
    if table.holds is not TableKind.VOLUMES:
        raise InputNeeded(
            f"{draft.source} is for tank {name}, which has no volumes yet. Import those first, or name another tank.",
            "tank",
        )
    return Tank(name, {}, {})


def _alike(one: CapacityTable, other: CapacityTable) -> bool:
    def terms(table: CapacityTable) -> tuple[object, ...]:
        return table.gauge, table.gauge_unit, table.unit, table.columns, table.text

    return terms(one) == terms(other)


def _height_in(draft: RawTable) -> Quantity | None:
    stated = (found[1].strip(" ,;") for text in draft.about if (found := _REFERENCE_HEIGHT.search(text)))
    for text in stated:
        one, other = (read_fields(MEASURES, {"reference_height": text}, ParseContext(mark), []) for mark in ".,")
        if not one.errors and one == other:
            return Quantity(*one["reference_height"])
    return None


def check_height(tank: Tank) -> None:
    height, table = tank.measures.get("reference_height"), tank.tables[TableKind.VOLUMES]
    if height and table.gauge is Gauge.ULLAGE and rescale(height, table.gauge_unit) < table.last * 95 / 100:
        last = lengths.written(Quantity(table.last, table.gauge_unit))
        raise InnageError(f"The reference height, {lengths.written(height)}, is too low: {tank.name} runs to {last}.")


def findings(draft: RawTable, settled: BuiltTable, where: str) -> list[str]:
    lines = [f"{where}, row {draft.row_numbers[each.row]}: {each.text}" for each in settled.warnings[:_MAX_FINDINGS]]
    if more := len(settled.warnings) - len(lines):
        lines.append(f"{where}: and {more} more.")
    return lines + [f"{draft.source}, {note}" for note in draft.notes]


def describe_table(table: CapacityTable) -> str:
    """How it was understood, with every sign in words."""
    first, last = (lengths.written(Quantity(table.gauge_at(row), table.gauge_unit)) for row in (0, -1))
    what = f"volumes in {pretty(table.unit)}"
    if table.holds is not TableKind.VOLUMES:
        target = table.gauge if table.unit in lengths.UNITS else "volume"
        how = "subtracted from" if table.subtract else "added to"
        what = f"{table.holds} corrections in {pretty(table.unit)}, {how} the {target}"
    columns = f"; from {columns_in_words(table)}" if table.columns else ""
    return f"{what}; {len(table.lines):,} rows by {table.gauge}, {first} to {last}{columns}"
