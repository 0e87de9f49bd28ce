"""Each ship's voyages, kept in the library. A history is the inputs of `vef`, with decimal points.

Every version is kept, so that two copies can be merged from the last one that they share. The newest is offered.
"""

import json
import sqlite3
from collections.abc import Mapping
from typing import NamedTuple

from innage.calculators import vef
from innage.engine.errors import InnageError
from innage.storage import merging, ship_copying, ship_library, ships, validation
from innage.worksheet.fields import Texts, restated

VERSION = 2
OPERATIONS = tuple(vef.OPERATIONS.options)
_TABLE = """CREATE TABLE IF NOT EXISTS ship_voyages (
    key TEXT NOT NULL, operation TEXT NOT NULL, changed TEXT NOT NULL, inputs TEXT NOT NULL,
    PRIMARY KEY (key, operation, changed))"""
_STORED_INPUTS = ("unit", "order", "voyages")


class HistoryKey(NamedTuple):
    """The identity of a history. A ship has one history for its loads and one for its discharges."""

    ship_key: str
    operation: str

    @property
    def title(self) -> str:
        return f"{self.operation}s of {self.ship_key.upper()}"


class HistoryDamaged(InnageError):
    """The newest stored version of a ship's voyages is damaged."""


class Version(NamedTuple):
    """A ship's history of loads or of discharges, as it was saved at one time."""

    key: HistoryKey
    changed: str
    inputs: dict[str, str] | None  # None if it is damaged
    migrated: bool = False  # saved by 1.1.0, whose newest version can lack what another laptop had added


def versions(db: sqlite3.Connection) -> list[Version]:
    """Return every version in the library or in a backup, the oldest first."""
    if not ship_library.has_table(db, "ship_voyages"):
        return []
    rows = db.execute("SELECT key, operation, changed, inputs FROM ship_voyages").fetchall()
    stored = [_read(HistoryKey(str(key), str(operation)), str(changed), text) for key, operation, changed, text in rows]
    return sorted(stored, key=lambda version: (version.changed, version.inputs is not None))


def _read(key: HistoryKey, changed: str, text: str) -> Version:
    """Return the version of a history that one database row holds. A damaged version has None for its inputs.

    If the JSON in `text` has a valid digest, the key and the time in that JSON are used instead of `key` and `changed`.
    """
    try:
        record = validation.texts(json.loads(text))
    except (AttributeError, RecursionError, TypeError, ValueError):
        return Version(key, changed, None)
    inputs = {name: record[name] for name in _STORED_INPUTS if record.get(name)}
    if record.keys() <= set(_STORED_INPUTS):  # version 1 has no digest
        return Version(key, changed, inputs, migrated=True)
    if record.pop("digest", "") != ships.digest_of_record(record):
        return Version(key, changed, None)
    if int(record["version"]) > VERSION:
        raise InnageError("A history of voyages is from a newer Innage. Upgrade to use it.")
    return Version(HistoryKey(record["key"], record["operation"]), record["changed"], inputs, "migrated" in record)


def _write(db: sqlite3.Connection, version: Version) -> None:
    assert version.inputs is not None
    key, operation = version.key
    record = version.inputs | {"version": str(VERSION), "key": key, "operation": operation, "changed": version.changed}
    if version.migrated:
        record["migrated"] = "yes"
    record["digest"] = ships.digest_of_record(record)
    db.execute(_TABLE)
    db.execute("REPLACE INTO ship_voyages VALUES (?, ?, ?, ?)", (key, operation, version.changed, json.dumps(record)))


def _versions_for_writing(db: sqlite3.Connection) -> list[Version]:
    """Write a digest to the database for each version that 1.1.0 saved, and return all the versions."""
    stored = versions(db)
    for version in stored:
        if version.migrated:
            _write(db, version)
    return stored


def _key_from(inputs: Texts) -> HistoryKey:
    operation = vef.OPERATIONS.key(inputs.get("operation", ""))
    if not (inputs.get("ship", "").strip() and operation):
        raise InnageError("A history of voyages needs both a ship and an operation (load or discharge).")
    return HistoryKey(ship_library.key_of(inputs["ship"]), operation)


def _versions_with_key(key: HistoryKey, stored: list[Version]) -> list[Version]:
    return [version for version in stored if version.key == key]


def _newest(history: list[Version]) -> dict[str, str]:
    """Return the inputs of the last version, and raise if it is damaged."""
    if not history:
        return {}
    if (inputs := history[-1].inputs) is None:
        raise HistoryDamaged(
            f"The history of the {history[-1].key.title} is damaged. Restore a backup, or save its voyages again."
        )
    return inputs


def _append(db: sqlite3.Connection, key: HistoryKey, inputs: dict[str, str], earlier: list[Version]) -> None:
    """Write a new version that sorts after all the earlier ones."""
    last = max((version.changed for version in earlier), default="")
    _write(db, Version(key, ship_library.stamp_after(last), inputs))


