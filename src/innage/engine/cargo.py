"""The shell, floating-roof and S&W corrections of API MPMS 12.1.1, and the difference between two figures."""

from decimal import Decimal

from innage.engine.rounding import round_half_up

CARBON_STEEL = {"F": Decimal("0.00000620"), "C": Decimal("0.0000112")}  # Its linear expansion per degree.
TABLE_56 = Decimal("1.1")  # The kg/m³ that are subtracted from the density at 15 °C for a weight in air.


def shell_temperature(liquid: Decimal, ambient: Decimal) -> Decimal:
    """Return the temperature of an uninsulated tank's shell: (7 × liquid + ambient) / 8, to a whole degree.

    >>> shell_temperature(Decimal(135), Decimal(88))
    Decimal('129')
    """
    return round_half_up((7 * liquid + ambient) / 8, 0)


def shell_correction(shell: Decimal, reference: Decimal, coefficient: Decimal) -> Decimal:
    """Return the correction for the expansion of a tank's shell: (1 + coefficient × (shell − reference))², to 5 places.

    `shell` is the shell's temperature, and `reference` is the one for which the capacity table was made.

    >>> shell_correction(Decimal(129), Decimal(60), CARBON_STEEL["F"])
    Decimal('1.00086')
    """
    return round_half_up((1 + coefficient * (shell - reference)) ** 2, 5)


def roof_in_table(reference_api: Decimal, observed_api: Decimal, per_degree: Decimal) -> Decimal:
    """Return the volume to add for a floating roof that the capacity table already deducts at `reference_api`.

    `per_degree` is the volume for each degree API of difference. `observed_api` is first rounded to 0.1.

    >>> round_half_up(roof_in_table(Decimal("35.0"), Decimal("42.4"), Decimal("24.59")), 2)
    Decimal('-181.97')
    """
    return (reference_api - round_half_up(observed_api, 1)) * per_degree


def roof_by_weight(weight: Decimal, density_in_air: Decimal, vcf: Decimal) -> Decimal:
    """Return the volume that the roof displaces, as a negative number in the units of the density.

    >>> round_half_up(roof_by_weight(Decimal(1215000), Decimal("6.858") * 42, Decimal("0.9879")), 2)
    Decimal('-4269.89')
    """
    return -weight / (density_in_air * vcf)


def sediment_correction(percent: Decimal) -> Decimal:
    """Return the factor that removes sediment and water from a volume: 1 − percent / 100, to 5 places.

    >>> sediment_correction(Decimal("0.05"))
    Decimal('0.99950')
    """
    return round_half_up(1 - percent / 100, 5)


def difference(ours: Decimal, theirs: Decimal) -> tuple[Decimal, Decimal]:
    """Return our figure less theirs, as a quantity and in per cent of theirs.

    >>> [str(round_half_up(x, 3)) for x in difference(Decimal("982.307"), Decimal("982.779"))]
    ['-0.472', '-0.048']
    """
    return ours - theirs, (ours - theirs) * 100 / theirs
