"""Turning calculations into JSON for `--json` and for certificates, and recalculating them from that JSON.

Certificates keep these shapes, so a key is never removed or changed.
"""

from innage import calculators
from innage.cargo import columns, flat, parcels
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument
from innage.cargo.reconcile.explain import Finding
from innage.cargo.report import overview
from innage.cargo.results import JobReport, ParcelReport, TankReport
from innage.cargo.settings import PARCEL_FIELDS
from innage.engine.errors import InnageError
from innage.storage import job_records, legacy_jobs, ships
from innage.storage.result_records import of_calculation, results_record
from innage.storage.settings import product_from, product_record
from innage.storage.validation import Record, texts
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import MARK_NAMES, MARKS, plain
from innage.worksheet.render import certified

AnyCalculation = Calculation | JobReport


def overview_of(calculation: AnyCalculation) -> Calculation:
    """Return a cargo's report summarised as a `Calculation`. Any other calculation is returned unchanged."""
    return overview.of_job(calculation) if isinstance(calculation, JobReport) else calculation


def as_json(calculation: AnyCalculation) -> Record:
    """Return what `--json` prints."""
    return of_calculation(overview_of(calculation)) | _cargo_keys(calculation)


def _cargo_keys(report: AnyCalculation) -> Record:
    if not isinstance(report, JobReport):
        return {}
    site = report.site
    record: Record = {key: [_tank(tank) for tank in site.tanks_at(stage)] for stage, key in flat.TANK_LISTS.items()}
    return record | {"parcels": [_parcel(parcel) for parcel in site.parcels]}


def _tank(tank: TankReport) -> Record:
    inputs = tank.reading.inputs
    cells = {column.name: inputs[column.name].text for column in columns.INPUTS if column.name in inputs}
    return {"inputs": cells, "results": results_record(tank.results)}


def _parcel(parcel: ParcelReport) -> Record:
    inputs = parcel.parcel.inputs
    return {
        "name": parcel.id.name,
        "inputs": {field.name: inputs[field.name].text for field in PARCEL_FIELDS if field.name in inputs},
        "results": results_record(flat.results(parcel.totals, parcel.comparison)),
    }


def finding_as_json(finding: Finding) -> Record:
    """Return the keys that `--explain` adds to the JSON output: the possible causes of a difference in the figures."""
    record: Record = {
        "explanations": [
            {"changes": explanation.settings, "value": plain(explanation.value), "words": explanation.words}
            for explanation in finding.explanations
        ],
        "finding": " ".join(finding.sentences),
    }
    if finding.readings is not None:
        record["readings"] = [difference._asdict() for difference in finding.readings]
    return record


def to_record(calculation: AnyCalculation) -> Record:
    """Return a calculation as the record that a certificate stores.

    The record has the keys of `as_json`, all that another machine needs to repeat the calculation, and the labels under
    which the inputs and results are printed.
    """
    summary = overview_of(calculation)
    record = of_calculation(summary) | _cargo_keys(calculation)
    if isinstance(calculation, JobReport):
        document = calculation.job.document
        products = parcels.products_used(document, calculation.context)
        record |= context_record(ParseContext(calculation.context.mark, products))
        record |= ships.excerpt_record(document.ship, calculation.site.rows_used)
        record["job"] = job_records.to_record(document)
    else:
        record |= context_record(calculation.context)
        record |= ships.excerpt_record(calculation.context.ship, calculation.rows_used)
    record["printed"] = {
        "inputs": {name: list(label_and_text) for name, label_and_text in summary.stated.items()},
        "results": {key: result.label for key, result in certified(summary).items()},
    }
    return record


def context_record(context: ParseContext) -> Record:
    return {
        "decimal_mark": MARK_NAMES[context.mark],
        "products": {name: product_record(product) for name, product in context.products.items()},
    }


def context_from(record: Record) -> ParseContext:
    products = [product_from(name, stored) for name, stored in record["products"].items()]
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
    return job_records.from_record(record["job"]).with_ship(context.ship)


def left_out_a_tank(record: Record) -> bool:
    """Return whether a stored calculation is a cargo in which Innage 1.1.0 missed a tank."""
    is_old_cargo = record["calculator"] == JobReport.calculator and "job" not in record
    return is_old_cargo and legacy_jobs.left_out_a_tank(record, context_from(record))


def recompute(record: Record) -> AnyCalculation:
    """Calculate a certificate's stored calculation again, with the inputs, products and table rows in its record.

    Raise if this version of Innage does not have its calculator.
    """
    context = context_from(record)
    name = record["calculator"]
    if name == JobReport.calculator:
        if "job" in record:
            return calculate_document(job_from(record), context)
        return legacy_jobs.recompute(record, context)
    if name not in calculators.COMMANDS:
        raise InnageError("it holds a calculation that this version of Innage does not have.")
    return calculators.command(name).calculate(texts(record["inputs"]), context)
