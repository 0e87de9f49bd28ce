"""The list of all volume-correction methods, and the commodity, edition and look-up fields that choose one."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from innage.engine.chemicals import Factored, Tabled
from innage.engine.errors import InputError
from innage.engine.impure import Impure
from innage.engine.units import GRAVITIES
from innage.liquids import asphalt, chemicals, d1555m, lpg, petroleum_1952, petroleum_1980, petroleum_2004
from innage.liquids.liquid import Method
from innage.worksheet.fields import DEFAULT_CONTEXT, Choice, Field, OwnProduct, ParseContext, Texts
from innage.worksheet.unit_names import squash, unit_in
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values

# If a commodity has several methods, the first is its default.
PETROLEUM: tuple[Method, ...] = (*petroleum_2004.METHODS, *petroleum_1980.METHODS, *petroleum_1952.METHODS)
BUT_AROMATICS: tuple[Method, ...] = (*PETROLEUM, *lpg.METHODS, *asphalt.METHODS, *chemicals.METHODS)
METHODS: tuple[Method, ...] = (*BUT_AROMATICS, *d1555m.METHODS)
_UNGROUPED = {"1952": petroleum_1952.METHODS[0]}  # The editions that need no commodity, each with its method.


class Commodities(Choice):
    """A choice of commodity, whose value is that commodity's default method.

    It also offers those of the user's products that are one of `product_types`.
    """

    searched = True

    def __init__(self, methods: Iterable[Method], product_types: tuple[type[OwnProduct], ...]) -> None:
        self._product_types = product_types
        self._defaults: dict[str, Method] = {}
        for method in methods:
            self._defaults.setdefault(method.key, method)
        super().__init__(
            {key: method.label for key, method in self._defaults.items()},
            {key: method.aliases for key, method in self._defaults.items() if method.aliases},
        )

    def labels(self, context: ParseContext) -> Mapping[str, str]:
        return {**self.options, **{product.name: product.name for product in self._offered(context)}}

    def products(self, text: str, context: ParseContext) -> list[OwnProduct]:
        return [product for product in self._offered(context) if squash(product.name) == squash(text)]

    def hint(self, text: str, context: ParseContext = DEFAULT_CONTEXT) -> str:
        return self._defaults[text].hint if text in self._defaults else ""

    def method(self, text: str, context: ParseContext) -> Method | None:
        """Return the method that a text names, or None. A user's product comes before a built-in commodity."""
        if products := self.products(text, context):
            return _method_for_product(products[0])
        key = self.key(text) if text else None
        return self._defaults[key] if key else None

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        if method := self.method(text, context):
            return method, None
        return super().read(text, context)  # This raises the error that lists the options.

    def _offered(self, context: ParseContext) -> list[OwnProduct]:
        return [product for product in context.products.values() if isinstance(product, self._product_types)]


def _method_for_product(product: OwnProduct) -> Method:
    if isinstance(product, Impure):
        return d1555m.Fitted(key=product.name, label=product.name, product=product)
    return chemicals.method_of(product)


COMMODITIES = Commodities(METHODS, product_types=(Impure, Factored, Tabled))
COMMODITY = Field(
    "commodity",
    "Commodity",
    COMMODITIES,
    "It determines how the liquid expands. Innage never guesses it from the density.",
    required=True,
    aliases="product,cargo,grade,material,commodity group,produkt",
)


def takes(method: Method | None, name: str) -> bool:
    """Return whether `name` is one of the extra inputs that a method declares in its `fields`."""
    return method is not None and any(field.name == name for field in method.fields)


def _commodity_takes(name: str, texts: Texts, context: ParseContext) -> bool:
    return takes(COMMODITIES.method(texts.get("commodity", ""), context), name)


def _density_needs_temperature(texts: Texts, context: ParseContext) -> bool:
    """Return whether the density is a chemical's, and is not an API gravity or a relative density at 60 °F."""
    density = texts.get("density", "")
    if not density or unit_in(density) in GRAVITIES:
        return False
    return _commodity_takes(chemicals.DENSITY_AT.name, texts, context)


def _shown_with_its_method(field: Field) -> Field:
    field = field._replace(shown=partial(_commodity_takes, field.name))
    if field.name == chemicals.DENSITY_AT.name:  # Shippers use many temperatures, so the base is no safe default.
        return field._replace(required_in_window=_density_needs_temperature)
    return field


