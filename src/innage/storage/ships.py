"""The JSON form of a ship's tables, as used in the library, in a ship file, and inside a job or a certificate."""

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
    Anomaly,
    CapacityTable,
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
from innage.worksheet.fields import Texts

FORMAT = "innage-ship"
VERSION = 2
MAX_MB = 200
LONGEST_NAME = 60
_NUMBER = r"-?(?:[0-9]{1,20}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})"
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"

RowsEncoder = Callable[[CapacityTable], str]  # gives what a record stores for a table's rows: their text or its digest


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def digest_of_record(record: object) -> str:
    return digest(json.dumps(record, sort_keys=True))


def edition_of(tanks: Mapping[str, Tank]) -> str:
    """Return the digest that identifies these tables, whatever the ship's name and on any machine.

    Saved jobs contain this digest, so the way in which it is calculated must never change.
    """
    return digest_of_record(tank_records(tanks, lambda table: digest(table.text)))


def tank_records(tanks: Mapping[str, Tank], encode_rows: RowsEncoder = attrgetter("text")) -> list[Record]:
    """Return the tanks in the form in which they are stored."""
    return [
        {
            "name": tank.name,
            "measures": {name: [f"{number:f}", unit] for name, (number, unit) in tank.measures.items()},
            "tables": [_table_record(table) | {"rows": encode_rows(table)} for table in tank.tables.values()],
        }
        for tank in tanks.values()
    ]


def _table_record(table: CapacityTable) -> Record:
    return {
        "holds": str(table.holds),
        "gauge": str(table.gauge),
        "gauge_unit": table.gauge_unit,
        "unit": table.unit,
        "columns": [f"{heading:f}" for heading in table.columns],
        "trim_unit": table.trim_unit,
        "subtract": table.subtract,
        "nil_when_level": table.nil_when_level,
        "full": "" if table.full is None else f"{table.full:f}",
        "last": f"{table.last:f}",
        "flaws": [list(anomaly) for anomaly in table.anomalies],
        "cuts": sorted(table.cuts),
    }


def tanks_from(records: list[Record], text_of: Callable[[str], str] = str) -> dict[str, Tank]:
    """Return the tanks that stored records describe, by name.

    `text_of` turns what a record stores for a table's rows, such as a digest, back into the text of those rows.
    """
    if not 0 < len(records) <= MAX_TANKS_OF_A_SHIP:
        raise InnageError(f"it must have from 1 to {MAX_TANKS_OF_A_SHIP} tanks.")
    tanks = [_tank_from(record, text_of) for record in records]
    return {tank.name: tank for tank in tanks}


def _tank_from(record: Record, text_of: Callable[[str], str]) -> Tank:
    tables = [_table_from(table_record, text_of) for table_record in record["tables"]]
    tables_by_kind = {table.holds: table for table in tables}
    measures = {name: Quantity(_number_from(number), unit) for name, (number, unit) in record["measures"].items()}
    is_valid = (
        TableKind.VOLUMES in tables_by_kind
        and measures.keys() <= {field.name for field in MEASURES}
        and all(measure.unit in lengths.UNITS for measure in measures.values())
    )
    if not is_valid:
        raise ValueError(record["name"])
    return Tank(_name_from(record["name"]), tables_by_kind, measures)


def _table_from(record: Record, text_of: Callable[[str], str]) -> CapacityTable:
    table = CapacityTable(
        holds=TableKind(record["holds"]),
        gauge=Gauge(record["gauge"]),
        gauge_unit=record["gauge_unit"],
        unit=record["unit"],
        text=text_of(record["rows"]),
        columns=tuple(map(_number_from, record["columns"])),
        trim_unit=record["trim_unit"],
        subtract=bool(record["subtract"]),
        nil_when_level=bool(record["nil_when_level"]),
        full=_number_from(record["full"]) if record["full"] else None,
        last=_number_from(record["last"]),
        anomalies=tuple(
            Anomaly(int(row), column, validation.valid_text(text)) for row, column, text in record["flaws"]
        ),
        cuts=frozenset(map(int, record["cuts"])),
    )
    is_volume_table = table.holds is TableKind.VOLUMES
    allowed_units = VOLUMES if is_volume_table else VOLUMES + lengths.UNITS
    has_trim_columns = bool(table.columns) and table.holds is not TableKind.LIST
    is_valid = (
        table.gauge_unit in ("mm", "cm", "m", "in")
        and table.unit in allowed_units
        and (table.trim_unit in lengths.UNITS or not has_trim_columns)
        and (is_volume_table or bool(table.columns))
        and len(set(table.columns)) == len(table.columns) <= MAX_COLUMNS
    )
    if not is_valid:
        raise ValueError(table.holds)
    return table


