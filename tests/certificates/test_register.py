import datetime
import os
import random
import shutil
import sqlite3
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pytest
from processes import RUN_COMMAND, Process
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
calculation = calculators.get("temperature").calculate({"value": "18 C"}, ParseContext())
def render(_):
    return os.urandom(2_000_000), pages.Pages("", "", "A4", False, False, "", [])
while True:
    print(register.Register().issue(certificate.Certificate((calculation,), {}), render).entry.number, flush=True)
"""


def sequences():
    return sorted(int(entry.number.rpartition("-")[2]) for entry in Register().search())


def test_listing_an_empty_register_creates_nothing(cli, home):
    assert cli("register list").out == ""
    assert not home.exists()


@pytest.fixture
def issued(cli):
    """Issue one certificate as c.pdf, and return its number."""
    Store("settings").update(station="RTM1")
    return issue(cli, "--pdf=c.pdf", "--detail=Vessel=Ægir Star", "--detail=cargo=Gasoline")


def test_a_certificate_is_numbered_by_station_year_and_sequence(issued):
    assert issued == f"RTM1-{datetime.date.today().year}-0001"
    assert issued in pdf_text("c.pdf")


def test_list_has_the_number_date_vessel_and_cargo(cli, issued):
    assert cli("register list").out == f"{issued}  {datetime.date.today()}  Ægir Star  Gasoline\n"


def test_show_has_the_results(cli, issued):
    assert "42107.7820 LT" in cli(f"register show {issued}").out


def test_export_writes_the_bytes_that_were_issued(cli, issued):
    cli(f"register export {issued} again.pdf")
    assert Path("again.pdf").read_bytes() == Path("c.pdf").read_bytes()


@pytest.mark.parametrize(("text", "count"), [("ægir GASO", 1), ("%", 0), ("' OR 1=1 --", 0), ("diesel", 0)])
def test_search_looks_for_plain_words_in_any_case(issued, text, count):
    assert len(Register().search(text)) == count


def test_a_correction_needs_a_reason(cli, issued):
    assert "reason" in cli(f"{CONVERT} --issue --corrects {issued}", status=2).err


def test_a_correction_supersedes_a_certificate_and_does_not_change_it(cli, issued):
    correction = issue(cli, f"--corrects={issued}", "--reason=Wrong gravity", "--pdf=new.pdf")
    assert f"supersedes No. {issued}. Reason: Wrong gravity" in pdf_text("new.pdf")
    assert f"superseded by {correction}" in cli("register list").out.splitlines()[1]
    assert Register().get(issued).pdf == Path("c.pdf").read_bytes()


def test_a_superseded_certificate_cannot_be_corrected_again(cli, issued):
    correction = issue(cli, f"--corrects={issued}", "--reason=Wrong gravity")
    assert correction in cli(f"{CONVERT} --issue --corrects {issued} --reason again", status=2).err


def test_the_database_forbids_changing_an_issued_certificate(issued, home):
    with closing(sqlite3.connect(home / "register.sqlite")) as db:
        for statement in ("DELETE FROM certificates", "UPDATE documents SET pdf = ''"):
            with pytest.raises(sqlite3.IntegrityError, match="never changes"):
                db.execute(statement)


def test_twenty_processes_at_once_get_consecutive_numbers():
    running = [Process(RUN_COMMAND, *CONVERT.split(), "--issue") for _ in range(20)]
    assert [process.wait() for process in running] == [0] * 20
    printed = {process.printed_words()[-1] for process in running}
    assert printed == {entry.number for entry in Register().search()}
    assert sequences() == list(range(1, 21))


def test_no_confirmed_certificate_is_lost_when_the_process_is_killed(home):
    dice = random.Random(1)
    confirmed = set()
    for _ in range(15):
        process = Process(ISSUER)
        process.wait_for_output()
        time.sleep(dice.uniform(0, 0.06))
        process.kill()
        confirmed.update(process.printed_words())
    numbers = {entry.number for entry in Register().search()}
    assert confirmed <= numbers and sequences() == list(range(1, len(numbers) + 1))
    assert all(len(Register().get(number).pdf) == 2_000_000 for number in numbers)


def issue_after(limit, **environment):
    """Issue a certificate in another process, which loads what it needs and then runs `limit`."""
    script = f"""
import os, resource, sys
from innage.cli.main import run
run({[*CONVERT.split(), "--pdf", "draft.pdf"]})
sys.dont_write_bytecode = True
{limit}
sys.exit(run({[*CONVERT.split(), "--issue"]}))"""
    return python("-c", script, **environment)


@POSIX
def test_a_full_disk_is_reported_and_uses_no_number(cli, home):
    issue(cli)
    size = (home / "register.sqlite").stat().st_size
    done = issue_after(f"resource.setrlimit(resource.RLIMIT_FSIZE, ({size + 4096},) * 2)")
    assert done.returncode == 2 and "disk is full" in done.stderr
    assert sequences() == [1] and issue(cli).endswith("0002")


@POSIX
def test_a_read_only_folder_is_reported_and_left_unchanged(cli, home):
    issue(cli)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copy(home / "register.sqlite", folder))
        copy.chmod(0o444)
        Path(folder).chmod(0o555)
        done = issue_after("os.geteuid() or os.setuid(65534)", INNAGE_HOME=folder)
        assert done.returncode == 2 and folder in done.stderr and "denied" in done.stderr
        assert copy.read_bytes() == (home / "register.sqlite").read_bytes()


def test_a_certificate_is_still_issued_when_a_viewer_has_locked_the_pdf(cli, monkeypatch):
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
    ("damage", "reason"),
    [
        (lambda data: b"not a database" * 99, "damaged"),
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: data[:4096] + b"\xff" * 16384 + data[20480:], "damaged"),
        (lambda data: data[:63] + b"\x63" + data[64:], "newer"),
        (lambda data: data[:68] + b"Else" + data[72:], "not an Innage register"),
    ],
)
def test_a_damaged_register_is_left_untouched(cli, home, damage, reason):
    issue(cli)
    cli("register backup good.sqlite")
    path = home / "register.sqlite"
    path.write_bytes(damaged := damage(path.read_bytes()))
    for command in (f"{CONVERT} --issue", "register list", "register restore good.sqlite", "register backup b.sqlite"):
        assert reason in cli(command, status=2).err
    assert path.read_bytes() == damaged
    assert "42,107.7820" in cli(f"{CONVERT} --pdf draft.pdf").out


def test_a_restore_rebuilds_a_register_whose_indexes_are_damaged(cli, home):
    number = issue(cli)
    cli("register backup good.sqlite")
    path = home / "register.sqlite"
    path.write_bytes(damaged := path.read_bytes()[:8192] + b"\xff" * 16384 + path.read_bytes()[24576:])
    assert "damaged" in cli(f"{CONVERT} --issue", status=2).err
    assert "was damaged, and is now repaired" in cli("register restore good.sqlite").out
    assert [aside.read_bytes() for aside in home.glob("register.damaged-*")] == [damaged]
    assert number in cli("register list").out and issue(cli).endswith("0002")


def test_no_output_replaces_the_register(cli, home):
    number = issue(cli)
    assert "must not replace" in cli(f"{CONVERT} --pdf", home / "register.sqlite", status=2).err
    assert number in cli("register list").out


def test_show_has_a_cargos_tanks_and_totals(cli):
    result = cli("cargo --commodity products --issue --json", write_csv("in.csv", [TANK_HEADINGS, *TANKS]))
    assert all(part in cli("register show", result.objects[0]["certificate"]).out for part in ("COT3P", "2793.870 m³"))
