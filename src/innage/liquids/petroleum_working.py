"""The working of API MPMS 11.1-2004, in enough detail to repeat it on a pocket calculator."""

from innage.engine import petroleum
from innage.engine.errors import InputError
from innage.engine.petroleum import DELTA_60, T_60, Correction
from innage.engine.rounding import round_half_up, to_decimal
from innage.engine.units import Quantity, degrees
from innage.worksheet.calculation import Curve
from innage.worksheet.numbers import figure, symbols, term
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

CLAUSE = "11.1.6.1"


def explain_passes(sheet: Worksheet, passes: list[Correction], observed: float, temperature_text: str) -> None:
    for count, correction in enumerate(passes, 1):
        sheet.step(
            f"Pass {count}",
            f"Seek ρ60 until ρ60 × CTL × CPL is within 0.000001 of ρ at {temperature_text}" if count == 1 else "",
            f"{figure(observed)} − {figure(correction.density_60f)} × {figure(correction.ctpl)}",
            round_half_up(to_decimal(observed - correction.density_60f * correction.ctpl), 7),
            "kg/m3",
            "11.1.6.2",
        )


def explain_ctl(sheet: Worksheet, correction: Correction, temperature: Quantity) -> None:
    group = correction.group
    rho = figure(correction.density_60f)
    star = figure(correction.shifted_density)
    alpha = figure(correction.alpha)
    delta = figure(DELTA_60)
    if group.k0 or group.k1:
        a, b = petroleum.shift_terms(group, correction.density_60f)
        constants = f"ρ60 = {rho}; " + symbols({"K0": group.k0, "K1": group.k1, "K2": group.k2})
        sheet.step("Term A", "A = δ/2 ((K0/ρ60 + K1)/ρ60 + K2)", f"δ = {delta}; {constants}", a, "", CLAUSE)
        sheet.step("Term B", "B = (2 K0 + K1 ρ60) / (K0 + (K1 + K2 ρ60) ρ60)", "", b, "", CLAUSE)
        sheet.step(
            "Shifted density",
            "ρ* = ρ60 (1 + (exp(A (1 + 0.8 A)) − 1) / (1 + A (1 + 1.6 A) B))",
            f"ρ60 = {rho}; δ = {delta}; A = {figure(a, 8)}; B = {figure(b, 8)}",
            correction.shifted_density,
            "kg/m3",
            CLAUSE,
        )
        sheet.step(
            "Expansion",
            f"α = (K0/ρ* + K1)/ρ* + K2, for {group.name}",
            f"({figure(group.k0)} / {star} + {figure(group.k1)}) / {star} + {term(group.k2)}",
            correction.alpha,
            "/F",
            CLAUSE,
        )
    sheet.step(
        "1968 scale",
        "t* = 1.8 (c − Σ a(i) (c/630)^i) + 32, for i from 1 to 8",
        f"c = {figure(degrees(temperature, 'C'))} °C; a = {'; '.join(map(figure, petroleum.SHIFT))}",
        correction.shifted_temperature,
        "F",
        CLAUSE,
    )
    difference = round(correction.shifted_temperature - T_60, 10)
    numbers = f"{figure(correction.shifted_temperature)} − {T_60}"
    sheet.step("Term Δt", f"Δt = t* − {T_60}", numbers, difference, "F", CLAUSE)
    rise = term(difference)
    sheet.step(
        "CTL from 60 °F",
        "CTL = exp(−α Δt (1 + 0.8 α (Δt + δ)))",
        f"α = {alpha}; Δt = {rise}; δ = {delta}",
        correction.ctl,
        "",
        CLAUSE,
    )


def explain_cpl(sheet: Worksheet, correction: Correction, psig: float) -> None:
    if not (correction.group.k0 or correction.group.k1):  # A special liquid's CTL did not need this step.
        numbers = f"ρ60 = {figure(correction.density_60f)}"
        formula = "ρ* = ρ60 exp(0.5 α δ (1 + 0.4 α δ))"
        sheet.step("Shifted density", formula, numbers, correction.shifted_density, "kg/m3", CLAUSE)
    sheet.step(
        "Compressibility",
        "Fp = exp(−1.9947 + 0.00013427 t* + (793920 + 2326 t*) / ρ*²)",
        f"t* = {figure(correction.shifted_temperature)}; ρ* = {figure(correction.shifted_density)}",
        correction.fp,
        "",
        CLAUSE,
    )
    sheet.step(
        "CPL",
        "CPL = 1 / (1 − 0.00001 Fp P), P in psig; 1 psi = 6.894757 kPa",
        f"1 / (1 − 0.00001 × {figure(correction.fp)} × {figure(psig)})",
        correction.cpl,
        "",
        CLAUSE,
    )


def curve(
    commodity: str, correction: Correction, temperature: Quantity, psig: float, scale: float, y_label: str
) -> Curve | None:
    """Return a plot of CTL × CPL × `scale` from -58 to 302 °F, with the present point marked.

    Return None if the standard refuses any point of the line.
    """
    alpha = correction.alpha if commodity == "special" else None
    line = []
    for fahrenheit in range(-58, 303, 15):
        try:
            point = petroleum.base_to_observed(commodity, correction.density_60f, fahrenheit, psig, alpha=alpha)
        except InputError:
            return None
        line.append((fahrenheit if temperature.unit == "F" else (fahrenheit - 32) / 1.8, point.ctpl * scale))
    mark = (float(temperature.number), correction.ctpl * scale)
    return Curve(pretty(temperature.unit), y_label, tuple(line), (mark,))
