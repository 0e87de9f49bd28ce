"""Searching for every set of conventions that gives the other party's figure."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import product

from innage.cargo import columns
from innage.cargo.document import Stage
from innage.cargo.quantities import Phase, Total
from innage.cargo.reconcile.variants import OTHER_TABLE, Changes, Variants
from innage.engine.rounding import TABLE_1, decimal_places, round_half_up
from innage.engine.units import Quantity, rescale
from innage.liquids import methods
from innage.liquids.air import BUOYANCY, LESS_0_0011, TABLES_11_13
from innage.liquids.contract import UNROUNDED
from innage.liquids.weighing import US_VOLUMES
from innage.progress import Progress
from innage.worksheet.calculation import Result

# A variant is calculated in full only if an estimate comes within these shares of their figure.
_MAX_AIR_EFFECT = Decimal("0.0007")  # The most that a convention for air can move a figure.
_ESTIMATE_ERROR = Decimal("0.000002")  # The error of estimating the effect of a VCF's decimal places.
_ESTIMATE_ERROR_WITH_ROOF = Decimal("0.0003")


def tolerance(variants: Variants) -> Decimal:
    """Return how far a figure may be from the other party's figure and still match it.

    Either party may have rounded its rows, so each tank with oil adds half a unit in that figure's last digit.
    """
    last_digit = Decimal(1).scaleb(min(int(variants.comparison.theirs.number.as_tuple().exponent), 0))
    return last_digit / 2 * max(len(variants.tanks_with_oil), 1)


def fitting(variants: Variants, progress: Progress) -> list[Changes]:
    """Return each set of changes to our conventions that gives the other party's figure.

    The sets with the fewest changes come first, and among those the one with the nearest figure. For a weight, another
    base temperature is tried only if nothing else fits. The base moves a weight so little that trying it every time
    would double both the work and the list.
    """
    bases = _bases(variants) if variants.suits_any_base else [{}]
    if not variants.is_weight:
        return _search(variants, _books(variants, bases), progress)
    on_our_base = _search(variants, _books(variants, bases[:1]), progress)
    return on_our_base or _search(variants, _books(variants, bases[1:]), progress)


def _search(variants: Variants, books: list[Changes], progress: Progress) -> list[Changes]:
    theirs = variants.comparison.theirs.number
    allowed = tolerance(variants)
    readings = _ways_to_read(variants)
    size = theirs * _leverage(variants)
    has_roof = any(tank.result(columns.ROOF) for tank in variants.tanks_with_oil)
    estimate_error = size * (_ESTIMATE_ERROR_WITH_ROOF if has_roof else _ESTIMATE_ERROR) + _our_rounding(variants)

    def matches(changes: Changes, slack: Decimal, scale: Decimal = Decimal(1)) -> list[Changes]:
        near: list[Changes] = []
        for reading in readings:
            combined = {**changes, **reading}
            figure = variants.figure(combined)
            if figure is not None and abs(figure * scale - theirs) <= allowed + slack:
                near.append(combined)
        return near

    fits: list[Changes] = []
    for count, book in enumerate(books):
        if matches(book, size * _MAX_AIR_EFFECT + estimate_error):
            for air, decimals in product(_air_conventions(variants), _vcf_decimals(variants, book)):
                progress(count, len(books))
                if matches({**book, **air}, estimate_error, _estimated_effect(variants, book, decimals)):
                    fits += matches({**book, **decimals, **air}, Decimal(0))
        progress(count + 1, len(books))

    def rank(changes: Changes) -> tuple[int, Decimal, bool]:
        # Between two that fit equally well, another edition is more likely than other decimal places.
        return len(changes), abs((variants.figure(changes) or 0) - theirs), "vcf_places" in changes

    return sorted((changes for changes in fits if _every_change_matters(variants, changes)), key=rank)


def _leverage(variants: Variants) -> Decimal:
    """Return the GSV of all the surveys together, divided by the GSV that is transferred or on hand.

    A convention changes both surveys of a transfer, so its effect on the transfer can be this many times larger.
    """
    outcome = variants.original.site.sums.outcome
    total = Total.WEIGHT_VACUO if outcome.counts_vapour and variants.is_weight else Total.GSV
    compared = abs(outcome[total].value)
    if not compared:
        return Decimal("Infinity")
    return sum((tank.quantities[total].value for tank in variants.tanks_with_oil), Decimal(0)) / compared


def _our_rounding(variants: Variants) -> Decimal:
    """Return the most that the rounding of our rows can change our figure, in the other party's unit."""
    unit = variants.comparison.theirs.unit
    job_unit = variants.original.site.sums.outcome[Total.WEIGHT_AIR if variants.is_weight else Total.GSV].unit
    trade_unit = "MT" if variants.is_weight else "bbl"
    last_digits = (Quantity(Decimal(1).scaleb(-TABLE_1[name]), name) for name in (unit, job_unit, trade_unit))
    return 2 * max(rescale(digit, unit) for digit in last_digits) * (len(variants.tanks_with_oil) + 1)


