import random
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from support import RELEASED, issue, pdf_text

from innage.certificates.register import Register, backups
from innage.engine.errors import InnageError

OFFICE = Path("office.sqlite")


def contents():
    return {entry.number: Register().get(entry.number) for entry in Register().search()}


def statuses():
    return {entry.number: entry.status for entry in Register().search()}


def damage(path, part):
    """Change one byte of what is stored for the first certificate."""
    table = "certificates" if part == "sha256" else "documents"
    with closing(sqlite3.connect(path)) as db, db:
        (number,) = db.execute("SELECT min(number) FROM certificates").fetchone()
        (value,) = db.execute(f"SELECT {part} FROM {table} WHERE number = ?", (number,)).fetchone()
        middle = len(value) // 2
        other = "~" if isinstance(value, str) else bytes([value[middle] ^ 1])
        db.execute(f"DROP TRIGGER no_update_{table}")
        damaged = value[:middle] + other + value[middle + 1 :]
        db.execute(f"UPDATE {table} SET {part} = ? WHERE number = ?", (damaged, number))


def test_restore_merges_and_never_overwrites(cli, laptop):
    laptop("a", "SAME")
    clash, missing = issue(cli), issue(cli)
    cli("register backup", OFFICE)
    laptop("b", "SAME")
    issue(cli, "--detail=Vessel=Mine")
    assert clash in cli("register restore", OFFICE, status=1).out
    assert [(entry.number, entry.vessel) for entry in sorted(Register().search())] == [(clash, "Mine"), (missing, "")]
    assert "Certificates added: 0." in cli("register restore", OFFICE, status=1).out
    assert issue(cli).endswith("0003")


def test_two_laptops_do_not_collide_and_a_backup_only_grows(cli, laptop):
    for name in "ab":
        laptop(name)
        issue(cli)
        cli("register backup", OFFICE)
    laptop("c")
    assert "Certificates added: 2." in cli("register restore", OFFICE).out


def test_a_shared_station_code_never_links_two_ships(cli, laptop):
    laptop("a", "SAME")
    number = issue(cli, "--detail=Vessel=Star")
    cli("register backup", OFFICE)
    laptop("b", "SAME")
    correction = issue(cli, f"--corrects={issue(cli, '--detail=Vessel=Moon')}", "--reason=Regauged")
    before = OFFICE.read_bytes()
    assert "same station code" in cli("register backup", OFFICE, status=2).err
    assert OFFICE.read_bytes() == before
    cli("register backup b.sqlite")
    laptop("a")
    cli("register restore b.sqlite", status=1)
    assert statuses() == {number: "", correction: f"corrects another laptop's {number}"}


@pytest.fixture(params=["today", "1.0.0"])
def backed_up(request, cli, home):
    """Back up a register, and return its contents."""
    if request.param == "today":
        issue(cli, f"--corrects={issue(cli, '--detail=Vessel=Star')}", "--reason=Regauged")
        cli("register backup", OFFICE)
    else:
        shutil.copytree(RELEASED / "home", home)
        shutil.copy(home / "register.sqlite", OFFICE)
    return contents()


PARTS = ["pdf", "record", "pages", "sha256"]


@pytest.mark.parametrize("part", PARTS)
def test_a_backup_repairs_a_damaged_backup(cli, laptop, backed_up, part):
    damage(OFFICE, part)
    assert "Damaged in the backup, and now repaired" in cli("register backup", OFFICE).out
    laptop("new")
    cli("register restore", OFFICE)
    assert contents() == backed_up


@pytest.mark.parametrize("command", ["backup", "restore"])
@pytest.mark.parametrize("part", PARTS)
def test_a_good_backup_repairs_the_register(cli, home, backed_up, part, command):
    damage(home / "register.sqlite", part)
    assert "damaged" in cli("register show", min(backed_up), status=2).err
    assert "NOT backed up" in cli("register backup fresh.sqlite", status=1).out
    assert "Damaged here, and now repaired" in cli("register", command, OFFICE).out
    assert contents() == backed_up


@pytest.mark.parametrize("target", ["register", "backup"])
def test_after_any_bad_byte_a_backup_that_succeeds_can_be_restored(home, laptop, backed_up, target):
    register = home / "register.sqlite"
    dice = random.Random(1)
    repairs = 0
    intact = {register: register.read_bytes(), OFFICE: OFFICE.read_bytes()}
    damaged = register if target == "register" else OFFICE
    for trial in range(40):
        laptop(home.name)
        for path, data in intact.items():
            path.write_bytes(data)
        data = bytearray(intact[damaged])
        page = 4096 * dice.randrange(len(data) // 4096)
        data[page + dice.choice([dice.randrange(12), 4095 - dice.randrange(400), dice.randrange(4096)])] ^= 0x41
        damaged.write_bytes(data)
        before = OFFICE.read_bytes()
        try:
            outcome = backups.back_up(OFFICE)
        except InnageError:
            assert OFFICE.read_bytes() == before
            continue
        if outcome.is_complete:
            repairs += "now repaired" in outcome.text
            laptop(f"new-{trial}")
            assert backups.restore(OFFICE).is_complete and contents() == backed_up
    assert repairs > 20


def test_rival_corrections_are_reported_and_one_more_correction_supersedes_both(cli, laptop):
    laptop("a")
    original = issue(cli)
    cli("register backup", OFFICE)
    ours = issue(cli, f"--corrects={original}", "--reason=Ours", "--pdf=ours.pdf")
    laptop("b")
    cli("register restore", OFFICE)
    theirs = issue(cli, f"--corrects={original}", "--reason=Theirs")
    theirs = issue(cli, f"--corrects={theirs}", "--reason=Theirs again")
    cli("register backup", OFFICE)
    laptop("a")
    warning = cli("register restore", OFFICE).out.splitlines()[-1]
    assert all(part in warning for part in (ours, theirs, "each is current"))
    assert f"conflicts with {theirs}" in statuses()[ours] and "DO NOT RELY" in cli("check ours.pdf").out
    last = issue(cli, f"--corrects={ours}", "--reason=Agreed", "--pdf=last.pdf")
    assert f"supersedes No. {ours} and No. {theirs}" in pdf_text("last.pdf")
    assert [number for number, status in statuses().items() if "superseded" not in status] == [last]


@pytest.mark.parametrize("operation", [backups.back_up, backups.restore])
def test_cancelling_changes_nothing(cli, laptop, operation):
    def cancel_at_the_last(done, total):
        if done == total == 1:
            raise KeyboardInterrupt

    laptop("a")
    issue(cli)
    cli("register backup", OFFICE)
    register = laptop("b") / "register.sqlite"
    issue(cli)
    before = register.read_bytes(), OFFICE.read_bytes()
    with pytest.raises(KeyboardInterrupt):
        operation(OFFICE, cancel_at_the_last)
    assert (register.read_bytes(), OFFICE.read_bytes()) == before
