import pytest

from innage.engine.errors import InnageError
from innage.storage import voyage_history
from innage.viewmodels.cargo.vef import VefModel
from innage.viewmodels.columns import Spreadsheet

ALPHA = {"ship": "Alpha", "operation": "load"}
VOYAGES = "\n".join(f"{number}|{1001 * number}||{1000 * number}|" for number in range(11, 16))  # Each ratio is 1.001.


@pytest.fixture
def vef(session, cargo):
    model = VefModel(session)
    model.form.load(ALPHA | {"voyages": VOYAGES})
    return model


def agree(question):
    return True


def test_the_factor_goes_into_the_job(vef, cargo):
    vef.use_factor()
    assert cargo.form.texts["vef"] == "1.0010"


def test_another_ships_factor_is_refused(vef, cargo):
    cargo.set_details({"vessel": "Bravo"})
    with pytest.raises(InnageError, match="two ships"):
        vef.use_factor()


def test_a_factor_that_counts_the_jobs_own_voyage_is_refused(vef, cargo):
    cargo.set_details({"Voyage": "15"})
    with pytest.raises(InnageError, match="cannot judge itself"):
        vef.use_factor()


def test_a_list_that_is_saved_cannot_be_saved_again(vef):
    assert vef.can_save
    vef.save(agree)
    assert not vef.can_save


def test_adding_the_job_saves_its_voyage_and_numbers_the_job(vef, cargo):
    cargo.change_settings({"compare": "tcv", "reference": "99.9 m3"})
    vef.add_job("16", agree)
    assert voyage_history.get(ALPHA)["voyages"].splitlines()[-1].startswith("16|100")
    assert vef.job_voyage == "16"


def test_entering_the_page_keeps_voyages_that_are_not_saved(vef, cargo):
    cargo.set_details({"vessel": "Bravo"})
    vef.enter()
    assert vef.form.texts["voyages"] == VOYAGES


def test_entering_the_page_shows_the_jobs_ship(vef, cargo):
    vef.save(agree)
    cargo.set_details({"vessel": "Bravo"})
    vef.enter()
    assert (vef.form.texts["ship"], vef.form.texts["voyages"]) == ("Bravo", "")


def test_imported_voyages_replace_those_listed(vef):
    imported = vef.start_import(Spreadsheet.from_paste([["Shore", "Ship", "Voyage"], ["1000", "1002", "7"]]))
    vef.finish_import(imported)
    assert vef.form.texts["voyages"] == "7|1002||1000|"
