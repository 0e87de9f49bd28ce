"""The light and the dark theme. Widgets name palette roles and never colours, so a change of theme reaches them all."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from innage.viewmodels.notice import Severity

Role = QPalette.ColorRole

# Qt has no roles for these purposes, so each borrows a role that Innage has no other use for.
MUTED = Role.PlaceholderText
ACCENT = Role.Link
ERROR = Role.BrightText
WARNING = Role.LinkVisited
RULE = Role.Midlight

SEVERITY_ROLES = {
    Severity.INFO: MUTED,
    Severity.PROMPT: ACCENT,
    Severity.SUCCESS: ACCENT,
    Severity.WARNING: WARNING,
    Severity.ERROR: ERROR,
}


class _Colours(NamedTuple):
    light: str
    dark: str


_WINDOW = _Colours("#f1f3f6", "#2b323d")
_BUTTON = _Colours("#f7f8fa", "#353d4a")
_RULE = _Colours("#d8dde5", "#414b5a")
_DISABLED_TEXT = _Colours("#949ca8", "#6b7480")
_PALETTE = {
    (Role.Window,): _WINDOW,
    (Role.Base, Role.ToolTipBase): _Colours("#ffffff", "#14171d"),
    (Role.AlternateBase,): _Colours("#f5f7fa", "#1e242d"),
    (Role.Button,): _BUTTON,
    (Role.Text, Role.WindowText, Role.ButtonText, Role.ToolTipText): _Colours("#18202b", "#e4e8ee"),
    (Role.Highlight, Role.Accent): _Colours("#1763a6", "#2f74b8"),
    (Role.HighlightedText,): _Colours("#ffffff", "#ffffff"),
    (MUTED,): _Colours("#5b6675", "#a3aebe"),
    (ACCENT,): _Colours("#12558f", "#7ab8f5"),
    (ERROR,): _Colours("#b3261e", "#ff8a80"),
    (WARNING,): _Colours("#875200", "#f2c05c"),
    (RULE,): _RULE,
}
_PARCEL_COLOURS = ("#3b8fd9", "#e08a1e", "#2fa37a", "#b565c9", "#c9b400", "#d9596b", "#22a9b8", "#8a8f99")
_SCHEMES = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}


def apply(choice: str) -> None:
    """Switch to the "light" or the "dark" theme. Any other choice follows the system."""
    hints = QApplication.styleHints()
    hints.setColorScheme(_SCHEMES.get(choice, Qt.ColorScheme.Unknown))
    is_dark = _SCHEMES.get(choice, hints.colorScheme()) == Qt.ColorScheme.Dark

    def pick(colours: _Colours) -> QColor:
        return QColor(colours.dark if is_dark else colours.light)

    palette = QPalette(pick(_BUTTON), pick(_WINDOW))
    for roles, colours in _PALETTE.items():
        for role in roles:
            palette.setColor(role, pick(colours))
    for role in (Role.Text, Role.WindowText, Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, pick(_DISABLED_TEXT))
    palette.setColor(QPalette.ColorGroup.Disabled, MUTED, pick(_RULE))
    QApplication.setPalette(palette)


def font(widget: QWidget, scale: float, bold: bool = False) -> QFont:
    """Return a copy of the widget's font, with its size multiplied by `scale`. It is bold only if `bold` is set."""
    scaled = QFont(widget.font())
    scaled.setPointSizeF(scaled.pointSizeF() * scale)
    scaled.setBold(bold)
    return scaled


def em(widget: QWidget, count: float = 1) -> int:
    """Return the height of `count` lines of the widget's text, in pixels."""
    return round(widget.fontMetrics().height() * count)


def paint_panel(painter: QPainter, widget: QWidget) -> None:
    """Paint the background and the border of a chart."""
    painter.setPen(widget.palette().color(RULE))
    painter.setBrush(widget.palette().base())
    painter.drawRect(widget.rect().adjusted(0, 0, -1, -1))


def parcel_colour(index: int) -> QColor:
    """Return a parcel's colour, which is pale enough for text to be read over it in either theme."""
    colour = QColor(_PARCEL_COLOURS[index % len(_PARCEL_COLOURS)])
    colour.setAlpha(120)
    return colour
