"""Look-up tables and the verification report as files."""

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
    qt.application()
    from innage.certificates import pages, pagination

    document = blocks.tables_document(title, tables, mark, paper, lead)
    files.write(path, pages.to_pdf(pagination.set_pages(document, progress)))


def save_table(path: Path, table: Table, mark: str, paper: str, progress: Progress = unwatched) -> None:
    if path.suffix.lower() == ".pdf":
        save_pdf(path, "Look-up table", table.note, [table._replace(note="")], mark, paper, progress)
    elif path.suffix.lower() == ".xlsx":
        spreadsheets.write_xlsx(path, {"Table": spreadsheets.table_rows(table), "About": [[table.title], [table.note]]})
    elif path.suffix.lower() == ".csv":
        spreadsheets.write(path, spreadsheets.table_rows(table), mark=mark)
    else:
        raise InnageError(f'output "{path.name}" must end in .pdf, .csv or .xlsx')
