"""A change that would give figures in the sheet another meaning is asked about."""

import pytest
from grid import total
from support import TANKS

from innage.importers import example
from innage.ui.dialogs import prompts, ships

GSV, WEIGHT = "2,793.870", "2,120.9677"


@pytest.fixture
def answering(monkeypatch):
    """Answers each question with the button of that place, or cancels. Gives the list of the questions."""

    def use(place):
        asked = []

        def ask(parent, text, captions):
            asked.append(text)
            return None if place is None else list(captions)[place]

        monkeypatch.setattr(prompts, "ask", ask)
        return asked

    return use


def choose(tab, name, key):
    box = tab.bar.sheet.views[name].input
    box.setCurrentIndex(box.findData(key))
    box.activated.emit(box.currentIndex())


def test_a_cancelled_change_of_unit_changes_nothing(tab, paste, answering):
    paste(TANKS)
    asked = answering(None)
    choose(tab, "volume_unit", "L")
    assert "778.91 m³" in asked[0]
    assert (total(tab), tab.bar.sheet.views["volume_unit"].input.key()) == (GSV, "m3")


def test_choosing_the_old_unit_after_cancelling_is_not_asked_about(tab, paste, answering):
    paste(TANKS)
    asked = answering(None)
    choose(tab, "volume_unit", "L")
    choose(tab, "volume_unit", "m3")
    assert len(asked) == 1


def test_figures_that_keep_their_unit_give_results_in_the_new_one(tab, paste, answering):
    paste(TANKS)
    answering(0)
    choose(tab, "volume_unit", "L")
    assert (total(tab), total(tab, "weight_vacuo")) == ("2,793,870", WEIGHT)


def test_undoing_a_change_of_unit_leaves_nothing_to_ask(tab, paste, answering):
    paste(TANKS)
    answering(0)
    choose(tab, "volume_unit", "L")
    tab.undo()
    assert (total(tab), tab.survey.rows[0]["tov"]) == (GSV, "778.91")
    asked = answering(None)
    choose(tab, "volume_unit", "m3")
    assert not asked


def test_figures_can_be_relabelled_with_the_new_unit(tab, paste, answering):
    paste(TANKS)
    answering(1)
    choose(tab, "volume_unit", "L")
    assert total(tab, "tov") == "2,822"  # 779 + 781 + 1,204 + 58


def test_another_ship_does_not_inherit_the_readings_unasked(tab, window, paste, answering, monkeypatch):
    def chosen(dialog):
        dialog.model.ship = example.ship()
        return True

    monkeypatch.setattr(ships.ShipsDialog, "run", chosen)
    paste(TANKS)
    answering(None)
    window.commands.ships()
    assert tab.survey.site.ship is None and total(tab) == GSV
    answering(0)
    window.commands.ships()
    assert tab.survey.site.ship and not tab.survey.typed.has_readings
