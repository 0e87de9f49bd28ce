"""The register of certificates, which numbers and stores each one at issue, and finds it again later."""

import datetime
import hashlib
import json
import sqlite3
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from innage.certificates.certificate import ISSUER, Certificate
from innage.certificates.register import rows, station
from innage.certificates.register.database import BRIEF_WAIT_SECONDS, WAIT_SECONDS, Database
from innage.certificates.register.lineage import CorrectingDocument, Lineage
from innage.certificates.register.rows import Content, DocumentRows, Listing
from innage.certificates.summary import summarize
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage import paths
from innage.storage.validation import Record
from innage.worksheet.unit_names import fold

Render = Callable[[Certificate], tuple[bytes, Any]]  # returns the PDF and its Pages, whose module needs Qt
_CLOCK_SLACK = datetime.timedelta(minutes=5)
_MAX_SEARCH_WORDS = 20
# The SQL terms for sorting by each column. Ties are sorted by the time of issue.
ORDERS = {
    "number": ("station", "year", "sequence"),
    "issued": (),
    **{name: (f"{name} COLLATE NOCASE",) for name in ("subject", *rows.LISTED)},
    "quantity": ("unit", "CAST(quantity AS REAL)"),  # so that tons are never ranked among barrels
}


class RegisterEntry(NamedTuple):
    """One issued certificate as the register lists it: its number, main details, quantity and status."""

    number: str
    issued: str
    vessel: str
    cargo: str
    client: str
    subject: str
    quantity: str
    unit: str
    corrects: str
    superseded_by: str
    rivals: str  # other current corrections of the same original
    status: str  # the three fields above in words, for display only
    job: str = ""  # its job reference, or else its operation and voyage
    place: str = ""


class Stored(NamedTuple):
    """An intact certificate read from the register: its list entry, its record, its pages and its PDF."""

    entry: RegisterEntry
    record: Record
    pages: dict[str, Any]
    pdf: bytes


class _Number(NamedTuple):
    """The parts of a certificate's number."""

    station: str
    year: int
    sequence: int

    def __str__(self) -> str:
        return rows.number_of(self.station, self.year, self.sequence)


