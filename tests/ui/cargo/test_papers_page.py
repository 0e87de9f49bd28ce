"""The Papers page: its list, its preview, and the papers that are added and issued from it."""

import pytest
from PySide6.QtCore import Qt
from whole_jobs import SHIP_AFTER, SHORE_AFTER, loading, tank, with_declared, with_tanks

from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.certificates.register import Register
from innage.ui.dialogs import prompts
from innage.viewmodels.job.parts import Part, PartKind


@pytest.fixture
def show(window):
    def show_job(job, part=None):
        window.session.cargo().replace(job, part=part or Part(PartKind.PAPERS))
        window.show_page("cargo")
        return window.page().front()

    return show_job


def select(page, kind):
    row = [line.key.kind for line in page.list.lines].index(kind)
    page.list.setCurrentItem(page.list.topLevelItem(row))


def offer(page, words):
    page.add_menu.aboutToShow.emit()
    return next(action for action in page.add_menu.actions() if words in action.text())


def issue(dialog):
    dialog.issue_button.click()


def test_a_paper_that_is_not_ready_leads_to_the_survey_that_it_lacks(show):
    page = show(with_tanks(loading(), SHORE_AFTER, tank("T1", "x")))
    select(page, PaperKind.SUMMARY)
    page.go_link.click()
    assert page.cargo.part == Part.of_survey(SHORE_AFTER)


def test_the_preview_follows_the_selection(show, qtbot):
    page = show(loading())
    select(page, PaperKind.SUMMARY)
    qtbot.waitUntil(lambda: page.preview.pages is not None and page.preview.pages.title == "Summary of quantities")


def test_the_papers_ticked_by_keyboard_are_issued_together(show, qtbot, in_dialog):
    page = show(loading())
    for key in (Qt.Key.Key_Space, Qt.Key.Key_Down, Qt.Key.Key_Space):
        qtbot.keyClick(page.list, key)
    in_dialog(page.batch_button.click, issue)
    assert [line.state.status for line in page.list.lines[:3]] == ["issued", "issued", "ready"]
    assert page.list.ticked() == []


def test_ticking_all_leaves_out_a_protest_that_is_ready(show):
    page = show(with_declared(loading(), "2100 m3"))
    page.tick_link.click()
    assert [line.key.kind for line in page.list.lines if line.can_tick and line not in page.list.ticked()] == [
        "protest"
    ]


def test_an_issued_paper_is_saved_as_it_was_issued(show, in_dialog, boxes, monkeypatch, tmp_path):
    page = show(loading())
    in_dialog(page.issue_button.click, issue)
    monkeypatch.setattr(prompts, "save_path", lambda *_: tmp_path / "saved.pdf")
    page.save_button.click()
    assert (tmp_path / "saved.pdf").read_bytes() == Register().get(page.list.selected.state.number).pdf


def test_two_statements_are_separate_papers(show, in_dialog, boxes):
    page = show(loading())
    for subject in ("Delay", "Seals"):

        def write(dialog, subject=subject):
            assert dialog.form.wording.toPlainText() == ""
            dialog.form.edits["Subject"].setText(subject)
            dialog.form.wording.setPlainText("It happened.")
            dialog.display()
            issue(dialog)

        in_dialog(offer(page, "Statement").trigger, write)
    statements = [(line.title, line.state.status) for line in page.list.lines if line.key.kind == "statement"]
    assert statements == [("Statement of facts: Delay", "issued"), ("Statement of facts (2): Seals", "issued")]


def test_an_empty_statement_is_not_issued(show, in_dialog):
    page = show(loading())
    notice = in_dialog(offer(page, "Statement").trigger, lambda dialog: (issue(dialog), dialog.notice.text())[1])
    assert "no subject and no text" in notice
    assert page.cargo.document.papers == ()


def test_a_protest_about_another_line_supersedes_nothing(show, in_dialog, boxes):
    page = show(with_declared(loading(), "2100 m3"))
    first, second, *_ = page.cargo.report.parcels[0].compared

    def protest(line, act):
        return in_dialog(lambda: page.commands.paper(PaperKey(PaperKind.PROTEST), line), act)

    protest(first, issue)
    assert protest(second, lambda dialog: dialog.model.corrects) == ""
    assert protest(first, lambda dialog: dialog.model.corrects) == page.cargo.document.papers[0].number


def test_the_warning_about_free_water_offers_a_protest(show, in_dialog):
    job = with_tanks(loading(), SHIP_AFTER, tank("1P", 1000, free_water="3"), tank("1S", 1000))
    page = show(job, Part.of_survey(SHIP_AFTER))
    page.messages.display(page.survey.messages)
    (link,) = [line.remedy_link for line in page.messages.lines if not line.remedy_link.isHidden()]
    letter = in_dialog(link.click, lambda dialog: "".join(dialog.preview.pages.html))
    assert "increase of 3.000\N{NO-BREAK SPACE}m³" in letter
