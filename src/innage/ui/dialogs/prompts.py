"""The base class of dialogs, message boxes, file choosers, and the progress dialog for long tasks."""

import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from pathlib import Path
from typing import Generic, TypeVar

from PySide6.QtCore import QEventLoop, QSize, QStandardPaths, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QInputDialog, QMessageBox, QProgressDialog, QWidget

from innage.progress import Progress
from innage.ui import theme
from innage.viewmodels.notice import Notice

T = TypeVar("T")

SPREADSHEETS = "Spreadsheets (*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt);;All files (*)"
SPREADSHEETS_TO_SAVE = "Excel workbooks (*.xlsx);;CSV files (*.csv)"
PDF_FILES = "PDF files (*.pdf)"

_QUICK_TASK_SECONDS = 0.15  # A task that ends this soon needs no progress dialog.
_open_errors: set[str] = set()


class Dialog(QDialog):
    """A dialog whose size is given in lines of text, and which fits the screen."""

    def __init__(self, parent: QWidget, title: str, width: int, height: int) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        screen = self.screen().availableSize()
        self.resize(min(theme.em(self, width), screen.width() - 20), min(theme.em(self, height), screen.height() - 50))

    def run(self) -> bool:
        """Show the dialog until it is closed, and return whether it was accepted.

        The dialog is then deleted, so it can be run only once.
        """
        try:
            return bool(self.exec())
        finally:
            self.deleteLater()


def tell(parent: QWidget | None, text: str) -> None:
    show_notice(parent, Notice(text))


def show_notice(parent: QWidget | None, notice: Notice) -> None:
    icon = QMessageBox.Icon.Warning if notice.is_problem else QMessageBox.Icon.Information
    _message_box(parent, notice.text, icon).exec()


def show_error(text: str) -> None:
    """Show an error over the active window. An error that repeats, as one in painting would, opens only one box."""
    if text in _open_errors:
        return
    _open_errors.add(text)
    parent = QApplication.activeModalWidget() or QApplication.activeWindow()
    _message_box(parent, text, QMessageBox.Icon.Warning).exec()
    _open_errors.discard(text)


def ask(parent: QWidget, text: str, captions: Mapping[T, str]) -> T | None:
    """Return the answer that the user chooses, or None for Cancel.

    `captions` gives the button's caption for each answer. The first answer is the default.
    """
    box = _message_box(parent, text, QMessageBox.Icon.Question)
    buttons = [box.addButton(caption, QMessageBox.ButtonRole.AcceptRole) for caption in captions.values()]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    for button in buttons:  # A message box that is too wide would otherwise squeeze its buttons and cut their text.
        button.ensurePolished()
        button.setMinimumWidth(button.sizeHint().width())
    box.exec()
    for answer, button in zip(captions, buttons, strict=True):
        if button is box.clickedButton():
            return answer
    return None


def confirm(parent: QWidget, text: str, caption: str) -> bool:
    """Return whether the user chooses the button with this caption instead of Cancel."""
    return ask(parent, text, {True: caption}) is not None


def text(parent: QWidget, title: str, label: str) -> str:
    """Return a line that the user types, or "" for Cancel."""
    typed, accepted = QInputDialog.getText(parent, title, label)
    return " ".join(typed.split()) if accepted else ""


