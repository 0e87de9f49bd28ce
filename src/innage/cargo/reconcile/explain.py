"""Answering, in sentences, why the other party's figure differs from ours."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.cargo import columns, comparison, error_text, flat
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument, Stage, with_units, without
from innage.cargo.quantities import Total
from innage.cargo.reconcile import reading_error, search, survey_diff, wording
from innage.cargo.reconcile.survey_diff import ReadingDifference
from innage.cargo.reconcile.variants import Variants
from innage.cargo.results import JobReport
from innage.engine.errors import InnageError
from innage.engine.units import Quantity, rescale
from innage.progress import Progress, unwatched
from innage.worksheet.calculation import Waterfall
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import grouped, localize
from innage.worksheet.unit_names import pretty

# The fourth decimal of a VCF moves a figure by up to 5 parts in 100,000.
# If their rounding is more than 2 such parts, it hides most causes of that size.
_TOO_ROUND = Decimal("0.00002")
_MAX_ON_PAPER = 5
_NO_PROOF = "A match shows a likely cause, but does not prove it."
NOT_FOR_THEIR_SURVEY = ("reference", "compare", "density", "sediment", "vcf", "density_in")


class Explanation(NamedTuple):
    """One set of conventions that gives their figure."""

    settings: dict[str, str]  # Those that differ from ours.
    value: Decimal
    words: str
    waterfall: Waterfall
    document: JobDocument  # Our job with those conventions.


class Finding(NamedTuple):
    """The answer to why the other party's figure differs: its sentences, the conventions that fit, and any readings."""

    sentences: list[str]
    explanations: list[Explanation]  # The best is first.
    readings: list[ReadingDifference] | None  # None unless their survey was given.
    gap: Waterfall  # From our figure to theirs, with nothing explained.

    def lines(self, mark: str, limit: int | None = None) -> list[str]:
        """Return the answer as lines: the main explanation, any others that fit, and the readings that differ.

        Each of the two lists shows at most `limit` items. `mark` is the decimal mark.
        """
        others = [f"{other.words}: {grouped(other.value, mark)}" for other in self.explanations[1:]]
        readings = [
            f"{tank}, {reading}: ours {ours}, theirs {theirs}"
            for tank, reading, ours, theirs in survey_diff.table(self.readings or []).rows
        ]
        return [
            " ".join(self.sentences),
            *_bullet_list("It also fits this sheet", others, limit),
            *_bullet_list("The readings differ in", readings, limit),
        ]

    def for_paper(self, mark: str) -> tuple[str, ...]:
        return tuple(self.lines(mark, _MAX_ON_PAPER))


def _bullet_list(title: str, items: Sequence[str], limit: int | None) -> list[str]:
    if not items:
        return []
    shown = list(items[:limit])
    if len(items) > len(shown):
        shown.append(f"and {len(items) - len(shown)} more")
    return [f"{title}:", *(f"  – {item}" for item in shown)]


def explain(
    document: JobDocument,
    context: ParseContext,
    progress: Progress = unwatched,
    theirs: JobDocument | None = None,
    *,
    with_vef: bool = False,
) -> Finding:
    """Search for the conventions or reading errors that explain why the other party's figure differs from ours.

    That figure is in the settings of `document`, our job. If `theirs`, the other party's survey, is given, the readings
    that differ are listed too. Raise if either job has an error, or if ours has no figure to compare with.

    With `with_vef`, the gap that no convention explains is the one that remains after the job's VEF.
    """
    ours = error_text.checked(calculate_document(document, context, explain=False))
    compared = comparison.require(ours)
    variants = Variants(_without_comparison(document), context, compared)
    explanations = _explanations(variants, progress)
    vef = compared.vef if with_vef else None
    if explanations:
        sentences = _describe_fit(variants, explanations[0], "this sheet")
    else:
        remaining = compared.theirs.number * (vef or 1) - compared.ours
        sentences = _describe_other_vapour(variants, progress) or _describe_no_fit(variants, remaining)
    stops = [("Ours", compared.ours)]
    if vef and compared.ours_with_vef:
        stops.append(("VEF", compared.ours_with_vef.value))
    gap = Waterfall((*stops, ("Not explained", compared.theirs.number)), "Theirs", compared.theirs.unit)
    if theirs is None:
        return Finding(sentences, explanations, None, gap)

    notes = theirs.survey(Stage.AFTER).notes
    if ours.site.is_transfer and not theirs.rows(Stage.BEFORE):
        stage = _nearest_stage(ours, _calculate_theirs(theirs, context))
        theirs = _with_our_other_survey(theirs, document, stage)
        sentences.append(f"Their sheet was compared with our {stage.value.lower()} survey.")
    readings = survey_diff.differences(ours, _calculate_theirs(theirs, context))
    sentences.append(_describe_readings(readings))
    if readings and not explanations:
        their_variants = Variants(_without_comparison(theirs), context, compared)
        if their_explanations := _explanations(their_variants, progress):
            sentences += _describe_fit(their_variants, their_explanations[0], "their own sheet")
    sentences += [f"On their sheet: {note}" for note in notes]
    return Finding(sentences, explanations, readings, gap)


