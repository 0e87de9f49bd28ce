"""The volume-correction methods for petroleum by API MPMS 11.1-1980: its equations, procedure or printed cells."""

from dataclasses import dataclass
from decimal import Decimal

from innage.engine import book_1980, printed_table
from innage.engine.book_1980 import AT_15C, AT_60F, Book
from innage.engine.errors import InputError
from innage.engine.petroleum_1980 import WATER_60F, table_6, table_54
from innage.engine.rounding import round_half_up, significant
from innage.engine.units import API_OFFSET, API_SCALE, GRAVITIES, Quantity, degrees, kg_m3
from innage.liquids import petroleum_1980_working as working
from innage.liquids import plotting
from innage.liquids.liquid import VCF_LABELS, Liquid, Method, Reading, Reduced, Reported, explain_kg_m3, refuse_pressure
from innage.liquids.petroleum_1980_working import CLAUSE
from innage.liquids.petroleum_2004 import CRUDE, LUBRICANTS, PRODUCTS, Petroleum2004
from innage.worksheet.calculation import Fact
from innage.worksheet.numbers import term
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.worksheet import Worksheet

BY_THE_EQUATIONS = "API MPMS 11.1-1980 (computed from the edition's equations)"
BY_THE_BOOK = "API MPMS 11.1-1980 (computed with the roundings of the printed tables)"
EQUATION = "equation"
PROCEDURE = "procedure"
NEAREST = "nearest"
INTERPOLATE = "interpolate"
_BOOKS = {"60F": AT_60F, "15C": AT_15C}
_VCF_TABLES = {"60F": 6, "15C": 54}
_REDUCTION_TABLES = {"60F": 5, "15C": 53}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Petroleum1980(Method):
    """Corrects a volume or a density reading of one commodity to the base, by Tables 5, 6, 53 and 54 of 1980."""

    edition = "1980"
    lookups = (EQUATION, PROCEDURE, NEAREST, INTERPOLATE)

    current: Petroleum2004  # The same commodity in the 2004 edition, which 11.5.1 uses to go between bases.

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        _check_base_and_pressure(base, pressure)
        sheet = liquid.sheet
        density = liquid.density
        sheet.facts[Fact.TABLE] = f"{_VCF_TABLES[base]}{self.current.letter} (1980)"
        if base == "15C":
            entry = liquid.at(base)
        else:
            entry = _api(sheet, density if density.unit in GRAVITIES else Quantity(liquid.base_kg_m3, "kg/m3"))
        return self._correct(sheet, entry, temperature, base, self.lookup or EQUATION)

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        return self.current.over_60f(liquid, base)

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        _check_base_and_pressure(base, reading.pressure)
        book = _BOOKS[base]
        lookup = self.lookup or PROCEDURE
        name = f"{_REDUCTION_TABLES[base]}{self.current.letter}"
        _check_lookup(lookup, reading.instrument, base)
        entry = _entry(sheet, reading.density, base)
        entered_temperature = degrees(reading.temperature, book.scale)

        def printed_cell(density: Decimal, temperature: Decimal) -> Decimal:
            reduction = book_1980.reduction(book, self.key, density, temperature, reading.instrument)
            return round_half_up(reduction.result, 1)

        reduction = book_1980.reduction(book, self.key, entry, entered_temperature, reading.instrument)
        if lookup == PROCEDURE:
            exact = reduction.result
            hyc = reduction.glass
            if sheet.explain:
                working.explain_reduction(sheet, book, reading, entry, reduction)
        else:
            page = printed_table.PrintedPage(*book_1980.RULINGS[_REDUCTION_TABLES[base]], printed_cell)
            exact = _from_the_page(sheet, book, name, page, (entry, entered_temperature), lookup, book.unit)
            hyc = None  # The printed cells include the glass correction.
        reported = round_half_up(exact, 1)
        sheet.step("Reported", f"Table {name}, to 0.1", "", reported, book.unit, CLAUSE)
        vcf = self._correct(sheet, reported, reading.temperature, base, lookup)
        sheet.facts[Fact.TABLE] = f"{name} and {_VCF_TABLES[base]}{self.current.letter} (1980)"
        density = kg_m3(Quantity(exact, book.unit))
        plotting.as_density(sheet, density)
        return Reduced(vcf, {base: density}, hyc, Reported(exact, 1, book.unit, f"API MPMS {CLAUSE}, Table {name}"))

    def _correct(self, sheet: Worksheet, entry: Decimal, temperature: Quantity, base: str, lookup: str) -> Decimal:
        """Record the results `vcf` and `ctl` with their working and plot, and return the VCF to 4 places.

        `entry` is an API gravity for Table 6 (60 °F), or a density in kg/m³ for Table 54 (15 °C).
        """
        book = _BOOKS[base]
        name = f"{_VCF_TABLES[base]}{self.current.letter}"
        point = (entry, degrees(temperature, book.scale))
        equations = table_54 if base == "15C" else table_6

        def printed_cell(density: Decimal, temperature: Decimal) -> Decimal:
            return round_half_up(book_1980.correction(book, self.key, density, temperature).vcf, 4)

        cell = equations(self.key, *point) if lookup == EQUATION else book_1980.correction(book, self.key, *point)
        exact = cell.vcf
        if lookup in (NEAREST, INTERPOLATE):
            page = printed_table.PrintedPage(*book_1980.RULINGS[_VCF_TABLES[base]], printed_cell)
            exact = _from_the_page(sheet, book, name, page, point, lookup, "")
            sheet.step("VCF", f"Table {name}, to 4 places", "", round_half_up(exact, 4), "", CLAUSE)
        elif sheet.explain:
            working.explain_correction(sheet, book, cell, point, rounded=lookup == PROCEDURE)
        source = f"API MPMS {CLAUSE}, Table {name}"
        vcf = sheet.result("vcf", VCF_LABELS[base], exact, 4, "", source)
        sheet.result("ctl", "CTL, for temperature", exact, 4, "", source)
        sheet.mark_minor("ctl")  # It equals the VCF.
        sheet.standards.append(BY_THE_EQUATIONS if lookup == EQUATION else BY_THE_BOOK)
        sheet.facts[Fact.GROUP] = cell.group
        plotting.plot_vcf(
            sheet, lambda t: equations(self.key, entry, degrees(t, book.scale)).vcf, (-50, 150), temperature, exact
        )
        return vcf


