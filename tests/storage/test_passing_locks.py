"""A virus scanner holds a file for a moment after it is written, and Windows then refuses everyone else."""

import errno
import shutil
from pathlib import Path

import pytest
from support import CONVERT, EXAMPLES, ROOT
from whole_jobs import loading

from innage.engine.errors import InnageError
from innage.storage import files
from innage.storage.store import Store
from innage.viewmodels.session import Session

FORMAT_1 = ROOT / "tests/data/format-1"


@pytest.fixture
def scanner(monkeypatch):
    """Return a dict that sets, by file name, how many attempts to open or replace the file are refused."""
    refusals = {}

    def guarded(real, held):
        def attempt(*arguments, **named):
            name = Path(arguments[held]).name
            if refusals.get(name):
                refusals[name] -= 1
                raise PermissionError(errno.EACCES, "The process cannot access the file")
            return real(*arguments, **named)

        return attempt

    monkeypatch.setattr(Path, "open", guarded(Path.open, 0))
    monkeypatch.setattr(Path, "replace", guarded(Path.replace, 1))
    monkeypatch.setattr(files.time, "sleep", lambda _: None)
    return refusals


def test_a_passing_lock_is_waited_out(cli, home, scanner):
    shutil.copytree(FORMAT_1, home)
    scanner.update({"session-1.json": 3, "job.innage": 3, "loading.csv": 3, "c.pdf": 3})
    session = Session()
    assert len(session.cargo().document.all_rows) == 4 and not session.problems()
    session.close()
    cli("cargo", home / "job.innage")
    cli("cargo --commodity crude", EXAMPLES / "loading.csv")
    cli(f"{CONVERT} --pdf c.pdf")
    assert not any(scanner.values())


def test_autosave_never_overwrites_a_sheet_that_it_could_not_read(qapp, home, scanner):
    shutil.copytree(FORMAT_1, home)
    scanner["session-1.json"] = 1000
    session = Session()
    scanner.clear()
    session.cargo().replace(loading())
    assert session.save() and "Recent jobs" in session.problems()[0]
    assert len(session.other_unsaved_jobs()["session-1"]["job"]["tanks"]) == 4
    session.close()


def test_what_could_not_be_read_is_never_written(home, scanner):
    shutil.copytree(FORMAT_1, home)
    scanner["products.json"] = 1000
    store = Store("products")
    scanner.clear()
    with pytest.raises(InnageError, match="Cannot read"):
        store.update(products=store.record("products") | {"Other": {}})
    assert list(Store("products").record("products")) == ["Cut"]
