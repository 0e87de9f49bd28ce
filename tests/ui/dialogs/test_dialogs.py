import time
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pypdf
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent, QImage
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QCheckBox, QProgressDialog
from support import CONVERT, pdf_text, write_csv

from innage.ui.dialogs import printing, prompts
from innage.viewmodels.tabs import ProductKind


def choose(box, key):
    box.setCurrentIndex(box.findData(key))


def test_two_calculations_on_one_certificate_with_the_issuer(window, in_dialog, save_as, monkeypatch, qtbot, boxes):
    def set_issuer(dialog):
        dialog.name.setText("Example Inspection")
        dialog.station.setText("ab1")
        dialog.logo_button.click()
        dialog.save_button.click()

    def issue(dialog):
        qtbot.keyClicks(dialog.form.edits["client"], "A client")
        qtbot.waitUntil(lambda: "A client" in dialog.preview.pages.html[0])
        next(box for box in dialog.findChildren(QCheckBox) if box.text() == "Hydrometer").click()
        dialog.issue_button.click()
        dialog.outputs[1].click()

    logo = QImage(300, 100, QImage.Format.Format_RGB32)
    logo.fill(Qt.GlobalColor.darkBlue)
    logo.save("logo.png")
    monkeypatch.setattr(prompts, "open_path", lambda *_: Path("logo.png"))
    in_dialog(window.commands.issuer, set_issuer)
    for name in ("hydrometer", "convert"):
        window.show_page(name).load_example()
    save_as("c.pdf")
    in_dialog(window.certify, issue)
    text = pdf_text("c.pdf")
    assert "Example Inspection" in text and "No. AB1-" in text and text.index("35.0 API") < text.index("42,107.7820")
    assert "/XObject" in pypdf.PdfReader("c.pdf").pages[0]["/Resources"]
    assert in_dialog(window.certify, lambda dialog: dialog.model.last_details["client"]) == "A client"


def test_the_register_searches_reprints_and_reloads(window, cli, save_as, monkeypatch, qtbot):
    def print_to_file(printer, _):
        printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        printer.setOutputFileName("printed.pdf")
        return SimpleNamespace(exec=lambda: QPrintDialog.DialogCode.Accepted, setMinMax=lambda *_: None)

    cli(f"{CONVERT} --issue --pdf c.pdf --detail Vessel=Star")
    cli("temperature 18C --issue --detail Vessel=Moon")
    tab = window.show_page("register")
    assert tab.entries.topLevelItemCount() == 2
    qtbot.keyClicks(tab.search, "star")
    save_as("again.pdf")
    tab.save_button.click()
    assert Path("again.pdf").read_bytes() == Path("c.pdf").read_bytes()
    monkeypatch.setattr(printing, "QPrintDialog", print_to_file)
    printing.send_to_printer(tab, tab.preview.pages)
    assert "42,107.7820" in pdf_text("printed.pdf")
    tab.load_button.click()
    assert window.page().answer.lead.number.text() == "42,107.7820 LT"


def test_backup_and_restore_from_the_menu(window, cli, save_as, boxes, monkeypatch, home):
    cli(f"{CONVERT} --issue")
    save_as("stick.sqlite")
    window.commands.backup()
    (home / "register.sqlite").unlink()
    tab = window.show_page("register")
    monkeypatch.setattr(prompts, "open_path", lambda *_: Path("stick.sqlite"))
    window.commands.restore()
    assert "Certificates added: 1." in boxes[1] and tab.entries.topLevelItemCount() == 1


def test_a_damaged_register_is_reported_on_its_tab(window, home):
    (home / "register.sqlite").write_text("damaged" * 99)
    assert "damaged" in window.show_page("register").notice.text()


def test_a_dropped_pdf_is_rechecked(window, cli, boxes, qtbot):
    cli(f"{CONVERT} --pdf c.pdf")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(Path("c.pdf").absolute())])
    keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *keys))
    qtbot.waitUntil(lambda: bool(boxes))
    assert "checks" in boxes[0] and "not a signature" in boxes[0]


def test_a_spreadsheet_whose_columns_the_user_sets(window, in_dialog, save_as, boxes):
    def act(dialog):
        assert not dialog.accept_button.isEnabled()
        choose(dialog.calculator, "hydrometer")
        for name, key in (("commodity", "products"), ("instrument", "glass-15C"), ("base", "15C")):
            choose(dialog.form.views[name].input, key)
        choose(dialog.choosers[0].field, "reading")
        choose(dialog.choosers[0].unit, "kg/m3")
        assert "740.4" in dialog.results.text()  # Table 53B
        assert dialog.notice.text().endswith("was read as cp1252.")
        dialog.accept_button.click()

    save_as("out.xlsx")
    in_dialog(lambda: window.open(Path(write_csv("in.csv", [["Rho", "Temp (°C)"], [727, 30]], encoding="cp1252"))), act)
    assert openpyxl.load_workbook("out.xlsx").active["C2"].value == 740.4 and "calculated: 1" in boxes[0]


def test_long_work_keeps_the_window_alive_and_can_be_cancelled(window):
    def work(progress):
        for step in range(6000):
            time.sleep(0.01)
            progress(step, 6000)
        return "finished"

    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog) and dialog.value() > 0:
            dialog.canceled.emit()

    timer = QTimer(interval=20)
    timer.timeout.connect(cancel)
    timer.start()
    assert prompts.run_long(window, "Working", work) is None
    timer.stop()


def test_every_look_up_table_previews_and_saves(window, in_dialog, save_as):
    def act(dialog):
        for index in (*range(dialog.template.count()), 1):
            dialog.template.setCurrentIndex(index)
            assert dialog.save_button.isEnabled(), dialog.notice.text()
        dialog.save_button.click()

    save_as("table.pdf")
    in_dialog(window.commands.lookup_table, act)
    assert "1.03707" in pdf_text("table.pdf")  # D1555M, Table 4: toluene at -20 °C


def test_an_own_product_becomes_one_like_the_others(window, in_dialog):
    def act(dialog):
        dialog.name.setText("Reformate")
        dialog.points.setPlainText("Temp\tDensity\n10\t870,0\n20\t860,0\n30\t850,0\n40\t840,0")
        assert len(dialog.residuals.curve.marks) == 4 and not dialog.residuals.grab().isNull()
        dialog.save_button.click()

    panel = window.show_page("aromatic")
    in_dialog(lambda: window.commands.own_products(ProductKind.AROMATIC), act)
    panel.inputs.views["temperature"].input.setText("30")
    assert panel.answer.factor.number.text() == f"{850 / 865:.5f}"


def test_verify_from_the_help_menu(window, in_dialog):
    assert in_dialog(window.commands.verify, lambda dialog: dialog.verdict.text()).startswith("PASSED")
