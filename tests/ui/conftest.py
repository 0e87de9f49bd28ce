import sys
from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from innage.cargo.document import JobDocument
from innage.storage.store import Store
from innage.ui import app
from innage.ui.dialogs import prompts
from innage.ui.dialogs.capacity import CapacityImportDialog
from innage.ui.window import Window
from innage.viewmodels.capacity_import import CapacityImportModel, OpenedFile
from innage.viewmodels.tabs import tab_index
from innage.worksheet.fields import ParseContext

SHEET_SETTINGS = {
    "commodity": "products",
    "base": "15C",
    "volume_unit": "m3",
    "temperature_unit": "C",
    "density_unit": "g/mL",
    "weight_unit": "MT",
}


@pytest.fixture
def open_window(qtbot):
    opened = []

    def make():
        window = Window()
        window.resize(1350, 700)
        window.show()
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        opened.append(window)
        return window

    yield make
    for window in opened:
        window.session.close()
        window.hide()
        window.deleteLater()
    QApplication.clipboard().clear()  # Qt's offscreen clipboard outlives Python, and crashes if it holds Python's data.
    qtbot.wait(1)


@pytest.fixture
def first_page():
    """Return the name of the page that `window` opens at, or None for the usual one."""
    return


@pytest.fixture
def window(open_window, first_page):
    """Open a window that has already asked for the issuer, and was given none."""
    if first_page:
        Store("session-1").update(tab=tab_index(first_page))
    opened = open_window()
    opened.session.set(issuer={"issuer": "", "address": ""})
    return opened


@pytest.fixture
def boxes(monkeypatch):
    """Collect the texts of the message boxes, and answer each with its first button."""
    seen = []

    def answer(box):
        seen.append(box.text())
        for button in box.buttons():
            if box.buttonRole(button) == QMessageBox.ButtonRole.AcceptRole:
                return button.click()
        return None

    monkeypatch.setattr(QMessageBox, "exec", answer)
    return seen


@pytest.fixture
def choose_button(monkeypatch):
    """Answer every message box with the button that has a given caption."""

    def choose(caption):
        def answer(box):
            next(button for button in box.buttons() if button.text() == caption).click()

        monkeypatch.setattr(QMessageBox, "exec", answer)

    return choose


@pytest.fixture
def errors_shown(monkeypatch, boxes):
    monkeypatch.setattr(sys, "excepthook", app.show_error)
    return boxes


@pytest.fixture
def save_as(monkeypatch):
    return lambda name: monkeypatch.setattr(prompts, "save_path", lambda *_: Path(name))


@pytest.fixture
def in_dialog(qtbot):
    """Call `opener`, let `act` use the dialog that it opens, and close that dialog."""

    def run(opener, act):
        outcome = []

        def inside():
            dialog = QApplication.activeModalWidget()
            if not isinstance(dialog, prompts.Dialog):
                timer.start(10)
                return
            try:
                outcome.append(act(dialog))
            except BaseException as error:
                outcome.append(error)
            if dialog.isVisible():
                dialog.reject()

        timer = QTimer(singleShot=True)
        timer.timeout.connect(inside)
        timer.start(0)
        before = QApplication.activeWindow()
        opener()
        timer.stop()
        before.activateWindow()  # as a window manager would
        qtbot.waitUntil(before.isActiveWindow)
        if isinstance(outcome[0], BaseException):
            raise outcome[0]
        return outcome[0]

    return run


@pytest.fixture
def capacity_dialog(window):
    """Make the dialog that imports the capacity tables in a file or a folder, for the ship S."""

    def make(name):
        model = CapacityImportModel(ParseContext(), OpenedFile.read(Path(name))._replace(suggested_name="S"))
        model.check()
        return CapacityImportDialog(window, model)

    return make


@pytest.fixture
def tab(window):
    """Return the page of a sheet of tanks, for refined products in g/mL at 15 °C, with the focus in its grid."""
    window.session.cargo().replace(JobDocument(SHEET_SETTINGS))
    tab = window.show_page("cargo")
    tab.view.setFocus()
    return tab


@pytest.fixture
def press(qtbot):
    def keys(*strokes, modifier=Qt.KeyboardModifier.NoModifier):
        for stroke in strokes:
            for key in stroke if isinstance(stroke, str) else [stroke]:
                qtbot.keyClick(QApplication.focusWidget(), key, modifier)

    return keys


@pytest.fixture
def paste(press):
    """Pastes rows of cells as Excel puts them on the clipboard."""

    def block(rows):
        QApplication.clipboard().setText("".join("\t".join(map(str, row)) + "\r\n" for row in rows))
        press("v", modifier=Qt.KeyboardModifier.ControlModifier)

    return block
