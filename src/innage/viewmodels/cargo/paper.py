"""The view-model of one of the open job's papers, while it is prepared and issued."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperStatus, catalogue, figures, letters, states
from innage.cargo.attendance.papers import paper as job_papers
from innage.cargo.attendance.papers.kinds.protest import LetterOfProtest
from innage.cargo.attendance.papers.scope import Lacking, summary_for
from innage.cargo.attendance.summary import Compared
from innage.cargo.attendance.warnings import FreeWaterGrew
from innage.cargo.document import IssuedPaper, without
from innage.cargo.kinds import Operation, SiteKind
from innage.cargo.report import print_units
from innage.certificates import job_paper, letter, outside_corrections, paper_details
from innage.certificates.certificate import (
    JOB_KEYS,
    LETTER_KEYS,
    SUBJECT,
    THEIR_SOURCE,
    TO,
    WORDING,
    Certificate,
    usual_signatories,
)
from innage.certificates.protest import USUAL_WORDING
from innage.certificates.register import Register, Stored
from innage.engine.errors import InnageError
from innage.gauging.names import same_ship
from innage.storage import ship_library
from innage.viewmodels.paper_draft import INSPECTOR_DETAILS, SIGNED_BY, DraftModel, SignatureLine
from innage.viewmodels.session import Session

UNIT_LABELS = print_units.LABELS
_MAX_WARNINGS = 10


class PaperModel(DraftModel):
    """The paper with this `key`. Creating it raises if the job cannot give it yet.

    `compared` is the line of the summary that a letter of protest is about; one about another line is a new letter.
    If the job has a current paper on the same subject, this one supersedes it, unless the user sets `corrects` to "".
    """

    # On a calculator's certificate, the job's other signatories would lose their roles.
    remembered_keys = (*JOB_KEYS, "remarks", *INSPECTOR_DETAILS)

    def __init__(self, session: Session, key: PaperKey, compared: Compared | None = None) -> None:
        super().__init__(session)
        self._cargo = session.cargo()
        self.kind = catalogue.KINDS[key.kind]
        job = self._cargo.document
        if compared:
            basis = figures.line_key(summary_for(self._cargo.report, key.parcel), compared)
            key = letters.protest_on(job, key._replace(basis=basis))
        self.title = catalogue.printed_title(self._cargo.report, key)
        self._unknown_here: list[str] = []
        self._outside = outside_corrections.find(job)
        self.replaceable = self._find_replaceable(key)
        self.corrects = next(iter(self.replaceable), "")
        self.reason = self._last_reason()
        self._paper = self._first_paper(key)
        self.details |= paper_details.typed_for(job, key)
        if key.kind is PaperKind.PROTEST:
            self.details.setdefault(WORDING, USUAL_WORDING)
        self.brief = not session.settings.get("paper_working", False)
        self.explained = not self.kind.is_letter  # A letter gives nothing away unless the user chooses to.
        units = session.settings.get("paper_units", "").split()
        if self.corrects:
            units = self.replaceable[self.corrects].record.get("units", units)
        self.units = tuple(name for name in print_units.NAMES if name in units)

    def _find_replaceable(self, key: PaperKey) -> dict[str, Stored]:
        """Return the current papers that this one can supersede, by number. One that is being corrected is first."""
        job = self._cargo.document
        being_corrected = [one for one in job.papers if (one.number, one.kind) == (self.session.correcting, key.kind)]
        # A paper whose own parcel or survey has gone from the job can be corrected by any other of its kind.
        orphans = [one for one in being_corrected if states.issued_state(self._cargo.report, one).lacks]
        latest_first = states.current_papers(job, key)[::-1]
        current = sorted(latest_first, key=lambda one: one not in being_corrected)
        found = {}
        latest = {corrected.paper: corrected.latest for corrected in self._outside}
        for paper in (latest.get(one, one) for one in (*orphans, *current)):
            stored = Register(wait=0).find(paper.number)
            if stored is None or stored.entry.issued != paper.issued:
                self._unknown_here.append(paper.number)
            elif not stored.entry.superseded_by:
                found[paper.number] = stored
        return found

    def _last_reason(self) -> str:
        """Return the reason for the job's last correction, if that is newer than this paper and is still up to date.

        The reason for a change of figures is not offered for a paper whose own figures have not changed.
        """
        report = self._cargo.report
        numbers = [paper.number for paper in report.document.papers]
        if self.corrects not in numbers:
            return ""
        corrected, *later = report.document.papers[numbers.index(self.corrects) :]
        newer = [paper for paper in later if paper.corrects]
        if not newer or states.issued_state(report, newer[-1]).status is not PaperStatus.ISSUED:
            return ""
        last = newer[-1]
        changed_figures = any(
            one.number == last.corrects and one.digest != last.digest for one in report.document.papers
        )
        if changed_figures and states.issued_state(report, corrected).status is PaperStatus.ISSUED:
            return ""
        with suppress(InnageError):
            return str(Register(wait=0).get(last.number).record["reason"])
        return ""

    def _first_paper(self, key: PaperKey) -> job_papers.JobPaper:
        """Return the paper. Unless the key has a basis, it keeps that of the paper that it supersedes, if it can."""
        report = self._cargo.report
        for earlier in (*report.document.papers, *(corrected.latest for corrected in self._outside)):
            if earlier.number == self.corrects and not key.basis:
                with suppress(Lacking):
                    return job_papers.make(report, key._replace(basis=earlier.basis))
        try:
            return job_papers.make(report, key)
        except Lacking as error:
            words = (word if word.isupper() else word.lower() for word in self.kind.title(report.document).split())
            raise InnageError(f"The {' '.join(words)} is not ready. {error}") from None

    # What the paper covers

    @property
    def key(self) -> PaperKey:
        return self._paper.key

    def replacement_choices(self) -> dict[str, str]:
        return {number: f"Supersedes {number}" for number in self.replaceable} | {"": "Is a further copy"}

    def basis_choices(self) -> Mapping[str, str]:
        """Return the label of each basis on which the paper can be made now."""
        report = self._cargo.report
        choices = {self.key.basis: self.key.basis}
        for basis, label in self.kind.choices(report, self.key).items():
            with suppress(Lacking):
                self.kind.scope(report, self.key._replace(basis=basis))
                choices.pop(basis, None)
                choices[basis] = label
        return choices

    def choose_basis(self, basis: str) -> None:
        self._paper = job_papers.make(self._cargo.report, self.key._replace(basis=basis))

    def _comparisons(self) -> list[Compared]:
        """Return the lines of the job's summary that the paper prints."""
        report = self._cargo.report
        if isinstance(self.kind, LetterOfProtest):
            return [] if self.key.site else [self.kind.line(report, self.key)]
        if not any(summary.compared for summary in self._paper.report.summaries):
            return []
        summaries = [summary_for(report, self.key.parcel)] if self.key.parcel else report.summaries
        return [line for summary in summaries for line in summary.compared]

    def explanation(self) -> tuple[str, ...]:
        """Return the lines that explain one of the paper's differences, if an explanation has been found."""
        findings = (self.session.difference.finding(line) for line in self._comparisons())
        return next((finding.for_paper(self._cargo.context.mark) for finding in findings if finding), ())

    # The details

    def job_detail_keys(self) -> list[str]:
        """Return the keys of the job's details, without those that the surveys give."""
        given = {*paper_details.from_surveys(self._paper), *LETTER_KEYS}
        return [key for key in super().job_detail_keys() if key not in given]

    def letter_keys(self) -> list[str]:
        """Return the keys of a letter's own details, apart from its text."""
        return [TO, SUBJECT, THEIR_SOURCE] if self._comparisons() else [TO, SUBJECT]

    def placeholder(self, key: str) -> str:
        if key == SUBJECT:
            return self.kind.content(self._paper.report, self.key, print_units.chosen(())).subject
        if key == THEIR_SOURCE:
            is_bunkering = self._cargo.document.operation is Operation.BUNKERING
            return "such as delivery note no. 12" if is_bunkering else "such as bill of lading no. 12"
        if key in paper_details.own_signatory_keys(self.key):
            return self.kind.content(self._paper.report, self.key, print_units.chosen(())).details.get(key, "")
        if role := usual_signatories(self._paper).get(key):
            return role.name
        return paper_details.defaults(self._cargo.document, self._paper).get(key, "")

    def signature_lines(self) -> dict[str, list[SignatureLine]]:
        """Return the inputs for the signatories. A letter's second line is for the person who receives it."""
        lines = super().signature_lines()[SIGNED_BY]
        if not self.kind.is_letter:
            return {SIGNED_BY: lines}
        inspector, receiver, *others = lines
        if not any(self.details.get(key) for key in (others[-1].role_key, others[-1].name_key)):
            others.pop()
        return {SIGNED_BY: [inspector, *others], "Received by": [receiver]}

    @property
    def offers_last_details(self) -> bool:
        """Whether to offer the last certificate's details. Only the paper of a single sheet of tanks does."""
        return super().offers_last_details and self._cargo.document.operation is None and not self.kind.is_letter

    def _printed_details(self) -> dict[str, str]:
        return paper_details.printed(self._cargo.document, self._paper, self.details)

    def remember(self) -> None:
        """Put the details into the job, and keep the options for the next paper."""
        super().remember()
        details = self.details
        if details.get(WORDING) == USUAL_WORDING:
            details = without(details, WORDING)
        self._cargo.edit(paper_details.with_typed(self._cargo.document, self.key, details))
        self.session.set(paper_working=not self.brief)
        if self.kind.takes_units:
            self.session.set(paper_units=" ".join(self.units))

    # The preview and the issue

    def draft(self) -> Certificate:
        previous = self.replaceable[self.corrects].record if self.corrects else None
        reason = self.reason if previous else ""
        draft = job_paper.draft_of(
            self._paper, self._printed_details(), self.session.settings, previous, reason, self.units
        )
        return draft._replace(brief=self.brief, explanation=self.explanation() if self.explained else ())

    def _expected_details(self) -> dict[str, str]:
        expected = super()._expected_details()
        if all(site.kind is SiteKind.SHORE for site in self._cargo.document.sites):
            del expected["vessel"]
        if self.kind.is_letter:  # A letter has its own date.
            return without(expected, "inspected") | {TO: "addressee"}
        return expected

    @property
    def refusal(self) -> str:
        return letter.missing_text(self.details) if self.key.kind is PaperKind.STATEMENT else ""

    def _advice(self) -> list[str]:
        report = self._cargo.report
        advice = []
        if old_copy := outside_corrections.warning(report.document):
            advice.append(old_copy)
        if self.corrects and (rivals := self.replaceable[self.corrects].entry.rivals):
            advice.append(f"This paper also supersedes {rivals}, which was issued from another copy of the job.")
        if tables := self._tables_of_another_ship():
            advice.append(f"The paper names {self.details['vessel']}, but the job uses the tables of {tables}.")
        if self.kind.is_letter and any(not line.difference.past_tolerance for line in self._comparisons()):
            advice.append("The difference is within the allowance.")
        for paper in report.document.papers:
            if self.kind.is_letter and paper.number == self.corrects and paper.basis not in ("", self.key.basis):
                advice.append(f"This letter supersedes {paper.number}, which is about another line of the summary.")
            stays_current = paper.number in self.replaceable and paper.number != self.corrects
            if stays_current and states.issued_state(report, paper).status is PaperStatus.OUT_OF_DATE:
                advice.append(f"{paper.number} is out of date, and will not be superseded.")
        advice += [
            f"{number} is not in this computer's register, so it cannot be superseded." for number in self._unknown_here
        ]
        return advice + self._unprinted_warnings()[:_MAX_WARNINGS]

    def printed_warnings(self) -> Sequence[str]:
        return self.kind.content(self._paper.report, self.key, print_units.chosen(())).warnings

    def _unprinted_warnings(self) -> list[str]:
        paper = self._paper
        printed = "\n".join(self.printed_warnings())
        surveys = paper.scope.surveys
        messages = [message for message in self._cargo.report.messages if message.survey in surveys]
        if not self.kind.is_letter:
            messages += paper.report.messages_of(None)
        elif paper.key.site:  # The letter is about these very warnings.
            messages = [message for message in messages if not isinstance(message.warning, FreeWaterGrew)]
        texts = (message.text for message in messages if message.warning and message.text not in printed)
        return list(dict.fromkeys(texts))

    def _tables_of_another_ship(self) -> str:
        """Return the name of the ship's tables if the paper's vessel is another ship in the library, or else ""."""
        sites = self._paper.report.document.sites
        ship = next((site.ship for site in sites if site.kind is SiteKind.SHIP and site.ship), None)
        vessel = self.details.get("vessel", "")
        if ship is None or same_ship(vessel, ship.name):
            return ""
        try:
            is_in_library = any(same_ship(vessel, entry.name) for entry in ship_library.entries())
        except InnageError:  # The Ships dialog says what is wrong with the library.
            return ""
        return ship.name if is_in_library else ""

    def entries_for_job(self, issued: Stored) -> list[IssuedPaper]:
        """Return what the job must list: any outside corrections that the paper supersedes, and then the paper."""
        earlier = outside_corrections.leading_to(self._outside, self.corrects)
        return [*earlier, job_paper.as_issued(self.draft(), issued)]

    def finish(self, issued: Stored) -> None:
        """List the paper in the job, and save the job at once, so that a correction can find it."""
        self._cargo.add_paper(*self.entries_for_job(issued))
        super().finish(issued)
        self.session.job_files().keep()
