import pytest
from PySide6.QtCore import QLocale

from innage import calculators
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session
from innage.viewmodels.unit_system import UnitSystem, chosen_system

XYLENE = {"product": "p-xylene", "density": "0.8646", "temperature": "31.7", "volume": "35129"}  # D1555M's example
US_UNITS = {"API", "lb/gal", "F", "bbl", "gal", "psig", "/F", "lb/gal/F", "LT", "lb", "60F"}


@pytest.fixture
def aromatic(session):
    form = session.sample_form("aromatic")
    form.fill(XYLENE)
    return form


def type_in(form, **texts):
    for name, text in texts.items():
        form.type(name, text)
        form.finish_typing(name)


def message(form, name):
    return form.field_notice(name, form.calculation.errors.get(name, ""))


def units_in(form):
    choices = (form.texts[name] for name in ("base", "weight_unit", "volume_unit") if name in form.texts)
    return {*form.units.values(), *choices}


@pytest.mark.parametrize("name", calculators.NAMES)
def test_every_form_starts_wholly_in_us_units(session, name):
    session.choose_unit_system("us")
    assert units_in(session.sample_form(name)) <= US_UNITS


@pytest.mark.parametrize("name", calculators.NAMES)
def test_every_form_starts_wholly_in_metric_units(session, name):
    session.choose_unit_system("metric")
    assert not units_in(session.sample_form(name)) & US_UNITS


@pytest.mark.parametrize(("locale", "system"), [("en_US", UnitSystem.US), ("en_GB", UnitSystem.METRIC)])
def test_the_locale_chooses_the_system(monkeypatch, locale, system):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(locale))
    assert chosen_system("") is system


def test_bare_numbers_in_us_units_give_barrels_at_60_f(session):
    session.choose_unit_system("us")
    form = session.sample_form("vcf")
    type_in(form, density="35", commodity="crude", temperature="85", volume="100000")
    assert form.calculation.results["standard_volume"].value == 98813


def test_another_system_leaves_typed_figures_alone(session, aromatic):
    before = aromatic.inputs()
    session.choose_unit_system("us")
    assert aromatic.inputs() == before
    assert aromatic.system_message()[1].caption == "Start again in US units"


def test_starting_again_takes_the_new_system(session, aromatic):
    session.choose_unit_system("us")
    aromatic.start_again()
    assert (aromatic.units["temperature"], aromatic.texts["base"], aromatic.has_figures) == ("F", "60F", False)


def test_an_empty_form_from_1_1_0_loses_its_mixed_units(session):
    session.store.update(vcf={"texts": {}, "units": {"density": "API", "temperature": "C", "volume": "bbl"}})
    assert session.sample_form("vcf").units.items() >= {"density": "kg/m3", "volume": "m3"}.items()


def test_a_filled_form_from_1_1_0_keeps_its_base(session):
    session.store.update(vcf={"texts": {"density": "35", "base": ""}, "units": {"density": "API"}})
    assert session.sample_form("vcf").inputs().items() >= {"density": "35 API", "base": "60F"}.items()


def test_units_that_the_user_chose_come_back(session):
    session.sample_form("vcf").choose_unit("temperature", "F")
    session.close()
    again = Session()
    assert again.sample_form("vcf").units["temperature"] == "F"
    again.close()


def test_barrels_under_the_starting_metric_base_are_questioned(session):
    form = session.sample_form("vcf")
    type_in(form, density="35 API", commodity="crude", temperature="85 F", volume="100000 bbl")
    assert message(form, "base").severity is Severity.WARNING
    form.take_suggestion("base")
    assert form.calculation.results["standard_volume"].value == 98813


def test_clear_empties_only_the_readings(session):
    form = session.sample_form("vcf")
    cargo = {"density": "850 kg/m³", "commodity": "crude", "base": "20C", "edition": "1980", "weight_unit": "LT"}
    form.fill(cargo | {"temperature": "85 F", "volume": "1000 L"})
    form.clear_readings()
    assert form.inputs() == cargo | {"air_convention": form.texts["air_convention"]}
    assert (form.units["temperature"], form.units["volume"]) == ("F", "L")


def test_undo_takes_back_a_whole_rail_car(aromatic):
    type_in(aromatic, temperature="29.1", volume="34870")
    type_in(aromatic, temperature="30.2", volume="35220")
    aromatic.history.undo()
    assert (aromatic.texts["temperature"], aromatic.texts["volume"]) == ("29.1", "34870")


def test_undo_keeps_a_corrected_volume_with_its_own_car(aromatic):
    type_in(aromatic, temperature="29.1", volume="3487")
    type_in(aromatic, volume="34870")
    type_in(aromatic, temperature="30.2", volume="35220")
    aromatic.history.undo()
    assert (aromatic.texts["temperature"], aromatic.texts["volume"]) == ("29.1", "34870")


