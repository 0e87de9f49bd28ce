"""The net pumping time as a result, and the mean rate that it gives with the job's quantity."""

from typing import NamedTuple

from innage.cargo.attendance.records.pumping import Pumping
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Party, PartyFigure
from innage.cargo.identity import NO_PARCEL
from innage.cargo.quantities import Total
from innage.engine.rounding import round_half_up
from innage.worksheet.calculation import Result
from innage.worksheet.unit_names import pretty

_PARTIES = (Party.SHIP, Party.SHORE, Party.BARGE)
_TOTALS = (Total.WEIGHT_AIR, Total.GSV)


class Rate(NamedTuple):
    total: Total
    quantity: Result
    per_hour: Result


def net_hours(pumping: Pumping) -> Result:
    hours = pumping.net_hours
    return Result("Net pumping time", round_half_up(hours, 2), hours, "h", "Completed less commenced, less the stops")


def basis(report: AttendanceReport) -> PartyFigure | None:
    """Return the figure that the rates are from: the ship's if it is known, or else the shore's or the barge's."""
    figures = report.whole_job.figures
    return next((one for party in _PARTIES for one in figures if one.party is party and one.quantities), None)


def mean_rates(report: AttendanceReport, pumping: Pumping) -> list[Rate]:
    """Return the rates by weight and by volume, or nothing if the quantity is not known."""
    chosen = basis(report)
    summary = report.whole_job if pumping.parcel == NO_PARCEL else report.summary_of(pumping.parcel)
    if chosen is None or summary is None or not pumping.net:
        return []
    quantities = next((figure.quantities for figure in summary.figures if figure.label == chosen.label), None)
    if quantities is None:
        return []
    rates = []
    for total in _TOTALS:
        quantity = quantities[total]
        exact = quantity.value / pumping.net_hours
        label = f"Mean rate, {'in air' if total.is_weight else total.short_label}"
        per_hour = Result(label, round_half_up(exact, 1), exact, f"{pretty(quantity.unit)}/h", chosen.label)
        rates.append(Rate(total, quantity, per_hour))
    return rates
