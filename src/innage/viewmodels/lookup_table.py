"""The view-model that previews and saves a calculator's results over ranges of inputs, starting from templates."""

from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from innage import calculators
from innage.certificates import reports
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.tools import lookup
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import Notice, error_notice
from innage.viewmodels.session import Session
from innage.worksheet import numbers
from innage.worksheet.calculation import Table
from innage.worksheet.fields import Texts

_PREVIEW_ROWS = 25
_QUANTITY_FIELDS = "quantity to air decimals volume weight weight_unit ton_places volume_unit estimate".split()
_HINT = Notice(
    "Type one or two inputs as a range of first:last:step, such as 10:40:5. The preview shows part of a long range."
)


class Template(NamedTuple):
    """A kind of table, with the inputs that its form starts with."""

    title: str
    calculator: str
    inputs: Texts
    units: Texts = MappingProxyType({})  # A field whose unit is "" here has no list of units.
    unused_fields: tuple[str, ...] = ()


_AROMATIC_TEMPERATURES = "-20:65.5:0.5"
_PETROLEUM = {"commodity": "products", "base": "15C", "temperature": "10:40:0.5"}
TEMPLATES = {
    "factors": Template(
        "Factors by API gravity (11.5.1, Annex C)",
        "convert",
        inputs={"density": "10:70:0.5"},
        units={"density": "API"},
    ),
    "aromatics_15c": Template(
        "Aromatics to 15 °C (D1555M, Table 4)",
        "aromatic",
        inputs={"temperature": _AROMATIC_TEMPERATURES, "base": "15C"},
        units={"temperature": "C"},
        unused_fields=("density",),
    ),
    "aromatics_20c": Template(
        "Aromatics to 20 °C (D1555M, Table 5)",
        "aromatic",
        inputs={"temperature": _AROMATIC_TEMPERATURES, "base": "20C"},
        units={"temperature": "C"},
        unused_fields=("density",),
    ),
    "temperatures": Template(
        "Temperatures (11.5.1, Annex E)",
        "temperature",
        inputs={"value": "-50:400:1"},
        units={"value": ""},  # Annex E reads each figure in both scales.
    ),
    "vcf": Template(
        "Petroleum VCF by density and temperature",
        "vcf",
        inputs=_PETROLEUM | {"density": "820:865:5"},
        units={"temperature": "C", "density": "kg/m3"},
    ),
    "hydrometer": Template(
        "Hydrometer by reading and temperature",
        "hydrometer",
        inputs=_PETROLEUM | {"reading": "820:865:5", "instrument": "glass-15C"},
        units={"temperature": "C", "reading": "kg/m3"},
    ),
}


class LookupTableModel(QObject):
    """A form in which inputs can be ranges, and a preview of the table that it gives.

    Each template has a new `form`. The preview is slow to make, so it is updated only by `refresh`.
    """

    form_replaced = Signal()
    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.context = session.context
        self._paper = session.paper
        self.preview: Table | None = None
        self.notice = _HINT
        self.choose_template(next(iter(TEMPLATES)))

    @property
    def is_ready(self) -> bool:
        return self.preview is not None

    def choose_template(self, key: str) -> None:
        template = TEMPLATES[key]
        self._calculator = calculators.get(template.calculator)
        unused = (*_QUANTITY_FIELDS, *template.unused_fields)
        fields = [field._replace(required=False) for field in self._calculator.fields if field.name not in unused]
        self.form = FormModel(fields, self.context)
        for name, unit in template.units.items():
            if unit:
                self.form.units[name] = unit
            else:
                del self.form.units[name]
        self.form.load(template.inputs)
        self.form_replaced.emit()
        self.refresh()

    def refresh(self) -> None:
        try:
            self.preview = lookup.build(self._calculator, self._inputs(), self.context, max_points=_PREVIEW_ROWS)
            self.notice = _HINT
        except InnageError as error:
            self.preview = None
            self.notice = error_notice(error)
        self.changed.emit()

    def save(self, path: Path, progress: Progress = unwatched) -> None:
        """Make the whole table, and save it as the kind of file that its suffix names. Another thread may call this."""
        table = lookup.build(self._calculator, self._inputs(), self.context, progress)
        reports.save_table(path, table, self.context.mark, self._paper, progress)

    def _inputs(self) -> dict[str, str]:
        """Return the form's inputs. A range that has no unit of its own gets the unit of its field."""
        inputs = self.form.inputs()
        for name, text in inputs.items():
            has_unit = any(numbers.split(part)[1] for part in text.split(":"))
            if ":" in text and not has_unit:
                inputs[name] = f"{text} {self.form.units.get(name, '')}".strip()
        return inputs
