"""A job worked out: every tank, the totals, the quantity transferred and the comparison."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial

from innage.cargo import comparison, parcels, tank, totals, transfer, warnings
from innage.cargo.columns import SHORE, THEIRS
from innage.cargo.document import MAX_TANKS, JobDocument, with_units
from innage.cargo.report import tables
from innage.cargo.settings import CELL_UNITS, FIELDS, FOR_GAUGES, FOR_TANKS, GAUGE_UNIT, OPENING, SHARED_CELLS
from innage.cargo.totals import Sheets, Side, name_of
from innage.engine.capacity import RowUsed, Ship
from innage.engine.errors import InputError, MissingInput
from innage.gauging import observed_volume, trim_list
from innage.gauging.fields import TABLES
from innage.liquids.air import AIR_CONVENTION
from innage.liquids.methods import COMMODITIES
from innage.worksheet.calculation import Calculation, Fact, first_error
from innage.worksheet.calculator import Procedure
from innage.worksheet.fields import OwnProduct, ParseContext, Texts
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.warnings import ImportNote
from innage.worksheet.worksheet import Values, Worksheet

TITLE = "Cargo quantity"
_SHARED = [field.name for field in (*FOR_TANKS, *CELL_UNITS, GAUGE_UNIT, *SHARED_CELLS)]
_LABELS = {"tov": "TOV"} | {field.name: field.label for field in SHORE}
_OF_THE_WHOLE = tuple(field._replace(required=False) for field in FIELDS)  # each parcel may have its own commodity


def tank_calculations(
    job: JobDocument, opening: bool, context: ParseContext, explain: bool = False, names: Sequence[str] = ()
) -> list[Calculation | None]:
    """A calculation for each row of the job's opening sheet, or else of its other one, unless the row is blank.

    Rows that have not changed are not worked again.
    """
    rows, shared, names = job.opening if opening else job.tanks, {}, names or parcels.names(job)
    for name in {"", *names}:
        settings = parcels.settings_of(job, name, context, alone=len(names) == 1)
        if name and not settings.get("density"):
            once = parcels.shared_density(row for row in rows if parcels.holds(row, name))
            settings["density"] = with_units({"density": once}, settings)["density"]
        shared[parcels.key_of(name)] = tuple((key, settings.get(key, "")) for key in _SHARED)
    if len(names) == 1:  # an empty tank that names no parcel belongs to the only one
        shared[""] = shared[parcels.key_of(names[0])]
    for_gauges = _for_gauges(job, OPENING if opening else "")
    products = tuple(context.products.values())
    return [
        _tank(
            tuple(row.items()),
            shared.get(parcels.key_of(row.get("parcel", "")), ()) + (for_gauges if _is_gauged(row) else ()),
            context.mark,
            products,
            job.ship,
            explain,
        )
        for row in rows
    ]


def rows_used(job: JobDocument, context: ParseContext) -> frozenset[RowUsed]:
    """Of the ship's tables."""
    tanks = (row for opening in (False, True) for row in tank_calculations(job, opening, context) if row)
    return frozenset().union(*(row.rows_used for row in tanks))


def _for_gauges(job: JobDocument, prefix: str) -> tuple[tuple[str, str], ...]:
    """Each sheet has its own drafts, and never the other's."""
    settings = {field.name: job.settings.get(prefix + field.name, "") for field in trim_list.FIELDS}
    settings |= {field.name: job.settings.get(field.name, "") for field in FOR_GAUGES}
    return (*settings.items(), (TABLES.name, job.ship.name if job.ship else ""))


def _is_gauged(row: Texts) -> bool:
    return "tov" not in row or "ullage" in row or "innage" in row


@lru_cache(maxsize=4 * MAX_TANKS)
def _tank(
    cells: tuple[tuple[str, str], ...],
    shared: tuple[tuple[str, str], ...],
    mark: str,
    products: tuple[OwnProduct, ...],
    ship: Ship | None,
    explain: bool,
) -> Calculation | None:
    if not any(text.strip() for name, text in cells if name != THEIRS.name):
        return None
    inputs = dict(shared) | with_units({name: text for name, text in cells if text.strip()}, dict(shared))
    return tank.PROCEDURE.calculate(inputs, ParseContext(mark, {p.name: p for p in products}, ship), explain=explain)


