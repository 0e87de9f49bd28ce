"""The certificate being prepared, and its issue."""

from contextlib import suppress

from innage.cargo import comparison
from innage.cargo.identity import parcel_id
from innage.cargo.report import print_units
from innage.cargo.results import JobReport
from innage.certificates import certificate, pages, pagination
from innage.certificates.certificate import JOB_KEYS, PROTEST, PROTEST_KEYS, SIGNATORIES, TO, WORDING
from innage.certificates.protest import USUAL_WORDING
from innage.certificates.register import Register, Stored
from innage.engine.errors import InnageError
from innage.gauging.names import same_ship
from innage.progress import Progress
from innage.storage import ship_library
from innage.viewmodels.session import Session
from innage.viewmodels.use_in import led_to
from innage.worksheet import dates
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import Texts

JOB_DETAILS = (*JOB_KEYS, "remarks", *SIGNATORIES, *SIGNATORIES.values())
_OWN = ("inspector", "inspector_role")
_EXPECTED = {"vessel": "vessel or tank", "inspected": "date of inspection"}


class CertificateModel:
    """The details are the cargo job's or, in a correction, those of the certificate corrected.

    Of the last certificate's, only the inspector's name and role carry over. The rest are offered, in `last`.
    """

    def __init__(self, session: Session, wanted: list[str], protest: bool = False, only: str | None = None) -> None:
        self.session = session
        self.available = session.complete_calculations()
        self.last = session.settings.texts("details")
        self.details = {key: self.last.pop(key, "") for key in _OWN}
        self.brief = session.settings.get("brief", False)
        units = session.cargo().print_units
        self.corrects = self.reason = ""
        self.issued: Stored | None = None
        self.only = ""  # the one parcel that it covers
        self.protest = protest
        if session.correcting:
            old = Register(wait=0).get(session.correcting)
            self.corrects, wanted = old.entry.number, [stored["calculator"] for stored in old.record["calculations"]]
            self.details = certificate.job_details(old.record)
            units, self.protest = old.record.get("units", units), old.record.get("document") == PROTEST
        elif any(led_to(self._of_calculator("hydrometer"), self._of_calculator(name)) for name in wanted):
            wanted = ["hydrometer", *wanted]
        self.chosen: set[str] = set()
        self.units = tuple(name for name in print_units.NAMES if name in units)
        for name in self.available.keys() & wanted:
            self.choose(name, True)
        self.explained = not self.protest  # a letter gives away nothing unless the user chooses
        if self.protest:
            self.details.setdefault(WORDING, USUAL_WORDING)
        if only is None and self.protest:  # a letter is about one comparison
            only = next(iter(session.difference.compared()), "")
        self._papers = dict(session.cargo().job().paper_details)
        self._shared = dict(self.details)  # the details before those of this paper alone are laid over them
        if "cargo" in self.chosen:
            self._start_paper(only or "")

    def _of_calculator(self, name: str) -> Calculation | None:
        calculation = self.available.get(name)
        return calculation if isinstance(calculation, Calculation) else None

    def explanation(self) -> tuple[str, ...]:
        """One that holds for the cargo as it is covered."""
        found = self.session.difference.finding(self.only) if "cargo" in self.chosen else None
        return found.for_paper(self.session.context.mark) if found else ()

    def choose(self, name: str, chosen: bool) -> None:
        if not chosen:
            self.chosen.discard(name)
            return
        self.chosen.add(name)
        if name == "cargo":
            own = self._own_details() if self.only else {}
            self.details |= {**self.session.cargo().job().details, **own}
        elif ship := self.session.model(name).calculation.inputs.get("ship"):
            self.details.setdefault("vessel", ship)

    def parcels(self) -> list[str]:
        """Those that it could cover alone."""
        each = self.session.cargo().report.site.subtotals if "cargo" in self.available else ()
        return [parcel.id.label for parcel in each]

    def cover(self, parcel: str) -> None:
        """Turn to the paper for one parcel, or for all with "". What was typed for the present paper is kept."""
        self._papers[self._paper()] = self._own_details()
        own = self._own_keys()
        shared = {key: text for key, text in self.details.items() if key not in own}
        self._shared = shared | {key: text for key, text in self._shared.items() if key in own}
        self._start_paper(parcel)

    def _start_paper(self, parcel: str) -> None:
        if parcel != self.only:
            self.only = parcel
            self.available["cargo"] = self.session.cargo().full_report(parcel)
        self.details = {**self._shared, **self._papers.get(self._paper(), {})}

    def _paper(self) -> str:
        """Return the key of this paper in the job's `paper_details`."""
        return f"{PROTEST if self.protest else 'certificate'}:{parcel_id(self.only).key}"

    def _own_keys(self) -> set[str]:
        """Return the details that belong to this paper alone. One parcel's cargo and client are not the next one's."""
        keys = {"cargo", "client", "remarks"} if self.only else set()
        if self.protest:
            keys |= {*PROTEST_KEYS, "remarks"}
        return keys

    def _own_details(self) -> Texts:
        typed = {key: self.details.get(key, "") for key in sorted(self._own_keys())}
        return {key: text for key, text in typed.items() if text != self._shared.get(key, "")}

    def tons_to_three_places(self) -> bool:
        return self.session.cargo().form.texts["ton_places"] == "3"

    def round_tons(self, to_three: bool) -> None:
        """In the job itself, so that the screen and the paper agree."""
        form = self.session.cargo().form
        form.load({"ton_places": "3" if to_three else ""}, form.context.mark, keep_others=True)
        self.available["cargo"] = self.session.cargo().full_report(self.only)

    def draft(self) -> certificate.Certificate:
        calculations = tuple(found for name, found in self.available.items() if name in self.chosen)
        if not calculations:
            raise InnageError("Tick at least one calculation.")
        details = (
            {"cargo": self.only} | {key: text for key, text in self.details.items() if text.strip()}
            if self.only
            else self.details
        )
        found = certificate.draft(calculations, details, self.session.settings, self.corrects, self.reason)
        if self.protest and not (isinstance(calculations[0], JobReport) and calculations[0].site.comparison):
            raise InnageError("A letter of protest needs the other party's figure, for the sheet or for this parcel.")
        return found._replace(
            brief=self.brief,
            units=self.units if "cargo" in self.chosen else (),
            protest=self.protest,
            explanation=self.explanation() if self.explained else (),
        )

    def needs_an_issuer(self) -> bool:
        """Until the user has been asked. One who then leaves the name blank is not asked again."""
        return not self.session.settings.texts("issuer")

    def doubts(self, found: pages.Pages) -> list[str]:
        expected = _EXPECTED | ({TO: "addressee"} if self.protest else {})
        missing = [words for key, words in expected.items() if not self.details.get(key, "").strip()]
        doubts = [f"It has no {' and no '.join(missing)}."] if missing else []
        if tables := self._tables_of_another_ship():
            doubts.append(f"It names {self.details['vessel']}, but uses the tables of {tables}.")
        if self.protest and not comparison.require(self.session.cargo().full_report(self.only)).past_tolerance:
            doubts.append("The difference is within the tolerance.")
        if (date := self.details.get("inspected", "").strip()) and not dates.read(date):
            doubts.append(f'The date "{date}" could be misread: write it like 4 March 2026.')
        for name, calculation in self.available.items():
            if name in self.chosen:  # The paper leaves advice out, so this is the last chance to see it.
                doubts += [str(warning) for warning in calculation.warnings if not warning.on_paper]
        return [*doubts, *filter(None, [pages.missing_font_warning(found)])]

    def _tables_of_another_ship(self) -> str:
        """Return the name of the job's tables, if the paper names a different ship of the library."""
        ship, vessel = self.session.cargo().ship, self.details.get("vessel", "")
        if ship and "cargo" in self.chosen and not same_ship(vessel, ship.name):
            with suppress(InnageError):  # Ships says what is wrong with the library
                if any(same_ship(vessel, entry.name) for entry in ship_library.entries()):
                    return ship.name
        return ""

    def pages(self) -> pages.Pages:
        if self.issued:
            return pages.Pages(**self.issued.pages)
        return pagination.certificate_pages(self.draft())

    def pdf(self) -> bytes:
        return self.issued.pdf if self.issued else pagination.certificate_pdf(self.draft())[0]

    def cautions(self, progress: Progress) -> list[str]:
        return Register(progress=progress).warnings_before_issue(
            self.corrects, self.session.settings.get("station", "")
        )

    def store(self, progress: Progress) -> Stored:
        """It may wait for the register and sends no signal, so that another thread can do it. `finish` follows."""
        code = self.session.settings.get("station", "")
        return Register(progress=progress).issue(self.draft(), pagination.certificate_pdf, code)

    def finish(self, issued: Stored) -> None:
        self.issued = issued
        self.remember()
        if "cargo" in self.chosen and not (self.only or self.protest):
            cargo = self.session.cargo()
            cargo.certified, cargo.certified_as = cargo.job(), issued.entry.number
        self.session.correct("")
        self.session.register_changed.emit()

    def remember(self) -> None:
        """Remarks belong to one certificate, so those of an issued one are not offered for the next."""
        if "cargo" in self.chosen:
            self._remember_in_job()
        typed = {key: text for key, text in self.details.items() if key in JOB_DETAILS and text.strip()}
        if self.issued:
            typed.pop("remarks", None)
        details = typed if typed.keys() - _OWN else self.last | typed
        self.session.set(details=details, brief=self.brief)

    def _remember_in_job(self) -> None:
        cargo, own = self.session.cargo(), self._own_keys()
        cargo.print_units = self.units
        cargo.set_details({key: text for key, text in self.details.items() if key not in own})
        letter_is_done = self.protest and self.issued
        cargo.set_paper_details(self._papers | {self._paper(): {} if letter_is_done else self._own_details()})
