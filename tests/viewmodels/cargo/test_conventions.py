import pytest
from whole_jobs import with_settings

from innage.viewmodels.cargo.conventions import ConventionsModel


def choose_edition(cargo, edition):
    cargo.edit(with_settings(cargo.document, edition=edition))


@pytest.fixture
def conventions(cargo):
    """Save the set Acme with the 1980 edition, which the job has too."""
    model = ConventionsModel(cargo)
    choose_edition(cargo, "1980")
    model.save("Acme")
    return model


def test_no_set_is_selected_once_the_job_differs(conventions, cargo):
    choose_edition(cargo, "2004")
    assert conventions.selected == ""


def test_applying_a_set_changes_the_job(conventions, cargo):
    choose_edition(cargo, "2004")
    conventions.apply("Acme")
    assert cargo.document.settings["edition"] == "1980"


def test_of_two_equal_sets_the_one_last_used_is_selected(conventions):
    conventions.save("Bolt")
    assert conventions.selected == "Bolt"
    conventions.apply("Acme")
    assert conventions.selected == "Acme"


def test_removing_a_set_leaves_the_job_as_it_is(conventions, cargo):
    conventions.remove("Acme")
    assert (list(conventions.choices().labels), cargo.document.settings["edition"]) == ([""], "1980")
