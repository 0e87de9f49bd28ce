"""The view-model of the dialog in which a certificate or a letter of protest is prepared and issued."""

import datetime
from typing import NamedTuple

from innage import calculators
from innage.cargo import comparison
from innage.cargo.report import print_units
from innage.cargo.results import JobReport
from innage.certificates import certificate, pagination
from innage.certificates.certificate import JOB_KEYS, PROTEST, PROTEST_KEYS, SAMPLE, SIGNATORIES, TO, WORDING
from innage.certificates.pages import Pages, missing_font_warning
from innage.certificates.protest import USUAL_WORDING
from innage.certificates.register import Register, Stored
from innage.engine.errors import InnageError
from innage.gauging.names import same_ship
from innage.logs.certified import LOG, CertifiedLog, certify_log
from innage.logs.report import LogReport
from innage.progress import Progress
from innage.storage import ship_library
from innage.viewmodels.calculators.use_in import led_to
from innage.viewmodels.notice import Notice, Severity, error_notice
from innage.viewmodels.paper_details import PaperDetails
from innage.viewmodels.printing import PdfFile
from innage.viewmodels.session import Session
from innage.worksheet import dates
from innage.worksheet.calculation import Calculation

UNIT_LABELS = print_units.LABELS
_STANDARD_DETAILS = (*JOB_KEYS, "remarks", *SIGNATORIES, *SIGNATORIES.values())
_INSPECTOR_DETAILS = ("inspector", "inspector_role")
_EXPECTED_DETAILS = {"vessel": "vessel or tank", "inspected": "date of inspection"}
_MAX_CAPTION_LENGTH = 40
_MAX_ROW_WARNINGS = 10


class CertificatePreview(NamedTuple):
    pages: Pages | None  # There are none if the notice is an error.
    notice: Notice


def _first_few(warnings: list[str]) -> list[str]:
    if len(warnings) <= _MAX_ROW_WARNINGS:
        return warnings
    return [*warnings[:_MAX_ROW_WARNINGS], f"The log shows {len(warnings) - _MAX_ROW_WARNINGS:,} more warnings."]


