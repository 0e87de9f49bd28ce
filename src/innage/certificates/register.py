"""The register of issued certificates: one SQLite file, only ever added to."""

import datetime
import hashlib
import json
import re
import secrets
import sqlite3
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from innage.calculators.records import Record
from innage.calculators.spelling import fold
from innage.certificates.certificate import Certificate
from innage.engine.errors import InnageError
from innage.storage import files, places

VERSION = 1
APPLICATION_ID = 0x496E6E67  # "Inng"
STATION = re.compile("[A-Z0-9]{2,8}")
_WAIT_SECONDS = 120

# The documents have a table of their own, so that a search reads only short rows.
_SCHEMA = (
    "CREATE TABLE station (code TEXT NOT NULL)",
    """CREATE TABLE certificates (
        number TEXT PRIMARY KEY, station TEXT NOT NULL, year INTEGER NOT NULL, sequence INTEGER NOT NULL,
        issued TEXT NOT NULL, vessel TEXT NOT NULL, cargo TEXT NOT NULL, client TEXT NOT NULL,
        corrects TEXT NOT NULL, words TEXT NOT NULL, sha256 TEXT NOT NULL, UNIQUE (station, year, sequence))""",
    "CREATE INDEX by_issue ON certificates (issued)",
    "CREATE INDEX by_correction ON certificates (corrects)",
    """CREATE TABLE documents (
        number TEXT PRIMARY KEY REFERENCES certificates, record TEXT NOT NULL, pages BLOB NOT NULL,
        pdf BLOB NOT NULL)""",
    *(
        f"CREATE TRIGGER no_{change}_{table} BEFORE {change} ON {table} "
        "BEGIN SELECT RAISE(ABORT, 'an issued certificate never changes'); END"
        for change in ("update", "delete")
        for table in ("certificates", "documents")
    ),
    f"PRAGMA application_id = {APPLICATION_ID}",
    f"PRAGMA user_version = {VERSION}",
)
_ENTRIES = """SELECT number, issued, vessel, cargo, client, corrects,
    coalesce((SELECT group_concat(later.number, ', ') FROM certificates later WHERE later.corrects = c.number), '')
    FROM certificates c"""


class Entry(NamedTuple):
    number: str
    issued: str
    vessel: str
    cargo: str
    client: str
    corrects: str
    superseded_by: str

    @property
    def status(self) -> str:
        if self.superseded_by:
            return f"superseded by {self.superseded_by}"
        return f"corrects {self.corrects}" if self.corrects else ""


class Stored(NamedTuple):
    entry: Entry
    record: Record
    pages: dict[str, Any]
    pdf: bytes


class Restored(NamedTuple):
    added: int
    present: int
    refused: list[str]  # numbers that stand here for another certificate, or are damaged in the backup

    def __str__(self) -> str:
        text = f"Added {self.added}; {self.present} were here already."
        if self.refused:
            text += f" Not restored, being damaged or unlike the one here of that number: {', '.join(self.refused)}."
        return text


