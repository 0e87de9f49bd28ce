import sqlite3
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest
from support import CONVERT, issue

from innage.viewmodels import register
from innage.viewmodels.backups import BackupModel
from innage.viewmodels.checks import check_certificate
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.register import RegisterModel


@pytest.fixture
def model(session):
    return RegisterModel(session)


@pytest.fixture
def three(cli, model):
    """Return the model with three certificates of water. A cubic metre weighs a metric ton."""
    for volume, client in ((900, "=1+1"), (10000, "alpha"), (2000, "Beta")):
        cli(f"convert --density 1000kg/m3 --base 15C --quantity {volume}m3 --to MT --issue --detail Client={client}")
    model.refresh()
    return model


def column(model, key):
    return [row[key] for row in model.rows()]


def test_a_new_register_is_empty(model):
    model.refresh()
    assert (model.is_empty, model.has_certificate) == (True, False)


def test_the_newest_certificate_comes_first(three):
    assert column(three, "client") == ["Beta", "alpha", "=1+1"]


def test_a_row_has_the_kind_the_quantity_and_its_unit(three):
    expected = {"subject": "Intraconversion", "quantity": "2,000.0000", "unit": "MT in vacuo"}
    assert three.rows()[0].items() >= expected.items()


@pytest.mark.parametrize("key", ["quantity", "unit"])
def test_quantities_sort_as_numbers(three, key):
    three.sort(key, ascending=True)
    assert column(three, "quantity") == ["900.0000", "2,000.0000", "10,000.0000"]


def test_names_sort_without_regard_to_case(three):
    three.sort("client", three.starts_ascending("client"))
    assert column(three, "client") == ["=1+1", "alpha", "Beta"]


def test_a_search_narrows_the_list(three):
    three.search("alp")
    assert column(three, "client") == ["alpha"]


def test_a_search_without_a_match_is_not_an_empty_register(three):
    three.search("gamma")
    assert (three.is_empty, three.notice) == (False, Notice("No certificate matches."))


def test_the_selection_survives_sorting(three):
    three.sort("client", ascending=True)
    assert column(three, "client")[three.selected_row] == "Beta"


def test_a_new_certificate_is_selected(three, cli, session):
    three.select(2)
    number = issue(cli)
    session.register_changed.emit()
    assert three.number == number


def test_the_export_has_more_than_the_list_shows(three, monkeypatch):
    monkeypatch.setattr(register, "MAX_LISTED", 2)
    three.refresh()
    three.export(Path("list.xlsx"))
    assert (len(three.rows()), openpyxl.load_workbook("list.xlsx").active.max_row - 1) == (2, 3)


def test_the_export_keeps_text_as_text_and_figures_as_numbers(three):
    three.sort("client", ascending=True)
    three.export(Path("list.xlsx"))
    rows = list(openpyxl.load_workbook("list.xlsx").active.iter_rows(min_row=2, max_row=3))
    cells = [(row[5].value, row[5].data_type, row[6].value) for row in rows]
    assert cells == [("=1+1", "s", 900), ("alpha", "s", 10000)]


def test_a_reprint_has_the_bytes_that_were_issued(model, cli):
    cli(f"{CONVERT} --issue --pdf c.pdf")
    model.refresh()
    model.pdf().save(Path("again.pdf"))
    assert Path("again.pdf").read_bytes() == Path("c.pdf").read_bytes()


def test_a_superseded_certificate_cannot_be_corrected(model, cli):
    issue(cli, "--corrects", issue(cli), "--reason", "Typing error")
    model.refresh()
    model.select(1)
    assert (model.can_correct, model.notice.severity) == (False, Severity.WARNING)


def test_a_locked_register_is_busy(model, cli, home):
    issue(cli)
    with closing(sqlite3.connect(home / "register.sqlite", isolation_level=None)) as db:
        db.execute("BEGIN EXCLUSIVE")
        model.refresh()
    assert (model.is_busy, model.notice.severity) == (True, Severity.ERROR)


def test_a_damaged_register_is_an_error_that_waiting_will_not_fix(model, home):
    (home / "register.sqlite").write_text("damaged" * 99)
    model.refresh()
    assert (model.is_readable, model.is_busy) == (False, False)


def test_a_restore_brings_the_certificates_back(three, session, home):
    BackupModel(session).back_up(Path("stick.sqlite"))
    (home / "register.sqlite").unlink()
    three.refresh()
    restoring = BackupModel(session)
    restoring.restore(Path("stick.sqlite"))
    restoring.finish()
    assert len(three.rows()) == 3


def test_a_backup_that_did_not_finish_was_cancelled(session):
    assert BackupModel(session).finish() == Notice("Cancelled. Nothing was changed.")


def test_a_sound_certificate_offers_its_inputs(cli):
    cli(f"{CONVERT} --issue --pdf c.pdf")
    assert check_certificate(Path("c.pdf")).record["calculations"][0]["calculator"] == "convert"


def test_a_superseded_certificate_does_not_offer_its_inputs(cli):
    issue(cli, "--corrects", issue(cli, "--pdf", "c.pdf"), "--reason", "Typing error")
    assert check_certificate(Path("c.pdf")).record is None
