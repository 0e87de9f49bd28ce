import pytest

from innage.engine.errors import MissingInput
from innage.viewmodels.notice import Notice, Severity
from innage.worksheet.fields import ParseContext


@pytest.fixture
def form(session):
    return session.model("convert")


def test_a_typed_unit_becomes_the_fields_unit(form):
    form.type("density", "850 kg/m3")
    assert form.units["density"] == "kg/m3"


def test_choosing_a_unit_removes_the_typed_one(form):
    form.type("density", "0.85 kg/m3")
    form.choose_unit("density", "g/mL")
    assert form.inputs()["density"] == "0.85 g/mL"


def test_a_hidden_field_is_not_an_input(form):
    form.load({"vcf59": "1.0005", "commodity": "crude"})
    assert "vcf59" not in form.inputs()


def test_another_decimal_mark_keeps_the_value(form):
    form.type("density", "58.61")
    form.set_context(ParseContext(","))
    assert form.texts["density"] == "58,61"


def test_a_damaged_state_restores_what_it_can(form):
    form.restore({"texts": {"density": "35", "quantity": 7}, "units": ["API"]})
    assert (form.texts["density"], form.texts["quantity"]) == ("35", "")


def test_a_text_that_is_no_option_is_still_listed(form):
    form.load({"to": "firkins"})
    assert form.options("to")["firkins"] == "firkins"


def test_half_a_name_finds_no_option(form):
    assert form.find_option("commodity", "bitu") == ""


def test_a_typed_error_is_an_error(form):
    form.type("density", "x")
    assert form.field_notice("density", "is wrong") == Notice("Density is wrong.", Severity.ERROR)


def test_a_blank_field_that_is_needed_is_only_a_prompt(form):
    form.show_missing()
    assert form.field_notice("density", MissingInput.REASON).severity is Severity.PROMPT


def test_a_replaced_form_can_be_undone(form):
    form.replace({"density": "35"})
    form.history.undo()
    assert form.texts["density"] == ""
