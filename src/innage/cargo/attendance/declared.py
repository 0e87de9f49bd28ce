"""Parsing the figures that other parties have declared, such as that of the bill of lading."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.attendance.messages import Level, Message, of_warning
from innage.cargo.document import DeclaredDocument
from innage.cargo.identity import parcel_id
from innage.cargo.kinds import DeclaredKind
from innage.cargo.quantities import Total
from innage.cargo.settings import DECLARED_FIGURE
from innage.engine.units import WEIGHTS, Quantity
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import read_fields

FIELD = "declared"  # A message about a declared figure has this field, and the figure's index as its row.


class Declared(NamedTuple):
    """Another party's figure for a parcel, in one of the units in which it was given."""

    kind: DeclaredKind
    total: Total
    quantity: Quantity
    positions: tuple[int, ...]  # Its index in `JobDocument.declared`, or those of the figures that it adds up.

    @property
    def is_sum(self) -> bool:
        """Whether it is the sum of the parcels' figures, and was not typed itself."""
        return len(self.positions) > 1

    @property
    def subject(self) -> tuple[DeclaredKind, Total, str]:
        """What the figure measures. Figures with the same kind of document, total and unit can be added up."""
        return self.kind, self.total, self.quantity.unit


def parse(typed: DeclaredDocument, position: int, context: ParseContext) -> tuple[Declared | None, list[Message]]:
    """Return the figure, or None if it is blank or invalid, and the messages about it."""
    if not typed.value.strip():
        return None, []
    warnings: list[CalculationWarning] = []
    values = read_fields(DECLARED_FIGURE, {"reference": typed.value, "compare": typed.total}, context, warnings)
    quantity = values.get("reference")
    if quantity is None:
        reason = values.errors["reference"]
    elif not values.get("compare"):
        reason = "needs its total. Choose which it is, such as GSV or the weight in air"
    elif not quantity.number:
        reason = "must be above 0"
    elif Total(values["compare"]).is_weight != (quantity.unit in WEIGHTS):
        reason = f"cannot be the {Total(values['compare']).label.lower()}, because it is in {pretty(quantity.unit)}"
    else:
        named = [of_warning(warning.for_input(FIELD, typed.kind.label)) for warning in warnings]
        pointed = [message._replace(rows=(position,), parcel=parcel_id(typed.parcel)) for message in named]
        return Declared(typed.kind, Total(values["compare"]), quantity, (position,)), pointed
    return None, [error(typed, position, reason)]


def with_sums(typed: Sequence[Declared], by_parcel: Sequence[Sequence[Declared]]) -> list[Declared]:
    """Return the figures that were typed for all the parcels together, followed by the sums of the parcels' own.

    There is a sum for each document, total and unit that every parcel has exactly once, unless it was typed.
    """
    figures = list(typed)
    for first in by_parcel[0]:
        alike = [[figure for figure in own if figure.subject == first.subject] for own in by_parcel]
        if all(len(own) == 1 for own in alike) and all(figure.subject != first.subject for figure in typed):
            number = sum((own[0].quantity.number for own in alike), Decimal(0))
            positions = tuple(position for own in alike for position in own[0].positions)
            figures.append(first._replace(quantity=Quantity(number, first.quantity.unit), positions=positions))
    return figures


def error(typed: DeclaredDocument, position: int, reason: str) -> Message:
    text = f'{typed.kind.label} "{typed.value}" {reason}.'
    return Message(Level.ERROR, text, FIELD, rows=(position,), parcel=parcel_id(typed.parcel))