class CertificateModel:
    """A certificate of the `wanted` calculators, or with `protest` a letter of protest.

    With `parcel`, it covers only that parcel of the cargo job. During a correction, `wanted` and `protest` are ignored,
    and are taken from the certificate that is corrected.

    With `log`, it is a certificate of that log's rows alone, and creating it raises if they cannot be certified.
    `sample` fills in the detail that names the sample of a single calculation.

    Its details are the cargo job's or, in a correction, those of the certificate that is corrected. Of the last
    certificate's details, only the inspector's name and role carry over. The rest are offered in `last_details`.
    """

    def __init__(
        self,
        session: Session,
        wanted: list[str],
        protest: bool = False,
        parcel: str | None = None,
        *,
        log: LogReport | None = None,
        sample: str = "",
    ) -> None:
        self.session = session
        self._cargo = session.cargo()
        self.available = session.complete_calculations()
        self.chosen: set[str] = set()
        self.last_details = session.settings.texts("details")
        self.details = {key: self.last_details.pop(key, "") for key in _INSPECTOR_DETAILS}
        self.protest = protest
        self.brief = session.settings.get("brief", False)
        self.units = self._cargo.print_units
        self.corrects = ""  # This is the number of the certificate that this one supersedes.
        self.reason = ""
        self.issued: Stored | None = None

        self.log: CertifiedLog | None = None
        if session.correcting:
            wanted = self._start_correction(session.correcting, log)
        elif log is not None:
            self._cover_log(log)
        elif self._used_the_hydrometer(wanted):
            wanted = ["hydrometer", *wanted]
        self.units = tuple(name for name in print_units.NAMES if name in self.units)
        for name in self.available.keys() & wanted:
            self._add_calculation(name)
        self.explained = not self.protest  # A letter gives nothing away unless the user chooses to.
        if self.protest:
            self.details.setdefault(WORDING, USUAL_WORDING)
            if parcel is None:  # A letter is about one comparison.
                parcel = next(iter(session.difference.compared_parcels()), "")
        self._papers = PaperDetails(self.details, self._cargo.job().paper_details, self.protest)
        if self.has_cargo:
            self._open_paper(parcel or "")
        elif self.chosen.intersection(calculators.NAMES):
            self.details.setdefault(SAMPLE, "" if self.corrects else sample)

    def _cover_log(self, report: LogReport) -> None:
        self.log = certify_log(report.calculator, report.entries, report.context)
        self.available = {}

    def _start_correction(self, number: str, log: LogReport | None) -> list[str]:
        """Take the details and the options of the certificate that is corrected, and return its calculators.

        A log's certificate is corrected by `log` if that is of the same calculator, or else by that calculator's log.
        """
        old = Register(wait=0).get(number)
        self.corrects = old.entry.number
        self.details = certificate.job_details(old.record)
        self.units = old.record.get("units", self.units)
        self.protest = old.record.get("document") == PROTEST
        first = old.record["calculations"][0]
        if first["calculator"] == LOG:
            if log is None or log.calculator.name != first["log_of"]:
                log = self.session.log(first["log_of"]).report()
            self._cover_log(log)
        return [stored["calculator"] for stored in old.record["calculations"]]

    def _used_the_hydrometer(self, names: list[str]) -> bool:
        """Return whether the hydrometer's result is an input of one of the named calculators."""
        return any(led_to(self._calculation("hydrometer"), self._calculation(name)) for name in names)

    def _calculation(self, name: str) -> Calculation | None:
        calculation = self.available.get(name)
        return calculation if isinstance(calculation, Calculation) else None

    # What the paper covers

    @property
    def has_cargo(self) -> bool:
        return "cargo" in self.chosen

    @property
    def parcel(self) -> str:
        """The one parcel that the certificate or letter covers, or "" if it covers all the parcels."""
        return self._papers.parcel

    def parcel_names(self) -> list[str]:
        """Return the parcels for which a separate certificate or letter can be issued."""
        if "cargo" not in self.available:
            return []
        return [parcel.id.label for parcel in self._cargo.report.site.subtotals]

    def choose(self, name: str, is_chosen: bool) -> None:
        """Add the named calculation to the certificate, or remove it."""
        if not is_chosen:
            self.chosen.discard(name)
            return
        specific = self._papers.specific_part(self.details) if self.parcel else {}
        self._add_calculation(name)
        self.details |= specific  # The job's details must not replace those that were typed for the parcel.

    def _add_calculation(self, name: str) -> None:
        self.chosen.add(name)
        if name == "cargo":
            self.details |= self._cargo.job().details
        elif ship := self.session.model(name).calculation.inputs.get("ship"):
            self.details.setdefault("vessel", ship)

    def choose_parcel(self, parcel: str) -> None:
        """Switch to the document for one parcel, or for the whole job if `parcel` is "".

        The details that were typed for the current document are remembered.
        """
        self._papers.keep(self.details)
        self._open_paper(parcel)

    def _open_paper(self, parcel: str) -> None:
        if parcel != self.parcel:
            self.available["cargo"] = self._cargo.full_report(parcel)
        self.details = self._papers.open(parcel)

    def explanation(self) -> tuple[str, ...]:
        """Return the lines that explain why the other party's figure differs, if an explanation was found."""
        finding = self.session.difference.finding(self.parcel) if self.has_cargo else None
        return finding.for_paper(self.session.context.mark) if finding else ()

    @property
    def tons_to_three_places(self) -> bool:
        return self._cargo.form.texts["ton_places"] == "3"

    def round_tons(self, to_three_places: bool) -> None:
        """Change the rounding of tons in the job itself, so that the screen and the certificate agree."""
        form = self._cargo.form
        form.load({"ton_places": "3" if to_three_places else ""}, form.context.mark, keep_others=True)
        self.available["cargo"] = self._cargo.full_report(self.parcel)

    # The details

    def job_detail_keys(self) -> list[str]:
        """Return the keys of a job's usual details, and then of any extra ones, such as those from the command line."""
        known = {*_STANDARD_DETAILS, *PROTEST_KEYS} if self.protest else set(_STANDARD_DETAILS)
        return [*JOB_KEYS, *(key for key in self.details if key not in known)]

    @property
    def offered_date(self) -> str:
        """The date of inspection that one click fills in: that of a log's latest row, or else today's.

        It is not filled in unasked, because a calculation is often made on a later day than the inspection.
        """
        row_dates = self.log.report.dates if self.log else []
        return dates.written(max(row_dates, default=datetime.date.today()))

    @property
    def offered_date_caption(self) -> str:
        return "Today" if self.offered_date == dates.written(datetime.date.today()) else "Log's date"

    @property
    def offers_last_details(self) -> bool:
        return any(self.last_details.values()) and not self.corrects

    @property
    def last_details_caption(self) -> str:
        parts = [self.last_details[key] for key in ("vessel", "inspected") if self.last_details.get(key)]
        description = ", ".join(parts) or "last time"
        return f"As for {description[:_MAX_CAPTION_LENGTH]}"

    def use_last_details(self) -> None:
        self.details |= self.last_details

    def remember(self) -> None:
        """Save the details and the options in the user's settings, and in the cargo job if the certificate covers it.

        The settings do not keep the remarks of an issued certificate.
        """
        if self.has_cargo:
            self._remember_in_job()
        typed = {key: text for key, text in self.details.items() if key in _STANDARD_DETAILS and text.strip()}
        if self.issued:
            typed.pop("remarks", None)
        names_a_job = bool(typed.keys() - _INSPECTOR_DETAILS)
        self.session.set(details=typed if names_a_job else self.last_details | typed, brief=self.brief)

    def _remember_in_job(self) -> None:
        self._cargo.print_units = self.units
        self._cargo.set_details(self._papers.shared_part(self.details))
        is_issued_letter = self.protest and self.issued is not None
        specific = {} if is_issued_letter else self._papers.specific_part(self.details)
        self._cargo.set_paper_details(self._papers.for_job(specific))

    # The preview

    def draft(self) -> certificate.Certificate:
        ticked = tuple(calculation for name, calculation in self.available.items() if name in self.chosen)
        calculations: tuple[certificate.Certifiable, ...] = (self.log,) if self.log else ticked
        if not calculations:
            raise InnageError("Tick at least one calculation.")
        details = self.details
        if self.parcel:
            details = {"cargo": self.parcel} | {key: text for key, text in details.items() if text.strip()}
        draft = certificate.draft(calculations, details, self.session.settings, self.corrects, self.reason)
        has_comparison = isinstance(calculations[0], JobReport) and calculations[0].site.comparison is not None
        if self.protest and not has_comparison:
            raise InnageError("A letter of protest needs the other party's figure, for the sheet or for this parcel.")
        return draft._replace(
            brief=self.brief,
            units=self.units if self.has_cargo else (),
            protest=self.protest,
            explanation=self.explanation() if self.explained else (),
        )

    def pages(self) -> Pages:
        if self.issued:
            return Pages(**self.issued.pages)
        return pagination.certificate_pages(self.draft())

    def pdf_file(self) -> PdfFile:
        if self.issued:
            return PdfFile(self.issued.entry.number, self.issued.pdf)
        return PdfFile("draft", pagination.certificate_pdf(self.draft())[0])

    def preview(self) -> CertificatePreview:
        try:
            pages = self.pages()
        except InnageError as error:
            return CertificatePreview(None, error_notice(error))
        if self.issued:
            notice = Notice(f"Issued as {self.issued.entry.number}, and kept in the register.", Severity.SUCCESS)
        elif warnings := self.warnings(pages):
            notice = Notice(" ".join(warnings), Severity.WARNING)
        else:
            notice = Notice("A draft until you issue it. An issued certificate never changes.")
        return CertificatePreview(pages, notice)

    def warnings(self, pages: Pages) -> list[str]:
        """Return the warnings that the user should see before the certificate or letter is issued."""
        warnings = []
        expected = self._expected_details()
        if missing := [words for key, words in expected.items() if not self.details.get(key, "").strip()]:
            warnings.append(f"It has no {' and no '.join(missing)}.")
        if tables := self._tables_of_another_ship():
            warnings.append(f"It names {self.details['vessel']}, but uses the tables of {tables}.")
        if self.protest and not comparison.require(self._cargo.full_report(self.parcel)).past_tolerance:
            warnings.append("The difference is within the tolerance.")
        date = self.details.get("inspected", "").strip()
        if date and not dates.read(date):
            warnings.append(f'The date "{date}" could be misread: write it like 4 March 2026.')
        for name, calculation in self.available.items():
            if name in self.chosen:  # The paper leaves advice out, so this is the last chance to see it.
                warnings += [str(warning) for warning in calculation.warnings if not warning.on_paper]
        if self.log:
            warnings += self._log_warnings(self.log)
        if font_warning := missing_font_warning(pages):
            warnings.append(font_warning)
        return warnings

    def _log_warnings(self, log: CertifiedLog) -> list[str]:
        """Return the rows' advice. Warn too if rows are left out, because a row can be selected by accident."""
        warnings = _first_few(log.warning_texts(on_paper=False))
        all_rows = self.session.log(log.report.calculator.name).count
        if len(log.calculations) < all_rows:
            warnings.insert(0, f"It covers only {len(log.calculations):,} of the log's {all_rows:,} rows.")
        return warnings

    def _expected_details(self) -> dict[str, str]:
        """Return the words for each detail that the paper should have. Samples' names stand in for a vessel's."""
        expected = dict(_EXPECTED_DETAILS)
        if self.protest:
            expected[TO] = "addressee"
        samples = [entry.sample for entry in self.log.report.entries] if self.log else [self.details.get(SAMPLE, "")]
        if all(sample.strip() for sample in samples):
            del expected["vessel"]
        return expected

    def _tables_of_another_ship(self) -> str:
        """Return the name of the job's ship if the certificate's vessel is another ship in the library, or else ""."""
        ship = self._cargo.ship
        vessel = self.details.get("vessel", "")
        if ship is None or not self.has_cargo or same_ship(vessel, ship.name):
            return ""
        try:
            is_in_library = any(same_ship(vessel, entry.name) for entry in ship_library.entries())
        except InnageError:  # The Ships dialog says what is wrong with the library.
            return ""
        return ship.name if is_in_library else ""

    # Issuing

    @property
    def needs_an_issuer(self) -> bool:
        """Whether the user must still be asked for the issuer's details. Saving a blank name counts as an answer."""
        return not self.session.settings.texts("issuer")

    def register_warnings(self, progress: Progress) -> list[str]:
        """Return the register's warnings about issuing now. This may wait for the register, as `store` does."""
        return Register(progress=progress).warnings_before_issue(self.corrects, self._station)

    def store(self, progress: Progress) -> Stored:
        """Issue the certificate: give it a number and add it permanently to the register. Return it for `finish`.

        This may wait for the register. It emits no signal, so another thread may call it.
        """
        return Register(progress=progress).issue(self.draft(), pagination.certificate_pdf, self._station)

    def finish(self, issued: Stored) -> None:
        """Tell the job and the rest of the window that the certificate has been issued.

        This also calls `remember`, and ends any correction.
        """
        self.issued = issued
        self.remember()
        if self.has_cargo and not self.parcel and not self.protest:
            self._cargo.certified = self._cargo.job()
            self._cargo.certified_as = issued.entry.number
        self.session.correct("")
        self.session.register_changed.emit()

    @property
    def _station(self) -> str:
        return self.session.settings.get("station", "")
