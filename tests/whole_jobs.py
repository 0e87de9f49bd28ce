"""Whole jobs for tests. Each tank is at the base temperature, so its GSV is its volume and is easy to check."""

from dataclasses import replace

from innage.cargo.attendance import report, structure
from innage.cargo.document import DeclaredDocument, Stage, SurveyKey
from innage.cargo.kinds import DeclaredKind, Operation
from innage.worksheet.fields import ParseContext

CONTEXT = ParseContext()
SETTINGS = {"base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
GASOIL = {"commodity": "products", "density": "850"}
GASOLINE = {"commodity": "products", "density": "750"}
SHIP_BEFORE, SHIP_AFTER, SHORE_BEFORE, SHORE_AFTER, BARGE_BEFORE, BARGE_AFTER = (
    SurveyKey(site, stage) for site in ("ship", "shore", "barge") for stage in Stage
)


def tank(name, volume, **cells):
    return {"tank": name, "tov": str(volume), "temperature": "15", **cells}


def with_tanks(job, key, *rows):
    return job.with_survey_at(key, replace(job.survey_at(key), rows=rows))


def with_settings(job, **settings):
    return replace(job, settings={**job.settings, **settings})


def with_declared(job, value, total="gsv", parcel="", kind=DeclaredKind.BILL_OF_LADING):
    return replace(job, declared=(*job.declared, DeclaredDocument(kind, parcel, total, value)))


def new_job(operation=Operation.LOAD, **parcels):
    return replace(structure.new_job(operation, SETTINGS), parcels=parcels or {"Gasoil": GASOIL})


def loading():
    """Return a loading of gasoil in which the ship receives 1,990 m³ and the shore delivers 2,000 m³."""
    job = with_tanks(new_job(), SHIP_BEFORE, tank("1P", 10), tank("1S", "empty"))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 1000), tank("1S", 1000))
    job = with_tanks(job, SHORE_BEFORE, tank("T1", 5000))
    return with_tanks(job, SHORE_AFTER, tank("T1", 3000))


def bunkering():
    """Return a bunkering at 950 kg/m³ in which the ship receives 990 m³ and the barge delivers 992 m³.

    The delivery note has 1,000 m³ and 951 MT in vacuo.
    """
    job = new_job(Operation.BUNKERING, VLSFO={"commodity": "products", "density": "950"})
    job = with_tanks(job, SHIP_BEFORE, tank("1P", 10))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 1000))
    job = with_tanks(job, BARGE_BEFORE, tank("1", 1092))
    job = with_tanks(job, BARGE_AFTER, tank("1", 100))
    job = with_declared(job, "1000.000 m3", kind=DeclaredKind.DELIVERY_NOTE)
    return with_declared(job, "951.000 MT", "weight_vacuo", kind=DeclaredKind.DELIVERY_NOTE)


def calculate(job):
    return report.calculate(job, CONTEXT)
