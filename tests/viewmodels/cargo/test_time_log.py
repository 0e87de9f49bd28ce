"""Typing and pasting in a job's time log."""

from datetime import datetime

import pytest
from whole_jobs import loading

from innage.cargo.kinds import RecordKind
from innage.viewmodels.cargo.records import RecordEditor, RecordGrid


@pytest.fixture
def editor(session):
    session.cargo().replace(loading())
    editor = RecordEditor(session.cargo(), RecordKind.TIME_LOG)
    editor.clock = lambda: datetime(2026, 12, 21, 4, 0)
    return editor


def type_line(editor, row, **cells):
    for name, text in cells.items():
        editor.type(row, name, text)
        editor.finish_typing()
        editor.cargo.commit()


def test_a_time_a_little_before_the_line_above_stays_on_its_day_with_a_warning(editor):
    type_line(editor, 0, event="All fast", start="0310")
    type_line(editor, 1, event="Pilot on board", start="0250")
    grid = RecordGrid(editor)
    grid.refresh()
    assert editor.rows[1]["start"] == "21 Dec 2026 02:50"
    assert "before the line above" in grid.rows[1].marks["start"].text


def test_pasted_headings_place_the_columns(editor):
    editor.paste([["Time", "Event"], ["21/12/2026 03:10:00", "All fast"]], 0, ["event", "start"])
    assert editor.rows == ({"event": "All fast", "start": "21 Dec 2026 03:10"},)
