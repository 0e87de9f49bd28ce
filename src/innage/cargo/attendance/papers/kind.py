"""The base class of the kinds of paper, and the content that each kind provides."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from innage.cargo.attendance.papers.keys import PaperKey
from innage.cargo.attendance.papers.scope import Scope
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument
from innage.cargo.kinds import SiteKind
from innage.cargo.report.paper import Answer
from innage.cargo.report.print_units import PrintUnits
from innage.cargo.results import JobReport
from innage.worksheet.calculation import Calculation, Result, Table
from innage.worksheet.fields import Texts

Pairs = Sequence[tuple[str, str]]  # Each is a label and its text.


@dataclass(frozen=True)
class Content:
    """What a paper prints between its details and its signatures, in this order."""

    details: Texts = field(default_factory=dict)  # They join the typed details, by the label that is printed.
    subject: str = ""  # This is the subject line of a letter, which prints its paragraphs before its tables.
    answers: Sequence[Answer] = ()  # They are printed large, in place of those of the `calculation`.
    figures: Sequence[Result] = ()  # They are printed large and side by side, in place of any answers.
    calculation: JobReport | Calculation | None = None  # It brings its own tables, method and appendix.
    tables: Sequence[Table] = ()  # They take the place of those of the `calculation`.
    paragraphs: Sequence[str] = ()
    small_print: Sequence[tuple[str, Pairs]] = ()  # Each line has a title.
    warnings: Sequence[str] = ()  # They take the place of those of the `calculation`.


class Kind(ABC):
    """One kind of paper. Its methods must give the same figures for a job and for that job reduced to its `scope`."""

    is_letter: ClassVar[bool] = False  # A letter has an addressee and a receipt.
    takes_units: ClassVar[bool] = False  # The user can choose the units in which it is printed.
    has_working: ClassVar[bool] = False  # Its content has a `calculation`, whose working can be appended.
    choice_label: ClassVar[str] = "Basis"

    @abstractmethod
    def title(self, job: JobDocument) -> str:
        """Return the title that the trade gives to the paper."""

    def printed_title(self, report: AttendanceReport, key: PaperKey) -> str:
        """Return the title at the head of the paper, which may depend on what was found."""
        return self.title(report.document)

    @abstractmethod
    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        """Return the papers of this kind that the job usually needs."""

    def choices(self, report: AttendanceReport, key: PaperKey) -> Mapping[str, str]:
        """Return the label of each value that the key's `basis` can have. The first is the usual one."""
        return {}

    def completed(self, report: AttendanceReport, key: PaperKey) -> PaperKey:
        """Return the key with its basis in full. It may be blank, or the start of one of the `choices`, like "ship"."""
        for choice in self.choices(report, key):
            if key.basis in ("", choice) or choice.startswith((f"{key.basis}-", f"{key.basis}/")):
                return key._replace(basis=choice)
        return key

    @abstractmethod
    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        """Return the parts of the job that the paper is made from. Raise `Lacking` if it cannot be made yet."""

    def signers(self, report: AttendanceReport, key: PaperKey) -> set[SiteKind]:
        """Return who usually signs beside the inspector: those whose tanks were gauged, or else the ship."""
        surveys = self.scope(report, key).surveys
        return {report.document.site_with(survey.site).kind for survey in surveys} or {SiteKind.SHIP}

    def other_inputs(self, report: AttendanceReport, key: PaperKey) -> Pairs:
        """Return the printed inputs that are not in a survey or among the `results`, written with decimal points."""
        return []

    @abstractmethod
    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        """Return the paper's figures, with the main one first. Certificates store the keys, so they never change.

        Those that are not `minor` are shown by the check, and are compared when the paper is corrected.
        """

    @abstractmethod
    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        """Return what the paper prints."""
