"""The list of methods, and the fields that choose one."""

from collections.abc import Iterable, Mapping

from innage.engine.errors import InputError
from innage.engine.impure import Impure
from innage.liquids import d1555m, petroleum_1980, petroleum_2004
from innage.liquids.liquid import Method
from innage.worksheet.fields import Choice, Context, Field
from innage.worksheet.spelling import squash
from innage.worksheet.worksheet import Values

# Of a commodity's methods, the first is its default.
PETROLEUM: tuple[Method, ...] = (*petroleum_2004.METHODS, *petroleum_1980.METHODS)
METHODS: tuple[Method, ...] = (*PETROLEUM, *d1555m.METHODS)


class Commodities(Choice):
    """Reads a commodity as its default method. With `own`, the user's products are offered too."""

    def __init__(self, methods: Iterable[Method], own: bool = True) -> None:
        self._own = own
        self._defaults: dict[str, Method] = {}
        for method in methods:
            self._defaults.setdefault(method.key, method)
        super().__init__(
            {key: method.label for key, method in self._defaults.items()},
            {key: method.aliases for key, method in self._defaults.items() if method.aliases},
        )

    def labels(self, context: Context) -> Mapping[str, str]:
        return {**self.options, **{name: name for name in context.products if self._own}}

    def products(self, text: str, context: Context) -> list[Impure]:
        return [product for name, product in context.products.items() if self._own and squash(name) == squash(text)]

    def hint(self, text: str) -> str:
        return self._defaults[text].hint if text in self._defaults else ""

    def read(self, text: str, context: Context, unit: str = "") -> tuple[object, str]:
        for product in self.products(text, context):
            return d1555m.Fitted(key=product.name, label=product.name, product=product), ""
        return self._defaults[str(super().read(text, context)[0])], ""


COMMODITIES = Commodities(METHODS)
COMMODITY = Field(
    "commodity",
    "Commodity",
    COMMODITIES,
    "It sets how the liquid expands, and is never guessed from the density.",
    required=True,
    aliases="product,cargo,grade,material,commodity group,produkt",
)
OWN_FIELDS = tuple(dict.fromkeys(field for method in METHODS for field in method.fields))
DEFAULT_EDITION = "2004"
EDITION = Field(
    "edition",
    "Edition",
    Choice({method.edition: method.edition for method in METHODS if method.edition}),
    "Of API MPMS 11.1. Many contracts still name 1980.",
    default=DEFAULT_EDITION,
)


def chosen(values: Values, edition: str = DEFAULT_EDITION) -> Method:
    """The commodity's method in an edition, with its own inputs."""
    refuse_stray_inputs(values)
    method: Method = values["commodity"]
    return (method if edition == DEFAULT_EDITION else in_edition(method, edition)).given(values)


def refuse_stray_inputs(values: Values) -> None:
    """One that only another commodity takes must not be ignored."""
    method = values["commodity"]
    for field in OWN_FIELDS:
        if values[field.name] is not None and not (method and field in method.fields):
            takers = _listed(other for other in METHODS if field in other.fields)
            raise InputError(field.name, f"applies only to the commodity {takers}")


def in_edition(method: Method, edition: str) -> Method:
    if not method.edition:
        raise InputError("edition", "applies only to petroleum: an aromatic follows D1555M")
    offered = [other for other in METHODS if other.edition == edition]
    for other in offered:
        if other.key == method.key:
            return other
    raise InputError("commodity", f"must be {_listed(offered)} in the {edition} edition")


def _listed(methods: Iterable[Method]) -> str:
    *others, last = dict.fromkeys(method.key for method in methods)
    return f"{', '.join(others)} or {last}" if others else last
