"""Opens the window on a stored job, types in the field or cell that holds a text, and prints the median milliseconds.

It uses only what release 1.1.0 also has, so that it can time both versions.
"""

import random
import sys
import time
from statistics import median

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QTableView

from innage.certificates import qt
from innage.ui.window import Window

app = qt.application(window=True)
window = Window()
window.show()
QTest.qWaitForWindowActive(window)
tables = [table for table in window.findChildren(QTableView) if table.isVisible()]


def editor_of(text):
    for edit in window.findChildren(QLineEdit):
        if edit.isVisible() and edit.text() == text:
            return edit
    for table in tables:
        for column in range(table.model().columnCount()):
            cell = table.model().index(5, column)
            if cell.data(Qt.ItemDataRole.EditRole) == text:
                table.setCurrentIndex(cell)
                table.edit(cell)
                return table.focusWidget()
    sys.exit(f"No field, and no cell of the sixth row, holds {text}.")


def totals():
    (model,) = (table.model() for table in tables if table.model().index(0, 0).data() == "Total")
    return tuple(model.index(0, column).data() for column in range(model.columnCount()))


editor = editor_of(sys.argv[1])
editor.end(False)
dice = random.Random(1)
times = []
seen = set()
for _ in range(20):
    for key in dice.choices("123456789", k=3):  # Nearly every value is new, so no cache has its tanks.
        start = time.perf_counter()
        QTest.keyClick(editor, key)
        for _ in range(4):  # Qt puts some painting off to a later turn.
            app.processEvents()
        times.append(time.perf_counter() - start)
    seen.add(totals())
    for _ in range(3):
        QTest.keyClick(editor, Qt.Key.Key_Backspace)
    app.processEvents()
assert len(seen) > 3, "The totals did not follow the typing."
QTest.keyClick(editor, Qt.Key.Key_Escape)
window.session.close()
print(median(times) * 1000)
