"""Making the summary of each of a job's parcels, with the errors and warnings about the quantities that moved."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from innage.cargo.attendance import declared, experience, messages, movements, summary, titles
from innage.cargo.attendance.declared import Declared
from innage.cargo.attendance.messages import Level, Message
from innage.cargo.attendance.movements import Movement
from innage.cargo.attendance.summary import Compared, ParcelSummary
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.attendance.warnings import MovedTheOtherWay, PastAllowance, VefNotApplied
from innage.cargo.calculation import settings_of_one_parcel
from innage.cargo.document import JobDocument, Stage
from innage.cargo.gas_warnings import VapourAtSomeSites
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.cargo.model import Job
from innage.cargo.warnings import ParcelWarning
from innage.engine.units import Quantity
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning

# An error in one of these stops only the summary, and no survey.
_SUMMARY_SETTINGS = ("vef", "transfer_density", "tolerance")


class Summarizer:
    """Makes the summaries of a job's parcels, and collects their `messages`."""

    def __init__(self, job: JobDocument, settings: Job, surveys: Mapping[str, Mapping[Stage, SurveyResult]]) -> None:
        self._job = job
        self._settings = settings
        self._surveys = surveys
        self.contract = settings.contract
        errors = [error for error in settings.errors if error.field in _SUMMARY_SETTINGS]
        errors += settings_of_one_parcel(settings)
        self._has_bad_setting = any(error.field != "vef" for error in errors)
        self.messages = [messages.of_error(error) for error in errors]
        if job.vef_history.get("voyages") and not settings.inputs.get("vef"):
            self.messages.append(messages.of_warning(VefNotApplied(experience.why_not_applied(job))))
        self._check_units()
        self._declared = self._parse_declared()

    def _check_units(self) -> None:
        every_total = [
            result.totals for results in self._surveys.values() for result in results.values() if result.totals
        ]
        if not movements.have_same_units(every_total):
            text = "Choose the job's unit of volume, because its surveys are in different units."
            self.messages.append(Message(Level.NEEDED, text, "volume_unit"))

    def _parse_declared(self) -> dict[ParcelId | None, list[Declared]]:
        """Return the declared figures by their parcel. The key None has those for all of several parcels."""
        parcel_ids = [parcel.id for parcel in self._settings.parcels]
        whole_job = parcel_ids[0] if len(parcel_ids) == 1 else None
        by_parcel: dict[ParcelId | None, list[Declared]] = {}
        for position, typed in enumerate(self._job.declared):
            figure, found = declared.parse(typed, position, self._settings.context)
            self.messages += found
            parcel = parcel_id(typed.parcel)
            if figure and parcel != NO_PARCEL and parcel not in parcel_ids:
                reason = f'is for the parcel "{parcel.name}", which the job does not have'
                self.messages.append(declared.error(typed, position, reason))
            elif figure:
                by_parcel.setdefault(whole_job if parcel == NO_PARCEL else parcel, []).append(figure)
        return by_parcel

    def summaries(self) -> tuple[ParcelSummary, ...]:
        summaries = []
        for parcel in self._settings.parcels:
            at_sites = (
                movements.of_site(self._job, site, self._surveys[site.key], parcel, self.contract)
                for site in self._job.sites
            )
            moved = [movement for movement in at_sites if movement]
            for movement in moved:
                self.messages += self._movement_messages(parcel.id, movement)
            self.messages += self._vapour_messages(parcel.id, moved)
            summaries.append(self._summarize(parcel.id, moved, self._declared.get(parcel.id, [])))
        return tuple(summaries)

    def all_parcels(self, summaries: tuple[ParcelSummary, ...]) -> ParcelSummary | None:
        if len(summaries) == 1:
            return None
        every_movement = [movement for parcel in summaries for movement in parcel.movements]
        by_site = [[movement for movement in every_movement if movement.site is site] for site in self._job.sites]
        figures = declared.with_sums(self._declared.get(None, []), [parcel.declared for parcel in summaries])
        return self._summarize(None, [summary.combined(parts) for parts in by_site if parts], figures)

    def _summarize(self, parcel: ParcelId | None, moved: list[Movement], figures: list[Declared]) -> ParcelSummary:
        if self._has_bad_setting:
            moved = [replace(movement, moved=None) for movement in moved]
        result = summary.summarize(self._job, parcel, moved, figures, self.contract)
        self.messages += self._comparison_messages(result)
        return result

    def _movement_messages(self, parcel: ParcelId, movement: Movement) -> Iterator[Message]:
        if movement.error and not self._has_bad_setting:
            yield messages.of_error(movement.error)._replace(parcel=parcel)
        warnings = list(movement.warnings)
        if movement.moved and (amount := movement.moved.amount).value < 0:
            site = titles.site_title(self._job, movement.site)
            warnings.append(MovedTheOtherWay(site, not movement.is_received, Quantity(-amount.value, amount.unit)))
        yield from (self._about(parcel, warning) for warning in warnings)

    def _vapour_messages(self, parcel: ParcelId, moved: list[Movement]) -> Iterator[Message]:
        """Warn if one site's figure includes the vapour and another's does not."""
        known = [(movement.site, movement.moved.counts_vapour) for movement in moved if movement.moved]
        liquid_only = tuple(titles.site_title(self._job, site) for site, counts_vapour in known if not counts_vapour)
        if 0 < len(liquid_only) < len(known):
            yield self._about(parcel, VapourAtSomeSites(liquid_only))

    def _comparison_messages(self, result: ParcelSummary) -> Iterator[Message]:
        known = next((figure.quantities for figure in result.figures if figure.quantities), None)
        for figure in result.typed_declared:
            units = known.in_every_unit(figure.total) if known else {}
            if units and figure.quantity.unit not in units:
                reason = f"cannot be compared: give it in {' or '.join(map(pretty, units))}"
                (position,) = figure.positions
                yield declared.error(self._job.declared[position], position, reason)
        exceeding: dict[tuple[str, str], list[Compared]] = {}
        for line in result.own_compared:
            if line.difference.past_tolerance:
                exceeding.setdefault((line.figure.label, line.their_name), []).append(line)
        for lines in exceeding.values():
            yield self._about(result.id, self._allowance_warning(lines))

    def _allowance_warning(self, exceeding: list[Compared]) -> PastAllowance:
        line = summary.leading(exceeding)
        gap, percent, _ = line.difference
        return PastAllowance(
            ours=line.figure.name,
            theirs=line.their_name,
            total=line.total,
            difference=Quantity(gap.value, gap.unit),
            percent=percent.value,
            allowance=self.contract.tolerance,
            other_totals=tuple(dict.fromkeys(other.total for other in exceeding if other.total is not line.total)),
        )

    def _about(self, parcel: ParcelId | None, warning: CalculationWarning) -> Message:
        if parcel and self._settings.has_several_parcels:
            warning = ParcelWarning(parcel, warning)
        return messages.of_warning(warning)._replace(parcel=parcel)
