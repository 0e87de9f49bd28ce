"""A calculator's parsed inputs (`Values`), and the `Worksheet` on which it records results, working and warnings."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from innage.engine.errors import InputError, MissingInput
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import Quantity
from innage.worksheet.calculation import Curve, Fact, Result, Step, Table
from innage.worksheet.fields import Field, ParseContext, Texts
from innage.worksheet.numbers import NumberError, WrongUnit, figure, plain
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.warnings import CalculationWarning, Suggestion

if TYPE_CHECKING:
    from innage.engine.capacity import RowUsed

MPMS_11_5_1 = "API MPMS 11.5.1 (first edition, 2009)"
TABLE_1_SOURCE = "API MPMS 11.5.1, Table 1"
TABLE_1_FOR_ROUNDING = f"{MPMS_11_5_1}, Table 1, for rounding"
TONS = ("MT", "LT", "ST")


class Values(dict[str, Any]):
    """A calculator's inputs by name. An optional input that is blank is None.

    Looking up an invalid input raises its error. A calculator therefore stops at the first figure that depends on that
    input, and keeps the figures before it.
    """

    suggestions: Mapping[str, Suggestion] = MappingProxyType({})  # For the invalid inputs. A copy has none.

    def __init__(self) -> None:
        super().__init__()
        self.errors: dict[str, str] = {}  # The reason, for each input that is missing or invalid.
        self.missing: set[str] = set()  # The required inputs that are blank.

    def copy(self) -> "Values":
        values = Values.__new__(Values)  # A batch makes a copy for every row, and this is quicker than `Values()`.
        values.update(self)
        values.errors = self.errors.copy()
        values.missing = self.missing.copy()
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
        """Return an input's value, or None if the calculator has no such field.

        It still raises the input's error if the input is invalid, or is required and blank.
        """
        return self[name] if name in self.errors else self.get(name)

    def mark_optional(self, name: str) -> None:
        """Allow a required input to be blank. An invalid input keeps its error."""
        if name in self.missing:
            self.set_value(name, None)


def read_fields(
    fields: Iterable[Field], inputs: Texts, context: ParseContext, warnings: list[CalculationWarning]
) -> Values:
    """Return the values of the typed inputs, and add to `warnings` any warnings about how they were read.

    A blank input takes its field's default. An error is stored in the values, and is raised when that input is used.
    """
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
        except WrongUnit as error:
            values.set_error(field.name, str(error))
            likely = f"{plain(error.number, context.mark)} {error.likely_unit}"
            values.suggestions = {**values.suggestions, field.name: Suggestion(f"Use {likely}", field.name, likely)}
        except NumberError as error:
            values.set_error(field.name, str(error))
        else:
            if warning:
                warnings.append(warning.for_input(field.name, field.label))
    return values


class Rounding(NamedTuple):
    """The decimal places of a quantity, and the rule that sets them."""

    places: int
    source: str
    standard: str = ""


_THREE_PLACES = Rounding(3, "tons to 3 places")
_BY_TABLE_1 = {unit: Rounding(places, TABLE_1_SOURCE, TABLE_1_FOR_ROUNDING) for unit, places in TABLE_1.items()}


def rounded_by(method: str, rule: str) -> str:
    """Return the source of a figure that `method` gave and `rule` rounded."""
    return f"{method}; rounding: {rule}" if method else rule


class Worksheet:
    """The results, working, tables and warnings of a calculation that is in progress.

    Without `explain`, no working, table or curve is built. Without `full`, only the main results are calculated.
    """

    def __init__(self, explain: bool = False, full: bool = True) -> None:
        self.explain = explain
        self.full = full
        self.title = ""  # If it is set, it replaces the calculator's title.
        self.ton_places: str | None = None
        self.results: dict[str, Result] = {}
        self.warnings: list[CalculationWarning] = []
        self.steps: list[Step] = []
        self.facts: dict[Fact, str] = {}
        self.standards: list[str] = []
        self.tables: list[Table] = []
        self.curve: Curve | None = None
        self.rows_used: frozenset[RowUsed] = frozenset()

    def result(
        self, key: str, label: str, exact: Decimal, places: int, unit: str, source: str, standard: str = ""
    ) -> Decimal:
        """Record a result under `key`, and return it rounded to `places`.

        `source` tells the reader where it comes from. `standard` is added to the standards that the calculation lists.
        """
        value = round_half_up(exact, places)
        self.results[key] = Result(label, value, exact, unit, source, standard=standard)
        return value

    def quantity(self, key: str, label: str, exact: Decimal, unit: str, method: str = "") -> Decimal:
        """Record a result, and return it rounded to the places of its unit.

        Its source is the `method` that gave the figure, if there is one, followed by the rule for its rounding.
        """
        places, rule, standard = self._rounding(unit)
        source = rounded_by(method, rule)
        return self.result(key, label, exact, places, unit, source, standard)

    def mark_minor(self, *keys: str) -> None:
        """Leave results out of the lists that people read, because they add nothing. JSON still has them."""
        for key in keys:
            if key in self.results:
                self.results[key] = self.results[key]._replace(minor=True)

    def rounding(self, unit: str) -> tuple[int, str]:
        """Return a unit's decimal places, and the name of the rule that sets them.

        The rule is Table 1 of API MPMS 11.5.1, unless 3 places were chosen for tons.
        """
        rounding = self._rounding(unit)
        return rounding.places, rounding.source

    def _rounding(self, unit: str) -> Rounding:
        if self.ton_places == "3" and unit in TONS:
            return _THREE_PLACES
        return _BY_TABLE_1[unit]

    def standards_used(self) -> tuple[str, ...]:
        """Return each standard that was used, once and in the order of first use."""
        cited = [result.standard for result in self.results.values() if result.standard]
        standards = dict.fromkeys(self.standards + cited)
        if MPMS_11_5_1 in standards:
            standards.pop(TABLE_1_FOR_ROUNDING, None)
        return tuple(standards)

    def step(
        self, name: str, formula: str, numbers: str, result: Decimal | float | str, unit: str, clause: str
    ) -> None:
        """Add a line to the working, unless `explain` is false or the same line is already there.

        `numbers` is the formula with its values filled in, and `clause` is the part of the standard that it comes from.
        """
        if not self.explain:
            return
        if not isinstance(result, str):
            digits = 12 if isinstance(result, float) else 15
            result = figure(result, digits)
        step = Step(name, formula, numbers, result, unit, clause)
        if step not in self.steps:
            self.steps.append(step)

    def heading(self, text: str) -> None:
        """Add a title between the lines of the working."""
        self.step(text, "", "", "", "", "")

    def standard_volume(self, observed: Quantity, vcf: Decimal, base: str, clause: str) -> Quantity:
        """Record the observed volume × VCF as the result `standard_volume`, and return it unrounded.

        The step is also written into the working, where it cites `clause`.
        """
        exact = observed.number * vcf
        if self.explain:
            numbers = f"{figure(observed.number, 15)} × {figure(vcf, 15)}"
            self.step("Standard volume", "Observed volume × VCF", numbers, exact, observed.unit, clause)
        self.quantity("standard_volume", self.standard_volume_label(base), exact, observed.unit, self.vcf_method())
        return Quantity(exact, observed.unit)

    def standard_volume_label(self, base: str) -> str:
        return "Volume as observed" if Fact.UNCORRECTED in self.facts else f"Standard volume at {BASE_NAMES[base]}"

    def vcf_method(self) -> str:
        """Return the source of the recorded VCF, without any note on the VCF's own rounding."""
        vcf = self.results["vcf"]
        return f"VCF {vcf.source}" if vcf.typed else vcf.source.partition(";")[0]
