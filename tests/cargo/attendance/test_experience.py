from dataclasses import replace

import pytest
from whole_jobs import (
    CONTEXT,
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    calculate,
    loading,
    new_job,
    tank,
    with_declared,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import experience, own_voyage
from innage.cargo.kinds import DeclaredKind, Operation
from innage.engine.errors import InnageError

VOYAGES = "\n".join(f"{number}|{1001 * number}||{1000 * number}|" for number in range(11, 16))  # Each ratio is 1.001.
HISTORY = {"ship": "Star", "operation": "load", "voyages": VOYAGES}


def job(**changes):
    return replace(loading(), **{"vef_history": HISTORY, "details": {"vessel": "MT Star"}, **changes})


def without_shore(job):
    return with_tanks(with_tanks(job, SHORE_BEFORE), SHORE_AFTER)


def test_the_lists_factor_applies():
    assert experience.vef_text(job(), CONTEXT) == "1.0010"


def test_a_typed_factor_is_used_instead():
    assert experience.vef_text(with_settings(job(), vef="1.003"), CONTEXT) == "1.003"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"details": {"vessel": "Moon"}}, "those of Star, and the job's vessel is Moon"),
        ({"vef_history": HISTORY | {"operation": "discharge"}}, "are discharges, and the job is a load"),
        ({"operation": Operation.BUNKERING}, "only for a loading or a discharge"),
    ],
)
def test_a_list_that_is_not_the_jobs_is_not_applied(changes, reason):
    report = calculate(job(**changes))
    assert report.contract.vef is None
    assert any(reason in message.text for message in report.messages_of(None))


def test_a_voyage_cannot_judge_itself():
    history = HISTORY | {"voyages": f"{VOYAGES}\n16|16048||16000|"}
    assert experience.vef_text(job(vef_history=history), CONTEXT) == "1.0014"  # 81,113 / 81,000
    assert experience.vef_text(job(vef_history=history, details={"Voyage": "16"}), CONTEXT) == "1.0010"


def test_the_jobs_row_has_its_figures_date_port_and_cargo():
    row = own_voyage.of_job(calculate(job(details={"inspected": "4 March 2026", "place": "Berth 4"}))).row
    assert row == {
        "ship": "2000.000 m3",
        "obq": "10.000 m3",
        "shore": "2000.000 m3",
        "date": "4 March 2026",
        "port": "Berth 4",
        "cargo": "Gasoil",
    }


def test_the_bill_of_lading_stands_in_for_a_shore_that_was_not_surveyed():
    voyage = own_voyage.of_job(calculate(with_declared(without_shore(job()), "1995 m3", "tcv")))
    assert (voyage.row["shore"], voyage.shore_source) == ("1995 m3", "Bill of lading")


def test_a_gsv_is_not_taken_for_the_tcv():
    with pytest.raises(InnageError, match="bill of lading's TCV in m³"):
        own_voyage.of_job(calculate(with_declared(without_shore(job()), "1995 m3")))


def test_a_discharge_is_judged_by_its_outturn_and_not_by_its_bill_of_lading():
    discharge = with_tanks(new_job(Operation.DISCHARGE), SHIP_BEFORE, tank("1P", 2000))
    discharge = with_declared(with_tanks(discharge, SHIP_AFTER, tank("1P", 5)), "1999 m3", "tcv")
    discharge = with_declared(discharge, "1993 m3", "tcv", kind=DeclaredKind.OUTTURN)
    assert own_voyage.of_job(calculate(discharge)).row["shore"] == "1993 m3"
