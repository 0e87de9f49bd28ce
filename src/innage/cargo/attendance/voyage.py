"""The voyage analysis of one parcel of a discharge, from the job's own figures and those that are typed for it."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from innage.calculators import voyage
from innage.cargo.attendance import job_parcels, titles
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import ParcelSummary, Party
from innage.cargo.document import JobDocument, LoadPortFigure, Stage, SurveyKey
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.cargo.kinds import DeclaredKind, Operation
from innage.cargo.quantities import Quantities, Total
from innage.worksheet.calculation import Calculation
from innage.worksheet.numbers import plain

_SHIP_FIGURES = {"arrival": Stage.BEFORE, "rob": Stage.AFTER}
_CONTRACT_SETTINGS = ("tolerance", "ton_places")


class JobFigure(NamedTuple):
    """A figure that the job gives to the analysis, as text with its unit, and the name of where it comes from."""

    text: str
    source: str


class VoyageAnalysis(NamedTuple):
    """A parcel's analysis. `calculation` is that of the voyage calculator, and has errors while a figure is lacking."""

    typed: LoadPortFigure  # This also gives the total and the unit of the analysis.
    from_job: dict[str, JobFigure]  # By the calculator's field. A typed figure is used in its place.
    calculation: Calculation

    @property
    def sources(self) -> dict[str, str]:
        """Where each figure that the job supplied comes from, by the label of the figure."""
        supplied = (field for field in voyage.FIGURES if field.name in self.from_job)
        return {field.label: self.from_job[field.name].source for field in supplied if not self.typed.texts[field.name]}


def analyse(report: AttendanceReport, parcel: ParcelId) -> VoyageAnalysis:
    """Return the voyage analysis of a parcel, in the total and the unit that are chosen for it."""
    typed = chosen_entry(report, parcel)
    summary = report.summary_of(parcel)
    from_job = dict(_job_figures(report, summary, typed)) if summary and typed.total else {}
    settings = report.document.settings
    inputs = {name: settings[name] for name in _CONTRACT_SETTINGS if name in settings}
    inputs |= {name: figure.text for name, figure in from_job.items()}
    inputs |= {name: text for name, text in typed.texts.items() if text}
    inputs["basis"] = typed.total
    return VoyageAnalysis(typed, from_job, voyage.CALCULATOR.calculate(inputs, report.context))


def entries_of(job: JobDocument, parcel: ParcelId) -> list[LoadPortFigure]:
    """Return what is typed for a parcel's analysis, in each total and unit. The first is the one that is analysed."""
    owners = (parcel, NO_PARCEL) if job_parcels.listed(job) == [parcel] else (parcel,)
    return [entry for entry in job.load_port if parcel_id(entry.parcel) in owners]


def chosen_entry(report: AttendanceReport, parcel: ParcelId) -> LoadPortFigure:
    """Return the parcel's first entry, or else a blank one in the total and the unit of its first bill of lading."""
    if entries := entries_of(report.document, parcel):
        return entries[0]
    summary = report.summary_of(parcel)
    for figure in summary.declared if summary else ():
        if figure.kind is DeclaredKind.BILL_OF_LADING:
            return LoadPortFigure(parcel.name, figure.total.value, unit=figure.quantity.unit)
    return LoadPortFigure(parcel.name, Total.TCV.value, unit=report.document.settings.get("volume_unit", "m3"))


def with_entry(job: JobDocument, parcel: ParcelId, chosen: LoadPortFigure) -> JobDocument:
    """Return the job with `chosen` as the entry that is analysed. The load VEF is the same in all of the parcel's."""
    own = entries_of(job, parcel)
    kept = [entry._replace(vef=chosen.vef) for entry in own if (entry.total, entry.unit) != (chosen.total, chosen.unit)]
    of_others = [entry for entry in job.load_port if entry not in own]
    return replace(job, load_port=(*of_others, chosen, *kept))


def _job_figures(
    report: AttendanceReport, summary: ParcelSummary, basis: LoadPortFigure
) -> Iterator[tuple[str, JobFigure]]:
    job = report.document

    def in_basis(quantities: Quantities | None) -> Decimal | None:
        if quantities is None or basis.total not in set(Total):
            return None
        return quantities.in_every_unit(Total(basis.total)).get(basis.unit)

    def figure(number: Decimal, source: str) -> JobFigure:
        return JobFigure(f"{plain(number, report.context.mark)} {basis.unit}", source)

    for name, kind in (("bill_of_lading", DeclaredKind.BILL_OF_LADING), ("outturn", DeclaredKind.OUTTURN)):
        numbers = [
            declared.quantity.number
            for declared in summary.declared
            if (declared.kind, declared.total, declared.quantity.unit) == (kind, basis.total, basis.unit)
        ]
        if len(numbers) == 1:
            yield name, figure(numbers[0], f"Declared {kind.label.lower()}")
    if job.operation is not Operation.DISCHARGE:
        return

    ship = summary.figure(Party.SHIP)
    if ship and len(ship.movements) == 1:
        (movement,) = ship.movements
        for name, stage in _SHIP_FIGURES.items():
            if (number := in_basis(movement.by_stage.get(stage))) is not None:
                yield name, figure(number, titles.survey_title(job, SurveyKey(movement.site.key, stage)))

    receivers = [party for party in summary.figures if party.party in (Party.SHORE, Party.BARGE)]
    received = [number for party in receivers if (number := in_basis(party.quantities)) is not None]
    if receivers and len(received) == len(receivers) and not _has_declared_outturn(job, summary):
        yield "outturn", figure(sum(received, Decimal(0)), " and ".join(party.label for party in receivers))


def _has_declared_outturn(job: JobDocument, summary: ParcelSummary) -> bool:
    """Return whether an outturn is typed for the parcel. Even one in another unit is not replaced by the shore's."""
    owners = (summary.id, NO_PARCEL) if len(job_parcels.listed(job)) == 1 else (summary.id,)
    outturns = (typed for typed in job.declared if typed.kind is DeclaredKind.OUTTURN and typed.value.strip())
    return any(parcel_id(typed.parcel) in owners for typed in outturns)
