"""Opens a bare window or Innage's, says when it is painted, and then how much memory it holds when idle."""

import sys
import time


def report(app):
    window = next(window for window in app.topLevelWindows() if window.isVisible())
    while not window.isExposed():
        app.processEvents()
    app.processEvents()
    print("painted", flush=True)
    for _ in range(50):
        time.sleep(0.01)
        app.processEvents()
    with open("/proc/self/status") as status:  # noqa: PTH123 - pathlib would add to the baseline
        print(next(line.split()[1] for line in status if line.startswith("VmRSS")), flush=True)


if sys.argv.pop() == "bare":
    from PySide6.QtWidgets import QApplication, QMainWindow

    app = QApplication([])
    window = QMainWindow()
    window.resize(1340, 700)
    window.show()
    report(app)
else:
    from innage.__main__ import main
    from innage.certificates import qt

    def application(make=qt.application, **options):
        app = make(**options)
        app.exec = lambda: report(app)
        return app

    qt.application = application
    main()
