"""The head of a table, its fractions, and figures that no tank has. The usual tank holds 2 m³ for each cm to 200 cm."""

from pathlib import Path

import pytest
from tables import gauge

HEADINGS = "Innage (cm),Volume (m3)\n"
TABLE = HEADINGS + "".join(f"{cm},{2 * cm}.00\n" for cm in range(0, 201, 10))


def warnings_of(cli, text, *flags):
    Path("T1.csv").write_text(text, "utf-8")
    result = cli("capacity import S T1.csv", *flags)
    return [line for line in (result.out + result.err).splitlines() if line.startswith("Warning")]


def fractions(volume_of):
    return "Fractions\nmm,Litres\n" + "".join(f"{mm},{volume_of(mm)}\n" for mm in range(1, 10))


@pytest.mark.parametrize(
    "text",
    [TABLE + "\n" + fractions(lambda mm: 200 * mm), fractions(lambda mm: 200 * mm) + "\n" + TABLE],
    ids=["below", "above"],
)
def test_fractions_that_agree_are_quiet(cli, text):
    assert warnings_of(cli, text) == []
    assert gauge(cli, "--innage 1004mm")["tov"] == "200.800"


def test_fractions_may_differ_by_their_rounding(cli):
    table = "Innage (cm),Litres\n" + "".join(f"{cm},{round(123.4 * cm)}\n" for cm in range(50))
    assert warnings_of(cli, table + "\n" + fractions(lambda mm: round(12.34 * mm))) == []


def test_fractions_that_disagree_give_the_largest_difference(cli):
    [warning] = warnings_of(cli, TABLE + "\n" + fractions(lambda mm: 210 * mm))
    assert "by up to 0.09" in warning  # 9 mm at 10 L too much for each


def test_a_finer_table_that_is_longer_than_a_step_is_reported(cli):
    bottom = "Innage (mm),Volume (m3)\n" + "".join(f"{mm},{mm / 5}\n" for mm in range(0, 300, 20))
    [warning] = warnings_of(cli, TABLE + "\n" + bottom)
    assert "The table at row 25 was not used" in warning


@pytest.mark.parametrize(
    "head",
    [
        "Tank,1P\nFrames,40 - 52\n\n",
        "Nominal size,16 m diameter x 2 m high\nStrapped,3 May 2021\n\n",
        "Tank type,Fixed cone roof\nIssued by,Example Calibration Ltd\nShell height,2.10 m\n",
        "Diameter: 16.0 m,Height: 2.1 m\nFull capacity: 400.00 m3\n",
        "Nominal capacity,380 m3\n\n",
        "Capacities are in m3 at a shell temperature of 15 °C.\n\n",
        "The tank was measured in accordance with ISO 7507-1.\n\n",
    ],
)
def test_the_usual_head_is_quiet(cli, head):
    assert warnings_of(cli, head + TABLE) == []


@pytest.mark.parametrize(
    ("head", "quoted"),
    [
        ("Nominal capacity,4000 m3", "4000 m3"),
        ("Full capacity,380 m3", "380 m3"),
        ("Datum height,0.15 m", "0.15 m"),
        ("Gauge height,0.50 m", "0.50 m"),
        ("Type,Floating roof not included", "not included"),
        ("Calibration,for even keel only and corrections apply", "corrections apply"),
        ("Reference height 235 cm; add 5 cm to all dips", "add 5 cm"),
    ],
)
def test_a_head_that_may_change_a_figure_is_quoted(cli, head, quoted):
    [warning] = warnings_of(cli, f"{head}\n\n{TABLE}")
    assert quoted in warning


@pytest.mark.parametrize("head", ["Gauge height,254 cm", "Reference height (mm),2540", 'Gauge height,"8\' 4"""'])
def test_the_reference_height_is_taken_from_the_head(cli, head):
    assert warnings_of(cli, f"{head}\n\n{TABLE}") == []
    assert gauge(cli, "--ullage 154cm")["tov"] == "200.000"


def test_the_same_volume_in_every_row_is_refused(cli):
    Path("T1.csv").write_text(HEADINGS + "".join(f"{cm},50.00\n" for cm in range(20)), "utf-8")
    assert "the same volume in every row" in cli("capacity import S T1.csv", status=2).err


def test_gauges_that_are_too_long_for_a_tank_are_reported(cli):
    [warning] = warnings_of(cli, TABLE.replace("(cm)", "(m)"))
    assert "more than 100 m" in warning


BESIDE_CORRECTIONS = "Sounding (cm),Volume at even keel (m3),1 m by stern,2 m by stern\n" + "".join(
    f"{cm},{cm / 10:.1f},-40,-80\n" for cm in range(10, 201, 10)
)


def test_volumes_at_even_keel_may_stand_beside_corrections(cli):
    assert warnings_of(cli, BESIDE_CORRECTIONS, "--correction-unit", "L") == []
    assert gauge(cli, "--innage 100cm", "--trim", "0.5 m stern")["tov"] == "9.980"


def test_corrections_that_were_read_as_volumes_are_reported(cli):
    rows = "".join(f"{cm},{cm + 10}.0,{cm // 50 + 1}\n" for cm in range(0, 201, 10))
    [warning] = warnings_of(cli, "Volumes in m3\nSounding (cm),Even keel,1 m stern\n" + rows)
    assert '"1 m stern" are so small that they may be corrections' in warning


def test_corrections_larger_than_the_tank_are_reported(cli):
    [warning] = warnings_of(cli, BESIDE_CORRECTIONS, "--correction-unit", "m3")
    assert "another unit" in warning


def test_a_volume_in_two_columns_can_be_pointed_at(cli):
    rows = "Dip (cm),Thousands,Litres\n0,7,100\n1,,500\n2,,900\n3,8,300\n4,,700\n"
    assert warnings_of(cli, rows, "--column", "2=volume 1000L", "--column", "3=part L") == []
    assert gauge(cli, "--innage 4cm")["tov"] == "8700"


def test_the_unit_beside_a_tank_in_a_heading_is_read(cli):
    warnings_of(cli, "Innage (cm),1P (m3),1S (m3)\n" + "".join(f"{cm},{cm}.0,{2 * cm}.0\n" for cm in range(20)))
    assert gauge(cli, "--tank 1S --innage 10cm")["tov"] == "20.000"


def test_trims_in_centimetres_over_volumes_are_not_read_as_metres(cli):
    rows = "".join(f"{cm},{cm + 10}.0,{cm + 9}.0,{cm + 8}.0\n" for cm in range(0, 201, 10))
    text = "Volumes in m3\n,Trim by stern (cm)\nSounding (cm),0,5,10\n" + rows
    warnings_of(cli, text, "--holds", "volumes", "--stern", "positive")
    assert gauge(cli, "--innage 100cm", "--trim", "0.05 m stern")["tov"] == "109.000"
