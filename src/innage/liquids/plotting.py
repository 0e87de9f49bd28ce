"""The plot of a method's VCF or density against temperature."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.units import Quantity, degrees
from innage.liquids.liquid import DENSITY_AXIS
from innage.worksheet.calculation import Curve
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

_STEPS = 20


def plot_vcf(
    sheet: Worksheet,
    vcf_at: Callable[[Quantity], Decimal | float],
    celsius: tuple[Decimal | int, Decimal | int],
    temperature: Quantity,
    vcf: Decimal,
) -> None:
    """Set the sheet's curve to a plot of `vcf_at` over the range `celsius`, and mark the point (`temperature`, `vcf`).

    Temperatures that the method refuses are left out. Nothing is done unless the sheet has `explain`.
    """
    if not sheet.explain:
        return
    coldest, hottest = celsius
    mark = (float(temperature.number), float(vcf))
    line = [mark]
    for step in range(_STEPS + 1):
        at = Quantity(coldest + (hottest - coldest) * Decimal(step) / _STEPS, "C")
        with suppress(InputError):
            line.append((float(degrees(at, temperature.unit)), float(vcf_at(at))))
    sheet.curve = Curve(pretty(temperature.unit), "VCF", tuple(sorted(line)), (mark,))


def as_density(sheet: Worksheet, at_base: Decimal) -> None:
    """Turn the plot of the VCF into a plot of the density, which is `at_base` kg/m³ where the VCF is 1."""
    if sheet.curve is None:
        return
    scale = float(at_base)
    line = tuple((x, y * scale) for x, y in sheet.curve.line)
    marks = tuple((x, y * scale) for x, y in sheet.curve.marks)
    sheet.curve = Curve(sheet.curve.x_label, DENSITY_AXIS, line, marks)
