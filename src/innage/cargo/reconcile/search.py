"""The search for every set of conventions that gives the other party's figure."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import product

from innage.cargo.reconcile.variants import OTHER_TABLE, Changes, Trials
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import Quantity, rescale
from innage.liquids import methods
from innage.liquids.air import BUOYANCY, LESS_0_0011, TABLES_11_13
from innage.liquids.weighing import US_VOLUMES
from innage.progress import Progress

# What is further off than these shares of the figure is not worked in full. The first is the most that a convention
# for air can move it; the others, the error of foreseeing a VCF's places, without a floating roof and with one.
_AIR, _FORESEEN, _WITH_A_ROOF = Decimal("0.0007"), Decimal("0.000002"), Decimal("0.0003")


def tolerance(trials: Trials) -> Decimal:
    """Half of their last digit for each tank, since either side may have rounded its rows."""
    last_digit = Decimal(1).scaleb(min(int(trials.compared.theirs.number.as_tuple().exponent), 0))
    return last_digit / 2 * max(len(trials.tanks), 1)


def fitting(trials: Trials, progress: Progress) -> list[Changes]:
    """The fewest changes first, and then the nearest. None has a change that moves nothing.

    The base moves a weight so little that it would double both the work and the list. It is tried last.
    """
    bases = _other_base(trials) if trials.suits_any_base else [{}]
    if not trials.weighs:
        return _among(trials, _books(trials, bases), progress)
    return _among(trials, _books(trials, bases[:1]), progress) or _among(trials, _books(trials, bases[1:]), progress)


def _among(trials: Trials, books: list[Changes], progress: Progress) -> list[Changes]:
    theirs, allowed, readings = trials.compared.theirs.number, tolerance(trials), _readings(trials)
    size = theirs * _leverage(trials)

    def within(changes: Changes, slack: Decimal, scale: Decimal = Decimal(1)) -> list[Changes]:
        figures = ((both, trials.figure(both)) for both in ({**changes, **reading} for reading in readings))
        return [
            both for both, figure in figures if figure is not None and abs(figure * scale - theirs) <= allowed + slack
        ]

    has_a_roof = any("roof" in tank.results for tank in trials.tanks)
    unforeseen = size * (_WITH_A_ROOF if has_a_roof else _FORESEEN) + _our_rounding(trials)
    found: list[Changes] = []
    for count, book in enumerate(books):
        for air, places in (
            product(_airs(trials), _places(trials, book)) if within(book, size * _AIR + unforeseen) else ()
        ):
            progress(count, len(books))
            if within({**book, **air}, unforeseen, _foreseen(trials, book, places)):
                found += within({**book, **places, **air}, Decimal(0))
        progress(count + 1, len(books))
    needed = [changes for changes in found if _each_moves_it(trials, changes)]

    def rank(changes: Changes) -> tuple[int, Decimal, bool]:
        """Of two that are alike, another edition is likelier than other places."""
        return len(changes), abs((trials.figure(changes) or 0) - theirs), "vcf_places" in changes

    return sorted(needed, key=rank)


def _leverage(trials: Trials) -> Decimal:
    """In a transfer, a convention moves both sheets, whose sum may be far more than the figure."""
    moved = abs(trials.worked({}).results.get("transferred_gsv", trials.worked({}).results["gsv"]).value)
    return (
        sum((tank.results["gsv"].value for tank in trials.tanks), Decimal(0)) / moved if moved else Decimal("Infinity")
    )


def _our_rounding(trials: Trials) -> Decimal:
    """Of the rows of two sheets, in their unit or in the sheet's own."""
    unit = trials.compared.theirs.unit
    own = trials.worked({}).results["weight_air" if trials.weighs else "gsv"].unit
    digits = (
        rescale(Quantity(Decimal(1).scaleb(-TABLE_1[each]), each), unit)
        for each in (unit, own, "MT" if trials.weighs else "bbl")
    )
    return 2 * max(digits) * (len(trials.tanks) + 1)


