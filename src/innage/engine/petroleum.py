"""API MPMS 11.1-2004: temperature and pressure correction of crude oils, products and lubricants.

In floats, because the digits of the published examples come from doubles.
Densities are in kg/m³ in vacuo, temperatures in °F, pressures in psig and alpha per °F.
"""

from math import exp

from innage.engine.errors import InputError

DELTA_60 = 0.01374979547
T_60 = 60.0068749  # 60 °F on the 1968 scale
SHIFT = (-0.148759, -0.267408, 1.080760, 1.269056, -4.089591, -1.871251, 7.438081, -3.536296)
TOLERANCE = 0.000001


class Group:
    """A row of the table of constants. Slots, because they are read faster than a NamedTuple's fields."""

    __slots__ = ("da", "heaviest", "k0", "k1", "k2", "lightest", "name")

    def __init__(self, name: str, span: tuple[float, float], k0: float, k1: float, k2: float, da: float) -> None:
        self.name, (self.lightest, self.heaviest) = name, span
        self.k0, self.k1, self.k2, self.da = k0, k1, k2, da


# Heaviest first: a boundary belongs to the heavier group.
GROUPS = {
    "crude": (Group("crude oils", (610.6, 1163.5), 341.0957, 0.0, 0.0, 2.0),),
    "products": (
        Group("fuel oils", (838.3127, 1163.5), 103.8720, 0.2701, 0.0, 1.3),
        Group("jet fuels", (787.5195, 838.3127), 330.3010, 0.0, 0.0, 2.0),
        Group("transition zone", (770.3520, 787.5195), 1489.0670, 0.0, -0.00186840, 8.5),
        Group("gasolines", (610.6, 770.3520), 192.4571, 0.2438, 0.0, 1.5),
    ),
    # The standard sets no density limits here; these only keep Fp's exponential finite.
    "special": (Group("special applications", (100.0, 10000.0), 0.0, 0.0, 0.0, 0.0),),
    "lubricants": (Group("lubricating oils", (800.9, 1163.5), 0.0, 0.34878, 0.0, 1.0),),
}


class Correction:
    """11.1.6.1 for one liquid at one temperature and pressure. Nothing in it is rounded.

    Filled in slot by slot: a constructor or a NamedTuple would add a quarter to the time of the sum.
    """

    __slots__ = ("alpha", "cpl", "ctl", "density_60f", "fp", "group", "shifted_density", "shifted_temperature")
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

    def __repr__(self) -> str:
        return f"Correction(density_60f={self.density_60f}, ctl={self.ctl}, fp={self.fp}, cpl={self.cpl})"


_TABULATED = frozenset(GROUPS) - {"special"}
_A1, _A2, _A3, _A4, _A5, _A6, _A7, _A8 = SHIFT


def base_to_observed(
    commodity: str, density_60f: float, fahrenheit: float, psig: float = 0.0, alpha: float | None = None
) -> Correction:
    """11.1.6.1: the factors from 60 °F and 0 psig to a temperature and pressure.

    Limits: -58 to 302 °F, 1500 psig (a negative pressure counts as 0), and the commodity's densities.

    >>> round(base_to_observed("products", 657.3, 27.3, 1234.5).ctl, 12)
    1.026475833518
    """
    # One function, because each further call would add a tenth to its time.
    if not -58.0 <= fahrenheit <= 302.0:
        raise InputError("temperature", "must be from -58 to 302 °F (-50 to 150 °C)")
    if not -1e12 <= psig <= 1500.0:
        raise InputError("pressure", "must be at most 1500 psig (10342 kPa, 103.42 bar)")
    if alpha is not None or commodity not in _TABULATED:
        _check_special(commodity, alpha)
    rho = density_60f
    for group in GROUPS[commodity]:
        if group.lightest <= rho <= group.heaviest:
            break
    else:
        raise _outside(commodity)

    c = (fahrenheit - 32.0) / 1.8  # from the temperature scale of 1990 to that of 1968
    x = c / 630.0
    shift = x * (_A1 + x * (_A2 + x * (_A3 + x * (_A4 + x * (_A5 + x * (_A6 + x * (_A7 + x * _A8)))))))
    t = 1.8 * (c - shift) + 32.0

    if alpha is None:
        k0, k1, k2 = group.k0, group.k1, group.k2
        a = DELTA_60 / 2.0 * ((k0 / rho + k1) / rho + k2)
        b = (2.0 * k0 + k1 * rho) / (k0 + (k1 + k2 * rho) * rho)
        star = rho * (1.0 + (exp(a * (1.0 + 0.8 * a)) - 1.0) / (1.0 + a * (1.0 + 1.6 * a) * b))
        alpha = (k0 / star + k1) / star + k2
    else:
        star = rho * exp(0.5 * alpha * DELTA_60 * (1.0 + 0.4 * alpha * DELTA_60))

    found = Correction()
    dt = t - T_60
    found.ctl = exp(-alpha * dt * (1.0 + 0.8 * alpha * (dt + DELTA_60)))
    found.fp = exp(-1.9947 + 0.00013427 * t + (793920.0 + 2326.0 * t) / (star * star))
    squeeze = 1e-5 * found.fp * psig if psig > 0.0 else 0.0
    if squeeze >= 1.0:
        raise InputError("pressure", "is too high for so light a liquid: 11.1 gives no CPL there")
    found.cpl = 1.0 / (1.0 - squeeze)
    found.density_60f, found.alpha, found.group = rho, alpha, group
    found.shifted_density, found.shifted_temperature = star, t
    return found


