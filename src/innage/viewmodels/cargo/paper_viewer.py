"""The pages and the PDF of a line of the Papers page: the paper as it was issued, or else its draft."""

from pathlib import Path

from innage.certificates.pages import Pages
from innage.certificates.register import Register, Stored, viewer_copies
from innage.engine.errors import InnageError
from innage.viewmodels.cargo.paper import PaperModel
from innage.viewmodels.cargo.papers import PaperLine
from innage.viewmodels.printing import PdfFile
from innage.viewmodels.session import Session


def paper_model(session: Session, line: PaperLine) -> PaperModel:
    """Return the draft of a line's paper. Of several current copies, it supersedes the line's own."""
    model = PaperModel(session, line.key)
    if line.state.number in model.replaceable:
        model.corrects = line.state.number
    return model


class PaperViewer:
    def __init__(self, session: Session) -> None:
        self._session = session

    def pages(self, line: PaperLine) -> Pages:
        return Pages(**self._stored(line).pages) if line.is_issued else paper_model(self._session, line).pages()

    def pdf_file(self, line: PaperLine) -> PdfFile:
        if line.is_issued:
            return PdfFile.of_issued(self._stored(line))
        return paper_model(self._session, line).pdf_file()

    def copy_for_viewer(self, line: PaperLine) -> Path:
        """Write a copy of an issued paper's PDF for a PDF viewer to open, and return its path."""
        return viewer_copies.write(self._stored(line))

    def _stored(self, line: PaperLine) -> Stored:
        """Return the issued paper. Raise if the register lacks it, or has another laptop's paper under its number."""
        stored = Register(wait=0).get(line.state.number)
        listed = {(paper.number, paper.issued) for paper in self._session.cargo().document.papers}
        if (stored.entry.number, stored.entry.issued) not in listed:
            raise InnageError(f"This computer's register has a different paper with the number {line.state.number}.")
        return stored
