"""The net pumping time and the mean rate. Every expected figure was calculated by hand."""

from dataclasses import replace
from decimal import Decimal

import pytest
from whole_jobs import GASOIL, GASOLINE, calculate, loading, new_job

from innage.cargo.attendance import next_job, parcel_edits
from innage.cargo.attendance.records import checks, pumping, rates
from innage.cargo.identity import parcel_id
from innage.cargo.kinds import RecordKind
from innage.importers import example


def line(event, start, end="", parcel=""):
    """Return a line whose times are written like "20 22:10", which is a day of December 2026 and a time."""
    times = {name: text.replace(" ", " Dec 2026 ") for name, text in (("start", start), ("end", end))}
    return {name: text for name, text in {"event": event, "parcel": parcel, **times}.items() if text}


COMMENCED = line("Cargo commenced", "20 22:10")
COMPLETED = line("Cargo completed", "21 09:40")
STOPS = (line("Stopped", "21 01:00", "21 01:45"), line("Stopped", "21 01:30", "21 02:00"))


def logged(*rows, job=None):
    return replace(job or loading(), time_log=rows, utc_offset="+1")


def two_parcels(*rows):
    return logged(*rows, job=new_job(Gasoil=GASOIL, Gasoline=GASOLINE))


def hours(job):
    return {one.parcel.name: one.net_hours for one in pumping.analyse(job).pumping}


def texts(job):
    return " ".join(message.text for message in checks.messages(job, RecordKind.TIME_LOG))


def test_stops_that_overlap_count_once():
    job = logged(COMMENCED, *STOPS, COMPLETED)
    assert (hours(job), texts(job)) == ({"": Decimal("10.5")}, "")


def test_the_mean_rate_is_from_the_ships_figure():
    job = logged(COMMENCED, *STOPS, COMPLETED)
    _, by_volume = rates.mean_rates(calculate(job), pumping.analyse(job).whole_cargo)
    assert (by_volume.per_hour.value, by_volume.per_hour.source) == (Decimal("189.5"), "Ship, loaded")  # 1,990 / 10.5


def test_a_stop_may_end_at_a_line_that_says_resumed():
    job = logged(COMMENCED, line("Shore stop", "21 01:00"), line("Resumed loading", "21 03:00"), COMPLETED)
    assert hours(job) == {"": Decimal("9.5")}


def test_only_the_part_of_a_stop_within_the_pumping_counts_with_a_warning():
    job = logged(COMMENCED, line("Stopped", "21 09:10", "21 11:00"), COMPLETED)
    assert hours(job) == {"": 11}
    assert "Line 2: only the part of the stop between" in texts(job)


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        (line("Stopped", "21 01:00"), "the stop has no end"),
        (line("Stopped", "21 01:00", "21 00:30"), "ends before it starts"),
        (line("Cargo commenced", "21 01:00"), "second commencement"),
        (line("Resumed", "21 01:00"), "no stop ends"),
        (line("Pump 2 stopped", "21 01:00", "21 02:00"), "not clear"),
        (line("", "21 01:00", "21 02:00"), "the event is needed"),
        (line("Stopped", "21 01:00", "21 02:00", "Jet"), 'no parcel "Jet"'),
        ({"event": "Stopped", "start": "03/04/2026 01:00"}, "day first or month first"),
    ],
)
def test_a_bad_line_that_matters_withholds_the_figure(bad, words):
    job = logged(COMMENCED, bad, COMPLETED)
    assert hours(job) == {}
    assert words in texts(job)


def test_a_bad_line_of_another_event_leaves_the_figure():
    assert hours(logged({"event": "Anchored", "start": "soon"}, COMMENCED, COMPLETED)) == {"": Decimal("11.5")}


def test_a_completion_before_the_commencement_gives_no_figure():
    assert hours(logged(COMMENCED, line("Cargo completed", "20 09:40"))) == {}


def test_a_start_out_of_order_gets_a_warning():
    assert "Line 3: it starts before the line above" in texts(logged(COMMENCED, COMPLETED, STOPS[0]))


def test_the_whole_cargo_runs_while_any_parcel_does():
    job = two_parcels(
        line("Cargo commenced", "20 10:00", parcel="Gasoil"),
        line("Cargo commenced", "20 12:00", parcel="Gasoline"),
        line("Stopped", "20 11:00", "20 13:00", "Gasoil"),
        line("Stopped", "20 14:00", "20 14:30"),
        line("Cargo completed", "20 16:00", parcel="Gasoil"),
        line("Cargo completed", "20 18:00", parcel="Gasoline"),
    )
    assert hours(job) == {"Gasoil": Decimal("3.5"), "Gasoline": Decimal("5.5"), "": Decimal("6.5")}


def test_one_parcels_stop_is_not_taken_for_a_stop_of_the_whole_cargo():
    assert hours(two_parcels(COMMENCED, line("Stopped", "21 01:00", "21 02:00", "Gasoil"), COMPLETED)) == {}


def test_the_examples_log_has_no_warnings():
    job = example.job()
    assert (hours(job), texts(job)) == ({"Gasoline": 6, "Gasoil": Decimal("8.25"), "": Decimal("14.25")}, "")


def test_a_renamed_parcel_is_renamed_in_the_records():
    job = parcel_edits.renamed(example.job(), parcel_id("Gasoil"), "Diesel")
    assert {row.get("parcel") for row in (*job.time_log, *job.samples)} == {None, "Gasoline", "Diesel"}


def test_the_records_are_not_carried_to_the_discharge_port():
    job = next_job.at_discharge_port(calculate(example.job()))
    assert (job.time_log, job.samples, job.utc_offset) == ((), (), "")


def test_a_seal_that_is_used_twice_gets_a_warning():
    rows = ({"number": "1", "source": "1P", "seals": "41, 42"}, {"number": "2", "source": "1S", "seals": "42"})
    (warning,) = checks.messages(replace(loading(), samples=rows), RecordKind.SAMPLES)
    assert warning.text == "Line 2: seal 42 is on line 1 too."


@pytest.mark.parametrize("event", ["STOPPED.", "\uff33topped", "Loading suspended due to swell", "Ship's stop: pump 2"])
def test_other_wordings_of_a_stop_count(event):
    assert hours(logged(COMMENCED, line(event, "21 01:00", "21 03:00"), COMPLETED)) == {"": Decimal("9.5")}
