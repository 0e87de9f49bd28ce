"""Comparing the settings that an imported sheet states with those of the job that it goes into.

The job takes a setting that it lacks, unless the blank already has a meaning for figures that the job holds.
"""

from collections.abc import Iterator
from dataclasses import replace

from innage.cargo import columns, parcels
from innage.cargo.attendance import excerpts, job_parcels, titles
from innage.cargo.document import JobDocument, SiteDocument
from innage.cargo.identity import NO_PARCEL, ParcelId
from innage.cargo.settings import GAS_FIELDS, GAUGE_UNIT, JOB_FIELDS, TRANSFER_DENSITY
from innage.engine.errors import InnageError
from innage.gauging.fields import LBP, WATER_IS
from innage.liquids import methods
from innage.worksheet.fields import Field, ParseContext, Texts, is_bare
from innage.worksheet.standard_fields import BASE, DENSITY_IN

# The job keeps its value of these, and the survey gets a note if the sheet's differs.
CONVENTIONS = ("lookup", "vcf_places", "air_convention", "weight_unit", "ton_places")
_FIELDS = {field.name: field for field in JOB_FIELDS}
_CELL_UNITS = ("volume_unit", "temperature_unit", "density_unit")
_LIQUID_FIELDS = (methods.COMMODITY, DENSITY_IN, *methods.OWN_FIELDS, *GAS_FIELDS, TRANSFER_DENSITY)
# A blank in one of these settings has a meaning. Each function says whether a tank's weight depends on it.
_DEPENDS_ON_BLANK = {
    "compressibility": parcels.has_cargo_vapour,
    "atmosphere": parcels.has_cargo_vapour,
    "air_factor": parcels.may_hold_oil,
}


def of_parcel(job: JobDocument, parcel: ParcelId, context: ParseContext) -> Texts:
    """Return a parcel's own settings in a whole job, with those that it inherits."""
    return parcels.effective_settings(job, parcel, context, alone=len(job_parcels.listed(job)) == 1)


def with_contract(
    job: JobDocument, site_key: str, imported: JobDocument, stated: Texts
) -> tuple[JobDocument, list[str]]:
    """Return the job with the sheet's units, conventions and gauging settings, and notes on those that it ignored.

    `job` no longer has the rows that the sheet replaces. `stated` are the settings that came with the sheet.
    """
    has_oil = any(map(parcels.may_hold_oil, job.all_rows))
    meaning_of_blank = {methods.EDITION.name: methods.DEFAULT_EDITION} if has_oil else {}
    if has_oil and not job.has_densities_at_the_base():
        meaning_of_blank[BASE.name] = "60F"
    taken = {}
    for field in (BASE, methods.EDITION):
        if theirs := stated.get(field.name):
            _check_agrees(field, theirs, job.settings.get(field.name) or meaning_of_blank.get(field.name, ""))
            taken[field.name] = theirs

    notes = []
    for field in (_FIELDS[name] for name in CONVENTIONS if name in stated):
        ours = job.settings.get(field.name, "")
        if not (ours or has_oil):
            taken[field.name] = stated[field.name]
        elif (shown := field.kind.show(stated[field.name])) != field.kind.show(ours or field.default):
            notes.append(f"The sheet's setting \"{field.label}: {shown}\" was ignored, and the job's is used.")

    every_part = [job.settings, *job.parcels.values(), *(texts for site in job.sites for texts in _cells_of(site))]
    for name in _CELL_UNITS:
        if name in imported.settings and not _has_bare_figure(every_part, name):
            taken[name] = imported.settings[name]
    settings = {**taken, **{name: text for name, text in job.settings.items() if text}}
    job = replace(job, settings=settings)
    return job.with_site(_with_gauging(job, job.site_with(site_key), stated)), notes


def _cells_of(site: SiteDocument) -> list[Texts]:
    return [*site.tanks.values(), *(row for survey in site.surveys.values() for row in survey.rows)]


def _has_bare_figure(every_part: list[Texts], unit_setting: str) -> bool:
    """Return whether a figure was typed without a unit, and so would silently take that of `unit_setting`."""
    names = [name for name, setting in columns.UNIT_SETTINGS.items() if setting == unit_setting]
    return any(is_bare(texts[name]) for texts in every_part for name in names if name in texts)


def _with_gauging(job: JobDocument, site: SiteDocument, stated: Texts) -> SiteDocument:
    ours = {name: text for name, text in {**job.settings, **site.settings}.items() if text}
    cells = _cells_of(site)
    settings = dict(site.settings)
    if GAUGE_UNIT.name in stated and GAUGE_UNIT.name not in ours and not _has_bare_figure(cells, GAUGE_UNIT.name):
        settings[GAUGE_UNIT.name] = stated[GAUGE_UNIT.name]
    if theirs := stated.get(WATER_IS.name):
        if any(columns.WATER_GAUGE.name in texts for texts in cells):
            _check_agrees(WATER_IS, theirs, ours.get(WATER_IS.name, ""))
        settings[WATER_IS.name] = theirs
    if theirs := stated.get(LBP.name):
        _check_agrees(LBP, theirs, ours.get(LBP.name, ""))
        settings[LBP.name] = theirs
    return replace(site, settings=settings)


