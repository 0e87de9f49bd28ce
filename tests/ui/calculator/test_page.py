import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QMessageBox, QScrollArea, QTableView

from innage.calculators import temperature
from innage.certificates.register import Register
from innage.ui.calculator.details import Detail
from innage.viewmodels.tabs import TABS

CTRL = Qt.KeyboardModifier.ControlModifier
GASOLINE = {"density": "58.61 API", "quantity": "361,901.00 bbl", "to": "LT"}


@pytest.fixture
def fill(window, qtbot):
    def type_into(name, **texts):
        panel = window.show_page(name)
        for field, text in texts.items():
            widget = panel.inputs.views[field].input if name != "temperature" else panel.inputs.boxes.edits["C"]
            if isinstance(widget, QComboBox):
                widget.setCurrentIndex(widget.findData(text))
            else:
                widget.clear()
                qtbot.keyClicks(widget, text)
        return panel

    return type_into


def figures(panel):
    return [view.number.text() for view in (panel.answer.factor, panel.answer.bulk, panel.answer.lead)]


@pytest.mark.parametrize(
    ("name", "texts", "published", "in_working"),
    [
        ("convert", GASOLINE, ["0.1163516598 LT/bbl", "42,107.7820332798 LT", "42,107.7820 LT"], "Eq 20"),
        (
            "aromatic",
            {"product": "p-xylene", "temperature": "31,7", "volume": "35129", "density": "0.8646"},
            ["0.98341", "34,546.2769635425 L", "34,546 L"],
            "0.983411909349613",
        ),
        (
            "hydrometer",
            {
                "base": "60F",
                "reading": "840.95 kg/m3",
                "temperature": "80F",
                "commodity": "crude",
                "instrument": "digital",
            },
            ["35.0 API"],
            "Pass 2",
        ),
        ("temperature", {"value": "18 f"}, ["1.8", "−7.77777777777778 °C", "−7.8 °C"], "E.2"),
        ("units", {"value": "1 LT", "to": "lb"}, ["2,240 lb/LT", "2,240 lb", "2,240 lb"], "Annex A"),
        (
            "vcf",
            {"base": "60F", "density": "17.785 API", "commodity": "crude", "temperature": "-27.7F"},
            ["1.03301"],
            "1.03301159196",
        ),
    ],
)
def test_typing_gives_the_published_figures(fill, name, texts, published, in_working):
    panel = fill(name, **texts)
    panel.details.show_detail(Detail.WORKING)
    assert figures(panel)[-len(published) :] == published
    assert in_working in panel.details.working.text()


@pytest.mark.parametrize("name", ["aromatic", "hydrometer", "vcf"])
def test_the_curve_marks_the_sample(window, name):
    page = window.show_page(name)
    page.load_example()
    page.details.show_detail(Detail.CURVE)
    assert page.details.plot.curve.marks


def test_a_bad_input_blanks_the_figures_and_the_working(fill):
    panel = fill("convert", **GASOLINE)
    panel.details.show_detail(Detail.WORKING)
    fill("convert", density="0.0085x")
    assert figures(panel) == ["—"] * 3
    assert not panel.details.working.isVisible()
    assert not panel.certify_button.isEnabled()


def test_a_suggestion_is_a_link_under_its_field(fill, press):
    view = fill("convert", density="0.85").inputs.views["density"]
    press(Qt.Key.Key_Tab)
    assert "did you mean 0.85 kg/L?" in view.message_text
    view.message.link.click()
    assert (view.input.text(), view.unit.key(), view.message_text) == ("0.85", "g/mL", "")


def test_a_click_copies_the_bare_number(fill, qtbot):
    qtbot.mouseClick(fill("convert", **GASOLINE).answer.lead.number, Qt.MouseButton.LeftButton)
    assert QApplication.clipboard().text() == "42107.7820"


def test_ctrl_c_copies_the_figure_that_has_the_focus(fill, press):
    fill("convert", **GASOLINE).answer.factor.number.setFocus()
    press("c", modifier=CTRL)
    assert QApplication.clipboard().text() == "0.1163516598"


def test_twelve_rail_cars_go_from_an_empty_tab_to_one_certificate(window, press, in_dialog, boxes):
    tab, enter = Qt.Key.Key_Tab, Qt.Key.Key_Return
    press("2", modifier=CTRL)
    press("p-xylene", tab, "0.8646", tab, tab, tab, "Car 1", tab)
    press("31.7", tab, "35129", enter, tab)  # The last Tab accepts "Car 2".
    for _ in range(11):
        press("31.7", tab, "35129", enter)
    in_dialog(lambda: press("p", modifier=CTRL), lambda dialog: dialog.issue_button.click())
    (entry,) = Register().search("", 10)
    assert window.page().form.sample == "Car 13"
    assert str(12 * 34546) in entry.quantity.replace(",", "")  # Each car is ASTM D1555M's Example 1.


