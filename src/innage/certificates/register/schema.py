"""The register's tables, and the way to them from each earlier version."""

import json
import sqlite3
from functools import cache

from innage.certificates.register import rows
from innage.certificates.summary import Summary, summarize
from innage.progress import Progress

VERSION = 2
APPLICATION_ID = 0x496E6E67  # "Inng"

# The content has a table of its own, so that a search reads only short rows.
_TABLES = (
    """CREATE TABLE certificates (
        number TEXT PRIMARY KEY, station TEXT NOT NULL, year INTEGER NOT NULL, sequence INTEGER NOT NULL,
        issued TEXT NOT NULL, vessel TEXT NOT NULL, cargo TEXT NOT NULL, client TEXT NOT NULL,
        corrects TEXT NOT NULL, words TEXT NOT NULL, sha256 TEXT NOT NULL,
        kind TEXT NOT NULL, supersedes TEXT NOT NULL, subject TEXT NOT NULL, quantity TEXT NOT NULL,
        unit TEXT NOT NULL, digest TEXT, UNIQUE (station, year, sequence))""",
    "CREATE INDEX by_issue ON certificates (issued)",
    "CREATE INDEX by_correction ON certificates (corrects)",
    """CREATE TABLE documents (
        number TEXT PRIMARY KEY REFERENCES certificates, record TEXT NOT NULL, pages BLOB NOT NULL,
        pdf BLOB NOT NULL)""",
)
_VERSION_1_AS_2 = """CREATE TEMP VIEW certificates AS SELECT
    number, station, year, sequence, issued, vessel, cargo, client, corrects, words, sha256,
    'certificate' AS kind, NULL AS digest, CASE corrects WHEN '' THEN '' ELSE identities(corrects) END AS supersedes,
    summary(number, 'subject') AS subject, summary(number, 'quantity') AS quantity, summary(number, 'unit') AS unit
    FROM main.certificates"""


def create(db: sqlite3.Connection) -> None:
    for statement in _TABLES:
        db.execute(statement)
    _finish(db)


def show_as_current(db: sqlite3.Connection) -> None:
    """Lets version 1 be read without a change to it: it may be a backup on a read-only stick."""

    def identities(number: str) -> str:
        for (sha256,) in db.execute("SELECT sha256 FROM main.certificates WHERE number = ?", (number,)).fetchall():
            return " ".join(sorted(rows.identities(sha256, rows.content_of(db, number))))
        return ""

    @cache
    def summary(number: str) -> dict[str, str]:
        try:
            return summarize(json.loads(rows.content_of(db, number).record))._asdict()
        except (AttributeError, LookupError, TypeError, ValueError):  # it is damaged, and says so when it is opened
            return Summary()._asdict()

    db.create_function("identities", 1, identities)
    db.create_function("summary", 2, lambda number, column: summary(number)[column])
    db.execute(_VERSION_1_AS_2)


def migrate(db: sqlite3.Connection, version: int, progress: Progress) -> None:
    """Within the caller's transaction."""
    for step in range(version, VERSION):
        MIGRATIONS[step](db, progress)
    _finish(db)


def _from_version_1(db: sqlite3.Connection, progress: Progress) -> None:
    """A damaged document gets no digest, and so stays known as damaged."""
    show_as_current(db)
    listings = rows.listings(db)
    db.execute("DROP VIEW temp.certificates")
    db.execute("DROP TABLE station")
    db.execute("DROP TRIGGER IF EXISTS no_update_certificates")
    db.execute("ALTER TABLE certificates ADD COLUMN kind TEXT NOT NULL DEFAULT 'certificate'")
    for column in ("supersedes", *Summary._fields):
        db.execute(f"ALTER TABLE certificates ADD COLUMN {column} TEXT NOT NULL DEFAULT ''")
    db.execute("ALTER TABLE certificates ADD COLUMN digest TEXT")
    for count, listing in enumerate(listings):
        progress(count, len(listings))
        held = rows.fetch(db, listing)
        db.execute(
            "UPDATE certificates SET supersedes = :supersedes, subject = :subject, quantity = :quantity, "
            "unit = :unit, digest = :digest WHERE number = :number",
            (held.sealed() if held.is_sound() else held).listing._asdict(),
        )


MIGRATIONS = {1: _from_version_1}


def _finish(db: sqlite3.Connection) -> None:
    for table in ("certificates", "documents"):
        for change in ("update", "delete"):
            db.execute(
                f"CREATE TRIGGER IF NOT EXISTS no_{change}_{table} BEFORE {change} ON {table} "
                "BEGIN SELECT RAISE(ABORT, 'an issued certificate never changes'); END"
            )
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {VERSION}")
