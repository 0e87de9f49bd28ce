from pathlib import Path

import pytest
from cargo_models import ship_named

from innage.viewmodels.cargo.job_commands import JobCommandsModel

FILE = Path("job.innage")


@pytest.fixture
def commands(session, cargo):
    return JobCommandsModel(session)


def test_work_is_safe_once_it_is_saved(commands):
    assert commands.would_lose_work
    commands.save(FILE, overwrite=False)
    assert not commands.would_lose_work


def test_work_is_safe_once_it_is_certified(commands, cargo):
    cargo.certified = cargo.job()
    assert not commands.would_lose_work


def test_a_new_job_is_blank(commands, cargo):
    commands.new()
    assert cargo.rows == ()


def test_the_recent_files_are_the_last_eight_without_repeats(commands):
    for name in "abcdefghic":
        commands.save(Path(f"{name}.innage"), overwrite=True)
    assert "".join(Path(name).stem for name in commands.recent_files()) == "cihgfedb"


def test_opening_a_file_that_was_saved_after_it_was_read_gives_the_saved_job(commands, cargo):
    commands.save(FILE, overwrite=False)
    stored = commands.read(FILE)
    cargo.set_cells([(0, "tov", "200")])
    commands.save(FILE, overwrite=False)
    commands.open(stored)
    assert cargo.rows[0]["tov"] == "200"


def test_only_another_ships_tables_are_asked_about(commands, cargo):
    cargo.choose_ship(ship_named("Alpha"))
    assert not commands.readings_may_be_of_another_ship(ship_named("Alpha"))
    assert commands.readings_may_be_of_another_ship(ship_named("Bravo"))
