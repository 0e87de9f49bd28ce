"""What each parcel of an ullage report is made of, and what else its own columns say of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from innage.cargo import parcels
from innage.cargo.document import JobDocument, Stage
from innage.cargo.identity import ParcelId, parcel_id
from innage.cargo.settings import EXPORTED_FIELDS, PARCEL_FIELDS
from innage.engine.errors import InnageError
from innage.importers.core.questions import Answers, Option, Question
from innage.importers.ullage import header_values
from innage.liquids import methods
from innage.liquids.chemicals import DCF, DENSITY_AT
from innage.liquids.methods import COMMODITIES
from innage.worksheet.fields import Field, ParseContext, Texts

Rows = Sequence[Texts]
_OF_A_PARCEL = [field for field in EXPORTED_FIELDS if field in PARCEL_FIELDS]


def has_vcfs(settings: Texts, rows: Rows) -> bool:
    return "vcf" in settings or any("typed_vcf" in row for row in rows)


def has_a_chemical(job: JobDocument, context: ParseContext) -> bool:
    commodities = (parcels.commodity_of(job, parcel, context) for parcel in parcels.listed(job))
    return any(methods.takes(COMMODITIES.method(each, context), DENSITY_AT.name) for each in commodities)


def with_commodities(job: JobDocument, rows: Rows, grade: str, answers: Answers, context: ParseContext) -> JobDocument:
    """`grade` is the one that is named above the table."""
    settings, own, notes = dict(job.settings), {}, list(job.survey(Stage.AFTER).notes)
    general = parcels.commodity_key(settings.get("commodity", ""), context)
    answered = {parcel_id(name): text for name, text in answers.parcels.items()}
    names = [parcel.name for parcel in parcels.listed(job)]
    by_parcel: dict[ParcelId, list[Texts]] = {}
    for row in rows:
        by_parcel.setdefault(parcel_id(row.get("parcel", "")), []).append(row)
    for name in names:
        its_rows = by_parcel.get(parcel_id(name), [])
        shown = name or (grade if len(names) == 1 else "")
        chosen = answered.get(parcel_id(shown)) or _named(shown, its_rows, general, context)
        if name and not (chosen or general or has_vcfs(settings, its_rows)):
            raise _which_commodity(shown)
        cells = _cells(shown, its_rows)
        if DCF.name in cells and not methods.takes(COMMODITIES.method(chosen or general, context), DCF.name):
            notes.append(
                f"The sheet's DCF, {cells.pop(DCF.name)}, was passed over: it serves only the commodity chemical."
            )
        notes += _overruled(shown, cells, job.settings)
        commodity = {"commodity": chosen} if chosen else {}
        if len(names) == 1:
            settings |= cells | commodity
        if name and (kept := (cells if len(names) > 1 else {}) | commodity):
            own[name] = kept
    return replace(job, settings=settings, parcels=own).with_notes(Stage.AFTER, tuple(notes))


def _named(name: str, rows: Rows, general: str, context: ParseContext) -> str:
    """The commodity in a parcel's own column, or else its name's. One that the sheet's contradicts is a question."""
    text = shared_by(rows, methods.COMMODITY, _whose(name))
    named = text if text in context.products else COMMODITIES.key(text) or header_values.commodity_named(name, context)
    if not (named and general):
        return named
    if not parcels.suits_name(named, general):
        words = f'The sheet names "{name}", which is {named}, but the commodity chosen is {general}.'
        raise Question(words, [_option(name, named), _option(name, general)])
    return general


def shared_by(rows: Rows, field: Field, whose: str) -> str:
    """The one text that a column holds for these tanks, or ""."""
    texts = {field.kind.show(row[field.name]): row[field.name] for row in rows if field.name in row}
    if len(texts) > 1:
        first, second, *_ = texts.values()
        raise InnageError(f"{whose} differ in {field.name}: {first} and {second}. Work them apart.")
    return next(iter(texts.values()), "")


def _whose(name: str) -> str:
    return f'The tanks of "{name}"' if name else "The tanks"


def _cells(name: str, rows: Rows) -> dict[str, str]:
    return {field.name: text for field in _OF_A_PARCEL if (text := shared_by(rows, field, _whose(name)))}


def _overruled(name: str, cells: Texts, settings: Texts) -> Iterator[str]:
    for field in _OF_A_PARCEL:
        own, general = (field.kind.show(each.get(field.name, "")) for each in (cells, settings))
        if own and general and own != general:
            yield f"{name + ': ' if name else ''}{field.label} is the sheet's own {own}, and not {general}."


def _option(name: str, commodity: str) -> Option:
    label = COMMODITIES.options.get(commodity, commodity)
    return Option(label, Answers(parcels={name: commodity}))


def _which_commodity(name: str) -> Question:
    options = [_option(name, key) for key in COMMODITIES.options if key != "special"]
    return Question(f'Which commodity is the parcel "{name}"?', options)
