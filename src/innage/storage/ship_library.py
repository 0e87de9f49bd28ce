"""The library of the capacity tables of ships and terminals, which is one SQLite file.

Each change to a ship's tables makes a new edition. The newest is offered for new jobs, and the older ones are kept for
the jobs that used them.
"""

import datetime
import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from typing import NamedTuple
from weakref import WeakValueDictionary

from innage.engine.capacity import MAX_TANKS_OF_A_SHIP, Ship, Tank
from innage.engine.errors import InnageError
from innage.storage import files, paths, ships, validation
from innage.worksheet.unit_names import fold

VERSION = 1
APPLICATION_ID = 0x496E6E53  # "InnS"
_WAIT_SECONDS = 10
_BEFORE_ANY_IMPORT = "1970-01-01T00:00:00.000000+00:00"
# A backup of the register holds these two tables as well.
TABLES = (
    """CREATE TABLE IF NOT EXISTS ship_editions (
        key TEXT NOT NULL, edition TEXT NOT NULL, name TEXT NOT NULL, imported TEXT NOT NULL, tanks TEXT NOT NULL,
        PRIMARY KEY (key, edition))""",
    "CREATE TABLE IF NOT EXISTS ship_rows (digest TEXT PRIMARY KEY, text TEXT NOT NULL)",
)
# The ships that are in use, by name and edition, so that each edition is loaded only once
_loaded: WeakValueDictionary[tuple[str, str], Ship] = WeakValueDictionary()


class ShipSummary(NamedTuple):
    """A ship's newest edition, with the number of its tanks and the number of editions that are kept."""

    name: str
    edition: str
    imported: str
    tanks: int
    editions: int


class LibraryDamaged(InnageError):
    """The library's file itself is damaged, and not only one ship in it."""


def key_of(name: str) -> str:
    """Return the key under which a ship is stored, which ignores case, accents and extra spaces."""
    return " ".join(fold(name).split())


@contextmanager
def transaction(writing: bool = False) -> Iterator[sqlite3.Connection]:
    """Yield a connection to the library, within one transaction. A missing file is created only for writing."""
    path = paths.library()
    with files.explain_errors("open the library", path):
        if writing:
            path.parent.mkdir(parents=True, exist_ok=True)
        target = path if writing or files.exists(path) else ":memory:"
    try:
        with closing(sqlite3.connect(target, timeout=_WAIT_SECONDS, isolation_level=None)) as db:
            db.text_factory = lambda data: data.decode(errors="replace")  # so that a digest finds the damage
            db.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
            _prepare(db, writing)
            yield db
            db.execute("COMMIT")
    except sqlite3.Error as error:
        raise _explain(error) from error


def _prepare(db: sqlite3.Connection, writing: bool) -> None:
    """Create the tables if the database is new. Raise if it belongs to another program or to a newer Innage.

    Without `writing`, the tables are only temporary, and the file is not changed.
    """
    (application_id,) = db.execute("PRAGMA application_id").fetchone()
    (version,) = db.execute("PRAGMA user_version").fetchone()
    (table_count,) = db.execute("SELECT count(*) FROM sqlite_master").fetchone()
    if not (application_id or version or table_count):
        for statement in TABLES:
            db.execute(statement if writing else statement.replace("TABLE", "TEMP TABLE"))
        if writing:
            db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
            db.execute(f"PRAGMA user_version = {VERSION}")
    elif application_id != APPLICATION_ID:
        raise InnageError(f"{paths.library()} is not an Innage library. It is left untouched.")
    elif version > VERSION:
        raise InnageError(f"{paths.library()} is from a newer Innage. It is left untouched: upgrade to use it.")


def _explain(error: sqlite3.Error) -> InnageError:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    name = f"The library {paths.library()}"
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return InnageError(f"{name} is in use by another program. It is left untouched.")
    if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN):
        return InnageError(f"{name} cannot be written: its disk is full, failing or read-only. It is left untouched.")
    return LibraryDamaged(f"{name} is damaged ({error}). It is left untouched. Restore a backup.")


def entries() -> list[ShipSummary]:
    """Return a summary of each ship, in the order of their names."""
    query = """SELECT name, edition, max(imported), json_array_length(tanks), count(*)
        FROM ship_editions GROUP BY key ORDER BY key"""
    with transaction() as db:
        return [ShipSummary(*row) for row in db.execute(query)]


def find(name: str) -> Ship | None:
    """Return the newest edition of a ship, or None if the library has no such ship."""
    query = "SELECT name, edition, tanks FROM ship_editions WHERE key = ? ORDER BY imported DESC"
    with transaction() as db:
        row = db.execute(query, (key_of(name),)).fetchone()
        return _load(db, *row) if row else None


def get(name: str) -> Ship:
    """Return the newest edition of a ship, or raise if the library has no such ship."""
    if ship := find(name):
        return ship
    names = ", ".join(entry.name for entry in entries())
    raise InnageError(f'There is no ship or terminal "{name}". The library holds {names or "none yet"}.')


def full_tables(excerpt: Ship | None) -> Ship | None:
    """Return the complete edition that a job's rows were taken from.

    Return the excerpt itself if the library does not have that edition, or if its copy is damaged.
    """
    if excerpt is None or excerpt.whole:
        return excerpt
    with suppress(InnageError), transaction() as db:
        row = db.execute("SELECT tanks FROM ship_editions WHERE edition = ?", (excerpt.edition,)).fetchone()
        if row:
            return _load(db, excerpt.name, excerpt.edition, row[0])
    return excerpt


