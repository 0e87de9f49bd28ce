"""What is sent to a printer or saved as a PDF file."""

from collections.abc import Container
from pathlib import Path
from typing import NamedTuple

from innage.certificates.register import Stored
from innage.engine.errors import InnageError
from innage.storage import files


class PrintJob(NamedTuple):
    """What the user chose in the print dialog. Page numbers start at 1."""

    page_count: int
    page_numbers: Container[int] | None = None  # None means all the pages.
    last_page_first: bool = False
    copies: int = 1  # These are the copies that the printer will not make itself.
    collate: bool = True

    def page_indexes(self) -> list[int]:
        """Return the index of each page to print, in the order of printing."""
        indexes = list(range(self.page_count))
        if self.page_numbers is not None:
            indexes = [index for index in indexes if index + 1 in self.page_numbers]
        if not indexes:
            raise InnageError(f"Nothing was printed. The page numbers must be from 1 to {self.page_count}.")
        if self.last_page_first:
            indexes.reverse()
        if self.collate:
            return indexes * self.copies
        return [index for index in indexes for _ in range(self.copies)]


class PdfFile(NamedTuple):
    """A finished PDF that can be saved."""

    name: str
    content: bytes

    @classmethod
    def of_issued(cls, stored: Stored) -> "PdfFile":
        """Return an issued paper's PDF. Its pages never change, so only its name can say that it is superseded."""
        entry = stored.entry
        return cls(f"{entry.number} SUPERSEDED" if entry.superseded_by else entry.number, stored.pdf)

    @property
    def suggested_file_name(self) -> str:
        return f"{self.name}.pdf"

    def save(self, path: Path) -> None:
        files.write(path, self.content)
