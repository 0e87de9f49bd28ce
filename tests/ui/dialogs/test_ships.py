import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from tables import box

from innage.storage import ship_library, tank_particulars


@pytest.fixture
def two_tanks(cli):
    for name in ("1P.csv", "1S.csv"):
        cli(f"capacity import Star {box(name)}")


@pytest.mark.parametrize(("button", "editions"), [("&Keep", 3), ("&Discard", 2)])
def test_leaving_an_edited_table_asks_about_it(window, two_tanks, in_dialog, choose_button, qtbot, button, editions):
    def edit_and_leave(dialog):
        dialog.editor.cells.setData(dialog.editor.cells.index(10, 1), "900.1")
        qtbot.waitUntil(dialog.keep_button.isEnabled)
        dialog.tables.setCurrentRow(1)
        return dialog.tables.currentRow(), dialog.notice.text()[:2]

    choose_button(button)
    assert in_dialog(window.commands.ships, edit_and_leave) == (1, "1S")
    assert ship_library.entries()[0].editions == editions


def click_the_second_table(dialog, qtbot):
    position = dialog.tables.visualItemRect(dialog.tables.item(1)).center()
    qtbot.mouseClick(dialog.tables.viewport(), Qt.MouseButton.LeftButton, pos=position)


def choose_another_ship(dialog, qtbot):
    dialog.chooser.setCurrentIndex(dialog.chooser.findData("Sun"))


def close(dialog, qtbot):
    dialog.close()


@pytest.mark.parametrize("leave", [click_the_second_table, choose_another_ship, close])
def test_cancel_keeps_the_edits_of_a_table(window, two_tanks, cli, in_dialog, choose_button, qtbot, leave):
    def edit_and_cancel(dialog):
        cell = dialog.editor.cells.index(10, 1)
        dialog.editor.cells.setData(cell, "900.1")
        qtbot.waitUntil(dialog.keep_button.isEnabled)
        choose_button("Cancel")
        leave(dialog, qtbot)
        choose_button("&Discard")
        qtbot.waitUntil(dialog.tables.item(0).isSelected)
        return dialog.isVisible(), dialog.chooser.key(), cell.data(), dialog.keep_button.isEnabled()

    cli(f"capacity import Sun {box()}")
    assert in_dialog(window.commands.ships, edit_and_cancel) == (True, "Star", "900.1", True)


def test_the_current_cell_stays_after_an_edit(window, two_tanks, in_dialog, choose_button, qtbot):
    def edit(dialog):
        editor = dialog.editor
        editor.grid.setCurrentIndex(editor.cells.index(10, 1))
        editor.cells.setData(editor.grid.currentIndex(), "900.1")
        qtbot.waitUntil(dialog.keep_button.isEnabled)
        return editor.grid.currentIndex().row(), editor.grid.currentIndex().column()

    choose_button("&Discard")
    assert in_dialog(window.commands.ships, edit) == (10, 1)


def test_a_tank_is_renamed_in_the_list(capacity_dialog, qtbot):
    dialog = capacity_dialog(box())
    dialog.tables.topLevelItem(0).setText(0, "Slop")
    qtbot.waitUntil(lambda: dialog.model.tables[0].tank == "Slop")
    dialog.accept_button.click()
    assert list(ship_library.get("S").tanks) == ["Slop"]


def test_a_table_is_left_out_by_clearing_its_tick(capacity_dialog, qtbot):
    dialog = capacity_dialog(box())
    dialog.tables.topLevelItem(0).setCheckState(0, Qt.CheckState.Unchecked)
    qtbot.waitUntil(lambda: not dialog.accept_button.isEnabled())
    assert "Tick at least one table" in dialog.notice.text()


@pytest.mark.parametrize("leave", [click_the_second_table, close])
def test_leaving_a_table_that_was_made_invalid_asks_first(window, two_tanks, in_dialog, choose_button, qtbot, leave):
    def spoil_and_cancel(dialog):
        cells = dialog.editor.cells
        for row in range(cells.rowCount()):
            cells.setData(cells.index(row, 0), "?")
        qtbot.waitUntil(lambda: dialog.model.notice.is_problem)
        choose_button("Cancel")
        leave(dialog, qtbot)
        choose_button("&Discard")
        return dialog.isVisible(), cells.index(0, 0).data()

    assert in_dialog(window.commands.ships, spoil_and_cancel) == (True, "?")


def rename_first_tank(dialog, in_dialog, press, name):
    def type_name(name_dialog):
        name_dialog.name.setText(name)
        name_dialog.accept_button.click()
        return name_dialog.notice.text()

    dialog.activateWindow()
    QApplication.processEvents()
    dialog.tables.setFocus()
    return in_dialog(lambda: press(Qt.Key.Key_F2), type_name)


def test_f2_renames_a_tank_of_the_library(window, two_tanks, in_dialog, press):
    def rename(dialog):
        rename_first_tank(dialog, in_dialog, press, "Slop")
        return dialog.tables.currentItem().text()

    assert in_dialog(window.commands.ships, rename) == "Slop, volumes"
    assert list(ship_library.get("Star").tanks) == ["Slop", "1S"]


def test_the_name_of_another_tank_is_refused_while_it_is_typed(window, two_tanks, in_dialog, press):
    notice = in_dialog(window.commands.ships, lambda dialog: rename_first_tank(dialog, in_dialog, press, "1 stbd"))
    assert "means the same as 1S" in notice
    assert list(ship_library.get("Star").tanks) == ["1P", "1S"]


def test_the_open_job_gets_the_particulars_of_a_renamed_tank(window, tab, two_tanks, in_dialog, boxes):
    tank_particulars.save("Star", {"1P": {"roof_weight": "85 MT"}}, ".")
    in_dialog(window.commands.ships, lambda dialog: dialog.accept())
    in_dialog(window.commands.ships, lambda dialog: dialog.model.rename_tank("T7"))
    assert window.session.cargo().document.sites[0].tanks["T7"] == {"roof_weight": "85 MT"}


def test_an_edit_that_is_discarded_before_an_export_leaves_the_table(
    window, two_tanks, in_dialog, choose_button, save_as, qtbot
):
    def edit_and_export(dialog):
        cells = dialog.editor.cells
        cells.setData(cells.index(10, 1), "900.1")
        qtbot.waitUntil(dialog.keep_button.isEnabled)
        dialog.export_button.click()
        return float(cells.index(10, 1).data())

    choose_button("&Discard")
    save_as("star.innage-ship")
    assert in_dialog(window.commands.ships, edit_and_export) == 900
