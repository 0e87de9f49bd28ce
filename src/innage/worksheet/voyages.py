"""A list of voyages as one input: a line for each, with its cells apart by `|`."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.engine.units import VOLUMES, WEIGHTS, Quantity
from innage.worksheet import numbers, standard_fields
from innage.worksheet.fields import Field, FieldType, Measure, ParseContext, Texts
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import squash
from innage.worksheet.warnings import CalculationWarning

MAX_LISTED = 500
_FIGURE = Measure(
    VOLUMES + WEIGHTS, standard_fields.check_quantity, implied="", words=dict.fromkeys(("nil", "-", "n/a"))
)
_NO = ("", "no", "n", "0", "false", "none", "nil", "n/a", "na", "ok", "accept", "accepted", "include", "included")
_YES = ("yes", "y", "x", "1", "true", "reject", "rejected", "exclude", "excluded")
COLUMNS = (
    Field("voyage", "Voyage", FieldType(), "Its number or name."),
    Field("ship", "Ship", _FIGURE, "The ship's TCV.", required=True),
    Field("obq", "OBQ or ROB", _FIGURE, "It is taken from the ship's figure.", aliases="rob"),
    Field("shore", "Shore", _FIGURE, "The shore's TCV.", required=True),
    Field("excluded", "Excluded", FieldType(), "Why it does not count, if it does not."),
)
NAMES = [field.name for field in COLUMNS]


class Voyage(NamedTuple):
    name: str
    ship: Quantity | None
    obq: Quantity | None
    shore: Quantity | None
    excluded: str  # the reason


def rows_of(text: str) -> list[dict[str, str]]:
    return [dict(zip(NAMES, (*map(str.strip, line.split("|")), *[""] * 4), strict=False)) for line in text.splitlines()]


def text_of(rows: Iterable[Texts]) -> str:
    """Without the blank rows at its end."""
    lines = ["|".join(" ".join(row.get(name, "").replace("|", "/").split()) for name in NAMES) for row in rows]
    while lines and not lines[-1].strip("|"):
        lines.pop()
    return "\n".join(lines)


def filled(rows: Sequence[Texts]) -> list[int]:
    """The places of the rows that are voyages."""
    return [place for place, row in enumerate(rows) if any(row.values())]


class Voyages(FieldType):
    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        rows = rows_of(text)
        if len(rows) > MAX_LISTED:
            raise NumberError(f"must be at most {MAX_LISTED}")
        warnings: list[CalculationWarning] = []
        return [_voyage(rows[place], place + 1, context, warnings) for place in filled(rows)], next(
            iter(warnings), None
        )

    def show(self, text: str) -> str:
        return f"{len(filled(rows_of(text)))} listed"

    def restate(self, text: str, old_mark: str, new_mark: str) -> str:
        figures = [field.name for field in COLUMNS if field.kind is _FIGURE]
        return text_of(
            row | {name: numbers.restate(row[name], old_mark, new_mark) for name in figures} for row in rows_of(text)
        )


def _voyage(row: Texts, number: int, context: ParseContext, warnings: list[CalculationWarning]) -> Voyage:
    name = row["voyage"][:60] or f"#{number}"

    def figure(key: str) -> Quantity | None:
        try:
            value, warning = _FIGURE.read(row[key], context) if row[key] else (None, None)
        except NumberError as error:
            raise NumberError(f'have a fault in voyage {name}: {key} "{row[key][:40]}" {error}') from None
        warnings.extend(filter(None, [warning]))
        return value if isinstance(value, Quantity) else None

    reason = row["excluded"][:100]
    reason = "" if squash(reason) in _NO else "by agreement" if squash(reason) in _YES else reason
    found = Voyage(name, figure("ship"), figure("obq"), figure("shore"), reason)
    if not reason:
        _refuse_faults(found)
    return found


def _refuse_faults(voyage: Voyage) -> None:
    on_board = voyage.obq.number if voyage.obq else Decimal(0)
    where = f"have a fault in voyage {voyage.name}"
    if voyage.ship is None or voyage.ship.number - on_board < 1:
        raise NumberError(f"{where}: the ship's figure, less OBQ or ROB, must be at least 1, in whole numbers")
    if voyage.shore and voyage.shore.number < 1:
        raise NumberError(f"{where}: a shore figure of zero gives no ratio. Leave it blank if none was measured")
