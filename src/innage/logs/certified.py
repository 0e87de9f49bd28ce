"""A log that is fit for a certificate: it has a limited number of rows, and none of them has an error."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.logs.columns import ColumnKind, LogColumn
from innage.logs.entry import LogEntry
from innage.logs.report import ColumnTotal, LogReport
from innage.logs.row import row_from
from innage.worksheet.calculation import Calculation
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import ParseContext
from innage.worksheet.warnings import CalculationWarning

LOG = "log"  # A certificate stores this in place of a calculator's name.
MAX_ROWS = 1000
_MAX_SAMPLE_LENGTH = 200
_MAX_ERRORS_LISTED = 10


class CertifiedLog(NamedTuple):
    """The table of a log, with the full calculation of each row. Its context has only the products that are used."""

    report: LogReport
    calculations: tuple[Calculation, ...]

    @property
    def calculator(self) -> str:
        return LOG

    @property
    def title(self) -> str:
        return self.report.calculator.title

    @property
    def context(self) -> ParseContext:
        return self.report.context

    @property
    def standards(self) -> list[str]:
        return list(dict.fromkeys(name for calculation in self.calculations for name in calculation.standards))

    @property
    def product(self) -> str:
        """The name of the product that every row has, or "". A group such as "Refined products" is not a product."""
        names = {_product_name(calculation) for calculation in self.calculations}
        return names.pop() if len(names) == 1 else ""

    def with_cargo(self, details: Mapping[str, str]) -> dict[str, str]:
        """Return a certificate's details, with the product as the cargo if that is blank."""
        if details.get("cargo", "").strip() or not self.product:
            return dict(details)
        return {**details, "cargo": self.product}

    def main_totals(self) -> list[ColumnTotal]:
        """Return the totals to print large. They are those of the calculator's main results that every row has."""
        first = self.calculations[0]
        complete = {
            total.column.key: total
            for total in self.report.column_totals
            if total.column.kind is ColumnKind.RESULT and total.row_count == len(self.calculations)
        }
        keys = self.report.calculator.headline_keys(first.inputs, complete)
        if "weight_vacuo" in keys and "weight_air" in complete and "weight_air" not in keys:
            keys.append("weight_air")
        return [complete[key] for key in keys]

    def total_label(self, column: LogColumn) -> str:
        """Return the words for a column's total, such as "Total weight in air"."""
        rows = zip(self.report.records, self.calculations, strict=True)
        labels = (calculation.results[column.key].label for row, calculation in rows if column in row.results)
        label = next(labels, column.heading)
        return f"Total {label[0].lower()}{label[1:]}"

    def warning_texts(self, on_paper: bool) -> list[str]:
        """Return each different warning once, after the numbers of its rows. With `on_paper` false, return advice."""
        numbers: dict[CalculationWarning, list[int]] = {}
        for number, calculation in enumerate(self.calculations, 1):
            for warning in calculation.warnings:
                if warning.on_paper == on_paper:
                    numbers.setdefault(warning, []).append(number)
        return [f"{_rows_named(rows)}: {warning}" for warning, rows in numbers.items()]

    def repeated_names(self) -> list[str]:
        """Return advice on each name that several rows have, whatever its case, spaces and hyphens.

        There is none without totals, because a sample may be tested twice.
        """
        if not self.report.column_totals:
            return []
        entries = self.report.entries
        numbers: dict[str, list[int]] = {}
        for number, entry in enumerate(entries, 1):
            if name := "".join(entry.sample.replace("-", " ").casefold().split()):
                numbers.setdefault(name, []).append(number)
        return [
            f'{_rows_named(rows)} have the same name, "{entries[rows[0] - 1].sample}". Each is counted in the totals.'
            for rows in numbers.values()
            if len(rows) > 1
        ]


def _product_name(calculation: Calculation) -> str:
    if "product" in calculation.stated:
        _, name = calculation.stated["product"]
        return name
    return next(iter(calculation.context.products), "")


def log_title(calculator: Calculator, count: int) -> str:
    return f"{calculator.title}, log of {count:,} {'entry' if count == 1 else 'entries'}"


def certify_log(calculator: Calculator, entries: Sequence[LogEntry], context: ParseContext) -> CertifiedLog:
    """Calculate the entries in full for a certificate. Raise if there are none or too many, or if any has an error."""
    check_row_count(len(entries))
    calculations = tuple(calculator.calculate(entry.inputs, context._replace(mark=entry.mark)) for entry in entries)
    rows = [row_from(calculator, entry, calculation) for entry, calculation in zip(entries, calculations, strict=True)]
    errors = {}
    for number, row in enumerate(rows, 1):
        if len(row.entry.sample) > _MAX_SAMPLE_LENGTH:
            errors[f"Row {number}"] = f"the sample's name must be at most {_MAX_SAMPLE_LENGTH} characters"
        elif row.error:
            errors[row_name(number, row.entry.sample)] = row.error
    refuse_errors(errors)
    products = {name: product for row in calculations for name, product in row.context.products.items()}
    return CertifiedLog(LogReport(calculator, rows, ParseContext(context.mark, products)), calculations)


def check_row_count(count: int) -> None:
    if not count:
        raise InnageError("The log has no entries, so there is nothing to certify.")
    if count > MAX_ROWS:
        raise InnageError(
            f"A certificate can have at most {MAX_ROWS:,} rows. Divide them between several certificates."
        )


def row_name(number: int, sample: str) -> str:
    return f"Row {number} ({sample})" if sample else f"Row {number}"


def refuse_errors(errors: Mapping[str, str]) -> None:
    """Raise if there are any errors, and list the first of them. Each is given under the name of its row."""
    if not errors:
        return
    lines = [f"{name}: {error}" for name, error in errors.items()]
    if len(lines) > _MAX_ERRORS_LISTED:
        lines[_MAX_ERRORS_LISTED:] = [f"There are {len(lines) - _MAX_ERRORS_LISTED:,} more."]
    raise InnageError("\n".join(["A certificate cannot include a row with an error. Fix or remove these:", *lines]))


def _rows_named(numbers: Sequence[int]) -> str:
    """Return ascending row numbers in words.

    >>> _rows_named([4]), _rows_named([1, 2, 3, 7, 9, 10])
    ('Row 4', 'Rows 1 to 3, 7, 9 to 10')
    """
    ranges = []
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [number for _, number in pairs]
        ranges.append(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]))
    return f"{'Row' if len(numbers) == 1 else 'Rows'} {', '.join(ranges)}"
