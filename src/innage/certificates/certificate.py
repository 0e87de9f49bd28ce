"""What a certificate says."""

import datetime
from collections.abc import Sequence
from types import MappingProxyType
from typing import NamedTuple

from innage import __version__
from innage.engine.errors import InnageError
from innage.storage import records, validation
from innage.storage.records import AnyCalculation
from innage.storage.store import Store
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import squash

FORMAT, VERSION = "innage-certificate", 3
PAPERS = ("A4", "Letter")

# Each detail's key, the label that is printed, and the other names that `--detail` takes.
DETAILS = {
    "client": ("Client", "customer"),
    "job": ("Job reference", "reference,ref"),
    "vessel": ("Vessel or tank", "tank,ship"),
    "cargo": ("Cargo", "product,grade"),
    "place": ("Place", "port,location"),
    "inspected": ("Date of inspection", "date,inspection date"),
    "inspector": ("Inspector", "surveyor"),
    "other_party": ("Other party", "witness"),
    "third_party": ("Third signatory", ""),
    "fourth_party": ("Fourth signatory", ""),
    "remarks": ("Remarks", "remark"),
    "issuer": ("Issuer", "company"),
    "address": ("Address", "issuer address"),
}
ISSUER = ("issuer", "address")
# These are stored under their labels, as a detail of the user's own is.
VOYAGE, STAGE, TIME = "Voyage", "Stage", "Time"
TO, THEIR_SOURCE, WORDING = PROTEST_KEYS = "To", "Other figure from", "Wording"
PROTEST = "protest"
TITLES = {PROTEST: "Letter of protest", "vef": "VEF record", "voyage": "Voyage analysis"}
STAGES = ("Before loading", "After loading", "Before discharge", "After discharge")
JOB_KEYS = ("vessel", VOYAGE, "cargo", "place", STAGE, "inspected", TIME, "client", "job")
# The keys of each signatory's role and name. The first two always have a line to sign on.
SIGNATORIES = {f"{key}_role": key for key in ("inspector", "other_party", "third_party", "fourth_party")}
LONG_DETAILS = {"remarks": 2000, "address": 300, WORDING: 2000}
MAX_DETAIL_LENGTH = 200
_MAX_DETAILS, _MAX_ADDRESS_LINES = 40, 6


class Certificate(NamedTuple):
    """A draft until it has a number."""

    calculations: tuple[AnyCalculation, ...]
    details: Texts  # by the keys of DETAILS; any other key is its own label
    logo: str = ""  # a PNG, in base64
    paper: str = "A4"
    corrects: str = ""
    reason: str = ""
    number: str = ""
    issued: str = ""
    supersedes: Texts = MappingProxyType({})  # the SHA-256 of each PDF that it takes the place of, by number
    brief: bool = False  # without the appendix
    units: tuple[str, ...] = ()  # in which a cargo is printed: see survey/units_printed.py
    protest: bool = False  # it is a letter about its one cargo's difference
    explanation: tuple[str, ...] = ()  # of that difference, line by line

    @property
    def title(self) -> str:
        kind = PROTEST if self.protest else " ".join(each.calculator for each in self.calculations)
        return TITLES.get(kind, "Calculation certificate")

    def signatories(self) -> list[tuple[str, str]]:
        """The role and the name of each."""
        return [
            (self.details.get(role) or label_of(name), self.details.get(name, ""))
            for place, (role, name) in enumerate(SIGNATORIES.items())
            if place < 2 or role in self.details or name in self.details
        ]

    def numbered(self, number: str, when: datetime.datetime) -> "Certificate":
        return self._replace(number=number, issued=when.isoformat(timespec="seconds"))

    def record(self) -> validation.Record:
        """What the PDF carries and the register keeps."""
        return {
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
            **({"document": PROTEST} if self.protest else {}),
            **({"explanation": list(self.explanation)} if self.explanation else {}),
            "calculations": [records.to_record(calculation) for calculation in self.calculations],
        }


def job_details(record: validation.Record) -> dict[str, str]:
    """A stored certificate's details, less the issuer's own."""
    return {key: text for key, text in validation.texts(record["details"]).items() if key not in ISSUER}


def label_of(key: str) -> str:
    if key in SIGNATORIES:
        return f"{label_of(SIGNATORIES[key])}'s role"
    return DETAILS[key][0] if key in DETAILS else key


def with_signatories(details: Texts, signing: Sequence[tuple[str, str]]) -> dict[str, str]:
    """Each role and name takes a free place. The inspector's is kept for the inspector, unless all are needed."""
    found = dict(details)
    free = [role for role, name in SIGNATORIES.items() if name not in details]
    if len(signing) > len(free):
        raise InnageError(f"A certificate takes at most {len(SIGNATORIES)} signatories.")
    inspecting = [each for each in signing if detail_key(each[0]) == "inspector"]
    if not inspecting and len(signing) < len(free):
        free = [role for role in free if SIGNATORIES[role] != "inspector"]
    in_order = sorted(signing, key=lambda each: each not in inspecting)
    for key, (role, name) in zip(free, in_order, strict=False):
        found |= {key: role, SIGNATORIES[key]: name}
    return found


def detail_key(label: str) -> str:
    for key, (printed, others) in DETAILS.items():
        if squash(label) in (squash(name) for name in (key, printed, *others.split(",")) if name):
            return key
    return next((key for key in (VOYAGE, STAGE, TIME, *PROTEST_KEYS) if squash(key) == squash(label)), label.strip())


def draft(
    calculations: tuple[AnyCalculation, ...], details: Texts, settings: Store, corrects: str = "", reason: str = ""
) -> Certificate:
    """With the issuer and the paper from the settings."""
    given = {key: text.strip() for key, text in (settings.texts("issuer") | dict(details)).items() if text.strip()}
    for key, text in (given | {"reason": reason}).items():
        if len(text) > (longest := LONG_DETAILS.get(key, MAX_DETAIL_LENGTH)) or len(key) > 60:
            raise InnageError(f"{key[:60]} must be at most {longest} characters, under a label of at most 60.")
    if len(given) > _MAX_DETAILS or given.get("address", "").count("\n") >= _MAX_ADDRESS_LINES:
        raise InnageError(f"A certificate takes {_MAX_DETAILS} details and {_MAX_ADDRESS_LINES} address lines.")
    paper = settings.get("paper", "")
    logo = settings.get("logo", "")
    return Certificate(calculations, given, logo, paper if paper in PAPERS else "A4", corrects, reason.strip())
