"""Attaching a certificate's record and page digests to its PDF, and reading them back to look for changes."""

import hashlib
import io
import json
import logging
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import pypdf
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, IndirectObject, NumberObject, StreamObject

from innage.certificates import archival
from innage.certificates.certificate import Enclosure
from innage.certificates.signatures import SignatureForm, Signatures
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage.validation import Record

ATTACHMENT = "innage-calculation.json"
MAX_PAGES = 400
MAX_MB = 20
_TO_SHORTEN = "Correct its longest papers, and leave out their working."
_MAX_PAGE_BYTES = 2**20
_MAX_STREAM_BYTES = 200 * 2**20
# These keys say only how an object is stored, so a program that saves the file again may change them.
_STORAGE_KEYS = ("/Length", "/Filter", "/DecodeParms", "/DL", "/ProcSet")
_ENCRYPTION_ENTRY = re.compile(rb"/Encrypt\s*(<<|\d+\s+\d+\s+R)")

logging.getLogger("pypdf").setLevel(logging.CRITICAL)


def sealed(pdf: bytes, record: Record, enclosures: Sequence[Enclosure] = (), progress: Progress = unwatched) -> bytes:
    """Return Qt's PDF as PDF/A-3b, with the record attached as JSON.

    The attached record also gets a digest of each page and a digest of itself, so that later changes can be found.
    The pages of the `enclosures` are copied in unchanged, and each gets a bookmark. Raise if the result is too large.
    """
    plain = Pdf(pdf, "The new certificate")
    digests = plain.page_digests()
    page_count = len(digests) + sum(len(enclosure.pages["html"]) for enclosure in enclosures)
    if page_count > MAX_PAGES:
        raise InnageError(f"The report would have {page_count} pages, and the limit is {MAX_PAGES}. {_TO_SHORTEN}")
    writer = pypdf.PdfWriter(clone_from=plain.reader)
    if enclosures:
        digests += _append(writer, enclosures, progress)
    record = record | {"page_digests": digests}
    attached = json.dumps(record | {"digest": record_digest(record)}).encode()
    archival.attach_json(writer, ATTACHMENT, attached, "The calculation, from which Innage rechecks this document")
    finished = archival.write(writer)
    if enclosures and len(finished) > MAX_MB * 10**6:
        raise InnageError(f"The report would be larger than the limit of {MAX_MB} MB. {_TO_SHORTEN}")
    return finished


def _append(writer: pypdf.PdfWriter, enclosures: Sequence[Enclosure], progress: Progress) -> list[str]:
    """Copy the papers behind a report's cover, with bookmarks, and return the digests of their pages."""
    digests: list[str] = []
    papers = [Pdf(enclosure.pdf, enclosure.title) for enclosure in enclosures]  # pypdf needs them all until the end.
    writer.add_outline_item(title="Contents", page_number=0)
    for done, (enclosure, paper) in enumerate(zip(enclosures, papers, strict=True)):
        progress(done, len(papers))
        first_page = len(writer.pages)
        for page in paper.reader.pages:
            writer.add_page(page)
        writer.add_outline_item(title=enclosure.title, page_number=first_page)
        digests += enclosure.record.get("page_digests") or paper.page_digests()  # Innage 1.0.0 stored none.
    writer.page_mode = "/UseOutlines"
    return digests


def record_digest(record: Record) -> str:
    entries = {key: value for key, value in record.items() if key != "digest"}
    return hashlib.sha256(json.dumps(entries, sort_keys=True).encode()).hexdigest()


