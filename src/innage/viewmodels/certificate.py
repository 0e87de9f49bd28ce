"""The certificate being prepared, and its issue."""

from innage.certificates import blocks, certificate, pages
from innage.certificates.register import Register, Stored
from innage.engine.errors import InnageError
from innage.progress import Progress
from innage.survey.parcels import UNNAMED
from innage.viewmodels.session import Session

JOB_DETAILS = [key for key in certificate.DETAILS if key not in certificate.ISSUER]


class CertificateModel:
    """The details are the cargo job's or, in a correction, those of the certificate corrected.

    Of the last certificate's, only the inspector's name carries over by itself. The rest are offered, in `last`.
    """

    def __init__(self, session: Session, wanted: list[str]) -> None:
        self.session = session
        self.available = session.whole_calculations()
        self.last = session.settings.texts("details")
        self.details = {"inspector": self.last.pop("inspector", "")}
        self.corrects = self.reason = ""
        self.issued: Stored | None = None
        self.only = ""  # the one parcel that it covers
        if session.correcting:
            old = Register(wait=0).get(session.correcting)
            self.corrects, wanted = old.entry.number, [stored["calculator"] for stored in old.record["calculations"]]
            self.details = certificate.job_details(old.record)
        self.chosen: set[str] = set()
        for name in self.available.keys() & wanted:
            self.choose(name, True)

    def choose(self, name: str, chosen: bool) -> None:
        if not chosen:
            self.chosen.discard(name)
            return
        self.chosen.add(name)
        if name == "cargo":
            self.details |= self.session.cargo().job().details

    def parcels(self) -> list[str]:
        """Those that it could cover alone."""
        each = self.available["cargo"].parcels if "cargo" in self.available else ()
        return [parcel.title or UNNAMED for parcel in each if len(each) > 1]

    def cover(self, parcel: str) -> None:
        self.only, self.available["cargo"] = parcel, self.session.cargo().report(parcel)

    def draft(self) -> certificate.Certificate:
        calculations = tuple(found for name, found in self.available.items() if name in self.chosen)
        if not calculations:
            raise InnageError("Tick at least one calculation.")
        return certificate.draft(calculations, self.details, self.session.settings, self.corrects, self.reason)

    def pages(self) -> pages.Pages:
        if self.issued:
            return pages.Pages(**self.issued.pages)
        return pages.set_pages(blocks.certificate_document(self.draft()))

    def pdf(self) -> bytes:
        return self.issued.pdf if self.issued else pages.certificate_pdf(self.draft())[0]

    def cautions(self, progress: Progress) -> list[str]:
        return Register(progress=progress).cautions(self.corrects, self.session.settings.get("station", ""))

    def store(self, progress: Progress) -> Stored:
        """It may wait for the register and sends no signal, so that another thread can do it. `finish` follows."""
        code = self.session.settings.get("station", "")
        return Register(progress=progress).issue(self.draft(), pages.certificate_pdf, code)

    def finish(self, issued: Stored) -> None:
        self.issued = issued
        self.remember()
        if "cargo" in self.chosen and not self.only:
            self.session.cargo().certified = self.session.cargo().job()
        self.session.correct("")
        self.session.register_changed.emit()

    def remember(self) -> None:
        """Remarks belong to one certificate, so those of an issued one are not offered for the next."""
        if "cargo" in self.chosen:  # one parcel's cargo and client are not the next one's
            own = ("cargo", "client", "remarks") if self.only else ()
            self.session.cargo().set_details({key: text for key, text in self.details.items() if key not in own})
        typed = {key: text for key, text in self.details.items() if key in JOB_DETAILS and text.strip()}
        if self.issued:
            typed.pop("remarks", None)
        self.session.set(details=typed if typed.keys() - {"inspector"} else self.last | typed)