def settings_for_their_survey(document: JobDocument) -> dict[str, str]:
    """Return our settings for reading the other party's spreadsheet, such as the method and the default units.

    The declared figure is left out, and so are our density, whether it is in air, our S&W and our typed VCF.
    """
    return without(flat.settings_of(document), *NOT_FOR_THEIR_SURVEY)


def _without_comparison(document: JobDocument) -> JobDocument:
    """Return the job without its declared figures, and without its setting for rounding tons.

    The other party's figure may have more decimal places than that setting allows.
    """
    return document.without_settings("reference", "compare", "ton_places")


def _calculate_theirs(theirs: JobDocument, context: ParseContext) -> JobReport:
    report = calculate_document(_without_comparison(theirs), context, explain=False)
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


def _with_our_other_survey(theirs: JobDocument, ours: JobDocument, stage: Stage) -> JobDocument:
    """Return a transfer that has the other party's only survey at `stage`, and our readings at the other stage."""
    their_rows = theirs.rows(Stage.AFTER)
    for other_stage in Stage:
        rows = (with_units(without(row, columns.THEIR_FIGURES.name), ours.settings) for row in ours.rows(other_stage))
        theirs = theirs.with_rows(other_stage, tuple(rows))
    return theirs.with_rows(stage, their_rows)


def _explanations(variants: Variants, progress: Progress) -> list[Explanation]:
    return [
        Explanation(
            settings=variants.settings_for(changes),
            value=variants.figure(changes) or Decimal(0),
            words=localize(wording.in_words(variants, changes), variants.context.mark),
            waterfall=wording.waterfall(variants, changes),
            document=variants.document_with(changes),
        )
        for changes in search.fitting(variants, progress)
    ]


def _their_figure(variants: Variants) -> str:
    number, unit = variants.comparison.theirs
    return f"{grouped(number, variants.context.mark)} {pretty(unit)}"


def _describe_fit(variants: Variants, best: Explanation, subject: str) -> list[str]:
    theirs = _their_figure(variants)
    allowed = search.tolerance(variants)
    if allowed > variants.comparison.theirs.number * _TOO_ROUND:
        within = grouped(allowed.normalize(), variants.context.mark)
        return [
            f"Their {theirs} has too few digits to show the cause: any figure within {within} of it fits.",
            "Ask for more digits.",
            f"The simplest fit is {subject} {best.words}.",
        ]
    if not best.settings:
        return [f"Their {theirs} agrees with {subject} as it is, within rounding."]
    return [f"Their {theirs} is {subject} {best.words}.", _NO_PROOF]


def _weighs_vapour(variants: Variants) -> bool:
    return variants.is_weight and variants.original.site.sums.outcome.counts_vapour


def _other_ways_with_vapour(document: JobDocument) -> Iterator[tuple[JobDocument, str]]:
    """Yield our job as another party might treat its vapour, each time with its name in a sentence."""
    readings = [column.name for column in columns.VAPOUR_READINGS]
    yield document.with_each_row(lambda row: without(row, *readings)), "this sheet without its vapour"
    for name, words in (("compressibility", "with a Z of 1"), ("air_factor", "without its air factor")):
        if (changed := document.without_settings(name)) != document:
            yield changed, f"this sheet {words}"


def _describe_other_vapour(variants: Variants, progress: Progress) -> list[str]:
    """Return the sentences for another treatment of the vapour that gives their figure. There may be none."""
    if not _weighs_vapour(variants):
        return []
    for document, subject in _other_ways_with_vapour(variants.document):
        other = Variants(document, variants.context, variants.comparison)
        if not other.original.errors and (explanations := _explanations(other, progress)):
            if explanations[0].settings:
                return _describe_fit(other, explanations[0], f"{subject},")
            return [f"Their {_their_figure(other)} agrees with {subject}.", _NO_PROOF]
    return []


def _describe_no_fit(variants: Variants, gap: Decimal) -> list[str]:
    first = f"No convention gives their {_their_figure(variants)} from these readings."
    if _weighs_vapour(variants):
        first += " Ask for their molar mass, Z, air factor and vapour readings, which Innage cannot guess."
    errors = list(reading_error.closing_errors(variants, gap))
    if not errors:
        return [first, "The difference is too large for a reading error. Look for a missing tank or a wrong unit."]
    *others, last = errors
    alternatives = f"{', '.join(others)} or {last}" if others else last
    survey = f" of the {variants.fuller_stage.value.lower()} sheet" if variants.original.site.is_transfer else ""
    return [first, f"The figures would agree if every tank{survey} were {alternatives}."]


def _describe_readings(readings: Sequence[ReadingDifference]) -> str:
    count = len({difference.tank for difference in readings})
    if count == 0:
        return "No reading on their sheet differs from ours."
    return f"Their sheet differs from ours in {count} {'tank' if count == 1 else 'tanks'}."
