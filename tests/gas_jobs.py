"""A discharge of propane, for the tests of the window and of its view-models."""

from dataclasses import replace

from whole_jobs import SHIP_BEFORE, new_job, with_tanks

from innage.cargo.kinds import Operation

PROPANE = {"commodity": "lpg", "density": "507.6", "molar_mass": "44.097"}
VAPOUR = {"vapour_temperature": "25", "vapour_pressure": "8.5 barg", "vapour_shrinkage": "1.00017"}
FULL = {"tank": "1", "tov": "1650", "temperature": "25", "shrinkage": "1.00017", **VAPOUR}


def discharge(*rows, **parcels):
    """Return a discharge of propane from tank 1, which holds 1,750 m³, with these rows in its first survey."""
    job = new_job(Operation.DISCHARGE, **(parcels or {"Propane": PROPANE}))
    job = job.with_site(replace(job.site_with("ship"), tanks={"1": {"tank_volume": "1750"}}))
    return with_tanks(job, SHIP_BEFORE, *(rows or [FULL]))
