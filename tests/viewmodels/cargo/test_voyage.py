from pathlib import Path

import pytest
from cargo_models import typed_job

from innage.viewmodels.cargo.voyage import VoyageModel


@pytest.fixture
def voyage(session, cargo):
    model = VoyageModel(session)
    model.form.load({"bill_of_lading": "99 m3", "basis": "gsv"})
    return model


def test_a_figure_is_taken_from_a_saved_job(voyage, cargo):
    cargo.set_cells([(0, "tov", "250")])
    cargo.save(Path("job.innage"))
    cargo.replace(typed_job())
    voyage.take_figure("sailing", voyage.saved_job(Path("job.innage")))
    assert voyage.form.texts["sailing"] == "250.000"


def test_a_figure_is_taken_from_one_parcel(voyage, cargo):
    tank = cargo.rows[0]
    cargo.set_rows(({**tank, "parcel": "Lot 1"}, {**tank, "tank": "2P", "tov": "40", "parcel": "Lot 2"}))
    voyage.take_figure("sailing", voyage.open_job(), "Lot 2")
    assert voyage.form.texts["sailing"] == "40.000"


def test_only_blank_figures_take_the_unit_of_the_bill_of_lading(voyage):
    voyage.form.load({"bill_of_lading": "99 L", "sailing": "600 bbl"})
    voyage.align_blank_units()
    assert (voyage.form.units["sailing"], voyage.form.units["arrival"]) == ("bbl", "L")
