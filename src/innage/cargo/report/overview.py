"""A report as one `Calculation`, for the renderers that the calculators also use: text, clipboard and JSON."""

from collections.abc import Hashable, Mapping

from innage.cargo import flat, settings
from innage.cargo.document import Stage
from innage.cargo.report import gas, tables
from innage.cargo.results import JobReport, SiteReport, TankReport
from innage.gauging import observed_volume
from innage.liquids.air import AIR_CONVENTION
from innage.worksheet.calculation import Calculation, Fact, Step
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.worksheet import Worksheet

DRAFT_NAMES = {field.name for field in flat.SURVEY_FIELDS}
DRAFT_FACTS = {Fact.OPENING_TRIM, Fact.OPENING_LIST, Fact.TRIM, Fact.LIST}
_TRIM_AND_LIST = {Stage.BEFORE: (Fact.OPENING_TRIM, Fact.OPENING_LIST), Stage.AFTER: (Fact.TRIM, Fact.LIST)}


def of_job(report: JobReport) -> Calculation:
    """Return the overview of a report that has totals, and that was calculated with its working."""
    site = report.site
    return Calculation(
        calculator=report.calculator,
        title=report.title,
        inputs={name: entry.text for name, entry in flat.inputs_of(report.job).items()},
        context=report.context,
        stated=stated(report),
        facts=facts(report),
        standards=standards(site),
        results=flat.results(site.sums, site.comparison),
        working=working(site),
        warnings=report.warnings,
        errors={},
        tables=tuple(tables.every_table(report)),
    )


def of_tank(tank: TankReport, context: ParseContext) -> Calculation:
    """Return one tank's results, working and warnings."""
    return Calculation(
        calculator="tank",
        title="Tank",
        inputs={name: entry.text for name, entry in tank.reading.inputs.items()},
        context=context,
        stated={},
        facts=tank.facts,
        standards=tank.standards,
        results=tank.results,
        working=tank.working,
        warnings=tank.warnings,
        errors={error.field: error.reason for error in tank.errors},
    )


def stated(report: JobReport) -> dict[str, tuple[str, str]]:
    """Return the label and the text of each setting that is worth printing, by its name."""
    job = report.job
    inputs = flat.inputs_of(job)
    omitted = {name for name in inputs if name.endswith("_unit")}  # The tables have the units in their headings.
    if not (job.declared or any(parcel.declared for parcel in job.parcels)):
        omitted.add("tolerance")
    if all(parcel.commodity and not parcel.commodity.edition for parcel in job.parcels):
        omitted.add("edition")
    if gas.is_counted(report.site.tanks):
        omitted |= {field.name for field in settings.GAS_FIELDS}  # The facts give them as they were used.
    if job.has_several_parcels:
        omitted.add("commodity")  # Each parcel states its own.
    return {
        name: (entry.field.label, entry.shown(job.context)) for name, entry in inputs.items() if name not in omitted
    }


def facts(report: JobReport) -> dict[Fact, str]:
    """Return the trims and lists, the tables used, the base, the convention for air, and how any vapour is counted."""
    site = report.site
    contract = report.job.contract
    sheet = Worksheet()
    for survey in site.surveys:
        observed_volume.state_trim_and_list(sheet, survey.survey.trim_list, *_TRIM_AND_LIST[survey.stage])
    if site.site.ship and any(row.tank for row in site.rows_used):
        observed_volume.state_tables(sheet, site.site.ship)
    if vcf_tables := dict.fromkeys(tank.facts[Fact.TABLE] for tank in site.tanks if Fact.TABLE in tank.facts):
        sheet.facts[Fact.TABLE] = ", ".join(vcf_tables)
    sheet.facts[Fact.BASE] = BASE_NAMES[contract.base]
    mark = report.context.mark
    sheet.facts[Fact.AIR] = gas.air_convention(site.tanks, AIR_CONVENTION.kind.show(contract.air_convention), mark)
    return sheet.facts | gas.facts({survey.stage.value: survey.tanks for survey in site.surveys}, mark)


def drafts(report: JobReport) -> list[tuple[str, str]]:
    """Return the label and the text of each draft, trim and list."""
    texts = dict(pair for name, pair in stated(report).items() if name in DRAFT_NAMES)
    texts |= {fact.value: text for fact, text in facts(report).items() if fact in DRAFT_FACTS}
    return list(texts.items())


def without_edition(all_facts: Mapping[Fact, str]) -> dict[Fact, str]:
    """Return the facts for a page that is signed, which names the capacity tables without their edition's hash."""
    shown = dict(all_facts)
    if Fact.TABLES in shown:
        shown[Fact.TABLES] = shown[Fact.TABLES].rpartition(observed_volume.BEFORE_EDITION)[0]
    return shown


def standards(site: SiteReport) -> tuple[str, ...]:
    of_tanks = dict.fromkeys(standard for tank in site.tanks for standard in tank.standards)
    return (*of_tanks, gas.METHOD if gas.is_counted(site.tanks) else "in the order of API MPMS 12.1.1")


def working(site: SiteReport) -> tuple[Step, ...]:
    """Return the working of one example tank for each way of calculating, followed by the site's working."""
    sheet = Worksheet(explain=True)
    shown: set[Hashable] = set()
    for survey in site.surveys:
        for tank in survey.tanks:
            kind = _kind_of_working(tank)
            if not tank.working or kind in shown:
                continue
            shown.add(kind)
            subject = "Opening tank" if survey.stage is Stage.BEFORE else "Tank"
            others = f"all {tank.facts[Fact.GROUP]}" if Fact.GROUP in tank.facts else "the others"
            sheet.heading(f"{subject} {tank.name}, as for {others}")
            sheet.steps += tank.working
    return (*sheet.steps, *site.working)


def _kind_of_working(tank: TankReport) -> Hashable:
    """Return a key that is the same for tanks whose working has the same steps."""
    reading = tank.reading
    commodity = reading.inputs.get("commodity")
    return (
        tank.facts.get(Fact.GROUP) or (commodity.text if commodity else None),
        tank.facts.get(Fact.TABLE),
        tank.facts.get(Fact.GAUGED),
        tank.holds_oil and reading.has_shell_correction,
        reading.roof_api is not None,
        reading.roof_weight is not None,
        reading.tape_correction is not None,
        reading.gas.shrinkage is not None,
        tank.counts_vapour and (tank.parcel_id, reading.gas.has_cargo_vapour, tank.holds_oil),
        reading.averaged_temperature is not None and len(reading.level_temperatures) > 1,
    )
