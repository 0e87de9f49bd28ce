"""The register's list as a table."""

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
}


def cells(entry: RegisterEntry) -> dict[str, Cell]:
    """In the order of the headings."""
    found: dict[str, Cell] = entry._asdict() | {"issued": entry.issued[:10]}
    with suppress(InvalidOperation):  # a damaged certificate has none
        found["quantity"] = Decimal(entry.quantity)
    return {key: found[key] for key in HEADINGS}


def save(path: Path, entries: Iterable[RegisterEntry], mark: str) -> None:
    spreadsheets.write(path, [list(HEADINGS.values()), *(list(cells(entry).values()) for entry in entries)], mark=mark)
