"""The grid of the particulars of a site's tanks."""

import pytest
from cargo_models import ship_named
from whole_jobs import loading, new_job

from innage.viewmodels.cargo.particulars import ParticularsEditor, ParticularsGrid
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part, PartKind


@pytest.fixture
def show(session):
    def grid_of_site(job, site="shore"):
        session.cargo().replace(job, part=Part(PartKind.TANKS, site))
        grid = ParticularsGrid(ParticularsEditor(session.cargo()))
        grid.refresh()
        return grid

    return grid_of_site


def test_a_ship_has_the_measures_for_the_wedge_and_the_shore_has_those_of_the_roof(show):
    wanted = {"tank_length", "roof_weight"}
    assert show(loading(), "ship").shown & wanted == {"tank_length"}
    assert show(loading()).shown & wanted == {"roof_weight"}


def test_a_measure_from_the_tables_is_inherited(show):
    grid = show(sites.with_tables(new_job(), "ship", ship_named("Alpha")), "ship")
    assert "reference_height" in grid.rows[0].inherited


def test_a_paste_finds_its_columns_by_heading_and_its_rows_by_name(show):
    grid = show(loading())
    grid.editor.paste([["Tank", "Roof weight"], ["T2", "50 MT"], ["t1", "40 MT"]], 0, ["tank"])
    assert grid.editor.site.tanks == {"t1": {"roof_weight": "40 MT"}, "T2": {"roof_weight": "50 MT"}}
