import fuzz
import pytest


@pytest.mark.parametrize(
    ("name", "rounds"),
    [
        ("numbers", 3000),
        ("job", 600),
        ("whole_job", 300),
        ("handed_over", 100),
        ("sheet", 400),
        ("certificate", 60),
        ("gauges", 300),
        ("ship", 200),
        ("capacity", 400),
        ("voyages", 600),
        ("cargo_document", 100),
        ("capacity_document", 100),
        ("vef_document", 100),
        ("batch_document", 100),
    ],
)
def test_only_results_and_refusals(name, rounds):
    assert any([fuzz.survives(name, seed) for seed in range(rounds)])  # noqa: C419 - every seed must run
