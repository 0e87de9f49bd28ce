"""`innage product`: the user's own impure aromatics."""

import click

from innage.cli import options
from innage.engine.aromatics import both_scales
from innage.liquids import d1555m, products
from innage.storage import settings
from innage.worksheet import render


@click.group()
def product() -> None:
    """Keep impure aromatics, fitted to measured densities by ASTM D1555M, 4.3."""


@product.command()
@click.argument("name")
@click.option("--point", multiple=True, metavar="T=DENSITY", help='A measurement, such as "15C=865.0kg/m3".')
@click.option("--degree", type=click.IntRange(1, 4), default=2, help="Of the polynomial. Default: 2.")
def add(name: str, point: tuple[str, ...], degree: int) -> None:
    """Fit the measurements, and save the product under NAME."""
    mark = options.context({"decimal_mark": None}).mark
    fitted = products.make(name, products.read_points(point, mark, heading=False), degree)
    settings.save_product(fitted)
    click.echo(render.table_text(d1555m.measurements(fitted), mark))


@product.command("list")
def list_products() -> None:
    """List the saved products."""
    for name, fitted in settings.products().items():
        click.echo(
            f"{name}: {len(fitted.points)} points, {both_scales(fitted.lowest)} to {both_scales(fitted.highest)}"
        )


@product.command()
@click.argument("name")
def remove(name: str) -> None:
    """Forget a product. Certificates and jobs that used it keep their own copy."""
    settings.remove_product(name)
