"""Finding the parcels of a typed job, and the settings that each one inherits."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from innage.cargo import columns
from innage.cargo.document import JobDocument, Rows, Stage, with_units, without
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.cargo.settings import GAS_FIELDS, NOT_SHARED_BY_PARCELS
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.liquids import chemicals, methods, petroleum_2004
from innage.liquids.methods import COMMODITIES
from innage.worksheet.fields import OwnProduct, ParseContext, Texts
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import fold, squash

# Words beside a grade's name that do not change how it expands.
_QUALIFIERS = frozenset(
    "ppm s ron cst no grade cargo parcel marine unleaded premium regular super low high ultra sulphur sulfur light "
    "heavy medium sweet sour blend winter summer ls hs".split()
)
# These are accepted as commodities, but as the name of a parcel they say nothing about it.
_MEANINGLESS_NAMES = ("a", "b", "c", "d", "product", "special")


def parcel_of(row: Texts) -> ParcelId:
    return parcel_id(row.get("parcel", ""))


def listed(document: JobDocument) -> list[ParcelId]:
    """Return the job's parcels, each as it is first written.

    Tanks without a parcel make up `NO_PARCEL`, unless they are empty. There is always at least one parcel.
    """
    parcels: dict[str, ParcelId] = {}
    for row in document.all_rows:
        parcel = parcel_of(row)
        if parcel.key not in parcels and (parcel.name or may_hold_oil(row)):
            parcels[parcel.key] = parcel
    return list(parcels.values()) or [NO_PARCEL]


def may_hold_oil(row: Texts) -> bool:
    """Return False for a tank that is known to be empty, and for one that has no reading yet.

    A tank with the vapour of its cargo is not empty.
    """
    if has_cargo_vapour(row):
        return True
    for column, unit in ((columns.TOV, "m3"), (columns.ULLAGE, "m"), (columns.INNAGE, "m")):
        text = row.get(column.name, "").strip()
        if not text:
            continue
        try:
            reading, _ = column.field.kind.read(text, ParseContext(), unit)
        except NumberError:
            return True
        return isinstance(reading, Quantity) and (column is not columns.TOV or reading.number > 0)
    return False


def states_vapour(row: Texts) -> bool:
    return any(row.get(column.name, "").strip() for column in columns.VAPOUR_READINGS)


def has_cargo_vapour(row: Texts) -> bool:
    if held := row.get(columns.VAPOUR_SPACE.name, "").strip():
        return columns.VAPOUR_SPACES.key(held) in (None, columns.CARGO_VAPOUR)
    return states_vapour(row)


def has_no_cargo(document: JobDocument) -> bool:
    """Return whether no tank holds oil or names a parcel."""
    return not any(parcel_of(row).name or may_hold_oil(row) for row in document.all_rows)


def own_settings(document: JobDocument, parcel: ParcelId) -> Texts:
    """Return what was typed for the parcel itself."""
    return next((settings for name, settings in document.parcels.items() if parcel_id(name) == parcel), {})


def with_own_settings(document: JobDocument, parcel: ParcelId, settings: Texts) -> JobDocument:
    others = {name: texts for name, texts in document.parcels.items() if parcel_id(name) != parcel}
    return replace(document, parcels={**others, parcel.name: settings})


def commodity_named(name: str, context: ParseContext) -> str:
    """Return the user's product or the built-in commodity that a parcel's name clearly means, or else "".

    For example, "Brent crude" means crude oil, but "crude palm oil" does not.
    """
    products = COMMODITIES.products(name, context)
    return products[0].name if products else _built_in_commodity(name)


@lru_cache(maxsize=4096)
def _built_in_commodity(name: str) -> str:
    words = re.findall(r"[^\W\d_]{2,}", fold(name))
    unqualified = " ".join(word for word in words if word not in _QUALIFIERS)
    if unqualified.endswith((" crude", " crude oil")):  # The first word is the name of its oil field.
        return "crude"
    for text in (name, unqualified):
        if squash(text) not in ("", *_MEANINGLESS_NAMES) and (key := COMMODITIES.key(text)):
            return key
    return ""


def commodity_key(commodity: str, context: ParseContext) -> str:
    """Return the standard spelling of a commodity or a user's product. Unknown text is returned as it is."""
    if products := COMMODITIES.products(commodity, context):
        return products[0].name
    if not commodity:
        return ""
    return COMMODITIES.key(commodity) or commodity


