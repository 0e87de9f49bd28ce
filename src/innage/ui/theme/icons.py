"""The window's icons, which take their colour from the theme each time that they are drawn."""

from functools import cache

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap

from innage.ui.theme.colours import Role
from innage.viewmodels.window import THEME_FOLDER


@cache
def icon(name: str, role: Role = Role.Text) -> QIcon:
    """Return one of the pictures in resources/theme/icons, in the colour of a palette role."""
    return QIcon(_TintedIcon(name, role))


class _TintedIcon(QIconEngine):
    def __init__(self, name: str, role: Role) -> None:
        super().__init__()
        self._name = name
        self._role = role

    def clone(self) -> QIconEngine:
        return _TintedIcon(self._name, self._role)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        palette = QGuiApplication.palette()
        if mode == QIcon.Mode.Disabled:
            colour = palette.color(QPalette.ColorGroup.Disabled, Role.Text)
        else:
            colour = palette.color(self._role)
        shape = QPixmap(str(THEME_FOLDER / f"icons/{self._name}.png"))
        picture = shape.scaled(size, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation)
        with QPainter(picture) as painter:
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
            painter.fillRect(picture.rect(), colour)
        return picture

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        painter.drawPixmap(rect, self.pixmap(rect.size() * painter.device().devicePixelRatioF(), mode, state))
