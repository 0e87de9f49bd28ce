"""`innage gauge` and `innage wedge`. The expected figures are worked by hand, from the shapes in tables.py."""

import sys
from decimal import Decimal

import pytest
from support import EXAMPLES, ROOT, pdf_text, write_csv
from tables import ULLAGES, box, box_by_trim, gauge, trim_in_mm

from innage.gauging import trim_list
from innage.worksheet.fields import ParseContext
from innage.worksheet.lengths import Length
from innage.worksheet.numbers import NumberError


@pytest.fixture
def ship(cli):
    cli(f"capacity import S {box()} --reference-height 10m")
    cli(f"capacity import S {trim_in_mm()} --stern negative")
    cli(f"capacity import S {box_by_trim()} --stern positive")


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("21 ft 9 3/4 in", "261.75", "in"),
        ("21' 9 3/4\"", "261.75", "in"),
        ("21′-9¾″", "261.75", "in"),
        ("21ft 9", "261", "in"),
        ("3/8 in", "0.375", "in"),
        ("21,5 ft", "21.5", "ft"),
        ("1,040 m", "1.040", "m"),
        ("1'040 mm", "1040", "mm"),
    ],
)
def test_lengths(text, number, unit):
    assert Length(0, 100).read(text, ParseContext())[0] == (Decimal(number), unit)


@pytest.mark.parametrize("text", ["1040", "21 ft 13 in", "9 5/4 in", "9 1/3 in", "-1 m", "101 m", "21 ft 9 cm", "3 kg"])
def test_lengths_that_are_refused(text):
    with pytest.raises(NumberError):
        Length(0, 100).read(text, ParseContext())


@pytest.mark.parametrize(
    ("kind", "text", "number"),
    [
        (trim_list.TRIM_KIND, "0.25 m stern", "0.25"),
        (trim_list.TRIM_KIND, "0,25m by the head", "-0.25"),
        (trim_list.TRIM_KIND, "1 ft 6 in aft", "18"),
        (trim_list.TRIM_KIND, "0", "0"),
        (trim_list.TRIM_KIND, "Even keel", "0"),
        (trim_list.LIST_KIND, "1 port", "1"),
        (trim_list.LIST_KIND, "1.5° to starboard", "-1.5"),
        (trim_list.LIST_KIND, "2S", "-2"),
        (trim_list.LIST_KIND, "0°", "0"),
    ],
)
def test_a_trim_or_a_list_in_words(kind, text, number):
    assert kind.read(text, ParseContext())[0].number == Decimal(number)


@pytest.mark.parametrize("flag", ["--trim=0.25", "--trim=0.25m", "--trim=-1m stern", "--trim=1 stern", "--list=1"])
def test_a_bare_number_is_refused(cli, ship, flag):
    assert flag[2:6] in cli("gauge --tables S --tank 2P --ullage 1m", flag, status=2).err


def test_a_table_of_lengths(cli, ship):
    """At 1000 mm the table has 6 mm for each metre, and its negative columns are by the stern."""
    assert gauge(cli, "--tank 1P --ullage 1000mm --trim", "1 m stern")["corrected_gauge"] == "994"
    assert gauge(cli, "--tank 1P --ullage 1m --trim", "0.25 m head")["tov"] == "899.800"  # 1.5 goes to 2
    assert (
        gauge(cli, "--tank 1P --ullage 1m --draft-forward 9m --draft-aft 9.25m")["tov"] == "900.200"
    )  # and -1.5 to -2
    assert gauge(cli, "--tank 1P --innage 9m --trim", "1 m stern")["tov"] == "900.600"
    cli(f"capacity import S {trim_in_mm()} --stern negative --subtract")
    assert gauge(cli, "--tank 1P --ullage 1000mm --trim", "1 m stern")["corrected_gauge"] == "1006"


def test_a_column_for_each_trim(cli, ship):
    assert gauge(cli, "--ullage 1050mm --tank", "No. 2 PORT", "--trim", "1.5 m stern")["tov"] == "907.500"
    assert gauge(cli, "--tank 2P --ullage 1050mm --trim", "1 ft head")["tov"] == "898.476"


def test_a_table_of_volumes_for_the_list(cli):
    rows = [[u, f"{(10000 - u) / 10:.1f}", 4, -2] for u in ULLAGES]
    cli("capacity import S --correction-unit m3", write_csv("t.csv", [["Ullage mm", "m3", "HC2P", "HC1S"], *rows]))
    assert [gauge(cli, "--ullage 1m --list", side)["tov"] for side in ("0.5 port", "0.5 stbd")] == [
        "901.000",
        "899.000",
    ]
    assert "taken as upright" in cli("gauge --tables S --ullage 1m").out


@pytest.mark.parametrize(
    ("words", "more", "reason"),
    [
        ("--tank 1P --ullage 10.1m --trim 0", (), "run from 0 mm to 10000 mm"),
        ("--tank 1P --ullage 1m --trim", ("2.1 m stern",), "cover only 1 m by the head to 2 m by the stern"),
        ("--tank 2P --ullage 1m", (), "trim or the two drafts are needed"),
        ("--tank 2P --innage 1m --trim 0", (), "reference-height is needed"),
        ("--tank 9P --ullage 1m", (), "whose tanks are 1P, 2P"),
        ("--tank 1P --ullage 1m --innage 9m --trim 0", (), "the one that was measured"),
        ("--tank 1P --ullage 1m --draft-aft 9m", (), "draft-forward is needed"),
        ("--tank 1P --ullage 1m --draft-forward 8m --draft-aft 9m --trim", ("1 m head",), "contradicts the drafts"),
        ("--tank 1P --ullage 1m --trim 0 --water 3m", (), "could be a dip, or the interface's ullage"),
        ("--tank 1P --innage 1m --trim 0 --water 3m", (), "above the oil"),
    ],
)
def test_refusals(cli, ship, words, more, reason):
    assert reason in cli(f"gauge --tables S {words}", *more, status=2).err


