"""The experience factor and the voyage analysis. The voyages are made up, and their sums are worked by hand."""

import re
import shlex
from decimal import Decimal

import pytest
from support import EXAMPLES, calculate, pdf_text, values, write_csv

from innage.calculators.vef import DuplicateVoyages, OrderLooksReversed, RatioMovedByRounding, TooFewVoyages
from innage.calculators.voyage import LegPastTolerance
from innage.worksheet.calculation import Fact

HEADINGS = ["Voyage", "Ship (bbl)", "Shore (bbl)", "Excluded"]
# Those that are not rejected sum to 1,401,400 / 1,400,000: a mean of 1.00100, and a band of 0.99800 to 1.00400.
VOYAGES = [
    ["A", 200800, 200000, ""],  # 1.00400, on the limit
    ["B", 199600, 200000, ""],  # 0.99800, likewise
    ["C", 100401, 100000, ""],  # 1.00401
    ["D", 99799, 100000, "no"],  # 0.99799
    ["E", 300450, 300000, ""],
    ["F", 250100, 250000, ""],
    ["G", 250250, 250000, ""],
    ["H", 102001, 100000, ""],  # 1.02001
    ["I", 100900, 100000, "before new tables"],
    ["J", 100100, "", ""],
]
LEGS = {"bill_of_lading": 500000, "sailing": 500900, "obq": 300, "arrival": 500650, "rob": 420, "outturn": 499300}
VOYAGE = {name: f"{figure} bbl" for name, figure in LEGS.items()}


def vef(cli, rows, *flags, headings=HEADINGS, status=0):
    return cli("vef", write_csv("v.csv", [headings, *rows]), *flags, status=status)


def test_each_voyage_is_in_or_out_with_its_reason(cli):
    assert vef(cli, VOYAGES, "--json").values[0] == {
        "mean": "1.00100",
        "band_lowest": "0.99800",
        "band_highest": "1.00400",
        "qualifying": "5",
        "vef": "1.0010",  # 1,201,200 / 1,200,000
    }
    outcomes = re.findall(r"^([A-J]) .*  (Qualifies|Out: .*)$", vef(cli, VOYAGES).out, re.MULTILINE)
    assert [name for name, words in outcomes if words == "Qualifies"] == list("ABEFG")
    assert [words[5:] for _, words in outcomes if words != "Qualifies"] == [
        *["outside the band"] * 2,
        "more than 2 % from 1",
        "before new tables",
        "no shore measurement",
    ]


def test_it_is_a_ratio_of_sums_rounded_by_way_of_five_places(cli):
    rows = [[1, 1001046, 1000000], *([number, 100 + number, 100 + number] for number in range(2, 6))]
    found = vef(cli, rows, "--json").values[0]  # 1,001,460 / 1,000,414 is 1.0010456
    assert (found["mean"], found["vef"]) == ("1.00105", "1.0011")


def test_too_few_voyages_give_a_reason_and_no_figure(cli):
    found = vef(cli, VOYAGES[4:], "--json", "--pdf=v.pdf")
    assert "vef" not in found.values[0]
    assert "needs 5 qualifying voyages, and there are 3" in found.objects[0]["warnings"][-1]
    assert "There is no VEF" in pdf_text("v.pdf")
    assert vef(cli, VOYAGES[7:], "--json").values[0] == {"qualifying": "0"}


def test_obq_is_taken_from_the_ship_s_figure_unless_it_has_been(cli):
    rows = [[number, 1010.4 * number, 10.4 * number, 1000 * number] for number in range(11, 16)]
    assert vef(cli, rows, "--json", headings=["Voy No", "Vessel TCV", "OBQ/ROB", "B/L"]).values[0]["vef"] == "1.0000"
    headings = ["Voyage", "Ship less OBQ", "OBQ", "Shore"]
    answer = re.findall(r"^    (--.*)", vef(cli, rows, headings=headings, status=2).err, re.MULTILINE)[0]
    assert vef(cli, rows, "--json", *shlex.split(answer), headings=headings).values[0]["vef"] == "1.0104"