def _foreseen(trials: Trials, book: Changes, places: Changes) -> Decimal:
    """What other places would multiply the figure by: each tank's share, by its VCF then over its VCF now."""
    found, before, after = trials.worked(book), Decimal(0), Decimal(0)
    for sign, tanks in ((-1, found.opening), (1, found.tanks)) if places else ():
        for results in (tank.results for tank in tanks if "vcf" in tank.results):
            vcf, share = results["vcf"], sign * results["weight_vacuo" if trials.weighs else "gsv"].exact
            then = (
                vcf.exact
                if places["vcf_places"] == "unrounded"
                else round_half_up(vcf.exact, int(places["vcf_places"]))
            )
            before += share
            after += share if vcf.typed else share * then / (vcf.exact if vcf.unrounded else vcf.value)
    return after / before if before else Decimal(1)


def _each_moves_it(trials: Trials, changes: Changes) -> bool:
    names = [name for name in changes if not (name == "edition" and "lookup" in changes)]  # a look-up needs its edition
    without = ({other: text for other, text in changes.items() if other != name} for name in names)
    return all(trials.figure(fewer) != trials.figure(changes) for fewer in without)


def _others(trials: Trials, name: str, options: Iterable[str]) -> list[Changes]:
    """Ours first, as no change."""
    return [{}, *({name: option} for option in options if option != trials.ours.get(name))]


def _combined(*choices: Iterable[Changes]) -> list[Changes]:
    return [{name: text for part in parts for name, text in part.items()} for parts in product(*choices)]


def _other_base(trials: Trials) -> list[Changes]:
    return _others(trials, "base", ["15C" if trials.ours["base"] == "60F" else "60F"])


def _books(trials: Trials, bases: list[Changes]) -> list[Changes]:
    """The 1952 edition has no Table A or B."""
    ways: list[Changes] = [{}]
    for way in methods.every_way(methods.PETROLEUM[0]):
        edition = {"edition": way.edition} if way.edition != trials.ours["edition"] else {}
        usual = "equation" if edition else trials.ours["lookup"]
        if changes := edition | ({"lookup": way.lookup} if way.lookup not in ("", usual) else {}):
            ways.append(changes)
    tables = _others(
        trials, "commodity", {OTHER_TABLE[each] for each in trials.commodities.values() if each in OTHER_TABLE}
    )
    books = _combined(ways, tables, bases)
    return [each for each in books if not ("commodity" in each and {**trials.ours, **each}["edition"] == "1952")]


def _airs(trials: Trials) -> list[Changes]:
    """A volume depends on it only through a roof's weight, or a density in air."""
    if trials.weighs or any(tank.inputs.keys() & {"roof_weight", "density_in"} for tank in trials.tanks):
        return _others(trials, "air_convention", (BUOYANCY, LESS_0_0011, TABLES_11_13))
    return [{}]


def _places(trials: Trials, book: Changes) -> list[Changes]:
    """Without the method's own, and any for a printed cell: those would move nothing."""
    found = trials.worked(book)
    factors = [tank.results["vcf"] for tank in (*found.opening, *found.tanks) if "vcf" in tank.results]
    used = {"unrounded" if each.unrounded else str(-int(each.value.as_tuple().exponent)) for each in factors}
    if all(each.exact == each.value and -int(each.value.normalize().as_tuple().exponent) <= 4 for each in factors):
        return [{}]
    return _others(trials, "vcf_places", [places for places in ("4", "5", "unrounded") if {places} != used])


def _readings(trials: Trials) -> list[Changes]:
    """The ways of reading a figure off one worked sheet."""
    unit, vef = trials.compared.theirs.unit, trials.compared.vef
    vefs = _others(trials, "vef", [f"{vef:f}"] if vef else [])
    if trials.weighs:
        tons = _others(trials, "weight_unit", {"MT": ["LT"], "LT": ["MT"]}.get(unit, []))
        return _combined(
            _others(trials, "medium", ("air", "vacuo")), _others(trials, "total", ("gross", "net")), tons, vefs
        )
    bases: list[Changes] = [{}]
    if unit == trials.worked({}).results["gsv"].unit:
        bases = bases if trials.suits_any_base else _other_base(trials)
    elif (unit in US_VOLUMES) != (trials.ours["base"] == "60F"):
        bases = _others(trials, "volume_unit", [unit])
    return _combined(_others(trials, "total", ("gross", "net", "tcv")), bases, vefs)
