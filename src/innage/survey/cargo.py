"""The cargo sheet: every tank, the totals, the quantity transferred and the comparison."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache, partial
from types import MappingProxyType
from typing import NamedTuple

from innage.engine import cargo
from innage.engine.errors import InputError
from innage.engine.impure import Impure
from innage.engine.units import VOLUMES, WEIGHTS
from innage.survey import tables as cargo_tables
from innage.survey import tank
from innage.worksheet import common
from innage.worksheet.calculation import SUM_OF_ROWS, Calculation, Fact, Result, first_error
from innage.worksheet.calculator import Procedure
from innage.worksheet.fields import Choice, Context, Field, Measure, Texts, between, plain_number, restated, with_unit
from innage.worksheet.numbers import figure, split
from innage.worksheet.spelling import BASE_NAMES, pretty, unit_of
from innage.worksheet.worksheet import Values, Worksheet

MOST_TANKS = 1000
TOTALS = {
    "tov": "Total observed volume (TOV)",
    "free_water": "Free water",
    "gov": "Gross observed volume (GOV)",
    "gsv": "Gross standard volume (GSV)",
    "nsv": "Net standard volume (NSV)",
    "tcv": "Total calculated volume (TCV)",
    "weight_vacuo": "Gross weight in vacuo",
    "weight_air": "Gross weight in air",
    "net_weight_vacuo": "Net weight in vacuo",
    "net_weight_air": "Net weight in air",
}
# The setting that gives each column's bare numbers their unit.
COLUMN_UNITS = {
    "tov": "volume_unit",
    "free_water": "volume_unit",
    "roof_per_degree": "volume_unit",
    "temperature": "temperature_unit",
    "ambient": "temperature_unit",
    "shell_reference": "temperature_unit",
    "density": "density_unit",
}
COLUMNS = tank.COLUMNS + tank.SHORE_COLUMNS
UNIT_FIELDS = (
    Field("temperature_unit", "Temperatures in", Choice({"C": "°C", "F": "°F"}), "For cells without a unit."),
    Field(
        "density_unit",
        "Densities in",
        Choice({unit: pretty(unit) for unit in common.DENSITY_UNITS}),
        "For cells without a unit. g/mL is the same as kg/L.",
    ),
)
COMPARISON = (
    Field(
        "reference",
        "Other figure",
        Measure(WEIGHTS + VOLUMES, common.check_quantity),
        "The bill-of-lading, shore or ship figure to compare with.",
    ),
    Field(
        "compare",
        "Other figure is",
        Choice({key: tank.LABELS[key] for key in list(TOTALS)[3:]}),
        "Which of the totals the other figure stands for.",
    ),
    Field("vef", "VEF", plain_number("0.9", "1.1"), "Vessel experience factor: our figure is divided by it."),
    Field(
        "tolerance",
        "Tolerance, %",
        Measure((), between("0", "100"), below={"%": 1000}, implied="%"),
        "A larger difference is flagged.",
        default="0.5",
    ),
)
FIELDS = tank.SETTINGS + UNIT_FIELDS + COMPARISON


class Job(NamedTuple):
    """A cargo sheet as typed. `tanks` is the only sheet or, with an `opening` one, the closing sheet."""

    settings: Texts
    tanks: tuple[Texts, ...] = ()
    opening: tuple[Texts, ...] = ()
    details: Texts = MappingProxyType({})  # the vessel, the date and the rest, for its certificate
    notes: tuple[str, ...] = ()  # what the import of `tanks` passed over
    opening_notes: tuple[str, ...] = ()

    def with_each_row(self, change: Callable[[Texts], Texts]) -> "Job":
        return self._replace(tanks=tuple(map(change, self.tanks)), opening=tuple(map(change, self.opening)))

    def restated(self, old_mark: str, new_mark: str) -> "Job":
        job = self.with_each_row(lambda row: restated(COLUMNS, row, old_mark, new_mark))
        return job._replace(settings=restated(FIELDS, self.settings, old_mark, new_mark))


def with_units(row: Texts, settings: Texts) -> dict[str, str]:
    """A row whose bare numbers have taken the sheet's units."""
    return {name: with_unit(text, settings.get(COLUMN_UNITS.get(name, ""), "")) for name, text in row.items()}


