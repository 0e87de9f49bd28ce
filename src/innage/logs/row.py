"""Calculating one entry of a log. A row depends on no other row, so a caller can keep it until its entry changes."""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from innage.engine.units import GRAVITIES, WEIGHTS, Quantity
from innage.liquids import weighing
from innage.liquids.routes import medium
from innage.logs.columns import LogColumn, input_column, is_quantity, result_column
from innage.logs.entry import LogEntry
from innage.worksheet.calculation import Calculation, Cell, Fact, first_error
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Field, Measure, ParseContext
from innage.worksheet.numbers import NumberError
from innage.worksheet.standard_fields import BASE, IN_AIR_KIND
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.warnings import CalculationWarning

_READING_HEADINGS = {"temperature": "Temp.", "volume": "Observed"}
_FACT_HEADINGS = {Fact.GROUP: "Table group"}  # A light diesel is in the group "jet fuels", which is not its product.
# The headings and the units of the columns already state these inputs and facts.
_INPUTS_IN_HEADINGS = ("to", "weight_unit", "volume_unit", "air")
_FACTS_IN_HEADINGS = (Fact.QUANTITY_GIVEN, Fact.WEIGHT_GIVEN)
_CONVERSION_RESULTS = ("factor", "quantity")

Cells = Mapping[LogColumn, Cell]


class LogRow(NamedTuple):
    """The figures of one entry. A row with an error has no results."""

    entry: LogEntry
    readings: Cells
    settings: Cells  # The other inputs, and the facts of the method. They usually hold for the whole cargo.
    results: Cells
    error: str
    warnings: tuple[CalculationWarning, ...]


def calculate_row(calculator: Calculator, entry: LogEntry, context: ParseContext) -> LogRow:
    """Return the row of an entry. It is read with its own decimal mark, and with the products of `context`."""
    calculation = calculator.calculate(entry.inputs, context._replace(mark=entry.mark), explain=False)
    return row_from(calculator, entry, calculation)


def row_from(calculator: Calculator, entry: LogEntry, calculation: Calculation) -> LogRow:
    """Return the row of an entry that has already been calculated."""
    readings = _readings(calculator, calculation)
    settings = _settings(calculator, calculation)
    if calculation.errors:
        labels = {field.name: field.label for field in calculator.fields}
        error = first_error(calculation.errors, calculation.inputs, labels)
        return LogRow(entry, readings, settings, {}, error, calculation.warnings)
    return LogRow(entry, readings, settings, _results(calculator, calculation), "", calculation.warnings)


def _is_reading(calculator: Calculator, field: Field) -> bool:
    """Return whether an input always has a column. A volume or a weight does, so that it is totalled."""
    return field.name in calculator.readings or any(map(is_quantity, field.kind.units))


def _readings(calculator: Calculator, calculation: Calculation) -> Cells:
    cells = {}
    for field in calculator.fields:
        if _is_reading(calculator, field) and field.name in calculation.inputs:
            value, unit = _value_and_unit(field, calculation)
            cells[input_column(field.name, _reading_heading(field, unit, calculation), unit)] = value
    return cells


def _reading_heading(field: Field, unit: str, calculation: Calculation) -> str:
    """Return a reading's heading. That of a weight or a standard volume says what kind of quantity it is."""
    if field.name not in ("weight", "quantity") or not unit:
        return _READING_HEADINGS.get(field.name, field.label)
    if unit in WEIGHTS:
        return f"Given {medium(IN_AIR_KIND.key(calculation.inputs.get('air', '')) == 'yes')}"
    return f"Given at {BASE_NAMES[weighing.customary_base(unit)]}"


def _settings(calculator: Calculator, calculation: Calculation) -> Cells:
    """Return the inputs that are not readings, with the defaults of blank ones, and then the facts of the method.

    A fact replaces an input that has the same label.
    """
    facts = {fact: text for fact, text in calculation.facts.items() if fact not in _FACTS_IN_HEADINGS}
    cells = {}
    for field in calculator.fields:
        if _is_reading(calculator, field) or field.name in _INPUTS_IN_HEADINGS or field.label in facts:
            continue
        if field.name in calculation.inputs:
            value, unit = _value_and_unit(field, calculation)
            cells[input_column(field.name, _setting_heading(field, unit, calculation), unit)] = value
        elif field.default:
            cells[input_column(field.name, field.label)] = field.kind.show(field.default)
    for fact, text in facts.items():
        cells[input_column(fact.name.lower(), _FACT_HEADINGS.get(fact, fact.value))] = text
    return cells


def _setting_heading(field: Field, unit: str, calculation: Calculation) -> str:
    """Return a setting's label. That of a density at the base names the base."""
    if field.name != "density" or not unit or unit in GRAVITIES or "density_at" in calculation.inputs:
        return field.label
    base = BASE.kind.show(calculation.inputs.get("base", ""))
    return f"Density at {base}" if base else field.label


def _value_and_unit(field: Field, calculation: Calculation) -> tuple[Cell, str]:
    """Return a typed input's number and unit. Anything that is not a valid number is returned as text with no unit."""
    if isinstance(field.kind, Measure):
        with suppress(NumberError):
            value, _ = field.kind.read(calculation.inputs[field.name], calculation.context)
            if isinstance(value, Quantity):
                return value.number, value.unit
    _, text = calculation.stated[field.name]
    return text, ""


def result_keys(calculator: Calculator) -> list[str]:
    """Return the keys of the results that a log may show, in the order of its columns: the factor comes first."""
    return sorted(calculator.main, key=lambda key: key != "factor")


def _results(calculator: Calculator, calculation: Calculation) -> Cells:
    keys = [key for key in result_keys(calculator) if key in calculation.results]
    if "quantity" in keys:  # The density in other units is the answer only where no quantity is converted.
        keys = [key for key in keys if key in _CONVERSION_RESULTS]
    if "volume" in calculation.inputs:  # It is already there as a reading.
        keys = [key for key in keys if key != "observed_volume"]
    results = {key: calculation.results[key] for key in keys}
    return {result_column(key, result.label, result.unit): result.value for key, result in results.items()}
