"""The tables of a quantity report, as the window, the command line and the export show them."""

from innage.cargo import columns, flat
from innage.cargo.columns import Group
from innage.cargo.quantities import IN_TRADE_UNITS, TRADE_MEASUREMENTS, Basis, Measurement, Phase, Quantities, Total
from innage.cargo.report import gas, gauge_tables, tank_table
from innage.cargo.report.tank_table import SurveyPart, TankColumn, Tanks
from innage.cargo.results import JobReport, TankReport
from innage.cargo.settings import PARCEL_FIELDS
from innage.engine.rounding import significant
from innage.worksheet.calculation import Cell, Table, TableRole
from innage.worksheet.unit_names import BASE_NAMES, pretty

TRADE_UNITS_NOTE = "Conversions between 60 °F and 15 °C, and to weights, follow API MPMS 11.5.1."


def every_table(report: JobReport) -> list[Table]:
    parts = tank_table.survey_parts(report.site)
    base = report.job.contract.base
    tables = []
    for part in parts:
        tables += [*gauge_tables.gauges(part, report.context.mark), *temperatures(part)]
        tables += _liquid_and_vapour(part, base) if gas.is_counted(part.tanks) else [tanks(part, base)]
    if report.site.subtotals:
        tables.append(_parcels(report))
    tables.append(summary(report))
    for part in parts:
        tables += [*gauge_tables.rows_used(part, report.context.mark), corrections(part), _factors(part, base)]
    of_methods = (table for tank in report.site.tanks for table in tank.tables if table.role is not TableRole.ROWS_USED)
    tables += dict.fromkeys(table._replace(role=TableRole.DETAIL) for table in of_methods)
    return [table for table in tables if len(table.headings) > 1]


def summary(report: JobReport) -> Table:
    """Return the gross and net totals in barrels, cubic metres, metric tons and long tons."""
    rows: list[tuple[Cell, ...]] = []
    for name, quantities in _summary_lines(report):
        for basis, measurements in IN_TRADE_UNITS.items():
            results = map(quantities.get, measurements)
            label = f"{name} {basis}" if name else basis.capitalize()
            rows.append((label, *(result.value if result else "" for result in results)))
    base = report.job.contract.base
    headings = ("", *(trade_heading(measurement, base) for measurement in IN_TRADE_UNITS[Basis.GROSS]))
    note = gas.VOLUMES_AND_WEIGHTS if report.site.sums.outcome.counts_vapour else ""
    return Table("Totals in the trade's units", headings, tuple(rows), note, role=TableRole.TOTALS)


def _summary_lines(report: JobReport) -> list[tuple[str, Quantities]]:
    """Return the label and the quantities of each line of the summary.

    Several parcels have a line each, and one for their sum. A transfer of one parcel has a line for each survey, and
    one for the quantity transferred. Any other job has a single line.
    """
    site = report.site
    if site.subtotals:
        suffix = ", transferred" if site.is_transfer else ","
        lines = [(parcel.id.label + suffix, parcel.totals.outcome) for parcel in site.subtotals]
        return [*lines, ("All parcels" + suffix, site.sums.outcome)]
    if site.is_transfer:
        lines = [(stage.value, quantities) for stage, quantities in site.sums.by_stage.items()]
        return [*lines, ("Transferred", site.sums.outcome)]
    return [("", site.sums.outcome)]


def _parcels(report: JobReport) -> Table:
    """Return a table of each parcel's settings and its comparison."""
    parcels = report.site.subtotals
    shown = [TankColumn("Parcel", [parcel.id.label for parcel in parcels])]
    for field in PARCEL_FIELDS:
        inputs = (parcel.parcel.inputs.get(field.name) for parcel in parcels)
        shown.append(TankColumn(field.label, [entry.shown(report.context) if entry else "" for entry in inputs]))
    comparisons = [flat.comparison_results(parcel.comparison) for parcel in parcels]
    for key, result in max(comparisons, key=len).items():
        shown.append(tank_table.of_results(result.label, [results.get(key) for results in comparisons]))
    return tank_table.without_totals("Parcels", shown, TableRole.OTHER)


def trade_heading(measurement: Measurement, base: str) -> str:
    """Return a unit of the trade with its medium or its base, such as "MT in air" or "bbl at 60 °F"."""
    if measurement.total.medium:
        return f"{measurement.unit} in {measurement.total.medium}"
    return f"{pretty(measurement.unit)} at {BASE_NAMES[trade_base(measurement.unit, base)]}"


def trade_base(volume_unit: str, job_base: str) -> str:
    """Return the base of a volume in the trade's units: 60 °F for barrels, and a metric base for cubic metres."""
    if volume_unit == "bbl":
        return "60F"
    return "15C" if job_base == "60F" else job_base