class Register:
    def __init__(self, path: Path | None = None) -> None:
        self.path = path or places.register()

    @contextmanager
    def _open(self, write: bool = False) -> Iterator[sqlite3.Connection]:
        """With `write`, in one transaction that holds the lock. Reading creates nothing."""
        with files.explained("write the register" if write else "read the register", self.path):
            if write:
                self.path.parent.mkdir(parents=True, exist_ok=True)
            target = self.path if write or self.path.exists() else ":memory:"
        try:
            with closing(sqlite3.connect(target, timeout=_WAIT_SECONDS, isolation_level=None)) as db:
                db.execute("PRAGMA synchronous = EXTRA")
                db.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                if self._is_set_up(db):
                    yield db
                    db.execute("COMMIT")
                    return
                if write:
                    yield _set_up(db)
                    db.execute("COMMIT")
                    return
            with closing(sqlite3.connect(":memory:", isolation_level=None)) as empty:
                yield _set_up(empty)
        except sqlite3.Error as error:
            raise InnageError(self._explain(error)) from error

    def _is_set_up(self, db: sqlite3.Connection) -> bool:
        ours, version, tables = db.execute(
            "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
        ).fetchone()
        if not (ours or version or tables):
            return False
        if ours != APPLICATION_ID:
            raise InnageError(f"{self.path} is not an Innage register. It is left untouched.")
        if version > VERSION:
            raise InnageError(f"{self.path} is from a newer Innage. It is left untouched: upgrade to use it.")
        return True

    def _explain(self, error: sqlite3.Error) -> str:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
            reason = "cannot be written: the disk is full or failing"
        elif code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM):
            reason = "cannot be opened for writing: its folder is read-only or out of reach"
        elif code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            reason = "is held by another program"
        else:
            return (
                f"The register {self.path} is damaged ({error}). It is left untouched. "
                "Move it to another folder, then restore a backup."
            )
        return f"The register {self.path} {reason}. Nothing was changed."

    def issue(
        self, draft: Certificate, render: Callable[[Certificate], tuple[bytes, Any]], station: str = ""
    ) -> Stored:
        """Numbers the draft, and stores its inputs, results and PDF, all in one transaction."""
        if station and not STATION.fullmatch(station):
            raise InnageError(f'station "{station}" must be 2 to 8 capital letters or digits')
        if bool(draft.corrects) != bool(draft.reason):
            raise InnageError("A correction needs both the number that it corrects and a reason.")
        with self._open(write=True) as db:
            _check_sound(db, "certificates")
            if draft.corrects:
                old = _entry(db, draft.corrects)
                if old.superseded_by:
                    raise InnageError(f"{old.number} is {old.status} already: correct that one.")
                draft = draft._replace(corrects=old.number)
            now = datetime.datetime.now().astimezone()
            station = station or db.execute("SELECT code FROM station").fetchone()[0]
            (sequence,) = db.execute(
                "SELECT coalesce(max(sequence), 0) + 1 FROM certificates WHERE station = ? AND year = ?",
                (station, now.year),
            ).fetchone()
            issued = draft.numbered(f"{station}-{now.year}-{sequence:04d}", now)
            pdf, pages = render(issued)
            listed = [" ".join(issued.details.get(key, "").split()) for key in ("vessel", "cargo", "client")]
            searched = (text for key, text in issued.details.items() if key not in ("issuer", "address"))
            words = fold(
                " ".join([issued.number, issued.issued[:10], *searched, *(c.title for c in issued.calculations)])
            )
            row = (issued.number, station, now.year, sequence, issued.issued, *listed, issued.corrects, words)
            document = (json.dumps(issued.record()), zlib.compress(json.dumps(pages._asdict()).encode()), pdf)
            _insert(db, (*row, hashlib.sha256(pdf).hexdigest()), document)
            return _stored(db, issued.number)

    def search(self, text: str = "", most: int = -1) -> list[Entry]:
        """The newest first. Every word must occur in the number, the date or a detail."""
        words = fold(text).split()[:20]
        where = " AND ".join(["1", *["instr(words, ?)"] * len(words)])
        with self._open() as db:
            rows = db.execute(f"{_ENTRIES} WHERE {where} ORDER BY issued DESC, rowid DESC LIMIT ?", (*words, most))
            return [Entry(*row) for row in rows]

    def get(self, number: str) -> Stored:
        with self._open() as db:
            return _stored(db, number)

    def backup(self, target: Path) -> int:
        """A checked copy. An earlier backup there is added to, so that it loses nothing either."""
        files.refuse_same(self.path, target)
        if target.exists() and target.stat().st_size:
            merged = Register(target).restore(self.path) if self.path.exists() else Restored(0, 0, [])
            if merged.refused:
                raise InnageError(f"{target} is not a whole backup. {merged}")
            return merged.added + merged.present
        with files.replacing(target) as scratch, self._open() as db:
            _check_sound(db, None)
            try:
                with closing(sqlite3.connect(scratch)) as copy:
                    db.backup(copy)
            except sqlite3.OperationalError as error:
                raise InnageError(f"Cannot write {target}: {error}.") from error
            return int(db.execute("SELECT count(*) FROM certificates").fetchone()[0])

    def restore(self, source: Path) -> Restored:
        """Adds the certificates that are missing here, and overwrites none."""
        if not source.is_file() or not source.stat().st_size:
            raise InnageError(f"There is no backup at {source}.")
        files.refuse_same(source, self.path)
        added, present, refused = 0, 0, []
        with self._open(write=True) as db:
            _check_sound(db, "certificates")
            for row, document in Register(source)._everything():
                here = db.execute("SELECT sha256 FROM certificates WHERE number = ?", row[:1]).fetchone()
                if here == row[-1:]:
                    present += 1
                elif here or not isinstance(document[-1], bytes) or hashlib.sha256(document[-1]).hexdigest() != row[-1]:
                    refused.append(row[0])
                else:
                    _insert(db, row, document)
                    added += 1
        return Restored(added, present, refused)

    def _everything(self) -> Iterator[tuple[tuple[Any, ...], tuple[Any, ...]]]:
        with self._open() as db:
            for row in db.execute(
                "SELECT c.*, record, pages, pdf FROM certificates c LEFT JOIN documents USING (number)"
            ):
                yield row[:-3], row[-3:]


def _set_up(db: sqlite3.Connection) -> sqlite3.Connection:
    for statement in _SCHEMA:
        db.execute(statement)
    code = "".join(secrets.choice("ABCDEFGHJKLMNPQRSTUVWXYZ23456789") for _ in range(6))
    db.execute("INSERT INTO station VALUES (?)", (code,))
    return db


def _check_sound(db: sqlite3.Connection, table: str | None) -> None:
    (verdict,) = db.execute(f"PRAGMA quick_check({table or 1})").fetchone()
    if verdict != "ok":
        raise sqlite3.DatabaseError(verdict.splitlines()[-1])


def _insert(db: sqlite3.Connection, row: tuple[Any, ...], document: tuple[Any, ...]) -> None:
    db.execute(f"INSERT INTO certificates VALUES ({', '.join('?' * len(row))})", row)
    db.execute("INSERT INTO documents VALUES (?, ?, ?, ?)", (row[0], *document))


def _entry(db: sqlite3.Connection, number: str) -> Entry:
    row = db.execute(f"{_ENTRIES} WHERE number = ?", (number.strip().upper(),)).fetchone()
    if row is None:
        raise InnageError(f'The register has no certificate "{number}".')
    return Entry(*row)


def _stored(db: sqlite3.Connection, number: str) -> Stored:
    entry = _entry(db, number)
    query = "SELECT record, pages, pdf, sha256 FROM documents JOIN certificates USING (number) WHERE number = ?"
    try:
        record, pages, pdf, sha256 = db.execute(query, (entry.number,)).fetchone()
        if hashlib.sha256(pdf).hexdigest() != sha256:
            raise ValueError(number)
        return Stored(entry, json.loads(record), json.loads(zlib.decompress(pages)), pdf)
    except (TypeError, ValueError, zlib.error):
        raise sqlite3.DatabaseError(f"at {entry.number}") from None
