"""The result of checking a certificate, as text for the user and as JSON."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from innage.certificates.certificate import DETAILS
from innage.certificates.signatures import Signatures
from innage.storage import records
from innage.storage.validation import Record

_MAX_ERRORS_SHOWN = 30
_MAX_QUOTES = 5
_CAVEAT = (
    "This check is not a signature. It does not show who made the document, and it cannot detect every forgery. "
    "If you are in doubt, ask the issuer."
)
_SCOPE_WITH_DIGESTS = "No change to its pages or to its stored calculation was found."
_TANK_LEFT_OUT = (
    "Innage 1.1.0 left a tank without a parcel out of the parcels' totals, so a weight transferred may be too small. "
    "Issue a correction."
)
_SCOPE_WITHOUT_DIGESTS = (
    "It is from Innage 1.0.0, so the check is limited. Its main figures and details occur in the text of its pages, "
    "but Innage cannot check whether anything else was changed, moved or covered."
)


class Status(StrEnum):
    """What this machine's register knows of a certificate. The values appear in the JSON output."""

    CURRENT = "current"
    SUPERSEDED = "superseded"
    RIVALLED = "rivalled"  # another current certificate corrects the same original
    DIFFERENT = "different"  # the register has a different certificate with this number
    UNKNOWN = "unknown"
    DRAFT = "draft"


class Standing(NamedTuple):
    """A certificate's status in the register, with a message for the user."""

    status: Status
    message: str = ""

    @property
    def is_unreliable(self) -> bool:
        return self.status in (Status.SUPERSEDED, Status.RIVALLED, Status.DIFFERENT)


class Verdict(NamedTuple):
    """The result of checking a certificate. It passes if there are no errors."""

    record: Record
    figures: list[tuple[str, str]]
    compared: int  # how many results were calculated again
    errors: list[str]
    standing: Standing
    signatures: Signatures
    outdates: Sequence[str] = ()  # the papers that it supersedes, but that the register still has as current

    @property
    def warnings(self) -> list[str]:
        """Return what could mislead the reader of a certificate that passes."""
        certificates = [self.record, *(paper["record"] for paper in self.record.get("papers", ()))]
        calculations = [stored for record in certificates for stored in record["calculations"]]
        known_errors = [_TANK_LEFT_OUT for stored in calculations if records.left_out_a_tank(stored)]
        return known_errors + [
            f"A signature on page {field.page} could cover a figure: {_quoted(field.covered_figures)}. "
            "Compare the page with the stored figures."
            for field in self.signatures.visible
            if field.signed and field.covered_figures
        ]

    def as_json(self) -> Record:
        """Return the verdict with the keys that the command line documents."""
        return {
            "number": self.record["number"],
            "details": self.record["details"],
            "status": self.standing.status.value,
            "faults": self.errors,
            "signatures": self.signatures.total,
            "warnings": self.warnings,
            "figures": [list(figure) for figure in self.figures],
        }

    def __str__(self) -> str:
        warnings = [f"WARNING: {warning}" for warning in self.warnings]
        # The most serious news comes first.
        if self.errors or self.standing.is_unreliable:
            lines = self._conclusion() + warnings
        else:
            lines = warnings + self._conclusion()
        lines += _signature_notes(self.signatures)
        lines += ["", "Compare these with the paper:"]
        lines += [f"  {label}: {text}" for label, text in self._facts_to_compare()]
        lines += ["", _CAVEAT]
        return "\n".join(lines)

    def _conclusion(self) -> list[str]:
        """Return the lines that say whether the certificate passes, and what the register knows of it."""
        name = f"Certificate {self.record['number']}" if self.record["number"] else "This DRAFT"
        standing = [self.standing.message] if self.standing.message else []
        if self.errors:
            return [f"{name} FAILS the check:", *(f"- {error}" for error in self.errors[:_MAX_ERRORS_SHOWN]), *standing]
        # Scripts look for " checks" in the text of a certificate that passes.
        if self.standing.is_unreliable:
            lines = [f"DO NOT RELY ON IT. {self.standing.message}", "", f"{name} passes the other checks."]
        else:
            lines = [f"{name} passes the checks.", "", *standing]
        return lines + self._findings()

    def _findings(self) -> list[str]:
        """Return the lines that say what a certificate has passed, and what it supersedes."""
        lines = []
        if self.record["number"] and self.record["corrects"]:
            lines.append(f"It is a correction, and supersedes {self.record['corrects']}.")
        if self.outdates:
            lines.append(
                f"The register here does not know yet that these papers are superseded: {', '.join(self.outdates)}. "
                "To update it, open a hand-over file or restore a backup from the computer that issued the correction."
            )
        if papers := self.record.get("papers"):
            lines.append(f"Papers checked in this report: {len(papers)}.")
        if self.compared:
            lines.append("Innage calculated its figures again, and got the same results.")
        else:
            lines.append("It has no figures to calculate again.")
        return [*lines, _SCOPE_WITHOUT_DIGESTS if self.record["version"] == 1 else _SCOPE_WITH_DIGESTS]

    def _facts_to_compare(self) -> list[tuple[str, str]]:
        """Return the stored details and figures that the reader should compare with the paper, each with its label."""
        details = self.record["details"]
        facts = [(DETAILS[key].label, details.get(key, "not given")) for key in ("vessel", "inspected", "client")]
        facts.append(("Date of issue", self.record["issued"][:10] or "not issued"))
        return facts + self.figures


def _signature_notes(signatures: Signatures) -> list[str]:
    notes = []
    if signatures.total == 1:
        notes.append("1 digital signature was added after issue. Innage does not verify it.")
    elif signatures.total:
        notes.append(f"{signatures.total} digital signatures were added after issue. Innage does not verify them.")
    for field in signatures.visible:
        overlap = f" It overlaps {_quoted(field.covered)}." if field.covered and not field.covered_figures else ""
        notes.append(f"Page {field.page} has a signature field, and what it shows was not checked.{overlap}")
    return notes


def unsigned_field_errors(signatures: Signatures) -> list[str]:
    """Return an error for each of the fields that lie over a figure and hold no signature."""
    return [
        f"Page {field.page} has an unsigned signature field over {_quoted(field.covered_figures)}."
        for field in signatures.visible
        if field.covered_figures and not field.signed
    ]


def _quoted(texts: list[str]) -> str:
    quoted = ", ".join(f"“{text}”" for text in texts[:_MAX_QUOTES])
    return f"{quoted} and {len(texts) - _MAX_QUOTES} more" if len(texts) > _MAX_QUOTES else quoted
