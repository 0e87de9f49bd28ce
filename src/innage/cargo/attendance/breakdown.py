"""Explaining one line of a summary, and splitting a difference that no convention explains into its parts.

The parts are what lies between the ship and the shore or barge, what the densities cause, and what the volumes cause.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from innage.cargo.attendance import differences, summary, titles
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Compared, ParcelSummary, Party, PartyFigure
from innage.cargo.document import JobDocument, Stage, SurveyKey
from innage.cargo.quantities import Basis, Total
from innage.cargo.reconcile.explain import NOT_EXPLAINED, Cause, Finding, explain
from innage.engine.rounding import decimal_places, round_half_up
from innage.engine.units import Quantity, rescale
from innage.progress import Progress
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import BASE_NAMES, pretty

_SAME_VOLUME = Decimal("0.0001")  # Volumes within this fraction agree, because a VCF may have only four places.
_SAME_DENSITY = Decimal("0.05")  # In kg/m³.
_CLEAR_CORRECTION = Decimal("0.001")  # A smaller correction for temperature could match a difference by chance.
_OPPOSITE = "The two parts are in opposite directions, so they partly cancel out."


@dataclass(frozen=True)
class Explainer:
    """Explains the lines of one `parcel`'s summary. Its searches report to `progress`."""

    report: AttendanceReport
    parcel: ParcelSummary
    progress: Progress

    def explain(self, line: Compared, their_sheets: Sequence[JobDocument] = ()) -> Finding:
        """Return why the other figure of a line differs. `their_sheets` are the other party's surveys, latest first."""
        if their_sheets:  # There is no need to guess their readings.
            return self._search(line, Cause.CONVENTIONS, their_sheets)
        finding = self._search(line, Cause.ANY)
        if finding.fits:
            return finding
        source = self.parcel.at_source(line)
        if source and _can_be_explained(source) and self._is_nearer(source, line):
            return self._through_source(line, finding, source)
        return self._by_density_and_volume(line, finding)

    def _is_nearer(self, source: Compared, line: Compared) -> bool:
        """Return whether the shore or barge is nearer to the document than the ship is, in this total or in volume."""
        pairs = ((source, line), (self._volume_beside(source), self._volume_beside(line)))
        return any(other and ship and abs(_gap(other)) < abs(_gap(ship)) for other, ship in pairs)

    def _search(self, line: Compared, causes: Cause, their_sheets: Sequence[JobDocument] = ()) -> Finding:
        if isinstance(line.against, PartyFigure) and _gap(line):
            # Both figures are ours and were calculated in the same way, so a convention could fit only by chance.
            causes &= ~Cause.CONVENTIONS
        job = self.report.document
        ours = differences.excerpt(self.report, self.parcel.id, line)
        site = line.figure.movements[0].site.key
        is_uncorrected = Cause.READINGS in causes and _agrees_without_correction(line)
        finding = explain(
            ours,
            self.report.context,
            self.progress,
            their_sheets[0] if their_sheets else None,
            earlier_sheets=their_sheets[1:],
            with_vef=line.figure.party is Party.SHIP_VEF,
            survey_names={stage: f'"{titles.survey_title(job, SurveyKey(site, stage))}"' for stage in Stage},
            causes=causes & ~Cause.READINGS if is_uncorrected else causes,
        )
        if is_uncorrected and not finding.fits:
            sentence = "Their figure agrees with our observed volume, so they may not have corrected for temperature."
            return finding._replace(sentences=[*finding.sentences, sentence])
        return finding

    def _through_source(self, line: Compared, own: Finding, source: Compared) -> Finding:
        """Return the ship's difference as two parts: to our figure for the shore or barge, and from there to theirs."""
        ship = titles.in_a_sentence(line.figure.name)
        other = titles.in_a_sentence(source.figure.name)
        stops = (*_explained_stops(own), (f"{line.figure.name} against {other}", source.ours))
        if not _gap(source):
            agreement = (
                f"Our figure for the {other} agrees with the {line.their_name}, "
                f"so the whole difference is between the {ship} and the {other}."
            )
            sentences = [agreement, *self._by_density_and_volume(line, own).sentences]
            return own._replace(sentences=sentences, gap=own.gap._replace(stops=stops))
        rest = self.explain(source)
        waterfall = rest.explanations[0].waterfall if rest.explanations else rest.gap
        between = source.ours - line.ours
        sentences = [
            f"The difference has two parts: {self._size(between, line)} between the {ship} and the {other}, "
            f"and {self._size(_gap(source), line)} between the {other} and the {line.their_name}."
        ]
        if between * _gap(source) < 0:
            sentences.append(_OPPOSITE)
        sentences += ["What follows is about the second part.", *rest.sentences]
        return own._replace(sentences=sentences, gap=own.gap._replace(stops=(*stops, *waterfall.stops[1:])))

    def _by_density_and_volume(self, weight: Compared, own: Finding) -> Finding:
        """Return a difference in weight as the part from density and the part from volume, if they gave a volume."""
        volume = self._volume_beside(weight)
        if volume is None:
            return own
        places = max(decimal_places(weight.ours), decimal_places(weight.theirs.number))
        at_our_density = round_half_up(volume.theirs.number * weight.ours / volume.ours, places)
        from_density = weight.theirs.number - at_our_density
        densities = _densities_if_different(weight, volume)
        volumes_agree = abs(_gap(volume)) <= max(volume.ours * _SAME_VOLUME, _half_last_digit(volume.theirs.number))
        if not (densities or volumes_agree):
            from_density = Decimal(0)  # It is only rounding.
        from_volume = _gap(weight) - from_density
        name = volume.total.words
        sentences = [f"Their {name} and weight imply {self._describe_densities(densities, from_density, weight)}."]
        if volumes_agree:
            sentences.append(f"Their {name} agrees with ours.")
        else:
            direction = "more" if _gap(volume) > 0 else "less"
            sentences.append(
                f"Their {name} is {self._size(_gap(volume), volume)} {direction} than ours, which accounts for "
                f"{self._size(from_volume, weight)}."
            )
            if from_density * from_volume < 0:
                sentences.append(_OPPOSITE)
            sentences += self._search(volume, Cause.CONVENTIONS | Cause.READINGS).sentences
        stops = _explained_stops(own)
        if from_density:
            stops.append(("Density", weight.ours + from_density))
        if from_volume:
            stops.append(("Volume", weight.theirs.number))
        return own._replace(sentences=sentences, gap=own.gap._replace(stops=tuple(stops)))

    def _volume_beside(self, weight: Compared) -> Compared | None:
        """Return the comparison of the standard volume that belongs to a compared weight, or None if there is none."""
        ours = weight.figure.quantities
        if not weight.total.is_weight or ours is None or ours.counts_vapour or min(ours.amount.value, weight.ours) <= 0:
            return None
        total = Total.NSV if weight.total.basis is Basis.NET else Total.GSV
        other = weight.against
        if isinstance(other, PartyFigure):
            if other.quantities is None or other.quantities.counts_vapour:
                return None
            theirs = Quantity(other.quantities[total].value, other.quantities[total].unit)
            return summary.compare(weight.figure, other, total, theirs, self.report.contract)
        volumes = [figure for figure in self.parcel.declared if (figure.kind, figure.total) == (other.kind, total)]
        if not volumes or sum(figure.subject == other.subject for figure in self.parcel.declared) > 1:
            return None  # With two documents of one kind, it is not known which volume belongs to which weight.
        return summary.compare(weight.figure, volumes[0], total, volumes[0].quantity, self.report.contract)

    def _describe_densities(self, densities: tuple[Decimal, Decimal] | None, effect: Decimal, weight: Compared) -> str:
        if densities is None:
            return "the same density as ours, within rounding"
        ours, theirs = (grouped(round_half_up(density, 1), self.report.context.mark) for density in densities)
        base = BASE_NAMES[self.report.contract.base]
        return (
            f"a density of {theirs} kg/m³ at {base}, and ours imply {ours} kg/m³. "
            f"This accounts for {self._size(effect, weight)}"
        )

    def _size(self, difference: Decimal, line: Compared) -> str:
        return f"{grouped(abs(difference), self.report.context.mark)} {pretty(line.theirs.unit)}"


