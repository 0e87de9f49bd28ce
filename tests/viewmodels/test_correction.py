"""A certificate is corrected as it was typed. At 15 °C a weight in vacuo is the volume times the density."""

import json
from dataclasses import replace

import pytest
from support import ROOT, write_csv

from innage.cargo.document import Stage
from innage.cargo.quantities import Total
from innage.certificates.pdf import Pdf
from innage.viewmodels.certificate import CertificateModel
from innage.viewmodels.load_certificate import load_certificate
from innage.viewmodels.session import Session

RELEASED = ROOT / "tests/data/release-1.1.0/certificates"


@pytest.fixture
def load(session):
    """Load a certificate's PDF into the Cargo view-model."""

    def load_pdf(path):
        load_certificate(session, json.loads(Pdf(path.read_bytes(), "").attachment()))
        return session.cargo()

    return load_pdf


@pytest.fixture
def issued(cli, tmp_path):
    write_csv("in.csv", [["Tank", "TOV (m3)", "Temp (C)", "GOV (m3)"], [1, 1000, 15, 990], [2, 1500, 15, 1500]])
    cli("cargo in.csv --commodity crude --base 15C --density 850kg/m3 --sediment 1 --issue --pdf c.pdf")
    return tmp_path / "c.pdf"


def total(cargo, key):
    return str(cargo.report.summaries[-1].figures[0].quantities[Total(key)].value)


def set_setting(cargo, name, text):
    cargo.edit(replace(cargo.document, settings={**cargo.document.settings, name: text}))


def set_first_volume(cargo, text):
    first, *others = cargo.document.rows(Stage.AFTER)
    cargo.edit(cargo.document.with_rows(Stage.AFTER, ({**first, "tov": text}, *others)))


def messages(cargo):
    return " ".join(message.text for message in cargo.report.messages)


def test_a_corrected_density_reaches_the_tanks(load, issued):
    cargo = load(issued)
    set_setting(cargo, "density", "860")
    assert total(cargo, "weight_vacuo") == "2150.0000"


def test_a_corrected_sediment_reaches_the_tanks(load, issued):
    cargo = load(issued)
    set_setting(cargo, "sediment", "2")
    assert total(cargo, "nsv") == "2450.000"


def test_a_warning_goes_when_the_correction_makes_it_untrue(load, issued):
    cargo = load(issued)
    assert "but ours is 1000.000" in messages(cargo)
    set_first_volume(cargo, "990")
    assert messages(cargo) == ""


def test_a_corrected_commodity_reaches_a_named_parcel(load, cli, tmp_path):
    write_csv("in.csv", [["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"], [1, 1000, 40, 850]])
    cli("cargo in.csv --commodity crude --output j.innage")
    job = json.loads((tmp_path / "j.innage").read_bytes())
    job["sites"][0]["surveys"]["after"]["tanks"][0]["parcel"] = "Lot 7"
    (tmp_path / "j.innage").write_text(json.dumps(job))
    cli("cargo j.innage --pdf c.pdf")
    cargo = load(tmp_path / "c.pdf")
    set_setting(cargo, "commodity", "products")
    assert total(cargo, "gsv") == cli("cargo in.csv --commodity products --json").values[0]["gsv"]


def test_a_certificate_of_1_1_0_inherits_again_but_keeps_a_tanks_own_density(load):
    cargo = load(RELEASED / "inherited.pdf")
    set_setting(cargo, "density", "860")
    set_setting(cargo, "sediment", "2")
    assert (total(cargo, "weight_vacuo"), total(cargo, "nsv")) == ("2090.0000", "2450.000")


def test_a_certificate_of_1_1_0_inherits_again_but_keeps_a_parcels_own_density(load):
    cargo = load(RELEASED / "inherited-parcels.pdf")
    set_setting(cargo, "density", "860")
    set_setting(cargo, "sediment", "2")
    assert (total(cargo, "weight_vacuo"), total(cargo, "nsv")) == ("2090.0000", "2450.000")


def test_the_parcels_of_a_certificate_of_1_1_0_inherit_the_commodity_again(load):
    cargo = load(RELEASED / "inherited-parcels.pdf")
    set_setting(cargo, "commodity", "products")
    (survey,) = cargo.report.surveys.values()
    assert {tank.reading.inputs["commodity"].text for tank in survey.survey.tanks} == {"products"}


def test_a_warning_of_1_1_0_goes_when_the_correction_makes_it_untrue(load):
    cargo = load(RELEASED / "inherited.pdf")
    assert messages(cargo) == "Tank 1: The sheet's GOV is 6000.00 bbl, but ours is 6289.81."
    set_first_volume(cargo, "953.924")  # 6,000.00 bbl
    assert messages(cargo) == ""


def test_check_reports_a_tank_that_1_1_0_left_out_of_the_weight(cli):
    assert "left a tank without a parcel out" in cli("check", RELEASED / "plus-sign.pdf").out


def test_the_correction_of_that_certificate_weighs_every_tank(load):
    assert total(load(RELEASED / "plus-sign.pdf"), "weight_vacuo") == "560.0000"


def test_advice_is_shown_before_a_certificate_is_issued(qapp):
    session = Session()
    session.model("convert").load({"density": "58.61 API", "quantity": "361,901 bbl", "to": "LT"})
    model = CertificateModel(session, ["convert"])
    assert "was read as 361901" in " ".join(model.warnings(model.pages()))
    session.close()
