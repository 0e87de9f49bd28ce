"""What a user is told, and what is kept, between filling a log and issuing its certificate."""

import pytest

from innage.progress import unwatched
from innage.viewmodels.calculator_page import CalculatorPageModel
from innage.viewmodels.certificate import CertificateModel
from innage.viewmodels.tabs import CALCULATOR_SPECS

# ASTM D1555M, Examples 1 and 2: with 0.8646 g/mL, a car weighs 29,869 kg in vacuo.
CAR = {"product": "p-xylene", "density": "0.8640", "temperature": "31.7", "volume": "35129"}
CHANGE = "Density: the log has 0.8640 g/mL, but the form now has 0.8646 g/mL."


def add(page, **inputs):
    page.form.fill(CAR | inputs)
    page.submit()


def densities(page):
    return [entry.inputs.get("density") for entry in page.log.entries()]


@pytest.fixture
def page(session):
    page = CalculatorPageModel(session, CALCULATOR_SPECS["aromatic"])
    add(page, sample="Car 1")
    add(page, sample="Car 2")
    return page


@pytest.fixture
def certificate(session, page):
    return lambda: CertificateModel(session, [], log=page.log.report())


def test_a_changed_density_is_pointed_out_above_the_log(page):
    page.form.type("density", "0.8646")
    notice, link = page.cargo_message()
    assert (notice.text, link.caption) == (CHANGE, "Apply the change to both rows")


def test_a_changed_density_is_pointed_out_before_issue(page, certificate):
    page.form.type("density", "0.8646")
    assert certificate().preview().notice.text.startswith(CHANGE)


def test_applying_the_change_calculates_every_row_again(page):
    page.form.type("density", "0.8646")
    page.apply_cargo()
    assert 2 * 29869 in page.log.report().totals
    assert page.cargo_message()[0].text == ""


def test_one_undo_takes_the_change_out_of_every_row(page):
    page.form.type("density", "0.8646")
    page.apply_cargo()
    page.undo()
    assert densities(page) == ["0.8640 g/mL"] * 2


def test_a_row_keeps_its_decimal_mark_when_it_is_changed(page):
    context = page.form.context._replace(mark=",")
    page.form.set_context(context)
    page.log.set_context(context)
    page.form.type("density", "0,8646")
    page.apply_cargo()
    assert densities(page) == ["0.8646 g/mL"] * 2


@pytest.mark.parametrize("density", ["0.864", "0.", "x"])
def test_the_same_or_an_invalid_density_is_no_change(page, density):
    page.form.type("density", density)
    assert page.cargo_message()[0].text == ""


def test_rows_with_their_own_densities_are_left_alone(page):
    add(page, density="0.8650")
    page.form.type("density", "0.8646")
    assert page.cargo_message()[0].text == ""


def test_another_base_is_not_given_to_rows_with_their_own_densities(page):
    add(page, density="0.8650")
    page.form.type("base", "20C")
    notice, link = page.cargo_message()
    assert (notice.text, link) == ("Base: the log has 15 °C, but the form now has 20 °C.", None)


def test_another_density_is_not_given_to_rows_with_their_own_bases(page):
    add(page, base="20C")
    page.form.type("density", "0.8646")
    notice, link = page.cargo_message()
    assert (notice.text, link) == (CHANGE, None)


@pytest.mark.parametrize(("vcf", "change"), [("", {"vcf": "0.9958"}), ("0.9958", {"base": "60F"})])
def test_a_typed_vcf_is_not_given_to_another_temperature_or_base(session, vcf, change):
    page = CalculatorPageModel(session, CALCULATOR_SPECS["vcf"])
    cargo = {"commodity": "products", "density": "850 kg/m3", "base": "15C", "vcf": vcf}
    page.form.fill(cargo | {"temperature": "20 C", "volume": "50 m3"})
    page.submit()
    page.form.fill(change)
    notice, link = page.cargo_message()
    assert "the form now has" in notice.text
    assert link is None


def test_editing_one_row_is_no_change_of_the_cargo(page):
    page.log.recall(0)
    page.form.type("density", "0.8646")
    assert page.cargo_message()[0].text == ""


@pytest.mark.parametrize("name", CALCULATOR_SPECS)
def test_adding_a_row_is_no_change_of_the_cargo(session, name):
    page = CalculatorPageModel(session, CALCULATOR_SPECS[name])
    page.load_example()
    page.submit()
    assert (page.log.count, page.cargo_message()[0].text) == (1, "")


def test_an_input_that_no_longer_applies_leaves_the_rows(session):
    page = CalculatorPageModel(session, CALCULATOR_SPECS["hydrometer"])
    page.load_example()
    page.form.fill({"instrument": "glass-60F", "meniscus": "0.1"})
    page.submit()
    page.form.type("instrument", "digital")
    page.apply_cargo()
    assert page.log.last_entry.inputs.keys() & {"instrument", "meniscus"} == {"instrument"}


def test_a_name_that_is_used_twice_is_pointed_out_before_issue(page, certificate):
    add(page, sample="car-1")
    assert 'Rows 1, 3 have the same name, "Car 1".' in certificate().preview().notice.text


def test_the_product_is_the_cargo_unless_another_is_typed(certificate):
    model = certificate()
    assert model.draft().details["cargo"] == "p-Xylene"
    model.details["cargo"] = "Paraxylene, 99.7 %"
    assert model.draft().details["cargo"] == "Paraxylene, 99.7 %"


@pytest.fixture
def closed(certificate):
    """Type a detail, and close the certificate without issuing it."""
    model = certificate()
    model.details["vessel"] = "Train 4471"
    model.remember()


def test_the_details_are_kept_while_a_row_is_fixed(page, certificate, closed):
    page.log.remove([0])
    model = certificate()
    assert (model.details["vessel"], model.offers_last_details) == ("Train 4471", False)


def test_the_details_are_only_offered_to_another_log(page, certificate, closed):
    page.log.new_log()
    add(page)
    model = certificate()
    assert (model.details.get("vessel"), model.last_details_caption) == (None, "Same details as Train 4471")


def test_the_details_are_not_kept_after_issue(certificate, closed):
    model = certificate()
    model.finish(model.store(unwatched))
    assert "vessel" not in certificate().details
