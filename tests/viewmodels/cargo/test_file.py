"""A job shows as saved only when its file holds it, and saving loses nothing."""

import json
from pathlib import Path

import pytest
from cargo_models import open_job, running, typed_job

from innage.cargo.document import Stage
from innage.engine.errors import InnageError
from innage.importers import example
from innage.liquids.products import factored
from innage.storage import jobs, settings, ship_library
from innage.worksheet.fields import ParseContext

FILE = Path("job.innage")
pytestmark = pytest.mark.usefixtures("qapp")


def save_job(session, job):
    session.cargo().replace(job)
    session.cargo().save(FILE)
    return session.cargo()


def save_from_another_window():
    jobs.save(FILE, typed_job(tov="999"), ParseContext())


def saved_tov():
    return jobs.load(FILE)[0].rows(Stage.AFTER)[0]["tov"]


def test_save_refuses_a_file_that_another_window_has_changed():
    with running() as session:
        model = save_job(session, typed_job())
        save_from_another_window()
        with pytest.raises(InnageError, match="has been changed"):
            model.save(FILE)
    assert saved_tov() == "999"


def test_the_user_can_replace_a_changed_file():
    with running() as session:
        model = save_job(session, typed_job())
        save_from_another_window()
        model.save(FILE, overwrite=True)
    assert saved_tov() == "100"


def test_save_still_refuses_a_changed_file_after_a_restart():
    with running() as session:
        save_job(session, typed_job()).set_cells([(0, "tov", "200")])
    save_from_another_window()
    with running() as session, pytest.raises(InnageError, match="has been changed"):
        session.cargo().save(FILE)


@pytest.mark.parametrize("change", [save_from_another_window, FILE.unlink], ids=["changed", "deleted"])
def test_a_restart_shows_a_stale_copy_as_unsaved(change):
    with running() as session:
        save_job(session, typed_job())
    change()
    with running() as session:
        assert session.cargo().unsaved


def test_a_restart_shows_an_unchanged_job_as_saved():
    with running() as session:
        save_job(session, typed_job())
    with running() as session:
        assert not session.cargo().unsaved


def test_a_session_of_an_earlier_release_is_compared_with_its_file():
    with running() as session:
        model = save_job(session, typed_job())
        state = {"job": json.loads(FILE.read_text()), "path": str(FILE), "unsaved": False}
        model.restore(state)
        assert not model.unsaved
        save_from_another_window()
        model.restore(state)
        assert model.unsaved


def define_product(dcf):
    settings.save_product(factored("Blend", f"{dcf} kg/m3/C", "."), replace=True)


def test_redefining_its_product_makes_a_job_unsaved():
    define_product("0.9")
    with running() as session:
        model = save_job(session, typed_job(commodity="Blend"))
        define_product("1.1")
        session.refresh_context()
        assert model.unsaved


def test_a_product_redefined_between_sessions_makes_a_job_unsaved():
    define_product("0.9")
    with running() as session:
        save_job(session, typed_job(commodity="Blend"))
    define_product("1.1")
    with running() as session:
        assert session.cargo().unsaved


def test_redefining_another_product_leaves_a_job_saved():
    with running() as session:
        model = save_job(session, typed_job())
        define_product("1.1")
        session.refresh_context()
        assert not model.unsaved


def test_a_job_keeps_a_product_that_is_removed():
    define_product("0.9")
    with running() as session:
        save_job(session, typed_job(commodity="Blend"))
        settings.remove_product("Blend")
        session.refresh_context()
    with running() as session:
        session.cargo().save(FILE)
    assert list(jobs.load(FILE)[1].products) == ["Blend"]


@pytest.fixture
def gauged_file(laptop):
    """Save a gauged job from another laptop. Its ship is not in this one's library."""
    jobs.save(FILE, example.job(), ParseContext())
    laptop("other")


@pytest.mark.usefixtures("gauged_file")
def test_carried_rows_survive_a_save_without_a_draft():
    carried = json.loads(FILE.read_text())["ship"]
    with running() as session:
        open_job(session, FILE)
        session.cargo().form.type("draft_aft", "")
        session.cargo().save(FILE)
    assert json.loads(FILE.read_text())["ship"] == carried


def change_a_digit(job_record):
    table = job_record["ship"]["tanks"][0]["tables"][0]
    table["rows"] = table["rows"][:-1] + str((int(table["rows"][-1]) + 1) % 10)


def damage_the_file():
    record = json.loads(FILE.read_text())
    change_a_digit(record)
    FILE.write_text(json.dumps(record))


@pytest.mark.usefixtures("gauged_file")
def test_a_changed_digit_in_a_carried_row_is_refused(cli):
    damage_the_file()
    assert "table rows" in cli("cargo job.innage", status=2).err


@pytest.mark.usefixtures("gauged_file")
def test_a_job_with_damaged_rows_can_be_opened_without_them():
    tanks = jobs.load(FILE)[0].rows(Stage.AFTER)
    damage_the_file()
    job = jobs.read(FILE, drop_damaged_rows=True).job
    assert (job.rows(Stage.AFTER), job.ship) == (tanks, None)


@pytest.mark.usefixtures("gauged_file")
def test_the_librarys_tables_replace_damaged_rows(cli):
    sound = cli("cargo job.innage --json").values
    damage_the_file()
    ship_library.save(example.job().ship)
    assert cli("cargo job.innage --json").values == sound


@pytest.mark.usefixtures("gauged_file")
def test_a_session_with_damaged_rows_keeps_its_readings():
    with running() as session:
        model = session.cargo()
        open_job(session, FILE)
        tanks, state = model.rows, model.state()
        change_a_digit(state["job"])
        model.restore(state)
        assert (model.rows, model.ship, model.unsaved) == (tanks, None, True)


@pytest.mark.usefixtures("gauged_file")
def test_a_gauged_job_of_version_2_still_opens(cli):
    expected = cli("cargo job.innage --json").values
    record = {
        key: value for key, value in json.loads(FILE.read_text()).items() if key not in ("ship_digest", "paper_details")
    }
    FILE.write_text(json.dumps(record | {"version": 2}))
    assert cli("cargo job.innage --json").values == expected
