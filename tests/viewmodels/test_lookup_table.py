from pathlib import Path

import pytest

from innage.viewmodels.lookup_table import TEMPLATES, LookupTableModel
from innage.viewmodels.notice import Severity


@pytest.fixture
def model(session):
    return LookupTableModel(session)


@pytest.mark.parametrize("key", TEMPLATES)
def test_every_template_is_ready_as_it_starts(model, key):
    model.choose_template(key)
    assert model.is_ready, model.notice.text


def test_a_wrong_range_is_an_error(model):
    model.form.type("density", "10:x:1")
    model.refresh()
    assert (model.is_ready, model.notice.severity) == (False, Severity.ERROR)


def test_a_range_takes_the_unit_of_its_field(model):
    model.choose_template("aromatics_15c")
    model.form.type("temperature", "-4:14:18")
    model.form.choose_unit("temperature", "F")
    model.save(Path("table.csv"))
    assert "1.03707" in Path("table.csv").read_text(encoding="utf-8")  # D1555M, Table 4: toluene at -20 °C


def test_the_form_has_no_field_for_a_quantity(model):
    assert "quantity" not in model.form.fields
