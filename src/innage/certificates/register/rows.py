"""Reading and writing the database rows that store one certificate in the register, and checking them for damage."""

import hashlib
import json
import sqlite3
import zlib
from typing import NamedTuple

from innage.cargo.kinds import Operation
from innage.certificates.certificate import VOYAGE
from innage.engine.errors import InnageError
from innage.worksheet.fields import Texts

# The details that have their own columns
LISTED = ("vessel", "cargo", "client")


class Listing(NamedTuple):
    """A row of the table `certificates`: what the register needs to list, find and verify one certificate."""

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
    corrects: str  # the number of the corrected document, for display
    supersedes: str  # the SHA-256 of each PDF that it supersedes, separated by spaces
    words: str  # the text that a search looks through
    sha256: str  # the SHA-256 of its PDF, which identifies the document
    digest: str | None = None  # covers the other columns and the content; version 1 has none


class Content(NamedTuple):
    """A certificate's JSON record, compressed pages and PDF, as the table `documents` stores them."""

    record: str
    pages: bytes
    pdf: bytes


class DocumentRows(NamedTuple):
    """The listing and the content that store one certificate, with methods to check them for damage."""

    listing: Listing
    content: Content

    def identities(self) -> set[str]:
        return identities(self.listing.sha256, self.content)

    def with_digest(self) -> "DocumentRows":
        return self._replace(listing=self.listing._replace(digest=self._digest()))

    def _digest(self) -> str:
        columns = json.dumps(self.listing._replace(digest=None)._asdict())
        parts = (columns.encode(), self.content.record.encode(), self.content.pages, self.content.pdf)
        return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()

    def is_intact(self) -> bool:
        try:
            if self.listing.digest is None:
                return self._agrees_with_its_pdf()
            return self.listing.digest == self._digest()
        except (AttributeError, InnageError, LookupError, TypeError, ValueError, zlib.error):
            return False  # damage can turn a value into one of another type

    def _agrees_with_its_pdf(self) -> bool:
        """Check a document of version 1, which has a digest of its PDF only.

        The record is compared with the copy attached to the PDF, and zlib's checksum covers the pages.
        """
        from innage.certificates.pdf import Pdf

        listing, content = self
        zlib.decompress(content.pages)
        record = json.loads(content.record)
        return (
            hashlib.sha256(content.pdf).hexdigest() == listing.sha256
            and json.loads(Pdf(content.pdf, listing.number).attachment()) == record
            and record["number"] == listing.number == number_of(listing.station, listing.year, listing.sequence)
            and (record["issued"], record["corrects"]) == (listing.issued, listing.corrects)
            and listed_details(record["details"]) == {key: getattr(listing, key) for key in LISTED}
        )


def identities(sha256: str, content: Content) -> set[str]:
    """Return the digests that identify a document: the stored `sha256`, and the SHA-256 calculated from its PDF.

    They differ only in a damaged document. Damage seldom affects both, so one of them still identifies the document.
    """
    digests = {str(sha256)}
    if isinstance(content.pdf, bytes) and content.pdf:
        digests.add(hashlib.sha256(content.pdf).hexdigest())
    return digests


def number_of(station: str, year: int, sequence: int) -> str:
    return f"{station}-{year}-{sequence:04d}"


def listed_details(details: dict[str, str]) -> dict[str, str]:
    return {key: " ".join(details.get(key, "").split()) for key in LISTED}


def job_name(details: Texts, operation: str) -> str:
    """Return the job reference, or else the operation and the voyage, such as "Loading, voyage 12"."""
    words = [Operation(operation).label] if operation else []
    if voyage := details.get(VOYAGE):
        words.append(f"{'voyage' if words else VOYAGE} {voyage}")
    return " ".join((details.get("job") or ", ".join(words)).split())


def job_and_place(db: sqlite3.Connection, number: str) -> tuple[str, str]:
    """Return a document's job and place, or blanks if it is damaged.

    They are read from its record, so that every version of the register has them without a migration.
    """
    query = "SELECT json_extract(record, '$.details', '$.operation') FROM documents WHERE number = ?"
    try:
        details, operation = json.loads(db.execute(query, (number,)).fetchone()[0])
        return job_name(details, operation or ""), " ".join(details.get("place", "").split())
    except (AttributeError, TypeError, ValueError, sqlite3.DatabaseError):  # The damage is reported when it is opened.
        return "", ""


def listings(db: sqlite3.Connection, where: str = "1", *values: object) -> list[Listing]:
    """Return the listings that match an SQL condition. `values` are its parameters."""
    rows = db.execute(f"SELECT {', '.join(Listing._fields)} FROM certificates WHERE {where}", values)
    return [Listing(*row) for row in rows]


def fetch(db: sqlite3.Connection, listing: Listing) -> DocumentRows:
    return DocumentRows(listing, content_of(db, listing.number))


def content_of(db: sqlite3.Connection, number: str) -> Content:
    """Return a document's content. If it cannot be read, return empty content, which then counts as damaged."""
    try:
        row = db.execute("SELECT record, pages, pdf FROM documents WHERE number = ?", (number,)).fetchone()
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_CORRUPT:
            raise
        row = None
    return Content(*row) if row else Content("", b"", b"")


def insert(db: sqlite3.Connection, document: DocumentRows, on_conflict: str = "ABORT") -> None:
    """Write a document. REPLACE bypasses the triggers that forbid changes, so use it only to repair damage."""
    for table, row in (
        ("certificates", document.listing._asdict()),
        ("documents", {"number": document.listing.number, **document.content._asdict()}),
    ):
        parameters = ", ".join(f":{name}" for name in row)
        db.execute(f"INSERT OR {on_conflict} INTO {table} ({', '.join(row)}) VALUES ({parameters})", row)
