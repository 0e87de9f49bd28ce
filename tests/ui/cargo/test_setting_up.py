"""The start page, the list of parts, and the pages for the contract and the parcels."""

from pathlib import Path

import pytest
from cargo_models import HEADINGS, typed_job
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog
from support import job_document
from whole_jobs import SHIP_AFTER, loading, new_job, with_tanks

from innage.cargo.attendance import structure
from innage.cargo.document import Stage
from innage.cargo.kinds import Operation
from innage.cargo.quantities import Total
from innage.importers import example
from innage.ui.cargo.messages_view import MessagesView
from innage.ui.dialogs import prompts
from innage.viewmodels.cargo.grid_rows import KEYS
from innage.viewmodels.job.parts import Part, PartKind

TANK = {"tank": "1P", "tov": "1000 m3", "temperature": "25 C", "density": "790 kg/m3"}


@pytest.fixture
def cargo(window):
    window.show_page("cargo")
    return window.session.cargo()


@pytest.fixture
def show(window, cargo):
    """Open a job, and return the page of one of its parts."""

    def page_of(job, kind, site=""):
        cargo.replace(structure.from_sheet(job) if job.operation is None else job, part=Part(kind, site))
        return window.page()

    return page_of


def choose(box, key):
    box.setCurrentIndex(box.findData(key))
    box.activated.emit(box.currentIndex())


def total(cargo, which):
    return str(cargo.report.parcels[0].figures[0].quantities[which].value)


def test_a_new_job_asks_only_for_its_kind(window, cargo, press):
    press(Qt.Key.Key_Return)
    press("Alpha")
    assert (cargo.document.operation, cargo.document.details) == (Operation.LOAD, {"vessel": "Alpha"})


def test_the_start_page_opens_a_recent_job(window, cargo, press):
    press(Qt.Key.Key_Return)
    press("Alpha")
    window.commands.jobs.new()
    recent = window.page().recent
    recent.itemClicked.emit(recent.item(0))
    assert cargo.document.vessel == "Alpha"


def test_the_arrow_keys_go_down_the_list_past_its_headings(window, cargo, show, press):
    page = show(loading(), PartKind.PARCELS)
    page.parent().parent().navigation.parts.setFocus()
    press(Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Down)
    assert cargo.part.survey == SHIP_AFTER


def test_a_message_about_a_parcel_leads_to_its_field(window, cargo):
    cargo.replace(structure.new_job(None, {"base": "15C"}))
    cargo.edit(
        with_tanks(cargo.document, SHIP_AFTER, TANK | {"parcel": "Lot 7"}, TANK | {"tank": "2", "parcel": "Jet"})
    )
    window.page().findChild(MessagesView).lines[0].link.click()
    assert window.page().model.parcel.name == "Lot 7"
    assert window.page().form.views["commodity"].input.hasFocus()


def test_saved_conventions_are_applied_and_undone(cargo, show, monkeypatch):
    sample = TANK | {"density": "752 kg/m3", "temperature": "31.75 C"}
    page = show(job_document({"commodity": "products", "base": "15C"}, (sample,)), PartKind.CONTRACT)
    choose(page.views["edition"].input, "1980")
    choose(page.views["lookup"].input, "nearest")
    monkeypatch.setattr(QInputDialog, "getText", lambda *_: ("Acme", True))
    page.conventions.save.click()
    choose(page.views["edition"].input, "2004")
    before = total(cargo, Total.GSV)
    choose(page.conventions.chooser, "Acme")
    assert (total(cargo, Total.GSV), page.views["edition"].input.key()) == ("979.900", "1980")
    cargo.undo()
    assert total(cargo, Total.GSV) == before


def test_a_change_of_base_under_a_typed_vcf_is_a_question(cargo, show, monkeypatch):
    page = show(job_document({"base": "15C", "vcf": "0.9832"}, (TANK | {"density": "35 API"},)), PartKind.CONTRACT)
    asked = []
    monkeypatch.setattr(prompts, "ask", lambda _, text, captions: asked.append(text))
    choose(page.views["base"].input, "60F")
    assert "typed VCFs correct to 15 °C" in asked[0]
    assert (cargo.document.settings["base"], page.views["base"].input.key()) == ("15C", "15C")


