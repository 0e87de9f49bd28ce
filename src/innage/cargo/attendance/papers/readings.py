"""The readings that a paper is made from, in a form that does not depend on how they were typed."""

import hashlib
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from innage.cargo import columns, parcels
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.document import MAX_SURVEYS
from innage.cargo.identity import ParcelId
from innage.cargo.model import Inputs
from innage.cargo.settings import GAUGING_FIELDS
from innage.engine.units import Quantity
from innage.worksheet import dates
from innage.worksheet.fields import ParseContext

_GAUGING_NAMES = [field.name for field in GAUGING_FIELDS]


class Reading(NamedTuple):
    """One input of a survey or of one of its tanks, whether it was typed there or inherited."""

    tank: str  # It is blank for the survey's own inputs.
    name: str
    label: str
    text: str  # This is as a paper prints it.
    value: str  # This is the same for any decimal mark, and for any spelling of the unit.


def of_survey(result: SurveyResult, parcel: ParcelId | None) -> Iterator[Reading]:
    """Yield a survey's time and drafts, and the inputs of its tanks. With `parcel`, only that parcel's tanks count."""
    job = result.report.job
    if time := result.typed.time.strip():
        moment = dates.read_moment(time)
        yield Reading("", "time", "Time", time, moment.isoformat() if moment else time)
    yield from _readings("", result.survey.survey.inputs, job.context)
    yield from _readings("", {name: job.inputs[name] for name in _GAUGING_NAMES if name in job.inputs}, job.context)
    for typed, tank in zip(result.typed.rows, result.survey.rows, strict=False):
        if tank is None or parcel not in (None, tank.parcel_id):
            continue
        inputs = tank.reading.inputs
        if not parcels.may_hold_oil(typed):  # An empty tank inherits the parcel of its other survey, even a later one.
            inputs = {name: entry for name, entry in inputs.items() if name in typed}
        yield from _readings(tank.name, inputs, job.context)


def _readings(tank: str, inputs: Inputs, context: ParseContext) -> Iterator[Reading]:
    for name, entry in sorted(inputs.items()):
        if name.endswith("_unit") or name == columns.THEIR_FIGURES.name:  # Each value has its own unit.
            continue
        text = entry.shown(context)
        if isinstance(entry.value, Quantity):
            value = f"{entry.value.number.normalize()} {entry.value.unit}"
        elif isinstance(entry.value, Decimal):
            value = str(entry.value.normalize())
        else:
            value = entry.field.kind.restate(text, context.mark, ".")
        yield Reading(tank, name, entry.field.label, text, value)


@lru_cache(maxsize=4 * MAX_SURVEYS)
def digest(result: SurveyResult, parcel: ParcelId | None) -> str:
    """Return the digest of a survey's readings. It is cached, because it is wanted after every keystroke."""
    values = [(reading.tank, reading.name, reading.value) for reading in of_survey(result, parcel)]
    return hashlib.sha256(repr(values).encode()).hexdigest()
