"""The record of a calculation. The screen, JSON, spreadsheets and certificates all render it."""

from collections.abc import Mapping
from decimal import Decimal
from enum import Enum, StrEnum, auto
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.warnings import CalculationWarning

if TYPE_CHECKING:
    from innage.engine.capacity import RowUsed

Cell = str | Decimal
SUM_OF_ROWS = "sum of the rows"


class Fact(StrEnum):
    """What a calculation rests on beyond its inputs, with its label on paper."""

    AIR = "Weight in air"
    BASE = "Base"
    BOTH_VOLUMES = "Both volumes are"
    DENSITIES = "Densities"
    GAUGED = "Volume"
    GROUP = "Group"
    LARGEST_LOSS = "Largest loss"
    LIST = "List"
    ONLY_LIQUID = "Quantities"
    OPENING_LIST = "Opening list"
    OPENING_TRIM = "Opening trim"
    PERCENTAGES = "Percentages"
    PURITY = "Valid for purity"
    QUANTITY_GIVEN = "Quantity given"
    RATIOS = "Ratios"
    TABLE = "Table"
    TABLES = "Capacity tables"
    TRIM = "Trim"
    UNCORRECTED = "Volumes"
    WEIGHT_GIVEN = "Weight given"


class Result(NamedTuple):
    label: str
    value: Decimal
    exact: Decimal
    unit: str
    source: str
    minor: bool = False  # shown in one of the calculation's tables, not in its list of results
    unrounded: bool = False  # a factor whose exact value is the one that is used


class Step(NamedTuple):
    """A line of the working. Its numbers are ungrouped and have decimal points."""

    name: str
    formula: str
    numbers: str
    result: str
    unit: str
    clause: str


class TableRole(Enum):
    """What a table is for, which decides where it is shown."""

    TANKS = auto()
    ROWS_USED = auto()
    TOTALS = auto()
    ON_BOARD = auto()
    DETAIL = auto()  # the command line prints it only with the working
    TRADE = auto()  # likewise: each tank in all the trade's units
    EVERY_UNIT = auto()
    FACTORS = auto()
    SIGNED = auto()  # it belongs on the page that is signed
    OTHER = auto()


class Table(NamedTuple):
    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""
    printed: bool = True  # on the certificate and the command line, as well as in the window
    totalled: bool = False  # its last row is a total
    role: TableRole = TableRole.OTHER
    subtotals: tuple[int, ...] = ()  # the rows that are


class Curve(NamedTuple):
    x_label: str
    y_label: str
    line: tuple[tuple[float, float], ...]
    marks: tuple[tuple[float, float], ...]
    hollow: tuple[tuple[float, float], ...] = ()  # marks that do not count
    band: tuple[float, ...] = ()  # the lowest and the highest y that do


class Waterfall(NamedTuple):
    """The way from one figure to another: each stop's label, and the figure that has been reached there."""

    stops: tuple[tuple[str, Decimal], ...]
    end: str  # the label of the last figure
    unit: str


class Calculation(NamedTuple):
    """With `errors`, it holds only the results that do not depend on the faulty inputs."""

    calculator: str
    title: str
    inputs: Texts  # as typed
    context: ParseContext  # with only the products that it used
    stated: Mapping[str, tuple[str, str]]  # each input as it is printed: label and text
    facts: Mapping[Fact, str]
    standards: tuple[str, ...]
    results: Mapping[str, Result]
    working: tuple[Step, ...]
    warnings: tuple[CalculationWarning, ...]
    errors: Texts  # reasons, by field
    tables: tuple[Table, ...] = ()
    curve: Curve | None = None
    missing: frozenset[str] = frozenset()  # The fields of `errors` that are required and blank.
    tanks: tuple["Calculation", ...] = ()
    opening: tuple["Calculation", ...] = ()
    parcels: tuple["Calculation", ...] = ()  # each with its name as its title
    rows_used: frozenset["RowUsed"] = frozenset()  # of the context's ship
    job: Mapping[str, object] = MappingProxyType({})  # a cargo job as it was typed

    @property
    def warnings_for_paper(self) -> list[CalculationWarning]:
        return [warning for warning in self.warnings if warning.on_paper]

    def tables_for(self, *roles: TableRole) -> list[Table]:
        return [table for table in self.tables if table.role in roles]


def first_error(errors: Texts, inputs: Texts, labels: Texts = MappingProxyType({})) -> str:
    """One sentence that names the field, the value and the limit. A typed fault goes before a blank."""
    name = min(errors, key=lambda name: not inputs.get(name))
    field, text = labels.get(name) or name.replace("_", "-"), inputs.get(name, "")
    shown = text if len(text) <= 40 else text[:40] + "…"
    quoted = text and "|" not in text  # a list says which of its rows is at fault
    return f'{field} "{shown}" {errors[name]}' if quoted else f"{field} {errors[name]}"
