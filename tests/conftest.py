import copy
import gc
import itertools
import json
import os
import re
import shlex
import shutil
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import settings
from processes import ForkedPopen
from support import write_csv

from innage.cli.main import run
from innage.importers.core import table_files
from innage.storage.store import Store

os.environ.setdefault("QT_QPA_PLATFORM", "windows" if sys.platform == "win32" else "offscreen")
os.environ["LC_ALL"] = "C.UTF-8"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=300)
settings.load_profile("seeded")
gc.set_threshold(50_000)  # With the usual 700, collecting garbage takes a sixth of the time.
_folder_numbers = itertools.count()
_IN_MEMORY = Path("/dev/shm")


def pytest_configure():
    """Keep the temporary files in memory where there is room, so that no save or commit waits for the disk."""
    if "TMPDIR" not in os.environ and os.access(_IN_MEMORY, os.W_OK) and shutil.disk_usage(_IN_MEMORY).free > 2**31:
        os.environ["TMPDIR"] = tempfile.tempdir = str(_IN_MEMORY)


def pytest_collection_finish():
    gc.freeze()  # The modules and the tests live to the end, so no collection needs to look at them.


@pytest.fixture
def tmp_path(tmp_path_factory, request):
    """Make a folder for one test, and keep it only if the test fails.

    This replaces pytest's own fixture, which lists all the earlier tests' folders to find a free name.
    """
    folder = tmp_path_factory.mktemp(f"test{next(_folder_numbers)}", numbered=False)
    failures = request.session.testsfailed
    yield folder
    if request.session.testsfailed == failures:
        shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture(scope="module")
def once(tmp_path_factory):
    """Return a function that runs a slow set-up for the first test of a module, and copies its files for the others.

    The set-up must have no effect but its result and the files in the test's folder, which include the data folder.
    """
    done = {}

    def run_once(name, set_up):
        if name not in done:
            result = set_up()
            done[name] = result, shutil.copytree(Path.cwd(), tmp_path_factory.mktemp(name) / "files")
        else:
            result, files = done[name]
            shutil.copytree(files, Path.cwd(), dirs_exist_ok=True)
        return copy.deepcopy(result)

    return run_once


@pytest.fixture(scope="session", autouse=True)
def bytecode_for_child_processes(tmp_path_factory):
    """Where Python may not write bytecode beside the sources, let child processes share a temporary cache.

    Otherwise each of them would compile Innage again.
    """
    with pytest.MonkeyPatch.context() as patch:
        if sys.dont_write_bytecode:
            folder = tmp_path_factory.getbasetemp()
            if "PYTEST_XDIST_WORKER" in os.environ:
                folder = folder.parent
            patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
            patch.setenv("PYTHONPYCACHEPREFIX", str(folder / "bytecode"))
        yield


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Each test has its own data folder, whose name is not ASCII, and works in its own directory."""
    folder = tmp_path / "Prüfer Ø 数据"
    monkeypatch.setenv("INNAGE_HOME", str(folder))
    monkeypatch.chdir(tmp_path)
    return folder


@pytest.fixture(autouse=True)
def workbook_reader(monkeypatch):
    """Fork the process that reads a workbook. The tests of that process override this fixture, and start it anew."""
    if sys.platform == "linux":
        monkeypatch.setattr(table_files, "subprocess", SimpleNamespace(Popen=ForkedPopen, DEVNULL=None))


@pytest.fixture
def cli(capsys, qapp):
    """Run a command line. It is split at spaces, and further arguments are passed whole."""

    def invoke(words, *more, status=0):
        code = run([*words.split(), *map(str, more)])
        out, err = capsys.readouterr()
        assert code == status, err or out
        objects = [json.loads(line) for line in out.splitlines() if line.startswith("{")]
        values = [{key: result["value"] for key, result in each.get("results", {}).items()} for each in objects]
        return SimpleNamespace(out=out, err=err, objects=objects, values=values)

    return invoke


@pytest.fixture
def laptop(monkeypatch, tmp_path):
    """Move to the data folder of that name, and give it a station code if one is named."""

    def use(name, station=""):
        monkeypatch.setenv("INNAGE_HOME", str(tmp_path / name))
        if station:
            Store("settings").update(station=station)
        return tmp_path / name

    return use


@pytest.fixture
def cargo(cli):
    """Calculate a survey that is given as lines of CSV, separated by slashes."""

    def run(text, *flags, commodity="products", status=0):
        write_csv("in.csv", [[line] for line in text.split(" / ")])
        found = cli("cargo in.csv --json", *([f"--commodity={commodity}"] if commodity else []), *flags, status=status)
        if not status:
            found.totals, found.warnings = found.values[0], " ".join(found.objects[0]["warnings"])
            found.parcels = {each["name"]: each["results"] for each in found.objects[0]["parcels"]}
        found.answers = [shlex.split(flag) for flag in re.findall(r"^    (--.*)", found.err, re.MULTILINE)]
        return found

    return run
