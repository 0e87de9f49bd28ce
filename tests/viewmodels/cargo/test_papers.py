"""Issuing a job's papers, and correcting them in the job that they came from."""

import json
from dataclasses import replace
from decimal import Decimal

import pytest
from support import ROOT
from whole_jobs import SHIP_AFTER, SHIP_BEFORE, loading, new_job, tank, with_declared, with_tanks

from innage.cargo.attendance import differences
from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperStatus, heading
from innage.cargo.attendance.papers.paper import make
from innage.cargo.document import Stage
from innage.certificates import job_paper
from innage.certificates.pdf import Pdf
from innage.certificates.register import Register
from innage.engine.errors import InnageError
from innage.importers import example
from innage.progress import unwatched
from innage.storage import jobs, ship_library
from innage.viewmodels.cargo import navigation
from innage.viewmodels.cargo.paper import PaperModel
from innage.viewmodels.cargo.paper_viewer import PaperViewer
from innage.viewmodels.cargo.papers import PapersModel
from innage.viewmodels.certificate import CertificateModel
from innage.viewmodels.correction import Correction
from innage.viewmodels.job.parts import Part

ULLAGE = PaperKey(PaperKind.ULLAGE, "ship", Stage.AFTER)
QUANTITY = PaperKey(PaperKind.QUANTITY, parcel="Gasoil")
OLD_CERTIFICATES = sorted(ROOT.glob("tests/data/release-*/**/*.pdf"))


@pytest.fixture
def cargo(session):
    session.cargo().replace(loading())
    return session.cargo()


def issue(session, key=ULLAGE, **changes):
    model = PaperModel(session, key)
    vars(model).update(changes)
    model.finish(model.store(unwatched))
    return model.issued.entry.number


def states(cargo):
    return {line.state.number: line.state.status for line in PapersModel(cargo).lines() if line.state.number}


def misread(cargo):
    cargo.edit(with_tanks(cargo.document, SHIP_AFTER, tank("1P", 1000), tank("1S", 1010)))


def test_a_paper_that_is_not_ready_says_what_it_lacks(session):
    session.cargo().replace(new_job())
    with pytest.raises(InnageError, match=r"ullage report is not ready\. Ship, after loading: no readings yet"):
        PaperModel(session, ULLAGE)


def test_a_paper_is_still_current_when_its_job_is_opened_again(session, cargo):
    number = issue(session)
    path = session.job_files().path
    cargo.close()
    session.job_files().open(jobs.read(path))
    assert states(cargo) == {number: PaperStatus.ISSUED}


def test_undoing_an_edit_makes_the_paper_current_again(session, cargo):
    number = issue(session)
    misread(cargo)
    assert states(cargo) == {number: PaperStatus.OUT_OF_DATE}
    cargo.undo()
    assert states(cargo) == {number: PaperStatus.ISSUED}


def test_issuing_a_paper_again_supersedes_it(session, cargo):
    first = issue(session)
    misread(cargo)
    second = issue(session, reason="Misread")
    assert states(cargo) == {first: PaperStatus.SUPERSEDED, second: PaperStatus.ISSUED}
    assert Register().get(first).entry.superseded_by == second


def test_the_last_reason_is_offered_for_the_next_paper_of_the_same_change(session, cargo):
    summary = PaperKey(PaperKind.SUMMARY)
    issue(session)
    issue(session, summary)
    misread(cargo)
    issue(session, reason="Misread")
    assert PaperModel(session, summary).reason == "Misread"
    assert PaperModel(session, ULLAGE).reason == ""


def test_the_last_reason_is_not_offered_for_a_paper_that_the_change_did_not_affect(session, cargo):
    before_loading = PaperKey(PaperKind.OBQ, "ship", Stage.BEFORE)
    unaffected = issue(session, before_loading)
    issue(session)
    misread(cargo)
    issue(session, reason="Misread")
    model = PaperModel(session, before_loading)
    assert (model.corrects, model.reason) == (unaffected, "")


def test_the_reason_for_a_correction_of_details_is_offered_for_the_other_papers(session, cargo):
    summary = PaperKey(PaperKind.SUMMARY)
    issue(session)
    issue(session, summary)
    issue(session, reason="Wrong client")
    assert PaperModel(session, summary).reason == "Wrong client"


def test_the_file_name_of_a_superseded_paper_says_so(session, cargo):
    first = issue(session)
    misread(cargo)
    second = issue(session, reason="Misread")
    issued = [line for line in PapersModel(cargo).lines() if line.is_issued]
    names = {PaperViewer(session).pdf_file(line).suggested_file_name for line in issued}
    assert names == {f"{first} SUPERSEDED.pdf", f"{second}.pdf"}


