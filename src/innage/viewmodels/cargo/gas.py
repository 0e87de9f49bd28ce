"""What the Cargo tab shows only for LPG: where its inputs are typed, and the values that blank ones stand for."""

from collections.abc import Sequence
from decimal import Decimal

from innage.cargo import columns, parcels, settings, vapour
from innage.cargo.attendance import job_parcels
from innage.cargo.columns import Group
from innage.cargo.document import JobDocument
from innage.cargo.identity import ParcelId
from innage.cargo.results import TankReport
from innage.engine import gas
from innage.engine.capacity import Ship
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import Quantity, rescale
from innage.viewmodels.job.form import JobForm
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.numbers import figure, localize, plain
from innage.worksheet.unit_names import pretty

NAMES = frozenset(column.name for column in columns.columns_in(Group.GAS))
# The other gas inputs are needed by only some tanks, and are in the tank's pane.
GRID_INPUTS = (columns.TANK_VOLUME, columns.SHRINKAGE, columns.VAPOUR_TEMPERATURE, columns.VAPOUR_PRESSURE)
SETTINGS = tuple(field.name for field in settings.GAS_FIELDS)
NO_SHRINKAGE = "1.00000"


def is_gas(job: JobDocument, parcel: ParcelId, context: ParseContext) -> bool:
    return settings.is_gas({"commodity": parcels.commodity_of(job, parcel, context)}, context)


def has_gas(job: JobDocument, context: ParseContext) -> bool:
    return any(is_gas(job, parcel, context) for parcel in job_parcels.listed(job))


def default_cells(tank: TankReport, ship: Ship | None, volume_unit: str, mark: str) -> Texts:
    """Return the values that an LPG tank uses for its blank cells: the top of its capacity table, and no shrinkage."""
    defaults = {columns.SHRINKAGE.name: localize(NO_SHRINKAGE, mark)}
    if top := vapour.top_of_table(tank.reading, ship):
        unit = volume_unit or top.unit
        number = top.number if unit == top.unit else round_half_up(rescale(top, unit), TABLE_1[unit])
        defaults[columns.TANK_VOLUME.name] = f"{plain(number, mark)} {'' if volume_unit else pretty(unit)}".strip()
    return {name: text for name, text in defaults.items() if name not in tank.reading.inputs}


def conventions(tanks: Sequence[TankReport], air_convention: str, mark: str) -> list[str]:
    """Return how the tanks are weighed in air, and the molar mass and the Z of their vapour, each as a few words."""
    readings = [tank.reading.gas for tank in tanks]
    words = [
        localize(f"air factor {reading.air_factor}", mark) if reading.air_factor else air_convention
        for reading in readings
    ]
    words += [
        localize(f"M {reading.molar_mass}, Z {reading.z}", mark)
        for reading in readings
        if reading.has_cargo_vapour and reading.molar_mass
    ]
    return list(dict.fromkeys(words))


def placeholders(form: JobForm, parcel: ParcelId | None = None) -> Texts:
    """Return what each blank gas setting shows: the value that it inherits from the job, or else its default."""
    atmosphere_unit = form.units[settings.ATMOSPHERE.name]
    atmosphere = gas.STANDARD_BAR / gas.bar(Quantity(Decimal(1), atmosphere_unit))
    defaults = {
        settings.MOLAR_MASS.name: "From the certificate",
        settings.COMPRESSIBILITY.name: "1",
        settings.ATMOSPHERE.name: figure(atmosphere, 6),
        settings.AIR_FACTOR.name: _calculated_air_factor(form, parcel),
    }
    texts = {name: localize(text, form.context.mark) for name, text in defaults.items()}
    of_job = form.cargo.document.settings if parcel and parcel.name else {}
    return texts | {name: of_job[name] for name in SETTINGS if of_job.get(name)}


def _calculated_air_factor(form: JobForm, parcel: ParcelId | None) -> str:
    """Return the ratio of air to vacuo that the job's convention gives, if it is the same for all the tanks."""
    tanks = (tank for result in form.cargo.report.surveys.values() for tank in result.survey.tanks)
    ratios = (tank.result(columns.AIR_RATIO) for tank in tanks if parcel is None or tank.parcel_id == parcel)
    values = {ratio.value for ratio in ratios if ratio}
    return str(values.pop()) if len(values) == 1 else "From the density"
