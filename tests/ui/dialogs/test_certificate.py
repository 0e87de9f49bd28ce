from functools import partial
from types import SimpleNamespace

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication
from support import pdf_pages
from whole_jobs import SHIP_BEFORE, loading, tank, with_tanks

from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.certificates.pages import Pages
from innage.engine.errors import InnageError
from innage.ui.cargo.papers_page import PapersPage
from innage.ui.dialogs import printing
from innage.ui.dialogs.issuer import IssuerDialog
from innage.viewmodels.job.parts import Part, PartKind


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
    assert boxes == ["The paper has no date of inspection."]
    assert in_dialog(window.certify, lambda dialog: (dialog.issue_button.click(), dialog.model.issued)[1])


def test_the_ticks_reach_the_paper_and_are_remembered(window, in_dialog):
    def tick(dialog):
        form = dialog.form
        assert "Appendix" not in page_of(dialog)
        form.working.click()
        form.units["bbl"].click()
        form.edits["third_party_role"].setText("Terminal")
        return page_of(dialog)

    window.session.cargo().replace(loading())
    opener = partial(window.page().commands.paper, PaperKey(PaperKind.SHORE, "shore"))
    page = in_dialog(opener, tick)
    assert all(text in page for text in ("bbl at 60 °F", "Appendix", "Terminal"))
    assert in_dialog(opener, page_of) == page


def test_a_paper_is_corrected_from_the_papers_page(window, in_dialog, boxes):
    def issue(dialog):
        dialog.issue_button.click()
        if dialog.model.corrects:
            assert "Give the reason" in dialog.notice.text()
            dialog.form.edits["reason"].setText("Misread")
            dialog.issue_button.click()
        return page_of(dialog)

    cargo = window.session.cargo()
    cargo.replace(loading(), part=Part(PartKind.PAPERS))
    window.show_page("cargo")
    page = window.findChild(PapersPage)
    in_dialog(page.issue_button.click, issue)
    page.correct_button.click()
    assert cargo.part == Part.of_survey(SHIP_BEFORE)
    cargo.edit(with_tanks(cargo.document, SHIP_BEFORE, tank("1P", 12), tank("1S", "empty")))
    cargo.show_part(Part(PartKind.PAPERS))
    assert "Out of date" in page.list.topLevelItem(0).text(1)
    assert "What has changed" in in_dialog(page.issue_button.click, issue)
    assert [line.state.status for line in page.list.lines if line.state.number] == ["issued", "superseded"]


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
