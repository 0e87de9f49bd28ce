"""Calculations as JSON, and back. Certificates and job files keep these shapes, so they only ever grow."""

from collections.abc import Mapping

from innage import calculators
from innage.cargo import calculation, columns
from innage.cargo.document import JobDocument
from innage.cargo.reconcile.explain import Finding
from innage.cargo.settings import FOR_PARCELS
from innage.engine.errors import InnageError
from innage.engine.rounding import significant
from innage.storage import legacy_jobs, ships
from innage.storage.settings import product_from, product_record
from innage.storage.validation import Record, texts
from innage.worksheet.calculation import Calculation, Result
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.numbers import MARK_NAMES, MARKS, plain
from innage.worksheet.render import certified


def as_json(calculation: Calculation) -> Record:
    """What `--json` prints."""
    record: Record = {
        "calculator": calculation.calculator,
        "inputs": dict(calculation.inputs),
        "results": _results(calculation.results),
        "working": [step._asdict() for step in calculation.working],
        "warnings": [str(warning) for warning in calculation.warnings],
    }
    if calculation.calculator == "cargo":
        for key, rows in (("tanks", calculation.tanks), ("opening", calculation.opening)):
            record[key] = [{"inputs": _cells(row), "results": _results(row.results)} for row in rows]
        record["parcels"] = [_parcel(parcel) for parcel in calculation.parcels]
    return record


def finding_as_json(finding: Finding) -> Record:
    """What `--explain` adds."""
    explanations = [
        {"changes": each.flags, "value": plain(each.value), "words": each.words} for each in finding.explanations
    ]
    readings = {} if finding.readings is None else {"readings": [each._asdict() for each in finding.readings]}
    return {"explanations": explanations, "finding": " ".join(finding.sentences), **readings}


def _parcel(parcel: Calculation) -> Record:
    own = {field.name: parcel.inputs[field.name] for field in FOR_PARCELS if field.name in parcel.inputs}
    return {"name": parcel.title, "inputs": own, "results": _results(parcel.results)}


def _cells(row: Calculation) -> Texts:
    return {field.name: row.inputs[field.name] for field in columns.TYPED if field.name in row.inputs}


def _results(results: Mapping[str, Result]) -> Record:
    return {
        key: {"value": plain(r.value), "exact": plain(significant(r.exact, 18)), "unit": r.unit, "source": r.source}
        for key, r in results.items()
    }


def to_record(calculation: Calculation) -> Record:
    """`as_json`, with all that another machine needs to repeat it and to find it on the page."""
    labels = {
        "inputs": {name: list(pair) for name, pair in calculation.stated.items()},
        "results": {key: result.label for key, result in certified(calculation).items()},
    }
    rows = ships.excerpt_record(calculation.context.ship, calculation.rows_used)
    job = {"job": calculation.job} if calculation.job else {}
    return as_json(calculation) | context_record(calculation.context) | rows | job | {"printed": labels}


def context_record(context: ParseContext) -> Record:
    return {
        "decimal_mark": MARK_NAMES[context.mark],
        "products": {name: product_record(product) for name, product in context.products.items()},
    }


def context_from(record: Record) -> ParseContext:
    products = (product_from(name, stored) for name, stored in record["products"].items())
    return ParseContext(
        MARKS[record["decimal_mark"]],
        {product.name: product for product in products},
        ships.excerpt_from_record(record),
    )


def job_from(record: Record) -> JobDocument:
    """Return the cargo job of a certificate's record, as it was typed."""
    context = context_from(record)
    if "job" not in record:
        return legacy_jobs.as_typed(record, context)
    stored = record["job"]
    return JobDocument(
        settings=texts(stored["settings"]),
        tanks=tuple(map(texts, stored["tanks"])),
        opening=tuple(map(texts, stored["opening"])),
        notes=tuple(map(str, stored["notes"])),
        opening_notes=tuple(map(str, stored["opening_notes"])),
        parcels={name: texts(own) for name, own in stored["parcels"].items()},
        ship=context.ship,
    )


def left_out_a_tank(record: Record) -> bool:
    """Return whether a stored calculation is a cargo in which Innage 1.1.0 missed a tank."""
    return record["calculator"] == "cargo" and legacy_jobs.left_out_a_tank(record, context_from(record))


def recompute(record: Record) -> Calculation:
    """The calculation again, from the record's inputs alone."""
    context, name = context_from(record), record["calculator"]
    if name == "cargo":
        return (
            calculation.calculate(job_from(record), context)
            if "job" in record
            else legacy_jobs.recompute(record, context)
        )
    if name not in calculators.COMMANDS:
        raise InnageError("it holds a calculation that this version of Innage does not have.")
    return calculators.command(name).calculate(texts(record["inputs"]), context)
