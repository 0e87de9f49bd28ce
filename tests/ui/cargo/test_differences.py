"""The Cargo tab's pages for a difference, a VEF and a voyage."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from support import flat_results, job_document, write_csv

from innage.certificates.register import Register
from innage.engine.errors import InnageError
from innage.storage import voyage_history
from innage.ui.dialogs import prompts
from innage.viewmodels.cargo.sheet_import import ImportTarget
from innage.viewmodels.job.difference import DifferenceModel

TANK = {"tank": "1P", "tov": "10000 m3", "temperature": "31.75 C", "density": "752 kg/m3"}
SETTINGS = {"commodity": "products", "base": "15C", "reference": "9799.000 m3", "compare": "gsv"}  # Table 54B: 0.9799
DETAILS = {"vessel": "Star", "inspected": "4 March 2026"}
VOYAGES = [[number, 1001 * number, "", 1000 * number] for number in range(11, 16)]


@pytest.fixture
def job(tab):
    tab.model.replace(job_document(SETTINGS, (TANK,), details=DETAILS))
    return tab


def issue(dialog):
    dialog.issue_button.click()
    return " ".join(dialog.model.pages().html)


def test_a_difference_is_explained_shown_their_way_and_put_on_paper(window, job, in_dialog):
    before = job.model.job()
    job.comparison_buttons.explain.click()
    page = window.page()
    assert "Their 9,799.000 m³ is this sheet by the 1980 Table 54B" in page.summary.text()
    assert (
        page.waterfall.rows[0].end == flat_results(job.model.report)["gsv"].value
        and page.waterfall.rows[-1].end == 9799
    )
    assert "9799.000" in page.tables.views["Tanks"].text().replace(",", "") and job.model.job() == before
    assert not page.grab().isNull() and "is this sheet by the 1980" in in_dialog(window.certify, issue)
    job.model.set_cells([(0, "tov", "9000")])
    assert window.page() is job and "is this sheet" not in in_dialog(window.certify, issue)


def test_a_cancelled_search_shows_nothing_stale(window, job, monkeypatch):
    job.comparison_buttons.explain.click()
    window.show_page("cargo")
    monkeypatch.setattr(prompts, "run_long", lambda *_: None)
    job.comparison_buttons.explain.click()
    assert "cancelled" in window.page().summary.text() and not window.page().waterfall.rows


def test_the_search_reports_its_progress_and_stops_when_told(job):
    def progress(done, total):
        if 0 < done < total:
            raise KeyboardInterrupt

    model = DifferenceModel(job.model)
    with pytest.raises(KeyboardInterrupt):
        model.explain(progress)
    assert not model.is_explained


def test_their_sheet_is_imported_beside_ours(window, job, in_dialog, monkeypatch, tmp_path):
    write_csv("t.csv", [["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"], ["1 Port", 10000, 30, 752]])
    monkeypatch.setattr(prompts, "open_path", lambda *_: tmp_path / "t.csv")
    before = job.model.job()
    job.comparison_buttons.explain.click()
    in_dialog(window.page().their_sheet.click, lambda dialog: dialog.accept_button.click())
    assert "30 °C" in window.page().tables.views["Readings that differ"].text() and job.model.job() == before


def test_one_click_drafts_the_protest_of_the_parcel_that_is_past_its_tolerance(window, tab, in_dialog):
    own = {"Jet": {"reference": "9799 m3", "compare": "gsv"}, "Naphtha": {"reference": "9900 m3", "compare": "gsv"}}
    tanks = (TANK | {"parcel": "Jet"}, TANK | {"tank": "2P", "parcel": "Naphtha"})
    tab.model.replace(job_document({"base": "15C"}, tanks, details=DETAILS, parcels=own))

    def write(dialog):
        dialog.form.edits["To"].setText("The Master")
        dialog.form.wording.setPlainText("We hold you liable. " * 15)
        return issue(dialog)

    page = in_dialog(tab.comparison_buttons.protest.click, write)
    assert all(words in page for words in ("Letter of protest", "Naphtha", "9,900", "The Master")) and "Jet" not in page
    assert tab.model.job().details == DETAILS
    (entry,) = Register().search("")
    assert entry.subject == "Letter of protest"
    tab.model.certified = tab.model.job()
    window.show_page("register").correct_button.click()

    def correct(dialog):
        dialog.form.edits["reason"].setText("Misread")
        return issue(dialog)

    again = in_dialog(window.certify, correct)
    assert "This letter corrects" in again and again.count("We hold you liable.") == 15


def test_voyages_are_pasted_typed_kept_and_carried_to_the_comparison(window, job, paste, press):
    job.comparison_buttons.experience.click()
    page = window.page()
    assert page.model.form.texts["ship"] == "Star"
    paste(VOYAGES[:4])
    assert "takes 5" in page.notice.text() and not page.use.isEnabled()
    page.view.setCurrentIndex(page.view.grid.index(4, 0))
    press("15", Qt.Key.Key_Tab, "15015", Qt.Key.Key_Tab, Qt.Key.Key_Tab, "15000")
    assert page.figures["vef"].number.text() == "1.0010" and page.view.grid.index(4, 6).data() == "Qualifies"
    assert len(page.plot.curve.marks) == 5 and not page.grab().isNull()
    press(Qt.Key.Key_Return)
    page.model.form.load({"operation": "load"}, keep_others=True)
    page.keep.click()
    assert voyage_history.get({"ship": "star", "operation": "load"})["voyages"] == page.model.form.texts["voyages"]
    page.use.click()
    assert window.page() is job and job.comparison.views["vef"].input.text() == "1.0010"


def test_another_ship_s_history_never_stands_under_this_one_s_name(window, job, press):
    voyage_history.save({"ship": "Star", "operation": "load", "voyages": "1|1001||1000|"}, ".")
    page = window.show_page("vef")
    box = page.form.views["operation"].input
    for key, listed in (("load", "1|1001||1000|"), ("discharge", "")):
        box.setCurrentIndex(box.findData(key))
        box.activated.emit(box.currentIndex())
        assert page.model.form.texts["voyages"] == listed


def test_the_page_refuses_the_factor_of_another_ship(window, job):
    page = window.show_page("vef")
    page.model.form.load(page.model.form.calculator.example | {"ship": "Moon"})
    with pytest.raises(InnageError, match="two ships"):
        page.model.use_factor()


def test_a_job_adds_its_voyage_and_is_then_not_judged_by_it(window, job, paste, monkeypatch):
    job.model.change_settings({"compare": "tcv", "reference": "9789 m3"})
    page = window.show_page("vef")
    page.model.form.load({"operation": "load"}, keep_others=True)
    paste(VOYAGES)
    monkeypatch.setattr(prompts, "text", lambda *_: "16")
    page.add.click()
    assert page.figures["qualifying"].number.text() == "6" and page.model.history.is_saved
    with pytest.raises(InnageError, match="cannot judge itself"):
        page.model.use_factor()


def test_a_paste_with_headings_is_read_by_them(window, in_dialog, paste):
    page = window.show_page("vef")
    block = [["Shore", "Ship", "Voyage"], *([shore, ship, number] for number, ship, _, shore in VOYAGES)]
    in_dialog(lambda: paste(block), lambda dialog: dialog.accept_button.click())
    assert page.figures["vef"].number.text() == "1.0010"
    page.undo()
    assert not page.model.form.texts["voyages"]


@pytest.mark.parametrize("name", ["vef", "voyage"])
def test_a_record_is_issued_and_comes_back_to_its_page(window, in_dialog, monkeypatch, name):
    monkeypatch.setattr(prompts, "confirm", lambda *_: True)
    page = window.show_page(name)
    page.load_example()
    inputs = page.model.form.inputs()
    in_dialog(window.certify, issue)
    page.clear()
    window.show_page("register").load_button.click()
    assert window.page() is page and page.model.form.inputs() == inputs
    assert page.minimumSizeHint().width() < 1080


def test_a_voyage_takes_a_figure_from_the_job(window, job):
    page = window.show_page("voyage")
    page.model.form.load({"bill_of_lading": "9790 m3", "basis": "gsv"})
    page.take_from_open_job("sailing")
    page.model.form.type("obq", "4")
    ours = flat_results(job.model.report)["gsv"].value
    assert page.model.form.calculation.results["load_difference"].value == ours - 4 - 9790 and not page.waterfall.rows


def test_the_waterfall_has_a_step_for_each_leg_of_the_voyage(window):
    page = window.show_page("voyage")
    page.load_example()
    assert [row.figure for row in page.waterfall.rows[1:-1]] == ["+290", "-110", "-60", "-560"]


def test_a_voyage_analysis_can_be_copied(window):
    page = window.show_page("voyage")
    page.load_example()
    page.copy()
    assert "Discharge" in QApplication.clipboard().text()


def test_an_edited_history_does_not_pass_to_another_ship(window, job):
    voyage_history.save({"ship": "Star", "operation": "load", "voyages": "1|1001||1000|"}, ".")
    page = window.show_page("vef")
    page.model.history.open("Star", "load")
    page.view.grid.set_cells([(0, 4, "by agreement")])
    ship = page.form.views["ship"].input
    ship.setText("Moon")
    ship.editingFinished.emit()
    assert page.model.form.texts["voyages"] == ""


def test_another_cargo_does_not_take_this_ship_s_factor(job):
    job.model.change_settings({"vef": "1.003"})
    ImportTarget(job.model).take(job_document({"commodity": "crude", "base": "15C"}, (TANK,)))
    assert not job.model.form.texts["vef"]


def test_a_damaged_history_is_reported_and_not_listed(window, job, home):
    voyage_history.save({"ship": "Star", "operation": "load", "voyages": "1|1001||1000|"}, ".")
    path = home / "ships.sqlite"
    path.write_bytes(path.read_bytes().replace(b"|1001|", b"|1007|"))
    page = window.show_page("vef")
    page.model.history.open("Star", "load")
    assert "is damaged" in page.notice.text()
    assert page.model.form.texts["voyages"] == ""
