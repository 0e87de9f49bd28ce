"""A calculator: its fields, and the function that works them out."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from innage.engine.errors import InnageError, InputError, MissingInput
from innage.worksheet.calculation import Calculation, first_error
from innage.worksheet.fields import Field, ParseContext, Texts
from innage.worksheet.worksheet import MPMS_11_5_1, Values, Worksheet, read_fields


class Card(NamedTuple):
    """A headline figure of the window."""

    title: str
    key: str
    exact: bool = False
    unless: "tuple[str, Card] | None" = None  # with that input or result, this card takes its place

    def suited_to(self, found: Calculation) -> "Card":
        if self.unless and (self.unless[0] in found.inputs or self.unless[0] in found.results):
            return self.unless[1]
        return self


class Start(NamedTuple):
    """The window's first choice of what to show. If it serves a field, it counts once that is filled in."""

    name: str
    text: str
    serves: str = ""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Procedure:
    name: str
    title: str
    fields: tuple[Field, ...]
    compute: Callable[[Values, Worksheet], None]

    def field_for_error(self, name: str) -> str:
        """The field that an error is about: the engine says "density" for a hydrometer's reading."""
        if any(field.name == name for field in self.fields):
            return name
        return next((field.name for field in self.fields if name in field.aliases.split(",")), name)

    def run(self, values: Values, sheet: Worksheet) -> dict[str, str]:
        """Compute as far as the values allow, and return every field's error."""
        sheet.ton_places = values.get("ton_places")
        try:
            self.compute(values, sheet)
        except InputError as error:
            name = self.field_for_error(error.field)
            if isinstance(error, MissingInput) and name not in values.errors:
                values.missing.add(name)
            return {name: error.reason, **values.errors}
        return values.errors

    def calculate(self, inputs: Texts, context: ParseContext, *, explain: bool = True) -> Calculation:
        typed = {f.name: text for f in self.fields if (text := inputs.get(f.name, "").strip())}
        sheet = Worksheet(explain)
        values = read_fields(self.fields, typed, context, sheet.warnings)
        return self.finish(typed, context, values, sheet)

    def finish(self, typed: Texts, context: ParseContext, values: Values, sheet: Worksheet) -> Calculation:
        """`calculate`, for values that have been read already."""
        errors = self.run(values, sheet)
        given = [field for field in self.fields if field.name in typed]
        used = {own.name: own for field in given for own in field.kind.products(typed[field.name], context)}
        if any("11.5.1" in result.source for result in sheet.results.values()):  # if only for its rounding
            sheet.standards.append(MPMS_11_5_1)
        return Calculation(
            calculator=self.name,
            title=sheet.title or self.title,
            inputs=typed,
            context=context._replace(products=used),
            stated={field.name: (field.label, field.kind.shown_in(typed[field.name], context)) for field in given},
            facts=sheet.facts,
            standards=tuple(dict.fromkeys(sheet.standards)),
            results=sheet.results,
            working=tuple(sheet.steps),
            warnings=tuple(dict.fromkeys(sheet.warnings)),
            errors=errors,
            missing=frozenset(values.missing & errors.keys()),
            tables=tuple(sheet.tables),
            curve=sheet.curve,
            rows_used=sheet.rows_used,
        )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Command(Procedure):
    """A procedure that has a command and a certificate."""

    summary: str
    # The results that a spreadsheet gets, each with the optional inputs that it needs ("a b|c" is a and b,
    # or else c). The first is a look-up table's.
    main: Texts
    # The results that its paper exists for: those under the first of these inputs or results that it has, or "".
    headline: Mapping[str, tuple[str, ...]]

    def headline_keys(self, inputs: Texts, results: Container[str]) -> list[str]:
        offered = (keys for name, keys in self.headline.items() if not name or name in inputs or name in results)
        return next(filter(None, ([key for key in keys if key in results] for keys in offered)), [])


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Calculator(Command):
    """One that has a page of the window as well."""

    cards: tuple[Card, ...]
    example: Texts
    example_source: str
    starting: tuple[Start, ...] = ()


def checked(calculation: Calculation) -> Calculation:
    """The calculation, if it is whole."""
    if calculation.errors:
        raise InnageError(first_error(calculation.errors, calculation.inputs))
    return calculation
