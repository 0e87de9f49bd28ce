"""The declaration of the window's tabs. Everything in which one calculator's page differs from another's is here."""

from enum import Enum, auto
from typing import NamedTuple

from innage.viewmodels.calculators import answer, results
from innage.viewmodels.calculators.conversions import IntraconversionForm, TemperatureForm, UnitsForm
from innage.viewmodels.calculators.form import SAMPLE, SampleForm
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Texts


class TabKind(Enum):
    CALCULATORS = auto()
    CARGO = auto()
    REGISTER = auto()


class ProductKind(Enum):
    """A kind of product that users can define themselves."""

    AROMATIC = auto()
    CHEMICAL = auto()


class Preset(NamedTuple):
    """A link that fills in some of a calculator's inputs."""

    caption: str
    tip: str
    inputs: Texts


class ProductsLink(NamedTuple):
    """A link that opens the user's own products of one kind."""

    kind: ProductKind
    caption: str
    tip: str
    shown_with: str = ""  # If this names a field, the link is shown only while that field is.


class CalculatorSpec(NamedTuple):
    """One calculator's page. The fields that are in neither of its two groups come after its buttons."""

    name: str
    cargo: tuple[str, ...]  # The first group of fields, which hold for the whole cargo.
    readings: tuple[str, ...]  # The second group, which comes after the sample's name.
    answer: answer.AnswerRule
    form_class: type[SampleForm] = SampleForm
    tables: results.TableLayout = results.results_then_tables
    has_curve: bool = False
    presets: tuple[Preset, ...] = ()
    products_link: ProductsLink | None = None

    def options(self, calculator: Calculator) -> list[str]:
        """Return the fields that are in neither group. The rare ones come last."""
        others = [field for field in calculator.fields if field.name not in self.cargo + self.readings]
        return [field.name for field in sorted(others, key=lambda field: field.rare or field.follows_rare)]

    def field_order(self, calculator: Calculator) -> list[str]:
        return [*self.cargo, SAMPLE.name, *self.readings, *self.options(calculator)]


class TabSpec(NamedTuple):
    """The declaration of one tab of the window: its title, its help page and its calculators."""

    title: str
    help: str  # This is the name of its page in docs/.
    calculators: tuple[CalculatorSpec, ...] = ()
    kind: TabKind = TabKind.CALCULATORS
    other_pages: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        """The names of this tab's pages. A calculator's page has the calculator's name."""
        return (*(spec.name for spec in self.calculators), *self.other_pages)

    def takes(self, kind: ProductKind) -> bool:
        """Return whether this tab's calculator can use this kind of user-defined product."""
        return any(spec.products_link and spec.products_link.kind is kind for spec in self.calculators)


_INTRACONVERSION = CalculatorSpec(
    "convert",
    cargo=("density",),
    readings=("quantity", "to", "air"),
    answer=answer.intraconversion,
    form_class=IntraconversionForm,
    tables=results.units_then_results,
)
_AROMATIC = CalculatorSpec(
    "aromatic",
    cargo=("product", "density", "base", "weight_unit"),
    readings=("temperature", "volume"),
    answer=answer.volume_correction,
    has_curve=True,
    presets=(
        Preset(
            "Use the &pure density",
            "Use the density from Table 1. The weights are then estimates.",
            {"density": "pure"},
        ),
    ),
    products_link=ProductsLink(
        ProductKind.AROMATIC, "&Own aromatics…", "Define an impure product from its measured densities"
    ),
)
_HYDROMETER = CalculatorSpec(
    "hydrometer",
    cargo=("commodity", "alpha", "dcf", "instrument", "base"),
    readings=("reading", "temperature", "volume"),
    answer=answer.hydrometer,
    has_curve=True,
)
_TEMPERATURE = CalculatorSpec(
    "temperature", cargo=(), readings=("value",), answer=answer.temperature, form_class=TemperatureForm
)
_UNITS = CalculatorSpec("units", cargo=(), readings=("value", "to"), answer=answer.units, form_class=UnitsForm)
_VCF = CalculatorSpec(
    "vcf",
    cargo=("commodity", "alpha", "dcf", "density", "density_at", "base", "edition", "lookup", "weight_unit"),
    readings=("temperature", "volume"),
    answer=answer.volume_correction,
    has_curve=True,
    products_link=ProductsLink(
        ProductKind.CHEMICAL, "&Own chemicals…", "Define a product by its DCF or a table of densities", "density_at"
    ),
)

TABS = (
    TabSpec("Intraconversion", "intraconversion.md", (_INTRACONVERSION,)),
    TabSpec("Aromatic VCF", "aromatics.md", (_AROMATIC,)),
    TabSpec("Hydrometer", "hydrometer.md", (_HYDROMETER,)),
    TabSpec("Temperature & units", "temperature-and-units.md", (_TEMPERATURE, _UNITS)),
    TabSpec("Petroleum VCF", "petroleum-vcf.md", (_VCF,)),
    TabSpec("Cargo", "cargo.md", kind=TabKind.CARGO, other_pages=("cargo", "explanation", "vef", "voyage")),
    TabSpec("Register", "certificates.md", kind=TabKind.REGISTER, other_pages=("register",)),
)
CALCULATOR_SPECS = {spec.name: spec for tab in TABS for spec in tab.calculators}


def tab_index(page_name: str) -> int:
    """Return the index of the tab that has the named page."""
    return next(index for index, tab in enumerate(TABS) if page_name in tab.names)
