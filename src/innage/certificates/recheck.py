"""Rechecking a certificate's PDF: its arithmetic, that nothing in it has changed, and its standing in the register."""

import json
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from innage.cargo import error_text
from innage.cargo.results import JobReport
from innage.certificates import legacy_v1, summary
from innage.certificates.certificate import DETAILS, FORMAT, VERSION
from innage.certificates.pdf import Pdf, record_digest
from innage.certificates.register import Register
from innage.certificates.signatures import Signatures
from innage.engine.errors import InnageError
from innage.storage import files, records, validation
from innage.storage.validation import Record
from innage.worksheet.calculation import first_error

MAX_MB = 20
_MAX_CALCULATIONS, _MAX_FAULTS_SHOWN, _WAIT_SECONDS = 100, 30, 3
_MAX_QUOTES = 5
_CAVEAT = "This is no signature: it does not show who made the document, and a skilled forger could pass it."
_SEALED = "Its pages and its stored calculation match the digests that it carries."
_TANK_LEFT_OUT = (
    "Innage 1.1.0 left a tank without a parcel out of the parcels' totals, so a weight transferred may be too small. "
    "Issue a correction."
)
_UNSEALED = (
    "It is from Innage 1.0.0 and carries no digests. Its main figures and details occur in the text of its pages, "
    "but whether anything else was changed, moved or covered was not checked."
)


class Standing(NamedTuple):
    """What this machine's register says of a certificate."""

    status: str  # current, superseded, rivalled, different, unknown or draft
    words: str = ""

    @property
    def is_unreliable(self) -> bool:
        return self.status in ("superseded", "rivalled", "different")


class Verdict(NamedTuple):
    record: Record
    figures: list[tuple[str, str]]
    compared: int
    errors: list[str]
    standing: Standing
    signatures: Signatures

    @property
    def warnings(self) -> list[str]:
        """Return what could mislead the reader of a certificate that passes."""
        known_errors = [_TANK_LEFT_OUT for stored in self.record["calculations"] if records.left_out_a_tank(stored)]
        return known_errors + [
            f"A signature on page {field.page} could cover a figure: {_quoted(field.covered_figures)}. "
            "Compare the page with the stored figures."
            for field in self.signatures.visible
            if field.signed and field.covered_figures
        ]

    def as_json(self) -> Record:
        return {
            "number": self.record["number"],
            "details": self.record["details"],
            "status": self.standing.status,
            "faults": self.errors,
            "signatures": self.signatures.total,
            "warnings": self.warnings,
            "figures": [list(figure) for figure in self.figures],
        }

    def __str__(self) -> str:
        name = f"Certificate {self.record['number']}" if self.record["number"] else "This DRAFT"
        standing = [self.standing.words] if self.standing.words else []
        if self.errors:
            lines = [f"{name} FAILS the check:", *(f"- {fault}" for fault in self.errors[:_MAX_FAULTS_SHOWN])]
            lines += standing
        else:
            checks = f"checks: its {self.compared} stored results agree when recomputed."
            scope = _UNSEALED if self.record["version"] == 1 else _SEALED
            if self.standing.is_unreliable:
                lines = [f"DO NOT RELY ON IT. {self.standing.words}", f"{name} otherwise {checks}", scope]
            else:
                lines = [f"{name} {checks}", scope, *standing]
        warnings = [f"WARNING: {warning}" for warning in self.warnings]
        lines = lines + warnings if self.errors or self.standing.is_unreliable else warnings + lines
        lines += _signature_notes(self.signatures)
        details = self.record["details"]
        stored = [(DETAILS[key][0], details.get(key, "not given")) for key in ("vessel", "inspected", "client")]
        stored += [("Date of issue", self.record["issued"][:10] or "not issued"), *self.figures]
        lines += ["", "Hold these against the paper:", *(f"  {label}: {text}" for label, text in stored)]
        return "\n".join([*lines, "", _CAVEAT])


def _signature_notes(signatures: Signatures) -> list[str]:
    notes = []
    if signatures.total == 1:
        notes.append("1 digital signature was added after issue. Innage does not vouch for it.")
    elif signatures.total:
        notes.append(f"{signatures.total} digital signatures were added after issue. Innage does not vouch for them.")
    for field in signatures.visible:
        overlap = f" It overlaps {_quoted(field.covered)}." if field.covered and not field.covered_figures else ""
        notes.append(f"Page {field.page} has a signature field, and what it shows was not checked.{overlap}")
    return notes


def _unsigned_covers(signatures: Signatures) -> list[str]:
    """Report the fields that lie over a figure and hold no signature."""
    return [
        f"Page {field.page} has an unsigned signature field over {_quoted(field.covered_figures)}."
        for field in signatures.visible
        if field.covered_figures and not field.signed
    ]


def _quoted(texts: list[str]) -> str:
    quoted = ", ".join(f"“{text}”" for text in texts[:_MAX_QUOTES])
    return f"{quoted} and {len(texts) - _MAX_QUOTES} more" if len(texts) > _MAX_QUOTES else quoted