def declared_base(volume_unit: str, job_unit: str, job_base: str) -> str:
    """Return the base of a declared volume: the job's if it is in the job's unit, and otherwise the trade's."""
    return job_base if volume_unit == job_unit else trade_base(volume_unit, job_base)


def tanks(part: SurveyPart, base: str) -> Table:
    note = f"GSV, NSV and TCV are at {BASE_NAMES[base]}. {rounding_note(part.tanks)}"
    shown = [tank_table.main_column(part.tanks, column) for column in columns.columns_in(Group.PARCEL, Group.MAIN)]
    return tank_table.with_totals(part.heading("tanks"), part, shown, note, TableRole.TANKS)


def _liquid_and_vapour(part: SurveyPart, base: str) -> list[Table]:
    """Return the table of tanks in two parts: the liquid, and then the vapour with the weights of both."""
    liquid = []
    for column in columns.columns_in(Group.PARCEL, Group.MAIN):
        if column not in columns.WEIGHTS:
            liquid.append(tank_table.main_column(part.tanks, column))
        if column is columns.FREE_WATER:
            liquid.append(gas.shrinkage_column(part.tanks))
    liquid.append(gas.phase_column(part.tanks, Phase.LIQUID))
    vapour = [*gas.vapour_columns(part.tanks), gas.total_column(part.tanks, Total.WEIGHT_AIR)]
    note = f"GSV, NSV and TCV are at {BASE_NAMES[base]}."
    return [
        tank_table.with_totals(part.heading("liquid"), part, liquid, note, TableRole.TANKS),
        tank_table.with_totals(part.heading(gas.TABLE_TITLE), part, vapour, rounding_note(part.tanks), TableRole.TANKS),
    ]


def temperatures(part: SurveyPart) -> list[Table]:
    """Return a table of the top, middle and bottom temperatures, if any tank has them."""
    if not any(tank.reading.level_temperatures for tank in part.tanks):
        return []
    shown = tank_table.of_columns(part.tanks, [*columns.LEVEL_TEMPERATURES, columns.TEMPERATURE])
    return [tank_table.with_totals(part.heading("temperatures"), part, shown, "", TableRole.OTHER)]


def rounding_note(tank_reports: Tanks) -> str:
    unrounded = [tank.vcf.unrounded for tank in tank_reports if tank.vcf]
    exception = ""
    if any(unrounded):
        exception = ", but the VCF is unrounded" if all(unrounded) else ", but some VCFs are unrounded"
    rounding = gas.ROUNDING_NOTE if gas.is_counted(tank_reports) else "Volumes are carried unrounded and rounded once."
    return f"Factors are used as printed{exception}. {rounding} Totals are the sums of the printed rows."


def corrections(part: SurveyPart) -> Table:
    """Return the inputs and factors that are needed to repeat each tank, and that the table of tanks lacks."""
    shown = []
    for column in (columns.TOV, columns.FREE_WATER):
        typed = tank_table.of_input(part.tanks, column)
        used = tank_table.main_column(part.tanks, column)
        hides_a_digit = any(cell not in ("", rounded) for cell, rounded in zip(typed.cells, used.cells, strict=True))
        if hides_a_digit:
            shown.append(typed._replace(heading=typed.heading.replace("\n", " as typed\n")))
    shown += tank_table.of_columns(part.tanks, [*columns.inputs_in(Group.SHORE), columns.CTSH, columns.ROOF])
    if not gas.is_counted(part.tanks):  # Otherwise it is in the table of the liquid.
        shown.append(gas.shrinkage_column(part.tanks))
    shown.append(TankColumn("VCF as used", [_unrounded_vcf(tank) for tank in part.tanks]))
    return tank_table.with_totals(part.title("Corrections"), part, shown, "", TableRole.DETAIL)


def _unrounded_vcf(tank: TankReport) -> Cell:
    return significant(tank.vcf.exact, 15) if tank.vcf and tank.vcf.unrounded else ""


def _factors(part: SurveyPart, base: str) -> Table:
    shown = tank_table.of_columns(part.tanks, [*columns.results_in(Group.FACTOR), *gas.FACTOR_COLUMNS])
    for measurement in TRADE_MEASUREMENTS:
        heading = f"{measurement.total.basis.capitalize()}\n{trade_heading(measurement, base)}"
        shown.append(tank_table.of_measurement(part.tanks, measurement, heading))
    title = part.title("Factors and the trade's units")
    return tank_table.with_totals(title, part, shown, TRADE_UNITS_NOTE, TableRole.TRADE)