def without_units(row: Texts, settings: Texts) -> dict[str, str]:
    """A row whose cells keep a unit only where it is not the sheet's."""
    cells = dict(row)
    for name in COLUMN_UNITS.keys() & row.keys():
        digits, rest = split(row[name])
        if digits and unit_of(rest) == (unit_of(settings.get(COLUMN_UNITS[name], "")) or ""):
            cells[name] = digits
    return cells


def tank_calculations(
    rows: Sequence[Texts], settings: Texts, context: Context, explain: bool = False
) -> list[Calculation | None]:
    """A calculation for each row that is not blank. Rows that have not changed are not worked again."""
    shared = {field.name: settings.get(field.name, "") for field in tank.SETTINGS + UNIT_FIELDS}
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
    sheet = Procedure(name="cargo", title="Cargo quantity", fields=FIELDS, compute=partial(_compute, tanks, opening))
    found = sheet.calculate(job.settings, context, explain=explain)
    stated = {name: pair for name, pair in found.stated.items() if not name.endswith("_unit")}
    if "reference" not in stated:
        stated.pop("tolerance", None)
    warnings = (*job.notes, *(f"Opening sheet: {note}" for note in job.opening_notes), *found.warnings)
    return found._replace(tanks=tanks, opening=opening, stated=stated, warnings=warnings)


def _compute(
    tanks: tuple[Calculation, ...], opening: tuple[Calculation, ...], values: Values, sheet: Worksheet
) -> None:
    sheets = {"Opening": opening, "Closing": tanks} if opening else {"": tanks}
    _refuse_faults(sheets)
    base = values["base"] or "60F"
    sums = {name: _totals(rows) for name, rows in sheets.items()}
    if opening:
        before, after = sums["Opening"], sums["Closing"]
        moved = {key: after[key].value - before[key].value for key in after if key in before}
        sums["Transferred"] = {
            key: after[key]._replace(value=value, exact=value, source="closing − opening")
            for key, value in moved.items()
        }
    for name, totals in sums.items():
        prefix = "" if name in ("", "Closing") else f"{name.lower()}_"
        for key, total in totals.items():
            label = f"{name}: {total.label}" if name else total.label
            sheet.results[prefix + key] = total._replace(label=label, minor=total.minor or name in sheets.keys() - {""})
    _warn(sheets, sheet)
    sheet.tables.append(cargo_tables.summary(sums, base))
    if sheet.explain:
        _explain(sheets, sums, values, sheet, base)
    if values["reference"]:
        _compare(values, sheet, sums["Transferred" if opening else ""])


def _refuse_faults(sheets: dict[str, tuple[Calculation, ...]]) -> None:
    for name, rows in sheets.items():
        field = "opening tank" if name == "Opening" else "tank"
        if not rows or len(rows) > MOST_TANKS:
            raise InputError(field, f"rows are needed: from 1 to {MOST_TANKS}")
        for number, row in enumerate(rows, 1):
            for setting in tank.SETTINGS if row.errors else ():
                if setting.name in row.errors:
                    raise InputError(setting.name, row.errors[setting.name])
            if row.errors:
                raise InputError(field, f"{cargo_tables.name_of(row, number)}: {first_error(row.errors, row.inputs)}")
    if len({row.results["tov"].unit for rows in sheets.values() for row in rows}) > 1:
        raise InputError("volume_unit", "is needed: the tanks' volumes are in different units")


def _totals(rows: tuple[Calculation, ...]) -> dict[str, Result]:
    totals, results = {}, [row.results for row in rows]
    for key in (*TOTALS, *tank.TRADE_UNITS):
        try:
            total = sum([each[key].value for each in results], Decimal(0))
        except KeyError:  # a trade unit that one tank cannot reach
            continue
        label = TOTALS.get(key) or TOTALS[key.rpartition("_")[0]]
        totals[key] = Result(label, total, total, results[0][key].unit, SUM_OF_ROWS, minor=key not in TOTALS)
    return totals


