"""The content of a certificate: its calculations, details and signatories."""

import datetime
from collections.abc import Sequence
from types import MappingProxyType
from typing import NamedTuple

from innage import __version__
from innage.cargo.attendance.papers import PaperKind
from innage.cargo.attendance.papers.changes import Change
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.attendance.papers.roles import UsualRole, usual_roles
from innage.engine.errors import InnageError
from innage.logs.certified import CertifiedLog
from innage.storage import certified_logs, paper_records, records, validation
from innage.storage.records import AnyCalculation
from innage.storage.store import Store
from innage.worksheet.calculation import Table
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import squash

FORMAT = "innage-certificate"
VERSION = 4
PAPERS = ("A4", "Letter")
MAX_ENCLOSURES = 100
Certifiable = AnyCalculation | CertifiedLog | JobPaper


class Detail(NamedTuple):
    """A standard detail of a certificate, such as the client."""

    label: str  # as it is printed
    aliases: tuple[str, ...] = ()  # other names that the user may type for it


DETAILS = {
    "client": Detail("Client", ("customer",)),
    "job": Detail("Job reference", ("reference", "ref")),
    "vessel": Detail("Vessel or tank", ("tank", "ship")),
    "cargo": Detail("Cargo", ("product", "grade")),
    "place": Detail("Place", ("port", "location")),
    "inspected": Detail("Date of inspection", ("date", "inspection date")),
    "inspector": Detail("Inspector", ("surveyor",)),
    "other_party": Detail("Other party", ("witness",)),
    "third_party": Detail("Third signatory"),
    "fourth_party": Detail("Fourth signatory"),
    "remarks": Detail("Remarks", ("remark",)),
    "issuer": Detail("Issuer", ("company",)),
    "address": Detail("Address", ("issuer address",)),
}
ISSUER = ("issuer", "address")

# These details are stored under their labels, like those that the user adds. The stored keys must not change.
VOYAGE = "Voyage"
STAGE = "Stage"
TIME = "Time"
SAMPLE = "Sample"
TO = "To"
THEIR_SOURCE = "Other figure from"
SUBJECT = "Subject"
WORDING = "Wording"

JOB_KEYS = ("vessel", VOYAGE, "cargo", "place", STAGE, "inspected", TIME, "client", "job")  # in the order of printing
LETTER_KEYS = (TO, SUBJECT, THEIR_SOURCE, WORDING)
# The key of each signatory's name, by the key of their role
SIGNATORIES = {f"{key}_role": key for key in ("inspector", "other_party", "third_party", "fourth_party")}

PROTEST = "protest"
TITLES = {PROTEST: "Letter of protest", "vef": "VEF record", "voyage": "Voyage analysis"}
STAGES = ("Before loading", "After loading", "Before discharge", "After discharge")

MAX_DETAIL_LENGTH = 200
LONG_DETAILS = {"remarks": 2000, "address": 300, WORDING: 20000}  # the details that may be longer, and their limits
_MAX_LABEL_LENGTH = 60
_MAX_DETAILS = 40
_MAX_ADDRESS_LINES = 6


class Signatory(NamedTuple):
    """The role and the name that are printed at one signature line of a certificate."""

    role: str
    name: str


class Enclosure(NamedTuple):
    """A finished paper that is bound into an inspection report."""

    title: str  # with its subject
    record: validation.Record  # as it is attached to its own PDF, with its digests
    pages: validation.Record  # the fields of its `Pages`
    pdf: bytes


