"""One document as the register holds it, and whether it is still as it was stored."""

import hashlib
import json
import sqlite3
import zlib
from typing import NamedTuple

from innage.engine.errors import InnageError

LISTED = ("vessel", "cargo", "client")


class Listing(NamedTuple):
    """A row of the table `certificates`."""

    number: str
    kind: str
    station: str
    year: int
    sequence: int
    issued: str
    vessel: str
    cargo: str
    client: str
    subject: str
    quantity: str
    unit: str
    corrects: str  # the number, for people
    supersedes: str  # the SHA-256 of each PDF that it takes the place of, apart by spaces
    words: str  # what a search looks through
    sha256: str  # of its PDF, which is what identifies it
    digest: str | None = None  # of all the rest, and of its content. Version 1 has none.


class Content(NamedTuple):
    """A row of the table `documents`, less the number."""

    record: str
    pages: bytes
    pdf: bytes


class Held(NamedTuple):
    listing: Listing
    content: Content

    def identities(self) -> set[str]:
        return identities(self.listing.sha256, self.content)

    def sealed(self) -> "Held":
        return self._replace(listing=self.listing._replace(digest=self._digest()))

    def _digest(self) -> str:
        listed = json.dumps(self.listing._replace(digest=None)._asdict())
        parts = (listed.encode(), self.content.record.encode(), self.content.pages, self.content.pdf)
        return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()

    def is_sound(self) -> bool:
        try:
            return self._agrees_with_its_pdf() if self.listing.digest is None else self.listing.digest == self._digest()
        except (AttributeError, InnageError, LookupError, TypeError, ValueError, zlib.error):
            return False  # damage can turn a value into one of another type

    def _agrees_with_its_pdf(self) -> bool:
        """Version 1 has a digest of the PDF alone, but the PDF carries the record, and zlib checks the pages."""
        from innage.certificates.pdf import Pdf

        listing, content = self
        zlib.decompress(content.pages)
        record = json.loads(content.record)
        return (
            hashlib.sha256(content.pdf).hexdigest() == listing.sha256
            and json.loads(Pdf(content.pdf, listing.number).attachment()) == record
            and record["number"] == listing.number == number_of(listing.station, listing.year, listing.sequence)
            and (record["issued"], record["corrects"]) == (listing.issued, listing.corrects)
            and listed(record["details"]) == {key: getattr(listing, key) for key in LISTED}
        )


def identities(sha256: str, content: Content) -> set[str]:
    """One, unless damage has reached the PDF or its SHA-256. It seldom reaches both."""
    readable = isinstance(content.pdf, bytes) and content.pdf
    return {str(sha256), hashlib.sha256(content.pdf).hexdigest()} if readable else {str(sha256)}


def number_of(station: str, year: int, sequence: int) -> str:
    return f"{station}-{year}-{sequence:04d}"


def listed(details: dict[str, str]) -> dict[str, str]:
    return {key: " ".join(details.get(key, "").split()) for key in LISTED}


def listings(db: sqlite3.Connection, where: str = "1", *values: object) -> list[Listing]:
    rows = db.execute(f"SELECT {', '.join(Listing._fields)} FROM certificates WHERE {where}", values)
    return [Listing(*row) for row in rows]


def fetch(db: sqlite3.Connection, listing: Listing) -> Held:
    return Held(listing, content_of(db, listing.number))


def content_of(db: sqlite3.Connection, number: str) -> Content:
    """Empty, and so unsound, where it cannot be read."""
    try:
        row = db.execute("SELECT record, pages, pdf FROM documents WHERE number = ?", (number,)).fetchone()
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_CORRUPT:
            raise
        row = None
    return Content(*row) if row else Content("", b"", b"")


def insert(db: sqlite3.Connection, held: Held, on_conflict: str = "ABORT") -> None:
    """REPLACE passes the triggers that forbid a change, and is only for mending a damaged copy."""
    for table, row in (
        ("certificates", held.listing._asdict()),
        ("documents", {"number": held.listing.number, **held.content._asdict()}),
    ):
        places = ", ".join(f":{name}" for name in row)
        db.execute(f"INSERT OR {on_conflict} INTO {table} ({', '.join(row)}) VALUES ({places})", row)
