"""The vessel experience factor (VEF) that applies to a job's ship."""

from functools import lru_cache

from innage.calculators import vef
from innage.cargo.document import JobDocument
from innage.cargo.kinds import Operation
from innage.gauging.names import same_ship
from innage.worksheet import voyages
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import plain
from innage.worksheet.unit_names import squash

VOYAGE = "Voyage"  # This is the key of the job's voyage number among its details.


def vef_text(job: JobDocument, context: ParseContext) -> str:
    """Return the typed VEF, or else the one that the job's list of voyages gives, or else ""."""
    return job.settings.get("vef") or ("" if mismatch(job) or not operation_of(job) else listed_vef(job, context))


def listed_vef(job: JobDocument, context: ParseContext) -> str:
    """Return the VEF of the job's list of voyages, whether it applies or not, or "" if the list gives none."""
    if not job.vef_history.get("voyages"):
        return ""
    calculation = calculate(job, context)
    factor = calculation.results.get("vef")
    return plain(factor.value, context.mark) if factor and not calculation.errors else ""


def operation_of(job: JobDocument) -> str:
    """Return which of a ship's histories the job belongs to, or "" if it is neither a loading nor a discharge."""
    return job.operation.value if job.operation and job.operation in (Operation.LOAD, Operation.DISCHARGE) else ""


def identity(job: JobDocument) -> dict[str, str]:
    """Return the ship and the operation of the job's list of voyages. Where the list names none, they are the job's."""
    history = job.vef_history
    operation = vef.OPERATIONS.key(history.get("operation", "")) or operation_of(job)
    return {"ship": history.get("ship") or job.vessel, "operation": operation}


def is_of_another_ship(job: JobDocument) -> bool:
    return bool(job.vessel) and not same_ship(identity(job)["ship"], job.vessel)


def mismatch(job: JobDocument) -> str:
    """Return a clause that says why the list of voyages is not this job's, or "" if it is."""
    if not job.vef_history:
        return ""
    listed = identity(job)
    if is_of_another_ship(job):
        return f"the voyages are those of {listed['ship']}, and the job's vessel is {job.vessel}"
    if operation_of(job) not in ("", listed["operation"]):
        return f"the voyages are {listed['operation']}s, and the job is a {operation_of(job)}"
    return ""


def why_not_applied(job: JobDocument) -> str:
    """Return a clause that says why a job with a list of voyages has no VEF."""
    if reason := mismatch(job):
        return reason
    if not operation_of(job):
        return "the VEF from the list of voyages is used only for a loading or a discharge"
    return "the list of voyages does not give one"


def own_rows(job: JobDocument) -> list[int]:
    """Return the indexes of the listed voyages that have the job's own number."""
    return _rows_named(job.vef_history.get("voyages", ""), job.details.get(VOYAGE, ""))


def inputs(job: JobDocument) -> dict[str, str]:
    """Return the inputs of the job's VEF. Its own voyage is left out, because a VEF is from earlier voyages."""
    texts = {**job.vef_history, **identity(job)}
    texts["voyages"] = _without_voyage(texts.get("voyages", ""), job.details.get(VOYAGE, ""))
    return {name: text for name, text in texts.items() if text}


def calculate(job: JobDocument, context: ParseContext) -> Calculation:
    """Return the calculation of the VEF from the job's list of voyages."""
    return _calculate(tuple(inputs(job).items()), context.mark)


@lru_cache(maxsize=8)
def _calculate(texts: tuple[tuple[str, str], ...], mark: str) -> Calculation:
    return vef.CALCULATOR.calculate(dict(texts), ParseContext(mark))


@lru_cache(maxsize=8)
def _without_voyage(text: str, voyage: str) -> str:
    own = _rows_named(text, voyage)
    return voyages.text_of(row for index, row in enumerate(voyages.rows_of(text)) if index not in own) if own else text


def _rows_named(text: str, voyage: str) -> list[int]:
    if not squash(voyage):
        return []
    return [index for index, row in enumerate(voyages.rows_of(text)) if squash(row["voyage"]) == squash(voyage)]
