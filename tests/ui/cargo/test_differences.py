"""The Cargo tab's pages for the summary, a difference, the VEF and a voyage."""

from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from support import write_csv
from whole_jobs import (
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    loading,
    new_job,
    tank,
    with_declared,
    with_tanks,
)

from innage.calculators import vef, voyage
from innage.cargo.attendance import structure
from innage.cargo.attendance.from_calculators import job_from_vef, job_from_voyage
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.kinds import DeclaredKind, Operation
from innage.cargo.quantities import Total
from innage.storage import voyage_history
from innage.ui.cargo.navigation import Navigation
from innage.ui.dialogs import prompts
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.voyages import HEADINGS

DETAILS = {"vessel": "Star", "inspected": "4 March 2026"}
VOYAGES = [[number, 1001 * number, "", 1000 * number] for number in range(11, 16)]
TAB = Qt.Key.Key_Tab


@pytest.fixture
def show(window):
    """Open a job at one of its parts, and return that page."""

    def page_of(job, kind=PartKind.SUMMARY):
        window.show_page("cargo")
        window.session.cargo().replace(replace(job, details=DETAILS), part=Part(kind))
        QApplication.processEvents()
        return window.page()

    return page_of


def by_the_1980_table():
    job = with_tanks(new_job(Lot={"commodity": "products", "density": "752"}), SHIP_BEFORE, tank("1P", "empty"))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 10000, temperature="31.75"))
    return with_declared(job, "9799.000 m3")  # Table 54B gives 0.9799.


def issue(dialog):
    dialog.issue_button.click()
    return " ".join(dialog.model.pages().html)


def click(qtbot, table, label, column):
    row = next(index for index, line in enumerate(table.text().splitlines()) if label in line)
    table.setFocus()
    centre = table.visualRect(table.model().index(row, column)).center()
    qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)


def test_a_click_on_summary_in_the_list_leaves_the_explanation(show, window, qtbot):
    page = show(by_the_1980_table(), PartKind.EXPLANATION)
    parts = window.findChild(Navigation).parts
    row = parts.visualItemRect(parts.currentItem())
    qtbot.mouseClick(parts.viewport(), Qt.MouseButton.LeftButton, pos=row.center())
    assert page.cargo.part.kind is PartKind.SUMMARY


def test_a_bill_of_lading_is_typed_by_keyboard_alone(show, press):
    page = show(loading())
    press("2001", TAB, "1700")
    assert "Ship against bill of lading\t⚠ −11.000\t−8.500\t\t⚠ −0.550 %" in page.table.text()
    assert "Exceeds the allowance" in page.headline.verdict.text()


def test_another_unit_is_added_and_gets_its_column(show, press):
    page = show(loading())
    page.pane.add_figure(Total.WEIGHT_AIR, "LT")
    press("1670")
    assert page.cargo.document.declared[0].value == "1670 LT"
    assert "In air\nLT" in [page.table.model().headerData(index, Qt.Orientation.Horizontal) for index in range(6)]


def test_a_click_copies_a_difference_and_chooses_its_line(show, qtbot):
    page = show(with_declared(loading(), "2001 m3"))
    click(qtbot, page.table, "Shore against bill of lading", 1)
    assert (QApplication.clipboard().text(), page.headline.ours.title.text()) == ("-1.000", "SHORE, DELIVERED")


def test_a_message_leads_to_its_declared_figure(show):
    page = show(with_declared(loading(), "0 MT", "net_weight_air"))
    page.messages.lines[0].link.click()
    assert QApplication.focusWidget() is page.pane.views["net_weight_air:0"].input


def test_a_figure_of_a_parcel_that_has_gone_can_be_removed(show, boxes):
    page = show(with_declared(loading(), "5 m3", parcel="Jet"))
    page.messages.lines[0].link.click()
    assert page.cargo.document.declared == ()


def test_the_job_is_exported(show, save_as):
    save_as("job.xlsx")
    show(loading()).export.click()
    cells = [cell for sheet in openpyxl.load_workbook("job.xlsx") for row in sheet.values for cell in row]
    assert "Ship, loaded" in cells


def test_a_loading_is_continued_at_the_discharge_port(show, boxes):
    page = show(with_declared(loading(), "2000 m3"))
    page.next_port.click()
    assert (page.cargo.document.operation, boxes) == (Operation.DISCHARGE, [])


def test_continuing_an_incomplete_loading_warns_first(show, boxes):
    show(with_tanks(loading(), SHIP_AFTER)).next_port.click()
    assert "is not complete" in boxes[0]


def test_a_difference_is_explained_and_shown_their_way(window, show):
    show(by_the_1980_table()).explain.click()
    page = window.page()
    assert "Their 9,799.000 m³ is this sheet by the 1980 Table 54B" in page.summary.text()
    assert page.waterfall.rows[-1].end == 9799
    assert any("9,799.000" in view.text() for view in page.tables.views.values())


def test_a_cancelled_search_shows_nothing_stale(window, show, monkeypatch):
    summary = show(with_declared(by_the_1980_table(), "7400 MT", "weight_air"))
    summary.explain.click()
    page = window.page()
    monkeypatch.setattr(prompts, "run_long", lambda *_: None)
    page.line.activated.emit(1 - page.line.currentIndex())
    assert "cancelled" in page.summary.text() and not page.waterfall.rows


def test_their_sheet_is_imported_beside_ours(window, show, in_dialog, monkeypatch, tmp_path):
    write_csv("t.csv", [["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"], ["1 Port", 10000, 30, 752]])
    monkeypatch.setattr(prompts, "open_path", lambda *_: tmp_path / "t.csv")
    show(by_the_1980_table()).explain.click()
    in_dialog(window.page().their_sheet.click, lambda dialog: dialog.accept_button.click())
    assert "30 °C" in window.page().tables.views["Readings that differ"].text()


