"""A hand-over file carries a job, its tables and its papers between two data folders, and nothing is lost."""

import json
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from support import CONVERT
from whole_jobs import CONTEXT, SHIP_AFTER, calculate, loading, with_tanks

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import states
from innage.cargo.document import IssuedPaper
from innage.certificates import job_paper, pagination
from innage.certificates.register import Register, backups, handover
from innage.engine.errors import InnageError
from innage.importers import example
from innage.storage import job_folder, jobs, paths, ship_library, ships, tank_particulars
from innage.storage.store import Store

FILE = Path("job.innage-handover")
PARTICULARS = {"1P": {"reference_height": "15.2 m"}}


def issue(cli, *flags):
    """Issue a certificate, and return its number."""
    before = {entry.number for entry in Register().search()}
    cli(f"{CONVERT} --issue", *flags)
    (number,) = {entry.number for entry in Register().search()} - before
    return number


def with_papers(job, *numbers):
    return replace(job, papers=(*job.papers, *(IssuedPaper(number, "survey") for number in numbers)))


def tamper(statement, *values):
    with closing(sqlite3.connect(FILE)) as db, db:
        for (trigger,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            db.execute(f"DROP TRIGGER {trigger}")
        db.execute(statement, values)


@pytest.fixture
def gauged(laptop):
    """Hand over the example from Ann's laptop, move to Bob's, and return the job."""
    laptop("ann", "ANN")
    job = example.job()
    tank_particulars.save(example.SHIP, PARTICULARS, ".")
    handover.write(FILE, job, CONTEXT)
    laptop("bob", "BOB")
    return job


@pytest.fixture
def certified(laptop, cli):
    """Save and hand over a job with one paper from Ann's laptop, move to Bob's, and return that paper."""
    laptop("ann", "ANN")
    number = issue(cli)
    issue(cli)  # This one is another client's.
    job = with_papers(loading(), number)
    job_folder.add("Ann's", jobs.to_bytes(job, CONTEXT))
    handover.write(FILE, job, CONTEXT)
    paper = Register().get(number)
    laptop("bob", "BOB")
    return paper


def test_the_job_lands_whole_in_the_jobs_folder(gauged):
    received = handover.receive(FILE)
    job, _ = jobs.load(received.path)
    assert (received.path.parent, received.warnings) == (paths.jobs(), [])
    assert job == gauged


def test_the_whole_tables_and_the_particulars_enter_the_library(gauged):
    handover.receive(FILE)
    assert ship_library.get(example.SHIP).edition == gauged.sites[0].ship.edition
    assert tank_particulars.load(example.SHIP, ".") == PARTICULARS


def test_other_tables_of_that_name_are_still_offered_and_the_job_keeps_its_own(gauged):
    theirs = gauged.sites[0].ship
    ours = ship_library.save(ship_library.make_ship(example.SHIP, {"1P": theirs.tanks["1P"]}))
    received = handover.receive(FILE)
    used = jobs.load(received.path)[0].sites[0].ship
    assert (ship_library.get(example.SHIP).edition, used.edition, used.whole) == (ours.edition, theirs.edition, True)
    assert "other tables under the name" in received.warnings[0]
    assert tank_particulars.load(example.SHIP, ".") == {}


def test_the_sender_is_told_if_only_some_rows_of_the_tables_go(gauged):
    job, _ = jobs.from_record(jobs.to_record(gauged, CONTEXT))
    assert "only the rows" in handover.write(FILE, job, CONTEXT).warnings[0]


def test_only_the_jobs_papers_enter_the_register_and_they_reprint(certified):
    handover.receive(FILE)
    assert [entry.number for entry in Register().search()] == [certified.entry.number]
    assert Register().get(certified.entry.number).pdf == certified.pdf


def test_a_surveys_paper_is_still_current_and_can_be_corrected_by_the_colleague(laptop, qapp):
    def with_issued_paper(job, **correction):
        calculated = calculate(job)
        key = papers.paper_of_survey(calculated, SHIP_AFTER)
        draft = job_paper.draft(calculated, key, Store("settings"), **correction)
        paper = job_paper.as_issued(draft, Register().issue(draft, pagination.certificate_pdf))
        return replace(job, papers=(*job.papers, paper))

    laptop("ann")
    handover.write(FILE, with_issued_paper(example.job()), CONTEXT)
    laptop("bob")
    job, _ = jobs.load(handover.receive(FILE).path)
    (paper,) = job.papers
    assert states.issued_state(calculate(job), paper).status == "issued"
    first, *others = job.survey_at(SHIP_AFTER).rows
    job = with_tanks(job, SHIP_AFTER, {**first, "ullage": "5 m"}, *others)  # The job did not carry this row.
    corrected = with_issued_paper(job, corrects=paper.number, reason="Wrong ullage")
    assert Register().get(paper.number).entry.superseded_by == corrected.papers[1].number
    handover.write(FILE, corrected, CONTEXT)
    laptop("ann")
    told = " ".join(handover.receive(FILE).changes)
    assert f"corrections supersede them: {paper.number}." in told


def test_opening_the_file_twice_adds_nothing(certified):
    first = handover.receive(FILE)
    second = handover.receive(FILE)
    assert (second.path, second.warnings, len(Register().search())) == (first.path, [], 1)


@pytest.fixture
def handed_back(certified, cli, laptop):
    """Correct the paper on Bob's laptop, hand the job back, move to Ann's, and return the path of her job."""
    job, _ = jobs.load(handover.receive(FILE).path)
    correction = issue(cli, "--corrects", certified.entry.number, "--reason", "Wrong density")
    handover.write(FILE, with_papers(job, correction), CONTEXT)
    laptop("ann")
    return paths.jobs() / "Ann's.innage"


def test_a_hand_back_brings_the_correction(certified, handed_back):
    job, _ = jobs.load(handover.receive(FILE).path)
    assert Register().get(certified.entry.number).entry.superseded_by == job.papers[1].number


def test_a_hand_back_replaces_an_unchanged_job_and_keeps_the_old_file_aside(handed_back):
    old = handed_back.read_bytes()
    received = handover.receive(FILE)
    assert (received.path, received.warnings) == (handed_back, [])
    assert list(paths.jobs().glob("*.innage")) == [handed_back]
    assert len(jobs.load(handed_back)[0].papers) == 2
    assert (paths.jobs() / "earlier" / handed_back.name).read_bytes() == old


@pytest.mark.parametrize("is_handed_to_another", [False, True])
def test_a_hand_back_keeps_a_job_that_has_changed_since(handed_back, is_handed_to_another):
    changed = replace(jobs.load(handed_back)[0], details={"place": "Fujairah"})
    jobs.save(handed_back, changed, CONTEXT)
    if is_handed_to_another:
        handover.write(Path("other.innage-handover"), changed, CONTEXT)
    received = handover.receive(FILE)
    assert jobs.load(handed_back)[0] == changed
    assert "kept as Ann's.innage" in received.warnings[0]


def test_an_old_hand_over_does_not_replace_a_newer_job(gauged):
    path = handover.receive(FILE).path
    newer = replace(gauged, details={"place": "Fujairah"})
    jobs.save(path, newer, CONTEXT)
    handover.write(Path("back.innage-handover"), newer, CONTEXT)
    assert handover.receive(FILE).path != path
    assert jobs.load(path)[0] == newer


@pytest.mark.parametrize("has_both_copies", [False, True])
def test_handing_over_an_old_copy_does_not_replace_a_newer_job(gauged, laptop, has_both_copies):
    back = Path("back.innage-handover")
    bobs = handover.receive(FILE).path
    newer = replace(gauged, details={"place": "Fujairah"})
    jobs.save(bobs, newer, CONTEXT)
    handover.write(back, newer, CONTEXT)
    laptop("ann")
    anns = handover.receive(back).path
    old = replace(gauged, details={"place": "Sohar"}) if has_both_copies else gauged
    jobs.save(anns.with_stem("Old") if has_both_copies else anns, old, CONTEXT)
    handover.write(FILE, old, CONTEXT)
    laptop("bob")
    assert handover.receive(FILE).path != bobs
    assert jobs.load(bobs)[0] == newer


def test_a_second_hand_over_replaces_the_first_if_the_colleague_has_not_changed_it(gauged, laptop):
    path = handover.receive(FILE).path
    laptop("ann")
    handover.write(FILE, replace(gauged, details={"place": "Fujairah"}), CONTEXT)
    laptop("bob")
    assert handover.receive(FILE).path == path


def test_checking_a_colleagues_correction_says_that_it_supersedes_a_paper_here(certified, cli, laptop):
    handover.receive(FILE)
    issue(cli, "--corrects", certified.entry.number, "--reason", "Wrong density", "--pdf", "new.pdf")
    assert "does not know yet" not in cli("check new.pdf").out
    laptop("ann")
    assert f"these papers are superseded: {certified.entry.number}." in cli("check new.pdf").out


def test_a_correction_that_the_job_does_not_list_goes_with_it(certified, cli):
    job, _ = jobs.load(handover.receive(FILE).path)
    issue(cli, "--corrects", certified.entry.number, "--reason", "Wrong density")
    assert handover.write(FILE, job, CONTEXT).papers == 2


def test_a_clashing_number_leaves_the_colleagues_paper_alone(certified, cli, laptop):
    laptop("twin", "ANN")
    own = Register().get(issue(cli, "--detail", "vessel=Other"))
    received = handover.receive(FILE)
    assert Register().get(certified.entry.number).pdf == own.pdf
    assert jobs.load(received.path)[0].papers == ()
    assert "same station code" in received.warnings[0]


def test_the_sender_is_told_of_a_paper_that_the_register_lacks():
    sent = handover.write(FILE, with_papers(loading(), "XY-2026-0001"), CONTEXT)
    assert sent.papers == 0 and "XY-2026-0001" in sent.warnings[0]


def from_a_newer_innage():
    text = json.dumps({"format": "innage-handover", "version": 2})
    tamper("UPDATE handover SET record = ?, digest = ?", text, ships.digest(text))


def replace_with_a_backup():
    FILE.unlink()
    backups.back_up(FILE)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda: FILE.write_bytes(b""), "not a hand-over file"),
        (lambda: FILE.write_text("Tank,TOV"), "not a hand-over file"),
        (replace_with_a_backup, "not a hand-over file"),
        (lambda: FILE.write_bytes(FILE.read_bytes()[:20_000]), "damaged or incomplete"),
        (lambda: tamper("UPDATE handover SET record = replace(record, '1000', '1001')"), "changed or damaged"),
        (lambda: tamper("UPDATE certificates SET quantity = '1'"), "papers in the hand-over file"),
        (lambda: tamper("DELETE FROM certificates"), "papers in the hand-over file"),
        (from_a_newer_innage, "newer Innage"),
        (FILE.unlink, "Cannot read"),
    ],
    ids=["empty", "text", "backup", "cut short", "edited job", "edited paper", "lost paper", "newer", "missing"],
)
def test_a_damaged_or_foreign_file_is_refused_and_changes_nothing(certified, damage, message):
    damage()
    with pytest.raises(InnageError, match=message):
        handover.receive(FILE)
    assert (Register().search(), paths.jobs().exists()) == ([], False)


def test_a_file_over_the_limit_is_neither_read_nor_written(certified, monkeypatch):
    monkeypatch.setattr(handover, "MAX_MB", 0)
    with pytest.raises(InnageError, match="limit of 0 MB"):
        handover.receive(FILE)
    with pytest.raises(InnageError, match="limit of 0 MB"):
        handover.write(Path("other.innage-handover"), loading(), CONTEXT)
    assert not Path("other.innage-handover").exists()
