"""Starting, finding and recovering jobs."""

import os
from dataclasses import replace
from pathlib import Path

import pytest
from whole_jobs import CONTEXT, SHIP_AFTER, loading, tank, with_tanks

from innage.cargo.attendance import report
from innage.cargo.kinds import Operation
from innage.certificates.register import backups
from innage.storage import files, job_folder, jobs, paths
from innage.storage.store import Store
from innage.viewmodels.cargo.job_commands import JobCommandsModel
from innage.viewmodels.job.parts import PartKind


@pytest.fixture
def commands(session):
    return JobCommandsModel(session)


def saved(vessel, day=1, **details):
    """Put a job into the jobs folder, as if it was last saved on this day of January 1980."""
    job = replace(loading(), details={"vessel": vessel, **details})
    path = job_folder.add(vessel, jobs.to_bytes(job, CONTEXT))
    os.utime(path, (0, 315_576_000 + (day - 1) * 86_400))
    return path


def titles(session, search=""):
    return [job.title for job in session.job_files().recent(search)]


@pytest.mark.parametrize(("operation", "kind"), [(Operation.LOAD, PartKind.CONTRACT), (None, PartKind.SURVEY)])
def test_a_new_job_shows_its_first_part(commands, session, operation, kind):
    commands.start(operation)
    assert session.cargo().part.kind is kind


def test_a_new_job_has_the_users_units_and_base(commands, session):
    session.choose_unit_system("us")
    commands.start(Operation.LOAD)
    assert session.cargo().document.settings.items() >= {"volume_unit": "bbl", "base": "60F"}.items()


def test_a_job_without_figures_follows_the_units_and_gets_no_file(commands, session):
    session.choose_unit_system("us")
    commands.start(Operation.LOAD)
    session.choose_unit_system("metric")
    session.save()
    assert session.cargo().document.settings.items() >= {"volume_unit": "m3", "base": "15C"}.items()
    assert titles(session) == []


@pytest.mark.parametrize(
    "with_figure",
    [
        lambda job: with_tanks(job, SHIP_AFTER, tank("1P", 5)),
        lambda job: replace(job, parcels={"Crude": {"density": "33.1"}}),
    ],
    ids=["reading", "density"],
)
def test_a_job_with_a_figure_keeps_its_units(commands, session, with_figure):
    session.choose_unit_system("us")
    commands.start(Operation.LOAD)
    session.cargo().edit(with_figure(session.cargo().document))
    session.choose_unit_system("metric")
    assert session.cargo().document.settings["density_unit"] == "API"


def test_the_example_gets_a_file_only_when_it_is_edited(commands, session):
    commands.load_example()
    session.save()
    assert titles(session) == []
    session.cargo().edit(replace(session.cargo().document, details={"vessel": "Mine"}))
    session.save()
    assert titles(session) == ["Mine"]


def test_a_job_that_is_made_from_another_is_saved_at_once(commands, session):
    commands.open_document(loading(), ".")
    assert session.job_files().status == "saved"


def test_opening_the_open_jobs_file_gives_its_latest_edit(commands, session):
    path = saved("Alpha")
    commands.open(path)
    session.cargo().edit(with_tanks(session.cargo().document, SHIP_AFTER, tank("1P", 200)))
    commands.open(path)
    assert session.cargo().document.survey_at(SHIP_AFTER).rows[0]["tov"] == "200"


def test_recent_jobs_are_listed_with_the_latest_first(session):
    saved("Alpha", day=2)
    path = saved("Bravo", day=3, place="Rotterdam", inspected="14 March 2026")
    saved("Charlie", day=1)
    assert titles(session) == ["Bravo", "Alpha", "Charlie"]
    assert session.job_files().recent()[0] == ("Bravo", "Loading · Rotterdam · 14 March 2026", path)


def test_a_search_needs_every_word_and_ignores_case_and_accents(session):
    saved("Alpha", place="Gävle", client="Acme")
    saved("Bravo", place="Gävle")
    assert titles(session, "GAVLE acme gasoil") == ["Alpha"]


def test_listing_calculates_nothing_and_reads_only_changed_files(session, monkeypatch):
    saved("Alpha")
    titles(session)
    changed = saved("Bravo", day=2)
    read = []
    monkeypatch.setattr(report, "calculate", None)
    monkeypatch.setattr(files, "read", lambda path, _: read.append(path) or path.read_bytes())
    assert (titles(session), read) == (["Bravo", "Alpha"], [changed])


def test_a_damaged_file_is_listed_under_its_name(session):
    saved("Alpha").write_text("[")
    (job,) = session.job_files().recent()
    assert job.title == "Alpha" and job.subtitle.startswith("Cannot be read")


def test_a_damaged_index_is_made_again(session):
    path = saved("Alpha")
    Store("job-index").update(files={str(path): [1, 2]})
    assert titles(session) == ["Alpha"]


def test_a_file_from_elsewhere_is_listed_once_and_found_by_its_id(commands, session):
    job = loading()
    path = Path("job.innage").absolute()
    jobs.save(path, job, CONTEXT)
    commands.open(path)
    commands.open(path)
    commands.close()
    assert [job.path for job in session.job_files().recent()] == [path]
    assert session.job_files().find(job.job_id) == path


@pytest.mark.parametrize("job_id", ["", "unknown"])
def test_an_unknown_id_finds_nothing(session, job_id):
    job_folder.add("No id", jobs.to_bytes(replace(loading(), job_id=""), CONTEXT))
    assert session.job_files().find(job_id) is None


def test_a_job_that_another_window_left_unsaved_is_recovered_once(commands, session):
    Store("session-2").update(cargo={"job": jobs.to_record(loading(), CONTEXT), "path": "", "unsaved": True})
    (job,) = commands.unsaved_jobs()
    commands.recover(job)
    assert (session.job_files().status, commands.unsaved_jobs()) == ("saved", [])


def test_a_backup_restores_only_the_jobs_that_are_missing(session):
    lost = saved("Alpha")
    contents = lost.read_bytes()
    edited = saved("Bravo")
    backups.back_up(Path("backup.sqlite"))
    backups.back_up(Path("backup.sqlite"))
    lost.unlink()
    jobs.save(edited, replace(jobs.load(edited)[0], details={"vessel": "Edited"}), CONTEXT)
    assert "Jobs added: 1." in backups.restore(Path("backup.sqlite")).text
    assert (lost.read_bytes(), sorted(titles(session))) == (contents, ["Alpha", "Edited"])
    assert len(list(paths.jobs().iterdir())) == 2
