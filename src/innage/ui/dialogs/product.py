"""Fitting an impure aromatic to measured densities, and saving it."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from innage.engine.errors import InnageError, InputError
from innage.engine.impure import Impure
from innage.liquids import d1555m, products
from innage.storage import settings
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import TableView
from innage.viewmodels.session import Session
from innage.worksheet import common
from innage.worksheet.spelling import pretty


class ProductDialog(prompts.Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Own aromatics (ASTM D1555M, 4.3)", 70, 36)
        self._session = session
        self.product: Impure | None = None
        self.saved = basic.ComboBox("Product", letters=12)
        self.name = QLineEdit()
        self.name.setAccessibleName("Name")
        self.degree = basic.ComboBox("Degree")
        self.scale = basic.ComboBox("Temp. unit", {"C": "°C", "F": "°F"})
        self.unit = basic.ComboBox(
            "Density unit", {unit: pretty(unit) for unit in common.DENSITY_UNITS if unit != "API"}
        )
        self.points = QPlainTextEdit(tabChangesFocus=True)
        self.points.setAccessibleName("Measurements")
        self.points.setPlaceholderText("A temperature and a density in vacuo on each line. Type or paste them.")
        self.fit, self.residuals = Plot("The fit"), Plot("Residuals")
        self.table, self.notice = TableView("Measurements and residuals"), basic.Note(2)
        form = QFormLayout()
        for widget in (self.saved, self.name, self.degree, self.scale, self.unit):
            form.addRow(widget.accessibleName(), widget)
        self.save, self.remove = basic.button("&Save", self._save), basic.button("&Remove", self._remove)
        left = basic.column(form, basic.title("Measurements"), (self.points, 1))
        right = basic.column((basic.row(self.fit, self.residuals), 1), (self.table, 1))
        bar = basic.row((self.notice, 1), self.remove, self.save, basic.button("Close", self.reject))
        self.setLayout(basic.column((basic.row((left, 1), (right, 3)), 1), bar))
        self.saved.on_change(self._load)
        for signal in (
            self.points.textChanged,
            *(box.currentIndexChanged for box in (self.degree, self.scale, self.unit)),
        ):
            signal.connect(self._display)
        self._list()
        self.name.setFocus()

    def _list(self) -> None:
        self.saved.offer({"": "A new product"} | {name: name for name in self._impure()})
        self._load("")

    def _impure(self) -> dict[str, Impure]:
        return {name: each for name, each in self._session.context.products.items() if isinstance(each, Impure)}

    def _load(self, name: str) -> None:
        product, mark = self._impure().get(name), self._session.context.mark
        self.name.setText(name)
        self.degree.offer({n: n for n in "1234"}, str(len(product.coefficients) - 1) if product else "2")
        self.points.setPlainText("\n".join(products.lines_of(product, mark)) if product else "")
        self.remove.setEnabled(product is not None)

    def _fitted(self, name: str) -> Impure:
        lines, mark = self.points.toPlainText().splitlines(), self._session.context.mark
        return products.make(
            name, products.read_points(lines, mark, self.scale.key(), self.unit.key()), int(self.degree.key())
        )

    def _display(self) -> None:
        mark, product = self._session.context.mark, None
        try:
            product = self._fitted("this product")
            self.notice.say("The fit holds only between the lowest and the highest temperature measured.")
        except InputError as error:
            self.notice.say(f"Measurements: {error.reason}.", theme.FAULT if self.points.toPlainText() else theme.MUTED)
        curves = products.curves(product) if product else (None, None)
        for plot, curve in zip((self.fit, self.residuals), curves, strict=True):
            plot.display(curve, mark)
        self.table.display(d1555m.measurements(product) if product else None, mark)
        self.save.setEnabled(product is not None)

    def _save(self) -> None:
        try:
            self.product = self._fitted(self.name.text())
            settings.save_product(self.product, replace=self.product.name == self.saved.key())
        except InnageError as error:
            self.notice.say(str(error), theme.FAULT)
        else:
            self._session.refresh_context()
            self.accept()

    def _remove(self) -> None:
        if prompts.ask(self, f"Remove {self.saved.key()}? Certificates and jobs keep their own copy.", "&Remove"):
            settings.remove_product(self.saved.key())
            self._session.refresh_context()
            self._list()
