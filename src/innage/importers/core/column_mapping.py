"""Matching the columns of a table to the fields of a calculator."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.engine.units import GRAVITIES
from innage.importers.core import headings, table_detection
from innage.importers.core.cells import SheetColumn, cell_at, holds_numbers
from innage.importers.core.headings import Fit, read_heading
from innage.importers.core.layout import Layout, hidden_rows
from innage.importers.core.questions import ColumnMeaning, Question, column_option
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Field, Measure, Texts

_MAX_OPTIONS = 6
_MAX_LISTED_HEADINGS = 20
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
            columns.append(SheetColumn(position, text))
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
            warning=headings.warning_for(heading, field),
        )
        columns.append(column)
    return tuple(columns), sum(best_fits.values())


def _best_match(text: str, fields: Sequence[Field]) -> _Match:
    """Return the field that a heading fits best. An input's exact name, such as density_in, means that field."""
    name = re.split(r" *[(,]", text.lower().replace("-", "_"))[0]
    if "_" in name:
        for field in fields:
            if field.name == name:
                return _Match(Fit.EXACT, field)
    heading = read_heading(text)
    matches = (_Match(headings.fit(heading, field), field) for field in fields)
    return max(matches, key=lambda match: match.fit)


def _has_a_base(field: str, unit: str) -> bool:
    """Return whether a column holds a density whose base temperature can be chosen.

    API gravity and relative density are always at 60 °F.
    """
    return field == "density" and unit not in GRAVITIES


def reassign(layout: Layout, choices: Mapping[int, ColumnMeaning]) -> Layout:
    """Return the layout with the fields and units that the user has chosen, by the columns' positions.

    A chosen field is taken away from any other column that had it. A chosen column loses its warning.
    """
    chosen_fields = {choice.field for choice in choices.values()}
    columns = [column._replace(field="") if column.field in chosen_fields else column for column in layout.columns]
    for position, choice in choices.items():
        heading = read_heading(columns[position].heading)
        unit = choice.unit or heading.unit
        base = heading.base if _has_a_base(choice.field, unit) else ""
        columns[position] = columns[position]._replace(field=choice.field, unit=unit, base=base, warning="")
    return layout._replace(columns=tuple(columns))


def check(layout: Layout, fields: Sequence[Field], defaults: Texts, confirmed: Mapping[int, ColumnMeaning]) -> None:
    """Raise an error if a required field has no column, or a question if the table can be read in two ways.

    `defaults` are the inputs given for every row. A column in `confirmed` was chosen by the user, and is trusted.
    """
    table_detection.ask_which_sheet(layout)
    for field in fields:
        columns = [column for column in layout.used if column.field == field.name]
        if len(columns) > 1:
            raise _which_column(layout, columns[:_MAX_OPTIONS], field.name)
        if columns:
            if columns[0].position not in confirmed:
                _ask_to_confirm(layout, columns[0], can_omit=not field.required or field.name in defaults)
        elif field.required and not defaults.get(field.name):
            listed = ", ".join(f'"{text[:40]}"' for text in layout.headings[:_MAX_LISTED_HEADINGS] if text)
            raise InnageError(f"{field.name} is needed: no column holds it, and no value is given. Headings: {listed}.")
    if not layout.used:
        raise InputNeeded("No column was recognised. Choose them.", "column")


def _which_column(layout: Layout, columns: Sequence[SheetColumn], field: str) -> Question:
    listed = " and ".join(f'"{column.heading}"' for column in columns)
    options = [column_option(column.heading, layout.headings, column.position, field) for column in columns]
    return Question(f"{listed} could each be the {field}. Which is?", options)


def _ask_to_confirm(layout: Layout, column: SheetColumn, can_omit: bool) -> None:
    """Raise a question if there is a reason to think that the column would be misread."""
    warning = column.warning or _other_temperature_warning(layout, column)
    if not warning:
        return
    options = [column_option(f"It is the {column.field} all the same", layout.headings, column.position, column.field)]
    if can_omit:
        options.append(column_option("Leave it out", layout.headings, column.position, ""))
    raise Question(f'The column "{column.heading}" {warning}.', options)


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
            return f'would be corrected from the temperature of the reading, but may be at "{other.heading}"'
    return ""


def warnings(layout: Layout, fields: Sequence[Field], unused_were: str = "only copied") -> list[str]:
    """Return warnings about the columns of figures that were not used, and about hidden rows.

    `unused_were` says what happened to those columns. It completes the words "Columns of figures that were".
    """
    mapped = {column.field for column in layout.columns}
    absent = [field for field in fields if isinstance(field.kind, Measure) and field.name not in mapped]
    rows = [row for _, row in islice(layout.rows(), _SAMPLE_ROWS)]
    messages = []
    unused = []
    for column in layout.columns:
        if column.field:
            continue
        heading = read_heading(column.heading)
        mentioned = [field.name for field in absent if headings.mentions(heading, field)]
        if mentioned:
            messages += [f'The column "{column.heading}" was not used as {name}.' for name in mentioned]
        elif column.position > 0 and holds_numbers(rows, column.position):  # The first column names the rows.
            unused.append(f'"{column.heading[:40]}"')
    if unused:
        messages.append(f"Columns of figures that were {unused_were}: {', '.join(unused[:_MAX_LISTED_HEADINGS])}.")
    return messages + hidden_rows(layout)
