"""Pointing at a table in the previews of an ullage sheet, a batch and voyages."""

from pathlib import Path

import pytest
from cargo_models import ship_named
from grid import total
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from support import write_csv

from innage.ui.dialogs.batch import BatchDialog
from innage.ui.dialogs.columns import CHOOSER_ROWS
from innage.ui.dialogs.voyages import VoyagesDialog
from innage.viewmodels.batch import BatchModel
from innage.viewmodels.cargo.voyages_import import VoyagesImportModel
from innage.viewmodels.columns import Spreadsheet
from innage.worksheet.fields import ParseContext

HEADINGS = ["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"]
TANKS = [["1P", 100, 15, 850], ["2P", 200, 15, 850]]
MEANINGS = [("tank", ""), ("tov", "m3"), ("temperature", "C"), ("density", "kg/m3")]


def choose(box, key):
    assert box.findData(key) >= 0
    box.setCurrentIndex(box.findData(key))


def answer(dialog, label):
    next(button for button in dialog.answers.widgets if button.text() == label).click()


def use_rows(dialog, first, last):
    assert dialog.rows_page.isVisible()
    dialog.rows_page.picker.select((first, last))
    dialog.rows_page.use_button.click()


def name_columns(dialog, meanings):
    for position, (field, unit) in enumerate(meanings):
        choose(dialog.choosers[position].field, field)
        if unit:
            choose(dialog.choosers[position].unit, unit)


@pytest.fixture
def preview(tab, window, in_dialog):
    """Write rows to a file, import it, and let `act` use the dialog."""
    return lambda rows, act: in_dialog(lambda: window.commands.import_ullage(Path(write_csv("in.csv", rows))), act)


def point_at_bare_tanks(dialog):
    use_rows(dialog, 1, 2)
    name_columns(dialog, MEANINGS)
    answer(dialog, "15 °C")
    dialog.accept_button.click()


def test_a_file_without_a_table_opens_for_pointing(preview, tab):
    def point(dialog):
        assert "No table was found" in dialog.rows_page.notice.text()
        assert not dialog.rows_page.use_button.isEnabled()
        point_at_bare_tanks(dialog)

    preview(TANKS, point)
    assert total(tab) == "300.000"


def test_a_second_file_without_headings_is_offered_the_columns_of_the_first(preview):
    def confirm(dialog):
        assert "column 2 was TOV in m³" in dialog.notice.text()
        answer(dialog, "It is the same")
        answer(dialog, "15 °C")
        return dialog.choosers[1].unit.key(), dialog.cells.rowCount() - CHOOSER_ROWS

    preview(TANKS, point_at_bare_tanks)
    assert preview([*TANKS, ["3P", 400, 15, 850]], confirm) == ("m3", 3)


def test_none_of_these_follows_the_answers_and_shows_the_whole_sheet(preview, press):
    def decline(dialog):
        dialog.activateWindow()
        QApplication.processEvents()
        dialog.answers.widgets[-1].setFocus()
        press(Qt.Key.Key_Tab)
        assert dialog.none_of_these.hasFocus()
        press(Qt.Key.Key_Space)
        picker = dialog.rows_page.picker
        return picker.grid.hasFocus(), picker.grid.model().index(0, 0).data(), picker.rows()

    rows = [["Ullage report"], ["Tank", "TOV", *HEADINGS[2:]], *TANKS]
    assert preview(rows, decline) == (True, "Ullage report", (3, 4))


def test_the_second_of_two_tables_can_be_chosen(preview, tab):
    def point(dialog):
        dialog.choose_rows.click()
        use_rows(dialog, 6, 6)
        dialog.accept_button.click()

    preview([HEADINGS, *TANKS, [], HEADINGS, ["1P", 40, 15, 850]], point)
    assert total(tab) == "40.000"


def test_a_table_across_the_sheet_can_be_chosen(preview, tab):
    def point(dialog):
        dialog.choose_rows.click()
        dialog.rows_page.across.setChecked(True)
        use_rows(dialog, 1, 4)
        name_columns(dialog, MEANINGS)
        answer(dialog, "15 °C")
        dialog.accept_button.click()

    preview(zip(["Ubu", "Kelo", "Sarn", "Wib"], *TANKS, strict=True), point)
    assert total(tab) == "300.000"


