"""The wedge formula, against the liquid in a tilted box cut into slices."""

import math
from decimal import Decimal

from hypothesis import assume, given
from hypothesis import strategies as st

from innage.engine.gauging import wedge

LENGTH, BREADTH, HEIGHT, LBP = 30, 20, 20, 200
SLICES = 3000


def sliced(innage, trim, from_aft):
    """Return the volume under a level surface that is `innage` above the spot where a plumb line meets the bottom."""
    angle = math.atan(trim / LBP)
    spot = from_aft - HEIGHT * math.tan(angle)
    middles = ((index + 0.5) * LENGTH / SLICES for index in range(SLICES))
    depths = ((innage - (x - spot) * math.sin(angle)) / math.cos(angle) for x in middles)
    return sum(max(depth, 0) for depth in depths) * BREADTH * LENGTH / SLICES


@given(millimetres=st.integers(1, 500), centimetres=st.integers(-300, 300), from_aft=st.integers(1, 29))
def test_the_wedge_agrees_with_slices(millimetres, centimetres, from_aft):
    assume(centimetres)
    innage, trim = Decimal(millimetres) / 1000, Decimal(centimetres) / 100
    found = wedge(innage, trim / LBP, Decimal(LENGTH), Decimal(from_aft), Decimal(HEIGHT))
    volume = LENGTH * BREADTH * found.level * found.share
    assert abs(float(volume) - sliced(float(innage), float(trim), from_aft)) < 0.04
