"""The particulars of a ship's or a terminal's tanks, such as reference heights and roofs, kept in the library.

They are stored under the ship's name, whether or not it has capacity tables. Each tank has its own row, so that
windows and laptops which change different tanks never lose each other's work. For one tank, the later save wins.
"""

import json
import sqlite3
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from innage.cargo import columns
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.engine.units import Quantity, rescale
from innage.gauging.names import key_of as tank_key_of
from innage.gauging.observed_volume import stored_measures
from innage.storage import ship_copying, ship_library, ships, validation
from innage.worksheet import lengths
from innage.worksheet.fields import ParseContext, Texts, restated
from innage.worksheet.numbers import NumberError, localize

FORMAT = "innage-tank"
VERSION = 2
_TABLE = """CREATE TABLE IF NOT EXISTS ship_particulars (
    key TEXT NOT NULL, tank TEXT NOT NULL, record TEXT NOT NULL, PRIMARY KEY (key, tank))"""
_FIELDS = tuple(column.field for column in columns.PARTICULARS)
_METRIC_LENGTHS = {"mm", "cm", "m"}


class StoredTank(NamedTuple):
    """One tank's particulars as they were last saved. A damaged row has only its keys, in place of the names."""

    ship: str
    tank: str
    changed: str
    texts: dict[str, str] | None  # With decimal points. It is empty if they were cleared, and None if damaged.

    @property
    def key(self) -> tuple[str, str]:
        return ship_library.key_of(self.ship), tank_key_of(self.tank)


def stored_tanks(db: sqlite3.Connection, ship_name: str | None = None) -> list[StoredTank]:
    """Return the tanks of one ship, or of all, in the library or in a backup. They are in the order of first saving."""
    if not ship_library.has_table(db, "ship_particulars"):
        return []
    query = "SELECT key, tank, record FROM ship_particulars WHERE :key IS NULL OR key = :key ORDER BY rowid"
    key = None if ship_name is None else ship_library.key_of(ship_name)
    return [_read(str(ship), str(tank), text) for ship, tank, text in db.execute(query, {"key": key})]


def _read(ship_key: str, tank_key: str, text: str) -> StoredTank:
    damaged = StoredTank(ship_key, tank_key, "", None)
    try:
        record = json.loads(text)
        is_intact = record.pop("digest") == ships.digest_of_record(record)
    except (AttributeError, KeyError, RecursionError, TypeError, ValueError):
        return damaged
    if not is_intact:
        return damaged
    with validation.parsing("The library's copy of a tank's particulars"):
        validation.check_format(record, FORMAT, VERSION)
        return StoredTank(record["ship"], record["tank"], record["changed"], validation.texts(record["texts"]))


def _write(db: sqlite3.Connection, tank: StoredTank) -> None:
    record = {"format": FORMAT, "version": VERSION, **tank._asdict()}
    record["digest"] = ships.digest_of_record(record)
    db.execute(_TABLE)
    db.execute(
        "INSERT INTO ship_particulars VALUES (?, ?, ?) ON CONFLICT (key, tank) DO UPDATE SET record = excluded.record",
        (*tank.key, json.dumps(record)),
    )


def names() -> list[str]:
    """Return the names of the ships and terminals that have particulars, in order."""
    with ship_library.transaction() as db:
        by_key = {ship_library.key_of(tank.ship): tank.ship for tank in stored_tanks(db) if tank.texts}
    return [by_key[key] for key in sorted(by_key)]


def load(name: str, mark: str) -> dict[str, Texts]:
    """Return a ship's particulars by tank, written with the decimal mark `mark`. Raise if a tank's are damaged."""
    with ship_library.transaction() as db:
        tanks = stored_tanks(db, name)
    if damaged := [tank.tank.upper() for tank in tanks if tank.texts is None]:
        raise InnageError(
            f"The particulars of {name} are damaged for these tanks: {', '.join(damaged)}. "
            "Restore a backup, or type them again."
        )
    return {tank.tank: restated(_FIELDS, tank.texts, ".", mark) for tank in tanks if tank.texts}


