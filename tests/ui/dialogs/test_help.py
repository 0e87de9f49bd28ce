import pytest
from PySide6.QtCore import Qt, QUrl

from innage.ui.dialogs.help import HelpDialog
from innage.viewmodels.help import HelpModel


@pytest.fixture
def dialog(window):
    dialog = HelpDialog(window, HelpModel("certificates.md"))
    dialog.show()
    yield dialog
    dialog.hide()


def test_enter_in_the_search_shows_the_words_where_they_were_found(dialog, qtbot):
    qtbot.keyClicks(dialog.search, "wedge")
    qtbot.keyClick(dialog.search, Qt.Key.Key_Return)
    page = dialog.text
    visible = [mark for mark in page.extraSelections() if page.viewport().rect().contains(page.cursorRect(mark.cursor))]
    assert {mark.cursor.selectedText().lower() for mark in visible} == {"wedge"}
    assert dialog.isVisible()


def test_a_search_without_results_says_so(dialog):
    dialog.search.setText("zebra")
    assert (dialog.list_title.text(), dialog.places.count()) == ("NOTHING FOUND", 0)


def test_back_returns_to_the_line_from_which_a_link_was_followed(dialog):
    bar = dialog.text.verticalScrollBar()
    bar.setValue(700)
    dialog.text.anchorClicked.emit(QUrl("hydrometer.md"))
    assert dialog.text.toPlainText().startswith("Hydrometer")
    dialog.back_button.click()
    assert dialog.text.toPlainText().startswith("Certificates")
    assert bar.value() == 700


def test_a_link_to_a_section_scrolls_to_it(dialog):
    dialog.text.anchorClicked.emit(QUrl("certificates.md#the-register"))
    assert dialog.text.textCursor().block().text() == "The register"
    assert 0 <= dialog.text.cursorRect().top() < 40


def test_the_commands_appear_only_when_they_are_asked_for(dialog):
    assert "innage check" not in dialog.text.toPlainText()
    dialog.commands.click()
    assert "innage check" in dialog.text.toPlainText()
