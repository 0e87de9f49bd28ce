"""The field type that reads a ship's past voyages for the vessel experience factor (VEF).

Its text has a line for each voyage, with `|` between the cells.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.engine.units import VOLUMES, WEIGHTS, Quantity
from innage.worksheet.amounts import check_quantity
from innage.worksheet.fields import Field, FieldType, Measure, ParseContext, Texts
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import squash
from innage.worksheet.warnings import CalculationWarning

MAX_LISTED = 500
_FIGURE = Measure(VOLUMES + WEIGHTS, check_quantity, implied="", words=dict.fromkeys(("nil", "-", "n/a")))
_NO = ("", "no", "n", "0", "false", "none", "nil", "n/a", "na", "ok", "accept", "accepted", "include", "included")
_YES = ("yes", "y", "x", "1", "true", "reject", "rejected", "exclude", "excluded")
_FIGURE_COLUMNS = (
    Field("voyage", "Voyage", FieldType(), "Its number or name."),
    Field("ship", "Ship", _FIGURE, "The ship's TCV.", required=True),
    Field("obq", "OBQ or ROB", _FIGURE, "It is subtracted from the ship's figure.", aliases="rob"),
    Field("shore", "Shore", _FIGURE, "The shore's TCV.", required=True),
    Field("excluded", "Excluded", FieldType(), "The reason, if the voyage should not count."),
)
# These only describe a voyage. They come last, because a line from Innage 1.1.0 does not have them.
DESCRIPTIONS = (
    Field("date", "Date", FieldType(), "When it was loaded or discharged."),
    Field("port", "Port", FieldType(), "Where it was loaded or discharged."),
    Field("cargo", "Cargo", FieldType(), "What was carried."),
)
COLUMNS = (*_FIGURE_COLUMNS, *DESCRIPTIONS)
NAMES = [field.name for field in COLUMNS]
_MAX_DESCRIPTION = 60


class Voyage(NamedTuple):
    """One past voyage of a ship: the ship's and the shore's figures, the OBQ or ROB, and any reason to exclude it."""

    name: str
    ship: Quantity | None
    obq: Quantity | None
    shore: Quantity | None
    excluded: str  # The reason why it does not count, or "".
    description: tuple[str, ...] = ("",) * len(DESCRIPTIONS)  # Its date, port and cargo.


def rows_of(text: str) -> list[dict[str, str]]:
    """Split the text of a list into rows. A cell that a line lacks is blank."""
    rows = []
    for line in text.splitlines():
        row = dict.fromkeys(NAMES, "")
        row.update(zip(NAMES, map(str.strip, line.split("|")), strict=False))
        rows.append(row)
    return rows


def text_of(rows: Iterable[Texts]) -> str:
    """Return the voyages as text: a line for each, with `|` between its cells. Blank rows at the end are dropped."""
    lines = [_line(row) for row in rows]
    while lines and not lines[-1].strip("|"):
        lines.pop()
    return "\n".join(lines)


def _line(row: Texts) -> str:
    """Return a voyage's line. One with no date, port or cargo has only five cells, as in Innage 1.1.0."""
    cells = [_one_cell(row.get(name, "")) for name in NAMES]
    is_described = any(cells[len(_FIGURE_COLUMNS) :])
    return "|".join(cells if is_described else cells[: len(_FIGURE_COLUMNS)])


def _one_cell(text: str) -> str:
    """Replace the characters that would end a cell or a line."""
    return " ".join(text.replace("|", "/").split())


def filled(rows: Sequence[Texts]) -> list[int]:
    """Return the indexes of the rows that are not blank."""
    return [index for index, row in enumerate(rows) if any(row.values())]


class Voyages(FieldType):
    """The type of a field whose value is a list of `Voyage`. Only the first warning about its numbers is given."""

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        rows = rows_of(text)
        if len(rows) > MAX_LISTED:
            raise NumberError(f"must be at most {MAX_LISTED} rows")
        warnings: list[CalculationWarning] = []
        voyages = [_read_voyage(rows[index], index + 1, context, warnings) for index in filled(rows)]
        return voyages, warnings[0] if warnings else None

    def show(self, text: str) -> str:
        return f"{len(filled(rows_of(text)))} listed"

    def restate(self, text: str, old_mark: str, new_mark: str) -> str:
        rows = rows_of(text)
        for row in rows:
            for field in COLUMNS:
                row[field.name] = field.kind.restate(row[field.name], old_mark, new_mark)
        return text_of(rows)


def _read_voyage(row: Texts, number: int, context: ParseContext, warnings: list[CalculationWarning]) -> Voyage:
    name = row["voyage"][:60] or f"#{number}"

    def read_figure(key: str) -> Quantity | None:
        if not row[key]:
            return None
        try:
            value, warning = _FIGURE.read(row[key], context)
        except NumberError as error:
            raise NumberError(f'have an error in voyage {name}: {key} "{row[key][:40]}" {error}') from None
        if warning:
            warnings.append(warning)
        return value if isinstance(value, Quantity) else None

    description = tuple(row[field.name][:_MAX_DESCRIPTION] for field in DESCRIPTIONS)
    excluded = _exclusion(row["excluded"])
    voyage = Voyage(name, read_figure("ship"), read_figure("obq"), read_figure("shore"), excluded, description)
    if not voyage.excluded:
        _check_figures(voyage)
    return voyage


def _exclusion(text: str) -> str:
    """Return the reason why a voyage is excluded, or "" if the text says that it is not."""
    reason = text[:100]
    if squash(reason) in _NO:
        return ""
    if squash(reason) in _YES:
        return "by agreement"
    return reason


def _check_figures(voyage: Voyage) -> None:
    """Raise if the ship's figure less OBQ or ROB, or the shore's figure, is below 1. Only the shore's may be blank."""
    on_board = voyage.obq.number if voyage.obq else Decimal(0)
    where = f"have an error in voyage {voyage.name}"
    if voyage.ship is None or voyage.ship.number - on_board < 1:
        raise NumberError(f"{where}: the ship's figure, less OBQ or ROB, must be at least 1")
    if voyage.shore and voyage.shore.number < 1:
        raise NumberError(f"{where}: a shore figure of zero gives no ratio. Leave it blank if none was measured")
