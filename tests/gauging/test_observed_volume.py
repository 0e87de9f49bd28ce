"""Gauging from typed inputs. The tank is a box 10 m high, which holds 100 m³ for each metre."""

from decimal import Decimal

import pytest

from innage.engine.capacity import CapacityTable, Gauge, Ship, TableKind, Tank
from innage.engine.units import Quantity
from innage.gauging import fields, observed_volume, roof, warnings
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import GaugeMethod, Level
from innage.gauging.trim_list import TrimList
from innage.worksheet.worksheet import Worksheet


def metres(number):
    return Quantity(Decimal(number), "m")


TABLE = CapacityTable(
    holds=TableKind.VOLUMES, gauge=Gauge.INNAGE, gauge_unit="m", unit="m3", text="0,0\n10,1000", last=Decimal(10)
)
SHIP = Ship("Box", "edition", {"1P": Tank("1P", {TableKind.VOLUMES: TABLE}, {"reference_height": metres(10)})})
BY_THE_STERN = TrimList(metres(2), None)
WEDGE = {
    "residue": fields.LIQUID,
    "lbp": metres(200),
    "measures": {"tank_length": metres(20), "gauge_from_aft": metres(2)},
}
BOOK = {
    "book_gauge_1": metres(0),
    "book_gauge_2": metres(2),
    "book_1a": Quantity(Decimal(0), "m3"),
    "book_2a": Quantity(Decimal(300), "m3"),
}


def measure(water=None, **typed):
    inputs = GaugeInputs(ship=SHIP, **typed)
    sheet = Worksheet()
    water_level = Level(Gauge.INNAGE, water, "water", "Free water") if water else None
    return observed_volume.measure(inputs, sheet, observed_volume.observed_level(inputs), water_level), sheet.warnings


def test_an_ullage_is_converted_by_the_reference_height():
    volumes, _ = measure(ullage=metres("1.5"))
    assert volumes.tov.volume == (850, "m3")


def test_a_typed_measure_replaces_that_of_the_library():
    volumes, _ = measure(ullage=metres("1.5"), measures={"reference_height": metres(9)})
    assert volumes.tov.volume == (750, "m3")


def test_rows_from_the_book_come_before_the_library():
    volumes, _ = measure(innage=metres(1), book_cells=BOOK)
    assert volumes.tov.volume == (150, "m3")


def test_an_empty_tank_has_no_level():
    assert observed_volume.observed_level(GaugeInputs(ullage=fields.EMPTY)) is None


@pytest.mark.parametrize(
    ("typed", "method"),
    [
        ({"innage": metres(1)}, GaugeMethod.TABLES),
        ({"innage": metres(1), "book_cells": BOOK}, GaugeMethod.BOOK_ROWS),
        ({"innage": metres(1), "book_cells": BOOK, "residue": fields.NON_LIQUID}, GaugeMethod.BOOK_ROWS),
        ({"innage": metres(1), "residue": fields.NON_LIQUID}, GaugeMethod.EVEN_LAYER),
        # At a slope of 0.01, the bottom rises by 0.2 m along the tank.
        ({"innage": metres("0.05"), "trim_list": BY_THE_STERN, **WEDGE}, GaugeMethod.WEDGE),
        ({"innage": metres("0.5"), "trim_list": BY_THE_STERN, **WEDGE}, GaugeMethod.NO_WEDGE),
    ],
)
def test_the_method_is_reported(typed, method):
    volumes, _ = measure(**typed)
    assert volumes.tov.method is method


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"innage": metres(1)}, []),
        ({"innage": metres(1), "trim_list": BY_THE_STERN}, [warnings.NoTrimTable()]),
        ({"innage": metres(1), "trim_list": TrimList(None, Decimal(1))}, [warnings.NoListTable()]),
        ({"innage": metres(1), "trim_list": BY_THE_STERN, "gauge_correction": metres("0.01")}, []),
        ({"innage": metres(1), "residue": fields.LIQUID}, [warnings.NoWedgeTried()]),
        ({"innage": metres(1), "trim_list": TrimList(metres(2), Decimal(1)), **WEDGE}, [warnings.WedgeIgnoresList()]),
        ({"ullage": metres(1), "water": metres("9.9")}, [warnings.WaterTakenAsUllage()]),
    ],
)
def test_warnings(typed, expected):
    _, actual = measure(**typed)
    assert actual == expected


@pytest.mark.parametrize(
    ("level", "expected"),
    [
        (None, warnings.RoofPositionUnknown()),
        (Level(Gauge.INNAGE, metres("1.5"), "innage", "TOV"), warnings.InCriticalZone(metres(1), metres(2))),
    ],
)
def test_a_roof_that_may_be_in_its_critical_zone_is_warned_of(level, expected):
    sheet = Worksheet()
    roof.has_landed(sheet, {"zone_bottom": metres(1), "zone_top": metres(2)}, level)
    assert sheet.warnings == [expected]