def _gap(line: Compared) -> Decimal:
    return line.theirs.number - line.ours


def _agrees_without_correction(line: Compared) -> bool:
    """Return whether a declared figure is what ours would be with the observed volume in place of the GSV."""
    ours = line.figure.quantities
    if isinstance(line.against, PartyFigure) or ours is None or ours.counts_vapour:
        return False
    if not (line.total.is_weight or line.total in (Total.GSV, Total.NSV)):
        return False
    observed, standard = ours[Total.GOV], ours[Total.GSV]
    if standard.value <= 0 or abs(_gap(line)) < line.ours * _CLEAR_CORRECTION:
        return False
    uncorrected = line.ours * rescale(Quantity(observed.value, observed.unit), standard.unit) / standard.value
    return abs(line.theirs.number - uncorrected) <= line.ours * _SAME_VOLUME


def _explained_stops(finding: Finding) -> list[tuple[str, Decimal]]:
    return [(label, figure) for label, figure in finding.gap.stops if label != NOT_EXPLAINED]


def _can_be_explained(line: Compared) -> bool:
    return len(line.figure.movements) == 1 and line.ours > 0


def _half_last_digit(number: Decimal) -> Decimal:
    return Decimal("0.5").scaleb(-decimal_places(number))


def _densities_if_different(weight: Compared, volume: Compared) -> tuple[Decimal, Decimal] | None:
    """Return the densities that our figures and theirs imply, or None if rounding could explain their difference."""
    ours = _mean_density(weight.figure)
    theirs = ours * (weight.theirs.number / volume.theirs.number) / (weight.ours / volume.ours)
    rounding = sum(_half_last_digit(line.theirs.number) / line.theirs.number for line in (weight, volume))
    return (ours, theirs) if abs(theirs - ours) > max(_SAME_DENSITY, ours * rounding) else None


def _mean_density(figure: PartyFigure) -> Decimal:
    """Return the weight in vacuo of a quantity divided by its GSV, in kg/m³."""
    assert figure.quantities
    weight = figure.quantities[Total.WEIGHT_VACUO]
    volume = figure.quantities[Total.GSV]
    return rescale(Quantity(weight.value, weight.unit), "kg") / rescale(Quantity(volume.value, volume.unit), "m3")
