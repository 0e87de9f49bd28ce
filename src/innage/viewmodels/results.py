"""How a calculator's results are divided between its cards and its tables."""

from collections.abc import Callable
from typing import NamedTuple

from innage.engine.rounding import significant
from innage.viewmodels.form import CalculatorModel
from innage.worksheet.calculation import Calculation, Table, TableRole
from innage.worksheet.calculator import Card
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import pretty

TableLayout = Callable[[CalculatorModel], list[Table]]

_EXACT_DIGITS = 15
_LABELS_THAT_ARE_NOT_NOUNS = ("to",)  # These fields are named by their label alone, without "the".


class CardText(NamedTuple):
    """What a card shows. While it has no figure, its caption says why."""

    title: str
    figure: str
    caption: str


def card_text(card: Card, model: CalculatorModel) -> CardText:
    calculation = model.calculation
    shown_card = card.suited_to(calculation)
    result = calculation.results.get(shown_card.key)
    if result is None:
        return CardText(shown_card.title, "", _why_missing(shown_card.key, model))
    number = significant(result.exact, _EXACT_DIGITS) if card.exact else result.value
    figure = f"{grouped(number, calculation.context.mark)} {pretty(result.unit)}".strip()
    source = "before rounding" if card.exact else result.source
    if result.label.startswith(shown_card.title):  # The label would repeat the title, so it replaces it.
        return CardText(result.label, figure, source)
    return CardText(shown_card.title, figure, f"{result.label}\n{source}")


def _why_missing(key: str, model: CalculatorModel) -> str:
    """Return a few words that name the first input which keeps a result from being calculated."""
    calculation = model.calculation
    needed = model.calculator.main.get(key, "").partition("|")[0].split()
    names = [name for name in model.fields if name in calculation.errors]
    names += [name for name in needed if name not in calculation.inputs]
    if not names:
        return ""
    name = names[0]
    label = model.fields[name].label
    if label[1:].islower() and name not in _LABELS_THAT_ARE_NOT_NOUNS:
        label = f"the {label.lower()}"
    return f"Check {label}" if model.texts[name].strip() else f"Needs {label}"


def results_then_tables(model: CalculatorModel) -> list[Table]:
    """Return a table of the results that have no card, followed by the calculation's own tables."""
    return [_other_results("Results", model), *model.calculation.tables]


def units_then_densities(model: CalculatorModel) -> list[Table]:
    """Return the tables of a quantity in every unit and of the factors, followed by a table of the densities."""
    tables = model.calculation.tables_for(TableRole.EVERY_UNIT, TableRole.FACTORS)
    return [*tables, _other_results("Densities", model)]


def tables_only(model: CalculatorModel) -> list[Table]:
    """Return the calculation's own tables, which hold all its results. Until it has any, list the results."""
    calculation = model.calculation
    if not calculation.tables:
        return results_then_tables(model)
    return [table._replace(note=f"{table.note} {_facts(calculation)}.") for table in calculation.tables]


def _other_results(title: str, model: CalculatorModel) -> Table:
    calculation = model.calculation
    on_cards = {card.suited_to(calculation).key for card in model.calculator.cards}
    rows = tuple(
        (result.label, result.value, pretty(result.unit))
        for key, result in calculation.results.items()
        if not result.minor and key not in on_cards
    )
    return Table(title, ("", "", ""), rows, _facts(calculation))


def _facts(calculation: Calculation) -> str:
    return ". ".join(f"{label}: {text}" for label, text in calculation.facts.items())
