"""The dialogs that print a certificate or a letter of protest, or save it as a PDF file."""

from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from innage.certificates.pages import Pages, print_pages
from innage.engine.errors import InnageError
from innage.ui.dialogs import prompts
from innage.viewmodels.printing import PdfFile, PrintJob


def send_to_printer(parent: QWidget, pages: Pages) -> None:
    """Show the print dialog, and print the pages.

    No other code looks for printers, because that search can hang if a printer cannot be reached.
    """
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(pages.label)
    printer.setPageSize(pages.layout().pageSize())
    printer.setPageOrientation(pages.layout().orientation())
    printer.setFullPage(True)
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, len(pages.in_order()))
    if not dialog.exec():
        return
    if not print_pages(printer, pages, _print_job(printer, len(pages.in_order())).page_indexes()):
        raise InnageError("The pages could not be sent to the printer. Save a PDF, and print that.")


def _print_job(printer: QPrinter, page_count: int) -> PrintJob:
    ranges = printer.pageRanges()
    page_numbers = None
    if printer.printRange() == QPrinter.PrintRange.PageRange and not ranges.isEmpty():
        page_numbers = [number for number in range(1, page_count + 1) if ranges.contains(number)]
    return PrintJob(
        page_count,
        page_numbers,
        last_page_first=printer.pageOrder() == QPrinter.PageOrder.LastPageFirst,
        copies=1 if printer.supportsMultipleCopies() else printer.copyCount(),
        collate=printer.collateCopies(),
    )


def save_pdf(parent: QWidget, pdf: PdfFile) -> None:
    if path := prompts.save_path(parent, "Save as PDF", pdf.suggested_file_name, prompts.PDF_FILES):
        pdf.save(path)


def open_in_viewer(path: Path) -> None:
    if not QDesktopServices.openUrl(QUrl.fromLocalFile(path)):
        raise InnageError(f"No PDF viewer could open the file. It is saved as {path}")