def test_voyages_are_pasted_typed_and_kept(show, paste, press):
    page = show(loading(), PartKind.VEF)
    paste(VOYAGES[:4])
    assert "needs 5" in page.notice.text()
    page.view.setCurrentIndex(page.view.grid.index(4, 0))
    press("15", TAB, "15015", TAB, TAB, "15000")
    assert page.factor.number.text() == "1.0010"
    assert page.view.grid.index(4, HEADINGS.index("Outcome")).data() == "Qualifies"
    assert len(page.plot.curve.marks) == 5
    press(Qt.Key.Key_Return)
    page.keep.click()
    assert voyage_history.get({"ship": "star", "operation": "load"})["voyages"] == page.model.form.texts["voyages"]


def test_a_job_adds_its_voyage_and_says_where_the_shores_figure_is_from(show, paste, boxes, monkeypatch):
    page = show(loading(), PartKind.VEF)
    paste(VOYAGES)
    monkeypatch.setattr(prompts, "text", lambda *_: "16")
    page.add.click()
    assert page.model.history.is_saved and "Shore, delivered" in boxes[0]


def test_a_paste_with_headings_is_read_by_them(show, in_dialog, paste):
    page = show(loading(), PartKind.VEF)
    block = [["Shore", "Ship", "Voyage"], *([shore, ship, number] for number, ship, _, shore in VOYAGES)]
    in_dialog(lambda: paste(block), lambda dialog: dialog.accept_button.click())
    assert page.factor.number.text() == "1.0010"
    page.undo()
    assert not page.view.grid.index(0, 0).data()


def test_the_waterfall_has_a_step_for_each_leg_of_the_voyage(show):
    page = show(job_from_voyage(voyage.CALCULATOR.example), PartKind.VOYAGE)
    assert [row.figure for row in page.waterfall.rows[1:-1]] == ["+290", "−110", "−60", "−560"]


def test_a_voyage_analysis_can_be_copied(show):
    show(job_from_voyage(voyage.CALCULATOR.example), PartKind.VOYAGE).copy()
    assert "Discharge" in QApplication.clipboard().text()


@pytest.mark.parametrize("kind", [PartKind.SUMMARY, PartKind.EXPLANATION, PartKind.VEF, PartKind.VOYAGE])
def test_each_page_fits_a_small_window(show, kind):
    size = show(with_declared(loading(), "2020 m3"), kind).minimumSizeHint()
    assert size.width() <= 850 and size.height() <= 480


def test_the_explanation_goes_on_the_paper_of_the_summary(window, boxes, show, in_dialog):
    show(
        structure.without_survey(structure.without_survey(by_the_1980_table(), SHORE_BEFORE), SHORE_AFTER)
    ).explain.click()
    commands = window.page().commands
    assert "is this sheet by the 1980" in in_dialog(lambda: commands.paper(PaperKey(PaperKind.SUMMARY)), issue)


def test_the_protest_is_about_the_chosen_line(show, boxes, qtbot, in_dialog):
    page = show(with_declared(loading(), "2030 m3"))
    click(qtbot, page.table, "Shore against bill of lading", 0)
    assert "The figure of the shore is 30.000" in in_dialog(page.protest.click, issue)


@pytest.mark.parametrize(
    ("job", "kind", "figure"),
    [
        (job_from_vef(vef.CALCULATOR.example), PartKind.VEF, "1.0012"),
        (job_from_voyage(voyage.CALCULATOR.example), PartKind.VOYAGE, "-440"),
    ],
)
def test_a_record_is_issued_from_typed_figures_alone(window, boxes, in_dialog, cli, job, kind, figure):
    window.show_page("cargo")
    window.session.cargo().replace(job, part=Part(kind))
    assert figure in in_dialog(window.certify, issue)
    cli(f"register export {window.session.cargo().document.papers[0].number} record.pdf")
    assert "checks" in cli("check record.pdf").out


def test_the_percentages_stay_in_sight_in_a_small_window(show, window):
    page = show(with_tanks(loading(), SHIP_AFTER, tank("1P", 1001, free_water="1"), tank("1S", 1000)))
    window.resize(1093, 560)
    QApplication.processEvents()
    assert "Ship against shore\n−0.500 % of weight in air\t" in page.table.text()
    assert page.table.horizontalScrollBar().maximum() == 0


def test_a_click_chooses_its_own_line_when_liquid_and_vapour_moved_in_opposite_directions(show, qtbot):
    vapour = {"tank_volume": "2000", "vapour_temperature": "15", "vapour_pressure": "6 barg"}
    job = new_job(Propane={"commodity": "lpg", "density": "508", "molar_mass": "44.097"})
    job = with_tanks(job, SHIP_BEFORE, tank("1", 10, **vapour))
    job = with_tanks(job, SHIP_AFTER, tank("1", 1900, **vapour))
    job = with_declared(job, "930 MT", "weight_vacuo")
    page = show(with_declared(job, "920 MT", "weight_vacuo", kind=DeclaredKind.OUTTURN))
    lines = page.model.lines()
    assert lines.note
    assert len(lines.differences) > 1
    for line in reversed(lines.differences):
        click(qtbot, page.table, line.label, 0)
        assert page.model.compared == line.leading


def test_escape_drops_what_was_typed_over_a_voyage(show, paste, press):
    page = show(loading(), PartKind.VEF)
    paste(VOYAGES)
    page.view.setCurrentIndex(page.view.grid.index(0, 1))
    press("9", Qt.Key.Key_Escape)
    assert page.view.grid.index(0, 1).data() == "11011"
