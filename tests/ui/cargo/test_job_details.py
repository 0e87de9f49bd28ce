"""A certificate never names another job's ship."""

from pathlib import Path

from support import TANK_HEADINGS, TANKS, write_csv

from innage.viewmodels.cargo.survey import SurveyModel

STAR = {"vessel": "Example Star", "client": "First client", "inspected": "1 May 2026"}


def issue_for_the_star(dialog):
    for key, text in (STAR | {"inspector": "Inspector 7"}).items():
        dialog.form.edits[key].setText(text)
    dialog.issue_button.click()
    assert dialog.model.issued


def offered(dialog):
    return dict(dialog.model.draft().details)


def test_a_new_job_starts_clean(tab, window, paste, in_dialog):
    paste(TANKS)
    in_dialog(window.certify, issue_for_the_star)
    assert tab.cargo.document.details["vessel"] == "Example Star"
    window.commands.jobs.start(None)
    assert tab.cargo.document.details == {}


def test_a_loaded_certificate_brings_its_own_ship(tab, window, paste, in_dialog, cli):
    write_csv("in.csv", [TANK_HEADINGS, *TANKS])
    cli("cargo in.csv --commodity products --issue --detail Vessel=Moon")
    paste(TANKS)
    in_dialog(window.certify, issue_for_the_star)
    register = window.show_page("register")
    register.search.setText("moon")
    register.load_button.click()
    assert in_dialog(window.certify, offered) == {"vessel": "Moon", "inspector": "Inspector 7"}


def test_a_single_calculator_offers_the_last_details_and_reuses_none(window, in_dialog):
    def take_the_offer(dialog):
        assert offered(dialog) == {"inspector": "Inspector 7"} and "Example Star" in dialog.form.last_button.text()
        dialog.form.last_button.click()
        return offered(dialog)

    window.show_page("convert").load_example()
    in_dialog(window.certify, issue_for_the_star)
    assert in_dialog(window.certify, take_the_offer).items() >= STAR.items()


def test_a_new_job_ends_a_correction(tab, window, paste, in_dialog):
    paste(TANKS)
    in_dialog(window.certify, issue_for_the_star)
    window.show_page("register").correct_button.click()
    assert window.session.correcting
    window.commands.jobs.new()
    assert not window.session.correcting


def warnings_of(window):
    return " ".join(message.text for message in window.session.cargo().report.messages)


def test_an_imports_warnings_are_saved_with_the_job_until_they_are_dismissed(tab, window, in_dialog, cli, open_window):
    rows = [TANK_HEADINGS, *TANKS, ["Total", 3000]]
    in_dialog(lambda: window.open(Path(write_csv("in.csv", rows))), lambda dialog: dialog.accept_button.click())
    window.session.close()
    assert "3000" in cli("cargo --json", window.session.job_files().path).objects[0]["warnings"][0]
    again = open_window()
    assert "3000" in warnings_of(again)
    SurveyModel(again.session.cargo()).dismiss_notes()
    assert "3000" not in warnings_of(again)


def test_a_loaded_certificate_keeps_its_imports_warnings(tab, window, cli):
    cli("cargo --commodity products --issue", write_csv("in.csv", [TANK_HEADINGS, *TANKS, ["Total", 3000]]))
    window.show_page("register").load_button.click()
    assert "3000" in warnings_of(window)
