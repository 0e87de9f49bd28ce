import json
import shutil
import sqlite3
from pathlib import Path

import pytest
from processes import RUN_COMMAND, count_statements, kill_at_statement
from support import EXAMPLES, issue, write_csv
from tables import ULLAGES, box, box_by_trim, gauge

from innage.storage import ship_library, voyage_history

CARGO = "cargo --commodity crude --base 15C --density 850kg/m3 --json"


@pytest.fixture
def ship(cli):
    cli(f"capacity import S {box()}")


@pytest.fixture
def job(cli, ship):
    sheet = write_csv("sheet.csv", [["Tank", "Ullage (mm)", "Temp (C)"], ["1P", 1050, 15]])
    assert cli(f"{CARGO} {sheet} --tables S --output job.innage").values[0]["tov"] == "895.000"


def recalibrate(cli):
    cli("capacity import S", write_csv("1P.csv", [["Ullage mm", "m3"], *([u, (10000 - u) / 5] for u in ULLAGES)]))


def regauged(ullage):
    record = json.loads(Path("job.innage").read_text("utf-8"))
    record["sites"][0]["surveys"]["after"]["tanks"][0]["ullage"] = ullage
    Path("other.innage").write_text(json.dumps(record))
    return "other.innage"


def test_a_job_keeps_its_edition(cli, job):
    recalibrate(cli)
    assert gauge(cli, "--ullage 1050mm")["tov"] == "1790.000"
    assert "editions kept: 2" in cli("capacity list").out
    assert cli(f"{CARGO} job.innage").values[0]["tov"] == "895.000"
    assert cli(f"{CARGO} {regauged('5000')}").values[0]["tov"] == "500.000"
    assert cli(f"{CARGO} job.innage --tables S").values[0]["tov"] == "1790.000"


def test_a_job_opens_where_the_ship_is_unknown_and_never_reaches_past_its_rows(cli, job, laptop):
    cli("capacity export S s.innage-ship")
    laptop("colleague")
    assert cli(f"{CARGO} job.innage").values[0]["tov"] == "895.000"
    assert cli(f"{CARGO} {regauged('1075')}").values[0]["tov"] == "892.500"
    assert "does not have" in cli(f"{CARGO} {regauged('5000')}", status=2).err
    cli("capacity import Other s.innage-ship")
    assert cli(f"{CARGO} {regauged('5000')}").values[0]["tov"] == "500.000"


def test_a_tank_is_added_to_a_ship_whose_name_is_in_another_case(cli, ship):
    cli(f"capacity import s {box_by_trim()} --stern negative")
    assert cli("capacity list").out.startswith("S  tanks: 2")


def test_show_gives_the_range_of_trims(cli):
    cli(f"capacity import S {box_by_trim()} --stern negative")
    assert "from 2 m by the head to 1 m by the stern" in cli("capacity show S").out


def test_a_job_still_opens_after_its_ship_is_removed(cli, job):
    cli("capacity remove S")
    assert "none yet" in cli("capacity show S", status=2).err
    assert cli(f"{CARGO} job.innage").values[0]["tov"] == "895.000"


def test_what_is_refused_leaves_the_library_as_it_was(cli, ship, home):
    cli("capacity export S s.innage-ship")
    before, exported = (home / "ships.sqlite").read_bytes(), Path("s.innage-ship").read_text("utf-8")
    Path("changed.innage-ship").write_text(exported.replace("1000,900.0", "1000,990.0"))
    Path("cut.innage-ship").write_text(exported[:500])
    Path("newer.innage-ship").write_text(exported.replace('"version": 2', '"version": 3'))
    Path("junk.xlsx").write_bytes(b"PK\x03\x04 junk")
    write_csv("long.csv", [["Dip mm", "m3"], *([n, n] for n in range(100_001))])
    write_csv("wide.csv", [["Tank", "Dip mm", "m3"], *([f"T{n}", d, d] for n in range(200) for d in (1, 2))])
    for name, reason in {
        "changed.innage-ship": "changed or damaged",
        "cut.innage-ship": "damaged",
        "newer.innage-ship": "newer",
        "junk.xlsx": "damaged",
        "long.csv": "100,000",
        "wide.csv": "at most 200 tanks",
        "missing.csv": "Cannot read",
    }.items():
        assert reason in cli(f"capacity import S {name}", status=2).err
    assert (home / "ships.sqlite").read_bytes() == before


def test_a_table_with_the_most_rows_allowed_can_be_used(cli):
    cli("capacity import S", write_csv("1P.csv", [["Dip mm", "m3"], *([n, 2 * n] for n in range(100_000))]))
    assert gauge(cli, "--innage 99.9985m")["tov"] == "199997.000"


def test_a_write_that_fails_changes_nothing(cli, ship, monkeypatch):
    def fail(db, *more, insert=ship_library.insert_edition):
        insert(db, *more)
        raise sqlite3.OperationalError("pulled out")

    monkeypatch.setattr(ship_library, "insert_edition", fail)
    cli(f"capacity import S {box('2S.csv')}", status=2)
    assert "tanks: 1" in cli("capacity list").out


def damage_a_cell(home):
    ship_library._loaded.clear()
    with sqlite3.connect(home / "ships.sqlite") as db:
        db.execute("UPDATE ship_rows SET text = replace(text, '900.0', '990.0')")
    db.close()


@pytest.mark.parametrize("damage", [damage_a_cell, lambda home: (home / "ships.sqlite").write_bytes(b"x" * 5000)])
def test_damage_is_refused_and_a_backup_repairs_it(cli, ship, home, damage):
    issue(cli)
    cli("register backup office.sqlite")
    damage(home)
    assert "damaged" in cli("gauge --tables S --ullage 1m", status=2).err
    assert "NOT backed up" in cli("register backup second.sqlite", status=1).out
    cli("register restore office.sqlite")
    assert gauge(cli, "--ullage 1m")["tov"] == "900.000"


def test_a_backup_carries_every_edition_to_another_laptop(cli, job, laptop):
    cli("register backup office.sqlite")
    recalibrate(cli)
    assert "added: 1" in cli("register backup office.sqlite").out
    laptop("new")
    assert "added: 2" in cli("register restore office.sqlite").out
    assert gauge(cli, "--ullage 1050mm")["tov"] == "1790.000"
    assert cli(f"{CARGO} {regauged('5000')}").values[0]["tov"] == "500.000"


def test_a_newer_library_is_left_untouched(cli, ship, home):
    with sqlite3.connect(home / "ships.sqlite") as db:
        db.execute("PRAGMA user_version = 2")
    db.close()
    assert "newer Innage" in cli(f"capacity import S {box()}", status=2).err


@pytest.mark.parametrize(
    "command",
    [
        ["capacity", "import", "Other", str(EXAMPLES / "example-star"), "--stern=positive", "--port=positive"],
        ["vef", str(EXAMPLES / "voyages.csv"), "--ship=Other", "--operation=load", "--keep"],
    ],
    ids=["tables", "voyages"],
)
def test_an_import_that_is_killed_changes_nothing(cli, ship, home, tmp_path, command):
    before = cli("capacity list").out
    shutil.copytree(home, tmp_path / "before")
    statements = count_statements(RUN_COMMAND, *command)
    for moment in sorted({*range(1, statements, max(statements // 6, 1)), statements}):
        shutil.rmtree(home)
        shutil.copytree(tmp_path / "before", home)
        kill_at_statement(moment, RUN_COMMAND, *command)
        assert cli("capacity list").out == before and not voyage_history.of_ship("Other")
