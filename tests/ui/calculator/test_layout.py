import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox

from innage.ui.calculator.page import CalculatorsTab


@pytest.fixture
def settle(qtbot):
    """Let Qt pass a change of size up through the nested layouts."""

    def run():
        for _ in range(10):
            QApplication.processEvents()

    return run


@pytest.mark.parametrize("widths", [[1350], [683], [683, 1350]])
def test_messages_make_room_for_themselves_in_the_form(window, settle, widths):
    page = window.show_page("aromatic")
    for width in widths:
        window.resize(width, 700)
        settle()
    page.form.fill({"product": "p-xylene", "density": "8", "temperature": "35129"})
    settle()
    views = [view for view in page.inputs.views.values() if view.isVisible()]
    assert page.inputs.views["temperature"].message_text
    assert [view.label.text() for view in views if view.height() < view.heightForWidth(view.width())] == []


def test_the_log_stays_in_place_when_an_answer_appears(window, settle):
    page = window.show_page("aromatic")
    settle()
    before = page.details.y()
    page.load_example()
    settle()
    assert page.details.y() == before


def test_the_instrument_is_shown_whole(window, settle):
    page = window.show_page("hydrometer")
    page.form.fill({"instrument": "glass-15C"})
    settle()
    assert page.inputs.views["instrument"].input.shown_text() == "Glass, calibrated at 15 °C"


def test_a_choice_that_does_not_fit_keeps_its_unit(window, settle):
    page = window.show_page("hydrometer")
    page.form.fill({"instrument": "glass-15C"})
    box = page.inputs.views["instrument"].input
    box.setFixedWidth(140)
    assert "…" in box.shown_text()
    assert box.shown_text().endswith("15 °C")


def test_a_click_on_units_puts_the_cursor_in_the_quantity(window, qtbot):
    window.show_page("temperature")
    tab = window.findChild(CalculatorsTab)
    qtbot.mouseClick(tab.switch, Qt.MouseButton.LeftButton, pos=tab.switch.tabRect(1).center())
    assert QApplication.focusWidget() is tab.front().inputs.views["value"].input


def test_new_log_returns_the_cursor_to_the_form(window, qtbot):
    page = window.show_page("aromatic")
    page.load_example()
    page.model.submit()
    page.details.log.new_link.setFocus()
    page.details.log.new_link.click()
    assert QApplication.focusWidget() is page.inputs.views["temperature"].input


@pytest.mark.parametrize(("width", "orientation"), [(683, Qt.Orientation.Vertical), (1093, Qt.Orientation.Horizontal)])
def test_the_registers_preview_goes_below_its_list_in_a_narrow_window(window, settle, width, orientation):
    page = window.show_page("register")
    window.resize(width, 614)
    settle()
    assert page.split.orientation() == orientation


def test_the_buttons_of_the_base_question_are_not_cut_off(window, monkeypatch, settle):
    missing_pixels = []

    def measure(box):
        box.show()
        settle()
        missing_pixels.extend(button.sizeHint().width() - button.width() for button in box.buttons())
        box.hide()

    monkeypatch.setattr(QMessageBox, "exec", measure)
    page = window.show_page("aromatic")
    page.load_example()
    page.inputs.views["base"].choose("20C")
    assert max(missing_pixels) <= 0


def test_a_message_under_the_last_field_is_scrolled_into_view(window, settle):
    window.resize(1093, 614)
    page = window.show_page("hydrometer")
    page.form.fill({"commodity": "products", "instrument": "digital", "reading": "800 kg/m3", "temperature": "25 C"})
    page.inputs.more.click()
    view = page.inputs.views["estimate"]
    view.take_focus()
    settle()
    page.form.type("estimate", "gasoline")
    settle()
    assert view.message.visibleRegion().boundingRect() == view.message.rect()


@pytest.mark.parametrize("name", ["vcf", "aromatic"])
def test_the_choices_for_a_weight_appear_under_it(window, qtbot, name):
    page = window.show_page(name)
    page.form.fill({"weight": "1875 MT"})
    views = [page.inputs.views[field] for field in ("weight", "air", "volume_unit")]
    qtbot.waitUntil(lambda: all(view.isVisible() for view in views) and views[0].y() < views[1].y() < views[2].y())
