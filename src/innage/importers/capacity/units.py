"""Finding whether an imported capacity table holds volumes or corrections, and its units and decimal mark.

Each is taken from the file, or else from the user's answers. If neither gives it, a question is raised.
"""

import re
from decimal import Decimal

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES
from innage.importers.capacity import figures, labels
from innage.importers.capacity.labels import ColumnRole
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.core import file_units, vocabulary
from innage.importers.core.headings import gauge_in
from innage.worksheet import lengths, numbers
from innage.worksheet.fields import FEET_AND_INCHES
from innage.worksheet.numbers import MARKS, NumberError

_KIND_LABELS = {
    TableKind.VOLUMES: "Volumes, a column for each trim",
    TableKind.TRIM: "Corrections for trim",
    TableKind.LIST: "Corrections for list",
}
GAUGE_UNITS = tuple(file_units.choices(lengths.UNITS))
VOLUME_UNITS = tuple(file_units.choices(VOLUMES))
_SMALL_LENGTHS = ("mm", "cm", "in")


def gauge_unit(asker: Asker, gauge: RawColumn) -> str:
    """Return the unit in which the gauges are written. It is `FEET_AND_INCHES` for cells such as 21-9."""
    sample = figures.sample(gauge.cells) or [""]
    if any(_is_feet_and_inches(cell) for cell in sample):
        return "in"
    in_heading = [unit for unit in gauge.label.units if unit in GAUGE_UNITS]
    if gauge.label.is_pointed and len(in_heading) == 1:
        return in_heading[0]
    in_doubt = labels.scale_in(gauge.heading, is_heading=True) > 1
    if in_heading == ["ft", "in"]:
        in_heading = [FEET_AND_INCHES]
        in_doubt = not any(re.search("[0-9][- ]+[0-9]", cell) for cell in sample)
    in_cells = [numbers.split(cell)[1] for cell in sample]
    gauge_titles = [
        title
        for title in asker.raw.titles
        if labels.read_label(title).role is ColumnRole.GAUGE and not labels.kind_in(title)
    ]
    stated = in_heading[0] if len(in_heading) == 1 else labels.unit_in([*in_cells, *gauge_titles], GAUGE_UNITS)
    if unit := asker.stated_or_answered("gauge_unit", "" if in_doubt else stated):
        return unit
    under = f' under "{gauge.heading}"' if gauge.heading else ""
    raise asker.unit_question(f"The gauges{under} run from {sample[0]} to {sample[-1]}.", "gauge_unit", GAUGE_UNITS)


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
    in_cubic_metres = "m3" in (
        asker.answer("volume_unit"),
        *columns[0].label.units,
        labels.unit_in(asker.raw.titles, VOLUMES),
    )
    in_every_cell = all(written_mark in cell for cell in cells if cell.strip("0 "))
    if written_mark == asker.mark and in_cubic_metres and in_every_cell:
        return written_mark
    before, after = ambiguous.split(written_mark)
    choices = {
        name: f"{before}.{after}, with decimals" if mark == written_mark else f"{before}{after}"
        for name, mark in MARKS.items()
    }
    raise asker.question(f'Which number is "{ambiguous}"?', "file_mark", choices, scope=asker.raw.source)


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
            raise InnageError(f"{raw.source} cannot hold corrections, because no column is headed by a trim or a list.")
        return TableKind.VOLUMES

    could_be_volumes = all(_could_be_volumes(column, mark) for column in columns)
    if answer:
        if answer == TableKind.VOLUMES and not could_be_volumes:
            raise InnageError(f"{raw.source} does not hold volumes: its figures are negative, or do not grow.")
        return TableKind(answer)

    texts = [columns[0].group_heading, *raw.titles]
    named_kind = labels.first_kind_in(texts) or columns[0].label.trim_or_list.kind
    mentions_corrections = any(map(_mentions_correction, texts))
    says_corrections = mentions_corrections or bool(_stated_correction_unit(asker, columns))
    has_volume_unit = bool(labels.unit_in([*texts, *columns[0].label.units], VOLUME_UNITS))
    # Under "Volumes in m3", the unit in "Trim (cm)" may be that of the trims, and not that of any corrections.
    is_in_doubt = has_volume_unit and not (mentions_corrections or raw.volumes_beside)
    if named_kind and ((says_corrections and not is_in_doubt) or not could_be_volumes):
        return named_kind
    is_titled_as_corrections = bool(labels.first_kind_in(raw.titles)) and not has_volume_unit
    if could_be_volumes and not (says_corrections or is_titled_as_corrections or raw.volumes_beside):
        return TableKind.VOLUMES
    choices = {str(kind): label for kind, label in _KIND_LABELS.items()}
    if not could_be_volumes:
        del choices[TableKind.VOLUMES]
    raise asker.question("What does the table hold?", "holds", choices, scope=raw.source)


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
    if unit := labels.unit_in([in_heading, *filter(_mentions_correction, texts)], (*_SMALL_LENGTHS, *VOLUME_UNITS)):
        return unit
    trim_or_list_texts = [text for text in texts if labels.kind_in(text) and not gauge_in(text)]
    return labels.unit_in(trim_or_list_texts, _SMALL_LENGTHS)


