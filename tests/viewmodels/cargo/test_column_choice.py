import pytest
from cargo_models import ship_named
from whole_jobs import GASOIL, GASOLINE, SHIP_AFTER, loading, new_job

from innage.viewmodels.cargo.column_groups import ColumnChoice
from innage.viewmodels.cargo.column_widths import fit_columns
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part


@pytest.fixture
def survey(session):
    session.cargo().replace(loading(), part=Part.of_survey(SHIP_AFTER))
    return SurveyModel(session.cargo())


@pytest.fixture
def choice(session, survey):
    choice = ColumnChoice(survey, session)
    survey.cargo.calculated.connect(choice.refresh)
    choice.changed.connect(choice.refresh)
    choice.refresh()
    return choice


def test_without_tables_the_volumes_are_typed(choice):
    assert choice.shown & {"tov", "free_water", "ullage", "parcel", "sediment", "nsv"} == {"tov", "free_water"}


def test_tables_bring_one_gauge_column_in_place_of_the_typed_volumes(choice, survey):
    survey.cargo.edit(sites.with_tables(new_job(), "ship", ship_named("Alpha")))
    assert choice.shown & {"ullage", "innage", "tov", "gauged_tov"} == {"ullage", "gauged_tov"}


def test_several_parcels_bring_their_column(choice, survey):
    survey.cargo.edit(new_job(Gasoil=GASOIL, Gasoline=GASOLINE))
    assert "parcel" in choice.shown


def test_sediment_that_a_parcel_gives_brings_its_column_and_the_net_totals(choice, survey):
    job = new_job(Gasoil={**GASOIL, "sediment": "0.1"})
    survey.cargo.edit(job.with_survey_at(SHIP_AFTER, survey.typed))
    assert {"sediment", "nsv", "net_weight_air"} <= choice.shown


def test_a_column_that_is_filled_in_cannot_be_dropped(choice):
    choice.set_shown("temperature", False)
    assert "temperature" in choice.shown


def test_a_column_stays_when_its_last_cell_is_cleared(choice, survey):
    survey.set_cells([(0, "sediment", "1")])
    survey.set_cells([(0, "sediment", "")])
    assert "sediment" in choice.shown


def test_another_job_has_the_usual_columns(choice, survey):
    choice.set_shown("ambient", True)
    assert "ambient" in choice.shown
    choice.start_again()
    survey.cargo.replace(loading())
    assert "ambient" not in choice.shown


WIDTHS = {0: 50, 1: 50, 2: 50, 3: 50, 4: 50, 5: 100}


def test_inputs_that_do_not_fit_are_scrolled_while_the_others_stay():
    assert fit_columns(WIDTHS, [1, 2, 3, 4], 250, 0, None) == ({0: 50, 1: 50, 2: 50, 5: 100}, 0, 2)


def test_the_inputs_scroll_no_further_than_the_wanted_one():
    assert set(fit_columns(WIDTHS, [1, 2, 3, 4], 250, 0, 3).widths) == {0, 2, 3, 5}
