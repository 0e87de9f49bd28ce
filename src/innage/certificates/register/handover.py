"""The hand-over file, which carries one job to a colleague with its capacity tables and its issued papers.

It is a register that holds only the job's papers, with one more table for the job and its ships.
"""

import json
import sqlite3
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from innage.cargo.document import JobDocument, SiteDocument
from innage.cargo.kinds import SiteKind
from innage.certificates.register import rows
from innage.certificates.register.database import Database
from innage.certificates.register.lineage import Lineage
from innage.certificates.register.merging import MergeResult, merge
from innage.certificates.register.rows import DocumentRows
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage import (
    files,
    job_changes,
    job_folder,
    job_index,
    jobs,
    paths,
    ship_library,
    ships,
    tank_particulars,
    validation,
)
from innage.storage.store import Store
from innage.storage.validation import Record
from innage.worksheet.fields import ParseContext

FORMAT = "innage-handover"
VERSION = 1
MAX_MB = 200
_SQLITE_HEADER = b"SQLite format 3\0"


class Sent(NamedTuple):
    """How many sets of tables and how many papers a hand-over file holds, and what had to be left out."""

    tables: int
    papers: int
    warnings: list[str]


class Received(NamedTuple):
    """Where a job that was handed over is now saved, and what came with it."""

    path: Path
    changes: list[str]
    warnings: list[str]


class _Contents(NamedTuple):
    """What a hand-over file holds apart from its papers."""

    job: JobDocument
    context: ParseContext
    ships: list[Ship]
    particulars: dict[str, dict[str, dict[str, str]]]  # These are by the name of the ship, and then of the tank.
    paper_count: int
    versions: list[str]  # These are the digests of the job at each of its hand-overs, including this one.


def write(path: Path, job: JobDocument, context: ParseContext, progress: Progress = unwatched) -> Sent:
    """Write a hand-over file. Raise, and write nothing, if it would be too large to open."""
    warnings: list[str] = []
    tables = {(site.ship.name, site.ship.edition): site.ship for site in job.sites if site.ship}.values()
    whole_tables = [ship for ship in tables if ship.whole]
    warnings += [
        f"This library lacks the whole tables of {ship.name}, so the file has only the rows that the job carries."
        for ship in tables
        if not ship.whole
    ]
    papers = _papers_of(job, warnings, progress)
    versions = _versions_of(job, context)
    record = {
        "format": FORMAT,
        "version": VERSION,
        "job": jobs.to_record(job, context),
        "ships": [ships.ship_record(ship) for ship in whole_tables],
        "particulars": _particulars_of(job, warnings),
        "paper_count": len(papers),
        "versions": versions,
    }
    text = json.dumps(record)
    with files.replacing(path) as temporary:
        with Database(temporary).writing() as db:
            db.execute("CREATE TABLE handover (record TEXT NOT NULL, digest TEXT NOT NULL)")
            db.execute("INSERT INTO handover VALUES (?, ?)", (text, ships.digest(text)))
            for paper in papers:
                rows.insert(db, paper.with_digest())
        _check_size(temporary, "The hand-over file")
        progress(1, 1)
    _note_versions(job, versions)
    return Sent(len(whole_tables), len(papers), warnings)


def _versions_of(job: JobDocument, context: ParseContext) -> list[str]:
    """Return the digests of the versions that were handed over and from which the job descends, and then its own.

    If this computer has several copies of the job, it is not known which of them descends from those versions.
    """
    digest = jobs.JobVersion(job, context).digest()
    if len(job_index.with_id(job.job_id)) > 1:
        return [digest]
    known = Store("handovers").texts("versions").get(job.job_id, "").split()
    if digest in known:  # The job may have been put back to an earlier version.
        known = known[: known.index(digest)]
    return [*known, digest]


def _note_versions(job: JobDocument, versions: list[str]) -> None:
    store = Store("handovers")
    with suppress(InnageError):  # Without this note, a later hand-over keeps both versions of the job.
        store.update(versions=store.texts("versions") | {job.job_id: " ".join(versions)})