def with_liquid(
    job: JobDocument, parcel: ParcelId, stated: Texts, remainder: JobDocument, context: ParseContext
) -> JobDocument:
    """Return the job with the settings that the sheet states for a parcel's liquid. Raise if one contradicts the job.

    `remainder` is the job as it was, without the rows that the sheet replaces.
    """
    is_new = parcel != NO_PARCEL and parcel not in job_parcels.named(remainder)
    effective = of_parcel(job, parcel, context)
    # What a new parcel would inherit was not typed for it, so the sheet may differ from that.
    ours = dict(parcels.own_settings(job, parcel) if is_new else effective)
    if _has_densities(remainder, parcel, context):
        ours[DENSITY_IN.name] = effective.get(DENSITY_IN.name) or "vacuo"
    taken = {}
    for field in _LIQUID_FIELDS:
        if theirs := stated.get(field.name):
            subject = f' of "{parcel.name}"' if parcel.name else ""
            _check_agrees(field, theirs, ours.get(field.name, ""), subject)
            if not ours.get(field.name):
                _check_blank_is_unused(field, theirs, remainder, parcel, context)
                taken[field.name] = theirs
    if not taken:
        return job
    if parcel == NO_PARCEL:
        return replace(job, settings={**job.settings, **taken})
    name = next((known.name for known in job_parcels.named(remainder) if known == parcel), parcel.name)
    return replace(job, parcels={**job.parcels, name: {**parcels.own_settings(job, parcel), **taken}})


def _check_blank_is_unused(
    field: Field, theirs: str, job: JobDocument, parcel: ParcelId, context: ParseContext
) -> None:
    """Raise if the sheet gives a gas setting that the job leaves blank, and has already weighed some tanks without."""
    depends_on_it = _DEPENDS_ON_BLANK.get(field.name)
    if depends_on_it is None or of_parcel(job, parcel, context).get(field.name):
        return
    if any(map(depends_on_it, _rows_of_parcel(job, parcel))):
        raise InnageError(
            f"The sheet gives {field.label} {field.kind.show(theirs)}, but the job has other readings without it, "
            "whose weights would change. If it applies to them too, enter it in the job first."
        )


def _rows_of_parcel(job: JobDocument, parcel: ParcelId) -> list[Texts]:
    rows = (row for key in job.survey_keys for row in excerpts.complete_rows(job, key))
    return [row for row in rows if parcels.parcel_of(row) == parcel]


def _has_densities(job: JobDocument, parcel: ParcelId, context: ParseContext) -> bool:
    if of_parcel(job, parcel, context).get("density"):
        return True
    return any(row.get("density") for row in _rows_of_parcel(job, parcel))


def _check_agrees(field: Field, theirs: str, ours: str, subject: str = "") -> None:
    in_sheet = field.kind.show(theirs)
    in_job = field.kind.show(ours)
    if ours and "".join(in_sheet.split()) != "".join(in_job.split()):
        raise InnageError(
            f"The sheet contradicts the job. {field.label}{subject}: {in_sheet} for the sheet, but {in_job} in the job."
        )


def check_same_liquids(before: JobDocument, after: JobDocument, context: ParseContext) -> None:
    """Raise if a tank that the job already had would now be calculated as another liquid.

    That can happen to a tank which names no parcel, and so takes one from the imported sheet.
    """
    for title, old, new in dict.fromkeys(_parcels_of_kept_tanks(before, after)):
        was = of_parcel(before, old, context)
        is_now = of_parcel(after, new, context)
        for field in (methods.COMMODITY, DENSITY_IN, *methods.OWN_FIELDS):
            blank = "vacuo" if field is DENSITY_IN and _has_densities(before, old, context) else ""
            old_text = field.kind.show(was.get(field.name) or blank)
            new_text = field.kind.show(is_now.get(field.name) or blank)
            if old_text and old_text != new_text:
                raise InnageError(
                    f'The sheet would change the tanks of the survey "{title}". {field.label}: {old_text} now, '
                    f"but {new_text or 'blank'} after the import. Give those tanks a parcel first."
                )


def _parcels_of_kept_tanks(before: JobDocument, after: JobDocument) -> Iterator[tuple[str, ParcelId, ParcelId]]:
    """Yield the title of its survey, and its parcel before and after the import, for each kept tank that holds oil."""
    for key in before.survey_keys:
        title = titles.survey_title(before, key)
        for old, new in zip(excerpts.complete_rows(before, key), excerpts.complete_rows(after, key), strict=True):
            if parcels.may_hold_oil(old):
                yield title, parcels.parcel_of(old), parcels.parcel_of(new)
