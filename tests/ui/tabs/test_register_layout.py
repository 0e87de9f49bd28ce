from PySide6.QtWidgets import QTreeWidgetItem

from innage.viewmodels.register import HEADINGS

ROW = dict.fromkeys(HEADINGS, "A rather long name of something") | {
    "number": "RTM1-2026-0007",
    "issued": "2026-12-24",
    "quantity": "1,234,567.891",
    "unit": "MT in air",
    "status": "",
}


def show_register(window, qtbot):
    """Show the Register tab on a small screen, with one row of long texts."""
    window.resize(1093, 614)
    tab = window.show_page("register")
    tab.empty.hide()
    tab.split.show()
    tab.entries.addTopLevelItem(QTreeWidgetItem([ROW[column] for column in HEADINGS]))
    qtbot.wait(1)
    tab.entries.fit_columns()
    return tab


def test_the_preview_is_beside_the_list(window, qtbot):
    tab = show_register(window, qtbot)
    assert tab.preview.x() > tab.entries.geometry().right()
    assert tab.preview.height() == tab.entries.height()


def test_long_names_leave_the_quantity_whole_and_in_sight(window, qtbot):
    entries = show_register(window, qtbot).entries
    column = list(HEADINGS).index("quantity")
    assert entries.sizeHintForColumn(column) <= entries.columnWidth(column)
    assert entries.columnViewportPosition(column) + entries.columnWidth(column) <= entries.viewport().width()
