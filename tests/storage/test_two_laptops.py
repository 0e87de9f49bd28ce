"""What two laptops add to one ship is merged by backup and restore, and damage to a voyage is noticed."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from support import ROOT, write_csv
from tables import ULLAGES, box, gauge

from innage.storage import voyage_history

RELEASED = ROOT / "tests/data/release-1.1.0/home"
SHARED = [(number, 10010 + number, 10000 + number) for number in range(1, 6)]
SIXTH, SEVENTH = (6, 20040, 20000), (7, 30000, 30000)
VEF = "vef --ship S --operation load --json"


def keep(cli, voyages, *flags):
    path = write_csv("voyages.csv", [["Voyage", "Ship", "Shore"], *voyages])
    cli(f"vef {path} --ship S --operation load --keep", *flags)


def kept():
    """Return each kept voyage as its number, the ship's figure and the shore's."""
    lines = voyage_history.get({"ship": "S", "operation": "load"})["voyages"].splitlines()
    return [tuple(int(cell) for cell in line.split("|") if cell) for line in lines]


def tanks(cli):
    return [line for line in cli("capacity show S").out.splitlines()[1:] if not line.startswith(" ")]


def recalibrate(cli, millimetres_per_m3):
    rows = ([ullage, (10000 - ullage) / millimetres_per_m3] for ullage in ULLAGES)
    cli("capacity import S", write_csv("1P.csv", [["Ullage mm", "m3"], *rows]))


def change_a_digit(path, old="10013", new="10018"):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("UPDATE ship_voyages SET inputs = replace(inputs, ?, ?)", (old, new))


@pytest.fixture
def two(cli, laptop):
    """Laptops a and b have the same ship, with tank 1P and five voyages. Laptop a is in use."""
    laptop("a")
    cli(f"capacity import S {box()}")
    keep(cli, SHARED)
    cli("register backup office.sqlite")
    laptop("b")
    cli("register restore office.sqlite")
    return laptop("a")


@pytest.fixture
def each_added(cli, laptop, two):
    for name, tank, voyage in (("a", "2P", SIXTH), ("b", "3P", SEVENTH)):
        laptop(name)
        cli(f"capacity import S {box(f'{tank}.csv')}")
        keep(cli, [*SHARED, voyage])


@pytest.mark.parametrize("backups", [("office.sqlite", "office.sqlite"), ("a.sqlite", "b.sqlite")])
def test_both_laptops_end_with_every_voyage_and_tank(cli, laptop, each_added, backups):
    for name, backup in zip("ab", backups, strict=True):
        laptop(name)
        cli("register backup", backup)
    for name, backup in zip("ba", backups, strict=True):
        laptop(name)
        cli("register restore", backup)
        assert kept() == [*SHARED, SIXTH, SEVENTH]
        assert tanks(cli) == ["1P", "2P", "3P"]
        assert cli(VEF).values[0]["vef"] == "1.0009"  # 100,105 / 100,015


def test_a_restore_names_what_it_changed_and_changes_nothing_the_second_time(cli, laptop, each_added):
    cli("register backup office.sqlite")
    laptop("a")
    first, second = (cli("register restore office.sqlite").out for _ in range(2))
    assert "Tanks added: 3P" in first
    assert "Voyages added: 7" in first
    assert second == "Certificates added: 0. Already here: 0.\n"


def test_a_removed_voyage_stays_removed(cli, laptop, two):
    keep(cli, SHARED[1:])
    cli("register backup office.sqlite")
    laptop("b")
    keep(cli, [*SHARED, SIXTH])
    assert "Voyages removed: 1" in cli("register restore office.sqlite").out
    assert kept() == [*SHARED[1:], SIXTH]


def test_an_old_backup_undoes_nothing(cli, two):
    keep(cli, SHARED[1:])
    recalibrate(cli, 5)
    cli("register restore office.sqlite")
    assert kept() == SHARED[1:]
    assert gauge(cli, "--ullage 1m")["tov"] == "1800.000"


def test_voyages_listed_latest_first_are_merged_at_the_top(cli, laptop, two):
    keep(cli, [SIXTH, *SHARED[::-1]], "--order=latest-first")
    cli("register backup office.sqlite")
    laptop("b")
    keep(cli, [*SHARED, SEVENTH], "--order=latest-last")
    cli("register restore office.sqlite")
    assert kept() == [*SHARED, SIXTH, SEVENTH]


def test_two_sets_of_figures_for_one_voyage_are_reported(cli, laptop, two):
    keep(cli, [*SHARED, (6, 20050, 20000)])
    laptop("b")
    keep(cli, [*SHARED, SIXTH])
    cli("register backup office.sqlite")
    laptop("a")
    warning = cli("register restore office.sqlite").out.splitlines()[-1]
    assert warning.startswith("Warning:")
    assert "20040" in warning
    assert kept()[-1] == (6, 20050, 20000)


def test_histories_in_two_units_are_not_mixed(cli, laptop, two):
    keep(cli, [*SHARED, SIXTH], "--unit=m3")
    laptop("b")
    keep(cli, [*SHARED, SEVENTH], "--unit=bbl")
    cli("register backup office.sqlite")
    laptop("a")
    assert "not in the same unit" in cli("register restore office.sqlite").out
    assert kept() == [*SHARED, SIXTH]


def test_two_new_tables_for_one_tank_are_reported(cli, laptop, two):
    recalibrate(cli, 5)
    laptop("b")
    recalibrate(cli, 20)
    cli("register backup office.sqlite")
    laptop("a")
    assert "Warning: S: tank 1P" in cli("register restore office.sqlite").out
    assert gauge(cli, "--ullage 1m")["tov"] == "450.000"


def test_a_backup_to_which_1_1_0_added_another_laptops_history_removes_no_voyage(cli, two):
    keep(cli, [*SHARED, SIXTH])
    cli("register backup office.sqlite")
    lines = "\n".join(f"{number}|{ship}||{shore}|" for number, ship, shore in [*SHARED, SEVENTH])
    with closing(sqlite3.connect("office.sqlite")) as db, db:
        db.execute("INSERT INTO ship_voyages VALUES ('s', 'load', '2999', ?)", (json.dumps({"voyages": lines}),))
    cli("register restore office.sqlite")
    assert kept() == [*SHARED, SIXTH, SEVENTH]


def test_a_ship_file_that_lacks_a_tank_says_so(cli, two):
    cli("capacity export S s.innage-ship")
    cli(f"capacity import S {box('2P.csv')}")
    assert "no longer offered: 2P" in cli("capacity import S s.innage-ship").out


def test_a_changed_digit_in_a_kept_voyage_is_refused(cli, two):
    change_a_digit(two / "ships.sqlite")
    assert "damaged" in cli(VEF, status=2).err


@pytest.mark.parametrize("change", ["key = 't'", "changed = '1999'"])
def test_damage_beside_the_voyages_does_not_bring_back_an_older_history(cli, two, change):
    keep(cli, [*SHARED, SIXTH])
    with closing(sqlite3.connect(two / "ships.sqlite")) as db, db:
        db.execute(f"UPDATE ship_voyages SET {change} WHERE instr(inputs, '20040')")
    assert kept() == [*SHARED, SIXTH]


def test_a_restore_repairs_a_damaged_history(cli, two):
    change_a_digit(two / "ships.sqlite")
    cli("register restore office.sqlite")
    assert kept() == SHARED


def test_a_damaged_history_can_be_kept_anew(cli, two):
    change_a_digit(two / "ships.sqlite")
    keep(cli, SHARED)
    assert kept() == SHARED


def test_a_damaged_history_is_not_backed_up(cli, two):
    change_a_digit(two / "ships.sqlite")
    assert "loads of s" in cli("register backup new.sqlite", status=1).out.lower()


def test_a_damaged_history_is_not_restored(cli, laptop, two):
    change_a_digit("office.sqlite")
    laptop("c")
    assert "damaged in the backup" in cli("register restore office.sqlite", status=1).out


def test_a_history_from_1_1_0_is_protected_once_any_history_is_kept(cli, home):
    shutil.copytree(RELEASED, home)
    keep(cli, SHARED)
    command = ("vef --operation load --json --ship", "Example Star")
    assert cli(*command).values[0]["vef"] == "1.0012"
    change_a_digit(home / "ships.sqlite", "40215", "40216")
    assert "damaged" in cli(*command, status=2).err


def test_a_changed_digit_in_a_ship_files_voyages_is_refused(cli, two):
    path = Path("s.innage-ship")
    cli("capacity export S", path)
    path.write_text(path.read_text("utf-8").replace("10013", "10018"), "utf-8")
    assert "changed or damaged" in cli("capacity import T", path, status=2).err


def test_a_restore_of_a_damaged_library_keeps_what_can_still_be_read(cli, two):
    keep(cli, [*SHARED, SIXTH])
    path = two / "ships.sqlite"
    with closing(sqlite3.connect(path)) as db:
        (page,) = db.execute("SELECT rootpage FROM sqlite_master WHERE name LIKE '%autoindex_ship_rows%'").fetchone()
    data = bytearray(path.read_bytes())
    data[(page - 1) * 4096] = 0xFF
    path.write_bytes(data)
    assert "The library was damaged" in cli("register restore office.sqlite").out
    assert kept() == [*SHARED, SIXTH]
