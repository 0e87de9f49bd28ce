"""The view-models of the dialogs in which users define their own impure aromatics, chemicals and vegetable oils."""

from PySide6.QtCore import QObject, Signal

from innage.engine.chemicals import DCF_UNITS, Factored, Tabled
from innage.engine.errors import InnageError, InputError
from innage.engine.impure import Impure
from innage.liquids import chemicals, d1555m, products
from innage.storage import settings
from innage.viewmodels.notice import Notice, Severity, error_notice
from innage.viewmodels.session import Session
from innage.worksheet import numbers
from innage.worksheet.calculation import Curve, Table
from innage.worksheet.fields import OwnProduct, with_unit
from innage.worksheet.standard_fields import DENSITY_UNITS
from innage.worksheet.unit_names import pretty

_FIELD_LABELS = {"dcf": "The DCF", "points": "The figures:", "density_in": "The density basis", "name": "The name"}
_TEMPERATURE_UNITS = {"C": "°C", "F": "°F"}
_UNNAMED = "this product"  # The figures are checked under this name, so that they can be typed before the name.
_DEFAULT_DEGREE = "2"


class OwnProductsModel(QObject):
    """The saved products of one kind, and the inputs of the one that is being edited.

    `inputs` has the text of each input, and `options` has the options of those that are lists. `loaded` is emitted
    when the inputs change other than by `set_input`, and `changed` after every change.
    """

    loaded = Signal()
    changed = Signal()

    product_types: tuple[type[OwnProduct], ...]
    calculator: str  # This is the calculator that takes such a product.
    calculator_field: str  # This is the field in which the product is chosen there.

    def __init__(self, session: Session, options: dict[str, dict[str, str]]) -> None:
        super().__init__()
        self._session = session
        self.mark = session.context.mark
        self.options = options
        self.inputs = {key: next(iter(labels)) for key, labels in options.items()}
        self.product: OwnProduct | None = None  # This is what the inputs give, if they are valid.
        self.notice = Notice()
        self._saved_name = ""
        self.select("")

    def _inputs_for(self, product: OwnProduct | None) -> dict[str, str]:
        """Return the inputs that show a saved product, or those for a new one."""
        raise NotImplementedError

    def _make(self, name: str) -> OwnProduct:
        """Return the product that the inputs describe, or raise an `InputError`."""
        raise NotImplementedError

    def _notice_for(self, error: InputError | None) -> Notice:
        raise NotImplementedError

    @property
    def saved_products(self) -> dict[str, str]:
        """The label of each product that can be selected. The key "" is a new product."""
        saved = self._session.context.products
        names = [name for name, product in saved.items() if isinstance(product, self.product_types)]
        return {"": "A new product"} | {name: name for name in names}

    @property
    def is_ready(self) -> bool:
        return self.product is not None

    def select(self, name: str) -> None:
        self.selected = name
        self.inputs |= {"name": name} | self._inputs_for(self._session.context.products.get(name))
        self.loaded.emit()
        self._check()

    def set_input(self, key: str, text: str) -> None:
        self.inputs[key] = text
        if key != "name":
            self._check()

    def _check(self) -> None:
        try:
            self.product = self._make(_UNNAMED)
            self.notice = self._notice_for(None)
        except InputError as error:
            self.product = None
            self.notice = self._notice_for(error)
        self.changed.emit()

    def save(self) -> bool:
        """Save the product, and return whether it was saved. Otherwise `notice` has the error."""
        try:
            product = self._make(self.inputs["name"])
            settings.save_product(product, replace=product.name == self.selected)
        except InnageError as error:
            self.notice = _labelled_error(error)
            self.changed.emit()
            return False
        self._saved_name = product.name
        self._session.refresh_context()
        return True

    def use_saved(self) -> None:
        """Choose the product that was just saved in the calculator that takes it."""
        self._session.model(self.calculator).replace({self.calculator_field: self._saved_name}, keep_others=True)

    def remove_selected(self) -> None:
        settings.remove_product(self.selected)
        self._session.refresh_context()
        self.select("")

    def _lines_of(self, product: Impure | Tabled) -> str:
        return "\n".join(products.lines_of(product, self.mark))


