"""Finding whether an imported capacity table holds volumes or corrections, and its units and decimal mark.

Each is taken from the file, or else from the user's answers. If neither gives it, a question is raised.
"""

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES
from innage.importers.capacity import figures, labels
from innage.importers.capacity.labels import ColumnRole
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.core import vocabulary
from innage.importers.core.headings import gauge_in
from innage.worksheet import lengths, numbers
from innage.worksheet.numbers import MARKS, NumberError

_KIND_LABELS = {
    TableKind.VOLUMES: "Volumes, a column for each trim",
    TableKind.TRIM: "Corrections for trim",
    TableKind.LIST: "Corrections for list",
}
_SMALL_LENGTHS = ("mm", "cm", "in")


def gauge_unit(asker: Asker, gauge: RawColumn) -> str:
    """Return the unit in which the gauges are written. It is `FEET_AND_INCHES` for cells such as 21-9."""
    sample = figures.sample(gauge.cells)
    if any(_is_feet_and_inches(cell) for cell in sample):
        return "in"
    in_heading = [unit for unit in gauge.label.units if unit in lengths.UNITS]
    if in_heading == ["ft", "in"]:
        return figures.FEET_AND_INCHES
    in_cells = [numbers.split(cell)[1] for cell in sample]
    gauge_titles = [
        title
        for title in asker.raw.titles
        if labels.read_label(title).role is ColumnRole.GAUGE and not labels.kind_in(title)
    ]
    stated = labels.unit_in([" ".join(in_heading), *in_cells, *gauge_titles], lengths.UNITS)
    if unit := asker.stated_or_answered("gauge_unit", stated):
        return unit
    raise asker.unit_question(f"its gauges run from {sample[0]} to {sample[-1]}.", "gauge_unit", lengths.UNITS)


def _is_feet_and_inches(cell: str) -> bool:
    """Return whether a cell is written in feet and inches, even if wrongly."""
    try:
        return lengths.inches(cell[: numbers.LONGEST]) is not None
    except NumberError:
        return True


def decimal_mark(asker: Asker, gauge: RawColumn, unit_of_gauge: str, columns: list[RawColumn]) -> str:
    """Return the table's decimal mark, as shown by the volumes or corrections, or else by the gauges.

    Raise a question if a figure can be read in two ways and nothing shows which is right.
    """
    cells = [cell for column in columns[:4] for cell in figures.sample(column.cells)]
    in_cells = figures.mark_evidence(cells)
    in_gauges = figures.mark_evidence(figures.sample(gauge.cells), lengths.BELOW.get(unit_of_gauge))
    marks = in_cells.marks or in_gauges.marks
    if len(marks) > 1:  # The rarer mark is taken as a typing error.
        return max(".,", key=[numbers.evident_mark(cell) for cell in cells].count)
    if marks:
        return next(iter(marks))
    ambiguous = in_cells.ambiguous or in_gauges.ambiguous
    if not ambiguous:
        return "."
    if answer := asker.answer("file_mark"):
        return MARKS[answer]

    # Cubic metres usually have three decimals, so the user's own mark is trusted if every cell has it.
    written_mark = ambiguous[-4]
    in_cubic_metres = "m3" in (asker.answer("volume_unit"), *columns[0].label.units)
    in_every_cell = all(written_mark in cell for cell in cells if cell.strip("0 "))
    if written_mark == asker.mark and in_cubic_metres and in_every_cell:
        return written_mark
    before, after = ambiguous.split(written_mark)
    choices = {
        name: f"{before}.{after}, with decimals" if mark == written_mark else f"{before}{after}"
        for name, mark in MARKS.items()
    }
    raise asker.question(f'what is "{ambiguous}"?', "file_mark", choices, scope=asker.raw.source)


