"""The command line. Qt loads only for a PDF."""

import io
import sys
from importlib import import_module

import click

from innage import __version__, calculators
from innage.engine.errors import InnageError
from innage.worksheet.numbers import MARKS

_MODULES = dict.fromkeys(calculators.NAMES, "calculate") | {
    "cargo": "cargo",
    "batch": "batch",
    "table": "table",
    "product": "product",
    "register": "register",
    "check": "checks",
    "verify": "checks",
}


class _Commands(click.Group):
    """Each module's `command(name)` builds a command when it is asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = import_module(f"{__name__}.{_MODULES[cmd_name]}").command(cmd_name)
        return command


@click.group(cls=_Commands, context_settings={"max_content_width": 110})
@click.version_option(__version__, prog_name="Innage")
@click.option("--decimal-mark", type=click.Choice(list(MARKS)), help="How to read 24,386 and write numbers.")
def innage(decimal_mark: str | None) -> None:
    """Cargo calculations for petroleum and petrochemical inspectors. Alone, innage opens the window."""


def run(arguments: list[str]) -> int:
    """The exit status: 0 done, 1 a check or some rows failed, 2 input refused."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        return int(innage.main(arguments, "innage", standalone_mode=False, windows_expand_args=False) or 0)
    except click.ClickException as error:
        message = error.format_message()
    except click.Abort:
        return 130
    except InnageError as error:
        message = str(error)
    except Exception as error:
        from innage.storage import errorlog

        click.echo(errorlog.report(error), err=True)
        return 3
    click.echo(message if message.startswith("Usage") else f"Error: {message}", err=True)
    return 2