def check(path: Path) -> Verdict:
    pdf = Pdf(files.read(path, MAX_MB), path.name)
    attachment = pdf.attachment()
    with validation.parsing(f"The calculation in {path.name}"):
        record = json.loads(attachment)
        validation.check_format(record, FORMAT, VERSION)
        record |= validation.texts({key: record[key] for key in ("number", "issued", "corrects", "reason")})
        record["details"] = validation.texts(record["details"])
        if not 0 < len(record["calculations"]) <= _MAX_CALCULATIONS:
            raise ValueError(path)
        faults, compared = [], 0
        for stored in record["calculations"]:
            faults += _recomputed(stored)
            compared += sum(len(part["results"]) for part in (stored, *_tanks(stored)))
        signatures = pdf.signatures()
        faults += pdf.additions() + _unsigned_covers(signatures)
        faults += legacy_v1.errors(record, pdf.text()) if record["version"] == 1 else _broken_seals(record, pdf)
        main = summary.main_figures(record)
    standing, unlike = _in_the_register(record, pdf)
    return Verdict(record, main, compared, faults + unlike, standing, signatures)


def _tanks(stored: Record) -> list[Record]:
    return [*stored.get("tanks", ()), *stored.get("opening", ())]


def _recomputed(stored: Record) -> list[str]:
    """Return a sentence for each stored result that differs when it is calculated again."""
    calculation = records.recompute(stored)
    if isinstance(calculation, JobReport):
        if calculation.errors:
            return [f"{calculation.title} is refused: {error_text.describe(calculation.errors[0])}"]
    elif calculation.errors:
        return [f"{calculation.title} is refused: {first_error(calculation.errors, calculation.inputs)}"]
    again = records.as_json(calculation)
    differences = _differences(calculation.title, stored, again)
    for stored_tank, tank in zip(_tanks(stored), _tanks(again), strict=True):
        differences += _differences(f"Tank {tank['inputs'].get('tank', '')}", stored_tank, tank)
    if "parcels" in stored:  # Innage 1.0.0 had none.
        for stored_parcel, parcel in zip(stored["parcels"], again["parcels"], strict=True):
            if len(again["parcels"]) > 1:  # An only parcel repeats the totals.
                differences += _differences(f"Parcel {parcel['name']}", stored_parcel, parcel)
    return differences


def _differences(name: str, stored: Record, again: Record) -> list[str]:
    if not stored["results"]:
        return [f"{name}: no results are stored."]
    differences = []
    for key, before in stored["results"].items():
        now = again["results"].get(key)
        if now is None or (Decimal(now["value"]), now["unit"]) != (Decimal(before["value"]), before["unit"]):
            ours = f"{now['value']} {now['unit']}".strip() if now else "nothing"
            differences.append(
                f"{name}: {key} is stored as {before['value']} {before['unit']}, but recomputes to {ours}."
            )
    return differences


def _broken_seals(record: Record, pdf: Pdf) -> list[str]:
    faults = []
    if record.get("digest") != record_digest(record):
        faults.append("Its stored calculation or details have been changed since it was made.")
    made, found = record.get("page_digests", []), pdf.page_digests()
    if len(made) != len(found):
        faults.append(f"It was made with {len(made)} page{'s' * (len(made) != 1)}, and now has {len(found)}.")
    for number, (then, now) in enumerate(zip(made, found, strict=False), 1):
        if then != now:
            faults.append(f"Page {number} has been changed since it was made.")
    return faults


def _in_the_register(record: Record, pdf: Pdf) -> tuple[Standing, list[str]]:
    """Its standing, and how it differs from the register's own copy."""
    if not record["number"]:
        return Standing("draft"), []
    try:
        stored = Register(wait=_WAIT_SECONDS).find(record["number"])
    except InnageError as error:
        return Standing("unknown", f"Whether it has been superseded is not known. {error}"), []
    if stored is None:
        return Standing("unknown", "It is not in the register here, so whether it was superseded is not known."), []
    own, entry = Pdf(stored.pdf, "The register's copy"), stored.entry
    same_record, same_pages = json.loads(own.attachment()) == record, own.page_digests() == pdf.page_digests()
    if not (same_record or same_pages):
        whose = f", for {entry.vessel}" if entry.vessel else ""
        words = f"The register here holds a different certificate under its number{whose}."
        return Standing("different", f"{words} This one was altered, or two laptops share a station code."), []
    part = "pages differ" if same_record else "stored calculation differs"
    faults = [] if same_record and same_pages else [f"Its {part} from the copy in the register here."]
    if entry.superseded_by:
        return Standing("superseded", f"In the register here it is {entry.status}."), faults
    if entry.rivals:
        return Standing("rivalled", f"In the register here it {entry.status}."), faults
    return Standing("current", "In the register here it is current."), faults
