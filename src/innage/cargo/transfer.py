"""The bunker convention: the GSV transferred, weighed at the supplier's density."""

from decimal import Decimal

from innage.cargo import weights
from innage.cargo.columns import TOTALS, TRADED
from innage.cargo.totals import Side, Sums
from innage.engine.errors import InputError
from innage.engine.units import GRAVITIES, Quantity
from innage.liquids import methods, weighing
from innage.liquids.inputs import LiquidValues
from innage.worksheet.warnings import ImportNote
from innage.worksheet.worksheet import Values, Worksheet

_WEIGHTS = [key for key in (*TOTALS, *TRADED) if TOTALS[TRADED[key].total if key in TRADED else key].weighs]
AT_TRANSFER_DENSITY = "at the transfer density"
_FAR = Decimal("0.05")


def reweigh(values: Values, sheet: Worksheet, sums: Sums, base: str) -> None:
    """In place of closing less opening weights."""
    if Side.TRANSFERRED not in sums:
        raise InputError("transfer_density", "needs an opening sheet as well as a closing one")
    moved, own, method = sums[Side.TRANSFERRED], Worksheet(sheet.explain), methods.if_any(values)
    if method and method.has_densities:
        raise InputError("transfer_density", f"must be left out: the table of {method.label} gives its density")
    if not values["base"] and values["transfer_density"].unit not in GRAVITIES:
        raise InputError("base", "is needed to say where the transfer density was taken: 60F, 15C or 20C")
    if values["density_in"] == "air":
        sheet.warnings.append(ImportNote("The transfer density was taken as in air, like the tanks' densities."))
    if values["density_at"]:
        sheet.warnings.append(
            ImportNote("The transfer density was taken as at the base, and not where the tanks' densities are.")
        )
    own.ton_places = sheet.ton_places
    gsv, nsv = (Quantity(moved[key].value, moved[key].unit) for key in ("gsv", "nsv"))
    try:
        weights.weigh(
            values,
            weighing.liquid_of(LiquidValues(values), own, method, base, values["transfer_density"]),
            base,
            gsv,
            nsv,
        )
    except InputError as error:
        raise InputError("transfer_density" if error.field == "density" else error.field, error.reason) from None
    sheet.warnings += [*own.warnings, *map(ImportNote, _doubt(sums, own))]
    for key in _WEIGHTS:
        weight = own.results[key]
        moved[key] = moved[key]._replace(
            value=weight.value, exact=weight.exact, source=AT_TRANSFER_DENSITY, summed=False
        )
    sheet.heading("Transferred, at the transfer density")
    sheet.steps += own.steps


def _doubt(sums: Sums, own: Worksheet) -> list[str]:
    fuller = max((sums[Side.OPENING], sums[Side.CLOSING]), key=lambda each: each["gsv"].value)
    at_the_tanks = sums[Side.TRANSFERRED]["gsv"].value * fuller["weight_vacuo"].value / (fuller["gsv"].value or 1)
    if abs(own.results["weight_vacuo"].value - at_the_tanks) > abs(at_the_tanks) * _FAR + 1:
        return ["The transfer density is more than 5 % from that of the tanks. Check it, and its unit."]
    return []


def from_parcels(sums: Sums, parcels: list[Sums]) -> None:
    """So that the whole is the sum of its parcels, however each was weighed."""
    moved = sums[Side.TRANSFERRED]
    for key in _WEIGHTS:
        total = sum((parcel[Side.TRANSFERRED][key].value for parcel in parcels), Decimal(0))
        if total != moved[key].value:
            moved[key] = moved[key]._replace(value=total, exact=total, source="sum of the parcels", summed=False)
