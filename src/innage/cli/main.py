"""The top-level `innage` command, which gathers the subcommands and turns errors into messages and exit statuses."""

import io
import sys
from functools import cache

import click

from innage import __version__, calculators
from innage.cli import calculate
from innage.cli.questions import inputs_message, question_message, with_pointing
from innage.engine.errors import InnageError
from innage.importers.core.questions import NoTableFound, Question
from innage.storage import errorlog
from innage.worksheet.errors import InputNeeded
from innage.worksheet.numbers import MARKS


class _LazyGroup(click.Group):
    """A group that loads only a calculator if that is the command, so that one calculation starts quickly."""

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in calculators.NAMES:
            return calculate.command(calculators.get(cmd_name))
        return _other_commands().get(cmd_name)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*calculators.NAMES, *_other_commands()]


@cache
def _other_commands() -> dict[str, click.Command]:
    """Return the commands that follow the calculators, in the order of the help."""
    from innage.cli import batch, capacity, cargo, checks, conventions, job, product, register, table, voyage

    commands = (
        cargo.command(),
        job.COMMAND,
        *(calculate.command(calculators.command(name)) for name in calculators.GAUGING),
        *voyage.COMMANDS,
        capacity.capacity,
        batch.command(),
        table.command(),
        product.product,
        conventions.conventions,
        register.register,
        checks.check,
        checks.verify,
    )
    return {str(command.name): command for command in commands}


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