class Certificate(NamedTuple):
    """A certificate or a letter of protest. It is a draft until it has a number."""

    calculations: tuple[Certifiable, ...]
    details: Texts  # by the keys of DETAILS; any other key is its own label
    logo: str = ""  # a PNG, in base64
    paper: str = "A4"
    corrects: str = ""
    reason: str = ""
    number: str = ""
    issued: str = ""
    supersedes: Texts = MappingProxyType({})  # the SHA-256 of each PDF that it supersedes, by number
    brief: bool = False  # whether to leave out the appendix
    units: tuple[str, ...] = ()  # the units in which a cargo is printed
    protest: bool = False  # whether it is a letter: a protest, or a statement of facts
    explanation: tuple[str, ...] = ()  # the lines that explain the difference from the other party's figure
    changes: tuple[Change, ...] = ()  # what differs from the paper that it corrects
    enclosures: tuple[Enclosure, ...] = ()  # the papers of an inspection report, of which it is then the cover

    @property
    def job_paper(self) -> JobPaper | None:
        """The job's paper that it is, if it is one. It then has no other calculation."""
        return next((paper for paper in self.calculations if isinstance(paper, JobPaper)), None)

    @property
    def is_report(self) -> bool:
        return self.job_paper is not None and self.job_paper.key.kind is PaperKind.REPORT

    @property
    def title(self) -> str:
        if self.job_paper:
            return self.job_paper.title
        kind = PROTEST if self.protest else " ".join(calculation.calculator for calculation in self.calculations)
        return TITLES.get(kind, "Calculation certificate")

    @property
    def label(self) -> str:
        """The words that identify it on every page."""
        return f"No. {self.number}" if self.number else "DRAFT"

    @property
    def correction_notice(self) -> str:
        """The sentences that say what it corrects and why, or "" if it is not a correction."""
        if not self.corrects:
            return ""
        noun = "certificate"
        if self.protest:
            noun = "letter"
        elif self.is_report:
            noun = "report"
        elif self.job_paper:
            noun = "paper"
        numbers = " and No. ".join(self.supersedes or [self.corrects])
        return f"This {noun} corrects and supersedes No. {numbers}. Reason: {self.reason}"

    @property
    def changes_table(self) -> Table:
        return Table(f"What has changed since No. {self.corrects}", ("", "Was", "Is now"), self.changes)

    def signatories(self) -> list[Signatory]:
        """Return everyone who has a line to sign on: those who usually sign it, and any others that were typed."""
        usual = usual_signatories(self.job_paper)
        typed_roles = {self.details.get(role_key, "").casefold() for role_key in SIGNATORIES}
        signatories = []
        for role_key, name_key in SIGNATORIES.items():
            role = usual.get(role_key, UsualRole(label_of(name_key), signs=False))
            is_typed = role_key in self.details or name_key in self.details
            if is_typed or (role.signs and (self.protest or role.name.casefold() not in typed_roles)):
                signatories.append(Signatory(self.details.get(role_key) or role.name, self.details.get(name_key, "")))
        return signatories

    def numbered(self, number: str, when: datetime.datetime) -> "Certificate":
        return self._replace(number=number, issued=when.isoformat(timespec="seconds"))

    def record(self) -> validation.Record:
        """Return the record that is attached to the PDF and stored in the register."""
        record: validation.Record = {
            "format": FORMAT,
            "version": VERSION,
            "software": __version__,
            "number": self.number,
            "issued": self.issued,
            "corrects": self.corrects,
            "supersedes": dict(self.supersedes),
            "reason": self.reason,
            "details": dict(self.details),
            "units": list(self.units),
        }
        if self.protest:
            record["document"] = PROTEST
        if self.explanation:
            record["explanation"] = list(self.explanation)
        if self.changes:
            record["changes"] = [list(change) for change in self.changes]
        if self.job_paper:
            operation = self.job_paper.report.document.operation
            record |= {"job_id": self.job_paper.job_id, "operation": operation.value if operation else ""}
        if self.enclosures:
            record["papers"] = [
                {"title": paper.title, "pages": len(paper.pages["html"]), "record": paper.record}
                for paper in self.enclosures
            ]
        record["calculations"] = [_calculation_record(calculation) for calculation in self.calculations]
        return record


def usual_signatories(paper: JobPaper | None) -> dict[str, UsualRole]:
    """Return the roles that are printed unless others are typed, by the key of each role."""
    others = usual_roles(paper) if paper else []
    roles = [UsualRole("Inspector", signs=True), *(others or [UsualRole("Other party", signs=True)])]
    return dict(zip(SIGNATORIES, roles, strict=False))