def calculate(
    job: JobDocument, context: ParseContext, *, explain: bool = True, names: Sequence[str] = ()
) -> Calculation:
    """With a fault in any tank there are no results at all: a total must never lack a tank.

    `names` lists the parcels of a stored certificate, which are otherwise taken from the tanks.
    """
    names = names or parcels.names(job)
    tanks = tuple(filter(None, tank_calculations(job, False, context, explain, names)))
    opening = tuple(filter(None, tank_calculations(job, True, context, explain, names)))
    sheets = {Side.OPENING: opening, Side.CLOSING: tanks} if opening else {Side.ONLY: tanks}
    each: tuple[Calculation, ...]
    if len(names) == 1:
        settings = parcels.settings_of(job, names[0], context, alone=True)
        found = _procedure(TITLE, partial(_whole, sheets, ())).calculate(settings, context, explain=explain)
        each = (found._replace(title=names[0]),)
    else:
        each = tuple(_parcel_calculations(job, names, sheets, context, explain))
        found = _procedure(TITLE, partial(_whole, sheets, each)).calculate(job.settings, context, explain=explain)
    stated = {name: pair for name, pair in found.stated.items() if not name.endswith("_unit")}
    if not any("reference" in part.inputs for part in (found, *each)):
        stated.pop("tolerance", None)
    used = (COMMODITIES.method(part.inputs.get("commodity", ""), context) for part in each)
    if all(method and not method.edition for method in used):
        stated.pop("edition", None)
    if len(names) > 1:
        stated.pop("commodity", None)  # the table of parcels gives each one's
    every_warning = (
        *map(ImportNote, job.notes),
        *(ImportNote(f"Opening sheet: {note}") for note in job.opening_notes),
        *found.warnings,
    )
    every_warning += () if found.errors else tuple(map(ImportNote, warnings.unused_figures(job)))
    products = {name: product for part in (found, *each) for name, product in part.context.products.items()}
    return found._replace(
        tanks=tanks,
        opening=opening,
        parcels=each,
        stated=stated,
        warnings=every_warning,
        job=job.typed_parts(),
        context=ParseContext(context.mark, products, job.ship),
        rows_used=frozenset().union(*(row.rows_used for row in tanks + opening)),
    )


def _procedure(title: str, compute: Callable[[Values, Worksheet], None]) -> Procedure:
    return Procedure(name="cargo", title=title, fields=_OF_THE_WHOLE, compute=compute)


def _parcel_calculations(
    job: JobDocument, names: Sequence[str], sheets: Sheets, context: ParseContext, explain: bool
) -> Iterator[Calculation]:
    for name in names:
        own = {side: [row for row in rows if parcels.holds(row.inputs, name)] for side, rows in sheets.items()}
        if any(own.values()):
            settings = parcels.settings_of(job, name, context, alone=False)
            yield _procedure(name, partial(_parcel, own)).calculate(settings, context, explain=explain)


def _parcel(sheets: Sheets, values: Values, sheet: Worksheet) -> None:
    if any(row.errors for rows in sheets.values() for row in rows):
        return  # the whole sheet says why
    sums = totals.add_up(sheets)
    if values["transfer_density"]:
        transfer.reweigh(values, sheet, sums, values["base"] or "60F")
    sheet.results |= totals.as_results(sums)
    if values["reference"]:
        comparison.record(values, sheet, totals.outcome(sums))


