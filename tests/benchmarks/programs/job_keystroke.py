"""Types in a survey of 40 tanks, and prints the median milliseconds. The job has "one" survey or "four"."""

import random
import sys
import time
from statistics import median

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from innage.cargo.attendance import structure
from innage.cargo.document import SurveyDocument
from innage.cargo.kinds import Operation
from innage.certificates import qt
from innage.ui.window import Window

SETTINGS = {"commodity": "crude", "base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
TANKS = tuple(
    {"tank": f"T{n}", "tov": f"{1000 + n}.", "temperature": f"{20 + n / 10:.1f}", "density": "850"} for n in range(40)
)

job = structure.new_job(Operation.LOAD if sys.argv[1] == "four" else None, SETTINGS)
for key in job.survey_keys:
    job = job.with_survey_at(key, SurveyDocument(TANKS))
app = qt.application(window=True)
window = Window()
window.show()
QTest.qWaitForWindowActive(window)
window.session.cargo().replace(job)
page = window.show_page("cargo")
page.view.go_to(5, "tov")
page.view.edit(page.view.currentIndex())
editor = page.view.focusWidget()
editor.end(False)
dice = random.Random(1)
times = []
seen = set()
for _ in range(10):
    for key in [*dice.choices("123456789", k=3), *[Qt.Key.Key_Backspace] * 3]:
        start = time.perf_counter()
        QTest.keyClick(editor, key)
        for _ in range(4):  # Qt puts some painting off to a later turn.
            app.processEvents()
        times.append(time.perf_counter() - start)
        seen.add(tuple(page.grid.totals()[-1]))
assert len(seen) > 3, "The totals did not follow the typing."
QTest.keyClick(editor, Qt.Key.Key_Escape)
window.session.close()
print(median(times) * 1000)
