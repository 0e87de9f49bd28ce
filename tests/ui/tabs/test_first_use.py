"""An empty tab, its example, the folded fields, and the smallest screen."""

import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QPushButton, QScrollArea

from innage import calculators
from innage.viewmodels.tabs import TABS, TabKind

# 1366×768 at 125 % is 1093×614, of which Windows keeps some for the title and the taskbar.
SMALLEST = 1093, 560


def panel_of(window, name):
    return next(panel for panel in window.show_page(name).panels if panel.model.calculator.name == name)


@pytest.mark.parametrize("name", calculators.NAMES)
def test_an_empty_tab_offers_an_example_that_fills_every_card(window, name):
    panel = panel_of(window, name)
    assert panel.welcome.isVisible() and panel.welcome.purpose.text() == calculators.get(name).summary
    assert not any("⚠" in view.note.text() for view in panel.form.views.values())
    panel.welcome.button.click()
    assert not panel.welcome.isVisible()
    for card in panel.cards:
        assert card.figure.text() != "—"
        assert card.title.text().casefold() not in card.caption.text().casefold().splitlines()


def test_a_rare_field_is_folded_until_it_counts(window):
    panel = panel_of(window, "hydrometer")
    form = panel.form
    meniscus, correction = form.views["meniscus"], form.views["correction"]
    assert not meniscus.isVisible() and "Meniscus" in form.more.text()
    form.more.click()
    meniscus.input.setText("0.1")
    form.more.click()
    assert meniscus.isVisible() and not correction.isVisible()
    meniscus.input.clear()
    assert meniscus.isVisible()
    panel.model.replace({"correction": "0.2"})
    assert correction.isVisible() and not meniscus.isVisible()


def test_a_fields_help_shows_only_with_the_focus(window):
    views = panel_of(window, "convert").form.views
    assert views["quantity"].note.text() == ""
    views["quantity"].input.setFocus()
    assert "Barrels" in views["quantity"].note.text()


def in_sight(window, widget):
    return window.rect().contains(QRect(widget.mapTo(window, QPoint()), widget.size()))


@pytest.mark.parametrize("index", range(len(TABS)))
def test_every_tab_fits_the_smallest_screen(window, qtbot, cli, index):
    def check():
        qtbot.wait(20)
        assert window.size().toTuple() == SMALLEST
        area = window.tabs.currentWidget().findChild(QScrollArea)
        assert (area.horizontalScrollBar().maximum(), area.verticalScrollBar().maximum()) == (0, 0)
        assert all(in_sight(window, each) for each in page.findChildren(QPushButton) if each.isVisible())
        for panel in getattr(page, "panels", ()):
            views = [view for view in panel.findChildren(QAbstractScrollArea) if view.isVisible()]
            assert [view.horizontalScrollBar().maximum() for view in views] == [0] * len(views)
            assert all(card.figure.sizeHint().width() <= card.figure.width() for card in panel.cards)

    window.resize(*SMALLEST)
    window.tabs.setCurrentIndex(index)
    page = window.page()
    check()
    cli("temperature 18C --issue")
    window.session.register_changed.emit()
    page.load_example()
    check()
    for panel in getattr(page, "panels", ()):
        panel.form.more.click()
        for place in range(panel.results.count()):
            panel.results.setCurrentIndex(place)
            check()
    if TABS[index].kind is TabKind.CARGO:
        page.groups.on_board.click()
        for place in range(page.panes.count()):
            page.panes.setCurrentIndex(place)
            check()


def test_the_edge_of_the_grid_never_cuts_a_figure(window):
    window.resize(*SMALLEST)
    tab = window.show_page("cargo")
    tab.load_example()
    QApplication.processEvents()
    for view in (tab.view, tab.view.footer):
        last = view.columnAt(view.viewport().width() - 1)
        shown = view.columnViewportPosition(last)
        assert shown + view.columnWidth(last) > view.viewport().width() + 2
        row = view.viewport().grab(QRect(shown, 1, view.viewport().width() - shown, view.rowHeight(0) - 2)).toImage()
        assert len({row.pixel(x, y) for x in range(row.width()) for y in range(row.height())}) == 1


def test_the_reading_that_a_weight_comes_from_is_ticked_with_it(window, in_dialog):
    tab = window.show_page("hydrometer")
    tab.load_example()
    tab.use_button.menu().aboutToShow.emit()
    tab.use_button.menu().actions()[0].trigger()
    assert in_dialog(window.certify, lambda dialog: dialog.model.chosen) == {"hydrometer", "convert"}
    window.page().panels[0].form.views["density"].input.setText("36")
    assert in_dialog(window.certify, lambda dialog: dialog.model.chosen) == {"convert"}
