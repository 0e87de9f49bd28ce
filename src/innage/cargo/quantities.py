"""The kinds of volume and weight that a cargo adds up (TOV, GSV and so on), with their labels, units and JSON keys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from innage.worksheet.calculation import Result


class Basis(StrEnum):
    """Whether a quantity includes its sediment and water (gross) or not (net)."""

    GROSS = "gross"
    NET = "net"


class Medium(StrEnum):
    VACUO = "vacuo"
    AIR = "air"


class Phase(StrEnum):
    """One of the two parts of a liquefied gas. Its value is the key in JSON of that part's weight in vacuo."""

    LIQUID = "liquid_weight"
    VAPOUR = "vapour_weight"

    @property
    def short_label(self) -> str:
        return f"{self.name.capitalize()} in vacuo"

    @property
    def label(self) -> str:
        return f"{self.name.capitalize()} weight in vacuo"


class Total(StrEnum):
    """A quantity that is added up. Its value is its key in JSON."""

    TOV = "tov"
    FREE_WATER = "free_water"
    GOV = "gov"
    GSV = "gsv"
    NSV = "nsv"
    TCV = "tcv"
    WEIGHT_VACUO = "weight_vacuo"
    WEIGHT_AIR = "weight_air"
    NET_WEIGHT_VACUO = "net_weight_vacuo"
    NET_WEIGHT_AIR = "net_weight_air"

    @staticmethod
    def weight(basis: Basis, medium: Medium) -> "Total":
        return _WEIGHTS[basis, medium]

    @property
    def short_label(self) -> str:
        return _DESCRIPTIONS[self].short_label

    @property
    def label(self) -> str:
        return _DESCRIPTIONS[self].label

    @property
    def words(self) -> str:
        """The total as it is named in a sentence, such as "GSV", "weight in air" or "net weight in vacuo"."""
        return self.label.lower().removeprefix("gross ") if self.is_weight else self.short_label

    @property
    def basis(self) -> Basis:
        return _DESCRIPTIONS[self].basis

    @property
    def medium(self) -> Medium | None:
        """Where a weight is taken. A volume has no medium."""
        return _DESCRIPTIONS[self].medium

    @property
    def is_weight(self) -> bool:
        return self.medium is not None


class _Description(NamedTuple):
    short_label: str
    label: str
    basis: Basis = Basis.GROSS
    medium: Medium | None = None


_DESCRIPTIONS = {
    Total.TOV: _Description("TOV", "Total observed volume (TOV)"),
    Total.FREE_WATER: _Description("Free water", "Free water"),
    Total.GOV: _Description("GOV", "Gross observed volume (GOV)"),
    Total.GSV: _Description("GSV", "Gross standard volume (GSV)"),
    Total.NSV: _Description("NSV", "Net standard volume (NSV)", Basis.NET),
    Total.TCV: _Description("TCV", "Total calculated volume (TCV)"),
    Total.WEIGHT_VACUO: _Description("Gross in vacuo", "Gross weight in vacuo", Basis.GROSS, Medium.VACUO),
    Total.WEIGHT_AIR: _Description("Gross in air", "Gross weight in air", Basis.GROSS, Medium.AIR),
    Total.NET_WEIGHT_VACUO: _Description("Net in vacuo", "Net weight in vacuo", Basis.NET, Medium.VACUO),
    Total.NET_WEIGHT_AIR: _Description("Net in air", "Net weight in air", Basis.NET, Medium.AIR),
}
_WEIGHTS = {(total.basis, total.medium): total for total in Total if total.is_weight}
OBSERVED_TOTALS = (Total.TOV, Total.FREE_WATER, Total.GOV)


@dataclass(frozen=True)
class Measurement:
    """A total in one of the trade's units, or in the job's own unit if `unit` is blank."""

    total: Total
    unit: str = ""

    @cached_property
    def key(self) -> str:
        """The key of this result in JSON, such as `gsv` or `weight_air_lt`."""
        return f"{self.total}_{self.unit.lower()}" if self.unit else self.total.value


def _in_trade_units(volume: Total) -> tuple[Measurement, ...]:
    weights = (Measurement(Total.weight(volume.basis, medium), ton) for ton in ("MT", "LT") for medium in Medium)
    return (Measurement(volume, "bbl"), Measurement(volume, "m3"), *weights)


IN_TRADE_UNITS = {Basis.GROSS: _in_trade_units(Total.GSV), Basis.NET: _in_trade_units(Total.NSV)}
TRADE_MEASUREMENTS = (*IN_TRADE_UNITS[Basis.GROSS], *IN_TRADE_UNITS[Basis.NET])
TRADE_KEYS = {(measurement.total, measurement.unit): measurement.key for measurement in TRADE_MEASUREMENTS}
MEASUREMENTS = (*(Measurement(total) for total in Total), *TRADE_MEASUREMENTS)


@dataclass(frozen=True)
class Quantities:
    """The volumes and weights of one tank, or their sums over several tanks."""

    results: Mapping[str, Result]  # By the key of each `Measurement`, and of each `Phase` if vapour is counted.

    def __getitem__(self, total: Total | Phase) -> Result:
        return self.results[total.value]

    @property
    def counts_vapour(self) -> bool:
        """Whether the weights are of liquid and vapour together. The volumes are always of the liquid alone."""
        return Phase.VAPOUR in self.results

    @property
    def amount(self) -> Result:
        """The figure that shows whether there is any cargo, and which way it moved.

        It is the GSV, or the weight in vacuo if vapour is counted, because vapour has no GSV.
        """
        return self[Total.WEIGHT_VACUO if self.counts_vapour else Total.GSV]

    def with_phases(self) -> "Quantities":
        """Return the quantities with a weight for each phase. If vapour is not counted, all of the weight is liquid."""
        if self.counts_vapour:
            return self
        weight = self[Total.WEIGHT_VACUO]
        zero = weight.value - weight.value  # It has the decimal places of the weight.
        phases = {
            Phase.LIQUID.value: weight._replace(label=Phase.LIQUID.label),
            Phase.VAPOUR.value: weight._replace(label=Phase.VAPOUR.label, value=zero, exact=zero),
        }
        return Quantities({**self.results, **phases})

    def get(self, measurement: Measurement) -> Result | None:
        """Return the result, or None if that unit's base temperature is outside the liquid's limits."""
        return self.results.get(measurement.key)

    def repeats_gross(self, total: Total) -> bool:
        """Return whether a total only repeats a gross one: a net figure with no S&W, or a TCV with no free water."""
        if total is Total.TCV:
            return self[Total.TCV].value == self[Total.GSV].value
        return total.basis is Basis.NET and self[Total.NSV].value == self[Total.GSV].value

    def negated(self) -> "Quantities":
        results = self.results.items()
        return Quantities({key: one._replace(value=0 - one.value, exact=0 - one.value) for key, one in results})

    def in_every_unit(self, total: Total) -> dict[str, Decimal]:
        """Return a total by unit: in the trade's units, and in the job's own."""
        results = [self.get(measurement) for measurement in TRADE_MEASUREMENTS if measurement.total is total]
        return {result.unit: result.value for result in (*reversed(results), self[total]) if result}


def with_same_phases(parts: Sequence[Quantities]) -> Sequence[Quantities]:
    """Return quantities that can be added or subtracted: if one of them counts vapour, all get both phases."""
    return [part.with_phases() for part in parts] if any(part.counts_vapour for part in parts) else parts
