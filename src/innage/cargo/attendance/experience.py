"""The vessel experience factor (VEF) that applies to a job's ship."""

from functools import lru_cache

from innage.calculators import vef
from innage.cargo.document import JobDocument
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import plain


def vef_text(job: JobDocument, context: ParseContext) -> str:
    """Return the typed VEF, or else the one that the job's list of voyages gives, or else ""."""
    if typed := job.settings.get("vef"):
        return typed
    if not job.vef_history.get("voyages"):
        return ""
    calculation = calculate(job, context)
    factor = calculation.results.get("vef")
    return plain(factor.value, context.mark) if factor and not calculation.errors else ""


def calculate(job: JobDocument, context: ParseContext) -> Calculation:
    """Return the calculation of the VEF from the job's list of voyages."""
    return _calculate(tuple(job.vef_history.items()), context.mark)


@lru_cache(maxsize=8)
def _calculate(inputs: tuple[tuple[str, str], ...], mark: str) -> Calculation:
    return vef.CALCULATOR.calculate(dict(inputs), ParseContext(mark))
