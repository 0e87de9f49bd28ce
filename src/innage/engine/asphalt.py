"""Asphalt: ASTM D4311. VCF = a + b t + c t², to 4 places. Each base has its own constants, in its own degrees."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up

LIMITS = {"C": (-25, 275), "F": (0, 500)}


class TableColumn(NamedTuple):
    """The constants of column A or B of ASTM D4311 for one base, which give asphalt's VCF at a temperature."""

    letter: str
    scale: str
    a: Decimal
    b: Decimal
    c: Decimal

    def vcf(self, temperature: Decimal) -> Decimal:
        """Return the unrounded VCF at a temperature in the column's own scale.

        >>> round(column_60f(Decimal(10)).vcf(Decimal(207)), 4)
        Decimal('0.9496')
        """
        lowest, highest = LIMITS[self.scale]
        if not lowest <= temperature <= highest:
            raise InputError("temperature", f"must be from {lowest} to {highest} °{self.scale} for asphalt")
        return self.a + self.b * temperature + self.c * temperature**2


A_15C = TableColumn("A", "C", Decimal("1.0094684142"), Decimal("-6.33413410744e-4"), Decimal("1.45710416212e-7"))
B_15C = TableColumn("B", "C", Decimal("1.0108020095"), Decimal("-7.2343515319e-4"), Decimal("2.1996598346e-7"))
A_60F = TableColumn("A", "F", Decimal("1.0211326242"), Decimal("-3.548988118e-4"), Decimal("4.49881e-8"))
B_60F = TableColumn("B", "F", Decimal("1.02413769"), Decimal("-4.0641418e-4"), Decimal("6.79176e-8"))


def column_15c(density: Decimal) -> TableColumn:
    """Return column A or B of ASTM D4311 for a density at 15 °C, rounded to a whole kg/m³. Raise below 850."""
    rounded = round_half_up(density, 0)
    if rounded < 850:
        raise InputError("density", "must be at least 850 kg/m³ for asphalt")
    return A_15C if rounded >= 966 else B_15C


def column_60f(api: Decimal) -> TableColumn:
    """Return column A or B of ASTM D4311 for an API gravity, rounded to 0.1. Raise above 34.9 API."""
    tenths = round_half_up(api, 1)
    if tenths >= 35:
        raise InputError("density", "must be at most 34.9 API for asphalt")
    return A_60F if tenths < 15 else B_60F
