"""The record of a calculation. The screen, JSON, spreadsheets and certificates all render it."""

from collections.abc import Mapping
from decimal import Decimal
from enum import Enum, StrEnum, auto
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.warnings import CalculationWarning, Suggestion

if TYPE_CHECKING:
    from innage.engine.capacity import RowUsed

Cell = str | Decimal
SUM_OF_ROWS = "sum of the rows"  # The source of a `Result` that is `summed`.
_MAX_QUOTED_LENGTH = 40


class Fact(StrEnum):
    """Something other than an input that a calculation depends on. The value is its label on paper."""

    AIR = "Weight in air"
    BASE = "Base"
    BOTH_VOLUMES = "Both volumes are"
    DENSITIES = "Densities"
    GAUGED = "Volume"
    GROUP = "Group"
    INERT_GAS = "Inert gas"
    LARGEST_LOSS = "Largest loss"
    LIST = "List"
    ONLY_LIQUID = "Quantities"
    OPENING_LIST = "Opening list"
    OPENING_TRIM = "Opening trim"
    OTHER_VAPOUR = "Other cargo's vapour"
    PERCENTAGES = "Percentages"
    PHASES = "Counted"
    PURITY = "Valid for purity"
    QUANTITY_GIVEN = "Quantity given"
    RATIOS = "Ratios"
    TABLE = "Table"
    TABLES = "Capacity tables"
    TRIM = "Trim"
    UNCORRECTED = "Volumes"
    VAPOUR = "Vapour"
    WEIGHT_GIVEN = "Weight given"


class Result(NamedTuple):
    """One calculated figure, both rounded and exact."""

    label: str
    value: Decimal
    exact: Decimal
    unit: str
    source: str  # Where it comes from, in words for the reader. Code uses the fields below instead.
    minor: bool = False  # It is not in the list of results, because a table shows it or it adds nothing.
    unrounded: bool = False  # It is a factor whose exact value is the one that is used.
    typed: bool = False  # It is a factor that the user typed, and that was not calculated.
    summed: bool = False  # It is the sum of a table's rows, so a certificate prints it under its column.
    standard: str = ""  # A standard that the calculation must list because of it, even if only for the rounding.


class Step(NamedTuple):
    """One line of the working. Its numbers have decimal points and no grouping."""

    name: str
    formula: str
    numbers: str
    result: str
    unit: str
    clause: str


class TableRole(Enum):
    """The purpose of a table, which decides where it is shown."""

    TANKS = auto()
    ROWS_USED = auto()
    TOTALS = auto()
    ON_BOARD = auto()
    DETAIL = auto()  # The command line prints it only with the working.
    TRADE = auto()  # It has each tank in all the trade's units, and is printed like DETAIL.
    EVERY_UNIT = auto()
    FACTORS = auto()
    EDITIONS = auto()  # It is not on paper, and the command line prints it only with the working.
    SIGNED = auto()  # It belongs on the page that is signed.
    SIDE_BY_SIDE = auto()  # On paper, the first line of a heading spans the columns that share it.
    OTHER = auto()


class Table(NamedTuple):
    """A titled table of text and numbers that belongs to a calculation, for the window, the terminal or a paper."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""
    printed: bool = True  # It is on the certificate and the command line, as well as in the window.
    totalled: bool = False  # Its last row is a total.
    role: TableRole = TableRole.OTHER
    subtotals: tuple[int, ...] = ()  # The indexes of the rows that are subtotals.


class Curve(NamedTuple):
    """A plot of one line and some marked points."""

    x_label: str
    y_label: str
    line: tuple[tuple[float, float], ...]
    marks: tuple[tuple[float, float], ...]
    hollow: tuple[tuple[float, float], ...] = ()  # The marks that do not count.
    band: tuple[float, ...] = ()  # The lowest and the highest y at which a mark counts.


class Waterfall(NamedTuple):
    """A chart of the steps from one figure to another."""

    stops: tuple[tuple[str, Decimal], ...]  # Each step's label, and the figure that has been reached there.
    end: str  # The label of the last figure.
    unit: str


class Calculation(NamedTuple):
    """A finished calculation: its inputs, results, working, tables, warnings and errors.

    If it has `errors`, it holds only the results that do not depend on them.
    """

    calculator: str
    title: str
    inputs: Texts  # The text of each input, as it was typed.
    context: ParseContext  # It holds only the products that were used.
    stated: Mapping[str, tuple[str, str]]  # The label and the text of each input, as they are printed.
    facts: Mapping[Fact, str]
    standards: tuple[str, ...]
    results: Mapping[str, Result]
    working: tuple[Step, ...]
    warnings: tuple[CalculationWarning, ...]
    errors: Texts  # The reason for each field that is missing or invalid.
    tables: tuple[Table, ...] = ()
    curve: Curve | None = None
    missing: frozenset[str] = frozenset()  # The fields of `errors` that are required and blank.
    rows_used: frozenset["RowUsed"] = frozenset()  # of the context's ship
    suggestions: Mapping[str, Suggestion] = MappingProxyType({})  # For each field, from its error or its warning.

    def tables_for(self, *roles: TableRole) -> list[Table]:
        return [table for table in self.tables if table.role in roles]


def first_error(errors: Texts, inputs: Texts, labels: Texts = MappingProxyType({})) -> str:
    """Return a sentence about one of the `errors`, with its field, the typed text and the reason.

    An invalid input is chosen before a blank one. `labels` gives the name to show for each field.
    """
    name = min(errors, key=lambda name: not inputs.get(name))
    label = labels.get(name) or name.replace("_", "-")
    text = inputs.get(name, "")
    if not text or "|" in text:  # The error of a list already says which of its rows is wrong.
        return f"{label} {errors[name]}"
    if len(text) > _MAX_QUOTED_LENGTH:
        text = text[:_MAX_QUOTED_LENGTH] + "…"
    return f'{label} "{text}" {errors[name]}'
