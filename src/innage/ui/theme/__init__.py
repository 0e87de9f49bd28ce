"""The window's look. Widgets name a palette role or a `Look` and never a colour, so a change of theme reaches them all.

The shapes are in resources/theme/window.qss. That style sheet sets no text colour on a label or a table, because it
would override `setForegroundRole`.
"""

from enum import StrEnum
from functools import cache
from string import Template
from typing import TypeVar

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPainter, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from innage.ui.theme import colours
from innage.ui.theme.colours import (
    ACCENT,
    EDGE,
    ERROR,
    MUTED,
    ON_ACCENT,
    RULE,
    SUCCESS,
    TINT,
    WARNING,
    WARNING_GROUND,
    Role,
)
from innage.ui.theme.icons import icon
from innage.viewmodels.notice import Severity
from innage.viewmodels.window import THEME_FOLDER

__all__ = [
    "ACCENT",
    "EDGE",
    "ERROR",
    "MUTED",
    "ON_ACCENT",
    "RULE",
    "SUCCESS",
    "TINT",
    "WARNING",
    "WARNING_GROUND",
    "Role",
    "icon",
]

SEVERITY_ROLES = {
    Severity.INFO: MUTED,
    Severity.PROMPT: ACCENT,
    Severity.SUCCESS: SUCCESS,
    Severity.WARNING: WARNING,
    Severity.ERROR: ERROR,
}
_FONT_FAMILY = "Innage Inter"
_IS_STYLED = "is_styled"
_FONT_PIXELS = 13
_PANEL_RADIUS = 8
_PARCEL_COLOURS = ("#3b8fd9", "#e08a1e", "#2fa37a", "#b565c9", "#c9b400", "#d9596b", "#22a9b8", "#8a8f99")
_SCHEMES = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}

AnyWidget = TypeVar("AnyWidget", bound=QWidget)


class Look(StrEnum):
    """What a widget is for, which decides how the style sheet draws it."""

    PANEL = "panel"  # This is a frame around one part of a page. A table inside it has no border of its own.
    TINTED = "tinted"  # This is a frame around the answer.
    WARNING_BOX = "warning"
    PRIMARY = "primary"  # This is the one main button of a page or a dialog.
    LINK = "link"  # This is a button that looks like a link.
    FIELD = "field"  # This is a frame that looks like an input, and holds BARE widgets.
    BARE = "bare"
    COMPACT = "compact"  # This is a crowded page or table, whose controls are lower and whose cells have no padding.
    DESK = "desk"  # This is the area on which the pages of a preview lie.
    POPUP = "popup"  # This is a list that drops down from an input.
    BAR = "bar"  # This is the frame around the window's own tabs.
    TAB = "tab"  # This is a button that stands among tabs.
    TOAST = "toast"  # This is a label that confirms something for a moment.


class _Styler:
    """Styles the application, and does so again whenever the system's colour scheme or contrast setting changes."""

    def __init__(self) -> None:
        self.style_sheet = ""
        self._choice = ""
        self._applied: colours.Colours | None = None
        _install_font()
        self._hints = QApplication.styleHints()
        self._hints.colorSchemeChanged.connect(lambda _: self._restyle())
        self._hints.accessibility().contrastPreferenceChanged.connect(lambda _: self.choose(self._choice))

    def choose(self, choice: str) -> None:
        self._choice = choice
        scheme = None if wants_contrast() else _SCHEMES.get(choice)
        self._hints.setColorScheme(scheme or Qt.ColorScheme.Unknown)
        self._restyle()

    def _restyle(self) -> None:
        scheme = _SCHEMES.get(self._choice) or system_scheme()
        wanted = colours.DARK if scheme == Qt.ColorScheme.Dark else colours.LIGHT
        if wanted == self._applied and not wants_contrast():
            return
        windows = [window for window in QApplication.topLevelWidgets() if window.property(_IS_STYLED)]
        for window in windows:
            window.setStyleSheet("")  # While there is a style sheet, a new palette does not reach the widgets.
        if wants_contrast():
            self._applied = None
            QApplication.setPalette(QPalette())  # This brings the system's palette back.
            QApplication.setPalette(colours.contrast_palette(QApplication.palette()))
            self.style_sheet = _read("contrast.qss")
        else:
            self._applied = wanted
            QApplication.setPalette(colours.palette(wanted))
            icons = (THEME_FOLDER / "icons").as_posix()
            self.style_sheet = Template(_read("window.qss")).substitute(wanted._asdict(), icons=icons)
        for window in windows:
            window.setStyleSheet(self.style_sheet)


