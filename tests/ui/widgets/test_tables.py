from decimal import Decimal
from types import SimpleNamespace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import QApplication

from innage.ui import theme
from innage.ui.widgets.basic import Toast
from innage.ui.widgets.tables import TableView, WorkingView
from innage.worksheet.calculation import Step, Table
from innage.worksheet.fields import ParseContext

FIGURES = ("42107.7820", "134.8", "57498562")
TABLE = Table("", ("Name", "Figure"), tuple(("=1+1", Decimal(text)) for text in FIGURES))


@pytest.fixture
def view(qtbot):
    qtbot.addWidget(view := TableView("Figures"))
    view.resize(150, 200)
    view.show()
    view.display(TABLE, ".")
    return view


def test_one_figure_is_copied_alone_and_text_stays_text(view, qtbot):
    for column, copied in ((1, "42107.7820"), (0, "'=1+1")):
        view.setCurrentIndex(view.model().index(0, column))
        qtbot.keyClick(view, "c", Qt.KeyboardModifier.ControlModifier)
        assert QApplication.clipboard().text() == copied


def test_a_screen_reader_gets_each_cell(view):
    table = QAccessible.queryAccessibleInterface(view)
    spoken = [table.child(index).text(QAccessible.Text.Name) for index in range(table.childCount())]
    assert {"Figure", "42,107.7820", "134.8", "57,498,562"} <= set(spoken)


def test_figures_are_whole_and_line_up_on_the_mark(view):
    advance = view.fontMetrics().horizontalAdvance
    shown = [view.model().index(row, 1).data() for row in range(3)]
    tails = [advance(text.lstrip("0123456789,")) for text in shown]
    assert max(tails) - min(tails) <= 2 and view.columnWidth(1) > max(map(advance, shown))


def test_what_changed_while_it_was_hidden_is_there_when_it_is_shown(view):
    view.hide()
    view.display(Table("", ("Tank", "Note", "GSV"), (("1P", "slack", Decimal("7.5")),)), ",")
    view.show()
    model = view.model()
    assert [model.index(0, column).data() for column in range(model.columnCount())] == ["1P", "slack", "7,5"]
    assert model.rowCount() == 1 and model.headerData(2, Qt.Orientation.Horizontal) == "GSV"


def test_it_is_on_the_ground_of_an_input(view):
    image = view.viewport().grab().toImage()
    assert image.pixelColor(image.rect().bottomLeft()) == view.palette().base().color()


def test_a_changed_cell_is_read_aloud_and_drawn_as_in_a_new_table(view, qtbot):
    """The figures trade places, so each gains or loses its padding; and one gives way to words."""
    rows = (("a", Decimal("134")), ("b", "none"), ("c", Decimal("42107.7820")))
    changed = TABLE._replace(rows=rows)
    qtbot.addWidget(new := TableView("Figures"))
    new.resize(view.size())
    new.show()
    for each in (view, new):
        each.display(changed, ".")
    QApplication.processEvents()
    assert view.viewport().grab().toImage() == new.viewport().grab().toImage()
    table = QAccessible.queryAccessibleInterface(view)
    spoken = {table.child(index).text(QAccessible.Text.Name) for index in range(table.childCount())}
    assert {"134", "none", "42,107.7820"} <= spoken and not {"134.8", "57,498,562"} & spoken


def click(qtbot, view, row, column):
    centre = view.visualRect(view.model().index(row, column)).center()
    qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=centre)


def confirmations(view):
    return [toast.text() for toast in view.findChildren(Toast) if toast.isVisible()]


@pytest.mark.parametrize(("mark", "copied"), [(".", "42107.7820"), (",", "42107,7820")])
def test_a_click_copies_the_bare_figure_and_says_so(view, qtbot, mark, copied):
    view.resize(400, 200)
    view.display(TABLE, mark)
    click(qtbot, view, 0, 1)
    assert QApplication.clipboard().text() == copied
    assert confirmations(view) == [f"✓ Copied {copied}"]


def test_a_click_on_words_leaves_the_clipboard_alone(view, qtbot):
    QApplication.clipboard().setText("kept")
    click(qtbot, view, 0, 0)
    assert (QApplication.clipboard().text(), confirmations(view)) == ("kept", [])


@pytest.fixture
def working(qtbot):
    steps = [Step("In °C", "(F − 32) / 1.8", "(18 − 32) / 1.8", "−7.8", "C", "4.1")] * 2
    theme.apply("light")
    qtbot.addWidget(view := theme.style_window(WorkingView()))
    view.resize(650, 300)
    view.show()
    view.display(SimpleNamespace(working=steps, warnings=[], context=ParseContext()))
    return view


def test_the_working_has_one_row_for_each_step(working):
    assert working.model().rowCount() == 2
    assert working.model().index(0, 1).data() == "(F − 32) / 1.8\n(18 − 32) / 1.8"


def test_the_working_needs_no_scrolling_sideways_at_650_pixels(working):
    assert working.horizontalHeader().length() <= working.viewport().width()


def test_a_negative_result_is_copied_with_a_plain_minus(working, qtbot):
    click(qtbot, working, 0, 2)
    assert QApplication.clipboard().text() == "-7.8"


def test_words_that_wrap_get_a_higher_row(view):
    view.resize(330, 200)
    view.display(Table("", ("Name", "Figure"), (("word " * 20, Decimal(1)), ("word", Decimal(2)))), ".")
    assert view.rowHeight(0) > 3 * view.fontMetrics().height() > view.rowHeight(1)
