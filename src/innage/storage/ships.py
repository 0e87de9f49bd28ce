"""A ship's tables as JSON: in the library, in a ship file, and as the rows that a job or a certificate carries."""

import hashlib
import json
import re
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from itertools import pairwise
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from innage.engine.capacity import (
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_TANKS_OF_A_SHIP,
    CapacityTable,
    Flaw,
    Gauge,
    RowUsed,
    Ship,
    TableKind,
    Tank,
)
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES, Quantity
from innage.gauging.fields import MEASURES
from innage.storage import files, paths, validation
from innage.storage.validation import Record
from innage.worksheet import lengths

FORMAT, VERSION = "innage-ship", 2
MAX_MB, LONGEST_NAME = 200, 60
_FIGURE = r"-?(?:[0-9]{1,20}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})"

Rows = Callable[[CapacityTable], str]  # what stands for a table's rows in a record


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def digest_of_record(record: object) -> str:
    return digest(json.dumps(record, sort_keys=True))


def edition_of(tanks: Mapping[str, Tank]) -> str:
    """The same tables are the same edition, under any name and on any machine. Jobs hold it, so it can never change."""
    return digest_of_record(tank_records(tanks, lambda table: digest(table.text)))


def tank_records(tanks: Mapping[str, Tank], rows: Rows = attrgetter("text")) -> list[Record]:
    return [
        {
            "name": tank.name,
            "measures": {name: [f"{number:f}", unit] for name, (number, unit) in tank.measures.items()},
            "tables": [_table_record(table) | {"rows": rows(table)} for table in tank.tables.values()],
        }
        for tank in tanks.values()
    ]


def _table_record(table: CapacityTable) -> Record:
    return {
        "holds": str(table.holds),
        "gauge": str(table.gauge),
        "gauge_unit": table.gauge_unit,
        "unit": table.unit,
        "columns": [f"{head:f}" for head in table.columns],
        "trim_unit": table.trim_unit,
        "subtract": table.subtract,
        "nil_when_level": table.nil_when_level,
        "full": "" if table.full is None else f"{table.full:f}",
        "last": f"{table.last:f}",
        "flaws": [list(flaw) for flaw in table.flaws],
        "cuts": sorted(table.cuts),
    }


def tanks_from(records: list[Record], text_of: Callable[[str], str] = str) -> dict[str, Tank]:
    """`text_of` gives a table's rows from what stands for them."""
    if not 0 < len(records) <= MAX_TANKS_OF_A_SHIP:
        raise InnageError(f"it must have from 1 to {MAX_TANKS_OF_A_SHIP} tanks.")
    tanks = {}
    for record in records:
        tables = {table.holds: table for table in (_table_from(each, text_of) for each in record["tables"])}
        measures = {name: Quantity(_figure(number), unit) for name, (number, unit) in record["measures"].items()}
        known = measures.keys() <= {field.name for field in MEASURES}
        if (
            TableKind.VOLUMES not in tables
            or not known
            or any(each.unit not in lengths.UNITS for each in measures.values())
        ):
            raise ValueError(record["name"])
        name = _name(record["name"])
        tanks[name] = Tank(name, tables, measures)
    return tanks


def _table_from(record: Record, text_of: Callable[[str], str]) -> CapacityTable:
    table = CapacityTable(
        holds=TableKind(record["holds"]),
        gauge=Gauge(record["gauge"]),
        gauge_unit=record["gauge_unit"],
        unit=record["unit"],
        text=text_of(record["rows"]),
        columns=tuple(map(_figure, record["columns"])),
        trim_unit=record["trim_unit"],
        subtract=bool(record["subtract"]),
        nil_when_level=bool(record["nil_when_level"]),
        full=_figure(record["full"]) if record["full"] else None,
        last=_figure(record["last"]),
        flaws=tuple(Flaw(int(row), column, validation.texts({"": text})[""]) for row, column, text in record["flaws"]),
        cuts=frozenset(map(int, record["cuts"])),
    )
    of_volumes, of_list = table.holds is TableKind.VOLUMES, table.holds is TableKind.LIST
    sound = (
        table.gauge_unit in ("mm", "cm", "m", "in")
        and table.unit in (VOLUMES if of_volumes else VOLUMES + lengths.UNITS)
        and (table.trim_unit in lengths.UNITS or of_list or not table.columns)
        and (of_volumes or table.columns)
        and len(set(table.columns)) == len(table.columns) <= MAX_COLUMNS
    )
    if not sound:
        raise ValueError(table.holds)
    return table


