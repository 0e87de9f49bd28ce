"""The calculator of the vessel experience factor (VEF): the ship / shore ratio of the latest qualifying voyages."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from innage.engine import experience
from innage.engine.errors import InputError
from innage.engine.experience import FEWEST_QUALIFYING, GROSS_ERROR, MAX_VOYAGES
from innage.engine.rounding import round_half_up
from innage.engine.units import VOLUMES, WEIGHTS, Quantity
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Cell, Curve, Fact, Table, TableRole
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Choice, Field, FieldType
from innage.worksheet.unit_names import pretty
from innage.worksheet.voyages import DESCRIPTIONS, Voyage, Voyages
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values, Worksheet

ORDER = "MPMS 17.9 order"
LATEST_FIRST = "latest-first"
LATEST_LAST = "latest-last"
QUALIFIES = "Qualifies"
_LARGEST_ROUNDING_ERROR = Decimal("0.0002")  # Rounding the figures should not move a ratio by more than this.
OPERATIONS = Choice({"load": "Loads", "discharge": "Discharges"}, {"load": "loading", "discharge": "discharging"})
VOYAGES = Field("voyages", "Voyages", Voyages(), "The ship's latest voyages, without the present one.", required=True)


@dataclass(frozen=True, eq=False, repr=False)
class TooFewVoyages(CalculationWarning):
    qualifying: int

    field = "voyages"

    def __str__(self) -> str:
        return f"There is no VEF: it needs {FEWEST_QUALIFYING} qualifying voyages, and there are {self.qualifying}."


@dataclass(frozen=True, eq=False, repr=False)
class RatioMovedByRounding(CalculationWarning):
    voyages: tuple[str, ...]

    field = "voyages"

    def __str__(self) -> str:
        return (
            f"Rounding to whole numbers changes the ratio of {', '.join(self.voyages)}. "
            "Check the decimal mark, or use a smaller unit."
        )


@dataclass(frozen=True, eq=False, repr=False)
class DuplicateVoyages(CalculationWarning):
    voyages: tuple[str, ...]

    field = "voyages"

    def __str__(self) -> str:
        return f"These voyages have the same figures, and each is counted: {', '.join(self.voyages)}."


class OrderLooksReversed(CalculationWarning):
    field = "order"

    def __str__(self) -> str:
        return "The voyage numbers suggest that the list is in the opposite order. Check which are the latest."


class _VoyageRatio(NamedTuple):
    """A voyage with its figures as whole numbers, and their ratio."""

    voyage: Voyage
    ship: Decimal | None  # The OBQ or ROB has been deducted.
    shore: Decimal | None
    ratio: Decimal | None
    rejection: str  # The reason why it does not count, or "".

    @property
    def counts(self) -> bool:
        return not self.rejection

    def is_within(self, limits: tuple[Decimal, Decimal]) -> bool:
        lowest, highest = limits
        return self.ratio is not None and lowest <= self.ratio <= highest


def compute(values: Values, sheet: Worksheet) -> None:
    voyages: list[Voyage] = values["voyages"]
    unit = _one_unit(voyages, values["unit"])
    latest = _latest(len(voyages), values["order"])
    rows = [_row(voyage, index in latest) for index, voyage in enumerate(voyages)]
    _refuse_total_row(rows)
    _warn_of_odd_figures(rows, sheet)
    _warn_of_reversed_order(voyages, values["order"], sheet)
    sheet.standards.append("in the order of API MPMS 17.9")
    sheet.facts[Fact.RATIOS] = "ship / shore"

    if any(row.counts for row in rows):
        band = _record_mean_and_band(rows, sheet)
        for index, row in enumerate(rows):
            if row.counts and not row.is_within(band):
                rows[index] = row._replace(rejection="outside the band")
        sheet.curve = _plot(rows, band)
    qualifying = sum(row.counts for row in rows)
    sheet.result("qualifying", "Qualifying voyages", Decimal(qualifying), 0, "", ORDER)
    if qualifying >= FEWEST_QUALIFYING:
        ratio = _ratio(rows, sheet, "Qualifying", "Their sum of ship / sum of shore, to 5 places")
        vef = sheet.result("vef", "VEF, ship / shore", ratio, 4, "", ORDER)
        sheet.step("VEF", "That, to 4 places. The ship's figure is divided by it.", "", vef, "", ORDER)
    else:
        sheet.warnings.append(TooFewVoyages(qualifying))
    sheet.tables.append(_table(rows, unit))


def _one_unit(voyages: Sequence[Voyage], chosen: str | None) -> str:
    """Return the unit of all the figures, or "" if none is given. Raise if there are several."""
    units = [chosen] if chosen else []
    for voyage in voyages:
        for figure in (voyage.ship, voyage.obq, voyage.shore):
            if figure and figure.unit and figure.unit not in units:
                units.append(figure.unit)
    if len(units) > 1:
        raise InputError("voyages", f"must all be in one unit, and these are in {' and '.join(map(pretty, units))}")
    return units[0] if units else ""


def _latest(count: int, order: str | None) -> range:
    """Return the indexes of the latest 20 of `count` voyages. Raise if there are more and their `order` is not given.

    With fewer voyages, the range also has indexes that are not in the list.
    """
    if count > MAX_VOYAGES and order is None:
        raise InputError(
            "order", f'is needed, because only the latest {MAX_VOYAGES} count: "Latest first" or "Latest last"'
        )
    return range(MAX_VOYAGES) if order == LATEST_FIRST else range(count - MAX_VOYAGES, count)


def _row(voyage: Voyage, is_recent: bool) -> _VoyageRatio:
    """Return a voyage's ratio, and reject the voyage for any reason that does not depend on the mean."""
    ship = round_half_up(voyage.ship.number - _number(voyage.obq), 0) if voyage.ship else None
    shore = round_half_up(voyage.shore.number, 0) if voyage.shore else None
    ratio = experience.ratio([(ship, shore)]) if ship and shore else None
    row = _VoyageRatio(voyage, ship, shore, ratio, voyage.excluded)
    if not is_recent:
        return row._replace(rejection=f"not among the latest {MAX_VOYAGES}")
    if voyage.excluded:
        return row
    if ratio is None:
        return row._replace(rejection="no shore measurement")
    if not row.is_within(GROSS_ERROR):
        return row._replace(rejection="more than 2 % from 1")
    return row


