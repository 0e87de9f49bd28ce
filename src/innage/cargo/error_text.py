"""Turning a job's errors into sentences."""

from collections.abc import Callable

from innage.cargo import columns, flat
from innage.cargo.document import Stage
from innage.cargo.errors import CargoError, ErrorCode
from innage.cargo.results import JobReport
from innage.engine.errors import InnageError

_MAX_QUOTED = 40
_LABELS = {field.name: field.label for field in (*flat.FIELDS, *columns.FIELDS)}


def label_of(name: str) -> str:
    """Return the window's label for a setting or a column."""
    return _LABELS.get(name, name)


def describe(error: CargoError, name_of: Callable[[str], str] = label_of) -> str:
    """Return a sentence, without its full stop, that names the input, its value and the limit.

    `name_of` gives the name by which the user knows an input: its label in the window, or its flag.
    """
    stage, tank, parcel = error.place
    tank_word = "opening tank" if stage is Stage.BEFORE else "tank"
    if error.code is ErrorCode.TANK_COUNT:
        return f"{tank_word} {error.reason}"
    if tank:
        return f"{tank_word} {tank.name}: {_sentence(name_of(error.field), error)}"
    sentence = _sentence(name_of(flat.setting_name(error)), error)
    return f"{sentence} (parcel {parcel.label})" if parcel else sentence


def _sentence(name: str, error: CargoError) -> str:
    if not error.text:
        return f"{name} {error.reason}"
    text = error.text if len(error.text) <= _MAX_QUOTED else error.text[:_MAX_QUOTED] + "…"
    return f'{name} "{text}" {error.reason}'


def checked(report: JobReport, name_of: Callable[[str], str] = label_of) -> JobReport:
    """Return the report if it has no errors, and otherwise raise the first."""
    if report.errors:
        raise InnageError(describe(report.errors[0], name_of))
    return report
