"""The books and the other liquids, in the window."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog
from support import flat_results, job_document

from innage.ui.calculator.details import Detail
from innage.ui.dialogs import prompts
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


def test_conventions_are_saved_chosen_and_undone(tab, monkeypatch):
    pane, model = tab.conventions, tab.model
    model.replace(
        job_document(
            {"commodity": "products", "base": "15C"}, (TANK | {"density": "752 kg/m3", "temperature": "31.75 C"},)
        )
    )
    choose(tab.settings.views["edition"].input, "1980")
    tab.panes.setCurrentWidget(pane)
    choose(pane.form.views["lookup"].input, "nearest")
    monkeypatch.setattr(QInputDialog, "getText", lambda *_: ("Acme", True))
    pane.save.click()
    assert pane.chooser.key() == "Acme"
    choose(tab.settings.views["edition"].input, "2004")
    before = flat_results(model.report)["gsv"].value
    assert pane.chooser.key() == ""
    choose(pane.chooser, "Acme")
    assert (
        str(flat_results(model.report)["gsv"].value) == "979.900"
        and tab.settings.views["edition"].input.key() == "1980"
    )
    model.undo()
    assert flat_results(model.report)["gsv"].value == before
    model.redo()
    monkeypatch.setattr(prompts, "confirm", lambda *_: True)
    pane.remove.click()
    assert pane.chooser.count() == 1 and model.form.texts["lookup"] == "nearest"


def test_a_parcel_named_for_a_chemical_is_offered_its_dcf(tab):
    tab.model.replace(job_document({"base": "15C"}, (TANK | {"parcel": "Methanol"}, TANK | {"parcel": "Jet"})))
    tab.panes.setCurrentWidget(tab.parcels)
    choose(tab.parcels.chooser, "Jet")
    assert "dcf" not in visible(tab.parcels.parcel_form)
    choose(tab.parcels.chooser, "Methanol")
    assert "dcf" in visible(tab.parcels.parcel_form)
    tab.parcels.parcel_form.views["dcf"].input.setText("0.00092")
    choose(tab.parcels.parcel_form.views["density_in"].input, "air")
    assert str(tab.model.report.site.parcels[0].totals.outcome.results["weight_air"].value) == "783.5600"


def test_a_sheet_s_setting_that_only_a_parcel_takes_is_kept(tab):
    settings = {"base": "15C", "commodity": "products", "density_at": "22 C", "density_in": "vacuo"}
    own = {"Solvent": {"commodity": "chemical", "dcf": "0.00092 kg/L/C"}}
    tab.model.replace(job_document(settings, (TANK | {"parcel": "Solvent"}, TANK | {"parcel": "Jet"}), parcels=own))
    assert str(tab.model.report.site.tanks[0].results["weight_vacuo"].value) == "790.0000"


def test_a_change_of_base_under_a_typed_vcf_is_a_question(tab, monkeypatch):
    tab.model.replace(job_document({"base": "15C", "vcf": "0.9832"}, (TANK | {"density": "35 API"},)))
    asked = []
    monkeypatch.setattr(prompts, "ask", lambda _, text, captions: asked.append(text))
    choose(tab.settings.views["base"].input, "60F")
    assert "typed VCFs are to 15 °C" in asked[0] and tab.model.form.texts["base"] == "15C"


def test_the_sheet_s_own_densities_start_in_its_unit(tab):
    tab.panes.setCurrentWidget(tab.parcels)
    assert [tab.parcels.job_form.views[name].unit.key() for name in ("density", "transfer_density")] == ["g/mL"] * 2
