import hashlib
from pathlib import Path

import pytest
from grid import column, go, show_survey, total, warnings
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtWidgets import QApplication
from support import write_csv
from tables import ULLAGES, box, box_by_trim, gauge, trim_in_mm

from innage.cargo.document import Stage
from innage.gauging import book
from innage.storage import ship_library
from innage.viewmodels.cargo.grid_rows import KEYS

Key = Qt.Key


@pytest.fixture
def aboard(cli, tab):
    cli(f"capacity import Star {box()} --reference-height 10m")
    cli(f"capacity import Star {trim_in_mm()} --stern negative")
    cli(f"capacity import Star {box_by_trim('1S.csv')} --stern positive")
    tab.session.library_changed.emit()
    tab.bar.site.tables.setFocus()
    return tab


def shown(tab, row, key):
    return tab.view.grid.rows[row].cells[KEYS.index(key)]


def test_from_a_ship_to_its_totals(aboard, press):
    tab = aboard
    press("S")
    assert column(tab, "tank") == ["1P", "1S"] and tab.cargo.document.details["vessel"] == "Star"
    for name, draft in (("draft_forward", "8"), ("draft_aft", "9")):
        tab.bar.views[name].input.setFocus()
        press(draft)
    assert tab.bar.trim_words.text() == "1 m by the stern"
    tab.columns.set_shown("corrected_gauge", True)
    tab.view.setFocus()
    go(tab, 0, "ullage")
    press("1000")
    assert [shown(tab, 0, key) for key in ("corrected_gauge", "gauged_tov", "percent_full")] == [
        "994 mm",
        "900.600",
        "90.1",
    ]
    press(Key.Key_Tab, "100", Key.Key_Tab, "15", Key.Key_Tab, "0.85", Key.Key_Return)
    assert total(tab) == ""
    press("1050", Key.Key_Tab, "nil", Key.Key_Tab, "15", Key.Key_Tab, "0.85", Key.Key_Return)
    assert (total(tab, "gauged_free_water"), total(tab)) == ("11.500", "1,794.100")
    tab.panes.setCurrentIndex(3)
    assert [(tank.name, tank.cell.row) for tank in tab.plan.plan.tanks] == [("1P", 0), ("1S", 1)]
    go(tab, 1, "ullage")
    tab.panes.setCurrentWidget(tab.working)
    assert "Between the rows for 1000 mm and 1100 mm" in tab.working.text()
    tab.bar.views["draft_aft"].input.setText("12")
    assert total(tab) == "" and "cover only 1 m by the head to 2 m by the stern" in warnings(tab)
    tab.bar.views["draft_aft"].input.setText("9")
    show_survey(tab, Stage.BEFORE)
    assert column(tab, "tank") == ["1P", "1S"] and tab.bar.views["draft_aft"].input.text() == ""


def test_rows_from_the_book(tab, press):
    tab.bar.site.form.model.type("gauge_unit", "m")
    tab.survey.set_cells([(0, "innage", "0.725"), (0, "temperature", "15"), (0, "density", "0.85")])
    assert "two rows from its book" in warnings(tab)
    tab.panes.setCurrentIndex(1)
    tab.tank_pane.focus_field(book.OF_VOLUMES.gauges[0].name)
    press("0.72", Key.Key_Tab, "9.40", Key.Key_Tab, Key.Key_Tab, "0.73", Key.Key_Tab, "9.60")
    assert total(tab) == "9.500"


def test_a_sheet_of_gauges_is_pasted_under_the_ship(aboard, press, paste):
    press("S")
    aboard.bar.views["trim"].input.setText("0")
    aboard.view.setFocus()
    paste([["Tank", "Ullage (cm)", "Temp (C)", "Density @15C (kg/L)"], ["1P", 100, 15, 0.85], ["1S", 200, 15, 0.85]])
    assert total(aboard) == "1,705.000"


def test_the_preview_asks_and_a_cell_is_mended(capacity_dialog, cli, qtbot):
    Path("ship").mkdir()
    rows = [[u, "980.0" if u == 1100 else f"{(10000 - u) / 10:.1f}"] for u in ULLAGES]
    write_csv("ship/1P.csv", [["Ullage (mm)", "Volume (m3)"], *rows]), trim_in_mm("ship/1P-trim-mm.csv")
    dialog = capacity_dialog("ship")
    dialog.show()
    assert not dialog.accept_button.isEnabled() and [each.text() for each in dialog.answers.widgets] == [
        "2 m by the stern",
        "2 m by the head",
    ]
    dialog.answers.widgets[0].click()
    assert "Does that make the ullage 9970 mm, or 10030 mm?" in dialog.notice.text()
    dialog.answers.widgets[1].click()
    dialog.tables.setCurrentItem(dialog.tables.topLevelItem(1))
    editor = dialog.editor
    assert (
        editor.messages.item(0).text() == "⚠ Row 13: At 1100 mm, 980.0 makes the volume change in the wrong direction."
    )
    assert editor.plot.curve.marks == ((1100, 980),)
    editor.messages.setCurrentRow(0)
    editor.cells.setData(editor.grid.currentIndex(), "890")
    qtbot.waitUntil(lambda: editor.messages.item(0).text() == "No problems were found in this table.")
    dialog.accept_button.click()
    assert gauge(cli, "--ullage 1000mm --trim", "1 m stern")["tov"] == "899.400"


