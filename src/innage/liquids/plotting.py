"""A method's plot against temperature."""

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
    """Over a span of temperatures, less any that the method refuses, with the present point marked."""
    if not sheet.explain:
        return
    (coldest, hottest), mark = celsius, (float(temperature.number), float(vcf))
    line = [mark]
    for step in range(_STEPS + 1):
        at = Quantity(coldest + (hottest - coldest) * Decimal(step) / _STEPS, "C")
        with suppress(InputError):
            line.append((float(degrees(at, temperature.unit)), float(vcf_at(at))))
    sheet.curve = Curve(pretty(temperature.unit), "VCF", tuple(sorted(line)), (mark,))


def as_density(sheet: Worksheet, at_base: Decimal) -> None:
    """Turns the plot of the VCF into one of the density."""
    if sheet.curve:
        line, marks = (
            tuple((x, y * float(at_base)) for x, y in each) for each in (sheet.curve.line, sheet.curve.marks)
        )
        sheet.curve = Curve(sheet.curve.x_label, DENSITY_AXIS, line, marks)
