"""Finding the name of the vessel above the table of an ullage report."""

import re
from itertools import islice, pairwise

from innage.importers.core.cells import cell_text
from innage.importers.core.layout import Layout
from innage.worksheet.unit_names import fold

_LABEL = re.compile(r"(name of (the )?)?(vessel|ship|barge|tanker)(['’]?s)?( name)?|m[./]?[tv]\.?")
_BETWEEN_ENTRIES = re.compile(r"\s{2,}|[;|\n]|,\s|\s[-–—/]\s")
_MAX_NAME_LENGTH = 200


def vessel_named(layout: Layout) -> str:
    """Return the name after a label such as "Vessel:", in the same cell or the next filled one, or else ""."""
    for row in islice(layout.sheet.rows(), layout.heading_start):
        parts = (part.strip() for cell in row for part in _BETWEEN_ENTRIES.split(cell_text(cell)))
        entries = [part for part in parts if part]
        if name := _name_in(entries):
            return name[:_MAX_NAME_LENGTH]
    return ""


def _name_in(entries: list[str]) -> str:
    """Return the name that follows a vessel's label among the texts of one row, or ""."""
    for entry, following in pairwise([*entries, ""]):
        label, _, name = entry.partition(":")
        if not _LABEL.fullmatch(fold(label).strip()):
            continue
        name = name.strip() or following
        if ":" not in name and any(letter.isalpha() for letter in name):
            return name
    return ""
