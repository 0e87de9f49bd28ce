"""A job is saved as it is typed, comes back after a restart, and never overwrites anybody's work."""

import datetime
import json
import shutil
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest
from support import ROOT
from whole_jobs import SHIP_AFTER, SHORE_BEFORE, loading, new_job, tank, with_tanks

from innage.cargo.kinds import Operation
from innage.engine.errors import InnageError
from innage.importers import example
from innage.liquids.products import factored
from innage.storage import files, job_changes, jobs, paths, settings, ship_library
from innage.storage.store import Store
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.session import Session
from innage.worksheet.fields import ParseContext

FILE = Path("job.innage")
OLD_FILE = ROOT / "tests/data/format-1/job.innage"
OLD_GAUGED_FILE = ROOT / "tests/data/release-1.1.0/home/gauged.innage"
pytestmark = pytest.mark.usefixtures("qapp")


@contextmanager
def running():
    """Start Innage without a window. The session's `told` lists what the window would show in its banner."""
    session = Session()
    session.told = []
    session.problem_occurred.connect(session.told.append)
    try:
        yield session
    finally:
        session.close()


def type_details(session, **details):
    cargo = session.cargo()
    cargo.type(replace(cargo.document, details={**cargo.document.details, **details}), "details")


def type_volume(session, volume):
    cargo = session.cargo()
    cargo.type(with_tanks(cargo.document, SHIP_AFTER, tank("1P", volume)), "volume")


def start_saved(session, vessel="Alpha", job=None):
    session.cargo().replace(job or loading())
    type_details(session, vessel=vessel, inspected="2026-03-14")
    session.save()
    return session.job_files().path


def open_file(session, path):
    session.job_files().open(jobs.read(path))


def volume_of(job):
    return job.survey_at(SHIP_AFTER).rows[0]["tov"]


def saved_volumes():
    return sorted(volume_of(jobs.load(path)[0]) for path in paths.jobs().glob("*.innage"))


def saved_names():
    return sorted(path.stem for path in paths.jobs().glob("*.innage"))


def change_elsewhere(path, volume=999):
    job, context = jobs.load(path)
    jobs.save(path, with_tanks(job, SHIP_AFTER, tank("1P", volume)), context)


@pytest.fixture
def full_disk(monkeypatch):
    """Make every write of a job file fail, for as long as the list that is returned is not empty."""
    is_full = [True]
    replacing = files.replacing

    def refusing(path):
        if is_full and path.suffix == ".innage":
            raise InnageError("The disk is full.")
        return replacing(path)

    monkeypatch.setattr(files, "replacing", refusing)
    return is_full


# Saving and naming


def test_a_job_is_saved_after_a_pause_and_not_by_the_keystroke(qtbot):
    with running() as session:
        session.cargo().replace(new_job())
        type_volume(session, 5)
        assert saved_names() == []
        qtbot.waitUntil(lambda: session.job_files().status == "saved")
        assert saved_volumes() == ["5"]
        assert saved_names() == [f"Loading {datetime.date.today()}"]


def test_looking_through_a_job_leaves_no_file():
    with running() as session:
        session.cargo().replace(with_tanks(new_job(), SHIP_AFTER, tank("1P", 5)))
        for key in session.cargo().document.survey_keys:
            session.cargo().show_part(Part.of_survey(key))
    with running() as session:
        assert session.cargo().is_open
    assert saved_names() == []


def test_the_last_keystroke_is_saved_before_another_job_opens():
    with running() as session:
        start_saved(session)
        type_volume(session, 7)
        session.cargo().replace(new_job())
    assert saved_volumes() == ["7"]


def test_the_name_follows_the_vessel_even_after_a_restart():
    with running() as session:
        start_saved(session, "Alp")
    with running() as session:
        type_details(session, vessel="Alpha")
    assert saved_names() == ["Alpha 2026-03-14"]


def test_a_name_that_the_user_chose_stays():
    with running() as session:
        start_saved(session)
        session.job_files().save_as(paths.jobs() / "Mine.innage")
        type_details(session, vessel="Bravo")
    assert saved_names() == ["Mine"]


def test_save_as_keeps_the_automatic_file_out_of_the_list():
    with running() as session:
        start_saved(session)
        session.job_files().save_as(FILE)
        assert [job.path for job in session.job_files().recent()] == [FILE.absolute()]
    assert (paths.jobs() / "earlier/Alpha 2026-03-14.innage").exists()