def test_empty_rows_are_refused_where_they_were_selected(preview):
    def point(dialog):
        dialog.choose_rows.click()
        use_rows(dialog, 2, 2)
        return dialog.rows_page.isVisible(), dialog.rows_page.notice.text()

    is_shown, text = preview([HEADINGS, [], *TANKS], point)
    assert is_shown and "nothing in rows 2 to 2" in text


def test_going_back_keeps_the_answers(preview):
    def go_back(dialog):
        choose(dialog.choosers[1].unit, "L")
        dialog.choose_rows.click()
        dialog.rows_page.back_button.click()
        return dialog.choosers[1].unit.key(), dialog.accept_button.isEnabled()

    assert preview([["Tank", "TOV", *HEADINGS[2:]], *TANKS], go_back) == ("L", True)


def test_every_warning_can_be_read(preview):
    def read(dialog):
        QApplication.processEvents()
        label = dialog.notice
        return label.text(), label.height() >= label.heightForWidth(label.width())

    notes = [[f"Add {number} m3 for line {number}"] for number in range(1, 10)]
    text, is_whole = preview([*notes, HEADINGS, *TANKS], read)
    assert is_whole and all(note in text for (note,) in notes)


def test_a_batch_can_be_pointed_at(window):
    path = Path(write_csv("in.csv", [[15, 850], [15, 860], [99, 99]]))
    dialog = BatchDialog(window, BatchModel(Spreadsheet.read(path), ParseContext(), "vcf"))
    dialog.show()
    use_rows(dialog, 1, 2)
    name_columns(dialog, MEANINGS[2:])
    dialog.model.defaults.fill({"commodity": "products", "base": "15C"})
    assert [row[0] for row in dialog.model.results.rows] == ["1", "2"]
    assert 'Row 3 says "99 99"' in dialog.notice.text()


def test_the_pointed_table_of_voyages_is_remembered(window):
    def dialog_for(count):
        rows = [*[[]] * 70, ["Ubu", "Kelo", "Sarn"], *([f"V{number}", 1001, 1000] for number in range(count))]
        spreadsheet = Spreadsheet.read(Path(write_csv("in.csv", rows)))
        return VoyagesDialog(window, VoyagesImportModel(spreadsheet, ".", "load"))

    dialog = dialog_for(2)
    dialog.show()
    use_rows(dialog, 72, 73)
    name_columns(dialog, [("voyage", ""), ("ship", "m3"), ("shore", "m3")])
    dialog.model.remember()
    assert "Voyages found: 5." in dialog_for(5).notice.text()


def test_a_long_batch_reports_the_rows_below_its_table_when_it_is_saved(qapp):
    path = Path(write_csv("in.csv", [HEADINGS[2:], *[[15, 850]] * 50, [99, 99]]))
    model = BatchModel(Spreadsheet.read(path), ParseContext(), "vcf")
    model.defaults.fill({"commodity": "products"})
    model.start_choosing_rows()
    model.choose_rows((2, 51))
    assert 'Row 52 says "99 99"' in model.save(Path("out.csv"))


def test_two_columns_make_one_name_and_two_make_one_gauge(preview, window):
    def point(dialog):
        use_rows(dialog, 1, 1)
        name_columns(dialog, [("tank", ""), ("tank+", ""), ("ullage", "m"), ("ullage+", "mm"), *MEANINGS[2:]])
        choose(dialog.tables, "Star")
        dialog.tables.activated.emit(dialog.tables.currentIndex())
        answer(dialog, "15 °C")
        QApplication.processEvents()
        assert dialog.choosers[3].field.shown_text() == "Ullage, second part"
        dialog.accept_button.click()

    ship_named("Star")
    preview([[1, "P", 1, 125, 15, 850]], point)
    job = window.session.cargo().document
    (row,) = job.survey_at(job.survey_keys[0]).rows
    assert (row["tank"], row["ullage"], job.sites[0].settings["gauge_unit"]) == ("1 P", "1125", "mm")
