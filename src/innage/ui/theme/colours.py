"""The colours of the light and the dark theme, and the palette roles by which widgets ask for them."""

from typing import NamedTuple

from PySide6.QtGui import QColor, QPalette

Role = QPalette.ColorRole

# Qt has no roles for these purposes, so each borrows a role that Innage has no other use for.
MUTED = Role.PlaceholderText
ACCENT = Role.Link
ON_ACCENT = Role.HighlightedText
ERROR = Role.BrightText
WARNING = Role.LinkVisited
SUCCESS = Role.Shadow
RULE = Role.Midlight
EDGE = Role.Dark
TINT = Role.Light
WARNING_GROUND = Role.Mid


class Colours(NamedTuple):
    """The colours of one theme. The style sheet uses them by these names."""

    name: str
    window: str
    panel: str
    stripe: str
    line: str
    edge: str
    text: str
    muted: str
    disabled: str
    accent: str
    accent_hover: str
    on_accent: str
    tint: str
    warning: str
    warning_ground: str
    error: str
    success: str


LIGHT = Colours(
    name="light",
    window="#f5f6f8",
    panel="#ffffff",
    stripe="#f7f8fa",
    line="#dfe3e8",
    edge="#8b95a3",
    text="#17202b",
    muted="#596575",
    disabled="#949ca8",
    accent="#145da0",
    accent_hover="#0f4a80",
    on_accent="#ffffff",
    tint="#e9f1fa",
    warning="#7a4b00",
    warning_ground="#fff4dc",
    error="#b3261e",
    success="#1a6b38",
)
DARK = Colours(
    name="dark",
    window="#15191f",
    panel="#1e242c",
    stripe="#1a1f26",
    line="#313a46",
    edge="#6b7787",
    text="#e6eaf0",
    muted="#9fabba",
    disabled="#6b7480",
    accent="#79b8f3",
    accent_hover="#9ccbf7",
    on_accent="#15191f",
    tint="#22354b",
    warning="#f2c05c",
    warning_ground="#3a2f14",
    error="#ff8a80",
    success="#74d193",
)


def palette(colours: Colours) -> QPalette:
    """Return the palette of a theme."""
    roles_by_colour = (
        (colours.window, [Role.Window]),
        (colours.panel, [Role.Base, Role.Button, Role.ToolTipBase]),
        (colours.stripe, [Role.AlternateBase]),
        (colours.text, [Role.Text, Role.WindowText, Role.ButtonText, Role.ToolTipText]),
        (colours.accent, [ACCENT, Role.Highlight, Role.Accent]),
        (colours.on_accent, [ON_ACCENT]),
        (colours.muted, [MUTED]),
        (colours.error, [ERROR]),
        (colours.warning, [WARNING]),
        (colours.success, [SUCCESS]),
        (colours.line, [RULE]),
        (colours.edge, [EDGE]),
        (colours.tint, [TINT]),
        (colours.warning_ground, [WARNING_GROUND]),
    )
    result = QPalette()
    for colour, roles in roles_by_colour:
        for role in roles:
            result.setColor(role, QColor(colour))
    for role in (Role.Text, Role.WindowText, Role.ButtonText, MUTED, ACCENT):
        result.setColor(QPalette.ColorGroup.Disabled, role, QColor(colours.disabled))
    return result


def contrast_palette(system: QPalette) -> QPalette:
    """Return the system's palette, in which each borrowed role has the system's colour for text or for its ground."""
    result = QPalette(system)
    for role in (MUTED, ERROR, WARNING, SUCCESS, RULE, EDGE):
        result.setColor(role, system.color(Role.Text))
    for role in (TINT, WARNING_GROUND, Role.AlternateBase):
        result.setColor(role, system.color(Role.Base))
    return result
