"""Using a saved job as the opening sheet of another job."""

from innage.cargo import calculation, parcels
from innage.cargo.document import JobDocument
from innage.engine.errors import InnageError
from innage.gauging.fields import WATER_IS
from innage.liquids import methods
from innage.worksheet.fields import ParseContext, Texts

_GIVEN_ONCE = {"density": "density", "sediment": "sediment", "vcf": "typed_vcf"}  # each with its column
# The settings that the opening job never takes from the closing job.
OWN = (*_GIVEN_ONCE, "commodity", "density_in", WATER_IS.name, *(field.name for field in methods.OWN_FIELDS))


def rows_of(job: JobDocument, context: ParseContext, names: tuple[str, ...] = tuple(_GIVEN_ONCE)) -> tuple[Texts, ...]:
    """Return the job's rows, each with the figures that it inherits for the named settings."""
    rows = []
    for row, tank in zip(job.tanks, calculation.tank_calculations(job, False, context), strict=True):
        inherited = {_GIVEN_ONCE[name]: tank.inputs[name] for name in names if tank and name in tank.inputs}
        rows.append({**inherited, **row})
    return tuple(rows)


def keep_to_closing_sheet(merged: JobDocument, context: ParseContext) -> JobDocument:
    """Move a figure of the closing job into its own tanks, if an opening tank would otherwise inherit it."""
    tanks = calculation.tank_calculations(merged, True, context)
    leaking = tuple(
        name
        for name, column in _GIVEN_ONCE.items()
        if any(
            tank and name in tank.inputs and column not in row for row, tank in zip(merged.opening, tanks, strict=True)
        )
    )

    def without_leaks(settings: Texts) -> Texts:
        return {name: text for name, text in settings.items() if name not in leaking}

    return merged._replace(
        tanks=rows_of(merged, context, leaking),
        settings=without_leaks(merged.settings),
        parcels={name: without_leaks(own) for name, own in merged.parcels.items()},
    )


def refuse_another_liquid(before: JobDocument, merged: JobDocument, context: ParseContext) -> None:
    """Raise if the two jobs give a parcel different commodities."""
    for name in parcels.names(before):
        then, now = (parcels.settings_of(job, name, context, len(parcels.names(job)) == 1) for job in (before, merged))
        for field in (methods.COMMODITY, *methods.OWN_FIELDS):
            was, is_now = (field.kind.show(each.get(field.name, "")) for each in (then, now))
            if was and was != is_now:
                raise InnageError(
                    f"{field.label} is {was} in the opening job, but {is_now or 'blank'} in the closing one."
                )
