"""LPG with its vapour, in the window. The expected masses were calculated independently, by the gas law."""

import pytest
from cargo_models import ship_named
from gas_jobs import FULL, PROPANE, VAPOUR, discharge
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from whole_jobs import GASOIL, SHIP_AFTER, SHIP_BEFORE, loading, new_job, tank, with_tanks

from innage.cargo.attendance import structure
from innage.cargo.document import SurveyDocument
from innage.cargo.kinds import Operation
from innage.ui.dialogs import prompts
from innage.viewmodels.cargo import gas
from innage.viewmodels.cargo.grid_rows import KEYS
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part, PartKind

TAB = Qt.Key.Key_Tab
ENTER = Qt.Key.Key_Return
CTRL = Qt.KeyboardModifier.ControlModifier
WEIGHTS = ("liquid_weight", "vapour_weight", "weight_vacuo")


@pytest.fixture
def cargo(window):
    window.show_page("cargo")
    return window.session.cargo()


@pytest.fixture
def show(window, cargo):
    def page_of(job, part=None):
        cargo.replace(job, part=part or Part.of_survey(SHIP_BEFORE))
        return window.page()

    return page_of


def cells(page, row, *keys):
    return [page.grid.rows[row].cells[KEYS.index(key)] for key in keys]


def totals(page, *keys):
    return [page.grid.totals()[-1][KEYS.index(key)] for key in keys]


def choose(box, key):
    box.setCurrentIndex(box.findData(key))
    box.activated.emit(box.currentIndex())


def type_vapour_shrinkage(page, press):
    page.view.go_to(0, "tank")
    page.panes.setCurrentIndex(1)
    page.tank_pane.focus_field("vapour_shrinkage")
    press("1.00017", TAB)


def test_a_propane_discharge_goes_from_readings_to_a_report_that_passes_the_check(
    window, cargo, press, in_dialog, boxes, save_as, cli
):
    window.session.choose_unit_system("metric")
    window.page().buttons[Operation.DISCHARGE].click()
    press("Example Gas")
    cargo.show_part(Part(PartKind.PARCELS))
    press("Propane", TAB)
    for name, text in (("density", "507.6"), ("molar_mass", "44.097")):
        window.page().form.focus_field(name)
        press(text, TAB)

    cargo.show_part(Part.of_survey(SHIP_BEFORE))
    page = window.page()
    press("1", TAB, "1650", TAB, "25", TAB, TAB, "1750", TAB, "1.00017", TAB, "25", TAB, "8.5 barg", ENTER)
    type_vapour_shrinkage(page, press)
    assert totals(page, *WEIGHTS, "weight_air") == ["812.627", "1.693", "814.320", "812.518"]

    cargo.show_part(Part.of_survey(SHIP_AFTER))
    press("empty", TAB, TAB, TAB, TAB, TAB, "25", TAB, "8.5 barg", ENTER)
    type_vapour_shrinkage(page, press)
    assert totals(page, *WEIGHTS, "weight_air") == ["0.000", "29.619", "29.619", "29.553"]

    cargo.show_part(Part(PartKind.SUMMARY))
    assert window.page().headline.ours.number.text() == "782.965 MT"

    cargo.show_part(Part.of_survey(SHIP_BEFORE))
    save_as("report.pdf")

    def issue(dialog):
        dialog.issue_button.click()
        dialog.outputs[-1].click()
        return "".join(dialog.preview.pages.html)

    printed = in_dialog(page.paper_button.click, issue)
    assert all(figure in printed for figure in ("812.627", "1.693", "814.320", "812.518", "44.097"))
    assert cargo.document.papers[0].number in cli("check report.pdf").out


def assert_all_columns_are_seen(page):
    QApplication.processEvents()
    hidden = [key for key in page.grid.shown if page.view.isColumnHidden(KEYS.index(key))]
    assert page.survey.result.is_complete
    assert (hidden, page.view.horizontalScrollBar().maximum()) == ([], 0)


def test_every_column_of_a_large_carrier_is_on_the_smallest_screen(show):
    large = FULL | {"tov": "19441.880", "tank_volume": "19893.630", "vapour_pressure": "0.059 barg"}
    assert_all_columns_are_seen(show(discharge(*(large | {"tank": name} for name in "1234"))))


def test_every_column_of_a_ship_with_tables_is_on_the_smallest_screen(show):
    ship = ship_named("Alpha")
    job = sites.with_tables(new_job(Operation.DISCHARGE, Propane=PROPANE), "ship", ship)
    rows = tuple({"tank": name, "ullage": "150", "temperature": "25", **VAPOUR} for name in ship.tanks)
    assert_all_columns_are_seen(show(job.with_survey_at(SHIP_BEFORE, SurveyDocument(rows, {"trim": "0 m"}))))


def test_a_job_of_oil_offers_nothing_about_gas(window, cargo, show):
    page = show(loading())
    page.columns_menu.fill()
    menus = (page.columns_menu, *(action.menu() for action in page.columns_menu.actions() if action.menu()))
    offered = " ".join(action.text() for menu in menus for action in menu.actions())
    page.panes.setCurrentIndex(1)
    assert "Ambient" in offered and "Vapour" not in offered and "100 %" not in offered
    assert not any(edit.isVisible() for name, edit in page.tank_pane.edits.items() if name in gas.NAMES)
    assert page.grid.shown.isdisjoint(gas.NAMES)
    cargo.show_part(Part(PartKind.TANKS, "ship"))
    assert window.page().grid.shown.isdisjoint(gas.NAMES)
    cargo.show_part(Part(PartKind.PARCELS))
    assert not any(window.page().form.views[name].isVisible() for name in gas.SETTINGS)


