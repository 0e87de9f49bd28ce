from pathlib import Path

import pytest

from innage.certificates.register import Register
from innage.engine.errors import InnageError
from innage.progress import unwatched
from innage.viewmodels.certificate import CertificateModel
from innage.viewmodels.load_certificate import load_certificate

# ASTM D1555M, Examples 1 and 2: 34,546 L at 15 °C.
CAR = {"product": "p-xylene", "temperature": "31.7 C", "volume": "35129 L", "density": "0.8646 g/mL"}


def issue(model):
    model.finish(model.store(unwatched))
    return model.issued


@pytest.fixture
def issued(session):
    """Issue a certificate of two cars, and then start another log."""
    log = session.log("aromatic")
    for name in ("Car 1", "Car 2"):
        log.add(CAR, name)
    stored = issue(CertificateModel(session, [], log=log.report()))
    log.new_log()
    log.add(CAR, "Another train")
    return stored


def test_loading_opens_the_rows_as_a_new_log(session, issued):
    assert load_certificate(session, issued.record) == "aromatic"
    assert [entry.sample for entry in session.log("aromatic").report().entries] == ["Car 1", "Car 2"]


def test_loading_keeps_the_log_that_was_open(session, issued):
    before = len(session.log("aromatic").earlier_logs())
    load_certificate(session, issued.record)
    assert len(session.log("aromatic").earlier_logs()) == before + 1


def test_the_correction_is_of_the_changed_log(session, issued):
    load_certificate(session, issued.record)
    session.correct(issued.entry.number)
    session.log("aromatic").add(CAR, "Car 3")
    model = CertificateModel(session, ["aromatic"])
    model.reason = "A car was left out"
    correction = issue(model)
    assert (correction.entry.corrects, str(correction.entry.quantity)) == (issued.entry.number, "103638")
    assert Register().get(issued.entry.number).entry.superseded_by


def test_a_correction_with_an_empty_log_is_refused(session, issued):
    session.correct(issued.entry.number)
    session.log("aromatic").new_log()
    with pytest.raises(InnageError, match="no entries"):
        CertificateModel(session, ["aromatic"])


def test_an_own_product_travels_with_the_certificate(session, cli, laptop):
    cli("product add Solvent --dcf 0.001kg/L/C")
    session.refresh_context()
    inputs = {"commodity": "Solvent", "density": "0.8 g/mL", "density_in": "vacuo", "base": "20C", "density_at": "20C"}
    session.log("vcf").add(inputs | {"temperature": "30 C", "volume": "1000 L"})
    stored = issue(CertificateModel(session, [], log=session.log("vcf").report()))
    Path("log.pdf").write_bytes(stored.pdf)
    laptop("another")
    # 1000 L at 0.8 - 10 × 0.001 g/mL weigh 0.79 t.
    assert "Total weight in vacuo: 0.7900 MT" in cli("check log.pdf").out


def test_a_certificate_of_chosen_rows_says_that_it_leaves_some_out(session):
    log = session.log("aromatic")
    for name in ("Car 1", "Car 2", "Car 3"):
        log.add(CAR, name)
    assert "only 1 of the log's 3 rows" in CertificateModel(session, [], log=log.report([1])).preview().notice.text
