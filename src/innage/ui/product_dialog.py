"""Fitting an impure aromatic to measured densities, and saving it."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from innage.calculators import aromatic_vcf, common, products
from innage.calculators.spelling import pretty
from innage.engine.errors import InnageError, InputError
from innage.engine.impure import Impure
from innage.storage import settings
from innage.ui import dialogs, theme, widgets
from innage.ui.plot import Plot
from innage.ui.text_view import TextView
from innage.viewmodels.session import Session


class ProductDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Own products (ASTM D1555M, 4.3)", 70, 36)
        self._session = session
        self.product: Impure | None = None
        self.saved = widgets.ComboBox("Product", letters=12)
        self.name = QLineEdit()
        self.name.setAccessibleName("Name")
        self.degree = widgets.ComboBox("Degree")
        self.scale = widgets.ComboBox("Temperatures in", {"C": "°C", "F": "°F"})
        self.unit = widgets.ComboBox("Densities in", {unit: pretty(unit) for unit in common.DENSITY_UNITS[1:]})
        self.points = QPlainTextEdit(tabChangesFocus=True)
        self.points.setAccessibleName("Measurements")
        self.points.setPlaceholderText("A temperature and a density in vacuo on each line. Type or paste them.")
        self.fit, self.residuals = Plot("The fit"), Plot("Residuals")
        self.table, self.notice = TextView("Measurements and residuals"), widgets.Note(2)
        form = QFormLayout()
        for widget in (self.saved, self.name, self.degree, self.scale, self.unit):
            form.addRow(widget.accessibleName(), widget)
        self.save, self.remove = widgets.button("&Save", self._save), widgets.button("&Remove", self._remove)
        left = widgets.column(form, widgets.title("Measurements"), (self.points, 1))
        right = widgets.column((widgets.row(self.fit, self.residuals), 1), (self.table, 1))
        bar = widgets.row((self.notice, 1), self.remove, self.save, widgets.button("Close", self.reject))
        self.setLayout(widgets.column((widgets.row((left, 1), (right, 3)), 1), bar))
        self.saved.on_change(self._load)
        for signal in (
            self.points.textChanged,
            *(box.currentIndexChanged for box in (self.degree, self.scale, self.unit)),
        ):
            signal.connect(self._display)
        self._list()
        self.name.setFocus()

    def _list(self) -> None:
        self.saved.offer({"": "A new product"} | {name: name for name in self._session.context.products})
        self._load("")

    def _load(self, name: str) -> None:
        product, mark = self._session.context.products.get(name), self._session.context.mark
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
        self.table.show_tables([aromatic_vcf.measurements(product)] if product else [], mark)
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
        if dialogs.ask(self, f"Remove {self.saved.key()}? Certificates and jobs keep their own copy.", "&Remove"):
            settings.remove_product(self.saved.key())
            self._session.refresh_context()
            self._list()
