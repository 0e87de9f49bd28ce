"""API MPMS 11.1-2004: temperature and pressure correction of crude oils, products and lubricants.

In floats, because the digits of the published examples come from doubles.
Densities are in kg/m³ in vacuo, temperatures in °F, pressures in psig and alpha per °F.
"""

from math import exp, inf
from typing import NamedTuple

from innage.engine.errors import InputError

DELTA_60 = 0.01374979547
T_60 = 60.0068749  # 60 °F on the 1968 scale
SHIFT = (-0.148759, -0.267408, 1.080760, 1.269056, -4.089591, -1.871251, 7.438081, -3.536296)
LOWEST_F, HIGHEST_F = -58.0, 302.0
TOLERANCE = 0.000001


class Group(NamedTuple):
    name: str
    lightest: float
    k0: float
    k1: float
    k2: float
    da: float


# Heaviest first: a boundary belongs to the heavier group.
GROUPS = {
    "crude": (Group("crude oils", 610.6, 341.0957, 0.0, 0.0, 2.0),),
    "products": (
        Group("fuel oils", 838.3127, 103.8720, 0.2701, 0.0, 1.3),
        Group("jet fuels", 787.5195, 330.3010, 0.0, 0.0, 2.0),
        Group("transition zone", 770.3520, 1489.0670, 0.0, -0.00186840, 8.5),
        Group("gasolines", 610.6, 192.4571, 0.2438, 0.0, 1.5),
    ),
    "special": (Group("special applications", 0.0, 0.0, 0.0, 0.0, 0.0),),
    "lubricants": (Group("lubricating oils", 800.9, 0.0, 0.34878, 0.0, 1.0),),
}
# A special liquid has no limit of its own; these only keep Fp's exponential finite.
LIMITS = {
    "crude": (610.6, 1163.5), "products": (610.6, 1163.5), "lubricants": (800.9, 1163.5),
    "special": (100.0, 10000.0),
}  # fmt: skip


class Correction(NamedTuple):
    """11.1.6.1 for one liquid at one temperature and pressure. Nothing in it is rounded."""

    density_60f: float
    ctl: float
    fp: float
    cpl: float
    alpha: float
    shifted_density: float
    shifted_temperature: float
    group: Group

    @property
    def ctpl(self) -> float:
        return self.ctl * self.cpl


_new = tuple.__new__  # builds a Correction in a third of the time that its constructor takes
_A1, _A2, _A3, _A4, _A5, _A6, _A7, _A8 = SHIFT


def base_to_observed(
    commodity: str, density_60f: float, fahrenheit: float, psig: float = 0.0, *, alpha: float | None = None
) -> Correction:
    """11.1.6.1: the factors from 60 °F and 0 psig to a temperature and pressure.

    Limits: -58 to 302 °F, 1500 psig (a negative pressure counts as 0), and the commodity's densities.

    >>> round(base_to_observed("products", 657.3, 27.3, 1234.5).ctl, 12)
    1.026475833518
    """
    shifted = _checked_shift(commodity, fahrenheit, psig, alpha)
    lightest, heaviest = LIMITS[commodity]
    if not lightest <= density_60f <= heaviest:
        raise _outside(commodity)
    return _new(Correction, _correct(GROUPS[commodity], density_60f, shifted, psig, alpha))


def observed_to_base(
    commodity: str, density: float, fahrenheit: float, psig: float = 0.0, *, alpha: float | None = None
) -> Correction:
    """11.1.6.2: the density at 60 °F, and its factors, from an observed density.

    >>> round(observed_to_base("crude", 823.7, 80.3).density_60f, 9)
    832.048516184
    """
    return iterate(commodity, density, fahrenheit, psig, alpha, None)


