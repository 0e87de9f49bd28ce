"""Matching the columns of a table to the fields of a calculator."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from innage.engine.units import GRAVITIES
from innage.importers.core import file_units, headings, table_detection, vocabulary
from innage.importers.core.accounting import CellAccount, Unused
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, column_texts, is_number
from innage.importers.core.headings import Fit, Heading, left_over, read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.questions import (
    ColumnMeaning,
    NoTableFound,
    Option,
    Question,
    column_option,
    no_column_text,
    noun_for,
    which_column_text,
)
from innage.importers.core.table_files import MAX_ROWS, Row, Sheet
from innage.importers.core.vocabulary import word_group
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Field, Measure, Texts
from innage.worksheet.unit_names import unit_in

_MAX_OPTIONS = 6
_SAMPLE_ROWS = 60


class _Match(NamedTuple):
    """The field that a heading fits best."""

    fit: Fit
    field: Field


def find(sheets: Sequence[Sheet], fields: Sequence[Field], name: str | None = None) -> Layout:
    """Return the table that fits the fields best. `name` is the name or the number of a sheet to look in."""
    return table_detection.find_table(sheets, fields, partial(_assign, fields), name)


def table_kind(name: str, fields: Sequence[Field]) -> table_detection.TableKind:
    """Return the kind of table that holds the inputs of the calculator with this name."""
    return table_detection.TableKind(
        name, fields, partial(_assign, fields), lambda sheets, sheet_name: find(sheets, fields, sheet_name)
    )


def _assign(fields: Sequence[Field], texts: list[str], below: Sequence[Row]) -> tuple[tuple[SheetColumn, ...], int]:
    """Give each field to the columns whose headings fit it best, and return the columns with their total score.

    If two columns fit a field equally well, both get it, and `check` asks the user to choose.
    """
    matches = [_best_match(text, fields) for text in texts]
    if unwanted := not_columns(fields, {field.name for fit, field in matches if fit is not Fit.NONE}):
        return _assign([field for field in fields if field.name not in unwanted], texts, below)
    for position in range(1, len(texts)):
        # A heading that is merged across two columns may have cells under the first one only.
        if texts[position] == texts[position - 1] and not any(cell_at(row, position) for row in below):
            matches[position] = matches[position]._replace(fit=Fit.NONE)

    best_fits: dict[str, Fit] = {}
    for fit, field in matches:
        best_fits[field.name] = max(fit, best_fits.get(field.name, Fit.NONE))

    columns = []
    for position, (text, (fit, field)) in enumerate(zip(texts, matches, strict=True)):
        if fit is Fit.NONE or fit < best_fits[field.name]:
            columns.append(SheetColumn(position, text, harmless=_is_harmless(position, text, fields, below)))
            continue
        heading = read_heading(text)
        following = position + 1
        units_beside = (
            following < len(texts)
            and read_heading(texts[following]).names_a_unit
            and matches[following].fit is Fit.NONE
        )
        column = SheetColumn(
            position,
            text,
            field.name,
            unit=heading.unit or heading.unknown_unit,
            base=heading.base if _has_a_base(field.name, heading.unit) else "",
            units_beside=units_beside,
            warning=_warning(text, field, fit),
        )
        columns.append(column)
    return tuple(columns), sum(best_fits.values())


def not_columns(fields: Sequence[Field], inputs: Collection[str]) -> set[str]:
    """Return the names of the fields that are not read from a table which has these inputs."""
    return {field.name for field in fields if field.is_column and not field.is_column(inputs)}


def _best_match(text: str, fields: Sequence[Field]) -> _Match:
    """Return the field that a heading fits best. An input's exact name, such as density_in, means that field."""
    name = headings.exact_name(text.lower().replace("-", "_"))
    if "_" in name:
        for field in fields:
            if field.name == name:
                return _Match(Fit.EXACT, field)
    heading = read_heading(text)
    if heading.unit in file_units.MULTIPLES and not any(heading.unit in field.kind.units for field in fields):
        heading = heading._replace(unit=file_units.input_unit(heading.unit))
    matches = (_Match(headings.fit(heading, field), field) for field in fields)
    return max(matches, key=lambda match: match.fit)