def _calculation_record(calculation: Certifiable) -> validation.Record:
    if isinstance(calculation, CertifiedLog):
        return certified_logs.to_record(calculation)
    if isinstance(calculation, JobPaper):
        return paper_records.to_record(calculation)
    return records.to_record(calculation)


def job_details(record: validation.Record) -> dict[str, str]:
    """Return a stored certificate's details, without those of the issuer."""
    return {key: text for key, text in validation.texts(record["details"]).items() if key not in ISSUER}


def label_of(key: str) -> str:
    """Return the label that is printed for a detail."""
    if key in SIGNATORIES:
        return f"{label_of(SIGNATORIES[key])}'s role"
    return DETAILS[key].label if key in DETAILS else key


def with_signatories(details: Texts, signing: Sequence[tuple[str, str]]) -> dict[str, str]:
    """Return the details with each (role, name) pair of `signing` added on a free signature line.

    Inspectors are placed first. Nobody else gets the inspector's line, unless every free line is needed. Raise if there
    are too few free lines.
    """
    free_lines = [role_key for role_key, name_key in SIGNATORIES.items() if name_key not in details]
    if len(signing) > len(free_lines):
        raise InnageError(f"A certificate takes at most {len(SIGNATORIES)} signatories.")
    inspectors = [(role, name) for role, name in signing if detail_key(role) == "inspector"]
    others = [signatory for signatory in signing if signatory not in inspectors]
    if not inspectors and len(signing) < len(free_lines):
        free_lines = [role_key for role_key in free_lines if SIGNATORIES[role_key] != "inspector"]
    completed = dict(details)
    for role_key, (role, name) in zip(free_lines, inspectors + others, strict=False):
        completed[role_key] = role
        completed[SIGNATORIES[role_key]] = name
    return completed


def detail_key(label: str) -> str:
    """Return the key for a label that the user typed. A label that is not known is its own key."""
    typed = squash(label)
    for key, detail in DETAILS.items():
        if typed in map(squash, (key, detail.label, *detail.aliases)):
            return key
    for key in (VOYAGE, STAGE, TIME, SAMPLE, *LETTER_KEYS):
        if typed == squash(key):
            return key
    return label.strip()


def draft(
    calculations: tuple[Certifiable, ...], details: Texts, settings: Store, corrects: str = "", reason: str = ""
) -> Certificate:
    """Return a draft certificate, with the issuer, the logo and the paper size from the settings.

    `corrects` is the number of the certificate that this one corrects, and `reason` says why. Blank details are left
    out. Raise if a text is too long, or if there are too many details.
    """
    all_details = settings.texts("issuer") | dict(details)
    filled = {key: text.strip() for key, text in all_details.items() if text.strip()}
    _check_limits(filled, reason)
    paper = settings.get("paper", "")
    return Certificate(
        calculations=calculations,
        details=filled,
        logo=settings.get("logo", ""),
        paper=paper if paper in PAPERS else "A4",
        corrects=corrects,
        reason=reason.strip(),
    )


def _check_limits(details: dict[str, str], reason: str) -> None:
    for key, text in details.items():
        if len(key) > _MAX_LABEL_LENGTH:
            start = key[:_MAX_LABEL_LENGTH]
            raise InnageError(f'The label "{start}…" must be at most {_MAX_LABEL_LENGTH} characters.')
        max_length = LONG_DETAILS.get(key, MAX_DETAIL_LENGTH)
        if len(text) > max_length:
            raise InnageError(f"{label_of(key)} must be at most {max_length} characters.")
    if len(reason) > MAX_DETAIL_LENGTH:
        raise InnageError(f"The reason must be at most {MAX_DETAIL_LENGTH} characters.")
    if len(details) > _MAX_DETAILS:
        raise InnageError(f"A certificate can have at most {_MAX_DETAILS} details.")
    if details.get("address", "").count("\n") >= _MAX_ADDRESS_LINES:
        raise InnageError(f"The address can have at most {_MAX_ADDRESS_LINES} lines.")