def _may_be_petroleum(texts: Texts, context: ParseContext) -> bool:
    method = COMMODITIES.method(texts.get("commodity", ""), context)
    return method is None or bool(method.edition)


def _may_use_1980_book(texts: Texts, context: ParseContext) -> bool:
    return texts.get("edition") == "1980" and _may_be_petroleum(texts, context)


_METHOD_FIELDS = dict.fromkeys(field for method in METHODS for field in method.fields)
# The fields that belong to particular methods. The window shows each one only when its method is chosen.
OWN_FIELDS = tuple(map(_shown_with_its_method, _METHOD_FIELDS))
FOR_READINGS = tuple(field for field in OWN_FIELDS if field.name != chemicals.DENSITY_AT.name)
DEFAULT_EDITION = "2004"
EDITION = Field(
    "edition",
    "Edition",
    Choice({method.edition: method.edition for method in PETROLEUM}),
    "The edition of the petroleum tables. Many contracts still name 1980.",
    default=DEFAULT_EDITION,
    shown=_may_be_petroleum,
)
LOOKUPS = {
    petroleum_1980.EQUATION: "Its equations",
    petroleum_1980.PROCEDURE: "Its procedure",
    petroleum_1980.NEAREST: "Nearest cell",
    petroleum_1980.INTERPOLATE: "Interpolated cells",
}
LOOKUP = Field(
    "lookup",
    "Look-up",
    Choice(LOOKUPS),
    "How the 1980 tables are used. By default, a VCF is by their equations, and a reading by their procedure.",
    shown=_may_use_1980_book,
    blank_label="As in the standard",
)


def chosen(values: Values) -> Method:
    """Return the method for the chosen commodity, edition and look-up, with the values of its own fields.

    Raise if an input does not apply to that method. It also marks the commodity or the density as optional in `values`
    if the method does not need it.
    """
    edition = values.optional("edition") or DEFAULT_EDITION
    if edition in _UNGROUPED:
        values.mark_optional("commodity")
    method: Method = values["commodity"] or _UNGROUPED[edition]
    _refuse_stray_inputs(values, method)
    if edition != DEFAULT_EDITION:
        method = in_edition(method, edition)
    if lookup := values.optional("lookup"):
        method = _with_lookup(method, lookup)
    if method.has_densities:
        values.mark_optional("density")
    return method.given(values)


def if_any(values: Values) -> Method | None:
    """Return the chosen method, after marking the commodity as optional in `values`.

    With a blank commodity, return the edition's method if that edition has no commodity groups, or else None.
    """
    values.mark_optional("commodity")
    if values["commodity"]:
        return chosen(values)
    _refuse_stray_inputs(values, None)
    return _UNGROUPED.get(values.optional("edition"))


def _refuse_stray_inputs(values: Values, method: Method | None) -> None:
    """Raise if an input is given that only another commodity takes, so that it is never ignored."""
    for field in OWN_FIELDS:
        if values.optional(field.name) is not None and not takes(method, field.name):
            commodities = _labels_in_words(other for other in METHODS if takes(other, field.name))
            raise InputError(field.name, f"applies only to the commodity {commodities}")


def in_edition(method: Method, edition: str) -> Method:
    """Return the method for the same commodity in another edition of the petroleum tables, or raise if it has none."""
    if not method.edition:
        raise InputError("edition", f"applies only to petroleum: leave it at {DEFAULT_EDITION} for {method.label}")
    offered = [other for other in METHODS if other.edition == edition]
    for other in offered:
        if other.key == method.key:
            return other
    raise InputError("commodity", f"must be {_labels_in_words(offered)} in the {edition} edition")


def _with_lookup(method: Method, lookup: str) -> Method:
    if lookup in method.lookups:
        return replace(method, lookup=lookup)
    if lookup != petroleum_1980.EQUATION:  # Every other method uses its equations, so that choice is accepted.
        raise InputError("lookup", "applies only to petroleum in the 1980 edition: choose that edition, or no look-up")
    return method


def every_way(method: Method) -> Iterator[Method]:
    """Yield the methods for the same petroleum in each edition, with each look-up. Other liquids have none."""
    if not method.edition:
        return
    for other in PETROLEUM:
        if other.key != method.key:
            continue
        if other.lookups:
            yield from (replace(other, lookup=lookup) for lookup in other.lookups)
        else:
            yield other


def _labels_in_words(methods: Iterable[Method]) -> str:
    *others, last = dict.fromkeys(f'"{method.label}"' for method in methods)
    return f"{', '.join(others)} or {last}" if others else last
