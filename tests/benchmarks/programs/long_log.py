"""Times Aromatic VCF with the log that is in the data folder. `long_log.py ROWS` only fills that log.

It prints four times in milliseconds: the processor time until the window is shown, and the medians of a keystroke just
after the start, of a keystroke once the log is shown, and of an added row.
"""

import random
import sys
import time
from datetime import datetime
from statistics import median

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from innage.certificates import qt
from innage.logs.entry import LogEntry
from innage.ui.widgets.log_view import LogView
from innage.ui.window import Window

app = qt.application(window=True)
dice = random.Random(1)


def rail_car():
    readings = {"temperature": f"{dice.uniform(20, 35):.1f} C", "volume": f"{dice.randrange(30000, 36000)} L"}
    return {"product": "p-xylene", "density": "0.8646 g/mL", "base": "15C", **readings}


def milliseconds(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    for _ in range(4):  # Qt puts some painting off to a later turn.
        app.processEvents()
    return (time.perf_counter() - start) * 1000


def keystroke(edit):
    keys = [key for _ in range(10) for key in (*dice.choices("123456789", k=3), *[Qt.Key.Key_Backspace] * 3)]
    return median(milliseconds(QTest.keyClick, edit, key) for key in keys)


def fill(count):
    window = Window()
    window.show_page("aromatic").load_example()
    entries = [LogEntry(rail_car(), ".", f"Car {n}", datetime.now()) for n in range(count)]
    window.session.log("aromatic").add_entries(entries)
    window.session.close()


def measure():
    window = Window()
    window.show()
    app.processEvents()
    opening = time.process_time() * 1000
    QTest.qWaitForWindowActive(window)
    (view,) = (view for view in window.findChildren(LogView) if view.isVisible())
    (edit,) = (edit for edit in window.findChildren(QLineEdit) if edit.isVisible() and edit.text() == "31.7")
    edit.end(False)
    early = keystroke(edit)
    count = view.model.count
    while count and view.table is None:
        app.processEvents()
    settled = keystroke(edit)
    adding = median(milliseconds(view.model.add, rail_car(), "Car") for _ in range(30))
    assert view.table.rows.model().rowCount() == count + 30
    window.session.close()
    print(opening, early, settled, adding)


if sys.argv[1:]:
    fill(int(sys.argv[1]))
else:
    measure()
