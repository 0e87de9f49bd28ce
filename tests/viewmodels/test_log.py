import sqlite3
import subprocess
import sys
from contextlib import closing
from decimal import Decimal

import openpyxl
import pytest

from innage.certificates.register import backups
from innage.liquids.products import factored
from innage.logs.entry import LogEntry
from innage.logs.report import calculate_log
from innage.storage import paths, settings
from innage.viewmodels import log_files
from innage.viewmodels.session import Session


def litres(value):
    return {"value": f"{value} L", "to": "m3"}


def samples(log):
    return [entry.sample for entry in log.report().entries]


def run_sql(*statements):
    with closing(sqlite3.connect(paths.logs())) as db, db:
        for statement in statements:
            db.execute(statement)


@pytest.fixture
def log(session):
    """Return a log that converts litres to m³, with the rows A, B and C."""
    log = session.log("units")
    for name, value in (("A", "1000"), ("B", "2000"), ("C", "4000")):
        log.add(litres(value), name)
    return log


@pytest.fixture
def other_window(qapp):
    opened = Session()
    yield opened
    opened.close()


def test_the_volumes_are_totalled(log):
    assert [total.value for total in log.report().column_totals] == [7000, 7]


def test_rows_are_saved_without_closing_the_window(log, other_window):
    assert samples(other_window.log("units")) == ["A", "B", "C"]


def test_each_calculator_has_its_own_log(log, session):
    assert session.log("temperature").count == 0


def test_an_empty_log_creates_no_file_and_does_not_import_sqlite(home):
    code = "from innage.viewmodels.session import Session; import sys; Session().log('vcf').refresh()\n"
    subprocess.run([sys.executable, "-c", code + "assert 'sqlite3' not in sys.modules"], check=True)
    assert not paths.logs().exists()


def test_two_windows_keep_each_others_rows(log, other_window):
    other = other_window.log("units")
    log.add(litres(1), "D")
    other.add(litres(1), "E")
    log.remove([0])
    other.refresh()
    assert samples(log) == samples(other) == ["B", "C", "D", "E"]


def test_an_updated_row_keeps_its_place_and_its_time(log):
    time = log.report().entries[1].time
    log.recall(1)
    log.update(litres(5000), "B2")
    assert log.report().entries[1] == LogEntry(litres(5000), ".", "B2", time)
    assert log.editing is None


def test_updating_a_row_that_another_window_removed_adds_it(log, other_window):
    log.recall(1)
    other_window.log("units").remove([1])
    log.update(litres(5000), "B2")
    assert samples(log) == ["A", "C", "B2"]


def update_first(log):
    log.recall(0)
    log.update(litres(9), "Z")


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda log: log.add(litres(1), "D"), "ABCD"),
        (lambda log: log.remove([0, 2]), "B"),
        (update_first, "ZBC"),
        (lambda log: log.add_records(log.records([0, 1])), "ABCAB"),
        (lambda log: log.new_log(), ""),
        (lambda log: log.open_as_new([LogEntry(litres(1), ".", "Z")]), "Z"),
    ],
)
def test_a_change_is_undone_and_redone_in_one_step(log, other_window, change, expected):
    change(log)
    assert samples(log) == list(expected)
    log.undo_stack.undo()
    assert samples(log) == samples(other_window.log("units")) == ["A", "B", "C"]
    log.undo_stack.redo()
    assert samples(log) == list(expected)


def test_undo_returns_to_its_log_after_another_window_started_a_new_one(log, other_window):
    other_window.log("units").new_log()
    log.refresh()
    log.undo_stack.undo()
    assert samples(log) == ["A", "B"]


def test_an_earlier_log_is_listed_and_can_be_reopened(log):
    log.new_log()
    log.add(litres(1), "D")
    (earlier,) = log_files.earlier_logs(log)
    assert earlier.cells[2:] == ("A", "C", "3")
    log.reopen(earlier.id)
    assert samples(log) == ["A", "B", "C"]


def test_a_row_keeps_its_value_when_the_decimal_mark_changes(session):
    log = session.log("units")
    log.add(litres("1.250"))
    session.set(decimal_mark="comma")
    session.refresh_context()
    assert log.rows_text().splitlines()[1].split("\t")[2] == "1,250"
    assert log.report().column_totals[0].value == Decimal("1.25")


def define_solvent(session, dcf):
    settings.save_product(factored("Solvent", f"{dcf} g/mL/C", "."), replace=True)
    session.refresh_context()


SOLVENT = {
    "commodity": "Solvent",
    "density": "0.8 g/mL",
    "density_in": "vacuo",
    "density_at": "15 C",
    "base": "15C",
    "temperature": "25 C",
    "volume": "1000 L",
}


def standard_volumes(report):
    assert not report.errors
    column = [column.key for column in report.columns].index("standard_volume")
    return [row[column] for row in report.rows]


