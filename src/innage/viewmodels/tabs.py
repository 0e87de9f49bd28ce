"""The declaration of the window's tabs. Everything in which one calculator's tab differs from another's is here."""

from enum import Enum, auto
from typing import NamedTuple

from innage.viewmodels import results
from innage.worksheet.fields import Texts


class TabKind(Enum):
    CALCULATORS = auto()
    CARGO = auto()
    REGISTER = auto()


class ProductKind(Enum):
    """A kind of product that users can define themselves."""

    AROMATIC = auto()
    CHEMICAL = auto()


class PanelSpec(NamedTuple):
    """One calculator on a tab."""

    calculator: str
    has_plot: bool = False
    tables: results.TableLayout | None = results.results_then_tables  # With None, it shows only cards and working.


class Preset(NamedTuple):
    """A button that fills in some inputs of a tab's first calculator."""

    caption: str
    tip: str
    inputs: Texts


class ProductsButton(NamedTuple):
    """A button that opens the user's own products of one kind."""

    kind: ProductKind
    caption: str
    tip: str
    shown_with: str = ""  # If this names a field, the button is shown only while that field is.


class TabSpec(NamedTuple):
    """The declaration of one tab of the window: its title, its help page, its calculators and its extra buttons."""

    title: str
    help: str  # This is the name of its page in docs/.
    panels: tuple[PanelSpec, ...] = ()
    presets: tuple[Preset, ...] = ()
    products_button: ProductsButton | None = None
    kind: TabKind = TabKind.CALCULATORS
    other_pages: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        """The names of this tab's pages. A calculator's page has the calculator's name."""
        return (*(panel.calculator for panel in self.panels), *self.other_pages)

    def takes(self, kind: ProductKind) -> bool:
        """Return whether this tab's calculator can use this kind of user-defined product."""
        return self.products_button is not None and self.products_button.kind is kind


TABS = (
    TabSpec(
        "Intraconversion",
        "intraconversion.md",
        panels=(PanelSpec("convert", tables=results.units_then_densities),),
    ),
    TabSpec(
        "Aromatic VCF",
        "aromatics.md",
        panels=(PanelSpec("aromatic", has_plot=True),),
        presets=(
            Preset("&Pure density", "Take Table 1's density. The weights are then estimates.", {"density": "pure"}),
        ),
        products_button=ProductsButton(ProductKind.AROMATIC, "&Own aromatic…", "Fit an impure product (4.3)"),
    ),
    TabSpec(
        "Hydrometer",
        "hydrometer.md",
        panels=(PanelSpec("hydrometer", has_plot=True),),
    ),
    TabSpec(
        "Temperature & units",
        "temperature-and-units.md",
        panels=(PanelSpec("temperature", tables=None), PanelSpec("units", tables=None)),
    ),
    TabSpec(
        "Petroleum VCF",
        "petroleum-vcf.md",
        panels=(PanelSpec("vcf", has_plot=True),),
        products_button=ProductsButton(
            ProductKind.CHEMICAL, "&Own chemical…", "Keep a DCF or a table", shown_with="density_at"
        ),
    ),
    TabSpec("Cargo", "cargo.md", kind=TabKind.CARGO, other_pages=("cargo", "explanation", "vef", "voyage")),
    TabSpec("Register", "certificates.md", kind=TabKind.REGISTER, other_pages=("register",)),
)


def tab_index(page_name: str) -> int:
    """Return the index of the tab that has the named page."""
    return next(index for index, tab in enumerate(TABS) if page_name in tab.names)
