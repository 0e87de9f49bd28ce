"""Sending a document to a printer or a file."""

from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from innage.certificates.pages import Pages, print_pages
from innage.engine.errors import InnageError
from innage.storage import files
from innage.ui.dialogs import prompts


def send_to_printer(parent: QWidget, pages: Pages) -> None:
    """The only place that looks for printers, which can stall on one that is out of reach."""

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(pages.label)
    printer.setPageSize(pages.layout().pageSize())
    printer.setPageOrientation(pages.layout().orientation())
    printer.setFullPage(True)
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, len(pages.html))
    if dialog.exec() and not print_pages(printer, pages, _wanted(printer, len(pages.html))):
        raise InnageError("The printer did not take the job. Save a PDF, and print that.")


def _wanted(printer: QPrinter, count: int) -> list[int]:
    """The pages in the order of printing, with the copies that the printer will not make itself."""
    wanted = list(range(count))
    if printer.printRange() == QPrinter.PrintRange.PageRange and not printer.pageRanges().isEmpty():
        wanted = [index for index in wanted if printer.pageRanges().contains(index + 1)]
    if not wanted:
        raise InnageError(f"Nothing was printed: the pages must be from 1 to {count}.")
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        wanted.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    return wanted * copies if printer.collateCopies() else [index for index in wanted for _ in range(copies)]


def save_pdf(parent: QWidget, name: str, pdf: bytes) -> None:
    if path := prompts.save_path(parent, "Save as PDF", f"{name}.pdf", "PDF files (*.pdf)"):
        files.write(path, pdf)
