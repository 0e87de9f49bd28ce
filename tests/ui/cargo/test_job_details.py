"""A certificate never names another job's ship."""

from pathlib import Path

from PySide6.QtWidgets import QCheckBox
from support import TANK_HEADINGS, TANKS, pdf_text, write_csv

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
    assert tab.details.edits["vessel"].text() == "Example Star"
    window.commands.new_job()
    assert tab.details.edits["vessel"].text() == ""
    tab.load_example()
    assert in_dialog(window.certify, offered) == {"inspector": "Inspector 7", "vessel": "Example Star (made up)"}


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

    window.page().load_example()
    in_dialog(window.certify, issue_for_the_star)
    assert in_dialog(window.certify, take_the_offer).items() >= STAR.items()


def test_ticking_the_cargo_brings_its_details(tab, window, paste, in_dialog, qtbot):
    def tick(dialog):
        next(box for box in dialog.findChildren(QCheckBox) if box.text() == "Cargo quantity").click()
        return dialog.form.edits["vessel"].text()

    paste(TANKS)
    qtbot.keyClicks(tab.details.edits["vessel"], "Moon")
    window.show_page("convert").load_example()
    assert in_dialog(window.certify, tick) == "Moon"


def test_a_new_job_ends_a_correction(tab, window, paste, in_dialog):
    paste(TANKS)
    in_dialog(window.certify, issue_for_the_star)
    window.show_page("register").correct_button.click()
    window.commands.new_job()
    assert not window.session.correcting


def test_details_and_an_imports_warnings_are_saved_with_the_job(tab, window, in_dialog, qtbot, cli, open_window):
    rows = [TANK_HEADINGS, *TANKS, ["Total", 3000]]
    in_dialog(lambda: window.open(Path(write_csv("in.csv", rows))), lambda dialog: dialog.accept_button.click())
    qtbot.keyClicks(tab.details.edits["vessel"], "Moon")
    tab.model.set_cells([(4, "tank", "5P"), (4, "tov", "0")])
    tab.model.save(Path("moon.innage"))
    window.commands.new_job()
    window.commands.open_job(Path("moon.innage"))
    assert "3000" in tab.notice.text() and tab.details.edits["vessel"].text() == "Moon"
    assert "3000" in cli("cargo moon.innage --json --pdf c.pdf").objects[0]["warnings"][0]
    assert "Moon" in pdf_text("c.pdf")
    window.session.close()
    again = open_window().show_page("cargo")
    assert "3000" in again.notice.text()
    again.dismiss.click()
    assert "3000" not in again.notice.text()
    again.undo()
    assert "3000" in again.notice.text()


def test_the_command_line_saves_them_too(cli):
    write_csv("in.csv", [TANK_HEADINGS, *TANKS, ["Total", 3000]])
    cli("cargo in.csv --commodity products --output job.innage --detail Vessel=Moon --detail Client=First")
    assert "3000" in cli("cargo job.innage --pdf c.pdf --detail Client=Second").out
    assert "Moon" in pdf_text("c.pdf") and "Second" in pdf_text("c.pdf") and "First" not in pdf_text("c.pdf")


def test_a_loaded_certificate_keeps_its_imports_warnings(tab, window, cli):
    cli("cargo --commodity products --issue", write_csv("in.csv", [TANK_HEADINGS, *TANKS, ["Total", 3000]]))
    window.show_page("register").load_button.click()
    assert "3000" in tab.notice.text()
