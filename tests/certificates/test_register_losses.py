"""The register neither loses a certificate nor hides that it has lost one."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

import pytest
from support import CONVERT, calculate, issue
from tables import box

from innage.certificates import certificate, pagination
from innage.certificates.register import Register, backups
from innage.certificates.register.database import Busy
from innage.storage import ship_library

OFFICE = Path("office.sqlite")


@pytest.mark.parametrize("command", ["register list", f"{CONVERT} --issue", "register backup other.sqlite"])
def test_a_register_cut_to_nothing_is_reported(cli, home, command):
    issue(cli)
    (home / "register.sqlite").write_bytes(b"")
    assert "Restore a backup" in cli(command, status=2).err


def test_a_restored_register_cut_to_nothing_is_reported(cli, laptop):
    issue(cli)
    cli("register backup", OFFICE)
    register = laptop("new") / "register.sqlite"
    cli("register restore", OFFICE)
    register.write_bytes(b"")
    assert "Restore a backup" in cli("register list", status=2).err


def test_a_restore_refills_a_register_cut_to_nothing(cli, home):
    number = issue(cli)
    cli("register backup", OFFICE)
    (home / "register.sqlite").write_bytes(b"")
    cli("register restore", OFFICE)
    assert number in cli("register list").out


def test_an_empty_file_left_by_a_failed_first_issue_is_not_damage(cli, home):
    cli(f"{CONVERT} --issue --corrects X-2026-0001 --reason Regauged", status=2)
    assert (home / "register.sqlite").stat().st_size == 0
    assert issue(cli).endswith("0001")


def test_numbering_goes_on_after_the_register_is_moved_away(cli, home):
    issue(cli)
    (home / "register.sqlite").unlink()
    assert issue(cli).endswith("0002")


def damage_the_index_of_documents(path):
    """Change a number in the index, which does not stop a new issue."""
    with closing(sqlite3.connect(path)) as db:
        (page,) = db.execute("SELECT rootpage FROM sqlite_master WHERE name LIKE '%autoindex_documents%'").fetchone()
    data = bytearray(path.read_bytes())
    data[data.index(b"-0001", (page - 1) * 4096) + 4] = ord("0")
    path.write_bytes(data)


def test_a_repair_keeps_every_certificate_issued_meanwhile(cli, home):
    issued = [issue(cli)]
    cli("register backup", OFFICE)
    damage_the_index_of_documents(home / "register.sqlite")
    draft = certificate.Certificate((calculate("temperature", value="18 C"),), {})

    def issue_in_another_window(done, total):
        with suppress(Busy):
            issued.append(Register(wait=0).issue(draft, pagination.certificate_pdf).entry.number)

    assert "was damaged" in backups.restore(OFFICE, issue_in_another_window).text
    assert sorted(entry.number for entry in Register().search()) == issued


@pytest.fixture
def second_laptop(cli, laptop):
    """Set up a laptop with a certificate of its own, and an office backup with another certificate and a ship."""
    issue(cli)
    cli(f"capacity import S {box()}")
    cli("register backup", OFFICE)
    folder = laptop("second")
    issue(cli)
    return folder


def test_a_restore_cancelled_while_it_waits_to_commit_adds_no_ship(cli, second_laptop):
    def cancel_while_waiting(done, total):
        if total == 0:
            raise KeyboardInterrupt

    with closing(sqlite3.connect(second_laptop / "register.sqlite", isolation_level=None)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM certificates").fetchall()
        with pytest.raises(KeyboardInterrupt):
            backups.restore(OFFICE, cancel_while_waiting)
    assert cli("capacity list").out == ""


def test_a_restore_says_so_if_only_the_certificates_could_be_added(cli, second_laptop, monkeypatch):
    cli(f"capacity import Other {box()}")
    monkeypatch.setattr(ship_library, "_WAIT_SECONDS", 0)
    with closing(sqlite3.connect(second_laptop / "ships.sqlite", isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        report = cli("register restore", OFFICE, status=1).out
    assert report.startswith("Certificates added: 1.")
    assert "ships and voyages were NOT restored" in report
    assert "Nothing was changed" not in report
