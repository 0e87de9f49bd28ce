"""The answer to "why is their figure another?", in sentences."""

from decimal import Decimal
from typing import NamedTuple

from innage.cargo import calculation, comparison
from innage.cargo.columns import THEIRS
from innage.cargo.document import JobDocument, with_units
from innage.cargo.reconcile import reading_error, search, survey_diff, wording
from innage.cargo.reconcile.variants import Trials
from innage.cargo.totals import Side
from innage.engine.errors import InnageError
from innage.engine.units import Quantity, rescale
from innage.progress import Progress, unwatched
from innage.worksheet.calculation import Calculation, Waterfall, first_error
from innage.worksheet.calculator import checked
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import grouped, localize
from innage.worksheet.unit_names import pretty

# A VCF's fourth place moves a figure by up to 5 parts in 100,000. Past 2, rounding hides most such causes.
_TOO_ROUND = Decimal("0.00002")
_MAX_ON_PAPER = 5


class Explanation(NamedTuple):
    flags: dict[str, str]
    value: Decimal
    words: str
    bridge: Waterfall
    job: JobDocument  # the sheet, their way


class Finding(NamedTuple):
    sentences: list[str]
    explanations: list[Explanation]  # the best first
    readings: list[survey_diff.Difference] | None  # that differ, if their sheet was given
    gap: Waterfall  # with nothing explained

    def lines(self, mark: str, most: int | None = None) -> list[str]:
        """The sentences, and under them the other explanations and the readings."""
        others = [f"{each.words}: {grouped(each.value, mark)}" for each in self.explanations[1:]]
        tanks = [
            f"{tank}, {what}: ours {ours}, theirs {theirs}"
            for tank, what, ours, theirs in survey_diff.table(self.readings or []).rows
        ]
        lines = [" ".join(self.sentences)]
        for title, items in (("It also fits this sheet", others), ("The readings differ in", tanks)):
            more = [f"and {len(items) - most} more"] if most and len(items) > most else []
            lines += [f"{title}:", *(f"  – {item}" for item in (*items[:most], *more))] if items else []
        return lines

    def for_paper(self, mark: str) -> tuple[str, ...]:
        return tuple(self.lines(mark, _MAX_ON_PAPER))


def explain(
    job: JobDocument, context: ParseContext, progress: Progress = unwatched, their_sheet: JobDocument | None = None
) -> Finding:
    """The job is not changed."""
    ours = checked(calculation.calculate(job, context, explain=False))
    compared = comparison.needed(ours)
    trials = Trials(_for_trials(job), context, compared)
    explanations = _explanations(trials, progress)
    sentences = _fits(trials, explanations, "this sheet") if explanations else _nothing_fits(trials)
    gap = Waterfall(
        (("Ours", compared.ours), ("Not explained", compared.theirs.number)), "Theirs", compared.theirs.unit
    )
    if their_sheet is None:
        return Finding(sentences, explanations, None, gap)
    if ours.opening and not their_sheet.opening:
        their_sheet, side = _as_a_transfer(their_sheet, job, ours, context)
        sentences.append(f"Their sheet was held against our {side.word.lower()} one.")
    readings = survey_diff.differences(ours, _worked(their_sheet, context))
    count = len({each.tank for each in readings})
    sentences.append(
        f"Their sheet differs from ours in {count} tank{'s' * (count > 1)}."
        if count
        else "No reading on their sheet differs from ours."
    )
    if readings and not explanations:
        theirs = Trials(_for_trials(their_sheet), context, compared)
        sentences += _fits(theirs, found, "their own sheet") if (found := _explanations(theirs, progress)) else []
    sentences += [f"On their sheet: {note}" for note in their_sheet.notes]
    return Finding(sentences, explanations, readings, gap)


def _as_a_transfer(
    theirs: JobDocument, job: JobDocument, ours: Calculation, context: ParseContext
) -> tuple[JobDocument, Side]:
    """Their one sheet in place of whichever of our two holds most nearly as much."""
    tov = _worked(theirs, context).results["tov"]
    volume = rescale(Quantity(tov.value, tov.unit), ours.results["tov"].unit)
    side = min((Side.CLOSING, Side.OPENING), key=lambda side: abs(ours.results[f"{side.prefix}tov"].value - volume))
    job = job.with_each_row(
        lambda row: with_units({k: text for k, text in row.items() if k != THEIRS.name}, job.settings)
    )
    if side is Side.CLOSING:
        return theirs._replace(opening=job.opening), side
    return theirs._replace(opening=theirs.tanks, tanks=job.tanks), side


def for_their_sheet(job: JobDocument) -> dict[str, str]:
    """The settings that their sheet is read with: our method, and our units for its bare figures."""
    own = ("reference", "compare", "density", "sediment", "vcf", "density_in")
    return {name: text for name, text in job.settings.items() if name not in own}


def _for_trials(job: JobDocument) -> JobDocument:
    """Without its comparisons, and with every place of its tons, which their figure may have."""
    dropped = ("reference", "compare", "ton_places")
    settings, *own = (
        {k: text for k, text in each.items() if k not in dropped} for each in (job.settings, *job.parcels.values())
    )
    return job._replace(settings=settings, parcels=dict(zip(job.parcels, own, strict=True)))


def _worked(their_sheet: JobDocument, context: ParseContext) -> Calculation:
    found = calculation.calculate(_for_trials(their_sheet), context, explain=False)
    if found.errors:
        raise InnageError(f"Their sheet cannot be worked: {first_error(found.errors, found.inputs)}.")
    return found


def _explanations(trials: Trials, progress: Progress) -> list[Explanation]:
    return [
        Explanation(
            trials.flags(changes),
            trials.figure(changes) or Decimal(0),
            localize(wording.in_words(trials, changes), trials.context.mark),
            wording.bridge(trials, changes),
            trials.job_with(changes),
        )
        for changes in search.fitting(trials, progress)
    ]


def _their_figure(trials: Trials) -> str:
    number, unit = trials.compared.theirs
    return f"{grouped(number, trials.context.mark)} {pretty(unit)}"


def _fits(trials: Trials, explanations: list[Explanation], sheet: str) -> list[str]:
    best, theirs, allowed = explanations[0], _their_figure(trials), search.tolerance(trials)
    if allowed > trials.compared.theirs.number * _TOO_ROUND:
        within = grouped(allowed.normalize(), trials.context.mark)
        return [
            f"Their {theirs} is too round to tell: anything within {within} of it fits. Ask for more digits.",
            f"The simplest fit is {sheet} {best.words}.",
        ]
    if not best.flags:
        return [f"Their {theirs} agrees with {sheet} as it stands, within rounding."]
    return [f"Their {theirs} is {sheet} {best.words}.", "A match is a likely cause, and no proof."]


def _nothing_fits(trials: Trials) -> list[str]:
    sentences = [f"No convention gives their {_their_figure(trials)} from these readings."]
    *others, last = list(reading_error.closers(trials)) or [""]
    if not last:
        return [*sentences, "The gap is too large for an error of reading: look for a missing tank, or another unit."]
    sheet = "" if trials.fuller is Side.ONLY else f" of the {trials.fuller.word.lower()} sheet"
    return [*sentences, f"It would close if every tank{sheet} were {', '.join(others)}{' or ' * bool(others)}{last}."]
