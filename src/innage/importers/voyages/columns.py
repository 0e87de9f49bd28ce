"""Finding what each column of a list of voyages holds, and asking about a heading that is not wholly understood."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

from innage.importers.core import column_mapping, file_units, vocabulary
from innage.importers.core.cells import SheetColumn, column_texts, holds_numbers
from innage.importers.core.headings import Fit, Heading, left_over, read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.questions import ColumnMeaning, Question, noun_for
from innage.importers.core.table_files import Row
from innage.importers.core.vocabulary import word_group
from innage.worksheet.fields import Field, FieldType, Measure
from innage.worksheet.unit_names import unit_of
from innage.worksheet.voyages import COLUMNS

# A file may say which voyages count, instead of which are excluded.
FIELDS = (*COLUMNS, Field("included", "Counts", FieldType(), "Whether it counts: yes or no."))
QUANTITIES = {field.name: field for field in COLUMNS if isinstance(field.kind, Measure)}
EXCLUSIONS = ("excluded", "included")  # Several columns may have each of these fields.
_DESCRIPTIONS = ("date", "port", "cargo")
_MAX_OPTIONS = 6
# The vocabulary reads these phrases as they are meant on an ullage sheet, where "received" is a difference.
_OWN_MEANINGS = {
    r"\barrival\b": "arrived",
    r"\b(received|delivered|transferred|discharged)\b": "handled",
    r"\blong tons?\b": "LT",
    r"\bshort tons?\b": "ST",
    r"\bmetric tons?\b": "MT",
    r"(?<!obq)(?<!obq )[-−–] ?(?=obq|rob\b)": " less ",
}


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading:
    """Return a heading as it is meant in a list of voyages. A letter or a digit, as in "Ship (A)", is not a word."""
    text = re.sub(r"\([A-K]\)", "", text)  # "(C)" labels a column, and is not a temperature.
    for pattern, meaning in _OWN_MEANINGS.items():
        text = re.sub(pattern, meaning, text, flags=re.IGNORECASE)
    heading = read_heading(text)
    return heading._replace(words=tuple(word for word in heading.words if len(word) > 1 or word == "%"))


def says(text: str, group: str) -> bool:
    """Return whether a text has a word of one of the vocabulary's groups."""
    return not word_group(group).isdisjoint(heading_of(text).words)


def assign(texts: list[str], below: Sequence[Row]) -> tuple[tuple[SheetColumn, ...], int]:
    """Give a field to every column that could hold it, and return the columns with their score.

    If two columns get the same field, the user is asked later. A date, a port or a cargo changes no result, so it
    is taken from the first column that could hold it, and adds nothing to the score.
    """
    columns: list[SheetColumn] = []
    for position, text in enumerate(texts):
        has_numbers = holds_numbers(below, position)
        field = _field_named_in(text, could_be_figures=has_numbers or not below)
        if not field:
            field = _description_named_in(text, has_numbers)
            if any(column.field == field for column in columns):
                field = ""
        column = SheetColumn(position, text, field, harmless=_is_harmless(text, column_texts(below, position)))
        if field in QUANTITIES:
            units_beside = position + 1 < len(texts) and _holds_units(column_texts(below, position + 1))
            unit = heading_of(text).unit
            column = column._replace(unit=unit, units_beside=units_beside and not unit, harmless=False)
        columns.append(column)
    fields = {column.field for column in columns if column.field and column.field not in _DESCRIPTIONS}
    return tuple(columns), Fit.EXACT * len(fields)


def is_a_result(text: str) -> bool:
    """Return whether a heading names something that the sheet calculates, such as a ratio or a difference."""
    is_a_comparison = says(text, "ship_figure") and says(text, "shore_figure")
    return is_a_comparison or says(text, "voyage_result") or heading_of(text).unit == "%"


def is_only_a_result(text: str) -> bool:
    """Return whether a heading names a result of the VEF and nothing else, as "Pipeline loss" does not."""
    groups = ("voyage_result", "voyage_quantity", "voyage_totals", "ship_figure", "shore_figure")
    return is_a_result(text) and not left_over(heading_of(text).words, set[str]().union(*map(word_group, groups)))


def _field_named_in(text: str, could_be_figures: bool) -> str:
    heading = heading_of(text)
    words = set(heading.words)
    if is_a_result(text) or heading.names_a_unit or "date" in words or says(text, "not_a_quantity"):
        return "voyage" if words == {"voyage", "name"} else ""
    is_ship = says(text, "ship_figure")
    if says(text, "obq_figure"):
        is_ship_figure = says(text, "obq_deducted") or "include" in words  # such as "Vessel less OBQ"
        return "ship" if is_ship_figure else "obq"
    if could_be_figures and (is_ship or says(text, "shore_figure")):
        return "ship" if is_ship else "shore"
    if "exclude" in words:
        return "excluded"
    return "voyage" if "voyage" in words and not words & {"remarks", "use", "include", "valid"} else ""