def test_redo_brings_the_whole_car_back(aromatic):
    type_in(aromatic, temperature="30.2", volume="35220")
    aromatic.history.undo()
    aromatic.history.redo()
    assert (aromatic.texts["temperature"], aromatic.texts["volume"]) == ("30.2", "35220")


@pytest.mark.parametrize(
    ("changes", "label"),
    [
        ({}, "Density at 15 °C"),
        ({"base": "20C"}, "Density at 20 °C"),
        ({"density": "32 API"}, "Gravity at 60 °F"),
        ({"density_at": "25 C"}, "Density"),
    ],
)
def test_the_label_says_where_the_density_is(aromatic, changes, label):
    aromatic.fill(changes)
    assert aromatic.label("density") == label


def test_converting_the_density_to_another_base_keeps_the_weight(aromatic):
    aromatic.fill({"base": "20C", "density": aromatic.base_question("20C").converted})
    assert aromatic.calculation.results["weight_vacuo"].value == 29869  # ASTM D1555M, Example 2


@pytest.mark.parametrize("changes", [{"density": ""}, {"density": "pure"}, {"density": "32 API"}, {"density_at": "15"}])
def test_the_base_changes_freely_if_no_typed_density_depends_on_it(aromatic, changes):
    aromatic.fill(changes)
    assert aromatic.base_question("20C") is None


def test_a_density_that_cannot_be_converted_yet_can_be_cleared(aromatic):
    aromatic.fill({"product": ""})
    question = aromatic.base_question("20C")
    assert (question.converted, question.convert_caption) == ("", "&Clear the density")


def test_a_chemical_must_state_the_temperature_of_its_density(session):
    form = session.sample_form("vcf")
    form.fill({"commodity": "chemical", "dcf": "0.0009", "density": "900", "temperature": "25"})
    assert form.calculation.errors.keys() == {"density_at"}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("temperature", "3"),
        ("temperature", "-"),
        ("density", "0."),
        ("density", "864 k"),
        ("density", "pu"),
        ("product", "tolu"),
    ],
)
def test_a_half_typed_value_blanks_the_results_without_a_message(aromatic, name, text):
    aromatic.fill({"product": "ethylbenzene"} if text == "-" else {})
    aromatic.type(name, text)
    assert "weight_vacuo" not in aromatic.calculation.results
    assert message(aromatic, name).text == ""


def test_a_value_that_stays_too_short_is_an_error_when_the_field_is_left(aromatic):
    type_in(aromatic, temperature="3")
    assert message(aromatic, "temperature").severity is Severity.ERROR


def test_a_value_that_more_typing_cannot_fix_is_an_error_at_once(aromatic):
    aromatic.type("temperature", "317")
    assert message(aromatic, "temperature").severity is Severity.ERROR


def test_a_suggestion_is_applied_with_its_unit(aromatic):
    type_in(aromatic, density="864.6")
    aromatic.take_suggestion("density")
    assert aromatic.inputs()["density"] == "864.6 kg/m³"


def test_cubic_metres_say_that_they_stay_at_15_c(session):
    form = session.sample_form("convert")
    form.fill({"base": "20C"})
    assert (form.label("quantity"), form.options("to")["L"]) == ("Volume at 15 °C", "L at 15 °C")


def test_swap_converts_the_result_back(session):
    form = session.sample_form("convert")
    form.fill({"density": "850", "quantity": "1000"})
    form.swap()
    assert (form.inputs()["quantity"], form.calculation.results["quantity"].value) == ("850.0000 MT", 1000)


def test_a_quantity_without_a_result_cannot_be_swapped(session):
    form = session.sample_form("convert")
    form.fill({"quantity": "1000"})
    form.swap()
    assert form.inputs()["quantity"] == "1000 m³"


@pytest.mark.parametrize("unit", calculators.get("units").fields[0].kind.units)
def test_units_never_has_an_impossible_pair(session, unit):
    form = session.sample_form("units")
    form.type("value", f"1 {unit}")
    assert form.calculation.errors == {}


def test_typing_a_unit_letter_by_letter_keeps_the_chosen_target(session):
    form = session.sample_form("units")
    form.type("to", "gal")
    for text in ("5", "5 m", "5 m3"):
        form.type("value", text)
    assert form.texts["to"] == "gal"


@pytest.mark.parametrize(("scale", "typed", "other", "shown"), [("C", "18", "F", "64.4"), ("F", "18", "C", "-7.8")])
def test_either_temperature_box_can_be_typed_in(session, scale, typed, other, shown):
    form = session.sample_form("temperature")
    form.type_in_scale(scale, typed)
    assert (form.text_in_scale(scale), form.text_in_scale(other)) == (typed, shown)
