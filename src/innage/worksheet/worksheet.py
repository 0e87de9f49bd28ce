"""The values that a calculator reads, and the worksheet that it writes on."""

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from innage.engine.errors import InputError, MissingInput
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import Quantity
from innage.worksheet.calculation import Calculation, Curve, Fact, Result, Step, Table
from innage.worksheet.fields import Field, ParseContext, Texts
from innage.worksheet.numbers import NumberError, figure
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.warnings import CalculationWarning

if TYPE_CHECKING:
    from innage.engine.capacity import RowUsed

MPMS_11_5_1 = "API MPMS 11.5.1 (first edition, 2009)"
TABLE_1_SOURCE = "API MPMS 11.5.1, Table 1"
NEEDED = MissingInput.REASON
TONS = ("MT", "LT", "ST")


class Values(dict[str, Any]):
    """Inputs by name; None where an optional one is blank.

    Asking for a faulty one raises its error. So a calculator stops at the first figure that
    depends on a bad input, and the figures before it still stand.
    """

    def __init__(self) -> None:
        super().__init__()
        self.errors: dict[str, str] = {}  # The reason, for each input that is missing or invalid.
        self.missing: set[str] = set()  # The required inputs that are blank.

    def copy(self) -> "Values":
        values = Values()
        values.update(self)
        values.errors.update(self.errors)
        values.missing.update(self.missing)
        return values

    def set_value(self, name: str, value: object) -> None:
        self[name] = value
        if name in self.errors:
            del self.errors[name]
            self.missing.discard(name)

    def set_error(self, name: str, reason: str) -> None:
        self.pop(name, None)
        self.errors[name] = reason
        self.missing.discard(name)

    def set_missing(self, name: str) -> None:
        self.set_error(name, MissingInput.REASON)
        self.missing.add(name)

    def __missing__(self, name: str) -> Any:
        if name in self.missing:
            raise MissingInput(name)
        raise InputError(name, self.errors[name])

    def optional(self, name: str) -> Any:
        """None too where the calculator has no such field."""
        return self[name] if name in self.errors else self.get(name)

    def mark_optional(self, name: str) -> None:
        """A required input that is blank is no fault after all."""
        if name in self.missing:
            self.set_value(name, None)


def read_fields(
    fields: Iterable[Field], inputs: Texts, context: ParseContext, warnings: list[CalculationWarning]
) -> Values:
    values = Values()
    for field in fields:
        text = inputs.get(field.name, "").strip() or field.default
        if not text:
            if field.required:
                values.set_missing(field.name)
            else:
                values[field.name] = None
            continue
        try:
            values[field.name], warning = field.kind.read(text, context)
        except NumberError as error:
            values.set_error(field.name, str(error))
        else:
            if warning:
                warnings.append(warning.for_input(field.name, field.label))
    return values


def value_of(field: Field, found: Calculation) -> Any:
    """One input of a finished calculation, read again. None if it is blank or faulty."""
    return read_fields([field], found.inputs, found.context, []).get(field.name)


class Worksheet:
    """Collects a calculation as it is made.

    Without `explain` no working, table or curve is built; without `full`, only the main results.
    """

    def __init__(self, explain: bool = False, full: bool = True) -> None:
        self.explain, self.full = explain, full
        self.title = ""  # where the calculator's own would mislead
        self.ton_places: str | None = None
        self.results: dict[str, Result] = {}
        self.warnings: list[CalculationWarning] = []
        self.steps: list[Step] = []
        self.facts: dict[Fact, str] = {}
        self.standards: list[str] = []
        self.tables: list[Table] = []
        self.curve: Curve | None = None
        self.rows_used: frozenset[RowUsed] = frozenset()

    def result(self, key: str, label: str, exact: Decimal, places: int, unit: str, source: str) -> Decimal:
        value = round_half_up(exact, places)
        self.results[key] = Result(label, value, exact, unit, source)
        return value

    def quantity(self, key: str, label: str, exact: Decimal, unit: str) -> Decimal:
        places, source = self.rounding(unit)
        return self.result(key, label, exact, places, unit, source)

    def rounding(self, unit: str) -> tuple[int, str]:
        """A unit's places and their source: Table 1, unless fewer were chosen for tons."""
        if self.ton_places == "3" and unit in TONS:
            return 3, "tons to 3 places"
        return TABLE_1[unit], TABLE_1_SOURCE

    def step(
        self, name: str, formula: str, numbers: str, result: Decimal | float | str, unit: str, clause: str
    ) -> None:
        if self.explain:
            shown = result if isinstance(result, str) else figure(result, 12 if type(result) is float else 15)
            step = Step(name, formula, numbers, shown, unit, clause)
            if step not in self.steps:
                self.steps.append(step)

    def heading(self, text: str) -> None:
        """A title among the steps."""
        self.step(text, "", "", "", "", "")

    def standard_volume(self, observed: Quantity, vcf: Decimal, base: str, clause: str) -> Quantity:
        """Records the result `standard_volume`, and returns it unrounded."""
        exact = observed.number * vcf
        label = "Volume as observed" if Fact.UNCORRECTED in self.facts else f"Standard volume at {BASE_NAMES[base]}"
        if self.explain:
            numbers = f"{figure(observed.number, 15)} × {figure(vcf, 15)}"
            self.step("Standard volume", "Observed volume × VCF", numbers, exact, observed.unit, clause)
        self.quantity("standard_volume", label, exact, observed.unit)
        return Quantity(exact, observed.unit)
