"""The dialog for the details of the company that issues certificates, which are printed at their head."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImageReader, QPixmap
from PySide6.QtWidgets import QFormLayout, QLabel, QLineEdit, QPlainTextEdit, QWidget

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.viewmodels.issuer import PAPERS, IssuerModel
from innage.viewmodels.notice import Severity

_LOGO_SIZE = QSize(780, 288)  # This is three times the logo's size on the page.
_KEEP_SHAPE = Qt.AspectRatioMode.KeepAspectRatio


class IssuerDialog(prompts.Dialog):
    """The dialog in which the user sets the name, address, logo, station code and paper size for certificates."""

    def __init__(self, parent: QWidget, model: IssuerModel) -> None:
        super().__init__(parent, "Issuer details", 34, 25)
        self.model = model
        self.name = QLineEdit(model.name)
        self.address = QPlainTextEdit(tabChangesFocus=True)
        self.address.setPlainText(model.address)
        self.station = QLineEdit(model.station, placeholderText="Leave blank for a random code")
        self.paper = basic.ComboBox("Paper")
        self.paper.offer({paper: paper for paper in PAPERS}, model.paper)
        self._logo = QLabel()
        self._logo.setFixedSize(theme.em(self, 9), theme.em(self, 3))
        self.logo_button = basic.button("&Choose…", self._choose_logo)
        self.notice = basic.Note(3)
        self.save_button = basic.primary("&Save", self._save)
        self.save_button.setDefault(True)

        form = QFormLayout()
        inputs = {
            "Company name": self.name,
            "Address": self.address,
            "Station code": self.station,
            "Paper size": self.paper,
        }
        for label, widget in inputs.items():
            widget.setAccessibleName(label)
            form.addRow(label, widget)
        logo_label = basic.label("Logo")
        logo_label.setMinimumHeight(self._logo.height())
        remove_button = basic.button("&Remove", self._remove_logo)
        form.addRow(logo_label, basic.row(self._logo, None, self.logo_button, remove_button))
        bar = basic.row(None, self.save_button, basic.button("Cancel", self.reject))
        self.setLayout(basic.column(basic.panel(form), self.notice, bar))
        self.notice.display(model.notice)
        self._show_logo()

    def _show_logo(self) -> None:
        picture = QPixmap()
        if picture.loadFromData(self.model.logo):
            smooth = Qt.TransformationMode.SmoothTransformation
            self._logo.setPixmap(picture.scaled(self._logo.size(), _KEEP_SHAPE, smooth))
        else:
            self._logo.setText("None")

    def _choose_logo(self) -> None:
        path = prompts.open_path(self, "Choose a logo", "Pictures (*.png *.jpg *.jpeg *.bmp *.svg)")
        if not path:
            return
        if png := _read_logo(path):
            self.model.set_logo(png)
            self._show_logo()
        else:
            self.notice.say(f"{path.name} is not a PNG, JPEG, BMP or SVG picture that can be read.", Severity.ERROR)

    def _remove_logo(self) -> None:
        self.model.set_logo(b"")
        self._show_logo()

    def _save(self) -> None:
        model = self.model
        model.name = self.name.text()
        model.address = self.address.toPlainText()
        model.station = self.station.text()
        model.paper = self.paper.key()
        if model.save():
            self.accept()
        else:
            self.notice.display(model.notice)


def _read_logo(path: Path) -> bytes | None:
    """Return a picture as a PNG of the logo's size, or None if the file cannot be read as a picture."""
    reader = QImageReader(str(path))
    reader.setAutoTransform(True)
    reader.setDecideFormatFromContent(True)
    reader.setScaledSize(reader.size().scaled(_LOGO_SIZE, _KEEP_SHAPE))
    image = reader.read()
    buffer = QBuffer()
    if image.isNull() or not image.save(buffer, "PNG"):  # type: ignore[call-overload]
        return None
    return bytes(buffer.data().data())
