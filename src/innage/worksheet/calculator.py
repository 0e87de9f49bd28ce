"""The classes that define a calculator: its fields, the function that calculates, and the results to display large."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass

from innage.engine.errors import InnageError, InputError, MissingInput
from innage.worksheet import mixed_marks
from innage.worksheet.calculation import Calculation, first_error
from innage.worksheet.fields import Field, ParseContext, Texts
from innage.worksheet.worksheet import Values, Worksheet, read_fields


def field_for_error(fields: Sequence[Field], name: str) -> str:
    """Return the name of the field that has `name` as its name or as an alias, or else `name` itself.

    For example, an error from the engine says "density" where the calculator's field is the reading.
    """
    if any(field.name == name for field in fields):
        return name
    for field in fields:
        if name in field.aliases.split(","):
            return field.name
    return name


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Procedure:
    """A named set of input fields and a `compute` function, which together turn typed text into a `Calculation`."""

    name: str
    title: str
    fields: tuple[Field, ...]
    compute: Callable[[Values, Worksheet], None]

    def run(self, values: Values, sheet: Worksheet) -> dict[str, str]:
        """Write on `sheet` the results that the values allow, and return the error of each field that has one.

        An `InputError` is returned and not raised. A blank input that proves to be needed is added to `values.missing`.
        """
        sheet.ton_places = values.get("ton_places")
        try:
            self.compute(values, sheet)
        except InputError as error:
            name = field_for_error(self.fields, error.field)
            if isinstance(error, MissingInput) and name not in values.errors:
                values.missing.add(name)
            return {name: error.reason, **values.errors}
        return values.errors

    def calculate(
        self, inputs: Texts, context: ParseContext, *, explain: bool = True, in_window: bool = False
    ) -> Calculation:
        """Read the typed inputs and return their calculation. With `explain`, it includes the working.

        With `in_window`, a blank field is also missing if its `required_in_window` says so.
        """
        typed = {field.name: text for field in self.fields if (text := inputs.get(field.name, "").strip())}
        sheet = Worksheet(explain)
        values = read_fields(self.fields, typed, context, sheet.warnings)
        sheet.warnings += mixed_marks.check(self.fields, typed, context.mark)
        if in_window:
            for field in self.fields:
                if field.name not in typed and field.required_in_window and field.required_in_window(typed, context):
                    values.set_missing(field.name)
        return self.finish(typed, context, values, sheet)

    def finish(self, typed: Texts, context: ParseContext, values: Values, sheet: Worksheet) -> Calculation:
        """Calculate on `sheet` from the `values` that were read from the `typed` texts, and return the calculation."""
        errors = self.run(values, sheet)
        stated = {}
        products_used = {}
        for field in self.fields:
            if field.name in typed:
                text = typed[field.name]
                stated[field.name] = (field.label, field.kind.shown_in(text, context))
                for product in field.kind.products(text, context):
                    products_used[product.name] = product
        suggestions = {
            warning.field: warning.suggestion.localized(context.mark)
            for warning in sheet.warnings
            if warning.suggestion
        }
        return Calculation(
            calculator=self.name,
            title=sheet.title or self.title,
            inputs=typed,
            context=context._replace(products=products_used),
            stated=stated,
            facts=sheet.facts,
            standards=sheet.standards_used(),
            results=sheet.results,
            working=tuple(sheet.steps),
            warnings=tuple(dict.fromkeys(sheet.warnings)),
            errors=errors,
            missing=frozenset(values.missing & errors.keys()),
            tables=tuple(sheet.tables),
            curve=sheet.curve,
            rows_used=sheet.rows_used,
            suggestions={**suggestions, **values.suggestions},
        )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Command(Procedure):
    """A calculation that the command line can run, with the results that its spreadsheet and its certificate show."""

    summary: str
    # The results that go into a spreadsheet, each with the optional inputs that it needs: "a b|c" means a and b, or
    # else c. A look-up table shows the first of them.
    main: Texts
    # The results that a certificate shows in large type, under the input or result that selects them. The first entry
    # that applies is used, and "" always applies.
    headline: Mapping[str, tuple[str, ...]]

    def headline_keys(self, inputs: Texts, results: Container[str]) -> list[str]:
        """Return the keys of the results that a certificate shows in large type."""
        for name, keys in self.headline.items():
            applies = not name or name in inputs or name in results
            available = [key for key in keys if key in results]
            if applies and available:
                return available
        return []


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Calculator(Command):
    """A `Command` that also has a page in the window, with an example that can be loaded."""

    example: Texts
    example_source: str
    # The fields that change with each sample, in the order of typing. The other fields hold for the whole cargo.
    readings: tuple[str, ...] = ()


def checked(calculation: Calculation) -> Calculation:
    """Return the calculation, or raise its first error if it has any."""
    if calculation.errors:
        raise InnageError(first_error(calculation.errors, calculation.inputs))
    return calculation