def _number(figure: Quantity | None) -> Decimal:
    return figure.number if figure else Decimal(0)


def _refuse_total_row(rows: Sequence[_VoyageRatio]) -> None:
    """Raise if a row's shore figure is the sum of the others. With three rows or fewer, that could be chance."""
    if len(rows) <= 3:
        return
    total = sum((row.shore for row in rows if row.shore), Decimal(0))
    for row in rows:
        if row.counts and row.shore and abs(2 * row.shore - total) <= len(rows):
            raise InputError("voyages", f"have a row, {row.voyage.name}, that is the sum of the others. Remove it")


def _warn_of_odd_figures(rows: Sequence[_VoyageRatio], sheet: Worksheet) -> None:
    counted = [row for row in rows if row.counts]
    if moved := tuple(row.voyage.name for row in counted if _is_moved_by_rounding(row)):
        sheet.warnings.append(RatioMovedByRounding(moved))
    pairs = [(row.ship, row.shore) for row in counted]
    if repeated := tuple(row.voyage.name for row in counted if pairs.count((row.ship, row.shore)) > 1):
        sheet.warnings.append(DuplicateVoyages(repeated))


def _is_moved_by_rounding(row: _VoyageRatio) -> bool:
    if row.ratio is None:
        return False
    unrounded = (_number(row.voyage.ship) - _number(row.voyage.obq)) / _number(row.voyage.shore)
    return abs(unrounded - row.ratio) > _LARGEST_ROUNDING_ERROR


def _warn_of_reversed_order(voyages: Sequence[Voyage], order: str | None, sheet: Worksheet) -> None:
    if len(voyages) > MAX_VOYAGES and all(voyage.name.isdecimal() for voyage in voyages):
        numbers = [int(voyage.name) for voyage in voyages]
        if numbers == sorted(numbers, reverse=order == LATEST_LAST):
            sheet.warnings.append(OrderLooksReversed())


