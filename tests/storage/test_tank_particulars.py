"""The particulars of tanks in the library, in a backup and in a ship file."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from support import ROOT
from tables import box

from innage.engine.errors import InnageError
from innage.storage import paths, ship_library, tank_particulars
from innage.storage.tank_particulars import load, save

HEIGHT = {"reference_height": "12.345 m"}
ROOF = {"roof_weight": "85 MT", "insulated": "yes"}


def damage():
    with closing(sqlite3.connect(paths.library())) as db, db:
        db.execute("UPDATE ship_particulars SET record = replace(record, '12.345', '12.845')")


def test_a_terminal_needs_no_tables():
    save("North Terminal", {"T1": ROOF}, ".")
    assert (tank_particulars.names(), load("NORTH  terminal", ".")) == (["North Terminal"], {"T1": ROOF})


def test_an_unknown_name_has_none():
    save("S", {"T1": ROOF}, ".")
    assert load("Other", ".") == load("", ".") == {}


def test_a_save_keeps_the_other_tanks():
    save("S", {"2P": HEIGHT}, ".")
    save("S", {"1P": ROOF}, ".")
    assert list(load("S", ".").items()) == [("2P", HEIGHT), ("1P", ROOF)]


def test_a_tank_is_replaced_under_any_spelling():
    save("S", {"1P": HEIGHT}, ".")
    save("S", {"1 PORT": ROOF}, ".")
    assert load("S", ".") == {"1 PORT": ROOF}


def test_a_tank_without_texts_is_cleared():
    save("S", {"1P": HEIGHT}, ".")
    save("S", {"1P": {}}, ".")
    assert (load("S", "."), tank_particulars.names()) == ({}, [])


def test_readings_are_not_kept():
    save("S", {"1P": HEIGHT | {"ullage": "1 m"}}, ".")
    assert load("S", ".") == {"1P": HEIGHT}


def test_the_texts_mean_the_same_under_either_decimal_mark():
    save("S", {"1P": {"roof_weight": "85,125 MT"}}, ",")
    assert [load("S", mark)["1P"]["roof_weight"] for mark in ".,"] == ["85.125 MT", "85,125 MT"]


def test_a_figure_without_its_unit_is_refused():
    with pytest.raises(InnageError, match='Tank 2P: Reference height "12" needs one of these units'):
        save("S", {"1P": HEIGHT, "2P": {"reference_height": "12"}}, ".")
    assert load("S", ".") == {}


def test_a_newer_record_is_refused(monkeypatch):
    with monkeypatch.context() as newer:
        newer.setattr(tank_particulars, "VERSION", tank_particulars.VERSION + 1)
        save("S", {"1P": HEIGHT}, ".")
    with pytest.raises(InnageError, match="newer Innage"):
        save("S", {"1P": ROOF}, ".")


def test_damage_is_refused():
    save("S", {"1P": HEIGHT}, ".")
    damage()
    with pytest.raises(InnageError, match="damaged for these tanks: 1 P"):
        load("S", ".")


def test_a_backup_repairs_damage(cli):
    save("S", {"1P": HEIGHT}, ".")
    cli("register backup office.sqlite")
    damage()
    cli("register restore office.sqlite")
    assert load("S", ".") == {"1P": HEIGHT}


def test_a_restore_keeps_a_later_save(cli):
    save("S", {"1P": HEIGHT, "2P": HEIGHT}, ".")
    cli("register backup office.sqlite")
    paths.library().unlink()
    save("S", {"1P": ROOF}, ".")
    cli("register restore office.sqlite")
    assert load("S", ".") == {"1P": ROOF, "2P": HEIGHT}


def test_a_restore_says_which_tanks_it_changed(cli):
    save("S", {"1P": HEIGHT}, ".")
    shutil.copy(paths.library(), "older.sqlite")
    save("S", {"1P": ROOF}, ".")
    cli("register backup office.sqlite")
    shutil.copy("older.sqlite", paths.library())
    assert "these tanks of S have changed: 1P." in cli("register restore office.sqlite").out


def test_they_are_removed_with_the_ship(cli):
    save("S", {"1P": HEIGHT}, ".")
    save("Other", {"1P": ROOF}, ".")
    cli("capacity remove S")
    assert tank_particulars.names() == ["Other"]


def test_a_library_of_release_1_1_0_takes_them():
    paths.library().parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(ROOT / "tests/data/release-1.1.0/home/ships.sqlite", paths.library())
    before = ship_library.entries()
    assert load(before[0].name, ".") == {}
    save(before[0].name, {"1P": HEIGHT}, ".")
    assert (load(before[0].name, "."), ship_library.entries()) == ({"1P": HEIGHT}, before)


@pytest.fixture
def ship_file(cli):
    cli(f"capacity import S {box()} --reference-height 10.5m")
    save("S", {"1P": HEIGHT, "2P": HEIGHT}, ".")
    cli("capacity export S s.innage-ship")
    return Path("s.innage-ship")


def test_a_ship_file_adds_only_the_tanks_that_are_lacking(cli, ship_file):
    save("Copy", {"1P": ROOF}, ".")
    assert "yours were kept: 1P." in cli(f"capacity import Copy {ship_file}").out
    assert load("Copy", ".") == {"1P": ROOF, "2P": HEIGHT}


def test_an_edited_ship_file_is_refused(cli, ship_file):
    ship_file.write_text(ship_file.read_text().replace("12.345", "12.845"))
    assert "particulars have been changed" in cli(f"capacity import Copy {ship_file}", status=2).err


def test_the_measures_of_the_tables_are_given_as_text(ship_file):
    ship = ship_library.get("S")
    assert tank_particulars.library_measures(ship, "1 port", ",", {}) == {"reference_height": "10,5 m"}
    assert tank_particulars.library_measures(ship, "1P", ",", {"gauge_unit": "cm"}) == {"reference_height": "1050 cm"}
    assert tank_particulars.library_measures(ship, "9S", ",", {}) == {}
