"""No number is issued twice, and the user is warned if the clock seems to be wrong."""

import datetime
import shutil
import sqlite3
from contextlib import closing

import pytest
from support import CONVERT, issue

from innage.certificates.register import register, station

CODES = pytest.mark.parametrize("code", ["", "RTM1"])


@CODES
def test_a_copied_data_folder_gets_a_new_code_and_a_warning(cli, laptop, tmp_path, code):
    original = laptop("a", code)
    first = issue(cli)
    shutil.copytree(original, tmp_path / "b")
    second = issue(cli)
    laptop("b")
    result = cli(f"{CONVERT} --issue --json")
    assert result.objects[0]["certificate"] not in (first, second) and "copied or moved" in result.err


@CODES
def test_a_usb_drive_has_its_code_again_when_it_returns_from_another_machine(cli, laptop, monkeypatch, code):
    laptop("stick", code)
    first = issue(cli)
    with monkeypatch.context() as elsewhere:
        elsewhere.setattr(station, "machine", lambda: "another")
        assert issue(cli).split("-")[0] != first.split("-")[0]
    assert issue(cli) == first.replace("-0001", "-0002")


def test_a_moved_folder_can_have_its_code_again(cli, laptop, tmp_path):
    laptop("old")
    cli("register station rtm1")
    first = issue(cli)
    (tmp_path / "old").rename(laptop("new"))
    cli("register station RTM1")
    assert issue(cli) == first.replace("-0001", "-0002")


def test_a_station_code_that_is_too_short_is_refused(cli):
    assert "2 to 8" in cli("register station a", status=2).err


@CODES
@pytest.mark.parametrize("where", ["a", "b"])
def test_no_number_is_repeated_when_a_backup_is_copied_over_the_register(cli, laptop, code, where):
    laptop("a", code)
    issued = [issue(cli)]
    cli("register backup stick.sqlite")
    issued.append(issue(cli))
    laptop(where).mkdir(exist_ok=True)
    shutil.copy("stick.sqlite", laptop(where) / "register.sqlite")
    assert issue(cli) not in issued
    with closing(sqlite3.connect("stick.sqlite")) as db:
        tables = {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
    assert tables == {"certificates", "documents", "job_files"}


def test_a_clock_that_was_set_back_gives_a_warning(cli, monkeypatch):
    def at(year):
        monkeypatch.setattr(register, "clock", lambda: datetime.datetime(year, 1, 5).astimezone())

    at(2027)
    future = issue(cli)
    at(2026)
    assert f"before {future} was issued" in cli(f"{CONVERT} --issue").err
    assert not cli(f"{CONVERT} --issue").err
    assert f"before {future} was issued" in cli(f"{CONVERT} --issue --corrects {future} --reason Regauged").err
