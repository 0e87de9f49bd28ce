"""Recomputing a certificate from the calculation that its PDF carries."""

import io
import json
import logging
import re
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import pypdf

from innage.calculators import records
from innage.calculators.calculation import Calculation, first_error
from innage.calculators.numbers import grouped
from innage.calculators.records import Record
from innage.calculators.spelling import pretty
from innage.certificates.certificate import ATTACHMENT, FORMAT, VERSION
from innage.engine.errors import InnageError
from innage.storage import files

MOST_MB, MOST_PAGES = 20, 400
_MOST_CALCULATIONS, _MOST_PAGE_BYTES = 100, 2**20
CAVEAT = "This checks the arithmetic only. It is no signature, and does not show who made the document."


class Verdict(NamedTuple):
    record: Record
    compared: int
    faults: list[str]

    def __str__(self) -> str:
        name = f"Certificate {self.record['number']}" if self.record["number"] else "This DRAFT"
        if self.faults:
            lines = [f"{name} FAILS the check:", *(f"- {fault}" for fault in self.faults[:30])]
        else:
            lines = [
                f"{name} checks: its {self.compared} stored results agree when recomputed, and the page shows them."
            ]
        return "\n".join([*lines, CAVEAT])


def check(path: Path) -> Verdict:
    attachment, page = _open(path)
    with records.reading(f"The calculation in {path.name}"):
        record = json.loads(attachment)
        records.check_format(record, FORMAT, VERSION)
        if not 0 < len(record["calculations"]) <= _MOST_CALCULATIONS:
            raise ValueError(path)
        faults, compared = [], 0
        if not _shows(page, record["number"] or "DRAFT"):
            faults.append("The page does not show the stored number.")
        for stored in record["calculations"]:
            again = records.recompute(stored)
            if again.errors:
                faults.append(f"{again.title} is refused: {first_error(again.errors, again.inputs)}")
                continue
            parts = [(again.title, stored, again)]
            for key, rows in (("tanks", again.tanks), ("opening", again.opening)):
                named = (f"Tank {row.inputs.get('tank', '')}" for row in rows)
                parts += zip(named, stored.get(key, ()), rows, strict=True)
            for name, kept, calculation in parts:
                faults += _differences(name, kept["results"], calculation)
                compared += len(kept["results"])
            faults += _missing_from_page(stored, again, page)
        return Verdict(record, compared, faults)


def _open(path: Path) -> tuple[bytes, str]:
    """The attachment, and the text of the pages."""
    data = files.read(path, MOST_MB)
    if b"%PDF" not in data[:1024]:
        raise InnageError(f"{path.name} is not a PDF.")
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = pypdf.PdfReader(io.BytesIO(data))
        if reader.is_encrypted or ATTACHMENT not in reader.attachments:
            raise InnageError(f"{path.name} carries no Innage calculation. A scan or a print to PDF drops it.")
        attachment = reader.attachments[ATTACHMENT][0]
        texts: list[str] = []
        for page in reader.pages:
            content = page.get_contents()
            if len(texts) >= MOST_PAGES or (content and len(content.get_data()) > _MOST_PAGE_BYTES):
                raise InnageError(f"{path.name} has more or fuller pages than any Innage certificate.")
            texts.append(page.extract_text())
        return attachment, " ".join(" ".join(texts).split())
    except InnageError:
        raise
    except Exception as error:  # pypdf raises errors of every type on a damaged file
        raise InnageError(f"{path.name} is damaged, and cannot be read as a PDF.") from error


def _differences(name: str, stored: Record, again: Calculation) -> list[str]:
    if not stored:
        return [f"{name}: no results are stored."]
    faults = []
    for key, kept in stored.items():
        found = again.results.get(key)
        if found is None or (found.value, found.unit) != (Decimal(kept["value"]), kept["unit"]):
            ours = f"{found.value:f} {found.unit}".strip() if found else "nothing"
            faults.append(f"{name}: {key} is stored as {kept['value']} {kept['unit']}, but recomputes to {ours}.")
    return faults


def _missing_from_page(stored: Record, again: Calculation, page: str) -> list[str]:
    """Each figure must stand next to its own label: the same digits elsewhere do not count."""
    mark, printed = again.context.mark, stored["printed"]
    lines = []
    for name, (label, text) in printed["inputs"].items():
        typed = again.inputs[name]
        if typed.isascii() or typed[0].isdigit():  # a name may be in a script that the machine had no font for
            lines.append(f"{label} {typed if text != again.stated[name][1] and typed[0].isdigit() else text}")
    for key, label in printed["results"].items():
        kept = stored["results"][key]
        lines.append(f"{label} {grouped(Decimal(kept['value']), mark)} {pretty(kept['unit'])}")
    if not (printed["results"] or again.tanks):
        raise ValueError(printed)
    for table in again.tables:
        for row in table.rows if table.printed else ():
            cells = [grouped(cell, mark) if isinstance(cell, Decimal) else cell for cell in row]
            lines.append(" ".join(cells if cells[0].isascii() else cells[1:]))
    return [f'The page does not show "{" ".join(line.split())}".' for line in lines if not _shows(page, line)]


def _shows(page: str, text: str) -> bool:
    """However the PDF spaces it, but not as part of a longer number."""
    letters = "".join(text.split())
    start = r"(?<![0-9.,])" if letters[:1].isdigit() else ""
    end = r"(?![.,]?[0-9])" if letters[-1:].isdigit() else ""
    return re.search(start + " ?".join(map(re.escape, letters)) + end, page) is not None
