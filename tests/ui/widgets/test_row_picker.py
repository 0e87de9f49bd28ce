"""Selecting the rows of a table in a whole sheet."""

import pytest
from PySide6.QtCore import Qt

from innage.importers.core.table_files import Sheet
from innage.ui.widgets.row_picker import RowPicker
from innage.viewmodels.sheet_cells import SheetCells

ROWS = [[f"Tank {number}", number + 0.5] for number in range(1, 5001)]


@pytest.fixture
def picker(qtbot):
    widget = RowPicker()
    qtbot.addWidget(widget)
    widget.display(SheetCells(Sheet("", ROWS.__iter__, len(ROWS)), ","), (2, 3))
    widget.resize(600, 400)
    widget.show()
    return widget


def test_the_arrow_keys_with_shift_select_rows(picker, qtbot):
    qtbot.keyClick(picker.grid, Qt.Key.Key_Down)
    for _ in range(2):
        qtbot.keyClick(picker.grid, Qt.Key.Key_Down, Qt.KeyboardModifier.ShiftModifier)
    assert picker.rows() == (3, 5)
    assert (picker.first.text(), picker.last.text()) == ("3", "5")


def test_a_click_and_a_click_with_shift_select_the_rows_between(picker, qtbot):
    for row, modifier in ((3, Qt.KeyboardModifier.NoModifier), (6, Qt.KeyboardModifier.ShiftModifier)):
        point = picker.grid.visualRect(picker.grid.model().index(row, 1)).center()
        qtbot.mouseClick(picker.grid.viewport(), Qt.MouseButton.LeftButton, modifier, point)
    assert picker.rows() == (4, 7)


def test_a_typed_last_row_stops_at_the_end_of_the_sheet(picker, qtbot):
    qtbot.keyClicks(picker.last, "9999")
    assert picker.rows() == (2, 5000)


def test_no_rows_are_selected_while_the_first_is_after_the_last(picker, qtbot):
    qtbot.keyClicks(picker.first, "0")
    assert picker.rows() is None


def test_a_row_far_down_is_shown_with_the_decimal_mark_of_the_user(picker):
    assert picker.grid.model().index(4320, 1).data() == "4321,5"