def _number_from(text: str) -> Decimal:
    if not re.fullmatch(_NUMBER, text):
        raise ValueError(text)
    return Decimal(text)


def _name_from(text: str) -> str:
    if not 0 < len(text) <= LONGEST_NAME:
        raise ValueError(text)
    return validation.valid_text(text)


def _check_rows(table: CapacityTable, is_complete: bool) -> None:
    """Raise if the rows of a table from a file are malformed or out of order. Only an excerpt may have gaps."""
    if len(table.lines) > MAX_ROWS:
        raise InnageError(f"a table has more than {MAX_ROWS:,} rows.")
    line = re.compile(rf"{_NUMBER}(?:,(?:{_NUMBER})?){{{max(len(table.columns), 1)}}}")
    if not all(map(line.fullmatch, table.lines)) or (is_complete and table.cuts):
        raise ValueError(table.holds)
    gauges = (table.gauge_at(row) for row in range(len(table.lines)))
    if any(gauge >= following for gauge, following in pairwise(gauges)) or not (table.lines or table.cuts):
        raise ValueError(table.holds)


def excerpt_record(ship: Ship | None, used: Collection[RowUsed]) -> Record:
    """Return a record whose key "ship" holds the `used` rows of the ship's capacity tables, or {} without a ship.

    A job or a certificate stores it, so that it can be calculated without the library.
    """
    return {"ship": ship_record(ship.excerpt(used))} if ship else {}


def excerpt_from_record(record: Record) -> Ship | None:
    """Return the excerpt of a ship's tables that a job or a certificate stores, or None if it has none."""
    return ship_from(record["ship"], is_complete=False) if record.get("ship") else None


def ship_record(ship: Ship) -> Record:
    return {"name": ship.name, "edition": ship.edition, "tanks": tank_records(ship.tanks)}


def ship_from(record: Record, is_complete: bool) -> Ship:
    ship = Ship(_name_from(record["name"]), record["edition"], tanks_from(record["tanks"]), is_complete)
    if not re.fullmatch("[0-9a-f]{64}", ship.edition):
        raise ValueError(ship.edition)
    if is_complete and edition_of(ship.tanks) != ship.edition:
        raise InnageError("its tables have been changed or damaged since it was exported.")
    for tank in ship.tanks.values():
        for table in tank.tables.values():
            _check_rows(table, is_complete)
    return ship


def save(
    path: Path, ship: Ship, voyages: Mapping[str, Texts] | None = None, particulars: Mapping[str, Texts] | None = None
) -> None:
    """Write a ship file. `voyages` holds the ship's histories by operation, and `particulars` those of each tank."""
    record = {"format": FORMAT, "version": VERSION} | ship_record(ship)
    for key, texts in (("voyages", voyages or {}), ("particulars", particulars or {})):
        record |= {key: texts, f"{key}_digest": digest_of_record(texts)}
    files.write_json(path, record)


def is_ship_file(path: Path) -> bool:
    """Return whether a file has the suffix of a ship file, or starts like JSON. Raise if it cannot be read."""
    if path.is_dir():
        return False
    with files.explain_errors("read", path), files.open_binary(path) as file:
        if path.suffix.lower() == paths.SHIP_SUFFIX:
            return True
        return file.read(200).lstrip(_BYTE_ORDER_MARK + b" \t\r\n").startswith(b"{")


class ShipFile(NamedTuple):
    """The contents of an exported ship file: the ship's capacity tables, voyages and particulars of tanks."""

    ship: Ship
    voyages: dict[str, dict[str, str]]  # by operation
    particulars: dict[str, dict[str, str]]  # by tank


def load(path: Path) -> ShipFile:
    """Read a ship file, and raise if it is damaged or has been edited."""
    data = files.read(path, MAX_MB)
    with validation.parsing(f"The ship file {path.name}"):
        record = json.loads(data)
        validation.check_format(record, FORMAT, VERSION)
        voyages = _checked_texts(record, "voyages")
        particulars = _checked_texts(record, "particulars")
        return ShipFile(ship_from(record, is_complete=True), voyages, particulars)


def _checked_texts(record: Record, key: str) -> dict[str, dict[str, str]]:
    """Return the voyages or the particulars of a ship file, and raise if they do not match their digest."""
    texts = {name: validation.texts(stored) for name, stored in record.get(key, {}).items()}
    has_digest = record["version"] > 1 or f"{key}_digest" in record
    if has_digest and record[f"{key}_digest"] != digest_of_record(texts):
        raise InnageError(f"its {key} have been changed or damaged since it was exported.")
    return texts
