"""An empty tab, its example, the folded fields, and the smallest screen."""

import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QAbstractScrollArea, QPushButton, QScrollArea

from innage import calculators
from innage.viewmodels.cargo import navigation
from innage.viewmodels.tabs import TABS, TabKind

# 1366×768 at 125 % is 1093×614, of which Windows keeps some for the title and the taskbar.
SMALLEST = 1093, 560


@pytest.mark.parametrize("name", calculators.NAMES)
def test_an_empty_tab_marks_no_field(window, name):
    assert not any(view.message_text for view in window.show_page(name).inputs.views.values())


@pytest.mark.parametrize("name", calculators.NAMES)
def test_the_example_gives_the_factor_the_bulk_quantity_and_the_rounding(window, name):
    page = window.show_page(name)
    page.load_example()
    assert "—" not in [view.number.text() for view in (page.answer.factor, page.answer.bulk, page.answer.lead)]


def test_a_rare_field_is_folded_until_it_counts(window):
    page = window.show_page("hydrometer")
    inputs = page.inputs
    meniscus, correction = inputs.views["meniscus"], inputs.views["correction"]
    assert not meniscus.isVisible()
    inputs.more.click()
    meniscus.input.setText("0.1")
    inputs.more.click()
    assert meniscus.isVisible() and not correction.isVisible()
    meniscus.input.clear()
    assert meniscus.isVisible()
    page.form.replace({"correction": "0.2"})
    assert correction.isVisible() and not meniscus.isVisible()


def test_the_help_follows_the_focus(window):
    inputs = window.show_page("convert").inputs
    inputs.views["quantity"].input.setFocus()
    assert "Barrels" in inputs.help.text()


@pytest.mark.parametrize("name", calculators.NAMES)
def test_a_calculator_works_at_half_of_the_screen(window, qtbot, name):
    page = window.show_page(name)
    page.load_example()
    page.model.submit()
    page.load_example()
    window.resize(683, 690)
    qtbot.wait(50)
    needed = [page.inputs.add_button, page.answer.lead.number, page.details.log, page.certify_button]
    assert window.width() == 683
    assert [widget for widget in needed if not in_sight(window, widget)] == []


def in_sight(window, widget):
    return window.rect().contains(QRect(widget.mapTo(window, QPoint()), widget.size()))


@pytest.mark.parametrize("index", range(len(TABS)))
def test_every_tab_fits_the_smallest_screen(window, qtbot, cli, index):
    def check():
        qtbot.wait(20)
        assert window.size().toTuple() == SMALLEST
        area = window.tabs.currentWidget().findChild(QScrollArea)
        assert (area.horizontalScrollBar().maximum(), area.verticalScrollBar().maximum()) == (0, 0)
        buttons = [button for button in page.findChildren(QPushButton) if button.isVisible()]
        assert [button.text() for button in buttons if not in_sight(window, button)] == []
        if TABS[index].kind is TabKind.CALCULATORS:
            views = [view for view in page.findChildren(QAbstractScrollArea) if view.isVisible()]
            assert [view.horizontalScrollBar().maximum() for view in views] == [0] * len(views)

    window.resize(*SMALLEST)
    window.tabs.setCurrentIndex(index)
    page = window.page()
    check()
    cli("temperature 18C --issue")
    window.session.register_changed.emit()
    page.load_example()
    check()
    if TABS[index].kind is TabKind.CALCULATORS:
        for detail in range(page.details.tabs.count()):
            page.details.show_detail(detail)
            check()
    if TABS[index].kind is TabKind.CARGO:
        cargo = window.session.cargo()
        for part in filter(None, (entry.part for entry in navigation.entries(cargo.report))):
            cargo.show_part(part)
            page = window.page()
            check()


def test_the_reading_that_a_weight_comes_from_is_ticked_with_it(window, in_dialog):
    tab = window.show_page("hydrometer")
    tab.load_example()
    tab.use_button.menu().aboutToShow.emit()
    tab.use_button.menu().actions()[0].trigger()
    assert in_dialog(window.certify, lambda dialog: dialog.model.chosen) == {"hydrometer", "convert"}
    window.page().inputs.views["density"].input.setText("36")
    assert in_dialog(window.certify, lambda dialog: dialog.model.chosen) == {"convert"}
