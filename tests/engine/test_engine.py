"""The published figures are in storage/test_published.py. These are the properties between them."""

import math
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import innage
from innage.engine import impure, petroleum_1980
from innage.engine.intraconversion import FACTORS
from innage.engine.units import Quantity, degrees

APIS = st.decimals(-80, 340, places=2)
POUND, GALLON = Fraction("0.45359237"), Fraction("3.785411784")  # Annex A
SIZES = {
    "lb": POUND,
    "ST": 2000 * POUND,
    "LT": 2240 * POUND,
    "MT": 1000,
    "gal": GALLON,
    "1000 gal": 1000 * GALLON,
    "bbl": 42 * GALLON,
    "m3": 1000,
    "L": 1,
}


def test_the_public_names_never_shrink():
    names = "InputError aromatic_vcf base_to_observed intraconversion_factor observed_to_base round_half_up"
    assert all(callable(getattr(innage, name)) for name in names.split())


def test_section_4_has_35_equations():
    numbers = [f.equation + air for f in FACTORS.values() for air in range(1 + f.weighs)]
    assert numbers == list(range(4, 36))  # Eq 1 to 3 are the densities


@given(APIS, st.sampled_from(list(FACTORS)), st.booleans())
def test_each_factor_follows_from_annex_a(api, name, air):
    """From first principles, without the standard's ten-figure constants."""
    factor, vcf59 = FACTORS[name], Fraction("1.00068")
    density = Fraction("141.5") / (Fraction(api) + Fraction("131.5")) * Fraction("0.999016")
    if air:
        density = (density - Fraction("0.001199228")) / (1 - Fraction("0.001199228") / 8)
    if factor.gives == "L":
        expected = SIZES[factor.per] / vcf59
    elif factor.per in ("lb", "ST", "LT", "MT"):
        expected = SIZES[factor.per] / density / SIZES[factor.gives] / (vcf59 if factor.gives == "m3" else 1)
    else:
        expected = SIZES[factor.per] * density / SIZES[factor.gives]
    ours = innage.intraconversion_factor(name, api, air=air, vcf59=Decimal("1.00068"))
    assert abs(Fraction(ours) - expected) <= expected / 10**9 + Fraction(1, 2 * 10**factor.places)


@given(APIS)
def test_air_weighs_less_than_vacuo(api):
    in_air, in_vacuo = (innage.intraconversion_factor("mt_per_bbl", api, air=air) for air in (True, False))
    assert in_air < in_vacuo


@given(st.integers(0, 10**12), st.integers(0, 10), st.sampled_from([1, -1]))
def test_a_tie_rounds_away_from_zero(whole, places, sign):
    tie = Decimal(sign * (10 * whole + 5)).scaleb(-places - 1)
    assert innage.round_half_up(tie, places) == Decimal(sign * (whole + 1)).scaleb(-places)


@given(st.decimals(-273, 999, places=3))
def test_temperature_round_trip(celsius):
    assert degrees(Quantity(degrees(Quantity(celsius, "C"), "F"), "F"), "C") == celsius


@given(st.sampled_from(["crude", "products", "lubricants"]), st.floats(0, 1), st.floats(-58, 302), st.floats(0, 1500))
def test_11_1_round_trip(commodity, share, fahrenheit, psig):
    lightest, heaviest = 800.9 if commodity == "lubricants" else 610.6, 1163.5
    density = min(lightest + share * (heaviest - lightest), heaviest)
    observed = density * innage.base_to_observed(commodity, density, fahrenheit, psig).ctpl
    assert innage.observed_to_base(commodity, observed, fahrenheit, psig).density_60f == pytest.approx(
        density, abs=1e-3
    )


@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf])
@pytest.mark.parametrize("place", range(3))
@pytest.mark.parametrize("function", [innage.base_to_observed, innage.observed_to_base])
def test_11_1_lets_no_nan_through(function, place, bad):
    arguments = [850.0, 80.0, 0.0]
    arguments[place] = bad
    with pytest.raises(innage.InputError) as caught:
        function("crude", *arguments)
    assert caught.value.field == ("density", "temperature", "pressure")[place]


@pytest.mark.parametrize(
    ("density", "group"),
    [
        ("770.4", "gasolines"),
        ("770.5", "transition zone"),
        ("787.5", "transition zone"),
        ("787.6", "jet fuels"),
        ("838.9", "jet fuels"),
        ("839", "fuel oils"),
    ],
)
def test_table_54b_groups(density, group):
    assert petroleum_1980.table_54("products", Decimal(density), Decimal(20)).group == group


@pytest.mark.parametrize(("api", "hottest"), [(40, 300), (50, 250), (51, 200)])
def test_table_6_temperature_limits(api, hottest):
    assert petroleum_1980.table_6("crude", Decimal(api), Decimal(hottest)).vcf < 1
    with pytest.raises(innage.InputError, match=f"0 to {hottest}"):
        petroleum_1980.table_6("crude", Decimal(api), Decimal(hottest + 1))


def points(pairs):
    return [impure.MeasuredDensity(Quantity(Decimal(t), "C"), Quantity(Decimal(d), "kg/m3")) for t, d in pairs]


def test_least_squares_by_hand():
    # Mean t 20, mean density 860; slope = (−10 × 9 + 10 × −11) / 200 = −1.
    product = impure.fit("Cut", points([(10, 869), (20, 862), (30, 849)]), 1)
    assert product.coefficients == (880, -1)
    assert [product.residual(point) for point in product.points] == [-1, 2, -1]


def test_a_quartic_is_recovered():
    truth = [Decimal(c) for c in ("880", "-0.87", "-2e-4", "1e-6", "-3e-9")]
    measured = [(t, sum(c * Decimal(t) ** n for n, c in enumerate(truth))) for t in range(5, 60, 7)]
    assert list(impure.fit("Cut", points(measured), 4).coefficients) == truth


@pytest.mark.parametrize(("temperatures", "reason"), [((10, 20, 30), "4 to"), ((25, 30, 35, 40), "must include 15 °C")])
def test_a_fit_needs_enough_points_and_a_base(temperatures, reason):
    with pytest.raises(innage.InputError, match=reason):
        impure.fit("Cut", points((t, 880 - t) for t in temperatures), 2)
