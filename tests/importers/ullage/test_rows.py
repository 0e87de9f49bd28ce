"""Tests of how the rows of an ullage report are told apart.

Products of 850 kg/m³ have a VCF of 0.98749 at 30 °C. This was calculated without Innage.
"""

import pytest

HEAD = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3)"
TWO = f"{HEAD} / 1P,1200,30,850 / 1S,1800,30,850"
TOTAL_LABELS = ["TOPLAM", "Итого", "ΣΥΝΟΛΟ", "합계", "On board", "", "Gasoil total (m3)"]


@pytest.mark.parametrize("label", TOTAL_LABELS)
def test_a_total_is_known_by_its_sum(cargo, label):
    assert cargo(f"{TWO} / {label},3000,30,850").totals["tov"] == "3000.000"


@pytest.mark.parametrize("label", TOTAL_LABELS)
def test_a_total_above_its_tanks_is_known_by_its_sum(cargo, label):
    assert cargo(f"{HEAD} / {label},3000,30,850 / 1P,1200,30,850 / 1S,1800,30,850").totals["tov"] == "3000.000"


def test_sub_totals_are_passed_over_and_name_their_parcels(cargo):
    result = cargo(f"{TWO} / Gasoil total,3000,30,850 / 2P,700,30,740 / Gasoline total,700,30,740 / Σ,3700")
    assert result.totals["tov"] == "3700.000"
    assert list(result.parcels) == ["Gasoil", "Gasoline"]


def test_a_named_tank_that_equals_a_sum_is_a_question(cargo):
    text = f"{TWO} / Slop,3000,30,850"
    assert [cargo(text, *flag).totals["tov"] for flag in cargo(text, status=2).answers] == ["3000.000", "6000.000"]


def test_a_numbered_tank_that_equals_a_sum_is_a_tank(cargo):
    assert cargo(f"{TWO} / 2C,3000,30,850").totals["tov"] == "6000.000"


def test_a_row_once_called_a_total_counts_when_it_is_plainly_a_tank(cargo):
    cargo(f"{TWO} / Slop,3000,30,850", "--row=4=total")
    assert cargo(f"{HEAD} / 1P,10,30,850 / 1S,20,30,850 / Slop,30,30,850").totals["tov"] == "30.000"
    assert cargo(f"{TWO} / Slop,55,30,850").totals["tov"] == "3055.000"


def test_a_total_that_was_added_up_wrongly_is_never_a_silent_tank(cargo):
    assert "ΣΥΝΟΛΟ" in cargo(f"{TWO} / ΣΥΝΟΛΟ,3100,30,850", status=2).err


@pytest.mark.parametrize("word", ["MT", "-", "DRY", "N/A", "leer", "пусто"])
def test_a_usual_word_marks_an_empty_tank(cargo, word):
    assert cargo(f"{TWO} / 2P,{word},{word},{word}").totals["gsv"] == "2962.470"


@pytest.mark.parametrize(
    "note", ["Sea state: moderate", "Draft aft:,9.2", "Chief Officer,,Surveyor", "All tanks gauged twice, by UTI"]
)
def test_a_note_is_not_a_tank(cargo, note):
    assert cargo(f"{TWO} / {note}").totals["gsv"] == "2962.470"


def test_a_row_that_numbers_the_columns_is_not_a_tank(cargo):
    assert cargo(TWO.replace(HEAD, f"{HEAD} / 1,2,3,4")).totals["tov"] == "3000.000"


def test_tanks_without_a_volume_are_one_question(cargo):
    text = f"{TWO} / 2P / 2S"
    result = cargo(text, *cargo(text, status=2).answers[0])
    assert result.totals["tov"] == "3000.000"
    assert "2S has no volume" in result.warnings


@pytest.mark.parametrize(
    "text",
    [
        "Density @15C (kg/m3):,850.0 /  / Tank,TOV (m3),Temp (C) / 1P,1200,30 / 1S,1800,30",
        "Tank,TOV (m3),Temp (C) / 1P,1200,30 / 1S,1800,30 / Density at 15 C: 0.85 kg/L",
        "Tank,1P,1S / TOV (m3),1200,1800 / Temp (C),30,30 / Density @15C (kg/m3),850,850",
        f"{HEAD},{HEAD} / 1P,1200,30,850,1S,1800,30,850",
        f"{HEAD} / 1P,1200,30,850 / 1S,1800,do,do",
    ],
)
def test_other_layouts_give_the_same_total(cargo, text):
    result = cargo(text)
    assert (result.totals["gsv"], result.warnings) == ("2962.470", "")


def test_sediment_above_the_table_is_deducted(cargo):
    assert cargo(f"BS&W (%):,0.50 /  / {TWO}").totals["nsv"] == "2947.658"


def test_sediment_in_a_sentence_above_the_table_gets_a_warning(cargo):
    assert "BS&W about 0.5" in cargo(f"BS&W about 0.5 by centrifuge /  / {TWO}").warnings


