"""The flags that answer a question about a file."""

from collections.abc import Iterable, Sequence

import click

from innage.cargo.columns import TYPED_VCF
from innage.cli.options import Arguments
from innage.engine.errors import InnageError
from innage.importers.core.layout import Layout, describe_columns
from innage.importers.core.questions import ColumnMeaning
from innage.importers.ullage.lines import RowKind
from innage.worksheet.fields import Field
from innage.worksheet.unit_names import squash, unit_of

RECALLED = "Your earlier answers about this layout were used (--forget drops them)."
_KINDS = (RowKind.TANK, RowKind.TITLE, RowKind.TOTAL, RowKind.NOTE)
FOR_CARGO = [
    click.Option(["--row"], multiple=True, metavar="NUMBER=KIND", help=f"Say what a row is. [{', '.join(_KINDS)}]"),
    click.Option(["--opening-row"], multiple=True, metavar="NUMBER=KIND", help="The same, on the opening sheet."),
    click.Option(["--parcel"], multiple=True, metavar="NAME=COMMODITY", help="A parcel's commodity."),
    click.Option(["--blank-tanks"], type=click.Choice(["empty"]), help="Take a tank with no volume as empty."),
    click.Option(["--less-than"], type=click.Choice(["zero", "limit"]), help="What S&W such as <0.05 deducts."),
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


def columns(
    given: Arguments, layout: Layout, fields: Iterable[Field], lenient: bool = False
) -> dict[int, ColumnMeaning]:
    """With `lenient`, a heading that this file lacks is another file's."""
    said, names = {}, [field.name for field in fields]
    for choice in given["column"]:
        heading, _, meaning = choice.rpartition("=")
        name, _, unit = meaning.strip().partition(" ")
        name = name.replace("-", "_")
        name = TYPED_VCF.name if name == "vcf" and TYPED_VCF.name in names else name
        if name not in ("", *names) or (unit and not unit_of(unit)):
            raise InnageError(f'column "{choice}" must name one of {", ".join(names)}, then a unit')
        places = (
            [c.position for c in layout.columns if str(c.position + 1) == heading]
            or [c.position for c in layout.columns if c.heading == heading]
            or [c.position for c in layout.columns if squash(c.heading) == squash(heading)]
        )
        if len(places) == 1 and heading:
            said[places[0]] = ColumnMeaning(name, unit_of(unit) or "")
        elif places or not lenient:
            raise InnageError(f'column "{choice}" must start with one heading of the file, or its number, and then =')
    return said


def rows(choices: Sequence[str]) -> dict[int, str]:
    said = {}
    for choice in choices:
        number, _, kind = choice.partition("=")
        if not (number.isascii() and number.isdigit() and kind in _KINDS):
            raise InnageError(f'row "{choice}" must be a row\'s number, then =, then one of: {", ".join(_KINDS)}')
        said[int(number)] = kind
    return said


def parcels(given: Arguments) -> dict[str, str]:
    said = {}
    for choice in given["parcel"]:
        name, _, commodity = choice.rpartition("=")
        if not (name.strip() and commodity.strip()):
            raise InnageError(f'parcel "{choice}" must be written NAME=COMMODITY, such as "EN590=products"')
        said[name.strip()] = commodity.strip()
    return said