@pytest.fixture
def old_copy(session, cargo):
    """Open a copy of the job from before its paper was corrected twice. Return the first number and the last."""
    first = issue(session)
    before = cargo.document
    misread(cargo)
    issue(session, reason="Misread")
    last = issue(session, reason="Wrong place")
    cargo.replace(before)
    return first, last


def test_an_old_copy_does_not_offer_a_superseded_paper_as_ready(cargo, old_copy):
    (line,) = [line for line in PapersModel(cargo).lines() if line.key == ULLAGE]
    assert not line.can_tick
    assert f"corrected by {old_copy[1]} from another copy" in line.advice


def test_an_old_copy_says_so_in_the_list_of_parts(cargo, old_copy):
    marked = [entry.title for entry in navigation.entries(cargo.report) if "old copy" in entry.state.text]
    assert marked == ["After loading", "Papers"]


def test_every_paper_of_an_old_copy_has_a_warning(session, old_copy):
    model = PaperModel(session, QUANTITY)
    assert any("may have old figures" in warning for warning in model.warnings(model.pages()))


def test_an_old_copy_issues_its_paper_only_as_a_correction_of_the_latest(session, cargo, old_copy):
    assert PaperModel(session, ULLAGE).needs_a_reason
    number = issue(session, reason="The first reading was right")
    assert Register().get(old_copy[1]).entry.superseded_by == number
    assert [one for one, status in states(cargo).items() if status is not PaperStatus.SUPERSEDED] == [number]
    assert not any(line.is_corrected_elsewhere for line in PapersModel(cargo).lines())


def test_correcting_from_the_register_in_an_old_copy_keeps_the_warning(session, cargo, old_copy):
    Correction(session, old_copy[1]).start_in_open_job()
    model = PaperModel(session, ULLAGE)
    assert model.corrects == old_copy[1]
    assert any("may have old figures" in warning for warning in model.warnings(model.pages()))


def test_the_command_line_refuses_to_issue_an_old_copys_paper_again(cargo, old_copy, cli, tmp_path):
    jobs.save(tmp_path / "old.innage", cargo.document, cargo.context)
    command = f"job paper {tmp_path / 'old.innage'} ullage --stage after --issue"
    assert f"--corrects {old_copy[1]}" in cli(command, status=2).err
    cli(f"{command} --corrects {old_copy[1]} --reason Right")
    assert len(jobs.read(tmp_path / "old.innage").job.papers) == 4


def test_a_further_copy_warns_that_an_outdated_paper_stays(session, cargo):
    first = issue(session)
    misread(cargo)
    model = PaperModel(session, ULLAGE)
    model.corrects = ""
    assert f"{first} is out of date, and will not be superseded." in model.warnings(model.pages())


def test_a_correction_keeps_the_basis_of_the_certificate(session, cargo):
    issue(session, QUANTITY._replace(basis="ship"))
    assert PaperModel(session, QUANTITY).draft().details["Basis"] == "Ship, loaded"


def test_a_protest_starts_from_the_line_that_it_is_given(session, cargo):
    cargo.edit(with_declared(cargo.document, "2100 m3"))
    for line in cargo.report.parcels[0].compared:
        results = PaperModel(session, PaperKey(PaperKind.PROTEST), line).draft().job_paper.results()
        assert (results["ours"].value, results["theirs"].value) == (line.ours, line.theirs.number)


SIGNATORIES = {"inspector": "First", "other_party": "Mate", "third_party": "Loader", "fourth_party": "Skipper"}


@pytest.fixture
def protest(session, cargo):
    cargo.edit(replace(with_declared(cargo.document, "2100 m3"), details=SIGNATORIES))
    return PaperModel(session, PaperKey(PaperKind.PROTEST))


def test_a_letter_takes_only_the_inspector_from_the_jobs_signatories(protest):
    assert protest.draft().signatories() == [("Inspector", "First"), ("Other party", "")]


def test_the_receiver_of_a_letter_stays_with_that_letter(session, cargo, protest):
    protest.details["other_party"] = "Receiver"
    protest.remember()
    assert cargo.document.details == SIGNATORIES
    assert PaperModel(session, protest.key).details["other_party"] == "Receiver"


def test_the_jobs_fourth_signatory_does_not_receive_the_samples(session, cargo):
    cargo.edit(replace(cargo.document, details=SIGNATORIES, samples=({"number": "1", "source": "1P", "seals": "7"},)))
    assert PaperModel(session, PaperKey(PaperKind.SAMPLES)).draft().signatories()[-1] == ("Receiver of the samples", "")


def test_a_jobs_paper_does_not_offer_the_details_of_another_certificate(session, cargo):
    session.set(details={"vessel": "Train 4471"})
    assert not PaperModel(session, ULLAGE).offers_last_details


def test_correct_finds_the_job_of_a_paper_after_it_was_closed(session, cargo):
    number = issue(session)
    job_id = cargo.document.job_id
    cargo.close()
    assert Correction(session, number).job_id == job_id