def _description_named_in(text: str, has_numbers: bool) -> str:
    words = heading_of(text).words
    if "remarks" in words or says(text, "voyage_counts"):
        return ""
    if _is_a_date(text, has_numbers):
        return "date"
    if has_numbers:
        return ""
    return next((field for field in ("port", "cargo") if says(text, f"{field}_column")), "")


def _is_a_date(text: str, has_numbers: bool) -> bool:
    """Return whether a column holds dates. Plain numbers need a clear heading, unlike "Datum plate"."""
    words = heading_of(text).words
    return "date" in words and not (has_numbers and left_over(words, {"date", *vocabulary.known_words()}))


def _holds_units(cells: Sequence[str]) -> bool:
    return bool(cells) and all(map(unit_of, cells))


def _is_harmless(text: str, cells: Sequence[str]) -> bool:
    """Return whether a column that is not used only describes the voyages."""
    if _holds_units(cells):
        return len(set(map(unit_of, cells))) == 1
    words = set(heading_of(text).words)
    has_numbers = holds_numbers([[cell] for cell in cells], 0)
    if (_is_a_date(text, has_numbers) or words & {"no", "id"}) and not words & {"yes", *word_group("quantities")}:
        return True
    if words in ({"ship"}, {"vessel"}, {"ship", "name"}, {"vessel", "name"}):
        return len(set(cells)) == 1  # A list of two ships has no VEF.
    understood = word_group("voyage_description") | word_group("loading") | word_group("discharging")
    has_figures = has_numbers and "year" not in words
    return bool(words) and not has_figures and not left_over(words, understood)


def checked(layout: Layout, rows: Sequence[Row], choices: Mapping[int, ColumnMeaning]) -> Layout:
    """Return the layout with the unit of each quantity. Raise a question if it can be read in two ways."""
    for name in ("ship", "shore"):
        _ask_for_missing_column(layout, rows, name, choices)
    column_mapping.check(layout, [field for field in COLUMNS if field.name not in EXCLUSIONS], {}, choices)
    quantities = {column.field: column for column in layout.used if column.field in QUANTITIES}
    # A word or a unit that is in the ship's and the shore's headings alike does not change their ratio.
    ship_words = set(heading_of(quantities["ship"].heading).words)
    shared_words = ship_words.intersection(heading_of(quantities["shore"].heading).words)
    units = {name: _suggested_unit(column) for name, column in quantities.items()}
    columns = list(layout.columns)
    for name, column in quantities.items():
        if column.position in choices and (choices[column.position].unit or not units[name]):
            continue
        if units[name] and units[name] == units["ship"] == units["shore"]:
            columns[column.position] = column._replace(unit=units[name])
        elif column.position not in choices:
            _ask_about_heading(layout, column, shared_words)
    return layout._replace(columns=_with_shared_unit(columns))


def _suggested_unit(column: SheetColumn) -> str:
    return column_mapping.suggested_unit(column.heading, QUANTITIES[column.field])


def _with_shared_unit(columns: Sequence[SheetColumn]) -> tuple[SheetColumn, ...]:
    """Give a unit that must be converted, such as thousands of barrels, to the quantities that name no unit."""
    unit = next((column.unit for column in columns if column.field and column.unit in file_units.MULTIPLES), "")
    return tuple(
        column._replace(unit=column.unit or unit) if column.field in QUANTITIES else column for column in columns
    )


def _ask_for_missing_column(layout: Layout, rows: Sequence[Row], field: str, chosen: Collection[int]) -> None:
    """Raise a question if no column has the field, and some columns of figures have none."""
    if layout.rival_sheets or any(column.field == field for column in layout.columns):
        return
    spare = [column for column in layout.columns if not column.field and column.position not in chosen]
    options = [
        column_mapping.option_for(layout, column, QUANTITIES[field])
        for column in sorted(spare, key=lambda column: column.harmless or is_a_result(column.heading))
        if holds_numbers(rows, column.position)
    ]
    if options:
        text = f"No column was recognised as the {noun_for(QUANTITIES[field])}. Which column holds it?"
        raise Question(text, options[:_MAX_OPTIONS])


def _ask_about_heading(layout: Layout, column: SheetColumn, shared_words: Collection[str]) -> None:
    """Raise a question if the heading of a quantity has a word or a unit that may change its meaning."""
    understood = {*shared_words, *word_group("voyage_quantity"), *word_group(f"{column.field}_figure")}
    if column.field != "shore":
        understood |= word_group("ship_figure") | word_group("obq_figure")
    if column.field == "ship":
        understood |= word_group("obq_deducted")
        if any(other.field == "obq" for other in layout.used):
            understood.add("include")
    word = left_over(heading_of(column.heading).words, understood)
    if word or _suggested_unit(column):
        warning = column_mapping.left_over_warning(column.heading, word)
        field = QUANTITIES[column.field]
        raise column_mapping.confirmation(layout, column, field, warning)
