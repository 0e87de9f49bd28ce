"""Products of 850 kg/m³ have a VCF of 0.98749 at 30 °C, and 0.97910 at 40 °C, computed apart from Innage."""

import pytest

HEAD = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3)"


def with_column(heading, *cells):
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
def test_free_water_under_any_usual_name(cargo, heading):
    found = cargo(with_column(f"{heading} (m3)", 10, "ND", "TR", "NIL.", "néant"))
    assert (found.totals["free_water"], found.warnings) == ("10.000", "")


@pytest.mark.parametrize(("heading", "cell"), [("Water content (%)", 0.5), ("Water cut (%)", 0.5), ("CSW", 0.995)])
def test_sediment_under_any_usual_name(cargo, heading, cell):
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
    found = cargo(with_column(heading, 12))
    assert found.totals["nsv"] == "987.490" and warning in found.warnings


@pytest.mark.parametrize(
    "heading", ["Ullage (mm)", "98% capacity (m3)", "% full", "Sample temp (C)", "Observed density (kg/m3)", "WCF"]
)
def test_a_harmless_column_needs_no_word(cargo, heading):
    found = cargo(with_column(heading, 25))
    assert (found.totals["nsv"], found.warnings) == ("987.490", "")


@pytest.mark.parametrize(
    "heading", ["Actual density", "Natural density", "Hydrometer density", "Density at T", "Density at tank temp"]
)
def test_an_observed_density_is_a_question(cargo, heading):
    assert (
        "observed density"
        in cargo(f"Tank,TOV (m3),Temp (C),{heading} (kg/m3) / 1P,1000,40,832", "--base=15C", status=2).err
    )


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
def test_eight_languages(cargo, head):
    found = cargo(f"{head} / 1P,1000,30,850")
    assert (found.totals["gsv"], found.warnings) == ("987.490", "")


def test_lt_under_a_volume_is_litres(cargo):
    assert cargo(f"{HEAD.replace('TOV (m3)', 'Volume (Lt)')} / 1P,1000000,30,850").totals["gsv"] == "987490"


def test_a_dip_beside_the_volume_of_water(cargo):
    text = "Tank,TOV,Free water,,Temp,Density @15C / ,m3,cm,m3,C,kg/m3 / 1P,1000,12,10,30,850"
    assert cargo(text).totals["free_water"] == "10.000"


def test_two_volumes_are_a_question_and_the_answer_is_remembered(cargo):
    text = (
        "Tank,Obs. volume (m3),Trim corr (m3),Corr. volume (m3),Temp (C),Density @15C (kg/m3) / 1P,1000,-12,988,40,850"
    )
    _, corrected = cargo(text, status=2).answers
    assert cargo(text, *corrected).totals["tov"] == "988.000"
    again = cargo(text.replace("988", "987"))
    assert again.totals["tov"] == "987.000" and "earlier answers" in again.err
    assert cargo(text, "--forget", status=2).answers


def test_a_remembered_unit_yields_to_a_flag(cargo):
    text = "Tank,TOV,Temp (C),Density @15C (kg/m3) / 1P,1000,30,850"
    assert cargo(text, "--column=TOV=tov m3").objects[0]["results"]["tov"]["unit"] == "m3"
    assert cargo(text, "--volume-unit=bbl").objects[0]["results"]["tov"]["unit"] == "bbl"


def test_a_shore_tanks_own_factor_and_roof(cargo):
    """(50,000 − 40) × 1.00025 − 800 = 49,172.49."""
    text = "Tank,TOV (bbl),FW (bbl),CTSh,FRA (bbl),Temp (F),API / T1,50000,40,1.00025,-800,85,33"
    assert cargo(text).totals["gov"] == "49172.49"
    unsigned = text.replace("-800", "800")
    assert cargo(unsigned, *cargo(unsigned, status=2).answers[0]).totals["gov"] == "49172.49"


def test_innages_own_labels_read_back(cargo):
    """The shell is at 113 °F: (1 + 53 a)² is 1.00066 for carbon steel, and 1.00102 for this one."""
    text = "Tank,TOV (bbl),Temp (F),API,Table shell (F),Ambient (F),Steel (/F)"
    text += " / T1,1000,120,30,60,60, / T2,1000,120,30,60,60,0.0000096"
    assert cargo(text).totals["gov"] == "2001.68"


@pytest.mark.parametrize(
    ("heading", "right", "wrong"),
    [("GOV (m3)", 1000, 999.9), ("VCF", 0.9875, 0.9857), ("GSV (m3)", 987.5, 978.5), ("MT in air", 838.3, 839.37)],
)
def test_the_sheets_own_figures_are_held_against_ours(cargo, heading, right, wrong):
    warnings = cargo(with_column(heading, right, f"{wrong:.4f}")).warnings
    assert warnings.startswith("Tank 2P: The sheet's") and str(wrong) in warnings and "1P" not in warnings


@pytest.mark.parametrize("convention", ["table-56", "buoyancy"])
def test_a_density_in_air_weighs_as_it_was_given(cargo, convention):
    """987.490 m³ × 0.8489."""
    found = cargo(
        "Tank,TOV (m3),Temp (C),Dens in air @15C (kg/l) / 1P,1000,30,0.8489", f"--air-convention={convention}"
    )
    assert found.totals["weight_air"] == "838.2803"


def test_less_than_is_a_question(cargo):
    text = with_column("S&W (%)", "<0.05")
    assert [cargo(text, *flag).totals["nsv"] for flag in cargo(text, status=2).answers] == ["987.490", "986.996"]


def test_a_net_volume_need_not_lose_its_water_twice(cargo):
    text = "Tank,Net volume (m3),Free water (m3),Temp (C),Density @15C (kg/m3) / 1P,1000,10,30,850"
    assert cargo(text, *cargo(text, status=2).answers[0]).totals["gsv"] == "987.490"
