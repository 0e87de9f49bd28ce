"""What the reports print about a liquefied gas whose vapour is counted: its columns, its labels and its method."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from innage.cargo import columns
from innage.cargo.columns import InputColumn
from innage.cargo.identity import ParcelId
from innage.cargo.model import GasReading
from innage.cargo.quantities import Basis, Measurement, Phase, Quantities, Total
from innage.cargo.report import tank_table
from innage.cargo.report.tank_table import TankColumn, Tanks
from innage.cargo.results import TankReport
from innage.worksheet.calculation import Fact
from innage.worksheet.numbers import figure, grouped, plain, restate

BOTH_PHASES = "liquid and vapour"
VOLUMES_AND_WEIGHTS = "Volumes are of the liquid alone. Gross, net and total weights are of liquid and vapour."
TABLE_TITLE = "vapour and total"
ROUNDING_NOTE = "Volumes and the vapour's density are carried unrounded. Each tank's two weights are rounded once."
OPPOSITE_NOTE = "A negative weight of liquid or vapour means that it moved in the opposite direction."
# The usual order of API MPMS 12.1.1 has no vapour, and Innage follows no standard for it.
METHOD = "the liquid in the order of API MPMS 12.1.1, and the vapour by the gas law"
FACTS = (Fact.PHASES, Fact.VAPOUR, Fact.INERT_GAS, Fact.OTHER_VAPOUR)
FACTOR_COLUMNS = (columns.ABSOLUTE_PRESSURE, columns.AIR_RATIO)  # These are only in the appendix.
_NOT_COUNTED = {columns.INERT_GAS: Fact.INERT_GAS, columns.OTHER_VAPOUR: Fact.OTHER_VAPOUR}


def is_counted(tanks: Iterable[TankReport]) -> bool:
    return any(tank.counts_vapour for tank in tanks)


def label(total: Total | Phase, counts_vapour: bool) -> str:
    """Return the short label of a figure. If vapour is counted, it says whether the figure includes the vapour."""
    if isinstance(total, Phase) or not counts_vapour or total is Total.FREE_WATER:
        return total.short_label
    if not total.is_weight:
        return f"Liquid {total.short_label}"
    return f"Total in {total.medium}" if total.basis is Basis.GROSS else total.short_label


def long_label(total: Total, counts_vapour: bool) -> str:
    """Return the full label of a total. If vapour is counted, it says whether the total includes the vapour."""
    if not counts_vapour:
        return total.label
    return f"{total.label}, {BOTH_PHASES if total.is_weight else 'liquid'}"


def with_phases(totals: Sequence[Total], counts_vapour: bool) -> list[Total | Phase]:
    """Return the figures to list. If vapour is counted, its two phases lead to the weights, of which vacuo is first."""
    if not counts_vapour:
        return list(totals)
    volumes = [total for total in totals if not total.is_weight]
    weights = [total for total in Total if total.is_weight and total in totals]
    return [*volumes, *Phase, *weights]


def value(quantities: Quantities, total: Total | Phase) -> Decimal | None:
    """Return a figure. If these quantities do not count vapour, it is None, and all their weight is liquid."""
    if total is Phase.VAPOUR and not quantities.counts_vapour:
        return None
    return quantities.with_phases()[total].value


def phase_lines(quantities: Quantities, mark: str) -> list[str]:
    """Return a line for each phase, such as "Vapour: 1.693 MT in vacuo". There are none unless vapour is counted."""
    weights = {phase: quantities[phase] for phase in Phase} if quantities.counts_vapour else {}
    return [
        f"{phase.name.capitalize()}: {grouped(one.value, mark)} {one.unit} in vacuo" for phase, one in weights.items()
    ]


def opposite_note(moved: Iterable[Quantities | None]) -> str:
    """Return the sentence that explains phases that moved in opposite directions, or "" if none did."""
    counted = [quantities for quantities in moved if quantities and quantities.counts_vapour]
    return OPPOSITE_NOTE if any(one[Phase.LIQUID].value * one[Phase.VAPOUR].value < 0 for one in counted) else ""


def shrinkage_column(tanks: Tanks, column: InputColumn = columns.SHRINKAGE) -> TankColumn:
    """Return a column of typed shrinkage factors. Its heading has no line for a unit."""
    typed = tank_table.of_input(tanks, column)
    return typed._replace(heading=column.label)


def phase_column(tanks: Tanks, phase: Phase) -> TankColumn:
    results = [tank.quantities.with_phases()[phase] for tank in tanks]
    heading = f"{phase.name.capitalize()}\n{results[0].unit} in vacuo"
    return TankColumn(heading, [result.value for result in results], phase.value)


def total_column(tanks: Tanks, total: Total) -> TankColumn:
    """Return a gross weight of both phases, in the job's unit."""
    unit = tanks[0].quantities[total].unit
    return tank_table.of_measurement(tanks, Measurement(total), f"Total\n{unit} in {total.medium}")


