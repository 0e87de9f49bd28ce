"""The issuer's details, typed once."""

import base64
from contextlib import suppress

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImageReader, QPixmap
from PySide6.QtWidgets import QFormLayout, QLabel, QLineEdit, QPlainTextEdit, QWidget

from innage.certificates import certificate
from innage.certificates.register import station
from innage.engine.errors import InnageError
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session

_LOGO = QSize(780, 288)  # three times its size on the page


class IssuerDialog(prompts.Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Issuer details", 34, 22)
        self._session, settings = session, session.settings
        issuer = settings.texts("issuer")
        self.logo = settings.get("logo", "")
        self.name = QLineEdit(issuer.get("issuer", ""))
        self.address = QPlainTextEdit(tabChangesFocus=True)
        self.address.setPlainText(issuer.get("address", ""))
        code = settings.get("station", "")
        self.station = QLineEdit("" if station.is_foreign(code) else code, placeholderText="Drawn at random")
        self.paper = basic.ComboBox("Paper")
        self.paper.offer({paper: paper for paper in certificate.PAPERS}, settings.get("paper", ""))
        self._picture, self.notice = QLabel(), basic.Note(2)
        self._picture.setFixedSize(theme.em(self, 9), theme.em(self, 3))
        logo = basic.row(
            self._picture, None, basic.button("&Choose…", self._choose), basic.button("&Remove", self._remove)
        )
        form = QFormLayout()
        for text, widget in (
            ("Name", self.name),
            ("Address", self.address),
            ("Station code", self.station),
            ("Paper", self.paper),
        ):
            widget.setAccessibleName(text)
            form.addRow(text, widget)
        form.addRow("Logo", logo)
        save = basic.button("&Save", self._save)
        save.setDefault(True)
        self.setLayout(basic.column(form, self.notice, basic.row(None, save, basic.button("Cancel", self.reject))))
        self.notice.say("These head every certificate. The station code starts its number: give each laptop its own.")
        self._show_logo()

    def _show_logo(self) -> None:
        picture = QPixmap()
        with suppress(ValueError):
            picture.loadFromData(base64.b64decode(self.logo))
        if picture.isNull():
            self._picture.setText("None")
        else:
            ratio, smooth = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            self._picture.setPixmap(picture.scaled(self._picture.size(), ratio, smooth))

    def _choose(self) -> None:
        if path := prompts.open_path(self, "Choose a logo", "Pictures (*.png *.jpg *.jpeg *.bmp *.svg)"):
            reader = QImageReader(str(path))
            reader.setAutoTransform(True)
            reader.setDecideFormatFromContent(True)
            reader.setScaledSize(reader.size().scaled(_LOGO, Qt.AspectRatioMode.KeepAspectRatio))
            image, buffer = reader.read(), QBuffer()
            if image.isNull() or not image.save(buffer, "PNG"):  # type: ignore[call-overload]
                self.notice.say(f"{path.name} is not a PNG, JPEG, BMP or SVG picture that can be read.", Severity.ERROR)
                return
            self.logo = base64.b64encode(buffer.data().data()).decode()
            self._show_logo()

    def _remove(self) -> None:
        self.logo = ""
        self._show_logo()

    def _save(self) -> None:
        issuer = {"issuer": self.name.text(), "address": self.address.toPlainText()}
        code = self.station.text().strip().upper()
        try:
            certificate.draft((), issuer, self._session.settings)
            if code:
                station.validate(code)
                station.claim(code)
        except InnageError as error:
            self.notice.say(str(error), Severity.ERROR)
        else:
            self._session.set(issuer=issuer, logo=self.logo, station=code, paper=self.paper.key())
            self.accept()