@pytest.mark.parametrize(
    "text",
    [
        "Gauge,TOV (m3),Temp (C),Density @15C (kg/m3) / Opening,5000,30,850 / Closing,2000,30,850 / Delivered,3000",
        f"{HEAD} / Before / T1,5000,30,850 / After / T1,2000,30,850",
        ",Before,,After,, / Tank,TOV m3,Temp C,TOV m3,Temp C,Density @15C kg/m3 / T1,5000,30,2000,30,850",
        "Tank,Opening m3,Temp C,Closing m3,Temp C,Density @15C kg/m3 / T1,5000,30,2000,30,850",
        f"{HEAD} / Tank 101 / Opening,5000,30,850 / Closing,2000,30,850",
        f"Stage,{HEAD} / Arrival,T1,5000,30,850 / Departure,,2000,30,850",
        f"Stage,{HEAD} / inicial,T1,5000,30,850 / final,T1,2000,30,850",
        "Tank,Density @15C (kg/m3),Opening,,Closing, / ,,TOV (m3),Temp (C),TOV (m3),Temp (C) / T1,850,5000,30,2000,30",
    ],
)
def test_opening_and_closing_gauges_are_read_from_one_sheet(cargo, text):
    assert cargo(text).totals["transferred_gsv"] == "-2962.470"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"{TWO} /  / Tank,Volume m3 / SP,100", "SP 100"),
        (f"{TWO} /  / Tank,Free water m3 / 1P,10", "1P 10"),
        (f"Tank,OBQ m3 / 1P,10 /  / {TWO}", "1P 10"),
        (f"Densities in air / {TWO}", "in air"),
        (f"{TWO} / Note: densities are as observed", "as observed"),
        (f"{TWO} / Note: densities at 20 C", "at 20 C"),
        (f"{TWO} / OBQ: 20 m3", "OBQ"),
        (f"Gallons are Imperial / {TWO}", "Imperial"),
        (f"{HEAD},Remarks / 1P,1000,30,850,incl. 12 m3 free water", "free water"),
        (f"{HEAD},S&W ‰ / 1P,1000,30,850,5", "no S&W"),
        ("Tank;TOV (L);Temp (C);Density @15C (kg/L) / 1P;125.000;15;0.840", "mean thousands"),
        (f"{TWO} / 2P (not cargo),700,30,850", "read only as a name"),
        (f"Cargo: Gasoil less 20 m3 / {TWO}", "read only as a name"),
        (f"Total TOV (m3):,4500 / {TWO}", "total TOV of 4500"),
        (f"{HEAD},Free water (m3) / 1P,1000,30,850, / Total,1000,,,12", "no tank has any"),
        (f"{HEAD},S&W % / Average S&W:,0.5 % / 1P,1000,30,850,0", "0.5"),
        (f"{HEAD} / No.1 P,100,30,850 / No.1 S,200,30,850 / No.1 Wings,300,30,850", "taken as a tank"),
        (f"{HEAD},Grade / 1P,100,30,850,Gasoil /  / Grade,Tank,TOV (m3) / Gasoil,Slop P,50", "Slop P"),
        (f"{HEAD},Tank temp (C) / 1P,1000,45,850,30", '"Temp (C)" was not used'),
        (f"Non-cargo tanks:,Slop P / {TWO} / Slop P,700,30,850", "Non-cargo tanks"),
        (f"{TWO} / 1S recheck,1801,30,850", "second gauge"),
        (f"{TWO} / Fresh water tank,200,30,1000", "counted as oil"),
        (f"{HEAD} / 1P,1.250,30,850 / 1S,980,30,850", "mean thousands"),
        (f"{HEAD.replace('Tank', 'Date')} / 2026-01-01,10,30,850 / 2026-01-02,90,30,850", "added together"),
        ("Temperature: 8 C / Tank,TOV (m3),Density @15C (kg/m3) / 1P,1000,850", "Temperature"),
    ],
)
def test_unused_text_that_could_change_the_figures_gets_a_warning(cargo, text, warning):
    assert warning in cargo(text).warnings


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (f"Draft F: 10.2,Density: 1.025 kg/l / {TWO} / 2P,500,30,", "density is needed"),
        (f"Date,{HEAD} / 1 May,T1,100,30,850 / 2 May,,1000,30,850", "not named like"),
        (f"{TWO} / ,1000,30,850", "not named like"),
        ("Tank,TOV (m3),Temp (C),Density kg/m3,Density temp C / 1P,1000,15,830,30", "as observed"),
        (
            f"Grade: HFO / Temperature: 45 C / {HEAD} / 1P,10,,980 / Grade: MGO / 2P,10,,850",
            "temperature is needed",
        ),
    ],
)
def test_what_is_not_the_tanks_own_is_not_used_for_it(cargo, text, reason):
    assert reason in cargo(text, "--base=15C", status=2).err


def test_a_value_directly_above_the_headings_is_used(cargo):
    assert cargo(f"Vessel: Star,,S&W %,0.5 / {TWO}").totals["nsv"] == "2947.658"


def test_port_and_starboard_volumes_in_one_row_are_both_read(cargo):
    assert cargo("Tank,Port m3,Stbd m3,Temp (C),Density @15C (kg/m3) / 1,1200,1800,30,850").totals["gsv"] == "2962.470"


def test_empty_tanks_under_the_headings_are_not_taken_for_more_headings(cargo):
    headings = "Tank,Grade,TOV (m3),Temp (C),Density at 15C (kg/m3)"
    found = cargo(f"{headings} / 1P,Gasoline,empty,, / 1S,Gasoline,empty,, / 2P,Gasoil,7,15,840")
    assert [tank["inputs"]["tank"] for tank in found.objects[0]["tanks"]] == ["1P", "1S", "2P"]
