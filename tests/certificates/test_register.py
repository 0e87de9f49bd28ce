import datetime
import os
import random
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pytest
from support import CONVERT, TANK_HEADINGS, TANKS, issue, pdf_text, python, write_csv

from innage.certificates.register import Register
from innage.storage.store import Store

POSIX = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")
# Prints each number once it is issued. Its documents are large, so that most of its time goes into the write.
ISSUER = """
import os
from innage import calculators
from innage.certificates import certificate, pages, register
from innage.worksheet.fields import ParseContext
found = calculators.get("temperature").calculate({"value": "18 C"}, ParseContext())
def render(_):
    return os.urandom(2_000_000), pages.Pages("", "", "A4", False, False, "", [])
while True:
    print(register.Register().issue(certificate.Certificate((found,), {}), render).entry.number, flush=True)
"""


def sequences():
    return sorted(int(entry.number.rpartition("-")[2]) for entry in Register().search())


def test_issue_list_show_and_reprint(cli, home):
    assert cli("register list").out == "" and not home.exists()
    Store("settings").update(station="RTM1")
    number = issue(cli, "--pdf=c.pdf", "--detail=Vessel=Ægir Star", "--detail=cargo=Gasoline")
    today = datetime.date.today()
    assert number == f"RTM1-{today.year}-0001" and number in pdf_text("c.pdf")
    assert cli("register list").out == f"{number}  {today}  Ægir Star  Gasoline\n"
    assert "42107.7820 LT" in cli(f"register show {number}").out
    cli(f"register export {number} again.pdf")
    assert Path("again.pdf").read_bytes() == Path("c.pdf").read_bytes()
    assert [len(Register().search(text)) for text in ("ægir GASO", "%", "' OR 1=1 --", "diesel")] == [1, 0, 0, 0]


def test_a_correction_supersedes_and_changes_nothing(cli, home):
    old = issue(cli, "--pdf=old.pdf")
    assert "reason" in cli(f"{CONVERT} --issue --corrects {old}", status=2).err
    new = issue(cli, f"--corrects={old}", "--reason=Wrong gravity", "--pdf=new.pdf")
    assert f"supersedes No. {old}. Reason: Wrong gravity" in pdf_text("new.pdf")
    assert f"superseded by {new}" in cli("register list").out.splitlines()[1]
    assert Register().get(old).pdf == Path("old.pdf").read_bytes()
    assert new in cli(f"{CONVERT} --issue --corrects {old} --reason again", status=2).err
    with closing(sqlite3.connect(home / "register.sqlite")) as db:
        for statement in ("DELETE FROM certificates", "UPDATE documents SET pdf = ''"):
            with pytest.raises(sqlite3.IntegrityError, match="never changes"):
                db.execute(statement)


def test_twenty_processes_at_once():
    command = [sys.executable, "-m", "innage", *CONVERT.split(), "--issue"]
    running = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(20)]
    printed = {process.communicate(timeout=300)[0].split()[-1].decode() for process in running}
    assert printed == {entry.number for entry in Register().search()}
    assert sequences() == list(range(1, 21))


def test_killed_at_random_moments(home):
    dice, confirmed = random.Random(1), set()
    for _ in range(15):
        with subprocess.Popen([sys.executable, "-c", ISSUER], stdout=subprocess.PIPE, text=True) as process:
            confirmed.add(process.stdout.readline().strip())
            time.sleep(dice.uniform(0, 0.06))
            process.kill()
            confirmed.update(process.stdout.read().split())
    numbers = {entry.number for entry in Register().search()}
    assert confirmed <= numbers and sequences() == list(range(1, len(numbers) + 1))
    assert all(len(Register().get(number).pdf) == 2_000_000 for number in numbers)


def issue_after(limit, **environment):
    """Issues in another process, which loads what it needs and then runs `limit`."""
    script = f"""
import os, resource, sys
from innage.cli.main import run
run({[*CONVERT.split(), "--pdf", "draft.pdf"]})
{limit}
sys.exit(run({[*CONVERT.split(), "--issue"]}))"""
    return python("-c", script, **environment)


@POSIX
def test_a_full_disk(cli, home):
    issue(cli)
    size = (home / "register.sqlite").stat().st_size
    done = issue_after(f"resource.setrlimit(resource.RLIMIT_FSIZE, ({size + 4096},) * 2)")
    assert done.returncode == 2 and "disk is full" in done.stderr
    assert sequences() == [1] and issue(cli).endswith("0002")


@POSIX
def test_a_read_only_folder(cli, home):
    issue(cli)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copy(home / "register.sqlite", folder))
        copy.chmod(0o444)
        Path(folder).chmod(0o555)
        done = issue_after("os.geteuid() or os.setuid(65534)", INNAGE_HOME=folder)
        assert done.returncode == 2 and folder in done.stderr and "denied" in done.stderr
        assert copy.read_bytes() == (home / "register.sqlite").read_bytes()


def test_a_pdf_locked_by_a_viewer(cli, monkeypatch):
    def locked(source, target, replace=Path.replace):
        if target.name == "c.pdf":
            raise PermissionError(13, "The process cannot access the file")
        return replace(source, target)

    Path("c.pdf").write_text("open in a viewer")
    monkeypatch.setattr(Path, "replace", locked)
    message = cli(f"{CONVERT} --issue --pdf c.pdf", status=2).err
    (entry,) = Register().search()
    assert "open in another program" in message and f"register export {entry.number}" in message
    assert Path("c.pdf").read_text() == "open in a viewer"


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda data: b"not a database" * 99, "damaged"),
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: data[:4096] + b"\xff" * 16384 + data[20480:], "damaged"),
        (lambda data: data[:63] + b"\x63" + data[64:], "newer"),
        (lambda data: data[:68] + b"Else" + data[72:], "not an Innage register"),
    ],
)
def test_a_spoilt_register_is_left_untouched(cli, home, spoil, reason):
    issue(cli)
    cli("register backup good.sqlite")
    path = home / "register.sqlite"
    path.write_bytes(spoilt := spoil(path.read_bytes()))
    for command in (f"{CONVERT} --issue", "register list", "register restore good.sqlite", "register backup b.sqlite"):
        assert reason in cli(command, status=2).err
    assert path.read_bytes() == spoilt
    assert "42,107.7820" in cli(f"{CONVERT} --pdf draft.pdf").out


def test_a_restore_rebuilds_a_register_whose_indexes_are_damaged(cli, home):
    number = issue(cli)
    cli("register backup good.sqlite")
    path = home / "register.sqlite"
    path.write_bytes(spoilt := path.read_bytes()[:8192] + b"\xff" * 16384 + path.read_bytes()[24576:])
    assert "damaged" in cli(f"{CONVERT} --issue", status=2).err
    assert "was damaged, and is now mended" in cli("register restore good.sqlite").out
    assert [aside.read_bytes() for aside in home.glob("register.damaged-*")] == [spoilt]
    assert number in cli("register list").out and issue(cli).endswith("0002")


def test_no_output_replaces_the_register(cli, home):
    number = issue(cli)
    assert "must not replace" in cli(f"{CONVERT} --pdf", home / "register.sqlite", status=2).err
    assert number in cli("register list").out


def test_show_has_a_cargos_tanks_and_totals(cli):
    found = cli("cargo --commodity products --issue --json", write_csv("in.csv", [TANK_HEADINGS, *TANKS]))
    assert all(part in cli("register show", found.objects[0]["certificate"]).out for part in ("COT3P", "2793.870 m³"))
