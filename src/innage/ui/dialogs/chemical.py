"""Keeping a chemical or a vegetable oil by the shipper's density correction factor or table."""

from PySide6.QtWidgets import QFormLayout, QPlainTextEdit, QWidget

from innage.engine.chemicals import DCF_UNITS, Factored, Tabled
from innage.engine.errors import InputError
from innage.liquids import chemicals, products
from innage.ui.dialogs.own_products import OwnProductDialog
from innage.ui.widgets import basic
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import TableView
from innage.viewmodels.session import Session
from innage.worksheet import numbers, standard_fields
from innage.worksheet.fields import OwnProduct, with_unit
from innage.worksheet.unit_names import pretty


class ChemicalDialog(OwnProductDialog):
    kinds = (Factored, Tabled)

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, session, "Own chemicals", 62, 32)
        self.way = basic.ComboBox(
            "Corrected by", {"dcf": "A density correction factor", "table": "A table of densities"}
        )
        self.dcf = basic.NumberEdit(lambda: session.context.mark)
        self.dcf.setAccessibleName("DCF")
        self.dcf_unit = basic.ComboBox("DCF in", {unit: pretty(unit) for unit in DCF_UNITS})
        self.scale = basic.ComboBox("Temp. unit", {"C": "°C", "F": "°F"})
        self.unit = basic.ComboBox(
            "Density unit", {"": "Choose…"} | {u: pretty(u) for u in standard_fields.DENSITY_UNITS}
        )
        self.medium = basic.ComboBox("Density basis", {"": "Choose…", "air": "in air", "vacuo": "in vacuo"})
        self.rows = QPlainTextEdit(tabChangesFocus=True)
        self.rows.setAccessibleName("Table")
        self.rows.setPlaceholderText("A temperature and a density on each line. Type or paste them.")
        self.plot, self.table = Plot("The densities"), TableView("The table as read")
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
        self._right = basic.holder(basic.column((self.plot, 1), (self.table, 1)))
        self.setLayout(basic.column((basic.row((self._form, 1), (self._right, 1)), 1), self.bar))
        for box in (self.way, self.dcf_unit, self.scale, self.unit, self.medium):
            box.currentIndexChanged.connect(self._display)
        self.dcf.textChanged.connect(self._display)
        self.rows.textChanged.connect(self._display)
        self.list_products()

    def load(self, product: OwnProduct | None) -> None:
        mark = self.session.context.mark
        factored = product if isinstance(product, Factored) else None
        tabled = product if isinstance(product, Tabled) else None
        self.dcf.setText(numbers.plain(factored.dcf.number, mark) if factored else "")
        self.rows.setPlainText("\n".join(products.lines_of(tabled, mark)) if tabled else "")
        for box, key in (
            (self.way, "table" if tabled else "dcf"),
            (self.dcf_unit, factored.dcf.unit if factored else ""),
            (self.medium, tabled.medium if tabled else ""),
        ):
            box.setCurrentIndex(max(box.findData(key), 0))
        self._display()

    def made(self, name: str) -> Factored | Tabled:
        mark = self.session.context.mark
        if self.way.key() == "dcf":
            return products.factored(name, with_unit(self.dcf.text(), self.dcf_unit.key()), mark)
        points = products.read_points(self.rows.toPlainText().splitlines(), mark, self.scale.key(), self.unit.key())
        return products.tabled(name, points, self.medium.key())

    def _display(self) -> None:
        by_table, mark, product = self.way.key() == "table", self.session.context.mark, None
        for widget in (self.dcf, self.dcf_unit, self.scale, self.unit, self.medium, self.rows):
            self._form.setRowVisible(widget, by_table != (widget in (self.dcf, self.dcf_unit)))
        self._right.setVisible(by_table)
        typed = self.rows.toPlainText() if by_table else self.dcf.text()
        self.notice.say("The table is never extrapolated." if by_table else "Its density is typed for each cargo.")
        try:
            product = self.made("this product")
        except InputError as error:
            if typed.strip():
                self.refuse(error)
        tabled = product if isinstance(product, Tabled) else None
        self.plot.display(products.plot(tabled) if tabled else None, mark)
        self.table.display(chemicals.densities(tabled) if tabled else None, mark)
        self.save.setEnabled(product is not None)
