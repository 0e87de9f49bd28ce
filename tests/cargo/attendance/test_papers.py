"""Which papers a job needs, what each is made from, and when the job outdates one."""

import random
from dataclasses import replace

import pytest
from whole_jobs import (
    GASOIL,
    GASOLINE,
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

from innage.cargo.attendance import papers, report, structure
from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperStatus, catalogue, paper, states
from innage.cargo.document import Stage, SurveyKey
from innage.cargo.kinds import Operation, SiteKind
from innage.cargo.report import print_units
from innage.worksheet.fields import ParseContext

ULLAGE = PaperKey(PaperKind.ULLAGE, "ship", Stage.AFTER)


def issued(job, key, number="A-1", corrects=""):
    paper = key.as_issued(number, "", states.digest(calculate(job), key), corrects)
    return replace(job, papers=(*job.papers, paper))


def status(job, key=ULLAGE):
    return papers.state(calculate(job), key).status


def two_grades(gasoline=500):
    job = new_job(Gasoil=GASOIL, Mogas=GASOLINE)
    job = with_tanks(job, SHORE_BEFORE, tank("T1", 5000, parcel="Gasoil"), tank("T2", 900, parcel="Mogas"))
    return with_tanks(job, SHORE_AFTER, tank("T1", 3000), tank("T2", gasoline))


def test_a_loading_usually_needs_its_surveys_a_certificate_and_a_summary():
    job = loading()
    assert [papers.title(job, key) for key in papers.usual_papers(calculate(job))] == [
        "OBQ report: Ship, before loading",
        "Ullage report: Ship, after loading",
        "Shore tank report: Shore, opening",
        "Shore tank report: Shore, opening and closing",
        "Certificate of quantity: Gasoil",
        "Summary of quantities",
        "Time log",
        "Sample report",
        "Inspection report",
    ]


def test_a_difference_past_the_allowance_calls_for_a_protest():
    job = with_declared(loading(), "2100 m3")
    assert PaperKey(PaperKind.PROTEST, parcel="Gasoil") in papers.usual_papers(calculate(job))


def test_a_survey_is_ready_before_any_other_is_typed():
    calculated = calculate(with_tanks(new_job(), SHIP_BEFORE, tank("1P", 10)))
    assert papers.state(calculated, papers.paper_of_survey(calculated, SHIP_BEFORE)).status is PaperStatus.READY
    assert papers.state(calculated, ULLAGE).lacks == "Ship, after loading: no readings yet."


@pytest.mark.parametrize(
    "change",
    [
        lambda job: with_tanks(job, SHIP_AFTER, tank("1P", 1000), tank("1S", 1001)),
        lambda job: with_tanks(job, SHIP_AFTER, tank("1P", 999), tank("1S", 1001)),  # The total is the same.
        lambda job: with_tanks(job, SHIP_AFTER, tank("1P", "x")),
        lambda job: replace(job, parcels={"Gasoil": GASOLINE}),
        lambda job: job.with_survey_at(SHIP_AFTER, replace(job.survey_at(SHIP_AFTER), time="4 Mar 2026 03:10")),
    ],
)
def test_a_change_of_what_a_paper_prints_outdates_it(change):
    assert status(change(issued(loading(), ULLAGE))) is PaperStatus.OUT_OF_DATE


def test_another_survey_or_a_declared_figure_does_not_outdate_it():
    job = with_tanks(issued(loading(), ULLAGE), SHORE_AFTER, tank("T1", 2000))
    assert status(with_settings(with_declared(job, "2100 m3"), vef="1.001")) is PaperStatus.ISSUED


def test_another_parcel_does_not_outdate_a_certificate_of_quantity():
    key = PaperKey(PaperKind.QUANTITY, parcel="Gasoil")
    job = replace(two_grades(400), papers=issued(two_grades(), key).papers)
    assert status(job, key) is PaperStatus.ISSUED


def test_another_decimal_mark_outdates_no_paper():
    job = with_tanks(with_declared(loading(), "2100.5 m3"), SHIP_AFTER, tank("1P", "1000.25", density="851.5"))
    job = replace(job, time_log=({"event": "Sailed", "start": "4 Mar 2026 03:10"},))
    job = replace(job, samples=({"number": "1", "source": "1P", "size": "0.5 L"},))
    keys = papers.usual_papers(calculate(job))
    for number, key in enumerate(keys):
        job = issued(job, key, str(number))
    with_commas = report.calculate(job.restated(".", ","), ParseContext(","))
    assert {papers.state(with_commas, key).status for key in keys} == {PaperStatus.ISSUED}


def test_a_correction_takes_the_place_of_the_outdated_paper():
    job = with_tanks(issued(loading(), ULLAGE), SHIP_AFTER, tank("1P", 5))
    calculated = calculate(issued(job, ULLAGE, "A-2", corrects="A-1"))
    state = papers.state(calculated, ULLAGE)
    assert (state.status, state.number) == (PaperStatus.ISSUED, "A-2")
    assert states.issued_state(calculated, job.papers[0]).superseded_by == "A-2"


def random_job(chance):
    """Return a job of random sites and parcels, in which a parcel may be missing from any survey."""
    own = {"Gasoil": {**GASOIL, "transfer_density": "852"}, "Mogas": GASOLINE, "Lot 7": GASOIL}
    names = chance.sample(sorted(own), chance.randint(1, 3))
    job = new_job(chance.choice([None, *Operation]), **{name: own[name] for name in names})
    job = with_settings(job, commodity="products", density="800", **chance.choice([{}, {"vef": "1.002"}]))
    if chance.random() < 0.4:
        job = structure.with_new_site(job, chance.choice(list(SiteKind)))
    if job.operation is None and chance.random() < 0.7:
        job = structure.with_survey_listed(job, SHIP_BEFORE)
    for site in job.sites:
        is_gauged = chance.random() < 0.85
        for stage in site.listed_stages if is_gauged else ():
            cells = [
                chance.choice([{}, *({"parcel": name} for name in names * 3)]) for _ in range(chance.randint(1, 3))
            ]
            rows = (tank(f"T{n}", chance.choice(["empty", 10, 777, 3000]), **cell) for n, cell in enumerate(cells))
            job = with_tanks(job, SurveyKey(site.key, stage), *rows)
    for _ in range(chance.randint(0, 3)):
        figure = chance.choice([("900 m3", "gsv"), ("700 MT", "weight_air"), ("5000 bbl", "tcv")])
        job = with_declared(job, *figure, parcel=chance.choice(["", *names]))
    return job


@pytest.mark.parametrize("seed", range(60))
def test_the_reduced_job_of_any_paper_that_is_ready_gives_the_jobs_figures(seed):
    calculated = calculate(random_job(random.Random(seed)))
    keys = papers.usual_papers(calculated)
    keys += [PaperKey(PaperKind.PROTEST, parcel=summary.label) for summary in calculated.parcels]
    for key in keys:
        kind = catalogue.KINDS[key.kind]
        for basis in kind.choices(calculated, key) or [""]:
            chosen = key._replace(basis=basis)
            if papers.state(calculated, chosen).status is PaperStatus.READY:
                made = paper.make(calculated, chosen)
                values = {name: result.value for name, result in made.results().items()}
                assert {
                    name: result.value for name, result in kind.results(calculated, chosen).items()
                }.items() <= values.items()
                kind.content(made.report, made.key, print_units.chosen(()))