class Register:
    """The user's store of issued certificates, with methods to issue, search for and read them.

    It waits up to `wait` seconds for another program's lock, calling `progress` meanwhile.
    """

    def __init__(self, wait: float = WAIT_SECONDS, progress: Progress = unwatched) -> None:
        self.path = paths.register()
        self._database = Database(self.path, wait, progress)
        self._progress = progress

    def issue(self, draft: Certificate, render: Render, chosen_code: str = "") -> Stored:
        """Give the draft the next number, store its inputs, results and PDF in one transaction, and return them.

        `render` makes the PDF. `chosen_code` is the station code from the settings, which starts the number; see
        `station.code`. The number is also noted in the station file. Raise if a correction has no reason, or if the
        certificate that it corrects is missing, damaged or already superseded.
        """
        return self.issue_all([draft], render, chosen_code)[0]

    def issue_all(self, drafts: Sequence[Certificate], render: Render, chosen_code: str = "") -> list[Stored]:
        """Issue one or more drafts as `issue` does, with consecutive numbers and in one transaction.

        If one of them fails, or the progress is cancelled, none is issued and no number is used.
        """
        if any(bool(draft.corrects) != bool(draft.reason) for draft in drafts):
            raise InnageError("A correction needs both the number that it corrects and a reason.")
        issued: list[Stored] = []
        with self._database.writing() as db:
            code = station.code(chosen_code)
            now = clock()
            for draft in drafts:
                number = _next_number(db, code, now.year)
                certificate = _with_predecessors(db, draft).numbered(str(number), now)
                rows.insert(db, _rows_for(certificate, number, render).with_digest())
                issued.append(_stored(db, _listing(db, certificate.number)))
                self._progress(len(issued), len(drafts))
        # The certificates are issued now, even if this note cannot be saved.
        with suppress(InnageError), Database(self.path, wait=BRIEF_WAIT_SECONDS).writing():
            station.note_issued(str(number), _series(code, now.year), number.sequence)
        return issued

    def warnings_before_issue(self, corrects: str, chosen_code: str) -> list[str]:
        """Return warnings if the clock seems to be wrong, or if the data folder has been copied or moved.

        `corrects` is the number of the certificate to be corrected, or "". The clock must not be behind the time of
        that certificate, or of the latest one. `chosen_code` is the station code from the settings.
        """
        with self._database.reading() as db:
            earlier = rows.listings(db, "number = ?", corrects.strip().upper())
            earlier += rows.listings(db, "number = ?", station.latest_number())
        warnings = [_clock_warning(earlier), station.moved_folder_warning(chosen_code)]
        return [warning for warning in warnings if warning]

    def search(
        self, text: str = "", limit: int = -1, by: str = "issued", ascending: bool = False
    ) -> list[RegisterEntry]:
        """Return the certificates that have every word of the text in their number, date or details.

        `limit` is the most that are returned, and -1 means no limit. `by` is a key of ORDERS.
        """
        direction = "ASC" if ascending else "DESC"
        order = ", ".join(f"{term} {direction}" for term in (*ORDERS[by], "issued", "sequence"))
        words = fold(text).split()[:_MAX_SEARCH_WORDS]
        where = " AND ".join("instr(words, ?)" for _ in words) or "1"
        with self._database.reading() as db:
            listings = rows.listings(db, f"{where} ORDER BY {order} LIMIT ?", *words, limit)
            lineage = Lineage(db)
            return [_entry(db, listing, lineage) for listing in listings]

    def find(self, number: str) -> Stored | None:
        """Return the certificate with exactly this number, or None. Raise if it is damaged."""
        with self._database.reading() as db:
            listings = rows.listings(db, "number = ?", number)
            return _stored(db, listings[0]) if listings else None

    def get(self, number: str) -> Stored:
        """Return the certificate with this number, in upper or lower case. Raise if it is missing or damaged."""
        with self._database.reading() as db:
            return _stored(db, _listing(db, number))


def clock() -> datetime.datetime:
    return datetime.datetime.now().astimezone()


def _clock_warning(earlier: list[Listing]) -> str:
    """Return a warning if the clock is behind the time of an earlier issue, or else an empty string."""
    now = clock()
    for listing in earlier:
        try:
            issued = datetime.datetime.fromisoformat(listing.issued).astimezone()
        except (TypeError, ValueError):  # the row is damaged
            continue
        if issued > now + _CLOCK_SLACK:
            return (
                f"This computer's clock says {now:%Y-%m-%d %H:%M}, which is before {listing.number} was issued "
                f"({listing.issued[:16].replace('T', ' ')}). Check the date and the time."
            )
    return ""


def _series(code: str, year: int) -> str:
    return f"{code}-{year}"


def _next_number(db: sqlite3.Connection, code: str, year: int) -> _Number:
    """Return the next free certificate number for a station code and a year.

    The last number in the station file counts too, because the register may have been replaced by an older copy.
    """
    query = "SELECT coalesce(max(sequence), 0) FROM certificates WHERE station = ? AND year = ?"
    (last_in_register,) = db.execute(query, (code, year)).fetchone()
    last = max(last_in_register, station.last_sequence(_series(code, year)))
    return _Number(code, year, last + 1)


def _rows_for(certificate: Certificate, number: _Number, render: Render) -> DocumentRows:
    """Render a numbered certificate, and return the rows that store it."""
    pdf, pages = render(certificate)
    record = certificate.record()
    summary = summarize(record)
    searched_details = [text for key, text in certificate.details.items() if key not in ISSUER]
    searched_details.append(rows.job_name(record["details"], record.get("operation", "")))
    listing = Listing(
        number=certificate.number,
        kind="certificate",
        station=number.station,
        year=number.year,
        sequence=number.sequence,
        issued=certificate.issued,
        **rows.listed_details(dict(certificate.details)),
        **summary._asdict(),
        corrects=certificate.corrects,
        supersedes=" ".join(certificate.supersedes.values()),
        words=fold(" ".join([certificate.number, certificate.issued[:10], *searched_details, summary.subject])),
        sha256=hashlib.sha256(pdf).hexdigest(),
    )
    fields = pages._asdict()
    if not pages.enclosed:  # Innage 1.1.0 does not know this field.
        del fields["enclosed"]
    compressed_pages = zlib.compress(json.dumps(fields).encode())
    return DocumentRows(listing, Content(json.dumps(record), compressed_pages, pdf))