@pytest.mark.parametrize(
    ("rows", "headings", "words"),
    [
        (VOYAGES, ["Voyage", "Ship (LT)", "Shore (MT)", "Excluded"], "in LT and MT"),
        ([*VOYAGES, ["K", "100 m3", "100 m3", ""]], HEADINGS, "in bbl and m³"),
        ([*VOYAGES, ["K", 100, 0, ""]], HEADINGS, "voyage K: a shore figure of zero"),
        ([*VOYAGES, ["K", "", 100, ""]], HEADINGS, "voyage K: the ship's figure"),
        ([*VOYAGES, ["K", "1O0", 100, ""]], HEADINGS, 'voyage K: ship "1O0"'),
        ([*VOYAGES[:7], ["Razem", 1401400, 1400000, ""]], HEADINGS, "sum of the others"),
        (VOYAGES * 3, HEADINGS, "order is needed"),
        ([], HEADINGS, "no voyages"),
        (VOYAGES, ["Voyage", "Ship", "Other", "Excluded"], "recognised as the shore"),
    ],
)
def test_bad_input_gives_a_reason_in_words(cli, rows, headings, words):
    assert words in vef(cli, rows, headings=headings, status=2).err


def test_only_the_latest_twenty_count_and_a_total_is_no_voyage(cli):
    rows = [[number, 100000 + number + (200 if number > 20 else 0), 100000 + number] for number in range(1, 41)]
    found = vef(cli, [*rows, ["Total", 4004820, 4000820]], "--order=latest-last", "--json")
    assert found.values[0]["vef"] == "1.0020" and not found.objects[0]["warnings"]
    assert vef(cli, rows, "--order=latest-first", "--json").values[0]["vef"] == "1.0000"


def test_a_file_s_own_decimal_mark_decides(cli):
    rows = [[number, f"{number}0.010,5", f"{number}0.000"] for number in range(4, 9)]
    found = cli("vef --json", write_csv("v.csv", [HEADINGS[:3], *rows], ";"))
    assert found.values[0]["mean"] == f"{300055 / 300000:.5f}"


def test_a_history_is_kept_by_ship_and_operation_and_travels(cli, laptop):
    cli("capacity import Star --stern positive --port positive", EXAMPLES / "example-star")
    vef(cli, VOYAGES, "--ship=Star", "--operation=load", "--keep")
    assert "Give a FILE" in cli("vef --ship Star --operation discharge", status=2).err
    cli("capacity export Star star.innage-ship")
    cli("register backup office.sqlite")
    for name, command in (
        ("restored", "register restore office.sqlite"),
        ("colleague", "capacity import Star star.innage-ship"),
    ):
        laptop(name)
        cli(command)
        assert cli("vef --ship STAR --operation loading --json").values[0]["vef"] == "1.0010"
    vef(cli, VOYAGES[:9], "--ship=Star", "--operation=load", "--keep")
    assert "The one here was kept" in cli(command).out


def test_a_finished_job_adds_its_own_voyage(cli, cargo):
    write_csv("before.csv", [["Tank", "TOV (bbl)", "Temp (F)", "API"], [1, 120, 60, 30]])
    sheet, flags = (
        "Tank,TOV (bbl),Temp (F),API / 1,50170,60,30",
        ["--opening=before.csv", "--detail=Vessel=Star", "--detail=Voyage=K", "--reference=50000bbl"],
    )
    vef(cli, VOYAGES, "--ship=Star", "--operation=load", "--keep")
    assert (
        "the shore's TCV. Use --reference and --compare"
        in cargo(sheet, *flags, "--compare=gsv", "--add-voyage=load", status=2).err
    )
    assert "other history" in cargo(sheet, *flags, "--compare=tcv", "--add-voyage=discharge", status=2).err
    cargo(sheet, *flags, "--compare=tcv", "--add-voyage=load")
    assert re.search(
        r"K +50,170.00 +120.00 +50,050 +50,000 +1.00100 +Qualifies", cli("vef --ship Star --operation load").out
    )
    assert "voyage K already" in cargo(sheet, *flags, "--compare=tcv", "--add-voyage=load", status=2).err


def test_the_legs_add_up_to_the_total():
    found = calculate("voyage", vef="1.0010", **VOYAGE)
    legs = {key.removesuffix("_difference"): text for key, text in values(found).items() if key.endswith("_difference")}
    assert legs == {
        "load": "600.00",
        "vef_load": "99.90",
        "transit": "-250.00",
        "obq_rob": "-120.00",
        "discharge": "-930.00",
        "total": "-700.00",
    }
    assert values(found)["total_difference_percent"] == "-0.140"


def test_the_leg_with_the_largest_loss_is_named():
    assert calculate("voyage", **VOYAGE).facts[Fact.LARGEST_LOSS] == "Discharge"


def test_legs_within_the_tolerance_give_no_warning():
    assert not calculate("voyage", vef="1.0010", **VOYAGE).warnings


