"""A job's paper as the JSON that its certificate stores, from which it can be calculated again."""

from dataclasses import replace

from innage.cargo.attendance import report as reports
from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.document import JobDocument, Stage
from innage.engine.errors import InnageError
from innage.storage import jobs
from innage.storage.result_records import results_record
from innage.storage.validation import Record, texts
from innage.worksheet.numbers import MARK_NAMES


def to_record(paper: JobPaper) -> Record:
    key = paper.key
    results = paper.results()
    surveys = [paper.report.surveys[survey] for survey in paper.scope.surveys if key.site]
    return {
        "calculator": paper.calculator,
        "paper": {**key._asdict(), "kind": key.kind.value, "stage": key.stage.key if key.stage else ""},
        "title": paper.title,
        "decimal_mark": MARK_NAMES[paper.context.mark],
        "results": results_record(results),
        "printed": {"results": {name: result.label for name, result in results.items() if not result.minor}},
        "tanks": [
            {
                "stage": result.key.stage.key,
                "inputs": {"tank": tank.name},
                "results": results_record(tank.results),
            }
            for result in surveys
            for tank in result.survey.tanks
        ],
        "job": jobs.to_record(_with_rows_used(paper), paper.context, paper.report),
    }


def _with_rows_used(paper: JobPaper) -> JobDocument:
    """Return the paper's job with only those rows of its capacity tables that its own surveys use."""
    job = paper.report.document
    for site in job.sites:
        if site.ship:
            results = (result for key, result in paper.report.surveys.items() if key.site == site.key)
            used = frozenset().union(*(result.report.site.rows_used for result in results))
            job = job.with_site(replace(site, ship=site.ship.excerpt(used)))
    return job


def recompute(record: Record) -> JobPaper:
    """Calculate a stored paper's job again. Raise if this version of Innage does not have its kind."""
    stored = texts(record["paper"])
    if stored["kind"] not in set(PaperKind):
        raise InnageError("it is a kind of paper that this version of Innage does not have.")
    stage = Stage.with_key(stored["stage"]) if stored["stage"] else None
    key = PaperKey(PaperKind(stored["kind"]), stored["site"], stage, stored["parcel"], stored["basis"])
    key = key._replace(serial=stored.get("serial", ""))
    return JobPaper(key, reports.calculate(*jobs.from_record(record["job"])))