def get(inputs: Texts, mark: str = ".") -> dict[str, str]:
    """Return the history for the ship and the operation that `inputs` name, or an empty one if none is saved.

    Its numbers are written with the decimal mark `mark`. Raise if `inputs` lack the ship or the operation, and raise
    `HistoryDamaged` if the newest version is damaged.
    """
    with ship_library.transaction() as db:
        history = _versions_with_key(_key_from(inputs), versions(db))
    return restated(vef.CALCULATOR.fields, _newest(history), ".", mark)


def as_stored(inputs: Texts, mark: str) -> dict[str, str]:
    """Return the unit, the order and the voyages from `inputs`, with the decimal mark `mark` changed to a point."""
    kept = validation.texts({name: inputs[name] for name in _STORED_INPUTS if inputs.get(name)})
    return restated(vef.CALCULATOR.fields, kept, mark, ".")


def save(inputs: Texts, mark: str, base: Texts | None = None) -> None:
    """Save the VEF calculator's inputs, typed with the decimal mark `mark`, as a new version of the ship's history.

    `base` is the history that the user started from, as `as_stored` returns it. If it is given, changes saved since
    then are merged in, and a conflict raises an error.
    """
    key = _key_from(inputs)
    kept = as_stored(inputs, mark)
    with ship_library.transaction(writing=True) as db:
        history = _versions_with_key(key, _versions_for_writing(db))
        if base is not None:
            kept, conflicts = merging.merge_histories(base, kept, as_stored(_newest(history), "."))
            if conflicts:
                raise InnageError(f"The {key.title} have been changed in another window. The voyages were not saved.")
        _append(db, key, kept, history)


def of_ship(name: str) -> dict[str, Texts]:
    """Return a ship's histories by operation, for its ship file."""
    histories: dict[str, Texts] = {}
    for operation in OPERATIONS:
        if history := get({"ship": name, "operation": operation}):
            histories[operation] = history
    return histories


def adopt(name: str, theirs: Mapping[str, Texts]) -> list[str]:
    """Save the histories from a colleague's ship file, and return any warnings.

    An intact history that is already in the library is never replaced.
    """
    warnings = []
    for operation in OPERATIONS:
        if operation not in theirs:
            continue
        identity = {"ship": name, "operation": operation}
        try:
            ours = get(identity)
        except HistoryDamaged:
            ours = {}
            warnings.append(f"The history of {operation}s here was damaged. The file's history takes its place.")
        if not ours:
            save({**theirs[operation], **identity}, ".")
        elif theirs[operation] != ours:
            warnings.append(f"The file has a different history of {operation}s. The one here was kept.")
    return warnings


def copy(source: list[Version], target: sqlite3.Connection, *, restoring: bool) -> ship_copying.Copied:
    """Add the versions that the target lacks, and make its newest version of each history a merge of both copies.

    `restoring` is true if the target is the library, and false if it is a backup. In a conflict, the library's figures
    win. Return a report of what changed and what was damaged.
    """
    present = _versions_for_writing(target)
    copied = ship_copying.Copied()
    for key in sorted({version.key for version in source}):
        _copy_history(_versions_with_key(key, source), _versions_with_key(key, present), target, copied, restoring)
    return copied


def _copy_history(
    source: list[Version],
    present: list[Version],
    target: sqlite3.Connection,
    copied: ship_copying.Copied,
    restoring: bool,
) -> None:
    key = source[0].key
    intact_source = _intact(source)
    intact_present = _intact(present)
    intact = {version.changed: version for version in (*intact_source, *intact_present)}
    for version in intact.values():
        if version not in intact_present:
            _write(target, version)
    if source[-1].changed not in intact:
        copied.damaged.append(f"the {key.title}")
    if present and present[-1].changed not in intact:
        where = "here" if restoring else "in the backup"
        copied.warnings.append(f"The latest change to the {key.title} is damaged {where}, and was not repaired.")
    if not (intact_source and intact_present):
        return
    local = intact_present if restoring else intact_source
    backup = intact_source if restoring else intact_present
    merged, conflicts = _merge(local, backup)
    if merged != intact[max(intact)].inputs:
        _append(target, key, merged, source + present)
    if restoring and (changes := merging.voyage_changes(_newest(local), merged)):
        copied.changes.append(f"The {key.title} have changed, so the VEF may change. {' '.join(changes)}")
    if conflicts:
        copied.warnings.append(
            f"The {key.title} were changed both here and in the backup, and this laptop's figures are used. "
            + " ".join(conflicts)
        )


def _intact(history: list[Version]) -> list[Version]:
    return [version for version in history if version.inputs is not None]


def _save_times(history: list[Version]) -> dict[str, str]:
    """Return the time when each version was last saved, by its content as JSON."""
    return {json.dumps(version.inputs, sort_keys=True): version.changed for version in history}


def _merge(local: list[Version], backup: list[Version]) -> merging.MergedHistory:
    base = json.loads(merging.common_base(_save_times(local), _save_times(backup)) or "{}")
    return merging.merge_histories(base, _newest(local), _newest(backup), trust_their_removals=not backup[-1].migrated)
