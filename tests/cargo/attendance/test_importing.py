"""An imported sheet goes into one survey of a whole job, and changes the meaning of nothing else."""

from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
from whole_jobs import (
    CONTEXT,
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    calculate,
    loading,
    new_job,
    tank,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import importing, structure
from innage.cargo.kinds import Operation
from innage.cargo.quantities import Total
from innage.engine.errors import InnageError
from innage.importers.core import table_files
from innage.importers.core.questions import Answers
from innage.importers.ullage import table_search
from innage.importers.ullage.importer import UllageImport

HEADINGS = "Tank,TOV (m3),Temp (C)"


def imported_into(job, key, text, row=None, **flags):
    Path("sheet.csv").write_text(text, encoding="utf-8")
    layout = table_search.find_tanks(table_files.open_sheets(Path("sheet.csv")))
    settings = {**importing.settings_for(job, key), **flags}
    sheet = UllageImport(layout, settings, Answers(), CONTEXT, known=importing.known_parcels(job, CONTEXT)).job()
    return importing.with_import(job, key, sheet, CONTEXT, row)


def total(job, key, which=Total.GSV):
    return calculate(job).surveys[key].totals[which].value


def test_a_sheet_replaces_the_rows_and_takes_its_parcels_density():
    job = imported_into(loading(), SHIP_AFTER, f"{HEADINGS}\n2P,400,15\n")
    assert [row["tank"] for row in job.survey_at(SHIP_AFTER).rows] == ["2P"]
    assert total(job, SHIP_AFTER, Total.WEIGHT_VACUO) == 340  # 400 m³ at 850 kg/m³


def test_a_block_is_written_from_its_row_down():
    job = imported_into(loading(), SHIP_AFTER, f"{HEADINGS}\n2P,400,15\n2S,100,15\n", row=1)
    assert [row["tank"] for row in job.survey_at(SHIP_AFTER).rows] == ["1P", "2P", "2S"]


def test_a_block_past_the_limit_is_refused():
    with pytest.raises(InnageError, match="at most 1,000 tanks"):
        imported_into(loading(), SHIP_AFTER, f"{HEADINGS}\n2P,400,15\n2S,100,15\n", row=999)


def test_a_sheet_with_both_surveys_fills_both():
    text = f"{HEADINGS}\nOpening\nT1,900,15\nClosing\nT1,200,15\n"
    job = imported_into(loading(), SHORE_BEFORE, text)
    assert (total(job, SHORE_BEFORE), total(job, SHORE_AFTER)) == (900, 200)


def test_cells_keep_a_unit_that_is_not_the_jobs():
    job = imported_into(loading(), SHORE_AFTER, "Tank,TOV,Temp (F)\nT1,400000,59\n", volume_unit="L")
    assert (total(job, SHORE_AFTER), total(job, SHORE_BEFORE)) == (400, 5000)


def test_an_empty_job_takes_the_sheets_settings():
    text = "Tank,Grade,TOV (m3),Temp (C),Density at 15C (kg/m3)\n1P,Gasoil,100,15,850\n"
    job = imported_into(structure.new_job(Operation.LOAD, {}), SHIP_AFTER, text)
    assert (job.settings["base"], job.settings["volume_unit"]) == ("15C", "m3")
    assert total(job, SHIP_AFTER, Total.WEIGHT_VACUO) == 85


def test_a_figure_that_lacks_a_unit_does_not_take_the_sheets():
    job = imported_into(with_settings(loading(), volume_unit=""), SHIP_AFTER, f"{HEADINGS}\n2P,400,15\n")
    assert total(job, SHIP_AFTER) == 400
    assert not calculate(job).surveys[SHORE_BEFORE].is_complete


@pytest.mark.parametrize(
    ("heading", "cell", "message"),
    [
        ("Density at 20C (kg/m3)", "850", "contradicts the heading"),
        ("Density in air at 15C (kg/m3)", "850", "in air for the sheet, but in vacuo in the job"),
        ("edition", "1980", "1980 for the sheet, but 2004 in the job"),
        ("commodity", "crude", 'Commodity of "Gasoil"'),
    ],
)
def test_a_contradiction_is_refused(heading, cell, message):
    with pytest.raises(InnageError, match=message):
        imported_into(loading(), SHIP_AFTER, f"{HEADINGS},{heading}\n2P,400,15,{cell}\n")


def test_a_convention_that_is_passed_over_is_noted():
    job = imported_into(loading(), SHIP_AFTER, f"{HEADINGS},vcf_places\n2P,400,15,4\n")
    assert "vcf_places" not in job.settings
    assert "was ignored" in job.survey_at(SHIP_AFTER).notes[0]


def test_the_commodity_of_a_known_parcel_is_not_asked_for():
    job = new_job(**{"Lot 7": {"commodity": "crude", "density": "900"}})
    job = imported_into(job, SHIP_AFTER, f"{HEADINGS},Parcel\n2P,400,15,Lot 7\n")
    assert total(job, SHIP_AFTER, Total.WEIGHT_VACUO) == 360


def test_a_second_parcel_leaves_the_other_tanks_in_the_first():
    job = imported_into(loading(), SHIP_AFTER, f"{HEADINGS},Parcel,Density (kg/m3)\n1P,400,15,Gasoline,750\n")
    assert total(job, SHIP_BEFORE, Total.WEIGHT_VACUO) == Decimal("8.5")


def test_tanks_without_a_parcel_never_change_their_commodity():
    job = replace(with_settings(loading(), commodity="crude", density="850"), parcels={})
    with pytest.raises(InnageError, match="would change the tanks"):
        imported_into(job, SHIP_AFTER, f"{HEADINGS},Parcel\n1P,400,15,Gasoline\n", commodity="products")


def test_a_density_for_the_sheet_reaches_no_other_survey():
    job = imported_into(loading(), SHIP_AFTER, f"{HEADINGS}\n1P,400,15\n", density="800")
    assert total(job, SHIP_AFTER, Total.WEIGHT_VACUO) == 320
    assert total(job, SHORE_AFTER, Total.WEIGHT_VACUO) == 2550


def test_particulars_and_gauging_settings_go_to_the_site():
    job = with_tanks(new_job(), SHIP_BEFORE, {"tank": "1P"})
    job = imported_into(job, SHIP_AFTER, f"{HEADINGS},shell_reference\n1P,400,15,20 C\n", lbp="110 m")
    site = job.site_with("ship")
    assert (site.tanks, site.settings) == ({"1P": {"shell_reference": "20"}}, {"lbp": "110 m"})
    assert job.survey_at(SHIP_AFTER).rows == (tank("1P", 400),)


def test_a_shore_survey_refuses_drafts():
    with pytest.raises(InnageError, match="no drafts"):
        imported_into(loading(), SHORE_AFTER, f"{HEADINGS}\nT1,400,15\n", trim="1 m stern")
