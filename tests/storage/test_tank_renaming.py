"""Renaming a tank in the library."""

import pytest
from tables import box, gauge

from innage.engine.errors import InnageError
from innage.storage import ship_library, tank_particulars
from innage.storage.tank_renaming import rename_tank

ROOF = {"roof_weight": "85 MT"}


@pytest.fixture(autouse=True)
def ship(cli):
    for name in ("1P.csv", "1S.csv"):
        cli(f"capacity import S {box(name)}")
    return ship_library.get("S")


def tanks():
    return list(ship_library.get("S").tanks)


def test_a_renamed_tank_is_gauged_by_its_new_name(cli):
    cli("capacity rename S", "1 port", " Slop  P ")
    assert tanks() == ["Slop P", "1S"]
    assert float(gauge(cli, "--ullage 1m --tank", "slop port")["tov"]) == 900


def test_a_tank_can_be_given_another_spelling_of_its_own_name(cli):
    cli("capacity rename S 1P", "1 PORT")
    assert tanks() == ["1 PORT", "1S"]


@pytest.mark.parametrize(
    ("tank", "new_name", "message"),
    [
        ("1S", "1P", "already has a tank 1P"),
        ("1S", "1 PORT", "means the same as 1P"),
        ("1S", " ", "from 1 to 60 characters"),
        ("1S", "x" * 61, "from 1 to 60 characters"),
        ("9P", "2P", "Its tanks are 1P, 1S."),
    ],
)
def test_a_bad_name_is_refused(cli, tank, new_name, message):
    assert message in cli("capacity rename S", tank, new_name, status=2).err
    assert tanks() == ["1P", "1S"]


def test_a_saved_job_still_finds_its_whole_edition(ship):
    rename_tank(ship, "1P", "Slop")
    earlier = ship_library.full_tables(ship.excerpt([]))
    assert (earlier.whole, list(earlier.tanks)) == (True, ["1P", "1S"])


def test_an_issued_certificate_still_passes_its_check(cli):
    cli("gauge --tables S --tank 1P --ullage 1m --pdf gauge.pdf --issue")
    cli("capacity rename S 1P Slop")
    cli("capacity rename S 1S 1P")
    cli("check gauge.pdf", status=0)


def test_an_edition_that_is_no_longer_the_newest_is_refused(ship):
    rename_tank(ship, "1P", "Slop")
    with pytest.raises(InnageError, match="changed in another window"):
        rename_tank(ship, "1S", "2S")


@pytest.mark.parametrize("new_name", ["T7", "1 PORT"])
def test_the_particulars_go_with_the_tank(ship, new_name):
    tank_particulars.save("S", {"1P": ROOF}, ".")
    rename_tank(ship, "1P", new_name)
    assert tank_particulars.load("S", ".") == {new_name: ROOF}


def test_a_tank_without_particulars_gets_those_of_its_new_name(ship):
    tank_particulars.save("S", {"T7": ROOF}, ".")
    rename_tank(ship, "1P", "T7")
    assert tank_particulars.load("S", ".") == {"T7": ROOF}


def test_nothing_is_saved_if_other_particulars_would_be_lost(ship):
    particulars = {"1P": ROOF, "T7": {"roof_weight": "90 MT"}}
    tank_particulars.save("S", particulars, ".")
    with pytest.raises(InnageError, match="different particulars"):
        rename_tank(ship, "1P", "T7")
    assert (tanks(), tank_particulars.load("S", ".")) == (["1P", "1S"], particulars)
