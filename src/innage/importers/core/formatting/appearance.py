"""The formatting of one sheet, in a form that is the same for every type of workbook."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from innage.importers.core.formatting.number_formats import NumberFormat
from innage.importers.core.table_files import Merge

NO_VALUE = "a formula with no stored value"
UNKNOWN_ERROR = "an error"

Cell = tuple[int, int]  # the row and the column, both from 0


class CellStyle(NamedTuple):
    """The parts of a cell's style that can change its meaning."""

    is_struck: bool = False
    number_format: NumberFormat | None = None


ORDINARY = CellStyle()


class Run(NamedTuple):
    """A part of a cell's text that has one font."""

    text: str
    is_struck: bool


@dataclass
class SheetAppearance:
    """Everything in a sheet that is not shown as it is stored. Rows and columns are counted from 0."""

    errors: dict[Cell, str] = field(default_factory=dict)
    number_formats: dict[Cell, NumberFormat] = field(default_factory=dict)
    struck: dict[Cell, str] = field(default_factory=dict)  # the text of the cell that is not struck out, if any
    comments: dict[Cell, str] = field(default_factory=dict)
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)

    def add_error(self, cell: Cell, error: str) -> None:
        self.errors[cell] = f"{xl_rowcol_to_cell(*cell)}: {error}"

    def add_style(self, cell: Cell, style: CellStyle, runs: Sequence[Run] = ()) -> None:
        """Record a cell's style. If its text has several fonts, `runs` alone says what is struck out."""
        if style.number_format:
            self.number_formats[cell] = style.number_format
        if any(run.is_struck and run.text.strip() for run in runs):
            self.struck[cell] = "".join(run.text for run in runs if not run.is_struck).strip()
        elif style.is_struck and not runs:
            self.struck[cell] = ""
