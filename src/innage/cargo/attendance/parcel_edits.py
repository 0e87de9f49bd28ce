"""Adding, renaming and removing the parcels of a whole job, and changing their settings.

The settings of `NO_PARCEL` are those of the job itself, which every parcel inherits.
"""

import re
from dataclasses import replace
from itertools import count

from innage.cargo import columns, parcels
from innage.cargo.attendance import excerpts, job_parcels
from innage.cargo.document import JobDocument, has_readings, without
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.cargo.kinds import Operation, RecordKind
from innage.cargo.settings import DECLARED_FIGURE, PARCEL_FIELDS
from innage.engine.errors import InnageError
from innage.worksheet.fields import Texts

MAX_NAME_LENGTH = 60
_OTHER_CARGO = "Other cargo"
FIELDS = tuple(field for field in PARCEL_FIELDS if field not in DECLARED_FIGURE)
_NAMES = [field.name for field in FIELDS]


def settings_of(job: JobDocument, parcel: ParcelId) -> Texts:
    own = parcels.own_settings(job, parcel) if parcel.name else job.settings
    return {name: text for name, text in own.items() if name in _NAMES}


def with_settings(job: JobDocument, parcel: ParcelId, settings: Texts) -> JobDocument:
    if not parcel.name:
        return replace(job, settings={**without(job.settings, *_NAMES), **settings})
    own = {**without(parcels.own_settings(job, parcel), *_NAMES), **settings}
    return _with_parcels(job, {**_defined(job), parcel: own})


def added(job: JobDocument, name: str) -> JobDocument:
    """Return the job with another parcel. Raise if the name is blank or taken, or if the first parcel has no name.

    The tanks and the declared figures of a job's only parcel stay with that parcel.
    """
    parcel = _new_id(job, name)
    if not job_parcels.named(job):
        raise InnageError("Give the first parcel a name before you add another.")
    only = job_parcels.implied(job)
    if only.name:
        job = _relabelled(job, NO_PARCEL, only)
    return _with_parcels(job, {**_defined(job), parcel: {}})


def renamed(job: JobDocument, parcel: ParcelId, name: str) -> JobDocument:
    """Return the job with a parcel renamed everywhere. Raise if the name is blank, or is another parcel's."""
    new = _new_id(job, name, parcel)
    if not parcel.name and not job_parcels.named(job):  # The job's own settings become those of its first parcel.
        return replace(job, settings=without(job.settings, *_NAMES), parcels={new.name: settings_of(job, parcel)})
    defined = {new if other == parcel else other: own for other, own in _defined(job).items()}
    job = _with_paper_details_moved(_relabelled(job, parcel, new), parcel, new)
    return _with_parcels(job, {**defined, new: defined.get(new, {})})


def _with_paper_details_moved(job: JobDocument, old: ParcelId, new: ParcelId) -> JobDocument:
    """Return the job with what was typed for one parcel's papers given to another's. A key is kind:parcel#serial."""
    if not old.name:  # Those papers are about the whole job.
        return job
    pattern = re.compile(rf"([^:]+:){re.escape(old.key)}(#\d+)?")

    def moved(name: str) -> str:
        match = pattern.fullmatch(name)
        return f"{match[1]}{new.key}{match[2] or ''}" if match else name

    return replace(job, paper_details={moved(name): texts for name, texts in job.paper_details.items()})


def removed(job: JobDocument, parcel: ParcelId) -> JobDocument:
    """Return the job without a parcel and its declared figures. Raise if a gauged tank holds it."""
    holders = [
        row.get("tank", "?")
        for row in _with_parcels_written(job).all_rows
        if has_readings(row) and parcels.parcel_of(row) == parcel
    ]
    if holders:
        raise InnageError(f"Tank {holders[0]} holds {parcel.name}. Give its tanks another parcel first.")
    job = job.with_each_row(lambda row: without(row, columns.PARCEL.name) if parcels.parcel_of(row) == parcel else row)
    job = replace(
        job,
        declared=tuple(figure for figure in job.declared if parcel_id(figure.parcel) != parcel),
        load_port=tuple(figure for figure in job.load_port if parcel_id(figure.parcel) != parcel),
    )
    return _with_parcels(job, {other: own for other, own in _defined(job).items() if other != parcel})