def test_ctrl_z_takes_back_both_readings_of_a_car(window, press):
    page = window.show_page("aromatic")
    page.load_example()
    page.inputs.focus_field("temperature")
    press("25", Qt.Key.Key_Tab, "1000")
    press("z", modifier=CTRL)
    assert [page.inputs.views[name].input.text() for name in ("temperature", "volume")] == ["31.7", "35129"]


@pytest.mark.parametrize(
    ("caption", "base", "weight"),
    [("&Convert", "20C", "29,869 kg"), ("&Keep", "20C", "30,017 kg"), ("Cancel", "15C", "29,869 kg")],
)
def test_another_base_asks_about_the_density(window, fill, monkeypatch, caption, base, weight):
    def answer(box):
        next(button for button in box.buttons() if caption in button.text()).click()

    monkeypatch.setattr(QMessageBox, "exec", answer)
    window.show_page("aromatic").load_example()
    page = fill("aromatic", base="20C")
    assert (page.inputs.views["base"].input.key(), page.answer.others[0].number.text()) == (base, weight)


def test_alt_down_opens_the_list_of_units(window, press):
    view = window.show_page("convert").inputs.views["density"]
    press(Qt.Key.Key_Down, modifier=Qt.KeyboardModifier.AltModifier)
    assert view.unit.view().isVisible()
    view.unit.hidePopup()


def test_typing_in_one_temperature_box_fills_the_other(window, press):
    edits = window.show_page("temperature").inputs.boxes.edits
    press("18")
    assert edits["F"].text() == "64.4"
    press(Qt.Key.Key_Tab, "212")
    assert edits["C"].text() == "100.0"


def test_the_numpad_is_decimal_and_the_wheel_is_idle(fill, qtbot):
    view = fill("units", value="24").inputs.views["value"]
    qtbot.keyClick(view.input, ",", Qt.KeyboardModifier.KeypadModifier)
    assert view.input.text() == "24."
    down, idle = (
        QPoint(0, -120),
        (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase),
    )
    QApplication.sendEvent(view.unit, QWheelEvent(QPointF(), QPointF(), down, down, *idle, False))
    assert view.unit.key() == "m3"


def test_changing_the_decimal_mark_keeps_what_was_meant(fill, window):
    panel = fill("convert", **GASOLINE)
    window.session.set(decimal_mark="comma")
    window.session.refresh_context()
    assert figures(panel)[2] == "42\u00a0107,7820 LT"
    window.page().copy()
    assert "\t42107,7820" in QApplication.clipboard().text()


def test_use_in_carries_the_reported_figure(window):
    tab = window.show_page("hydrometer")
    tab.load_example()
    tab.use_button.menu().aboutToShow.emit()
    tab.use_button.menu().actions()[0].trigger()
    expected = {"density": "35.0 API", "base": "60F", "commodity": "crude"}
    assert window.page().form.inputs().items() >= expected.items()


def test_use_in_puts_the_cursor_in_the_first_reading_that_is_needed(window):
    page = window.show_page("hydrometer")
    page.load_example()
    page.model.use(next(offer for offer in page.model.offers() if offer.calculator == "vcf"))
    assert window.page().inputs.views["temperature"].input.hasFocus()


def test_clear_can_be_undone(fill, window, qtbot):
    panel = fill("convert", **GASOLINE)
    window.page().clear()
    assert figures(panel)[1] == "—"
    qtbot.keyClick(QApplication.focusWidget(), "z", CTRL)
    assert figures(panel)[2] == "42,107.7820 LT"


def test_tabs_come_back_after_a_crash(fill, window, open_window, qtbot, home):
    fill("convert", **GASOLINE)
    fill("hydrometer", reading="8x5 kg", temperature="80 F")
    qtbot.waitUntil(lambda: (home / "session-1.json").exists() and b"80 F" in (home / "session-1.json").read_bytes())
    window.session._lock.unlock()  # as the system does for a process that died
    again = open_window()
    views = again.page().inputs.views
    assert (views["reading"].input.text(), views["temperature"].unit.key()) == ("8x5 kg", "F")
    assert figures(again.show_page("convert"))[2] == "42,107.7820 LT"


