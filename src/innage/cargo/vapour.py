"""Finding the mass of the vapour in one tank of liquefied gas, and refusing gas inputs where they do not apply."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal

from innage.cargo import columns, gas_warnings, settings
from innage.cargo.columns import Group
from innage.cargo.errors import CargoError, ErrorCode
from innage.cargo.model import GasReading, TankReading
from innage.engine import gas
from innage.engine.capacity import Ship, TableKind
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, decimal_places
from innage.engine.units import Quantity, degrees, rescale
from innage.gauging import observed_volume
from innage.liquids import lpg
from innage.liquids.inputs import require
from innage.worksheet.numbers import figure, term
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Worksheet

SOURCE = "gas law"
NEEDED_FOR_EVERY_TANK = (
    "is needed: vapour is counted in every LPG tank of both surveys, or in none. "
    "If a tank has no cargo vapour, set its Vapour space to Inert gas or Other cargo"
)
_ONLY_FOR_LPG = "applies only to LPG"
_GAS_CELLS = [column.name for column in columns.inputs_in(Group.GAS) if column is not columns.TANK_VOLUME]


def check_inputs(tank: TankReading, sheet: Worksheet) -> None:
    """Raise if a tank has a gas input that does not suit its commodity or its other corrections."""
    if tank.commodity and not tank.is_gas:
        for name in (*_GAS_CELLS, *(field.name for field in settings.GAS_FIELDS)):
            if name in tank.inputs:
                raise InputError(name, _ONLY_FOR_LPG)
    if tank.commodity is None and "commodity" not in tank.inputs:
        is_unnamed_liquid = "vcf" in tank.inputs or "typed_vcf" in tank.inputs
        if tank.gas.has_cargo_vapour or (is_unnamed_liquid and tank.gas != GasReading()):
            raise InputError("commodity", "is needed: the gas readings apply only to LPG")
    if tank.gas.tank_volume and tank.commodity and not tank.is_gas:
        sheet.warnings.append(gas_warnings.TankVolumeNotUsed())
    if tank.gas.shrinkage and tank.has_shell_correction:
        raise InputError(
            "shrinkage", "must be left out when there is a shell correction, because both correct the same thing"
        )
    if tank.has_roof_correction and (name := next((name for name in _GAS_CELLS if name in tank.inputs), "")):
        raise InputError(name, "must be left out for a tank with a floating roof")


def missing_inputs(tank: TankReading, site_counts_vapour: bool) -> tuple[CargoError, ...]:
    """Return an error for each blank input that the tank's vapour needs."""
    if tank.gas.has_cargo_vapour:
        reasons = dict.fromkeys(("vapour_temperature", "vapour_pressure"), "is needed to weigh the vapour")
        reasons["molar_mass"] = "is needed to weigh the vapour: take it from the certificate of quality"
    elif site_counts_vapour and tank.lacks_vapour:
        reasons = {"vapour_temperature": NEEDED_FOR_EVERY_TANK}
    else:
        return ()
    return tuple(CargoError(ErrorCode.MISSING, name, why) for name, why in reasons.items() if name not in tank.inputs)


def mass_kg(tank: TankReading, ship: Ship | None, tov: Quantity, sheet: Worksheet) -> Decimal:
    """Return the unrounded mass of the cargo's vapour above the `tov`, and record its volume, pressure and density."""
    reading = tank.gas
    lpg.withdraw_liquid_only(sheet)
    if not reading.has_cargo_vapour:
        if reading.tank_volume:
            _record_tank_volume(tank, ship, tov, sheet)
        held = columns.VAPOUR_SPACE.field.kind.show(reading.vapour_space or "")
        sheet.step("Vapour", f"{held} is not counted", "", "0", "kg", "")
        return Decimal(0)

    full = _record_tank_volume(tank, ship, tov, sheet)
    shrinkage = reading.vapour_shrinkage or Decimal(1)
    if reading.shrinkage and not reading.vapour_shrinkage:
        sheet.warnings.append(gas_warnings.NoVapourShrinkage())
    volume = gas.vapour_volume(full, tov.number, shrinkage)
    sheet.quantity(columns.VAPOUR_VOLUME.name, columns.VAPOUR_VOLUME.label, volume, tov.unit)
    numbers = f"({figure(full, 15)} − {figure(tov.number, 15)}) × {shrinkage}"
    sheet.step("Vapour volume", "(Volume at 100 % − TOV) × vapour shrinkage", numbers, volume, tov.unit, "")

    density = _density(tank, sheet)
    cubic_metres = rescale(Quantity(volume, tov.unit), "m3")
    mass = cubic_metres * density
    sheet.step("Vapour mass", "m³ × kg/m³", f"{figure(cubic_metres, 15)} × {figure(density, 15)}", mass, "kg", "")
    return mass


