import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from innage.logs.entry import LogEntry
from innage.ui.tabs.page import Page
from innage.ui.widgets import basic
from innage.ui.widgets.log_view import LogView
from innage.viewmodels.log_table import SAMPLE_COLUMN, SIGN_COLUMN, TIME_COLUMN
from innage.viewmodels.session import Session

CAR = {"product": "p-xylene", "density": "0.8646 g/mL", "base": "15C", "temperature": "29.1 C", "volume": "34870 L"}
CTRL = Qt.KeyboardModifier.ControlModifier
VOLUME_COLUMN = 4


@pytest.fixture
def view(window, qtbot):
    """Show a log of three rail cars on a page of its own, with the focus in its table."""
    page = Page(window.session)
    qtbot.addWidget(page)
    view = LogView(window.session.log("aromatic"), page)
    page.setLayout(basic.column(view.actions_bar, (view, 1)))
    page.resize(900, 320)
    page.show()
    page.activateWindow()
    qtbot.waitUntil(page.isActiveWindow)
    for number in (1, 2, 3):
        view.model.add(CAR, f"Car {number}")
    view.table.setFocus()
    QApplication.processEvents()
    yield view
    QApplication.clipboard().clear()


def click(qtbot, table, row, column):
    centre = table.visualRect(table.model().index(row, column)).center()
    qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)


def test_a_click_copies_the_bare_figure(view, qtbot):
    click(qtbot, view.table.rows, 0, VOLUME_COLUMN)
    assert QApplication.clipboard().text() == "34870"


def test_a_click_on_a_total_copies_it(view, qtbot):
    click(qtbot, view.table.totals, 0, VOLUME_COLUMN)
    assert QApplication.clipboard().text() == "104610"


def test_a_clicked_figure_does_not_limit_the_certificate_to_its_row(view, qtbot):
    click(qtbot, view.table.rows, 0, VOLUME_COLUMN)
    assert view.model.chosen_rows == []


def test_ctrl_c_copies_the_highlighted_figure(view, press):
    press(Qt.Key.Key_Right, Qt.Key.Key_Right)
    press("c", modifier=CTRL)
    assert QApplication.clipboard().text() == "34870"


def test_ctrl_c_copies_the_chosen_row_with_headings(view, press):
    press(Qt.Key.Key_Up, Qt.Key.Key_Space)
    press("c", modifier=CTRL)
    assert [line.split("\t")[1] for line in QApplication.clipboard().text().splitlines()] == ["Sample", "Car 2"]


def test_enter_recalls_a_row(view, press):
    press(Qt.Key.Key_Up, Qt.Key.Key_Return)
    assert view.model.editing.sample == "Car 2"


def test_delete_can_be_pressed_until_the_log_is_empty(view, press):
    press(Qt.Key.Key_Up, *[Qt.Key.Key_Delete] * 4)
    assert view.model.count == 0
    assert view.placeholder.isVisible()


def test_copied_rows_paste_back_with_all_their_inputs(view, press):
    view.copy_rows()
    view.model.new_log()
    press("v", modifier=CTRL)
    assert [entry.inputs for entry in view.model.report().entries] == [CAR] * 3


def test_rows_from_excel_are_previewed_and_added(view, window, paste, in_dialog):
    window.session.model("aromatic").load(CAR)
    in_dialog(lambda: paste([["Car 4", 30.2, 35220]]), lambda dialog: dialog.accept_button.click())
    assert view.model.last_entry.inputs["volume"] == "35220 L"


def test_an_earlier_log_is_reopened_from_its_list(view, in_dialog):
    view.model.new_log()
    (action,) = (action for action in view.menu().actions() if "Earlier" in action.text())
    in_dialog(action.trigger, lambda dialog: dialog.open_button.click())
    assert view.table.rows.model().rowCount() == 3


def test_the_keyboard_reaches_the_whole_warning(view, press):
    view.model.add(CAR | {"density": "0.9 g/mL"}, "Car 4")
    press(Qt.Key.Key_Up, Qt.Key.Key_Down)
    assert not view.table.rows.isColumnHidden(SIGN_COLUMN)
    assert str(view.model.report().records[3].warnings[0]) in view.footnote.text()


def test_the_newest_row_and_the_totals_stay_in_view(view):
    view.model.add_entries([LogEntry(CAR, ".")] * 50)
    rows = view.table.rows
    assert rows.viewport().rect().contains(rows.visualRect(rows.model().index(52, SAMPLE_COLUMN)))
    assert view.table.rect().contains(view.table.totals.geometry())


def test_a_narrow_log_drops_the_time_and_then_scrolls(view, qtbot):
    view.window().resize(420, 320)
    qtbot.waitUntil(view.table.totals.horizontalScrollBar().isVisible)
    assert view.table.rows.isColumnHidden(TIME_COLUMN)


def test_a_row_from_another_window_appears_when_this_one_is_activated(view, window, qtbot):
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    other = Session()
    other.log("aromatic").add(CAR, "Car 4")
    other.close()
    view.activateWindow()
    qtbot.waitUntil(lambda: view.table.rows.model().rowCount() == 4)
