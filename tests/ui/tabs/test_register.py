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
from innage.viewmodels.register import HEADINGS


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
    assert "in use by another program" in tab.notice.text()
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


@pytest.fixture
def listed(window, cli):
    """Return the Register tab with three certificates."""
    for volume, client in ((900, "Gamma"), (10000, "alpha"), (2000, "Beta")):
        cli(f"convert --density 1000kg/m3 --base 15C --quantity {volume}m3 --to MT --issue --detail Client={client}")
    return window.show_page("register")


def clients(tab):
    return [
        tab.entries.topLevelItem(row).text(list(HEADINGS).index("client"))
        for row in range(tab.entries.topLevelItemCount())
    ]


def test_an_empty_register_says_what_it_is_for(window):
    tab = window.show_page("register")
    assert (tab.empty.isVisible(), tab.export_button.isEnabled()) == (True, False)


def test_a_heading_sorts_the_list(listed):
    listed.entries.header().setSortIndicator(list(HEADINGS).index("quantity"), Qt.SortOrder.AscendingOrder)
    assert clients(listed) == ["Gamma", "Beta", "alpha"]


def test_sort_by_sorts_the_list(listed):
    listed.order.setCurrentText("Client")
    listed.order.activated.emit(0)
    assert clients(listed) == ["alpha", "Beta", "Gamma"]


def test_down_in_the_search_previews_the_next_certificate(listed, qtbot):
    qtbot.keyClick(listed.search, Qt.Key.Key_Down)
    assert "alpha" in listed.preview.pages.html[0]


def test_the_list_is_exported(listed, save_as):
    save_as("list.xlsx")
    listed.export_button.click()
    assert openpyxl.load_workbook("list.xlsx").active.max_row == 4


def test_open_keeps_a_copy_that_was_signed_in_the_viewer(cli, window, monkeypatch):
    shown = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: shown.append(Path(url.toLocalFile())) or True)
    issued = Register().get(issue(cli)).pdf
    button = window.show_page("register").open_button
    button.click()
    shown[0].write_bytes(issued + b"signature")
    button.click()
    assert [path.read_bytes() for path in shown] == [issued + b"signature", issued]
