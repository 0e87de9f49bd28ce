"""Each ship's voyages, kept in the library. A history is the inputs of `vef`, with decimal points.

Every version is kept, so that merging two laptops' backups loses none; the newest is offered.
"""

import json
import sqlite3
from collections.abc import Mapping
from contextlib import suppress

from innage.calculators import vef
from innage.engine.errors import InnageError
from innage.storage import library, shapes
from innage.worksheet.fields import Texts, restated

_TABLE = """CREATE TABLE IF NOT EXISTS ship_voyages (
    key TEXT NOT NULL, operation TEXT NOT NULL, changed TEXT NOT NULL, inputs TEXT NOT NULL,
    PRIMARY KEY (key, operation, changed))"""
_KEPT = ("unit", "order", "voyages")
OPERATIONS = tuple(vef.OPERATIONS.options)


def _rows(db: sqlite3.Connection) -> list[tuple[str, str, str, str]]:
    """The oldest first."""
    if not db.execute("SELECT 1 FROM sqlite_master WHERE name = 'ship_voyages'").fetchone():
        return []
    return db.execute("SELECT key, operation, changed, inputs FROM ship_voyages ORDER BY changed").fetchall()


def _whose(inputs: Texts) -> tuple[str, str]:
    operation = vef.OPERATIONS.key(inputs.get("operation", ""))
    if not (inputs.get("ship", "").strip() and operation):
        raise InnageError("A history is kept by its ship and its operation: give both (load or discharge).")
    return library.key_of(inputs["ship"]), operation


def get(whose: Texts, mark: str = ".") -> dict[str, str]:
    """Of that ship and operation; empty if none is kept."""
    with library.transaction() as db:
        versions = [inputs for *key, _, inputs in _rows(db) if tuple(key) == _whose(whose)]
    with shapes.reading("The ship's history of voyages"):
        kept = shapes.texts(json.loads(versions[-1])) if versions else {}
    return restated(vef.CALCULATOR.fields, {name: kept[name] for name in _KEPT if kept.get(name)}, ".", mark)


def save(inputs: Texts, mark: str) -> None:
    whose = _whose(inputs)
    kept = restated(vef.CALCULATOR.fields, {name: inputs[name] for name in _KEPT if inputs.get(name)}, mark, ".")
    with library.transaction(writing=True) as db:
        db.execute(_TABLE)
        last = max((changed for *key, changed, _ in _rows(db) if tuple(key) == whose), default="")
        db.execute(
            "INSERT INTO ship_voyages VALUES (?, ?, ?, ?)", (*whose, library.stamp_after(last), json.dumps(kept))
        )


def of_ship(name: str) -> dict[str, Texts]:
    """By operation, for her file."""
    return {each: kept for each in OPERATIONS if (kept := get({"ship": name, "operation": each}))}


def adopt(name: str, theirs: Mapping[str, Texts]) -> list[str]:
    """From a colleague's file. A history that is here already stays, with a warning if theirs is another."""
    ours, warnings = of_ship(name) if theirs else {}, []
    for operation in OPERATIONS:
        if operation in theirs and operation not in ours:
            save({**theirs[operation], "ship": name, "operation": operation}, ".")
        elif operation in theirs and theirs[operation] != ours[operation]:
            warnings.append(f"The file has another history of {operation}s. The one here was kept.")
    return warnings


def _copy(rows: list[tuple[str, str, str, str]], target: sqlite3.Connection) -> None:
    target.execute(_TABLE)
    target.executemany("INSERT OR IGNORE INTO ship_voyages VALUES (?, ?, ?, ?)", rows)


def back_up(backup: sqlite3.Connection) -> None:
    """Within the backup's transaction."""
    with library.transaction() as db:
        if rows := _rows(db):
            _copy(rows, backup)


def restore(backup: sqlite3.Connection) -> None:
    if rows := _rows(backup):
        with library.transaction(writing=True) as db:
            _copy(rows, db)


def salvage(damaged: sqlite3.Connection, fresh: sqlite3.Connection) -> None:
    """What can still be read of a backup whose file is damaged."""
    with suppress(sqlite3.DatabaseError):
        if rows := _rows(damaged):
            _copy(rows, fresh)