def _ratio(rows: Sequence[_VoyageRatio], sheet: Worksheet, name: str, formula: str) -> Decimal:
    """Return the ship's total divided by the shore's for the voyages that count, and write it into the working."""
    pairs = [(row.ship, row.shore) for row in rows if row.counts and row.ship and row.shore]
    ratio = experience.ratio(pairs)
    ship_total = sum(ship for ship, _ in pairs)
    shore_total = sum(shore for _, shore in pairs)
    sheet.step(name, formula, f"{ship_total} / {shore_total}", ratio, "", ORDER)
    return ratio


def _record_mean_and_band(rows: Sequence[_VoyageRatio], sheet: Worksheet) -> tuple[Decimal, Decimal]:
    mean = _ratio(rows, sheet, "Mean", "Sum of ship / sum of shore, of those not rejected, to 5 places")
    lowest, highest = experience.band(mean)
    sheet.result("mean", "Mean ratio", mean, 5, "", ORDER)
    sheet.result("band_lowest", "Lowest that qualifies", lowest, 5, "", ORDER)
    sheet.result("band_highest", "Highest that qualifies", highest, 5, "", ORDER)
    sheet.step("Band", "Mean ± 0.30 %, limits included", f"{mean} × (1 ± 0.003)", f"{lowest} to {highest}", "", ORDER)
    return lowest, highest


def _table(rows: Sequence[_VoyageRatio], unit: str) -> Table:
    with_obq = any(row.voyage.obq for row in rows)
    quantities = ("On board", "OBQ or ROB", "Ship", "Shore") if with_obq else ("Ship", "Shore")
    described = [index for index in range(len(DESCRIPTIONS)) if any(row.voyage.description[index] for row in rows)]
    headings = (
        "Voyage",
        *(DESCRIPTIONS[index].label for index in described),
        *(f"{name}\n{pretty(unit)}".strip() for name in quantities),
        "Ratio",
        "Outcome",
    )
    return Table("Voyages", headings, tuple(_cells(row, described, with_obq) for row in rows), role=TableRole.SIGNED)


def _cells(row: _VoyageRatio, described: Sequence[int], with_obq: bool) -> tuple[Cell, ...]:
    """Return a voyage's row. `described` has the indexes of the descriptions that the table shows."""
    cells: list[Cell] = [row.voyage.name, *(row.voyage.description[index] for index in described)]
    if with_obq:
        cells += [figure.number if figure else "" for figure in (row.voyage.ship, row.voyage.obq)]
    cells += ["" if figure is None else figure for figure in (row.ship, row.shore, row.ratio)]
    cells.append(QUALIFIES if row.counts else f"Out: {row.rejection}")
    return tuple(cells)


def _plot(rows: Sequence[_VoyageRatio], band: tuple[Decimal, Decimal]) -> Curve:
    """Return a plot of the ratios. One with a gross error is left out, because it would flatten the others."""
    marks = []
    hollow = []
    for number, row in enumerate(rows, 1):
        if row.ratio is None or not row.is_within(GROSS_ERROR):
            continue
        point = (float(number), float(row.ratio))
        if row.counts:
            marks.append(point)
        else:
            hollow.append(point)
    mean = float(sum(band)) / 2
    line = ((0.5, mean), (len(rows) + 0.5, mean))
    return Curve("row", "Ratio", line, tuple(marks), tuple(hollow), tuple(map(float, band)))


CALCULATOR = Calculator(
    name="vef",
    title="Vessel experience factor",
    summary="Calculate a vessel experience factor (ship / shore) from the ship's latest voyages.",
    fields=(
        Field("ship", "Ship", FieldType(), "The name of the ship."),
        Field("operation", "Operation", OPERATIONS, "A ship has one history for loads and one for discharges."),
        Field(
            "unit",
            "Figures in",
            standard_fields.unit_choice(VOLUMES + WEIGHTS),
            "Optional: the unit of all the figures.",
        ),
        Field(
            "order",
            "Listed",
            Choice({LATEST_LAST: "Latest last", LATEST_FIRST: "Latest first"}),
            f"Needed only for more than {MAX_VOYAGES} voyages.",
            blank_label="Either way",
        ),
        VOYAGES,
    ),
    compute=compute,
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
