"""What a draft holds, in which units and with which decimal mark: as its file says, or else as the user does."""

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES
from innage.importers.capacity import figures, labels
from innage.importers.capacity.figures import Figures
from innage.importers.capacity.labels import ColumnRole
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_table import RawColumn
from innage.importers.core import vocabulary
from innage.worksheet import lengths, numbers
from innage.worksheet.numbers import MARKS, NumberError

_HOLDS = {
    TableKind.VOLUMES: "Volumes, a column for each trim",
    TableKind.TRIM: "Corrections for trim",
    TableKind.LIST: "Corrections for list",
}


def of_gauges(asker: Asker, gauge: RawColumn) -> str:
    """With "ft-in" for cells such as 21-9."""
    sample = figures.sample(gauge.cells)
    if any(_in_feet_and_inches(cell) for cell in sample):
        return "in"
    units = [unit for unit in gauge.label.units if unit in lengths.UNITS]
    if units == ["ft", "in"]:
        return "ft-in"
    of_gauges = (
        text
        for text in asker.draft.about
        if labels.of_column(text).role is ColumnRole.GAUGE and not labels.holds_in(text)
    )
    in_cells = (numbers.split(cell)[1] for cell in sample)
    stated = labels.unit_in([" ".join(units), *in_cells, *of_gauges], lengths.UNITS)
    if unit := asker.agreed("gauge_unit", stated):
        return unit
    raise asker.ask_for_unit(f"its gauges run from {sample[0]} to {sample[-1]}.", "gauge_unit", lengths.UNITS)


def decimal_mark(asker: Asker, gauge: RawColumn, unit: str, columns: list[RawColumn]) -> str:
    cells = [cell for column in columns[:4] for cell in figures.sample(column.cells)]
    marks, doubtful = figures.marks_shown(cells)
    if len(marks) != 1:
        of_gauges, doubtful_gauge = figures.marks_shown(figures.sample(gauge.cells), lengths.BELOW.get(unit))
        marks, doubtful = marks or of_gauges, doubtful or doubtful_gauge
    if len(marks) > 1:  # a slip, if one mark is by far the commoner
        return max(".,", key=lambda mark: sum(numbers.evident_mark(cell) == mark for cell in cells))
    if marks or not doubtful:
        return min(marks or ".")
    if answer := asker.answer("file_mark"):
        return MARKS[answer]
    found = doubtful[-4]
    if (
        found == asker.mark
        and all(found in cell for cell in cells if cell.strip("0 "))
        and _unit_is(asker, "m3", columns)
    ):
        return found
    whole, fraction = doubtful.split(found)
    options = {
        name: f"{whole}.{fraction}, with decimals" if mark == found else f"{whole}{fraction}"
        for name, mark in MARKS.items()
    }
    raise asker.ask(f'what is "{doubtful}"?', "file_mark", options, asker.draft.source)


def _unit_is(asker: Asker, unit: str, columns: list[RawColumn]) -> bool:
    return unit in (asker.answer("volume_unit"), *columns[0].label.units)


def what_it_holds(asker: Asker, columns: list[RawColumn], mark: str) -> TableKind:
    if asker.draft.kind or not columns[0].label.head:
        if not asker.draft.kind and asker.answer("holds") not in ("", TableKind.VOLUMES) and asker.alone:
            raise InnageError(f"{asker.draft.source} has no columns headed by a trim or a list, as corrections need.")
        return asker.draft.kind or TableKind.VOLUMES
    texts = [columns[0].over, *asker.draft.about]
    named = next(filter(None, map(labels.holds_in, texts)), None)
    like_volumes = all(_like_volumes(figures.read(figures.sample(c.cells) or [""], mark, "m3")) for c in columns)
    corrects = any("correction" in vocabulary.words(text) for text in texts) or _correction_unit(asker, columns)
    if answer := asker.answer("holds"):
        if answer == TableKind.VOLUMES and not like_volumes:
            raise InnageError(f"{asker.draft.source} does not hold volumes: its figures are negative, or do not grow.")
        return TableKind(answer)
    if named and (corrects or not like_volumes):
        return named
    by_its_name = any(map(labels.holds_in, asker.draft.about)) and not labels.unit_in(
        [*texts, *columns[0].label.units], VOLUMES
    )
    if like_volumes and not (corrects or by_its_name or asker.draft.volumes):
        return TableKind.VOLUMES
    options = {str(holds): label for holds, label in _HOLDS.items() if like_volumes or holds is not TableKind.VOLUMES}
    raise asker.ask("what does it hold?", "holds", options, asker.draft.source)


def _correction_unit(asker: Asker, columns: list[RawColumn]) -> str:
    """As the file states it. "Trim (m)" is the unit of the trim, and not of the correction."""
    texts = [columns[0].over, *asker.draft.about]
    of_corrections = (text for text in texts if "correction" in vocabulary.words(text))
    small = (text for text in texts if labels.holds_in(text) and not labels.gauge_in(text))
    own = " ".join(unit for unit in columns[0].label.units if asker.holds or unit not in VOLUMES)
    return labels.unit_in([own, *of_corrections], ("mm", "cm", "in", *VOLUMES)) or labels.unit_in(
        small, ("mm", "cm", "in")
    )


def of_cells(asker: Asker, columns: list[RawColumn], gauge_unit: str) -> str:
    sample = figures.sample(columns[-1].cells) or [""]
    in_cells = [numbers.split(cell)[1] for cell in sample[:5]]
    if asker.holds is TableKind.VOLUMES:
        stated = labels.unit_in([*columns[0].label.units, *in_cells, columns[0].over, *asker.draft.about], VOLUMES)
        name, units, text = "volume_unit", list(VOLUMES), f"its volumes run from {sample[0]} to {sample[-1]}."
    else:
        stated = _correction_unit(asker, columns) or labels.unit_in(in_cells, lengths.UNITS + VOLUMES)
        name, units = "correction_unit", [*dict.fromkeys([gauge_unit, "mm", "cm"]), *VOLUMES]
        text = f"its corrections for the {asker.holds} are such as {sample[len(sample) // 2]}."
    if unit := asker.agreed(name, stated):
        return unit
    raise asker.ask_for_unit(text, name, units, asker.holds)


def _in_feet_and_inches(cell: str) -> bool:
    try:
        return lengths.inches(cell[: numbers.LONGEST]) is not None
    except NumberError:
        return True


def _like_volumes(column: Figures) -> bool:
    sizes = [size for size, text in zip(column.sizes, column.texts, strict=True) if text]
    return bool(sizes) and min(sizes) >= 0 and max(sizes) > min(sizes)
