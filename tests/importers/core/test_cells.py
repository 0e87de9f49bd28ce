"""A cell is read as the user would type it, and the units that only files have are converted."""

import pytest

from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES
from innage.importers.core.cells import SheetColumn, read_cell
from innage.worksheet.fields import Measure
from innage.worksheet.lengths import Length


def read(cell, unit, kind):
    return read_cell([cell], SheetColumn(0, "", "figure", unit), kind, ".", 7)


@pytest.mark.parametrize(
    ("cell", "unit", "typed"),
    [("100", "imp-gal", "454.60900 L"), (2.5, "1000bbl", "2500.0 bbl"), ("3", "hL", "300 L"), ("9 m3", "hL", "9 m3")],
)
def test_a_multiple_of_a_unit_is_converted(cell, unit, typed):
    assert read(cell, unit, Measure(VOLUMES)) == typed


@pytest.mark.parametrize(("cell", "typed"), [("3.08", "3 ft 8 in"), ("3,11", "3 ft 11 in"), (3.1, "3 ft 10 in")])
def test_feet_point_inches_are_read_as_feet_and_inches(cell, typed):
    assert read(cell, "ft.in", Length(0, 50)) == typed


@pytest.mark.parametrize("cell", ["3.1", "3.12", 3.5, 3.085])
def test_feet_point_inches_need_two_digits_below_twelve(cell):
    with pytest.raises(InnageError, match=r"Row 7: .* must have two digits of inches"):
        read(cell, "ft.in", Length(0, 50))
