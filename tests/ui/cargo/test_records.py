"""The pages of the time log and the samples, used by keyboard."""

from datetime import datetime

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from whole_jobs import loading

from innage.cargo.attendance.records import utc_offset
from innage.importers import example
from innage.viewmodels.job.parts import Part, PartKind

ENTER = Qt.Key.Key_Return
NOW = Qt.Key.Key_F5


@pytest.fixture
def press(qtbot):
    """Send keys as the keyboard does, which is to a list of suggestions while one is open."""

    def keys(*strokes, modifier=Qt.KeyboardModifier.NoModifier):
        for stroke in strokes:
            for key in stroke if isinstance(stroke, str) else [stroke]:
                qtbot.keyClick(QApplication.activePopupWidget() or QApplication.focusWidget(), key, modifier)

    return keys


def opened(window, kind):
    window.session.cargo().replace(loading(), part=Part(kind))
    page = window.show_page("cargo")
    page.editor.clock = lambda: datetime(2026, 12, 21, 4, 0)
    page.take_focus()
    return page


@pytest.fixture
def log(window):
    return opened(window, PartKind.TIME_LOG)


def starts(page):
    return [row.get("start") for row in page.editor.rows]


def test_part_of_an_event_and_one_key_make_a_line(log, press):
    press("fast", NOW)
    assert log.editor.rows == ({"event": "All fast", "start": "21 Dec 2026 04:00"},)


@pytest.mark.parametrize(("computer", "warnings"), [("+01:00", 0), ("+08:00", 1)])
def test_the_time_now_from_a_clock_in_another_offset_warns_once(log, press, boxes, monkeypatch, computer, warnings):
    monkeypatch.setattr(utc_offset, "of_this_computer", lambda: computer)
    log.editor.type_offset("+1")
    press("fast", NOW, "hoses conn", NOW)
    assert starts(log) == ["21 Dec 2026 04:00"] * 2
    assert sum("set to UTC+08:00, but the job's times are in UTC+01:00" in text for text in boxes) == warnings
    assert len(boxes) == warnings


def test_any_other_event_can_be_typed(log, press):
    press("Customs cleared", NOW)
    assert log.editor.rows[0]["event"] == "Customs cleared"


def test_times_of_day_follow_each_other_across_midnight(log, press):
    press("commenced", ENTER, "2210", ENTER, "cargo comp", ENTER, "0310", ENTER)
    assert starts(log) == ["20 Dec 2026 22:10", "21 Dec 2026 03:10"]
    assert "5 h 00 min net" in log.pumping.text()


def test_a_time_and_its_date_are_undone_in_one_step(log, press):
    press("fast", ENTER, "0310", ENTER)
    log.undo()
    assert log.editor.rows == ({"event": "All fast"},)


def test_escape_drops_a_half_typed_time(log, press):
    press("fast", ENTER, "0310", Qt.Key.Key_Escape)
    assert starts(log) == [None]


def test_leaving_the_page_completes_the_time(log, press):
    press("fast", ENTER, "0310")
    log.cargo.show_part(Part(PartKind.SUMMARY))
    assert starts(log) == ["21 Dec 2026 03:10"]


def test_the_space_bar_ticks_a_given_time(log, press):
    press("fast", NOW)
    log.view.go_to(0, "reported")
    press(" ")
    assert log.editor.rows[0]["reported"] == "yes"


def test_an_ambiguous_pasted_date_is_a_question(log, paste, choose_button):
    choose_button("The &month")
    paste([["All fast", "03/04/2026 22:10"], ["Sailed", "0310"]])
    assert starts(log) == ["4 Mar 2026 22:10", "5 Mar 2026 03:10"]


def test_pasted_times_of_day_wait_for_the_first_date(log, paste, press):
    paste([["All fast", "22:10"], ["Sailed", "03:10"]])
    assert "needs its date" in log.messages.messages[0].text
    log.view.go_to(0, "start")
    press("1 Dec 2026 2210", ENTER)
    assert starts(log) == ["1 Dec 2026 22:10", "2 Dec 2026 03:10"]


def test_a_message_goes_to_its_cell(log, paste):
    paste([["Stopped", "2026-12-20 22:10"]])
    log.messages.lines[0].link.click()
    assert log.grid.keys[log.view.currentIndex().column()] == "end"


def test_the_summary_is_copied(log, press):
    press("fast", NOW)
    log.summary.click()
    assert "21 Dec 2026 04:00 - All fast" in QApplication.clipboard().text()


def test_the_samples_count_up(window, press):
    page = opened(window, PartKind.SAMPLES)
    press(NOW, "1P", ENTER, "1S", ENTER)
    assert [(row["number"], row["source"]) for row in page.editor.rows] == [("1", "1P"), ("2", "1S")]


def test_the_line_for_the_next_event_stays_in_sight_when_the_grid_shrinks(window):
    window.session.cargo().replace(example.job(), part=Part(PartKind.TIME_LOG))
    page = window.show_page("cargo")
    QApplication.processEvents()
    page.view.setFixedHeight(200)
    QApplication.processEvents()
    assert page.view.viewport().rect().contains(page.view.visualRect(page.view.currentIndex()))
