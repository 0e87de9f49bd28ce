"""Joining two jobs, or two imported spreadsheets, into one transfer."""

from dataclasses import replace

from innage.cargo import parcels
from innage.cargo.document import JobDocument, Rows, Stage
from innage.cargo.model import Origin
from innage.cargo.parse import parse
from innage.cargo.settings import GAS_FIELDS
from innage.engine.errors import InnageError
from innage.gauging.fields import WATER_IS
from innage.liquids import methods
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import ParseContext
from innage.worksheet.standard_fields import DENSITY_IN

# The settings that a tank inherits, each with the column in which a tank can have its own.
_INHERITED = {"density": "density", "sediment": "sediment", "vcf": "typed_vcf"}
# A saved job that serves as the opening survey never takes these settings from the closing job.
SETTINGS_OF_EACH_JOB = (
    *_INHERITED,
    methods.COMMODITY.name,
    DENSITY_IN.name,
    WATER_IS.name,
    *(field.name for field in methods.OWN_FIELDS),
)


def join(opening: JobDocument, closing: JobDocument) -> JobDocument:
    """Return the job `closing`, with the closing (or only) survey of the job `opening` as its opening survey.

    Gauging settings, parcels' settings and capacity tables that `closing` lacks are taken from `opening`. Raise if the
    jobs have different capacity tables, or disagree on air or vacuo for densities, or on the kind of water gauge.
    """
    _check_compatible(opening, closing)
    survey = opening.survey(Stage.AFTER)
    survey = replace(survey, drafts=closing.survey(Stage.BEFORE).drafts or survey.drafts)
    gauging = {name: opening.settings[name] for name in ("gauge_unit", "water_is", "lbp") if name in opening.settings}
    joined = replace(closing, settings={**gauging, **closing.settings}, parcels={**opening.parcels, **closing.parcels})
    _check_same_gas(opening, joined)
    return joined.with_survey(Stage.BEFORE, survey).with_ship(closing.ship or opening.ship)


def _check_compatible(opening: JobDocument, closing: JobDocument) -> None:
    jobs = (opening, closing)
    if len({DENSITY_IN.kind.show(job.settings.get(DENSITY_IN.name) or "vacuo") for job in jobs}) > 1:
        raise InnageError("The densities are in air on one sheet, and in vacuo on the other. They must be the same.")
    if len({WATER_IS.kind.show(job.settings[WATER_IS.name]) for job in jobs if job.settings.get(WATER_IS.name)}) > 1:
        raise InnageError("The water gauges are dips on one sheet, and ullages on the other. They must be the same.")
    if opening.ship and closing.ship and opening.ship is not closing.ship:
        raise InputNeeded("Each job has only some rows of the capacity tables. Choose the ship's tables.", "tables")


def _check_same_gas(opening: JobDocument, joined: JobDocument) -> None:
    """Raise if joining would replace or drop a gas setting of the opening job, such as its molar mass."""
    for parcel in parcels.listed(opening):
        before, after = ({**job.settings, **parcels.own_settings(job, parcel)} for job in (opening, joined))
        for field in GAS_FIELDS:
            was = field.kind.show(before.get(field.name, ""))
            is_now = field.kind.show(after.get(field.name, ""))
            if was and was != is_now:
                raise InnageError(
                    f"{field.label} is {was} on the opening sheet, but {is_now or 'blank'} on the closing one. "
                    "They must be the same."
                )


def join_saved(opening: JobDocument, closing: JobDocument, context: ParseContext) -> JobDocument:
    """Join two jobs so that the tanks of each keep the density, S&W and typed VCF that their own job gave them.

    The joined job has one set of settings, so this is the one place where inherited values are copied into rows. Raise
    as `join` does, and also if joining would change the commodity of a parcel in the opening job.
    """
    rows = _with_inherited_cells(opening, context, list(_INHERITED))
    joined = join(opening, closing).with_rows(Stage.BEFORE, rows)
    _check_same_liquids(opening, joined, context)

    (site,) = parse(joined, context).sites
    opening_tanks = [tank for survey in site.surveys if survey.stage is Stage.BEFORE for tank in survey.rows if tank]
    leaking = [
        setting
        for setting, column in _INHERITED.items()
        if any(setting in tank.inputs and tank.origin(column) is not Origin.TANK for tank in opening_tanks)
    ]
    return joined.with_rows(Stage.AFTER, _with_inherited_cells(joined, context, leaking)).without_settings(*leaking)


def _with_inherited_cells(job: JobDocument, context: ParseContext, setting_names: list[str]) -> Rows:
    """Return the rows of the job's last survey, with each tank's inherited value of these settings in its cells."""
    (site,) = parse(job, context).sites
    rows = []
    for row, tank in zip(job.rows(Stage.AFTER), site.surveys[-1].rows, strict=True):
        inputs = tank.inputs if tank else {}
        inherited = {_INHERITED[name]: inputs[name].text for name in setting_names if name in inputs}
        rows.append({**inherited, **row})
    return tuple(rows)


def _check_same_liquids(opening: JobDocument, joined: JobDocument, context: ParseContext) -> None:
    """Raise if joining the jobs would change the commodity of one of the opening job's parcels."""
    opening_parcels = parcels.listed(opening)
    for parcel in opening_parcels:
        before = parcels.effective_settings(opening, parcel, context, alone=len(opening_parcels) == 1)
        after = parcels.effective_settings(joined, parcel, context, alone=len(parcels.listed(joined)) == 1)
        for field in (methods.COMMODITY, *methods.OWN_FIELDS):
            was = field.kind.show(before.get(field.name, ""))
            is_now = field.kind.show(after.get(field.name, ""))
            if was and was != is_now:
                raise InnageError(
                    f"{field.label} is {was} in the opening job, but {is_now or 'blank'} in the closing one."
                )
