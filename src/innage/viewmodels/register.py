"""The view-model of the Register tab, which searches, sorts and exports the issued certificates, and loads one."""

from decimal import Decimal
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from innage.certificates.pages import Pages
from innage.certificates.register import Register, RegisterEntry, Stored, listing, viewer_copies
from innage.certificates.register.database import Busy
from innage.certificates.register.register import ORDERS
from innage.engine.errors import InnageError
from innage.viewmodels.notice import Notice, Severity, error_notice
from innage.viewmodels.printing import PdfFile
from innage.viewmodels.session import Session
from innage.worksheet.numbers import grouped

# The window has the job and the place beside the other names. An export has them last, after its older columns.
_WINDOW_ORDER = (
    "number",
    "issued",
    "subject",
    "job",
    "vessel",
    "place",
    "cargo",
    "client",
    "quantity",
    "unit",
    "status",
)
HEADINGS = {column: listing.HEADINGS[column] for column in _WINDOW_ORDER}
SORT_OPTIONS = {column: heading for column, heading in HEADINGS.items() if column in ORDERS}
MAX_LISTED = 200
_DEFAULT_ORDER = "issued"
_GREATEST_FIRST = ("number", "issued", "quantity")


def _short_status(entry: RegisterEntry) -> str:
    """Return the status in one word. The line below the list has the numbers of the other certificates."""
    if entry.superseded_by:
        return "Superseded"
    if entry.rivals:
        return "Conflict"
    return "Correction" if entry.corrects else ""


class RegisterModel(QObject):
    """The certificates that match a search, and the one that is selected.

    It never waits for another program's lock on the register. It sets `is_busy`, and `refresh` can try again.
    """

    listed = Signal()
    selection_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.search_text = ""
        self.sort_key = _DEFAULT_ORDER
        self.is_ascending = False
        self.entries: list[RegisterEntry] = []
        self.is_readable = True
        self.is_busy = False
        self.selected_row: int | None = None
        self.notice = Notice()
        self._stored: Stored | None = None
        session.register_changed.connect(self._refresh_and_select_first)

    @property
    def is_empty(self) -> bool:
        """Whether the register has no certificates at all."""
        return not self.entries and not self.search_text

    def rows(self) -> list[dict[str, str]]:
        """Return the text of each listed certificate, by the keys of `HEADINGS`."""
        mark = self._session.context.mark
        rows = []
        for entry in self.entries:
            cells = listing.cells(entry) | {"status": _short_status(entry)}
            rows.append(
                {key: grouped(cell, mark) if isinstance(cell, Decimal) else cell for key, cell in cells.items()}
            )
        return rows

    def search(self, text: str) -> None:
        self.search_text = text
        self.refresh()

    def sort(self, column: str, ascending: bool) -> None:
        """Sort by a column. The unit column sorts by quantity, and any column not in `ORDERS` sorts by date."""
        key = "quantity" if column == "unit" else column
        self.sort_key = key if key in ORDERS else _DEFAULT_ORDER
        self.is_ascending = ascending
        self.refresh()

    @staticmethod
    def starts_ascending(column: str) -> bool:
        """Return whether a column is first sorted in ascending order. Names are, but dates and figures are not."""
        return column not in _GREATEST_FIRST

    def refresh(self) -> None:
        """Read the list again. The same certificate stays selected if it is still listed, or else the first is.

        An error is not raised, but is put in `notice`.
        """
        selected_number = self.number if self._stored else ""
        self.entries = []
        self._clear_selection()
        try:
            self.entries = self._find(MAX_LISTED)
        except InnageError as error:
            self.is_readable = False
            self._report(error)
        else:
            self.is_readable = True
            self.notice = Notice(
                "No certificate matches." if self.search_text else "No certificate has been issued yet."
            )
        numbers = [entry.number for entry in self.entries]
        if numbers:
            self._load(numbers.index(selected_number) if selected_number in numbers else 0)
        self.listed.emit()
        self.selection_changed.emit()

    def _refresh_and_select_first(self) -> None:
        """Read the list again and select its first certificate, which is the new one after an issue."""
        self._clear_selection()
        self.refresh()

    def _find(self, limit: int = -1) -> list[RegisterEntry]:
        return Register(wait=0).search(self.search_text, limit, self.sort_key, self.is_ascending)

    def export(self, path: Path) -> None:
        """Save a spreadsheet that lists every certificate that matches the search, even beyond `MAX_LISTED`."""
        entries = self._find()
        listing.save(path, entries, self._session.context.mark)
        self.notice = Notice(f"Saved {path.name}. Certificates listed: {len(entries):,}.", Severity.SUCCESS)

    def select(self, row: int | None) -> None:
        self._clear_selection()
        if row is not None:
            self._load(row)
        self.selection_changed.emit()

    def _clear_selection(self) -> None:
        self.selected_row = None
        self.is_busy = False
        self._stored = None

    def _load(self, row: int) -> None:
        self.selected_row = row
        try:
            self._stored = Register(wait=0).get(self.entries[row].number)
        except InnageError as error:
            self._report(error)
        else:
            self.notice = self._describe(self._stored.entry)

    def _report(self, error: InnageError) -> None:
        self.notice = error_notice(error)
        self.is_busy = isinstance(error, Busy)

    def _describe(self, entry: RegisterEntry) -> Notice:
        if entry.superseded_by:
            return Notice(f"This certificate is {entry.status}.", Severity.WARNING)
        if entry.rivals:
            return Notice(f"This certificate {entry.status}. Correct either one to supersede both.", Severity.WARNING)
        sentences = [f"Found: {len(self.entries)}."]
        if len(self.entries) == MAX_LISTED:
            sentences = [f"Only the first {MAX_LISTED} certificates are listed. Search to find others."]
        if entry.status:
            sentences.append(f"This certificate {entry.status}.")
        if job := " · ".join(filter(None, (entry.job, entry.place))):  # A narrow list hides these columns.
            sentences.append(f"Job of the selected certificate: {job}.")
        return Notice(" ".join(sentences))

    @property
    def has_certificate(self) -> bool:
        """Whether a certificate is selected, and could be read."""
        return self._stored is not None

    @property
    def can_correct(self) -> bool:
        return self._stored is not None and not self._stored.entry.superseded_by

    # The members below are about the selected certificate, and need `has_certificate`.

    @property
    def _certificate(self) -> Stored:
        assert self._stored, "No certificate is selected."
        return self._stored

    @property
    def number(self) -> str:
        return self._certificate.entry.number

    @property
    def record(self) -> dict[str, Any]:
        return self._certificate.record

    def pages(self) -> Pages:
        return Pages(**self._certificate.pages)

    def pdf(self) -> PdfFile:
        return PdfFile.of_issued(self._certificate)

    def copy_for_viewer(self) -> Path:
        """Write a copy of the PDF, as it was issued, for a PDF viewer to open. Return the copy's path."""
        return viewer_copies.write(self._certificate)
