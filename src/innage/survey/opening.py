"""A saved job as the opening sheet of another."""

from innage.engine.errors import InnageError
from innage.liquids import methods
from innage.survey import parcels, report
from innage.survey.job import Job
from innage.worksheet.fields import Context, Texts

_GIVEN_ONCE = {"density": "density", "sediment": "sediment", "vcf": "typed_vcf"}  # each with its column
OWN = (*_GIVEN_ONCE, "commodity", *(field.name for field in methods.OWN_FIELDS))


def rows_of(before: Job, context: Context) -> tuple[Texts, ...]:
    """Each with what its job gave once for all, since the closing job's settings will take the place of those."""
    tanks = report.tank_calculations(before, False, context)
    return tuple(
        {**{column: tank.inputs[name] for name, column in _GIVEN_ONCE.items() if name in tank.inputs}, **row}
        if tank
        else row
        for row, tank in zip(before.tanks, tanks, strict=True)
    )


def refuse_another_liquid(before: Job, merged: Job, context: Context) -> None:
    """The two sheets of a job share each parcel's commodity."""
    for name in parcels.names(before):
        then, now = (parcels.settings_of(job, name, context, len(parcels.names(job)) == 1) for job in (before, merged))
        for field in (methods.COMMODITY, *methods.OWN_FIELDS):
            was, is_now = (field.kind.show(each.get(field.name, "")) for each in (then, now))
            if was and was != is_now:
                raise InnageError(
                    f"{field.label} is {was} in the opening job, but {is_now or 'blank'} in the closing one."
                )
