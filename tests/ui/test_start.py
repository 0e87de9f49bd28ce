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


def test_the_window_loads_only_the_calculator_that_it_shows():
    assert python("-c", OPENED, QT_QPA_PLATFORM="offscreen").stdout.split() == ["innage.calculators.convert"]
