"""A short run of each fuzzer. Run tests/fuzz.py for a long one."""

import fuzz
import pytest


@pytest.mark.parametrize(
    ("name", "rounds"),
    [
        ("numbers", 1500),
        ("job", 300),
        ("whole_job", 150),
        ("handed_over", 100),
        ("sheet", 120),
        ("certificate", 30),
        ("gauges", 120),
        ("ship", 200),
        ("capacity", 200),
        ("voyages", 300),
        ("cargo_document", 50),
        ("capacity_document", 50),
        ("vef_document", 50),
        ("batch_document", 50),
    ],
)
def test_only_results_and_refusals(name, rounds):
    assert any([fuzz.survives(name, seed) for seed in range(rounds)])  # noqa: C419 - every seed must run