def vapour_columns(tanks: Tanks) -> list[TankColumn]:
    """Return the columns that lead from each tank's vapour readings to its total weight in vacuo."""
    spaces = [tank.reading.gas.vapour_space for tank in tanks]
    shown = [tank_table.of_input(tanks, columns.VAPOUR_SPACE)] if _NOT_COUNTED.keys() & spaces else []
    volume_label = columns.TANK_VOLUME.label.replace(" %", "\u00a0%")  # A narrow heading breaks at each space.
    return [
        *shown,
        tank_table.of_results(volume_label, [tank.result(columns.TANK_VOLUME) for tank in tanks]),
        shrinkage_column(tanks, columns.VAPOUR_SHRINKAGE),
        tank_table.of_column(tanks, columns.VAPOUR_VOLUME),
        *tank_table.of_columns(tanks, (columns.VAPOUR_TEMPERATURE, columns.VAPOUR_PRESSURE, columns.VAPOUR_DENSITY)),
        phase_column(tanks, Phase.VAPOUR),
        total_column(tanks, Total.WEIGHT_VACUO),
    ]


def facts(surveys: Mapping[str, Tanks], mark: str) -> dict[Fact, str]:
    """Return how the vapour was weighed, and the tanks in which it is not cargo. `surveys` are by their names."""
    tanks = [tank for survey in surveys.values() for tank in survey]
    if not is_counted(tanks):
        return {}
    weighed = {
        tank.parcel_id: _constants(tank.reading.gas, mark) for tank in tanks if tank.reading.gas.has_cargo_vapour
    }
    found = {Fact.PHASES: VOLUMES_AND_WEIGHTS, Fact.VAPOUR: _by_parcel(weighed)}
    for space, fact in _NOT_COUNTED.items():
        if names := _tanks_with(space, surveys):
            found[fact] = f"In {names}. It is not counted."
    return {fact: text for fact, text in found.items() if text}


def air_convention(tanks: Tanks, convention: str, mark: str) -> str:
    """Return how the weights in air were found: by the job's `convention`, unless a parcel has an air factor."""
    texts = {}
    for tank in tanks:
        factor = tank.reading.gas.air_factor
        if factor:
            texts[tank.parcel_id] = f"Weight in vacuo × {plain(factor, mark)}"
        elif tank.counts_vapour and tank.result(columns.AIR_RATIO):
            texts[tank.parcel_id] = f"{convention}, with the liquid's ratio of air to vacuo for the vapour too"
        elif tank.holds_oil:
            texts[tank.parcel_id] = convention
    return _by_parcel(texts) or convention


def _constants(reading: GasReading, mark: str) -> str:
    assert reading.molar_mass is not None
    atmosphere = restate(figure(reading.atmosphere_bar, 6), ".", mark)
    molar_mass = plain(reading.molar_mass, mark)
    return f"Molar mass {molar_mass} kg/kmol, Z = {plain(reading.z, mark)}, atmosphere {atmosphere} bar"


def _by_parcel(texts: Mapping[ParcelId, str]) -> str:
    """Return the text that all the parcels share, or else each parcel's after its name."""
    if len(set(texts.values())) == 1:
        return next(iter(texts.values()))
    return ". ".join(f"{parcel.label}: {text}" for parcel, text in texts.items())


def _tanks_with(space: str, surveys: Mapping[str, Tanks]) -> str:
    names: dict[str, list[str]] = defaultdict(list)
    for survey, tanks in surveys.items():
        for tank in tanks:
            if tank.reading.gas.vapour_space == space:
                names[f" ({survey.lower()})" if len(surveys) > 1 else ""].append(tank.name)
    return " and in ".join(", ".join(tanks) + survey for survey, tanks in names.items())
