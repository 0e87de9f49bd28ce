"""Reading and writing a cargo job's .innage file, with its rows of capacity tables, and upgrading older files."""

import hashlib
import json
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from innage.calculators import vef
from innage.cargo import parcels
from innage.cargo.attendance import excerpts, job_parcels, report, structure
from innage.cargo.attendance.records import columns as record_columns
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import MAX_SURVEYS, DeclaredDocument, IssuedPaper, JobDocument, LoadPortFigure, Rows
from innage.cargo.kinds import DeclaredKind, Operation, RecordKind
from innage.cargo.settings import JOB_FIELDS, PARCEL_FIELDS
from innage.engine.errors import InnageError
from innage.storage import files, job_records, job_sites, records, ship_library, ships, validation
from innage.storage.job_records import known_texts
from innage.storage.validation import Record, texts, valid_text
from innage.worksheet.fields import ParseContext

FORMAT = "innage-job"
VERSION = 5
MAX_MB = 25
_LAST_ONE_SITE_VERSION = 3


class StoredJob(NamedTuple):
    """A cargo job read from its file, with its parse context, and the file's path and digest."""

    job: JobDocument
    context: ParseContext  # The decimal mark and the products with which it was typed.
    path: Path
    digest: str  # The SHA-256 of the file.


class JobVersion(NamedTuple):
    """A job at one moment, with the decimal mark and the products with which it was typed."""

    job: JobDocument
    context: ParseContext

    def is_same_as(self, other: "JobVersion") -> bool:
        """Return whether the two differ at most in their decimal mark, and in tanks that were listed automatically."""
        job = self.job
        if self.context.mark != other.context.mark:
            job = job.restated(self.context.mark, other.context.mark)
        if job is not other.job and _with_starting_rows(job) != _with_starting_rows(other.job):
            return False
        listed = job_parcels.listed(job)
        return parcels.products_used(job, self.context, listed) == parcels.products_used(job, other.context, listed)

    def digest(self) -> str:
        """Return a digest that the decimal mark, and tanks that were listed automatically, do not affect."""
        job = _with_starting_rows(self.job.restated(self.context.mark, "."))
        record = to_record(job, self.context._replace(mark="."))
        return digest(json.dumps(record, sort_keys=True).encode())


def _with_starting_rows(job: JobDocument) -> JobDocument:
    for key in job.survey_keys:
        job = structure.with_starting_rows(job, key)
    return job


class DamagedRows(InnageError):
    """The rows of capacity tables in a job file have changed since the file was saved."""


def to_record(job: JobDocument, context: ParseContext, calculated: AttendanceReport | None = None) -> Record:
    """Return a whole job's record. `calculated` is its report, if the caller has that already."""
    results = (calculated or report.calculate(job, context)).surveys.values()
    products = parcels.products_used(job, context, job_parcels.listed(job))
    return {
        "format": FORMAT,
        "version": VERSION,
        **records.context_record(ParseContext(context.mark, products)),
        "id": job.job_id,
        "operation": job.operation.value if job.operation else "",
        "details": dict(job.details),
        "settings": dict(job.settings),
        "parcels": {name: dict(settings) for name, settings in job.parcels.items()},
        "sites": [
            job_sites.to_record(site, (result for result in results if result.key.site == site.key))
            for site in job.sites
        ],
        "declared": [figure._asdict() for figure in job.declared],
        "vef_history": dict(job.vef_history),
        "load_port": [figure._asdict() for figure in job.load_port],
        "paper_details": {paper: dict(details) for paper, details in job.paper_details.items()},
        "papers": [paper._asdict() for paper in job.papers],
        "time_log": [dict(row) for row in job.time_log],
        "samples": [dict(row) for row in job.samples],
        "utc_offset": job.utc_offset,
    }


