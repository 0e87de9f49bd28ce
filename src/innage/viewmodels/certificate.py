"""The certificate being prepared, and its issue."""

from innage.certificates import blocks, certificate, pages
from innage.certificates.register import Register, Stored
from innage.engine.errors import InnageError
from innage.viewmodels.session import Session

JOB_DETAILS = [key for key in certificate.DETAILS if key not in certificate.ISSUER]


class CertificateModel:
    """The job's details start from the last certificate's or, in a correction, from the one corrected."""

    def __init__(self, session: Session, wanted: list[str]) -> None:
        self.session = session
        self.available = session.whole_calculations()
        self.details = session.settings.texts("details")
        self.corrects = self.reason = ""
        self.issued: Stored | None = None
        if session.correcting:
            entry, record, *_ = Register().get(session.correcting)
            self.corrects, wanted = entry.number, [stored["calculator"] for stored in record["calculations"]]
            self.details = {key: text for key, text in record["details"].items() if key not in certificate.ISSUER}
        self.chosen = {name for name in wanted if name in self.available}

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

    def issue(self) -> None:
        self.issued = Register().issue(self.draft(), pages.certificate_pdf, self.session.settings.get("station", ""))
        if "cargo" in self.chosen:
            self.session.cargo().certified = self.session.cargo().job()
        self.session.correct("")
        self.session.register_changed.emit()

    def remember(self) -> None:
        """Remarks belong to one certificate, so those of an issued one do not carry over."""
        if self.issued or not self.corrects:
            kept = {key: text for key, text in self.details.items() if key in JOB_DETAILS}
            self.session.set(details=kept | ({"remarks": ""} if self.issued else {}))