def _estimated_effect(variants: Variants, book: Changes, decimals: Changes) -> Decimal:
    """Return the factor by which rounding each VCF to other decimal places would change the figure.

    `book` holds the changes that choose the VCF tables, and `decimals` holds the change of decimal places, if any.
    """
    if not decimals:
        return Decimal(1)
    total = Total.WEIGHT_VACUO if variants.is_weight else Total.GSV
    before = after = Decimal(0)
    for survey in variants.report(book).site.surveys:
        sign = -1 if survey.stage is Stage.BEFORE else 1
        for tank in survey.tanks:
            share = sign * tank.quantities[total].exact
            vapour = sign * tank.quantities[Phase.VAPOUR].value if variants.is_weight and tank.counts_vapour else 0
            before += share
            after += vapour
            if tank.vcf:
                after += _share_with_decimals(share - vapour, tank.vcf, decimals["vcf_places"])
    return after / before if before else Decimal(1)


def _share_with_decimals(share: Decimal, vcf: Result, decimals: str) -> Decimal:
    if vcf.typed:
        return share
    new_vcf = vcf.exact if decimals == UNROUNDED else round_half_up(vcf.exact, int(decimals))
    return share * new_vcf / (vcf.exact if vcf.unrounded else vcf.value)


def _every_change_matters(variants: Variants, changes: Changes) -> bool:
    """Return whether leaving out any one change would move the figure."""
    for name in changes:
        if name == "edition" and "lookup" in changes:  # A look-up cannot be tried without its edition.
            continue
        fewer = {other: text for other, text in changes.items() if other != name}
        if variants.figure(fewer) == variants.figure(changes):
            return False
    return True


def _alternatives(variants: Variants, name: str, options: Iterable[str]) -> list[Changes]:
    """Return the changes to try for the convention `name`: first no change, then each option that we do not use."""
    return [{}, *({name: option} for option in options if option != variants.ours.get(name))]


def _combinations(*choices: Iterable[Changes]) -> list[Changes]:
    return [{name: text for part in parts for name, text in part.items()} for parts in product(*choices)]


def _bases(variants: Variants) -> list[Changes]:
    return _alternatives(variants, "base", ["15C" if variants.ours["base"] == "60F" else "60F"])


def _books(variants: Variants, bases: list[Changes]) -> list[Changes]:
    """Return every set of changes that chooses other VCF tables, including the empty set if `bases` has it.

    Each combines an edition, a look-up, the table for crude oil or for products, and one of `bases`.
    """
    editions: list[Changes] = [{}]
    for method in methods.every_way(methods.PETROLEUM[0]):
        changes = {}
        if method.edition != variants.ours["edition"]:
            changes["edition"] = method.edition
        usual_lookup = "equation" if changes else variants.ours["lookup"]
        if method.lookup not in ("", usual_lookup):
            changes["lookup"] = method.lookup
        if changes:
            editions.append(changes)
    other_tables = {OTHER_TABLE[commodity] for commodity in variants.commodities.values() if commodity in OTHER_TABLE}
    books = _combinations(editions, _alternatives(variants, "commodity", sorted(other_tables)), bases)
    # The 1952 edition has one table for all commodities.
    return [book for book in books if "commodity" not in book or {**variants.ours, **book}["edition"] != "1952"]


def _air_conventions(variants: Variants) -> list[Changes]:
    """Return the changes of the convention for weight in air that are worth trying.

    If a volume is compared, the convention matters only with a roof's weight or a density that may be in air.
    """
    readings = (tank.reading for tank in variants.tanks_with_oil)
    if variants.is_weight or any(reading.roof_weight or "density_in" in reading.inputs for reading in readings):
        return _alternatives(variants, "air_convention", (BUOYANCY, LESS_0_0011, TABLES_11_13))
    return [{}]


def _vcf_decimals(variants: Variants, book: Changes) -> list[Changes]:
    """Return the changes of the VCF's decimal places that are worth trying with the tables that `book` chooses."""
    factors = [tank.vcf for tank in variants.report(book).site.tanks if tank.vcf]
    if all(vcf.exact == vcf.value and decimal_places(vcf.value.normalize()) <= 4 for vcf in factors):  # Printed cells.
        return [{}]
    in_use = {UNROUNDED if vcf.unrounded else str(decimal_places(vcf.value)) for vcf in factors}
    return _alternatives(variants, "vcf_places", [option for option in ("4", "5", UNROUNDED) if {option} != in_use])


def _ways_to_read(variants: Variants) -> list[Changes]:
    """Return the changes in which result is compared: gross or net, air or vacuo, the unit, the base and the VEF."""
    unit = variants.comparison.theirs.unit
    vef = variants.comparison.vef
    vefs = _alternatives(variants, "vef", [f"{vef:f}"] if vef else [])
    if variants.is_weight:
        return _combinations(
            _alternatives(variants, "medium", ("air", "vacuo")),
            _alternatives(variants, "total", ("gross", "net")),
            _alternatives(variants, "weight_unit", {"MT": ["LT"], "LT": ["MT"]}.get(unit, [])),
            vefs,
        )
    bases: list[Changes] = [{}]
    if unit == variants.original.site.sums.outcome[Total.GSV].unit:
        if not variants.suits_any_base:
            bases = _bases(variants)
    elif (unit in US_VOLUMES) != (variants.ours["base"] == "60F"):
        bases = _alternatives(variants, "volume_unit", [unit])
    return _combinations(_alternatives(variants, "total", ("gross", "net", "tcv")), bases, vefs)
