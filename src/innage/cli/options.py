"""The flags that several commands share, and the conversion between a calculator's fields and flags."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from innage.progress import Progress, unwatched
from innage.storage import conventions, settings
from innage.storage.store import Store
from innage.worksheet.fields import Choice, Field, Measure, ParseContext, Switch
from innage.worksheet.numbers import MARKS

Arguments = dict[str, Any]  # The values that click passes to a command, by parameter name.
PATH = click.Path(path_type=Path, readable=False)
NEGATIVES_ALLOWED = {"ignore_unknown_options": True}  # With this, -40C is a value and not a flag.


class _RowRange(click.ParamType[tuple[int, int]]):
    """The numbers of a first and a last row, written as 7-24, or the number of a single row."""

    name = "FIRST-LAST"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> tuple[int, int]:
        match = re.fullmatch(r" *([0-9]{1,9})(?: *[-–] *([0-9]{1,9}))? *", value)
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        if not 1 <= first <= last:
            self.fail(f'"{value}" must be the numbers of the first and the last row, from 1, such as 7-24.', param, ctx)
        return first, last


ROW_RANGE = _RowRange()
ROWS = click.Option(["--rows"], type=ROW_RANGE, help="The rows that hold the table's figures, numbered as in the file.")
DECIMAL_MARK = click.Option(
    ["--decimal-mark"], type=click.Choice(list(MARKS)), help="The decimal mark for reading and writing numbers."
)
JSON = click.Option(["--json"], is_flag=True, help="Print JSON.")
WORKING = click.Option(["--working"], is_flag=True, help="Print the steps of the calculation.")
PAPER = click.Option(
    ["--paper"], type=click.Choice(["A4", "Letter"], case_sensitive=False), help="The paper size of a PDF."
)
ENCODING = click.Option(["--encoding"], help="The encoding of a text file, such as cp1250, if it is read wrongly.")
FORGET = click.Option(["--forget"], is_flag=True, help="Forget your earlier answers about this layout.")
CONVENTIONS = click.Option(["--conventions"], metavar="NAME", help="A saved set of conventions. A flag overrides it.")
DETAIL = click.Option(
    ["--detail"], multiple=True, metavar="LABEL=TEXT", help='A detail for the paper, such as "Vessel=Example Star".'
)
SIGNATORY = click.Option(
    ["--signatory"],
    multiple=True,
    metavar="ROLE=NAME",
    help='A person who signs, such as "Chief Officer=". Give up to four.',
)
OUTPUT = [
    JSON,
    WORKING,
    DECIMAL_MARK,
    click.Option(["--pdf"], type=PATH, help="Write a certificate. It is a draft unless you give --issue."),
    click.Option(["--issue"], is_flag=True, help="Number the certificate and keep it in the register."),
    DETAIL,
    click.Option(["--corrects"], metavar="NUMBER", default="", help="The certificate that this one supersedes."),
    click.Option(["--reason"], default="", help="The reason for the correction."),
    SIGNATORY,
    click.Option(["--brief"], is_flag=True, help="Leave the working out of the certificate."),
    PAPER,
]
FOR_IMPORTS = [
    click.Option(["--sheet"], help="A workbook's sheet, by name or number."),
    ROWS,
    click.Option(["--across"], is_flag=True, help="Read each row of --rows as a column, with its heading on the left."),
    click.Option(
        ["--column"],
        multiple=True,
        metavar='"HEADING=FIELD UNIT"',
        help="Say what a column is. The unit is optional. With no field, the column is ignored.",
    ),
    ENCODING,
    FORGET,
]


def flags(fields: Sequence[Field], positional: bool = True, named_set: bool = True) -> list[click.Parameter]:
    """Return a click parameter for each field.

    With `positional`, a field named "value" is an argument instead of a flag. With `named_set`, --conventions is added
    if the fields include all the conventions of a contract.
    """
    parameters = [_parameter(field, positional) for field in fields]
    has_all_conventions = {field.name for field in conventions.FIELDS} <= {field.name for field in fields}
    if named_set and has_all_conventions:
        parameters.append(CONVENTIONS)
    return parameters


def _parameter(field: Field, positional: bool) -> click.Parameter:
    if isinstance(field.kind, Switch):
        return click.Option([field.flag], is_flag=True, help=field.help)
    if field.name == "value" and positional:
        return click.Argument(["value"], nargs=-1, metavar="VALUE")
    metavar = "NAME" if isinstance(field.kind, Choice) else "VALUE"
    return click.Option([field.flag], help=_help_text(field), metavar=metavar)


def _help_text(field: Field) -> str:
    """Return a field's help, followed by its choices or units and its default."""
    allowed: list[str] = []
    if isinstance(field.kind, Choice):
        allowed = list(field.kind.options)
    elif isinstance(field.kind, Measure):
        allowed = list(field.kind.units)
    text = field.help
    if allowed:
        text += f" [{', '.join(allowed)}]"
    if field.default:
        text += f" Default: {field.default}."
    return text


def inputs(fields: Iterable[Field], arguments: Arguments) -> dict[str, str]:
    """Return the text of each field that the command line sets, with the saved set that --conventions names.

    A flag overrides the set, and a blank flag is an error. An --edition other than 1980 also sets "lookup" to "",
    unless --lookup is given.
    """
    texts = conventions.get(arguments["conventions"]) if arguments.get("conventions") else {}
    for field in fields:
        if text := _text_of(field, arguments[field.name]):
            texts[field.name] = text
    # The look-up belongs to the 1980 edition, so choosing another edition clears the look-up of a set or a job.
    is_another_edition = arguments.get("edition") not in (None, "1980")
    if is_another_edition and "lookup" in arguments and arguments["lookup"] is None:
        texts["lookup"] = ""
    return texts


def _text_of(field: Field, value: tuple[str, ...] | str | bool | None) -> str:
    """Return the value of a flag or a positional argument as text, which is empty if it was left out."""
    if isinstance(value, tuple):
        for word in value:
            if word.startswith("--"):  # NEGATIVES_ALLOWED lets a misspelt flag through as a value
                raise click.NoSuchOption(word)
        return " ".join(value)
    if isinstance(value, str):
        if not value.strip():
            raise click.UsageError(f"{field.flag} is blank. Give a value, or leave the flag out.")
        return value
    return "yes" if value else ""


def context(arguments: Arguments) -> ParseContext:
    """Return the decimal mark, the products and the ship for a command. Warn if the settings cannot be read."""
    mark = arguments["decimal_mark"] or click.get_current_context().find_root().params["decimal_mark"]
    ship = None
    if arguments.get("tables"):
        from innage.storage import ship_library

        ship = ship_library.get(arguments["tables"])
    stored = Store("settings")
    for store in (stored, Store("products")):
        if store.unread:
            click.echo(f"Warning: {store.problem} Defaults are used.", err=True)
    return settings.context(stored, mark)._replace(ship=ship)


def paper(arguments: Arguments) -> str:
    """Return the paper size from the flag, or else from the settings."""
    return str(arguments["paper"] or Store("settings").get("paper", "A4"))


@contextmanager
def progress() -> Iterator[Progress]:
    """Yield a callback that shows the progress on one line of stderr. It shows nothing unless stderr is a terminal."""

    def show(done: int, total: int) -> None:
        line = f"{done:,} of {total:,} ({done / total:.0%})" if total else "Reading…"
        click.echo(f"\r{line}", err=True, nl=False)

    if not sys.stderr.isatty():
        yield unwatched
        return
    try:
        yield show
    finally:
        click.echo("\r" + " " * 40 + "\r", err=True, nl=False)
