"""The working of API MPMS 11.1-1980, in enough detail to repeat it on a pocket calculator or in the book."""

from decimal import Decimal

from innage.engine.book_1980 import Book, Reduction
from innage.engine.petroleum_1980 import VcfCell
from innage.engine.printed_table import PrintedCell, weighted
from innage.engine.rounding import round_half_up
from innage.engine.units import Quantity, degrees
from innage.liquids import glass
from innage.liquids.liquid import Reading
from innage.worksheet.numbers import figure, term
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

CLAUSE = "11.1-1980"


def _point_text(book: Book, density: Decimal, temperature: Decimal) -> str:
    return f"{figure(density)} {pretty(book.unit)} and {figure(temperature)} {pretty(book.scale)}"


def _explain_entry(sheet: Worksheet, book: Book, density: Decimal, temperature: Decimal) -> None:
    entered = book.entered(density, temperature)
    if entered != (density, temperature):
        formula = f"To the nearest {_point_text(book, book.density_step, book.temperature_step)}"
        sheet.step("Entry", formula, _point_text(book, density, temperature), _point_text(book, *entered), "", CLAUSE)


def explain_correction(
    sheet: Worksheet, book: Book, cell: VcfCell, point: tuple[Decimal, Decimal], rounded: bool
) -> None:
    """Write the working of a VCF at a point (density, temperature).

    `rounded` is true for the book's procedure, and false for its equations alone.
    """
    if rounded:
        _explain_entry(sheet, book, *point)
        point = book.entered(*point)
    if book.unit == "API":
        api, _ = point
        formula = "ρ = 141.5 / (API + 131.5) × 999.012"
        if rounded:
            formula += ", to 2 places"
        numbers = f"141.5 / ({term(api)} + 131.5) × 999.012"
        sheet.step("Density, 1980", formula, numbers, cell.density, "kg/m3", CLAUSE)
    rho = figure(cell.density)
    k0, k1, k2 = map(term, cell.constants)
    sheet.step(
        "Expansion",
        f"α = K0/ρ² + K1/ρ + K2, to 7 places, for {cell.group}",
        f"{k0} / {rho}² + {k1} / {rho} + {k2}",
        cell.alpha,
        f"/{book.scale}",
        CLAUSE,
    )
    numbers = f"{figure(point[1])} − {book.base}"
    sheet.step("Term Δt", f"Δt = t − {book.base} °{book.scale}", numbers, cell.rise, book.scale, CLAUSE)
    series = ", by its series in 8 places and then" if rounded else ","
    sheet.step(
        "VCF",
        f"VCF = exp(−α Δt (1 + 0.8 α Δt)){series} to 4 places",
        f"α = {figure(cell.alpha)}; Δt = {figure(cell.rise)}",
        round_half_up(cell.vcf, 4),
        "",
        CLAUSE,
    )


def explain_reduction(sheet: Worksheet, book: Book, reading: Reading, entry: Decimal, reduction: Reduction) -> None:
    typed_temperature = degrees(reading.temperature, book.scale)
    _explain_entry(sheet, book, entry, typed_temperature)
    density, temperature = book.entered(entry, typed_temperature)
    rho = book.to_kg_m3(density)
    if book.unit == "API":
        numbers = f"141360.198 / ({term(density)} + 131.5)"
        sheet.step("Observed density", "ρ = 141360.198 / (API + 131.5), to 2 places", numbers, rho, "kg/m3", CLAUSE)
    if reduction.glass:
        glass.explain(sheet, reading._replace(temperature=Quantity(temperature, book.scale)), reduction.glass, CLAUSE)
        numbers = f"{figure(rho)} × {figure(reduction.glass)}"
        sheet.step("Corrected density", "ρ × HYC, to 2 places", numbers, reduction.observed, "kg/m3", CLAUSE)
    for count, (cell, vcf, estimate) in enumerate(reduction.passes, 1):
        sheet.step(
            f"Pass {count}",
            f"ρ / the VCF at the density tried, for {cell.group}, until it settles" if count == 1 else "",
            f"at {figure(cell.density)}: α = {figure(cell.alpha)}; {figure(reduction.observed)} / {vcf}",
            estimate,
            "kg/m3",
            CLAUSE,
        )
    if book.unit == "API":
        numbers = f"141360.198 / {round_half_up(reduction.density, 2)} − 131.5"
        sheet.step("API gravity", "141360.198 / ρ − 131.5, cut to 2 places", numbers, reduction.result, "API", CLAUSE)


def explain_cells(sheet: Worksheet, book: Book, name: str, cells: list[PrintedCell], unit: str) -> None:
    for cell in cells:
        sheet.step(
            f"Cell of {name}", "", _point_text(book, cell.density, cell.temperature), str(cell.figure), unit, CLAUSE
        )
    if len(cells) > 1:
        numbers = " + ".join(f"{figure(cell.weight.normalize(), 8)} × {cell.figure}" for cell in cells)
        sheet.step("Interpolated", "Each cell by its nearness to the point", numbers, weighted(cells), unit, CLAUSE)
