import pytest
from PySide6.QtCore import Qt

from innage.viewmodels.tabs import TABS


@pytest.fixture
def strip(window, qtbot):
    window.resize(683, 614)
    qtbot.waitUntil(window.tab_strip.more.isVisible)
    return window.tab_strip


def visible_tabs(strip):
    return [strip.bar.tabText(index) for index in range(strip.bar.count()) if strip.bar.isTabVisible(index)]


def menu_actions(strip):
    strip.menu.aboutToShow.emit()
    return strip.menu.actions()


def test_a_wide_window_shows_every_tab(window):
    assert len(visible_tabs(window.tab_strip)) == len(TABS)
    assert not window.tab_strip.more.isVisible()


def test_a_narrow_window_has_the_other_tabs_under_more(window, strip):
    assert window.width() == 683
    assert len(visible_tabs(strip)) + len(menu_actions(strip)) == len(TABS)
    assert menu_actions(strip)[-1].text() == "Register"


def test_a_tab_that_is_chosen_under_more_becomes_visible(window, strip, qtbot):
    menu_actions(strip)[-1].trigger()
    qtbot.wait(1)
    assert window.model.tab.title == visible_tabs(strip)[-1] == "Register"
    assert strip.bar.tabText(strip.bar.currentIndex()) == "Register"
    assert strip.bar.geometry().right() < strip.more.x() < strip.more.geometry().right() < 683


def test_a_click_on_a_tab_shows_its_page(window, strip, qtbot):
    qtbot.mouseClick(strip.bar, Qt.MouseButton.LeftButton, pos=strip.bar.tabRect(2).center())
    assert window.model.tab.title == "Hydrometer"


def test_ctrl_tab_reaches_the_tabs_under_more(window, strip, press):
    press(*[Qt.Key.Key_Tab] * (len(TABS) - 1), modifier=Qt.KeyboardModifier.ControlModifier)
    assert window.model.tab.title == "Register"
