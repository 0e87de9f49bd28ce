import pytest
from PySide6.QtCore import Qt
from whole_jobs import SHIP_BEFORE, SHORE_AFTER, loading, new_job

from innage.storage import tank_particulars
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part, PartKind

SHELL = {"shell_reference": "20 C"}


@pytest.fixture
def show(window):
    def show_job(job, site="shore"):
        window.session.cargo().replace(job, part=Part(PartKind.TANKS, site))
        return window.show_page("cargo")

    return show_job


def named(job, name="North"):
    return sites.with_name(job, "shore", name)


def leave(page):
    page.cargo.show_part(Part.of_survey(SHORE_AFTER))


def type_name(page, press, name):
    page.name.setFocus()
    page.name.selectAll()
    press(name, Qt.Key.Key_Return)


def test_a_ship_with_typed_volumes_hides_the_settings_for_gauges_at_first(show):
    page = show(loading(), "ship")
    assert page.grid.shown == {"tank"}
    assert not page.bar.form.isVisible()
    page.gauging_link.click()
    assert "tank_length" in page.grid.shown


def test_next_leads_to_the_first_survey_with_the_tanks_that_were_named(show):
    page = show(new_job(), "ship")
    page.editor.set_cells([(0, "tank", "FO 1P"), (1, "tank", "FO 1S")])
    page.next_button.click()
    assert page.cargo.part == Part.of_survey(SHIP_BEFORE)
    assert page.cargo.document.survey_at(SHIP_BEFORE).rows == ({"tank": "FO 1P"}, {"tank": "FO 1S"})


def test_a_typed_particular_is_kept_in_the_library_with_its_unit(show, press):
    page = show(named(loading()))
    page.view.go_to(0, "shell_reference")
    page.view.setFocus()
    press("20", Qt.Key.Key_Return)
    leave(page)
    assert tank_particulars.load("North", ".") == {"T1": SHELL}


def test_an_invalid_particular_is_marked_and_is_not_kept(show):
    page = show(named(loading()))
    page.editor.set_cells([(0, "roof_weight", "40")])
    assert "Tank T1: Roof weight" in page.notice.text()
    leave(page)
    assert tank_particulars.load("North", ".") == {}


def test_a_cleared_tank_is_cleared_in_the_library(show):
    tank_particulars.save("North", {"T1": SHELL}, ".")
    page = show(named(new_job()))
    page.editor.remove_tanks([0])
    leave(page)
    assert tank_particulars.load("North", ".") == {}


def test_naming_a_terminal_loads_its_particulars(show, press):
    tank_particulars.save("North", {"T1": SHELL}, ".")
    page = show(new_job())
    type_name(page, press, "North")
    assert page.editor.site.tanks == {"T1": SHELL}


def test_another_name_drops_the_particulars_of_the_first(show, press):
    tank_particulars.save("North", {"T1": SHELL}, ".")
    page = show(named(new_job()))
    type_name(page, press, "South")
    assert (page.editor.site.tanks, tank_particulars.names()) == ({}, ["North"])


def test_particulars_are_not_loaded_under_readings_without_asking(show, press, choose_button):
    tank_particulars.save("North", {"T1": SHELL}, ".")
    page = show(loading())
    choose_button("Cancel")
    type_name(page, press, "North")
    assert page.editor.site.tanks == {}


def test_a_name_can_be_typed_that_starts_like_another(show, press):
    page = show(loading())
    page.editor.set_cells([(0, "roof_weight", "40 MT")])
    page.view.go_to(1, "tank")
    page.view.setFocus()
    press("T10", Qt.Key.Key_Return)
    assert page.editor.site.tanks == {"T1": {"roof_weight": "40 MT"}, "T10": {}}


def test_undoing_the_load_of_particulars_leaves_them_in_the_library(show):
    tank_particulars.save("North", {"T1": SHELL}, ".")
    page = show(named(new_job()))
    page.undo()
    assert page.editor.site.tanks == {}
    leave(page)
    assert tank_particulars.load("North", ".") == {"T1": SHELL}