def _papers_of(job: JobDocument, warnings: list[str], progress: Progress) -> list[DocumentRows]:
    """Return the job's papers, with those that they correct or that correct them. Warn of any that are missing."""
    if not job.papers:
        return []
    papers: dict[str, DocumentRows] = {}
    with Database(paths.register(), progress=progress).reading() as db:
        lineage = Lineage(db)
        for paper in job.papers:
            for listing in rows.listings(db, "number = ?", paper.number):
                for sha256 in sorted(lineage.family(listing.sha256)):
                    for member in rows.listings(db, "sha256 = ?", sha256):
                        papers[member.number] = rows.fetch(db, member)
    intact = {number: paper for number, paper in papers.items() if paper.is_intact()}
    if missing := [paper.number for paper in job.papers if paper.number not in intact]:
        warnings.append(
            f"These papers are missing or damaged in this register, and are left out: {', '.join(missing)}."
        )
    return list(intact.values())


def _library_name(job: JobDocument, site: SiteDocument) -> str:
    if site.ship:
        return site.ship.name
    return site.name or (job.vessel if site.kind is SiteKind.SHIP else "")


def _particulars_of(job: JobDocument, warnings: list[str]) -> Record:
    """Return what the library knows of the tanks of the job's ships and terminals. The job has its own copy too."""
    particulars = {}
    for site in job.sites:
        name = _library_name(job, site)
        try:
            if name and (tanks := tank_particulars.load(name, ".")):
                particulars[name] = tanks
        except InnageError as error:
            warnings.append(f"The library's particulars of {name} are left out. {error}")
    return particulars


def _check_size(path: Path, name: str) -> None:
    if path.stat().st_size > MAX_MB * 2**20:
        raise InnageError(f"{name} is larger than the limit of {MAX_MB} MB.")


def receive(path: Path, progress: Progress = unwatched) -> Received:
    """Add a hand-over file's papers to the register, its tables to the library and its job to the jobs folder.

    Only a copy of the job that has not changed since it was handed over is replaced. Raise, and change nothing, if the
    file is damaged or of another kind.
    """
    contents = _read(path)
    merged = _add_papers(path, contents.paper_count, progress)
    changes = [f"Papers added to the register: {merged.added}."] if merged.added else []
    warnings = _warnings_about_papers(merged)
    _add_to_library(contents, changes, warnings)
    # A paper that stayed listed under a clashing number would let the user correct another job's paper.
    papers = tuple(paper for paper in contents.job.papers if paper.number not in merged.clashing)
    superseded = [paper.corrects for paper in papers if paper.corrects]
    if superseded and merged.added:
        changes.append(f"Do not use these papers, because corrections supersede them: {', '.join(superseded)}.")
    sites = tuple(replace(site, ship=ship_library.full_tables(site.ship)) for site in contents.job.sites)
    job = replace(contents.job, papers=papers, sites=sites)
    return Received(_add_job(contents._replace(job=job), changes, warnings), changes, warnings)


def _read(path: Path) -> _Contents:
    text, digest = _stored_record(path)
    with validation.parsing(f"The hand-over file {path.name}"):
        if ships.digest(text) != digest:
            raise InnageError("it has been changed or damaged since it was written. Ask for it again.")
        record = json.loads(text)
        validation.check_format(record, FORMAT, VERSION)
        job, context = jobs.from_record(record["job"])
        if jobs.has_damaged_rows(record["job"]):
            raise ValueError(job.job_id)
        particulars = {
            name: {tank: validation.texts(texts) for tank, texts in tanks.items()}
            for name, tanks in record["particulars"].items()
        }
        tables = [ships.ship_from(ship, is_complete=True) for ship in record["ships"]]
        versions = [str(version) for version in record.get("versions", ())]
        return _Contents(job, context, tables, particulars, int(record["paper_count"]), versions)


def _stored_record(path: Path) -> tuple[str, str]:
    """Return the text of a hand-over file's record, and the digest that was stored with it."""
    foreign = InnageError(f"{path.name} is not a hand-over file from Innage.")
    with files.explain_errors("read", path), files.open_binary(path) as file:
        _check_size(path, path.name)
        if file.read(len(_SQLITE_HEADER)) != _SQLITE_HEADER:
            raise foreign
    try:
        with closing(sqlite3.connect(path)) as db:
            if db.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
                raise sqlite3.DatabaseError
            kinds = dict(db.execute("SELECT name, type FROM sqlite_master"))
            if kinds.get("handover") != "table" or "view" in kinds.values():
                raise foreign
            ((text, digest),) = db.execute("SELECT record, digest FROM handover LIMIT 2")
    except (sqlite3.Error, ValueError):
        raise InnageError(f"The hand-over file {path.name} is damaged or incomplete. Ask for it again.") from None
    return text, digest


