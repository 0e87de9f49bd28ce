"""Reading the cargo of a certificate from Innage 1.0.0 or 1.1.0.

Those certificates do not carry the job as it was typed. They list each tank and each parcel with the values that it
inherited, and their warnings only as sentences.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from innage.cargo import flat, parcels, their_figures
from innage.cargo.calculation import calculate, calculate_document
from innage.cargo.columns import THEIR_FIGURES
from innage.cargo.document import JobDocument, Stage, with_units
from innage.cargo.identity import ParcelId, parcel_id
from innage.cargo.parse import parse
from innage.cargo.results import JobReport
from innage.storage.validation import Record, texts
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.unit_names import squash

_SWITCH_WORDS = {"air": "yes", "vacuo": "no", "vac": "no"}  # Those releases accepted these for any switch.
_INHERITED_CELLS = ("density", "sediment")
# These warnings now compare tanks and parcels by identity, so they may list other tanks than they did.
_CHANGED_WARNINGS = re.compile(
    r"On only one of the opening|No (free water|S&W) is given( on the \w+ sheet)?, so|Listed more than once|"
    r"More than 25 °C from the rest"
)
# These warnings are now worded differently. The calculation gives them again in today's words.
_REWORDED_WARNINGS = re.compile(
    r"its mark groups thousands|for there is no table of it|is on top of the tables' own|less than nothing for the|"
    r"leans on a doubtful part|A nil dip still holds|No wedge was tried|The wedge makes no|unfit for custody transfer|"
    r"whatever the VCF places|warmer than the base has less|checked against print only|too much for asphalt|"
    r"One typed VCF serves|serves several parcels|not where the tanks' densities are|is past the tolerance|"
    r"is counted as oil\.$"
)
_THEIR_FIGURE = re.compile(
    r"(?P<tanks>.*?)(?: on the (?P<sheet>opening|closing) sheet)?: "
    r"The sheet's (?P<label>.*) is (?P<figure>.*), but ours is \S+"
)


def recompute(record: Record, context: ParseContext) -> JobReport:
    """Calculate the cargo again, with the parcels that the certificate lists."""
    return calculate(parse(_as_listed(record, context), context, _parcels_listed(record)))


def left_out_a_tank(record: Record, context: ParseContext) -> bool:
    """Return whether the certificate's parcels differ from those that its tanks give today.

    That shows an error of 1.1.0, which missed a tank without a parcel if its volume had a plus sign.
    """
    listed = _parcels_listed(record)
    return bool(listed) and listed != parcels.listed(_as_listed(record, context))


def as_typed(record: Record, context: ParseContext) -> JobDocument:
    """Return the job as the user would have typed it, without the values that its tanks and parcels only inherited.

    A change to the job's settings then applies to the tanks again.
    """
    listed = _with_warnings(_as_listed(record, context), map(str, record["warnings"]), context)
    alone = len(parcels.listed(listed)) == 1

    def without_inherited_cells(row: Texts) -> Texts:
        inherited = parcels.effective_settings(listed, parcels.parcel_of(row), context, alone=alone)
        return {name: text for name, text in row.items() if name not in _INHERITED_CELLS or text != inherited.get(name)}

    def without_inherited_settings(parcel: ParcelId, own: Texts) -> Texts:
        bare = replace(listed, parcels={parcel.name: {"commodity": own.get("commodity", "")}})
        inherited = dict(parcels.effective_settings(bare, parcel, context, alone=alone))
        inherited["commodity"] = parcels.inherited_commodity(listed.settings, parcel, context)
        return {name: text for name, text in with_units(own, listed.settings).items() if text != inherited.get(name)}

    own_settings = {name: without_inherited_settings(parcel_id(name), own) for name, own in listed.parcels.items()}
    return replace(listed.with_each_row(without_inherited_cells), parcels=own_settings)


def _parcels_listed(record: Record) -> list[ParcelId]:
    return [parcel_id(str(parcel["name"])) for parcel in record.get("parcels", ())]


def _as_listed(record: Record, context: ParseContext) -> JobDocument:
    tanks = [_row(tank["inputs"]) for tank in record["tanks"]]
    opening = [_row(tank["inputs"]) for tank in record["opening"]]
    own = {str(parcel["name"]): texts(parcel["inputs"]) for parcel in record.get("parcels", ())}
    if len(own) == 1:  # The settings of an only parcel are the job's.
        own = {name: {"commodity": settings.get("commodity", "")} for name, settings in own.items() if name}
    return replace(flat.document(texts(record["inputs"]), tanks, opening), parcels=own).with_ship(context.ship)


def _row(stored: Record) -> Texts:
    row = texts(stored)
    for name in row.keys() & {"insulated", "pipe"}:
        row[name] = _SWITCH_WORDS.get(squash(row[name]), row[name])
    return row


def _with_warnings(job: JobDocument, stored: Iterable[str], context: ParseContext) -> JobDocument:
    """Return the job with the stored warnings that came from importing its spreadsheet.

    A warning that the calculation does not produce again becomes a note. A warning that quotes the spreadsheet's own
    result puts that result back into the tanks instead.
    """
    recalculated = {str(warning) for warning in calculate_document(job, context, explain=False).warnings}
    notes = []
    for warning in stored:
        if match := _THEIR_FIGURE.fullmatch(warning):
            job = _with_their_figure(job, match)
        elif warning not in recalculated and not (
            _CHANGED_WARNINGS.match(warning) or _REWORDED_WARNINGS.search(warning)
        ):
            notes.append(warning)
    return job.with_notes(Stage.AFTER, tuple(notes))


def _with_their_figure(job: JobDocument, match: re.Match[str]) -> JobDocument:
    """Put the imported spreadsheet's figure back into the tanks that a warning names, so that it is compared again."""
    keys = {kind.label: key for key, kind in their_figures.KINDS.items()}
    cell = {THEIR_FIGURES.name: f"{keys[match['label']]}={match['figure'].replace('³', '3')}"}
    names = {match["tanks"], *re.sub("^Tanks? ", "", match["tanks"]).split(", ")}
    stage = Stage.BEFORE if match["sheet"] == "opening" else Stage.AFTER
    rows = tuple(
        {**row, **cell} if row.get("tank", f"#{number}") in names else row
        for number, row in enumerate(job.rows(stage), 1)
    )
    return job.with_rows(stage, rows)
