import pytest
from support import ROOT

from innage import calculators
from innage.viewmodels.calculator_page import CalculatorPageModel
from innage.viewmodels.calculators.use_in import offers
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import ORDER_OF_WORK
from innage.viewmodels.tabs import CALCULATOR_SPECS, TABS

READING = {"reading": "831 kg/m3", "temperature": "25.5 C", "instrument": "glass-15C", "base": "15C"}
CAR = {"product": "p-xylene", "density": "0.8646", "sample": "Car 4", "temperature": "31.7", "volume": "35129"}


@pytest.fixture
def open_page(session):
    return lambda name: CalculatorPageModel(session, CALCULATOR_SPECS[name])


@pytest.fixture
def page(open_page):
    """Return the Aromatic VCF page with one rail car typed. Its `focused` lists the fields that it asks to focus."""
    page = open_page("aromatic")
    page.form.fill(CAR)
    page.focused = []
    page.focus_wanted.connect(page.focused.append)
    return page


def test_every_calculator_has_a_page():
    assert sorted(CALCULATOR_SPECS) == sorted(calculators.NAMES)


@pytest.mark.parametrize("name", calculators.NAMES)
def test_every_field_has_one_place_on_its_page(name):
    calculator = calculators.get(name)
    expected = ["sample", *(field.name for field in calculator.fields)]
    assert sorted(CALCULATOR_SPECS[name].field_order(calculator)) == sorted(expected)


def test_every_calculator_can_go_on_a_certificate():
    assert set(calculators.NAMES) <= set(ORDER_OF_WORK)


def test_every_tab_has_a_page_of_help():
    assert [tab.help for tab in TABS if not (ROOT / "docs" / tab.help).is_file()] == []


def test_enter_logs_the_sample_and_returns_to_the_name_that_was_typed(page):
    page.press_enter("volume")
    assert (page.log.last_entry.sample, page.log.last_entry.inputs["volume"]) == ("Car 4", "35129 L")
    assert page.focused == ["sample"]


def log_a_car(page, name=None):
    if name is not None:
        page.form.type("sample", name)
    page.form.fill({"temperature": "31.7", "volume": "35129"})
    page.submit()


def test_a_user_who_names_nothing_returns_to_the_first_reading(page):
    log_a_car(page, "")
    assert page.focused == ["temperature"]


def test_a_user_who_accepts_a_suggested_name_returns_to_the_first_reading(page):
    log_a_car(page)
    log_a_car(page)
    assert (page.focused, page.form.sample) == (["sample", "temperature"], "Car 6")


def test_a_user_who_types_the_suggested_name_returns_to_the_name(page):
    log_a_car(page)
    log_a_car(page, "Car 5")
    assert page.focused == ["sample", "sample"]


def test_no_rail_car_number_is_invented(page):
    log_a_car(page, "3380 7846 112-4")
    assert (page.focused, page.form.sample) == (["sample"], "")


def test_a_new_log_starts_at_the_name_that_was_left_from_the_old_one(page):
    log_a_car(page)
    log_a_car(page)
    page.log.new_log()
    assert page.next_field() == "sample"


def test_enter_in_the_cargo_does_not_pass_over_a_suggested_name(page):
    log_a_car(page)
    page.press_enter("weight_unit")
    assert page.focused == ["sample", "sample"]


def test_the_hydrometer_does_not_ask_for_a_volume(open_page):
    page = open_page("hydrometer")
    page.form.fill(READING | {"commodity": "products"})
    assert (page.answer.bulk.caption, page.answer.lead.title) == ("The volume is optional", "Reported density at 15 °C")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("temperature", "400 C", "Temperature must be from -50 to 150 °C (-58 to 302 °F)."),
        ("temperature", "400 F", "Temperature must be from -58 to 302 °F (-50 to 150 °C)."),
        ("reading", "24.5 kg/m3", "Reading is too low for a liquid in kg/m³: did you mean 24.5 API?"),
    ],
)
def test_a_limit_is_given_in_the_terms_of_the_box(open_page, name, text, message):
    form = open_page("hydrometer").form
    form.fill(READING | {"commodity": "products", name: text})
    assert form.field_notice(name, form.calculation.errors[name]).text == message


def test_enter_keeps_the_cargo_and_counts_the_name_up(page):
    page.press_enter("volume")
    assert {name: page.form.texts[name] for name in CAR} == CAR | {"sample": "Car 5", "temperature": "", "volume": ""}


def test_a_name_without_a_number_is_not_used_again(page):
    page.form.type("sample", "Top")
    page.submit()
    assert page.form.sample == ""


def test_enter_goes_on_to_a_reading_that_the_last_entry_had(page):
    page.submit()
    page.form.type("temperature", "30")
    page.press_enter("temperature")
    assert (page.log.count, page.focused[-1]) == (1, "volume")


