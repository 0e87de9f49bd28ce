"""The view-model of the dialog for the issuer's name, address, logo, station code and paper size."""

import base64

from innage.certificates import certificate
from innage.certificates.register import station
from innage.engine.errors import InnageError
from innage.viewmodels.notice import Notice, error_notice
from innage.viewmodels.session import Session

PAPERS = certificate.PAPERS


class IssuerModel:
    """The certificate issuer's details while they are edited. The settings change only when `save` succeeds."""

    def __init__(self, session: Session) -> None:
        self._session = session
        settings = session.settings
        issuer = settings.texts("issuer")
        self.name = issuer.get("issuer", "")
        self.address = issuer.get("address", "")
        code = settings.get("station", "")
        self.station = "" if station.is_foreign(code) else code  # Another computer's code is not offered.
        self.paper = session.paper if session.paper in PAPERS else PAPERS[0]
        self._logo = settings.get("logo", "")
        self.notice = Notice(
            "These details are printed on every certificate. Certificate numbers start with the station code, so give "
            "each laptop its own."
        )

    @property
    def logo(self) -> bytes:
        """The logo as a PNG picture. It is empty if there is none, or if the stored one is damaged."""
        try:
            return base64.b64decode(self._logo)
        except ValueError:
            return b""

    def set_logo(self, png: bytes) -> None:
        self._logo = base64.b64encode(png).decode()

    def save(self) -> bool:
        """Save the details if they are valid, and return whether they were. Otherwise `notice` has the error.

        A station code, which starts each certificate's number, is also recorded as belonging to this data folder.
        """
        issuer = {"issuer": self.name, "address": self.address}
        code = self.station.strip().upper()
        try:
            certificate.draft((), issuer, self._session.settings)  # This refuses details that cannot be printed.
            if code:
                station.validate(code)
                station.claim(code)
        except InnageError as error:
            self.notice = error_notice(error)
            return False
        self._session.set(issuer=issuer, logo=self._logo, station=code, paper=self.paper)
        return True
