"""The list of methods, and the fields that choose one."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from innage.engine.chemicals import Factored, Tabled
from innage.engine.errors import InputError
from innage.engine.impure import Impure
from innage.liquids import asphalt, chemicals, d1555m, lpg, petroleum_1952, petroleum_1980, petroleum_2004
from innage.liquids.liquid import Method
from innage.worksheet.fields import Choice, Field, OwnProduct, ParseContext, Texts
from innage.worksheet.unit_names import squash
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values

# Of a commodity's methods, the first is its default.
PETROLEUM: tuple[Method, ...] = (*petroleum_2004.METHODS, *petroleum_1980.METHODS, *petroleum_1952.METHODS)
BUT_AROMATICS: tuple[Method, ...] = (*PETROLEUM, *lpg.METHODS, *asphalt.METHODS, *chemicals.METHODS)
METHODS: tuple[Method, ...] = (*BUT_AROMATICS, *d1555m.METHODS)
_UNGROUPED = {"1952": petroleum_1952.METHODS[0]}  # an edition that needs no commodity


class Commodities(Choice):
    """Reads a commodity as its default method. The user's products of the kinds `own` are offered too."""

    searched = True

    def __init__(self, methods: Iterable[Method], own: tuple[type[OwnProduct], ...]) -> None:
        self._own = own
        self._defaults: dict[str, Method] = {}
        for method in methods:
            self._defaults.setdefault(method.key, method)
        super().__init__(
            {key: method.label for key, method in self._defaults.items()},
            {key: method.aliases for key, method in self._defaults.items() if method.aliases},
        )

    def labels(self, context: ParseContext) -> Mapping[str, str]:
        return {
            **self.options,
            **{name: name for name, each in context.products.items() if isinstance(each, self._own)},
        }

    def products(self, text: str, context: ParseContext) -> list[OwnProduct]:
        offered = (product for product in context.products.values() if isinstance(product, self._own))
        return [product for product in offered if squash(product.name) == squash(text)]

    def hint(self, text: str) -> str:
        return self._defaults[text].hint if text in self._defaults else ""

    def method(self, text: str, context: ParseContext) -> Method | None:
        for product in self.products(text, context):
            if isinstance(product, Impure):
                return d1555m.Fitted(key=product.name, label=product.name, product=product)
            return chemicals.method_of(product)
        return self._defaults.get(self.key(text) or "") if text else None

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        if method := self.method(text, context):
            return method, None
        return super().read(text, context)  # which refuses it


COMMODITIES = Commodities(METHODS, own=(Impure, Factored, Tabled))
COMMODITY = Field(
    "commodity",
    "Commodity",
    COMMODITIES,
    "It sets how the liquid expands, and is never guessed from the density.",
    required=True,
    aliases="product,cargo,grade,material,commodity group,produkt",
)


def takes(method: Method | None, name: str) -> bool:
    return method is not None and any(field.name == name for field in method.fields)


def _offered(name: str, texts: Texts, context: ParseContext) -> bool:
    return takes(COMMODITIES.method(texts.get("commodity", ""), context), name)


def _may_be_petroleum(texts: Texts, context: ParseContext) -> bool:
    method = COMMODITIES.method(texts.get("commodity", ""), context)
    return method is None or bool(method.edition)


_OWN = dict.fromkeys(field for method in METHODS for field in method.fields)
OWN_FIELDS = tuple(field._replace(shown=partial(_offered, field.name)) for field in _OWN)
FOR_READINGS = tuple(field for field in OWN_FIELDS if field.name != chemicals.DENSITY_AT.name)
DEFAULT_EDITION = "2004"
EDITION = Field(
    "edition",
    "Edition",
    Choice({method.edition: method.edition for method in PETROLEUM}),
    "Of the petroleum tables. Many contracts still name 1980.",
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
    "How the 1980 book is entered. Blank is its equations for a VCF, and its procedure for a reading.",
    shown=lambda texts, context: texts.get("edition") == "1980" and _may_be_petroleum(texts, context),
)


def chosen(values: Values) -> Method:
    """The commodity's method in the edition, with its own inputs."""
    edition = values.optional("edition") or DEFAULT_EDITION
    if edition in _UNGROUPED:
        values.mark_optional("commodity")
    method: Method = values["commodity"] or _UNGROUPED[edition]
    _refuse_stray_inputs(values, method)
    if edition != DEFAULT_EDITION:
        method = in_edition(method, edition)
    if lookup := values.optional("lookup"):
        method = _looked_up(method, lookup)
    if method.has_densities:
        values.mark_optional("density")
    return method.given(values)


def if_any(values: Values) -> Method | None:
    """`chosen`, where the commodity may be left out."""
    values.mark_optional("commodity")
    if values["commodity"]:
        return chosen(values)
    _refuse_stray_inputs(values, None)
    return _UNGROUPED.get(values.optional("edition"))


def _refuse_stray_inputs(values: Values, method: Method | None) -> None:
    """One that only another commodity takes must not be ignored."""
    for field in OWN_FIELDS:
        if values.optional(field.name) is not None and not takes(method, field.name):
            takers = _listed(other for other in METHODS if takes(other, field.name))
            raise InputError(field.name, f"applies only to the commodity {takers}")


def in_edition(method: Method, edition: str) -> Method:
    if not method.edition:
        raise InputError("edition", f"applies only to petroleum: leave it at {DEFAULT_EDITION} for {method.label}")
    offered = [other for other in METHODS if other.edition == edition]
    for other in offered:
        if other.key == method.key:
            return other
    raise InputError("commodity", f"must be {_listed(offered)} in the {edition} edition")


def _looked_up(method: Method, lookup: str) -> Method:
    if lookup in method.lookups:
        return replace(method, lookup=lookup)
    if lookup != petroleum_1980.EQUATION:  # which is how every other method works
        raise InputError("lookup", "applies only to petroleum in the 1980 edition: choose that, or leave it out")
    return method


def every_way(method: Method) -> Iterator[Method]:
    """The same petroleum in each edition, and by each way of entering it."""
    for other in PETROLEUM if method.edition else ():
        if other.key == method.key:
            yield from [replace(other, lookup=lookup) for lookup in other.lookups] or [other]


def _listed(methods: Iterable[Method]) -> str:
    *others, last = dict.fromkeys(method.key for method in methods)
    return f"{', '.join(others)} or {last}" if others else last
