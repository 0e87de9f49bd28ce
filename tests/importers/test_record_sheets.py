"""What is reported of a time log's sheet, besides its lines."""

from innage.cargo.kinds import RecordKind
from innage.importers import records
from innage.importers.core.table_files import Sheet

TABLE = [["Event", "Start"], ["All fast", "2026-03-02 04:10"]]


def test_a_title_that_names_a_time_zone_is_quoted():
    record = records.from_cells([["Times UTC"], *TABLE], RecordKind.TIME_LOG)
    assert record.notes == ['Row 1 says "Times UTC", which was not used.']


def test_an_ordinary_title_is_not_quoted():
    assert records.from_cells([["Time log"], ["Vessel:", "Example Star"], *TABLE], RecordKind.TIME_LOG).notes == []


def test_a_warning_about_formatting_is_passed_on():
    sheet = Sheet("Log", TABLE.__iter__, len(TABLE), warnings=["Row 2 is struck out."])
    assert records.from_sheets([sheet], RecordKind.TIME_LOG).notes == ["Row 2 is struck out."]