def table_kind(asker: Asker, columns: list[RawColumn], mark: str) -> TableKind:
    """Return whether the table holds volumes, corrections for trim, or corrections for list.

    Raise a question if that is unclear, and an error if the user's answer cannot be true of the table.
    """
    raw = asker.raw
    if raw.kind:
        return raw.kind
    answer = asker.answer("holds")
    if not columns[0].label.trim_or_list:
        if asker.is_only_table and answer not in ("", TableKind.VOLUMES):
            raise InnageError(f"{raw.source} has no columns headed by a trim or a list, as corrections need.")
        return TableKind.VOLUMES

    could_be_volumes = all(_could_be_volumes(column, mark) for column in columns)
    if answer:
        if answer == TableKind.VOLUMES and not could_be_volumes:
            raise InnageError(f"{raw.source} does not hold volumes: its figures are negative, or do not grow.")
        return TableKind(answer)

    texts = [columns[0].group_heading, *raw.titles]
    named_kind = labels.first_kind_in(texts)
    says_corrections = any(map(_mentions_correction, texts)) or bool(_stated_correction_unit(asker, columns))
    if named_kind and (says_corrections or not could_be_volumes):
        return named_kind
    has_volume_unit = bool(labels.unit_in([*texts, *columns[0].label.units], VOLUMES))
    is_titled_as_corrections = bool(labels.first_kind_in(raw.titles)) and not has_volume_unit
    if could_be_volumes and not (says_corrections or is_titled_as_corrections or raw.volumes_beside):
        return TableKind.VOLUMES
    choices = {str(kind): label for kind, label in _KIND_LABELS.items()}
    if not could_be_volumes:
        del choices[TableKind.VOLUMES]
    raise asker.question("what does it hold?", "holds", choices, scope=raw.source)


def _could_be_volumes(column: RawColumn, mark: str) -> bool:
    """Return whether a sample of a column has figures that differ, and none that is negative."""
    sample = figures.read(figures.sample(column.cells) or [""], mark, "m3")
    values = [value for value, text in zip(sample.values, sample.texts, strict=True) if text]
    return bool(values) and 0 <= min(values) < max(values)


def _mentions_correction(text: str) -> bool:
    return "correction" in vocabulary.words(text)


def _stated_correction_unit(asker: Asker, columns: list[RawColumn]) -> str:
    """Return the unit that the file states for its corrections, or "".

    In "Trim (m)", metres are the unit of the trim and not of the correction. Until the table is known to hold
    corrections, a unit of volume in a column's heading does not count either.
    """
    texts = [columns[0].group_heading, *asker.raw.titles]
    in_heading = " ".join(unit for unit in columns[0].label.units if asker.kind or unit not in VOLUMES)
    if unit := labels.unit_in([in_heading, *filter(_mentions_correction, texts)], (*_SMALL_LENGTHS, *VOLUMES)):
        return unit
    trim_or_list_texts = [text for text in texts if labels.kind_in(text) and not gauge_in(text)]
    return labels.unit_in(trim_or_list_texts, _SMALL_LENGTHS)


def cell_unit(asker: Asker, columns: list[RawColumn], kind: TableKind, unit_of_gauge: str) -> str:
    """Return the unit of the table's volumes or corrections. Raise a question if it is not known.

    `unit_of_gauge` is only offered as an answer for corrections.
    """
    sample = figures.sample(columns[-1].cells) or [""]
    in_cells = [numbers.split(cell)[1] for cell in sample[:5]]
    if kind is TableKind.VOLUMES:
        name = "volume_unit"
        first = columns[0]
        stated = labels.unit_in([*first.label.units, *in_cells, first.group_heading, *asker.raw.titles], VOLUMES)
        offered = list(VOLUMES)
        text = f"its volumes run from {sample[0]} to {sample[-1]}."
    else:
        name = "correction_unit"
        stated = _stated_correction_unit(asker, columns) or labels.unit_in(in_cells, lengths.UNITS + VOLUMES)
        offered = [*dict.fromkeys([unit_of_gauge, "mm", "cm"]), *VOLUMES]
        text = f"its corrections for the {kind} are such as {sample[len(sample) // 2]}."
    if unit := asker.stated_or_answered(name, stated):
        return unit
    raise asker.unit_question(text, name, offered, scope=kind)
