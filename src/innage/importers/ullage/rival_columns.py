"""Choosing between several columns of an ullage report whose headings name the same field."""

from collections.abc import Sequence
from decimal import Decimal

from innage.cargo.columns import UNIT_SETTINGS
from innage.engine.units import GRAVITIES, METRES, VOLUMES, Quantity, degrees, rescale
from innage.importers.core import joined_lengths
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, column_texts, is_number
from innage.importers.core.headings import read_heading
from innage.importers.core.table_files import Row
from innage.importers.ullage.heading_rules import REPEATABLE_FIELDS
from innage.importers.ullage.meanings import Certainty, HeadingMeaning
from innage.worksheet import numbers
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import unit_of

# One figure in two units may differ by this much, because each was rounded.
_TEMPERATURE_TOLERANCE = Decimal("0.3")
_RELATIVE_TOLERANCE = Decimal("0.0005")


def best(
    rivals: list[SheetColumn], meanings: Sequence[HeadingMeaning], rows: Sequence[Row], settings: Texts
) -> list[SheetColumn]:
    """Return the best of the columns for one field, or several if they tie or the field may have several.

    The clearest heading wins, and then the base and the unit in the job's `settings`. Of columns that hold the same
    figures, the first is returned. `meanings` has an entry for every column of the table, by its position.
    """
    field = rivals[0].field
    candidates = _most_certain(rivals, meanings, rows)
    if field in REPEATABLE_FIELDS or (len(candidates) == 2 and hold_one_length(candidates[0], candidates[1], rows)):
        return candidates
    job_base = read_heading(settings.get("base", "")).base
    if field == "density" and job_base:
        at_job_base = [column for column in candidates if _base_of(column) == job_base]
        candidates = at_job_base or candidates
    job_unit = unit_of(settings.get(UNIT_SETTINGS.get(field, ""), ""))
    in_job_unit = [column for column in candidates if column.unit == job_unit]
    candidates = in_job_unit or candidates
    first, *others = candidates
    if all(hold_the_same_figures(first, other, rows) for other in others):
        return [first]
    return candidates


def hold_one_length(larger: SheetColumn, smaller: SheetColumn, rows: Sequence[Row]) -> bool:
    """Return whether two columns are the parts of one length, such as whole metres and the centimetres after them."""
    if not joined_lengths.can_join(larger.unit, smaller.unit):
        return False
    are_whole = all(text.isdigit() for text in column_texts(rows, larger.position) if is_number(text))
    return are_whole and not hold_the_same_figures(larger, smaller, rows)


def _most_certain(
    rivals: list[SheetColumn], meanings: Sequence[HeadingMeaning], rows: Sequence[Row]
) -> list[SheetColumn]:
    filled = [column for column in rivals if _is_filled(column, rows)]
    if not filled:
        return rivals[:1]
    highest = max(meanings[column.position].certainty for column in filled)
    certain = [column for column in filled if meanings[column.position].certainty == highest]
    if certain[0].field == "tov" and highest == Certainty.PLAIN:
        # A corrected volume may be the plain one corrected for trim, and would then be the TOV.
        corrected = [column for column in filled if "corrected" in read_heading(column.heading).words]
        certain += [column for column in corrected if column not in certain]
    return certain


def _is_filled(column: SheetColumn, rows: Sequence[Row]) -> bool:
    return any(cell_text(cell_at(row, column.position)) for row in rows)


def _base_of(density: SheetColumn) -> str:
    """Return the base of a column of densities. API gravity and relative density are always at 60 °F."""
    if not density.base and density.unit in GRAVITIES:
        return "60F"
    return density.base


def hold_the_same_figures(first: SheetColumn, second: SheetColumn, rows: Sequence[Row]) -> bool:
    """Return whether two columns agree in every row, perhaps in two units, under either decimal mark."""

    def agree(first_text: str, second_text: str, mark: str) -> bool:
        try:
            first_figure = numbers.parse(numbers.split(first_text)[0], mark)[0]
            second_figure = numbers.parse(numbers.split(second_text)[0], mark)[0]
        except numbers.NumberError:
            return False
        units = {first.unit, second.unit}
        if units == {"C", "F"}:
            converted = degrees(Quantity(second_figure, second.unit), first.unit)
            return abs(converted - first_figure) <= _TEMPERATURE_TOLERANCE
        if len(units) == 2 and (units <= set(VOLUMES) or units <= set(METRES)):
            converted = rescale(Quantity(second_figure, second.unit), first.unit)
            return abs(converted - first_figure) <= abs(first_figure) * _RELATIVE_TOLERANCE
        return first.unit == second.unit and first.base == second.base and first_figure == second_figure

    pairs = [(cell_text(cell_at(row, first.position)), cell_text(cell_at(row, second.position))) for row in rows]
    pairs = [pair for pair in pairs if any(map(is_number, pair))]
    return all(agree(*pair, ".") for pair in pairs) or all(agree(*pair, ",") for pair in pairs)
