"""One row of a log as it is stored: its entry, and a copy of each of the user's products that it names."""

import json
from datetime import datetime
from typing import NamedTuple, Self

from innage.logs.entry import LogEntry
from innage.storage import validation
from innage.storage.settings import product_from, product_record
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import OwnProduct, ParseContext, Texts, restated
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

    def with_inputs(self, calculator: Calculator, changes: Texts, context: ParseContext) -> "KeptEntry":
        """Return the entry with some inputs replaced by `changes`, which were typed in `context`.

        An input is removed if it is now blank, or if its field no longer applies.
        """
        fields = calculator.fields
        texts = {**self.entry.inputs, **restated(fields, changes, context.mark, self.entry.mark)}
        kept = {product.name: product for name, product in self.products.items() if name not in changes}
        context = ParseContext(self.entry.mark, {**context.products, **kept})
        all_texts = {field.name: texts.get(field.name) or field.default for field in fields}
        hidden = {field.name for field in fields if field.shown and not field.shown(all_texts, context)}
        inputs = {name: text for name, text in texts.items() if text and name not in hidden}
        return self.capture(calculator, self.entry._replace(inputs=inputs), context)

    def with_product_names(self, names: dict[str, str]) -> LogEntry:
        """Return the entry with other names for its products. `names` has each new name by the old one."""
        renamed = {field: names[product.name] for field, product in self.products.items()}
        return self.entry._replace(inputs={**self.entry.inputs, **renamed})
