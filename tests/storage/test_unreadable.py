"""A store that cannot be read never looks empty, though Python 3.14's `Path.exists` answers False for it."""

import errno
import os
import sys
from pathlib import Path

import pytest
from support import issue
from tables import box

from innage.storage import files, paths


@pytest.fixture
def deny(monkeypatch):
    """Return a function that denies access to a named file, and makes `exists` and `is_file` act as in 3.14."""

    def guard(real, name):
        def attempt(path, *arguments, **named):
            if isinstance(path, str | Path) and Path(path).name == name:
                raise PermissionError(errno.EACCES, "Access is denied")
            return real(path, *arguments, **named)

        return attempt

    def use(name):
        monkeypatch.setattr(Path, "exists", lambda path: os.path.exists(path))  # noqa: PTH110
        monkeypatch.setattr(Path, "is_file", lambda path: os.path.isfile(path))  # noqa: PTH113
        monkeypatch.setattr(os, "stat", guard(os.stat, name))
        monkeypatch.setattr(Path, "open", guard(Path.open, name))
        monkeypatch.setattr(files.time, "sleep", lambda _: None)

    return use


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("register.sqlite", "register list"),
        ("register.sqlite", "register backup new.sqlite"),
        ("ships.sqlite", "capacity list"),
        ("office.sqlite", "register backup office.sqlite"),
        ("office.sqlite", "register restore office.sqlite"),
        ("products.json", "product list"),
        ("products.json", "product remove Methanol"),
        ("conventions.json", "conventions list"),
        ("conventions.json", "conventions remove Acme"),
    ],
)
def test_an_unreadable_store_is_an_error(cli, deny, name, command):
    issue(cli)
    cli(f"capacity import S {box()}")
    cli("register backup office.sqlite")
    deny(name)
    assert "access to it is denied" in cli(command, status=2).err


@pytest.mark.parametrize("name", ["settings.json", "products.json"])
def test_a_calculation_warns_that_it_could_not_read_the_settings(cli, deny, name):
    deny(name)
    assert name in cli("temperature 18C").err


def test_an_unreadable_portable_marker_does_not_switch_to_another_data_folder(deny, monkeypatch, tmp_path):
    monkeypatch.delenv("INNAGE_HOME")
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "Innage.exe"))
    deny("portable.txt")
    assert paths.home() == tmp_path / "data"