def _check_base_and_pressure(base: str, pressure: float) -> None:
    if base == "20C":
        raise InputError("base", "must be 60 °F or 15 °C in the 1980 edition. For 20 °C, use the 2004 edition")
    refuse_pressure(pressure, "the 1980 edition")


def _check_lookup(lookup: str, instrument: str, base: str) -> None:
    """Raise if a look-up cannot reduce a reading of this instrument."""
    if lookup == EQUATION:
        raise InputError("lookup", 'must be "Its procedure", "Nearest cell" or "Interpolated cells" for a reading')
    if lookup != PROCEDURE and instrument != f"glass-{base}":
        reason = f"the printed Table {_REDUCTION_TABLES[base]} is for glass calibrated at {BASE_NAMES[base]}"
        raise InputError("lookup", f'must be "Its procedure", because {reason}')


def _from_the_page(
    sheet: Worksheet,
    book: Book,
    name: str,
    page: printed_table.PrintedPage,
    point: tuple[Decimal, Decimal],
    lookup: str,
    unit: str,
) -> Decimal:
    """Return the printed figure nearest to `point` (density, temperature), or interpolate if `lookup` says so.

    The cells go into the working, under the table's `name` and in `unit`. Raise if a cell is beyond the table's edge.
    """
    try:
        cells = page.cells(*point, interpolate=lookup == INTERPOLATE)
    except InputError:
        raise InputError(
            "lookup", f'must be "Its procedure" here: a cell is missing at the edge of Table {name}'
        ) from None
    if sheet.explain:
        working.explain_cells(sheet, book, name, cells, unit)
    return printed_table.weighted(cells)


def _api(sheet: Worksheet, density: Quantity) -> Decimal:
    """Return a density as an API gravity, using the 1980 edition's density of water."""
    if density.unit == "API":
        return density.number
    relative = density.number if density.unit == "RD" else kg_m3(density) / WATER_60F
    api = significant(API_SCALE / relative - API_OFFSET, 24)
    numbers = f"141.5 / {term(relative)} − 131.5"
    sheet.step("API gravity", "141.5 / RD − 131.5, with water at 999.012", numbers, api, "API", CLAUSE)
    return api


def _entry(sheet: Worksheet, reading: Quantity, base: str) -> Decimal:
    """Return a reading as an API gravity for the base 60 °F, or else in kg/m³, and write its working."""
    if base == "60F":
        return _api(sheet, reading)
    if reading.unit not in GRAVITIES:
        explain_kg_m3(sheet, "Observed density", reading)
        return kg_m3(reading)
    relative = reading.number if reading.unit == "RD" else API_SCALE / (reading.number + API_OFFSET)
    sheet.step("Observed density", "RD × 999.012", f"{term(relative)} × 999.012", relative * WATER_60F, "kg/m3", CLAUSE)
    return relative * WATER_60F


METHODS = tuple(
    Petroleum1980(key=method.key, label=method.label, current=method) for method in (CRUDE, PRODUCTS, LUBRICANTS)
)
