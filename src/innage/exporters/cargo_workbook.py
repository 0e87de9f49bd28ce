"""A quantity report as a workbook or a CSV file, from which the job can be read again."""

import re
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from innage.cargo import columns, parcels
from innage.engine.units import GRAVITIES
from innage.exporters import spreadsheets
from innage.gauging.fields import RESIDUE
from innage.importers.core.table_files import Row
from innage.importers.ullage.heading_rules import SETTINGS
from innage.liquids.methods import OWN_FIELDS
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Fact, Table, TableRole
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import plain
from innage.worksheet.unit_names import unit_in

_INPUTS = ("commodity", *(field.name for field in (*columns.SHORE, RESIDUE, columns.TYPED_VCF, *SETTINGS)))
_OF_ONE_LIQUID = {"density_in", *(field.name for field in OWN_FIELDS)}  # each tank has those that it was worked with
_VOLUMES = {"TOV": "tov", "Free water": "free_water"}  # The report rounds these inputs.

_Cells = dict[str, object]  # One row, by heading.


def save(path: Path, calculation: Calculation) -> None:
    """A sheet for each table. A CSV file has only those of the tanks."""
    tanks = _tank_tables(calculation)
    if path.suffix.lower() == ".xlsx":
        others = {
            table.title: spreadsheets.table_rows(table)
            for table in calculation.tables
            if table.role is not TableRole.TANKS
        }
        results = [
            *spreadsheets.table_rows(render.results_table(calculation.results)),
            (),
            *render.particulars(calculation),
        ]
        results += [("Warning", str(warning)) for warning in calculation.warnings]
        sheets = tanks | others | {"Results": results}
        spreadsheets.write_xlsx(
            path, {re.sub(r"[^\w ]", "", title)[:31].strip(): rows for title, rows in sheets.items()}
        )
    else:
        titled = len(tanks) > 1
        rows = [row for title, (headings, *body) in tanks.items() for row in (headings, *[[title]] * titled, *body)]
        spreadsheets.write(path, rows, mark=calculation.context.mark)


def _tank_tables(calculation: Calculation) -> dict[str, list[Row]]:
    """Return each table of tanks by its title, with a column for each input that the report's table lacks.

    The opening and closing tables get the same headings. Otherwise a table of empty tanks, which has no temperatures
    or densities, would look like a summary to the importer.
    """
    tables = calculation.tables_for(TableRole.TANKS)
    sides = [_in_table_order(tanks, calculation) for tanks in (calculation.opening, calculation.tanks) if tanks]
    renamed = _common_headings(tables)
    inputs = [_inputs(tank, calculation) for tanks in sides for tank in tanks]
    densities = [each["density"] for each in inputs if "density" in each and unit_in(each["density"]) not in GRAVITIES]
    at_the_base = bool(densities) and not any("density_at" in each for each in inputs)  # so that a heading says it
    names = [
        name for name in _INPUTS if any(each.get(name) for each in inputs) and not (name == "base" and at_the_base)
    ]
    keys = [*dict.fromkeys(renamed.values()), *names]
    headings = [key.replace("\n", ", ") for key in keys]
    if at_the_base:
        base = calculation.facts[Fact.BASE]
        headings = [re.sub("^(Density( in air)?)(?!( in air)?, (API|RD))", rf"\1 at {base}", each) for each in headings]
    found: dict[str, list[Row]] = {}
    for table, tanks in zip(tables, sides, strict=True):
        rows = _rows(table, renamed, calculation.context.mark)
        sums = {*table.subtotals, len(rows) - 1}
        for row, tank in zip((row for index, row in enumerate(rows) if index not in sums), tanks, strict=True):
            row.update(_unrounded_volumes(row, tank), **_inputs(tank, calculation))
            if not _parcel_key(tank) and len(calculation.parcels) > 1:
                # With a blank, the importer takes the parcel from the commodity or from the tank above.
                row.update({"Parcel": parcels.UNNAMED} if tank.results["tov"].exact else {"commodity": ""})
        found[table.title] = [headings, *([row.get(key, "") for key in keys] for row in rows)]
    return found


def _in_table_order(tanks: Sequence[Calculation], calculation: Calculation) -> Sequence[Calculation]:
    """Return the tanks grouped by parcel, as the report lists them."""
    order = {parcels.key_of(parcel.title): index for index, parcel in enumerate(calculation.parcels)}
    if len(order) < 2:
        return tanks
    return sorted(tanks, key=lambda tank: order.get(_parcel_key(tank), len(order)))


def _parcel_key(tank: Calculation) -> str:
    return parcels.key_of(tank.inputs.get("parcel", ""))


def _inputs(tank: Calculation, calculation: Calculation) -> Texts:
    """Return a tank's inputs, with those that it takes from its parcel and from the job."""
    general = {name: text for name, text in calculation.inputs.items() if name not in _OF_ONE_LIQUID}
    own = next((each.inputs for each in calculation.parcels if parcels.key_of(each.title) == _parcel_key(tank)), {})
    inputs = {**general, **own, **tank.inputs}
    if len(calculation.parcels) > 1:  # a parcel that is no petroleum has dropped them
        inputs |= {name: calculation.inputs.get(name, "") for name in ("edition", "lookup")}
    return {"typed_vcf": inputs.get("vcf", "")} | inputs


def _common_headings(tables: Sequence[Table]) -> dict[str, str]:
    """Map each heading to the one that all the tables will use. It has no unit if the tables' units differ."""
    by_label: dict[str, set[str]] = {}
    for table in sorted(tables, key=lambda table: -len(table.headings)):
        for heading in table.headings:
            label = heading.partition("\n")[0].replace("Density in air", "Density")
            by_label.setdefault(label, set()).add(heading)
    return {heading: heading if len(alike) == 1 else label for label, alike in by_label.items() for heading in alike}


def _rows(table: Table, renamed: Texts, mark: str) -> list[_Cells]:
    """Return the table's rows under the common headings. A unit that has left its heading moves into the cells."""

    def with_unit(heading: str, cell: object) -> object:
        unit = heading.partition("\n")[2]
        moved = unit and renamed[heading] != heading
        return f"{plain(cell, mark)} {unit}" if moved and isinstance(cell, Decimal) else cell

    return [
        {renamed[heading]: with_unit(heading, cell) for heading, cell in zip(table.headings, row, strict=True)}
        for row in table.rows
    ]


def _unrounded_volumes(row: _Cells, tank: Calculation) -> _Cells:
    """Return the volumes whose hidden digits were used in the calculation, by heading."""
    results = {heading: tank.results[key] for heading in row if (key := _VOLUMES.get(heading.partition("\n")[0]))}
    return {
        heading: spreadsheets.Rounded(Decimal(result.exact).normalize(), result.value)
        for heading, result in results.items()
        if result.exact != result.value
    }
