"""Opens the window on a stored session, types in the named field, and prints the median milliseconds.

It uses only what release 1.1.0 also has, so that it can time both versions.
"""

import random
import sys
import time
from statistics import median

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from innage.certificates import qt
from innage.ui.window import Window

app = qt.application(window=True)
window = Window()
window.show()
QTest.qWaitForWindowActive(window)
edit = next(edit for edit in window.findChildren(QLineEdit, sys.argv[1]) if edit.isVisible() and "." in edit.text())
edit.setFocus()
edit.end(False)
app.processEvents()
first_picture = window.grab().toImage()
dice = random.Random(1)
times = []
for _ in range(30):
    for key in [*dice.choices("123456789", k=3), *[Qt.Key.Key_Backspace] * 3]:
        start = time.perf_counter()
        QTest.keyClick(edit, key)
        for _ in range(4):  # Qt puts some painting off to a later turn.
            app.processEvents()
        times.append(time.perf_counter() - start)
QTest.keyClicks(edit, "777")
app.processEvents()
results = window.rect().adjusted(window.width() // 3, 0, 0, 0)
assert window.grab().toImage().copy(results) != first_picture.copy(results), "The results did not follow the typing."
window.session.close()
print(median(times) * 1000)
