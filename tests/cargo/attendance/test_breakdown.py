"""A difference that no convention explains is split between the parties, the density and the volume."""

from dataclasses import replace
from decimal import Decimal

import pytest
from whole_jobs import BARGE_AFTER, BARGE_BEFORE, SHIP_BEFORE, bunkering, calculate, tank, with_declared, with_tanks

from innage.cargo.attendance.breakdown import Explainer
from innage.cargo.attendance.summary_tables import difference_label
from innage.cargo.kinds import DeclaredKind
from innage.progress import unwatched

BARGE = "Barge against delivery note"


def explained(job, label):
    report = calculate(job)
    (summary,) = report.parcels
    line = next(line for line in summary.compared if difference_label(line) == label)
    return Explainer(report, summary, unwatched).explain(line)


def with_note(volume, weight):
    job = with_declared(replace(bunkering(), declared=()), volume, kind=DeclaredKind.DELIVERY_NOTE)
    return with_declared(job, weight, "weight_vacuo", kind=DeclaredKind.DELIVERY_NOTE)


def test_a_shortage_is_split_between_the_barge_the_density_and_the_volume():
    assert explained(bunkering(), "Ship against delivery note").gap.stops == (
        ("Ours", Decimal("940.5")),  # 990 × 0.95
        ("Ship against barge", Decimal("942.4")),  # 992 × 0.95
        ("Density", Decimal("943.4")),  # 1000 × (0.951 − 0.95) more
        ("Volume", 951),  # 8 × 0.95 more
    )


def test_their_density_follows_from_their_volume_and_weight():
    density, volume, *_ = explained(bunkering(), BARGE).sentences
    assert "951.0 kg/m³ at 15 °C, and ours imply 950.0 kg/m³. This accounts for 1.000 MT." in density
    assert volume == "Their GSV is 8.000 m³ more than ours, which accounts for 7.600 MT."


def test_a_reading_error_names_the_survey_as_the_job_does():
    assert 'every tank in "Barge, before bunkering"' in explained(bunkering(), BARGE).sentences[-1]


def test_no_reading_error_is_offered_when_the_volumes_agree():
    finding = explained(with_note("992.000 m3", "945.376 MT"), BARGE)  # 992 × 0.953
    assert finding.sentences[1:] == ["Their GSV agrees with ours."]
    assert [label for label, _ in finding.gap.stops] == ["Ours", "Density"]


def test_the_same_density_leaves_the_whole_difference_to_the_volume():
    finding = explained(with_note("1000.000 m3", "950.010 MT"), BARGE)
    assert "the same density as ours" in finding.sentences[0]
    assert [label for label, _ in finding.gap.stops] == ["Ours", "Volume"]


def test_the_barge_is_no_part_of_a_difference_if_it_is_further_from_the_note():
    job = with_tanks(bunkering(), BARGE_AFTER, tank("1", 200))
    assert [label for label, _ in explained(job, "Ship against delivery note").gap.stops] == [
        "Ours",
        "Density",
        "Volume",
    ]


def test_no_convention_is_offered_between_two_of_our_own_figures():
    job = with_tanks(bunkering(), BARGE_BEFORE, tank("1", 1090, density="951.1"))
    job = with_tanks(job, BARGE_AFTER, tank("1", 100, density="951.1"))
    finding = explained(replace(job, declared=()), "Ship against barge")  # It is about the ship's weight in vacuo.
    assert finding.explanations == []
    assert "imply a density of 951.1 kg/m³" in finding.sentences[0]


@pytest.mark.parametrize(
    ("volume", "weight", "label", "is_opposite"),
    [
        ("1000.000 m3", "945.000 MT", BARGE, True),  # 7.6 MT more from the volume, and 5 MT less from the density.
        ("1000.000 m3", "951.000 MT", BARGE, False),
        ("992.000 m3", "942.000 MT", "Ship against delivery note", True),  # The ship has 940.5, and the barge 942.4.
    ],
)
def test_parts_in_opposite_directions_are_said_to_cancel_out(volume, weight, label, is_opposite):
    sentences = explained(with_note(volume, weight), label).sentences
    assert any("partly cancel out" in sentence for sentence in sentences) is is_opposite


def test_the_barge_is_part_of_a_difference_if_it_is_nearer_only_in_volume():
    job = with_tanks(bunkering(), SHIP_BEFORE, tank("1P", 10, density="700"))  # The ship receives 950 − 7 MT.
    first, *_ = explained(job, "Ship against delivery note").sentences
    assert "0.600 MT between the ship and the barge, and 8.600 MT between" in first


def warm_barge(job):
    job = with_tanks(job, BARGE_BEFORE, tank("1", 1100, temperature="40"))
    return with_tanks(job, BARGE_AFTER, tank("1", 100, temperature="40"))


@pytest.mark.parametrize("declared", [slice(None), slice(0, 1), slice(1, 2)], ids=["both", "volume", "weight"])
def test_a_figure_that_was_not_corrected_for_temperature_is_recognised(declared):
    job = warm_barge(with_note("1000.000 m3", "950.000 MT"))
    sentences = explained(replace(job, declared=job.declared[declared]), BARGE).sentences
    assert sentences[-1].endswith("they may not have corrected for temperature.")
    assert "Their readings may differ" not in " ".join(sentences)


def test_a_figure_that_is_only_near_the_observed_volume_is_not_called_uncorrected():
    finding = explained(warm_barge(with_note("999.000 m3", "949.050 MT")), BARGE)
    assert finding.sentences[-1].startswith("Their readings may differ")
