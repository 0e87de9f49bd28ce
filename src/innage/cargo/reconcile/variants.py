"""The sheet worked under other conventions.

A set of changes maps each convention that differs from ours to its value. The keys are flags, but for `medium` and
`total`, which together choose the total that is compared.
"""

from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property

from innage.cargo import calculation, comparison, parcels, totals
from innage.cargo.columns import TOTALS
from innage.cargo.document import JobDocument
from innage.cargo.settings import FIELDS
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import GRAVITIES, Quantity, rescale
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import unit_in
from innage.worksheet.worksheet import read_fields

Changes = Mapping[str, str]
OTHER_TABLE = {"crude": "products", "products": "crude"}
_REWORKED = ("edition", "lookup", "commodity", "vcf_places", "air_convention")
_NET = ("nsv", "net_weight_air", "net_weight_vacuo")
_VOLUMES = {"gross": "gsv", "net": "nsv", "tcv": "tcv"}


class Trials:
    """Each sheet is worked once, by the same code as any other job."""

    def __init__(self, job: JobDocument, context: ParseContext, compared: comparison.Compared) -> None:
        self.job, self.context, self.compared = job, context, compared
        self.weighs = TOTALS[compared.key].weighs
        self._worked: dict[tuple[tuple[str, str], ...], Calculation] = {}
        values = read_fields(FIELDS, job.settings, context, [])
        self.ours = {name: values[name] or "" for name in ("edition", "vcf_places", "air_convention")}
        self.ours |= {"base": values["base"] or "60F", "lookup": values["lookup"] or "equation"}
        self.ours["medium"] = compared.key.rpartition("_")[2] if self.weighs else ""
        self.ours["total"] = "net" if compared.key in _NET else "tcv" if compared.key == "tcv" else "gross"

    @cached_property
    def tanks(self) -> list[Calculation]:
        """Those that hold oil."""
        found = self.worked({})
        return [tank for tank in (*found.opening, *found.tanks) if "vcf" in tank.results]

    @property
    def fuller(self) -> totals.Side:
        """The sheet of a transfer that holds more; or the only one."""
        found = self.worked({})
        if not found.opening:
            return totals.Side.ONLY
        return totals.Side.OPENING if found.results["transferred_gsv"].value < 0 else totals.Side.CLOSING

    @cached_property
    def commodities(self) -> dict[str, str]:
        """By parcel."""
        named = {name: parcels.commodity_of(self.job, name, self.context) for name in parcels.names(self.job)}
        return {name: parcels.canonical(text, self.context) for name, text in named.items()}

    @cached_property
    def suits_any_base(self) -> bool:
        """API gravity and relative density do. Any other density is at the base, and cannot be worked on another."""
        return all(unit_in(tank.inputs.get("density", "")) in GRAVITIES for tank in self.tanks)

    def _reworked(self, changes: Changes) -> dict[str, str]:
        return {
            name: text
            for name, text in changes.items()
            if name in _REWORKED or (name == "base" and self.suits_any_base)
        }

    def job_with(self, changes: Changes) -> JobDocument:
        settings, own = self._reworked(changes), dict(self.job.parcels)
        if "edition" in settings:
            settings.setdefault("lookup", "")
        if table := settings.pop("commodity", ""):
            swapped = (name for name, commodity in self.commodities.items() if commodity == OTHER_TABLE[table])
            own = {name: parcels.own(self.job, name) for name in self.commodities}
            own |= {name: {**own[name], "commodity": table} for name in swapped}
        return self.job._replace(settings={**self.job.settings, **settings}, parcels=own)

    def worked(self, changes: Changes) -> Calculation:
        key = tuple(sorted(self._reworked(changes).items()))
        if key not in self._worked:
            self._worked[key] = calculation.calculate(self.job_with(changes), self.context, explain=False)
        return self._worked[key]

    def total(self, changes: Changes) -> str:
        """The key of the total that is compared."""
        medium, total = ({**self.ours, **changes}[name] for name in ("medium", "total"))
        return f"{'net_' * (total == 'net')}weight_{medium}" if self.weighs else _VOLUMES[total]

    def figure(self, changes: Changes) -> Decimal | None:
        """None where the sheet cannot be worked so."""
        found, unit = self.worked(changes), changes.get("weight_unit", self.compared.theirs.unit)
        if found.errors:
            return None
        sums = totals.outcome_of(found)
        if self.weighs:
            figure = comparison.in_every_unit(sums, self.total(changes)).get(unit)
        else:
            figure = self._volume(sums, changes, unit)
        if figure is None:
            return None
        return round_half_up(abs(figure) / Decimal(changes["vef"]), TABLE_1[unit]) if "vef" in changes else abs(figure)

    def _volume(self, sums: totals.Totals, changes: Changes, unit: str) -> Decimal | None:
        key = self.total(changes)
        own, moved = sums[key], "base" in changes and not self.suits_any_base
        if not moved and (unit == own.unit or "volume_unit" in changes):
            return round_half_up(rescale(Quantity(own.value, own.unit), unit), TABLE_1[unit])
        customary = ("bbl" if changes["base"] == "60F" else "m3") if moved else unit
        if (traded := sums.get(f"{'gsv' if key == 'tcv' else key}_{customary}")) is None:
            return None
        water = rescale(Quantity(sums["free_water"].value, own.unit), unit) if key == "tcv" else 0
        return round_half_up(rescale(Quantity(traded.value, customary), unit) + water, TABLE_1[unit])

    def flags(self, changes: Changes) -> dict[str, str]:
        """Those that would work the sheet so."""
        flags = {name: text for name, text in changes.items() if name not in ("medium", "total")}
        if "edition" in flags and self.ours["lookup"] != "equation":
            flags["lookup"] = "equation"
        return flags | ({"compare": self.total(changes)} if changes.keys() & {"medium", "total"} else {})
