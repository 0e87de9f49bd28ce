"""The saved jobs as the start page and the File menu list them."""

import datetime
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from innage.storage import job_folder, job_index
from innage.storage.job_index import ListedJob
from innage.worksheet import dates
from innage.worksheet.unit_names import fold


class RecentJob(NamedTuple):
    title: str  # This is the vessel, or else the name of the file.
    subtitle: str  # This has the kind of job, the place and the date.
    path: Path


def search(text: str, limit: int) -> list[RecentJob]:
    """Return the jobs that have every word of `text` in their details or their file's name, with the latest first."""
    listed = job_index.listed()
    shown = [_shown(entry) for entry in listed]
    lookalikes = Counter((job.title, job.subtitle) for job in shown)
    words = fold(text).split()
    matches: list[RecentJob] = []
    for entry, job in zip(listed, shown, strict=True):
        if len(matches) == limit:
            break
        searched = fold(f"{job.title} {job.subtitle} {entry.path.stem} {entry.words}")
        if all(word in searched for word in words):
            needs_name = lookalikes[job.title, job.subtitle] > 1 or not job_folder.is_in_folder(job.path)
            matches.append(job._replace(subtitle=f"{job.subtitle} · {job.path.name}") if needs_name else job)
    return matches


def _shown(entry: ListedJob) -> RecentJob:
    date = entry.date or dates.written(datetime.date.fromtimestamp(max(entry.modified, 0)))
    facts = (entry.kind or "Cannot be read", entry.place, date)
    return RecentJob(entry.vessel or entry.path.stem, " · ".join(fact for fact in facts if fact), entry.path)