def suits_name(named: str, chosen: str) -> bool:
    """Return whether the commodity `chosen` may be used for a parcel whose name means the commodity `named`.

    They must be the same, except that a chemical may also be calculated with an expansion coefficient.
    """
    return named == chosen or (named, chosen) == (chemicals.KEY, petroleum_2004.SPECIAL.key)


def commodity_of(document: JobDocument, parcel: ParcelId, context: ParseContext) -> str:
    """Return the parcel's own commodity, or else the one that it inherits."""
    return own_settings(document, parcel).get("commodity") or inherited_commodity(document.settings, parcel, context)


def inherited_commodity(job_settings: Texts, parcel: ParcelId, context: ParseContext) -> str:
    """Return the commodity that the parcel's name means, or else the job's commodity.

    If both exist and they disagree, return "", so that the user has to choose.
    """
    named = commodity_named(parcel.name, context)
    general = job_settings.get("commodity", "")
    if named and general:
        return general if suits_name(named, commodity_key(general, context)) else ""
    return named or general


def products_used(
    document: JobDocument, context: ParseContext, parcel_ids: Sequence[ParcelId] = ()
) -> dict[str, OwnProduct]:
    """Return the user's own products that the job names, which its file and its certificate must carry.

    `parcel_ids` gives the job's parcels. Without it, they are found from the tanks.
    """
    commodities = [commodity_of(document, parcel, context) for parcel in parcel_ids or listed(document)]
    keys = {commodity_key(text, context) for text in (*commodities, document.settings.get("commodity", ""))}
    return {name: product for name, product in context.products.items() if name in keys}


def effective_settings(document: JobDocument, parcel: ParcelId, context: ParseContext, *, alone: bool) -> Texts:
    """Return the parcel's own settings together with those that it inherits from the job.

    If it is `alone`, as the job's only parcel, every setting of the job applies to it.
    """
    commodity = commodity_of(document, parcel, context)
    method = COMMODITIES.method(commodity, context)
    not_inherited: list[str] = []
    if commodity != document.settings.get("commodity"):
        not_inherited += [field.name for field in methods.OWN_FIELDS if not methods.takes(method, field.name)]
    if not alone:
        not_inherited += NOT_SHARED_BY_PARCELS
        if not (method and method.edition):
            not_inherited += ["edition", "lookup"]
        if not (method and method.has_vapour):
            not_inherited += [field.name for field in GAS_FIELDS]
        if method and method.has_densities:
            not_inherited += ["density", "density_in"]
    settings = without(document.settings, *not_inherited)
    settings |= {name: text for name, text in own_settings(document, parcel).items() if text}
    settings["commodity"] = commodity
    return with_units(settings, settings)


def only(document: JobDocument, name: str, context: ParseContext) -> JobDocument:
    """Return a copy of the job with only the named parcel's tanks and settings. Raise if there is no such parcel.

    If the parcel is in only one survey of a transfer, its tanks are listed as empty in the other.
    """
    parcels = listed(document)
    parcel = next((parcel for parcel in parcels if parcel_id(parcel.label) == parcel_id(name)), None)
    if parcel is None:
        labels = ", ".join(parcel.label for parcel in parcels)
        raise InnageError(f'There is no parcel "{name}". The parcels are: {labels}.')
    settings = effective_settings(document, parcel, context, alone=len(parcels) == 1)
    alone = replace(document, settings=settings, parcels={})
    if commodity_of(alone, parcel, context) != settings["commodity"]:  # Its name means another commodity.
        alone = with_own_settings(alone, parcel, {"commodity": settings["commodity"]})

    rows = {stage: tuple(row for row in document.rows(stage) if parcel_of(row) == parcel) for stage in Stage}
    is_transfer = bool(document.rows(Stage.BEFORE))
    for stage in Stage:
        if is_transfer and not rows[stage]:  # The parcel is in the other survey only.
            alone = alone.with_rows(stage, as_empty_tanks(max(rows.values(), key=len)))
        else:
            alone = alone.with_rows(stage, rows[stage])
    return alone


def as_empty_tanks(rows: Rows) -> Rows:
    """Return the same tanks with none of their parcel in them, neither as liquid nor as vapour."""

    def emptied(row: Texts) -> Texts:
        vapour = {columns.VAPOUR_SPACE.name: columns.OTHER_VAPOUR} if states_vapour(row) else {}
        return {"tank": row.get("tank", ""), "parcel": row.get("parcel", ""), "tov": "empty", **vapour}

    return tuple(map(emptied, rows))
