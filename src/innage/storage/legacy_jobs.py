"""Reading the cargo of a certificate from Innage 1.0.0 or 1.1.0.

Those certificates do not carry the job as it was typed. They list each tank and each parcel with the values that it
inherited, and their warnings only as sentences.
"""

import re
from collections.abc import Iterable

from innage.cargo import calculation, parcels, their_figures
from innage.cargo.columns import THEIRS
from innage.cargo.document import JobDocument, with_units
from innage.storage.validation import Record, texts
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.unit_names import squash

_SWITCH_WORDS = {"air": "yes", "vacuo": "no", "vac": "no"}  # which those releases took for any switch
_INHERITED_CELLS = ("density", "sediment")
_THEIR_FIGURE = re.compile(
    r"(?P<tanks>.*?)(?: on the (?P<sheet>opening|closing) sheet)?: "
    r"The sheet's (?P<label>.*) is (?P<figure>.*), but ours is \S+"
)


def recompute(record: Record, context: ParseContext) -> Calculation:
    """Calculate the cargo again, with the parcels that the certificate lists."""
    return calculation.calculate(_as_listed(record, context), context, names=_parcel_names(record))


def left_out_a_tank(record: Record, context: ParseContext) -> bool:
    """Return whether a tank without a parcel was missed, as 1.1.0 did if its volume had a plus sign."""
    listed = _parcel_names(record)
    return "job" not in record and bool(listed) and listed != parcels.names(_as_listed(record, context))


def as_typed(record: Record, context: ParseContext) -> JobDocument:
    """Return the job with its inheritance restored, so that a change to the sheet reaches its tanks."""
    job = _as_listed(record, context)
    job = _with_warnings(
        job, map(str, record["warnings"]), tuple(map(str, calculation.calculate(job, context, explain=False).warnings))
    )
    job = job.with_each_row(lambda row: _without_inherited_cells(row, job, context))
    return job._replace(parcels={name: _without_inherited_settings(name, job, context) for name in job.parcels})


def _parcel_names(record: Record) -> list[str]:
    return [str(parcel["name"]) for parcel in record.get("parcels", ())]


def _as_listed(record: Record, context: ParseContext) -> JobDocument:
    tanks = tuple(_row(tank["inputs"]) for tank in record["tanks"])
    opening = tuple(_row(tank["inputs"]) for tank in record["opening"])
    own = {str(parcel["name"]): texts(parcel["inputs"]) for parcel in record.get("parcels", ())}
    if len(own) == 1:  # The settings of an only parcel are the sheet's.
        own = {name: {"commodity": settings.get("commodity", "")} for name, settings in own.items() if name}
    return JobDocument(texts(record["inputs"]), tanks, opening, parcels=own, ship=context.ship)


def _row(stored: Record) -> Texts:
    row = texts(stored)
    for name in row.keys() & {"insulated", "pipe"}:
        row[name] = _SWITCH_WORDS.get(squash(row[name]), row[name])
    return row


def _settings_of(job: JobDocument, name: str, context: ParseContext) -> Texts:
    return parcels.settings_of(job, name, context, alone=len(parcels.names(job)) == 1)


def _without_inherited_cells(row: Texts, job: JobDocument, context: ParseContext) -> Texts:
    inherited = _settings_of(job, row.get("parcel", ""), context)
    return {name: text for name, text in row.items() if name not in _INHERITED_CELLS or text != inherited.get(name)}


def _without_inherited_settings(name: str, job: JobDocument, context: ParseContext) -> Texts:
    own = job.parcels[name]
    inherited = _settings_of(job._replace(parcels={name: {"commodity": own.get("commodity", "")}}), name, context)
    inherited = {**inherited, "commodity": parcels.commodity_of(job._replace(parcels={}), name, context)}
    return {key: text for key, text in with_units(own, job.settings).items() if text != inherited.get(key)}


def _with_warnings(job: JobDocument, stored: Iterable[str], recalculated: tuple[str, ...]) -> JobDocument:
    """Give the job its import's warnings, which are those that its figures do not give again."""
    for warning in stored:
        if match := _THEIR_FIGURE.fullmatch(warning):
            job = _with_their_figure(job, match)
        elif warning not in recalculated:
            job = job._replace(notes=(*job.notes, warning))
    return job


def _with_their_figure(job: JobDocument, match: re.Match[str]) -> JobDocument:
    """Put the imported sheet's figure back into the tanks that a warning names, so that it is compared again."""
    key = next(key for key, figure in their_figures.FIGURES.items() if figure.label == match["label"])
    cell = {THEIRS.name: f"{key}={match['figure'].replace('³', '3')}"}
    named = {match["tanks"], *re.sub("^Tanks? ", "", match["tanks"]).split(", ")}
    is_opening = match["sheet"] == "opening"
    rows = tuple(
        {**row, **cell} if row.get("tank", f"#{number}") in named else row
        for number, row in enumerate(job.opening if is_opening else job.tanks, 1)
    )
    return job._replace(opening=rows) if is_opening else job._replace(tanks=rows)