def _figure(text: str) -> Decimal:
    if not re.fullmatch(_FIGURE, text):
        raise ValueError(text)
    return Decimal(text)


def _name(text: str) -> str:
    if not 0 < len(text) <= LONGEST_NAME:
        raise ValueError(text)
    return validation.texts({"": text})[""]


def _check_rows(table: CapacityTable, whole: bool) -> None:
    """Of a table from outside the library."""
    if len(table.lines) > MAX_ROWS:
        raise InnageError(f"a table has more than {MAX_ROWS:,} rows.")
    line = re.compile(rf"{_FIGURE}(?:,(?:{_FIGURE})?){{{max(len(table.columns), 1)}}}")
    if not all(map(line.fullmatch, table.lines)) or (whole and table.cuts):
        raise ValueError(table.holds)
    gauges = (table.gauge_at(row) for row in range(len(table.lines)))
    if any(one >= other for one, other in pairwise(gauges)) or not (table.lines or table.cuts):
        raise ValueError(table.holds)


def excerpt_record(ship: Ship | None, used: Collection[RowUsed]) -> Record:
    """What a job's or a certificate's record needs to be worked on a machine that has never seen the ship."""
    return {"ship": _record(ship.excerpt(used))} if ship else {}


def excerpt_from_record(record: Record) -> Ship | None:
    return _ship_from(record["ship"], whole=False) if record.get("ship") else None


def _record(ship: Ship) -> Record:
    return {"name": ship.name, "edition": ship.edition, "tanks": tank_records(ship.tanks)}


def _ship_from(record: Record, whole: bool) -> Ship:
    ship = Ship(_name(record["name"]), record["edition"], tanks_from(record["tanks"]), whole)
    if not re.fullmatch("[0-9a-f]{64}", ship.edition):
        raise ValueError(ship.edition)
    if whole and edition_of(ship.tanks) != ship.edition:
        raise InnageError("its tables have been changed or damaged since it was exported.")
    for table in (table for tank in ship.tanks.values() for table in tank.tables.values()):
        _check_rows(table, whole)
    return ship


def save(path: Path, ship: Ship, voyages: Mapping[str, Mapping[str, str]] | None = None) -> None:
    """`voyages` are her histories, by operation."""
    histories = {"voyages": voyages or {}, "voyages_digest": digest_of_record(voyages or {})}
    files.write_json(path, {"format": FORMAT, "version": VERSION} | _record(ship) | histories)


def is_ship_file(path: Path) -> bool:
    if path.is_dir():
        return False
    with files.explain_errors("read", path), files.open_binary(path) as file:
        return path.suffix.lower() == paths.SHIP_SUFFIX or file.read(200).lstrip(b"\xef\xbb\xbf \t\r\n").startswith(
            b"{"
        )


class ShipFile(NamedTuple):
    ship: Ship
    voyages: dict[str, dict[str, str]]  # by operation


def load(path: Path) -> ShipFile:
    data = files.read(path, MAX_MB)
    with validation.parsing(f"The ship file {path.name}"):
        record = json.loads(data)
        validation.check_format(record, FORMAT, VERSION)
        voyages = {operation: validation.texts(each) for operation, each in record.get("voyages", {}).items()}
        is_sealed = record["version"] > 1 or "voyages_digest" in record
        if is_sealed and record["voyages_digest"] != digest_of_record(voyages):
            raise InnageError("its voyages have been changed or damaged since it was exported.")
        return ShipFile(_ship_from(record, whole=True), voyages)
