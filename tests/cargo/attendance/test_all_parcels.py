"""The summary of all the parcels adds up the figures that are declared for each."""

import pytest
from whole_jobs import GASOIL, GASOLINE, SHIP_AFTER, SHIP_BEFORE, calculate, new_job, tank, with_declared, with_tanks

from innage.cargo.attendance.papers import PaperKey, PaperKind, scope
from innage.cargo.attendance.papers.kinds.protest import LetterOfProtest
from innage.cargo.kinds import DeclaredKind


def one_bill():
    job = with_tanks(new_job(Gasoil=GASOIL, Gasoline=GASOLINE), SHIP_BEFORE, tank("1P", "empty"), tank("2P", "empty"))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 1000, parcel="Gasoil"), tank("2P", 500, parcel="Gasoline"))
    return with_declared(job, "1100 m3", parcel="Gasoil")


def two_bills():
    return with_declared(one_bill(), "500 m3", parcel="Gasoline")


def test_the_bills_of_the_parcels_are_added_up_and_compared():
    (line,) = calculate(two_bills()).all_parcels.compared
    assert (line.theirs.number, line.difference.quantity.value, line.difference.percent.value) == (1600, -100, -6.25)


@pytest.mark.parametrize(
    "second",
    [
        {"value": ""},
        {"value": "3145 bbl"},
        {"value": "500 m3", "total": "nsv"},
        {"value": "500 m3", "kind": DeclaredKind.OUTTURN},
    ],
)
def test_figures_that_are_not_alike_are_not_added_up(second):
    assert calculate(with_declared(one_bill(), parcel="Gasoline", **second)).all_parcels.declared == ()


def test_a_parcel_with_two_figures_that_are_alike_gives_no_sum():
    assert calculate(with_declared(two_bills(), "501 m3", parcel="Gasoline")).all_parcels.declared == ()


def test_a_figure_that_is_typed_for_the_whole_job_replaces_the_sum():
    declared = calculate(with_declared(two_bills(), "1601 m3")).all_parcels.declared
    assert [figure.quantity.number for figure in declared] == [1601]


def test_the_sum_repeats_neither_the_warning_nor_the_protest_of_a_parcel():
    report = calculate(two_bills())
    assert [message.parcel.name for message in report.messages] == ["Gasoil"]
    assert [key.parcel for key in LetterOfProtest().usual(report)] == ["Gasoil"]


def test_a_protest_against_the_sum_stores_every_bill():
    report = calculate(two_bills())
    key = PaperKey(PaperKind.PROTEST)
    stored = scope.reduced(report, LetterOfProtest().scope(report, key))
    assert LetterOfProtest().results(calculate(stored), key)["difference"].value == -100
