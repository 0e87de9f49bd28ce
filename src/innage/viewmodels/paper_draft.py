"""What the certificate dialog does for any paper: its details, its preview, its warnings and its issue."""

import datetime
from abc import ABC, abstractmethod
from functools import partial
from typing import NamedTuple

from innage.certificates import pagination
from innage.certificates.certificate import JOB_KEYS, SIGNATORIES, Certificate
from innage.certificates.pages import Pages, missing_font_warning
from innage.certificates.register import Register, Stored
from innage.engine.errors import InnageError
from innage.progress import Progress
from innage.viewmodels.notice import Notice, Severity, error_notice
from innage.viewmodels.printing import PdfFile
from innage.viewmodels.session import Session
from innage.worksheet import dates

STANDARD_DETAILS = (*JOB_KEYS, "remarks", *SIGNATORIES, *SIGNATORIES.values())
INSPECTOR_DETAILS = ("inspector", "inspector_role")
SIGNED_BY = "Signed by"
_ROLE_HINTS = ("Inspector", "Other party", "Role (optional)", "Role (optional)")
_EXPECTED_DETAILS = {"vessel": "vessel or tank", "inspected": "date of inspection"}
_MAX_CAPTION_LENGTH = 34


class CertificatePreview(NamedTuple):
    pages: Pages | None  # There are none if the notice is an error.
    notice: Notice


class SignatureLine(NamedTuple):
    """The inputs for one signatory."""

    role_key: str
    name_key: str
    role_hint: str  # This is shown while no role is typed.


class DraftModel(ABC):
    """A paper that is being prepared, and that is a draft until it is `issued`.

    Of the last paper's details, only the inspector's name and role carry over. The rest are offered in `last_details`.
    """

    title = "Certificate"
    remembered_keys: tuple[str, ...] = STANDARD_DETAILS

    def __init__(self, session: Session) -> None:
        self.session = session
        self.last_details = session.settings.texts("details")
        self.details = {key: self.last_details.pop(key, "") for key in INSPECTOR_DETAILS}
        self.brief = False
        self.corrects = ""  # This is the number of the paper that this one supersedes.
        self.reason = ""
        self.issued: Stored | None = None

    @abstractmethod
    def draft(self) -> Certificate:
        """Return the paper with its present details. Raise if it cannot be made."""

    # The details

    def job_detail_keys(self) -> list[str]:
        """Return the keys of a job's usual details, and then of any extra ones, such as those from the command line."""
        return [*JOB_KEYS, *(key for key in self.details if key not in STANDARD_DETAILS)]

    def placeholder(self, key: str) -> str:
        """Return what is printed for a detail that is left blank."""
        return ""

    def signature_lines(self) -> dict[str, list[SignatureLine]]:
        """Return the inputs for the signatories, under their headings."""
        lines = zip(SIGNATORIES.items(), _ROLE_HINTS, strict=True)
        return {SIGNED_BY: [SignatureLine(role, name, self.placeholder(role) or hint) for (role, name), hint in lines]}

    @property
    def offered_date(self) -> str:
        """The date of inspection that one click fills in.

        It is not filled in unasked, because a calculation is often made on a later day than the inspection.
        """
        return dates.written(datetime.date.today())

    @property
    def offered_date_caption(self) -> str:
        return "Today" if self.offered_date == dates.written(datetime.date.today()) else "Log's date"

    @property
    def offers_last_details(self) -> bool:
        would_change = any(text and text != self.details.get(key) for key, text in self.last_details.items())
        return would_change and not self.corrects

    @property
    def last_details_caption(self) -> str:
        parts = [self.last_details[key] for key in ("vessel", "inspected") if self.last_details.get(key)]
        description = ", ".join(parts) or "last time"
        if len(description) > _MAX_CAPTION_LENGTH:  # The date is left out, because part of one would mislead.
            description = parts[0][:_MAX_CAPTION_LENGTH]
        return f"Same details as {description}"

    def use_last_details(self) -> None:
        self.details |= self.last_details

    def remember(self) -> None:
        """Save the details in the user's settings. These do not keep the remarks of an issued paper."""
        typed = {key: text for key, text in self.details.items() if key in self.remembered_keys and text.strip()}
        if self.issued:
            typed.pop("remarks", None)
        names_a_job = bool(typed.keys() - INSPECTOR_DETAILS)
        self.session.set(details=typed if names_a_job else self.last_details | typed)

    # The preview

    def pages(self) -> Pages:
        if self.issued:
            return Pages(**self.issued.pages)
        return pagination.certificate_pages(self.draft())

    def pdf_file(self) -> PdfFile:
        if self.issued:
            return PdfFile.of_issued(self.issued)
        return PdfFile("draft", pagination.certificate_pdf(self.draft())[0])

    def preview(self) -> CertificatePreview:
        try:
            pages = self.pages()
        except InnageError as error:
            return CertificatePreview(None, error_notice(error))
        if self.issued:
            notice = Notice(f"Issued as {self.issued.entry.number}, and kept in the register.", Severity.SUCCESS)
        elif self.refusal:
            notice = Notice(self.refusal, Severity.WARNING)
        elif warnings := self.warnings(pages):
            notice = Notice(" ".join(warnings), Severity.WARNING)
        else:
            notice = Notice("This is a draft until you issue it. An issued certificate never changes.")
        return CertificatePreview(pages, notice)

    def warnings(self, pages: Pages) -> list[str]:
        """Return the warnings that the user should see before the paper is issued."""
        details = self._printed_details()
        warnings = list(self._advice())  # It is about the figures, so it comes first.
        if missing := [words for key, words in self._expected_details().items() if not details.get(key, "").strip()]:
            warnings.append(f"The paper has no {' and no '.join(missing)}.")
        date = details.get("inspected", "").strip()
        if date and not dates.read(date):
            warnings.append(f'The date "{date}" could be misread. Write it like this: 4 March 2026.')
        if font_warning := missing_font_warning(pages):
            warnings.append(font_warning)
        return warnings

    def _printed_details(self) -> dict[str, str]:
        return self.details

    def _expected_details(self) -> dict[str, str]:
        """Return the words for each detail that the paper should have."""
        return dict(_EXPECTED_DETAILS)

    @abstractmethod
    def _advice(self) -> list[str]:
        """Return the warnings that the paper leaves out, because this is the last chance to see them."""

    # Issuing

    @property
    def refusal(self) -> str:
        """Why the paper can be only a draft, or "" if it can be issued."""
        return ""

    @property
    def needs_a_reason(self) -> bool:
        return bool(self.corrects) and not self.reason.strip()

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
        if self.refusal:
            raise InnageError(self.refusal)
        render = partial(pagination.certificate_pdf, progress=progress)
        return Register(progress=progress).issue(self.draft(), render, self._station)

    def finish(self, issued: Stored) -> None:
        """Tell the window that the paper has been issued. This calls `remember`, and ends its correction."""
        self.issued = issued
        self.remember()
        if self.session.correcting == self.corrects:
            self.session.correct("")
        self.session.register_changed.emit()

    @property
    def _station(self) -> str:
        return self.session.settings.get("station", "")