def test_redefining_a_product_does_not_change_an_earlier_row(session, other_window):
    define_solvent(session, "0.0008")
    session.log("vcf").add(SOLVENT)
    define_solvent(session, "0.0016")
    session.log("vcf").add(SOLVENT)
    report = other_window.log("vcf").report()
    assert standard_volumes(report) == [990, 980]  # 1000 × (0.8 − 10 × DCF) / 0.8
    assert standard_volumes(calculate_log(report.calculator, report.entries, report.context)) == [990, 980]


def test_recalling_a_row_brings_back_its_version_of_a_product(session):
    define_solvent(session, "0.0008")
    log = session.log("vcf")
    log.add(SOLVENT)
    define_solvent(session, "0.0016")
    log.recall(0)
    log.update(log.editing.inputs)
    assert standard_volumes(log.report()) == [990]


def test_a_row_added_while_the_file_is_locked_is_saved_later(log, other_window):
    with closing(sqlite3.connect(paths.logs(), isolation_level=None)) as db:
        db.execute("BEGIN IMMEDIATE")
        log.add(litres(1), "D")
        assert "not saved yet" in log.problem
    log.refresh()
    assert log.problem == ""
    assert samples(other_window.log("units")) == ["A", "B", "C", "D"]


def test_a_newer_file_is_left_untouched(log):
    run_sql("PRAGMA user_version = 2")
    before = paths.logs().read_bytes()
    log.add(litres(1), "D")
    assert "newer Innage" in log.problem
    assert log.count == 4
    assert paths.logs().read_bytes() == before


def test_a_damaged_file_is_kept_and_the_open_log_is_saved_in_a_new_one(log, home, other_window):
    paths.logs().write_bytes(b"damaged" * 999)
    log.add(litres(1), "D")
    (kept,) = home.glob("logs.damaged-*")
    assert kept.read_bytes() == b"damaged" * 999
    assert kept.name in log.problem
    assert samples(other_window.log("units")) == ["A", "B", "C", "D"]


def test_a_damaged_row_is_marked_and_stops_the_totals(log, other_window):
    run_sql("""UPDATE log_rows SET record = '{' WHERE record LIKE '%"B"%'""")
    report = other_window.log("units").report()
    assert list(report.errors) == [1]
    assert report.column_totals == []


def test_a_restored_backup_lists_its_logs_among_the_earlier_ones(log, tmp_path, laptop):
    backups.back_up(tmp_path / "backup.sqlite")
    laptop("new laptop")
    backups.restore(tmp_path / "backup.sqlite")
    with closing(Session()) as restored:
        assert [earlier.cells[2:] for earlier in log_files.earlier_logs(restored.log("units"))] == [("A", "C", "3")]


def test_restoring_a_backup_does_not_bring_back_a_removed_row(log, tmp_path):
    backups.back_up(tmp_path / "backup.sqlite")
    log.remove([1])
    backups.restore(tmp_path / "backup.sqlite")
    log.refresh()
    assert samples(log) == ["A", "C"]


@pytest.mark.parametrize("inputs", [litres(8), {"value": "3 bbl", "to": "m3"}, litres("x")])
def test_an_extended_table_equals_one_that_is_calculated_afresh(log, inputs):
    assert log.report().totals
    log.add(inputs)
    report = log.report()
    fresh = calculate_log(log.calculator, report.entries, log.context)
    assert (report.columns, report.rows, report.totals) == (fresh.columns, fresh.rows, fresh.totals)


def test_a_long_log_is_calculated_in_the_background(log, qtbot):
    log.add_entries([LogEntry(litres(n), ".") for n in range(300)])
    with qtbot.waitSignal(log.calculated):
        assert log.calculate_in_background()
    assert not log.calculate_in_background()


def test_the_background_calculation_resumes_after_typing(log, session, qtbot):
    log.add_entries([LogEntry(litres(n), ".") for n in range(300)])
    with qtbot.waitSignal(log.calculated):
        log.calculate_in_background()
        session.model("units").type("value", "1")


def test_a_copied_sample_name_cannot_become_a_formula(log):
    log.add(litres(1), "=1+1")
    assert log.rows_text([3]).splitlines()[1].split("\t")[1] == "'=1+1"


def test_the_current_calculation_is_copied_with_the_columns_of_the_log(log):
    copied = log.row_text(litres(2000), "B").rstrip("\n").split("\t")
    assert copied[1:] == log.rows_text().splitlines()[2].split("\t")[1:]
    assert log.count == 3


def test_an_exported_workbook_has_numbers_units_totals_and_plain_text(log, tmp_path):
    log.add(litres(3000), "=1+1")
    log_files.export(log, tmp_path / "log.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "log.xlsx")["Log"]
    assert sheet["C1"].value.endswith("(L)")
    assert [cell.value for cell in sheet["C"][1:]] == [1000, 2000, 4000, 3000, 10000]
    assert (sheet["B5"].value, sheet["B5"].data_type) == ("=1+1", "s")
