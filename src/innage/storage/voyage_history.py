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
_KEPT = ("unit", "order", "voyages")
_Whose = tuple[str, str]  # the ship's key, and the operation


class HistoryDamaged(InnageError):
    """The newest version of a history is not as it was saved."""


class Version(NamedTuple):
    whose: _Whose
    changed: str
    inputs: dict[str, str] | None  # None if it is damaged
    migrated: bool = False  # saved by 1.1.0, whose newest version can lack what another laptop had added


def versions(db: sqlite3.Connection) -> list[Version]:
    """Return every version in the library or in a backup, the oldest first."""
    if not db.execute("SELECT 1 FROM sqlite_master WHERE name = 'ship_voyages'").fetchone():
        return []
    rows = db.execute("SELECT key, operation, changed, inputs FROM ship_voyages").fetchall()
    found = [_read((str(key), str(operation)), str(changed), text) for key, operation, changed, text in rows]
    return sorted(found, key=lambda version: (version.changed, version.inputs is not None))


def _read(whose: _Whose, changed: str, text: str) -> Version:
    """Read a row. A sound record is trusted over the columns beside it, which have no digest."""
    try:
        record = validation.texts(json.loads(text))
    except (AttributeError, RecursionError, TypeError, ValueError):
        return Version(whose, changed, None)
    inputs = {name: record[name] for name in _KEPT if record.get(name)}
    if record.keys() <= set(_KEPT):  # version 1 has no digest
        return Version(whose, changed, inputs, migrated=True)
    if record.pop("digest", "") != ships.digest_of_record(record):
        return Version(whose, changed, None)
    if int(record["version"]) > VERSION:
        raise InnageError("A history of voyages is from a newer Innage. Upgrade to use it.")
    return Version((record["key"], record["operation"]), record["changed"], inputs, "migrated" in record)


def _write(db: sqlite3.Connection, version: Version) -> None:
    assert version.inputs is not None
    key, operation = version.whose
    record = version.inputs | {"version": str(VERSION), "key": key, "operation": operation, "changed": version.changed}
    if version.migrated:
        record["migrated"] = "yes"
    record["digest"] = ships.digest_of_record(record)
    db.execute(_TABLE)
    db.execute("REPLACE INTO ship_voyages VALUES (?, ?, ?, ?)", (key, operation, version.changed, json.dumps(record)))


def _versions_for_writing(db: sqlite3.Connection) -> list[Version]:
    """Return every version, after giving a digest to those that 1.1.0 saved."""
    found = versions(db)
    for version in found:
        if version.migrated:
            _write(db, version)
    return found


def _whose(inputs: Texts) -> _Whose:
    operation = vef.OPERATIONS.key(inputs.get("operation", ""))
    if not (inputs.get("ship", "").strip() and operation):
        raise InnageError("A history is kept by its ship and its operation: give both (load or discharge).")
    return ship_library.key_of(inputs["ship"]), operation


def _title(whose: _Whose) -> str:
    return f"{whose[1]}s of {whose[0].upper()}"


def _only(whose: _Whose, found: list[Version]) -> list[Version]:
    return [version for version in found if version.whose == whose]


def _newest(history: list[Version]) -> dict[str, str]:
    if not history:
        return {}
    if (inputs := history[-1].inputs) is None:
        raise HistoryDamaged(
            f"The history of the {_title(history[-1].whose)} is damaged. Restore a backup, or keep its voyages again."
        )
    return inputs


def _append(db: sqlite3.Connection, whose: _Whose, inputs: dict[str, str], earlier: list[Version]) -> None:
    last = max((version.changed for version in earlier), default="")
    _write(db, Version(whose, ship_library.stamp_after(last), inputs))


def get(whose: Texts, mark: str = ".") -> dict[str, str]:
    """Return the history of that ship and operation, which is empty if none is kept."""
    with ship_library.transaction() as db:
        history = _only(_whose(whose), versions(db))
    return restated(vef.CALCULATOR.fields, _newest(history), ".", mark)


