"""Keeping a chemical or a vegetable oil by the shipper's density correction factor or table."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from innage.engine.chemicals import DCF_UNITS, Factored, Tabled
from innage.engine.errors import InnageError, InputError
from innage.liquids import chemicals, products
from innage.storage import settings
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import TableView
from innage.viewmodels.session import Session
from innage.worksheet import common, numbers
from innage.worksheet.fields import with_unit
from innage.worksheet.spelling import pretty

_LABELS = {"dcf": "The DCF", "points": "The table:", "density_in": "The density basis", "name": "The name"}


class ChemicalDialog(prompts.Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Own chemicals", 62, 32)
        self._session = session
        self.product: Factored | Tabled | None = None
        self.saved, self.name = basic.ComboBox("Product", letters=12), QLineEdit()
        self.name.setAccessibleName("Name")
        self.way = basic.ComboBox(
            "Corrected by", {"dcf": "A density correction factor", "table": "A table of densities"}
        )
        self.dcf = basic.NumberEdit(lambda: session.context.mark)
        self.dcf.setAccessibleName("DCF")
        self.dcf_unit = basic.ComboBox("DCF in", {unit: pretty(unit) for unit in DCF_UNITS})
        self.scale = basic.ComboBox("Temp. unit", {"C": "°C", "F": "°F"})
        self.unit = basic.ComboBox("Density unit", {"": "Choose…"} | {u: pretty(u) for u in common.DENSITY_UNITS})
        self.medium = basic.ComboBox("Density basis", {"": "Choose…", "air": "in air", "vacuo": "in vacuo"})
        self.rows = QPlainTextEdit(tabChangesFocus=True)
        self.rows.setAccessibleName("Table")
        self.rows.setPlaceholderText("A temperature and a density on each line. Type or paste them.")
        self.plot, self.table, self.notice = Plot("The densities"), TableView("The table as read"), basic.Note(2)
        self._form = QFormLayout()
        for widget in (
            self.saved,
            self.name,
            self.way,
            self.dcf,
            self.dcf_unit,
            self.scale,
            self.unit,
            self.medium,
            self.rows,
        ):
            self._form.addRow(widget.accessibleName(), widget)
        self.save, self.remove = basic.button("&Save", self._save), basic.button("&Remove", self._remove)
        self._right = basic.holder(basic.column((self.plot, 1), (self.table, 1)))
        bar = basic.row((self.notice, 1), self.remove, self.save, basic.button("Close", self.reject))
        self.setLayout(basic.column((basic.row((self._form, 1), (self._right, 1)), 1), bar))
        self.saved.on_change(self._load)
        for box in (self.way, self.dcf_unit, self.scale, self.unit, self.medium):
            box.currentIndexChanged.connect(self._display)
        self.dcf.textChanged.connect(self._display)
        self.rows.textChanged.connect(self._display)
        self._list()
        self.name.setFocus()

    def _own(self) -> dict[str, Factored | Tabled]:
        return {
            name: each for name, each in self._session.context.products.items() if isinstance(each, Factored | Tabled)
        }

    def _list(self) -> None:
        self.saved.offer({"": "A new product"} | {name: name for name in self._own()})
        self._load("")

    def _load(self, name: str) -> None:
        product, mark = self._own().get(name), self._session.context.mark
        factored, tabled = (
            product if isinstance(product, Factored) else None,
            product if isinstance(product, Tabled) else None,
        )
        self.name.setText(name)
        self.dcf.setText(numbers.plain(factored.dcf.number, mark) if factored else "")
        self.rows.setPlainText("\n".join(products.lines_of(tabled, mark)) if tabled else "")
        for box, key in (
            (self.way, "table" if tabled else "dcf"),
            (self.dcf_unit, factored.dcf.unit if factored else ""),
            (self.medium, tabled.medium if tabled else ""),
        ):
            box.setCurrentIndex(max(box.findData(key), 0))
        self.remove.setEnabled(product is not None)
        self._display()

    def _made(self, name: str) -> Factored | Tabled:
        mark = self._session.context.mark
        if self.way.key() == "dcf":
            return products.factored(name, with_unit(self.dcf.text(), self.dcf_unit.key()), mark)
        points = products.read_points(self.rows.toPlainText().splitlines(), mark, self.scale.key(), self.unit.key())
        return products.tabled(name, points, self.medium.key())

    def _display(self) -> None:
        by_table, mark, product = self.way.key() == "table", self._session.context.mark, None
        for widget in (self.dcf, self.dcf_unit, self.scale, self.unit, self.medium, self.rows):
            self._form.setRowVisible(widget, by_table != (widget in (self.dcf, self.dcf_unit)))
        self._right.setVisible(by_table)
        typed = self.rows.toPlainText() if by_table else self.dcf.text()
        self.notice.say("The table is never extrapolated." if by_table else "Its density is typed for each cargo.")
        try:
            product = self._made("this product")
        except InputError as error:
            if typed.strip():
                self._refuse(error)
        tabled = product if isinstance(product, Tabled) else None
        self.plot.display(products.plot(tabled) if tabled else None, mark)
        self.table.display(chemicals.densities(tabled) if tabled else None, mark)
        self.save.setEnabled(product is not None)

    def _refuse(self, error: InnageError) -> None:
        words = f"{_LABELS[error.field]} {error.reason}." if isinstance(error, InputError) else str(error)
        self.notice.say(words, theme.FAULT)

    def _save(self) -> None:
        try:
            self.product = self._made(self.name.text())
            settings.save_product(self.product, replace=self.product.name == self.saved.key())
        except InnageError as error:
            self._refuse(error)
        else:
            self._session.refresh_context()
            self.accept()

    def _remove(self) -> None:
        if prompts.ask(self, f"Remove {self.saved.key()}? Certificates and jobs keep their own copy.", "&Remove"):
            settings.remove_product(self.saved.key())
            self._session.refresh_context()
            self._list()