def observed_to_base(
    commodity: str, density: float, fahrenheit: float, psig: float = 0.0, alpha: float | None = None
) -> Correction:
    """11.1.6.2: the density at 60 °F, and its factors, from an observed density.

    >>> round(observed_to_base("crude", 823.7, 80.3).density_60f, 9)
    832.048516184
    """
    return iterate(commodity, density, fahrenheit, psig, alpha)[-1]


def iterate(commodity: str, density: float, fahrenheit: float, psig: float, alpha: float | None) -> list[Correction]:
    """Each pass of the standard's own iteration.

    The last is the first estimate within the tolerance, not the exact root. In the tiny gaps between
    groups there is no root: it is then the fifteenth estimate, and `converged` tells.
    """
    if commodity not in GROUPS:
        _check_special(commodity, alpha)
    lightest, heaviest = GROUPS[commodity][-1].lightest, GROUPS[commodity][0].heaviest
    rise = fahrenheit - 60.0
    r = density
    passes: list[Correction] = []
    while len(passes) < 15:
        r = lightest if r < lightest else heaviest if r > heaviest else r
        found = base_to_observed(commodity, r, fahrenheit, psig, alpha)
        passes.append(found)
        cpl = found.cpl
        ctpl = found.ctl * cpl
        if -TOLERANCE < density - r * ctpl < TOLERANCE:
            return passes
        growth = found.alpha * rise
        d_t = found.group.da * growth * (1.0 + 1.6 * growth)
        d_p = -2.0 * cpl * psig * found.fp * (7.93920 + 0.02326 * fahrenheit) / (r * r) if psig > 0.0 else 0.0
        r += (density / ctpl - r) / (1.0 + d_t + d_p)
    if found.density_60f in (lightest, heaviest) or abs(density - found.density_60f * ctpl) > 0.1:
        raise _outside(commodity)
    return passes


def converged(correction: Correction, density: float) -> bool:
    return abs(density - correction.density_60f * correction.ctl * correction.cpl) < TOLERANCE


def shift_terms(group: Group, rho: float) -> tuple[float, float]:
    """A and B of the density shift, for the working; `base_to_observed` has them inline, for speed."""
    k0, k1, k2 = group.k0, group.k1, group.k2
    return DELTA_60 / 2 * ((k0 / rho + k1) / rho + k2), (2 * k0 + k1 * rho) / (k0 + (k1 + k2 * rho) * rho)


def _check_special(commodity: str, alpha: float | None) -> None:
    if commodity not in GROUPS:
        raise InputError("commodity", f"must be one of {', '.join(GROUPS)}")
    if commodity != "special":
        raise InputError("alpha", "applies only to the commodity special")
    if alpha is None or not 230e-6 <= alpha <= 930e-6:
        raise InputError("alpha", "must be from 0.000230 to 0.000930 /°F (0.000414 to 0.001674 /°C)")


def _outside(commodity: str) -> InputError:
    lightest, heaviest = GROUPS[commodity][-1].lightest, GROUPS[commodity][0].heaviest
    api = " to ".join(f"{141.5 * 999.016 / limit - 131.5:.1f}" for limit in (heaviest, lightest))
    return InputError("density", f"must come to {lightest} to {heaviest} kg/m³ ({api} API) at 60 °F for {commodity}")