def test_mending_the_library_makes_an_edition_that_the_job_is_offered(aboard, press, in_dialog, boxes, qtbot):
    press("S")
    aboard.bar.form.fill({"trim": "0"})
    aboard.survey.set_cells([(0, "ullage", "1000")])

    def mend(dialog):
        dialog.editor.cells.setData(dialog.editor.cells.index(10, 1), "900.1")
        qtbot.waitUntil(dialog.keep_button.isEnabled)
        dialog.keep_button.click()

    in_dialog(aboard.commands.ships, mend)
    assert "earlier tables of Star" in boxes[0] and shown(aboard, 0, "gauged_tov") == "900.100"
    assert ship_library.entries()[0].editions == 4
    aboard.undo()
    assert shown(aboard, 0, "gauged_tov") == "900.000" and "as this job had it" in aboard.bar.site.tables.currentText()


def test_a_pasted_table(window, cli, in_dialog):
    QApplication.clipboard().setText("Tank 7\t\nSounding (cm)\tm3\n0\t0\n100\t50\n200\t100\n")

    def name_it(dialog):
        assert not dialog.accept_button.isEnabled()
        dialog.name.setText("S")
        dialog.accept_button.click()

    in_dialog(window.commands.ships, lambda ships: in_dialog(ships.paste_button.click, name_it))
    assert gauge(cli, "--innage 1.5m --tank 7")["tov"] == "75.000"


def test_the_grid_on_the_screen_is_never_behind_its_figures(aboard, press):
    """Only the columns that change are painted again."""
    tab, cells = aboard, aboard.view.viewport()

    def on_the_screen():
        place = QRect(cells.mapTo(tab.window(), QPoint()), cells.size())
        image = tab.screen().grabWindow(tab.window().winId()).toImage().copy(place)
        return hashlib.sha256(image.constBits()).hexdigest()

    press("S")
    readings = {"ullage": "1000", "temperature": "15", "density": "850"}
    tab.survey.set_cells((row, name, text) for row in (0, 1) for name, text in readings.items())
    seen = set()
    for change in (
        {"density_unit": "kg/m3", "draft_forward": "8 m", "draft_aft": "9 m"},
        {"draft_aft": "9.5 m"},
        {"draft_aft": "12 m"},
        {"draft_aft": "8.5 m"},
        {"density_unit": "g/mL"},
        {"density_unit": "kg/m3", "gauge_unit": "cm"},
        {"gauge_unit": "mm", "weight_unit": "LT"},
    ):
        for name, text in change.items():
            forms = (tab.bar.form, tab.bar.sheet.model, tab.bar.site.form.model)
            next(form for form in forms if name in form.fields).type(name, text)
        for _ in range(5):  # Qt puts some painting off to a later turn
            QApplication.processEvents()
        shown = on_the_screen()
        cells.repaint()
        assert shown == on_the_screen(), change
        seen.add(shown)
    assert len(seen) == 7


def test_the_preview_shows_which_answer_has_the_focus_and_cuts_no_figure(capacity_dialog, qtbot):
    dialog = capacity_dialog(box_by_trim())
    dialog.show()
    qtbot.waitUntil(dialog.answers.widgets[0].hasFocus)
    assert dialog.answers.widgets[0].grab().toImage() != _without_the_focus(dialog.answers.widgets[0])
    grid = dialog.editor.grid
    grid.setFixedWidth(grid.verticalHeader().width() + grid.columnWidth(0) + grid.columnWidth(1) // 2 + 20)
    qtbot.waitUntil(lambda: list(grid.cut_columns()) == ["›"])


def _without_the_focus(widget):
    widget.clearFocus()
    return widget.grab().toImage()


def test_a_column_that_must_grow_takes_the_spare_room_of_the_others(aboard, press):
    press("S")
    view, place = aboard.view, KEYS.index("temperature")
    before = view.columnWidth(place)
    aboard.survey.set_cells([(0, "temperature", "15.000000 C")])
    assert view.columnWidth(place) > before + 15 and view.horizontalHeader().length() <= view.viewport().width()
