"""Light and dark. Widgets name palette roles and never colours, so that a change of theme reaches them all."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPalette
from PySide6.QtWidgets import QApplication, QWidget

Role = QPalette.ColorRole
MUTED, ACCENT, FAULT, RULE, CAUTION = (
    Role.PlaceholderText,
    Role.Link,
    Role.BrightText,
    Role.Midlight,
    Role.LinkVisited,
)

_COLOURS = {  # light, dark
    (Role.Window,): ("#f1f3f6", "#2b323d"),
    (Role.Base, Role.ToolTipBase): ("#ffffff", "#14171d"),
    (Role.AlternateBase,): ("#f5f7fa", "#1e242d"),
    (Role.Button,): ("#f7f8fa", "#353d4a"),
    (Role.Text, Role.WindowText, Role.ButtonText, Role.ToolTipText): ("#18202b", "#e4e8ee"),
    (Role.Highlight, Role.Accent): ("#1763a6", "#2f74b8"),
    (Role.HighlightedText,): ("#ffffff", "#ffffff"),
    (MUTED,): ("#5b6675", "#a3aebe"),
    (ACCENT,): ("#12558f", "#7ab8f5"),
    (FAULT,): ("#b3261e", "#ff8a80"),
    (CAUTION,): ("#875200", "#f2c05c"),
    (RULE,): ("#d8dde5", "#414b5a"),
}


def apply(choice: str) -> None:
    """ "light" or "dark"; anything else follows the system."""
    hints, schemes = QApplication.styleHints(), {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    hints.setColorScheme(schemes.get(choice, Qt.ColorScheme.Unknown))
    dark = schemes.get(choice, hints.colorScheme()) == Qt.ColorScheme.Dark
    palette = QPalette(QColor(_COLOURS[Role.Button,][dark]), QColor(_COLOURS[Role.Window,][dark]))
    for roles, colours in _COLOURS.items():
        for role in roles:
            palette.setColor(role, QColor(colours[dark]))
    for role in (Role.Text, Role.WindowText, Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#6b7480" if dark else "#949ca8"))
    palette.setColor(QPalette.ColorGroup.Disabled, MUTED, QColor(_COLOURS[RULE,][dark]))
    QApplication.setPalette(palette)


def font(widget: QWidget, scale: float, bold: bool = False) -> QFont:
    scaled = QFont(widget.font())
    scaled.setPointSizeF(scaled.pointSizeF() * scale)
    scaled.setBold(bold)
    return scaled


def em(widget: QWidget, count: float = 1) -> int:
    """A length in lines of the widget's text."""
    return round(widget.fontMetrics().height() * count)


def paint_panel(painter: QPainter, widget: QWidget) -> None:
    """The ground of a chart."""
    painter.setPen(widget.palette().color(RULE))
    painter.setBrush(widget.palette().base())
    painter.drawRect(widget.rect().adjusted(0, 0, -1, -1))


_PARCELS = ("#3b8fd9", "#e08a1e", "#2fa37a", "#b565c9", "#c9b400", "#d9596b", "#22a9b8", "#8a8f99")


def parcel_colour(place: int) -> QColor:
    """Pale enough for text of either theme to be read over it."""
    colour = QColor(_PARCELS[place % len(_PARCELS)])
    colour.setAlpha(120)
    return colour
