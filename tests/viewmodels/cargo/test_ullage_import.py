import pytest
from cargo_models import HEADINGS, ship_named

from innage.storage import ship_library
from innage.viewmodels.cargo.sheet_import import ImportTarget
from innage.viewmodels.cargo.ship_list import ShipList
from innage.viewmodels.cargo.ullage_import import UllageImportModel
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.notice import Severity


@pytest.fixture
def model(cargo):
    """Two tanks are pasted under the job's one. The library has the ship Star."""
    ship_named("Star")
    block = [line.split(",") for line in (HEADINGS, "2P,200,15,850", "3P,300,15,850")]
    return UllageImportModel(Spreadsheet.from_paste(block), ImportTarget(cargo), row=1)


def test_a_pasted_block_is_written_from_its_row_down(model, cargo):
    model.apply()
    assert [row["tank"] for row in cargo.document.all_rows] == ["1P", "2P", "3P"]


def test_a_row_can_be_taken_as_a_note(model):
    model.choose_row_kind(3, "note")
    assert model.row_kinds()[3].selected == "note"
    assert model.notice.text.startswith("Tanks found: 1.")


def test_a_ship_that_cannot_be_read_is_reported_in_the_notice(model):
    ship_library.remove("Star")
    model.choose_ship("Star")
    assert (model.notice.severity, model.is_ready) == (Severity.ERROR, False)
    assert "Star" in model.notice.text


def test_the_import_is_ready_again_without_the_ship_that_cannot_be_read(model):
    ship_library.remove("Star")
    model.choose_ship("Star")
    model.choose_ship("")
    assert model.is_ready


def test_the_newest_edition_of_a_ship_is_listed_once():
    ships = ShipList()
    ships.refresh(ship_named("Star"))
    assert ships.key == "Star"
    assert [label for label in ships.labels.values() if label.startswith("Star")] == ["Star"]


def test_a_ship_that_only_the_job_has_can_still_be_chosen():
    ship = ship_named("Star")
    ship_library.remove("Star")
    ships = ShipList()
    ships.refresh(ship)
    assert ships.labels[ships.key] == "Star: as this job had it"
    assert ships.ship(ships.key) is ship


def test_a_sheet_without_its_own_density_can_be_imported_and_completed_by_hand(cargo):
    block = [["Last cargo density @15C (kg/m3)", "740"], ["Tank", "TOV (m3)", "Temp (C)"], ["2P", "200", "15"]]
    model = UllageImportModel(Spreadsheet.from_paste(block), ImportTarget(cargo), row=1)

    model.choose_answer(model.answer_labels.index("I will type the density afterwards"))
    model.apply()

    assert cargo.document.all_rows[1] == {"tank": "2P", "tov": "200 m3", "temperature": "15 C"}
