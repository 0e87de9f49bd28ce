import pytest
from cargo_models import typed_job
from whole_jobs import SHIP_AFTER

from innage.viewmodels.cargo.column_groups import ColumnChoice
from innage.viewmodels.cargo.grid import SurveyGrid
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.job.parts import Part


@pytest.fixture
def cargo(session):
    """Return the open job: Alpha's one tank, with 100 m³ at the base temperature."""
    session.cargo().replace(typed_job())
    return session.cargo()


@pytest.fixture
def grid_of(session):
    """Open a job at one of its surveys, and return a grid that follows it as the survey's page does."""

    def make(job, key=SHIP_AFTER):
        cargo = session.cargo()
        cargo.replace(job, part=Part.of_survey(key))
        survey = SurveyModel(cargo)
        grid = SurveyGrid(survey, ColumnChoice(survey, session))
        cargo.calculated.connect(grid.refresh)
        cargo.part_shown.connect(grid.refresh)
        grid.refresh()
        return grid

    return make
