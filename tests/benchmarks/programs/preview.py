"""Opens the preview of the 16 tanks in job.innage, and prints the median seconds.

It times release 1.1.0 as well as this version. Each opens the preview as its own window does, with its own defaults.
"""

import importlib
import time
from pathlib import Path
from statistics import median

from PySide6.QtTest import QTest

from innage.certificates import qt
from innage.storage import jobs
from innage.ui.dialogs.certificate import CertificateDialog
from innage.ui.window import Window

app = qt.application(window=True)
window = Window()
window.show()
QTest.qWaitForWindowActive(window)
job = jobs.load(Path("job.innage"))[0]

if hasattr(window, "show_page"):
    papers = importlib.import_module("innage.cargo.attendance.papers")
    paper_model = importlib.import_module("innage.viewmodels.cargo.paper").PaperModel
    model = window.session.cargo()
    window.show_page("cargo")

    def new_dialog():
        ullage = papers.PaperKey(papers.PaperKind.ULLAGE, job.site.key)
        return CertificateDialog(window, paper_model(window.session, ullage))
else:
    model = window.show_calculator("cargo").model

    def new_dialog():
        return CertificateDialog(window, window.session, ["cargo"])


def at_temperature(celsius):
    return job.with_each_row(lambda row: {**row, "temperature": f"{celsius:.1f} C"})


times = []
for count in range(9):
    model.replace(at_temperature(20 + count / 10))  # The job is new, so no cache has its tanks.
    app.processEvents()
    start = time.perf_counter()
    dialog = new_dialog()
    dialog.show()
    dialog.grab()
    times.append(time.perf_counter() - start)
    dialog.hide()
window.session.close()
print(median(times))