def cell_unit(asker: Asker, columns: list[RawColumn], kind: TableKind, unit_of_gauge: str) -> str:
    """Return the unit of the table's volumes or corrections. Raise a question if it is not known.

    `unit_of_gauge` is only offered as an answer for corrections.
    """
    first = columns[0]
    if first.label.is_pointed and len(first.label.units) == 1:
        if any(column.label.units not in ((), first.label.units) for column in columns):
            raise InnageError(f"The columns of {asker.raw.source} that make one table must have the same unit.")
        return first.label.units[0]
    last = next((column for column in reversed(columns) if any(cell != "0" for cell in column.cells)), first)
    sample = figures.sample(last.cells) or [""]
    in_cells = [numbers.split(cell)[1] for cell in sample[:5]]
    if kind is TableKind.VOLUMES or asker.raw.has_volumes_by_list:
        return _volume_unit(asker, first, in_cells, f"The volumes run from {sample[0]} to {sample[-1]}.")
    stated = _stated_correction_unit(asker, columns) or labels.unit_in(in_cells, lengths.UNITS + VOLUMES)
    if unit := asker.stated_or_answered("correction_unit", stated):
        return unit
    offered = [*dict.fromkeys([unit_of_gauge, "mm", "cm", "in", "m"]), *VOLUMES, "imp-gal"]
    text = f"One of the corrections for {kind} is {sample[len(sample) // 2]}."
    raise asker.unit_question(text, asker.for_this_kind("correction_unit"), offered, scope=kind)


def _volume_unit(asker: Asker, column: RawColumn, in_cells: list[str], question: str) -> str:
    """Return the unit of the volumes. Ask if none is stated, or if a note casts doubt on which gallon is meant."""
    in_heading = [unit for unit in column.label.units if unit in VOLUME_UNITS]
    texts = [*in_cells, column.group_heading, *asker.raw.titles]
    stated = in_heading[0] if in_heading else labels.unit_in(texts, VOLUME_UNITS)
    unit = asker.stated_or_answered("volume_unit", stated)
    if not unit:
        raise asker.unit_question(question, "volume_unit", VOLUME_UNITS)
    remarks = [*filter(_says_imperial, [column.heading]), *asker.remarks(_says_imperial)]
    if remarks and unit == "gal" and not asker.answer("volume_unit"):
        raise asker.unit_question(f'The sheet says "{remarks[0][:120]}".', "volume_unit", ("imp-gal", "gal"))
    if unit == "imp-gal":
        asker.used_texts += [text for text in remarks if not labels.unknown_figure(text, asker.raw.tank)]
    return unit


def scale(asker: Asker, column: RawColumn, unit: str) -> Decimal:
    """Return the factor by which the cells are multiplied. Raise a question if a heading or a title names one."""
    if answer := asker.answer("scale"):
        return Decimal(answer) if labels.is_volume(unit) else Decimal(1)
    if not labels.is_volume(unit) or (column.label.is_pointed and column.label.units):
        return Decimal(1)
    heading = column.group_heading if column.label.trim_or_list else column.heading
    factors = {heading: labels.scale_in(heading, is_heading=True)}
    factors |= {
        text: labels.scale_in(text, is_heading=False) for text in asker.remarks(_names_a_scale) if text != heading
    }
    text, factor = max(factors.items(), key=lambda pair: pair[1])
    if factor == 1 or unit.startswith("1000") or (unit == "hL" and factor == 100):
        return Decimal(1)
    name = file_units.label(unit)
    choices = {str(factor): f"{factor} {name}", "1": f"1 {name}", str(Decimal(1) / factor): f"1/{factor} {name}"}
    raise asker.question(f'The sheet says "{text[:120]}". What does a volume of 1 in the table mean?', "scale", choices)


def _says_imperial(text: str) -> bool:
    return "imperial" in vocabulary.words(text)


def _names_a_scale(text: str) -> bool:
    return labels.scale_in(text, is_heading=False) > 1
