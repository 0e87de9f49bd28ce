from support import python

OPENED = """
import sys
from innage.certificates import qt
app = qt.application(window=True)
from innage.ui.window import Window
window = Window()
window.show()
print(*sorted(name for name in sys.modules if name.startswith(("innage.calculators.", "innage.cargo"))))
"""


def test_the_window_does_not_load_the_calculators_of_other_tabs():
    loaded = python("-c", OPENED, QT_QPA_PLATFORM="offscreen").stdout.split()
    assert loaded == ["innage.calculators.convert", "innage.calculators.rebasing", "innage.calculators.units"]
