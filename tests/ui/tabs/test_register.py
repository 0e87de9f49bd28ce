import datetime
import sqlite3
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication, QProgressDialog
from support import issue

from innage.certificates.register import Register, register
from innage.ui.dialogs import prompts


@pytest.fixture
def held(cli, home):
    """Another program's connection, with the register locked."""
    issue(cli)
    with closing(sqlite3.connect(home / "register.sqlite", isolation_level=None)) as db:
        db.execute("BEGIN EXCLUSIVE")
        yield db


@pytest.fixture
def cancelling():
    """Presses Cancel on any progress dialog, which it can only do while the window is alive."""

    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            dialog.canceled.emit()

    timer = QTimer(interval=20)
    timer.timeout.connect(cancel)
    timer.start()
    yield
    timer.stop()


def test_the_tab_says_that_the_register_is_held_and_lists_it_once_it_is_free(window, held, qtbot):
    tab = window.show_page("register")
    assert "held by another program" in tab.notice.text()
    held.execute("ROLLBACK")
    qtbot.waitUntil(lambda: tab.entries.topLevelItemCount() == 1)


def test_an_issue_that_waits_can_be_cancelled(window, held, cancelling, in_dialog, boxes):
    window.page().load_example()
    assert in_dialog(window.certify, lambda dialog: (dialog.issue_button.click(), dialog.model.issued)) == (None, None)
    held.execute("ROLLBACK")
    assert len(Register().search()) == 1


def test_cancel_cancels_a_restore(window, cli, laptop, home, cancelling, boxes, monkeypatch):
    laptop("other")
    issue(cli)
    cli("register backup stick.sqlite")
    laptop(home.name)
    monkeypatch.setattr(prompts, "open_path", lambda *_: Path("stick.sqlite"))
    with closing(sqlite3.connect("stick.sqlite", isolation_level=None)) as slow:
        slow.execute("BEGIN EXCLUSIVE")
        window.commands.restore()
    assert "Cancelled" in boxes[0] and not Register().search()


def test_the_window_asks_before_issuing_by_a_clock_set_back(window, cli, in_dialog, boxes, monkeypatch):
    issue(cli)
    monkeypatch.setattr(register, "clock", lambda: datetime.datetime(2020, 1, 5).astimezone())
    window.page().load_example()
    in_dialog(window.certify, lambda dialog: dialog.issue_button.click())
    assert "clock says 2020-01-05" in boxes[0]


def test_it_lists_sorts_and_exports_kind_client_and_quantity(window, cli, save_as):
    def column(place):
        return [tab.entries.topLevelItem(row).text(place) for row in range(tab.entries.topLevelItemCount())]

    tab = window.show_page("register")
    assert tab.empty.isVisible() and not tab.export_button.isEnabled()
    for volume, client in ((900, "=1+1"), (10000, "alpha"), (2000, "Beta")):
        cli(f"convert --density 1000kg/m3 --base 15C --quantity {volume}m3 --to MT --issue --detail Client={client}")
    window.session.register_changed.emit()
    assert column(2) == ["Intraconversion"] * 3 and column(5) == ["Beta", "alpha", "=1+1"]
    tab.entries.header().setSortIndicator(6, Qt.SortOrder.AscendingOrder)
    assert column(6) == ["900.0000", "2,000.0000", "10,000.0000"] and column(7) == ["MT in vacuo"] * 3
    tab.order.setCurrentText("Client")
    tab.order.activated.emit(0)
    assert column(5) == ["=1+1", "alpha", "Beta"]
    save_as("list.xlsx")
    tab.export_button.click()
    rows = list(openpyxl.load_workbook("list.xlsx").active.iter_rows(min_row=2))
    assert [(row[5].value, row[5].data_type, row[6].value) for row in rows[:2]] == [
        ("=1+1", "s", 900),
        ("alpha", "s", 10000),
    ]


def test_open_keeps_a_copy_that_was_signed_in_the_viewer(cli, window, monkeypatch):
    shown = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: shown.append(Path(url.toLocalFile())) or True)
    issued = Register().get(issue(cli)).pdf
    button = window.show_page("register").buttons["&Open"]
    button.click()
    shown[0].write_bytes(issued + b"signature")
    button.click()
    assert [path.read_bytes() for path in shown] == [issued + b"signature", issued]
