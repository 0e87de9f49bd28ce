"""The correction of a tape or a UTI, and the check of a tank's reference height with it."""

from collections.abc import Iterable
from decimal import Decimal

from innage.engine import gauging
from innage.engine.capacity import Gauge
from innage.engine.errors import InputError
from innage.engine.units import Quantity, rescale
from innage.gauging import warnings
from innage.gauging.table_lookup import Level
from innage.worksheet import lengths
from innage.worksheet.worksheet import Worksheet

HEIGHT_ALLOWANCE = Quantity(Decimal(10), "mm")


def corrected(level: Level, correction: Quantity | None) -> Level:
    """Return a level with the tape's correction added. A nil dip stays nil, because the tape was not wetted."""
    is_nil_dip = level.kind is Gauge.INNAGE and not level.length.number
    if correction is None or not correction.number or is_nil_dip:
        return level
    unit = "in" if level.length.unit == "ft" else level.length.unit  # An eighth of an inch is not exact in feet.
    number = gauging.as_gauge(level.length, unit) + gauging.as_gauge(correction, unit)
    return level._replace(length=Quantity(number, unit))


def apply(level: Level, correction: Quantity | None, sheet: Worksheet) -> Level:
    """Return the corrected level, and write the step into the working. Raise if the result is negative."""
    result = corrected(level, correction)
    if correction is None or result is level:
        return level
    if result.length.number < 0:
        raise InputError(level.field, f"is less than 0 after the tape correction of {lengths.written(correction)}")
    sign = "−" if correction.number < 0 else "+"
    size = Quantity(abs(correction.number), correction.unit)
    numbers = f"{lengths.written(level.length)} {sign} {lengths.written(size)}"
    name = f"{level.name}: {level.kind} by the tape"
    sheet.step(name, "As read + tape correction", numbers, lengths.written(result.length), "", "")
    return result


def check_height(observed: Quantity, references: Iterable[Quantity | None], sheet: Worksheet) -> None:
    """Warn of each known reference height from which the observed one differs by more than the allowance."""
    known = {rescale(height, "mm"): height for height in references if height}
    if not known:
        sheet.warnings.append(warnings.NoHeightToCompare())
    for millimetres, height in known.items():
        if abs(rescale(observed, "mm") - millimetres) > HEIGHT_ALLOWANCE.number:
            sheet.warnings.append(warnings.ReferenceHeightDiffers(observed, height, HEIGHT_ALLOWANCE))
