"""The view-model of a certificate of the calculators' results, or of a log."""

import datetime

from innage import calculators
from innage.certificates import certificate, job_paper
from innage.certificates.certificate import SAMPLE
from innage.certificates.register import Register
from innage.engine.errors import InnageError
from innage.logs.certified import LOG, CertifiedLog, certify_log
from innage.logs.report import LogReport
from innage.storage.validation import Record
from innage.viewmodels import cargo_change
from innage.viewmodels.calculators.use_in import led_to
from innage.viewmodels.paper_draft import DraftModel
from innage.viewmodels.session import Session
from innage.worksheet import dates

_MAX_ROW_WARNINGS = 10


def _first_few(warnings: list[str]) -> list[str]:
    if len(warnings) <= _MAX_ROW_WARNINGS:
        return warnings
    return [*warnings[:_MAX_ROW_WARNINGS], f"There are {len(warnings) - _MAX_ROW_WARNINGS:,} more warnings."]


class CertificateModel(DraftModel):
    """A certificate of the `wanted` calculators. A correction takes those, and its details, from the old certificate.

    With `log`, it is a certificate of that log's rows alone, and creating it raises if they cannot be certified.
    `sample` fills in the detail that names the sample of a single calculation.
    """

    def __init__(self, session: Session, wanted: list[str], *, log: LogReport | None = None, sample: str = "") -> None:
        super().__init__(session)
        self.available = session.complete_calculations()
        self.chosen: set[str] = set()
        self.brief = session.settings.get("brief", True)
        self.log: CertifiedLog | None = None
        self._draft_key = ("", "")
        old = Register(wait=0).get(session.correcting).record if session.correcting else None
        if old and not job_paper.is_of_a_job(old):  # A job's paper is corrected only by another of the job's.
            wanted = self._start_correction(old, log)
        elif log is not None:
            self._cover_log(log)
        elif self._used_the_hydrometer(wanted):
            wanted = ["hydrometer", *wanted]
        for name in self.available.keys() & wanted:
            self.choose(name, True)
        if self.chosen.intersection(calculators.NAMES):
            self.details.setdefault(SAMPLE, "" if self.corrects else sample)

    def _cover_log(self, report: LogReport) -> None:
        """Make this the certificate of a log, with any details that were typed for it and are not yet issued."""
        self.log = certify_log(report.calculator, report.entries, report.context)
        self.available = {}
        self._draft_key = (self.session.log(report.calculator.name).id, self.corrects)
        self.details, self.reason = self.session.log_drafts.get(self._draft_key, (self.details, ""))

    def _start_correction(self, old: Record, log: LogReport | None) -> list[str]:
        """Take the details of the certificate that is corrected, and return its calculators.

        A log's certificate is corrected by `log` if that is of the same calculator, or else by that calculator's log.
        """
        self.corrects = old["number"]
        self.details = certificate.job_details(old)
        first = old["calculations"][0]
        if first["calculator"] == LOG:
            if log is None or log.calculator.name != first["log_of"]:
                log = self.session.log(first["log_of"]).report()
            self._cover_log(log)
        return [stored["calculator"] for stored in old["calculations"]]

    def _used_the_hydrometer(self, names: list[str]) -> bool:
        """Return whether the hydrometer's result is an input of one of the named calculators."""
        return any(led_to(self.available.get("hydrometer"), self.available.get(name)) for name in names)

    def choose(self, name: str, is_chosen: bool) -> None:
        """Add the named calculation to the certificate, or remove it."""
        if is_chosen:
            self.chosen.add(name)
        else:
            self.chosen.discard(name)

    @property
    def offered_date(self) -> str:
        """The date of inspection to suggest: the date of the log's latest row, or today if there is no such row."""
        row_dates = self.log.report.dates if self.log else []
        return dates.written(max(row_dates, default=datetime.date.today()))

    def remember(self) -> None:
        super().remember()
        self.session.set(brief=self.brief)
        if self.issued:
            self.session.log_drafts.pop(self._draft_key, None)
        elif self.log:
            self.session.log_drafts[self._draft_key] = (self.details, self.reason)

    def placeholder(self, key: str) -> str:
        return self.log.product if self.log and key == "cargo" else ""

    def _printed_details(self) -> dict[str, str]:
        return self.log.with_cargo(self.details) if self.log else self.details

    def draft(self) -> certificate.Certificate:
        ticked = tuple(calculation for name, calculation in self.available.items() if name in self.chosen)
        calculations: tuple[certificate.Certifiable, ...] = (self.log,) if self.log else ticked
        if not calculations:
            raise InnageError("Tick at least one calculation.")
        details = self._printed_details()
        draft = certificate.draft(calculations, details, self.session.settings, self.corrects, self.reason)
        return draft._replace(brief=self.brief)

    def _advice(self) -> list[str]:
        if self.log:
            return self._log_warnings(self.log)
        ticked = (calculation for name, calculation in self.available.items() if name in self.chosen)
        return [str(warning) for calculation in ticked for warning in calculation.warnings if not warning.on_paper]

    def _log_warnings(self, log: CertifiedLog) -> list[str]:
        """Return the rows' advice. Warn too if the form has another cargo, or if rows are left out by a selection."""
        name = log.report.calculator.name
        warnings = _first_few([*log.repeated_names(), *log.warning_texts(on_paper=False)])
        if change := cargo_change.find(self.session.sample_form(name), self.session.log(name)).text:
            warnings.insert(0, f"{change} The certificate uses the log.")
        all_rows = self.session.log(name).count
        if len(log.calculations) < all_rows:
            warnings.insert(0, f"The certificate covers only {len(log.calculations):,} of the log's {all_rows:,} rows.")
        return warnings

    def _expected_details(self) -> dict[str, str]:
        """Return the expected details, without the vessel if every sample has a name."""
        expected = super()._expected_details()
        samples = [entry.sample for entry in self.log.report.entries] if self.log else [self.details.get(SAMPLE, "")]
        if all(sample.strip() for sample in samples):
            del expected["vessel"]
        return expected