def test_a_copy_does_not_follow_the_job():
    with running() as session:
        start_saved(session)
        session.job_files().save_copy(FILE)
        type_volume(session, 7)
    assert (volume_of(jobs.load(FILE)[0]), saved_volumes()) == ("1000", ["7"])


def test_two_jobs_of_one_vessel_and_day_have_their_own_files():
    with running() as session:
        start_saved(session, "Alpha")
        start_saved(session, "ALPHA")
    assert saved_names() == ["ALPHA 2026-03-14 (2)", "Alpha 2026-03-14"]


@pytest.mark.parametrize(
    ("vessel", "label"),
    [
        ('M/T "Star": a|b?', "M T Star a b"),
        ("../..\\x", "x"),
        ("NUL.", "NUL"),
        ("*", "Loading"),
        ("船" * 300, "船" * 50),
    ],
    ids=["punctuation", "folders", "device", "nothing left", "long"],
)
def test_a_name_is_safe_on_windows(vessel, label):
    with running() as session:
        start_saved(session, vessel)
    assert saved_names() == [f"{label} 2026-03-14"]


def test_a_deleted_jobs_folder_is_made_again():
    with running() as session:
        start_saved(session)
        shutil.rmtree(paths.jobs())
        type_volume(session, 7)
    assert saved_volumes() == ["7"]


def test_a_job_from_elsewhere_is_saved_in_place():
    jobs.save(FILE, loading(), ParseContext())
    with running() as session:
        open_file(session, FILE)
        type_volume(session, 7)
    assert (volume_of(jobs.load(FILE)[0]), saved_names()) == ("7", [])


# Failing to save


def test_a_failure_is_shown_until_a_save_succeeds(full_disk):
    with running() as session:
        start_saved(session)
        assert "disk is full" in session.job_files().status and "not saved" in session.told[-1]
        assert saved_names() == []
        full_disk.clear()
        session.save()
        assert (session.job_files().status, session.told[-1]) == ("saved", "")


def test_a_job_that_could_not_be_saved_comes_back_after_a_restart(full_disk):
    with running() as session:
        start_saved(session)
    full_disk.clear()
    with running() as session:
        assert session.job_files().status == "saved"
    assert saved_volumes() == ["1000"]


def test_a_job_whose_drive_is_removed_goes_on_in_the_jobs_folder():
    Path("stick").mkdir()
    with running() as session:
        start_saved(session)
        session.job_files().save_as("stick" / FILE)
        shutil.rmtree("stick")
        type_volume(session, 7)
    assert saved_volumes() == ["7"]
    assert "now saved as Alpha 2026-03-14.innage" in session.told[-1]


def test_a_job_whose_drive_is_missing_at_the_start_is_not_lost():
    with running() as session:
        start_saved(session)
        session.job_files().save_as(FILE)
    FILE.unlink()
    with running() as session:
        assert session.job_files().status == "saved"
    assert saved_volumes() == ["1000"]


# Two windows, or a window and a command


def test_a_change_on_disk_is_taken_in_if_the_window_has_none():
    with running() as session:
        change_elsewhere(start_saved(session))
        session.refresh_job()
        assert volume_of(session.cargo().document) == "999"
        assert "changed by another window" in session.told[-1]
    assert saved_volumes() == ["999"]


def test_undo_brings_back_what_a_change_on_disk_replaced():
    with running() as session:
        change_elsewhere(start_saved(session))
        session.refresh_job()
        session.cargo().undo()
        assert volume_of(session.cargo().document) == "1000"


def test_changes_in_two_windows_are_both_kept():
    with running() as first, running() as second:
        open_file(second, start_saved(first))
        type_volume(first, 1)
        type_volume(second, 2)
        first.save()
        second.save()
        assert "now saved as Alpha 2026-03-14 (2).innage" in second.told[-1]
    assert saved_volumes() == ["1", "2"]


def test_a_window_follows_a_file_that_another_has_renamed():
    with running() as first, running() as second:
        open_file(second, start_saved(first))
        type_details(first, vessel="Bravo")
        first.save()
        second.refresh_job()
        type_volume(second, 2)
    assert (saved_names(), saved_volumes()) == (["Bravo 2026-03-14"], ["2"])


