"""A quantity on board (OBQ or ROB) by its class: liquid, non-liquid or free water."""

from decimal import Decimal
from math import ceil

from innage.cargo import columns
from innage.cargo.quantities import Total
from innage.cargo.report.tank_table import TankColumn, Tanks
from innage.cargo.results import TankReport
from innage.engine.units import Quantity
from innage.gauging.fields import FREE_WATER, LIQUID, NON_LIQUID
from innage.worksheet.calculation import Cell, Result, Table
from innage.worksheet.unit_names import pretty

LABELS = {LIQUID: "Liquid", NON_LIQUID: "Non-liquid", FREE_WATER: "Free water"}
_FOUND = {columns.INERT_GAS: "No liquid, inert gas", columns.OTHER_VAPOUR: "No liquid, vapour of another cargo"}
_MAX_DRY_TANKS_IN_A_STRIP = 24


def by_class(tank: TankReport) -> dict[str, Decimal]:
    """Return the observed volume of each class. A tank that is not marked has been calculated as a liquid."""
    tov = tank.quantities[Total.TOV].value
    water = tank.quantities[Total.FREE_WATER].value
    volumes = dict.fromkeys(LABELS, tov * 0)  # This zero has the decimal places of a volume.
    volumes[FREE_WATER] += water
    volumes[tank.reading.residue or LIQUID] += tov - water
    return volumes


def totals(tanks: Tanks) -> dict[str, Decimal]:
    volumes = [by_class(tank) for tank in tanks]
    return {name: sum((of_tank[name] for of_tank in volumes), Decimal(0)) for name in LABELS}


def are_dry(tanks: Tanks) -> bool:
    """Return whether nothing was found. A dip counts even if its volume is too small to print, as does vapour."""
    for tank in tanks:
        innage = tank.reading.inputs.get(columns.INNAGE.name)
        has_dip = innage is not None and isinstance(innage.value, Quantity) and innage.value.number > 0
        if has_dip or tank.quantities[Total.TOV].exact or tank.reading.gas.has_cargo_vapour:
            return False
    return True


def class_columns(tanks: Tanks) -> list[TankColumn]:
    unit = pretty(tanks[0].quantities[Total.TOV].unit)
    volumes = [by_class(tank) for tank in tanks]
    return [
        TankColumn(f"{label}\n{unit}", [of_tank[name] for of_tank in volumes], is_summed=True)
        for name, label in LABELS.items()
    ]


def large_figures(tanks: Tanks) -> list[Result]:
    """Return the total of each class, and their sum."""
    unit = tanks[0].quantities[Total.TOV].unit
    volumes = {LABELS[name]: volume for name, volume in totals(tanks).items()}
    volumes["Total observed"] = sum(volumes.values(), Decimal(0))
    return [Result(label, volume, volume, unit, "") for label, volume in volumes.items()]


def dry_table(tanks: Tanks) -> Table:
    """Return the list of empty tanks. A long list is set in strips, side by side."""
    strips = min(ceil(len(tanks) / _MAX_DRY_TANKS_IN_A_STRIP), 3)
    height = ceil(len(tanks) / strips)
    rows = []
    for top in range(height):
        cells: list[Cell] = [
            text
            for tank in tanks[top::height]
            for text in (tank.name, _FOUND.get(tank.reading.gas.vapour_space or "", "Empty"))
        ]
        rows.append((*cells, *[""] * (2 * strips - len(cells))))
    return Table("Tanks", (columns.TANK.label, "Found") * strips, tuple(rows))
