from pathlib import Path

from grid import go, total
from PySide6.QtCore import QItemSelection, Qt
from support import TANK_HEADINGS, TANKS, pdf_text, write_csv, write_ullage_report

from innage.viewmodels.cargo.grid_rows import KEYS

CTRL, Key = Qt.KeyboardModifier.ControlModifier, Qt.Key
GSV = "2,793.870"


def test_from_a_pasted_block_to_an_issued_pdf_and_its_correction(
    tab, window, paste, press, in_dialog, save_as, cli, boxes
):
    def issue(dialog):
        for key, text in (("vessel", "Example Star"), ("inspected", "1 May 2026"), ("reason", "Slop tank regauged")):
            if key in dialog.form.edits:
                dialog.form.edits[key].setText(text)
        dialog.issue_button.click()
        dialog.outputs[1].click()
        return dialog.model.issued.entry.number

    paste(TANKS)
    assert (total(tab), total(tab, "weight_air")) == (GSV, "2,117.9348")
    save_as("first.pdf")
    first = in_dialog(tab.outputs[2].click, issue)
    assert all(part in pdf_text("first.pdf") for part in (first, "Example Star", GSV, "2,120.9677"))
    register = window.show_page("register")
    register.correct_button.click()
    assert not boxes and window.page() is tab and total(tab) == GSV and first in window.correction_banner.label.text()
    go(tab, 3, "tov")
    press("60", Key.Key_Return)
    save_as("second.pdf")
    second = in_dialog(window.certify, issue)
    assert f"supersedes No. {first}" in pdf_text("second.pdf") and "2,824.464" in pdf_text("second.pdf")
    assert f"superseded by {second}" in cli("register list").out
    cli("check second.pdf")


def test_typing_a_row_with_tab_enter_and_arrows(tab, press):
    press("1P", Key.Key_Tab, "778.91", Key.Key_Tab, Key.Key_Tab, "19.5", Key.Key_Right, Key.Key_Left, Key.Key_Tab)
    press("0.7402")
    assert total(tab, "vcf") == "" and total(tab) == "774.610"  # 778.91 × 0.99448, before the cell is left
    press(Key.Key_Tab, Key.Key_Tab, "2P", Key.Key_Tab, "5", Key.Key_Return)
    assert (tab.view.currentIndex().row(), tab.view.currentIndex().column()) == (2, 0)
    assert tab.model.rows[1] == {"tank": "2P", "tov": "5"}


def test_a_bad_cell_leaves_no_total_and_nothing_to_issue(tab, paste, press):
    paste(TANKS)
    go(tab, 2, "density")
    press("780")
    assert total(tab) == "" and not tab.totals.text() and not tab.certifiable()
    assert not any(button.isEnabled() for button in tab.outputs)
    assert "did you mean 780 kg/m³?" in tab.view.grid.rows[2].error and "COT3P" in tab.notice.text()
    press(Key.Key_Escape)
    assert total(tab) == GSV


def test_fill_down_add_remove_undo_and_redo(tab, paste, press):
    paste(TANKS)
    column, index = KEYS.index("temperature"), tab.view.grid.index
    selection = tab.view.selectionModel()
    selection.select(QItemSelection(index(0, column), index(3, column)), selection.SelectionFlag.ClearAndSelect)
    press("d", modifier=CTRL)
    assert [row["temperature"] for row in tab.model.rows] == ["19.5"] * 4
    go(tab, 1, "tank")
    press("-+", modifier=CTRL)
    assert [row.get("tank") for row in tab.model.rows] == ["1 PORT", None, "COT3P", "SLOP"]
    press("zzzz", modifier=CTRL)
    assert not tab.model.rows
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


def test_a_tick_shows_the_shore_columns(tab):
    assert tab.view.isColumnHidden(KEYS.index("ambient"))
    tab.groups.shore.click()
    assert not tab.view.isColumnHidden(KEYS.index("ambient"))


def test_an_opening_survey_gives_the_quantity_transferred(tab, paste):
    paste(TANKS)
    tab.surveys.setCurrentIndex(1)
    go(tab, 0, "tank")
    paste([["SLOP", 100, 0, 15, 0.8]])
    assert total(tab) == "100.000" and "2,693.870" in tab.totals.text()


def test_import_save_and_reopen(tab, window, in_dialog, save_as):
    in_dialog(lambda: window.open(Path(write_ullage_report("ship.xlsx"))), lambda dialog: dialog.accept_button.click())
    assert total(tab) == GSV and tab.model.unsaved
    save_as("ship.innage")
    window.commands.save_job()
    tab.clear()
    assert total(tab) == ""
    window.open(Path(window.session.settings.get("recent", [])[0]))
    assert total(tab) == GSV and not tab.model.unsaved


def test_a_second_copy_cannot_overwrite_unsaved_work(tab, window, paste, open_window):
    paste(TANKS)
    window.session.save()
    second = open_window()
    second.show_page("cargo").load_example()
    second.session.close()
    window.session._lock.unlock()  # as the system does for a process that died
    again = open_window()
    assert total(again.show_page("cargo")) == GSV and again.session.cargo().unsaved
    assert list(again.session.other_unsaved_jobs()) == ["session-2"]


def test_a_paste_touches_only_its_own_rows(tab, paste):
    paste(TANKS)
    go(tab, 1, "tank")
    paste([TANK_HEADINGS, TANKS[1]])
    assert total(tab) == GSV


def test_a_pasted_total_is_an_error(tab, paste):
    paste(TANKS)
    go(tab, 4, "tank")
    paste([["TOTAL", 2822.764, 0, 20, 0.8]])
    assert total(tab) == "" and "is a total" in tab.notice.text()


def test_another_ships_sheet_is_another_job_and_its_notes_reach_the_report(tab, window, paste, in_dialog):
    paste(TANKS)
    tab.model.save(Path("first.innage"))
    rows = [["Tank", "TOV (bbl)", "Temp (F)", "API"], ["1C", 100, 60, 30], ["Total", 100], ["Slop", 5]]

    def answer(dialog):
        assert not dialog.accept_button.isEnabled() and "below the total" in dialog.notice.text()
        dialog.answers.widgets[1].click()
        dialog.accept_button.click()

    in_dialog(lambda: window.open(Path(write_csv("second.csv", rows))), answer)
    assert tab.model.path is None and total(tab) == "100.00"
    assert "Slop" in str(tab.model.full_report().warnings[0])