class AromaticsModel(OwnProductsModel):
    """The editor of the user's impure aromatics, whose density is a polynomial that is fitted to measurements."""

    product_types = (Impure,)
    calculator = "aromatic"
    calculator_field = "product"

    def __init__(self, session: Session) -> None:
        options = {
            "degree": {degree: degree for degree in "1234"},
            "temperature_unit": _TEMPERATURE_UNITS,
            "density_unit": {unit: pretty(unit) for unit in DENSITY_UNITS if unit != "API"},
        }
        super().__init__(session, options)

    def curves(self) -> tuple[Curve | None, Curve | None]:
        """Return the plots of the fit and of its residuals."""
        return products.curves(self.product) if isinstance(self.product, Impure) else (None, None)

    def table(self) -> Table | None:
        return d1555m.measurements(self.product) if isinstance(self.product, Impure) else None

    def _inputs_for(self, product: OwnProduct | None) -> dict[str, str]:
        if isinstance(product, Impure):
            return {"degree": str(len(product.coefficients) - 1), "points": self._lines_of(product)}
        return {"degree": _DEFAULT_DEGREE, "points": ""}

    def _make(self, name: str) -> Impure:
        inputs = self.inputs
        lines = inputs["points"].splitlines()
        points = products.read_points(lines, self.mark, inputs["temperature_unit"], inputs["density_unit"])
        return products.make(name, points, int(inputs["degree"]))

    def _notice_for(self, error: InputError | None) -> Notice:
        if error is None:
            return Notice("The curve is valid only between the lowest and the highest measured temperature.")
        return Notice(f"Measurements: {error.reason}.", Severity.ERROR if self.inputs["points"] else Severity.INFO)


class ChemicalsModel(OwnProductsModel):
    """The editor of the user's chemicals and vegetable oils, each with a correction factor or a density table."""

    product_types = (Factored, Tabled)
    calculator = "vcf"
    calculator_field = "commodity"

    def __init__(self, session: Session) -> None:
        options = {
            "method": {"dcf": "A density correction factor", "table": "A table of densities"},
            "dcf_unit": {unit: pretty(unit) for unit in DCF_UNITS},
            "temperature_unit": _TEMPERATURE_UNITS,
            "density_unit": {"": "Choose…"} | {unit: pretty(unit) for unit in DENSITY_UNITS},
            "density_in": {"": "Choose…", "air": "in air", "vacuo": "in vacuo"},
        }
        super().__init__(session, options)

    @property
    def uses_table(self) -> bool:
        return self.inputs["method"] == "table"

    def curve(self) -> Curve | None:
        return products.plot(self.product) if isinstance(self.product, Tabled) else None

    def table(self) -> Table | None:
        return chemicals.densities(self.product) if isinstance(self.product, Tabled) else None

    def _inputs_for(self, product: OwnProduct | None) -> dict[str, str]:
        default_unit = next(iter(self.options["dcf_unit"]))
        inputs = {"method": "dcf", "dcf": "", "dcf_unit": default_unit, "points": "", "density_in": ""}
        if isinstance(product, Factored):
            inputs |= {"dcf": numbers.plain(product.dcf.number, self.mark), "dcf_unit": product.dcf.unit}
        elif isinstance(product, Tabled):
            inputs |= {"method": "table", "points": self._lines_of(product), "density_in": product.medium}
        return inputs

    def _make(self, name: str) -> Factored | Tabled:
        inputs = self.inputs
        if not self.uses_table:
            return products.factored(name, with_unit(inputs["dcf"], inputs["dcf_unit"]), self.mark)
        lines = inputs["points"].splitlines()
        points = products.read_points(lines, self.mark, inputs["temperature_unit"], inputs["density_unit"])
        return products.tabled(name, points, inputs["density_in"])

    def _notice_for(self, error: InputError | None) -> Notice:
        typed = self.inputs["points" if self.uses_table else "dcf"]
        if error and typed.strip():
            return _labelled_error(error)
        if self.uses_table:
            return Notice("The table is used only between its lowest and its highest temperature.")
        return Notice("You type the product's density for each cargo.")


def _labelled_error(error: InnageError) -> Notice:
    if isinstance(error, InputError):
        return Notice(f"{_FIELD_LABELS[error.field]} {error.reason}.", Severity.ERROR)
    return error_notice(error)
