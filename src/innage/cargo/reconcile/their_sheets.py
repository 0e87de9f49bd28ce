"""Making the other party's sheets into a job that can be compared with ours."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.cargo import columns, error_text
from innage.cargo.calculation import calculate, calculate_document
from innage.cargo.document import JobDocument, Rows, Stage, with_units, without
from innage.cargo.quantities import Total
from innage.cargo.reconcile.reading_error import with_readings
from innage.cargo.reconcile.variants import without_comparison
from innage.cargo.results import JobReport
from innage.engine.errors import InnageError
from innage.engine.units import Quantity, rescale
from innage.worksheet.fields import ParseContext


class TheirJob(NamedTuple):
    """The other party's job. In a transfer, one of its surveys may be borrowed from another sheet or from our job."""

    document: JobDocument
    report: JobReport  # The settings of their latest sheet apply to both surveys.
    as_measured: JobReport  # A borrowed survey keeps its own settings, such as a density in air or a typed VCF.
    sentences: tuple[str, ...] = ()  # They say where a borrowed survey is from.


def combine(
    latest: JobDocument, earlier_sheets: Sequence[JobDocument], ours: JobReport, names: Mapping[Stage, str]
) -> TheirJob:
    """Return their job. Raise if one of their sheets cannot be calculated. `names` name our surveys in a sentence.

    If our job is a transfer and their `latest` sheet has only one survey, the other survey is borrowed. It is the
    first of their `earlier_sheets` that is of the other stage, or else it is ours.
    """
    context = ours.context
    report = _calculate_sheet(latest, context)
    if not ours.site.is_transfer or latest.rows(Stage.BEFORE):
        return TheirJob(latest, report, report)

    stage = _nearest_stage(ours, report)
    other = Stage.BEFORE if stage is Stage.AFTER else Stage.AFTER
    source, source_stage = ours, other
    sentence = f"Their sheet was compared with {names[stage]}, and our own readings were used for {names[other]}."
    for sheet in earlier_sheets:
        earlier = _calculate_sheet(sheet, context)
        if not earlier.site.is_transfer and _nearest_stage(ours, earlier) is other:
            source, source_stage = earlier, Stage.AFTER
            sentence = "Their two sheets were compared with our two surveys."
            break

    document = latest.with_rows(stage, latest.rows(Stage.AFTER))
    document = document.with_rows(other, _self_contained_rows(source, source_stage))
    report = _calculate_sheet(document, context)
    borrowed = tuple(tank.reading for tank in source.site.tanks_at(source_stage))
    as_measured = calculate(with_readings(report.job, other, borrowed), explain=False)
    return TheirJob(document, report, as_measured, (sentence,))


def _calculate_sheet(theirs: JobDocument, context: ParseContext) -> JobReport:
    report = calculate_document(without_comparison(theirs), context, explain=False)
    if report.errors:
        raise InnageError(f"Their sheet cannot be calculated: {error_text.describe(report.errors[0])}.")
    return report


def _nearest_stage(ours: JobReport, theirs: JobReport) -> Stage:
    """Return the stage of our survey whose TOV is nearest to the TOV of the other party's only survey."""
    tov = theirs.site.sums.outcome[Total.TOV]

    def distance(stage: Stage) -> Decimal:
        our_tov = ours.site.sums.by_stage[stage][Total.TOV]
        return abs(our_tov.value - rescale(Quantity(tov.value, tov.unit), our_tov.unit))

    return min(reversed(Stage), key=distance)


def _self_contained_rows(report: JobReport, stage: Stage) -> Rows:
    """Return a survey's rows with their units, and with the density and the S&W that they inherit."""
    document = report.job.document
    survey = report.site.survey(stage)
    assert survey is not None
    rows = []
    for row, tank in zip(document.rows(stage), survey.rows, strict=True):
        inputs = tank.reading.inputs if tank else {}
        inherited = {
            name: inputs[name].text for name in (columns.DENSITY.name, columns.SEDIMENT.name) if name in inputs
        }
        rows.append(with_units(without(row, columns.THEIR_FIGURES.name), document.settings) | inherited)
    return tuple(rows)