_styler = cache(_Styler)


def apply(choice: str) -> None:
    """Switch to the "light" or the "dark" theme. Any other choice follows the system, and a contrast theme wins."""
    _styler().choose(choice)


def style_window(window: AnyWidget) -> AnyWidget:
    """Style a window that has no parent, and its widgets and dialogs. Return the window.

    The style sheet is not the application's, because Qt would then restyle a page at each step of building it.
    """
    window.setProperty(_IS_STYLED, True)
    window.setStyleSheet(_styler().style_sheet)
    return window


def system_scheme() -> Qt.ColorScheme:
    return QApplication.styleHints().colorScheme()


def wants_contrast() -> bool:
    """Return whether the user has turned on one of the system's contrast themes."""
    hints = QApplication.styleHints()  # PySide invalidates the object below as soon as nothing refers to this one.
    return hints.accessibility().contrastPreference() == Qt.ContrastPreference.HighContrast


def _read(name: str) -> str:
    return (THEME_FOLDER / name).read_text(encoding="utf-8")


def _install_font() -> None:
    for style in ("Regular", "Bold"):
        QFontDatabase.addApplicationFont(str(THEME_FOLDER / f"InnageInter-{style}.otf"))
    text_font = QFont(_FONT_FAMILY)
    text_font.setPixelSize(_FONT_PIXELS)
    text_font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)  # Widths are then the same anywhere.
    QApplication.setFont(text_font)


def set_look(widget: AnyWidget, look: Look) -> AnyWidget:
    """Give a widget a look, and return the widget."""
    _set_style_property(widget, "look", look.value)
    return widget


def set_field_state(frame: QWidget, focused: bool, invalid: bool) -> None:
    """Show on the edge of a FIELD whether it has the focus, and whether its text is invalid."""
    states = [name for name, is_on in (("focused", focused), ("invalid", invalid)) if is_on]
    _set_style_property(frame, "state", "-".join(states))


def _set_style_property(widget: QWidget, name: str, value: str) -> None:
    """Set a property that the style sheet selects by. Qt does not notice the change by itself."""
    if (widget.property(name) or "") == value:
        return
    widget.setProperty(name, value)
    if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


def font(widget: QWidget, scale: float, bold: bool = False) -> QFont:
    """Return a copy of the widget's font, with its size multiplied by `scale`. It is bold only if `bold` is set."""
    scaled = QFont(widget.font())
    scaled.setPixelSize(round(widget.fontInfo().pixelSize() * scale))
    scaled.setBold(bold)
    return scaled


def em(widget: QWidget, count: float = 1) -> int:
    """Return the height of `count` lines of the widget's text, in pixels."""
    return round(widget.fontMetrics().height() * count)


def paint_panel(painter: QPainter, widget: QWidget) -> None:
    """Paint the background and the border of a chart."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(widget.palette().color(RULE))
    painter.setBrush(widget.palette().base())
    painter.drawRoundedRect(QRectF(widget.rect()).adjusted(0.5, 0.5, -0.5, -0.5), _PANEL_RADIUS, _PANEL_RADIUS)
    painter.restore()


def parcel_colour(index: int) -> QColor:
    """Return a parcel's colour, which is pale enough for text to be read over it in either theme."""
    colour = QColor(_PARCEL_COLOURS[index % len(_PARCEL_COLOURS)])
    colour.setAlpha(120)
    return colour