def _with_predecessors(db: sqlite3.Connection, draft: Certificate) -> Certificate:
    """Return the draft with the list of documents that it supersedes filled in.

    These are the certificate that it corrects, and any other current corrections of the same original. Raise if the
    certificate that it corrects is missing, damaged or already superseded.
    """
    if not draft.corrects:
        return draft
    old = _listing(db, draft.corrects)
    lineage = Lineage(db)
    if lineage.successors(old.sha256):
        raise InnageError(f"{old.number} is already {_entry(db, old, lineage).status}. Correct that one instead.")
    _stored(db, old)  # raises if it is damaged, since its SHA-256 could then be wrong
    rivals = {rival.number: rival.sha256 for rival in lineage.rivals(old.sha256)}
    return draft._replace(corrects=old.number, supersedes={old.number: old.sha256, **rivals})


def _listing(db: sqlite3.Connection, number: str) -> Listing:
    listings = rows.listings(db, "number = ?", number.strip().upper())
    if not listings:
        raise InnageError(f'The register has no certificate "{number}".')
    return listings[0]


def _superseded_status(listing: Listing, successors: list[CorrectingDocument]) -> str:
    """Return the status "superseded by ...", with the number of each correction in `successors`.

    A correction's vessel is named if it differs, because version 1 could link two ships' certificates by mistake.
    """
    names = []
    for successor in successors:
        if successor.vessel in ("", listing.vessel):
            names.append(successor.number)
        else:
            names.append(f"{successor.number} (for {successor.vessel})")
    return f"superseded by {', '.join(names)}"


def _correction_status(db: sqlite3.Connection, listing: Listing, rivals: str) -> str:
    """Return the status "corrects ...", followed by `rivals`, the competing corrections, if there are any.

    If this register has a different document with the corrected number, the status says "another laptop's".
    """
    predecessors = str(listing.supersedes).split()
    with_that_number = rows.listings(db, "number = ?", listing.corrects)
    if any(other.sha256 not in predecessors for other in with_that_number):
        status = f"corrects another laptop's {listing.corrects}"
    else:
        status = f"corrects {listing.corrects}"
    return f"{status}, but conflicts with {rivals}" if rivals else status


def _entry(db: sqlite3.Connection, listing: Listing, lineage: Lineage) -> RegisterEntry:
    successors = lineage.successors(listing.sha256)
    rivals = ", ".join(rival.number for rival in lineage.rivals(listing.sha256))
    status = ""
    if successors:
        status = _superseded_status(listing, successors)
    elif listing.corrects:
        status = _correction_status(db, listing, rivals)
    job, place = rows.job_and_place(db, listing.number)
    # A damaged column can hold a value of any type, so each is converted to text.
    return RegisterEntry(
        number=str(listing.number),
        issued=str(listing.issued),
        vessel=str(listing.vessel),
        cargo=str(listing.cargo),
        client=str(listing.client),
        subject=str(listing.subject),
        quantity=str(listing.quantity),
        unit=str(listing.unit),
        corrects=listing.corrects,
        superseded_by=", ".join(successor.number for successor in successors),
        rivals=rivals,
        status=status,
        job=job,
        place=place,
    )


def _stored(db: sqlite3.Connection, listing: Listing) -> Stored:
    document = rows.fetch(db, listing)
    if not document.is_intact():
        raise InnageError(f"The register's copy of {listing.number} is damaged. Restore a backup to repair it.")
    record = json.loads(document.content.record)
    pages = json.loads(zlib.decompress(document.content.pages))
    return Stored(_entry(db, listing, Lineage(db)), record, pages, document.content.pdf)
