"""API MPMS 11.1-2004: temperature and pressure correction of crude oils, products and lubricants.

It calculates in floats, because the digits of the published examples come from doubles.
Densities are in kg/m³ in vacuo, temperatures in °F, pressures in psig and alpha per °F.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import exp
from typing import NamedTuple

from innage.engine.errors import InputError

DELTA_60 = 0.01374979547
T_60 = 60.0068749  # 60 °F on the 1968 scale
SHIFT = (-0.148759, -0.267408, 1.080760, 1.269056, -4.089591, -1.871251, 7.438081, -3.536296)
TOLERANCE = 0.000001
MAX_PASSES = 15


@dataclass(frozen=True, slots=True)
class CommodityGroup:
    """The density range and the expansion constants of one group of API MPMS 11.1-2004, such as jet fuels."""

    name: str
    lightest: float
    heaviest: float
    k0: float
    k1: float
    k2: float
    da: float


# Heaviest first: a boundary belongs to the heavier group.
GROUPS = {
    "crude": (CommodityGroup("crude oils", 610.6, 1163.5, 341.0957, 0.0, 0.0, 2.0),),
    "products": (
        CommodityGroup("fuel oils", 838.3127, 1163.5, 103.8720, 0.2701, 0.0, 1.3),
        CommodityGroup("jet fuels", 787.5195, 838.3127, 330.3010, 0.0, 0.0, 2.0),
        CommodityGroup("transition zone", 770.3520, 787.5195, 1489.0670, 0.0, -0.00186840, 8.5),
        CommodityGroup("gasolines", 610.6, 770.3520, 192.4571, 0.2438, 0.0, 1.5),
    ),
    # The standard sets no density limits here; these only keep Fp's exponential finite.
    "special": (CommodityGroup("special applications", 100.0, 10000.0, 0.0, 0.0, 0.0, 0.0),),
    "lubricants": (CommodityGroup("lubricating oils", 800.9, 1163.5, 0.0, 0.34878, 0.0, 1.0),),
}
_SPANS = {commodity: (groups[-1].lightest, groups[0].heaviest) for commodity, groups in GROUPS.items()}


class Correction(NamedTuple):
    """The result of 11.1.6.1 for one liquid at one temperature and pressure. Nothing in it is rounded."""

    density_60f: float
    ctl: float
    cpl: float
    ctpl: float
    alpha: float
    shifted_density: float
    shifted_temperature: float
    group: CommodityGroup

    @property
    def fp(self) -> float:
        return compressibility(self.shifted_density, self.shifted_temperature)


def base_to_observed(
    commodity: str, density_60f: float, fahrenheit: float, psig: float = 0.0, alpha: float | None = None
) -> Correction:
    """Return the factors from 60 °F and 0 psig to a temperature and pressure (11.1.6.1).

    The limits are -58 to 302 °F, 1500 psig, and the commodity's range of densities. A negative pressure counts as 0.

    >>> round(base_to_observed("products", 657.3, 27.3, 1234.5).ctl, 12)
    1.026475833518
    """
    _check_limits(commodity, fahrenheit, psig, alpha)
    return _correct(commodity, density_60f, shifted_temperature(fahrenheit), psig, alpha)


def _correct(commodity: str, rho60: float, t_star: float, psig: float, alpha: float | None) -> Correction:
    group = group_of(commodity, rho60)
    if alpha is None:
        rho_star = shifted_density(group, rho60)
        alpha = expansion(group, rho_star)
    else:
        rho_star = shifted_special_density(alpha, rho60)
    ctl = temperature_correction(alpha, t_star)
    cpl = pressure_correction(compressibility(rho_star, t_star), psig) if psig > 0.0 else 1.0
    return Correction(rho60, ctl, cpl, ctl * cpl, alpha, rho_star, t_star, group)


def _check_limits(commodity: str, fahrenheit: float, psig: float, alpha: float | None) -> None:
    if not -58.0 <= fahrenheit <= 302.0:
        raise InputError("temperature", "must be from -58 to 302 °F (-50 to 150 °C)")
    if not -1e12 <= psig <= 1500.0:
        raise InputError("pressure", "must be at most 1500 psig (10342 kPa, 103.42 bar)")
    if commodity not in GROUPS:
        raise InputError("commodity", f"must be one of {', '.join(GROUPS)}")
    if commodity != "special" and alpha is not None:
        raise InputError("alpha", "applies only to the commodity special")
    if commodity == "special" and (alpha is None or not 230e-6 <= alpha <= 930e-6):
        raise InputError("alpha", "must be from 0.000230 to 0.000930 /°F (0.000414 to 0.001674 /°C)")


def group_of(commodity: str, rho60: float) -> CommodityGroup:
    for group in GROUPS[commodity]:
        if group.lightest <= rho60 <= group.heaviest:
            return group
    raise _outside(commodity)


@lru_cache(maxsize=4096)  # The bases, and the temperatures in a spreadsheet, repeat.
def shifted_temperature(fahrenheit: float) -> float:
    """Convert from the scale of 1990 to that of 1968: t* = 1.8 (c − Σ a(i) (c/630)^i) + 32, c in °C.

    >>> round(shifted_temperature(60.0), 7) == T_60
    True
    """
    celsius = (fahrenheit - 32.0) / 1.8
    tau = celsius / 630.0
    shift = 0.0
    for a in reversed(SHIFT):
        shift = tau * (a + shift)
    return 1.8 * (celsius - shift) + 32.0


def expansion(group: CommodityGroup, rho: float) -> float:
    """Return α = (K0/ρ + K1)/ρ + K2."""
    return (group.k0 / rho + group.k1) / rho + group.k2


def shift_terms(group: CommodityGroup, rho60: float) -> tuple[float, float]:
    """Return A = δ/2 ((K0/ρ60 + K1)/ρ60 + K2), and B = (2 K0 + K1 ρ60) / (K0 + (K1 + K2 ρ60) ρ60)."""
    a = DELTA_60 / 2.0 * expansion(group, rho60)
    b = (2.0 * group.k0 + group.k1 * rho60) / (group.k0 + (group.k1 + group.k2 * rho60) * rho60)
    return a, b


def shifted_density(group: CommodityGroup, rho60: float) -> float:
    """Return the density at 60 °F of the 1968 scale.

    ρ* = ρ60 (1 + (exp(A (1 + 0.8 A)) − 1) / (1 + A (1 + 1.6 A) B)).
    """
    a, b = shift_terms(group, rho60)
    return rho60 * (1.0 + (exp(a * (1.0 + 0.8 * a)) - 1.0) / (1.0 + a * (1.0 + 1.6 * a) * b))


def shifted_special_density(alpha: float, rho60: float) -> float:
    """Return the shifted density of a liquid whose α is given: ρ* = ρ60 exp(0.5 α δ (1 + 0.4 α δ))."""
    return rho60 * exp(0.5 * alpha * DELTA_60 * (1.0 + 0.4 * alpha * DELTA_60))


def temperature_correction(alpha: float, t_star: float) -> float:
    """Return CTL = exp(−α Δt (1 + 0.8 α (Δt + δ))), with Δt = t* − 60.0068749."""
    rise = t_star - T_60
    return exp(-alpha * rise * (1.0 + 0.8 * alpha * (rise + DELTA_60)))


def compressibility(rho_star: float, t_star: float) -> float:
    """Return Fp = exp(−1.9947 + 0.00013427 t* + (793920 + 2326 t*) / ρ*²), in 10⁻⁵ per psi."""
    return exp(-1.9947 + 0.00013427 * t_star + (793920.0 + 2326.0 * t_star) / (rho_star * rho_star))


def pressure_correction(fp: float, psig: float) -> float:
    """Return CPL = 1 / (1 − 10⁻⁵ Fp P), for a pressure above 0."""
    squeeze = 1e-5 * fp * psig
    if squeeze >= 1.0:
        raise InputError("pressure", "is too high for such a light liquid: API MPMS 11.1 gives no CPL for it")
    return 1.0 / (1.0 - squeeze)


def observed_to_base(
    commodity: str, density: float, fahrenheit: float, psig: float = 0.0, alpha: float | None = None
) -> Correction:
    """Return the density at 60 °F, and its factors, from an observed density (11.1.6.2).

    >>> round(observed_to_base("crude", 823.7, 80.3).density_60f, 9)
    832.048516184
    """
    return iterate(commodity, density, fahrenheit, psig, alpha)[-1]


def iterate(commodity: str, density: float, fahrenheit: float, psig: float, alpha: float | None) -> list[Correction]:
    """Find the density at 60 °F from an observed one (API MPMS 11.1.6.2), and return every estimate in order.

    Raise if an input, or the density that is found, is outside the standard's limits.

    The last pass is the first estimate within the tolerance, and not the exact root. In the tiny gaps between groups
    there is no root. The last pass is then the fifteenth estimate, for which `converged` returns false.
    """
    _check_limits(commodity, fahrenheit, psig, alpha)
    lightest, heaviest = _SPANS[commodity]
    t_star = shifted_temperature(fahrenheit)
    rho60 = density
    passes = []
    for _ in range(MAX_PASSES):
        if not lightest <= rho60 <= heaviest:
            rho60 = min(max(rho60, lightest), heaviest)
        estimate = _correct(commodity, rho60, t_star, psig, alpha)
        passes.append(estimate)
        if converged(estimate, density):
            return passes
        rho60 = next_estimate(estimate, density, fahrenheit, psig)
    if estimate.density_60f in (lightest, heaviest) or abs(density - estimate.density_60f * estimate.ctpl) > 0.1:
        raise _outside(commodity)
    return passes


def converged(estimate: Correction, density: float) -> bool:
    return abs(density - estimate.density_60f * estimate.ctpl) < TOLERANCE


def next_estimate(estimate: Correction, density: float, fahrenheit: float, psig: float) -> float:
    """Return the next estimate of the density at 60 °F, which is ρ60 + E / (1 + DT + DP).

    E = ρ / (CTL × CPL) − ρ60; DT = Da α Δt (1 + 1.6 α Δt); DP = −2 CPL P Fp (7.93920 + 0.02326 t) / ρ60².
    """
    rho60 = estimate.density_60f
    growth = estimate.alpha * (fahrenheit - 60.0)
    d_t = estimate.group.da * growth * (1.0 + 1.6 * growth)
    d_p = 0.0
    if psig > 0.0:
        d_p = -2.0 * estimate.cpl * psig * estimate.fp * (7.93920 + 0.02326 * fahrenheit) / (rho60 * rho60)
    return rho60 + (density / estimate.ctpl - rho60) / (1.0 + d_t + d_p)


def _outside(commodity: str) -> InputError:
    lightest, heaviest = _SPANS[commodity]
    api = " to ".join(f"{141.5 * 999.016 / limit - 131.5:.1f}" for limit in (heaviest, lightest))
    return InputError("density", f"must be from {lightest} to {heaviest} kg/m³ ({api} API) at 60 °F for {commodity}")
