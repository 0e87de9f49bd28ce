"""Two windows that edit one ship's voyages do not overwrite each other."""

from dataclasses import replace

import pytest
from support import write_csv
from whole_jobs import CONTEXT, new_job

from innage.cli import cargo as cargo_command
from innage.engine.errors import InnageError
from innage.storage import voyage_history
from innage.viewmodels.cargo.vef import VefModel
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.voyages import VoyageGrid

STAR = {"ship": "Star", "operation": "load"}
FIRST, SECOND, THIRD = "1|1001||1000|", "2|2002||2000|", "3|3003||3000|"


class VoyagesWindow:
    """The view-models of one window's VEF page."""

    def __init__(self, job=None):
        self.cargo = CargoModel(CONTEXT)
        self.cargo.replace(job or replace(new_job(), details={"vessel": "Star"}))
        vef = VefModel(self.cargo)
        vef.enter()
        self.model, self.history, self.grid = vef.form, vef.history, VoyageGrid(vef.form)

    def enter(self, row, line):
        self.grid.set_cells([(row, column, text) for column, text in enumerate(line.split("|"))])


def kept():
    return voyage_history.get(STAR)["voyages"].splitlines()


@pytest.fixture
def windows(qapp):
    voyage_history.save(STAR | {"voyages": FIRST}, ".")
    return [VoyagesWindow(), VoyagesWindow()]


def test_each_windows_voyage_is_kept(windows):
    for window, line in zip(windows, (SECOND, THIRD), strict=True):
        window.enter(1, line)
        window.history.save()
    assert kept() == [FIRST, SECOND, THIRD]
    assert windows[1].model.texts["voyages"].splitlines() == kept()


def test_an_exclusion_made_in_the_other_window_is_kept(windows):
    windows[0].enter(0, f"{FIRST}dry dock")
    windows[0].history.save()
    windows[1].enter(1, SECOND)
    windows[1].history.save()
    assert kept() == [f"{FIRST}dry dock", SECOND]


def test_a_list_brought_back_by_a_restart_does_not_overwrite(windows):
    windows[1].enter(1, THIRD)
    windows[0].enter(1, SECOND)
    windows[0].history.save()
    windows[1] = VoyagesWindow(windows[1].cargo.document)
    windows[1].history.save()
    assert kept() == [FIRST, SECOND, THIRD]


def test_other_figures_for_the_same_voyage_need_an_answer(windows):
    windows[0].enter(1, SECOND)
    windows[0].history.save()
    windows[1].enter(1, "2|2004||2000|")
    with pytest.raises(InnageError, match="2002"):
        windows[1].history.save()
    assert kept() == [FIRST, SECOND]
    windows[1].history.save(confirm=lambda question: True)
    assert kept() == [FIRST, "2|2004||2000|"]


def test_undo_does_not_remove_the_other_windows_voyage_unasked(windows):
    for window, line in zip(windows, (SECOND, THIRD), strict=True):
        window.enter(1, line)
        window.history.save()
    windows[1].cargo.undo()
    questions = []
    windows[1].history.save(confirm=questions.append)
    assert "removed: 2" in questions[0]
    assert kept() == [FIRST, SECOND, THIRD]


def test_a_jobs_list_follows_the_library_only_when_told(windows):
    windows[0].enter(1, SECOND)
    windows[0].history.save()
    windows[1].history.refresh()
    assert windows[1].model.texts["voyages"] == FIRST
    windows[1].history.take_stored()
    assert windows[1].model.texts["voyages"].splitlines() == [FIRST, SECOND]


def test_add_voyage_keeps_what_a_window_kept_while_it_ran(windows, cli, monkeypatch):
    windows[0].enter(1, SECOND)
    monkeypatch.setattr(cargo_command, "deliver", lambda *_: windows[0].history.save())
    sheet = write_csv("in.csv", [["Tank", "TOV (bbl)", "Temp (F)", "API"], [1, 3003, 60, 30]])
    flags = "--detail=Vessel=Star --detail=Voyage=3 --reference=3000bbl --compare=tcv --add-voyage=load"
    cli(f"cargo {sheet} --commodity crude {flags}")
    assert [line[0] for line in kept()] == ["1", "2", "3"]
