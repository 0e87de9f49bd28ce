import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QScrollArea, QTableView

from innage.calculators import temperature
from innage.viewmodels.tabs import TABS

CTRL = Qt.KeyboardModifier.ControlModifier
GASOLINE = {"density": "58.61", "quantity": "361,901.00", "to": "LT"}


@pytest.fixture
def fill(window, qtbot):
    def type_into(name, **texts):
        panel = next(panel for panel in window.show_page(name).panels if panel.model.calculator.name == name)
        for field, text in texts.items():
            widget = panel.form.views[field].input
            if isinstance(widget, QComboBox):
                widget.setCurrentIndex(widget.findData(text))
            else:
                widget.clear()
                qtbot.keyClicks(widget, text)
        return panel

    return type_into


def figures(panel):
    return [card.figure.text() for card in panel.cards]


@pytest.mark.parametrize(
    ("name", "texts", "published", "in_working"),
    [
        ("convert", GASOLINE, ["0.1163516598 LT/bbl", "42,107.7820332798 LT", "42,107.7820 LT"], "Eq 20"),
        (
            "aromatic",
            {"product": "p-xylene", "temperature": "31,7", "volume": "35129", "density": "0.8646"},
            ["0.98341", "34,546.2769635425 L", "34,546 L", "29,869 kg"],
            "0.983411909349613",
        ),
        (
            "hydrometer",
            {"reading": "840.95 kg/m3", "temperature": "80F", "commodity": "crude", "instrument": "digital"},
            ["35.0 API"],
            "Pass 2",
        ),
        ("temperature", {"value": "18 f"}, ["18.0 °F", "-7.8 °C", "-7.80 °C"], "E.2"),
        ("units", {"value": "1 LT", "to": "lb"}, ["2,240 lb/LT", "2,240 lb"], "Annex A"),
        ("vcf", {"density": "17.785", "commodity": "crude", "temperature": "-27.7F"}, ["1.03301"], "1.03301159196"),
    ],
)
def test_typing_gives_the_published_figures(fill, name, texts, published, in_working):
    panel = fill(name, **texts)
    assert figures(panel)[: len(published)] == published
    assert in_working in panel.working.text()
    assert panel.plot is None or (panel.plot.curve.marks and not panel.plot.grab().isNull())


def test_a_bad_input_blanks_the_figures_and_moves_nothing(fill, window):
    panel = fill("convert", **GASOLINE)
    places = [view.geometry() for view in panel.form.views.values()]
    fill("convert", density="0.85 kg/m3")
    QApplication.processEvents()
    assert figures(panel) == ["—"] * 3 and not panel.working.text()
    assert "did you mean 0.85 kg/L?" in panel.form.views["density"].note.text()
    assert not window.page().certify_button.isEnabled()
    assert places == [view.geometry() for view in panel.form.views.values()]


def test_the_numpad_is_decimal_and_the_wheel_is_idle(fill, qtbot):
    view = fill("units", value="24").form.views["value"]
    qtbot.keyClick(view.input, ",", Qt.KeyboardModifier.KeypadModifier)
    assert view.input.text() == "24."
    down, idle = (
        QPoint(0, -120),
        (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase),
    )
    QApplication.sendEvent(view.unit, QWheelEvent(QPointF(), QPointF(), down, down, *idle, False))
    assert view.unit.key() == "bbl"


def test_changing_the_decimal_mark_keeps_what_was_meant(fill, window):
    panel = fill("convert", **GASOLINE)
    window.session.set(decimal_mark="comma")
    window.session.refresh_context()
    assert figures(panel)[2] == "42\u00a0107,7820 LT"
    window.page().copy()
    assert "\t42107,7820\t" in QApplication.clipboard().text()


def test_use_in_carries_the_reported_figure(window):
    tab = window.show_page("hydrometer")
    tab.load_example()
    tab.use_button.menu().aboutToShow.emit()
    tab.use_button.menu().actions()[0].trigger()
    assert (
        window.page().panels[0].model.inputs().items()
        >= {"density": "35.0 API", "base": "60F", "commodity": "crude"}.items()
    )


def test_clear_can_be_undone(fill, window, qtbot):
    panel = fill("convert", **GASOLINE)
    window.page().clear()
    assert figures(panel)[2] == "—"
    qtbot.keyClick(QApplication.focusWidget(), "z", CTRL)
    assert figures(panel)[2] == "42,107.7820 LT"


def test_tabs_come_back_after_a_crash(fill, window, open_window, qtbot, home):
    fill("convert", **GASOLINE)
    fill("hydrometer", reading="8x5 kg", temperature="80 F")
    qtbot.waitUntil(lambda: (home / "session-1.json").exists() and b"80 F" in (home / "session-1.json").read_bytes())
    window.session._lock.unlock()  # as the system does for a process that died
    again = open_window()
    views = again.page().panels[0].form.views
    assert (views["reading"].input.text(), views["temperature"].unit.key()) == ("8x5 kg", "F")
    assert figures(again.show_page("convert").panels[0])[2] == "42,107.7820 LT"


def test_typing_that_never_pauses_is_saved_too(fill, qtbot, home):
    edit = fill("convert", **GASOLINE).form.views["quantity"].input

    def typed_and_saved():
        edit.setText("777" if edit.text() != "777" else "7777")
        return (home / "session-1.json").exists() and b"777" in (home / "session-1.json").read_bytes()

    qtbot.waitUntil(typed_and_saved, timeout=20_000)


def test_an_unwritable_data_folder_leaves_it_working(open_window, home, qtbot):
    home.write_text("a file where the folder should be")
    window = open_window()
    window.page().load_example()
    qtbot.waitUntil(window.problem_banner.isVisible)
    assert figures(window.page().panels[0])[2] == "42,107.7820 LT"


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_logged_and_shown(fill, window, errors_shown, monkeypatch, home):
    panel = fill("temperature", value="18")
    monkeypatch.setattr(temperature, "degrees", None)
    panel.form.views["value"].input.setText("19")
    assert "unexpected" in errors_shown[0] and "TypeError" in (home / "errors.log").read_text()
    assert window.isVisible() and figures(panel)[0] == "—"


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
    shown = in_dialog(lambda: qtbot.keyClick(window, Qt.Key.Key_F1), lambda d: (d.topic.key(), d.text.toPlainText()))
    assert shown[0] == TABS[index].help and len(shown[1]) > 500
