"""Cargo's example: two grades on a made-up ship, from her ullages. `packaging/example_ship.py` gives her shape."""

from contextlib import suppress
from dataclasses import replace

from innage.cargo import flat
from innage.cargo.document import JobDocument
from innage.engine.errors import InnageError
from innage.importers.capacity import blocks, importer, raw_table
from innage.importers.core import table_files
from innage.importers.core.questions import Answers
from innage.importers.ullage import table_search
from innage.importers.ullage.importer import UllageReader
from innage.storage import ship_library
from innage.storage.paths import shipped
from innage.worksheet.fields import ParseContext

SHIP = "Example Star (made up)"
_AFLOAT = {"draft_forward": "7.10 m", "draft_aft": "7.85 m", "list": "0.5 port"}


def job() -> JobDocument:
    """With decimal points. Her tables go into the library, if it can be written, so that the job reopens whole."""
    found = raw_table.from_blocks(blocks.read_path(shipped("resources/examples/example-star"))[0], None)
    ship = importer.add_to_ship(SHIP, None, list(importer.build_tables(found, {"subtract": "no"}, ".", None)), {}).ship
    with suppress(InnageError):
        ship = ship_library.save(ship)
    layout = table_search.find_tanks(table_files.open_sheets(shipped("resources/examples/gauges.csv")))
    read = UllageReader(layout, {"volume_unit": "m3"}, Answers(), ParseContext(ship=ship)).job()
    return replace(flat.with_settings(read, {**read.settings, **_AFLOAT}), details={"vessel": SHIP})
