"""The `innage capacity rename` command."""

import click

from innage.storage import ship_library, tank_renaming


@click.command()
@click.argument("name")
@click.argument("tank")
@click.argument("new_name", metavar="NEW-NAME")
def rename(name: str, tank: str, new_name: str) -> None:
    """Rename a TANK of the ship or terminal NAME. Saved jobs and certificates keep the old name."""
    ship = tank_renaming.rename_tank(ship_library.get(name), tank, new_name)
    click.echo(f"Saved {ship.name}, edition {ship.edition[:8]}, tanks: {len(ship.tanks)}.")
