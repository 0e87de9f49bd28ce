"""The cells of a whole sheet as text, read a page at a time so that a very long sheet opens at once."""

from contextlib import suppress
from functools import lru_cache
from itertools import islice

from innage.engine.errors import InnageError
from innage.importers.core.cells import cell_text
from innage.importers.core.table_files import Row, Sheet

_PAGE_ROWS = 2000
_KEPT_PAGES = 8
_MAX_COLUMNS = 200
_MAX_CELL_LENGTH = 200


class SheetCells:
    """A sheet as the file has it, for the user to select rows in. Rows and columns are counted from 0."""

    def __init__(self, sheet: Sheet, mark: str) -> None:
        self._sheet = sheet
        self._mark = mark
        self._page = lru_cache(_KEPT_PAGES)(self._read_page)
        first_page = self._page(0)
        self.row_count = len(first_page) if len(first_page) < _PAGE_ROWS else sheet.length
        self.column_count = min(max(map(len, first_page), default=0), _MAX_COLUMNS)

    def text(self, row: int, column: int) -> str:
        page_number, index = divmod(row, _PAGE_ROWS)
        page = self._page(page_number)
        if index >= len(page) or column >= len(page[index]):
            return ""
        return " ".join(cell_text(page[index][column], self._mark)[:_MAX_CELL_LENGTH].split())

    def _read_page(self, number: int) -> list[Row]:
        rows: list[Row] = []
        with suppress(InnageError):  # The rows above an error are still shown. The import reports the error.
            rows.extend(islice(self._sheet.rows(), number * _PAGE_ROWS, (number + 1) * _PAGE_ROWS))
        return rows
