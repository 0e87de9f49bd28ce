"""The tables of a quantity report that show the way from each gauge to its volume."""

from collections.abc import Sequence
from decimal import Decimal

from innage.engine.units import Value
from innage.gauging import fields
from innage.gauging.entering import ROW_HEADINGS
from innage.gauging.measuring import ROWS_TITLE
from innage.survey import columns
from innage.survey.gauged import TYPED
from innage.survey.totals import Side, name_of
from innage.worksheet import lengths
from innage.worksheet.calculation import Calculation, Cell, Fact, Role, Table
from innage.worksheet.fields import Field
from innage.worksheet.numbers import localize
from innage.worksheet.spelling import pretty
from innage.worksheet.worksheet import read_fields

Rows = Sequence[Calculation]
Column = tuple[str, list[Cell]]


def gauges(side: Side, rows: Rows) -> list[Table]:
    """Nothing, for a sheet of typed volumes alone."""
    if not any(field.name in row.inputs for row in rows for field in (*columns.GAUGES, fields.RESIDUE)):
        return []
    corrected = [row.results.get("corrected_gauge") for row in rows]
    labels = {result.label for result in corrected if result}
    found: list[Column] = [
        ("Tank", [name_of(row, number) for number, row in enumerate(rows, 1)]),
        ("Volume by", [_way(row) for row in rows]),
        (fields.RESIDUE.label, [fields.RESIDUE.kind.show(row.inputs.get("residue", "")) for row in rows]),
        *(_typed(rows, field) for field in (fields.ULLAGE, fields.INNAGE)),
        _lengths(
            labels.pop() if len(labels) == 1 else "Corrected gauge",
            [Value(result.value, result.unit) if result else "" for result in corrected],
            rows[0].context.mark,
        ),
        _results(rows, "tov", "TOV"),
        _results(rows, "percent_full", "Full"),
        _typed(rows, fields.WATER_GAUGE),
        *[_results(rows, "free_water", "Free water")] * any(row.results["free_water"].value for row in rows),
        *(_typed(rows, field) for field in (*columns.ON_BOARD, *columns.ROOF_ZONE) if field is not fields.RESIDUE),
    ]
    shown = [(heading, cells) for heading, cells in found if any(cell != "" for cell in cells)]
    body = tuple(zip(*(cells for _, cells in shown), strict=True))
    title = f"{side.word} gauges".strip().capitalize()
    return [Table(title, tuple(heading for heading, _ in shown), body, role=Role.GAUGES), *_on_board(side, rows)]


def _way(row: Calculation) -> str:
    return row.facts.get(Fact.GAUGED) or (TYPED if row.results["tov"].value else fields.EMPTY)


def _typed(rows: Rows, field: Field) -> Column:
    texts = [row.inputs.get(field.name, "") for row in rows]
    values = [read_fields([field], row.inputs, row.context, []).get(field.name) for row in rows]
    figures = [
        value if isinstance(value, Value) and not text.isalpha() else text
        for text, value in zip(texts, values, strict=True)
    ]
    return _lengths(field.label, figures, rows[0].context.mark)


def _lengths(label: str, cells: Sequence[Value | str], mark: str) -> Column:
    """A metric unit that all the cells share moves up into the heading."""
    units = {cell.unit for cell in cells if isinstance(cell, Value)}
    if len(units) == 1 and units != {"in"}:
        return f"{label}\n{units.pop()}", [cell.number if isinstance(cell, Value) else cell for cell in cells]
    return label, [localize(lengths.written(cell), mark) if isinstance(cell, Value) else cell for cell in cells]


def _results(rows: Rows, key: str, label: str) -> Column:
    found = [row.results.get(key) for row in rows]
    unit = next((pretty(result.unit) for result in found if result), "")
    return f"{label}\n{unit}", [result.value if result else "" for result in found]


def _on_board(side: Side, rows: Rows) -> list[Table]:
    """The tanks that are marked as OBQ or ROB, summed by what they hold."""
    sums: dict[str, Decimal] = {}
    for row in (row for row in rows if "residue" in row.inputs):
        tov, water = row.results["tov"].value, row.results["free_water"].value
        for kind, volume in ((row.inputs["residue"], tov - water), (fields.FREE_WATER, water)):
            label = fields.RESIDUE.kind.show(kind).capitalize()
            sums[label] = sums.get(label, Decimal(0)) + volume
    if not sums:
        return []
    body = (*sums.items(), ("Total", sum(sums.values(), Decimal(0))))
    headings = ("", f"Observed volume, {pretty(rows[0].results['tov'].unit)}")
    return [Table(side.titled("OBQ or ROB"), headings, body, totalled=True, role=Role.GAUGES)]


def rows_used(side: Side, rows: Rows) -> list[Table]:
    """Enough to repeat every look-up with a finger on the ship's book."""
    body = tuple(
        (name_of(row, number), *(localize(cell, row.context.mark) if isinstance(cell, str) else cell for cell in line))
        for number, row in enumerate(rows, 1)
        for table in row.tables_for(Role.ROWS_USED)
        for line in table.rows
    )
    return [Table(side.titled(ROWS_TITLE), ("Tank", *ROW_HEADINGS), body, role=Role.DETAIL)] if body else []
