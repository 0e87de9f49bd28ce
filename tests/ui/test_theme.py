import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QRawFont
from PySide6.QtWidgets import QApplication, QFrame

from innage.ui import theme
from innage.ui.theme.colours import DARK, LIGHT
from innage.ui.widgets import basic


@pytest.fixture(autouse=True)
def light_theme(qapp, monkeypatch):
    theme.apply("light")
    yield
    monkeypatch.undo()
    theme.apply("light")


def colours_in(widget):
    image = widget.grab().toImage()
    return {image.pixelColor(x, y).name() for x in range(image.width()) for y in range(image.height())}


def contrast(first, second):
    """Return the contrast ratio as WCAG 2 defines it."""

    def luminance(name):
        parts = [
            part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in QColor(name).getRgbF()
        ]
        return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2]

    darker, lighter = sorted(map(luminance, (first, second)))
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("colours", [LIGHT, DARK], ids=["light", "dark"])
def test_every_text_can_be_read_on_every_ground(colours):
    texts = (colours.text, colours.muted, colours.accent, colours.warning, colours.error, colours.success)
    grounds = (colours.window, colours.panel, colours.stripe, colours.tint, colours.warning_ground)
    assert min(contrast(text, ground) for text in texts for ground in grounds) >= 4.5


def test_a_label_in_a_panel_keeps_its_role_through_a_change_of_theme(qtbot):
    label = basic.label("III")
    label.setFont(theme.font(label, 4, bold=True))
    label.setForegroundRole(theme.WARNING)
    qtbot.addWidget(panel := theme.style_window(basic.panel(basic.row(label))))
    panel.show()
    assert {"#7a4b00", "#ffffff"} <= colours_in(panel)
    theme.apply("dark")
    assert {"#f2c05c", "#1e242c"} <= colours_in(panel)


def test_an_icon_takes_the_text_colour_of_the_present_theme():
    icon = theme.icon("plus")
    assert icon.pixmap(64).toImage().pixelColor(32, 32).name() == "#17202b"
    theme.apply("dark")
    assert icon.pixmap(64).toImage().pixelColor(32, 32).name() == "#e6eaf0"


@pytest.mark.parametrize(("choice", "window_colour"), [("", "#15191f"), ("light", "#f5f6f8")])
def test_the_system_turning_dark_is_followed_unless_a_theme_was_chosen(qapp, monkeypatch, choice, window_colour):
    theme.apply(choice)
    monkeypatch.setattr(theme, "system_scheme", lambda: Qt.ColorScheme.Dark)
    qapp.styleHints().colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    assert qapp.palette().window().color().name() == window_colour


def test_a_contrast_theme_takes_the_place_of_the_chosen_colours(window, qapp, monkeypatch):
    theme.apply("dark")
    monkeypatch.setattr(theme, "wants_contrast", lambda: True)
    hints = qapp.styleHints()
    hints.accessibility().contrastPreferenceChanged.emit(Qt.ContrastPreference.HighContrast)
    palette = window.palette()
    assert "#" not in window.styleSheet()
    assert palette.window().color().name() not in (LIGHT.window, DARK.window)
    assert palette.color(theme.ERROR) == palette.color(theme.MUTED) == palette.text().color()


@pytest.mark.parametrize(
    ("focused", "invalid", "edge"),
    [(False, False, "#8b95a3"), (True, False, "#145da0"), (False, True, "#b3261e"), (True, True, "#b3261e")],
)
def test_the_edge_of_a_field_shows_its_state(qtbot, focused, invalid, edge):
    qtbot.addWidget(field := theme.style_window(theme.set_look(QFrame(), theme.Look.FIELD)))
    field.show()
    theme.set_field_state(field, focused, invalid)
    assert field.grab().toImage().pixelColor(field.width() // 2, 0).name() == edge


@pytest.mark.parametrize("bold", [False, True])
def test_the_bundled_font_has_the_letters_and_signs_that_are_shown(bold):
    font = QApplication.font()
    font.setBold(bold)
    raw = QRawFont.fromFont(font)
    assert raw.familyName() == "Innage Inter"
    assert [letter for letter in "°³−×ρα⚠✓→›éłğЖяΩ" if not raw.supportsCharacter(ord(letter))] == []


def test_every_digit_is_as_wide_as_the_space_that_pads_a_figure():
    raw = QRawFont.fromFont(QApplication.font())
    advances = raw.advancesForGlyphIndexes(raw.glyphIndexesForString("0123456789\u2007"))
    assert len({advance.x() for advance in advances}) == 1
