"""LPG and NGL at their bubble point, by API MPMS 11.2.4 (GPA TP-27, 2007).

It calculates in floats, and rounds no intermediate figure.
"""

from bisect import bisect_left
from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up, round_to_step, to_decimal
from innage.engine.units import Quantity

WATER = 999.016  # In kg/m³. The same figure is used for every base.
KELVIN = {"60F": 519.67 / 1.8, "15C": 288.15, "20C": 293.15}
LIGHTEST = 0.35  # A relative density at 60 °F.
HEAVIEST = 0.688
_TOLERANCE = 1e-8
_CRITICAL_POINT_TOLERANCE = 1e-14
_MAX_PASSES = 10
_NO_SOLUTION = "must give an RD of 0.3500 to 0.6880 at 60 °F for LPG"


class Fluid(NamedTuple):
    """The constants of one reference fluid of API MPMS 11.2.4, which give its saturated density at a temperature."""

    rd60: float
    critical_k: float
    zc: float
    critical_density: float
    k1: float
    k2: float
    k3: float
    k4: float

    def saturated(self, tau: float) -> float:
        """Return ρ = ρc (1 + (k1 τ^0.35 + k3 τ² + k4 τ³) / (1 + k2 τ^0.65)), where τ = 1 − T / Tc."""
        above = self.k1 * float(tau**0.35) + self.k3 * tau**2 + self.k4 * tau**3
        return self.critical_density * (1 + above / (1 + self.k2 * float(tau**0.65)))

    def rd_at(self, kelvin: float) -> float:
        """Return the relative density at a temperature, or 0 above the critical temperature."""
        if kelvin > self.critical_k:
            return 0.0
        at_60f = self.saturated(1 - KELVIN["60F"] / self.critical_k)
        return self.rd60 * self.saturated(1 - kelvin / self.critical_k) / at_60f


FLUIDS = (
    Fluid(0.325022, 298.11, 0.27998, 6.25, 2.54616855327, -0.058244177754, 0.803398090807, -0.745720314137),
    Fluid(0.355994, 305.33, 0.2822, 6.87, 1.8911304261, -0.370305782347, -0.54486728872, 0.337876634952),
    Fluid(0.429277, 333.67, 0.2806, 5.615, 2.20970078464, -0.294253708172, -0.405754420098, 0.319443433421),
    Fluid(0.470381, 352.46, 0.2793, 5.11, 2.2534198132, -0.266542138024, -0.372756711655, 0.384734185665),
    Fluid(0.507025, 369.78, 0.27626, 5.0, 1.96568366933, -0.327662435541, -0.417979702538, 0.303271602831),
    Fluid(0.562827, 407.85, 0.28326, 3.86, 2.0474803441, -0.289734363425, -0.330345036434, 0.291757103132),
    Fluid(0.584127, 425.16, 0.27536, 3.92, 2.03734743118, -0.299059145695, -0.418883095671, 0.380367738748),
    Fluid(0.624285, 460.44, 0.27026, 3.247, 2.06541640707, -0.23836620884, -0.161440492247, 0.258681568613),
    Fluid(0.631054, 469.65, 0.27235, 3.2, 2.11263474494, -0.26126941356, -0.291923445075, 0.308344290017),
    Fluid(0.657167, 498.05, 0.26706, 2.727, 2.02382197871, -0.423550090067, -1.15281098257, 0.950139001678),
    Fluid(0.664064, 507.35, 0.26762, 2.704, 2.17134547773, -0.232997313405, -0.267019794036, 0.378629524102),
    Fluid(0.688039, 540.15, 0.26312, 2.315, 2.19773533433, -0.275056764147, -0.447144095029, 0.493770995799),
)


class Mixture(NamedTuple):
    """A cargo, treated as a mixture of two neighbouring reference fluids. `share` is that of the heavy one."""

    light: Fluid
    heavy: Fluid
    share: float

    @property
    def critical_k(self) -> float:
        return self.light.critical_k + self.share * (self.heavy.critical_k - self.light.critical_k)

    @property
    def scaling(self) -> float:
        """The scaling factor h = Zc1 ρc1 / (Zc2 ρc2)."""
        return self.light.zc * self.light.critical_density / (self.heavy.zc * self.heavy.critical_density)

    def density(self, kelvin: float) -> float:
        """Return the density term D(T) = ρ1 / (1 + s (ρ1 / (h ρ2) − 1)). Raise above the critical temperature."""
        if kelvin > self.critical_k * (1 + _CRITICAL_POINT_TOLERANCE):
            critical = f"{self.critical_k - 273.15:.1f} °C ({self.critical_k * 1.8 - 459.67:.1f} °F)"
            raise InputError("temperature", f"must be below this liquid's critical point, {critical}")
        tau = max(1 - kelvin / self.critical_k, 0.0)
        light = self.light.saturated(tau)
        heavy = self.heavy.saturated(tau)
        return light / (1 + self.share * (light / (self.scaling * heavy) - 1))


def mixture(rd60: float) -> Mixture:
    index = min(max(bisect_left([fluid.rd60 for fluid in FLUIDS], rd60), 1), len(FLUIDS) - 1)
    light, heavy = FLUIDS[index - 1], FLUIDS[index]
    return Mixture(light, heavy, (rd60 - light.rd60) / (heavy.rd60 - light.rd60))


def ctl(rd60: float, kelvin: float) -> float:
    """Return the factor that corrects a volume at `kelvin` to 60 °F, for a relative density at 60 °F of `rd60`.

    It is CTL = D(T) / D(60 °F). The example is 24/2 of API MPMS 11.2.4.

    >>> round(ctl(0.4, (25.0 + 459.67) / 1.8), 5)
    1.10076
    """
    cargo = mixture(rd60)
    return cargo.density(kelvin) / cargo.density(KELVIN["60F"])