def _record_tank_volume(tank: TankReading, ship: Ship | None, tov: Quantity, sheet: Worksheet) -> Decimal:
    """Record and return the volume at 100 % in the unit of the `tov`. A typed one replaces that of the tables."""
    typed = tank.gas.tank_volume
    in_tables = top_of_table(tank, ship)
    volume = typed or in_tables
    if volume is None:
        raise InputError("tank_volume", "is needed to find the volume of the vapour")
    if typed and in_tables:
        last_digit = Decimal(1).scaleb(-min(max(decimal_places(typed.number), 0), TABLE_1[typed.unit]))
        if abs(rescale(in_tables, typed.unit) - typed.number) > last_digit:
            sheet.warnings.append(gas_warnings.TankVolumeDiffers(in_tables))
    full = rescale(volume, tov.unit)
    if not full:
        raise InputError("tank_volume", "must be more than 0")
    if tov.number > full:
        limit = f"{figure(volume.number)} {pretty(volume.unit)}"
        raise InputError("tov", f"must not be more than the tank's volume at 100 %, {limit}")
    source = "typed" if typed else "the top of the capacity table"
    sheet.quantity(columns.TANK_VOLUME.name, columns.TANK_VOLUME.label, full, tov.unit, source)
    if not typed:
        sheet.step("Volume at 100 %", "The top of the capacity table", "", full, tov.unit, "")
    return full


def top_of_table(tank: TankReading, ship: Ship | None) -> Quantity | None:
    if ship:
        with suppress(InputError):  # The tables lack this tank.
            table = observed_volume.tank_of(ship, tank.typed_name).tables[TableKind.VOLUMES]
            return Quantity(table.full, table.unit) if table.full else None
    return None


def _density(tank: TankReading, sheet: Worksheet) -> Decimal:
    reading = tank.gas
    temperature = require(reading.vapour_temperature, "vapour_temperature")
    kelvins = gas.kelvin(temperature)
    if kelvins <= 0:
        raise InputError("vapour_temperature", "must be above absolute zero")
    pressure = _absolute_pressure(reading, sheet)
    molar_mass = require(reading.molar_mass, "molar_mass")
    sheet.warnings += _unusual_inputs(tank, temperature, pressure, molar_mass)

    density = gas.vapour_density(kelvins, pressure, molar_mass, reading.z)
    sheet.result(columns.VAPOUR_DENSITY.name, columns.VAPOUR_DENSITY.label, density, 4, "kg/m3", SOURCE)
    typed = f"{figure(temperature.number)} {pretty(temperature.unit)}"
    sheet.step("Vapour temperature", "T = °C + 273.15", typed, kelvins, "K", "")
    template = f"({gas.STANDARD_KELVIN} / {{}}) × ({{}} / {gas.STANDARD_BAR}) × ({{}} / {gas.MOLAR_VOLUME}) / {{}}"
    numbers = template.format(*map(figure, (kelvins, pressure, molar_mass, reading.z)))
    sheet.step("Vapour density", template.format("T", "P", "M", "Z"), numbers, density, "kg/m3", SOURCE)
    return density


def _unusual_inputs(
    tank: TankReading, temperature: Quantity, absolute_bar: Decimal, molar_mass: Decimal
) -> Iterator[CalculationWarning]:
    """Yield a warning for each input of the gas law that is possible, but is unlikely to be right."""
    lightest, heaviest = gas_warnings.USUAL_MOLAR_MASSES
    if not lightest <= molar_mass <= heaviest:
        yield gas_warnings.UnusualMolarMass(molar_mass)

    lowest, highest = gas_warnings.USUAL_COMPRESSIBILITIES
    if not lowest <= tank.gas.z <= highest:
        yield gas_warnings.UnusualCompressibility(tank.gas.z)
    if tank.gas.compressibility is None and absolute_bar > gas_warnings.MAX_IDEAL_BAR:
        yield gas_warnings.IdealGasAssumed()
    if absolute_bar > gas_warnings.MAX_USUAL_BAR:
        yield gas_warnings.UnusualVapourPressure()

    celsius = degrees(temperature, "C")
    if celsius > gas_warnings.MAX_USUAL_CELSIUS:
        yield gas_warnings.HotVapour()
    elif tank.temperature and abs(celsius - degrees(tank.temperature, "C")) > gas_warnings.MAX_PHASE_SPREAD:
        yield gas_warnings.VapourFarFromLiquid()


def _absolute_pressure(reading: GasReading, sheet: Worksheet) -> Decimal:
    typed = require(reading.vapour_pressure, "vapour_pressure")
    pressure = gas.absolute_bar(typed, reading.atmosphere_bar)
    if pressure <= 0:
        raise InputError("vapour_pressure", "must be more than 0 bar absolute")
    sheet.result(columns.ABSOLUTE_PRESSURE.name, columns.ABSOLUTE_PRESSURE.label, pressure, 5, "bara", "")
    if typed.unit in gas.GAUGE_UNITS:
        numbers = f"{term(gas.bar(typed))} + {figure(reading.atmosphere_bar)}"
        sheet.step("Vapour pressure", "P = bar gauge + atmosphere", numbers, pressure, "bara", "")
    else:
        numbers = f"{figure(typed.number)} {typed.unit}"
        sheet.step("Vapour pressure", "P, in bar absolute", numbers, pressure, "bara", "")
    return pressure