def test_a_job_whose_file_is_replaced_by_another_job_gets_a_new_file():
    with running() as session:
        path = start_saved(session)
        jobs.save(path, with_tanks(new_job(), SHIP_AFTER, tank("1P", 3)), ParseContext())
        session.refresh_job()
    assert saved_volumes() == ["1000", "3"]


def test_unsaved_changes_do_not_overwrite_a_changed_file_after_a_restart(full_disk):
    full_disk.clear()
    with running() as session:
        path = start_saved(session)
        full_disk.append(True)
        type_volume(session, 200)
    full_disk.clear()
    change_elsewhere(path)
    with running() as session:
        session.cargo()
    assert saved_volumes() == ["200", "999"]


# Restarting


def test_a_restart_shows_the_same_job_and_part():
    with running() as session:
        start_saved(session)
        session.cargo().show_part(Part.of_survey(SHORE_BEFORE))
        job = session.cargo().document
    with running() as session:
        assert (session.cargo().document, session.cargo().part) == (job, Part.of_survey(SHORE_BEFORE))
        assert session.job_files().status == "saved"


def test_a_restart_shows_a_change_that_was_made_meanwhile():
    with running() as session:
        path = start_saved(session)
    change_elsewhere(path)
    with running() as session:
        assert volume_of(session.cargo().document) == "999"


def test_a_restart_finds_the_job_in_a_data_folder_that_has_moved(home, laptop):
    with running() as session:
        start_saved(session)
    shutil.move(home, laptop("moved"))
    with running() as session:
        assert session.job_files().path.parent == paths.jobs()


def test_a_restart_says_that_the_last_job_is_damaged():
    with running() as session:
        path = start_saved(session)
    path.write_text("{")
    with running() as session:
        assert not session.cargo().is_open
        assert "Alpha 2026-03-14.innage is damaged" in session.told[-1]


def test_a_restart_keeps_a_correction():
    with running() as session:
        start_saved(session)
        session.correct("AB-2026-0001")
    with running() as session:
        assert session.cargo().is_open and session.correcting == "AB-2026-0001"


@pytest.mark.parametrize("state", [None, ["survey"], ["gone", "", ""], ["survey", "ship", "later"]])
def test_a_damaged_part_in_a_session_is_ignored(state):
    assert Part.from_state(state) is None


# Files and sessions of 1.0.0 and 1.1.0


def test_opening_an_old_file_does_not_rewrite_it():
    shutil.copy(OLD_GAUGED_FILE, FILE)
    with running() as session:
        open_file(session, FILE)
        session.cargo().show_part(Part(PartKind.SUMMARY))
        session.set(decimal_mark="comma")
        session.refresh_context()
        session.job_files().keep()
    with running() as session:
        assert session.job_files().path == FILE.absolute()
    assert FILE.read_bytes() == OLD_GAUGED_FILE.read_bytes()


def test_an_old_file_is_copied_once_before_it_is_rewritten():
    shutil.copy(OLD_FILE, FILE)
    with running() as session:
        open_file(session, FILE)
        for client in ("A", "AB"):
            type_details(session, client=client)
            session.save()
    assert sorted(path.name for path in Path().glob("*.innage")) == ["job (old format).innage", "job.innage"]
    assert Path("job (old format).innage").read_bytes() == OLD_FILE.read_bytes()
    assert jobs.load(FILE)[0].details == {"client": "AB"}


def test_a_command_also_copies_an_old_file_before_it_rewrites_it():
    shutil.copy(OLD_FILE, FILE)
    job_changes.change(FILE, lambda stored: stored)
    assert Path("job (old format).innage").read_bytes() == OLD_FILE.read_bytes()


def write_old_session(unsaved):
    shutil.copy(OLD_FILE, FILE)
    state = {"job": json.loads(OLD_FILE.read_bytes()), "path": str(FILE), "unsaved": unsaved}
    Store("session-1").update(cargo=state)


def test_an_old_session_opens_its_saved_file():
    write_old_session(unsaved=False)
    with running() as session:
        assert session.job_files().path == FILE.absolute()


def test_an_old_session_keeps_its_job_if_the_file_was_overwritten():
    write_old_session(unsaved=False)
    jobs.save(FILE, loading(), ParseContext())
    with running() as session:
        assert len(jobs.load(session.job_files().path)[0].all_rows) == 4


