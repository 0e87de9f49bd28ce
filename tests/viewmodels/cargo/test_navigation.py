from dataclasses import replace

import pytest
from whole_jobs import SHIP_AFTER, SHIP_BEFORE, calculate, loading, new_job, tank, with_declared, with_tanks

from innage.cargo.attendance import papers
from innage.cargo.kinds import Operation
from innage.viewmodels.cargo import causes, navigation
from innage.viewmodels.job.parts import Part, PartKind


def states(job):
    return {entry.part: entry.state.text for entry in navigation.entries(calculate(job))}


@pytest.mark.parametrize(
    ("operation", "surveys"),
    [
        (Operation.LOAD, ["Before loading", "After loading", "Opening", "Closing"]),
        (Operation.BUNKERING, ["Before bunkering", "After bunkering"] * 2),
        (Operation.TRANSFER, ["Opening", "Closing"]),
        (None, ["Readings"]),
    ],
)
def test_a_new_job_lists_the_surveys_of_its_kind(operation, surveys):
    entries = navigation.entries(calculate(new_job(operation)))
    assert [entry.title for entry in entries if entry.part and entry.part.survey] == surveys


@pytest.mark.parametrize(
    ("rows", "state"),
    [
        ([], ""),
        ([tank("1P", 5), {"tank": "1S"}], "unfinished"),
        ([tank("1P", "x")], "1 error"),
        ([tank("1P", 5), tank("1p", 5)], "⚠ 1"),
        ([tank("1P", 5)], "✓"),
    ],
)
def test_a_survey_shows_its_state(rows, state):
    assert states(with_tanks(new_job(), SHIP_BEFORE, *rows))[Part.of_survey(SHIP_BEFORE)] == state


def test_a_removed_survey_can_be_added_again(session):
    cargo = session.cargo()
    cargo.replace(new_job())
    navigation.remove_survey(cargo, SHIP_BEFORE)
    offer = navigation.new_surveys(cargo.document)[0]
    navigation.add_survey(cargo, offer)
    assert (offer.caption, cargo.part.survey) == ("Ship, before loading", SHIP_BEFORE)


def with_bad_particular(job):
    return job.with_site(replace(job.sites[0], tanks={"1P": {"roof_api": "x"}}))


@pytest.mark.parametrize(
    ("job", "kind"),
    [
        (with_tanks(loading(), SHIP_AFTER, tank("1P", "x"), tank("1S", 1)), PartKind.SURVEY),
        (replace(loading(), parcels={"Gasoil": {"density": "x"}}), PartKind.PARCELS),
        (replace(loading(), parcels={"Lot 7": {"density": "850"}}), PartKind.PARCELS),
        (replace(loading(), settings={**loading().settings, "base": ""}), PartKind.CONTRACT),
        (with_bad_particular(loading()), PartKind.TANKS),
        (with_declared(loading(), "x"), PartKind.SUMMARY),
    ],
)
def test_a_message_leads_to_where_its_cause_was_typed(job, kind):
    assert causes.part_of(job, calculate(job).messages[0]).kind is kind


def test_an_outdated_paper_is_counted_even_if_the_job_does_not_usually_need_it():
    key = papers.PaperKey(papers.PaperKind.PROTEST, parcel="Gasoil")
    job = replace(with_declared(loading(), "1995 m3"), papers=(key.as_issued("A-1", "", "another digest", ""),))
    assert key not in papers.usual_papers(calculate(job))
    assert states(job)[Part(PartKind.PAPERS)] == "⚠ 1 out of date"
