"""Issuing documents, and finding them again."""

import datetime
import hashlib
import json
import sqlite3
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from innage.certificates.certificate import ISSUER, Certificate
from innage.certificates.register import rows, station
from innage.certificates.register.database import WAIT_SECONDS, Database
from innage.certificates.register.lineage import Lineage
from innage.certificates.register.rows import Content, Held, Listing
from innage.certificates.summary import summarize
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage import paths
from innage.storage.validation import Record
from innage.worksheet.unit_names import fold

Render = Callable[[Certificate], tuple[bytes, Any]]  # gives the PDF, and the pages as a named tuple
_CLOCK_SLACK = datetime.timedelta(minutes=5)
ORDERS = {
    "number": ("station", "year", "sequence"),
    "issued": (),
    **{name: (f"{name} COLLATE NOCASE",) for name in ("subject", *rows.LISTED)},
    "quantity": ("unit", "CAST(quantity AS REAL)"),  # so that tons are never ranked among barrels
}


class RegisterEntry(NamedTuple):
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
    status: str


class Stored(NamedTuple):
    entry: RegisterEntry
    record: Record
    pages: dict[str, Any]
    pdf: bytes


class Register:
    """It waits so many seconds for another program's lock, calling `progress` meanwhile."""

    def __init__(self, wait: float = WAIT_SECONDS, progress: Progress = unwatched) -> None:
        self.path = paths.register()
        self._database = Database(self.path, wait, progress)

    def issue(self, draft: Certificate, render: Render, chosen_code: str = "") -> Stored:
        """Numbers the draft, and stores its inputs, results and PDF, all in one transaction."""
        if bool(draft.corrects) != bool(draft.reason):
            raise InnageError("A correction needs both the number that it corrects and a reason.")
        with self._database.writing() as db:
            draft, code, now = _with_predecessors(db, draft), station.code(chosen_code), clock()
            query = "SELECT coalesce(max(sequence), 0) FROM certificates WHERE station = ? AND year = ?"
            series = f"{code}-{now.year}"
            sequence = 1 + max(db.execute(query, (code, now.year)).fetchone()[0], station.last_given(series))
            issued = draft.numbered(rows.number_of(code, now.year, sequence), now)
            pdf, pages = render(issued)
            searched = [text for key, text in issued.details.items() if key not in ISSUER]
            record = issued.record()
            summary = summarize(record)
            listing = Listing(
                number=issued.number,
                kind="certificate",
                station=code,
                year=now.year,
                sequence=sequence,
                issued=issued.issued,
                **rows.listed(dict(issued.details)),
                **summary._asdict(),
                corrects=issued.corrects,
                supersedes=" ".join(issued.supersedes.values()),
                words=fold(" ".join([issued.number, issued.issued[:10], *searched, summary.subject])),
                sha256=hashlib.sha256(pdf).hexdigest(),
            )
            content = Content(json.dumps(record), zlib.compress(json.dumps(pages._asdict()).encode()), pdf)
            rows.insert(db, Held(listing, content).sealed())
            stored = _stored(db, _listing(db, issued.number))
        with suppress(InnageError), Database(self.path, wait=5).writing():  # it is issued, whatever becomes of this
            station.note_given(issued.number, series, sequence)
        return stored

    def warnings_before_issue(self, corrects: str, chosen_code: str) -> list[str]:
        """What the user should know before the next issue."""
        with self._database.reading() as db:
            earlier = rows.listings(db, "number = ?", corrects.strip().upper())
            earlier += rows.listings(db, "number = ?", station.latest_number())
        now = clock()
        later = [old for old in earlier if _moment(old.issued, now) > now + _CLOCK_SLACK]
        cautions = [
            f"This computer's clock says {now:%Y-%m-%d %H:%M}, which is before {old.number} was issued "
            f"({old.issued[:16].replace('T', ' ')}). Check the date and the time."
            for old in later[:1]
        ]
        return [*cautions, *filter(None, [station.caution(chosen_code)])]

    def search(self, text: str = "", most: int = -1, by: str = "issued", rising: bool = False) -> list[RegisterEntry]:
        """Every word must occur in the number, the date or a detail. `by` is one of ORDERS."""
        way = "ASC" if rising else "DESC"
        order = ", ".join(f"{term} {way}" for term in (*ORDERS[by], "issued", "sequence"))
        words = fold(text).split()[:20]
        where = " AND ".join(["1", *["instr(words, ?)"] * len(words)])
        with self._database.reading() as db:
            found = rows.listings(db, f"{where} ORDER BY {order} LIMIT ?", *words, most)
            lineage = Lineage(db)
            return [_entry(db, listing, lineage) for listing in found]

    def find(self, number: str) -> Stored | None:
        with self._database.reading() as db:
            return next((_stored(db, listing) for listing in rows.listings(db, "number = ?", number)), None)

    def get(self, number: str) -> Stored:
        with self._database.reading() as db:
            return _stored(db, _listing(db, number))


def clock() -> datetime.datetime:
    return datetime.datetime.now().astimezone()


def _moment(issued: str, default: datetime.datetime) -> datetime.datetime:
    try:
        return datetime.datetime.fromisoformat(issued).astimezone()
    except (TypeError, ValueError):
        return default


def _with_predecessors(db: sqlite3.Connection, draft: Certificate) -> Certificate:
    """A correction also supersedes the rivals of the one that it corrects, and so settles between them."""
    if not draft.corrects:
        return draft
    old, lineage = _listing(db, draft.corrects), Lineage(db)
    if lineage.successors(old.sha256):
        raise InnageError(f"{old.number} is {_entry(db, old, lineage).status} already: correct that one.")
    _stored(db, old)  # it must be sound, for its SHA-256 to be trusted
    rivals = {rival.number: rival.sha256 for rival in lineage.rivals(old.sha256)}
    return draft._replace(corrects=old.number, supersedes={old.number: old.sha256, **rivals})


def _listing(db: sqlite3.Connection, number: str) -> Listing:
    for listing in rows.listings(db, "number = ?", number.strip().upper()):
        return listing
    raise InnageError(f'The register has no certificate "{number}".')


def _entry(db: sqlite3.Connection, listing: Listing, lineage: Lineage) -> RegisterEntry:
    successors = lineage.successors(listing.sha256)
    rivals = ", ".join(link.number for link in lineage.rivals(listing.sha256))
    status = ""
    if successors:  # another vessel is named, since version 1 could link two ships' certificates by mistake
        named = (
            f"{s.number} (for {s.vessel})" if s.vessel not in ("", listing.vessel) else s.number for s in successors
        )
        status = f"superseded by {', '.join(named)}"
    elif listing.corrects:
        namesakes = rows.listings(db, "number = ?", listing.corrects)
        another = any(old.sha256 not in str(listing.supersedes).split() for old in namesakes)
        status = f"corrects another laptop's {listing.corrects}" if another else f"corrects {listing.corrects}"
        status += f", but is rivalled by {rivals}" if rivals else ""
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
        superseded_by=", ".join(link.number for link in successors),
        rivals=rivals,
        status=status,
    )


def _stored(db: sqlite3.Connection, listing: Listing) -> Stored:
    held = rows.fetch(db, listing)
    if not held.is_sound():
        raise InnageError(f"The register's copy of {listing.number} is damaged. Restore a backup to mend it.")
    record, pages = json.loads(held.content.record), json.loads(zlib.decompress(held.content.pages))
    return Stored(_entry(db, listing, Lineage(db)), record, pages, held.content.pdf)