def test_unsaved_changes_of_an_old_session_do_not_rewrite_its_file():
    write_old_session(unsaved=True)
    with running() as session:
        assert session.job_files().path.parent == paths.jobs()
    assert FILE.read_bytes() == OLD_FILE.read_bytes()


# The user's own products


def define_product(dcf):
    settings.save_product(factored("Blend", f"{dcf} kg/m3/C", "."), replace=True)


def start_with_blend(session):
    job = new_job(Operation.LOAD, Blend={"commodity": "Blend", "density": "850"})
    return start_saved(session, job=with_tanks(job, SHIP_AFTER, tank("1P", 5)))


def test_redefining_its_product_is_saved_in_the_job():
    define_product("0.9")
    with running() as session:
        path = start_with_blend(session)
        define_product("1.1")
        session.refresh_context()
    assert jobs.load(path)[1].products == {"Blend": factored("Blend", "1.1 kg/m3/C", ".")}


def test_a_product_redefined_between_sessions_does_not_change_the_job():
    define_product("0.9")
    with running() as session:
        start_with_blend(session)
    define_product("1.1")
    with running() as session:
        name = session.cargo().document.parcels["Blend"]["commodity"]
        assert session.cargo().context.products[name] == factored(name, "0.9 kg/m3/C", ".")


def test_redefining_another_product_leaves_a_job_saved():
    with running() as session:
        start_saved(session)
        define_product("1.1")
        session.refresh_context()
        assert not session.job_files().has_changes


def test_a_job_keeps_a_product_that_is_removed():
    define_product("0.9")
    with running() as session:
        path = start_with_blend(session)
        settings.remove_product("Blend")
        session.refresh_context()
        type_volume(session, 7)
    assert list(jobs.load(path)[1].products) == ["Blend"]


# The rows of capacity tables that a job carries


@pytest.fixture
def gauged_file(laptop):
    """Save a gauged job from another laptop. Its ship is not in this one's library."""
    jobs.save(FILE, example.job(), ParseContext())
    laptop("other")


def carried_rows():
    return json.loads(FILE.read_bytes())["sites"][0]["ship"]


def change_a_digit(job_record):
    table = job_record["sites"][0]["ship"]["tanks"][0]["tables"][0]
    table["rows"] = table["rows"][:-1] + str((int(table["rows"][-1]) + 1) % 10)


def damage_the_file():
    record = json.loads(FILE.read_bytes())
    change_a_digit(record)
    FILE.write_text(json.dumps(record))


@pytest.mark.usefixtures("gauged_file")
def test_carried_rows_survive_a_save_without_a_draft():
    carried = carried_rows()
    with running() as session:
        open_file(session, FILE)
        session.cargo().edit(session.cargo().document.with_each_survey(lambda survey: replace(survey, drafts={})))
    assert jobs.load(FILE)[0].survey_at(SHIP_AFTER).drafts == {}
    assert carried_rows() == carried


@pytest.mark.usefixtures("gauged_file")
def test_a_changed_digit_in_a_carried_row_is_refused():
    damage_the_file()
    with pytest.raises(jobs.DamagedRows, match="table rows"):
        jobs.read(FILE)


@pytest.mark.usefixtures("gauged_file")
def test_a_job_with_damaged_rows_can_be_opened_without_them():
    tanks = jobs.load(FILE)[0].all_rows
    damage_the_file()
    job = jobs.read(FILE, drop_damaged_rows=True).job
    assert (job.all_rows, job.sites[0].ship) == (tanks, None)


@pytest.mark.usefixtures("gauged_file")
def test_the_librarys_tables_replace_damaged_rows():
    damage_the_file()
    ship = ship_library.save(example.job().sites[0].ship)
    assert jobs.load(FILE)[0].sites[0].ship is ship


@pytest.mark.usefixtures("gauged_file")
def test_a_session_with_damaged_rows_keeps_its_readings():
    with running() as session:
        open_file(session, FILE)
        tanks = session.cargo().document.all_rows
        state = session.job_files().state() | {"path": "", "unsaved": True}
        change_a_digit(state["job"])
        session.job_files().restore(state)
        assert (session.cargo().document.all_rows, session.cargo().document.sites[0].ship) == (tanks, None)


def test_a_gauged_job_of_version_2_still_opens():
    assert json.loads(OLD_GAUGED_FILE.read_bytes())["version"] == 2
    assert jobs.load(OLD_GAUGED_FILE)[0].ship.name == "Example Star"
