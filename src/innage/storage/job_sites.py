"""The sites of a job as JSON, each with its surveys and with the rows of its capacity tables that they use."""

from collections.abc import Iterable
from contextlib import suppress

from innage.cargo import columns
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.document import MAX_TANKS, SiteDocument, Stage, SurveyDocument
from innage.cargo.kinds import SiteKind
from innage.cargo.settings import SITE_FIELDS, SURVEY_FIELDS
from innage.engine.capacity import RowUsed, Ship
from innage.engine.errors import InnageError
from innage.storage import ship_library, ships
from innage.storage.job_records import known_texts, rows_from
from innage.storage.validation import Record, parsing, valid_text

_PARTICULARS = tuple(column.field for column in columns.PARTICULARS)


def to_record(site: SiteDocument, results: Iterable[SurveyResult]) -> Record:
    """Return a site's record. `results` are those of its surveys, which say which rows of its tables they use."""
    record: Record = {
        "key": site.key,
        "kind": site.kind.value,
        "name": site.name,
        "settings": dict(site.settings),
        "particulars": {name: dict(texts) for name, texts in site.tanks.items()},
        "stages": [stage.key for stage in site.stages],
        "surveys": {stage.key: _survey_record(survey) for stage, survey in site.surveys.items()},
        "ship": None,
    }
    if site.ship:
        record |= ships.excerpt_record(site.ship, _rows_to_carry(site.ship, results))
    return record | {"ship_digest": ship_digest(record)}


def _survey_record(survey: SurveyDocument) -> Record:
    rows = [dict(row) for row in survey.rows]
    return {"time": survey.time, "drafts": dict(survey.drafts), "tanks": rows, "notes": list(survey.notes)}


def _rows_to_carry(ship: Ship, results: Iterable[SurveyResult]) -> frozenset[RowUsed]:
    """Return the rows of the capacity tables to store in the job file.

    If the tables are complete, these are the rows that the surveys use. If they are only an excerpt, every row is kept,
    because this machine has no other copy.
    """
    if ship.whole:
        return frozenset().union(*(result.report.site.rows_used for result in results))
    return frozenset(
        RowUsed(name, kind, row)
        for name, tank in ship.tanks.items()
        for kind, table in tank.tables.items()
        for row in range(len(table.lines))
    )


def ship_digest(record: Record) -> str:
    return ships.digest_of_record(record["ship"]) if record.get("ship") else ""


def has_damaged_rows(record: Record) -> bool:
    """Return whether a site's stored rows of capacity tables are damaged, and the library cannot replace them."""
    if record["ship_digest"] == ship_digest(record):
        return False
    with suppress(InnageError), parsing("The ship"):
        ship = ship_library.full_tables(ships.excerpt_from_record(record))
        return not (ship and ship.whole)
    return True


def from_record(record: Record) -> SiteDocument:
    """Return a site, with its complete tables if the library has them. Damaged rows of tables are left out."""
    excerpt = None if has_damaged_rows(record) else ships.excerpt_from_record(record)
    if len(record["particulars"]) > 2 * MAX_TANKS or not record["stages"]:
        raise ValueError(record["key"])
    return SiteDocument(
        ship=ship_library.full_tables(excerpt),
        surveys={stage: _survey_from(record["surveys"][stage.key]) for stage in Stage},
        key=valid_text(record["key"]),
        kind=SiteKind(record["kind"]),
        name=valid_text(record["name"]),
        stages=tuple(Stage.with_key(key) for key in record["stages"]),
        settings=known_texts(record["settings"], SITE_FIELDS),
        tanks={valid_text(name): known_texts(texts, _PARTICULARS) for name, texts in record["particulars"].items()},
    )


def _survey_from(record: Record) -> SurveyDocument:
    return SurveyDocument(
        rows=rows_from(record["tanks"]),
        drafts=known_texts(record["drafts"], SURVEY_FIELDS),
        notes=tuple(map(valid_text, record["notes"])),
        time=valid_text(record["time"]),
    )
