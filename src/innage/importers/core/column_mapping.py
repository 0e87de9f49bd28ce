"""Matching a table's columns to a calculator's fields."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice

from innage.engine.errors import InnageError
from innage.engine.units import GRAVITIES
from innage.importers.core import headings, table_detection
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout, SheetColumn, cell_at, hidden_rows, holds_numbers
from innage.importers.core.questions import ColumnMeaning, Question, column_option
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Field, Measure, Texts


def find(sheets: Sequence[Sheet], fields: Sequence[Field], name: str | None = None) -> Layout:
    return table_detection.find_table(sheets, fields, partial(_assign, fields), name)


def _assign(fields: Sequence[Field], texts: list[str], below: Sequence[Row]) -> tuple[tuple[SheetColumn, ...], int]:
    """Gives each field the columns that fit it best. Two such columns are a problem for the user to settle."""
    read = [read_heading(text) for text in texts]
    fits = [max(((headings.fit(h, f), f.name) for f in fields), key=lambda pair: pair[0]) for h in read]
    for place, text in enumerate(texts):  # a flag's own name, such as density_in, is that field and no other
        name = re.split(r" *[(,]", text.lower().replace("-", "_"))[0]
        if "_" in name and any(field.name == name for field in fields):
            fits[place] = (headings.EXACT, name)
    for place in range(1, len(texts)):  # a heading merged across, over one column of cells
        if texts[place] == texts[place - 1] and not any(cell_at(row, place) for row in below):
            fits[place] = (0, "")
    best = {field.name: max((fit for fit, name in fits if name == field.name), default=0) for field in fields}
    columns = []
    for place, (text, heading, (fit, name)) in enumerate(zip(texts, read, fits, strict=True)):
        if fit and fit == best[name]:
            base = "" if heading.unit in GRAVITIES or name != "density" else heading.base
            beside = place + 1 < len(read) and read[place + 1].names_a_unit and not fits[place + 1][0]
            doubt = headings.warning_for(heading, next(field for field in fields if field.name == name))
            columns.append(
                SheetColumn(place, text, name, heading.unit or heading.unknown_unit, base, beside, warning=doubt)
            )
        else:
            columns.append(SheetColumn(place, text))
    return tuple(columns), sum(best.values())


def reassign(layout: Layout, choices: Mapping[int, ColumnMeaning]) -> Layout:
    """With the user's own field and unit for some columns, by place."""
    taken = {name for name, _ in choices.values()}
    columns = [column._replace(field="") if column.field in taken else column for column in layout.columns]
    for place, (name, unit) in choices.items():
        heading = read_heading(columns[place].heading)
        unit = unit or heading.unit
        base = heading.base if name == "density" and unit not in GRAVITIES else ""
        columns[place] = columns[place]._replace(field=name, unit=unit, base=base, warning="")
    return layout._replace(columns=tuple(columns))


def check(layout: Layout, fields: Sequence[Field], given: Texts, confirmed: Mapping[int, ColumnMeaning]) -> None:
    """Refuses a layout that lacks a field, and asks about one that could be read in two ways."""
    table_detection.ask_which_sheet(layout)
    option = partial(column_option, headings=layout.headings)
    for field in fields:
        columns, name = [column for column in layout.used if column.field == field.name], field.name
        if len(columns) > 1:
            listed = " and ".join(f'"{column.heading}"' for column in columns[:6])
            options = [option(column.heading, position=column.position, field=name) for column in columns[:6]]
            raise Question(f"{listed} could each be the {name}. Which is?", options)
        if (
            columns
            and columns[0].position not in confirmed
            and (doubt := columns[0].warning or _doubt(layout, columns[0]))
        ):
            options = [option(f"It is the {name} all the same", position=columns[0].position, field=name)]
            options += [option("Leave it out", position=columns[0].position, field="")] * (
                not field.required or name in given
            )
            raise Question(f'The column "{columns[0].heading}" {doubt}.', options)
        if not columns and field.required and not given.get(name):
            listed = ", ".join(f'"{column.heading[:40]}"' for column in layout.columns[:20] if column.heading)
            raise InnageError(f"{name} is needed: no column holds it, and no value is given. Headings: {listed}.")
    if not layout.used:
        raise InputNeeded("No column was recognised. Choose them.", "column")


def _doubt(layout: Layout, column: SheetColumn) -> str:
    """A run ticket has one temperature for the sample, and another for the tank."""
    if column.field == "volume" and any(other.field == "reading" for other in layout.columns):
        for other in layout.columns:
            heading = read_heading(other.heading)
            is_temperature = "temperature" in heading.words or heading.unit in ("C", "F")
            if is_temperature and not other.field and not {"ambient", "air", "sea"} & set(heading.words):
                return f'would be corrected from the temperature of the reading, but may be at "{other.heading}"'
    return ""


def warnings(layout: Layout, fields: Sequence[Field]) -> list[str]:
    """The columns of figures that were left out."""
    absent = [f for f in fields if isinstance(f.kind, Measure) and all(c.field != f.name for c in layout.columns)]
    rows, notes, others = [row for _, row in islice(layout.rows(), 60)], [], []
    for column in layout.columns:
        heading = read_heading(column.heading)
        if column.field:
            continue
        if mentioned := [field.name for field in absent if headings.mentions(heading, field)]:
            notes += [f'The column "{column.heading}" was not used as {name}.' for name in mentioned]
        elif column.position and holds_numbers(rows, column.position):  # the first column names the rows
            others.append(f'"{column.heading[:40]}"')
    notes += [f"Columns of figures that were only copied: {', '.join(others[:20])}."] * bool(others)
    return notes + hidden_rows(layout)
