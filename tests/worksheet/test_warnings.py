"""Warnings compare by their class and their figures, and each has its wording."""

from decimal import Decimal

import pytest

from innage.calculators import aromatic, convert, hydrometer, vef, voyage
from innage.engine.capacity import TableKind
from innage.engine.units import Quantity
from innage.gauging import warnings as gauging
from innage.liquids import warnings as liquids
from innage.liquids.temperature_scale import ScaleLooksWrong
from innage.worksheet.warnings import RegroupedNumber


def test_warnings_with_the_same_figures_are_one():
    assert len({liquids.TypedDensityIgnored("Palm oil"), liquids.TypedDensityIgnored("Palm oil")}) == 1


def test_warnings_with_other_figures_differ():
    assert liquids.TypedDensityIgnored("Palm oil") != liquids.TypedDensityIgnored("Tallow")


def test_warnings_of_other_classes_differ():
    assert gauging.NoTrimTable() != gauging.NoListTable()


def test_a_warning_shows_its_figures_when_a_test_fails():
    assert repr(vef.TooFewVoyages(3)) == "TooFewVoyages(qualifying=3)"


@pytest.mark.parametrize(
    ("warning", "words"),
    [
        (RegroupedNumber("24,386", Decimal(24386), "volume", "Volume"), "Volume: 24,386 was read as 24386"),
        (liquids.ApiLooksLikeDensity(Decimal("0.853")), "0.853 API. Is it in kg/L?"),
        (liquids.NegativePressure(), "counts as 0"),
        (liquids.VcfPlacesIgnored(), "not rounded to the VCF places"),
        (liquids.TypedVcfOnWrongSide(), "wrong side of 1"),
        (liquids.TypedVcfFarOff(Decimal("1.03301"), "Table 54B"), "far from 1.03301, which Table 54B gives"),
        (liquids.WeightTablesUnchecked(), "only from 0 to 85 API"),
        (liquids.BetweenCommodityGroups(), "between two commodity groups"),
        (liquids.Edition1952Unchecked(), "checked against the book only from 600 to 909 kg/m³"),
        (liquids.TooDenseForAsphalt(), "above 1200 kg/m³"),
        (liquids.VapourNotCounted(), "the vapour above the liquid is not counted"),
        (liquids.GlassNotCorrected(), "glass, and none was made"),
        (liquids.TypedDensityIgnored("Tallow"), "typed is not used: the table of Tallow"),
        (liquids.TableDoesNotReachBase("Tallow", "15C"), "Tallow does not reach 15 °C"),
        (liquids.DensityUnlikePure("Toluene", Decimal("0.87147"), "15C"), "2 % from that of pure Toluene, 0.87147"),
        (liquids.ColderThanTable4("p-Xylene", Decimal("13.5")), "below 13.5 °C (56.3 °F), where D1555M's Table 4"),
        (gauging.NoTrimTable(), "No correction was made for the trim"),
        (gauging.NoListTable(), "No correction was made for the list"),
        (gauging.NoListGiven(), "taken as upright"),
        (gauging.CorrectedTwice(TableKind.LIST), "already correct for the list"),
        (gauging.NegativeVolume("TOV"), "the TOV, so 0 is used"),
        (gauging.AnomalousRows("TOV", "A cell is odd."), "doubtful part of its table. A cell is odd."),
        (gauging.NilDipHasVolume(), 'If the tank is empty, type "empty"'),
        (gauging.WaterTakenAsUllage(), "was taken as an ullage"),
        (gauging.NoWedgeTried(), "wedge formula was not used"),
        (gauging.WedgeIgnoresList(), "no correction for the list"),
        (gauging.RoofPositionUnknown(), "not known whether the roof is clear"),
        (
            gauging.InCriticalZone(Quantity(Decimal(1), "m"), Quantity(Decimal(2), "m")),
            "1 m to 2 m, so it is not valid",
        ),
        (aromatic.PureDensityUsed("Toluene", Decimal("0.87147")), "Estimate: the density is Table 1's for pure"),
        (convert.ResultsLeftOut("density", "is too low"), "left out, because for them the density is too low."),
        (convert.AirConventionIgnored(), "weight in air was not used"),
        (ScaleLooksWrong(Quantity(Decimal(60), "C")), "60 °C is unusually hot for this liquid. Is that in °F?"),
        (hydrometer.EstimateDoesNotApply(), "outside 22 to 32 °C"),
        (vef.TooFewVoyages(3), "needs 5 qualifying voyages, and there are 3"),
        (vef.RatioMovedByRounding(("21", "22")), "changes the ratio of 21, 22"),
        (vef.DuplicateVoyages(("21", "22")), "each is counted: 21, 22"),
        (vef.OrderLooksReversed(), "opposite order"),
        (voyage.LegPastTolerance("load", Decimal("-0.186"), Decimal("0.15")), "Load: −0.186 % exceeds the tolerance"),
    ],
)
def test_wording(warning, words):
    assert words in str(warning)
