"""The File menu's commands on a job, and the questions that they ask."""

from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtWidgets import QMenu, QToolTip
from whole_jobs import CONTEXT, loading

from innage.engine.errors import InnageError
from innage.storage import jobs, paths
from innage.ui.dialogs import prompts


@pytest.fixture
def cargo(window):
    """Return the open job, which has been edited but not yet saved."""
    cargo = window.session.cargo()
    cargo.replace(loading())
    cargo.edit(replace(cargo.document, details={"vessel": "Alpha & Omega"}))
    return cargo


@pytest.fixture
def unwritable(cargo):
    paths.jobs().write_text("This file is in the way of the folder.")


def test_a_new_job_saves_the_open_one_without_a_question(window, cargo, boxes):
    window.commands.jobs.new()
    menu = QMenu()
    window.commands.jobs.list_recent(menu)
    assert (boxes, cargo.is_open) == ([], False)
    assert menu.actions()[0].text().startswith("Alpha && Omega · Loading")


def test_ctrl_s_says_where_the_job_is(window, cargo):
    next(action for action in window.menuBar().actions()[0].menu().actions() if action.text() == "&Save job").trigger()
    assert "Alpha &amp; Omega" in QToolTip.text()


def test_saving_needs_a_job(window):
    with pytest.raises(InnageError, match="No job is open"):
        window.commands.jobs.save()


@pytest.mark.usefixtures("unwritable")
def test_a_job_that_cannot_be_saved_stays_if_the_user_cancels(window, cargo, monkeypatch):
    monkeypatch.setattr(prompts, "ask", lambda *_: None)
    window.commands.jobs.new()
    assert cargo.is_open and "not saved" in window.problem_banner.label.text()


@pytest.mark.usefixtures("unwritable")
def test_a_job_that_cannot_be_saved_can_be_saved_elsewhere(window, cargo, choose_button, save_as):
    choose_button("Save &as…")
    save_as("rescued.innage")
    window.commands.jobs.new()
    assert not cargo.is_open and jobs.load(Path("rescued.innage"))[0].vessel == "Alpha & Omega"


@pytest.mark.usefixtures("unwritable")
def test_closing_asks_only_if_the_session_cannot_keep_the_job_either(window, monkeypatch):
    monkeypatch.setattr(prompts, "ask", lambda *_: None)
    window.session.store.unread = True
    assert not window.close()
    window.session.store.unread = False
    assert window.close()


def test_a_job_is_opened_by_its_id(window, cargo):
    job_id = cargo.document.job_id
    window.commands.jobs.new()
    assert not window.commands.jobs.open_by_id("unknown")
    assert window.commands.jobs.open_by_id(job_id) and cargo.document.vessel == "Alpha & Omega"


def test_returning_to_the_window_shows_a_change_on_disk(window, cargo, open_window, qtbot):
    window.session.save()
    open_window()
    jobs.save(window.session.job_files().path, replace(cargo.document, details={"vessel": "Bravo"}), CONTEXT)
    window.activateWindow()
    qtbot.waitUntil(lambda: cargo.document.vessel == "Bravo")


def test_a_colleague_opens_a_job_that_was_handed_over(window, cargo, boxes, save_as, laptop, open_window):
    save_as("job.innage-handover")
    window.commands.jobs.hand_over()
    laptop("colleague")
    other = open_window()
    other.open(Path("job.innage-handover"))
    assert other.session.cargo().document.job_id == cargo.document.job_id
    assert other.session.job_files().path.parent == paths.jobs()
    assert "in the jobs folder" in boxes[-1]
