"""The interface through which a correction method reads a liquid's inputs, and its adapter for calculators."""

from decimal import Decimal
from typing import Protocol, TypeVar

from innage.engine.errors import MissingInput
from innage.engine.units import Quantity
from innage.worksheet.worksheet import Values

_Value = TypeVar("_Value")


class LiquidInputs(Protocol):
    """What a method needs to know about a liquid. An input that was left blank is None."""

    @property
    def density(self) -> Quantity | None: ...

    @property
    def density_in(self) -> str | None:
        """Whether the density is in "air" or in "vacuo"."""

    @property
    def density_at(self) -> Quantity | None:
        """The temperature of a chemical's density, if that is not the base."""

    @property
    def temperature(self) -> Quantity | None: ...

    @property
    def typed_vcf(self) -> Decimal | None:
        """A VCF from another book, which is used instead of the method's."""

    @property
    def vcf_places(self) -> str | None:
        """One of the options of `contract.VCF_PLACES`."""

    @property
    def air_convention(self) -> str | None:
        """One of the options of `air.AIR_CONVENTION`."""


class LiquidValues:
    """The `LiquidInputs` in a calculator's values.

    An invalid input raises its error only when it is used, so the results that do not depend on it are still shown.
    """

    def __init__(self, values: Values) -> None:
        self._values = values

    @property
    def density(self) -> Quantity | None:
        density: Quantity | None = self._values.optional("density")
        return density

    @property
    def density_in(self) -> str | None:
        density_in: str | None = self._values.optional("density_in")
        return density_in

    @property
    def density_at(self) -> Quantity | None:
        density_at: Quantity | None = self._values.optional("density_at")
        return density_at

    @property
    def temperature(self) -> Quantity | None:
        temperature: Quantity | None = self._values.optional("temperature")
        return temperature

    @property
    def typed_vcf(self) -> Decimal | None:
        vcf: Quantity | None = self._values.optional("vcf")
        return None if vcf is None else vcf.number

    @property
    def vcf_places(self) -> str | None:
        vcf_places: str | None = self._values.optional("vcf_places")
        return vcf_places

    @property
    def air_convention(self) -> str | None:
        air_convention: str | None = self._values.optional("air_convention")
        return air_convention


def require(value: _Value | None, field: str) -> _Value:
    """Return the value of an input, or raise an error on its field if it is blank."""
    if value is None:
        raise MissingInput(field)
    return value
