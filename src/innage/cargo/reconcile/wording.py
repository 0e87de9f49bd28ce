"""A set of changes in words, and as a bridge from our figure to theirs."""

from decimal import Decimal

from innage.cargo.reconcile.variants import Changes, Trials
from innage.liquids import methods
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
_OF_THE_BOOK = ("edition", "lookup", "commodity")
_ORDER = (*_OF_THE_BOOK, "vcf_places", "air_convention", "medium", "total", "base", "volume_unit", "weight_unit", "vef")


def _phrase(trials: Trials, name: str, text: str) -> str:
    match name:
        case "vcf_places":
            return "with the VCF unrounded" if text == "unrounded" else f"with a VCF of {text} places"
        case "air_convention":
            return f"with weight in air by {_AIR[text]}"
        case "medium":
            return f"in {text}"
        case "total":
            return _TOTALS[text]
        case "base" if trials.weighs:
            return f"worked on the {BASE_NAMES[text]} base"
        case "base" | "volume_unit":
            return f"at {BASE_NAMES[text if name == 'base' else trials.ours['base']]}"
        case "weight_unit":
            return _TONS[text]
    return f"divided by the VEF of {text}"


def in_words(trials: Trials, changes: Changes) -> str:
    """To follow "this sheet"."""
    parts = []
    if changes.keys() & _OF_THE_BOOK:
        found, edition = trials.worked(changes), changes.get("edition", trials.ours["edition"])
        named = (tank.facts.get(Fact.TABLE, "") for tank in (*found.opening, *found.tanks))
        tables = list(dict.fromkeys(name.split()[0] for name in named if name.endswith(f"({edition})")))
        book = f"by the {edition} Table{'s' * (len(tables) > 1)} {' and '.join(tables)}"
        parts.append(f"{book} {_LOOKUPS[changes['lookup']]}" if "lookup" in changes else book)
    parts += [_phrase(trials, name, changes[name]) for name in _ORDER if name in changes and name not in _OF_THE_BOOK]
    return ", ".join(parts) or "as it stands"


def _label(trials: Trials, name: str, text: str) -> str:
    match name:
        case "edition":
            return f"The {text} edition"
        case "lookup":
            return methods.LOOKUPS[text]
        case "commodity":
            return "Table A for B" if text == "crude" else "Table B for A"
        case "air_convention":
            return f"In air by {_AIR[text]}"
    phrase = _phrase(trials, name, text).removeprefix("with ")
    return phrase[0].upper() + phrase[1:]


def bridge(trials: Trials, changes: Changes) -> Waterfall:
    """The changes are made one after another, so each one's share depends a little on their order."""
    stops: list[tuple[str, Decimal]] = [("Ours", trials.compared.ours)]
    so_far: dict[str, str] = {}
    for name in filter(changes.__contains__, _ORDER):
        so_far[name] = changes[name]
        if (figure := trials.figure(so_far)) is not None:
            stops.append((_label(trials, name, changes[name]), figure))
    theirs = trials.compared.theirs
    if stops[-1][1] != theirs.number:
        stops.append(("Rounding", theirs.number))
    return Waterfall(tuple(stops), "Theirs", theirs.unit)