def _whole(sheets: Sheets, each: Sequence[Calculation], values: Values, sheet: Worksheet) -> None:
    """`each` is empty for a sheet of one parcel."""
    if each and values["vcf"]:
        raise InputError("vcf", "is one parcel's: give it to that parcel, or report that one alone")
    _refuse_faults(sheets)
    _state_the_gauging(sheets, values, sheet)
    for parcel in each:
        if parcel.errors:
            raise InputError(
                "parcel", f"{parcel.title or parcels.UNNAMED}: {first_error(parcel.errors, parcel.inputs)}"
            )
    base, sums, later = values["base"] or "60F", totals.add_up(sheets), Worksheet(sheet.explain)
    if values["transfer_density"]:
        if each:
            raise InputError("transfer_density", "is one parcel's: give it to that parcel, or report that one alone")
        later.ton_places = sheet.ton_places
        transfer.reweigh(values, later, sums, base)
    if each and Side.TRANSFERRED in sums:
        transfer.from_parcels(sums, [{side: totals.of(parcel, side) for side in sums} for parcel in each])
    sheet.results |= totals.as_results(sums)
    sheet.warnings += [*warnings.warnings(sheets), *later.warnings]
    sheet.warnings += [
        warnings.prefixed(parcel.title or parcels.UNNAMED, text) for parcel in each for text in parcel.warnings
    ]
    if sheet.explain:
        _name_the_methods(sheets, values, sheet, base)
        sheet.tables += tables.every_table(sheets, sums, each, base)
        _show_a_tank_of_each_kind(sheets, sheet)
        sheet.steps += later.steps
        for parcel in each:
            sheet.steps += [s if s.result else s._replace(name=f"{parcel.title}: {s.name}") for s in parcel.working]
    else:
        sheet.tables.append(tables.summary(sums, each, base))
    if values["reference"]:
        comparison.record(values, sheet, totals.outcome(sums))


def _refuse_faults(sheets: Sheets) -> None:
    for side, rows in sheets.items():
        field = "opening tank" if side is Side.OPENING else "tank"
        if not rows or len(rows) > MAX_TANKS:
            raise InputError(field, f"rows are needed: from 1 to {MAX_TANKS}")
        for number, row in enumerate(rows, 1):
            for setting in FOR_TANKS if row.errors else ():
                if setting.name in row.errors:
                    reason, parcel = row.errors[setting.name], row.inputs.get("parcel")
                    raise InputError(setting.name, f"{reason} (parcel {parcel})" if parcel else reason)
            for setting in (*trim_list.FIELDS, *FOR_GAUGES) if row.errors else ():
                if setting.name in row.errors:
                    prefix = OPENING if side is Side.OPENING and setting in trim_list.FIELDS else ""
                    raise InputError(prefix + setting.name, row.errors[setting.name])
            if row.errors:
                raise InputError(field, f"{name_of(row, number)}: {first_error(row.errors, row.inputs, _LABELS)}")
    if not any(row.inputs.get("commodity") or "vcf" in row.results for rows in sheets.values() for row in rows):
        raise MissingInput("commodity")
    if len({row.results["tov"].unit for rows in sheets.values() for row in rows}) > 1:
        raise InputError("volume_unit", "is needed: the tanks' volumes are in different units")


def _state_the_gauging(sheets: Sheets, values: Values, sheet: Worksheet) -> None:
    if Side.OPENING in sheets:
        observed_volume.state_trim_and_list(
            sheet, trim_list.read(values, OPENING), Fact.OPENING_TRIM, Fact.OPENING_LIST
        )
    observed_volume.state_trim_and_list(sheet, trim_list.read(values))
    ships = (row.context.ship for rows in sheets.values() for row in rows if any(each.tank for each in row.rows_used))
    if ship := next(ships, None):
        observed_volume.state_tables(sheet, ship)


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
            kind = (
                group or row.inputs.get("commodity"),
                row.facts.get(Fact.TABLE),
                row.facts.get(Fact.GAUGED),
                "ctsh" in row.results,
                "roof_api" in row.inputs,
                "roof_weight" in row.inputs,
            )
            if row.working and kind not in shown:
                shown.add(kind)
                which = "Opening tank" if side is Side.OPENING else "Tank"
                sheet.heading(f"{which} {name_of(row, number)}, as for {f'all {group}' if group else 'the others'}")
                sheet.steps += row.working
