"""Writing a quantity report as a workbook or a CSV file, from which the job can be imported again."""

import re
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.columns import Group
from innage.cargo.identity import NO_PARCEL, NO_PARCEL_LABEL
from innage.cargo.model import Input, Job
from innage.cargo.quantities import Total
from innage.cargo.report import overview, tables, tank_table
from innage.cargo.report.tank_table import SurveyPart
from innage.cargo.results import JobReport, TankReport
from innage.cargo.settings import EXPORTED_FIELDS, GAS_FIELDS
from innage.engine.units import GRAVITIES, Quantity
from innage.exporters import spreadsheets
from innage.liquids.methods import OWN_FIELDS
from innage.worksheet import render
from innage.worksheet.calculation import Table, TableRole
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import is_sum, plain
from innage.worksheet.unit_names import BASE_NAMES

# The inputs that the report's table of tanks lacks. Each gets a column under its name, if any tank has it.
_EXTRA_INPUTS = (
    "commodity",
    *(
        column.name
        for column in (*columns.inputs_in(Group.SHORE, Group.TEMPERATURES), columns.RESIDUE, columns.TYPED_VCF)
    ),
    *(column.name for column in columns.inputs_in(Group.GAS)),
    *(field.name for field in EXPORTED_FIELDS),
)
# Not every parcel inherits these.
_LIQUID_SETTINGS = {"density_in", *(field.name for field in (*OWN_FIELDS, *GAS_FIELDS))}
_MAX_SHEET_NAME = 31

_Cells = dict[str, object]  # One row, by heading.
_Rows = list[Sequence[object]]


class TankTable(NamedTuple):
    """The tanks of one survey, with every input that is needed to import them again."""

    headings: list[str]
    rows: _Rows
    totals: tuple[int, ...]  # The indexes of the rows that are subtotals or the total.
    printed_columns: int  # The columns after these hold the inputs that the report's table lacks.


def save(path: Path, report: JobReport) -> None:
    """Write the report as a workbook with one sheet for each table, or as a CSV file with only the tables of tanks.

    The suffix of `path` chooses the format, and an unknown suffix is an error. An existing file is replaced.
    """
    tanks: dict[str, _Rows] = {title: [table.headings, *table.rows] for title, table in tank_tables(report).items()}
    if path.suffix.lower() == ".xlsx":
        sheets = tanks | _other_tables(report)
        spreadsheets.write_xlsx(path, {_sheet_name(title): rows for title, rows in sheets.items()})
        return
    rows: _Rows = []
    for title, (headings, *body) in tanks.items():
        rows.append(headings)
        if len(tanks) > 1:
            rows.append([title])
        rows += body
    spreadsheets.write(path, rows, mark=report.context.mark)


def _sheet_name(title: str) -> str:
    return re.sub(r"[^\w ]", "", title)[:_MAX_SHEET_NAME].strip()


def _other_tables(report: JobReport) -> dict[str, _Rows]:
    summary = overview.of_job(report)
    sheets: dict[str, _Rows] = {
        table.title: [*spreadsheets.table_rows(table)] for table in summary.tables if table.role is not TableRole.TANKS
    }
    sheets["Results"] = [
        *spreadsheets.table_rows(render.results_table(summary.results)),
        (),
        *render.particulars(summary),
        *(("Warning", str(warning)) for warning in summary.warnings),
    ]
    return sheets


def tank_tables(report: JobReport) -> dict[str, TankTable]:
    """Return each table of tanks by its title, with a column for each input that the report's table lacks.

    The opening and closing tables get the same headings. Otherwise a table of empty tanks, which has no temperatures
    or densities, would look like a summary to the importer.
    """
    job = report.job
    parts = tank_table.survey_parts(report.site)
    printed = [tables.tanks(part, job.contract.base) for part in parts]
    common = _common_headings(printed)
    inputs = {tank: _inputs(tank, job, report.context.mark) for tank in report.site.tanks}
    base_in_heading = _densities_are_at_the_base(report.site.tanks)
    extra = [name for name in _EXTRA_INPUTS if any(texts.get(name) for texts in inputs.values())]
    if base_in_heading and "base" in extra:
        extra.remove("base")
    keys = [*dict.fromkeys(common.values()), *extra]
    headings = [key.replace("\n", ", ") for key in keys]
    if base_in_heading:
        headings = [_with_base(heading, job.contract.base) for heading in headings]

    sheets = {}
    for part, table in zip(parts, printed, strict=True):
        rows = _rows(table, common, report.context.mark)
        for row, tank in _tank_rows(rows, table, part):
            row.update(_unrounded_volumes(row, tank), **inputs[tank])
            if tank.parcel_id == NO_PARCEL and job.has_several_parcels:
                # With a blank, the importer would take the parcel from the commodity or from the tank above.
                is_empty = not tank.quantities[Total.TOV].exact
                row.update({"commodity": ""} if is_empty else {columns.PARCEL.label: NO_PARCEL_LABEL})
        cells: _Rows = [[row.get(key, "") for key in keys] for row in rows]
        sheets[table.title] = TankTable(headings, cells, (*table.subtotals, len(rows) - 1), len(keys) - len(extra))
    return sheets


