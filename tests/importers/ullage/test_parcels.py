"""Tests of ullage reports with several parcels.

At 30 °C, 1000 m³ of 740 kg/m³ weigh 726.3174 MT, and 1500 m³ of 850 kg/m³ weigh 1259.0498 MT. These were calculated
without Innage.
"""

import pytest
from support import pdf_text, write_csv

GRADES = "Tank,Grade,TOV (m3),Temp (C),Density @15C (kg/m3)"
GRADES += " / 1P,Gasoline,600,30,740 / 2P,Gasoil,1500,30,850 / 1S,GASOLINE,400,30,"
HEAD = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3)"
MIXED = f"{GRADES} / 3P,Toluene,100,15,871.5"


def weights(result):
    return [(name, results["weight_vacuo"]["value"]) for name, results in result.parcels.items()]


@pytest.mark.parametrize(
    "text",
    [
        GRADES,
        GRADES.replace("Grade", "Contents"),
        f"{HEAD} / Gasoline 1P,1000,30,740 / Gasoil 2P,1500,30,850",
        f"{HEAD} / Gasoline / 1P,1000,30,740 / Grade: Gasoil / 2P,1500,30,850",
        f"Gasoline / {HEAD} / 1P,1000,30,740 /  / Gasoil / {HEAD} / 2P,1500,30,850",
        "Tank,TOV (m3),Temp (C) / Gasoline,Density @15C:,740 kg/m3 / 1P,1000,30"
        " / Gasoil (density at 15C: 850 kg/m3) / 2P,1500,30",
    ],
)
def test_each_parcel_has_its_total(cargo, text):
    result = cargo(text, commodity="")
    assert weights(result) == [("Gasoline", "726.3174"), ("Gasoil", "1259.0498")]
    assert result.totals["weight_vacuo"] == "1985.3672"


def test_a_name_that_contradicts_the_commodity_is_a_question(cargo):
    result = cargo(MIXED, *cargo(MIXED, status=2).answers[0], "--edition=1980")
    assert result.objects[0]["tanks"][3]["results"]["vcf"]["source"].startswith("ASTM D1555M")
    assert result.objects[0]["tanks"][0]["results"]["vcf"]["source"].startswith("API MPMS 11.1-1980")


@pytest.mark.parametrize("name", ["A", "Crude palm oil", "X-17"])
def test_a_name_that_says_nothing_is_never_guessed(cargo, name):
    text = GRADES.replace("Gasoil", name)
    assert ["--parcel", f"{name}=products"] in cargo(text, commodity="", status=2).answers
    assert weights(cargo(text))[1] == (name, "1259.0498")


def test_one_parcel_can_be_certified_alone_with_its_own_reference(cargo, cli):
    result = cargo(GRADES, "--only=gasoil", "--reference=1259MT", "--compare=weight_vacuo", "--pdf=one.pdf")
    assert result.totals["difference"] == "0.0498"
    assert "Gasoline" not in pdf_text("one.pdf")
    assert "checks" in cli("check one.pdf").out


def test_an_unknown_parcel_is_refused_with_the_names_of_the_others(cargo):
    assert "Gasoline, Gasoil" in cargo(GRADES, "--only=Jet", status=2).err


def test_the_certificate_has_a_subtotal_for_each_parcel(cargo):
    cargo(MIXED, "--pdf=all.pdf", commodity="")
    assert all(part in pdf_text("all.pdf") for part in ("Total Gasoline 1,000.000", "Total Gasoil", "D1555M"))


def test_a_certificate_of_several_parcels_passes_the_check(cargo, cli):
    cargo(MIXED, "--pdf=all.pdf", commodity="")
    assert "Gasoil, Gross weight in vacuo: 1,259.0498 MT" in cli("check all.pdf").out


@pytest.mark.parametrize("output", ["out.xlsx", "out.csv", "out.innage"])
@pytest.mark.parametrize("mark", ["point", "comma"])
@pytest.mark.parametrize("opening", [[], ["--opening=before.csv"]])
def test_an_export_reads_back_with_no_flag(cargo, cli, output, mark, opening):
    write_csv("before.csv", [[line] for line in MIXED.replace("1500", "100").replace("Gasoil", "X 1").split(" / ")])
    flags = [
        "--parcel=X 1=crude",
        "--edition=1980",
        "--air-convention=table-56",
        "--density-in=air",
        "--weight-unit=LT",
    ]
    first = cargo(
        MIXED.replace("Gasoil", "X 1"), *flags, *opening, f"--output={output}", f"--decimal-mark={mark}", commodity=""
    )
    again = cli(f"cargo {output} --json")
    assert again.values == first.values
    assert again.objects[0]["warnings"] == []


@pytest.mark.parametrize(
    ("convention", "key", "weight"), [("buoyancy", "vacuo", 995.674), ("table-56", "air", 994.518)]
)
def test_bunkers_are_weighed_at_the_suppliers_density(cargo, convention, key, weight):
    """The figures are from a public survey: 1401.443 − 350.600 m³, at 0.9475 kg/L."""
    text = f"{HEAD} / Before / 1P,350.6,15,990 / After / 1P,1401.443,15,958"
    result = cargo(text, "--transfer-density=0.9475kg/L", f"--air-convention={convention}")
    assert round(float(result.totals[f"transferred_weight_{key}"]), 3) == weight


def test_one_grade_spelled_in_two_ways_above_the_table_is_one_grade(cargo):
    result = cargo(f"Grade: Gasoil / Product: GASOIL /  / {HEAD} / 2P,1500,30,850", commodity="")
    assert result.totals["weight_vacuo"] == "1259.0498"
    assert result.warnings == ""


def test_two_grades_above_the_table_get_a_warning(cargo):
    result = cargo(f"Grade: Gasoil / Product: Gasoline /  / {HEAD} / 2P,1500,30,850")
    assert "several grades, which were added together: Gasoil, Gasoline." in result.warnings


def test_flags_fill_what_rows_lack(cargo):
    result = cargo("Tank,TOV (m3),Temp (C) / 1P,1000,30", "--density=850kg/m3", "--base=15C", "--sediment=0.5")
    assert result.totals["nsv"] == "982.553"