def iterate(
    commodity: str, density: float, fahrenheit: float, psig: float, alpha: float | None, passes: list[Correction] | None
) -> Correction:
    """The standard's own iteration, each pass added to `passes`.

    It returns the first estimate within the tolerance, not the exact root. In the tiny gaps between
    groups there is no root: the fifteenth estimate is returned, and `converged` tells.
    """
    shifted = _checked_shift(commodity, fahrenheit, psig, alpha)
    if not 0.0 < density < inf:
        raise _outside(commodity)
    groups = GROUPS[commodity]
    lightest, heaviest = LIMITS[commodity]
    rise = fahrenheit - 60.0
    r = density
    for _ in range(15):
        r = lightest if r < lightest else heaviest if r > heaviest else r
        found = _correct(groups, r, shifted, psig, alpha)
        if passes is not None:
            passes.append(_new(Correction, found))
        _, ctl, fp, cpl, a, _, _, group = found
        ctpl = ctl * cpl
        if -TOLERANCE < density - r * ctpl < TOLERANCE:
            return _new(Correction, found)
        d_t = group.da * a * rise * (1.0 + 1.6 * a * rise)
        d_p = -2.0 * cpl * psig * fp * (7.93920 + 0.02326 * fahrenheit) / (r * r) if psig > 0.0 else 0.0
        r += (density / ctpl - r) / (1.0 + d_t + d_p)
    if found[0] in (lightest, heaviest) or abs(density - found[0] * ctpl) > 0.1:
        raise _outside(commodity)
    return _new(Correction, found)


def converged(correction: Correction, density: float) -> bool:
    return abs(density - correction.density_60f * correction.ctl * correction.cpl) < TOLERANCE


def shift_terms(group: Group, rho: float) -> tuple[float, float]:
    """A and B of the density shift, for the working; `_correct` has them inline, for speed."""
    _, _, k0, k1, k2, _ = group
    return DELTA_60 / 2 * ((k0 / rho + k1) / rho + k2), (2 * k0 + k1 * rho) / (k0 + (k1 + k2 * rho) * rho)


def _checked_shift(commodity: str, fahrenheit: float, psig: float, alpha: float | None) -> float:
    """Check the conditions, and move the temperature from the 1990 scale to that of 1968."""
    if not LOWEST_F <= fahrenheit <= HIGHEST_F:
        raise InputError("temperature", "must be from -58 to 302 °F (-50 to 150 °C)")
    if not -inf < psig <= 1500.0:
        raise InputError("pressure", "must be at most 1500 psig (10342 kPa, 103.42 bar)")
    if commodity == "special":
        if alpha is None or not 230e-6 <= alpha <= 930e-6:
            raise InputError("alpha", "must be from 0.000230 to 0.000930 /°F (0.000414 to 0.001674 /°C)")
    elif commodity not in GROUPS:
        raise InputError("commodity", f"must be one of {', '.join(GROUPS)}")
    elif alpha is not None:
        raise InputError("alpha", "applies only to the commodity special")
    c = (fahrenheit - 32.0) / 1.8
    x = c / 630.0
    shift = x * (_A1 + x * (_A2 + x * (_A3 + x * (_A4 + x * (_A5 + x * (_A6 + x * (_A7 + x * _A8)))))))
    return 1.8 * (c - shift) + 32.0


def _correct(
    groups: tuple[Group, ...], rho: float, t: float, psig: float, alpha: float | None
) -> tuple[float, float, float, float, float, float, float, Group]:
    for group in groups:
        if rho >= group.lightest:
            break
    if alpha is None:
        _, _, k0, k1, k2, _ = group
        a = DELTA_60 / 2.0 * ((k0 / rho + k1) / rho + k2)
        b = (2.0 * k0 + k1 * rho) / (k0 + (k1 + k2 * rho) * rho)
        star = rho * (1.0 + (exp(a * (1.0 + 0.8 * a)) - 1.0) / (1.0 + a * (1.0 + 1.6 * a) * b))
        alpha = (k0 / star + k1) / star + k2
    else:
        star = rho * exp(0.5 * alpha * DELTA_60 * (1.0 + 0.4 * alpha * DELTA_60))
    dt = t - T_60
    ctl = exp(-alpha * dt * (1.0 + 0.8 * alpha * (dt + DELTA_60)))
    fp = exp(-1.9947 + 0.00013427 * t + (793920.0 + 2326.0 * t) / (star * star))
    if psig <= 0.0:
        return rho, ctl, fp, 1.0, alpha, star, t, group
    squeeze = 1e-5 * fp * psig
    if squeeze >= 1.0:
        raise InputError("pressure", "is too high for so light a liquid: 11.1 gives no CPL there")
    return rho, ctl, fp, 1.0 / (1.0 - squeeze), alpha, star, t, group


def _outside(commodity: str) -> InputError:
    lightest, heaviest = LIMITS[commodity]
    api = " to ".join(f"{141.5 * 999.016 / limit - 131.5:.1f}" for limit in (heaviest, lightest))
    return InputError("density", f"must come to {lightest} to {heaviest} kg/m³ ({api} API) at 60 °F for {commodity}")
