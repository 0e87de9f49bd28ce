"""`innage conventions`: a contract's choices, kept under a name."""

from typing import Any

import click

from innage.cli import options
from innage.engine.errors import InnageError
from innage.storage import conventions as kept
from innage.storage.store import Store


@click.group()
def conventions() -> None:
    """Keep a contract's edition, look-up, places and weights under a name, for --conventions."""


@conventions.command(params=[click.Argument(["name"]), *options.flags(kept.FIELDS, named_set=False)])
def add(name: str, **given: Any) -> None:
    """Save these flags under NAME."""
    if kept.is_taken(name):
        raise InnageError(f'Conventions named "{name}" exist already. Remove them, or choose another name.')
    kept.save(name, options.inputs(kept.FIELDS, given))
    click.echo(f"{name}: {kept.describe(kept.get(name))}")


@conventions.command("list")
def list_conventions() -> None:
    """List the saved sets."""
    Store("conventions").required()
    for name, each in kept.saved().items():
        click.echo(f"{name}: {kept.describe(each)}")


@conventions.command()
@click.argument("name")
def remove(name: str) -> None:
    """Forget a set. Jobs and certificates keep the choices that it made."""
    kept.remove(name)