def entered(temperature: Quantity) -> tuple[Quantity, float]:
    """Round a temperature to 0.1 °F or 0.05 °C, and return it both in its own scale and in kelvins.

    Raise outside -46 to 93 °C.
    """
    if temperature.unit == "F":
        number = round_to_step(temperature.number, Decimal("0.1"))
        is_within_limits = Decimal("-50.8") <= number <= Decimal("199.4")
        kelvin = (float(number) + 459.67) / 1.8
    else:
        number = round_to_step(temperature.number, Decimal("0.05"))
        is_within_limits = -46 <= number <= 93
        kelvin = float(number) + 273.15
    if not is_within_limits:
        raise InputError("temperature", "must be from -46 to 93 °C (-50.8 to 199.4 °F) for LPG")
    return Quantity(number, temperature.unit), kelvin


def _within(rd: float, lowest: float, highest: float) -> bool:
    """Return whether a relative density is within two limits, once it is rounded to 4 places."""
    return lowest <= float(round_half_up(to_decimal(rd), 4)) <= highest


def from_base(rd: float, base: str) -> float:
    """Return the relative density at 60 °F from that at a base. Raise outside the limits for LPG.

    This is the first step of Tables 24E, 54E and 60E of API MPMS 11.2.4.
    """
    spans = {"60F": "0.3500 to 0.6880 RD", "15C": "351.7 to 687.8 kg/m³", "20C": "331.7 to 683.6 kg/m³"}
    refusal = InputError("density", f"must be from {spans[base]} for LPG")
    if base == "60F":
        if not _within(rd, LIGHTEST, HEAVIEST):
            raise refusal
        return rd
    try:
        return from_observed(rd, KELVIN[base])
    except InputError:
        raise refusal from None


class FluidPoint(NamedTuple):
    rd60: float
    observed: float


def from_observed(observed: float, kelvin: float) -> float:
    """Return the relative density at 60 °F from that observed at `kelvin`. Raise outside the limits for LPG.

    This is Table 23E of API MPMS 11.2.4, and the example is its 23/3.

    >>> round(from_observed(0.5, (190.0 + 459.67) / 1.8), 4)
    0.5917
    """
    if not _within(observed, 0.21, 0.74):
        raise InputError("density", "must be from 0.2100 to 0.7400 RD (209.8 to 739.3 kg/m³) for LPG")
    rd60 = _solve(observed, kelvin, *_bounds(observed, kelvin))
    if not _within(rd60, LIGHTEST, HEAVIEST):
        raise InputError("density", _NO_SOLUTION)
    return rd60


def _point(rd60: float, kelvin: float) -> FluidPoint:
    return FluidPoint(rd60, rd60 * ctl(rd60, kelvin))


def _bounds(observed: float, kelvin: float) -> tuple[FluidPoint, FluidPoint]:
    """Return two points whose RD60 values lie below and above the RD60 of a liquid with this observed RD."""
    index = next((n for n, fluid in enumerate(FLUIDS) if fluid.rd_at(kelvin) > observed), 0)
    if not index:
        raise InputError("density", _NO_SOLUTION)
    light, heavy = FLUIDS[index - 1], FLUIDS[index]
    lowest = light.rd60
    if kelvin > light.critical_k:  # Start from the mixture whose critical point is this temperature.
        lowest += (heavy.rd60 - light.rd60) * (kelvin - light.critical_k) / (heavy.critical_k - light.critical_k)
    lowest = max(lowest, LIGHTEST)
    low = FluidPoint(lowest, light.rd_at(kelvin)) if lowest == light.rd60 else _point(lowest, kelvin)
    if observed < low.observed:
        raise InputError("density", _NO_SOLUTION)
    return low, FluidPoint(heavy.rd60, heavy.rd_at(kelvin))


def _solve(observed: float, kelvin: float, low: FluidPoint, high: FluidPoint) -> float:
    for _ in range(_MAX_PASSES):
        share = min(max((observed - low.observed) / (high.observed - low.observed), 0.001), 0.999)
        middle = _point(low.rd60 + share * (high.rd60 - low.rd60), kelvin)
        if abs((low if observed <= middle.observed else high).rd60 - middle.rd60) < _TOLERANCE:
            return middle.rd60
        guess = _parabola(observed, low, middle, high)
        if not low.rd60 <= guess <= high.rd60:
            end = low if guess < low.rd60 else high
            guess = end.rd60 + (middle.rd60 - end.rd60) * (observed - end.observed) / (middle.observed - end.observed)
        trial = _point(guess, kelvin)
        if abs(trial.observed - observed) < _TOLERANCE:
            return trial.rd60
        if trial.observed > observed:
            high = trial
            if middle.observed < observed:
                low = middle
        else:
            low = trial
            if middle.observed > observed:
                high = middle
    raise InputError("density", "has no solution in API MPMS 11.2.4 at this temperature")


def _parabola(observed: float, a: FluidPoint, b: FluidPoint, c: FluidPoint) -> float:
    """Estimate RD60 by a parabola in the observed RD that passes through three points."""
    first = (b.rd60 - a.rd60) / (b.observed - a.observed)
    second = (c.rd60 - b.rd60) / (c.observed - b.observed)
    bend = (second - first) / (c.observed - a.observed)
    return a.rd60 + (observed - a.observed) * (first + bend * (observed - b.observed))