def from_record(record: Record) -> tuple[JobDocument, ParseContext]:
    """Return the whole job in a record of any version, and the decimal mark and products with which it was typed.

    If the ship library has the same edition of a site's capacity tables, the site gets those complete tables. Otherwise
    damaged rows are left out without an error. Call `has_damaged_rows` to find out about them.
    """
    validation.check_format(record, FORMAT, VERSION)
    context = records.context_from({**record, "ship": None})
    if record["version"] <= _LAST_ONE_SITE_VERSION:
        return _from_one_site(_as_version_3(record)), context
    if len(record["sites"]) > MAX_SURVEYS:
        raise InnageError(f"it has more than {MAX_SURVEYS} surveys.")
    job = JobDocument(
        settings=known_texts(record["settings"], JOB_FIELDS),
        parcels={valid_text(name): known_texts(own, PARCEL_FIELDS) for name, own in record["parcels"].items()},
        sites=tuple(map(job_sites.from_record, record["sites"])),
        operation=Operation(record["operation"]) if record["operation"] else None,
        declared=tuple(_declared_from(texts(figure)) for figure in record["declared"]),
        vef_history=known_texts(record["vef_history"], vef.CALCULATOR.fields),
        load_port=tuple(LoadPortFigure(**texts(figure)) for figure in record["load_port"]),
        papers=tuple(IssuedPaper(**texts(paper)) for paper in record["papers"]),
        job_id=valid_text(record["id"]),
        time_log=_lines_from(record.get("time_log", []), RecordKind.TIME_LOG),
        samples=_lines_from(record.get("samples", []), RecordKind.SAMPLES),
        utc_offset=valid_text(record.get("utc_offset", "")),
    )
    if not job.sites or len({site.key for site in job.sites}) < len(job.sites):
        raise ValueError(job.sites)
    return structure.checked(_with_details(job, record)), context


def _lines_from(stored: list[Record], kind: RecordKind) -> Rows:
    if len(stored) > record_columns.MAX_LINES:
        raise InnageError(f'its list "{kind.label}" has more than {record_columns.MAX_LINES} lines.')
    return tuple(known_texts(row, record_columns.FIELDS[kind]) for row in stored)


def _declared_from(stored: dict[str, str]) -> DeclaredDocument:
    return DeclaredDocument(DeclaredKind(stored["kind"]), stored["parcel"], stored["total"], stored["value"])


def _with_details(job: JobDocument, record: Record) -> JobDocument:
    paper_details = {paper: texts(details) for paper, details in record["paper_details"].items()}
    return replace(job, details=texts(record["details"]), paper_details=paper_details)


def _as_version_3(record: Record) -> Record:
    """Add the entries that versions 1 and 2 lack. They have no digest of their rows of tables, so those are trusted."""
    if record["version"] == 1:
        record = record | {"details": {}, "notes": [], "opening_notes": [], "parcels": {}}
    if record["version"] <= 2:
        record = {"paper_details": {}, "ship_digest": job_sites.ship_digest(record)} | record
    return record


def _from_one_site(record: Record) -> JobDocument:
    excerpt = None if job_sites.has_damaged_rows(record) else ships.excerpt_from_record(record)
    sheet = _with_details(job_records.from_record(record), record)
    return structure.from_sheet(sheet.with_ship(ship_library.full_tables(excerpt)))


def has_damaged_rows(record: Record) -> bool:
    """Return whether any stored rows of capacity tables are damaged, and the library cannot replace them."""
    validation.check_format(record, FORMAT, VERSION)
    sites = [_as_version_3(record)] if record["version"] <= _LAST_ONE_SITE_VERSION else record["sites"]
    return any(map(job_sites.has_damaged_rows, sites))


def to_bytes(job: JobDocument, context: ParseContext, calculated: AttendanceReport | None = None) -> bytes:
    """Return the contents of a job's file. Raise if the file would be too large to open again."""
    data = files.json_bytes(to_record(job, context, calculated))
    if len(data) > MAX_MB * 2**20:
        raise InnageError(f"The job is larger than the limit of {MAX_MB} MB for a job file.")
    return data


def save(path: Path, job: JobDocument, context: ParseContext, calculated: AttendanceReport | None = None) -> str:
    """Write a whole job, and return the digest of the bytes that were written."""
    data = to_bytes(job, context, calculated)
    files.write(path, data)
    return digest(data)


def digest_of(path: Path) -> str:
    return digest(files.read(path, MAX_MB))


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def read(path: Path, drop_damaged_rows: bool = False) -> StoredJob:
    data = files.read(path, MAX_MB)
    with validation.parsing(f"The job file {path.name}"):
        record = json.loads(data)
        job, context = from_record(record)
        damaged = has_damaged_rows(record)
    if damaged and not drop_damaged_rows:
        raise DamagedRows(
            f"The table rows in {path.name} have been changed or damaged since it was saved. "
            "Import the ship's tables and open it again, or use another copy of the job."
        )
    return StoredJob(job, context, path, digest(data))


def load(path: Path) -> tuple[JobDocument, ParseContext]:
    """Return the whole job in a file, with the decimal mark and the products with which it was typed.

    Raise if the file cannot be used, or `DamagedRows` if only its rows of capacity tables are damaged.
    """
    stored = read(path)
    return stored.job, stored.context


def load_site(path: Path, site: str = "") -> tuple[JobDocument, ParseContext]:
    """Return one site of the job in a file, as a one-site job. `site` is as for `structure.find_site`."""
    job, context = load(path)
    return excerpts.of_site(job, structure.find_site(job, site).key, context), context
