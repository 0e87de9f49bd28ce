import pytest
from cargo_models import ship_named
from grid import column, go, total
from PySide6.QtCore import Qt
from whole_jobs import (
    GASOIL,
    GASOLINE,
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    loading,
    new_job,
    tank,
    with_tanks,
)

from innage.importers import example
from innage.viewmodels.cargo.grid_rows import KEYS
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part
from innage.worksheet import dates


@pytest.fixture
def show(window):
    def show_job(job, key=SHIP_AFTER):
        window.session.cargo().replace(job, part=Part.of_survey(key))
        return window.show_page("cargo")

    return show_job


def is_on_screen(page, key):
    position = KEYS.index(key)
    right = page.view.columnViewportPosition(position) + page.view.columnWidth(position)
    return not page.view.isColumnHidden(position) and right <= page.view.viewport().width()


def test_a_shore_survey_has_no_drafts_even_straight_after_the_ships(show):
    page = show(example.job())
    assert page.bar.views["draft_aft"].isVisible()
    page.cargo.show_part(Part.of_survey(SHORE_AFTER))
    assert not page.bar.views["draft_aft"].isVisible()


def test_the_page_fits_a_small_window(show):
    page = show(example.job())
    assert page.minimumSizeHint().width() <= 840
    page.cargo.replace(loading())  # With no drafts, the field for the trim is shown too.
    assert page.minimumSizeHint().width() <= 840


def test_a_time_of_day_gets_its_date(show, press):
    page = show(loading())
    page.bar.views["time"].take_focus()
    press("0310", Qt.Key.Key_Tab)
    assert f"{dates.read_moment(page.survey.typed.time):%H:%M}" == "03:10"


def test_now_fills_in_the_time(show):
    page = show(loading())
    page.bar.now.click()
    assert dates.read_moment(page.survey.typed.time)


def test_the_tape_correction_is_stated_while_the_settings_are_folded(show):
    page = show(example.job())
    page.bar.form.type("tape_correction", "-3")
    assert "tape correction -3 mm" in page.methods.text()


def test_the_link_of_an_error_goes_to_a_field_in_the_tanks_pane(show):
    page = show(loading())
    page.survey.set_cells([(1, "temperature_top", "warm")])
    page.messages.lines[0].link.click()
    assert page.tank_pane.edits["temperature_top"].hasFocus()
    assert page.tank_pane.edits["temperature_top"].text() == "warm"


def test_the_results_stay_on_the_screen_while_many_inputs_scroll(show, press, qtbot):
    page = show(example.job())
    for name in ("innage", "sediment", "typed_vcf", "residue", "ambient", "roof_weight", "roof_volume", "tank_factor"):
        page.columns.set_shown(name, True)
    qtbot.waitUntil(page.view.inputs_bar.isVisible)
    page.view.setFocus()
    go(page, 0, "tank")
    assert not is_on_screen(page, "tank_factor")
    press(*[Qt.Key.Key_Right] * 13)
    assert KEYS[page.view.currentIndex().column()] == "tank_factor"
    assert all(is_on_screen(page, key) for key in ("tank", "tank_factor", "gsv", "weight_air"))


def test_the_rest_can_be_marked_empty(show):
    page = show(sites.with_tables(new_job(), "ship", ship_named("Alpha")), SHIP_BEFORE)
    page.survey.set_cells([(0, "ullage", "empty")])
    assert total(page) == ""
    page.empty_link.click()
    assert total(page) == "0.000"
    assert not page.empty_link.isVisible()


def test_a_removed_tank_can_be_listed_again(show):
    page = show(loading())
    page.survey.remove_tanks([0])
    page.list_link.click()
    assert column(page, "tank") == ["1S", "1P"]


def test_a_new_sheet_of_tanks_starts_at_its_commodity(window):
    window.commands.jobs.start(None)
    assert window.page().bar.sheet.views["commodity"].input.hasFocus()


def test_a_new_metric_sheet_takes_the_base_of_pasted_api_gravities(window, paste):
    window.session.choose_unit_system("metric")
    window.commands.jobs.start(None)
    page = window.page()
    page.bar.sheet.model.type("commodity", "crude")
    page.view.setFocus()
    paste([["Tank", "TOV (bbl)", "Temp (F)", "API"], ["1C", 100, 60, 30]])
    assert total(page) == "100.00"


def tank_without_parcel():
    return with_tanks(new_job(Gasoil=GASOIL, Gasoline=GASOLINE, Jet=GASOIL), SHIP_AFTER, tank("1P", 100))


@pytest.mark.parametrize(
    ("keys", "parcel"),
    [
        (["j"], "Jet"),
        (["gasol"], "Gasoline"),
        (["Gasoil"], "Gasoil"),
        (["Gas"], "Gas"),
        (["Jelly"], "Jelly"),
        (["Je", Qt.Key.Key_Delete], "Je"),
        (["Je", Qt.Key.Key_Backspace], "Je"),
    ],
)
def test_a_parcel_is_completed_if_only_one_fits(show, press, keys, parcel):
    page = show(tank_without_parcel())
    page.view.setFocus()
    go(page, 0, "parcel")
    press(*keys, Qt.Key.Key_Return)
    assert column(page, "parcel") == [parcel]


def test_a_link_gives_tanks_their_earlier_densities(show):
    job = with_tanks(new_job(), SHORE_BEFORE, tank("T1", 5000, density="848.2"), tank("T2", 900, density="851"))
    page = show(with_tanks(job, SHORE_AFTER, tank("t2", 500), tank("T1", 3000)), SHORE_AFTER)
    page.messages.lines[0].remedy_link.click()
    assert [row["density"] for row in page.survey.rows] == ["851", "848.2"]
    assert not page.survey.messages


def test_the_pane_grows_until_its_warnings_are_whole(show, qtbot):
    rows = (tank("1P", 10, free_water="1"), tank("1P", 10), tank("Ballast", 10))
    page = show(with_tanks(new_job(), SHIP_AFTER, *rows))
    assert len(page.messages.messages) == 3
    qtbot.waitUntil(lambda: page.messages.height() >= page.messages.needed_height())
    qtbot.waitUntil(lambda: page.messages.verticalScrollBar().maximum() == 0)
