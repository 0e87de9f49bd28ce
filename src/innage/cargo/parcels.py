"""The grades of a job: which there are, what each is made of, and the settings that each is worked with."""

import re
from collections.abc import Iterable
from functools import lru_cache

from innage.cargo import columns
from innage.cargo.document import JobDocument, with_units
from innage.cargo.settings import ONE_PARCELS
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.gauging.fields import INNAGE, ULLAGE
from innage.liquids import chemicals, methods, petroleum_2004
from innage.liquids.methods import COMMODITIES
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import fold, squash

UNNAMED = "(no parcel)"
# Words beside a grade's name that do not change how it expands.
_QUALIFIERS = frozenset(
    "ppm s ron cst no grade cargo parcel marine unleaded premium regular super low high ultra sulphur sulfur light "
    "heavy medium sweet sour blend winter summer ls hs".split()
)
_NO_NAMES = ("a", "b", "c", "d", "product", "special")  # commodities in a flag, but they say nothing of a parcel


@lru_cache(maxsize=4096)
def key_of(name: str) -> str:
    """Gasoil and GAS OIL are one parcel, but 0.5 and 05 are two."""
    return re.sub(r"[\s_-]", "", fold(name)).rstrip(".:")


def names(job: JobDocument) -> list[str]:
    """Each as it is first written. Tanks without one make up the parcel "", unless they are empty."""
    found: dict[str, str] = {}
    for row in job.tanks + job.opening:
        name = row.get("parcel", "").strip()
        if (key := key_of(name)) not in found and (name or _may_hold_oil(row)):
            found[key] = name
    return list(found.values()) or [""]


def _may_hold_oil(row: Texts) -> bool:
    """Return False for a tank that is known to be empty, and for one that has no reading yet."""
    for field in (columns.TOV, ULLAGE, INNAGE):
        if text := row.get(field.name, "").strip():
            try:
                reading = field.kind.read(text, ParseContext(), "m3" if field is columns.TOV else "m")[0]
            except NumberError:
                return True
            return isinstance(reading, Quantity) and (field is not columns.TOV or reading.number > 0)
    return False


def holds(row: Texts, name: str) -> bool:
    return key_of(row.get("parcel", "")) == key_of(name)


def own(job: JobDocument, name: str) -> Texts:
    return next((settings for other, settings in job.parcels.items() if key_of(other) == key_of(name)), {})


@lru_cache(maxsize=4096)
def _built_in(name: str) -> str:
    words = re.findall(r"[^\W\d_]{2,}", fold(name))
    bare = " ".join(word for word in words if word not in _QUALIFIERS)
    if bare.endswith((" crude", " crude oil")):  # after the name of its field
        return "crude"
    keys = (COMMODITIES.key(text) for text in (name, bare) if squash(text) and squash(text) not in _NO_NAMES)
    return next(filter(None, keys), "")


def everyday(name: str, context: ParseContext) -> str:
    """The commodity that a name stands for beyond doubt, or "". Crude palm oil is no crude oil."""
    return next((product.name for product in COMMODITIES.products(name, context)), "") or _built_in(name)


def canonical(commodity: str, context: ParseContext) -> str:
    products = COMMODITIES.products(commodity, context)
    return products[0].name if products else commodity and (COMMODITIES.key(commodity) or commodity)


def agrees(named: str, chosen: str) -> bool:
    """Whether a commodity suits a parcel's name. A chemical may be worked by an alpha as well as by a DCF."""
    return named == chosen or (named, chosen) == (chemicals.KEY, petroleum_2004.SPECIAL.key)


def commodity_of(job: JobDocument, name: str, context: ParseContext) -> str:
    """Its own, or else its name's, or else the sheet's. None where those two disagree: the user must say."""
    named, general = everyday(name, context), job.settings.get("commodity", "")
    if chosen := own(job, name).get("commodity"):
        return chosen
    if named and general:
        return general if agrees(named, canonical(general, context)) else ""
    return named or general


def settings_of(job: JobDocument, name: str, context: ParseContext, alone: bool) -> dict[str, str]:
    """`alone` is for the job's only parcel, to which every setting of the sheet applies."""
    commodity = commodity_of(job, name, context)
    method, dropped = COMMODITIES.method(commodity, context), [] if alone else list(ONE_PARCELS)
    if commodity != job.settings.get("commodity"):
        dropped += [field.name for field in methods.OWN_FIELDS if not methods.takes(method, field.name)]
    if not alone and not (method and method.edition):
        dropped += ["edition", "lookup"]
    if not alone and method and method.has_densities:
        dropped += ["density", "density_in"]
    settings = {key: text for key, text in job.settings.items() if key not in dropped}
    settings |= {key: text for key, text in own(job, name).items() if text} | {"commodity": commodity}
    return with_units(settings, settings)


def shared_density(rows: Iterable[Texts]) -> str:
    """The density that has been typed once for all of a parcel's tanks."""
    typed = [row["density"] for row in rows if row.get("density")]
    return typed[0] if len(typed) == 1 else ""


def only(job: JobDocument, wanted: str, context: ParseContext) -> JobDocument:
    """A job of that parcel alone."""
    every = names(job)
    name = next((name for name in every if key_of(wanted) == key_of(name or UNNAMED)), None)
    if name is None:
        raise InnageError(f'There is no parcel "{wanted}". The parcels are: {", ".join(n or UNNAMED for n in every)}.')
    tanks, opening = (tuple(row for row in rows if holds(row, name)) for rows in (job.tanks, job.opening))
    if job.opening:  # a parcel may be on one sheet only
        tanks, opening = tanks or _emptied(opening), opening or _emptied(tanks)
    settings = settings_of(job, name, context, alone=len(every) == 1)
    alone = job._replace(settings=settings, tanks=tanks, opening=opening, parcels={})
    if commodity_of(alone, name, context) == settings["commodity"]:
        return alone
    return alone._replace(parcels={name: {"commodity": settings["commodity"]}})  # its name stands for another one


def _emptied(rows: tuple[Texts, ...]) -> tuple[Texts, ...]:
    return tuple({"tank": row.get("tank", ""), "parcel": row.get("parcel", ""), "tov": "empty"} for row in rows)
