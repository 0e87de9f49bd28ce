from pathlib import Path

from grid import go, show_survey, total, warnings
from PySide6.QtCore import QItemSelection, Qt
from PySide6.QtWidgets import QMenu
from support import TANK_HEADINGS, TANKS, write_csv, write_ullage_report

from innage.cargo.document import Stage
from innage.viewmodels.cargo.grid_rows import KEYS

CTRL, Key = Qt.KeyboardModifier.ControlModifier, Qt.Key
GSV = "2,793.870"


def test_a_pasted_block_gives_the_totals_and_the_paper(tab, paste):
    paste(TANKS)
    assert (total(tab), total(tab, "weight_air")) == (GSV, "2,117.9348")
    assert (tab.paper_button.text(), tab.paper_button.isEnabled()) == ("Ullage report…", True)


def test_typing_a_row_with_tab_enter_and_arrows(tab, press):
    press("1P", Key.Key_Tab, "778.91", Key.Key_Tab, Key.Key_Tab, "19.5", Key.Key_Right, Key.Key_Left, Key.Key_Tab)
    press("0.7402")
    assert total(tab, "vcf") == "" and total(tab) == "774.610"  # 778.91 × 0.99448, before the cell is left
    press(Key.Key_Tab, Key.Key_Tab, "2P", Key.Key_Tab, "5", Key.Key_Return)
    assert (tab.view.currentIndex().row(), tab.view.currentIndex().column()) == (2, 0)
    assert tab.survey.rows[1] == {"tank": "2P", "tov": "5"}


def test_a_bad_cell_leaves_no_total_and_nothing_to_issue(tab, paste, press):
    paste(TANKS)
    go(tab, 2, "density")
    press("780")
    assert total(tab) == "" and not tab.paper_button.isEnabled()
    assert "did you mean 780 kg/m³?" in tab.view.grid.rows[2].error.text and "COT3P" in warnings(tab)
    press(Key.Key_Escape)
    assert total(tab) == GSV


def test_fill_down_add_remove_undo_and_redo(tab, paste, press):
    paste(TANKS)
    column, index = KEYS.index("temperature"), tab.view.grid.index
    selection = tab.view.selectionModel()
    selection.select(QItemSelection(index(0, column), index(3, column)), selection.SelectionFlag.ClearAndSelect)
    press("d", modifier=CTRL)
    assert [row["temperature"] for row in tab.survey.rows] == ["19.5"] * 4
    go(tab, 1, "tank")
    press("-+", modifier=CTRL)
    assert [row.get("tank") for row in tab.survey.rows] == ["1 PORT", None, "COT3P", "SLOP"]
    press("zzzz", modifier=CTRL)
    assert not tab.survey.rows
    press("y", modifier=CTRL)
    assert total(tab) == GSV


def test_a_block_with_headings_is_read_by_them(tab, paste):
    paste([row[::-1] for row in [TANK_HEADINGS, *TANKS]])
    assert total(tab) == GSV


def test_the_working_is_that_of_the_selected_tank(tab, paste):
    paste(TANKS)
    tab.panes.setCurrentWidget(tab.working)
    go(tab, 3, "tov")
    assert "0.98614" in tab.working.text()


def test_the_menu_adds_a_column(tab):
    assert tab.view.isColumnHidden(KEYS.index("ambient"))
    tab.columns_menu.fill()
    actions = [action for menu in tab.columns_menu.findChildren(QMenu) for action in menu.actions()]
    next(action for action in actions if action.text() == "Ambient").trigger()
    assert not tab.view.isColumnHidden(KEYS.index("ambient"))


def test_each_survey_has_its_own_total(tab, paste):
    paste(TANKS)
    show_survey(tab, Stage.BEFORE)
    tab.survey.remove_tanks(range(4))
    go(tab, 0, "tank")
    paste([["SLOP", 100, 0, 15, 0.8]])
    assert total(tab) == "100.000"
    show_survey(tab, Stage.AFTER)
    assert total(tab) == GSV


def test_a_dropped_file_goes_into_the_survey(tab, window, in_dialog):
    job_id = tab.cargo.document.job_id
    in_dialog(lambda: window.open(Path(write_ullage_report("ship.xlsx"))), lambda dialog: dialog.accept_button.click())
    assert (total(tab), tab.cargo.document.job_id) == (GSV, job_id)


def test_another_ships_sheet_is_another_job_and_its_notes_reach_the_report(tab, window, paste, in_dialog):
    paste(TANKS)
    first = tab.cargo.document.job_id
    rows = [["Tank", "TOV (bbl)", "Temp (F)", "API"], ["1C", 100, 60, 30], ["Total", 100], ["Slop", 5]]

    def answer(dialog):
        assert not dialog.accept_button.isEnabled() and "below the total" in dialog.notice.text()
        dialog.answers.widgets[1].click()
        dialog.accept_button.click()

    in_dialog(lambda: window.open(Path(write_csv("second.csv", rows))), answer)
    assert tab.cargo.document.job_id != first and total(tab) == ""
    tab.bar.sheet.model.type("commodity", "crude")
    assert total(tab) == "100.00"
    assert "Slop" in warnings(tab)
    tab.dismiss_link.click()
    assert "Slop" not in warnings(tab)