def _warning(text: str, field: Field, fit: Fit) -> str:
    """Return why the user must confirm that a column holds a field, or "" if all of its heading is understood."""
    heading = read_heading(text)
    if suggested_unit(text, field):
        return left_over_warning(text, "")
    if warning := headings.warning_for(heading, field):
        return warning
    if field.name == "volume" and "corrected" in heading.words:
        return "may already have been corrected to a base temperature"
    if fit is Fit.LOOSE:
        names = {word for name in headings.field_names(field) for word in name}
        words = [word for word in heading.words if len(word) > 1]  # A letter or a digit only labels the column.
        if word := left_over(words, names | word_group("neutral")):
            return left_over_warning(text, word)
    return ""


def left_over_warning(text: str, word: str) -> str:
    """Return the warning about a heading that has a word left over, or else a unit that no input takes."""
    if file_units.suggested_by(text, read_heading(text).unit):
        return "seems to be in a unit that must be converted"
    written = next((part for part in text.split() if word in vocabulary.words(part)), word)
    return f'says "{written.strip("()[],")}", which may change its meaning'


def suggested_unit(text: str, field: Field) -> str:
    """Return the unit of a file that a field's heading seems to name, such as imperial gallons, or ""."""
    unit = file_units.suggested_by(text, read_heading(text).unit)
    is_converted = unit in file_units.MULTIPLES and unit not in field.kind.units
    return unit if is_converted and file_units.input_unit(unit) in field.kind.units else ""


def _is_harmless(position: int, text: str, fields: Sequence[Field], below: Sequence[Row]) -> bool:
    """Return whether a column that holds no input only names or describes the rows, as a date or a seal does."""
    heading = read_heading(text)
    words = set(heading.words)
    if words & word_group("instructions") or "yes" in words:  # The "no" of "yes/no" is not a number.
        return False
    if words & (word_group("weather") | word_group("other_tests")) or heading.words[-1:] in (("no",), ("id",)):
        return True
    if words & word_group("quantities") or any(_could_be(heading, field) for field in fields):
        return False
    if position == 0 and not heading.unit and _could_name_rows(column_texts(below, 0)):
        return True
    labels = word_group("row_labels")
    return bool(words & labels) and not left_over(words, labels | word_group("neutral"))


def _could_name_rows(texts: Sequence[str]) -> bool:
    """Return whether some cells may be names, or whole numbers that count up by one, and so are not measurements."""
    if not any(map(is_number, texts)):
        return True
    counts = [int(text) for text in texts if text.isdecimal() and len(text) < 20]
    return len(counts) > 1 and counts == list(range(counts[0], counts[0] + len(counts)))


def _could_be(heading: Heading, field: Field) -> bool:
    return isinstance(field.kind, Measure) and headings.mentions(heading, field)


def _has_a_base(field: str, unit: str) -> bool:
    """Return whether a column holds a density whose base temperature can be chosen.

    API gravity and relative density are always at 60 °F.
    """
    return field == "density" and unit not in GRAVITIES


def reassign(layout: Layout, choices: Mapping[int, ColumnMeaning]) -> Layout:
    """Return the layout with the fields and units that the user has chosen, by the columns' positions.

    A chosen field is taken away from any other column that had it. A chosen column loses its warning. A column
    that a choice leaves out is not reported as unused.
    """
    chosen_fields = {choice.field for choice in choices.values()}
    columns = [
        column._replace(field="", harmless=True) if column.field and column.field in chosen_fields else column
        for column in layout.columns
    ]
    for position, choice in choices.items():
        heading = read_heading(columns[position].heading)
        unit = choice.unit or heading.unit
        base = heading.base if _has_a_base(choice.field, unit) else ""
        columns[position] = columns[position]._replace(
            field=choice.field, unit=unit, base=base, warning="", harmless=not choice.field
        )
    return layout._replace(columns=tuple(columns))


def check(layout: Layout, fields: Sequence[Field], defaults: Texts, confirmed: Mapping[int, ColumnMeaning]) -> None:
    """Raise an error if a required field has no column, or a question if the table can be read in two ways.

    `defaults` are the inputs given for every row. A column in `confirmed` was chosen by the user, and is trusted.
    """
    table_detection.ask_which_sheet(layout)
    for field in fields:
        columns = [column for column in layout.used if column.field == field.name]
        if len(columns) > 1:
            raise _which_column(layout, columns[:_MAX_OPTIONS], field)
        if columns:
            column = columns[0]
            warning = column.warning or _other_temperature_warning(layout, column)
            if warning and column.position not in confirmed:
                raise confirmation(layout, column, field, warning)
        elif field.required and not defaults.get(field.name):
            text = no_column_text(noun_for(field), layout.headings)
            raise NoTableFound(f"{text} Choose its column, or give one value for all the rows.")
    if not layout.used:
        raise InputNeeded("No column was recognised. Choose what each column holds.", "column")


