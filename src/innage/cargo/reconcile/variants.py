"""Recalculating our cargo job under other conventions, such as another edition, to match the other party's figure."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from innage.cargo import parcels
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument, Stage
from innage.cargo.identity import ParcelId
from innage.cargo.quantities import Basis, Measurement, Medium, Quantities, Total
from innage.cargo.results import Comparison, JobReport, TankReport
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import GRAVITIES, Quantity, rescale
from innage.worksheet.fields import ParseContext

# The conventions that differ from ours, each with its value. The keys are the names of settings, except for `medium`
# and `total`, which together choose the total that is compared.
Changes = Mapping[str, str]

OTHER_TABLE = {"crude": "products", "products": "crude"}
# A change to one of these needs another calculation. Any other change only reads a different figure from it.
_RECALCULATED = ("edition", "lookup", "commodity", "vcf_places", "air_convention")
_VOLUMES = {"gross": Total.GSV, "net": Total.NSV, "tcv": Total.TCV}


class Variants:
    """Our cargo job under any set of changed conventions. It calculates each once, and gives the figure to compare."""

    def __init__(self, document: JobDocument, context: ParseContext, comparison: Comparison) -> None:
        self.document = document
        self.context = context
        self.comparison = comparison
        self.is_weight = comparison.total.is_weight
        self._reports: dict[frozenset[tuple[str, str]], JobReport] = {}
        self.original = self.report({})
        contract = self.original.job.contract
        self.ours = {
            "edition": contract.edition,
            "lookup": contract.lookup or "equation",
            "vcf_places": contract.vcf_places or "",
            "air_convention": contract.air_convention,
            "base": contract.base,
            "medium": comparison.total.medium or "",
            "total": "tcv" if comparison.total is Total.TCV else comparison.total.basis.value,
        }

    @cached_property
    def tanks_with_oil(self) -> list[TankReport]:
        return [tank for tank in self.original.site.tanks if tank.holds_oil or tank.counts_vapour]

    @property
    def fuller_stage(self) -> Stage:
        """The survey that holds more oil."""
        is_discharge = self.original.site.sums.outcome.amount.value < 0
        return Stage.BEFORE if is_discharge else Stage.AFTER

    @cached_property
    def commodities(self) -> dict[ParcelId, str]:
        return {
            parcel: parcels.commodity_key(parcels.commodity_of(self.document, parcel, self.context), self.context)
            for parcel in parcels.listed(self.document)
        }

    @cached_property
    def suits_any_base(self) -> bool:
        """Whether every density is an API gravity or a relative density. Any other is tied to the job's base."""
        densities = (tank.reading.density for tank in self.tanks_with_oil)
        return all(density and density.unit in GRAVITIES for density in densities)

    def _recalculated(self, changes: Changes) -> dict[str, str]:
        return {
            name: text
            for name, text in changes.items()
            if name in _RECALCULATED or (name == "base" and self.suits_any_base)
        }

    def document_with(self, changes: Changes) -> JobDocument:
        settings = self._recalculated(changes)
        if "edition" in settings:
            settings.setdefault("lookup", "")
        document = self.document
        if table := settings.pop("commodity", ""):
            for parcel, commodity in self.commodities.items():
                if commodity == OTHER_TABLE[table]:
                    own = {**parcels.own_settings(document, parcel), "commodity": table}
                    document = parcels.with_own_settings(document, parcel, own)
        return replace(document, settings={**document.settings, **settings})

    def report(self, changes: Changes) -> JobReport:
        key = frozenset(self._recalculated(changes).items())
        if key not in self._reports:
            self._reports[key] = calculate_document(self.document_with(changes), self.context, explain=False)
        return self._reports[key]

    def compared_total(self, changes: Changes) -> Total:
        conventions = {**self.ours, **changes}
        if self.is_weight:
            return Total.weight(Basis(conventions["total"]), Medium(conventions["medium"]))
        return _VOLUMES[conventions["total"]]

    def figure(self, changes: Changes) -> Decimal | None:
        """Return our figure under these changes, or None if the job cannot be calculated in that way."""
        return self.figure_in(self.report(changes), changes)

    def figure_in(self, report: JobReport, changes: Changes) -> Decimal | None:
        if report.errors:
            return None
        quantities = report.site.sums.outcome
        unit = changes.get("weight_unit", self.comparison.theirs.unit)
        if self.is_weight:
            figure = quantities.in_every_unit(self.compared_total(changes)).get(unit)
        else:
            figure = self._volume(quantities, changes, unit)
        if figure is None:
            return None
        if "vef" in changes:
            return round_half_up(abs(figure) / Decimal(changes["vef"]), TABLE_1[unit])
        return abs(figure)

    def _volume(self, quantities: Quantities, changes: Changes, unit: str) -> Decimal | None:
        total = self.compared_total(changes)
        volume = quantities[total]
        needs_conversion = "base" in changes and not self.suits_any_base
        if not needs_conversion and (unit == volume.unit or "volume_unit" in changes):
            return round_half_up(rescale(Quantity(volume.value, volume.unit), unit), TABLE_1[unit])

        trade_unit = unit
        if needs_conversion:
            trade_unit = "bbl" if changes["base"] == "60F" else "m3"
        oil = quantities.get(Measurement(Total.GSV if total is Total.TCV else total, trade_unit))
        if oil is None:
            return None
        figure = rescale(Quantity(oil.value, trade_unit), unit)
        if total is Total.TCV:
            figure += rescale(Quantity(quantities[Total.FREE_WATER].value, volume.unit), unit)
        return round_half_up(figure, TABLE_1[unit])

    def settings_for(self, changes: Changes) -> dict[str, str]:
        """Return the settings that the user would give to calculate the job with these changes."""
        settings = {name: text for name, text in changes.items() if name not in ("medium", "total")}
        if "edition" in settings and self.ours["lookup"] != "equation":
            settings["lookup"] = "equation"
        if changes.keys() & {"medium", "total"}:
            settings["compare"] = self.compared_total(changes).value
        return settings


def without_comparison(document: JobDocument) -> JobDocument:
    """Return the job without its declared figures, and without its setting for rounding tons.

    The other party's figure may have more decimal places than that setting allows.
    """
    return document.without_settings("reference", "compare", "ton_places")
