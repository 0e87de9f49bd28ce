"""The command `innage conventions`, which saves a contract's choices under a name."""

from typing import Any

import click

from innage.cli import options
from innage.engine.errors import InnageError
from innage.storage import conventions as saved_sets
from innage.storage.store import Store


@click.group()
def conventions() -> None:
    """Save a contract's edition, look-up, decimal places and weights under a name, for --conventions."""


@conventions.command(params=[click.Argument(["name"]), *options.flags(saved_sets.FIELDS, named_set=False)])
def add(name: str, **arguments: Any) -> None:
    """Save these flags under NAME."""
    if saved_sets.is_taken(name):
        raise InnageError(f'Conventions named "{name}" exist already. Remove them, or choose another name.')
    saved_sets.save(name, options.inputs(saved_sets.FIELDS, arguments))
    click.echo(f"{name}: {saved_sets.describe(saved_sets.get(name))}")


@conventions.command("list")
def list_conventions() -> None:
    """List the saved sets."""
    Store("conventions").required()
    for name, choices in saved_sets.saved().items():
        click.echo(f"{name}: {saved_sets.describe(choices)}")


@conventions.command()
@click.argument("name")
def remove(name: str) -> None:
    """Remove a set. Jobs and certificates that used it do not change."""
    saved_sets.remove(name)
