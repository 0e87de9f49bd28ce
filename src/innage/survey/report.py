"""A job worked out: every tank, the totals, the quantity transferred and the comparison."""

from collections.abc import Sequence
from functools import lru_cache, partial

from innage.engine.errors import InputError
from innage.engine.impure import Impure
from innage.survey import comparison, doubts, tables, tank, totals
from innage.survey.job import MOST_TANKS, Job, with_units
from innage.survey.settings import AIR_CONVENTION, CELL_UNITS, FIELDS, FOR_TANKS
from innage.survey.totals import Sheets, Side, name_of
from innage.worksheet.calculation import Calculation, Fact, first_error
from innage.worksheet.calculator import Procedure
from innage.worksheet.fields import Context, Texts
from innage.worksheet.spelling import BASE_NAMES
from innage.worksheet.worksheet import Values, Worksheet


def tank_calculations(
    rows: Sequence[Texts], settings: Texts, context: Context, explain: bool = False
) -> list[Calculation | None]:
    """A calculation for each row that is not blank. Rows that have not changed are not worked again."""
    shared = {field.name: settings.get(field.name, "") for field in FOR_TANKS + CELL_UNITS}
    key = (tuple(shared.items()), context.mark, tuple(context.products.values()), explain)
    return [_tank(tuple(row.items()), *key) for row in rows]


@lru_cache(maxsize=4 * MOST_TANKS)
def _tank(
    cells: tuple[tuple[str, str], ...],
    shared: tuple[tuple[str, str], ...],
    mark: str,
    products: tuple[Impure, ...],
    explain: bool,
) -> Calculation | None:
    if not any(text.strip() for _, text in cells):
        return None
    inputs = dict(shared) | with_units(dict(cells), dict(shared))
    return tank.PROCEDURE.calculate(inputs, Context(mark, {p.name: p for p in products}), explain=explain)


def calculate(job: Job, context: Context, *, explain: bool = True) -> Calculation:
    """With a fault in any tank there are no results at all: a total must never lack a tank."""
    tanks = tuple(filter(None, tank_calculations(job.tanks, job.settings, context, explain)))
    opening = tuple(filter(None, tank_calculations(job.opening, job.settings, context, explain)))
    sheets = {Side.OPENING: opening, Side.CLOSING: tanks} if opening else {Side.ONLY: tanks}
    whole = Procedure(name="cargo", title="Cargo quantity", fields=FIELDS, compute=partial(_compute, sheets))
    found = whole.calculate(job.settings, context, explain=explain)
    stated = {name: pair for name, pair in found.stated.items() if not name.endswith("_unit")}
    if "reference" not in stated:
        stated.pop("tolerance", None)
    warnings = (*job.notes, *(f"Opening sheet: {note}" for note in job.opening_notes), *found.warnings)
    return found._replace(tanks=tanks, opening=opening, stated=stated, warnings=warnings)


def _compute(sheets: Sheets, values: Values, sheet: Worksheet) -> None:
    _refuse_faults(sheets)
    base, sums = values["base"] or "60F", totals.add_up(sheets)
    sheet.results |= totals.as_results(sums)
    sheet.warnings += doubts.warnings(sheets)
    if sheet.explain:
        _name_the_methods(sheets, values, sheet, base)
        sheet.tables += tables.every_table(sheets, sums, base)
        _show_a_tank_of_each_kind(sheets, sheet)
    else:
        sheet.tables.append(tables.summary(sums, base))
    if values["reference"]:
        comparison.record(values, sheet, totals.outcome(sums))


def _refuse_faults(sheets: Sheets) -> None:
    for side, rows in sheets.items():
        field = "opening tank" if side is Side.OPENING else "tank"
        if not rows or len(rows) > MOST_TANKS:
            raise InputError(field, f"rows are needed: from 1 to {MOST_TANKS}")
        for number, row in enumerate(rows, 1):
            for setting in FOR_TANKS if row.errors else ():
                if setting.name in row.errors:
                    raise InputError(setting.name, row.errors[setting.name])
            if row.errors:
                raise InputError(field, f"{name_of(row, number)}: {first_error(row.errors, row.inputs)}")
    if len({row.results["tov"].unit for rows in sheets.values() for row in rows}) > 1:
        raise InputError("volume_unit", "is needed: the tanks' volumes are in different units")


def _name_the_methods(sheets: Sheets, values: Values, sheet: Worksheet, base: str) -> None:
    rows = [row for each in sheets.values() for row in each]
    sheet.standards += [standard for row in rows for standard in row.standards]
    sheet.standards.append("in the order of API MPMS 12.1.1")
    if names := dict.fromkeys(row.facts[Fact.TABLE] for row in rows if Fact.TABLE in row.facts):
        sheet.facts[Fact.TABLE] = ", ".join(names)
    sheet.facts[Fact.BASE] = BASE_NAMES[base]
    sheet.facts[Fact.AIR] = AIR_CONVENTION.kind.show(values["air_convention"])


def _show_a_tank_of_each_kind(sheets: Sheets, sheet: Worksheet) -> None:
    """The others are worked alike, from the figures in the tables."""
    shown = set()
    for side, rows in sheets.items():
        for number, row in enumerate(rows, 1):
            group = row.facts.get(Fact.GROUP)
            kind = (group, "ctsh" in row.results, "roof_api" in row.inputs, "roof_weight" in row.inputs)
            if row.working and kind not in shown:
                shown.add(kind)
                which = "Opening tank" if side is Side.OPENING else "Tank"
                sheet.heading(f"{which} {name_of(row, number)}, as for {f'all {group}' if group else 'the others'}")
                sheet.steps += row.working
