from innage.viewmodels.issuer import IssuerModel
from innage.viewmodels.notice import Severity


def test_saved_details_come_back(session):
    model = IssuerModel(session)
    model.name = "Example Inspection"
    model.set_logo(b"picture")
    model.save()
    again = IssuerModel(session)
    assert (again.name, again.logo) == ("Example Inspection", b"picture")


def test_the_station_code_is_saved_in_capitals(session):
    model = IssuerModel(session)
    model.station = " ab1 "
    model.save()
    assert IssuerModel(session).station == "AB1"


def test_a_wrong_station_code_saves_nothing(session):
    model = IssuerModel(session)
    model.name = "Example Inspection"
    model.station = "a-b/c"
    assert (model.save(), model.notice.severity, IssuerModel(session).name) == (False, Severity.ERROR, "")


def test_a_damaged_logo_is_no_logo(session):
    session.set(logo="é")
    assert IssuerModel(session).logo == b""
