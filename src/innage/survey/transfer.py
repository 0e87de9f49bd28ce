"""The bunker convention: the GSV transferred, weighed at the supplier's density."""

from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.units import Value
from innage.liquids import methods, weighing
from innage.survey import tank
from innage.survey.columns import TOTALS, TRADED
from innage.survey.totals import Side, Sums
from innage.worksheet.worksheet import Values, Worksheet

_WEIGHTS = [key for key in (*TOTALS, *TRADED) if TOTALS[TRADED[key].total if key in TRADED else key].weighs]


def reweigh(values: Values, sheet: Worksheet, sums: Sums, base: str) -> None:
    """In place of closing less opening weights."""
    if Side.TRANSFERRED not in sums:
        raise InputError("transfer_density", "needs an opening sheet as well as a closing one")
    moved, own, method = sums[Side.TRANSFERRED], Worksheet(sheet.explain), methods.if_any(values)
    if method and method.has_densities:
        raise InputError("transfer_density", f"must be left out: the table of {method.label} gives its density")
    if values["density_at"]:
        sheet.warnings.append("The transfer density was taken as at the base, and not where the tanks' densities are.")
    own.ton_places = sheet.ton_places
    gsv, nsv = (Value(moved[key].value, moved[key].unit) for key in ("gsv", "nsv"))
    try:
        tank.weigh(values, weighing.liquid_of(values, own, method, base, values["transfer_density"]), base, gsv, nsv)
    except InputError as error:
        raise InputError("transfer_density" if error.field == "density" else error.field, error.reason) from None
    for key in _WEIGHTS:
        weight = own.results[key]
        moved[key] = moved[key]._replace(value=weight.value, exact=weight.exact, source="at the transfer density")
    sheet.heading("Transferred, at the transfer density")
    sheet.steps += own.steps


def from_parcels(sums: Sums, parcels: list[Sums]) -> None:
    """So that the whole is the sum of its parcels, however each was weighed."""
    moved = sums[Side.TRANSFERRED]
    for key in _WEIGHTS:
        total = sum((parcel[Side.TRANSFERRED][key].value for parcel in parcels), Decimal(0))
        if total != moved[key].value:
            moved[key] = moved[key]._replace(value=total, exact=total, source="sum of the parcels")
