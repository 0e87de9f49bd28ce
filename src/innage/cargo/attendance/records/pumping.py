"""The net pumping time that a time log gives, for the job and for each parcel. An ambiguous log gives none."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.attendance import job_parcels
from innage.cargo.attendance.messages import Level, Message
from innage.cargo.attendance.records import columns, lines, periods
from innage.cargo.attendance.records.events import EventRole
from innage.cargo.attendance.records.lines import LogLine
from innage.cargo.attendance.records.periods import Period
from innage.cargo.document import JobDocument
from innage.cargo.identity import NO_PARCEL, ParcelId
from innage.cargo.kinds import RecordKind
from innage.worksheet.fields import Field

_LOG = RecordKind.TIME_LOG
_NOUNS = {EventRole.COMMENCED: "commencement", EventRole.COMPLETED: "completion"}


class Pumping(NamedTuple):
    """When one parcel was pumped, or with `NO_PARCEL` the whole cargo."""

    parcel: ParcelId
    whole: Period  # This is from its commencement to its completion.
    running: list[Period]

    @property
    def net(self) -> timedelta:
        return periods.length(self.running)

    @property
    def stopped(self) -> timedelta:
        return self.whole.end - self.whole.start - self.net

    @property
    def net_hours(self) -> Decimal:
        return Decimal(self.net // timedelta(minutes=1)) / 60


class TimeLog(NamedTuple):
    """A time log after it has been checked."""

    messages: list[Message]
    pumping: list[Pumping]  # The parcels come first, and then the whole cargo.
    lacks: str  # This says why there is no pumping time for the whole cargo.

    @property
    def whole_cargo(self) -> Pumping | None:
        return next((pumping for pumping in self.pumping if pumping.parcel == NO_PARCEL), None)


class _Stop(NamedTuple):
    line: LogLine
    period: Period


def analyse(job: JobDocument) -> TimeLog:
    """Return the log's errors and warnings, and the pumping times that it gives without ambiguity."""
    messages = lines.messages(job, _LOG)
    relevant = [line for line in lines.log_lines(job) if line.role is not EventRole.OTHER or not line.event]
    relevant_rows = {line.row for line in relevant}
    bad_rows = [message.rows[0] for message in messages if message.stops_results and message.rows[0] in relevant_rows]
    if bad_rows:
        return TimeLog(messages, [], f"Line {min(bad_rows) + 1} must be corrected first.")
    parcels = job_parcels.named(job) or list(dict.fromkeys(line.parcel for line in relevant if line.parcel.name))
    if len(parcels) == 1:
        relevant = [line._replace(parcel=NO_PARCEL) for line in relevant]
    analysis = _Analysis(relevant, parcels)
    pumping = analysis.pumping()
    messages += analysis.messages
    if analysis.ambiguous_rows:
        return TimeLog(messages, [], f"Line {min(analysis.ambiguous_rows) + 1} makes the pumping time unclear.")
    return TimeLog(messages, pumping, analysis.lacks)


def _start(line: LogLine) -> datetime:
    assert line.start is not None
    return line.start


