"""The flags that commands share, and a calculator's fields as flags."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from innage.progress import Progress, unwatched
from innage.storage import conventions, settings, ship_library
from innage.storage.store import Store
from innage.worksheet.fields import Choice, Field, Measure, ParseContext, Switch
from innage.worksheet.numbers import MARKS

Arguments = dict[str, Any]
PATH = click.Path(path_type=Path, readable=False)
NEGATIVES_ALLOWED = {"ignore_unknown_options": True}  # so that -40C is a value and not a flag

DECIMAL_MARK = click.Option(["--decimal-mark"], type=click.Choice(list(MARKS)), help="How to read 24,386.")
JSON = click.Option(["--json"], is_flag=True, help="Print JSON.")
WORKING = click.Option(["--working"], is_flag=True, help="Print the steps.")
PAPER = click.Option(["--paper"], type=click.Choice(["A4", "Letter"], case_sensitive=False), help="For a PDF.")
ENCODING = click.Option(["--encoding"], help="Of a text file that is misread, such as cp1250.")
CONVENTIONS = click.Option(["--conventions"], metavar="NAME", help="A saved set of conventions. A flag overrides it.")
OUTPUT = [
    JSON,
    WORKING,
    DECIMAL_MARK,
    click.Option(["--pdf"], type=PATH, help="Write a certificate: a draft, unless issued."),
    click.Option(["--issue"], is_flag=True, help="Number the certificate and keep it in the register."),
    click.Option(["--detail"], multiple=True, metavar="LABEL=TEXT", help='Such as "Vessel=Example Star".'),
    click.Option(["--corrects"], metavar="NUMBER", default="", help="The certificate that this one supersedes."),
    click.Option(["--reason"], default="", help="Why it is corrected."),
    click.Option(["--signatory"], multiple=True, metavar="ROLE=NAME", help='Up to four, such as "Chief Officer=".'),
    click.Option(["--brief"], is_flag=True, help="Leave the working out of the certificate."),
    PAPER,
]
FOR_IMPORTS = [
    click.Option(["--sheet"], help="A workbook's sheet, by name or number."),
    click.Option(
        ["--column"],
        multiple=True,
        metavar='"HEADING=FIELD UNIT"',
        help="Say what a column is. The unit is optional; no field means ignore it.",
    ),
    ENCODING,
    click.Option(["--forget"], is_flag=True, help="Drop the answers remembered for this layout."),
]


def flags(fields: Sequence[Field], positional: bool = True, named_set: bool = True) -> list[click.Parameter]:
    """With `named_set`, fields that hold all of a contract's conventions can take them by a name."""
    found: list[click.Parameter] = []
    for field in fields:
        kind, text = field.kind, field.help
        if isinstance(kind, Switch):
            found.append(click.Option([field.flag], is_flag=True, help=text))
        elif field.name == "value" and positional:
            found.append(click.Argument(["value"], nargs=-1, metavar="VALUE"))
        else:
            allowed = kind.options if isinstance(kind, Choice) else kind.units if isinstance(kind, Measure) else ()
            text += f" [{', '.join(allowed)}]" if allowed else ""
            text += f" Default: {field.default}." if field.default else ""
            found.append(click.Option([field.flag], help=text, metavar="NAME" if isinstance(kind, Choice) else "VALUE"))
    takes_all = {field.name for field in conventions.FIELDS} <= {field.name for field in fields}
    return [*found, CONVENTIONS] if named_set and takes_all else found


def inputs(fields: Iterable[Field], given: Arguments) -> dict[str, str]:
    texts = conventions.get(given["conventions"]) if given.get("conventions") else {}
    for field in fields:
        typed = given[field.name]
        if isinstance(typed, tuple):
            if unknown := [part for part in typed if part.startswith("--")]:
                raise click.NoSuchOption(unknown[0])
            typed = " ".join(typed)
        elif isinstance(typed, str) and not typed.strip():
            raise click.UsageError(f"{field.flag} is blank, and blank is not zero: give a value or leave it out.")
        if typed:
            texts[field.name] = "yes" if typed is True else typed
    if given.get("edition") not in (None, "1980") and given.get("lookup", "") is None:  # a set's, or a job's
        texts["lookup"] = ""
    return texts


def context(given: Arguments) -> ParseContext:
    mark = given["decimal_mark"] or click.get_current_context().find_root().params["decimal_mark"]
    ship = ship_library.get(given["tables"]) if given.get("tables") else None
    stored = Store("settings")
    for store in (stored, Store("products")):
        if store.unread:
            click.echo(f"Warning: {store.problem} Defaults are used.", err=True)
    return settings.context(stored, mark)._replace(ship=ship)


def paper(given: Arguments) -> str:
    return str(given["paper"] or Store("settings").get("paper", "A4"))


@contextmanager
def progress() -> Iterator[Progress]:
    """A line that counts, on a terminal only."""

    def show(done: int, total: int) -> None:
        click.echo(f"\r{done:,} of {total:,} ({done / total:.0%})" if total else "\rReading…", err=True, nl=False)

    if not sys.stderr.isatty():
        yield unwatched
        return
    try:
        yield show
    finally:
        click.echo("\r" + " " * 40 + "\r", err=True, nl=False)
