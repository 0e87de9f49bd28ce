from pathlib import Path

from cargo_models import ship_named
from grid import total, warnings
from support import write_csv

from innage.storage import ship_library
from innage.viewmodels.cargo.grid_rows import KEYS

HEADINGS = ["Tank", "Grade", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"]
GRADES = [HEADINGS, ["1P", "Gasoline", 1000, 30, 740], ["2P", "X-17", 1500, 30, 850]]
WEIGHTS = ["726.317", "1,259.050", "1,985.367"]  # in vacuo, computed apart from Innage


def choose(box, key):
    box.setCurrentIndex(box.findData(key))


def subtotals(tab):
    footer = tab.view.footer.model()
    return [footer.item(row, KEYS.index("weight_vacuo")).text() for row in range(footer.rowCount())]


def test_a_question_is_asked_beside_the_preview_and_only_once(window, in_dialog, cli):
    window.show_page("cargo")

    def answer(dialog):
        assert "X-17" in dialog.notice.text() and not dialog.accept_button.isEnabled()
        next(button for button in dialog.answers.widgets if button.text().startswith("Refined")).click()
        dialog.accept_button.click()

    path = Path(write_csv("in.csv", GRADES))
    in_dialog(lambda: window.open(path), answer)
    tab = window.page()
    assert subtotals(tab) == WEIGHTS and not tab.view.isColumnHidden(KEYS.index("parcel"))
    assert in_dialog(lambda: window.open(path), lambda dialog: dialog.accept_button.isEnabled())
    assert "1259.0498" in cli("cargo --json", path).out


def test_the_preview_shows_what_each_row_is_and_lets_it_be_changed(tab, window, in_dialog):
    def change(dialog):
        assert [box.key() for box in dialog.kinds.values()] == ["title", "tank", "tank", "total", "note"]
        choose(dialog.kinds[4], "note")
        assert dialog.kinds[5].currentText() == "Which?"  # it is no longer a sum
        choose(dialog.kinds[5], "total")
        dialog.accept_button.click()

    rows = [["Gasoil"], ["1P", 10, 15, 850], ["1S", 20, 15, 850], ["Σύνολο", 30], ["Sea state: calm"]]
    in_dialog(lambda: window.open(Path(write_csv("in.csv", [[HEADINGS[0], *HEADINGS[2:]], *rows]))), change)
    assert total(tab) == "10.000" and "Row 4 was not taken" in warnings(tab)


def test_the_edge_of_the_preview_cuts_no_figure(tab, window, in_dialog, qtbot):
    def narrow(dialog):
        grid = dialog.grid
        grid.setFixedWidth(grid.verticalHeader().width() + grid.columnViewportPosition(3) + 20)
        qtbot.waitUntil(lambda: list(grid.cut_columns()) == ["›"])
        return grid.columnAt(grid.cut_columns()["›"].left()), grid.model().index(2, 3).data()

    assert in_dialog(lambda: window.open(Path(write_csv("in.csv", GRADES))), narrow) == (3, "1000")


def test_a_pasted_block_in_doubt_opens_the_preview(tab, paste, in_dialog):
    def answer(dialog):
        dialog.answers.widgets[0].click()
        dialog.accept_button.click()

    rows = [["Tank", "Corrected volume (m3)", "Temp (C)", "Density @15C (kg/m3)"], ["1P", 10, 15, 850]]
    in_dialog(lambda: paste(rows), answer)
    assert total(tab) == "10.000"


def test_a_parcel_that_lacks_its_commodity_says_so_in_its_row(tab, paste):
    tab.columns.set_shown("parcel", True)
    paste([["1P", "Gasoline", 1000, "", 30, 0.74], ["2P", "Toluene", 1500, "", 30, ""]])
    assert total(tab) == "" and "Choose the commodity of Toluene" in tab.grid.rows[1].error.text


def test_a_cancelled_import_starts_no_job(window, in_dialog):
    in_dialog(lambda: window.commands.import_ullage(Path(write_csv("in.csv", GRADES))), lambda dialog: None)
    assert not window.session.cargo().is_open


def test_a_ship_that_cannot_be_read_is_reported_under_the_preview(tab, window, in_dialog, errors_shown):
    def choose_star(dialog):
        ship_library.remove("Star")
        choose(dialog.tables, "Star")
        dialog.tables.activated.emit(dialog.tables.currentIndex())
        return dialog.notice.text(), dialog.accept_button.isEnabled()

    ship_named("Star")
    notice, can_import = in_dialog(lambda: window.open(Path(write_csv("in.csv", GRADES[:2]))), choose_star)
    assert "Star" in notice
    assert (can_import, errors_shown) == (False, [])
