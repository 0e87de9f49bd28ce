"""Tests that an import grows linearly with the number of tanks, counted in function calls."""

import cProfile
import pstats
import random

import pytest
from support import write_csv

CARGO = "cargo --commodity crude --json"
HEADINGS = ["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"]


def numbered(count):
    rng = random.Random(count)
    return [[f"T{n}", rng.randrange(100_000, 900_000) / 100, 15, 850] for n in range(count)]


def with_subtotals_and_notes(count):
    tanks = numbered(count)
    rows = []
    for pair in zip(tanks[::2], tanks[1::2], strict=True):
        rows += [*pair, ["Sub-total", f"{pair[0][1] + pair[1][1]:.2f}"], ["Remarks: sealed"]]
    return rows


def profiled(cli, rows, status=0):
    """Return the command's result and its profile."""
    with cProfile.Profile() as profile:
        result = cli(CARGO, write_csv("in.csv", [HEADINGS, *rows]), status=status)
    return result, pstats.Stats(profile)


@pytest.mark.parametrize("rows", [numbered, with_subtotals_and_notes])
def test_ten_times_the_tanks_take_at_most_ten_times_the_calls(cli, rows):
    profiled(cli, rows(2))  # Modules and caches are loaded once.
    few, many = (profiled(cli, rows(count))[1].total_calls for count in (30, 300))
    assert many <= 10 * few


def test_one_tank_too_many_is_refused_before_any_is_calculated(cli):
    result, profile = profiled(cli, numbered(1001), status=2)
    assert "1,001 tanks, and the limit is 1,000" in result.err
    assert not [name for file, _, name in profile.stats if file.endswith("petroleum.py")]


def test_each_survey_of_a_transfer_has_its_own_limit(cli):
    tanks = [[f"T{n}", "empty"] for n in range(500)] + [["T500", 1000, 15, 850]]
    write_csv("in.csv", [HEADINGS, ["Opening"], *tanks, ["Closing"], *tanks[:-1], ["T500", 1200, 15, 850]])
    assert cli(CARGO, "in.csv").values[0]["transferred_gsv"] == "200.000"