def _warn(sheets: dict[str, tuple[Calculation, ...]], sheet: Worksheet) -> None:
    listed = []
    for title, rows in sheets.items():
        where = f" on the {title.lower()} sheet" if title else ""
        names = [cargo_tables.name_of(row, number) for number, row in enumerate(rows, 1)]
        listed.append(set(names))
        for name, row in zip(names, rows, strict=True):
            sheet.warnings += [f"Tank {name}{where}: {warning}" for warning in row.warnings]
        *others, last = (row.results["tov"].value for row in rows)
        if len(others) > 1 and last == sum(others) > 0:
            sheet.warnings.append(f"Tank {names[-1]}{where} holds as much as all the others. Is it a total row?")
        if len(listed[-1]) < len(names):
            twice = sorted({name for name in names if names.count(name) > 1})
            sheet.warnings.append(f"Listed more than once{where}, and counted each time: {', '.join(twice)}.")
        for key, label in (("free_water", "free water"), ("sediment", "S&W")):
            blank = [n for n, row in zip(names, rows, strict=True) if key not in row.inputs and "vcf" in row.results]
            if blank and any(key in row.inputs for row in rows):
                sheet.warnings.append(f"No {label} is given{where}, so none is deducted, for: {', '.join(blank)}.")
    if odd := sorted(listed[0] ^ listed[-1]):
        sheet.warnings.append(f"On only one of the opening and closing sheets: {', '.join(odd)}.")


def _explain(
    sheets: dict[str, tuple[Calculation, ...]],
    sums: dict[str, dict[str, Result]],
    values: Values,
    sheet: Worksheet,
    base: str,
) -> None:
    rows = [row for each in sheets.values() for row in each]
    sheet.standards += [standard for row in rows for standard in row.standards]
    sheet.standards.append("in the order of API MPMS 12.1.1")
    if tables := dict.fromkeys(row.facts[Fact.TABLE] for row in rows if Fact.TABLE in row.facts):
        sheet.facts[Fact.TABLE] = ", ".join(tables)
    for field in tank.SETTINGS:
        if field.name in ("base", "air_convention"):
            sheet.facts[Fact(field.label)] = field.kind.show(values[field.name] or base)
    summary = sheet.tables.pop()
    sheet.tables += [cargo_tables.tanks(name, each, sums[name], BASE_NAMES[base]) for name, each in sheets.items()]
    sheet.tables.append(summary)
    for name, each in sheets.items():
        sheet.tables += cargo_tables.details(name, each, sums[name], base)
    sheet.tables += dict.fromkeys(table for row in rows for table in row.tables)
    worked = set()
    for number, row in enumerate(rows, 1):
        kind = (row.facts.get(Fact.GROUP), "ctsh" in row.results, "roof_api" in row.inputs, "roof_weight" in row.inputs)
        if row.working and kind not in worked:
            worked.add(kind)
            group = f", as for all {kind[0]}" if kind[0] else ", as for the others"
            which = "Opening tank" if "Opening" in sheets and number <= len(sheets["Opening"]) else "Tank"
            sheet.step(f"{which} {cargo_tables.name_of(row, number)}{group}", "", "", "", "", "")
            sheet.steps += row.working


def _compare(values: Values, sheet: Worksheet, totals: dict[str, Result]) -> None:
    (theirs, unit), key = values["reference"], values["compare"]
    if key is None:
        raise InputError("compare", f"is needed to say what the other figure is: {', '.join(list(TOTALS)[3:])}")
    offered = {total.unit: total for name, total in reversed(totals.items()) if key in (name, name.rpartition("_")[0])}
    if unit not in offered or not theirs:
        raise InputError("reference", f"must be above 0, and in {' or '.join(map(pretty, offered))}")
    ours, tolerance = abs(offered[unit].value), values["tolerance"].number
    sheet.step("Comparison", "", "", "", "", "")
    figures = [("", "", ours)]
    if values["vef"]:
        adjusted = sheet.quantity("vef_adjusted", "Our figure with VEF", ours / values["vef"].number, unit)
        sheet.step("With VEF", "Our figure / VEF", f"{ours:f} / {values['vef'].number:f}", adjusted, unit, "")
        figures.append(("vef_", " with VEF", adjusted))
    for prefix, suffix, figure_ in figures:
        gap, percent = cargo.difference(figure_, theirs)
        sheet.quantity(f"{prefix}difference", f"Difference{suffix}", gap, unit)
        shown = sheet.result(f"{prefix}difference_percent", f"Difference{suffix}, per cent", percent, 3, "%", "")
        for name in (f"{prefix}difference", f"{prefix}difference_percent"):
            sheet.results[name] = sheet.results[name]._replace(source="ours − the other figure")
        numbers = f"({figure_:f} − {theirs:f}) / {theirs:f} × 100"
        sheet.step(f"Difference{suffix}", "(ours − other) / other × 100", numbers, shown, "%", "")
        if abs(percent) > tolerance:
            sheet.warnings.append(
                f"The difference{suffix}, {figure(shown)} %, is past the tolerance of {tolerance:f} %."
            )
