"""Joining the pages of each capacity table, and giving each table of fractions to its main table."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

from innage.engine.capacity import MAX_ROWS
from innage.engine.errors import InnageError
from innage.engine.units import METRES
from innage.gauging import names
from innage.importers.capacity import labels
from innage.importers.capacity.labels import ColumnRole
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.capacity.raw_table import RawTable
from innage.importers.core import vocabulary

_MAX_FRACTION_ROWS = 32


def join(pages: Iterable[RawTable]) -> list[RawTable]:
    """Return a table for each set of pages that have the same tank and columns, and whose titles do not differ."""
    tables: list[list[RawTable]] = []
    by_key: dict[tuple[object, ...], list[list[RawTable]]] = {}
    for page in pages:
        candidates = by_key.setdefault(_key(page), [])
        if table := next((table for table in reversed(candidates) if _follows(page, table[0])), None):
            table.append(page)
        else:
            candidates.append([page])
            tables.append(candidates[-1])
    joined = _with_fractions_attached([_joined(table) for table in tables])
    _number_repeated_tanks(joined)
    return joined


def _key(page: RawTable) -> tuple[object, ...]:
    def column_key(column: RawColumn) -> object:
        is_understood = column.label.role is ColumnRole.GAUGE or column.label.trim_or_list or len(page.columns) == 1
        return column.label, "" if is_understood else column.heading

    return page.source, names.key_of(page.tank), page.kind, *map(column_key, page.gauges + page.columns)


def _statements(page: RawTable) -> tuple[object, ...]:
    """Return what a page's titles and headings say that it holds. A part that they leave open is false."""
    texts = [page.columns[0].group_heading, *page.titles]
    words = set[str]().union(*map(vocabulary.words, texts))
    return labels.first_kind_in(texts), "correction" in words, bool(words & {"fraction", "fractions"})


def _follows(page: RawTable, first: RawTable) -> bool:
    """Return whether a page belongs to the table that starts with the page `first`. Later pages often say less."""
    starts_again = page.gauges[0].cells[0] == first.gauges[0].cells[0]
    has_own_title = page.title_row and first.title_row and page.title_row != first.title_row
    if starts_again and has_own_title and page.columns[0].cells != first.columns[0].cells:
        return False
    pairs = zip(_statements(page), _statements(first), strict=True)
    return all(own == other or not (own or starts_again) for own, other in pairs)


def _joined(pages: list[RawTable]) -> RawTable:
    first = pages[0]
    if sum(len(page.row_numbers) for page in pages) > MAX_ROWS:
        raise InnageError(f"{first.source} has a table of more rows than the limit of {MAX_ROWS:,}.")
    if len(pages) == 1:
        return first

    def column(parts: Sequence[RawColumn]) -> RawColumn:
        return replace(parts[0], cells=list(chain.from_iterable(part.cells for part in parts)))

    beside = [page.volumes_beside for page in pages if page.volumes_beside]
    return replace(
        first,
        row_numbers=list(chain.from_iterable(page.row_numbers for page in pages)),
        notes=list(dict.fromkeys(note for page in pages for note in page.notes)),
        gauges=[column(parts) for parts in zip(*(page.gauges for page in pages), strict=True)],
        columns=[column(parts) for parts in zip(*(page.columns for page in pages), strict=True)],
        volumes_beside=column(beside) if len(beside) == len(pages) else None,
    )


def _with_fractions_attached(tables: list[RawTable]) -> list[RawTable]:
    """Return the tables, with each table of fractions moved into the main table of its tank's volumes."""
    of_volumes = [table for table in tables if len(table.columns) == 1 and not table.columns[0].label.trim_or_list]
    main_tables: dict[tuple[str, str], RawTable] = {}
    moved = set()
    for table in sorted(of_volumes, key=_main_table_first):
        main = main_tables.setdefault((table.source, names.key_of(table.tank)), table)
        if main is not table and _holds_fractions(table, main):
            main.fractions = [*main.fractions, table]
            moved.add(id(table))
    return [table for table in tables if id(table) not in moved]


def _main_table_first(table: RawTable) -> tuple[bool, bool]:
    """Return a key that sorts a main table before the tables that may be its fractions."""
    return sum(1 for cell in table.gauges[0].cells if cell.strip()) <= _MAX_FRACTION_ROWS, _names_fractions(table)


def _names_fractions(table: RawTable) -> bool:
    words = set[str]().union(*map(vocabulary.words, [*table.titles, table.gauges[0].heading]))
    return bool(words & {"fraction", "fractions", "frac"})


def _holds_fractions(table: RawTable, main: RawTable) -> bool:
    if _names_fractions(table) and not _names_fractions(main):
        return True
    gauge = table.gauges[0]
    filled = [cell for cell in gauge.cells if cell.strip()]
    sizes = [METRES.get(column.label.units[0], 0) for column in (gauge, main.gauges[0]) if column.label.units]
    is_finer = len(sizes) == 2 and 0 < sizes[0] < sizes[1]
    looks_like_fractions = _names_fractions(table) or is_finer or all("/" in cell for cell in filled)
    return len(filled) <= _MAX_FRACTION_ROWS and looks_like_fractions


def _number_repeated_tanks(tables: list[RawTable]) -> None:
    """Add a number to the name of a tank that a book of several tanks has twice, as it may for two sounding pipes."""
    title_rows: dict[tuple[str, str], list[int]] = {}
    for table in tables:
        if table.title_row and table.is_volumes:
            title_rows.setdefault((table.source, names.key_of(table.tank)), []).append(table.title_row)
    tank_counts = Counter(source for source, _ in title_rows)
    for table in tables:
        rows = title_rows.get((table.source, names.key_of(table.tank)), [])
        if len(set(rows)) > 1 and tank_counts[table.source] > 1 and table.title_row in rows:
            name = f"{table.tank} ({rows.index(table.title_row) + 1})"
            if table.is_volumes:
                table.notes.append(
                    f"row {table.title_row}: Tank {table.tank} has {len(rows)} tables. This one is imported as {name}."
                )
            table.tank = name
