"""A document is parsed once into frozen types."""

from dataclasses import fields, replace
from decimal import Decimal

import pytest
from support import job_document

from innage.cargo import columns, flat
from innage.cargo.calculation import calculate
from innage.cargo.columns import Group
from innage.cargo.document import Stage
from innage.cargo.errors import ErrorCode
from innage.cargo.identity import parcel_id, tank_id
from innage.cargo.model import GasReading, Origin, TankReading
from innage.cargo.parse import parse
from innage.cargo.quantities import Total
from innage.engine.units import Quantity
from innage.gauging.fields import MEASURES
from innage.worksheet.fields import ParseContext

SETTINGS = {"commodity": "crude", "base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
TANK = {"tank": "1P", "parcel": "A", "tov": "1000", "temperature": "15"}


def readings(document, mark="."):
    (site,) = parse(document, ParseContext(mark)).sites
    return site.surveys[-1].rows


def test_a_bare_number_takes_the_jobs_unit_and_the_decimal_mark():
    (tank,) = readings(job_document(SETTINGS, [TANK | {"tov": "1,250"}]), mark=",")
    assert tank.tov == Quantity(Decimal("1.25"), "m3")


def test_nil_is_a_quantity_of_zero():
    (tank,) = readings(job_document(SETTINGS, [TANK | {"free_water": "nil"}]))
    assert tank.free_water.number == 0


def test_a_half_typed_cell_is_an_error_on_that_cell():
    (tank,) = readings(job_document(SETTINGS, [TANK | {"density": "850", "temperature": "-"}]))
    assert [(error.code, error.field, error.text) for error in tank.errors] == [
        (ErrorCode.UNREADABLE, "temperature", "-")
    ]


def test_a_blank_row_keeps_its_position():
    assert [tank is None for tank in readings(job_document(SETTINGS, [TANK, {}, TANK]))] == [False, True, False]


@pytest.mark.parametrize(
    ("tank", "parcel", "job", "density", "origin"),
    [
        ("810", "820", "830", 810, Origin.TANK),
        ("", "820", "830", 820, Origin.PARCEL),
        ("", "", "830", 830, Origin.JOB),
        ("", "", "", 840, Origin.OTHER_TANK),
    ],
)
def test_a_density_is_inherited_from_the_nearest_place_which_is_remembered(tank, parcel, job, density, origin):
    rows = [TANK | {"density": tank}, TANK | {"tank": "1S", "density": "840"}]
    reading, _ = readings(job_document(SETTINGS | {"density": job}, rows, parcels={"a": {"density": parcel}}))
    assert (reading.density.number, reading.origin("density")) == (density, origin)


def test_one_tank_has_one_identity():
    assert len({tank_id("1P"), tank_id("1p"), tank_id("1 PORT"), tank_id("1S")}) == 2


def test_one_parcel_has_one_identity():
    assert len({parcel_id("Gasoil"), parcel_id("GAS OIL"), parcel_id("0.5"), parcel_id("05")}) == 3


def test_a_change_of_draft_parses_no_tank_again():
    document = job_document(SETTINGS | {"trim": "0"}, [TANK | {"ullage": "1 m"}])
    (before,) = readings(document)
    (after,) = readings(flat.with_settings(document, SETTINGS | {"trim": "1 m stern"}))
    assert after is before


def test_each_survey_has_its_own_drafts():
    document = job_document(SETTINGS | {"trim": "1 m stern", "opening_trim": "2 m stern"})
    assert [document.survey(stage).drafts for stage in Stage] == [{"trim": "2 m stern"}, {"trim": "1 m stern"}]


def test_an_error_in_one_site_leaves_the_totals_of_another():
    ship = job_document(SETTINGS | {"density": "850"}, [TANK])
    shore = job_document({}, [TANK | {"tov": "x"}])
    report = calculate(parse(replace(ship, sites=(ship.site, shore.site)), ParseContext()))
    assert report.sites[0].totals.outcome[Total.WEIGHT_VACUO].value == 850
    assert report.sites[1].totals is None


def test_every_input_column_reaches_the_typed_reading():
    """The columns that are left out here are held together: as identities, measures, book cells or the liquid."""
    grouped = {column.name for column in columns.inputs_in(Group.NAME, Group.PARCEL, Group.TYPED_VCF, Group.BOOK)}
    grouped |= {field.name for field in MEASURES}
    grouped |= {column.name for column in columns.LEVEL_TEMPERATURES}
    attributes = {field.name for field in (*fields(TankReading), *fields(GasReading))}
    assert {column.name for column in columns.INPUTS} - grouped <= attributes
