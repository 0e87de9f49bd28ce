import datetime

from PySide6.QtCore import Qt

from innage import calculators
from innage.logs.entry import LogEntry
from innage.logs.report import calculate_log
from innage.ui.commands import Commands
from innage.viewmodels.certificate import CertificateModel
from innage.worksheet import dates

AROMATIC = calculators.get("aromatic")


def two_cars(session):
    entries = [LogEntry(AROMATIC.example, ".", f"Car {day}", datetime.datetime(2026, 3, day, 9, 0)) for day in (3, 4)]
    return calculate_log(AROMATIC, entries, session.context)


def test_two_keys_date_and_issue_a_log_with_no_question(window, qtbot, in_dialog, press, boxes):
    def issue(dialog):
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        press("d", modifier=Qt.KeyboardModifier.AltModifier)
        qtbot.waitUntil(lambda: bool(dialog.model.details.get("inspected")))
        press("i", modifier=Qt.KeyboardModifier.AltModifier)
        qtbot.waitUntil(lambda: dialog.model.issued is not None)
        return dialog.model.issued.record["details"]

    details = in_dialog(lambda: Commands(window, window.session).log_certificate(two_cars(window.session)), issue)
    assert details["inspected"] == "4 March 2026"
    assert not boxes


def test_today_is_offered_but_not_filled_in(window):
    window.session.model("aromatic").replace(AROMATIC.example, ".")
    model = CertificateModel(window.session, ["aromatic"])
    assert model.offered_date == dates.written(datetime.date.today())
    assert "inspected" not in model.draft().details


def test_the_name_of_the_sample_reaches_the_paper(window):
    window.session.model("aromatic").replace(AROMATIC.example, ".")
    assert "Car 5" in "".join(CertificateModel(window.session, ["aromatic"], sample="Car 5").pages().html)