class _Analysis:
    """Pairs up the lines that concern the pumping. Each of them has a valid start."""

    def __init__(self, relevant: list[LogLine], parcels: list[ParcelId]) -> None:
        self._lines = sorted(relevant, key=_start)
        self._parcels = parcels
        self.messages: list[Message] = []
        self.ambiguous_rows: list[int] = []
        self.lacks = ""

    def _warn(self, line: LogLine, field: Field, text: str) -> None:
        self.messages.append(lines.message(_LOG, Level.WARNING, line.row, field, text))

    def _refuse(self, line: LogLine, field: Field, text: str) -> None:
        self._warn(line, field, text)
        self.ambiguous_rows.append(line.row)

    def _with_role(self, role: EventRole) -> list[LogLine]:
        return [line for line in self._lines if line.role is role]

    def pumping(self) -> list[Pumping]:
        for line in self._with_role(EventRole.UNCLEAR):
            text = (
                f'it is not clear whether "{line.event}" changes the pumping time. Choose Cargo commenced, Stopped or '
                "Cargo completed if it does, or another event if it does not. The details can go in the comment."
            )
            self._refuse(line, columns.EVENT, text)
        stops = self._stops()
        wholes = {parcel: whole for parcel in (*self._parcels, NO_PARCEL) if (whole := self._whole(parcel))}
        self._warn_of_stops_outside(stops, wholes)
        by_parcel = [
            Pumping(parcel, whole, periods.without([whole], _periods_of(stops, parcel, NO_PARCEL)))
            for parcel, whole in wholes.items()
            if parcel != NO_PARCEL
        ]
        whole_cargo = self._whole_cargo(wholes.get(NO_PARCEL), by_parcel, stops)
        return [*by_parcel, whole_cargo] if whole_cargo else by_parcel

    def _only_line(self, role: EventRole, parcel: ParcelId) -> LogLine | None:
        found = [line for line in self._with_role(role) if line.parcel == parcel]
        for line in found[1:]:
            text = (
                f"this is a second {_NOUNS[role]}, after that on line {found[0].row + 1}. "
                "Give each its parcel, or enter the break as a stop."
            )
            self._refuse(line, columns.EVENT, text)
        for line in found:
            if line.end and line.end != line.start:
                self._refuse(line, columns.END, f"a {_NOUNS[role]} has only one time. Remove its end.")
        return found[0] if found else None

    def _whole(self, parcel: ParcelId) -> Period | None:
        commenced = self._only_line(EventRole.COMMENCED, parcel)
        completed = self._only_line(EventRole.COMPLETED, parcel)
        if commenced is None or completed is None:
            return None
        if _start(completed) <= _start(commenced):
            text = f"the completion is not after the commencement on line {commenced.row + 1}. Check both dates."
            self._refuse(completed, columns.START, text)
            return None
        return Period(_start(commenced), _start(completed))

    def _stops(self) -> list[_Stop]:
        """Return the stops. One that has no end of its own ends at the next line that says that its parcel resumed."""
        stops = []
        unended: dict[ParcelId, LogLine] = {}
        for line in self._lines:
            if line.role is EventRole.STOPPED and line.end:
                stops.append(_Stop(line, Period(_start(line), line.end)))
            elif line.role is EventRole.STOPPED:
                if line.parcel in unended:
                    self._refuse(unended[line.parcel], columns.END, "the stop has no end.")
                unended[line.parcel] = line
            elif line.role is EventRole.RESUMED and line.parcel in unended:
                stopped = unended.pop(line.parcel)
                stops.append(_Stop(stopped, Period(_start(stopped), _start(line))))
            elif line.role is EventRole.RESUMED and all(stop.period.end != line.start for stop in stops):
                self._refuse(line, columns.START, "the pumping resumes, but no stop ends at this time.")
        for line in unended.values():
            self._refuse(line, columns.END, "the stop has no end.")
        return stops

    def _warn_of_stops_outside(self, stops: list[_Stop], wholes: dict[ParcelId, Period]) -> None:
        is_under_way = len(self._with_role(EventRole.COMMENCED)) > len(wholes)
        for line, period in stops:
            whole = wholes.get(line.parcel)
            if whole is None and wholes and not is_under_way:
                whole = Period(min(start for start, _ in wholes.values()), max(end for _, end in wholes.values()))
            if whole and not whole.contains(period):
                text = "only the part of the stop between the commencement and the completion is counted."
                self._warn(line, columns.START, text)

    def _whole_cargo(self, whole: Period | None, by_parcel: list[Pumping], stops: list[_Stop]) -> Pumping | None:
        """Return the pumping of the whole cargo, which runs while any of its parcels does."""
        timed = [pumping.parcel for pumping in by_parcel]
        untimed = [parcel for parcel in self._parcels if parcel not in timed]
        unpaired = [line for line in self._lines if line.role in _NOUNS and line.parcel not in timed]
        if by_parcel and not untimed:
            overall = Period(min(one.whole.start for one in by_parcel), max(one.whole.end for one in by_parcel))
            for line in unpaired:
                if line.start != (overall.start if line.role is EventRole.COMMENCED else overall.end):
                    self._refuse(line, columns.START, "this time does not agree with those of the parcels.")
            return Pumping(NO_PARCEL, overall, periods.union(period for one in by_parcel for period in one.running))
        named = [line for line in self._lines if line.parcel != NO_PARCEL]
        if named:
            self.lacks = f"{untimed[0].name} needs its own commencement and completion, because lines name parcels."
        elif whole is None:
            self.lacks = 'It needs the events "Cargo commenced" and "Cargo completed".'
        else:
            return Pumping(NO_PARCEL, whole, periods.without([whole], _periods_of(stops, NO_PARCEL)))
        return None


def _periods_of(stops: list[_Stop], *parcels: ParcelId) -> list[Period]:
    return [stop.period for stop in stops if stop.line.parcel in parcels]
