from dataclasses import fields

from innage.liquids.liquid import Described, Liquid


def test_a_liquid_is_remembered_by_all_that_it_has():
    """A field that the description lacked would let one liquid take another's factors."""
    assert {field.name for field in fields(Liquid)} - {"sheet"} == set(Described._fields)
