"""The SQLite tables of the certificate register, and the migrations from earlier versions."""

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
    """Add a temporary view that makes a file of version 1 look like the current version.

    The file is not changed, because it may be a backup on a read-only drive.
    """

    def identities(number: str) -> str:
        for (sha256,) in db.execute("SELECT sha256 FROM main.certificates WHERE number = ?", (number,)).fetchall():
            return " ".join(sorted(rows.identities(sha256, rows.content_of(db, number))))
        return ""

    @cache
    def summary(number: str) -> dict[str, str]:
        try:
            return summarize(json.loads(rows.content_of(db, number).record))._asdict()
        except (AttributeError, LookupError, TypeError, ValueError):  # the damage is reported when it is opened
            return Summary()._asdict()

    db.create_function("identities", 1, identities)
    db.create_function("summary", 2, lambda number, column: summary(number)[column])
    db.execute(_VERSION_1_AS_2)


def migrate(db: sqlite3.Connection, version: int, progress: Progress) -> None:
    """Bring a register from `version` to the current version, within the caller's transaction."""
    for step in range(version, VERSION):
        MIGRATIONS[step](db, progress)
    _finish(db)


def _from_version_1(db: sqlite3.Connection, progress: Progress) -> None:
    """Add the columns of version 2. A damaged document gets no digest, so that it still counts as damaged."""
    show_as_current(db)
    listings = rows.listings(db)
    db.execute("DROP VIEW temp.certificates")
    db.execute("DROP TABLE station")
    db.execute("DROP TRIGGER IF EXISTS no_update_certificates")
    db.execute("ALTER TABLE certificates ADD COLUMN kind TEXT NOT NULL DEFAULT 'certificate'")
    for column in ("supersedes", *Summary._fields):
        db.execute(f"ALTER TABLE certificates ADD COLUMN {column} TEXT NOT NULL DEFAULT ''")
    db.execute("ALTER TABLE certificates ADD COLUMN digest TEXT")
    for index, listing in enumerate(listings):
        progress(index, len(listings))
        document = rows.fetch(db, listing)
        if document.is_intact():
            document = document.with_digest()
        db.execute(
            "UPDATE certificates SET supersedes = :supersedes, subject = :subject, quantity = :quantity, "
            "unit = :unit, digest = :digest WHERE number = :number",
            document.listing._asdict(),
        )


MIGRATIONS = {1: _from_version_1}


def _finish(db: sqlite3.Connection) -> None:
    """Add the triggers that forbid changes, and mark the file as a register of the current version."""
    for table in ("certificates", "documents"):
        for change in ("update", "delete"):
            db.execute(
                f"CREATE TRIGGER IF NOT EXISTS no_{change}_{table} BEFORE {change} ON {table} "
                "BEGIN SELECT RAISE(ABORT, 'an issued certificate never changes'); END"
            )
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {VERSION}")