def as_stored(inputs: Texts, mark: str) -> dict[str, str]:
    """Return the inputs that a history keeps, with decimal points."""
    kept = validation.texts({name: inputs[name] for name in _KEPT if inputs.get(name)})
    return restated(vef.CALCULATOR.fields, kept, mark, ".")


def save(inputs: Texts, mark: str, base: Texts | None = None) -> None:
    """Save a new version. `base` is the history that it was made from: changes saved since then are merged in."""
    whose, kept = _whose(inputs), as_stored(inputs, mark)
    with ship_library.transaction(writing=True) as db:
        history = _only(whose, _versions_for_writing(db))
        if base is not None:
            kept, conflicts = merging.merge_histories(base, kept, as_stored(_newest(history), "."))
            if conflicts:
                raise InnageError(
                    f"The {_title(whose)} were changed meanwhile, in another window. The voyages were not saved."
                )
        _append(db, whose, kept, history)


def of_ship(name: str) -> dict[str, Texts]:
    """By operation, for her file."""
    return {each: kept for each in OPERATIONS if (kept := get({"ship": name, "operation": each}))}


def adopt(name: str, theirs: Mapping[str, Texts]) -> list[str]:
    """From a colleague's file. A sound history that is here already stays, with a warning if theirs is another."""
    warnings = []
    for operation in (operation for operation in OPERATIONS if operation in theirs):
        whose = {"ship": name, "operation": operation}
        try:
            ours = get(whose)
        except HistoryDamaged:
            ours = {}
            warnings.append(f"The history of {operation}s here was damaged. The file's history takes its place.")
        if not ours:
            save({**theirs[operation], **whose}, ".")
        elif theirs[operation] != ours:
            warnings.append(f"The file has another history of {operation}s. The one here was kept.")
    return warnings


def copy(source: list[Version], target: sqlite3.Connection, *, restoring: bool) -> ship_copying.Copied:
    """Add the versions that the target lacks, and make its newest version of each history a merge of both sides."""
    present = _versions_for_writing(target)
    copied = ship_copying.Copied()
    for whose in sorted({version.whose for version in source}):
        _copy_history(_only(whose, source), _only(whose, present), target, copied, restoring)
    return copied


def _copy_history(
    source: list[Version],
    present: list[Version],
    target: sqlite3.Connection,
    copied: ship_copying.Copied,
    restoring: bool,
) -> None:
    whose = source[0].whose
    sound_source, sound_present = ([each for each in side if each.inputs is not None] for side in (source, present))
    sound = {version.changed: version for version in (*sound_source, *sound_present)}
    for version in sound.values():
        if version not in sound_present:
            _write(target, version)
    if source[-1].changed not in sound:
        copied.damaged.append(f"the {_title(whose)}")
    if present and present[-1].changed not in sound:
        place = "here" if restoring else "in the backup"
        copied.warnings.append(f"The latest change to the {_title(whose)} is damaged {place}, and was not repaired.")
    if not (sound_source and sound_present):
        return
    local, backup = (sound_present, sound_source) if restoring else (sound_source, sound_present)
    merged, conflicts = _merge(local, backup)
    if merged != sound[max(sound)].inputs:
        _append(target, whose, merged, source + present)
    if restoring and (changes := merging.voyage_changes(_newest(local), merged)):
        copied.changes.append(f"The {_title(whose)} have changed, and so may the VEF. {' '.join(changes)}")
    if conflicts:
        copied.warnings.append(
            f"The {_title(whose)} were changed both here and in the backup, and this laptop's figures are used. "
            + " ".join(conflicts)
        )


def _merge(local: list[Version], backup: list[Version]) -> merging.MergedHistory:
    local_times, backup_times = (
        {json.dumps(version.inputs, sort_keys=True): version.changed for version in side} for side in (local, backup)
    )
    base = json.loads(merging.common_base(local_times, backup_times) or "{}")
    return merging.merge_histories(base, _newest(local), _newest(backup), trust_their_removals=not backup[-1].migrated)
