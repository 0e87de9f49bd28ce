"""Answering, in sentences, why the other party's figure differs from ours."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from enum import Flag, auto
from typing import NamedTuple

from innage.cargo import columns, comparison, error_text, flat
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument, Stage, without
from innage.cargo.reconcile import reading_effects, reading_error, search, survey_diff, their_sheets, wording
from innage.cargo.reconcile.survey_diff import ReadingDifference
from innage.cargo.reconcile.variants import Variants, without_comparison
from innage.cargo.results import JobReport
from innage.engine.rounding import decimal_places, round_half_up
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
_SURVEY_NAMES = {stage: f"the {stage.value.lower()} survey" for stage in Stage}
NOT_EXPLAINED = "Not explained"


class Cause(Flag):
    """The kinds of cause that a search can suggest."""

    CONVENTIONS = auto()
    READINGS = auto()  # The same error in every tank.
    DENSITY = auto()  # Without this, the density is not among those readings.
    ANY = CONVENTIONS | READINGS | DENSITY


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
    gap: Waterfall  # From our figure to theirs, for when no convention fits.
    fits: bool  # A convention, or another treatment of the vapour, gives their figure from our readings.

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
    earlier_sheets: Sequence[JobDocument] = (),
    with_vef: bool = False,
    survey_names: Mapping[Stage, str] = _SURVEY_NAMES,
    causes: Cause = Cause.ANY,
) -> Finding:
    """Search for the conventions or reading errors that explain why the other party's figure differs from ours.

    That figure is in the settings of `document`, our job. If `theirs`, the other party's survey, is given, the readings
    that differ are listed too. Raise if either job has an error, or if ours has no figure to compare with.

    Their other survey of a transfer may be among `earlier_sheets`. With `with_vef`, the gap that no convention
    explains is the one that remains after the job's VEF. `survey_names` name our surveys in a sentence. Only
    `causes` are suggested.
    """
    ours = error_text.checked(calculate_document(document, context, explain=False))
    compared = comparison.require(ours)
    variants = Variants(without_comparison(document), context, compared)
    explanations = _explanations(variants, progress) if Cause.CONVENTIONS in causes else []
    fit = []
    if explanations:
        fit = _describe_fit(variants, explanations[0], "this sheet")
    elif Cause.CONVENTIONS in causes:
        fit = _describe_other_vapour(variants, progress)
    vef = compared.vef if with_vef else None
    stops = [("Ours", compared.ours)]
    if vef and compared.ours_with_vef:
        stops.append(("VEF", compared.ours_with_vef.value))

    readings = None
    sheet_sentences: list[str] = []
    remainder = NOT_EXPLAINED
    if theirs is not None:
        their_job = their_sheets.combine(theirs, earlier_sheets, ours, survey_names)
        readings = survey_diff.differences(ours, their_job.report)
        sheet_sentences += their_job.sentences
        sheet_sentences.append(_describe_readings(readings))
        if readings and not explanations:
            stops += _reading_stops(variants, their_job.as_measured, stops[-1][1], vef)
            their_variants = Variants(without_comparison(their_job.document), context, compared)
            if their_explanations := _explanations(their_variants, progress):
                sheet_sentences += _describe_fit(their_variants, their_explanations[0], "their own sheet")
                remainder = "Tables and rounding"
            else:
                sheet_sentences.append(_describe_remainder(variants, stops[-1][1]))
        sheet_sentences += [f"On their sheet: {note}" for note in theirs.survey(Stage.AFTER).notes]

    sentences = fit or (_describe_no_fit(variants) if Cause.CONVENTIONS in causes else [])
    if not fit and Cause.READINGS in causes:
        remaining = compared.theirs.number * (vef or 1) - compared.ours
        sentences = [*sentences, _describe_reading_error(variants, remaining, survey_names, Cause.DENSITY in causes)]
    if stops[-1][1] != compared.theirs.number:
        stops.append((remainder, compared.theirs.number))
    gap = Waterfall(tuple(stops), "Theirs", compared.theirs.unit)
    return Finding([*sentences, *sheet_sentences], explanations, readings, gap, bool(fit))


def settings_for_their_survey(document: JobDocument) -> dict[str, str]:
    """Return our settings for reading the other party's spreadsheet, such as the method and the default units.

    The declared figure is left out, and so are our density, whether it is in air, our S&W and our typed VCF.
    """
    return without(flat.settings_of(document), *NOT_FOR_THEIR_SURVEY)


def _reading_stops(
    variants: Variants, theirs: JobReport, start: Decimal, vef: Decimal | None
) -> list[tuple[str, Decimal]]:
    """Return the waterfall's stops after `start`: one for each kind of their readings that changes our figure."""
    original = variants.figure({})
    assert original is not None
    stops = []
    previous = start
    for label, figure in reading_effects.figures(variants, theirs):
        reached = start + round_half_up((figure - original) / (vef or 1), decimal_places(start))
        if reached != previous:
            stops.append((label, reached))
        previous = reached
    return stops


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


def _describe_no_fit(variants: Variants) -> list[str]:
    sentences = [f"With our readings, no other table or rounding gives their {_their_figure(variants)}."]
    if _weighs_vapour(variants):
        sentences.append("Ask for their molar mass, Z, air factor and vapour readings, which Innage cannot guess.")
    return sentences


def _describe_reading_error(variants: Variants, gap: Decimal, names: Mapping[Stage, str], suspect_density: bool) -> str:
    errors = list(reading_error.closing_errors(variants, gap, suspect_density=suspect_density))
    if not errors:
        return "The difference is too large for a reading error. Look for a missing tank or a wrong unit."
    *others, last = errors
    alternatives = f"{', '.join(others)} or {last}" if others else last
    survey = f" in {names[variants.fuller_stage]}" if variants.original.site.is_transfer else ""
    return (
        f"Their readings may differ from ours: we would get their figure if every tank{survey} were {alternatives} "
        "than we measured."
    )


def _describe_remainder(variants: Variants, with_their_readings: Decimal) -> str:
    number, unit = variants.comparison.theirs
    mark = variants.context.mark
    return (
        f"With their readings we get {grouped(with_their_readings, mark)} {pretty(unit)}, which leaves "
        f"{grouped(abs(number - with_their_readings), mark)} {pretty(unit)} not explained."
    )


def _describe_readings(readings: Sequence[ReadingDifference]) -> str:
    count = len({difference.tank for difference in readings})
    if count == 0:
        return "No reading on their sheet differs from ours."
    return f"Their sheet differs from ours in {count} {'tank' if count == 1 else 'tanks'}."
