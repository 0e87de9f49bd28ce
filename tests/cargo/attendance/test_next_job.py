from dataclasses import replace
from decimal import Decimal

import pytest
from whole_jobs import (
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    calculate,
    loading,
    new_job,
    tank,
    with_declared,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import next_job, voyage
from innage.cargo.document import IssuedPaper
from innage.cargo.kinds import DeclaredKind, Operation
from innage.engine.errors import InnageError

DETAILS = {"vessel": "Star", "Voyage": "31", "client": "Acme"}


def finished_loading():
    job = with_settings(with_declared(with_declared(loading(), "1700 MT", "weight_vacuo"), "12585 bbl"), vef="0.995")
    job = with_declared(job, "1999 m3", kind=DeclaredKind.OTHER)
    job = job.with_site(replace(job.site_with("ship"), tanks={"1P": {"reference_height": "18 m"}}))
    details = {**DETAILS, "place": "Berth 4", "inspected": "4 March 2026", "inspector": "A"}
    return replace(job, details=details, papers=(IssuedPaper("A-1", "quantity"),))


@pytest.fixture
def discharge():
    return next_job.at_discharge_port(calculate(finished_loading()))


def test_it_is_another_job_with_no_papers():
    job = finished_loading()
    discharge = next_job.at_discharge_port(calculate(job))
    assert discharge.job_id not in ("", job.job_id)
    assert (discharge.operation, discharge.papers) == (Operation.DISCHARGE, ())


def test_the_ship_keeps_its_tanks_but_no_reading(discharge):
    assert discharge.survey_at(SHIP_BEFORE).rows == (
        {"tank": "1P", "parcel": "Gasoil"},
        {"tank": "1S", "parcel": "Gasoil"},
    )
    assert discharge.site_with("ship").tanks == {"1P": {"reference_height": "18 m"}}
    assert not any(discharge.survey_at(key).rows for key in (SHIP_AFTER, SHORE_BEFORE, SHORE_AFTER))


def test_only_the_details_that_still_hold_are_kept(discharge):
    assert discharge.details == DETAILS


def test_only_the_bills_of_lading_are_kept(discharge):
    assert [figure.value for figure in discharge.declared] == ["1700 MT", "12585 bbl"]


def test_the_load_vef_is_not_the_discharges(discharge):
    assert calculate(discharge).contract.vef is None
    assert discharge.load_port[0].vef == "0.995"


def test_the_load_port_figures_are_in_the_units_of_the_bills_and_in_tcv(discharge):
    bases = [(entry.total, entry.unit) for entry in discharge.load_port[:3]]
    assert bases == [("weight_vacuo", "MT"), ("gsv", "bbl"), ("tcv", "m3")]


def test_the_voyage_analysis_needs_no_retyping(discharge):
    job = with_tanks(discharge, SHIP_BEFORE, tank("1P", 998), tank("1S", 1000))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 4), tank("1S", "empty"))
    job = with_tanks(with_tanks(job, SHORE_BEFORE, tank("T5", 100)), SHORE_AFTER, tank("T5", 2090))
    report = calculate(job)
    results = voyage.analyse(report, report.parcels[0].id).calculation.results
    legs = [results[f"{leg}_difference"].value for leg in ("load", "transit", "obq_rob", "discharge", "total")]
    assert legs == [Decimal(text) for text in ("-8.5", "-1.7", "5.1", "-3.4", "-8.5")]  # Each m³ is 0.85 MT.


def test_a_finished_loading_has_no_warning():
    assert next_job.warnings(calculate(finished_loading())) == []


def test_an_incomplete_survey_is_warned_of_and_not_carried_over():
    report = calculate(with_tanks(finished_loading(), SHIP_AFTER, {"tank": "1P", "tov": "1000"}))
    assert '"Ship, after loading" is not complete' in next_job.warnings(report)[0]
    assert not any(entry.sailing for entry in next_job.at_discharge_port(report).load_port)


def test_only_a_loading_is_continued():
    with pytest.raises(InnageError, match="Only the loading"):
        next_job.at_discharge_port(calculate(new_job(Operation.BUNKERING)))
