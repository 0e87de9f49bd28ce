"""The register's list of issued certificates as a table, for the window and for export to a spreadsheet."""

from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from pathlib import Path

from innage.certificates.register.register import RegisterEntry
from innage.exporters import spreadsheets
from innage.worksheet.calculation import Cell

HEADINGS = {
    "number": "Number",
    "issued": "Issued",
    "subject": "Kind",
    "vessel": "Vessel or tank",
    "cargo": "Cargo",
    "client": "Client",
    "quantity": "Quantity",
    "unit": "Unit",
    "status": "Status",
    "job": "Job",
    "place": "Place",
}


def cells(entry: RegisterEntry) -> dict[str, Cell]:
    """Return an entry's cells by key, in the order of HEADINGS."""
    values: dict[str, Cell] = entry._asdict() | {"issued": entry.issued[:10]}
    with suppress(InvalidOperation):  # a damaged certificate has no quantity
        values["quantity"] = Decimal(entry.quantity)
    return {key: values[key] for key in HEADINGS}


def save(path: Path, entries: Iterable[RegisterEntry], mark: str) -> None:
    """Write the entries to a .csv or .xlsx file."""
    rows = [list(cells(entry).values()) for entry in entries]
    spreadsheets.write(path, [list(HEADINGS.values()), *rows], mark=mark)
