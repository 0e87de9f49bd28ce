"""Messages, file dialogs, and long work that leaves the window alive."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QStandardPaths, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QInputDialog, QMessageBox, QProgressDialog, QWidget

from innage.progress import Progress
from innage.ui import theme

T = TypeVar("T")
SPREADSHEETS = "Spreadsheets (*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt);;All files (*)"
_showing: set[str] = set()
_documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
_folder = [_documents if Path(_documents).is_dir() else str(Path.home())]  # where the last file was


class Dialog(QDialog):
    """Sized in lines of text, within the screen."""

    def __init__(self, parent: QWidget, title: str, width: int, height: int) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        room = self.screen().availableSize()
        self.resize(min(theme.em(self, width), room.width() - 20), min(theme.em(self, height), room.height() - 50))

    def run(self) -> bool:
        try:
            return bool(self.exec())
        finally:
            self.deleteLater()


def tell(parent: QWidget | None, text: str, bad: bool = False) -> None:
    _box(parent, text, QMessageBox.Icon.Warning if bad else QMessageBox.Icon.Information).exec()


def tell_once(text: str) -> None:
    """An error that repeats, as one in painting would, opens a single box."""
    if text not in _showing:
        _showing.add(text)
        box = _box(QApplication.activeModalWidget() or QApplication.activeWindow(), text, QMessageBox.Icon.Warning)
        box.exec()
        _showing.discard(text)


def ask(parent: QWidget, text: str, *answers: str) -> str:
    """The answer that was chosen, or "" for Cancel."""
    box = _box(parent, text, QMessageBox.Icon.Question)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    box.exec()
    return next((answer for answer, each in zip(answers, buttons, strict=True) if each is box.clickedButton()), "")


def text(parent: QWidget, title: str, label: str) -> str:
    """A line that the user types, or "" for Cancel."""
    typed, given = QInputDialog.getText(parent, title, label)
    return " ".join(typed.split()) if given else ""


def _box(parent: QWidget | None, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(icon, "Innage", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def open_path(parent: QWidget, title: str, filters: str) -> Path | None:
    return _chosen(QFileDialog.getOpenFileName(parent, title, _folder[0], filters)[0])


def open_folder(parent: QWidget, title: str) -> Path | None:
    return _chosen(QFileDialog.getExistingDirectory(parent, title, _folder[0]))


def save_path(parent: QWidget, title: str, name: str, filters: str) -> Path | None:
    """A name typed without one of the filters' endings gets the chosen filter's."""
    typed, chosen = QFileDialog.getSaveFileName(parent, title, str(Path(_folder[0], name)), filters)
    path = _chosen(typed)
    if path and f"*{path.suffix.lower()})" not in filters:
        path = path.with_name(path.name + (chosen or filters).partition("*")[2].partition(")")[0])
        if path.exists() and not ask(parent, f"{path.name} exists already.", "Replace"):
            return None
    return path


def _chosen(name: str) -> Path | None:
    if name:
        _folder[0] = str(Path(name).parent)
    return Path(name) if name else None


class _Cancelled(Exception):
    pass


def run_long(parent: QWidget, text: str, work: Callable[[Progress], T]) -> T | None:
    """Runs `work` in a thread. Its calls of `progress` raise once the user cancels, and None is returned."""
    outcome: Future[T] = Future()
    cancelled, reached = threading.Event(), [0, 0]

    def progress(done: int, total: int) -> None:
        reached[:] = done, total
        if cancelled.is_set():
            raise _Cancelled

    def run() -> None:
        try:
            outcome.set_result(work(progress))
        except BaseException as error:
            outcome.set_exception(error)

    dialog = QProgressDialog(text, "Cancel", 0, 0, parent, autoClose=False, autoReset=False, minimumDuration=0)
    dialog.setWindowTitle("Innage")
    dialog.setModal(True)
    dialog.canceled.connect(cancelled.set)
    loop, timer = QEventLoop(), QTimer(dialog, interval=40)

    def look() -> None:
        if outcome.done():
            loop.quit()
        elif not cancelled.is_set():
            dialog.setMaximum(reached[1])
            dialog.setValue(min(reached))

    timer.timeout.connect(look)
    thread = threading.Thread(target=run)
    thread.start()
    thread.join(0.15)  # quick work needs no dialog
    if thread.is_alive():
        dialog.show()
        timer.start()
        loop.exec()
    cancelled.set()
    thread.join()
    timer.stop()
    dialog.cancel()
    dialog.deleteLater()
    return None if isinstance(outcome.exception(), _Cancelled) else outcome.result()