def _message_box(parent: QWidget | None, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(QMessageBox.Icon.NoIcon, "Innage", "", parent=parent)
    if parent is None:
        theme.style_window(box)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setContentsMargins(8, 8, 8, 4)
    if icon is QMessageBox.Icon.Warning:
        box.setIconPixmap(theme.icon("warning", theme.WARNING).pixmap(QSize(28, 28), box.devicePixelRatio()))
    return box


class _LastFolder:
    """The folder of the last file that was chosen, in which the next file chooser opens."""

    def __init__(self) -> None:
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        self.name = documents if Path(documents).is_dir() else str(Path.home())

    def follow(self, file_name: str) -> Path | None:
        """Remember the folder of a chosen file and return the file's path. An empty name means Cancel."""
        if not file_name:
            return None
        path = Path(file_name)
        self.name = str(path.parent)
        return path


_last_folder = _LastFolder()


def open_path(parent: QWidget, title: str, filters: str) -> Path | None:
    file_name, _ = QFileDialog.getOpenFileName(parent, title, _last_folder.name, filters)
    return _last_folder.follow(file_name)


def open_folder(parent: QWidget, title: str) -> Path | None:
    return _last_folder.follow(QFileDialog.getExistingDirectory(parent, title, _last_folder.name))


def save_path(parent: QWidget, title: str, name: str, filters: str) -> Path | None:
    """Ask where to save a file, suggesting the file name `name`. Return the path, or None for Cancel.

    A name that has none of the filters' suffixes gets that of the chosen filter.
    """
    file_name, chosen_filter = QFileDialog.getSaveFileName(parent, title, str(Path(_last_folder.name, name)), filters)
    path = _last_folder.follow(file_name)
    if path is None or f"*{path.suffix.lower()})" in filters:
        return path
    path = path.with_name(path.name + _first_suffix(chosen_filter or filters))
    if path.exists() and not confirm(parent, f"{path.name} already exists. Replace it?", "Replace"):
        return None
    return path


def _first_suffix(filters: str) -> str:
    """Return ".pdf" for "PDF files (*.pdf)"."""
    return filters.partition("*")[2].partition(")")[0]


class _Cancelled(Exception):
    """The user has cancelled a long task."""


class _Task(threading.Thread, Generic[T]):
    """A function that runs in its own thread, and reports how far it has come."""

    def __init__(self, function: Callable[[Progress], T]) -> None:
        super().__init__()
        self._function = function
        self.outcome: Future[T] = Future()
        self.cancelled = threading.Event()
        self.steps = (0, 0)  # These are the steps that are done, and all the steps.

    def run(self) -> None:
        try:
            self.outcome.set_result(self._function(self._report))
        except BaseException as error:
            self.outcome.set_exception(error)

    def _report(self, done: int, total: int) -> None:
        self.steps = (done, total)
        if self.cancelled.is_set():
            raise _Cancelled


def run_long(parent: QWidget, text: str, function: Callable[[Progress], T]) -> T | None:
    """Run a function in a thread, and wait for it. Return its result, or None for Cancel.

    If it is slow, a progress dialog shows `text`. An exception that it raises is raised again here.

    The function must not touch a widget. After Cancel, its next report of progress raises an exception that ends it. If
    it makes no further report, it runs to its end and its result is returned.
    """
    task = _Task(function)
    task.start()
    task.join(_QUICK_TASK_SECONDS)
    if task.is_alive():
        _show_progress(parent, text, task)
    if isinstance(task.outcome.exception(), _Cancelled):
        return None
    return task.outcome.result()


def _show_progress(parent: QWidget, text: str, task: _Task[T]) -> None:
    """Show a progress dialog until the task has ended."""
    dialog = QProgressDialog(text, "Cancel", 0, 0, parent, autoClose=False, autoReset=False, minimumDuration=0)
    dialog.setWindowTitle("Innage")
    dialog.setModal(True)
    dialog.canceled.connect(task.cancelled.set)
    loop = QEventLoop()

    def update() -> None:
        if task.outcome.done():
            loop.quit()
        elif not task.cancelled.is_set():
            done, total = task.steps
            dialog.setMaximum(total)
            dialog.setValue(min(done, total))

    timer = QTimer(dialog, interval=40)
    timer.timeout.connect(update)
    dialog.show()
    timer.start()
    loop.exec()
    task.cancelled.set()  # The loop also ends when the application quits, and then the task must stop.
    task.join()
    timer.stop()
    dialog.cancel()
    dialog.deleteLater()
