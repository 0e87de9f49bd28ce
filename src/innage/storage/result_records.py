"""A calculation and its results as JSON. Certificates keep these shapes, so a key is never removed or changed."""

from collections.abc import Mapping

from innage.engine.rounding import significant
from innage.storage.validation import Record
from innage.worksheet.calculation import Calculation, Result
from innage.worksheet.numbers import plain


def of_calculation(calculation: Calculation) -> Record:
    return {
        "calculator": calculation.calculator,
        "inputs": dict(calculation.inputs),
        "results": results_record(calculation.results),
        "working": [step._asdict() for step in calculation.working],
        "warnings": [str(warning) for warning in calculation.warnings],
    }


def results_record(results: Mapping[str, Result]) -> Record:
    return {
        key: {
            "value": plain(result.value),
            "exact": plain(significant(result.exact, 18)),
            "unit": result.unit,
            "source": result.source,
        }
        for key, result in results.items()
    }
