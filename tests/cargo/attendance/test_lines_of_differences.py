from dataclasses import replace

import pytest
from whole_jobs import (
    CONTEXT,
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

from innage.cargo.attendance import differences, structure, summary_tables
from innage.cargo.calculation import calculate_document
from innage.cargo.document import Stage, SurveyKey
from innage.cargo.kinds import SiteKind
from innage.cargo.reconcile.explain import explain
from innage.engine.errors import InnageError


def excerpt(job, label, parcel=0):
    report = calculate(job)
    summary = report.summaries[parcel]
    compared = next(line for line in summary.compared if summary_tables.difference_label(line) == label)
    return differences.excerpt(report, summary.id, compared)


def comparison(job, label, parcel=0):
    return calculate_document(excerpt(job, label, parcel), CONTEXT).site.comparison


def with_vef():
    return with_settings(with_declared(loading(), "2001.000 m3"), vef="0.995")


def two_grades():
    job = new_job(Gasoil=GASOIL, Gasoline=GASOLINE)
    job = with_tanks(job, SHIP_BEFORE, tank("1P", "empty"), tank("2P", "empty"))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 1000, parcel="Gasoil"), tank("2P", 500, parcel="Gasoline"))
    return with_declared(with_declared(job, "501 m3", parcel="Gasoline"), "1503 m3")


@pytest.mark.parametrize(
    ("label", "ours", "theirs", "has_vef"),
    [
        ("Ship against bill of lading", 1990, 2001, False),
        ("Ship with VEF against bill of lading", 1990, 2001, True),
        ("Shore against bill of lading", 2000, 2001, False),
        ("Ship against shore", 1990, 2000, False),
    ],
)
def test_a_line_becomes_a_comparison_of_its_own_figures(label, ours, theirs, has_vef):
    compared = comparison(with_vef(), label)
    assert (compared.ours, compared.theirs.number, bool(compared.vef)) == (ours, theirs, has_vef)


def test_a_parcels_line_has_only_that_parcel():
    compared = comparison(two_grades(), "Ship against bill of lading", 1)
    assert (compared.ours, compared.theirs.number) == (500, 501)


def test_the_line_of_all_parcels_has_them_all():
    compared = comparison(two_grades(), "Ship against bill of lading", 2)
    assert (compared.ours, compared.theirs.number) == (1500, 1503)


def test_the_sum_of_two_sites_is_refused():
    job = structure.with_new_site(with_vef(), SiteKind.SHORE, "East")
    job = with_tanks(job, SurveyKey("shore-2", Stage.BEFORE), tank("T9", 10))
    job = with_tanks(job, SurveyKey("shore-2", Stage.AFTER), tank("T9", 5))
    with pytest.raises(InnageError, match="sum of Shore 1 and Shore East"):
        excerpt(job, "Shore against bill of lading")


def test_a_quantity_that_moved_the_other_way_is_refused():
    job = with_tanks(with_tanks(with_vef(), SHORE_BEFORE, tank("T1", 3000)), SHORE_AFTER, tank("T1", 5000))
    with pytest.raises(InnageError, match="negative"):
        excerpt(job, "Shore against bill of lading")


def test_the_line_with_the_vef_leads():
    assert summary_tables.difference_label(differences.usual_line(calculate(with_vef()).parcels[0])).startswith(
        "Ship with VEF"
    )


def test_the_gap_of_a_line_with_the_vef_is_what_remains_after_it():
    job = with_declared(replace(with_vef(), declared=()), "2010.000 m3")
    finding = explain(excerpt(job, "Ship with VEF against bill of lading"), CONTEXT, with_vef=True)
    assert [value for _, value in finding.gap.stops] == [1990, 2000, 2010]
    assert "or 5 m³ fuller" in finding.sentences[-1]  # (2010 × 0.995 − 1990) / 2 tanks
