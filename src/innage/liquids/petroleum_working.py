"""API MPMS 11.1-2004 written out, so that a pocket calculator can repeat it."""

from innage.engine import petroleum
from innage.engine.errors import InputError
from innage.engine.petroleum import DELTA_60, T_60, Correction
from innage.engine.rounding import round_half_up, to_decimal
from innage.engine.units import Quantity, degrees
from innage.worksheet.calculation import Curve
from innage.worksheet.numbers import figure, term
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

CLAUSE = "11.1.6.1"


def explain_passes(sheet: Worksheet, passes: list[Correction], observed: float, at: str) -> None:
    for count, found in enumerate(passes, 1):
        sheet.step(
            f"Pass {count}",
            f"Seek ρ60 until ρ60 × CTL × CPL is within 0.000001 of ρ at {at}" if count == 1 else "",
            f"{figure(observed)} − {figure(found.density_60f)} × {figure(found.ctpl)}",
            round_half_up(to_decimal(observed - found.density_60f * found.ctpl), 7),
            "kg/m3",
            "11.1.6.2",
        )


def explain_ctl(sheet: Worksheet, found: Correction, temperature: Quantity) -> None:
    rho, star, alpha = figure(found.density_60f), figure(found.shifted_density), figure(found.alpha)
    group, delta = found.group, figure(DELTA_60)
    if group.k0 or group.k1:
        a, b = petroleum.shift_terms(group, found.density_60f)
        sheet.step(
            "Shifted density",
            "ρ* = ρ60 (1 + (exp(A (1 + 0.8 A)) − 1) / (1 + A (1 + 1.6 A) B))\n"
            "A = δ/2 ((K0/ρ60 + K1)/ρ60 + K2); B = (2 K0 + K1 ρ60) / (K0 + (K1 + K2 ρ60) ρ60)",
            f"ρ60 = {rho}; δ = {delta}; A = {figure(a, 8)}; B = {figure(b, 8)}",
            found.shifted_density,
            "kg/m3",
            CLAUSE,
        )
        sheet.step(
            "Expansion",
            f"α = (K0/ρ* + K1)/ρ* + K2, for {group.name}",
            f"({figure(group.k0)} / {star} + {figure(group.k1)}) / {star} + {term(group.k2)}",
            found.alpha,
            "/F",
            CLAUSE,
        )
    sheet.step(
        "1968 scale",
        "t* = 1.8 (c − Σ a(i) (c/630)^i) + 32, for i from 1 to 8",
        f"c = {figure(degrees(temperature, 'C'))} °C; a = {'; '.join(map(figure, petroleum.SHIFT))}",
        found.shifted_temperature,
        "F",
        CLAUSE,
    )
    rise = term(round(found.shifted_temperature - T_60, 10))
    sheet.step(
        "CTL from 60 °F",
        f"CTL = exp(−α Δt (1 + 0.8 α (Δt + δ))); Δt = t* − {T_60}",
        f"α = {alpha}; Δt = {rise}; δ = {delta}",
        found.ctl,
        "",
        CLAUSE,
    )


def explain_cpl(sheet: Worksheet, found: Correction, psig: float) -> None:
    if not (found.group.k0 or found.group.k1):  # a special liquid, whose CTL needs no density
        numbers = f"ρ60 = {figure(found.density_60f)}"
        formula = "ρ* = ρ60 exp(0.5 α δ (1 + 0.4 α δ))"
        sheet.step("Shifted density", formula, numbers, found.shifted_density, "kg/m3", CLAUSE)
    sheet.step(
        "Compressibility",
        "Fp = exp(−1.9947 + 0.00013427 t* + (793920 + 2326 t*) / ρ*²)",
        f"t* = {figure(found.shifted_temperature)}; ρ* = {figure(found.shifted_density)}",
        found.fp,
        "",
        CLAUSE,
    )
    sheet.step(
        "CPL",
        "CPL = 1 / (1 − 0.00001 Fp P), P in psig; 1 psi = 6.894757 kPa",
        f"1 / (1 − 0.00001 × {figure(found.fp)} × {figure(psig)})",
        found.cpl,
        "",
        CLAUSE,
    )


def curve(
    commodity: str, found: Correction, temperature: Quantity, psig: float, scale: float, y_label: str
) -> Curve | None:
    """CTL × CPL × `scale` over the standard's temperatures, with the present point marked."""
    alpha = found.alpha if commodity == "special" else None
    line = []
    for fahrenheit in range(-58, 303, 15):
        try:
            there = petroleum.base_to_observed(commodity, found.density_60f, fahrenheit, psig, alpha=alpha)
        except InputError:
            return None
        line.append((fahrenheit if temperature.unit == "F" else (fahrenheit - 32) / 1.8, there.ctpl * scale))
    mark = (float(temperature.number), found.ctpl * scale)
    return Curve(pretty(temperature.unit), y_label, tuple(line), (mark,))