def save(name: str, tanks: Mapping[str, Texts], mark: str) -> None:
    """Replace the particulars of these tanks, which were typed with the decimal mark `mark`. Other tanks are kept.

    A tank with no texts is cleared. Cells that are not particulars are left out. Raise, and save nothing, if a text
    cannot be read by itself, such as a length that lacks its unit.
    """
    name = ship_library.checked_name(name)
    checked = {tank.strip(): _as_stored(tank, texts, mark) for tank, texts in tanks.items()}
    with ship_library.transaction(writing=True) as db:
        present = {tank.key: tank for tank in stored_tanks(db, name)}
        for tank_name, texts in checked.items():
            tank = StoredTank(name, validation.valid_text(tank_name), "", texts)
            before = present.get(tank.key, tank._replace(texts={}))
            if texts != before.texts:
                _write(db, tank._replace(changed=ship_library.stamp_after(before.changed)))


def move(db: sqlite3.Connection, ship_name: str, old_name: str, new_name: str) -> None:
    """Store a tank's particulars under its new name, and clear them under the old one.

    Raise if they are damaged, or if the new name has other particulars, which would be lost.
    """
    present = {tank_key_of(tank.tank): tank for tank in stored_tanks(db, ship_name)}
    old = present.get(tank_key_of(old_name))
    if old is None or old.texts == {}:
        return
    if old.texts is None:
        raise InnageError(f"The particulars of tank {old_name} are damaged. Restore a backup, or type them again.")
    new = present.get(tank_key_of(new_name), StoredTank(ship_name, new_name, "", {}))
    if new.texts and new.texts != old.texts:
        raise InnageError(
            f"The library has different particulars for {old_name} and for {new_name}, such as reference heights or "
            "roofs. Clear those of one name under Tanks and tables, and then rename the tank."
        )
    changed = ship_library.stamp_after(max(old.changed, new.changed))
    _write(db, old._replace(changed=changed, texts={}))
    _write(db, old._replace(changed=changed, tank=new_name))


def _as_stored(tank: str, texts: Texts, mark: str) -> dict[str, str]:
    if not tank.strip():
        raise InnageError("A tank needs a name before its particulars can be kept.")
    stored = {}
    for field in _FIELDS:
        if text := texts.get(field.name, "").strip():
            try:
                field.kind.read(text, ParseContext(mark))
            except NumberError as error:
                raise InnageError(f'Tank {tank}: {field.label} "{text[:40]}" {error}.') from None
            stored[field.name] = field.kind.restate(text, mark, ".")
    return stored


def library_measures(ship: Ship | None, tank_name: str, mark: str, settings: Texts) -> Texts:
    """Return the measures that a ship's capacity tables hold for a tank, as they could be typed.

    A metric length is converted to the metric unit that the `settings` give to its column.
    """
    measures = dict(stored_measures(ship, tank_name))
    for name, length in measures.items():
        unit = settings.get(columns.UNIT_SETTINGS.get(name, ""), "")
        if unit != length.unit and {unit, length.unit} <= _METRIC_LENGTHS:
            measures[name] = Quantity(Decimal(f"{rescale(length, unit).normalize():f}"), unit)
    return {name: localize(lengths.written(length), mark) for name, length in measures.items()}


def adopt(name: str, theirs: Mapping[str, Texts]) -> list[str]:
    """Save the particulars from a colleague's ship file, and return any warnings.

    A tank that has intact particulars in the library keeps them.
    """
    with ship_library.transaction() as db:
        ours = {tank_key_of(tank.tank): tank.texts for tank in stored_tanks(db, name) if tank.texts}
    save(name, {tank: texts for tank, texts in theirs.items() if tank_key_of(tank) not in ours}, ".")
    differing = [tank for tank, texts in theirs.items() if ours.get(tank_key_of(tank), texts) != texts]
    if not differing:
        return []
    return [f"The file has different particulars for these tanks, and yours were kept: {', '.join(differing)}."]


def copy(source: list[StoredTank], target: sqlite3.Connection, *, restoring: bool) -> ship_copying.Copied:
    """Copy each tank that the target lacks, or holds in a damaged or an older form, and report what changed.

    `restoring` is true if the target is the library, and false if it is a backup.
    """
    present = {tank.key: tank for tank in stored_tanks(target)}
    copied = ship_copying.Copied()
    changed: dict[str, list[str]] = {}
    for tank in source:
        before = present.get(tank.key)
        if tank.texts is None:
            copied.damaged.append(f"the particulars of tank {tank.tank.upper()} of {tank.ship.upper()}")
        elif before is None or before.changed < tank.changed:
            _write(target, tank)
            if restoring and before and before.texts != tank.texts:
                changed.setdefault(tank.ship, []).append(tank.tank)
    for ship, tanks in changed.items():
        copied.changes.append(f"The particulars of these tanks of {ship} have changed: {', '.join(tanks)}.")
    return copied