def _tank_rows(rows: Sequence[_Cells], table: Table, part: SurveyPart) -> list[tuple[_Cells, TankReport]]:
    """Pair each row that is not a total with its tank."""
    totals = {*table.subtotals, len(rows) - 1}
    tanks = [tank for _, group in part.tanks_by_parcel() for tank in group]
    return list(zip((row for index, row in enumerate(rows) if index not in totals), tanks, strict=True))


def _densities_are_at_the_base(tanks: Sequence[TankReport]) -> bool:
    readings = [tank.reading for tank in tanks]
    depends_on_base = any(reading.density and reading.density.unit not in GRAVITIES for reading in readings)
    return depends_on_base and not any("density_at" in reading.inputs for reading in readings)


def _with_base(heading: str, base: str) -> str:
    """Add the base to the heading of a density, unless that is an API gravity or a relative density."""
    return re.sub("^(Density( in air)?)(?!( in air)?, (API|RD))", rf"\1 at {BASE_NAMES[base]}", heading)


def _inputs(tank: TankReport, job: Job, mark: str) -> Texts:
    """Return a tank's inputs, with those that it inherits from its parcel and from the job."""
    inputs = {name: entry for name, entry in job.inputs.items() if name not in _LIQUID_SETTINGS}
    for parcel in job.parcels:
        if parcel.id == tank.parcel_id:
            inputs |= parcel.inputs
    texts = {name: _cell_text(entry, mark) for name, entry in {**inputs, **tank.reading.inputs}.items()}
    if full := tank.result(columns.TANK_VOLUME):  # An export has no capacity tables to take it from.
        texts.setdefault(columns.TANK_VOLUME.name, f"{plain(full.exact, mark)} {full.unit}")
    return {"typed_vcf": texts.get("vcf", ""), **texts}


def _cell_text(entry: Input, mark: str) -> str:
    """Return an input as it was typed. A sum is replaced by its total, because the importer refuses a sum."""
    if isinstance(entry.value, Quantity) and is_sum(entry.text):
        return f"{plain(entry.value.number, mark)} {entry.value.unit}"
    return entry.text


def _common_headings(printed: Sequence[Table]) -> dict[str, str]:
    """Map each heading to the heading that all the tables will share.

    The shared heading has no unit if the tables use different units for that column.
    """
    by_label: dict[str, set[str]] = {}
    for table in sorted(printed, key=lambda table: -len(table.headings)):
        for heading in table.headings:
            label = heading.partition("\n")[0].replace("Density in air", "Density")
            by_label.setdefault(label, set()).add(heading)
    return {heading: heading if len(alike) == 1 else label for label, alike in by_label.items() for heading in alike}


def _rows(table: Table, common: Texts, mark: str) -> list[_Cells]:
    """Return the table's rows, each as its cells by shared heading.

    If a shared heading lacks the column's unit, the unit is written after each number instead. `common` maps each of
    the table's headings to its shared heading.
    """

    def with_unit(heading: str, cell: object) -> object:
        unit = heading.partition("\n")[2]
        has_left_heading = unit and common[heading] != heading
        return f"{plain(cell, mark)} {unit}" if has_left_heading and isinstance(cell, Decimal) else cell

    return [
        {common[heading]: with_unit(heading, cell) for heading, cell in zip(table.headings, row, strict=True)}
        for row in table.rows
    ]


def _unrounded_volumes(row: _Cells, tank: TankReport) -> _Cells:
    """Return a tank's TOV and free water with all their digits, by heading, if the report shows them rounded."""
    results = {total.short_label: tank.quantities[total] for total in (Total.TOV, Total.FREE_WATER)}
    volumes: _Cells = {}
    for heading in row:
        result = results.get(heading.partition("\n")[0])
        if result and result.exact != result.value:
            volumes[heading] = spreadsheets.Rounded(Decimal(result.exact).normalize(), result.value)
    return volumes
