"""What the dialogs for the user's own products share: choosing, naming, saving and removing one."""

from PySide6.QtWidgets import QLineEdit, QWidget

from innage.engine.errors import InnageError, InputError
from innage.storage import settings
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session
from innage.worksheet.fields import OwnProduct

_LABELS = {"dcf": "The DCF", "points": "The figures:", "density_in": "The density basis", "name": "The name"}


class OwnProductDialog(prompts.Dialog):
    """`product` is the one that was saved. A subclass lays out the widgets, and then calls `list_products`."""

    kinds: tuple[type[OwnProduct], ...]

    def __init__(self, parent: QWidget, session: Session, title: str, width: int, height: int) -> None:
        super().__init__(parent, title, width, height)
        self.session = session
        self.product: OwnProduct | None = None
        self.saved, self.name, self.notice = basic.ComboBox("Product", letters=12), QLineEdit(), basic.Note(2)
        self.name.setAccessibleName("Name")
        self.saved.on_change(self._choose)
        self.save, self.remove = basic.button("&Save", self._save), basic.button("&Remove", self._remove)
        self.bar = basic.row((self.notice, 1), self.remove, self.save, basic.button("Close", self.reject))

    def load(self, product: OwnProduct | None) -> None:
        raise NotImplementedError

    def made(self, name: str) -> OwnProduct:
        raise NotImplementedError

    def list_products(self) -> None:
        own = (name for name, each in self.session.context.products.items() if isinstance(each, self.kinds))
        self.saved.offer({"": "A new product"} | {name: name for name in own})
        self._choose("")
        self.name.setFocus()

    def refuse(self, error: InnageError) -> None:
        named = isinstance(error, InputError) and f"{_LABELS[error.field]} {error.reason}."
        self.notice.say(named or str(error), Severity.ERROR)

    def _choose(self, name: str) -> None:
        self.name.setText(name)
        self.remove.setEnabled(bool(name))
        self.load(self.session.context.products.get(name))

    def _save(self) -> None:
        try:
            self.product = self.made(self.name.text())
            settings.save_product(self.product, replace=self.product.name == self.saved.key())
        except InnageError as error:
            self.refuse(error)
        else:
            self.session.refresh_context()
            self.accept()

    def _remove(self) -> None:
        if prompts.confirm(self, f"Remove {self.saved.key()}? Certificates and jobs keep their own copy.", "&Remove"):
            settings.remove_product(self.saved.key())
            self.session.refresh_context()
            self.list_products()
