"""One row of a log as it is stored: its entry, and a copy of each of the user's products that it names."""

import json
from datetime import datetime
from typing import NamedTuple, Self

from innage.logs.entry import LogEntry
from innage.storage import validation
from innage.storage.settings import product_from, product_record
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import OwnProduct, ParseContext
from innage.worksheet.numbers import MARK_NAMES, MARKS


class StoredRow(NamedTuple):
    id: str
    position: int  # The rows of a log are in the order of their positions.
    record: str | None  # It is the JSON of a `KeptEntry`, or None if the row has been removed.


class KeptEntry(NamedTuple):
    """An entry with the products that it uses, so that its meaning does not depend on the user's present products."""

    entry: LogEntry
    products: dict[str, OwnProduct]  # by the name of the field that names the product

    @classmethod
    def capture(cls, calculator: Calculator, entry: LogEntry, context: ParseContext) -> Self:
        """Return an entry together with the products of `context` that it names."""
        products = {}
        for field in calculator.fields:
            for product in field.kind.products(entry.inputs.get(field.name, ""), context):
                products[field.name] = product
        return cls(entry, products)

    @classmethod
    def from_json(cls, text: str) -> Self:
        """Read a stored record. Raise an `InnageError` if it is damaged."""
        with validation.parsing("A row of the log"):
            record = json.loads(text)
            entry = LogEntry(
                inputs=validation.texts(record["inputs"]),
                mark=MARKS[record["decimal_mark"]],
                sample=validation.valid_text(record["sample"]),
                time=datetime.fromisoformat(record["time"]) if record["time"] else None,
            )
            products = {field: product_from(stored["name"], stored) for field, stored in record["products"].items()}
            return cls(entry, products)

    def to_json(self) -> str:
        entry = self.entry
        products = {
            field: {"name": product.name, **product_record(product)} for field, product in self.products.items()
        }
        record = {
            "time": entry.time.isoformat(timespec="seconds") if entry.time else "",
            "sample": entry.sample,
            "inputs": dict(entry.inputs),
            "decimal_mark": MARK_NAMES[entry.mark],
            "products": products,
        }
        return json.dumps(record)

    def with_product_names(self, names: dict[str, str]) -> LogEntry:
        """Return the entry with other names for its products. `names` has each new name by the old one."""
        renamed = {field: names[product.name] for field, product in self.products.items()}
        return self.entry._replace(inputs={**self.entry.inputs, **renamed})
