"""The window passes the cargo view-models' questions, and its clipboard, on to the user."""

from pathlib import Path

from cargo_models import HEADINGS, ship_named, typed_job
from PySide6.QtCore import Qt

from innage.cargo.document import Stage
from innage.importers import example
from innage.storage import jobs
from innage.ui.dialogs import prompts
from innage.viewmodels.cargo.grid_rows import KEYS


def test_a_changed_file_can_be_kept_by_saving_under_another_name(tab, window, boxes, save_as):
    tab.model.replace(typed_job("Alpha"))
    tab.model.save(Path("job.innage"))
    jobs.save(Path("job.innage"), typed_job("Bravo"), window.session.context)
    save_as("mine.innage")
    window.commands.save_job()
    assert "job.innage has been changed" in boxes[0]
    assert [jobs.load(Path(name))[0].vessel for name in ("job.innage", "mine.innage")] == ["Bravo", "Alpha"]


def test_a_sheet_with_another_vessels_name_can_join_the_job(tab, window, in_dialog):
    def join(dialog):
        assert "The sheet is for Alfa and the open job is for Alpha" in dialog.notice.text()
        dialog.same_job.click()
        dialog.accept_button.click()

    job = typed_job("Alpha")
    tab.model.replace(job.with_rows(Stage.BEFORE, job.rows(Stage.AFTER)))
    Path("in.csv").write_text(f"Vessel: Alfa\n{HEADINGS}\n1P,200,15,850\n")
    in_dialog(lambda: window.open(Path("in.csv")), join)
    assert (tab.model.job().rows(Stage.BEFORE)[0]["tov"], tab.model.rows[0]["tov"]) == ("100", "200")


def test_other_tables_are_not_put_under_the_readings_unasked(tab, monkeypatch):
    ship_named("Bravo")
    tab.model.replace(example.job())
    monkeypatch.setattr(prompts, "ask", lambda *_: None)
    tab.ship.setCurrentIndex(tab.ship.findData("Bravo"))
    tab.ship.activated.emit(tab.ship.currentIndex())
    assert tab.model.ship.name == tab.ship.key() == example.SHIP


def test_the_clipboard_marks_a_looked_up_volume(tab, press):
    tab.model.replace(example.job())
    for row, key in ((0, "c"), (1, "v")):
        tab.view.setCurrentIndex(tab.view.grid.index(row, KEYS.index("tov")))
        press(key, modifier=Qt.KeyboardModifier.ControlModifier)
    assert "tov" not in tab.model.rows[1]
