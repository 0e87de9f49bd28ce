from dataclasses import replace
from decimal import Decimal

import pytest
from whole_jobs import (
    CONTEXT,
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    calculate,
    new_job,
    tank,
    with_declared,
    with_tanks,
)

from innage.calculators import vef
from innage.calculators import voyage as calculator
from innage.cargo.attendance import experience, voyage
from innage.cargo.attendance.from_calculators import job_from_vef, job_from_voyage
from innage.cargo.document import LoadPortFigure
from innage.cargo.kinds import DeclaredKind, Operation
from innage.storage import jobs

LOAD_PORT = LoadPortFigure("Gasoil", "gsv", "300 m3", "500900 m3", unit="m3")


def discharge(load_port=LOAD_PORT):
    job = with_tanks(new_job(Operation.DISCHARGE), SHIP_BEFORE, tank("1P", 500650))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 420))
    job = with_tanks(job, SHORE_BEFORE, tank("T1", 1000))
    job = with_tanks(job, SHORE_AFTER, tank("T1", 500300))
    return replace(with_declared(job, "500000 m3"), load_port=(load_port,))


def analyse(job):
    report = calculate(job)
    return voyage.analyse(report, report.parcels[0].id)


def legs(job):
    results = analyse(job).calculation.results
    return [results[f"{leg}_difference"].value for leg in (*calculator.LEGS, "total")]


def test_the_legs_come_from_the_job():
    assert legs(discharge()) == [600, -250, -120, -930, -700]


def test_the_outturn_says_that_it_is_the_shores():
    assert analyse(discharge()).sources["Outturn"] == "Shore, received"


def test_a_declared_outturn_is_used_before_the_shores():
    assert legs(with_declared(discharge(), "499000 m3", kind=DeclaredKind.OUTTURN))[-1] == -1000


def test_a_declared_outturn_in_another_total_is_not_replaced_by_the_shores():
    job = with_declared(discharge(), "424000 MT", "weight_air", kind=DeclaredKind.OUTTURN)
    assert analyse(job).calculation.missing == {"outturn"}


def test_a_typed_figure_is_used_in_place_of_the_jobs():
    assert legs(discharge(LOAD_PORT._replace(arrival="500800 m3")))[1] == -100


def test_an_incomplete_survey_gives_no_figure():
    job = with_tanks(discharge(), SHIP_AFTER, {"tank": "1P", "tov": "420"})
    assert analyse(job).calculation.missing == {"rob"}


def test_typed_figures_are_saved_with_the_job():
    job = discharge(LOAD_PORT._replace(outturn="499000.5 m3"))
    assert jobs.from_record(jobs.to_record(job, CONTEXT))[0].load_port == job.load_port


def test_typed_figures_follow_the_decimal_mark():
    job = discharge(LOAD_PORT._replace(outturn="499000.5 m3"))
    assert job.restated(".", ",").load_port[0].outturn == "499000,5 m3"


@pytest.mark.parametrize("changes", [{}, {"basis": ""}, {"vef": "1.0010", "tolerance": "0.1"}])
def test_a_job_from_a_voyage_has_the_same_inputs(changes):
    inputs = {name: text for name, text in {**calculator.CALCULATOR.example, **changes}.items() if text}
    assert analyse(job_from_voyage(inputs)).calculation.inputs == inputs


def test_a_job_from_a_vef_has_its_factor():
    job = job_from_vef(vef.CALCULATOR.example)
    # Voyages 21, 22, 24, 26, 27 and 29 qualify: 236,596 / 236,310.
    assert experience.calculate(job, CONTEXT).results["vef"].value == Decimal("1.0012")
    assert (job.operation, job.vessel) == (Operation.LOAD, "Example Star (made up)")