def _add_papers(path: Path, count: int, progress: Progress) -> MergeResult:
    if not count:
        return MergeResult()
    with Database(paths.register(), progress=progress).writing() as db:
        merged = merge(Database(path, progress=progress), db, progress)
        if merged.added + merged.present + len(merged.repaired) + len(merged.clashing) != count:
            raise InnageError(f"The papers in the hand-over file {path.name} are damaged. Ask for it again.")
    return merged


def _warnings_about_papers(merged: MergeResult) -> list[str]:
    warnings = [
        f"{' and '.join(rivals)} each correct the same paper. Correct either one: the new paper supersedes both."
        for rivals in merged.rivalries
    ]
    if merged.clashing:
        warnings.append(
            f"This register has other papers with the numbers {', '.join(merged.clashing)}, so the job's papers with "
            "those numbers were not added. Two computers have had the same station code: change it on one of them."
        )
    return warnings


def _add_to_library(contents: _Contents, changes: list[str], warnings: list[str]) -> None:
    """Add the tables and the particulars. If the library cannot take them, the job still has the rows that it uses."""
    try:
        differing = set()
        for ship in contents.ships:
            offered = ship_library.find(ship.name)
            if offered is None:
                ship_library.save(ship)
                changes.append(f"The tables of {ship.name} were added to the library.")
            elif offered.edition != ship.edition:
                ship_library.keep_as_earlier(ship)
                differing.add(ship.name)
                warnings.append(
                    f"The library has other tables under the name {ship.name}, and still offers those for new jobs. "
                    "This job uses the tables that came with it. Check which are right."
                )
        for name, tanks in contents.particulars.items():
            if name not in differing:  # It may be another ship of the same name.
                warnings += [f"{name}: {warning}" for warning in tank_particulars.adopt(name, tanks)]
    except InnageError as error:
        warnings.append(f"The job's tables and particulars were not all added to the library. {error}")


def _add_job(contents: _Contents, changes: list[str], warnings: list[str]) -> Path:
    """Save the job, unless the same job is here already, and return its path."""
    job = contents.job
    copies = [entry.path for entry in job_index.with_id(job.job_id)]
    for path in copies:
        if _holds(path, job, contents.context):
            changes.append(f"You have this job already, as {path.name}.")
            return path
    for path in copies:
        if kept := _replace_earlier_version(path, contents):
            _note_versions(job, contents.versions)
            changes.append(
                f"This job replaces your copy, {path.name}, which had not changed since it was last handed over. "
                f"The old file is kept in {kept.parent}."
            )
            return path
    path = job_folder.add(job_folder.file_stem(job), jobs.to_bytes(job, contents.context))
    changes.append(f"The job is saved as {path.name}, in the jobs folder.")
    if copies:
        warnings.append(
            f"You already had a different version of this job, which is kept as {copies[0].name}. "
            "The version that was handed over is now open."
        )
    else:
        _note_versions(job, contents.versions)
    return path


def _replace_earlier_version(path: Path, contents: _Contents) -> Path | None:
    """Replace a job's file if the job that was handed over descends from it. Return where the old file is kept."""
    with suppress(InnageError):
        stored = jobs.read(path)
        is_earlier = jobs.JobVersion(stored.job, stored.context).digest() in contents.versions
        if is_earlier and set(stored.job.papers) <= set(contents.job.papers):
            kept = job_folder.add(path.stem, files.read(path, jobs.MAX_MB), job_folder.earlier_folder())
            job_changes.rewrite(path, jobs.to_bytes(contents.job, contents.context), stored.digest, may_be_old=False)
            return kept
    return None


def _holds(path: Path, job: JobDocument, context: ParseContext) -> bool:
    try:
        return jobs.JobVersion(*jobs.load(path)).is_same_as(jobs.JobVersion(job, context))
    except InnageError:
        return False
