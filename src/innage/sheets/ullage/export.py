"""A quantity report as a workbook or a CSV file, from which the job can be read again."""

import re
from collections.abc import Sequence
from pathlib import Path

from innage.engine.units import GRAVITIES
from innage.gauging.fields import RESIDUE
from innage.liquids.methods import OWN_FIELDS
from innage.sheets import writing
from innage.sheets.source import Row
from innage.sheets.ullage.meanings import SETTINGS
from innage.survey import columns, parcels
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Fact, Role, Table
from innage.worksheet.spelling import unit_in

_INPUTS = ("commodity", *(field.name for field in (*columns.SHORE, RESIDUE, columns.TYPED_VCF, *SETTINGS)))
_OF_ONE_LIQUID = {"density_in", *(field.name for field in OWN_FIELDS)}  # each tank has those that it was worked with


def save(path: Path, calculation: Calculation) -> None:
    """A sheet for each table. A CSV file has only those of the tanks."""
    sides = [rows for rows in (calculation.opening, calculation.tanks) if rows]
    tanks = {
        table.title: _with_inputs(table, rows, calculation)
        for table, rows in zip(calculation.tables_for(Role.TANKS), sides, strict=True)
    }
    if path.suffix.lower() == ".xlsx":
        others = {
            table.title: writing.table_rows(table) for table in calculation.tables if table.role is not Role.TANKS
        }
        results = [*writing.table_rows(render.results_table(calculation.results)), (), *render.particulars(calculation)]
        results += [("Warning", warning) for warning in calculation.warnings]
        sheets = tanks | others | {"Results": results}
        writing.write_xlsx(path, {re.sub(r"[^\w ]", "", title)[:31].strip(): rows for title, rows in sheets.items()})
    else:
        titled = len(tanks) > 1
        rows = [row for title, (headings, *body) in tanks.items() for row in (headings, *[[title]] * titled, *body)]
        writing.write(path, rows, mark=calculation.context.mark)


def _with_inputs(table: Table, tanks: Sequence[Calculation], calculation: Calculation) -> list[Row]:
    """With a column for each input that the table lacks."""
    order = [parcels.key_of(parcel.title) for parcel in calculation.parcels]
    own = {parcels.key_of(parcel.title): parcel.inputs for parcel in calculation.parcels}
    keyed = [(parcels.key_of(tank.inputs.get("parcel", "")), tank) for tank in tanks]
    if len(order) > 1:  # as the table has them
        keyed.sort(key=lambda pair: order.index(pair[0]) if pair[0] in order else len(order))
    general = {name: text for name, text in calculation.inputs.items() if name not in _OF_ONE_LIQUID}
    inputs = [{**general, **own.get(key, {}), **tank.inputs} for key, tank in keyed]
    if len(order) > 1:  # a parcel that is no petroleum has dropped them
        inputs = [each | {name: calculation.inputs.get(name, "") for name in ("edition", "lookup")} for each in inputs]
    inputs = [{"typed_vcf": each.get("vcf", "")} | each for each in inputs]
    densities = [each["density"] for each in inputs if "density" in each and unit_in(each["density"]) not in GRAVITIES]
    at_the_base = bool(densities) and not any("density_at" in each for each in inputs)  # so that a heading says it
    names = [
        name for name in _INPUTS if any(each.get(name) for each in inputs) and not (name == "base" and at_the_base)
    ]
    headings, *rows = writing.table_rows(table)
    if at_the_base:
        base = calculation.facts[Fact.BASE]
        headings = [re.sub("^(Density( in air)?)(?!( in air)?, (API|RD))", rf"\1 at {base}", each) for each in headings]
    waiting = iter(inputs)
    sums = {*table.subtotals, len(rows) - 1}
    extra = [{} if place in sums else next(waiting) for place in range(len(rows))]
    return [
        [*headings, *names],
        *([*row, *(each.get(name, "") for name in names)] for row, each in zip(rows, extra, strict=True)),
    ]
