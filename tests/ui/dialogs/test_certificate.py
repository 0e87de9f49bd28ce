from types import SimpleNamespace

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication
from support import TANKS, flat_results, pdf_pages

from innage.certificates.pages import Pages
from innage.engine.errors import InnageError
from innage.ui.dialogs import printing
from innage.ui.dialogs.issuer import IssuerDialog


def page_of(dialog):
    dialog.display()
    return "".join(dialog.preview.pages.html)


def test_the_first_issue_asks_for_the_issuer_and_of_what_is_missing(open_window, in_dialog, boxes):
    def answer(name):
        asked = QApplication.activeModalWidget()
        assert isinstance(asked, IssuerDialog)
        asked.name.setText(name)
        asked.save_button.click() if name else asked.reject()

    def issue(dialog):
        assert "no vessel or tank and no date of inspection" in dialog.notice.text()
        QTimer.singleShot(0, lambda: answer(""))
        dialog.issue_button.click()
        assert not dialog.model.issued and not boxes
        dialog.form.edits["vessel"].setText("Star")
        QTimer.singleShot(0, lambda: answer("Example Inspection"))
        dialog.issue_button.click()
        assert not dialog.model.issued and "Example Inspection" in page_of(dialog)
        dialog.issue_button.click()
        return dialog.model.issued.record["details"]

    window = open_window()
    window.page().load_example()
    assert in_dialog(window.certify, issue) == {"issuer": "Example Inspection", "vessel": "Star"}
    assert boxes == ["It has no date of inspection."]
    assert in_dialog(window.certify, lambda dialog: (dialog.issue_button.click(), dialog.model.issued)[1])


def test_the_ticks_reach_the_paper_and_are_remembered(tab, window, paste, in_dialog):
    def tick(dialog):
        form = dialog.form
        assert "Appendix" in page_of(dialog) and "2,117.9348" in page_of(dialog)
        for box in (form.working, form.three_places, form.units["bbl"]):
            box.click()
        form.edits["Stage"].setCurrentText("After loading")
        form.edits["third_party_role"].setText("Terminal")
        return page_of(dialog)

    paste(TANKS)
    page = in_dialog(window.certify, tick)
    assert all(text in page for text in ("bbl at 60 °F", "After loading", "Terminal"))
    assert "Appendix" not in page and "2,117.9348" not in page
    assert flat_results(tab.model.report)["weight_air"].value.as_tuple().exponent == -3
    assert in_dialog(window.certify, page_of) == page


def test_a_date_is_typed_or_picked_and_never_guessed(window, in_dialog, qtbot):
    def use(dialog):
        edit = dialog.form.edits["inspected"]
        qtbot.keyClicks(edit, "2025-03-04")
        edit.editingFinished.emit()
        assert "4 March 2025" in page_of(dialog) and "date" not in dialog.notice.text()
        qtbot.keyClick(edit, Qt.Key.Key_Down)
        for key in (Qt.Key.Key_Right, Qt.Key.Key_Return):
            qtbot.keyClick(edit.calendar.focusWidget(), key)
        assert "5 March 2025" in page_of(dialog) and not edit.calendar.isVisible()
        edit.setText("03/04/2025")
        edit.editingFinished.emit()
        assert "03/04/2025" in page_of(dialog) and "could be misread" in dialog.notice.text()

    window.page().load_example()
    in_dialog(window.certify, use)


@pytest.mark.parametrize(
    ("ranges", "backwards", "printed"),
    [("", False, "1234"), ("2-3", True, "32"), ("1,4-9", False, "14"), ("7", False, "")],
)
def test_the_print_dialogs_range_and_order(window, monkeypatch, ranges, backwards, printed):
    def choose(printer, _):
        printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        printer.setOutputFileName("printed.pdf")
        if ranges:
            printer.setPrintRange(QPrinter.PrintRange.PageRange)
            printer.setPageRanges(QPageRanges.fromString(ranges))
        printer.setPageOrder(QPrinter.PageOrder.LastPageFirst if backwards else QPrinter.PageOrder.FirstPageFirst)
        return SimpleNamespace(exec=lambda: True, setMinMax=lambda *_: None)

    monkeypatch.setattr(printing, "QPrintDialog", choose)
    pages = Pages("Title", "", "A4", False, False, "", [f"<p>sheet{n}</p>" for n in "1234"])
    if not printed:
        with pytest.raises(InnageError, match="from 1 to 4"):
            printing.send_to_printer(window, pages)
        return
    printing.send_to_printer(window, pages)
    assert "".join(page.partition("sheet")[2][0] for page in pdf_pages("printed.pdf")) == printed