def _load(db: sqlite3.Connection, name: str, edition: str, tanks: str) -> Ship:
    ship = _loaded.get((name, edition)) or read_edition(db, name, edition, tanks)
    _loaded[name, edition] = ship
    return ship


def read_edition(db: sqlite3.Connection, name: str, edition: str, tanks: str) -> Ship:
    """Read one edition from the library or a backup, and raise if it is damaged. `tanks` is its stored JSON."""

    def text_of(digest: str) -> str:
        return str(db.execute("SELECT text FROM ship_rows WHERE digest = ?", (digest,)).fetchone()[0])

    with validation.parsing(f"The library's copy of {name}"):
        ship = Ship(name, edition, ships.tanks_from(json.loads(tanks), text_of))
        if ships.edition_of(ship.tanks) != edition:
            raise InnageError("it is damaged. Restore a backup, or remove it and import its tables again.")
    return ship


def has_table(db: sqlite3.Connection, table: str) -> bool:
    return db.execute("SELECT 1 FROM sqlite_master WHERE name = ?", (table,)).fetchone() is not None


def checked_name(name: str) -> str:
    """Return a ship's name without extra spaces, or raise if it is blank or too long."""
    name = " ".join(validation.valid_text(name).split())
    if not 0 < len(name) <= ships.LONGEST_NAME:
        raise InnageError(f"A ship's name must have from 1 to {ships.LONGEST_NAME} characters.")
    return name


def make_ship(name: str, tanks: Mapping[str, Tank]) -> Ship:
    """Return a ship with this name and these tanks, after checking the limits on both. It is not saved."""
    name = checked_name(name)
    if len(tanks) > MAX_TANKS_OF_A_SHIP:
        raise InnageError(f"A ship may have at most {MAX_TANKS_OF_A_SHIP} tanks, and {name} would have {len(tanks)}.")
    return Ship(name, ships.edition_of(tanks), tanks)


def save(ship: Ship, after: Ship | None = None) -> Ship:
    """Save a ship's tables as the newest edition under the ship's name, and return the ship.

    `after` is the edition from which the new one was made. Raise if `after` is no longer the newest in the library.
    """
    with transaction(writing=True) as db:
        insert_newest(db, ship, after)
    return _loaded.setdefault((ship.name, ship.edition), ship)


def insert_newest(db: sqlite3.Connection, ship: Ship, after: Ship | None) -> None:
    """Write a ship's newest edition as `save` does, but within the caller's transaction."""
    query = "SELECT edition, imported FROM ship_editions WHERE key = ? ORDER BY imported DESC"
    newest_edition, last_imported = db.execute(query, (key_of(ship.name),)).fetchone() or ("", "")
    if after and newest_edition != after.edition:
        raise InnageError(f"{ship.name} has been changed in another window. Nothing was saved. Try again.")
    insert_edition(db, ship, stamp_after(last_imported))


def keep_as_earlier(ship: Ship) -> None:
    """Keep a ship's tables for the jobs that use them, but go on offering the library's own edition for new jobs."""
    with transaction(writing=True) as db:
        query = "SELECT 1 FROM ship_editions WHERE key = ? AND edition = ?"
        if not db.execute(query, (key_of(ship.name), ship.edition)).fetchone():
            insert_edition(db, ship, _BEFORE_ANY_IMPORT)


def stamp_after(last: str) -> str:
    """Return a time stamp for now that sorts after `last`, even if the clock has been set back."""
    now = datetime.datetime.now(datetime.UTC).isoformat(timespec="microseconds")
    return now if now > last else f"{last}+"


def insert_edition(db: sqlite3.Connection, ship: Ship, imported: str) -> None:
    """Write one edition to the library or a backup. Rows that several tables share are stored once."""

    def store_rows(text: str) -> str:
        digest = ships.digest(text)
        if db.execute("SELECT text FROM ship_rows WHERE digest = ?", (digest,)).fetchone() != (text,):
            db.execute("REPLACE INTO ship_rows VALUES (?, ?)", (digest, text))
        return digest

    tanks = json.dumps(ships.tank_records(ship.tanks, lambda table: store_rows(table.text)))
    db.execute(
        "REPLACE INTO ship_editions VALUES (?, ?, ?, ?, ?)",
        (key_of(ship.name), ship.edition, ship.name, imported, tanks),
    )


def remove(name: str) -> None:
    """Remove all the editions of a ship's tables and its tanks' particulars, or raise if the library has neither.

    The ship's voyages stay in the library. Jobs and certificates keep the rows that they used.
    """
    with transaction(writing=True) as db:
        removed = db.execute("DELETE FROM ship_editions WHERE key = ?", (key_of(name),)).rowcount
        if has_table(db, "ship_particulars"):
            removed += db.execute("DELETE FROM ship_particulars WHERE key = ?", (key_of(name),)).rowcount
        if not removed:
            raise InnageError(f'There is no ship or terminal "{name}".')
        db.execute("DELETE FROM ship_rows WHERE NOT EXISTS (SELECT 1 FROM ship_editions WHERE instr(tanks, digest))")
