"""Keeping the tables that were built, so that editing one cell of a long book builds only one table again."""

from collections.abc import Callable
from typing import NamedTuple

from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.table_builder import BuiltTable


class _Entry(NamedTuple):
    inputs: tuple[object, ...]
    cells: list[list[str]]
    asker: Asker
    built: BuiltTable


class BuildCache:
    """The last table that was built from each raw table."""

    def __init__(self) -> None:
        self._entries: dict[int, _Entry] = {}  # by the raw table's id. Its asker keeps the raw table alive.

    def build(self, asker: Asker, ship: str, builder: Callable[[Asker], BuiltTable]) -> tuple[Asker, BuiltTable]:
        """Return a built table, and the asker that was used for it.

        `builder` is called unless the cells, the answers and the names are the same as the last time.
        """
        raw = asker.raw
        flags = (asker.is_only_table, asker.overrules_trims, asker.has_two_corrections)
        inputs = (dict(asker.answers), asker.mark, raw.tank, ship, *flags)
        entry = self._entries.get(id(raw))
        if entry is None or entry.inputs != inputs or entry.cells != _cells(raw, entry.built):
            built = builder(asker)
            entry = self._entries[id(raw)] = _Entry(inputs, _cells(raw, built), asker, built)
        return entry.asker, entry.built


def _cells(raw: RawTable, built: BuiltTable) -> list[list[str]]:
    """Return a copy of every cell that the user can edit, or that the table was built from."""
    columns = (*raw.gauges, *raw.columns, raw.volumes_beside, built.gauge, *built.columns)
    return [list(column.cells) for column in columns if column]
