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
    if QPrintDialog(printer, parent).exec():
        wanted = range(len(pages.html))[max(printer.fromPage() - 1, 0) : printer.toPage() or None]
        if not print_pages(printer, pages, wanted):
            raise InnageError("The printer did not take the job. Save a PDF, and print that.")


def save_pdf(parent: QWidget, name: str, pdf: bytes) -> None:
    if path := prompts.save_path(parent, "Save as PDF", f"{name}.pdf", "PDF files (*.pdf)"):
        files.write(path, pdf)
