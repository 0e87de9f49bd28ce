"""Explaining a difference. The other party's figure is always made by working the sheet their way."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest
from support import EXAMPLES, job_document, pdf_text, write_csv

from innage.cargo.calculation import calculate_document
from innage.cargo.quantities import Total
from innage.cargo.reconcile import explain, search
from innage.worksheet.fields import ParseContext

BOOKS = [("2004", ""), ("1952", ""), *(("1980", each) for each in ("", "procedure", "nearest", "interpolate"))]
WEIGHTS = ("weight_air", "weight_vacuo", "net_weight_air", "net_weight_vacuo")
SHEET = "Tank,TOV (m3),Free water (m3),Temp (C),Density @15C (kg/m3),S&W %"
SHEET += " / 1P,4012.345,3.2,31.3,851.3,0.1 / 1S,3987.654,0,29.6,851.3,0.1"


def random_job(dice, most=6):
    """Metric or in barrels; of one grade or two; now and then a transfer, or under a floating roof."""
    metric, commodity = dice.random() < 0.5, dice.choice(["crude", "products"])
    grades = dice.choice([[""], ["First", "Second"]])
    densities = {
        grade: f"{dice.uniform(700, 980):.1f} kg/m3" if metric else f"{dice.uniform(15, 60):.1f} API"
        for grade in grades
    }
    roof = {"roof_weight": "60 MT"} if dice.random() < 0.15 else {}

    def tank(number, fullest):
        grade = grades[number % len(grades)]
        cells = {
            "tank": str(number),
            "parcel": grade,
            "density": densities[grade],
            "sediment": f"{dice.uniform(0, 0.4):.2f}",
        }
        cells |= {"tov": f"{dice.uniform(0.3, 1) * fullest:.2f}", "free_water": f"{dice.uniform(0, 9):.2f}", **roof}
        return cells | {"temperature": f"{dice.uniform(5, 45):.1f} C" if metric else f"{dice.uniform(40, 115):.1f} F"}

    count, size = dice.randint(2, most), 5000 if metric else 30000
    opening = tuple(tank(number, size / 5) for number in range(count)) if dice.random() < 0.2 else ()
    settings = {"commodity": commodity, "base": "15C" if metric else "60F", "volume_unit": "m3" if metric else "bbl"}
    return job_document(settings, tuple(tank(number, size) for number in range(count)), opening)


def random_conventions(dice):
    edition, lookup = dice.choice(BOOKS)
    conventions = {"edition": edition, "lookup": lookup, "vcf_places": dice.choice(["", "", "4", "5", "unrounded"])}
    return conventions | {"air_convention": dice.choice(["buoyancy", "table-56", "tables-11-13"])}


def figure(job, flags):
    """As `cargo` would give it with these flags."""
    settings = {**job.settings, **flags}
    found = calculate_document(replace(job, settings=settings), ParseContext(), explain=False)
    assert not found.errors
    total = found.site.sums.outcome[Total(settings["compare"])].value
    return (total / Decimal(flags["vef"])).quantize(total, "ROUND_HALF_UP") if "vef" in flags else total


@pytest.mark.parametrize("seed", range(60))
def test_the_true_conventions_are_always_among_the_explanations(seed):
    dice = random.Random(seed)
    job, keys = random_job(dice), dice.choice([WEIGHTS, ("gsv", "nsv", "tcv")])
    job = replace(
        job,
        settings=job.settings | {"compare": dice.choice(keys)} | (random_conventions(dice) if seed % 3 == 0 else {}),
    )
    truth = random_conventions(dice) | {"compare": dice.choice(keys), "commodity": dice.choice(["crude", "products"])}
    truth["vcf_places"] = truth["vcf_places"] or ("5" if truth["edition"] == "2004" else "4")
    truth |= {"vef": "1.0016"} if dice.random() < 0.2 else {}
    truth |= {"weight_unit": "LT"} if keys is WEIGHTS and dice.random() < 0.2 else {}
    truth |= {"base": "15C"} if keys is not WEIGHTS and dice.random() < 0.3 else {}
    theirs, unit = figure(job, truth), "MT" if keys is WEIGHTS else job.settings["volume_unit"]
    found = explain.explain(
        replace(job, settings=job.settings | {"reference": f"{theirs} {unit}", "vef": "1.0016"}), ParseContext()
    )
    assert theirs in [each.value for each in found.explanations]
    assert all(figure(job, each.settings) == each.value for each in found.explanations)
    alike = [each.settings for each in found.explanations if each.value == theirs]
    assert any(
        all(flag == "compare" or (truth.get(flag) or "equation") == text for flag, text in each.items())
        for each in alike
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_short_cuts_lose_nothing(seed, monkeypatch):
    dice = random.Random(seed)
    job = random_job(dice, most=3)
    job = replace(job, settings=job.settings | {"compare": "weight_air"})
    theirs = round(figure(job, random_conventions(dice)), dice.choice([0, 1, 2]))
    job = replace(job, settings=job.settings | {"reference": f"{theirs} MT"})
    quick = [each.settings for each in explain.explain(job, ParseContext()).explanations]
    for name in ("_MAX_AIR_EFFECT", "_ESTIMATE_ERROR", "_ESTIMATE_ERROR_WITH_ROOF"):
        monkeypatch.setattr(search, name, Decimal(10))
    assert quick and quick == [each.settings for each in explain.explain(job, ParseContext()).explanations]


def explained(cargo, theirs, *flags, compare="weight_air", sheet=SHEET):
    return cargo(sheet, f"--reference={theirs}", f"--compare={compare}", "--explain", *flags).objects[0]


def test_it_answers_in_a_sentence_and_leaves_the_figures_alone(cargo):
    theirs = cargo(SHEET, "--edition=1980", "--air-convention=table-56").totals["weight_air"]
    found = explained(cargo, f"{theirs}MT")
    assert (
        found["explanations"][0].items()
        >= {"changes": {"edition": "1980", "air_convention": "table-56"}, "value": theirs}.items()
    )
    assert (
        "is this sheet by the 1980 Table 54B, with weight in air by Table 56. A match shows a likely cause"
        in found["finding"]
    )
    assert found["results"]["weight_air"]["value"] == cargo(SHEET).totals["weight_air"]


def test_the_waterfall_runs_from_our_figure_to_theirs():
    job = random_job(random.Random(3))
    job = replace(job, settings=job.settings | {"compare": "weight_air"})
    steps = [{}, {"edition": "1952"}, {"edition": "1952", "compare": "weight_vacuo"}]
    figures = [figure(job, flags) for flags in steps]
    best = explain.explain(
        replace(job, settings=job.settings | {"reference": f"{figures[-1]} MT"}), ParseContext()
    ).explanations[0]
    assert best.waterfall.stops == tuple(zip(("Ours", "The 1952 edition", "In vacuo"), figures, strict=True))


def test_a_volume_on_the_other_base(cargo):
    ours = cargo(SHEET).totals
    at_60f, at_15c = float(ours["gsv_bbl"]) * 0.158987294928, float(ours["gsv"]) / 0.158987294928
    assert explained(cargo, f"{at_60f:.3f}m3", compare="gsv")["explanations"][0]["changes"] == {"base": "60F"}
    assert "is this sheet at 15 °C" in explained(cargo, f"{at_15c:.2f}bbl", compare="gsv")["finding"]


def test_a_figure_that_agrees_or_is_too_round_is_said_to_be(cargo):
    ours = cargo(SHEET).totals["weight_air"]
    found = explained(cargo, f"{ours}MT")
    assert found["explanations"][0]["changes"] == {} and "agrees" in found["finding"]
    found = explained(cargo, f"{float(ours):.0f}MT")
    assert "too few digits" in found["finding"] and len(found["explanations"]) > 5


@pytest.mark.parametrize(
    ("misread", "words"),
    [
        (lambda text: text.replace("31.3", "33.3").replace("29.6", "31.6"), "were 2 °C warmer"),
        (lambda text: text.replace("851.3", "854.3"), "3 kg/m³ denser"),
        (lambda text: text.replace("4012", "4004").replace("3987", "3979"), "8 m³ emptier"),
    ],
)
def test_when_nothing_fits_it_gives_the_error_of_reading(cargo, misread, words):
    found = explained(cargo, cargo(misread(SHEET)).totals["weight_air"] + "MT")
    assert found["explanations"] == [] and "no other table" in found["finding"] and words in found["finding"]
    assert "too large" in explained(cargo, "9999.9999MT")["finding"]


def test_the_error_of_a_gauge_is_in_millimetres(cli):
    cli("capacity import Star --stern positive --port positive", EXAMPLES / "example-star")

    def run(ullage, *flags):
        write_csv("in.csv", [["Tank", "Ullage (cm)", "Temp (C)", "Density @15C (kg/m3)"], ["1P", ullage, 20, 845]])
        return cli("cargo in.csv --commodity products --tables Star --trim 0 --list 0 --json", *flags).objects[0]

    theirs = run(151.3)["results"]["gsv"]["value"]
    assert "13 mm shallower" in run(150, f"--reference={theirs}m3", "--compare=gsv", "--explain")["finding"]


def test_their_sheet_names_the_tanks_and_the_readings(cargo, cli):
    rows = [
        ["Tank", "TOV (bbl)", "Temp (F)", "Density @15C (kg/L)", "S&W %"],
        ["No. 1 Port", 25236.89, 88.3, 0.8513, 0.1],
        ["1 STBD", 25081.59, 87, 0.8513, 0.1],
        ["Slop", 60, 80, 0.9, 0],
    ]
    theirs = cli("cargo --commodity products --edition 1952 --json", write_csv("theirs.csv", rows)).values[0][
        "weight_air"
    ]
    found = explained(cargo, f"{theirs}MT", "--their-sheet=theirs.csv", "--pdf=c.pdf")
    assert [(each["tank"], each["reading"]) for each in found["readings"]] == [
        ("1P", "free_water"),
        ("1S", "temperature"),
        ("Slop", "tank"),
    ]
    assert "is their own sheet by the 1952 Table 54" in found["finding"]
    assert "1S, Temp.: ours 29.6 °C, theirs 87 °F" in pdf_text("c.pdf")
    cli("check c.pdf")


def test_a_question_about_their_sheet_has_a_flag_that_works(cargo):
    write_csv(
        "theirs.csv",
        [
            ["Tank", "Volume (m3)", "Quantity (m3)", "Temp (C)", "Density @15C (kg/m3)"],
            ["1P", 4012.345, 4000, 31.3, 851.3],
        ],
    )
    flags = ["--reference=6700.123MT", "--compare=weight_air", "--their-sheet=theirs.csv"]
    answer = cargo(SHEET, *flags, status=2).answers[0]
    assert answer[0] == "--their-column" and cargo(SHEET, *flags, *answer).objects[0]["readings"]


def test_what_cannot_be_explained_is_refused_in_words(cargo):
    assert "--reference" in cargo(SHEET, "--explain", status=2).err
    assert "must be above 0" in cargo(SHEET, "--explain", "--reference=0MT", "--compare=weight_air", status=2).err


@pytest.mark.parametrize(("commodity", "density"), [("lpg", "507.2"), ("toluene", "871.5"), ("asphalt", "1020")])
def test_another_liquid_has_no_editions_to_try(cargo, commodity, density):
    sheet = SHEET.replace("851.3", density)
    theirs = cargo(sheet, "--air-convention=table-56", commodity=commodity).totals["weight_air"]
    found = cargo(sheet, f"--reference={theirs}MT", "--compare=weight_air", "--explain", commodity=commodity)
    assert found.objects[0]["explanations"][0]["changes"] == {"air_convention": "table-56"}


@pytest.mark.parametrize(
    ("change", "flags", "reading"),
    [
        (("Density @15C", "Density in air @15C"), [], "density_in"),
        (("S&W %", "S&W %,VCF"), ["--their-column=VCF=vcf"], "typed_vcf"),
        (("S&W %", "S&W %,VCF"), [], "VCF"),
    ],
)
def test_what_their_sheet_says_besides_its_readings_is_compared(cargo, change, flags, reading):
    headings, *rows = SHEET.replace(*change).split(" / ")
    write_csv("theirs.csv", [[headings], *([row + ",0.9800" * ("VCF" in headings)] for row in rows)])
    found = explained(cargo, "6690.123MT", "--their-sheet=theirs.csv", *flags)
    assert [each["reading"] for each in found["readings"]] == [reading] * 2


def test_in_a_discharge_their_sheet_is_held_against_the_arrival(cargo):
    rob = SHEET.replace("4012", "12").replace("3987", "17")
    for name, sheet in (("arrival.csv", SHEET), ("theirs.csv", SHEET.replace("31.3", "33.3"))):
        write_csv(name, [[line] for line in sheet.split(" / ")])
    theirs = cargo(rob, "--opening=theirs.csv").totals["transferred_weight_air"].lstrip("-")
    found = explained(cargo, f"{theirs}MT", "--opening=arrival.csv", "--their-sheet=theirs.csv", sheet=rob)
    assert [(each["tank"], each["reading"]) for each in found["readings"]] == [("Opening 1P", "temperature")]
    assert "agrees with their own sheet" in found["finding"]


def test_our_survey_keeps_its_density_in_air_beside_their_sheet_in_vacuo(cargo):
    headings = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3)"
    write_csv("opening.csv", [[headings], ["1P,1000,15,800"]])
    write_csv("theirs.csv", [[headings], ["1P,5010,15,801.1"]])
    flags = ["--opening=opening.csv", "--their-sheet=theirs.csv", "--density-in=air", "--air-convention=table-56"]
    found = explained(cargo, "3230.123MT", *flags, sheet=f"{headings} / 1P,5000,15,800")
    assert "With their readings we get 3,208.0" in found["finding"]  # (5010 − 1000) × 0.8


def test_a_weight_worked_on_the_other_base(cargo):
    sheet = "Tank,TOV (bbl),Temp (F),API / 1,51234.56,88.4,33.3 / 2,48765.43,91.7,33.3"
    theirs = cargo(sheet, "--base=15C", "--edition=1980").totals["weight_air"]
    assert explained(cargo, f"{theirs}MT", sheet=sheet)["explanations"][0]["changes"] == {
        "edition": "1980",
        "base": "15C",
    }
