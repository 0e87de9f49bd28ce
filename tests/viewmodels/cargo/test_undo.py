"""Undo never changes what a figure means, which file is saved, or which certificate is corrected."""

from pathlib import Path

import pytest
from cargo_models import HEADINGS, import_sheet, open_job, ship_named, typed_job

from innage.storage import jobs
from innage.viewmodels import load_certificate
from innage.viewmodels.cargo.editor import TankEditor
from innage.viewmodels.certificate import CertificateModel


@pytest.fixture
def model(session):
    session.cargo().replace(typed_job("Alpha"))
    return session.cargo()


def issue(session, calculator="cargo"):
    return CertificateModel(session, [calculator]).store(lambda *_: None)


def correct(session, stored):
    load_certificate.load_certificate(session, stored.record)
    session.correct(stored.entry.number)


def test_undo_in_a_correction_does_not_bring_back_the_previous_job(session, model):
    stored = issue(session)
    model.replace(typed_job("Bravo", tov="200"))
    correct(session, stored)
    model.undo()
    assert model.job().vessel == "Alpha"
    assert session.correcting == stored.entry.number


def test_undo_in_a_correction_does_not_bring_back_a_calculators_previous_inputs(session):
    calculator = session.model("convert")
    calculator.load({"density": "30 API", "quantity": "100 bbl", "to": "LT"})
    stored = issue(session, "convert")
    calculator.type("quantity", "200")
    correct(session, stored)
    calculator.history.undo()
    assert calculator.texts["quantity"] == "100"


def test_undoing_the_import_of_another_job_ends_its_correction(session, model):
    import_sheet(model, HEADINGS, "2P,200,15,850")
    session.correct(issue(session).entry.number)
    model.undo()
    assert model.job().vessel == "Alpha"
    assert not session.correcting


def test_importing_another_job_ends_a_correction(session, model):
    correct(session, issue(session))
    import_sheet(model, HEADINGS, "2P,200,15,850")
    assert not session.correcting


@pytest.mark.parametrize(
    ("setting", "other"),
    [
        ("volume_unit", "bbl"),
        ("temperature_unit", "F"),
        ("density_unit", "g/mL"),
        ("base", "20C"),
        ("density_in", "air"),
    ],
)
def test_deleted_figures_come_back_with_their_meaning(model, setting, other):
    before = model.job()
    TankEditor(model).remove_tanks([0])
    model.form.type(setting, other)
    model.undo()
    assert model.job() == before


def test_a_change_of_unit_is_undone_before_the_edit_that_preceded_it(model):
    model.set_cells([(0, "tov", "300")])
    model.form.type("volume_unit", "bbl")
    model.undo()
    assert (model.rows[0]["tov"], model.form.texts["volume_unit"]) == ("300", "m3")


def test_undo_leaves_a_unit_that_the_restored_cells_do_not_use(model):
    TankEditor(model).remove_tanks([0])
    model.set_cells([(0, "tank", "2P")])
    model.form.type("volume_unit", "bbl")
    model.undo()
    assert model.form.texts["volume_unit"] == "bbl"


def test_undo_after_save_as_keeps_the_new_file(model):
    model.save(Path("alpha.innage"))
    model.choose_ship(ship_named("Star"))
    model.save(Path("bravo.innage"))
    model.undo()
    assert model.path == Path("bravo.innage")
    assert model.unsaved


def test_undo_after_opening_a_file_leaves_that_job_open(session, model):
    jobs.save(Path("bravo.innage"), typed_job("Bravo"), session.context)
    open_job(session, "bravo.innage")
    model.undo()
    assert (model.job().vessel, model.path) == ("Bravo", Path("bravo.innage"))


def test_a_job_brought_back_from_before_an_import_has_no_file(model):
    model.save(Path("alpha.innage"))
    import_sheet(model, HEADINGS, "2P,200,15,850")
    model.save(Path("bravo.innage"))
    model.undo()
    assert (model.job().vessel, model.path) == ("Alpha", None)
    assert model.unsaved


def test_redo_brings_back_a_unit_whose_figures_were_kept(model):
    model.form.type("volume_unit", "bbl")
    model.keep_unit("volume_unit", "m3")
    model.undo()
    model.redo()
    assert (model.form.texts["volume_unit"], model.rows[0]["tov"]) == ("bbl", "100 m³")
