"""The example job of the Cargo tab: two grades on a made-up ship, whose tables packaging/example_ship.py makes."""

from contextlib import suppress
from dataclasses import replace

from innage.cargo import flat
from innage.cargo.document import JobDocument
from innage.engine.capacity import Ship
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
_DRAFTS = {"draft_forward": "7.10 m", "draft_aft": "7.85 m", "list": "0.5 port"}


def job() -> JobDocument:
    """Return the example job, whose figures have decimal points.

    The ship's tables are saved in the library, if it can be written, so that a saved copy of the job opens with them.
    """
    ship = _read_ship()
    with suppress(InnageError):
        ship = ship_library.save(ship)
    layout = table_search.find_tanks(table_files.open_sheets(shipped("resources/examples/gauges.csv")))
    document = UllageReader(layout, {"volume_unit": "m3"}, Answers(), ParseContext(ship=ship)).job()
    document = flat.with_settings(document, {**document.settings, **_DRAFTS})
    return replace(document, details={"vessel": SHIP})


def _read_ship() -> Ship:
    figure_blocks, _ = blocks.read_path(shipped("resources/examples/example-star"))
    raw_tables = raw_table.from_blocks(figure_blocks, expected=None)
    tables = list(importer.build_tables(raw_tables, answers={"subtract": "no"}, mark=".", before=None))
    return importer.add_to_ship(SHIP, before=None, tables=tables, measures={}).ship
