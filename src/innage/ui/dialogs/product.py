"""Fitting an impure aromatic to measured densities, and saving it."""

from PySide6.QtWidgets import QFormLayout, QPlainTextEdit, QWidget

from innage.engine.errors import InputError
from innage.engine.impure import Impure
from innage.liquids import d1555m, products
from innage.ui.dialogs.own_products import OwnProductDialog
from innage.ui.widgets import basic
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import TableView
from innage.viewmodels.notice import Severity
from innage.viewmodels.session import Session
from innage.worksheet import standard_fields
from innage.worksheet.fields import OwnProduct
from innage.worksheet.unit_names import pretty


class ProductDialog(OwnProductDialog):
    kinds = (Impure,)

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, session, "Own aromatics (ASTM D1555M, 4.3)", 70, 36)
        self.degree = basic.ComboBox("Degree")
        self.scale = basic.ComboBox("Temp. unit", {"C": "°C", "F": "°F"})
        self.unit = basic.ComboBox(
            "Density unit", {unit: pretty(unit) for unit in standard_fields.DENSITY_UNITS if unit != "API"}
        )
        self.points = QPlainTextEdit(tabChangesFocus=True)
        self.points.setAccessibleName("Measurements")
        self.points.setPlaceholderText("A temperature and a density in vacuo on each line. Type or paste them.")
        self.fit, self.residuals = Plot("The fit"), Plot("Residuals")
        self.table = TableView("Measurements and residuals")
        form = QFormLayout()
        for widget in (self.saved, self.name, self.degree, self.scale, self.unit):
            form.addRow(widget.accessibleName(), widget)
        left = basic.column(form, basic.title("Measurements"), (self.points, 1))
        right = basic.column((basic.row(self.fit, self.residuals), 1), (self.table, 1))
        self.setLayout(basic.column((basic.row((left, 1), (right, 3)), 1), self.bar))
        for signal in (
            self.points.textChanged,
            *(box.currentIndexChanged for box in (self.degree, self.scale, self.unit)),
        ):
            signal.connect(self._display)
        self.list_products()

    def load(self, product: OwnProduct | None) -> None:
        fitted = product if isinstance(product, Impure) else None
        self.degree.offer({n: n for n in "1234"}, str(len(fitted.coefficients) - 1) if fitted else "2")
        self.points.setPlainText("\n".join(products.lines_of(fitted, self.session.context.mark)) if fitted else "")
        self._display()

    def made(self, name: str) -> Impure:
        lines, mark = self.points.toPlainText().splitlines(), self.session.context.mark
        return products.make(
            name, products.read_points(lines, mark, self.scale.key(), self.unit.key()), int(self.degree.key())
        )

    def _display(self) -> None:
        mark, product = self.session.context.mark, None
        try:
            product = self.made("this product")
            self.notice.say("The fit holds only between the lowest and the highest temperature measured.")
        except InputError as error:
            self.notice.say(
                f"Measurements: {error.reason}.", Severity.ERROR if self.points.toPlainText() else Severity.INFO
            )
        curves = products.curves(product) if product else (None, None)
        for plot, curve in zip((self.fit, self.residuals), curves, strict=True):
            plot.display(curve, mark)
        self.table.display(d1555m.measurements(product) if product else None, mark)
        self.save.setEnabled(product is not None)