class Pdf:
    """A PDF that is being checked. Whatever is wrong with the file, the methods raise only InnageError."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._digests: dict[int, str] = {}  # by object number: the pages share their fonts
        self._unpacked_bytes = 0
        if b"%PDF" not in data[:1024]:
            raise InnageError(f"{name} is not a PDF.")
        try:
            with self._explain_errors():
                self.reader = pypdf.PdfReader(io.BytesIO(data))
            encrypted = self.reader.is_encrypted
        except InnageError:
            encrypted = bool(_ENCRYPTION_ENTRY.search(data))  # pypdf cannot open every kind of encryption
            if not encrypted:
                raise
        if encrypted:
            raise InnageError(
                f"{name} is encrypted, so Innage cannot check it. Ask for a copy with no password or other protection."
            )

    @contextmanager
    def _explain_errors(self) -> Iterator[None]:
        try:
            yield
        except InnageError:
            raise
        except Exception as error:  # pypdf raises errors of every type on a damaged file
            raise InnageError(f"{self.name} is damaged, and cannot be read as a PDF.") from error

    def attachment(self) -> bytes:
        """Return the attached calculation. Raise if there is none, or if there are several that differ."""
        with self._explain_errors():
            if ATTACHMENT not in self.reader.attachments:
                raise InnageError(f"{self.name} carries no Innage calculation. Scanning or printing to PDF removes it.")
            first, *others = self.reader.attachments[ATTACHMENT]
        if any(other != first for other in others):
            raise InnageError(f"{self.name} carries more than one Innage calculation, and so has been altered.")
        return first

    def _pages(self) -> Iterator[tuple[pypdf.PageObject, bytes]]:
        """Yield each page with its drawing instructions."""
        for number, page in enumerate(self.reader.pages, 1):
            contents = page.get_contents()
            drawing = b"" if contents is None else contents.get_data()
            if number > MAX_PAGES or len(drawing) > _MAX_PAGE_BYTES:
                raise InnageError(f"{self.name} has more pages, or larger ones, than any Innage certificate.")
            yield page, drawing

    def text(self) -> str:
        """Return the words of all the pages, separated by single spaces."""
        with self._explain_errors():
            return " ".join(word for page, _ in self._pages() for word in page.extract_text().split())

    def additions(self) -> list[str]:
        """Describe anything in the file that Innage never writes, and that a viewer may draw over the pages.

        Signature fields are left to `signatures`.
        """
        additions = []
        with self._explain_errors():
            form = self._form()
            for number, (page, _) in enumerate(self._pages(), 1):
                if not all(map(form.is_signature_field, _annotations(page))):
                    additions.append(
                        f"Page {number} has an annotation, such as a text box, a stamp or a drawn signature."
                    )
                if _has_foreign_resources(page):
                    additions.append(f"Page {number} has text or a drawing that Innage did not put there.")
            if "/XFA" in _entry(self.reader.root_object, "/AcroForm"):
                additions.append("The file has a form that a viewer can show in place of its pages.")
        return additions

    def signatures(self) -> Signatures:
        with self._explain_errors():
            form = self._form()
            visible = []
            for number, (page, _) in enumerate(self._pages(), 1):
                visible += form.visible_fields(number, page, _annotations(page))
            return Signatures(form.signature_count(), visible)

    def _form(self) -> SignatureForm:
        return SignatureForm(list(_entry(_entry(self.reader.root_object, "/AcroForm"), "/Fields")))

    def page_digests(self) -> list[str]:
        """Return a digest of each page's size, drawing instructions, fonts and images.

        The digests depend neither on Innage's layout code nor on how the file is compressed. Issued certificates
        contain them, so the way in which they are calculated must never change.
        """
        with self._explain_errors():
            return [
                _sha256(
                    [round(float(edge), 2) for edge in (*page.mediabox, *page.cropbox, page.rotation, page.user_unit)],
                    hashlib.sha256(b" ".join(drawing.split())).hexdigest(),
                    self._canonical(_entry(page, "/Resources")),
                )
                for page, drawing in self._pages()
            ]

    def _canonical(self, item: Any) -> str:
        """Return text that is equal for equal objects, whether they are stored directly or by reference."""
        if isinstance(item, IndirectObject):
            if item.idnum not in self._digests:
                self._digests[item.idnum] = self._canonical(item.get_object())
            return self._digests[item.idnum]
        if isinstance(item, DictionaryObject):
            entries = {key: self._canonical(item.raw_get(key)) for key in item if key not in _STORAGE_KEYS}
            filled = sorted((key, value) for key, value in entries.items() if value)
            if isinstance(item, StreamObject):
                return _sha256(filled, hashlib.sha256(self._data(item)).hexdigest())
            return _sha256(filled) if filled else ""
        if isinstance(item, ArrayObject):
            return _sha256([self._canonical(element) for element in item])
        return f"{float(item):.2f}" if isinstance(item, FloatObject | NumberObject) else str(item)

    def _data(self, stream: StreamObject) -> bytes:
        data = stream.get_data()
        self._unpacked_bytes += len(data)
        if self._unpacked_bytes > _MAX_STREAM_BYTES:
            raise InnageError(f"{self.name} has more pages, or larger ones, than any Innage certificate.")
        return data


def _has_foreign_resources(page: pypdf.PageObject) -> bool:
    """Return whether a page uses a kind of font or of external object that Qt never writes."""
    resources = _entry(page, "/Resources")
    references = [*_entry(resources, "/Font").values(), *_entry(resources, "/XObject").values()]
    used = [reference.get_object() for reference in references]
    return any(resource.get("/Subtype") not in ("/Type0", "/Image") for resource in used)


def _annotations(page: pypdf.PageObject) -> list[Any]:
    return [annotation.get_object() for annotation in _entry(page, "/Annots")]


def _entry(holder: Any, key: str) -> Any:
    return holder[key] if key in holder else {}  # noqa: SIM401 - pypdf's get() would not follow a reference


def _sha256(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()
