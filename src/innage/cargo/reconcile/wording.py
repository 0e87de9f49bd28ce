"""Describing the conventions that explain the other party's figure, in words and as a waterfall chart from ours."""

from decimal import Decimal

from innage.cargo.reconcile.variants import Changes, Variants
from innage.liquids import methods
from innage.liquids.contract import UNROUNDED
from innage.worksheet.calculation import Fact, Waterfall
from innage.worksheet.unit_names import BASE_NAMES

_LOOKUPS = {
    "equation": "from its equations",
    "procedure": "by its procedure",
    "nearest": "at the nearest cell",
    "interpolate": "interpolated between cells",
}
_AIR = {"buoyancy": "buoyancy", "table-56": "Table 56", "tables-11-13": "Tables 11 and 13"}
_TOTALS = {"gross": "gross, as GSV", "net": "net of S&W", "tcv": "with its free water, as TCV"}
_TONS = {"MT": "in metric tons", "LT": "in long tons"}
_BOOK_CHANGES = ("edition", "lookup", "commodity")
_OTHER_CHANGES = ("vcf_places", "air_convention", "medium", "total", "base", "volume_unit", "weight_unit", "vef")


def in_words(variants: Variants, changes: Changes) -> str:
    """Return a phrase that can follow "this sheet", such as "by the 1980 Table 54B, in vacuo"."""
    phrases = []
    if changes.keys() & _BOOK_CHANGES:
        phrases.append(_book_phrase(variants, changes))
    phrases += [_phrase(variants, name, changes[name]) for name in _OTHER_CHANGES if name in changes]
    return ", ".join(phrases) or "as it is"


def _book_phrase(variants: Variants, changes: Changes) -> str:
    edition = changes.get("edition", variants.ours["edition"])
    names = (tank.facts.get(Fact.TABLE, "") for tank in variants.report(changes).site.tanks)
    tables = list(dict.fromkeys(name.split()[0] for name in names if name.endswith(f"({edition})")))
    noun = "Tables" if len(tables) > 1 else "Table"
    book = f"by the {edition} {noun} {' and '.join(tables)}"
    return f"{book} {_LOOKUPS[changes['lookup']]}" if "lookup" in changes else book


def _phrase(variants: Variants, name: str, text: str) -> str:
    match name:
        case "vcf_places":
            return "with the VCF unrounded" if text == UNROUNDED else f"with a VCF of {text} places"
        case "air_convention":
            return f"with weight in air by {_AIR[text]}"
        case "medium":
            return f"in {text}"
        case "total":
            return _TOTALS[text]
        case "base" if variants.is_weight:
            return f"calculated on the {BASE_NAMES[text]} base"
        case "base":
            return f"at {BASE_NAMES[text]}"
        case "volume_unit":
            return f"at {BASE_NAMES[variants.ours['base']]}"
        case "weight_unit":
            return _TONS[text]
    return f"divided by the VEF of {text}"


def _label(variants: Variants, name: str, text: str) -> str:
    match name:
        case "edition":
            return f"The {text} edition"
        case "lookup":
            return methods.LOOKUPS[text]
        case "commodity":
            return "Table A for B" if text == "crude" else "Table B for A"
        case "air_convention":
            return f"In air by {_AIR[text]}"
    phrase = _phrase(variants, name, text).removeprefix("with ")
    return phrase[0].upper() + phrase[1:]


def waterfall(variants: Variants, changes: Changes) -> Waterfall:
    """Return a chart of the steps from our figure to the other party's, with one step for each change.

    The size of each step depends a little on the order in which the changes are applied.
    """
    stops: list[tuple[str, Decimal]] = [("Ours", variants.comparison.ours)]
    applied: dict[str, str] = {}
    for name in (*_BOOK_CHANGES, *_OTHER_CHANGES):
        if name in changes:
            applied[name] = changes[name]
            if (figure := variants.figure(applied)) is not None:
                stops.append((_label(variants, name, changes[name]), figure))
    theirs = variants.comparison.theirs
    if stops[-1][1] != theirs.number:
        stops.append(("Rounding", theirs.number))
    return Waterfall(tuple(stops), "Theirs", theirs.unit)
