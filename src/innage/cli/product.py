"""The command `innage product`, which keeps the user's own chemicals and impure aromatics."""

import click

from innage.cli import options
from innage.liquids import chemicals, d1555m, products
from innage.storage import settings
from innage.storage.store import Store
from innage.worksheet import render


@click.group()
def product() -> None:
    """Manage your own products: chemicals with the shipper's DCF or table, and impure aromatics."""


@product.command()
@click.argument("name")
@click.option("--point", multiple=True, metavar="T=DENSITY", help='A measurement to fit, such as "15C=865.0kg/m3".')
@click.option("--degree", type=click.IntRange(1, 4), help="The degree of the fitted polynomial. Default: 2.")
@click.option("--dcf", metavar="VALUE", help="A chemical's density correction factor, such as 0.00092kg/L/C.")
@click.option("--row", multiple=True, metavar="T=DENSITY", help="A row of the shipper's table of densities.")
@click.option(
    "--density-in", type=click.Choice(["vacuo", "air"]), help="Whether the table's densities are in vacuo or in air."
)
def add(
    name: str, point: tuple[str, ...], degree: int | None, dcf: str | None, row: tuple[str, ...], density_in: str | None
) -> None:
    """Save a product under NAME, from measurements, a DCF or a table."""
    mark = options.context({"decimal_mark": None}).mark
    ways_used = [bool(point or degree), bool(dcf), bool(row or density_in)]
    if ways_used.count(True) > 1:
        raise click.UsageError("Give only one of these: --point with --degree, or --dcf, or --row with --density-in.")
    if dcf:
        factored = products.factored(name, dcf, mark)
        settings.save_product(factored)
        click.echo(f"{factored.name}: {products.described(factored, mark)}")
    elif row:
        tabled = products.tabled(name, products.read_points(row, mark, heading=False), density_in or "")
        settings.save_product(tabled)
        click.echo(render.table_text(chemicals.densities(tabled), mark))
    else:
        fitted = products.make(name, products.read_points(point, mark, heading=False), degree or 2)
        settings.save_product(fitted)
        click.echo(render.table_text(d1555m.measurements(fitted), mark))


@product.command("list")
def list_products() -> None:
    """List the saved products."""
    Store("products").required()
    context = options.context({"decimal_mark": None})
    for name, saved in context.products.items():
        click.echo(f"{name}: {products.described(saved, context.mark)}")


@product.command()
@click.argument("name")
def remove(name: str) -> None:
    """Remove a product. Certificates and jobs that used it keep their own copy."""
    settings.remove_product(name)
