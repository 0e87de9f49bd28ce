"""The `innage job records` command, and the records in `job show`."""

import datetime
import json
from pathlib import Path

import pytest
import xlsxwriter
from whole_jobs import CONTEXT, loading

from innage.cli.main import run
from innage.importers import example
from innage.storage import jobs
from innage.storage.paths import shipped

AMBIGUOUS = "event,start\nCargo commenced,03/04/2026 22:10\nCargo completed,04/04/2026 09:40\n"


@pytest.fixture
def job_file(tmp_path):
    jobs.save(tmp_path / "job.innage", loading(), CONTEXT)
    return tmp_path / "job.innage"


@pytest.fixture
def read(job_file, tmp_path):
    def read_sheet(sheet, *flags, kind="time-log"):
        if not isinstance(sheet, Path):
            (tmp_path / "log.csv").write_text(sheet, encoding="utf-8")
            sheet = tmp_path / "log.csv"
        return run(["job", "records", str(job_file), kind, str(sheet), *flags])

    return read_sheet


def starts(job_file):
    return [row["start"] for row in jobs.load(job_file)[0].time_log]


def test_the_json_has_the_net_pumping_time(read, job_file, capsys):
    read(shipped("resources/examples/time-log.csv"))
    run(["job", "show", str(job_file), "--json"])
    assert float(json.loads(capsys.readouterr().out)["results"]["net_pumping_hours"]["value"]) == 10.5


def test_show_prints_the_text_summary(read, job_file, capsys):
    read(shipped("resources/examples/time-log.csv"), "--utc-offset", "+5:30")
    run(["job", "show", str(job_file)])
    printed = capsys.readouterr().out
    assert "21 Dec 2026 01:00 to 01:45 - Stopped (Shore pump tripped)\n" in printed
    assert "UTC+05:30" in printed
    assert "Ship, loaded: 1,990.000 m³ GSV" in printed


def test_an_ambiguous_date_is_refused_and_the_job_is_unchanged(read, job_file, capsys):
    assert read(AMBIGUOUS) == 2
    assert "--dates day-first" in capsys.readouterr().err
    assert starts(job_file) == []


@pytest.mark.parametrize(("order", "first"), [("day-first", "3 Apr 2026 22:10"), ("month-first", "4 Mar 2026 22:10")])
def test_the_order_of_a_date_can_be_given(read, job_file, order, first):
    read(AMBIGUOUS, "--dates", order)
    assert starts(job_file)[0] == first


def test_a_date_may_have_its_own_column_and_be_left_blank(read, job_file):
    read("Statement\n\nDate;Time;Activity\n20.12.2026;10:10 PM;All fast\n;0040;Key meeting\n21.12.2026;24:00;Sailed\n")
    assert starts(job_file) == ["20 Dec 2026 22:10", "21 Dec 2026 00:40", "22 Dec 2026 00:00"]


@pytest.mark.parametrize("time", ["0310", "46011.25", "0.25", "21 Dec 2026"])
def test_a_first_start_without_both_its_date_and_its_time_is_refused(read, time):
    assert read(f"event,start\nAll fast,{time}\n") == 2


def test_a_workbooks_dates_are_read_whatever_their_format(read, job_file, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "log.xlsx", {"default_date_format": "mm/dd/yyyy hh:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Event", "Start"])
        sheet.write_row(1, 0, ["All fast", datetime.datetime(2026, 4, 3, 22, 10)])
        sheet.write_row(2, 0, ["Sailed", datetime.time(3, 10)])
    read(tmp_path / "log.xlsx")
    assert starts(job_file) == ["3 Apr 2026 22:10", "4 Apr 2026 03:10"]


def test_a_column_that_is_not_read_is_named(read, capsys):
    read("event,start,weather\nAll fast,2026-12-20 19:20,Fog\n")
    assert 'The column "weather" was not read.' in capsys.readouterr().err


def test_samples_without_numbers_are_numbered(read, job_file):
    read("Tank,Seal no.\n1P,0041\n1S,0042\n", kind="samples")
    assert jobs.load(job_file)[0].samples[1] == {"number": "2", "source": "1S", "seals": "0042"}


@pytest.mark.parametrize("kind", ["time-log", "samples"])
def test_the_workbooks_sheet_can_be_read_again(read, job_file, tmp_path, kind):
    job = example.job()
    jobs.save(job_file, job, CONTEXT)
    run(["job", "show", str(job_file), "--output", str(tmp_path / "job.xlsx")])
    assert read(tmp_path / "job.xlsx", kind=kind) == 0
    again = jobs.load(job_file)[0]
    assert (again.time_log, again.samples) == (job.time_log, job.samples)


@pytest.mark.parametrize("kind", ["time-log", "samples"])
def test_an_issued_paper_passes_the_check(job_file, tmp_path, kind):
    jobs.save(job_file, example.job(), CONTEXT)
    assert run(["job", "paper", str(job_file), kind, "--pdf", str(tmp_path / "paper.pdf"), "--issue"]) == 0
    assert run(["check", str(tmp_path / "paper.pdf")]) == 0
