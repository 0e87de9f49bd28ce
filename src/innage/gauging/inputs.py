"""The typed inputs that describe how one tank was gauged."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from innage.engine.capacity import Ship
from innage.engine.units import Quantity
from innage.gauging import book, fields, trim_list
from innage.gauging.trim_list import TrimList
from innage.worksheet.fields import Field
from innage.worksheet.worksheet import Values


@dataclass(frozen=True, kw_only=True)
class GaugeInputs:
    """Everything that takes a tank from its gauge to its volume. An input that was left blank is None."""

    ship: Ship | None = None
    tank: str | None = None
    ullage: Quantity | str | None = None  # The only string is `fields.EMPTY`.
    innage: Quantity | str | None = None
    trim_list: TrimList = trim_list.NOT_GIVEN
    lbp: Quantity | None = None
    water_is: str | None = None
    gauge_correction: Quantity | None = None
    tape_correction: Quantity | None = None
    breadth: Quantity | None = None
    pipe: bool = False
    residue: str | None = None
    measures: Mapping[str, Quantity] = field(default_factory=dict)  # Those of `fields.MEASURES` that were typed.
    book_cells: Mapping[str, Quantity] = field(default_factory=dict)  # Those of `book.FIELDS` that were typed.

    @classmethod
    def from_values(cls, values: Values) -> "GaugeInputs":
        """Return the inputs in a calculator's values, or raise the error of the first one that is invalid."""
        return cls(
            ullage=values.optional("ullage"),
            innage=values.optional("innage"),
            ship=values.optional("tables"),
            tank=values.optional("tank"),
            trim_list=trim_list.read(values),
            lbp=values.optional("lbp"),
            water_is=values.optional("water_is"),
            gauge_correction=values.optional("gauge_correction"),
            breadth=values.optional("breadth"),
            pipe=bool(values.optional("pipe")),
            residue=values.optional("residue"),
            measures=_typed(values, fields.MEASURES),
            book_cells=_typed(values, book.FIELDS),
        )


def _typed(values: Values, wanted: Iterable[Field]) -> dict[str, Quantity]:
    return {field.name: values[field.name] for field in wanted if values.optional(field.name) is not None}
