"""The correction of a hydrometer's reading for the expansion of its glass (HYC), by API MPMS 9.1."""

from decimal import Decimal

from innage.engine import hydrometer
from innage.engine.units import degrees, kg_m3
from innage.liquids.liquid import Reading, explain_kg_m3
from innage.worksheet.numbers import figure
from innage.worksheet.worksheet import Worksheet


def corrected(sheet: Worksheet, reading: Reading) -> tuple[Decimal, Decimal | None]:
    """Return a reading in kg/m³, corrected for the hydrometer's glass, and the factor used. Write the working too.

    The factor is None for a digital meter.
    """
    explain_kg_m3(sheet, "Observed density", reading.density)
    observed = kg_m3(reading.density)
    hyc = factor(sheet, reading)
    if hyc is None:
        return observed, None
    if sheet.explain:
        numbers = f"{figure(observed)} × {figure(float(hyc))}"
        sheet.step("Corrected density", "ρ = observed density × HYC", numbers, float(observed * hyc), "kg/m3", "9.1")
    return observed * hyc, hyc


def factor(sheet: Worksheet, reading: Reading) -> Decimal | None:
    """Return the glass correction factor (HYC) and write it into the working, or return None for a digital meter."""
    if reading.instrument not in hydrometer.GLASS:
        return None
    hyc = hydrometer.glass_correction(reading.instrument, reading.temperature)
    if sheet.explain:
        explain(sheet, reading, hyc, "9.1")
    return hyc


def explain(sheet: Worksheet, reading: Reading, hyc: Decimal, clause: str) -> None:
    (calibrated, scale), linear, square = hydrometer.GLASS[reading.instrument]
    template = f"1 − {linear:f} ({{t}} − {calibrated}) − {square:f} ({{t}} − {calibrated})²"
    numbers = template.format(t=figure(degrees(reading.temperature, scale)))
    sheet.step("Glass", f"HYC = {template.format(t='t')}, t in °{scale}", numbers, figure(float(hyc)), "", clause)
