"""The books and the other liquids, in the window."""

from PySide6.QtCore import Qt

from innage.ui.calculator.details import Detail
from innage.viewmodels.tabs import ProductKind

CRUDE = {"density": "850 kg/m3", "base": "15C", "commodity": "crude", "temperature": "40 C"}
TANK = {"tank": "1", "tov": "1000 m3", "temperature": "22 C", "density": "790 kg/m3"}


def visible(form):
    return [name for name, view in form.views.items() if view.isVisible()]


def choose(box, key):
    box.setCurrentIndex(box.findData(key))
    box.activated.emit(box.currentIndex())


def test_the_forms_are_no_longer_for_crude(window):
    for name, fields in (
        ("vcf", "commodity density base edition weight_unit sample temperature volume"),
        ("hydrometer", "commodity instrument base sample reading temperature volume"),
    ):
        tab = window.show_page(name)
        tab.load_example()
        assert visible(tab.inputs) == fields.split()
        tab.details.show_detail(Detail.RESULTS)
        assert list(tab.details.results.views) == ["Results", "Editions"]


def test_a_commodity_is_found_by_its_everyday_name_and_never_by_half_of_one(window, qtbot):
    panel = window.show_page("vcf")
    panel.form.load(CRUDE | {"density": "1020 kg/m3", "temperature": "150 C", "edition": "1980"})
    box = panel.inputs.views["commodity"].input
    box.setFocus(Qt.FocusReason.TabFocusReason)
    box.lineEdit().selectAll()
    qtbot.keyClicks(box, "but")
    assert not panel.form.calculation.results
    found = box.matches.completionModel()
    assert found.index(0, 0).data() == "butane: LPG and NGL (E)"
    qtbot.keyClick(box.matches.popup(), Qt.Key.Key_Down)
    qtbot.keyClick(box.matches.popup(), Qt.Key.Key_Return)
    assert (panel.form.texts["commodity"], box.currentText()) == ("lpg", "LPG and NGL (E)")
    box.setFocus(Qt.FocusReason.TabFocusReason)
    box.lineEdit().selectAll()
    qtbot.keyClicks(box, "bitumen")
    assert panel.answer.factor.number.text() == "0.9177" and "edition" not in visible(panel.inputs)
    box.matches.popup().hide()
    qtbot.keyClick(box, Qt.Key.Key_Tab)
    assert box.currentText() == "Asphalt, bitumen"


def test_an_own_chemical_is_saved_and_used(window, in_dialog):
    def act(dialog):
        dialog.name.setText("Palm oil")
        choose(dialog.method, "table")
        choose(dialog.density_unit, "g/mL")
        dialog.points.setPlainText("Temp\tDensity\n40\t0.8990\n50\t0.8920")
        assert not dialog.save_button.isEnabled() and "air or in vacuo" in dialog.notice.text()
        choose(dialog.density_in, "air")
        dialog.save_button.click()

    panel = window.show_page("vcf")
    panel.form.load({"base": "15C", "temperature": "45 C", "volume": "100 m3"})
    in_dialog(lambda: window.commands.own_products(ProductKind.CHEMICAL), act)
    assert panel.inputs.views["commodity"].input.currentText() == "Palm oil"
    assert panel.answer.lead.number.text() == "89.5500 MT"
    assert "Palm oil" not in window.session.model("aromatic").fields["product"].kind.labels(window.session.context)