def test_only_a_parcel_that_is_named_for_a_chemical_is_offered_a_dcf(show):
    page = show(
        job_document({"base": "15C"}, (TANK | {"parcel": "Jet"}, TANK | {"parcel": "Methanol"})), PartKind.PARCELS
    )
    assert not page.form.views["dcf"].isVisible()
    page.list.setCurrentRow(1)
    assert page.form.views["dcf"].isVisible()


def test_a_setting_of_the_job_that_only_one_parcel_takes_is_shown_and_kept(cargo, show):
    settings = {"base": "15C", "commodity": "products", "density_at": "25 C", "density_in": "vacuo"}
    own = {"Solvent": {"commodity": "chemical", "dcf": "0.00092 kg/L/C"}}
    page = show(
        job_document(settings, (TANK | {"parcel": "Solvent"}, TANK | {"parcel": "Jet"}), parcels=own), PartKind.PARCELS
    )
    page.list.setCurrentRow(2)
    page.form.views["sediment"].input.setText("0.1")
    assert page.form.views["density_at"].isVisible()
    assert cargo.document.settings["density_at"] == "25 C"


def test_a_parcel_is_named_by_keyboard(cargo, show, press):
    show(structure.new_job(Operation.BUNKERING, {}), PartKind.PARCELS)
    press("VLSFO", Qt.Key.Key_Tab)
    assert list(cargo.document.parcels) == ["VLSFO"]


def test_a_sheet_with_another_vessels_name_can_join_the_job(window, cargo, in_dialog):
    def join(dialog):
        assert "The sheet is for Alfa and the open job is for Alpha" in dialog.notice.text()
        dialog.same_job.click()
        dialog.accept_button.click()

    job = typed_job("Alpha")
    cargo.replace(job.with_rows(Stage.BEFORE, job.rows(Stage.AFTER)), part=Part.of_survey(SHIP_AFTER))
    Path("in.csv").write_text(f"Vessel: Alfa\n{HEADINGS}\n1P,200,15,850\n")
    in_dialog(lambda: window.open(Path("in.csv")), join)
    assert [cargo.document.rows(stage)[0]["tov"].split()[0] for stage in Stage] == ["100", "200"]


def test_the_clipboard_marks_a_looked_up_volume(window, cargo, press):
    cargo.replace(example.job(), part=Part.of_survey(SHIP_AFTER))
    view = window.page().view
    for row, key in ((0, "c"), (1, "v")):
        view.setCurrentIndex(view.grid.index(row, KEYS.index("tov")))
        press(key, modifier=Qt.KeyboardModifier.ControlModifier)
    assert "tov" not in cargo.document.survey_at(SHIP_AFTER).rows[1]


@pytest.fixture
def half_named_parcel(show, press):
    """Return the Parcels page of a loading, with a name typed but not yet confirmed."""
    page = show(loading(), PartKind.PARCELS)
    page.name.setFocus()
    page.name.selectAll()
    press("Jet")
    return page


def test_a_name_that_is_being_typed_does_not_rename_a_parcel_of_the_next_job(half_named_parcel, cargo):
    half_named_parcel.load_example()
    assert list(cargo.document.parcels) == list(example.job().parcels)


def test_a_name_that_is_being_typed_is_saved_when_the_job_is_closed(half_named_parcel, window, cargo):
    jobs = window.commands.jobs
    jobs.new()
    jobs.open(window.session.job_files().recent()[0].path)
    assert list(cargo.document.parcels) == ["Jet"]


def test_a_name_that_is_being_typed_is_saved_when_the_window_is_closed(half_named_parcel, window, open_window):
    window.close()
    assert list(open_window().session.cargo().document.parcels) == ["Jet"]


def test_the_barge_is_named_with_the_job(window, press):
    cargo = window.session.cargo()
    cargo.replace(new_job(Operation.BUNKERING), part=Part(PartKind.CONTRACT))
    window.show_page("cargo").barge.setFocus()
    press("Moon")
    assert cargo.document.site_with("barge").name == "Moon"