def test_typing_that_never_pauses_is_saved_too(fill, qtbot, home):
    edit = fill("convert", **GASOLINE).inputs.views["quantity"].input

    def typed_and_saved():
        edit.setText("777" if edit.text() != "777" else "7777")
        return (home / "session-1.json").exists() and b"777" in (home / "session-1.json").read_bytes()

    qtbot.waitUntil(typed_and_saved, timeout=20_000)


def test_an_unwritable_data_folder_leaves_it_working(open_window, home, qtbot):
    home.write_text("a file where the folder should be")
    window = open_window()
    window.page().load_example()
    qtbot.waitUntil(window.problem_banner.isVisible)
    assert figures(window.page())[2] == "42,107.7820 LT"


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_logged_and_shown(fill, window, errors_shown, monkeypatch, home):
    panel = fill("temperature", value="18")
    monkeypatch.setattr(temperature, "degrees", None)
    panel.inputs.boxes.edits["C"].textEdited.emit("19")
    assert "unexpected" in errors_shown[0] and "TypeError" in (home / "errors.log").read_text()
    assert window.isVisible() and figures(panel)[2] == "—"


@pytest.mark.parametrize("index", range(len(TABS)))
def test_each_tab_fits_names_its_inputs_and_has_help(window, index, in_dialog, qtbot):
    qtbot.keyClick(window, str(index + 1), CTRL)
    assert window.tabs.currentIndex() == index
    window.page().load_example()
    QApplication.processEvents()
    area = window.tabs.currentWidget().findChild(QScrollArea)
    assert (area.horizontalScrollBar().maximum(), area.verticalScrollBar().maximum()) == (0, 0)
    inputs = [each for kind in (QLineEdit, QComboBox, QTableView) for each in area.findChildren(kind)]
    assert all(each.accessibleName() for each in inputs if not each.objectName().startswith("qt_"))
    shown = in_dialog(lambda: qtbot.keyClick(window, Qt.Key.Key_F1), lambda d: (d.model.page, d.text.toPlainText()))
    assert shown[0] == (window.page().help or TABS[index].help) and len(shown[1]) > 500


def test_closing_asks_before_it_loses_rows_that_could_not_be_saved(open_window, home, monkeypatch):
    home.write_text("a file where the folder should be")
    window = open_window()
    window.page().load_example()
    window.page().model.submit()
    asked = []
    monkeypatch.setattr(QMessageBox, "exec", lambda box: asked.append(box.text()))
    assert not window.close()
    assert "rows of a log" in asked[0]


@pytest.mark.parametrize("key", [Qt.Key.Key_Return, Qt.Key.Key_Tab])
@pytest.mark.parametrize(("typed", "arrows", "product"), [("p-x", 0, "p-xylene"), ("c", 2, "cyclohexane")])
def test_finishing_a_search_takes_the_product_and_goes_to_the_density(window, qtbot, key, typed, arrows, product):
    panel = window.show_page("aromatic")
    box = panel.inputs.views["product"].input
    qtbot.keyClicks(box, typed)
    for stroke in [*[Qt.Key.Key_Down] * arrows, key]:
        qtbot.keyClick(box.matches.popup(), stroke)
    assert panel.form.texts["product"] == product
    assert window.focusWidget() is panel.inputs.views["density"].input


def test_several_cells_pasted_in_the_form_go_to_the_log(window, press):
    panel = window.show_page("aromatic")
    panel.load_example()
    panel.model.submit()
    panel.details.log.copy_rows()
    press("v", modifier=CTRL)
    assert (panel.model.log.count, panel.form.texts["temperature"]) == (2, "")


def test_one_cell_pasted_in_the_form_goes_to_its_field(window, paste):
    panel = window.show_page("aromatic")
    panel.inputs.focus_field("sample")
    paste([["Car 4"]])
    assert (panel.model.log.count, panel.form.sample) == (0, "Car 4")


def test_typing_after_a_click_replaces_a_suggested_name(fill, press, qtbot):
    page = fill("aromatic", product="toluene", sample="Car 1", temperature="20")
    page.model.submit()
    qtbot.mouseClick(page.inputs.views["sample"].input, Qt.MouseButton.LeftButton)
    press("Truck")
    assert page.form.sample == "Truck"


@pytest.mark.parametrize(("typed", "product"), [("tolu", "toluene"), ("xyl", "xyl"), ("t", "t")])
def test_tab_completes_a_product_only_if_no_other_matches(window, qtbot, typed, product):
    page = window.show_page("aromatic")
    box = page.inputs.views["product"].input
    qtbot.keyClicks(box.lineEdit(), typed)
    qtbot.keyClick(box.matches.popup(), Qt.Key.Key_Tab)
    assert page.form.texts["product"] == product
