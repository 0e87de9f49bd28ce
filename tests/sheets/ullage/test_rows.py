"""Products of 850 kg/m³ have a VCF of 0.98749 at 30 °C, computed apart from Innage."""

import pytest

HEAD = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3)"
TWO = f"{HEAD} / 1P,1200,30,850 / 1S,1800,30,850"


@pytest.mark.parametrize("label", ["TOPLAM", "Итого", "ΣΥΝΟΛΟ", "합계", "On board", "", "Gasoil total (m3)"])
def test_a_total_is_known_by_its_sum(cargo, label):
    assert cargo(f"{TWO} / {label},3000,30,850").totals["tov"] == "3000.000"
    assert cargo(f"{HEAD} / {label},3000,30,850 / 1P,1200,30,850 / 1S,1800,30,850").totals["tov"] == "3000.000"


def test_sub_totals_are_passed_over_and_name_their_parcels(cargo):
    found = cargo(f"{TWO} / Gasoil total,3000,30,850 / 2P,700,30,740 / Gasoline total,700,30,740 / Σ,3700")
    assert found.totals["tov"] == "3700.000" and list(found.parcels) == ["Gasoil", "Gasoline"]


def test_a_tank_that_may_merely_equal_a_sum(cargo):
    text = f"{TWO} / Slop,3000,30,850"
    assert [cargo(text, *flag).totals["tov"] for flag in cargo(text, status=2).answers] == ["3000.000", "6000.000"]
    assert cargo(f"{TWO} / 2C,3000,30,850").totals["tov"] == "6000.000"


def test_a_row_once_called_a_total_counts_when_it_is_plainly_a_tank(cargo):
    cargo(f"{TWO} / Slop,3000,30,850", "--row=4=total")
    assert cargo(f"{HEAD} / 1P,10,30,850 / 1S,20,30,850 / Slop,30,30,850").totals["tov"] == "30.000"
    assert cargo(f"{TWO} / Slop,55,30,850").totals["tov"] == "3055.000"


def test_a_total_that_was_added_up_wrongly_is_never_a_silent_tank(cargo):
    assert "ΣΥΝΟΛΟ" in cargo(f"{TWO} / ΣΥΝΟΛΟ,3100,30,850", status=2).err


@pytest.mark.parametrize("word", ["MT", "-", "DRY", "N/A", "leer", "пусто"])
def test_words_for_empty(cargo, word):
    assert cargo(f"{TWO} / 2P,{word},{word},{word}").totals["gsv"] == "2962.470"


@pytest.mark.parametrize(
    "note", ["Sea state: moderate", "Draft aft:,9.2", "Chief Officer,,Surveyor", "All tanks gauged twice, by UTI"]
)
def test_a_note_is_no_tank(cargo, note):
    assert cargo(f"{TWO} / {note}").totals["gsv"] == "2962.470"


def test_a_row_that_numbers_the_columns(cargo):
    assert cargo(TWO.replace(HEAD, f"{HEAD} / 1,2,3,4")).totals["tov"] == "3000.000"


def test_tanks_without_a_volume_are_one_question(cargo):
    text = f"{TWO} / 2P / 2S"
    found = cargo(text, *cargo(text, status=2).answers[0])
    assert found.totals["tov"] == "3000.000" and "2S has no volume" in found.warnings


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
def test_other_ways_to_lay_it_out(cargo, text):
    found = cargo(text)
    assert (found.totals["gsv"], found.warnings) == ("2962.470", "")


def test_sediment_above_the_table(cargo):
    assert cargo(f"BS&W (%):,0.50 /  / {TWO}").totals["nsv"] == "2947.658"
    assert "No S&W" in cargo(f"BS&W about 0.5 by centrifuge /  / {TWO}").warnings


@pytest.mark.parametrize(
    "text",
    [
        "Gauge,TOV (m3),Temp (C),Density @15C (kg/m3) / Opening,5000,30,850 / Closing,2000,30,850 / Delivered,3000",
        f"{HEAD} / Before / T1,5000,30,850 / After / T1,2000,30,850",
        f"Stage,{HEAD} / inicial,T1,5000,30,850 / final,T1,2000,30,850",
        "Tank,Density @15C (kg/m3),Opening,,Closing, / ,,TOV (m3),Temp (C),TOV (m3),Temp (C) / T1,850,5000,30,2000,30",
    ],
)
def test_opening_and_closing_gauges_on_one_sheet(cargo, text):
    assert cargo(text).totals["transferred_gsv"] == "-2962.470"