def with_operation(job: JobDocument, operation: Operation | None) -> JobDocument:
    """Return the job as another kind of job, in which each gauged tank holds the same liquid as before.

    A tank with no parcel inherits one only in a job that has an operation. So an inherited parcel is written into its
    row, and tanks that were calculated with the job's own commodity become a parcel of their own.
    """
    changed = replace(job, operation=operation)
    if _with_parcels_written(changed).all_rows == _with_parcels_written(job).all_rows:
        return changed
    if operation is None:
        return replace(_with_parcels_written(job), operation=None)
    if not job.settings.get("commodity"):  # They could not be calculated, so they may as well inherit a parcel.
        return changed
    names = (f"{_OTHER_CARGO} {number}" if number > 1 else _OTHER_CARGO for number in count(1))
    name = next(name for name in names if parcel_id(name) not in job_parcels.named(job))

    def label(row: Texts) -> Texts:
        lacks_parcel = parcels.parcel_of(row) == NO_PARCEL and parcels.may_hold_oil(row)
        return {**row, columns.PARCEL.name: name} if lacks_parcel else row

    return changed.with_each_row(label)


def _with_parcels_written(job: JobDocument) -> JobDocument:
    """Return the job with the parcel that each gauged tank inherits written into its row."""
    written = job
    for key in job.survey_keys:
        survey = job.survey_at(key)
        rows = []
        for row, complete in zip(survey.rows, excerpts.complete_rows(job, key), strict=True):
            parcel = complete.get(columns.PARCEL.name)
            rows.append({**row, columns.PARCEL.name: parcel} if parcel and has_readings(row) else row)
        written = written.with_survey_at(key, replace(survey, rows=tuple(rows)))
    return written


def _new_id(job: JobDocument, name: str, present: ParcelId | None = None) -> ParcelId:
    new = parcel_id(" ".join(name.split()))
    if not new.key or len(new.name) > MAX_NAME_LENGTH:
        raise InnageError(f"A parcel's name must have from 1 to {MAX_NAME_LENGTH} characters.")
    if new != present and new in job_parcels.named(job):
        raise InnageError(f'The job has a parcel named "{new.name}" already.')
    return new


def _defined(job: JobDocument) -> dict[ParcelId, Texts]:
    return {parcel: parcels.own_settings(job, parcel) for parcel in job_parcels.named(job)}


def _with_parcels(job: JobDocument, defined: dict[ParcelId, Texts]) -> JobDocument:
    return replace(job, parcels={parcel.name: own for parcel, own in defined.items()})


def _relabelled(job: JobDocument, old: ParcelId, new: ParcelId) -> JobDocument:
    """Return the job with the tanks and the figures of one parcel given to another.

    A tank that is only listed, and has no readings yet, does not get a parcel.
    """

    def relabel(row: Texts) -> Texts:
        belongs = parcels.parcel_of(row) == old and (bool(old.name) or has_readings(row))
        return {**row, columns.PARCEL.name: new.name} if belongs else row

    def name_of(parcel: str) -> str:
        return new.name if parcel_id(parcel) == old else parcel

    for kind in RecordKind:
        rows = (relabel(row) if columns.PARCEL.name in row else row for row in job.record(kind))
        job = job.with_record(kind, tuple(rows))
    return replace(
        job.with_each_row(relabel),
        declared=tuple(figure._replace(parcel=name_of(figure.parcel)) for figure in job.declared),
        load_port=tuple(figure._replace(parcel=name_of(figure.parcel)) for figure in job.load_port),
    )
