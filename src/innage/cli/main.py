"""The top-level `innage` command, which gathers the subcommands and turns errors into messages and exit statuses."""

import io
import sys
from pkgutil import resolve_name
from typing import cast

import click

from innage import __version__, calculators
from innage.cli import calculate
from innage.cli.questions import inputs_message, question_message, with_pointing
from innage.engine.errors import InnageError
from innage.importers.core.questions import NoTableFound, Question
from innage.storage import errorlog
from innage.worksheet.errors import InputNeeded
from innage.worksheet.numbers import MARKS

# The other commands, in the order of the help. Each is found by its module in innage.cli, and its name there.
_OTHER_COMMANDS = {
    "cargo": "cargo:COMMAND",
    "job": "job:COMMAND",
    "vef": "voyage:VEF_COMMAND",
    "voyage": "voyage:VOYAGE_COMMAND",
    "capacity": "capacity:capacity",
    "batch": "batch:COMMAND",
    "table": "table:COMMAND",
    "product": "product:product",
    "conventions": "conventions:conventions",
    "register": "register:register",
    "check": "checks:check",
    "verify": "checks:verify",
}
_CALCULATORS = (*calculators.NAMES, *calculators.GAUGING)


class _LazyGroup(click.Group):
    """A group that imports only the command that is run, so that it starts quickly."""

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in _CALCULATORS:
            return calculate.command(calculators.command(cmd_name))
        if cmd_name in _OTHER_COMMANDS:
            return cast(click.Command, resolve_name(f"innage.cli.{_OTHER_COMMANDS[cmd_name]}"))
        return None

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_CALCULATORS, *_OTHER_COMMANDS]


@click.group(cls=_LazyGroup, context_settings={"max_content_width": 110})
@click.version_option(__version__, prog_name="Innage")
@click.option(
    "--decimal-mark", type=click.Choice(list(MARKS)), help="The decimal mark for reading and writing numbers."
)
def innage(decimal_mark: str | None) -> None:
    """Cargo calculations for petroleum and petrochemical inspectors. With no command, the window opens."""


def _can_point(arguments: list[str]) -> bool:
    """Return whether the command that the arguments name has the flag --rows."""
    command: click.Command = innage
    for word in arguments:
        if isinstance(command, click.Group):
            command = command.get_command(click.Context(command), word) or command
    return any("--rows" in parameter.opts for parameter in command.params)


def run(arguments: list[str]) -> int:
    """Run a command, and return its exit status.

    The status is 0 for success, 1 if a check or some rows failed, 2 for bad input, 3 for an unexpected error, and 130
    if the user interrupted the command.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        return int(innage.main(arguments, "innage", standalone_mode=False, windows_expand_args=False) or 0)
    except click.ClickException as error:
        message = error.format_message()
    except click.Abort:
        return 130
    except Question as question:
        message = with_pointing(question) if _can_point(arguments) else question_message(question)
    except NoTableFound as error:
        message = with_pointing(error) if _can_point(arguments) else str(error)
    except InputNeeded as error:
        message = inputs_message(error)
    except InnageError as error:
        message = str(error)
    except Exception as error:
        click.echo(errorlog.report(error), err=True)
        return 3
    click.echo(message if message.startswith("Usage") else f"Error: {message}", err=True)
    return 2
