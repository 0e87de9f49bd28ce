from decimal import Decimal

import pytest
from support import CONVERT, TANK_HEADINGS, TANKS, write_csv


def test_the_published_example_to_three_places(cli):
    assert cli(f"{CONVERT} --ton-places 3 --json").values[0]["quantity"] == "42107.782"
    assert cli(f"{CONVERT} --ton-places 4 --json").values[0]["quantity"] == "42107.7820"
    assert "ton-places" in cli(f"{CONVERT} --ton-places 3 --decimals 6", status=2).err
    assert "3, 4" in cli(f"{CONVERT} --ton-places 2", status=2).err


@pytest.mark.parametrize("command", ["vcf --commodity products", "aromatic --product toluene --weight-unit MT"])
def test_a_weight_is_rounded_once(cli, command):
    """1.1607 × 0.87 = 1.009809, and 1.15 × 0.87433 = 1.0054795, which by way of 1.0055 would be 1.006."""
    at_base = f"{command} --base 15C --temperature 15C --ton-places 3 --json"
    assert cli(f"{at_base} --density 870kg/m3 --volume 1.1607m3").values[0]["weight_vacuo"] == "1.010"
    assert cli(f"{at_base} --density 874.33kg/m3 --volume 1.15m3").values[0]["weight_vacuo"] == "1.005"


def test_a_total_is_the_sum_of_tanks_rounded_to_three(cli):
    write_csv("s.csv", [TANK_HEADINGS, *TANKS])
    (found,) = cli("cargo s.csv --commodity products --ton-places 3 --json --pdf c.pdf --output s.xlsx").objects
    for key in ("weight_air", "net_weight_vacuo_lt"):
        each = [Decimal(tank["results"][key]["value"]) for tank in found["tanks"]]
        assert {weight.as_tuple().exponent for weight in each} == {-3}
        assert found["results"][key]["value"] == str(sum(each))
    assert found["results"]["gsv"]["value"] == "2793.870"
    assert cli("cargo s.xlsx --json").objects[0]["results"] == found["results"]
    cli("check c.pdf")


def test_a_comparison_keeps_their_fourth_place(cli):
    write_csv("s.csv", [TANK_HEADINGS, ["1", 1000, 0, 15, 0.85, 0]])
    compare = "cargo s.csv --commodity products --ton-places 3 --compare weight_vacuo --json --reference"
    assert cli(compare, "849.9996MT").values[0]["difference"] == "0.0004"
    assert cli(compare, "849MT").values[0]["difference"] == "1.000"


def test_a_transfer_density_weighs_to_three(cli):
    write_csv("a.csv", [TANK_HEADINGS, ["1", 100, 0, 15, 0.85, 0]])
    write_csv("b.csv", [TANK_HEADINGS, ["1", 201, 0, 15, 0.85, 0]])
    flags = "--commodity products --ton-places 3 --transfer-density 860.55kg/m3 --json"
    assert cli(f"cargo b.csv --opening a.csv {flags}").values[0]["transferred_weight_vacuo"] == "86.916"
