"""Tests of how the columns of an ullage report are understood.

Products of 850 kg/m³ have a VCF of 0.98749 at 30 °C and 0.97910 at 40 °C. These were calculated without Innage.
"""

import pytest
from support import write_csv

from innage.cargo import columns
from innage.importers.ullage.heading_rules import meaning_of

HEAD = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3)"
TWO_VOLUMES = (
    "Tank,Obs. volume (m3),Trim corr (m3),Corr. volume (m3),Temp (C),Density @15C (kg/m3) / 1P,1000,-12,988,40,850"
)
SHORE_TANK = "Tank,TOV (bbl),FW (bbl),CTSh,FRA (bbl),Temp (F),API / T1,50000,40,1.00025,-800,85,33"


def with_column(heading, *cells):
    """Return a report with one more column, and with a tank of 1000 m³ for each of its cells."""
    return " / ".join([f"{HEAD},{heading}", *(f"{n}P,1000,30,850,{cell}" for n, cell in enumerate(cells, 1))])


@pytest.mark.parametrize(
    "heading",
    [
        "F/W",
        "Freewater",
        "FWV",
        "WTR",
        "Bottoms",
        "Interface Vol",
        "Eau libre",
        "Freiwasser",
        "Serbest su",
        "Подтоварная вода",
    ],
)
def test_free_water_is_found_under_any_usual_name(cargo, heading):
    result = cargo(with_column(f"{heading} (m3)", 10, "ND", "TR", "NIL.", "néant"))
    assert (result.totals["free_water"], result.warnings) == ("10.000", "")


@pytest.mark.parametrize(("heading", "cell"), [("Water content (%)", 0.5), ("Water cut (%)", 0.5), ("CSW", 0.995)])
def test_sediment_is_found_under_any_usual_name(cargo, heading, cell):
    assert cargo(with_column(heading, cell)).totals["nsv"] == "982.553"


@pytest.mark.parametrize(
    ("heading", "warning"),
    [
        ("Water (cm)", "no free water"),
        ("S&W (bbl)", "no S&W"),
        ("Xyz (m3)", "Xyz"),
        ("Xyz %", "Xyz"),
        ("", "number 5"),
        ("Ambient temp (C)", "No shell"),
    ],
)
def test_a_column_that_is_not_used_is_named(cargo, heading, warning):
    result = cargo(with_column(heading, 12))
    assert result.totals["nsv"] == "987.490"
    assert warning in result.warnings


@pytest.mark.parametrize(
    "heading", ["Ullage (mm)", "98% capacity (m3)", "% full", "Sample temp (C)", "Observed density (kg/m3)", "WCF"]
)
def test_a_harmless_column_gets_no_warning(cargo, heading):
    result = cargo(with_column(heading, 25))
    assert (result.totals["nsv"], result.warnings) == ("987.490", "")


@pytest.mark.parametrize(
    "heading", ["Actual density", "Natural density", "Hydrometer density", "Density at T", "Density at tank temp"]
)
def test_an_observed_density_is_a_question(cargo, heading):
    text = f"Tank,TOV (m3),Temp (C),{heading} (kg/m3) / 1P,1000,40,832"
    assert "observed density" in cargo(text, "--base=15C", status=2).err


@pytest.mark.parametrize("heading", ["Ballast volume", "Empty volume", "Nett volume", "Corrected volume"])
def test_a_doubtful_volume_is_a_question_whose_flag_works(cargo, heading):
    text = f"{HEAD.replace('TOV', heading)} / 1P,1000,30,850"
    assert cargo(text, *cargo(text, status=2).answers[0]).totals["gsv"] == "987.490"


@pytest.mark.parametrize(
    "head",
    [
        "Tank,Quantity (m3),Temp °С,Density @15*C (kg/m3)",
        "Tanque,Volumen observado (m3),Temperatura (°C),Densidad a 15 °C (kg/m3)",
        "Tanque,Volume total (m³),Temp. média (°C),Massa específica a 15°C (kg/m³)",
        "Citerne,Volume observé (m3),Température (°C),Masse volumique à 15 °C (kg/m3)",
        "Tank,Gesamtvolumen [m³],Temperatur [°C],Dichte bei 15 °C [kg/m³]",
        "Tank,Gemeten volume (m3),Temperatuur (C),Dichtheid bij 15 C (kg/m3)",
        "Tank,Hacim (m3),Sıcaklık (°C),Yoğunluk 15°C (kg/m3)",
        "Танк,Объём (м³),Температура (°С),Плотность при 15 °С (кг/м³)",
    ],
)
def test_headings_are_read_in_eight_languages(cargo, head):
    result = cargo(f"{head} / 1P,1000,30,850")
    assert (result.totals["gsv"], result.warnings) == ("987.490", "")


def test_lt_under_a_volume_is_litres(cargo):
    assert cargo(f"{HEAD.replace('TOV (m3)', 'Volume (Lt)')} / 1P,1000000,30,850").totals["gsv"] == "987490"


def test_the_volume_of_water_is_used_and_not_the_dip_beside_it(cargo):
    text = "Tank,TOV,Free water,,Temp,Density @15C / ,m3,cm,m3,C,kg/m3 / 1P,1000,12,10,30,850"
    assert cargo(text).totals["free_water"] == "10.000"


def choose_the_corrected_volume(cargo):
    _, corrected = cargo(TWO_VOLUMES, status=2).answers
    return cargo(TWO_VOLUMES, *corrected)


def test_two_volumes_are_a_question(cargo):
    assert choose_the_corrected_volume(cargo).totals["tov"] == "988.000"


