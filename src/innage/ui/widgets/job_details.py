"""The inputs for a job's details, such as its vessel and its date, which a certificate carries."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QBoxLayout, QLineEdit

from innage.certificates.certificate import MAX_DETAIL_LENGTH, STAGE, STAGES, TIME, label_of
from innage.ui.widgets import basic
from innage.ui.widgets.date_edit import DateEdit
from innage.viewmodels.form import NO_CHOICE
from innage.viewmodels.paper_draft import SignatureLine

DetailEditor = QLineEdit | basic.ComboBox


def make_editor(key: str, on_change: Callable[[str], object]) -> DetailEditor:
    """Return the input that suits a detail."""
    if key == STAGE:
        box = basic.ComboBox(STAGE)
        box.on_change(on_change)
        return box
    edit = DateEdit() if key == "inspected" else QLineEdit()
    if key == TIME:
        edit.setPlaceholderText("such as 14:30")
    edit.setMaxLength(MAX_DETAIL_LENGTH + 1)  # A text that is too long gets an error, and is not silently cut to fit.
    edit.setAccessibleName(label_of(key))
    edit.textChanged.connect(on_change)
    return edit


def signature_row(
    line: SignatureLine, on_change: Callable[[str, str], object]
) -> tuple[QBoxLayout, dict[str, DetailEditor]]:
    """Return a row with a signatory's role and name, and its inputs by key. `on_change` gets a key and its text."""
    edits = {}
    for key, hint in ((line.role_key, line.role_hint), (line.name_key, "Name")):
        edit = make_editor(key, partial(on_change, key))
        edit.setPlaceholderText(hint)
        edits[key] = edit
    row = basic.row(*edits.values())
    row.setSpacing(6)
    return row, edits


def show_text(editor: DetailEditor, text: str) -> None:
    """Show a text without emitting a signal. The cursor does not move if the editor has the text already."""
    if isinstance(editor, basic.ComboBox):
        editor.offer({option: option or NO_CHOICE for option in ("", *STAGES, text)}, text)
    elif editor.text().strip() != text.strip():
        with QSignalBlocker(editor):
            editor.setText(text)
        editor.setCursorPosition(0)
