"""API MPMS 11.5.1, section 4: density, weight and volume from API gravity at 60 °F."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import API_OFFSET, API_SCALE, WATER_60F

LOWEST_API = Decimal(-80)
HIGHEST_API = Decimal(340)


class Factor(NamedTuple):
    """A conversion factor, as one clause of section 4 of API MPMS 11.5.1 defines it. Its unit is `gives` / `per`.

    If the factor also has an equation for weight in air, that equation's number is `equation` + 1.
    """

    gives: str
    per: str
    clause: str
    equation: int
    constant: Decimal
    places: int
    numerator: int = 0  # It is 1 or 1000 if the equation is a reciprocal.

    @property
    def weighs(self) -> bool:
        return self.gives != "L"

    @property
    def at_15c(self) -> bool:
        return self.gives in ("m3", "L")


FACTORS = {
    "lb_per_gal": Factor("lb", "gal", "4.4", 4, Decimal("8.345404452"), 9),
    "gal_per_lb": Factor("gal", "lb", "4.5", 6, Decimal("8.345404452"), 10, 1),
    "st_per_1000gal": Factor("ST", "1000 gal", "4.6", 8, Decimal("4.172702226"), 9),
    # Eq 10 prints 8.345404452; Eq 11 and the clause's example have the right constant.
    "gal_per_st": Factor("gal", "ST", "4.7", 10, Decimal("4.172702226"), 7, 1000),
    "st_per_bbl": Factor("ST", "bbl", "4.8", 12, Decimal("0.1752534935"), 10),
    "bbl_per_st": Factor("bbl", "ST", "4.9", 14, Decimal("0.1752534935"), 9, 1),
    "lt_per_1000gal": Factor("LT", "1000 gal", "4.10", 16, Decimal("3.725626988"), 9),
    "gal_per_lt": Factor("gal", "LT", "4.11", 18, Decimal("3.725626988"), 7, 1000),
    "lt_per_bbl": Factor("LT", "bbl", "4.12", 20, Decimal("0.1564763335"), 10),
    "bbl_per_lt": Factor("bbl", "LT", "4.13", 22, Decimal("0.1564763335"), 9, 1),
    "mt_per_1000gal": Factor("MT", "1000 gal", "4.14", 24, Decimal("3.785411784"), 9),
    "mt_per_bbl": Factor("MT", "bbl", "4.15", 26, Decimal("0.1589872949"), 10),
    "bbl_per_mt": Factor("bbl", "MT", "4.16", 28, Decimal("0.1589872949"), 9, 1),
    "m3_per_st": Factor("m3", "ST", "4.17", 30, Decimal("1.102311311"), 9, 1),
    "m3_per_lt": Factor("m3", "LT", "4.18", 32, Decimal("0.9842065276"), 9, 1),
    "l_per_gal": Factor("L", "gal", "4.19", 34, Decimal("3.785411784"), 9),
    "l_per_bbl": Factor("L", "bbl", "4.20", 35, Decimal("158.9872949"), 7),
}


def density_g_ml(api: Decimal, air: bool) -> Decimal:
    """Return the density at 60 °F in g/mL, for -80 to 340 API. This is the term that Eq 4 to 33 share.

    In vacuo it is 141.5 / (API + 131.5) × 0.999016. In air it is 141.3819577 / (API + 131.5) − 0.001199407795.

    >>> round_half_up(density_g_ml(Decimal("58.61"), air=False), 5)
    Decimal('0.74357')
    """
    if not (api.is_finite() and LOWEST_API <= api <= HIGHEST_API):
        raise InputError("density", "must be from -80 to 340 API")
    if air:
        return Decimal("141.3819577") / (api + API_OFFSET) - Decimal("0.001199407795")
    return API_SCALE * WATER_60F / 1000 / (api + API_OFFSET)


def unrounded(factor: Factor, api: Decimal, air: bool, vcf59: Decimal | None) -> Decimal:
    """Return the unrounded value of a factor of API MPMS 11.5.1, for a weight in `air` or in vacuo.

    A factor with a volume at 15 °C needs `vcf59`, the density at 15 °C divided by that at 60 °F, and raises without it.
    """
    to_15c = vcf59 if factor.at_15c else Decimal(1)
    if to_15c is None or not (to_15c.is_finite() and to_15c > 0):
        raise InputError("vcf59", "is needed for a volume at 15 °C, and must be above 0")
    if not factor.weighs:
        return factor.constant / to_15c
    weight = density_g_ml(api, air) * factor.constant
    return factor.numerator / (weight * to_15c) if factor.numerator else weight


def intraconversion_factor(name: str, api: Decimal, *, air: bool = False, vcf59: Decimal | None = None) -> Decimal:
    """Return a conversion factor of API MPMS 11.5.1, section 4, rounded to the places that its clause specifies.

    `name` is a key of `FACTORS`. With `air`, the weight is in air and not in vacuo. A factor with a volume at 15 °C
    needs `vcf59`, the density at 15 °C divided by that at 60 °F.

    >>> intraconversion_factor("lt_per_bbl", Decimal("58.61"))
    Decimal('0.1163516598')
    """
    if name not in FACTORS:
        raise InputError("name", f"must be one of {', '.join(FACTORS)}")
    return round_half_up(unrounded(FACTORS[name], api, air, vcf59), FACTORS[name].places)
