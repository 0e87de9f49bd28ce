"""A hydrometer's reading, corrected for the expansion of its glass by API MPMS 9.1."""

from decimal import Decimal

from innage.engine import hydrometer
from innage.engine.units import degrees, kg_m3
from innage.liquids.liquid import Reading, explain_kg_m3
from innage.worksheet.numbers import figure
from innage.worksheet.worksheet import Worksheet


def corrected(sheet: Worksheet, reading: Reading) -> tuple[Decimal, Decimal | None]:
    """In kg/m³, and the HYC that made it so."""
    explain_kg_m3(sheet, "Observed density", reading.density)
    observed, hyc = kg_m3(reading.density), factor(sheet, reading)
    if hyc is None:
        return observed, None
    if sheet.explain:
        numbers = f"{figure(observed)} × {figure(float(hyc))}"
        sheet.step("Corrected density", "ρ = observed density × HYC", numbers, float(observed * hyc), "kg/m3", "9.1")
    return observed * hyc, hyc


def factor(sheet: Worksheet, reading: Reading) -> Decimal | None:
    """HYC. A meter has none."""
    if reading.instrument not in hydrometer.GLASS:
        return None
    hyc = hydrometer.glass_correction(reading.instrument, reading.temperature)
    if sheet.explain:
        explain(sheet, reading, hyc, "9.1")
    return hyc


def explain(sheet: Worksheet, reading: Reading, hyc: Decimal, clause: str) -> None:
    (calibrated, scale), linear, square = hydrometer.GLASS[reading.instrument]
    shape = f"1 − {linear:f} ({{t}} − {calibrated}) − {square:f} ({{t}} − {calibrated})²"
    numbers = shape.format(t=figure(degrees(reading.temperature, scale)))
    sheet.step("Glass", f"HYC = {shape.format(t='t')}, t in °{scale}", numbers, figure(float(hyc)), "", clause)