def test_a_keystroke_in_a_tank_does_not_look_for_gas_again(show, press, monkeypatch):
    page = show(loading())
    monkeypatch.setattr(gas, "is_gas", lambda *_: pytest.fail("The parcels were searched again."))
    page.view.go_to(0, "tov")
    press("12", ENTER)
    assert totals(page, "gsv") == ["12.000"]


def test_a_deleted_volume_is_asked_for_in_its_cell(cargo, show, press):
    page = show(discharge())
    page.view.go_to(0, "tank_volume")
    press(Qt.Key.Key_Delete)
    page.view.go_to(0, "tank")
    page.messages.lines[0].link.click()
    assert cargo.part == Part.of_survey(SHIP_BEFORE)
    assert (KEYS[page.view.currentIndex().column()], totals(page, "tank")) == ("tank_volume", ["No total"])


def test_a_copied_row_gives_another_tank_the_same_figures(show, press):
    page = show(discharge(FULL, {"tank": "2", "vapour_shrinkage": "1.00017"}))
    page.view.selectRow(0)
    press("c", modifier=CTRL)
    copied = QApplication.clipboard().text().split("\t")
    QApplication.clipboard().setText("\t".join(["2", *copied[1:8]]))
    page.view.go_to(1, "tank")
    press("v", modifier=CTRL)
    assert cells(page, 1, *WEIGHTS) == ["812.627", "1.693", "814.320"]


def test_a_missing_molar_mass_leads_to_its_field(window, show):
    page = show(discharge(Propane={"commodity": "lpg", "density": "507.6"}))
    page.messages.lines[0].link.click()
    assert window.page().form.views["molar_mass"].input.hasFocus()


def test_inert_gas_is_stated_in_the_tanks_pane(show, press):
    page = show(discharge({"tank": "1", "tov": "empty"}))
    page.panes.setCurrentIndex(1)
    page.tank_pane.focus_field("vapour_space")
    press("inert", TAB)
    assert totals(page, *WEIGHTS) == ["0.000", "0.000", "0.000"]


def test_oil_beside_lpg_is_all_liquid_and_tab_passes_its_gas_cells(show, press):
    rows = (tank("2", 100, parcel="Gasoil"), FULL | {"parcel": "Propane"})
    page = show(discharge(*rows, Propane=PROPANE, Gasoil=GASOIL))
    page.view.go_to(0, "density")
    press(TAB)
    assert page.view.currentIndex().row() == 1
    assert cells(page, 0, *WEIGHTS) == ["85.000", "", "85.000"]
    assert totals(page, *WEIGHTS) == ["897.627", "1.693", "899.320"]


def test_the_gas_figures_keep_their_meaning_when_the_units_change(window, cargo, show, monkeypatch):
    page = show(discharge(), Part(PartKind.CONTRACT))
    monkeypatch.setattr(prompts, "ask", lambda _, text, captions: next(iter(captions)))
    choose(page.views["temperature_unit"].input, "F")
    choose(page.views["volume_unit"].input, "L")
    cargo.show_part(Part.of_survey(SHIP_BEFORE))
    shown = cells(window.page(), 0, "tank_volume", "vapour_temperature", "vapour_weight")
    assert shown == ["1750 m³", "25 °C", "1.693"]


def test_the_blank_settings_show_their_values(show):
    views = show(discharge(), Part(PartKind.PARCELS)).form.views
    shown = [views[name].input.placeholderText() for name in ("compressibility", "atmosphere", "air_factor")]
    assert shown[:2] == ["1", "1.01325"]
    assert float(shown[2]) == pytest.approx(812.518 / 814.320, abs=2e-6)


def test_an_atmosphere_keeps_the_unit_that_it_was_typed_in(cargo, show, press):
    page = show(discharge(), Part(PartKind.PARCELS))
    page.form.focus_field("atmosphere")
    press("1005 mbar", TAB)
    view = page.form.views["atmosphere"]
    assert (view.input.text(), view.unit.key()) == ("1005", "mbar")
    assert cargo.document.parcels["Propane"]["atmosphere"] == "1005 mbar"


def test_a_sheet_of_lpg_has_its_gas_settings_above_the_grid(show, press):
    sheet = structure.new_job(None, new_job().settings | {"commodity": "lpg", "density": "507.6"})
    page = show(with_tanks(sheet, SHIP_AFTER, FULL | {"tank_volume": "1750"}), Part.of_survey(SHIP_AFTER))
    page.bar.more.click()
    page.bar.gas.focus_field("molar_mass")
    press("44.097", TAB, "0.821")
    assert totals(page, *WEIGHTS) == ["812.627", "2.062", "814.689"]


def test_a_parcel_of_lpg_is_not_asked_for_its_sediment(show):
    assert not show(discharge(), Part(PartKind.PARCELS)).form.views["sediment"].isVisible()