def test_a_leg_past_the_tolerance_warns():
    strict = calculate("voyage", tolerance="0.15", **VOYAGE)
    assert strict.warnings[0] == LegPastTolerance("discharge", Decimal("-0.186"), Decimal("0.15"))


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("outturn", "79382 m3", "must be in bbl"),
        ("rob", "420", "must be in bbl"),
        ("bill_of_lading", "0 bbl", "above 0"),
        ("outturn", "0 bbl", "above 0"),
        ("obq", "600000 bbl", "less than the sailing"),
        ("obq", "", "is needed"),
        ("basis", "weight_air", "does not match"),
    ],
)
def test_a_voyage_with_a_fault_has_no_total(name, text, words):
    found = calculate("voyage", **VOYAGE | {name: text})
    assert words in found.errors[name] and "total_difference" not in found.results


def test_saved_jobs_give_the_ship_s_figures(cli, cargo):
    for name, before, after in (("load", 300, 500900), ("discharge", 500650, 420)):
        write_csv("before.csv", [["Tank", "TOV (bbl)", "Temp (F)", "API"], [1, before, 60, 30]])
        cargo(f"Tank,TOV (bbl),Temp (F),API / 1,{after},60,30", "--opening=before.csv", f"--output={name}.innage")
    command = "voyage --bill-of-lading 500000bbl --outturn 499300bbl --sailing load.innage --json"
    assert "--basis" in cli(command, status=2).err
    assert cli(command, "--basis=tcv", "--arrival=discharge.innage").values[0] == values(calculate("voyage", **VOYAGE))
    assert "is a loading" in cli(command, "--basis=tcv", "--arrival=load.innage", status=2).err


FIVE = [[number, 1011 * number, 10 * number, 1000 * number] for number in range(11, 16)]


@pytest.mark.parametrize("heading", ["Ship OBQ", "O.B.Q.", "On board quantity"])
def test_the_names_of_obq(cli, heading):
    assert vef(cli, FIVE, "--json", headings=["Voyage", "Ship TCV", heading, "Shore"]).values[0]["vef"] == "1.0010"


@pytest.mark.parametrize(
    ("headings", "last", "status", "words"),
    [
        ("Voyage,Ship TCV - OBQ,OBQ,Shore", "", 2, "already been deducted"),
        ("Voyage,Ship,OBQ,Shore,Load/Disch", "Load Load Discharge Load Load", 2, "has loads and discharges"),
        ("Voyage,Ship,ROB,Outturn", "", 0, "looks like a list of discharges"),
        ("Voyage,Ship GSV,OBQ,Shore NSV", "", 0, "are of different kinds: GSV, NSV"),
        ("Voyage,Ship,OBQ,Shore,Qualifies (Y/N)", "Y Y N Y Y", 2, "N excludes a voyage"),
        ("Voyage,Ship,OBQ,Shore,Excluded", "none N/A - no ok", 0, "VEF, ship / shore 1.0010"),
    ],
)
def test_what_a_list_says_besides_its_figures(cli, headings, last, status, words):
    rows = [[*row, *last.split()[place : place + 1]] for place, row in enumerate(FIVE)]
    found = vef(cli, rows, "--operation=load", headings=headings.split(","), status=status)
    assert words in " ".join((found.out + found.err).split())


def vef_warnings(rows, **inputs):
    text = "\n".join(f"{name}|{ship}||{shore}" for name, ship, shore in rows)
    return calculate("vef", voyages=text, **inputs).warnings


def test_figures_too_small_for_whole_numbers_warn():
    rows = [(n, f"{n}0.4", f"{n}0.1") for n in range(11, 16)]
    assert vef_warnings(rows) == (RatioMovedByRounding(("11", "12", "13", "14", "15")),)


def test_a_list_in_the_opposite_order_warns():
    rows = [(n, 1001 * n, 1000 * n) for n in range(40, 10, -1)]
    assert vef_warnings(rows, order="latest-last") == (OrderLooksReversed(),)


def test_voyages_with_the_same_figures_warn():
    rows = [(n, 1001 * n, 1000 * n) for n in range(11, 16)]
    assert vef_warnings([*rows, ("again", 11011, 11000)]) == (DuplicateVoyages(("11", "again")),)


def test_too_few_voyages_warn():
    assert vef_warnings([(n, 1001 * n, 1000 * n) for n in range(11, 14)]) == (TooFewVoyages(3),)


def test_a_record_is_of_one_ship_and_a_history_is_not_cut_in_silence(cli):
    flags = "--ship=Star", "--operation=load", "--keep"
    assert "different ships" in vef(cli, VOYAGES, *flags, "--detail=Vessel=Moon", status=2).err
    vef(cli, VOYAGES, *flags, "--detail=Vessel=MT Star")
    assert "no longer in the saved history: A" in vef(cli, VOYAGES[1:], *flags).err
