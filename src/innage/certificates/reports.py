"""Saving look-up tables and the verification report as files."""

from pathlib import Path

from innage.certificates import blocks, qt
from innage.engine.errors import InnageError
from innage.exporters import spreadsheets
from innage.progress import Progress, unwatched
from innage.storage import files
from innage.worksheet.calculation import Table


def save_pdf(
    path: Path, title: str, lead: str, tables: list[Table], mark: str, paper: str, progress: Progress = unwatched
) -> None:
    """Write tables to a PDF. `lead` is the text under the title.

    `mark` is the decimal mark, and `paper` is "A4" or "Letter". Qt is started if it is not yet running.
    """
    qt.application()
    from innage.certificates import archival, pages, pagination

    document = blocks.tables_document(title, tables, mark, paper, lead)
    files.write(path, archival.from_qt(pages.to_pdf(pagination.paginate(document, progress))))


def save_table(path: Path, table: Table, mark: str, paper: str, progress: Progress = unwatched) -> None:
    """Write a look-up table as a PDF, a workbook or a CSV file, as the suffix of the path says."""
    suffix = path.suffix.lower()
    if suffix == ".pdf":
        save_pdf(path, "Look-up table", table.note, [table._replace(note="")], mark, paper, progress)
    elif suffix == ".xlsx":
        spreadsheets.write_xlsx(path, {"Table": spreadsheets.table_rows(table), "About": [[table.title], [table.note]]})
    elif suffix == ".csv":
        spreadsheets.write(path, spreadsheets.table_rows(table), mark=mark)
    else:
        raise InnageError(f'The file name "{path.name}" must end in .pdf, .csv or .xlsx.')
