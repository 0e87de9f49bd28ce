"""The flags that say how to read a spreadsheet, such as --column and --row, and the report of how it was read."""

from collections.abc import Iterable, Sequence

import click

from innage.cargo.columns import TYPED_VCF
from innage.cli.options import ROW_RANGE, Arguments
from innage.engine.errors import InnageError
from innage.importers.core import file_units
from innage.importers.core.layout import Layout, describe_columns
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.importers.ullage.report_rows import CONFIRMED_VALUES, RowKind
from innage.worksheet.fields import Field
from innage.worksheet.unit_names import squash

RECALLED = "Your earlier answers about this layout were used (--forget removes them)."
_KINDS = (RowKind.TANK, RowKind.TITLE, RowKind.TOTAL, RowKind.NOTE, CONFIRMED_VALUES)
FOR_CARGO = [
    click.Option(["--row"], multiple=True, metavar="NUMBER=KIND", help=f"Say what a row is. [{', '.join(_KINDS)}]"),
    click.Option(["--opening-row"], multiple=True, metavar="NUMBER=KIND", help="As --row, for the opening sheet."),
    click.Option(["--opening-rows"], type=ROW_RANGE, help="As --rows, for the opening sheet."),
    click.Option(["--parcel"], multiple=True, metavar="NAME=COMMODITY", help="A parcel's commodity."),
    click.Option(["--blank-tanks"], type=click.Choice(["empty"]), help="Take a tank with no volume as empty."),
    click.Option(
        ["--less-than"], type=click.Choice(["zero", "limit"]), help="Whether S&W such as <0.05 counts as 0 or as 0.05."
    ),
]


def describe(layout: Layout) -> list[str]:
    """Return the lines that tell the user how the file was read."""
    lines = [describe_columns(layout)]
    sheet = layout.sheet
    if sheet.encoding_guessed:
        lines.append(f"{sheet.note} If names look wrong, give --encoding.")
    elif sheet.note:
        lines.append(sheet.note)
    return lines


def pointed(arguments: Arguments, rows_flag: str = "rows") -> Answers:
    """Return the answers that say where the table is. `rows_flag` is the name of the flag that gives its rows."""
    if arguments["across"] and not (arguments["rows"] or arguments.get("opening_rows")):
        raise InnageError("--across needs --rows, which says which rows hold the table.")
    return Answers(table_rows=arguments[rows_flag], across=arguments["across"] and bool(arguments[rows_flag]))


def columns(
    arguments: Arguments, layout: Layout, fields: Iterable[Field], lenient: bool = False
) -> dict[int, ColumnMeaning]:
    """Return the answers that --column gives, by the columns' positions.

    Raise an error if a flag names a field that is not in `fields`, an unknown unit, or no single column. With
    `lenient`, a heading that this file lacks is ignored, because it may belong to a second file.
    """
    field_names = [field.name for field in fields]
    answers: dict[int, ColumnMeaning] = {}
    for text in arguments["column"]:
        heading, _, meaning_text = text.rpartition("=")
        meaning = _read_meaning(meaning_text, field_names)
        if meaning is None:
            known = ", ".join(field_names)
            raise InnageError(f'column "{text}" must end with a field and an optional unit. The fields are: {known}')
        positions = _positions(layout, heading)
        if len(positions) == 1 and heading:
            # A column that is given its field again answers the question of which of two columns is meant.
            if positions[0] in answers and answers[positions[0]].field == meaning.field:
                answers = dict(Answers(answers).merged_with(Answers({positions[0]: meaning})).columns)
            answers[positions[0]] = meaning
        elif positions or not lenient:
            raise unknown_column(text)
    return answers


def unknown_column(text: str) -> InnageError:
    """Return the error for a --column that does not identify exactly one column."""
    return InnageError(f'column "{text}" must start with the heading or the number of one column, followed by =')


def _read_meaning(text: str, field_names: Sequence[str]) -> ColumnMeaning | None:
    """Return the field and the unit in a text such as "density kg/m3", or None if either is unknown."""
    name, _, unit = text.strip().partition(" ")
    name = name.replace("-", "_")
    if name == "vcf" and TYPED_VCF.name in field_names:
        name = TYPED_VCF.name
    if (name and name not in field_names) or (unit and not file_units.named(unit)):
        return None
    return ColumnMeaning(name, file_units.named(unit) or "")


def _positions(layout: Layout, name: str) -> list[int]:
    """Return the positions of the columns that have this number, or else this heading, or else a similar one."""
    by_number = [column.position for column in layout.columns if str(column.position + 1) == name]
    exact = [column.position for column in layout.columns if column.heading == name]
    similar = [column.position for column in layout.columns if squash(column.heading) == squash(name)]
    return by_number or exact or similar


def rows(texts: Sequence[str], known_kinds: Sequence[str] = _KINDS) -> dict[int, str]:
    """Return the kind of each row that --row names, by the row's number."""
    kinds = {}
    for text in texts:
        number, _, kind = text.partition("=")
        if not (number.isascii() and number.isdigit() and kind in known_kinds):
            raise InnageError(
                f'row "{text}" must be written NUMBER=KIND, where KIND is one of: {", ".join(known_kinds)}'
            )
        kinds[int(number)] = kind
    return kinds


def parcels(arguments: Arguments) -> dict[str, str]:
    """Return the commodity of each parcel that --parcel names."""
    commodities = {}
    for text in arguments["parcel"]:
        name, _, commodity = text.rpartition("=")
        if not (name.strip() and commodity.strip()):
            raise InnageError(f'parcel "{text}" must be written NAME=COMMODITY, such as "EN590=products"')
        commodities[name.strip()] = commodity.strip()
    return commodities
