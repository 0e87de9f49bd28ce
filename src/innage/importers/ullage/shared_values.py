"""Giving the tanks of an ullage report the density, temperature or S&W that it states once for several of them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from innage.cargo.identity import NO_PARCEL
from innage.importers.core.cells import cell_text
from innage.importers.core.questions import Answers
from innage.importers.ullage import grade_values
from innage.importers.ullage.header_values import HeaderValue
from innage.importers.ullage.report_rows import CONFIRMED_VALUES, ReportRow
from innage.importers.ullage.sections import ReportOutline, TankSection


class Share(NamedTuple):
    """Some tanks that lack a field, and the values that the report offers for all of them."""

    tanks: list[ReportRow]
    values: list[HeaderValue]

    @property
    def is_clear(self) -> bool:
        """Whether the values agree and are surely these tanks'. One density never serves several parcels."""
        value = self.values[0]
        if len(_different(self.values)) > 1 or value.warning or value.field == "free_water":
            return False
        return value.field != "density" or not _are_of_several_parcels(self.tanks)


def shares(outline: ReportOutline, field: str, answers: Answers) -> list[Share]:
    """Return the tanks that have a volume but lack a field, in groups, each with the values that are offered for it.

    A value that is given for the tank's grade is preferred, then one in its own section, then one above the table, and
    then one below the table. A value that is in doubt is offered only if there is no other.
    """
    by_grade = [value for value in grade_values.find(outline) if value.field == field]
    rows_of_grades = {value.row_number for value in by_grade}

    def general(values: Sequence[HeaderValue]) -> list[HeaderValue]:
        return [value for value in values if value.field == field and value.row_number not in rows_of_grades]

    above = general(outline.general_values)
    below = [] if _are_of_several_parcels(outline.tanks) else general(outline.sections[-1].values)
    tanks_by_values: dict[tuple[HeaderValue, ...], list[ReportRow]] = {}
    for section in outline.sections:
        for tanks, values in _blocks(section, _best(general(section.values), answers), _best(above, answers)):
            for tank in tanks:
                of_grade = [value for value in by_grade if tank.parcel_id in (value.grade, NO_PARCEL)]
                offered = _best(of_grade if tank.parcel_id != NO_PARCEL else [*of_grade, *values], answers)
                offered = offered or values or _best(below, answers)
                if offered and tank.holds_cargo and not tank.has(field):
                    tanks_by_values.setdefault(tuple(offered), []).append(tank)
    return [Share(tanks, list(values)) for values, tanks in tanks_by_values.items()]


def _best(values: Sequence[HeaderValue], answers: Answers) -> list[HeaderValue]:
    """Return the values that the user has confirmed, or else those that are not in doubt, or else all of them."""
    confirmed = [value._replace(warning="") for value in values if is_confirmed(value, answers)]
    return confirmed or [value for value in values if not value.warning] or list(values)


def is_confirmed(value: HeaderValue, answers: Answers) -> bool:
    return answers.rows.get(value.row_number) == CONFIRMED_VALUES


def _blocks(
    section: TankSection, own: list[HeaderValue], above: list[HeaderValue]
) -> Iterator[tuple[list[ReportRow], list[HeaderValue]]]:
    """Yield a section's tanks in blocks, each with its values. `own` are in the section, and `above` above the table.

    Different values between the tanks divide them into blocks, if each block has its value above it or each has its
    value below it. Otherwise there is one block, with all the values that could be its own.
    """
    first, last = section.tanks[0].number, section.tanks[-1].number
    leading = [value for value in own if value.row_number < first]
    if not leading and not any(value.warning for value in above):
        leading = above
    between = [value for value in own if first < value.row_number < last]
    trailing = [value for value in own if value.row_number > last]
    values = [*leading, *between, *trailing] or above
    if not between or len(_different(values)) == 1 or bool(leading) == bool(trailing):
        yield section.tanks, values
        return
    limits = [first - 1, *(value.row_number for value in between), last + 1]
    groups = [[value] for value in between]
    groups = [leading, *groups] if leading else [*groups, trailing]
    pending: list[HeaderValue] = []  # Values with no tank between them are offered together.
    for (start, end), group in zip(pairwise(limits), groups, strict=True):
        tanks = [tank for tank in section.tanks if start < tank.number < end]
        pending += group
        if tanks:
            yield tanks, pending
            pending = []


def _different(values: Sequence[HeaderValue]) -> set[str]:
    return {cell_text(value.cell) for value in values}


def _are_of_several_parcels(tanks: Sequence[ReportRow]) -> bool:
    return len({tank.parcel_id for tank in tanks if tank.holds_cargo}) > 1