def test_free_water_goes_through_the_tables_at_its_own_level(cli, ship):
    """At the bottom the correction is 15 mm for each metre, and not the oil's 6."""
    for water in ("100mm", "9900mm", "9900mm --water-is ullage"):
        found = gauge(cli, f"--tank 1P --ullage 1m --water {water} --trim", "1 m stern")
        assert (found["tov"], found["free_water"]) == ("900.600", "11.500")
    assert gauge(cli, "--tank 1P --ullage 1m --water 0mm --trim", "1 m stern")["free_water"] == "0.000"


def test_a_nil_dip_is_not_an_empty_tank(cli, ship):
    out = cli("gauge --tables S --tank 2P --reference-height 10m --innage 0mm --trim", "2 m stern").out
    assert "15.000" in out and 'type "empty"' in out


def test_a_datum_and_a_critical_zone(cli):
    table = write_csv("T1.csv", [["height_cm", "volume_l"], *([cm, 200 * cm] for cm in range(1, 500))])
    cli(f"capacity import S {table} --datum 31.6cm --zone-bottom 1m --zone-top 1.2m")
    assert gauge(cli, "--innage 229.7cm")["tov"] == "52260"
    assert "not valid for custody transfer" in cli("gauge --tables S --innage 110cm").out


def test_feet_and_inches(cli):
    """10 barrels to the inch, and a correction of 0.1 in, which is 1/8 to the nearest sixteenth."""
    rows = [[f"{n // 12} ft {n % 12} in", 10 * n] for n in range(300)]
    cli("capacity import S", write_csv("T1.csv", [["Innage", "Barrels"], *rows]))
    assert gauge(cli, "--innage", "21 ft 9 3/4 in")["tov"] == "2617.50"
    assert gauge(cli, "--innage 2540mm")["tov"] == "1000.00"
    trims = write_csv("c.csv", [["Innage (ft)", 0, 2], [0, 0, 0.2], [30, 0, 0.2]])
    cli(f"capacity import S {trims} --tank T1 --holds trim --correction-unit in --stern positive")
    assert "10 ft 0 1/8 in" in cli("gauge --tables S --innage 10ft --trim", "1 ft stern").out


BOX = "wedge --lbp 200m --tank-length 30m --reference-height 20m --json"


@pytest.mark.parametrize(
    ("words", "trim", "volume"),
    [
        ("--innage 0.10m --gauge-from-aft 3m", "3 m stern", "13.160"),
        ("--innage 0.10m --gauge-from-aft 3m --pipe", "3 m stern", "14.017"),
        ("--innage 0.4095m --gauge-from-aft 3m", "3 m stern", "135.000"),
        ("--innage 0.50m --gauge-from-aft 3m", "3 m stern", "189.300"),
        ("--innage 0.02m --gauge-from-aft 20m", "1 m head", "9.661"),
        ("--innage 0.02m --gauge-from-aft 20m", "0", "12.000"),
    ],
)
def test_the_wedge_in_a_box(cli, words, trim, volume):
    """Each is a² × breadth / 2t, or L × breadth × (a − L t / 2)."""
    assert cli(f"{BOX} {words} --breadth 20m --trim", trim).values[0]["volume"] == volume
    cli("capacity import S", write_csv("1P.csv", [["Ullage (m)", "m3"], *([u, 600 * (20 - u)] for u in range(21))]))
    assert cli(f"{BOX} {words} --tables S --tank 1P --trim", trim).values[0]["volume"] == volume


def test_wedges_that_are_refused(cli, ship):
    stern = ("--trim", "1 m stern")
    assert "no depth" in cli(f"{BOX} --innage 0m --gauge-from-aft 0m --breadth 20m", *stern, status=2).err
    assert (
        "allow for the wedge"
        in cli(f"{BOX} --innage 0.1m --gauge-from-aft 3m --tables S --tank 2P", *stern, status=2).err
    )


def test_a_gauges_certificate_checks_where_the_ship_is_unknown(cli, ship, laptop):
    cli("gauge --tables S --tank 1P --ullage 1050mm --issue --pdf g.pdf --trim", "1 m stern")
    assert all(part in pdf_text("g.pdf") for part in ("1 m by the stern", "1,044", "895.600", "1100 mm"))
    laptop("other")
    assert "895.600" in cli("check g.pdf").out


def test_the_example_ship_has_her_stated_shape(cli, monkeypatch):
    monkeypatch.setattr(sys, "path", [str(ROOT / "packaging"), *sys.path])
    import example_ship

    assert {
        path.name: path.read_text("utf-8") for path in (EXAMPLES / "example-star").iterdir()
    } == example_ship.tables()
    cli("capacity import S", EXAMPLES / "example-star")
    # 18 m × (8 m × (11.6 m − 6 m × 1.1 / 110) − 1.5² / 2)
    assert gauge(cli, "--tank 2P --ullage 1m --list 0 --trim", "1.1 m stern")["tov"] == "1641.510"