def _which_column(layout: Layout, columns: Sequence[SheetColumn], field: Field) -> Question:
    options = [option_for(layout, column, field) for column in columns]
    return Question(which_column_text(noun_for(field), [column.heading for column in columns]), options)


def option_for(layout: Layout, column: SheetColumn, field: Field) -> Option:
    """Return the option that chooses a column for a field, in any unit of a file that its heading names."""
    name = column.heading or f"Column {column.position + 1}"
    unit = suggested_unit(column.heading, field)
    label = f"{name}, in {file_units.label(unit)}" if unit else name
    return column_option(label, layout.headings, column.position, field.name, unit)


def confirmation(layout: Layout, column: SheetColumn, field: Field, warning: str) -> Question:
    """Return the question whether a column holds a field.

    `warning` completes a sentence that starts with the column's name.
    """
    noun = noun_for(field)
    options = []
    for unit in _units_to_offer(layout, column, field):
        label = f"It is the {noun}, in {file_units.label(unit)}" if unit else f"Use it as the {noun}"
        options.append(column_option(label, layout.headings, column.position, field.name, unit))
    options.append(column_option("Leave it out", layout.headings, column.position, ""))
    return Question(f'The column "{column.heading}" {warning}.', options)


def _units_to_offer(layout: Layout, column: SheetColumn, field: Field) -> Sequence[str]:
    """Return the units that a column may be in. "" stands for the unit that its heading or its cells name."""
    own_unit = read_heading(column.heading).unit
    if suggested := suggested_unit(column.heading, field):
        return [suggested, own_unit] if own_unit in field.kind.units else [suggested]
    cells = (cell_at(row, column.position) for _, row in islice(layout.rows(), _SAMPLE_ROWS))
    is_stated = own_unit or column.units_beside or any(is_number(cell) and unit_in(cell_text(cell)) for cell in cells)
    needs_a_unit = isinstance(field.kind, Measure) and field.kind.implied is None
    return field.kind.units if needs_a_unit and field.kind.units and not is_stated else [""]


def _other_temperature_warning(layout: Layout, column: SheetColumn) -> str:
    """Return a warning if a volume may not be at the temperature of the hydrometer's reading, or else "".

    A run ticket has one temperature for the sample, and another for the tank.
    """
    if column.field != "volume" or all(other.field != "reading" for other in layout.columns):
        return ""
    for other in layout.columns:
        heading = read_heading(other.heading)
        is_temperature = "temperature" in heading.words or heading.unit in ("C", "F")
        is_weather = not {"ambient", "air", "sea"}.isdisjoint(heading.words)
        if is_temperature and not is_weather and not other.field:
            return f'may be at the temperature under "{other.heading}", and not at that of the hydrometer\'s reading'
    return ""


def units_of(layout: Layout) -> set[str]:
    """Return the units that a table is read in, for `CellAccount.expect`."""
    return {file_units.input_unit(column.unit) for column in layout.used if column.unit}


def unused(layout: Layout) -> Unused:
    """Report each title, column, remark and format that is not used and may change a figure.

    The caller must calculate or report every row under the headings, and refuse one that is wider than they are.
    """
    sheet = layout.sheet
    has_remarks = any("remarks" in read_heading(column.heading).words for column in layout.columns)
    ends_early = layout.data_end is not None and layout.data_end < sheet.length
    if not (has_remarks or ends_early) and all(column.field or column.harmless for column in layout.columns):
        # The rows have nothing to report, so a long file is not read once more.
        sheet = sheet._replace(rows=lambda: islice(layout.sheet.rows(), layout.data_start))
    account = CellAccount(sheet, layout.other_sheets)
    account.use_rows(*range(layout.heading_start + 1, layout.data_start + 1))
    last_row = layout.data_end or layout.data_start + MAX_ROWS
    account.use_table(range(layout.data_start + 1, last_row + 1), layout.columns)
    account.expect(*units_of(layout))
    return account.report()
