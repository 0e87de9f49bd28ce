"""Tab reaches every control of a page or a dialog, and comes round again."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractItemView, QApplication, QWidget
from tables import box_by_trim

from innage.storage.paths import shipped
from innage.viewmodels.cargo import navigation
from innage.viewmodels.tabs import ProductKind


def name_of(widget):
    return widget.accessibleName() or (widget.text() if hasattr(widget, "text") else type(widget).__name__)


def round_by_tab():
    """Return the widgets in the order of the Tab key. Esc leaves a grid that keeps Tab for its own cells."""
    stops = []
    while (here := QApplication.focusWidget()) not in stops:
        stops.append(here)
        keeps_tab = isinstance(here, QAbstractItemView) and here.tabKeyNavigation()
        QTest.keyClick(here, Qt.Key.Key_Escape if keeps_tab else Qt.Key.Key_Tab)
    return stops


def missed(window):
    QTest.qWait(20)
    stops = round_by_tab()
    assert [name_of(stop) for stop in stops if not stop.isVisible()] == []
    controls = (each for each in window.findChildren(QWidget) if each.isVisible() and each.isEnabled())
    wanted = (each for each in controls if each.focusPolicy() & Qt.FocusPolicy.TabFocus and not each.focusProxy())
    return [name_of(each) for each in wanted if each not in stops]


@pytest.mark.parametrize("name", ["convert", "aromatic", "hydrometer", "temperature", "vcf"])
def test_a_calculator(window, name):
    page = window.show_page(name)
    assert missed(window) == []
    page.load_example()
    if hasattr(page, "inputs"):
        page.inputs.more.click()
    assert missed(window) == []


def test_the_start_page_and_each_part_of_a_job(window):
    start_page = window.show_page("cargo")
    assert missed(window) == []
    start_page.load_example()
    cargo = window.session.cargo()
    for part in filter(None, (entry.part for entry in navigation.entries(cargo.report))):
        cargo.show_part(part)
        assert missed(window) == [], part


@pytest.mark.parametrize("part", ["summary", "explanation", "vef", "voyage"])
def test_a_page_of_results(window, part):
    tab = window.show_page("cargo")
    tab.commands.jobs.load_example()
    tab.show_part(part)
    assert missed(window) == []


def test_the_preview_of_a_capacity_table(capacity_dialog, qtbot):
    dialog = capacity_dialog(box_by_trim())
    dialog.show()
    qtbot.waitUntil(dialog.answers.widgets[0].hasFocus)
    assert missed(dialog) == []


def test_the_whole_sheet_of_a_capacity_table(capacity_dialog, qtbot):
    dialog = capacity_dialog(box_by_trim())
    dialog.show()
    dialog.point()
    qtbot.waitUntil(dialog.pointing.picker.grid.hasFocus)
    assert missed(dialog) == []


def test_the_register(window, cli):
    cli("temperature 18C --issue")
    window.show_page("register")
    assert missed(window) == []


@pytest.mark.parametrize("name", ["convert", "hydrometer", "vcf"])
def test_tab_goes_down_the_page(window, name):
    page = window.show_page(name)
    page.form.replace({"commodity": "chemical"})
    page.inputs.more.click()
    page.inputs.focus_field(page.model.spec.cargo[0])
    QTest.qWait(20)
    in_the_form = [stop for stop in round_by_tab() if page.inputs.isAncestorOf(stop)]
    heights = [stop.mapTo(page.inputs, stop.rect().center()).y() // 4 for stop in in_the_form]
    assert heights == sorted(heights)
    assert page.inputs.more in in_the_form


LOADING = shipped("resources/examples/loading.csv")
DIALOGS = {
    "certificate": lambda window: window.certify(),
    "table": lambda window: window.commands.lookup_table(),
    "aromatic": lambda window: window.commands.own_products(ProductKind.AROMATIC),
    "chemical": lambda window: window.commands.own_products(ProductKind.CHEMICAL),
    "ships": lambda window: window.commands.ships(),
    "issuer": lambda window: window.commands.issuer(),
    "verify": lambda window: window.commands.verify(),
    "ullage": lambda window: window.commands.import_ullage(LOADING),
    "batch": lambda window: window.commands.spreadsheet("vcf", LOADING),
}


@pytest.mark.parametrize("name", DIALOGS)
def test_a_dialog(window, in_dialog, qtbot, name):
    def walk(dialog):
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        return missed(dialog)

    window.show_page("cargo").load_example()
    assert in_dialog(lambda: DIALOGS[name](window), walk) == []
