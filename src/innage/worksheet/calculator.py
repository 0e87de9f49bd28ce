"""What every calculator shares: reading its fields, and the worksheet that it writes on."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from innage.engine.errors import InnageError, InputError
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import Value
from innage.worksheet.calculation import Calculation, Curve, Result, Step, Table, first_error
from innage.worksheet.fields import Context, Field, Texts
from innage.worksheet.numbers import NumberError, figure
from innage.worksheet.spelling import BASE_NAMES

MPMS_11_5_1 = "API MPMS 11.5.1 (first edition, 2009)"
TABLE_1_SOURCE = "API MPMS 11.5.1, Table 1"


class Values(dict[str, Any]):
    """Inputs by name; None where an optional one is blank.

    Asking for a faulty one raises its error. So a calculator stops at the first figure that
    depends on a bad input, and the figures before it still stand.
    """

    __slots__ = ("errors",)
    errors: dict[str, str]

    def __missing__(self, name: str) -> Any:
        raise InputError(name, self.errors[name])


def read_fields(fields: Iterable[Field], inputs: Texts, context: Context, warnings: list[str]) -> Values:
    values = Values()
    values.errors = {}
    for field in fields:
        text = inputs.get(field.name, "").strip() or field.default
        if not text:
            if field.required:
                values.errors[field.name] = "is needed"
            else:
                values[field.name] = None
            continue
        try:
            values[field.name], warning = field.kind.read(text, context)
        except NumberError as error:
            values.errors[field.name] = str(error)
        else:
            if warning:
                warnings.append(f"{field.label}: {warning}")
    return values


class Worksheet:
    """Collects a calculation as it is made.

    Without `explain` no working, table or curve is built; without `full`, only the main results.
    """

    __slots__ = ("curve", "explain", "facts", "full", "results", "standards", "steps", "tables", "warnings")

    def __init__(self, explain: bool = False, full: bool = True) -> None:
        self.explain, self.full = explain, full
        self.results: dict[str, Result] = {}
        self.warnings: list[str] = []
        self.steps: list[Step] = []
        self.facts: dict[str, str] = {}
        self.standards: list[str] = []
        self.tables: list[Table] = []
        self.curve: Curve | None = None

    def result(self, key: str, label: str, exact: Decimal, places: int, unit: str, source: str) -> Decimal:
        value = round_half_up(exact, places)
        self.results[key] = tuple.__new__(Result, (label, value, exact, unit, source, False))
        return value

    def quantity(self, key: str, label: str, exact: Decimal, unit: str) -> Decimal:
        """A result at the places of Table 1."""
        return self.result(key, label, exact, TABLE_1[unit], unit, TABLE_1_SOURCE)

    def step(
        self, name: str, formula: str, numbers: str, result: Decimal | float | str, unit: str, clause: str
    ) -> None:
        if self.explain:
            shown = result if isinstance(result, str) else figure(result, 12 if type(result) is float else 15)
            step = Step(name, formula, numbers, shown, unit, clause)
            if step not in self.steps:
                self.steps.append(step)

    def standard_volume(self, observed: Value, vcf: Decimal, base: str, clause: str) -> Value:
        """Records the result `standard_volume`, and returns it unrounded."""
        exact, label = observed.number * vcf, f"Standard volume at {BASE_NAMES[base]}"
        if self.explain:
            numbers = f"{figure(observed.number, 15)} × {figure(vcf, 15)}"
            self.step("Standard volume", "Observed volume × VCF", numbers, exact, observed.unit, clause)
        self.quantity("standard_volume", label, exact, observed.unit)
        return Value(exact, observed.unit)


class Card(NamedTuple):
    """A headline figure of the window."""

    title: str
    key: str
    exact: bool = False


class Calculator(NamedTuple):
    name: str
    title: str
    summary: str
    fields: tuple[Field, ...]
    compute: Callable[[Values, Worksheet], None]
    cards: tuple[Card, ...]
    # The results that a spreadsheet gets, each with the optional inputs that it needs ("a b|c" is a and b,
    # or else c). The first is a look-up table's.
    main: Texts
    example: Texts
    example_source: str

    def blamed(self, name: str) -> str:
        """The field that an error is about: the engine says "density" for a hydrometer's reading."""
        if any(field.name == name for field in self.fields):
            return name
        return next((field.name for field in self.fields if name in field.aliases.split(",")), name)

    def run(self, values: Values, sheet: Worksheet) -> dict[str, str]:
        """Compute as far as the values allow, and return every field's error."""
        try:
            self.compute(values, sheet)
        except InputError as error:
            return {self.blamed(error.field): error.reason, **values.errors}
        return values.errors

    def calculate(self, inputs: Texts, context: Context, *, explain: bool = True) -> Calculation:
        typed = {f.name: text for f in self.fields if (text := inputs.get(f.name, "").strip())}
        sheet = Worksheet(explain)
        values = read_fields(self.fields, typed, context, sheet.warnings)
        return self.finish(typed, context, values, sheet)

    def finish(self, typed: Texts, context: Context, values: Values, sheet: Worksheet) -> Calculation:
        """`calculate`, for values that have been read already."""
        errors = self.run(values, sheet)
        used = {name: p for name, p in context.products.items() if any(p is v for v in values.values())}
        if any("11.5.1" in result.source for result in sheet.results.values()):  # if only for its rounding
            sheet.standards.append(MPMS_11_5_1)
        return Calculation(
            self.name,
            self.title,
            typed,
            Context(context.mark, used),
            {f.name: (f.label, f.kind.show(typed[f.name])) for f in self.fields if f.name in typed},
            sheet.facts,
            tuple(dict.fromkeys(sheet.standards)),
            sheet.results,
            tuple(sheet.steps),
            tuple(dict.fromkeys(sheet.warnings)),
            errors,
            tuple(sheet.tables),
            sheet.curve,
        )


def checked(calculation: Calculation) -> Calculation:
    """The calculation, if it is whole."""
    if calculation.errors:
        raise InnageError(first_error(calculation.errors, calculation.inputs))
    return calculation