def test_correct_makes_a_job_from_a_paper_whose_job_is_lost(session, cargo):
    number = issue(session)
    path = session.job_files().path
    cargo.close()
    path.unlink()
    Correction(session, number).start_from_certificate()
    assert (states(cargo), cargo.part) == ({number: PaperStatus.ISSUED}, Part.of_survey(SHIP_AFTER))
    made = cargo.document.job_id
    cargo.close()
    assert Correction(session, number).job_id == made


def test_a_job_that_only_mentions_a_number_is_not_its_job(session, cargo):
    number = issue(session)
    path = session.job_files().path
    cargo.replace(replace(new_job(), details={"remarks": f"See {number} too"}))
    session.job_files().keep()
    path.unlink()
    assert Correction(session, number).job_id is None


def test_a_certificate_of_the_command_line_is_corrected_in_a_new_job(session, cli, tmp_path):
    (tmp_path / "in.csv").write_text("Tank,TOV (m3),Temp (C)\n1,1000,15\n")
    cli("cargo in.csv --commodity crude --base 15C --density 850kg/m3 --issue")
    (entry,) = Register().search()
    Correction(session, entry.number).start_from_certificate()
    cargo = session.cargo()
    cargo.edit(replace(cargo.document, settings={**cargo.document.settings, "density": "860"}))
    changes = PaperModel(session, PaperKey(PaperKind.ULLAGE, "ship")).draft().changes
    assert changes[0] == ("1: Density", "850 kg/m³", "860 kg/m³")


def test_a_calculators_certificate_does_not_supersede_a_jobs_paper(session, cargo):
    Correction(session, issue(session)).start_in_open_job()
    assert CertificateModel(session, ["vcf"]).corrects == ""


def test_every_released_certificate_becomes_a_paper_with_the_same_figures(qapp):
    compared = 0
    for path in OLD_CERTIFICATES:
        record = json.loads(Pdf(path.read_bytes(), "").attachment())
        paper = job_paper.paper_of(record) if job_paper.is_of_a_job(record) else None
        if paper:
            stored = record["calculations"][-1]["results"]
            old = next(stored[key] for key in ("difference", "transferred_gsv", "gsv", *stored) if key in stored)
            remade = make(paper.report, paper.key)
            assert abs(Decimal(old["value"])) in {abs(result.value) for result in remade.results().values()}, path
            compared += 1
    assert compared > 5


def test_a_paper_that_names_another_ship_of_the_library_gets_a_warning(session):
    job = example.job()
    tables = job.site_with("ship").ship
    ship_library.save(tables)
    session.cargo().replace(job.with_site(replace(job.site_with("ship"), ship=replace(tables, name="Bravo"))))
    model = PaperModel(session, ULLAGE)
    assert f"The paper names {tables.name}, but the job uses the tables of Bravo." in model.warnings(model.pages())


def test_a_certificate_is_corrected_after_its_parcel_is_renamed(session, cargo):
    number = issue(session, QUANTITY)
    cargo.edit(replace(cargo.document, parcels={"ULSD": cargo.document.parcels["Gasoil"]}))
    Correction(session, number).start_in_open_job()
    assert PaperModel(session, QUANTITY._replace(parcel="ULSD")).corrects == number


def test_an_explanation_goes_on_the_summary_but_on_a_letter_only_by_choice(session, cargo):
    cargo.edit(with_declared(cargo.document, "1691.5 MT", "weight_air"))  # This is the ship's weight in vacuo.
    (summary,) = cargo.report.parcels
    session.difference.line = differences.key_of(summary, summary.compared[0])
    session.difference.explain(unwatched)
    letter = PaperModel(session, PaperKey(PaperKind.PROTEST), summary.compared[0])
    assert "vacuo" in " ".join(PaperModel(session, PaperKey(PaperKind.SUMMARY)).draft().explanation)
    assert letter.explanation() and not letter.draft().explanation


def test_an_abbreviation_keeps_its_capitals_when_a_paper_is_not_ready(session):
    session.cargo().replace(new_job())
    with pytest.raises(InnageError, match="The OBQ report is not ready"):
        PaperModel(session, PaperKey(PaperKind.OBQ, "ship", Stage.BEFORE))


def test_the_surveys_before_the_transfer_come_first(cargo):
    titles = [line.title for line in PapersModel(cargo).lines()]
    assert "before" in titles[0] and "opening" in titles[1] and "after" in titles[2]


def test_the_paper_of_an_empty_ship_is_headed_as_a_dry_tank_certificate(cargo):
    key = PaperKey(PaperKind.OBQ, "ship", Stage.BEFORE)
    empty = [{"tank": name, "tov": "empty"} for name in ("1P", "1S")]
    cargo.edit(with_tanks(cargo.document, SHIP_BEFORE, *empty))
    assert heading(cargo.report, key) == "Dry tank certificate"
