"""A change to the kind of a job, or to its parcels, does not change what a typed figure means."""

import pytest
from whole_jobs import (
    CONTEXT,
    GASOIL,
    GASOLINE,
    SHIP_AFTER,
    SHIP_BEFORE,
    calculate,
    loading,
    new_job,
    tank,
    with_declared,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import excerpts, parcel_edits, structure
from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.cargo.calculation import calculate_document
from innage.cargo.identity import parcel_id
from innage.cargo.kinds import Operation, SiteKind
from innage.cargo.quantities import Total
from innage.certificates import paper_details
from innage.engine.errors import InnageError


def weight_in_vacuo(job):
    return calculate(job).surveys[SHIP_AFTER].totals[Total.WEIGHT_VACUO].value


def with_inherited_gasoline():
    job = with_tanks(new_job(Gasoil=GASOIL, Gasoline=GASOLINE), SHIP_BEFORE, {"tank": "1P", "parcel": "Gasoline"})
    return with_tanks(job, SHIP_AFTER, tank("1P", 1000))


def test_a_parcel_that_a_tank_takes_from_the_other_survey_cannot_be_removed():
    with pytest.raises(InnageError, match="Tank 1P holds Gasoline"):
        parcel_edits.removed(with_inherited_gasoline(), parcel_id("Gasoline"))


def test_a_tank_keeps_its_inherited_parcel_when_the_job_becomes_a_sheet():
    job = with_settings(with_inherited_gasoline(), commodity="crude", density="900")
    assert weight_in_vacuo(parcel_edits.with_operation(job, None)) == 750


def test_a_tank_with_no_parcel_keeps_its_liquid_when_a_sheet_becomes_a_loading():
    job = with_settings(new_job(None, Gasoline=GASOLINE), commodity="crude", density="900")
    job = with_tanks(job, SHIP_AFTER, tank("1P", 1000, parcel="Gasoline"), tank("2P", 1000))
    assert weight_in_vacuo(parcel_edits.with_operation(job, Operation.LOAD)) == 750 + 900


def test_the_remarks_on_a_parcels_paper_follow_its_new_name():
    key = PaperKey(PaperKind.QUANTITY, parcel="Gasoil")
    job = paper_details.with_typed(loading(), key, {"remarks": "Lines were full."})
    job = parcel_edits.renamed(job, parcel_id("Gasoil"), "ULSD")
    assert paper_details.typed_for(job, key._replace(parcel="ULSD"))["remarks"] == "Lines were full."


def test_a_site_is_compared_with_the_same_figure_as_the_summary():
    job = with_declared(with_declared(loading(), "2000 m3"), "1700 MT", "weight_air", "Gasoil")
    compared = calculate_document(excerpts.of_site(job, "ship", CONTEXT), CONTEXT).site.comparison
    assert compared.difference.quantity.value == -10


def test_each_name_that_is_offered_for_a_site_finds_it():
    job = structure.with_new_site(new_job(Operation.BUNKERING), SiteKind.BARGE, "Second")
    with pytest.raises(InnageError) as question:
        structure.find_site(job, "barge")
    names = str(question.value).partition("one of: ")[2].partition(".")[0].split(", ")
    assert [structure.find_site(job, name).key for name in names] == ["barge", "barge-2"]
