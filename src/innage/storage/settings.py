"""Choosing the user's decimal mark from the settings or the locale, and storing the user's own products."""

import locale
from contextlib import suppress

from innage.engine.chemicals import Factored, Tabled
from innage.engine.errors import InnageError
from innage.liquids.products import factored, lines_of, make, read_points, refuse_built_in, tabled
from innage.storage.store import Store
from innage.storage.validation import Record, parsing
from innage.worksheet.fields import OwnProduct, ParseContext
from innage.worksheet.numbers import MARKS
from innage.worksheet.unit_names import squash


def system_mark() -> str:
    """Return the decimal mark of the user's locale."""
    previous_locale = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "")
        return "," if locale.localeconv()["decimal_point"] == "," else "."
    except locale.Error:
        return "."
    finally:
        locale.setlocale(locale.LC_NUMERIC, previous_locale)


def context(settings: Store, decimal_mark: str | None = None) -> ParseContext:
    """Return the decimal mark and the products for reading input. `decimal_mark` overrides the settings."""
    mark = MARKS.get(decimal_mark or settings.get("decimal_mark", "")) or system_mark()
    return ParseContext(mark, products())


def products() -> dict[str, OwnProduct]:
    """Return the user's products by name. One that cannot be read is left out, but it stays in the file."""
    readable = {}
    for name, record in Store("products").record("products").items():
        with suppress(InnageError), parsing(name):
            readable[name] = product_from(name, record)
    return readable


def save_product(product: OwnProduct, replace: bool = False) -> None:
    """Save a product. Without `replace`, raise if a built-in commodity or a saved product has its name.

    With `replace`, a saved product of that name is overwritten.
    """
    if not replace:
        refuse_built_in(product.name)
    store = Store("products")
    others = _products_without(store, product.name)
    if len(others) < len(store.record("products")) and not replace:
        raise InnageError(f'A product named "{product.name}" exists already. Remove it, or choose another name.')
    store.update(products=others | {product.name: product_record(product)})


def remove_product(name: str) -> None:
    store = Store("products").required()
    others = _products_without(store, name)
    if len(others) == len(store.record("products")):
        raise InnageError(f'There is no product named "{name}".')
    store.update(products=others)


def _products_without(store: Store, name: str) -> dict[str, Record]:
    records = store.record("products")
    return {saved_name: record for saved_name, record in records.items() if squash(saved_name) != squash(name)}


def name_taken(name: str) -> bool:
    return squash(name) in map(squash, Store("products").record("products"))


def product_record(product: OwnProduct) -> Record:
    """Return a product in the form in which it is stored."""
    if isinstance(product, Factored):
        return {"dcf": f"{product.dcf.number:f} {product.dcf.unit}"}
    if isinstance(product, Tabled):
        return {"density_in": product.medium, "table": lines_of(product)}
    return {"degree": len(product.coefficients) - 1, "points": lines_of(product)}


def product_from(name: str, record: Record) -> OwnProduct:
    """Return the product that a stored record describes."""
    if "dcf" in record:
        return factored(name, record["dcf"], ".")
    if "table" in record:
        return tabled(name, read_points(record["table"], "."), record["density_in"])
    return make(name, read_points(record["points"], "."), record["degree"])
