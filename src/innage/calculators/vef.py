"""The vessel experience factor, from a ship's latest voyages."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from innage.engine import experience
from innage.engine.errors import InputError
from innage.engine.experience import FEWEST_QUALIFYING, GROSS_ERROR, MAX_VOYAGES
from innage.engine.rounding import round_half_up
from innage.engine.units import VOLUMES, WEIGHTS
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Cell, Curve, Fact, Table, TableRole
from innage.worksheet.calculator import Calculator, Card
from innage.worksheet.fields import Choice, Field, FieldType
from innage.worksheet.unit_names import pretty
from innage.worksheet.voyages import Voyage, Voyages
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values, Worksheet

ORDER = "MPMS 17.9 order"
LATEST_FIRST, LATEST_LAST = "latest-first", "latest-last"
QUALIFIES = "Qualifies"
_COARSE = Decimal("0.0002")
OPERATIONS = Choice({"load": "Loads", "discharge": "Discharges"}, {"load": "loading", "discharge": "discharging"})
VOYAGES = Field("voyages", "Voyages", Voyages(), "The latest, without the present one.", required=True)


@dataclass(frozen=True, eq=False, repr=False)
class TooFewVoyages(CalculationWarning):
    qualifying: int

    field = "voyages"

    def __str__(self) -> str:
        return f"There is no VEF: it takes {FEWEST_QUALIFYING} qualifying voyages, and there are {self.qualifying}."


@dataclass(frozen=True, eq=False, repr=False)
class RatioMovedByRounding(CalculationWarning):
    voyages: tuple[str, ...]

    field = "voyages"

    def __str__(self) -> str:
        return f"Whole numbers move the ratio of {', '.join(self.voyages)}. Is the unit too large, or the mark misread?"


@dataclass(frozen=True, eq=False, repr=False)
class DuplicateVoyages(CalculationWarning):
    voyages: tuple[str, ...]

    field = "voyages"

    def __str__(self) -> str:
        return f"These voyages have the same figures, and each is counted: {', '.join(self.voyages)}."


class OrderLooksReversed(CalculationWarning):
    field = "order"

    def __str__(self) -> str:
        return "By their numbers, the voyages are listed the other way up. Check which are the latest."


class _Row(NamedTuple):
    voyage: Voyage
    ship: Decimal | None  # less OBQ or ROB, and whole
    shore: Decimal | None
    ratio: Decimal | None
    out: str  # why, or "" while it still counts


def compute(values: Values, sheet: Worksheet) -> None:
    voyages: list[Voyage] = values["voyages"]
    unit = _one_unit(voyages, values["unit"])
    latest = _latest(len(voyages), values["order"])
    rows = [_row(voyage, place in latest) for place, voyage in enumerate(voyages)]
    _doubt(rows, sheet)
    _doubt_the_order(voyages, values["order"], sheet)
    sheet.standards.append("in the order of API MPMS 17.9")
    sheet.facts[Fact.RATIOS] = "ship / shore"
    band: tuple[Decimal, ...] = ()
    if any(not row.out for row in rows):
        band = _mean_and_band(rows, sheet)
        rows = [
            row if row.out or band[0] <= (row.ratio or 0) <= band[1] else row._replace(out="outside the band")
            for row in rows
        ]
    count = sheet.result("qualifying", "Qualifying voyages", Decimal(sum(not row.out for row in rows)), 0, "", ORDER)
    if count >= FEWEST_QUALIFYING:
        ratio = _ratio(rows, sheet, "Qualifying", "Their sum of ship / sum of shore, to 5 places")
        vef = sheet.result("vef", "VEF, ship / shore", ratio, 4, "", ORDER)
        sheet.step("VEF", "That, to 4 places. The ship's figure is divided by it.", "", vef, "", ORDER)
    else:
        sheet.warnings.append(TooFewVoyages(int(count)))
    sheet.tables.append(_table(rows, unit))
    sheet.curve = _plot(rows, band) if band else None


def _one_unit(voyages: Sequence[Voyage], chosen: str | None) -> str:
    figures = (figure for voyage in voyages for figure in (voyage.ship, voyage.obq, voyage.shore) if figure)
    units = list(dict.fromkeys(filter(None, (chosen, *(figure.unit for figure in figures)))))
    if len(units) > 1:
        raise InputError("voyages", f"must all be in one unit, and these are in {' and '.join(map(pretty, units))}")
    return units[0] if units else ""


def _latest(count: int, order: str | None) -> range:
    """The places of those that may count."""
    if count > MAX_VOYAGES and order is None:
        raise InputError(
            "order", f"is needed, since only the latest {MAX_VOYAGES} count: {LATEST_FIRST} or {LATEST_LAST}"
        )
    return range(MAX_VOYAGES) if order == LATEST_FIRST else range(count - MAX_VOYAGES, count)


def _row(voyage: Voyage, is_recent: bool) -> _Row:
    ship = round_half_up(voyage.ship.number - (voyage.obq.number if voyage.obq else 0), 0) if voyage.ship else None
    shore = round_half_up(voyage.shore.number, 0) if voyage.shore else None
    ratio = experience.ratio([(ship, shore)]) if ship and shore else None
    out = voyage.excluded
    if not is_recent:
        out = f"not among the latest {MAX_VOYAGES}"
    elif not out and ratio is None:
        out = "no shore measurement"
    elif not out and not GROSS_ERROR[0] <= (ratio or 0) <= GROSS_ERROR[1]:
        out = "more than 2 % from 1"
    return _Row(voyage, ship, shore, ratio, out)


def _doubt(rows: Sequence[_Row], sheet: Worksheet) -> None:
    counted = [row for row in rows if not row.out]
    total = sum((row.shore for row in rows if row.shore), Decimal(0))
    for row in counted if len(rows) > 3 else ():
        if abs(2 * (row.shore or 0) - total) <= len(rows):
            raise InputError("voyages", f"have a row, {row.voyage.name}, that is the sum of the others. Remove it")
    if coarse := [row.voyage.name for row in counted if abs(_unrounded(row.voyage) - (row.ratio or 0)) > _COARSE]:
        sheet.warnings.append(RatioMovedByRounding(tuple(coarse)))
    pairs = [(row.ship, row.shore) for row in counted]
    if twice := [row.voyage.name for row, pair in zip(counted, pairs, strict=True) if pairs.count(pair) > 1]:
        sheet.warnings.append(DuplicateVoyages(tuple(twice)))


def _unrounded(voyage: Voyage) -> Decimal:
    ship, obq, shore = (each.number if each else Decimal(0) for each in (voyage.ship, voyage.obq, voyage.shore))
    return (ship - obq) / shore


def _doubt_the_order(voyages: Sequence[Voyage], order: str | None, sheet: Worksheet) -> None:
    if len(voyages) > MAX_VOYAGES and all(voyage.name.isdecimal() for voyage in voyages):
        numbers = [int(voyage.name) for voyage in voyages]
        if numbers == sorted(numbers, reverse=order == LATEST_LAST):
            sheet.warnings.append(OrderLooksReversed())


def _ratio(rows: Sequence[_Row], sheet: Worksheet, name: str, formula: str) -> Decimal:
    pairs = [(row.ship, row.shore) for row in rows if row.ship and row.shore and not row.out]
    ratio = experience.ratio(pairs)
    sheet.step(name, formula, " / ".join(str(sum(figures)) for figures in zip(*pairs, strict=True)), ratio, "", ORDER)
    return ratio


def _mean_and_band(rows: Sequence[_Row], sheet: Worksheet) -> tuple[Decimal, Decimal]:
    mean = _ratio(rows, sheet, "Mean", "Sum of ship / sum of shore, of those not rejected, to 5 places")
    lowest, highest = experience.band(mean)
    sheet.result("mean", "Mean ratio", mean, 5, "", ORDER)
    sheet.result("band_lowest", "Lowest that qualifies", lowest, 5, "", ORDER)
    sheet.result("band_highest", "Highest that qualifies", highest, 5, "", ORDER)
    sheet.step("Band", "Mean ± 0.30 %, limits included", f"{mean} × (1 ± 0.003)", f"{lowest} to {highest}", "", ORDER)
    return lowest, highest


def _table(rows: Sequence[_Row], unit: str) -> Table:
    def cells(row: _Row) -> tuple[Cell, ...]:
        name, ship, obq, *_ = row.voyage
        gross = (ship.number if ship else "", obq.number if obq else "") if with_obq else ()
        figures = ("" if figure is None else figure for figure in (row.ship, row.shore, row.ratio))
        return (name, *gross, *figures, f"Out: {row.out}" if row.out else QUALIFIES)

    with_obq = any(row.voyage.obq for row in rows)
    quantities = ("On board", "OBQ or ROB", "Ship", "Shore") if with_obq else ("Ship", "Shore")
    headings = ("Voyage", *(f"{each}\n{pretty(unit)}".strip() for each in quantities), "Ratio", "Outcome")
    return Table("Voyages", headings, tuple(map(cells, rows)), role=TableRole.SIGNED)


def _plot(rows: Sequence[_Row], band: Sequence[Decimal]) -> Curve:
    """A gross error would squash the rest, and is left off."""
    shown = [
        (float(place), row)
        for place, row in enumerate(rows, 1)
        if row.ratio and GROSS_ERROR[0] <= row.ratio <= GROSS_ERROR[1]
    ]
    marks, hollow = (
        tuple((x, float(row.ratio or 0)) for x, row in shown if bool(row.out) == out) for out in (False, True)
    )
    mean = float(sum(band)) / 2
    return Curve("row", "Ratio", ((0.5, mean), (len(rows) + 0.5, mean)), marks, hollow, tuple(map(float, band)))


CALCULATOR = Calculator(
    name="vef",
    title="Vessel experience factor",
    summary="Work out a vessel experience factor, ship / shore, from her latest voyages.",
    fields=(
        Field("ship", "Ship", FieldType(), "The ship whose history it is."),
        Field("operation", "Operation", OPERATIONS, "A ship's loads and her discharges each have their own history."),
        Field(
            "unit",
            "Figures in",
            standard_fields.unit_choice(VOLUMES + WEIGHTS),
            "Optional: the one unit of every figure.",
        ),
        Field(
            "order",
            "Listed",
            Choice({LATEST_LAST: "Latest last", LATEST_FIRST: "Latest first"}),
            f"Needed only for more than {MAX_VOYAGES} voyages.",
        ),
        VOYAGES,
    ),
    compute=compute,
    cards=(Card("VEF", "vef"), Card("Qualifying", "qualifying")),
    main={"vef": "", "mean": "", "qualifying": ""},
    headline={"": ("vef", "qualifying")},
    example={
        "ship": "Example Star (made up)",
        "operation": "load",
        "unit": "m3",
        "voyages": "21|40215|35|40102|\n22|38960|20|38895|\n23|41020|42|40690|\n24|39544|18|39490|\n25|22410|25||\n"
        "26|40388|30|40311|\n27|37775|22|37740|\n28|40120|28|39980|before new tables\n29|39870|31|39772|",
    },
    example_source="Nine made-up loads",
)