def test_an_answer_is_remembered_for_the_same_headings(cargo):
    choose_the_corrected_volume(cargo)
    again = cargo(TWO_VOLUMES.replace("988", "987"))
    assert again.totals["tov"] == "987.000"
    assert "earlier answers" in again.err


def test_a_forgotten_answer_is_asked_for_again(cargo):
    choose_the_corrected_volume(cargo)
    assert cargo(TWO_VOLUMES, "--forget", status=2).answers


def test_a_remembered_unit_yields_to_a_flag(cargo):
    text = "Tank,TOV,Temp (C),Density @15C (kg/m3) / 1P,1000,30,850"
    assert cargo(text, "--column=TOV=tov m3").objects[0]["results"]["tov"]["unit"] == "m3"
    assert cargo(text, "--volume-unit=bbl").objects[0]["results"]["tov"]["unit"] == "bbl"


def test_a_shore_tanks_factor_and_roof_correction_are_applied(cargo):
    """The GOV is (50,000 − 40) × 1.00025 − 800 = 49,172.49."""
    assert cargo(SHORE_TANK).totals["gov"] == "49172.49"


def test_a_roof_correction_without_a_sign_is_a_question(cargo):
    unsigned = SHORE_TANK.replace("-800", "800")
    assert cargo(unsigned, *cargo(unsigned, status=2).answers[0]).totals["gov"] == "49172.49"


@pytest.mark.parametrize(
    "column", columns.inputs_in(columns.Group.MAIN, columns.Group.SHORE), ids=lambda column: column.name
)
def test_an_input_column_is_recognised_by_its_name_and_by_its_label(column):
    units = column.field.kind.units
    label = f"{column.label}, {units[0]}" if units else column.label
    assert meaning_of(column.name).field == column.name
    assert meaning_of(label).field == column.name


def test_innages_own_labels_read_back(cargo):
    """The shell is at 113 °F: (1 + 53 a)² is 1.00066 for carbon steel, and 1.00102 for this one."""
    text = "Tank,TOV (bbl),Temp (F),API,Table shell (F),Ambient (F),Steel (/F)"
    text += " / T1,1000,120,30,60,60, / T2,1000,120,30,60,60,0.0000096"
    assert cargo(text).totals["gov"] == "2001.68"


@pytest.mark.parametrize(
    ("heading", "right", "wrong"),
    [("GOV (m3)", 1000, 999.9), ("VCF", 0.9875, 0.9857), ("GSV (m3)", 987.5, 978.5), ("MT in air", 838.3, 839.37)],
)
def test_the_reports_own_figures_are_compared_with_ours(cargo, heading, right, wrong):
    warnings = cargo(with_column(heading, right, f"{wrong:.4f}")).warnings
    assert warnings.startswith("Tank 2P: The sheet's")
    assert str(wrong) in warnings
    assert "1P" not in warnings


@pytest.mark.parametrize("convention", ["table-56", "buoyancy"])
def test_a_density_in_air_weighs_as_it_was_given(cargo, convention):
    """The weight is 987.490 m³ × 0.8489."""
    result = cargo(
        "Tank,TOV (m3),Temp (C),Dens in air @15C (kg/l) / 1P,1000,30,0.8489", f"--air-convention={convention}"
    )
    assert result.totals["weight_air"] == "838.2803"


def test_sediment_below_a_limit_is_a_question(cargo):
    text = with_column("S&W (%)", "<0.05")
    assert [cargo(text, *flag).totals["nsv"] for flag in cargo(text, status=2).answers] == ["987.490", "986.996"]


def test_a_net_volume_need_not_lose_its_water_twice(cargo):
    text = "Tank,Net volume (m3),Free water (m3),Temp (C),Density @15C (kg/m3) / 1P,1000,10,30,850"
    assert cargo(text, *cargo(text, status=2).answers[0]).totals["gsv"] == "987.490"


def test_free_water_that_was_left_out_of_an_earlier_file_gives_a_warning(cli):
    headings = ["Tank", "TOV (m3)", "Free water (m3)", "Temp (C)", "Density @15C (kg/m3)"]
    command = "cargo --commodity products --json"
    cli(command, write_csv("dry.csv", [headings, ["1P", 100, 0, 15, 830]]), "--column", "Free water (m3)=")

    result = cli(command, write_csv("wet.csv", [headings, ["1P", 100, 5, 15, 830]]))

    assert result.objects[0]["warnings"] == ['The column "Free water (m3)" was not used.']


@pytest.mark.parametrize("heading", ["Total oil volume", "Total product", "Total observed oil volume"])
def test_a_total_of_oil_beside_free_water_is_asked_about(cargo, heading):
    sheet = f"Tank,{heading} (m3),Free water (m3),Temp (C),Density @15C (kg/m3) / 1P,1000,10,15,850"
    asked = cargo(sheet, status=2)
    assert cargo(sheet, *asked.answers[0]).totals["gov"] == "1000.000"
    assert cargo(sheet, *asked.answers[1], "--forget").totals["gov"] == "990.000"


@pytest.mark.parametrize("headings", ["Cargo TOV (m3),Remarks", "Total cargo volume (m3),GOV (m3)"])
def test_a_total_of_oil_that_is_clearly_the_tov_is_not_asked_about(cargo, headings):
    sheet = f"Tank,{headings},Free water (m3),Temp (C),Density @15C (kg/m3) / 1P,1000,990,10,15,850"
    assert cargo(sheet).totals["gov"] == "990.000"
