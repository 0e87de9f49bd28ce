"""The paper of a loading's first survey, which is signed before anybody knows which grade goes into which tank."""

from dataclasses import replace

import pytest
from whole_jobs import GASOIL, GASOLINE, SHIP_AFTER, SHIP_BEFORE, calculate, new_job, tank, with_tanks

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperStatus, paper, states
from innage.cargo.quantities import Total

EMPTY_1P = {"tank": "1P", "tov": "empty"}
EMPTY_2P = {"tank": "2P", "tov": "empty"}


def with_first_paper(*tanks, gasoil=GASOIL):
    job = with_tanks(new_job(Gasoil=gasoil, Mogas=GASOLINE), SHIP_BEFORE, *tanks)
    report = calculate(job)
    key = papers.paper_of_survey(report, SHIP_BEFORE)
    return replace(job, papers=(key.as_issued("A-1", "", paper.make(report, key).digest, ""),))


def status(job):
    return states.issued_state(calculate(job), job.papers[0]).status


@pytest.mark.parametrize("gasoil", [GASOIL, {**GASOIL, "sw": "0.05 %"}], ids=["clean", "with S&W"])
@pytest.mark.parametrize("first", [EMPTY_1P, tank("1P", 3, parcel="Gasoil")], ids=["dry", "with OBQ"])
def test_loading_the_empty_tanks_does_not_outdate_it(first, gasoil):
    job = with_first_paper(first, EMPTY_2P, gasoil=gasoil)
    job = with_tanks(job, SHIP_AFTER, tank("1P", 900, parcel="Gasoil"), tank("2P", 800, parcel="Mogas"))
    assert status(job) is PaperStatus.ISSUED


@pytest.mark.parametrize("second", [tank("2P", 1, parcel="Mogas"), {**EMPTY_2P, "tank": "3P"}], ids=["oil", "name"])
def test_a_change_to_an_empty_tank_outdates_it(second):
    job = with_first_paper(EMPTY_1P, EMPTY_2P)
    assert status(with_tanks(job, SHIP_BEFORE, EMPTY_1P, second)) is PaperStatus.OUT_OF_DATE


def test_empty_tanks_need_no_parcel():
    survey = calculate(with_first_paper(EMPTY_1P, EMPTY_2P)).surveys[SHIP_BEFORE]
    assert (survey.totals[Total.GSV].value, survey.messages) == (0, ())
