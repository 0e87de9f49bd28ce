"""Opens the window on a session whose draft aft is 9.2 m, types in that field, and prints the median milliseconds.

It uses only what release 1.1.0 also has, so that it can time both versions.
"""

import random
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
(draft,) = (edit for edit in window.findChildren(QLineEdit) if edit.isVisible() and edit.text() == "9.2")
draft.end(False)
dice = random.Random(1)
times = []
for _ in range(20):
    for key in dice.choices("123456789", k=3):  # Nearly every draft is new, so no cache has its tanks.
        start = time.perf_counter()
        QTest.keyClick(draft, key)
        for _ in range(4):  # Qt puts some painting off to a later turn.
            app.processEvents()
        times.append(time.perf_counter() - start)
    for _ in range(3):
        QTest.keyClick(draft, Qt.Key.Key_Backspace)
    app.processEvents()
first_cells = [table.model().index(0, 0).data() for table in window.findChildren(QTableView) if table.isVisible()]
assert "Total" in first_cells
window.session.close()
print(median(times) * 1000)