def test_enter_does_not_log_the_first_car_before_its_volume_is_reached(page):
    page.form.type("volume", "")
    page.press_enter("temperature")
    assert (page.log.count, page.focused) == (0, ["volume"])


def test_enter_passes_over_a_reading_that_the_last_entry_left_blank(page):
    page.form.type("volume", "")
    page.press_enter("volume")
    page.form.type("temperature", "30")
    page.press_enter("temperature")
    assert page.log.count == 2


def test_an_empty_form_asks_for_the_cargo_before_the_readings(open_page):
    assert open_page("hydrometer").answer.lead.caption == "Needs the commodity"


def test_an_unknown_product_points_to_the_list_and_shows_no_code_words(page):
    page.form.fill({"product": "zzz"})
    notice = page.form.field_notice("product", page.form.calculation.errors["product"])
    assert notice.text == "Product must be one of those in the list."


def test_enter_on_an_unfinished_form_logs_nothing_and_marks_what_is_needed(page):
    page.form.type("temperature", "")
    page.press_enter("volume")
    notice = page.form.field_notice("temperature", page.form.calculation.errors["temperature"])
    assert (page.log.count, page.focused, notice.severity) == (0, ["temperature"], Severity.PROMPT)


def test_one_undo_takes_the_row_out_and_puts_its_readings_back(page):
    page.submit()
    page.undo()
    assert (page.log.count, {name: page.form.texts[name] for name in CAR}) == (0, CAR)


def test_changing_a_row_brings_back_what_was_being_typed(page):
    page.submit()
    page.form.type("temperature", "25")
    page.log.recall(0)
    page.form.type("volume", "35000")
    page.press_enter("volume")
    assert (page.log.count, page.log.last_entry.inputs["volume"]) == (1, "35000 L")
    assert (page.form.sample, page.form.texts["temperature"]) == ("Car 5", "25")


def test_a_cancelled_change_leaves_the_row(page):
    page.submit()
    page.log.recall(0)
    page.form.type("volume", "1")
    page.cancel_change()
    assert (page.log.last_entry.inputs["volume"], page.form.texts["volume"]) == ("35129 L", "")


def test_undoing_a_change_of_a_row_restores_the_row_and_leaves_no_copy_in_the_form(page):
    page.submit()
    page.log.recall(0)
    page.form.type("volume", "35000")
    page.submit()
    page.undo()
    assert (page.log.last_entry.inputs["volume"], page.form.texts["volume"]) == ("35129 L", "")


def test_an_example_does_not_replace_a_recalled_row(page):
    page.submit()
    page.log.recall(0)
    page.load_example()
    page.submit()
    assert page.log.count == 2


def test_a_copied_row_is_one_line(page):
    assert page.row_text().count("\n") <= 1
    assert "\t34546\t" in page.row_text()  # ASTM D1555M, Example 1


def test_a_volume_beside_a_weight_is_refused(page):
    page.form.fill({"weight": "8000 kg"})
    assert not page.is_ready


@pytest.mark.parametrize(("commodity", "is_shown"), [("crude", False), ("chemical", True)])
def test_own_chemicals_are_offered_only_for_a_chemical(open_page, commodity, is_shown):
    page = open_page("vcf")
    page.form.type("commodity", commodity)
    assert page.shows_products_link is is_shown


def test_use_in_shows_the_calculator_that_takes_the_result(open_page, session):
    requested = []
    session.page_requested.connect(requested.append)
    page = open_page("hydrometer")
    page.load_example()
    page.use(page.offers()[0])
    assert requested == ["convert"]


def test_a_reading_carries_its_edition(session):
    model = session.model("hydrometer")
    model.load(READING | {"commodity": "products", "edition": "1980"})
    assert offers(model.calculation)["vcf"].items() >= {"density": "838.3 kg/m3", "edition": "1980", "vcf": ""}.items()


def test_a_reading_carries_its_dcf(session):
    model = session.model("hydrometer")
    model.load(READING | {"commodity": "chemical", "dcf": "0.0009 kg/L/C"})
    assert offers(model.calculation)["vcf"]["dcf"] == "0.0009 kg/L/°C"


def test_a_chemical_reading_carries_the_temperature_of_its_density(session):
    model = session.model("hydrometer")
    model.load(READING | {"commodity": "chemical", "dcf": "0.0009 kg/L/C"})
    assert offers(model.calculation)["vcf"]["density_at"] == "15 °C"


def test_an_aromatic_density_at_another_temperature_is_carried_at_the_base(page):
    page.form.fill({"density": "0.8655", "density_at": "14"})
    carried = offers(page.form.calculation)["convert"]["density"]
    assert float(carried.split()[0]) == pytest.approx(0.8655 / 1.00099, abs=1e-5)  # ASTM D1555M, Table 4
