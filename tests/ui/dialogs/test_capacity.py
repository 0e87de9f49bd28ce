"""The dialog that imports capacity tables, used by keyboard."""

import pytest
from PySide6.QtCore import Qt
from support import write_csv
from tables import ULLAGES, box, box_by_trim, box_in_another_language, gauge

from innage.storage import ship_library

TAB, ENTER, ESCAPE = Qt.Key.Key_Tab, Qt.Key.Key_Return, Qt.Key.Key_Escape


@pytest.fixture
def show(capacity_dialog, qtbot):
    def make(name):
        dialog = capacity_dialog(name)
        dialog.show()
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        return dialog

    return make


def test_a_table_is_imported_by_pointing_with_the_keyboard(show, press, cli):
    dialog = show(box_in_another_language())
    dialog.point_button.click()
    press(TAB, "3", TAB, "103", TAB, "Not", TAB, "Ull", TAB, "mm", TAB, "Volume", TAB, "m", ENTER)
    assert dialog.accept_button.hasFocus(), dialog.notice.text()
    press(ENTER)
    assert gauge(cli, "--ullage 1m")["tov"] == "900.000"


def test_the_whole_sheet_is_shown_at_once_if_no_table_was_found(show):
    dialog = show(write_csv("notes.csv", [["Only"], ["words"]]))
    assert dialog.pointing.picker.grid.hasFocus()
    assert dialog.pointing.notice.text().startswith("No table was found.")


def test_none_of_these_opens_the_whole_sheet(show):
    dialog = show(box_by_trim())
    dialog.none_button.click()
    assert (dialog.preview.isVisible(), dialog.pointing.picker.rows()) == (False, (3, 103))


def test_none_of_these_is_only_shown_with_a_question(show):
    assert not show(box()).none_button.isVisible()


def test_escape_goes_back_from_the_whole_sheet_to_the_question(show, press):
    dialog = show(box_by_trim())
    dialog.none_button.click()
    press(ESCAPE)
    assert dialog.answers.widgets[0].hasFocus()


def test_enter_gives_a_typed_answer_and_does_not_import(show, press):
    rows = [[ullage, (10000 - ullage) / 10, (10000 - ullage) / 10 + 5] for ullage in ULLAGES]
    dialog = show(write_csv("1P.csv", [["Volumes in m3"], ["Ullage (mm)", "", ""], *rows]))
    dialog.typed_answer.setFocus()
    press("0, 1 m stern", ENTER)
    assert (dialog.accept_button.isEnabled(), ship_library.entries()) == (True, [])


def test_a_cancelled_check_can_be_done_again(show):
    def cancel(done, total):
        raise KeyboardInterrupt

    dialog = show(box())
    with pytest.raises(KeyboardInterrupt):
        dialog.model.check(cancel)
    dialog.model.show_check()
    assert (dialog.accept_button.isEnabled(), dialog.check_button.isVisible()) == (False, True)
    dialog.check_button.click()
    assert dialog.accept_button.isEnabled()
